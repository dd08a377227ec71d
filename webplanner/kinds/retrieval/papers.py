"""A pick list for each warehouse, under a drawing of its rack, then each store's allocation."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from math import ceil

from solvers.messages import Phrase
from solvers.retrieval.model import Warehouse
from solvers.retrieval.tasks import Task, clocked
from webplanner.documents.figures import Figure
from webplanner.documents.paper import (
    Area,
    Drawing,
    Drawings,
    Label,
    Labels,
    Line,
    Listing,
    Mark,
    Note,
    Section,
)
from webplanner.documents.solids import rectangle
from webplanner.documents.tables import Table
from webplanner.kinds.boxes.nouns import ITEMS
from webplanner.kinds.boxes.tables import DESCRIPTION, described
from webplanner.kinds.retrieval import tables
from webplanner.kinds.retrieval.summary import WHOLE_PALLETS
from webplanner.kinds.retrieval.work import (
    Delivery,
    Retrieved,
    deliveries_by_store,
    duration,
    store_colours,
    tasks_by_warehouse,
)
from webplanner.kinds.wording import TIMES

MOST_RULINGS = 30
LEVEL_HEIGHT, LEAST_HEIGHT, MOST_HEIGHT = 28, 130, 300
"""Of a face's drawing, in points. A low rack leaves the page to its pick list."""
SHARED = "#c8c8c8"
"""The colour of a pallet that goes to several stores."""
CELL_NUMBERS = ("Face", "Column", "Level")

STORE, STORE_LABELS = Phrase("paper.store", "Store"), Phrase("paper.store_labels", "Store labels")
RACK_LEGEND = Phrase(
    "paper.rack_legend",
    "The crane's home is at the bottom left. Cells of {cell:size}.",
)
CRANE_WORK = Phrase(
    "paper.crane_work",
    "{count:count} pallet, {time} of work",
    "{count:count} pallets, {time} of work",
)
FACE, SPLIT = Phrase("paper.face", "Face {face}"), Phrase("paper.split_pallet", "Split")
ALLOCATION = Phrase("paper.allocation", "Allocation")
PICK_LIST = Phrase("paper.pick_list", "Pick list")
FROM_LOCATIONS = Phrase("paper.from_locations", "{goods} from {locations:list}")


def papers(result: Retrieved) -> list[Section]:
    overview = tables.cranes(result), tables.stores(result), tables.shortages(result)
    sections = [Section("", [Listing(table) for table in overview if table.rows])]
    if not result.plan.picks:
        return sections
    allocations = [
        Section(table.title, [to_tick(result, table, ALLOCATION())], STORE())
        for table in tables.allocations(result)
        if table.rows
    ]
    labels = [_label(store, gets) for store, gets in deliveries_by_store(result).items() if gets]
    return [
        *sections,
        *pick_lists(result),
        *allocations,
        Section(STORE_LABELS(), [Labels(labels)]),
    ]


def pick_lists(result: Retrieved) -> Iterator[Section]:
    colours, by_warehouse = store_colours(result), tasks_by_warehouse(result).values()
    racks = zip(result.problem.warehouses, by_warehouse, tables.pick_lists(result), strict=True)
    for rack, tasks, table in racks:
        if tasks:
            faces = sorted({task.pick.face for task in tasks})
            legend = RACK_LEGEND(cell=(rack.cell_width, rack.cell_height))
            drawings = [
                Drawing(
                    [*_grid(rack), *_trips(rack, face, tasks, colours)],
                    caption=FACE(face=face) if rack.faces > 1 else "",
                    legend=legend if face == faces[-1] else "",
                )
                for face in faces
            ]
            height = min(MOST_HEIGHT, max(LEAST_HEIGHT, rack.levels * LEVEL_HEIGHT))
            yield Section(
                rack.name,
                [Drawings(drawings, max_height=height), to_tick(result, table, PICK_LIST())],
                CRANE_WORK(count=len(tasks), time=duration(clocked(tasks).total)),
            )


def to_tick(result: Retrieved, table: Table, title: str) -> Listing:
    """A list for the picker: with what each SKU is, and a cell's code instead of its numbers."""
    table = described(result, table)
    titles = [column.title for column in table.columns]
    is_coded = "Location" in titles and all(row[titles.index("Location")] for row in table.rows)
    order = [at for at, name in enumerate(titles) if not (is_coded and name in CELL_NUMBERS)]
    if table.columns[-1] == DESCRIPTION:
        order.insert(order.index(titles.index("SKU")) + 1, order.pop())
    rows = [[row[at] for at in order] for row in table.rows]
    return Listing(Table(title, [table.columns[at] for at in order], rows), ticks=True)


def _grid(rack: Warehouse) -> Iterator[Mark]:
    width, height = rack.cell_width, rack.cell_height
    length, top = rack.columns * width, rack.levels * height
    yield Area(rectangle(0, 0, length, top))
    for column in range(0, rack.columns, ceil(rack.columns / MOST_RULINGS)):
        yield Line([(column * width, 0), (column * width, top)], weight=0.15)
        yield Note(((column + 0.5) * width, 0), str(column + 1), "below")
    for level in range(0, rack.levels, ceil(rack.levels / MOST_RULINGS)):
        yield Line([(0, level * height), (length, level * height)], weight=0.15)
        yield Note((0, (level + 0.5) * height), str(level + 1), "left")


def _trips(
    rack: Warehouse, face: int, tasks: list[Task], colours: dict[str, str]
) -> Iterator[Mark]:
    width, height = rack.cell_width, rack.cell_height
    for trip, task in enumerate(tasks, 1):
        pick = task.pick
        if pick.face == face:
            cell = rectangle((pick.column - 1) * width, (pick.level - 1) * height, width, height)
            store, *others = (share.store for share in pick.stores)
            colour, whose = (SHARED, SPLIT()) if others else (colours[store], store)
            yield Area(cell, colour, str(trip), whose)


def _label(store: str, deliveries: list[Delivery]) -> Label:
    items: Counter[str] = Counter()
    codes: dict[str, list[str]] = defaultdict(list)
    for delivery in deliveries:
        items[delivery.task.pick.sku] += delivery.items
        codes[delivery.task.pick.sku] += filter(None, [delivery.task.pick.location])
    whole = sum(delivery.task.whole for delivery in deliveries)
    facts = Figure(ITEMS.many, items.total()), Figure(WHOLE_PALLETS, whole)
    goods = {sku: TIMES(count=count, name=sku) for sku, count in items.items()}
    lines = [
        FROM_LOCATIONS(goods=line, locations=codes[sku]) if codes[sku] else line
        for sku, line in goods.items()
    ]
    return Label(store, facts=facts, lines=lines)
