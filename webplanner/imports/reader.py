"""The importer's outline: bytes → sheets → header and columns → entries → rows."""

from dataclasses import dataclass, field, replace
from functools import partial

from solvers.messages import Phrase
from webplanner.imports import limits
from webplanner.imports.choices import Choices
from webplanner.imports.columns.layout import Layout, Memory, header_score, lay_out
from webplanner.imports.columns.matrix import as_matrix
from webplanner.imports.definition import Catalog, Entry, Row, Table
from webplanner.imports.files.sheets import Sheet, cell_text
from webplanner.imports.files.text_files import read_text
from webplanner.imports.files.workbooks import is_workbook, read_workbook
from webplanner.imports.findings import Mistake, Question, TableError, quoted
from webplanner.imports.packing_list import understand_packing_list
from webplanner.imports.packing_list.unused import COUNT_KEYS, ask_about_columns
from webplanner.imports.rows import contents, notes, stock
from webplanner.imports.rows.entries import AMBIGUOUS, merge, read_entries, too_many
from webplanner.imports.rows.matrix_entries import read_matrix
from webplanner.imports.rows.summary import summary_of
from webplanner.imports.rows.totals import lines_to_pass_over
from webplanner.imports.values import dates, doubts
from webplanner.imports.values.cells import TICKS, CellReader
from webplanner.imports.values.handling import rules_in
from webplanner.imports.values.locations import ROLES, Scheme
from webplanner.imports.values.notation import cell_readers
from webplanner.lib.collector import collector_paused
from webplanner.lib.units import METRIC, Units

EMPTY = Phrase("imports.empty", "The file is empty. It needs a header, and a row under it")
NO_SUCH_SHEET = Phrase(
    "imports.no_such_sheet", "No sheet is called {name}. Choose from {names:list}"
)
WHICH_SHEET = Phrase("imports.which_sheet", "Several sheets could be meant. Which is it?")
NO_COLUMN = Phrase(
    "imports.no_column",
    "No column was found for {field}. Choose which one it is, or add it to the file",
)
UNTICKED = Phrase("imports.unticked", "An empty cell under {header} is read as no.")
NO_ROWS = Phrase("imports.no_rows", "There are no rows under the header. Add at least one")
NO_QUANTITIES = Phrase(
    "imports.no_quantities", "There are no quantities under the header. Add at least one"
)
OVERFLOWS = Phrase(
    "imports.overflows", "It has more cells than the header. Put quotes around cells with commas"
)
REMARK_ON_STACKING = Phrase(
    "imports.remark_on_stacking",
    "Line {line} says not to stack. Give the boxes that it means a max top load of 0.",
)
WHICH_DATE = Phrase("imports.which_date", "Which day is {cell}?")
DATE_ORDERS = {
    "dmy": Phrase("imports.day_first", "{date}: the day comes first"),
    "mdy": Phrase("imports.month_first", "{date}: the month comes first"),
    "ymd": Phrase("imports.year_first", "{date}: the year comes first"),
}
NOT_A_SCHEME = Phrase(
    "imports.not_a_scheme",
    "{text} is no reading of location codes. Name each part in turn, from {roles:list}",
)
CODES_UNCLEAR = Phrase(
    "imports.codes_unclear",
    "Codes such as {sample} need one part for the column, one for the level, and at most one for "
    "the side. Say which is which",
)


@dataclass
class Reading:
    """All that was made of a file, whether or not it can be imported yet."""

    layout: Layout
    sheet_names: list[str]
    readers: dict[str, CellReader] = field(default_factory=dict)
    entries: list[Entry] = field(default_factory=list)
    """One for each line of data, or quantity of a matrix, sound or not."""
    merged: list[Entry] = field(default_factory=list)
    mistakes: list[Mistake] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    cautions: list[Question] = field(default_factory=list)
    """Questions that a person is asked, and a script is only warned of."""
    notes: list[str] = field(default_factory=list)
    """What was assumed or passed over, so that nothing is done silently."""
    codes: stock.CodeReading | None = None
    """How its location codes were read, if it has any."""

    def rows(self, with_labels: bool = False) -> list[Row]:
        """All of them, or none: raises `TableError` while anything is wrong or open.

        `with_labels` keeps the fields that a problem has no place for, such as a stop's name.
        """
        if self.mistakes or self.questions:
            raise TableError(self.mistakes, self.questions)
        rows = [entry.values for entry in self.merged]
        labels = () if with_labels else self.layout.positions.keys() & self.layout.table.labels
        return [{k: row[k] for k in row if k not in labels} for row in rows] if labels else rows

    @property
    def summary(self) -> str:
        """Such as "30 cartons, 1.8 m³, 330 kg". Raises as `rows` does."""
        return summary_of(
            self.layout.table, self.rows(with_labels=True), self.layout.counts_cartons
        )


def read_rows(
    table: Table,
    data: bytes,
    choices: Choices | None = None,
    units: Units = METRIC,
    catalog: Catalog | None = None,
) -> list[Row]:
    return read(table, data, choices, units, catalog).rows()


@collector_paused()
def read(
    table: Table,
    data: bytes,
    choices: Choices | None = None,
    units: Units = METRIC,
    catalog: Catalog | None = None,
    memory: Memory | None = None,
) -> Reading:
    """Raises `TableError` only for a file that has no cells to show."""
    choices = choices or Choices()
    sheets = _open(table, data, choices)
    lists = (lay_out(table, sheet, choices, memory) for sheet in sheets)
    layouts = [as_matrix(listed, choices, memory) or listed for listed in lists]
    layout, questions = _choose_sheet(layouts, choices)
    reading = Reading(layout, [sheet.name for sheet in sheets if sheet.name])
    reading.mistakes = layout.mistakes or _missing_columns(layout)
    _apply_corrections(layout, choices)
    if table.by_arithmetic:
        understand_packing_list(layout, choices, units)
    elif table.items:
        ask_about_columns(layout)
    reading.questions, reading.cautions = questions + layout.questions, layout.cautions
    reading.notes = notes.on_layout(layout, reading.sheet_names) + _fill_unticked(layout)
    reading.readers = cell_readers(layout, choices, units)
    if "best_before" in reading.readers:
        _settle_date_order(reading, choices)
    if not reading.mistakes:
        _read_body(reading, choices, catalog)
    return reading


def _open(table: Table, data: bytes, choices: Choices) -> list[Sheet]:
    limits.check_file_size(len(data))
    if is_workbook(data):
        sheets = read_workbook(data)
    else:
        sheets = [read_text(data, choices.encoding, partial(header_score, table))]
    if not (sheets := [sheet for sheet in sheets if sheet.lines]):
        raise TableError.saying(EMPTY())
    return sheets


def _choose_sheet(layouts: list[Layout], choices: Choices) -> tuple[Layout, list[Question]]:
    by_name = {layout.sheet.name: layout for layout in layouts}
    if choices.sheet is not None and "" not in by_name:
        if choices.sheet not in by_name:
            names = [*map(quoted, by_name)]
            raise TableError.saying(NO_SUCH_SHEET(name=quoted(choices.sheet), names=names))
        return by_name[choices.sheet], []
    merits = {name: (*layout.fitness, not layout.sheet.hidden) for name, layout in by_name.items()}
    best = [name for name, merit in merits.items() if merit == max(merits.values())]
    if len(best) == 1:
        return by_name[best[0]], []
    answers = tuple((name, name) for name in best)
    return by_name[best[0]], [Question(WHICH_SHEET(), "sheet", answers)]


def _missing_columns(layout: Layout) -> list[Mistake]:
    return [
        Mistake(
            NO_COLUMN(field=quoted(layout.table.by_key[key].title)),
            flag=f"--column {key}=HEADER",
        )
        for key in layout.table.missing(layout.positions)
        if not layout.matrix
    ]


def _apply_corrections(layout: Layout, choices: Choices) -> None:
    if choices.left_out:
        layout.body = [(line, cells) for line, cells in layout.body if line not in choices.left_out]
    for line, cells in layout.body if choices.edits else ():
        for position, text in choices.edits.get(line, {}).items():
            if 0 <= position < len(layout.headers):
                cells += [""] * (position + 1 - len(cells))
                cells[position] = text.strip()


def _fill_unticked(layout: Layout) -> list[str]:
    """In a column of nothing but ticks, an empty cell is a no."""
    told: list[str] = []
    for key, position in layout.positions.items():
        if layout.table.by_key[key].type not in ("yes_no", "sides"):
            continue
        marks = [cell_text(cell).lower() for cell in layout.cells_of(position)]
        if 0 < len(marks) < len(layout.body) and TICKS.issuperset(marks):
            told.append(UNTICKED(header=quoted(layout.headers[position])))
            for _, cells in layout.body:
                if len(cells) - cells.count("") > 1:
                    cells += [""] * (position + 1 - len(cells))
                    cells[position] = cells[position] or "no"
    return told


def _settle_date_order(reading: Reading, choices: Choices) -> None:
    """By the user's word, the column's own dates, or what was said before; or else ask."""
    layout, reader = reading.layout, reading.readers["best_before"]
    orders, doubtful = dates.orders_that_read(layout.cells_of(layout.positions["best_before"]))
    remembered = layout.remembered.date_order if layout.remembered else None
    order = choices.date_order or (remembered if remembered in orders else None)
    if not order and doubtful is not None:
        days = dates.readings_of(doubtful)
        answers = tuple((o, DATE_ORDERS[o](date=days[o].isoformat())) for o in orders)
        question = WHICH_DATE(cell=quoted(cell_text(doubtful)))
        reading.questions.append(Question(question, "date_order", answers))
    reading.readers["best_before"] = replace(reader, date_order=order or next(iter(orders), None))


def _read_codes(reading: Reading, entries: list[Entry], choices: Choices) -> None:
    """A remembered reading is dropped if most codes no longer have its shape."""
    scheme, before = None, reading.layout.remembered
    if (text := choices.location_parts) and not (scheme := Scheme.parse(text)):
        raise TableError.saying(NOT_A_SCHEME(text=quoted(text), roles=[*ROLES]))
    if not scheme and before and (known := Scheme.parse(before.location_parts or "")):
        fitting = [bool(known.cut(e.values.get("location") or "")) for e in entries]
        scheme = known if 2 * sum(fitting) > len(fitting) else None
    reading.codes = stock.read_codes(entries, scheme)


def _read_body(reading: Reading, choices: Choices, catalog: Catalog | None) -> None:
    layout, table = reading.layout, reading.layout.table
    if layout.matrix:
        crossings = read_matrix(layout, layout.matrix, reading.readers)
        reading.entries, layout.matrix = crossings.entries, crossings.matrix
        table.complete(reading.entries, catalog)
        reading.merged = merge(table, reading.entries)
        reading.notes += crossings.notes[: notes.MOST_LISTED]
        mistakes = crossings.mistakes + _overflowing(layout)
    else:
        mistakes = _read_list(reading, choices, catalog)
    reading.mistakes = [mistake for mistake in mistakes if mistake.flag != AMBIGUOUS]
    reading.mistakes += too_many(table, reading.merged)
    if not reading.entries:
        reading.mistakes.append(Mistake(NO_QUANTITIES() if layout.matrix else NO_ROWS()))
    if ambiguous := next((mistake for mistake in mistakes if mistake.flag == AMBIGUOUS), None):
        reading.questions.append(doubts.decimal_question(ambiguous))
    elif question := doubts.unit_question(layout, choices, reading.readers, reading.entries):
        reading.questions.append(question)
    elif question := doubts.matchbox_question(layout, choices, reading.readers, reading.entries):
        reading.cautions.append(question)
    if not mistakes:
        reading.notes += notes.on_gaps(reading.entries)


def _read_list(reading: Reading, choices: Choices, catalog: Catalog | None) -> list[Mistake]:
    layout, table = reading.layout, reading.layout.table
    entries = read_entries(table, layout.body, layout.positions, reading.readers)
    joined = contents.join_mixed_cartons(layout, entries)
    reading.notes += [*joined.values()][: notes.MOST_LISTED]
    if joined:
        layout.body = [(line, cells) for line, cells in layout.body if line not in joined]
        entries = [entry for entry in entries if entry.line not in joined]
    for entry in entries if layout.implied else ():
        entry.values = layout.implied | entry.values
    if "location" in layout.positions:
        _read_codes(reading, entries, choices)
    table.complete(entries, catalog)
    overflowing = {mistake.line: mistake for mistake in _overflowing(layout)}
    for entry in entries if overflowing else ():
        if entry.line in overflowing:
            entry.mistakes.append(overflowing[entry.line])
    _keep_data(reading, entries, choices)
    limits.check_rows(len(reading.entries))
    if layout.lists_contents or layout.counts_cartons:
        reading.notes += [*contents.name_other_packings(table, reading.entries)][
            : notes.MOST_LISTED
        ]
    if reading.codes and not reading.codes.scheme.is_complete:
        unclear = CODES_UNCLEAR(sample=quoted(reading.codes.sample))
        return [Mistake(unclear, flag="--location-parts aisle,column,level")]
    fresh = reading.entries
    if "best_before" in layout.positions and not reading.questions:
        fresh, expired = stock.without_expired(reading.entries)
        reading.notes += expired
    reading.merged = merge(table, fresh)
    return _placed(layout, fresh)


def _keep_data(reading: Reading, entries: list[Entry], choices: Choices) -> None:
    """Drop totals and the like, and the lines of an order form that nobody has ordered from."""
    layout = reading.layout
    dropped = lines_to_pass_over(layout, entries)
    reading.notes += [*dropped.values()][: notes.MOST_LISTED]
    for line, cells in layout.body if dropped else ():
        if line in dropped and "unstackable" in rules_in(" ".join(map(cell_text, cells))):
            reading.notes.insert(0, REMARK_ON_STACKING(line=line))
    position = next((layout.positions[key] for key in COUNT_KEYS if key in layout.positions), None)
    if position is not None and not layout.table.by_key["quantity"].required:
        data = [(line, cells) for line, cells in layout.body if line not in dropped]
        empty = [line for line, cells in data if cells[position : position + 1] in ([], [""])]
        if choices.empty_quantity == "none":
            dropped |= dict.fromkeys(empty, "empty")
        elif choices.empty_quantity is None and 0 < len(empty) < len(data):
            reading.questions.append(doubts.quantity_question(empty))
    reading.entries = [entry for entry in entries if entry.line not in dropped]


def _overflowing(layout: Layout) -> list[Mistake]:
    """An unquoted decimal comma in a comma-separated file shifts every cell after it."""
    width = len(layout.sheet.cells_on(layout.header_line))
    width = max([width, *(at + 1 for at, header in enumerate(layout.headers) if header)])
    if layout.sheet.delimiter != "," or not width:
        return []
    return [Mistake(OVERFLOWS(), line) for line, cells in layout.body if any(cells[width:])]


def _placed(layout: Layout, entries: list[Entry]) -> list[Mistake]:
    """The entries' mistakes, each with the column of the file that gives its field."""
    given_by = layout.table.given_by
    positions = {field: at for key, at in layout.positions.items() for field in given_by([key])}
    positions |= layout.positions
    headers = {key: layout.headers[at] for key, at in positions.items()}
    return [
        Mistake(message, line, key, positions.get(key), headers.get(key, ""), flag)
        for entry in entries
        for message, line, key, _, _, flag in entry.mistakes
    ]
