"""`webplanner verify`: checks anyone's plan against its problem."""

from pathlib import Path
from typing import Any

import click

import solvers
from webplanner.cli.inputs import FILE, Source
from webplanner.cli.problems import load_problem, problem_options
from webplanner.kinds import counted


@click.command()
@click.argument("problem", type=FILE)
@click.argument("plan", type=FILE)
@problem_options
def verify(problem: Path, plan: Path, **flags: Any) -> None:
    """List the rules that PLAN breaks, and exit 1 if there are any.

    PROBLEM is problem JSON, or a table with the flags that `solve` was given.
    """
    parsed, _ = load_problem(problem, flags)
    source = Source.load(plan, is_json=True)
    try:
        faults = solvers.verify(parsed, source.json())
    except solvers.InputError as error:
        raise source.refusal(*error.errors) from None
    for fault in faults:
        click.echo(fault)
    if faults:
        click.echo(f"The plan has {counted(len(faults), 'fault')}.", err=True)
        raise SystemExit(1)
    click.echo("All checks passed.")
