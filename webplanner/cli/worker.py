"""`webplanner worker`: more solving, on this or another machine."""

import signal
import time
from contextlib import suppress

import click

from webplanner.cli.startup import start_django


@click.command()
@click.option("--workers", default=1, show_default=True, type=click.IntRange(1, 256))
def worker(workers: int) -> None:
    """Run one more solver worker, until Ctrl-C."""
    start_django()
    from webplanner.workers.crew import Crew

    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.default_int_handler)
    crew = Crew(workers)
    with suppress(KeyboardInterrupt):
        crew.start()
        click.echo("Waiting for runs. Press Ctrl-C to stop.")
        while True:
            time.sleep(3600)
    crew.stop()
