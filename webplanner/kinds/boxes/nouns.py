"""What a plan calls its carriers and its pieces. Each has whole sentences of its own."""

from typing import NamedTuple

from solvers.messages import Phrase
from webplanner.kinds import Result


class Carriers(NamedTuple):
    one: Phrase
    """Heads a column of their numbers."""
    many: Phrase
    """Heads their table."""
    numbered: Phrase
    counted: Phrase
    fewest: Phrase
    at_least: Phrase


class Pieces(NamedTuple):
    many: Phrase
    counted: Phrase
    left_behind: Phrase


PALLETS = Carriers(
    Phrase("pallet.one", "Pallet"),
    Phrase("pallet.many", "Pallets"),
    Phrase("pallet.numbered", "Pallet {number}"),
    Phrase("pallet.counted", "{count:count} pallet", "{count:count} pallets"),
    Phrase("pallet.fewest", "No plan can use fewer pallets."),
    Phrase("pallet.at_least", "No plan can use fewer than {count:count} pallets."),
)
TRUCKS = Carriers(
    Phrase("truck.one", "Truck"),
    Phrase("truck.many", "Trucks"),
    Phrase("truck.numbered", "Truck {number}"),
    Phrase("truck.counted", "{count:count} truck", "{count:count} trucks"),
    Phrase("truck.fewest", "No plan can use fewer trucks."),
    Phrase("truck.at_least", "No plan can use fewer than {count:count} trucks."),
)
CONTAINERS = Carriers(
    Phrase("container.one", "Container"),
    Phrase("container.many", "Containers"),
    Phrase("container.numbered", "Container {number}"),
    Phrase("container.counted", "{count:count} container", "{count:count} containers"),
    Phrase("container.fewest", "No plan can use fewer containers."),
    Phrase("container.at_least", "No plan can use fewer than {count:count} containers."),
)
VEHICLES = Carriers(
    Phrase("vehicle.one", "Vehicle"),
    Phrase("vehicle.many", "Vehicles"),
    Phrase("vehicle.numbered", "Vehicle {number}"),
    Phrase("vehicle.counted", "{count:count} vehicle", "{count:count} vehicles"),
    Phrase("vehicle.fewest", "No plan can use fewer vehicles."),
    Phrase("vehicle.at_least", "No plan can use fewer than {count:count} vehicles."),
)
CARTONS = Carriers(
    Phrase("carton.one", "Carton"),
    Phrase("carton.many", "Cartons"),
    Phrase("carton.numbered", "Carton {number}"),
    Phrase("carton.counted", "{count:count} carton", "{count:count} cartons"),
    Phrase("carton.fewest", "No plan can use fewer cartons."),
    Phrase("carton.at_least", "No plan can use fewer than {count:count} cartons."),
)

BOXES = Pieces(
    Phrase("box.many", "Boxes"),
    Phrase("box.counted", "{count:count} box", "{count:count} boxes"),
    Phrase(
        "box.left_behind",
        "{answer}, {count:count} box left behind",
        "{answer}, {count:count} boxes left behind",
    ),
)
READY_PALLETS = Pieces(
    PALLETS.many,
    PALLETS.counted,
    Phrase(
        "pallet.left_behind",
        "{answer}, {count:count} pallet left behind",
        "{answer}, {count:count} pallets left behind",
    ),
)
ITEMS = Pieces(
    Phrase("item.many", "Items"),
    Phrase("item.counted", "{count:count} item", "{count:count} items"),
    Phrase(
        "item.left_behind",
        "{answer}, {count:count} item not packed",
        "{answer}, {count:count} items not packed",
    ),
)
STACKS = Phrase("stack.many", "Stacks")
STACK = Phrase("stack.numbered", "Stack {number}")


def carriers_of(result: Result) -> Carriers:
    if result.plan.kind != "containers":
        return TRUCKS if result.plan.kind == "trucks" else PALLETS
    bodies = {
        vehicle.body or ("trailer" if vehicle.rig else "container")
        for vehicle in result.problem.carriers
    }
    if bodies == {"carton"}:
        return CARTONS
    ready_made = result.labels.get("ready_pallets")
    return CONTAINERS if bodies == {"container"} and not ready_made else VEHICLES


def pieces_of(result: Result) -> Pieces:
    """Ready-made pallets are planned as boxes in containers, but must not be called that."""
    if carriers_of(result) is CARTONS:
        return ITEMS
    ready_made = result.plan.kind == "containers" and result.labels.get("ready_pallets")
    return READY_PALLETS if ready_made else BOXES


def pallet_number(numbers: tuple[int | str, ...]) -> str:
    """Such as "5", or "2.5" for the fifth into truck 2."""
    return ".".join(map(str, numbers))
