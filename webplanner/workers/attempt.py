"""One worker's try at one run.

The search has the main thread. A second thread stores its progress, beats the heart, passes on
"stop" and "cancel", and ends the process if the search will not stop. Until the method's
kernels are ready, a first plan that needs none is shown, and can be kept.
"""

import logging
import math
import os
import threading
import time
from collections.abc import Callable
from concurrent.futures import wait

from django.conf import settings
from django.db import Error as DatabaseError
from django.db import connection

import solvers
from solvers.first_plan import as_final, first_plan
from solvers.further import search_further
from webplanner.editing.topping_up import topped_up
from webplanner.kinds import summarise
from webplanner.plans import events, queue
from webplanner.plans.failures import CRASHED, INVALID, out_of_memory, out_of_time
from webplanner.plans.models import Change, Run
from webplanner.workers import kernels
from webplanner.workers.recorder import Batch, Recorder

logger = logging.getLogger(__name__)

TICK_SECONDS = 0.1
HEARTBEAT_SECONDS = 0.5
COMPILING_AFTER_SECONDS = 2.0
"""Loading compiled kernels takes less than this."""
STORE_TRIES = 10


def attempt(run: Run) -> None:
    """Bring a claimed run to its end, whatever the solver does."""
    logger.info("Run %s started: %s by %s", run.id, run.kind, run.method)
    try:
        plan, headline = Attempt(run).solve()
        fields = {}
        if run.change == Change.TOPPED_UP:
            result = topped_up(run, plan)
            plan, headline = result.plan, summarise(result).message
            fields["problem"] = result.problem.model_dump(mode="json", by_alias=True)
        stored = plan.model_dump(mode="json")
        ended = _insist(lambda: queue.finish(run, stored, headline, **fields))
    except Exception as error:
        logger.exception("Run %s failed", run.id)
        message = _in_plain_words(error)
        _insist(lambda: queue.fail(run, message))
    else:
        logger.info("Run %s %s", run.id, "is done" if ended else "was cancelled or taken over")


def _in_plain_words(error: Exception) -> str:
    if isinstance(error, solvers.InputError):
        return str(error)
    if isinstance(error, MemoryError):
        return out_of_memory()
    return INVALID if isinstance(error, solvers.InvalidPlanError) else CRASHED


def _insist(write: Callable[[], bool]) -> bool:
    """A finished search is worth waiting for a database that is restarting."""
    for _ in range(STORE_TRIES - 1):
        try:
            return write()
        except DatabaseError as error:
            logger.warning("The database does not answer: %s", error)
            connection.close()
            time.sleep(1)
    return write()


class Attempt:
    def __init__(self, run: Run) -> None:
        self._run = run
        self._problem = solvers.parse_problem(run.problem)
        self._recorder = Recorder(run, self._problem)
        self._unsent = Batch()
        self._over = threading.Event()
        self._stop_asked = run.stop_requested
        self._claim_lapsed = False
        self._beaten_at = time.monotonic()
        self._say_compiling_at = self._beaten_at + COMPILING_AFTER_SECONDS
        self._stop_at = self._give_up_at = math.inf

    def solve(self) -> tuple[solvers.Plan, str]:
        """The verified plan, and its headline."""
        minder = threading.Thread(target=self._mind, daemon=True)
        minder.start()
        try:
            plan = self._search()
        finally:
            self._over.set()
            minder.join()
            self._recorder.drain(self._unsent, with_layout=False)
            _insist(lambda: queue.beat(self._run, self._unsent.rows))
        return plan, self._recorder.headline_of(plan)

    def _search(self) -> solvers.Plan:
        run = self._run
        if kept := self._until_ready():
            return kept
        self._say_compiling_at = math.inf
        self._stop_at = time.monotonic() + settings.MAX_RUN_SECONDS
        self._give_up_at = self._stop_at + 2 * settings.LOST_AFTER_SECONDS
        stop = solvers.Stop(run.seconds, run.generations, when=self._should_stop)
        note = self._recorder.note
        if run.change == Change.LONGER and run.start:
            return search_further(self._problem, run.start, stop, run.seed, note, run.options)
        return solvers.solve(
            self._problem, run.method, stop, run.seed, note, run.options, run.start
        )

    def _until_ready(self) -> solvers.Plan | None:
        """Wait for the kernels. Returns the first plan, if the run is stopped meanwhile."""
        method = solvers.kind_named(self._run.kind).method_named(self._run.method)
        first = None if kernels.is_ready(method) else self._show_first_plan()
        warming = kernels.warming(method)
        wait([warming], COMPILING_AFTER_SECONDS)
        while not warming.done():
            if first and self._should_stop():
                return as_final(self._problem, first)
            wait([warming], TICK_SECONDS)
        warming.result()
        return None

    def _show_first_plan(self) -> solvers.Plan | None:
        """None for a run with a start or a chosen method, since it would honour neither."""
        if self._run.start or self._run.method != solvers.DEFAULT_METHOD:
            return None
        try:
            plan = first_plan(self._problem)
        except Exception:
            logger.exception("Run %s goes on without a first plan", self._run.id)
            return None
        if plan:
            self._recorder.show(plan)
        return plan

    def _should_stop(self) -> bool:
        return self._stop_asked or self._claim_lapsed or time.monotonic() >= self._stop_at

    def _mind(self) -> None:
        while not self._over.wait(TICK_SECONDS):
            try:
                self._tick()
            except DatabaseError as error:
                logger.warning("The database does not answer: %s", error)
                connection.close()
                self._over.wait(1)
        connection.close()

    def _tick(self) -> None:
        if time.monotonic() >= self._give_up_at:
            logger.error("Run %s does not stop, so its worker is replaced", self._run.id)
            queue.fail(self._run, out_of_time())
            os._exit(1)  # nothing else interrupts compiled code
        asked = queue.held(self._run).values_list("stop_requested", flat=True).first()
        if asked is None:
            self._claim_lapsed = True
            if self._stop_at < math.inf:  # compiling is worth finishing, for the next run
                patience = time.monotonic() + settings.LOST_AFTER_SECONDS
                self._give_up_at = min(self._give_up_at, patience)
        else:
            self._stop_asked = asked
            self._store_progress()

    def _store_progress(self) -> None:
        batch = self._unsent
        if time.monotonic() >= self._say_compiling_at:
            self._say_compiling_at = math.inf
            batch.rows += events.rows_for(self._run.id, [events.waiting_message(compiling=True)])
        self._recorder.drain(batch)
        if batch.rows or time.monotonic() - self._beaten_at >= HEARTBEAT_SECONDS:
            fields = {} if batch.headline is None else queue.headline_fields(batch.headline)
            queue.beat(self._run, batch.rows, **fields)
            self._unsent, self._beaten_at = Batch(), time.monotonic()
