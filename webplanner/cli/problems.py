"""From a file and flags to a problem, for `solve` and `verify` alike."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from typing import Any

import click

import solvers
from solvers.api import parse_start
from solvers.kinds import Method
from solvers.stacking.model import BoxProblem
from webplanner import imports
from webplanner.cli import defaults, problem_flags
from webplanner.cli.inputs import FILE, BadInput, Source, read_table, reading_flags
from webplanner.examples import extended
from webplanner.imports.definition import Catalog, Table
from webplanner.lib.presets import PALLET_PRESETS
from webplanner.lib.properties import Json
from webplanner.lib.skus import base_skus, descriptions_in, undescribed
from webplanner.lib.units import UNITS

GROUPS_NAMED = 10

_FLAGS = (
    click.option(
        "--kind",
        type=click.Choice(["pallets", "trucks", "containers", "nesting"]),
        help="What to plan from a table, if no other flag tells.",
    ),
    problem_flags.declare,
    click.option(
        "--each-group-together", is_flag=True, help="As --together for every group of the boxes."
    ),
    click.option("--catalog", type=FILE, help="Sizes for the SKUs that the list gives none."),
    click.option("--stock", type=FILE, help="A table that replaces a retrieval problem's stock."),
    click.option("--orders", type=FILE, help="A table that replaces its store orders."),
    click.option(
        "--units",
        type=click.Choice([*UNITS]),
        default="metric",
        help="Of bare numbers in tables and flags, and of downloads. JSON is always metric.",
    ),
    reading_flags,
)


def problem_options(command: Callable[..., None]) -> Callable[..., None]:
    for declare in reversed(_FLAGS):
        command = declare(command)
    return command


@dataclass
class _Draft:
    """A problem as it is put together, with where each piece came from."""

    source: Source
    flags: dict[str, Any]
    problem: Json = field(default_factory=dict)
    labels: Json = field(default_factory=dict)
    tables: dict[str, tuple[Path, "imports.Reading"]] = field(default_factory=dict)
    origins: dict[str, str] = field(default_factory=dict)

    def read(self, table: Table, source: Source, catalog: Catalog | None = None) -> list[Json]:
        is_only_table = self.source.is_json and not (self.flags["stock"] and self.flags["orders"])
        is_main = source is self.source or is_only_table
        reading = read_table(source, table, self.flags, catalog, is_main)
        self.tables[table.name] = source.path, reading
        return reading.rows(with_labels=True)

    def blame(self, error: solvers.FieldError) -> str:
        """Name the file's line or the flag, rather than a place in JSON that nobody wrote."""
        root, index, *rest = (*error.location, None, None)
        if root in self.tables:
            path, reading = self.tables[str(root)]
            line = (
                f"line {reading.merged[index].line}, {rest[0] or 'row'}: "
                if isinstance(index, int)
                else ""
            )
            return f"{path}: {line}{error.message}"
        steps = [str(step) for step in error.location if not isinstance(step, int)]
        ones = [one for one, several in problem_flags.SEVERAL.items() if several == root]
        places = (
            ".".join([first, *steps[1:end]])
            for end in range(len(steps), 0, -1)
            for first in ones or steps[:1]
        )
        origin = next((self.origins[place] for place in places if place in self.origins), None)
        return f"{origin}: {error.message}" if origin else f"{self.source.path}: {error}"


def load_problem(
    path: Path, flags: Mapping[str, Any], method: str | None = None
) -> tuple[solvers.Problem, Json]:
    """The problem, and the labels that its plan is shown with.

    With the `method` that is to solve it, a table gets the usual rules, and a rule that the
    method cannot keep is refused, or left out if the user never asked for it.
    """
    draft = _Draft(Source.load(path), dict(flags))
    try:
        if draft.source.is_json:
            _start_from_json(draft)
        else:
            _start_from_table(draft)
        draft.origins = problem_flags.apply(draft.problem, draft.flags)
        _add_warehouse_tables(draft)
        problem = _with_groups(draft, solvers.parse_problem(draft.problem))
        if method is not None:
            problem = _for_method(draft, problem, method_named(problem.kind, method))
        return problem, draft.labels | problem_flags.labels(draft.flags)
    except solvers.InputError as error:
        raise BadInput(map(draft.blame, error.errors)) from None


def load_start(path: Path, problem: solvers.Problem) -> solvers.Plan:
    """A plan to begin from. One that contradicts the problem is refused by its file's name."""
    source = Source.load(path, is_json=True)
    try:
        start = solvers.parse_plan(source.json(), problem.kind)
        parse_start(problem, start)
    except solvers.InputError as error:
        raise source.refusal(*error.errors) from None
    return start


def method_named(kind: str, name: str) -> Method:
    try:
        return solvers.kind_named(kind).method_named(name)
    except solvers.InputError as error:
        raise BadInput([f"--{error}"]) from None


def _for_method(draft: _Draft, problem: solvers.Problem, method: Method) -> solvers.Problem:
    is_box_list = not draft.source.is_json and isinstance(problem, BoxProblem)
    has_preset = problem_flags.has_vehicle_preset(draft.flags)
    notes: list[str] = []
    if is_box_list:
        notes += defaults.add_usual_rules(draft.problem, draft.origins, method)
    if has_preset:
        notes += defaults.drop_unkept_limits(draft.problem, draft.origins, method)
    if notes:
        problem = solvers.parse_problem(draft.problem)
    if refusals := method.refusals(problem):
        raise solvers.InputError(refusals)
    for note in notes:
        click.echo(f"{UNITS[draft.flags['units']].say(note)}.", err=True)
    return problem


def _with_groups(draft: _Draft, problem: solvers.Problem) -> solvers.Problem:
    """A misspelt group in a flag would silently drop its rule, so it is refused."""
    groups = list(dict.fromkeys(box.group for box in getattr(problem, "boxes", ()) if box.group))
    for rule in ("together", "apart_on_pallets", "apart_in_vehicles"):
        if flag := draft.origins.get(f"rules.{rule}"):
            given = draft.problem["rules"][rule]
            for name in given if rule == "together" else chain(*given):
                if name not in groups:
                    known = ", ".join(groups[:GROUPS_NAMED]) or "none"
                    raise BadInput([f"{flag}: No box is in the group {name}. The groups: {known}"])
    if not draft.flags["each_group_together"]:
        return problem
    if not groups:
        raise BadInput(["--each-group-together: No box has a group. Add a Group column"])
    draft.problem["rules"] = (draft.problem.get("rules") or {}) | {"together": groups}
    draft.origins["rules.together"] = "--each-group-together"
    return solvers.parse_problem(draft.problem)


def _start_from_json(draft: _Draft) -> None:
    draft.problem = draft.source.json()
    if not isinstance(draft.problem, dict):
        raise draft.source.refusal('A problem is a JSON object, such as {"kind": "pallets", ...}')
    draft.problem = extended(draft.problem)
    kind = solvers.kind_named(draft.problem.get("kind")).name
    if draft.flags["catalog"] or draft.flags["kind"] not in (None, kind):
        raise BadInput(
            ["--kind and --catalog are for tables: a JSON problem has its own. Drop them"]
        )


def _start_from_table(draft: _Draft) -> None:
    # The tables are slow to load, and JSON needs none.
    from webplanner.imports.rows.stops import number_stops
    from webplanner.imports.tables import BOXES, CATALOG, PARTS

    flags = draft.flags
    kind = flags["kind"] or problem_flags.kind_implied(flags)
    if flags["stock"] or flags["orders"]:
        raise draft.source.refusal("With --stock or --orders, give the warehouses as problem JSON")
    if kind == "nesting":
        draft.problem = {"kind": kind, "parts": draft.read(PARTS, draft.source)}
        return
    listed = draft.read(CATALOG, Source.load(flags["catalog"])) if flags["catalog"] else []
    by_sku = {box["sku"]: box for box in listed}
    rows = draft.read(BOXES, draft.source, lambda _: by_sku)
    boxes, draft.labels["stops"] = number_stops(rows)
    draft.labels["skus"] = base_skus(rows, boxes)
    draft.problem = {"kind": kind, "boxes": boxes}
    flags |= problem_flags.usual_equipment(kind, flags)
    if flags["pallet"] and kind != "containers":
        # A deck given by its size alone keeps the usual pallet's limits.
        draft.problem["pallet"] = PALLET_PRESETS[problem_flags.DEFAULT_PALLET].spec.model_dump()


def _add_warehouse_tables(draft: _Draft) -> None:
    if not (draft.flags["stock"] or draft.flags["orders"]):
        return
    from webplanner.imports.tables import ORDERS, STOCK

    rows: list[Json] = []
    for table in (STOCK, ORDERS):
        if path := draft.flags[table.name]:
            if table.name not in solvers.kind_named(draft.problem["kind"]).problem.model_fields:
                raise BadInput([f"--{table.name} is for problems with warehouses. Drop it"])
            listed = draft.read(table, Source.load(path))
            draft.problem[table.name] = undescribed(listed)
            rows += listed
    if described := descriptions_in(rows):
        draft.labels["descriptions"] = described
    match draft.problem.get("warehouses"):
        case [{"name": only}] if draft.flags["stock"]:
            draft.problem["stock"] = [{"warehouse": only} | row for row in draft.problem["stock"]]
