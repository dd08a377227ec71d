"""What a search looks like on a terminal, and how Ctrl-C ends it."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from solvers import Progress, Stop
from solvers.kinds import Method

Listener = Callable[[Progress], None]


@contextmanager
def interruptible() -> Iterator[threading.Event]:
    """The first Ctrl-C sets the event, and a second ends the command."""
    asked = threading.Event()
    if threading.current_thread() is not threading.main_thread():
        yield asked
        return

    def ask(number: int, frame: object) -> None:
        asked.set()
        signal.signal(signal.SIGINT, signal.default_int_handler)

    before = signal.signal(signal.SIGINT, ask)
    try:
        yield asked
    finally:
        signal.signal(signal.SIGINT, before)


@contextmanager
def progress_bar(method: Method, stop: Stop) -> Iterator[Listener | None]:
    """On standard error, if that is a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich import progress as bars
    from rich.console import Console

    limits = method.complete(stop)
    text = bars.TextColumn("{task.description}", markup=False)
    columns = bars.SpinnerColumn(), bars.BarColumn(), bars.TaskProgressColumn(), text
    with bars.Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Loading the solver; the first run also compiles it", total=None)
        method.warm_up()
        bar.update(task, description="Searching; Ctrl-C keeps the best so far", total=1)

        def show(progress: Progress) -> None:
            by_time = progress.elapsed / limits.seconds if limits.seconds else 0
            by_count = progress.generation / limits.generations if limits.generations else 0
            score = f"{progress.stage or method.score_label}: {progress.best:,.6g}"
            description = f"Generation {progress.generation:,} · {score}"
            bar.update(task, completed=min(1, max(by_time, by_count)), description=description)

        yield show
