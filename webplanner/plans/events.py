"""Writes the rows that sockets replay, and prunes them once they are old."""

import json
import math
from collections.abc import Iterable, Mapping
from datetime import timedelta
from typing import Any
from uuid import UUID

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from solvers import Progress
from webplanner import languages
from webplanner.lib.units import UNITS, Units
from webplanner.plans import wakeups
from webplanner.plans.models import Event, Run, RunQuerySet, Status

Message = Mapping[str, Any]

PRUNE_BATCH = 50


def encode(message: Message) -> str:
    return json.dumps(message, separators=(",", ":"), allow_nan=False)


def status_message(status: str, message: str = "") -> Message:
    return {"type": "status", "status": status, "message": message}


def waiting_message(place: int = 0, compiling: bool = False) -> Message:
    return {"type": "waiting", "place": place, "compiling": compiling}


def layout_message(plan: Mapping[str, Any], headline: str) -> Message:
    """One row serves every watcher, so it has the headline in each language and all units."""
    return {
        "type": "layout",
        "plan": plan,
        "headline": headline,
        "translations": {name: _in_each_language(headline, units) for name, units in UNITS.items()},
    }


def _in_each_language(headline: str, units: Units) -> dict[str, str]:
    worded = {}
    for code in languages.offered():
        with languages.speaking(code):
            worded[code] = units.say(headline)
    return worded


def generation_message(progress: Progress) -> Message:
    return {
        "type": "generation",
        "generation": progress.generation,
        "best": _finite(progress.best),
        "mean": _finite(progress.mean),
        "worst": _finite(progress.worst),
        "elapsed": round(progress.elapsed, 4),
        "stage": progress.stage,
        "series": {name: _finite(value) for name, value in progress.series.items()},
    }


def _finite(value: float) -> float | None:
    """JSON has no infinity."""
    return float(value) if math.isfinite(value) else None


def rows_for(run_id: UUID, messages: Iterable[Message]) -> list[Event]:
    return [Event(run_id=run_id, type=m["type"], text=encode(m)) for m in messages]


def append(run_id: UUID, rows: list[Event]) -> None:
    """Call this in the transaction that has updated the run's row.

    That row's lock makes ids rise in the order of commits, so a reader never skips an event.
    """
    if not rows:
        return
    if any(row.type == "layout" for row in rows):
        Event.objects.filter(run_id=run_id, type="layout").delete()
    Event.objects.bulk_create(rows)
    transaction.on_commit(wakeups.wake_watchers)


def record(run_id: UUID, *messages: Message) -> None:
    append(run_id, rows_for(run_id, messages))


def is_any_compiling(runs: RunQuerySet) -> bool:
    """A worker stores a `waiting` event only to say so, and generations follow once it is done."""
    told = runs.filter(status=Status.RUNNING, events__type="waiting")
    return told.exclude(events__type="generation").exists()


def prune() -> None:
    """Drop the progress of a batch of long-finished runs. Their plans stay."""
    cutoff = timezone.now() - timedelta(days=settings.KEEP_EVENTS_DAYS)
    old = Run.objects.filter(pruned=False, finished_at__lt=cutoff).order_by()
    for run_id in list(old.values_list("id", flat=True)[:PRUNE_BATCH]):
        with transaction.atomic():
            Run.objects.filter(id=run_id).update(pruned=True)
            Event.objects.filter(run_id=run_id).exclude(type="status").delete()
