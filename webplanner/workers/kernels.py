"""Gets methods ready ahead of the runs that need them.

Numba compiles one function at a time in a process, so the compiling has a process of its own, and
workers only load what it has cached.
"""

import logging
import os
import time
from collections.abc import Callable

from django.conf import settings
from filelock import FileLock

import solvers
from solvers.kinds import Method

logger = logging.getLogger(__name__)

BACKGROUND_NICENESS = 10
WORTH_TELLING_SECONDS = 8


def default_methods() -> list[Method]:
    """The main job's comes first."""
    return [solvers.kind_named(name).methods[solvers.DEFAULT_METHOD] for name in solvers.KIND_NAMES]


def warm_up(method: Method) -> None:
    """If another process is compiling this method, wait for it rather than start again."""
    locks = settings.DATA_DIR / "locks"
    locks.mkdir(exist_ok=True)
    with FileLock(locks / method.module):
        method.warm_up()


def try_warm_up(method: Method) -> None:
    """A broken method must not hold up the others. Its own runs fail, and say so."""
    started = time.monotonic()
    try:
        warm_up(method)
    except Exception:
        logger.exception("%s cannot be compiled", method.module)
    else:
        if (seconds := time.monotonic() - started) > WORTH_TELLING_SECONDS:
            logger.info("Compiled %s in %.0f s; later starts reuse it", method.module, seconds)


def compile_all(on_ready: Callable[[int], None]) -> None:
    """Tell `on_ready` how many of the default methods are done, then go on to the others."""
    defaults = default_methods()
    for count, method in enumerate(defaults, 1):
        try_warm_up(method)
        on_ready(count)
        if count == 1 and hasattr(os, "nice"):
            os.nice(BACKGROUND_NICENESS)
    for name in solvers.KIND_NAMES:
        for method in solvers.kind_named(name).methods.values():
            if method not in defaults:
                try_warm_up(method)
