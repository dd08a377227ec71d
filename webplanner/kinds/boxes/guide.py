"""The labels, steps and advice of a plan of boxes, as JSON for the pages."""

from collections.abc import Sequence
from typing import Any

from solvers.trucks.model import TruckLoad
from webplanner.kinds import Result
from webplanner.kinds.boxes import handling
from webplanner.kinds.boxes.nouns import carriers_of
from webplanner.kinds.boxes.saving import saving_of
from webplanner.kinds.boxes.securing import Advice, securing_advice, strap_lines, void_text
from webplanner.kinds.boxes.steps import Instructor, Step
from webplanner.lib.units import Units

Json = dict[str, Any]


def guide(result: Result) -> Json:
    """`docs/downloads.md` describes its fields."""
    units, instructor, title = result.units, Instructor(result), carriers_of(result).numbered
    loads = []
    advised = zip(result.plan.loads, securing_advice(result), strict=True)
    for number, (load, advice) in enumerate(advised, start=1):
        entry: Json = {
            "title": units.say(title(number=number)),
            "steps": _steps(instructor.of_load(number, load), units),
            "securing": _securing(advice, units) if advice else None,
        }
        if isinstance(load, TruckLoad):
            entry["pallets"] = [_steps(instructor.stack(spot), units) for spot in load.pallets]
            entry["wrap"] = [handling.needs_wrapping(spot) for spot in load.pallets]
        elif result.plan.kind == "pallets":
            entry["wrap"] = [handling.needs_wrapping(load)]
        loads.append(entry)
    skus = {
        key: {"name": sku.name, "label": sku.label, "colour": sku.hue}
        for key, sku in instructor.skus.items()
    }
    return {"skus": skus, "loads": loads, "saving": _saving(result)}


def _steps(steps: Sequence[Step], units: Units) -> list[Json]:
    return [
        {"start": start, "end": end, "text": units.say(text), "notes": [*map(units.say, notes)]}
        for start, end, text, notes, _ in steps
    ]


def _securing(advice: Advice, units: Units) -> Json:
    return {
        "voids": [
            void._asdict() | {"size": void.size, "text": units.say(void_text(void))}
            for void in advice.voids
        ],
        "straps": [*map(units.say, strap_lines(advice.lashings))],
        "advice": [*map(units.say, advice.sentences)],
    }


def _saving(result: Result) -> Json | None:
    if not (saving := saving_of(result)):
        return None
    return {
        "load": saving.load,
        "stays": [{"sku": sku, "quantity": quantity} for sku, quantity in saving.stays.items()],
        "cost": saving.cost,
        "text": result.units.say(saving.text),
    }
