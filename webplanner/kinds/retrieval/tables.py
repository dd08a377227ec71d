"""The lists of a retrieval plan."""

from solvers.messages import Phrase
from solvers.retrieval.model import Pick, RetrievalProblem
from solvers.retrieval.tasks import Task, clocked
from webplanner.documents.tables import Cell, Column, Table
from webplanner.kinds.boxes.tables import described
from webplanner.kinds.retrieval.work import (
    Delivery,
    Retrieved,
    deliveries_by_store,
    ordered_by_store,
    tasks_by_warehouse,
)

FILL = Phrase("figure.order_fill", "Fill")
"""Of an order. Other languages have another word for a vehicle's."""


class Places:
    """The columns that say where a pallet stands. Faces and codes appear where a site has them."""

    def __init__(self, problem: RetrievalProblem) -> None:
        columns = {
            "location": any(pallet.location for pallet in problem.stock) and Column("Location"),
            "face": any(rack.faces > 1 for rack in problem.warehouses) and Column("Face"),
            "column": Column("Column"),
            "level": Column("Level"),
        }
        self.keys = [key for key, column in columns.items() if column]
        self.columns = [column for column in columns.values() if column]
        is_dated = any(pallet.best_before for pallet in problem.stock)
        self.date_columns = [Column("Best before")] if is_dated else []

    def cells(self, pick: Pick) -> list[Cell]:
        return [getattr(pick, key) for key in self.keys]

    def date_cells(self, task: Task) -> list[Cell]:
        return [task.best_before.isoformat() if task.best_before else None] * len(self.date_columns)


def tables(result: Retrieved) -> list[Table]:
    places = Places(result.problem)
    pick_columns = [Column("Warehouse"), *_pick_columns(places)]
    allocation_columns = [Column("Store"), *_allocation_columns(places)]
    lists = (
        Table("Pick list", pick_columns, _joined(pick_lists(result)), "pick-list"),
        Table("Allocation", allocation_columns, _joined(allocations(result)), "allocation"),
    )
    overview = cranes(result), stores(result), shortages(result)
    return [*(described(result, table) for table in lists), *overview]


def pick_lists(result: Retrieved) -> list[Table]:
    """One for each warehouse, titled by its name. A split pallet has a row for each store."""
    places = Places(result.problem)
    return [
        Table(
            name,
            _pick_columns(places),
            [row for trip, task in enumerate(tasks, 1) for row in _picks(places, trip, task)],
        )
        for name, tasks in tasks_by_warehouse(result).items()
    ]


def allocations(result: Retrieved) -> list[Table]:
    """One for each store, titled by its name."""
    places = Places(result.problem)
    return [
        Table(store, _allocation_columns(places), [_allocation(places, d) for d in deliveries])
        for store, deliveries in deliveries_by_store(result).items()
    ]


def cranes(result: Retrieved) -> Table:
    rows: list[tuple[Cell, ...]] = [
        (
            name,
            len(tasks),
            sum(task.whole for task in tasks),
            sum(task.pick.taken for task in tasks),
            *(round(seconds, 2) for seconds in (*clocked(tasks), clocked(tasks).total)),
        )
        for name, tasks in tasks_by_warehouse(result).items()
    ]
    columns = [
        *(Column("Warehouse"), Column("Pallets"), Column("Whole pallets"), Column("Items")),
        *(Column("Travel (s)"), Column("Forks (s)"), Column("Picking (s)"), Column("In all (s)")),
    ]
    return Table("Cranes", columns, rows)


def stores(result: Retrieved) -> Table:
    ordered, rows = ordered_by_store(result), []
    for store, deliveries in deliveries_by_store(result).items():
        wanted, gets = ordered[store], sum(delivery.items for delivery in deliveries)
        whole = sum(delivery.task.whole for delivery in deliveries)
        rows.append((store, wanted, gets, wanted - gets, whole, _fill(gets, wanted)))
    columns = [Column("Store"), Column("Ordered"), Column("Gets"), Column("Short")]
    return Table("Stores", [*columns, Column("Whole pallets"), Column(FILL(), share=True)], rows)


def shortages(result: Retrieved) -> Table:
    rows = [(entry.store, entry.sku, entry.quantity) for entry in result.plan.short]
    columns = Column("Store"), Column("SKU"), Column("Quantity")
    return described(result, Table("Short", columns, rows, "short"))


def _fill(gets: int, ordered: int) -> float:
    """Rounded down, as on the page, so that a store that lacks anything never reads 100%."""
    return 100 * gets // ordered / 100 if ordered else 1


def _pick_columns(places: Places) -> list[Column]:
    return [
        *(Column("Trip"), *places.columns, Column("SKU"), *places.date_columns, Column("Store")),
        *(Column("Quantity"), Column("Whole pallet"), Column("Goes back")),
    ]


def _picks(places: Places, trip: int, task: Task) -> list[tuple[Cell, ...]]:
    pick = task.pick
    pallet = trip, *places.cells(pick), pick.sku, *places.date_cells(task)
    # What goes back stands on the pallet's last row alone, so that the column adds up.
    backs = [None] * (len(pick.stores) - 1) + [task.left or None]
    return [
        (*pallet, share.store, share.quantity, task.whole, back)
        for share, back in zip(pick.stores, backs, strict=True)
    ]


def _allocation_columns(places: Places) -> list[Column]:
    return [
        *(Column("SKU"), *places.date_columns, Column("Quantity"), Column("Whole pallet")),
        *(Column("Warehouse"), Column("Trip"), *places.columns),
    ]


def _allocation(places: Places, delivery: Delivery) -> tuple[Cell, ...]:
    task, pick = delivery.task, delivery.task.pick
    source = pick.warehouse, delivery.trip, *places.cells(pick)
    return pick.sku, *places.date_cells(task), delivery.items, task.whole, *source


def _joined(parts: list[Table]) -> list[tuple[Cell, ...]]:
    return [(part.title, *row) for part in parts for row in part.rows]
