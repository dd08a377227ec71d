"""The editor's rows: text in the user's units, kept exactly as it was typed until it is sound."""

from collections.abc import Callable, Iterable
from functools import cache, partial
from typing import Any, Literal, Self

from pydantic import BaseModel, ValidationError

from solvers.messages import Phrase
from webplanner import languages
from webplanner.documents.tables import cell_word
from webplanner.imports import limits
from webplanner.imports.definition import Catalog, Column, Entry, Row, Table
from webplanner.imports.files.sheets import Cell
from webplanner.imports.findings import TableError
from webplanner.imports.rows.entries import AMBIGUOUS, merge, read_entries, too_many
from webplanner.imports.values.cells import CellReader
from webplanner.lib.collector import collector_paused
from webplanner.lib.units import UNITS, Units

WRITE_ONE = Phrase("imports.write_one", "{doubt}. Write one of those")
NOT_WHOLE = Phrase("imports.grid_not_whole", "The table did not arrive whole. Send it again")


class Grid(BaseModel):
    """It names its own units and columns, so a change of settings in another tab cannot skew it."""

    units: Literal["metric", "imperial"]
    keys: list[str]
    rows: list[list[str]]

    @classmethod
    def of(cls, table: Table, rows: Iterable[Row], units: Units) -> Self:
        keys = [column.key for column in table.fields]
        return cls.model_validate(
            {"units": units.name, "keys": keys, "rows": texts_of(table, rows, units)}
        )

    @classmethod
    def posted(cls, table: Table, text: str) -> Self:
        try:
            grid = cls.model_validate_json(text)
        except ValidationError:
            raise TableError.saying(NOT_WHOLE()) from None
        keys = [column.key for column in table.fields]
        if grid.keys != keys or any(len(row) != len(keys) for row in grid.rows):
            named = (dict(zip(grid.keys, row, strict=False)) for row in grid.rows)
            grid.keys, grid.rows = keys, [[row.get(key, "") for key in keys] for row in named]
        return grid

    def filled_lines(self) -> list[tuple[int, list[Cell]]]:
        lines = ((line, list[Cell](map(str.strip, row))) for line, row in enumerate(self.rows, 1))
        return [(line, cells) for line, cells in lines if any(cells)]

    def cell_readers(self, table: Table) -> dict[str, CellReader]:
        return {c.key: CellReader(c, c.symbol(UNITS[self.units]), typed=True) for c in table.fields}

    @collector_paused()
    def entries(self, table: Table, catalog: Catalog | None = None) -> list[Entry]:
        """The finished rows; raises `TableError` with every mistake, by row from 1."""
        lines = self.filled_lines()
        limits.check_rows(len(lines))
        positions = {key: position for position, key in enumerate(self.keys)}
        entries = read_entries(table, lines, positions, self.cell_readers(table))
        table.complete(entries, catalog)
        merged = merge(table, entries)
        mistakes = [
            mistake._replace(message=WRITE_ONE(doubt=mistake.message))
            if mistake.flag == AMBIGUOUS
            else mistake
            for entry in entries
            for mistake in entry.mistakes
        ]
        if mistakes := mistakes or too_many(table, merged):
            raise TableError(mistakes)
        return merged


def texts_of(table: Table, rows: Iterable[Row], units: Units) -> list[list[str]]:
    writers = {c.key: (at, _writer(c, units)) for at, c in enumerate(table.fields)}
    texts = []
    for row in rows:
        cells = [""] * len(writers)
        for key, value in row.items():
            if writer := writers.get(key):
                cells[writer[0]] = writer[1](value)
        for key, implied in table.implied(row).items():
            at, write = writers[key]
            value = row.get(key, table.by_key[key].usual)
            cells[at] = "" if value == implied else write(value)
        texts.append(cells)
    return texts


def _writer(column: Column, units: Units) -> Callable[[Any], str]:
    """Long columns repeat their figures, so each is written once."""
    if column.type in ("text", "prose"):
        return lambda text: text or ""
    write = partial(text_of, column, units=units)
    return write if column.type == "sides" else cache(write)


def text_of(column: Column, value: Any, units: Units) -> str:
    """Text that reads back as exactly this value."""
    if value is None:
        return ""
    if column.measure:
        return languages.figure(f"{units.of(column.measure).from_base(value):.12g}")
    if column.type == "yes_no":
        return cell_word("yes" if value else "no")
    if column.type == "sides":
        words = ["yes"] if [*value] == ["height"] else ["no"] if len(value) == 3 else value
        return ", ".join(map(cell_word, words))
    return cell_word(value) if column.type == "packing" else str(value)
