"""The one plan of a saved job that the dock is to follow."""

from django.db import transaction

from webplanner.plans.history import family_of
from webplanner.plans.models import FinalMark, Run, Status


def can_be_final(run: Run) -> bool:
    return run.status == Status.DONE and not run.fault_count


@transaction.atomic
def mark_final(run: Run) -> None:
    """It takes the mark from any other plan of the same job, or from its other versions."""
    FinalMark.objects.filter(run__in=family_of(run)).delete()
    FinalMark.objects.update_or_create(job=run.source or run.id, defaults={"run": run})


def unmark(run: Run) -> None:
    FinalMark.objects.filter(run=run).delete()
