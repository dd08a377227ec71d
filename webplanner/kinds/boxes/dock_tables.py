"""The tables that a driver and a dock's foreman need: weighbridge, securing and checks."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby

from solvers.messages import Message, Phrase
from solvers.stacking.checks.phrases import AXLE_GROUPS
from solvers.stacking.vehicle import Rig
from solvers.stacking.weighing import AxleLoad, Leg, weigh
from webplanner.documents.tables import Cell, Column, Table
from webplanner.kinds import Result, review_of
from webplanner.kinds.boxes.nouns import carriers_of, pallet_number, pieces_of
from webplanner.kinds.boxes.securing import Advice, securing_advice
from webplanner.kinds.boxes.tables import GROSS_WEIGHT, STOP_NAME, deck_of, listed

LEAVING = Phrase("leg.leaving", "Leaving the yard")
AFTER = Phrase("leg.after", "After {stop}")
UNLOADING = Phrase("paper.unloading", "What comes off at each stop")
LIMIT = Phrase("leg.limit", "Limit")
PAYLOAD_ONLY = Phrase("axle.payload_only", "{group}, payload only")
ON_KINGPIN = Phrase("axle.on_kingpin", "Payload on the kingpin")
OVER = Phrase("axle.over", "{group} {excess:weight} over")
UNDER = Phrase("axle.under", "{group} {lack:weight} under its least")

VOID_ALONG, VOID_ACROSS = Phrase("void.along", "Lengthwise"), Phrase("void.across", "Across")
BRAKING = Phrase("straps.forward", "Forward")
BENDS = Phrase("straps.otherwise", "Sideways or back")
PASSED = Phrase("check.row_passed", "Passed")
NOT_CHECKED = Phrase("check.row_unchecked", "Not checked")
WARNING = Phrase("check.row_warning", "Warning")

FROM_FRONT, FROM_LEFT = Column("From front", "length"), Column("From left", "length")
LEVEL = Column("Level")


def check_table(result: Result, passed_only: bool = False) -> Table:
    found = review_of(result)
    outcome = None if passed_only else PASSED()
    rows: list[tuple[Cell, ...]] = [(c.title, outcome, c.finding, c.used) for c in found.passed]
    if not passed_only:
        rows += [(None, NOT_CHECKED(), message, None) for message in found.unchecked]
        rows += [(None, WARNING(), message, None) for message in found.warnings]
    titles = Column("Check"), Column("Outcome"), Column("Finding")
    columns = (*titles, Column("Limit used", share=True))
    return Table("Checks passed", columns, rows) if passed_only else Table("Checks", columns, rows)


def vehicle_tables(result: Result) -> list[Table]:
    """For the workbook, with the rows of all vehicles."""
    advice = securing_advice(result)
    weighings: list[Sequence[Sequence[Cell]]] = [
        [
            (leg_name(result, leg), group_name(axle), axle.load, axle.least or None, axle.most)
            for leg in legs
            for axle in leg.axles
        ]
        for legs in weigh(result.problem, result.plan)
    ]
    weights = Column("Load", "weight"), Column("Least", "weight"), Column("Most", "weight")
    columns = (Column("Leg"), Column("Axle group"), *weights)
    return [
        _joined(result, [Table("Weighbridge", columns, rows) for rows in weighings or [[]]]),
        _joined(result, [void_table(each) for each in advice or [None]]),
        _joined(result, [strap_table(each) for each in advice or [None]]),
    ]


def weighbridge(result: Result, legs: Sequence[Leg], rig: Rig | None = None) -> Table:
    """For one vehicle: a column for each axle group, a row for each leg, then the limits."""
    groups = legs[0].axles
    rows: list[tuple[Cell, ...]] = [
        (leg_name(result, leg), leg.weight, kingpin, *(axle.load for axle in leg.axles), note)
        for leg in legs
        for kingpin in [leg.on_kingpin(rig) if rig else None]
        for note in [listed([*_breaches(leg)])]
    ]
    rows.append((LIMIT(), None, None, *(axle.most for axle in groups), None))
    weights = (Column(group_name(axle), "weight") for axle in groups)
    payloads = Column("Payload", "weight"), Column(ON_KINGPIN(), "weight")
    columns = (Column("Leg"), *payloads, *weights, Column("Note"))
    return Table("Weighbridge", columns, rows if groups and legs[0].weight else [])


def drop_table(result: Result, number: int) -> Table:
    """For the driver of one vehicle: what comes off at each stop. Empty for a plan of one stop."""
    load, boxes = result.plan.loads[number - 1], {box.sku: box for box in result.problem.boxes}
    counts, decks = Counter[int](), Counter[int]()
    weights: dict[int, float] = defaultdict(float)
    pallets: dict[int, list[int]] = defaultdict(list)
    for order, stack in enumerate(getattr(load, "pallets", [load]), start=1):
        goods = [boxes[placed.sku] for placed in stack.boxes]
        for box in goods:
            counts[box.stop] += 1
            weights[box.stop] += box.weight or 0
        if goods and stack is not load:
            pallets[goods[0].stop].append(order)
        if goods and (deck := deck_of(result, stack)):
            decks[goods[0].stop] += 1
            weights[goods[0].stop] += deck.tare
    rows = [
        (
            *(result.stop_name(stop), listed([*_spans(number, pallets[stop])])),
            *(decks[stop] or None, counts[stop], weights[stop] or None),
        )
        for stop in sorted(counts)
    ]
    pieces = Column(pieces_of(result).many())
    columns = STOP_NAME, Column("No."), Column("Pallets"), pieces, GROSS_WEIGHT
    has_stops = len({box.stop for box in boxes.values()}) > 1
    return Table(UNLOADING(), columns, rows if has_stops else [])


def _spans(truck: int, orders: Sequence[int]) -> Iterator[str]:
    """Such as "1.5–1.11"."""
    for _, run in groupby(enumerate(orders), lambda entry: entry[1] - entry[0]):
        own = [order for _, order in run]
        yield "–".join(pallet_number((truck, order)) for order in sorted({own[0], own[-1]}))


def void_table(advice: Advice | None) -> Table:
    voids = advice.voids if advice else []
    has_levels = any(void.level for void in voids)
    rows = [
        (
            *((VOID_ALONG if void.way == "along" else VOID_ACROSS)(), void.size),
            *(void.level + 1 if has_levels else None, void.x, void.y),
        )
        for void in voids
    ]
    columns = Column("Void"), Column("Gap", "length"), LEVEL, FROM_FRONT, FROM_LEFT
    return Table("Voids", columns, rows)


def strap_table(advice: Advice | None) -> Table:
    lashings = advice.lashings if advice else []
    has_levels = any(each.level for each in lashings)
    rows = [
        (
            *((BRAKING if each.forward else BENDS)(), each.straps),
            *(each.level + 1 if has_levels else None, each.x, each.weight, round(each.angle)),
        )
        for each in lashings
    ]
    columns = (
        *(Column("Row could slide"), Column("Straps"), LEVEL, FROM_FRONT),
        *(Column("Weight held", "weight"), Column("Strap angle (°)")),
    )
    return Table("Straps (advice)", columns, rows)


def leg_name(result: Result, leg: Leg) -> Message:
    return LEAVING() if leg.after_stop is None else AFTER(stop=result.stop_name(leg.after_stop))


def group_name(axle: AxleLoad) -> Message:
    name = AXLE_GROUPS[axle.group]()
    return PAYLOAD_ONLY(group=name) if axle.payload_only else name


def _breaches(leg: Leg) -> Iterator[Message]:
    for axle in leg.axles:
        if axle.is_over and axle.most is not None:
            yield OVER(group=AXLE_GROUPS[axle.group](), excess=round(axle.load - axle.most) or 1)
        if axle.is_under and axle.least is not None:
            yield UNDER(group=AXLE_GROUPS[axle.group](), lack=round(axle.least - axle.load) or 1)


def _joined(result: Result, tables: Sequence[Table]) -> Table:
    rows = [(number, *row) for number, table in enumerate(tables, start=1) for row in table.rows]
    return Table(tables[0].title, (Column(carriers_of(result).one()), *tables[0].columns), rows)
