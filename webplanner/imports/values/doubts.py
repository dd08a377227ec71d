"""Asks about numbers that can be read, but probably not as they were meant."""

import math
import re
from collections.abc import Mapping, Sequence
from itertools import takewhile

from solvers.messages import Phrase
from solvers.stacking.model import SIDES
from webplanner.imports.choices import Choices
from webplanner.imports.columns.layout import Layout
from webplanner.imports.definition import Entry, Measure, Row
from webplanner.imports.files.sheets import cell_text
from webplanner.imports.findings import Mistake, Question, quoted
from webplanner.imports.values import measures
from webplanner.imports.values.cells import CellReader
from webplanner.imports.values.notation import stated_unit

TINY_MM = 60
NEARLY_ALL = 0.75
LONGEST_IN_CM = 250
"""Boxes that are nearly all tiny, and none longer than this, were probably measured in cm."""
HUGE_MM = 3000
"""Wider than any truck."""
DENSEST_KG_PER_MM3 = 12e-6
"""A little above lead."""

_LONE_WORD = re.compile(r"(?<![\da-z])(?<!\d )[a-z]{2,}")
"""A unit after a number belongs to that number, and says nothing of the table."""

PALLET_DECKS = {(120, 80), (120, 100), (120, 120), (110, 110), (114, 114), (115, 115), (80, 60)}
"""In cm."""
DENSEST_SMALL_BOX = 2.5e-6
"""In kg/mm³: a small box that would be denser than stone is probably a large one."""

_OFFERED: dict[Measure, dict[str, Phrase]] = {
    "length": {
        "mm": Phrase("imports.mm", "Millimetres"),
        "cm": Phrase("imports.cm", "Centimetres"),
        "m": Phrase("imports.m", "Metres"),
        "in": Phrase("imports.in", "Inches"),
        "ft": Phrase("imports.ft", "Feet"),
    },
    "weight": {
        "kg": Phrase("imports.kg", "Kilograms"),
        "g": Phrase("imports.g", "Grams"),
        "lb": Phrase("imports.lb", "Pounds"),
    },
}
_WHICH_UNIT: dict[Measure, Phrase] = {
    "length": Phrase("imports.which_length_unit", "{why} In which unit are the sizes?"),
    "weight": Phrase("imports.which_weight_unit", "{why} In which unit are the weights?"),
}
WHICH_MARK = Phrase("imports.which_mark", "On {mistake}. How does this file write its numbers?")
POINT = Phrase("imports.point", "1,200 is 1200, and 1.200 is 1.2")
COMMA = Phrase("imports.comma", "1,200 is 1.2, and 1.200 is 1200")
EMPTY_QUANTITY = Phrase(
    "imports.empty_quantity",
    "The quantity is empty on line {line}. What does that mean?",
    "The quantity is empty on line {line} and {more:count} more. What does that mean?",
)
ONE_EACH = Phrase("imports.one_each", "One each")
LEAVE_THEM = Phrase("imports.leave_them", "Leave them out")
TOO_WIDE = Phrase("imports.too_wide", "Read in {unit}, the boxes are wider than a truck.")
TINY = Phrase("imports.tiny", "Read in {unit}, the boxes are under {most:length} wide.")
LEAD = Phrase("imports.lead", "Read in {unit}, the boxes are heavier than solid lead.")
MATCHBOXES = Phrase("imports.matchboxes", "Read in {unit}, the largest box is only {size:size}.")
SOME_UNITS = Phrase("imports.some_units", "Some sizes are in {unit}, and others have no unit.")
UNKNOWN_UNIT = Phrase("imports.unknown_unit", "{word} in the header is no known unit.")
TITLE_UNIT = Phrase(
    "imports.title_unit", "Line {line} speaks of {unit}, but the header has no unit."
)


def decimal_question(mistake: Mistake) -> Question:
    answers = ("point", POINT()), ("comma", COMMA())
    return Question(WHICH_MARK(mistake=str(mistake)), "decimal", answers)


def quantity_question(lines: Sequence[int]) -> Question:
    text = EMPTY_QUANTITY(line=lines[0], count=len(lines), more=len(lines) - 1)
    return Question(text, "empty_quantity", (("one", ONE_EACH()), ("none", LEAVE_THEM())))


def matchbox_question(
    layout: Layout, choices: Choices, readers: Mapping[str, CellReader], entries: list[Entry]
) -> Question | None:
    """Small boxes with no unit and no weights may well be small, or may be freight in cm."""
    if (
        layout.table.items != "boxes"
        or layout.remembered
        or any(e.values.get("weight") for e in entries)
    ):
        return None
    unit = _assumed_unit(layout, choices, readers, "length")
    boxes = _boxes(layout, entries) if unit else []
    if unit and boxes and max(box[side] for box in boxes for side in SIDES) <= LONGEST_IN_CM:
        return _ask("length", _largest(boxes, unit))
    return None


def _boxes(layout: Layout, entries: list[Entry]) -> list[Row]:
    are_boxes = "sku" in layout.table.by_key  # Parts may be of any size.
    rows = (entry.values for entry in entries if are_boxes)
    squared = (
        dict.fromkeys(SIDES[:2], row["diameter"]) | row if "diameter" in row else row
        for row in rows
    )
    return [row for row in squared if all(map(row.get, SIDES))]


def _largest(boxes: list[Row], unit: str) -> str:
    return MATCHBOXES(
        unit=unit, size=max(([box[side] for side in SIDES] for box in boxes), key=math.prod)
    )


def unit_question(
    layout: Layout, choices: Choices, readers: Mapping[str, CellReader], entries: list[Entry]
) -> Question | None:
    if unit := _assumed_unit(layout, choices, readers, "length"):
        if hint := _hint_of_another_unit(layout, readers, "length", unit):
            return _ask("length", hint)
        if (boxes := _boxes(layout, entries)) and (oddity := _odd_sizes(boxes, unit)):
            return _ask("length", oddity)
    if unit := _assumed_unit(layout, choices, readers, "weight"):
        if hint := _hint_of_another_unit(layout, readers, "weight", unit):
            return _ask("weight", hint)
        if _outweigh_lead(_boxes(layout, entries)):
            return _ask("weight", LEAD(unit=unit))
    return None


def _hint_of_another_unit(
    layout: Layout, readers: Mapping[str, CellReader], measure: Measure, assumed: str
) -> str:
    if layout.remembered:
        return ""
    for key in (key for key, reader in readers.items() if reader.column.measure == measure):
        header = layout.header_of(key)
        if measure == "length" and header.unit not in ("", assumed):
            return SOME_UNITS(unit=header.unit)
        if header.aside and not header.unit:
            return UNKNOWN_UNIT(word=quoted(header.aside))
    for line, cells in takewhile(lambda row: row[0] < layout.header_line, layout.sheet.lines):
        for word in _LONE_WORD.findall(measures.plain(" ".join(map(cell_text, cells)))):
            unit = measures.SYMBOLS.get(word)
            if word != "in" and unit != assumed and unit in measures.UNITS[measure]:
                return TITLE_UNIT(line=line, unit=unit)
    return ""


def _odd_sizes(boxes: list[Row], unit: str) -> str:
    _, widths, lengths = zip(*(sorted(box[side] for side in SIDES) for box in boxes), strict=True)
    if min(widths) > HUGE_MM:
        return TOO_WIDE(unit=unit)
    decks = sum(_is_freight_in_cm(box) for box in boxes) if min(lengths) <= LONGEST_IN_CM else 0
    if 2 * decks >= len(boxes):
        return _largest(boxes, unit)
    if max(lengths) > LONGEST_IN_CM:
        return ""
    if sum(width < TINY_MM for width in widths) > NEARLY_ALL * len(boxes):
        return TINY(unit=unit, most=TINY_MM)
    return LEAD(unit=unit) if _outweigh_lead(boxes) else ""


def _is_freight_in_cm(box: Row) -> bool:
    """A pallet's deck or a crate, unless its weight suits a small box."""
    length, width = sorted((box["length"], box["width"]), reverse=True)
    is_freight = (length, width) in PALLET_DECKS or box.get("packing") in (
        "pallet",
        "crate",
        "drum",
    )
    is_light = 0 < (box.get("weight") or 0) < DENSEST_SMALL_BOX * length * width * box["height"]
    return is_freight and length <= LONGEST_IN_CM and not is_light


def _outweigh_lead(boxes: list[Row]) -> bool:
    weighed = (box for box in boxes if box.get("weight"))
    densities = (box["weight"] / math.prod(box[side] for side in SIDES) for box in weighed)
    return min(densities, default=0) > DENSEST_KG_PER_MM3


def _assumed_unit(
    layout: Layout, choices: Choices, readers: Mapping[str, CellReader], measure: Measure
) -> str | None:
    """The unit given to bare numbers by nothing but habit, if there are any such numbers."""
    if f"{measure}_unit" in layout.positions:
        return None
    for key, reader in readers.items():
        column = reader.column
        if (
            column.measure != measure
            or key == "max_top_load"
            or stated_unit(layout, column, choices)
        ):
            continue
        if any(cell_text(cell)[-1].isdigit() for cell in layout.cells_of(layout.positions[key])):
            return reader.unit
    return None


def _ask(measure: Measure, why: str) -> Question:
    answers = ((symbol, name()) for symbol, name in _OFFERED[measure].items())
    return Question(_WHICH_UNIT[measure](why=why), f"{measure}_unit", (*answers,))
