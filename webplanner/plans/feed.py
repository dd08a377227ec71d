"""Tails the event rows of watched runs, and hands them to this process's sockets.

One loop serves them all. Sockets that have caught up share a cursor, and so one query; a newcomer
starts from zero, which is the replay.
"""

import asyncio
import logging
import time
from collections import defaultdict
from collections.abc import Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TypeVar
from uuid import UUID

from django.conf import settings
from django.db import Error as DatabaseError
from django.db import connection
from django.db.models import OuterRef, Subquery

from webplanner.plans import events, queue, wakeups
from webplanner.plans.models import ACTIVE, Event, Run, Status
from webplanner.plans.passes import Pass

logger = logging.getLogger(__name__)

POLL_SECONDS = 0.25 if settings.REDIS_URL else 0.05
REVIEW_SECONDS = 1.0
"""How often passes and places in the queue are looked at again."""
PAGE = 200
FINISHED, FORBIDDEN, GONE = 1000, 4403, 4404

Answer = TypeVar("Answer")
Position = tuple[UUID, int]

_reader = ThreadPoolExecutor(1, "feed")


@dataclass(eq=False)
class Watcher:
    admission: Pass
    send: Callable[[str], Awaitable[None]]
    close: Callable[[int], Awaitable[None]]
    cursor: int = 0
    """The last event that it was sent."""
    place: int = 0


@dataclass
class News:
    """What follows one cursor of one run."""

    cursor: int
    texts: list[str] = field(default_factory=list)
    more: bool = False
    queued: bool = False
    close_code: int | None = None


async def read(query: Callable[[], Answer]) -> Answer:
    """Query on the feed's own thread, which keeps one connection while anyone watches."""

    def guarded() -> Answer:
        try:
            return query()
        except DatabaseError:
            connection.close()
            raise

    return await asyncio.get_running_loop().run_in_executor(_reader, guarded)


class Feed:
    def __init__(self) -> None:
        self._watchers: set[Watcher] = set()
        self._task: asyncio.Task[None] | None = None
        self._news = asyncio.Event()
        self._places: dict[UUID, int] = {}
        self._review_at = 0.0

    def add(self, watcher: Watcher) -> None:
        self._watchers.add(watcher)
        if self._task is None or self._task.done():
            self._news, self._review_at = asyncio.Event(), 0.0
            self._task = asyncio.create_task(self._serve())
        self._news.set()

    def discard(self, watcher: Watcher) -> None:
        self._watchers.discard(watcher)

    async def _serve(self) -> None:
        listener = asyncio.create_task(wakeups.listen_for_news(self._news))
        while self._watchers:
            self._news.clear()
            try:
                if time.monotonic() >= self._review_at:
                    await self._review()
                await self._deliver()
            except Exception as error:
                logger.warning("Progress cannot be read, for now: %r", error)
                await asyncio.sleep(1)
            with suppress(TimeoutError):
                await asyncio.wait_for(self._news.wait(), POLL_SECONDS)
        listener.cancel()
        _reader.submit(lambda: connection.close())

    async def _review(self) -> None:
        self._review_at = time.monotonic() + REVIEW_SECONDS
        passes = {watcher.admission for watcher in self._watchers}
        lapsed = await read(lambda: lapsed_among(passes))
        for watcher in [watcher for watcher in self._watchers if watcher.admission in lapsed]:
            await self._dismiss(watcher, lapsed[watcher.admission])
        self._places = await read(queue.places)

    async def _deliver(self) -> None:
        groups: dict[Position, list[Watcher]] = defaultdict(list)
        for watcher in self._watchers:
            groups[watcher.admission.run_id, watcher.cursor].append(watcher)
        for position, news in (await read(lambda: _news_at(list(groups)))).items():
            if news.more:
                self._news.set()
            for watcher in groups[position]:
                try:
                    await self._tell(watcher, news)
                except Exception as error:  # one broken socket must not silence the rest
                    logger.warning("A socket was dropped: %r", error)
                    self.discard(watcher)

    async def _tell(self, watcher: Watcher, news: News) -> None:
        if watcher not in self._watchers:
            return
        watcher.cursor = news.cursor
        for text in news.texts:
            await watcher.send(text)
        place = self._places.get(watcher.admission.run_id, 0) if news.queued else 0
        if place and place != watcher.place:
            await watcher.send(events.encode(events.waiting_message(place)))
        watcher.place = place
        if news.close_code:
            await self._dismiss(watcher, news.close_code)

    async def _dismiss(self, watcher: Watcher, code: int) -> None:
        self.discard(watcher)
        await watcher.close(code)


def lapsed_among(passes: set[Pass]) -> dict[Pass, int]:
    """Each pass that no longer holds, with the code that tells its socket why."""
    return {
        admission: FORBIDDEN if Run.objects.filter(id=admission.run_id).exists() else GONE
        for admission in passes
        if not admission.holds()
    }


def _news_at(positions: list[Position]) -> dict[Position, News]:
    newest = Event.objects.filter(run=OuterRef("id")).order_by("-id").values("id")[:1]
    runs = Run.objects.filter(id__in={run_id for run_id, _ in positions}).order_by()
    states = {run_id: rest for run_id, *rest in runs.values_list("id", "status", Subquery(newest))}
    return {
        (run_id, cursor): (
            _news_of(run_id, cursor, *states[run_id])
            if run_id in states
            else News(cursor, close_code=GONE)
        )
        for run_id, cursor in positions
    }


def _news_of(run_id: UUID, cursor: int, status: str, newest: int | None) -> News:
    news = News(cursor)
    if newest is None:  # a restored or imported run may have no history
        news.texts = [] if status in ACTIVE else [events.encode(events.status_message(status))]
    elif newest > cursor:
        following = Event.objects.filter(run=run_id, id__gt=cursor, id__lte=newest)
        rows = list(following.values_list("id", "text")[:PAGE])
        news.texts = [text for _, text in rows]
        news.more = len(rows) == PAGE
        news.cursor = rows[-1][0] if news.more else newest
    if not news.more:
        news.queued = status == Status.QUEUED
        news.close_code = None if status in ACTIVE else FINISHED
    return news


feed = Feed()
