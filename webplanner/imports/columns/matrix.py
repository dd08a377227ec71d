"""Recognises a table laid out as a matrix: a row for each SKU and a column for each store, or the
reverse, with the quantities where they cross.

A list whose headers are unknown looks much the same, so anything short of a plain case is asked.
"""

import re
from collections.abc import Mapping

from solvers.messages import Phrase
from webplanner.imports import limits, names
from webplanner.imports.choices import Choices
from webplanner.imports.columns.headers import understand
from webplanner.imports.columns.layout import SAMPLE_ROWS, Layout, Matrix, Memory, lay_out
from webplanner.imports.definition import Table
from webplanner.imports.files.sheets import Cell, cell_text
from webplanner.imports.findings import Mistake, Question, column_letter
from webplanner.imports.rows.totals import speaks_of_total
from webplanner.imports.values import measures
from webplanner.imports.values.measures import fold

NOT_A_MATRIX = "no"
_FEWEST_PLAIN_COLUMNS = 3
_VAGUE, _OTHER_FIGURES = (
    {fold(name) for name in listed.split(",")} for listed in (names.VAGUE, names.OTHER_FIGURES)
)
_DASH = re.compile("[-–—ー]+")

ROW_FOR_EACH = Phrase("imports.row_for_each", "A row for each {field}")
PLAIN_LIST = Phrase("imports.plain_list", "A plain list")
NO_COLUMNS = Phrase(
    "imports.no_matrix_columns", "No column was found for any {field}. Choose which they are"
)
UNNAMED = Phrase(
    "imports.unnamed_column",
    "Column {letter} has no {field} in its header. "
    "Enter one in the file, or mark the column as not used",
)
WHICH_LAYOUT = Phrase(
    "imports.which_layout",
    "The quantities seem to fill several columns. How is this table laid out?",
)


def as_matrix(listed: Layout, choices: Choices, memory: Memory | None) -> Layout | None:
    """The sheet as a matrix, if it is one. `listed` is the same sheet as a list."""
    table, known = listed.table, listed.remembered or Choices()
    chosen = choices.matrix or known.matrix
    if not table.axes or chosen == NOT_A_MATRIX or not (chosen or _may_be_matrix(listed, choices)):
        return None
    line = listed.header_line if listed.remembered else choices.header_line or _header_line(listed)
    layout = lay_out(table, listed.sheet, choices.model_copy(update={"header_line": line}), memory)
    named = _named_axes(layout)
    down = chosen.removesuffix("-rows") if chosen else next(iter(named), table.axes[0])
    (across,) = set(table.axes) - {down}
    label = _label_position(layout, down, {*known.columns, *choices.columns})
    after, before = range(label + 1, len(layout.headers)), range(label)
    counted = _counted_positions(layout, after) or _counted_positions(layout, before)
    if not chosen and (len(counted) < 2 or len({*named.values()}) > 1):
        return None
    is_plain = bool(chosen) or (len(named) == 1 and _is_plain(layout, label, counted))
    by_hand = known.matrix_columns | choices.matrix_columns
    positions = sorted(_corrected(layout, counted, by_hand) - {label})
    layout.matrix = Matrix(down, across, positions, by_hand, is_plain)
    described = [at for at in _describing(layout) if at not in (label, *positions)]
    layout.positions = {down: label}
    if described and down == "sku":
        layout.positions["description"] = described[0]
    layout.questions = [] if is_plain else [_question(table)]
    layout.mistakes += _unnamed_columns(layout, layout.matrix)
    return layout


def wordings(table: Table) -> dict[str, str]:
    """For each value of `Choices.matrix`."""
    rows = {f"{key}-rows": ROW_FOR_EACH(field=table.by_key[key].noun) for key in table.axes}
    return rows | {NOT_A_MATRIX: PLAIN_LIST()}


def says_nothing(cell: Cell) -> bool:
    return cell == "" or (isinstance(cell, str) and _DASH.fullmatch(cell) is not None)


def _may_be_matrix(listed: Layout, choices: Choices) -> bool:
    """A matrix may pass for a list, by a column of names and one of totals."""
    mapped = (listed.remembered.columns if listed.remembered else {}) | choices.columns
    if mapped.get("quantity") or choices.header_line == 0:
        return False
    if listed.table.missing(listed.positions):
        return True
    return speaks_of_total(listed.headers[listed.positions["quantity"]])


def _header_line(listed: Layout) -> int:
    """A matrix names every column, unlike a title. A line of names may have one of codes below."""
    top = listed.sheet.lines[: limits.HEADER_SEARCH_ROWS]
    filled = {line: [at for at, cell in enumerate(cells) if cell != ""] for line, cells in top}
    edge = sorted(places[-1] for places in filled.values())[-2:][0]  # one remark may lie beyond it
    full = [line for line, places in filled.items() if places[-1] >= edge < 2 * len(places)]
    for line in full[:2]:
        if _axes_in(listed.table, cell_text(listed.sheet.cells_on(line)[filled[line][0]])):
            return line
    return full[0] if full else listed.header_line


def _axes_in(table: Table, header: str) -> list[str]:
    """Those that a header names beyond doubt. A corner such as "SKU / Store" names both."""
    parts = [part for part in re.split(r"[/\\|]", header) if fold(part) not in _VAGUE]
    return [key for key in table.axes if any(key in understand(table, p).ranks for p in parts)]


def _named_axes(layout: Layout) -> dict[str, int]:
    return {
        key: position
        for position in layout.positions.values()
        for key in _axes_in(layout.table, layout.headers[position])
    }


def _label_position(layout: Layout, down: str, mapped: set[str]) -> int:
    """Of the column that names the rows."""
    if down in mapped and down in layout.positions:
        return layout.positions[down]
    filled = (at for at in range(len(layout.headers)) if layout.cells_of(at, SAMPLE_ROWS))
    return _named_axes(layout).get(down, next(filled, 0))


def _describing(layout: Layout) -> list[int]:
    """The columns that may hold descriptions, also one that a list would take for its SKUs."""
    if "description" in layout.chosen:
        return [at for key, at in layout.positions.items() if key == "description"]
    ranks = (understand(layout.table, header).ranks for header in layout.headers)
    return [at for at, fields in enumerate(ranks) if "description" in fields]


def _counted_positions(layout: Layout, among: range) -> set[int]:
    """From the first column of numbers to the last, so that a mistyped one between is refused."""
    shares = {
        position: _share_of_numbers(layout.cells_of(position))
        for position in among
        if not _names_something_else(layout.table, layout.headers[position])
        and (layout.headers[position] or layout.cells_of(position))
    }
    mostly = [position for position, share in shares.items() if share >= 0.5]
    partly = [position for position, share in shares.items() if share > 0]
    return {position for position in shares if mostly and mostly[0] <= position <= partly[-1]}


def _share_of_numbers(cells: list[Cell]) -> float:
    distinct = [cell for cell in set(cells) if not says_nothing(cell)]
    numbers = (not isinstance(cell, str) or measures.split_amount(cell)[0] for cell in distinct)
    return sum(map(bool, numbers)) / len(distinct) if distinct else 1


def _names_something_else(table: Table, header: str) -> bool:
    """Such as "Price (EUR)" or "EAN", but not "Store (Lyon)"."""
    name = fold(re.sub(r"[(\[].*", "", header))
    is_field = len(name) > 2 and name == fold(header) and bool(understand(table, header).ranks)
    return is_field or name in _OTHER_FIGURES or name in _VAGUE


def _is_plain(layout: Layout, label: int, counted: set[int]) -> bool:
    """A list would repeat its labels, and have but two columns of numbers, under words."""
    labels = layout.cells_of(label)
    headers = [layout.headers[at] for at in counted if not speaks_of_total(layout.headers[at])]
    are_codes = all(re.search(r"\d", header) for header in headers)
    quantity = layout.positions.get("quantity")
    return (
        len(set(labels)) == len(labels)
        and (quantity is None or speaks_of_total(layout.headers[quantity]))
        and len(headers) >= (2 if are_codes else _FEWEST_PLAIN_COLUMNS)
    )


def _corrected(layout: Layout, counted: set[int], chosen: Mapping[str, bool]) -> set[int]:
    for reference, is_counted in chosen.items():
        if (position := layout.find(reference)) is not None:
            counted = counted | {position} if is_counted else counted - {position}
    return counted


def _unnamed_columns(layout: Layout, matrix: Matrix) -> list[Mistake]:
    noun = layout.table.by_key[matrix.across].noun
    if not matrix.positions:
        return [Mistake(NO_COLUMNS(field=noun), flag="--matrix-column HEADER=yes")]
    return [
        Mistake(
            UNNAMED(letter=column_letter(position), field=noun),
            flag=f'--matrix-column "#{position + 1}=no"',
        )
        for position in matrix.positions
        if not layout.headers[position]
    ]


def _question(table: Table) -> Question:
    return Question(WHICH_LAYOUT(), "matrix", tuple(wordings(table).items()))
