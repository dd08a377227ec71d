"""A worker's life: solve whatever waits, and between runs load the kernels that are ready."""

import logging
import time
from collections.abc import Callable
from importlib import import_module
from typing import NoReturn
from uuid import UUID

from django.conf import settings
from django.db import Error as DatabaseError
from django.db import connection

from webplanner.plans import queue, wakeups
from webplanner.workers import kernels
from webplanner.workers.attempt import attempt

logger = logging.getLogger(__name__)

LOOK_SECONDS = 0.5
"""How often an idle worker looks at the rows without being called."""


def work(worker: UUID, compiled: Callable[[], int]) -> NoReturn:
    """`compiled` has a bit for each of the default methods, set once it is in the cache."""
    loaded = 0
    while True:
        try:
            if run := queue.claim_next(worker):
                attempt(run)
            elif (fresh := compiled() & ~loaded) and not kernels.is_busy():
                lowest = fresh & -fresh
                kernels.try_warm_up(kernels.default_methods()[lowest.bit_length() - 1])
                loaded |= lowest
            else:
                if settings.PRECOMPILE:
                    import_module("numba")  # the slow part of loading, done while nothing waits
                wakeups.wait_for_call(LOOK_SECONDS)
        except DatabaseError as error:
            logger.warning("The database does not answer: %s", error)
            connection.close()
            time.sleep(1)
