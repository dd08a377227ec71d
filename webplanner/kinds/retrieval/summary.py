import math
from collections import defaultdict
from collections.abc import Iterator

from solvers.messages import Message, Phrase
from solvers.retrieval.model import RetrievalPlan
from solvers.retrieval.tasks import clocked
from webplanner.documents.figures import Figure
from webplanner.kinds import Answer
from webplanner.kinds.boxes.nouns import ITEMS
from webplanner.kinds.retrieval.work import Retrieved, duration, slowest_aisle, tasks_by_warehouse
from webplanner.kinds.wording import WARNINGS_SHOWN

STORES_NAMED = 5
WIDEST_GAP_SAID = 10
"""In percent. A bound that is further off tells a planner nothing."""

NOTHING_TO_FETCH = Phrase("answer.nothing_to_fetch", "Nothing to fetch")
FETCHED = Phrase(
    "answer.fetched",
    "{count:count} pallet fetched and picked in {time}",
    "{count:count} pallets fetched and picked in {time}",
)
SHORT = Phrase(
    "answer.short", "{answer}, {count:count} item short", "{answer}, {count:count} items short"
)
TIMES = Phrase("bound.times", "Travel takes {travel}, forks {forks} and picking {picking}.")
SLOWEST = Phrase(
    "bound.slowest_aisle",
    "Warehouse {name} finishes last: travel {travel}, forks {forks}, picking {picking}.",
)
BOTH = Phrase("bound.times_and_gap", "{times} {gap}")
BEST = Phrase("bound.best_for_aim", "No plan meets the aim better.")
NEARLY_BEST = Phrase("bound.near_aim", "No plan meets the aim more than {percent}% better.")
STOCK_SHORT = Phrase(
    "warning.stock_short", "The stock of {sku} is {total:count} short: {stores:list}."
)
STORE_LACKS = Phrase("warning.store_lacks", "{store} {count:count}")
MORE_STORES = Phrase(
    "warning.more_stores", "and {count:count} more store", "and {count:count} more stores"
)
MORE_SHORT = Phrase(
    "warning.more_short",
    "And {count:count} more SKU. The workbook lists all that is short.",
    "And {count:count} more SKUs. The workbook lists all that is short.",
)

WHOLE_PALLETS = Phrase("figure.whole_pallets", "Whole pallets")
PART_USED = Phrase("figure.part_used", "Part-used pallets")
TRAVEL, PICKING = Phrase("figure.travel", "Travel"), Phrase("figure.picking", "Picking")
FORKS, WORK = Phrase("figure.forks", "Forks"), Phrase("figure.work", "Work in all")
BUSIEST_CRANE = Phrase("figure.busiest_crane", "Busiest crane’s travel")
SURPLUS = Phrase("figure.surplus", "Surplus")
OUT_OF = Phrase("figure.out_of", "{part:count} of {whole:count}")


def summary(result: Retrieved) -> Answer:
    return Answer(_answer(result), _explanation(result), [*_figures(result)], [*_warnings(result)])


def with_shortage(plan: RetrievalPlan, answer: Message) -> Message:
    short = sum(entry.quantity for entry in plan.short)
    return SHORT(answer=answer, count=short) if short else answer


def _answer(result: Retrieved) -> Message:
    plan, answer = result.plan, NOTHING_TO_FETCH()
    if plan.picks:
        longest = slowest_aisle(result)[1].total
        answer = FETCHED(count=len(plan.picks), time=duration(longest))
    return with_shortage(plan, answer)


def _explanation(result: Retrieved) -> str:
    if not result.plan.picks:
        return ""
    name, seconds = slowest_aisle(result)
    phrase = SLOWEST if len(result.problem.warehouses) > 1 else TIMES
    times = phrase(name=name, **{part: duration(s) for part, s in seconds._asdict().items()})
    return BOTH(times=times, gap=gap) if (gap := _bound(result)) else times


def _bound(result: Retrieved) -> str:
    plan = result.plan
    if not plan.picks or plan.bound is None or "cost" not in plan.metrics:
        return ""
    if plan.bound >= (cost := plan.metrics["cost"]):
        return BEST()
    percent = math.ceil(100 * (cost - plan.bound) / cost)
    return NEARLY_BEST(percent=percent) if percent <= WIDEST_GAP_SAID else ""


def _figures(result: Retrieved) -> Iterator[Figure]:
    metrics = result.plan.metrics
    if not metrics.get("pallets"):
        return
    yield Figure(ITEMS.many, metrics["items"])
    yield Figure(WHOLE_PALLETS, OUT_OF(part=metrics["whole_pallets"], whole=metrics["pallets"]))
    yield Figure(PART_USED, metrics["part_used_pallets"])
    work = clocked([task for tasks in tasks_by_warehouse(result).values() for task in tasks])
    for label, seconds in zip((TRAVEL, FORKS, PICKING, WORK), (*work, work.total), strict=True):
        yield Figure(label, duration(seconds))
    yield Figure(BUSIEST_CRANE, duration(metrics["makespan"]))
    yield Figure(SURPLUS, ITEMS.counted(count=metrics["surplus"]))


def _warnings(result: Retrieved) -> Iterator[Message]:
    by_sku = defaultdict(list)
    for entry in result.plan.short:
        by_sku[entry.sku].append(entry)
    for sku, entries in list(by_sku.items())[:WARNINGS_SHOWN]:
        stores = [STORE_LACKS(store=e.store, count=e.quantity) for e in entries[:STORES_NAMED]]
        if more := len(entries[STORES_NAMED:]):
            stores.append(MORE_STORES(count=more))
        yield STOCK_SHORT(sku=sku, total=sum(entry.quantity for entry in entries), stores=stores)
    if len(by_sku) > WARNINGS_SHOWN:
        yield MORE_SHORT(count=len(by_sku) - WARNINGS_SHOWN)
