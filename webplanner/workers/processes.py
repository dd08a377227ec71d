"""Where the crew's child processes begin. Django is imported only once it has been set up."""

import multiprocessing
import os
import signal
import threading
from ctypes import c_int
from uuid import UUID

import django

from webplanner.lib.collector import collector_paused

WORKER_NICENESS = 5
"""Searches use every core, and pages should not have to wait for them."""


def run_worker(worker: UUID, compiled: c_int) -> None:
    _set_up()
    from webplanner.workers.loop import work

    if hasattr(os, "nice"):
        os.nice(WORKER_NICENESS)
    work(worker, lambda: compiled.value)


def run_compiler(compiled: c_int) -> None:
    _set_up()
    from webplanner.workers.kernels import compile_all

    compile_all(lambda place: setattr(compiled, "value", compiled.value | 1 << place))


def _set_up() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # on Ctrl-C, the crew stops its children in order
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with collector_paused():
        django.setup()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
