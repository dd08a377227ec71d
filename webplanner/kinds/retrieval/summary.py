import math
from collections import defaultdict

from webplanner.kinds import Figures, Summary, counted
from webplanner.kinds.retrieval.work import Retrieved, duration, tasks_by_warehouse
from webplanner.kinds.wording import WARNINGS_SHOWN

STORES_NAMED = 5


def summary(result: Retrieved) -> Summary:
    return Summary(_answer(result), _bound(result), _figures(result), _warnings(result))


def _answer(result: Retrieved) -> str:
    plan, answer = result.plan, "Nothing to fetch"
    if plan.picks:
        cranes = tasks_by_warehouse(result).values()
        longest = max(sum(task.seconds for task in tasks) for tasks in cranes)
        answer = f"{counted(len(plan.picks), 'pallet')} fetched in {duration(longest)}"
    short = sum(entry.quantity for entry in plan.short)
    return f"{answer}, {counted(short, 'item')} short" if short else answer


def _bound(result: Retrieved) -> str:
    plan = result.plan
    if not plan.picks or plan.bound is None or "cost" not in plan.metrics:
        return ""
    cost, least = plan.metrics["cost"], math.floor(100 * plan.bound) / 100
    if plan.bound >= cost:
        return f"Its cost score is {_number(cost)}, the least possible."
    if not least:
        return f"Its cost score is {_number(cost)}."
    least = math.floor(least) if least >= 1000 else least
    return f"Its cost score is {_number(cost)}. No plan can score under {_number(least)}."


def _figures(result: Retrieved) -> Figures:
    metrics = result.plan.metrics
    if not metrics.get("pallets"):
        return ()
    figures = [
        ("Cost", _number(metrics["cost"])),
        ("Items", f"{metrics['items']:,}"),
        ("Whole pallets", f"{metrics['whole_pallets']:,} of {metrics['pallets']:,}"),
        ("Part-used pallets", f"{metrics['part_used_pallets']:,}"),
        ("Travel", duration(metrics["travel"])),
        ("Picking", duration(metrics["picking"])),
        ("Busiest crane", duration(metrics["makespan"])),
        ("Surplus", counted(metrics["surplus"], "item")),
    ]
    if len(result.problem.warehouses) > 1:
        figures.append(("Balance", f"{_number(metrics['balance'])} s²"))
    if "store_deviation" in metrics:
        figures.append(("Store deviation before splitting", _number(metrics["store_deviation"])))
    return tuple(figures)


def _warnings(result: Retrieved) -> tuple[str, ...]:
    by_sku = defaultdict(list)
    for entry in result.plan.short:
        by_sku[entry.sku].append(entry)
    lines = []
    for sku, entries in list(by_sku.items())[:WARNINGS_SHOWN]:
        stores = [f"{entry.store} {entry.quantity:,}" for entry in entries[:STORES_NAMED]]
        if more := len(entries[STORES_NAMED:]):
            stores.append(f"and {counted(more, 'more store')}")
        total = sum(entry.quantity for entry in entries)
        lines.append(f"The stock of {sku} is {total:,} short: {', '.join(stores)}.")
    if more := len(by_sku) - len(lines):
        lines.append(f"And {counted(more, 'more SKU')}. The workbook lists all that is short.")
    return tuple(lines)


def _number(value: float) -> str:
    return f"{value:,.0f}" if value >= 1000 else f"{value:,.2f}".rstrip("0").rstrip(".")
