from collections import Counter

from solvers.dispatch.trace import trace, travelling_whole
from webplanner.documents.tables import Column, Table
from webplanner.kinds.boxes.tables import CHECKS, described
from webplanner.kinds.dispatch.parts import Dispatched, fetching, loading
from webplanner.kinds.retrieval import tables as retrieval
from webplanner.kinds.trucks import tables as trucks


def tables(result: Dispatched) -> list[Table]:
    boxes, *loads = trucks.tables(loading(result))
    return [
        _with_origins(result, boxes),
        *loads,
        *retrieval.tables(fetching(result)),
        described(result, destinations(result)),
        described(result, balance(result)),
    ]


def destinations(result: Dispatched) -> Table:
    """Where each rack pallet's items go."""
    picks, whole = result.plan.retrieval.picks, travelling_whole(result.plan)
    places = retrieval.Places(result.problem)
    counts = Counter(
        (box.pick, box.truck, box.pallet, box.line.store) for box in trace(result.plan)
    )
    rows = [
        (
            *(picks[pick].warehouse, *places.cells(picks[pick]), picks[pick].sku, count),
            *(store, truck, f"{truck}.{pallet}", pick in whole),
        )
        for (pick, truck, pallet, store), count in sorted(counts.items())
    ]
    columns = [
        *(Column("Warehouse"), *places.columns, Column("SKU"), Column("Quantity")),
        *(Column("Store"), Column("Truck"), Column("To pallet"), Column("Travels whole")),
    ]
    return Table("From cell to truck", columns, rows, "from-cell-to-truck")


def balance(result: Dispatched) -> Table:
    """Ordered = loaded + short + left behind."""
    plan = result.plan
    loaded = Counter((box.line.store, box.line.sku) for box in trace(plan))
    picked = {(line.store, line.sku): line.quantity for line in plan.lines}
    rows = [
        (*key, ordered, loaded[key], ordered - picked.get(key, 0), picked.get(key, 0) - loaded[key])
        for key, ordered in result.problem.ordered().items()
    ]
    columns = [Column("Store"), Column("SKU"), Column("Ordered"), Column("Loaded")]
    return Table("Orders", [*columns, Column("Short"), Column("Left behind")], rows)


def _with_origins(result: Dispatched, boxes: Table) -> Table:
    """With each box's store and rack cell, ahead of the columns that only some plans have."""
    picks, traced = result.plan.retrieval.picks, list(trace(result.plan))
    places = retrieval.Places(result.problem)
    columns = {
        "location": Column("From location"),
        "face": Column("From face"),
        "column": Column("From column"),
        "level": Column("From level"),
    }
    origins = [(pick.warehouse, *places.cells(pick)) for pick in picks]
    return boxes.with_columns(
        [Column("Store"), Column("From warehouse"), *(columns[key] for key in places.keys)],
        [(box.line.store, *origins[box.pick]) for box in traced],
        at=boxes.columns.index(CHECKS[-1]) + 1,
    )
