"""Turns a matrix into entries: one for each cell that holds a quantity."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

from solvers.messages import Phrase
from webplanner.imports import limits
from webplanner.imports.columns.layout import Layout, Matrix
from webplanner.imports.columns.matrix import says_nothing
from webplanner.imports.definition import Entry
from webplanner.imports.files.sheets import cell_text
from webplanner.imports.findings import Mistake, column_letter
from webplanner.imports.rows.entries import outcome_of, store_outcome
from webplanner.imports.rows.totals import is_only_total, speaks_of_total
from webplanner.imports.values.cells import CellReader

Quantities = dict[int, int | Mistake]
"""Along a line by position, or down a column by line; without the empty cells."""

TOTAL_LINE = Phrase("imports.matrix_total_line", "Line {line} is a total, and is left out.")
TOTAL_COLUMN = Phrase("imports.matrix_total_column", "Column {letter} is a total, and is left out.")
IN_HEADER = Phrase("imports.in_header", "The header of column {letter}: {mistake}")


class Crossings(NamedTuple):
    entries: list[Entry]
    mistakes: list[Mistake]
    """Each at its cell, and once, though a bad name spoils a whole line or column."""
    notes: list[str]
    matrix: Matrix
    """Without its columns of totals."""


def read_matrix(layout: Layout, matrix: Matrix, readers: Mapping[str, CellReader]) -> Crossings:
    label = layout.positions[matrix.down]
    lines = dict(_quantities(layout, matrix, readers["quantity"]))
    labels = {line: cells[label] if cells[label:] else "" for line, cells in layout.body}
    columns: dict[int, Quantities] = {position: {} for position in matrix.positions}
    for line, quantities in lines.items():
        for position, quantity in quantities.items():
            columns[position][line] = quantity
    total_lines = _totals(lines, {line: cell_text(labels[line]) for line in lines})
    taken_in = {layout.find(column) for column, counts in matrix.chosen.items() if counts}
    total_columns = _totals(columns, dict(enumerate(layout.headers))) - taken_in

    read = {key: cache(partial(outcome_of, reader)) for key, reader in readers.items()}
    entries: dict[tuple[int, int], Entry] = {}
    mistakes = {}
    # Store by store, as the file has them: their first mention sets the order of delivery.
    stores_across = matrix.across == layout.table.axes[-1]
    described = dict(_descriptions(layout, readers))
    for line in sorted(lines.keys() - total_lines):
        for position in sorted(lines[line].keys() - total_columns):
            entry = Entry(line, {"description": described[line]} if line in described else {})
            for key, at_line, at, outcome in (
                (matrix.down, line, label, read[matrix.down](labels[line])),
                (matrix.across, 0, position, read[matrix.across](layout.headers[position])),
                ("quantity", line, position, lines[line][position]),
            ):
                before = len(entry.mistakes)
                store_outcome(entry, readers[key], outcome)
                for mistake in entry.mistakes[before:]:
                    mistakes[at_line, at] = _placed(layout, mistake, at_line, at)
            entries[(position, line) if stores_across else (line, position)] = entry
    limits.check_rows(len(entries))
    notes: list[str] = [TOTAL_LINE(line=line) for line in sorted(total_lines)]
    notes += [TOTAL_COLUMN(letter=column_letter(position)) for position in sorted(total_columns)]
    counted = replace(matrix, positions=sorted(columns.keys() - total_columns))
    in_order = [entries[place] for place in sorted(entries)]
    return Crossings(in_order, list(mistakes.values()), notes, counted)


def _descriptions(layout: Layout, readers: Mapping[str, CellReader]) -> Iterator[tuple[int, str]]:
    if (at := layout.positions.get("description")) is not None:
        for line, cells in layout.body:
            if cells[at:] and (text := readers["description"].read(cells[at])):
                yield line, text


def _quantities(
    layout: Layout, matrix: Matrix, reader: CellReader
) -> Iterator[tuple[int, Quantities]]:
    read = cache(lambda cell: 0 if says_nothing(cell) else outcome_of(reader, cell))
    header, count = layout.sheet.cells_on(layout.header_line), 0
    for line, cells in layout.body:
        if cells != header:
            present = (position for position in matrix.positions if position < len(cells))
            quantities = {at: quantity for at in present if (quantity := read(cells[at]))}
            count += len(quantities)
            limits.check_rows(count, 2 * limits.MAX_LINES)  # with room for totals
            yield line, quantities


def _totals(strips: Mapping[int, Quantities], labels: Mapping[int, str]) -> set[int]:
    """The lines, or columns, that are called a total and nothing else, or that prove to be one.

    "North total" proves it by adding up those since the last total, and "Total Care" does not.
    """
    found: set[int] = set()
    doubtful = {place for place in strips if not labels[place] or speaks_of_total(labels[place])}
    figures = {
        place: Counter({at: figure for at, figure in strip.items() if isinstance(figure, int)})
        for place, strip in strips.items()
    }
    everything: Counter[int] = Counter()
    for place in strips.keys() - doubtful:
        everything.update(figures[place])
    group: Counter[int] = Counter()
    for place, own in figures.items():
        adds_up = place in doubtful and own and own in (group, everything)
        if adds_up or (place in doubtful and is_only_total(labels[place])):
            found.add(place)
            group.clear()
        else:
            group.update(own)
    return found


def _placed(layout: Layout, mistake: Mistake, line: int, position: int) -> Mistake:
    """A header cannot be corrected in the preview, so its mistake concerns the whole table."""
    if not line:
        return Mistake(IN_HEADER(letter=column_letter(position), mistake=mistake.message))
    return mistake._replace(position=position, header=layout.headers[position])
