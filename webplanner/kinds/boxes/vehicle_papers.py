"""What the papers of a truck and of a container share: figures, floor plan, axles and securing."""

from collections.abc import Iterator, Sequence
from typing import Any

from solvers.messages import Phrase
from solvers.stacking.balance import centre_window, weight_limits
from solvers.stacking.checks.phrases import AXLE_GROUPS
from solvers.stacking.vehicle import Vehicle
from solvers.stacking.weighing import Leg, weigh
from webplanner.documents.figures import Figure
from webplanner.documents.paper import (
    Area,
    Block,
    Drawing,
    Drawings,
    Facts,
    Heading,
    Line,
    Listing,
    Mark,
    Note,
    Section,
    Target,
    Text,
)
from webplanner.documents.solids import rectangle
from webplanner.documents.tables import Column, Table, rounded_weight
from webplanner.kinds import Result
from webplanner.kinds.boxes import nouns
from webplanner.kinds.boxes.dock_tables import drop_table, void_table, weighbridge
from webplanner.kinds.boxes.securing import Advice, securing_advice, strap_lines
from webplanner.kinds.boxes.summary import FILL
from webplanner.kinds.boxes.tables import decks_in
from webplanner.kinds.wording import DOOR, FRONT, LISTED

AXLE_MARK = 0.06
"""How far an axle or a strap shows beside the floor, in widths of the vehicle."""
PLAN_HEIGHT = 170
IN_THE_BACKGROUND = "#c8c8c8"

SIZE = Phrase("paper.inside_size", "{size:size}")
FLOOR_USED = Phrase("figure.floor_used", "Floor used")
PAYLOAD = Phrase("figure.payload", "Payload")
OF_LIMIT = Phrase("figure.of_limit", "{weight:weight} of {limit:weight}")
KINGPIN = Phrase("paper.kingpin", "Kingpin")
FROM_ABOVE = Phrase("paper.from_above", "From above")
LEVEL_FROM_ABOVE = Phrase("paper.level_from_above", "Level {level}, from above")
SIDES = Phrase("paper.sides", "The left wall, as seen from the door, is the lower one.")
CENTRE = Phrase(
    "paper.centre",
    "The target marks the load's centre of gravity: {x:distance} from the front wall, "
    "and {y:distance} from the left.",
)
WINDOW = Phrase(
    "paper.window",
    "It must lie within the bracket, from {nearest:distance} to {furthest:distance}.",
)
SECURING = Phrase("paper.securing", "Securing advice")
VOIDS_LEGEND = Phrase("paper.voids_legend", "Voids are hatched, and show their size ({unit}).")
STRAPS_LEGEND = Phrase("paper.straps_legend", "Thick lines are straps, under how many are needed.")


class VehiclePapers:
    def __init__(self, result: Result) -> None:
        self.result, self.units = result, result.units
        self.legs, self.advice = weigh(result.problem, result.plan), securing_advice(result)

    def sheet(
        self, number: int, levels: Sequence[Sequence[Mark]], steps: Sequence[Block]
    ) -> Section:
        """`levels` draws the load on each floor, from the lowest."""
        load, legs = self.result.plan.loads[number - 1], self.legs[number - 1]
        vehicle = self.result.problem.carrier_of(load)
        plans = [
            self._floor_plan(vehicle, marks, legs[0] if level == 0 else None, level, len(levels))
            for level, marks in enumerate(levels)
        ]
        blocks = [
            Facts([*self._facts(vehicle, load)]),
            Drawings(plans[::-1], max_height=PLAN_HEIGHT),
            Listing(weighbridge(self.result, legs, vehicle.rig)),
            *steps,
            Listing(drop_table(self.result, number), ticks=True),
            *self._securing(vehicle, self.advice[number - 1]),
        ]
        name = load.type or self.result.labels.get("vehicle") or vehicle.name
        size = SIZE(size=(vehicle.length, vehicle.width, vehicle.height))
        title = nouns.carriers_of(self.result).numbered(number=number)
        return Section(title, blocks, LISTED(parts=[*filter(None, (name, size))]))

    def _facts(self, vehicle: Vehicle, load: Any) -> Iterator[Figure]:
        metrics = load.metrics
        if "pallets" in metrics:
            yield Figure(nouns.PALLETS.many, decks_in(load))
        if metrics.get("bare"):
            yield Figure(nouns.STACKS, metrics["bare"])
        yield Figure(nouns.pieces_of(self.result).many, metrics["boxes"])
        yield Figure(FILL, metrics["fill"], "share", decimals=1)
        yield Figure(FLOOR_USED, metrics["loading_metres"] * 1000, "distance")
        if metrics["weight"] and vehicle.max_weight:
            weights = (
                rounded_weight(kg, self.units) for kg in (metrics["weight"], vehicle.max_weight)
            )
            yield Figure(PAYLOAD, OF_LIMIT(weight=next(weights), limit=next(weights)))
        elif metrics["weight"]:
            yield Figure(PAYLOAD, metrics["weight"], "weight")
        if vehicle.door:
            yield Figure(DOOR, SIZE(size=vehicle.opening))

    def _floor_plan(
        self, vehicle: Vehicle, load: Sequence[Mark], leg: Leg | None, level: int, levels: int
    ) -> Drawing:
        marks, legend = [*_axles(vehicle), *_outline(vehicle, load)], [SIDES()] * (level == 0)
        if leg and (centre := leg.centre):
            # Beside the floor, where it hides no label.
            y, out = -3 * vehicle.width * AXLE_MARK, vehicle.width * AXLE_MARK
            legend.append(CENTRE(x=centre[0], y=centre[1]))
            nearest, furthest = centre_window(weight_limits(vehicle).departure, leg.weight)
            if nearest <= furthest and (nearest > 0 or furthest < vehicle.length):
                nearest, furthest = max(0, nearest), min(vehicle.length, furthest)
                legend.append(WINDOW(nearest=nearest, furthest=furthest))
                bracket = [(nearest, y + out), (nearest, y), (furthest, y), (furthest, y + out)]
                marks.append(Line(bracket, weight=1.2))
            marks += [Line([(centre[0], y - out), (centre[0], 0)]), Target((centre[0], y))]
        return Drawing(marks, _caption(level, levels), " ".join(map(self.units.say, legend)))

    def _securing(self, vehicle: Vehicle, advice: Advice | None) -> Iterator[Block]:
        if not advice:
            return
        yield Heading(SECURING())
        if advice.voids or advice.lashings:
            levels = sorted({unit.level for unit in advice.units}, reverse=True)
            drawings = [self._voids(vehicle, advice, level, levels[0] + 1) for level in levels]
            yield Drawings(drawings, max_height=PLAN_HEIGHT)
        yield Text(" ".join(map(self.units.say, advice.sentences)))
        yield Listing(void_table(advice), ticks=True)
        lines = [[line] for line in strap_lines(advice.lashings)]
        yield Listing(Table("Straps (advice)", [Column("How many, and where")], lines), ticks=True)

    def _voids(self, vehicle: Vehicle, advice: Advice, level: int, levels: int) -> Drawing:
        out, length = vehicle.width * AXLE_MARK, self.units.length
        voids = [void for void in advice.voids if void.level == level]
        marks: list[Mark] = [
            Area(rectangle(*unit[:4]), IN_THE_BACKGROUND, faint=True)
            for unit in advice.units
            if unit.level == level
        ]
        marks += [Area(rectangle(*void[2:]), faint=True, hatched=True) for void in voids]
        rows = [lashing for lashing in advice.lashings if lashing.level == level]
        for lashing in rows:
            x = lashing.x + lashing.dx / 2
            marks.append(Line([(x, -out), (x, vehicle.width + out)], weight=2))
            marks.append(Note((x, vehicle.width + out), str(lashing.straps), "above"))
        # A hole is a void both ways, so the two sizes stand apart.
        marks += [
            Note((x + dx / 2, y + dy * (0.7 if way == "along" else 0.3)), size, backed=True)
            for void in voids
            for way, _, x, y, dx, dy, size in [(*void, length.number(void.size))]
        ]
        caption = _caption(level, levels) if levels > 1 else ""
        legend = [VOIDS_LEGEND(unit=length.symbol)] * bool(voids) + [STRAPS_LEGEND()] * bool(rows)
        return Drawing(_outline(vehicle, marks), caption, " ".join(map(self.units.say, legend)))


def _caption(level: int, levels: int) -> str:
    return LEVEL_FROM_ABOVE(level=level + 1) if levels > 1 else FROM_ABOVE()


def _axles(vehicle: Vehicle) -> Iterator[Mark]:
    places = [
        (axle.position, AXLE_GROUPS[group])
        for axle, group in zip(vehicle.axles or (), ("front", "rear"), strict=False)
    ]
    if rig := vehicle.rig:
        places += [(rig.kingpin, KINGPIN), (rig.trailer_axles, AXLE_GROUPS["trailer"])]
    out = vehicle.width * AXLE_MARK
    for x, name in places:
        yield Line([(x, -out), (x, vehicle.width + out)], weight=4)
        yield Note((x, vehicle.width + out), name(), "above")


def _outline(vehicle: Vehicle, load: Sequence[Mark]) -> list[Mark]:
    """From above, with the front wall on the left, and the door open on the right."""
    length, width = vehicle.length, vehicle.width
    post = (width - vehicle.opening[0]) / 2
    walls = [
        (length, post),
        (length, 0),
        (0, 0),
        (0, width),
        (length, width),
        (length, width - post),
    ]
    return [
        Area(rectangle(0, 0, length, width), "#ffffff", faint=True),
        *load,
        Line(walls, weight=1.6),
        Line([(length, post), (length, width - post)], dashed=True),
        Note((0, width / 2), FRONT(), "left"),
        Note((length, width / 2), DOOR(), "right"),
    ]
