"""Turns lines of cells into finished rows, for files and for the editor's grid alike."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cache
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
    width = max(positions.values(), default=0) + 1
    entries, rows = [], []
    for line, cells in lines:
        entries.append(Entry(line, {}))
        rows.append(cells if len(cells) >= width else cells + [""] * (width - len(cells)))
    for key, reader in readers.items():
        if reader.column.type != "unit":
            unit_position = positions.get(f"{reader.column.measure}_unit")
            _store_column(entries, reader, _outcomes(reader, rows, positions[key], unit_position))
    for column in table.fields:
        for entry in entries if column.default is not None else ():
            entry.values.setdefault(column.key, column.default)
    return entries


def _outcomes(
    reader: CellReader, rows: list[list[Cell]], position: int, unit_position: int | None
) -> list[Any]:
    """Columns repeat a few values many times, so each distinct cell is read once."""
    cells = [row[position] for row in rows]
    if unit_position is None:
        known = {cell: outcome_of(reader, cell) for cell in dict.fromkeys(cells)}
        return [known[cell] for cell in cells]

    @cache
    def read(cell: Cell, unit: str) -> Any:
        return outcome_of(replace(reader, unit=unit) if unit else reader, cell)

    return [*map(read, cells, (cell_text(row[unit_position]).lower() for row in rows))]


def _store_column(entries: list[Entry], reader: CellReader, outcomes: list[Any]) -> None:
    key, is_one_field = reader.column.key, reader.column.type != "size"
    for entry, outcome in zip(entries, outcomes, strict=True):
        if is_one_field and outcome is not None and type(outcome) is not Mistake:
            entry.values[key] = outcome  # Most cells, and worth sparing the call.
        else:
            store_outcome(entry, reader, outcome)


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
        for key in column.stands_for if column.type == "size" else (column.key,):
            entry.values[key] = None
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
            first_of[identity] = entry
        elif not table.adds_up:
            *others, last = (table.by_key[key].noun for key in table.identity)
            message = REPEATED(line=first.line, fields=others, last=last)
            entry.refuse(table.identity[-1], message)
        elif key := difference(table, first, entry):
            field = table.by_key[key].noun
            entry.refuse(key, DISAGREES(name=quoted(identity[0]), line=first.line, field=field))
        else:
            values = entry.values | first.values  # A later line may bring the description.
            if "quantity" in values:
                values["quantity"] += entry.values["quantity"]
            first_of[identity] = Entry(first.line, values)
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
