"""A reading as the preview shows it."""

from collections import defaultdict
from typing import Any

from solvers.messages import Phrase
from webplanner import languages
from webplanner.imports.choices import Choices
from webplanner.imports.columns.layout import Matrix
from webplanner.imports.columns.matrix import wordings
from webplanner.imports.definition import Column, Entry
from webplanner.imports.files.encodings import ENCODINGS
from webplanner.imports.files.sheets import Cell, cell_text
from webplanner.imports.findings import Mistake, Question, TableError, column_letter, with_places
from webplanner.imports.pages.grid import text_of, texts_of
from webplanner.imports.reader import Reading
from webplanner.imports.rows.stock import CodeReading
from webplanner.imports.rows.summary import COUNTED
from webplanner.imports.values import locations, measures
from webplanner.lib.collector import collector_paused
from webplanner.lib.units import METRIC, Units

FIRST_ROWS = 25
BAD_ROWS = 100
"""The most that are shown for correcting; the list of mistakes always has them all."""
UNUSED_COLUMNS = 60

EACH = Phrase("imports.each", "{amount} each")
IN_CELL = Phrase("imports.in_cell", "column {column}, level {level}")
ON_FACE = Phrase("imports.on_face", "face {face}, column {column}, level {level}")
CARTONS = COUNTED["carton"]

Json = dict[str, Any]


def refusal(error: TableError) -> Json:
    """For a file that has no cells to show."""
    return {
        "questions": [_question(question, METRIC) for question in error.questions],
        "problems": [mistake.said for mistake in error.mistakes],
    }


@collector_paused()
def preview(reading: Reading, choices: Choices, units: Units) -> Json:
    layout, table = reading.layout, reading.layout.table
    keys = {position: key for key, position in layout.positions.items()}
    # A wide matrix shows only its first columns, and those with a mistake.
    wanted = {*keys, *(mistake.position for mistake in reading.mistakes[:BAD_ROWS])}
    keys |= dict.fromkeys(layout.matrix.positions if layout.matrix else (), "quantity")
    positions = [p for p in range(len(layout.headers)) if p < UNUSED_COLUMNS or p in wanted]
    by_line: dict[int, list[Mistake]] = defaultdict(list)
    for mistake in reading.mistakes:
        by_line[mistake.line].append(mistake)
    problems = by_line.pop(0, [])
    questions = reading.questions + reading.cautions
    ready = not (reading.mistakes or questions)
    return {
        "sheets": reading.sheet_names,
        "sheet": layout.sheet.name,
        "encoding": layout.sheet.encoding,
        "encodings": {name: languages.gettext(title) for name, title in ENCODINGS.items()},
        "headerLine": layout.header_line,
        "signature": layout.signature,
        "fields": [_field(column) for column in table.columns],
        "arrangements": {name: units.say(text) for name, text in wordings(table).items()}
        if table.axes
        else None,
        "matrix": layout.matrix and _matrix(layout.matrix),
        "codes": reading.codes and _codes(reading.codes, units),
        "columnCount": len(layout.headers),
        "columns": [_column(reading, position, keys.get(position, "")) for position in positions],
        "lines": _lines(reading, choices, by_line, positions, units),
        "lineCount": len(layout.body if layout.matrix else reading.entries or layout.body),
        "badLineCount": len(by_line),
        "mistakes": with_places(mistake for mistake in reading.mistakes if mistake.line),
        "problems": [mistake.said for mistake in problems],
        "questions": [_question(question, units) for question in questions],
        "notes": [units.say(note) for note in reading.notes],
        "summary": "" if reading.mistakes or reading.questions else units.say(reading.summary),
        "rows": texts_of(table, reading.rows(with_labels=True), units) if ready else None,
    }


def size_of(box: Json, units: Units) -> str:
    if box.get("diameter"):
        return f"Ø {units.size(box['diameter'], box['height'])}"
    return units.size(box["length"], box["width"], box["height"])


def _question(question: Question, units: Units) -> Json:
    answers = [(value, units.say(wording)) for value, wording in question.answers]
    return vars(question) | {"text": units.say(question.text), "answers": answers}


def _field(column: Column) -> Json:
    units = [*measures.UNITS[column.measure]] if column.measure else []
    return {"key": column.key, "label": column.title, "units": units}


def _matrix(matrix: Matrix) -> Json:
    return {
        "arrangement": f"{matrix.down}-rows",
        "down": matrix.down,
        "chosen": matrix.chosen,
    }


def _codes(codes: CodeReading, units: Units) -> Json:
    scheme = codes.scheme
    texts = scheme.cut(codes.sample) or [""] * len(scheme.roles)
    return {
        "scheme": str(scheme),
        "sample": codes.sample,
        "widths": scheme.widths,
        "canBeCut": bool(scheme.widths) or codes.sample.isalnum(),
        "roles": [(role, units.say(title())) for role, title in locations.ROLES.items()],
        "parts": [
            {"role": role, "text": text, "range": " … ".join(values[:1] + values[1:][-1:])}
            for role, text, values in zip(scheme.roles, texts, codes.values, strict=True)
        ],
    }


def _column(reading: Reading, position: int, key: str) -> Json:
    return {
        "position": position,
        "letter": column_letter(position),
        "header": reading.layout.headers[position][:200],
        "key": key,
        "unit": reading.readers[key].unit if key else "",
    }


def _lines(
    reading: Reading,
    choices: Choices,
    mistakes: dict[int, list[Mistake]],
    positions: list[int],
    units: Units,
) -> list[Json]:
    """The bad lines; and if they are few, the first and the corrected ones around them."""
    layout = reading.layout
    entries = {entry.line: entry for entry in reading.entries}
    is_all_shown = layout.matrix or not entries
    data = [(line, cells) for line, cells in layout.body if is_all_shown or line in entries]
    shown = {*[*mistakes][:BAD_ROWS], *choices.edits}
    if not mistakes or len(data) <= FIRST_ROWS:
        shown |= {line for line, _ in data[:FIRST_ROWS]}
    columns = {position: layout.table.by_key[key] for key, position in layout.positions.items()}

    def describe(line: int, cells: list[Cell]) -> Json:
        found = mistakes.get(line, [])
        return {
            "line": line,
            "problems": [mistake.said for mistake in found if mistake.position is None],
            "cells": [
                {
                    "text": cell_text(cells[position])[:1000] if position < len(cells) else "",
                    "read": _as_read(reading, columns.get(position), entries.get(line), units),
                    "error": ". ".join(m.said for m in found if m.position == position),
                }
                for position in positions
            ],
        }

    return [describe(line, cells) for line, cells in data if line in shown]


def _cell_of(row: Json, units: Units) -> str:
    phrase = ON_FACE if "face" in row else IN_CELL
    cell = phrase(face=row.get("face"), column=row["column"], level=row["level"])
    return " · ".join(filter(None, (row.get("warehouse"), units.say(cell))))


def _as_read(reading: Reading, column: Column | None, entry: Entry | None, units: Units) -> str:
    if column is None or entry is None or column.type == "unit":
        return ""
    if column.key == "location" and reading.codes and entry.values.get("level"):
        return _cell_of(entry.values, units)
    fields = [reading.layout.table.by_key[key] for key in column.stands_for or [column.key]]
    values = [entry.values.get(field.key) for field in fields]
    if column.type == "size" and entry.values.get("diameter") and entry.values.get("height"):
        return size_of(entry.values, units)
    if None in values:
        return ""
    if column.type == "size":
        return units.size(*map(float, filter(None, values)))
    if column.measure:
        text = units.of(column.measure).text(entry.values[fields[0].key])
        return units.say(EACH(amount=text)) if column.stands_for else text
    if column.key in ("pieces", "carton_numbers", "carton_to"):
        return units.say(CARTONS(count=values[0]))
    return "" if column.stands_for else text_of(column, values[0], units)
