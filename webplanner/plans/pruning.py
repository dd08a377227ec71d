"""Deletes old plans that nobody can reach by a link, and gives their space back."""

from datetime import timedelta

from django.db import connection, transaction
from django.db.models import QuerySet
from django.utils import timezone

from webplanner.plans.models import ACTIVE, Event, Run
from webplanner.plans.sharing import live_links

BATCH = 200
"""Runs deleted in one transaction, so that other writers never wait long."""


def prunable(days: int) -> QuerySet[Run]:
    """Runs that ended more than `days` ago, and have no share link that still works."""
    old = Run.objects.filter(finished_at__lt=timezone.now() - timedelta(days=days)).order_by()
    return old.exclude(status__in=ACTIVE).exclude(id__in=live_links().values("run"))


def prune(days: int) -> int:
    """Delete the prunable runs, and return how many."""
    count = 0
    while True:
        with transaction.atomic():
            batch = list(prunable(days).values_list("id", flat=True)[:BATCH])
            Run.objects.filter(id__in=batch).only("id").delete()
        if not batch:
            return count
        count += len(batch)


def shrink() -> None:
    """Neither database hands freed pages back to the disk by itself."""
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("VACUUM")
            cursor.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        else:
            cursor.execute(f"VACUUM FULL {Run._meta.db_table}, {Event._meta.db_table}")
