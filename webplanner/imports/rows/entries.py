"""Turns lines of cells into finished rows, for files and for the editor's grid alike."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from solvers.errors import TOO_MANY
from solvers.messages import Phrase
from solvers.model import MAX_ITEMS
from webplanner.imports.definition import Entry, Table
from webplanner.imports.files.sheets import Cell, cell_text
from webplanner.imports.findings import Mistake, quoted
from webplanner.imports.values.cells import BadCell, CellReader
from webplanner.imports.values.measures import AmbiguousNumber, to_number

MISSING = Phrase("imports.missing", "The {field} is missing. Enter it")
EITHER_NUMBER = Phrase("imports.either_number", "{cell} could be {large:g} or {small:g}")
REPEATED = Phrase(
    "imports.repeated", "Line {line} has the same {fields:list} and {last}. Change or remove one"
)
DISAGREES = Phrase(
    "imports.disagrees",
    "{name} is on line {line} with another {field}. Make them agree, or rename one",
)

AMBIGUOUS = "--decimal"
"""The flag of a mistake that a choice of decimal mark would settle."""

_ROUNDED_WEIGHTS = 1e-3
"""Weights that were shared out from rounded totals differ by about this much."""


def read_entries(
    table: Table,
    lines: Iterable[tuple[int, list[Cell]]],
    positions: Mapping[str, int],
    readers: Mapping[str, CellReader],
) -> list[Entry]:
    defaults = {column.key: column.default for column in table.fields if column.default is not None}
    # Columns repeat a few values many times, so each distinct cell is read once.
    plan: list[tuple[int, CellReader, int | None, dict[Any, Any]]] = [
        (positions[key], reader, positions.get(f"{reader.column.measure}_unit"), {})
        for key, reader in readers.items()
        if reader.column.type != "unit"
    ]
    width = max(positions.values(), default=0) + 1
    entries = []
    for line, cells in lines:
        if len(cells) < width:
            cells = cells + [""] * (width - len(cells))
        entry = Entry(line, {})
        for position, reader, unit_position, seen in plan:
            cell = cells[position]
            unit = cell_text(cells[unit_position]).lower() if unit_position is not None else ""
            lookup = (cell, unit) if unit and cell != "" else cell
            if lookup not in seen:
                seen[lookup] = outcome_of(replace(reader, unit=unit) if unit else reader, cell)
            store_outcome(entry, reader, seen[lookup])
        for key, default in defaults.items():
            entry.values.setdefault(key, default)
        entries.append(entry)
    return entries


def outcome_of(reader: CellReader, cell: Cell) -> Any:
    """Its value, None if it is empty, or a `Mistake`."""
    if cell == "":
        return None
    try:
        return reader.read(cell)
    except BadCell as error:
        return Mistake(error.args[0])
    except AmbiguousNumber as error:
        small, large = sorted(to_number(str(error), mark) or 0 for mark in ("point", "comma"))
        return Mistake(EITHER_NUMBER(cell=quoted(error), large=large, small=small), flag=AMBIGUOUS)


def store_outcome(entry: Entry, reader: CellReader, outcome: Any) -> None:
    column = reader.column
    if outcome is None:
        if column.required:
            entry.refuse(column.key, MISSING(field=column.noun))
    elif type(outcome) is Mistake:
        entry.refuse(column.key, outcome.message, outcome.flag)
        entry.values |= dict.fromkeys(column.stands_for if column.type == "size" else [column.key])
    elif column.type == "size":
        entry.values = outcome | entry.values
    else:
        entry.values[column.key] = outcome


def merge(table: Table, entries: list[Entry]) -> list[Entry]:
    """The sound entries, one for each thing, with their quantities added up."""
    first_of: dict[tuple[Any, ...], Entry] = {}
    for entry in entries:
        if entry.mistakes:
            continue
        identity = tuple(map(entry.values.get, table.identity))
        first = first_of.get(identity)
        if first is None:
            first_of[identity] = Entry(entry.line, dict(entry.values))
        elif not table.adds_up:
            *others, last = (table.by_key[key].noun for key in table.identity)
            message = REPEATED(line=first.line, fields=others, last=last)
            entry.refuse(table.identity[-1], message)
        elif key := difference(table, first, entry):
            field = table.by_key[key].noun
            entry.refuse(key, DISAGREES(name=quoted(identity[0]), line=first.line, field=field))
        else:
            first.values = entry.values | first.values  # A later line may bring the description.
            if "quantity" in first.values:
                first.values["quantity"] += entry.values["quantity"]
    return list(first_of.values())


def too_many(table: Table, entries: list[Entry]) -> list[Mistake]:
    total = sum(entry.values["quantity"] for entry in entries) if table.items else 0
    return (
        [Mistake(TOO_MANY[table.items](total=total, most=MAX_ITEMS))] if total > MAX_ITEMS else []
    )


def difference(table: Table, first: Entry, other: Entry) -> str | None:
    """The first field in which two entries cannot be one row."""
    if first.values == other.values:
        return None
    for column in table.fields:
        one, two = first.values.get(column.key), other.values.get(column.key)
        if one == two or column.key == "quantity" or column.type == "prose":
            continue
        if not (
            column.key == "weight"
            and one
            and two
            and math.isclose(one, two, rel_tol=_ROUNDED_WEIGHTS)
        ):
            return column.key
    return None
