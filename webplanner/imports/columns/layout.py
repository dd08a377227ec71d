"""Finds a sheet's header, and which of its columns gives which field."""

import hashlib
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field

from solvers.messages import Phrase
from webplanner import languages
from webplanner.imports import limits, names
from webplanner.imports.choices import Choices
from webplanner.imports.columns import header_rows
from webplanner.imports.columns.headers import OWNER, Header, understand
from webplanner.imports.columns.meaning import meaning_of, spelled
from webplanner.imports.definition import Measure, Table
from webplanner.imports.files.sheets import Cell, Sheet, cell_text
from webplanner.imports.findings import Mistake, Question, column_letter, quoted
from webplanner.imports.values import measures
from webplanner.imports.values.cells import BadCell, CellReader
from webplanner.imports.values.handling import packing_in
from webplanner.imports.values.measures import fold
from webplanner.imports.values.sizes import sizes_in

Memory = Callable[[Collection[str]], Mapping[str, Choices]]
"""Finds what was chosen before for headers with these signatures."""

SAMPLE_ROWS = 200
_THICKNESS = {*map(spelled, names.THICKNESS.split(",")), "t"}
_FIGURES = re.compile(r"\d[\W\d]*")
_STOP_ORDER = {*map(fold, names.STOP_ORDER.split(","))}

NO_SUCH_COLUMN = Phrase("imports.no_such_column", "No column is called {name}. See {headers:list}")
NO_SUCH_FIELD = Phrase(
    "imports.no_such_field", "There is no field {name}. Choose from {fields:list}"
)
WHICH_COLUMN = Phrase("imports.which_column", "Several columns could be {field}. Which is it?")
COLUMN = Phrase("imports.column", "Column {letter}, {header}")


@dataclass(frozen=True)
class Matrix:
    """Quantities under many headers, each of which is itself a value."""

    down: str
    """The field that each row names."""
    across: str
    """The field that each header names."""
    positions: list[int]
    """Of the columns that hold quantities."""
    chosen: Mapping[str, bool]
    """The columns that the user has taken in or left out, now or before."""
    is_certain: bool


@dataclass
class Layout:
    table: Table
    sheet: Sheet
    header_line: int = 0
    headers: list[str] = field(default_factory=list)
    """One for each column of the sheet, empty where it has none."""
    body: list[tuple[int, list[Cell]]] = field(default_factory=list)
    signature: str = ""
    positions: dict[str, int] = field(default_factory=dict)
    """For each field that the sheet gives, its column."""
    matrix: Matrix | None = None
    remembered: Choices | None = None
    mistakes: list[Mistake] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    cautions: list[Question] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    chosen: Mapping[str, str] = field(default_factory=dict)
    """The columns that the user has given to fields, now or before."""
    checked: set[int] = field(default_factory=set)
    """The columns that give no field, but that the reading was held against."""
    implied: dict[str, str] = field(default_factory=dict)
    """Values that the header gives to every row, as "No. of pallets" gives a packing."""
    length_unit: str = ""
    """As the list's volumes show it, where nothing states it."""
    counts_cartons: bool = False
    lists_contents: bool = False
    """Whether it tells cartons from the pieces in them, as a packing list does."""
    numbered_by: int | None = None
    """The column of carton numbers."""

    def header_of(self, key: str) -> Header:
        return understand(self.table, self.headers[self.positions[key]])

    def find(self, reference: str) -> int | None:
        """The column with this header, or the third for "#3". A mistake is noted if none is."""
        places = [f"#{number}" for number in range(1, len(self.headers) + 1)]
        if reference in places:
            return places.index(reference)
        for row in (self.headers, map(cell_text, self.sheet.cells_on(self.header_line))):
            for position, header in enumerate(row):
                if fold(header) == fold(reference) != "":
                    return position
        headers = [quoted(header) for header in self.headers if header]
        self.mistakes.append(Mistake(NO_SUCH_COLUMN(name=quoted(reference), headers=headers)))
        return None

    def cells_of(self, position: int, rows: int | None = None) -> list[Cell]:
        """The cells of a column that are not empty."""
        return [
            cells[position]
            for _, cells in self.body[:rows]
            if position < len(cells) and cells[position] != ""
        ]

    @property
    def is_our_own(self) -> bool:
        """Whether it has the rare columns of a box under our labels, as our downloads do."""
        return self.has_our("Open top") and "vertical" in self.positions

    @property
    def is_a_plan(self) -> bool:
        """A plan's own table has a line for each thing placed, beside the number of its load."""
        titles = {header.partition(" (")[0] for header in self.headers}
        return {"X", "Y"} <= titles and bool({"DX", "Angle"} & titles or self.has_our("Angle"))

    def has_our(self, label: str) -> bool:
        """Whether a column is headed as our downloads head it, in any language."""
        return not {*self.headers}.isdisjoint(languages.in_every_language("column", label))

    @property
    def fitness(self) -> tuple[int, ...]:
        """How well the sheet suits the table. A list comes before the pivot table made from it."""
        if self.matrix:
            return bool(self.body), 1 + self.matrix.is_certain
        given = set(self.table.given_by(self.positions))
        complete = [len(keys) for keys in self.table.layouts if given >= set(keys)]
        return bool(self.body), max(complete, default=0)


def header_score(table: Table, cells: list[Cell]) -> int:
    """How many cells of a row name a field."""
    texts = {cell for cell in cells if isinstance(cell, str) and not _FIGURES.fullmatch(cell)}
    return sum(
        bool(understand(table, text).ranks or _names_a_figure(table, text)) for text in texts
    )


def _names_a_figure(table: Table, text: str) -> bool:
    if not table.by_arithmetic or text[:1].isdigit():
        return False
    meaning = meaning_of(text)
    return meaning.is_whole and meaning.figure is not None


def signature_of(cells: list[Cell]) -> str:
    names = "\n".join(fold(cell_text(cell)[:200]) for cell in cells).rstrip()
    return hashlib.sha256(names.encode()).hexdigest()


def lay_out(table: Table, sheet: Sheet, choices: Choices, memory: Memory | None = None) -> Layout:
    top = sheet.lines[: limits.HEADER_SEARCH_ROWS]
    signatures = {line: signature_of(cells) for line, cells in top}
    known = memory(signatures.values()) if memory else {}
    line = choices.header_line
    if line is None:
        familiar = (line for line, signature in signatures.items() if signature in known)
        line = next(familiar, None) or _find_header(table, top)

    layout = Layout(table, sheet, line, signature=signatures.get(line, ""))
    layout.body = [(number, cells) for number, cells in sheet.lines if number > line]
    width = max((len(cells) for _, cells in sheet.lines), default=0)
    layout.headers = [*map(cell_text, sheet.cells_on(line)), *[""] * width][:width]
    layout.remembered = known.get(layout.signature)
    _join_header_rows(layout)
    _absorb_unit_row(layout)
    if "size" in table.by_key:
        header_rows.spread(table, layout.headers, layout.body)
    layout.chosen = _over(layout.remembered.columns if layout.remembered else {}, choices.columns)
    _assign(layout, layout.chosen)
    return layout


def _over(before: Mapping[str, str], now: Mapping[str, str]) -> dict[str, str]:
    """A column that is given a field now no longer has the one that was remembered."""
    taken = {*now.values()} - {""}
    return {key: "" if place in taken else place for key, place in before.items()} | {**now}


def _join_header_rows(layout: Layout) -> None:
    table, sheet, line = layout.table, layout.sheet, layout.header_line
    if not line or "size" not in table.by_key:
        return
    if layout.body[1:] and header_rows.continues_header(table, layout.body[0][1]):
        if not _units_in(layout, layout.body[0][1]):
            lower = layout.body.pop(0)[0]
            layout.headers = header_rows.joined(table, sheet, line, lower, len(layout.headers))
    elif header_rows.continues_header(table, sheet.cells_on(line - 1)):
        layout.headers = header_rows.joined(table, sheet, line - 1, line, len(layout.headers))


def _find_header(table: Table, top: list[tuple[int, list[Cell]]]) -> int:
    scores = {line: header_score(table, cells) for line, cells in top}
    filled = {line: [cell_text(cell) for cell in cells if cell != ""] for line, cells in top}
    widest = max(map(len, filled.values()), default=0)
    best = max(scores, key=scores.__getitem__, default=0)
    if scores.get(best, 0) >= min(2, widest):
        return best
    first = next((line for line, cells in filled.items() if 2 * len(cells) > widest), 0)
    return 0 if any(cell[0].isdigit() for cell in filled.get(first, [])) else first


def _absorb_unit_row(layout: Layout) -> None:
    """Some sheets give the units on a line of their own, under the header."""
    if layout.body and (units := _units_in(layout, layout.body[0][1])):
        for position, unit in units.items():
            layout.headers[position] += f" ({unit})"
        del layout.body[0]


def _units_in(layout: Layout, cells: list[Cell]) -> dict[int, str]:
    """By column, if the line is one of units."""
    words = [measures.plain(cell_text(cell)).strip("()[]-") for cell in cells]
    units = {at: word for at, word in enumerate(words) if word in measures.SYMBOLS}
    named = any(
        len(unit) > 1 and understand(layout.table, layout.headers[at]).ranks
        for at, unit in units.items()
    )
    has_sides = any(meaning_of(word).sides for word in words)
    if (
        not named
        or has_sides
        or 2 * len(units) < sum(map(bool, words))
        or re.search(r"\d", "".join(words).replace("m3", ""))
    ):
        return {}
    return units | {
        at: word for at, word in enumerate(words) if _names_a_figure(layout.table, word)
    }


def _assign(layout: Layout, chosen: Mapping[str, str]) -> None:
    """The user's choices first; then the surest matches, each field and column used once."""
    for key, reference in chosen.items():
        _assign_chosen(layout, key, reference)
    table, keys = layout.table, list(layout.table.by_key)
    matches = sorted(
        (-1 if _orders_stops(layout, key, position) else rank, keys.index(key), position, key)
        for position, header in enumerate(layout.headers)
        for key, rank in understand(table, header).ranks.items()
        if key not in (*chosen, *table.by_arithmetic) and _suits(layout, key, position)
    )
    ranks = {}
    for rank, _, position, key in sorted(matches, key=lambda match: match[-1] in table.labels):
        is_free = key not in layout.positions and position not in layout.positions.values()
        if is_free and (key != "stop_name" or _may_name_stops(layout, position)):
            layout.positions[key], ranks[key] = position, rank
    _drop_needless(layout, ranks)
    _lay_flat(layout, ranks)
    unasked = {"description", *table.on_sight, *table.labels}
    for key in (ranks.keys() & layout.positions.keys()) - unasked:
        _ask_if_tied(
            layout, key, [p for rank, _, p, k in matches if (k, rank) == (key, ranks[key])]
        )


def _assign_chosen(layout: Layout, key: str, reference: str) -> None:
    if key not in layout.table.by_key:
        layout.mistakes.append(
            Mistake(NO_SUCH_FIELD(name=quoted(key), fields=[*layout.table.by_key]))
        )
    elif reference and (position := layout.find(reference)) is not None:
        layout.positions[key] = position


def _orders_stops(layout: Layout, key: str, position: int) -> bool:
    """Such a column is the stop, even beside a "Stop" that holds the names."""
    is_order = key == "stop" and fold(layout.headers[position]) in _STOP_ORDER
    return is_order and _holds_numbers(layout, position)


def _may_name_stops(layout: Layout, position: int) -> bool:
    """Unless the stops have names already. Our own template has both columns, and one is empty."""
    if (stops := layout.positions.get("stop")) is None:
        return False
    are_filled = layout.cells_of(stops) and layout.cells_of(position)
    return not are_filled or _holds_numbers(layout, stops)


def _holds_numbers(layout: Layout, position: int) -> bool:
    cells = layout.cells_of(position, SAMPLE_ROWS)
    return 2 * sum(bool(_FIGURES.fullmatch(cell_text(cell))) for cell in cells) > len(cells)


def _suits(layout: Layout, key: str, position: int) -> bool:
    """A column called "Unit" may hold "cm", "kg" or "pcs", and "Units" may be the quantity."""
    column = layout.table.by_key[key]
    words = {measures.plain(cell_text(cell)) for cell in layout.cells_of(position, SAMPLE_ROWS)}
    if key in layout.table.on_sight:
        return _reads_as(layout, key, position)
    if key == "stackable" and _reads_as(layout, "stack_high", position):
        return _reads_as(layout, key, position)
    if column.type == "size":
        found = (len(sizes_in(word)[0]) for word in words)
        return not words or any(
            count >= len(column.stands_for) or "ø" in "".join(words) for count in found
        )
    if column.type == "unit":
        measure: Measure = "length" if key == "length_unit" else "weight"
        return any(measures.SYMBOLS.get(word) in measures.UNITS[measure] for word in words)
    return (
        column.type in ("text", "prose")
        or not words
        or not words <= measures.SYMBOLS.keys() - {"t"}
    )


def _reads_as(layout: Layout, key: str, position: int) -> bool:
    column, header = layout.table.by_key[key], layout.sheet.cells_on(layout.header_line)
    cells = set(layout.cells_of(position)).difference(header)
    if column.type == "packing":
        return 2 * sum(bool(packing_in(cell_text(cell))) for cell in cells) >= len(cells)
    reader = CellReader(column, "mm", "point")
    try:
        values = [reader.read(cell) for cell in cells]
    except BadCell:
        return False
    return column.type != "handling" or any(values)


def _has_every_side(layout: Layout, diameter: int) -> bool:
    """Whether what is round is the product, in a box that has its own length and width."""
    sides = [layout.positions.get(key) for key in ("size", "length", "width")]
    across = [position for position in sides if position is not None]
    return bool(across) and all(
        {cells[at] for at in across if at < len(cells)} - {"", cells[diameter]}
        for _, cells in layout.body
        if cells[diameter : diameter + 1] not in ([], [""])
    )


def _lay_flat(layout: Layout, matched: dict[str, int]) -> None:
    """A flat part's width × height is its length × width, and its thickness is its height."""
    positions = layout.positions
    if layout.table.items != "parts" or {"length", "size", "diameter", "sides"} & positions.keys():
        return
    thick = [at for at, text in enumerate(layout.headers) if _THICKNESS & {*meaning_of(text).sides}]
    if "width" in matched and "height" in matched and positions["height"] not in thick:
        positions["length"], positions["width"] = positions["width"], positions.pop("height")
        positions.update(("height", at) for at in thick[:1])
        del matched["width"], matched["height"]


def _drop_needless(layout: Layout, matched: Mapping[str, int]) -> None:
    """Of sizes in one cell and sizes in columns, keep the carton's; if in doubt, the columns."""
    for key in matched:
        column = layout.table.by_key[key]
        if key == "size" and layout.positions.keys() >= set(column.stands_for):
            sides = {side: matched.get(side, 0) // OWNER for side in column.stands_for}
            for needless in sides if matched[key] // OWNER < min(sides.values()) else [key]:
                del layout.positions[needless]
        elif key == "size":
            for side in column.stands_for:
                if matched.get(side, 0) // OWNER > matched[key] // OWNER:
                    del layout.positions[side]
        is_of_a_box = key == "diameter" and key in layout.table.on_sight
        if (
            is_of_a_box
            and layout.cells_of(at := layout.positions[key])
            and _has_every_side(layout, at)
        ):
            del layout.positions[key]


def _same_unit(layout: Layout, key: str) -> Collection[str]:
    """A column in another unit is the same figure again, and no rival."""
    unit = layout.header_of(key).unit
    return ("", unit) if unit else ("", *measures.SYMBOLS)


def _ask_if_tied(layout: Layout, key: str, candidates: list[int]) -> None:
    own = layout.positions[key]
    rivals = [
        position
        for position in candidates
        if position not in layout.positions.values()
        and understand(layout.table, layout.headers[position]).unit in _same_unit(layout, key)
        and layout.cells_of(position) not in ([], layout.cells_of(own))
    ]
    if rivals:
        answers = tuple(
            (
                f"#{position + 1}",
                COLUMN(letter=column_letter(position), header=layout.headers[position]),
            )
            for position in (own, *rivals)
        )
        text = WHICH_COLUMN(field=quoted(layout.table.by_key[key].title))
        layout.questions.append(Question(text, "columns", answers, key))
