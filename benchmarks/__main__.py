"""Measure suites, or single cases such as `pallets.plant`, and print a Markdown table."""

import pkgutil
from importlib import import_module
from pathlib import Path

import click

from benchmarks import suites
from benchmarks.harness import Bench

SUITES = [module.name for module in pkgutil.iter_modules(suites.__path__)]
FOLDER = click.Path(exists=True, file_okay=False, resolve_path=True, path_type=Path)


@click.command(help=__doc__, epilog=f"Suites: {', '.join(SUITES)}.")
@click.argument("names", nargs=-1)
@click.option("--data", type=FOLDER, help="The public problem sets; without it they are skipped.")
@click.option("--referee", type=FOLDER, help="An independent judge that must pass every plan.")
@click.option("--seed", default=0)
@click.option("--seeds", default=1, type=click.IntRange(1), help="How many the peers suite plays.")
def main(
    names: tuple[str, ...], data: Path | None, referee: Path | None, seed: int, seeds: int
) -> None:
    bench = Bench(data, referee, seed, seeds)
    print("| Case | Method, time | Measured |\n|---|---|---|")
    for name in names or SUITES:
        suite, _, case = name.partition(".")
        if suite not in SUITES:
            raise click.UsageError(f"There is no suite {suite}. Choose from {', '.join(SUITES)}.")
        for attribute, function in vars(import_module(f"{suites.__name__}.{suite}")).items():
            if attribute.startswith(f"bench_{case}"):
                function(bench)


if __name__ == "__main__":
    main()
