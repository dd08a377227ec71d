"""The tables of every plan of boxes."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from solvers.pallets.model import Pallet
from solvers.stacking.model import Box, Stack
from solvers.trucks.model import TruckLoad
from webplanner.documents.tables import Cell, Column, Table, cell_word
from webplanner.kinds import Result
from webplanner.kinds.boxes import handling
from webplanner.kinds.boxes.nouns import CARTONS, PALLETS, STACKS, Carriers, carriers_of, pieces_of
from webplanner.kinds.boxes.skus import Sku, descriptions_of, skus_of
from webplanner.kinds.boxes.summary import has_prices
from webplanner.kinds.wording import LISTED

Stacks = Mapping[tuple[int, ...], Stack]
"""In loading order, by their numbers: (3,) is pallet or container 3, (2, 5) truck 2's pallet 5."""

SKU, QUANTITY, STOP_NAME = Column("SKU"), Column("Quantity"), Column("Stop name")
DESCRIPTION, GROUP, PACKING = Column("Description"), Column("Group"), Column("Packing")
TYPE, FILL = Column("Equipment"), Column("Fill", share=True)
HEIGHT, GROSS_WEIGHT = Column("Overall height", "length"), Column("Gross weight", "weight")
TIPPING, WRAP = Column("Tipping angle (°)"), Column("Wrap")
PLACING = (
    Column("Order"),
    Column("Layer"),
    *(Column(axis, "length") for axis in ("X", "Y", "Z", "DX", "DY", "DZ")),
)
# Under the headers of a box list, so that the table imports again.
BOX = (
    Column("Length", "length"),
    Column("Width", "length"),
    Column("Height", "length"),
    Column("Weight", "weight"),
    Column("Sides up"),
    Column("Max top load", "weight"),
    Column("Open top"),
    Column("Stop"),
    STOP_NAME,
)
CHECKS = (Column("Support", share=True), Column("Carries", "weight"))
WHERE_SET = {
    "description": DESCRIPTION,
    "packing": PACKING,
    "group": GROUP,
    "diameter": Column("Diameter", "length"),
    "fragile": Column("Fragile"),
    "turn": Column("May turn"),
    "floor_only": Column("Floor only"),
    "priority": Column("Priority"),
    "palletize": Column("Palletize"),
}
"""Fields of a box that get a column, after all others, in a plan where some box sets them."""


def box_tables(
    result: Result, places: Sequence[Column], stacks: Stacks, *more: Table
) -> list[Table]:
    """`places` heads the numbers of a stack, such as its truck and its pallet."""
    skus = skus_of(result)
    contents: list[tuple[Cell, ...]] = [
        (*numbers, name, count)
        for numbers, stack in stacks.items()
        for name, count in Counter(skus[box.sku].name for box in stack.boxes).items()
    ]
    return [
        _boxes(result, places, stacks, skus),
        *more,
        described(result, Table("Contents", (*places, SKU, QUANTITY), contents)),
        totals(result),
        left_behind(result),
    ]


def totals(result: Result) -> Table:
    """By SKU, over all stops: what to fetch before the work begins."""
    skus = skus_of(result)
    placed = Counter(box.sku for stack in result.plan.stacks for box in stack.boxes)
    left: Counter[str] = Counter()
    for entry in result.plan.unplaced:
        left[entry.sku] += entry.quantity
    lines: dict[str, list[Sku]] = {}
    for key, sku in skus.items():
        if placed[key] or left[key]:
            lines.setdefault(sku.name, []).append(sku)
    rows = []
    for name, own in lines.items():
        boxes = [sku.box for sku in own]
        groups = list(dict.fromkeys(box.group for box in boxes if box.group))
        marks = list(dict.fromkeys(mark for box in boxes for mark in handling.marks(box)))
        rows.append(
            (
                *(name, own[0].label if own[0].label != name else None),
                next((box.description for box in boxes if box.description), None),
                *(handling.packing_of(boxes[0]), listed(groups)),
                sum(placed[box.sku] for box in boxes),
                sum(left[box.sku] for box in boxes) or None,
                sum(placed[box.sku] * (box.weight or 0) for box in boxes) or None,
                listed(marks),
            )
        )
    columns = (
        *(SKU, Column("Drawn as"), DESCRIPTION, PACKING, GROUP, QUANTITY),
        *(Column("Left behind"), Column("Total weight", "weight"), Column("Note")),
    )
    return Table("Totals by SKU", columns, rows)


def left_behind(result: Result) -> Table:
    rows = [(entry.sku, entry.quantity, entry.why) for entry in result.plan.unplaced]
    return described(result, Table("Left behind", (SKU, QUANTITY, Column("Reason")), rows))


def described(result: Result, table: Table) -> Table:
    """With a last column that says what each row's SKU is, in a plan that describes any."""
    if not (known := descriptions_of(result)):
        return table
    at = table.columns.index(SKU)
    return table.with_columns([DESCRIPTION], [[known.get(str(row[at]))] for row in table.rows])


def listed(parts: Sequence[str]) -> str | None:
    return LISTED(parts=parts) if parts else None


def deck_of(result: Result, stack: Stack) -> Pallet | None:
    """What a stack is built on: None for loose boxes, and for units that ride as they are."""
    if result.plan.kind == "pallets":
        return result.problem.carrier_of(stack)
    return None if getattr(stack, "bare", True) else result.problem.pallet


def decks_in(truck: TruckLoad) -> int:
    return sum(not spot.bare for spot in truck.pallets)


def stop_names(result: Result, stacks: Sequence[Stack]) -> list[str | None]:
    """Where each stack goes; None in a plan with one stop that has no name."""
    stops = {box.sku: box.stop for box in result.problem.boxes}
    if set(stops.values()) <= {1} and not result.labels.get("stops"):
        return [None] * len(stacks)
    visited = (sorted({stops[box.sku] for box in stack.boxes}) for stack in stacks)
    return [", ".join(map(result.stop_name, numbers)) for numbers in visited]


def overall_height(stack: Stack, deck: Pallet | None) -> float:
    return stack.metrics.get("height", 0) + (deck.deck_height if deck else 0)


def gross_weight(stack: Stack, deck: Pallet | None) -> float:
    return stack.metrics.get("weight", 0) + (deck.tare if deck else 0)


def pallet_table(result: Result, places: Sequence[Column], stacks: Stacks) -> Table:
    stops = stop_names(result, list(stacks.values()))
    rows = [
        (
            *(*numbers, stop, len(stack.boxes)),
            *(overall_height(stack, deck), gross_weight(stack, deck) or None),
            stack.metrics.get("fill") if deck else None,
        )
        for (numbers, stack), stop in zip(stacks.items(), stops, strict=True)
        for deck in [deck_of(result, stack)]
    ]
    columns = (*places, STOP_NAME, Column("Boxes"), HEIGHT, GROSS_WEIGHT, FILL)
    return Table("Pallets", columns, rows)


def with_pallet_details(table: Table, stacks: Stacks) -> Table:
    """The columns that only some plans have, on the right of a table with a row for each stack."""
    details: dict[Column, Callable[[Any], Cell]] = {
        TYPE: lambda stack: stack.type,
        Column("Rides as it is"): lambda stack: getattr(stack, "bare", False) or None,
        TIPPING: handling.tipping_angle,
        WRAP: lambda stack: handling.needs_wrapping(stack) or None,
    }
    return _with_known(table, details, list(stacks.values()))


def vehicle_table(result: Result, nouns: Carriers | None = None) -> Table:
    """Each vehicle's own figures. Its axles carry the payload's part, as its limits are stated."""
    nouns, loads = nouns or carriers_of(result), result.plan.loads

    def metric(name: str, scale: float = 1) -> Callable[[Any], Cell]:
        return lambda load: load.metrics[name] * scale if name in load.metrics else None

    priced, in_cartons = has_prices(result), nouns is CARTONS
    figures = {
        Column(PALLETS.many()): decks_in if result.plan.kind == "trucks" else metric("pallets"),
        Column(STACKS()): lambda load: load.metrics.get("bare") or None,
        Column(pieces_of(result).many()): metric("boxes"),
        Column("Weight", "weight") if in_cartons else Column("Payload", "weight"): metric("weight"),
        FILL: metric("fill"),
        Column("Front axle", "weight"): metric("front_axle"),
        Column("Rear axle", "weight"): metric("rear_axle"),
        Column("Floor used", "distance"): metric("" if in_cartons else "loading_metres", 1000),
        TYPE: lambda load: load.type,
        Column("Cost"): lambda load: result.problem.carrier_of(load).cost if priced else None,
    }
    numbers = [(number,) for number in range(1, len(loads) + 1)]
    return _with_known(Table(nouns.many(), [Column(nouns.one())], numbers), figures, loads)


def _with_known(
    table: Table, cell_of: Mapping[Column, Callable[[Any], Cell]], loads: Sequence[Any]
) -> Table:
    cells = {column: [*map(cell, loads)] for column, cell in cell_of.items()}
    known = {column: own for column, own in cells.items() if any(c is not None for c in own)}
    return table.with_columns([*known], [*zip(*known.values(), strict=True)]) if known else table


def _boxes(
    result: Result, places: Sequence[Column], stacks: Stacks, skus: Mapping[str, Sku]
) -> Table:
    fields = [
        name
        for name in WHERE_SET
        if any(getattr(box, name) != Box.model_fields[name].default for box in result.problem.boxes)
    ]
    columns = [Column("Step"), SKU, *places, *PLACING, *BOX, *CHECKS]
    columns += [WHERE_SET[name] for name in fields] + [TYPE] * result.problem.names_its_types
    return Table("Boxes", columns, list(_box_rows(result, stacks, skus, fields)))


def _property(box: Box, name: str) -> Cell:
    return cell_word(box.packing) if name == "packing" and box.packing else getattr(box, name)


def _box_rows(
    result: Result, stacks: Stacks, skus: Mapping[str, Sku], fields: Sequence[str]
) -> Iterator[tuple[Cell, ...]]:
    listing = {
        box.sku: (
            *((None, None) if box.diameter else (box.length, box.width)),
            *(box.height, box.weight, ", ".join(map(cell_word, box.vertical))),
            *(box.max_top_load, box.open_top, box.stop, result.stop_name(box.stop)),
        )
        for box in result.problem.boxes
    }
    extras = {box.sku: [_property(box, name) for name in fields] for box in result.problem.boxes}
    step = 0
    for numbers, stack in stacks.items():
        carrier = [result.plan.loads[numbers[0] - 1].type] * result.problem.names_its_types
        for order, box in enumerate(stack.boxes, start=1):
            step += 1
            placing = order, box.layer, box.x, box.y, box.z, box.dx, box.dy, box.dz
            checks = box.support, box.top_load
            yield (
                *(step, skus[box.sku].name, *numbers, *placing),
                *(*listing[box.sku], *checks, *extras[box.sku], *carrier),
            )
