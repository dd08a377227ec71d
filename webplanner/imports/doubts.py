"""Asks about numbers that can be read, but probably not as they were meant."""

import math
from collections.abc import Iterator, Mapping

from solvers.stacking.model import SIDES
from webplanner.imports.cells import CellReader
from webplanner.imports.choices import Choices
from webplanner.imports.definition import Entry, Measure
from webplanner.imports.findings import Mistake, Question
from webplanner.imports.layout import Layout
from webplanner.imports.notation import stated_unit
from webplanner.imports.sheets import cell_text

TINY_MM = 60
"""A list in which no box is wider than this was probably measured in cm, inches or metres."""
LONGEST_IN_CM = 250
HUGE_MM = 3000
"""Wider than any truck."""
DENSEST_KG_PER_MM3 = 12e-6
"""A little above lead."""

_OFFERED: dict[Measure, dict[str, str]] = {
    "length": {
        "mm": "Millimetres",
        "cm": "Centimetres",
        "m": "Metres",
        "in": "Inches",
        "ft": "Feet",
    },
    "weight": {"kg": "Kilograms", "g": "Grams", "lb": "Pounds"},
}


def decimal_question(mistake: Mistake) -> Question:
    answers = (
        ("point", "1,200 is 1200, and 1.200 is 1.2"),
        ("comma", "1,200 is 1.2, and 1.200 is 1200"),
    )
    text = f"On {mistake}. How does this file write its numbers?"
    return Question(text, "decimal", answers)


def unit_questions(
    layout: Layout, choices: Choices, readers: Mapping[str, CellReader], entries: list[Entry]
) -> Iterator[Question]:
    boxes = [entry.values for entry in entries if all(map(entry.values.get, SIDES))]
    sizes = (
        [sorted(box[side] for side in SIDES) for box in boxes]
        if "sku" in layout.table.by_key
        else []
    )
    if unit := _assumed_unit(layout, choices, readers, "length"):
        stated = {
            layout.header_of(key).unit for key in readers if readers[key].column.measure == "length"
        }
        if others := stated - {"", unit}:
            yield _ask("length", f"Some sizes are in {min(others)}, and others have no unit.")
            return
        if sizes and all(middle < TINY_MM and most < LONGEST_IN_CM for _, middle, most in sizes):
            yield _ask("length", f"Read in {unit}, every box is under {TINY_MM} mm wide.")
            return
        if sizes and all(middle > HUGE_MM for _, middle, _ in sizes):
            yield _ask("length", f"Read in {unit}, every box is wider than a truck.")
            return
    if unit := _assumed_unit(layout, choices, readers, "weight"):
        densities = [
            box["weight"] / math.prod(box[side] for side in SIDES)
            for box in boxes
            if box.get("weight")
        ]
        if densities and min(densities) > DENSEST_KG_PER_MM3:
            yield _ask("weight", f"Read in {unit}, every box is heavier than solid lead.")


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
    what = "sizes" if measure == "length" else "weights"
    return Question(
        f"{why} In which unit are the {what}?", f"{measure}_unit", (*_OFFERED[measure].items(),)
    )
