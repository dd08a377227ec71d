from webplanner.kinds import Summary, counted, summarise
from webplanner.kinds.dispatch.parts import Dispatched, fetching, loading
from webplanner.kinds.retrieval.work import duration
from webplanner.kinds.trucks.summary import fleet_in_words
from webplanner.kinds.wording import left_behind


def summary(result: Dispatched) -> Summary:
    plan = result.plan
    fetched = summarise(fetching(result))
    if not plan.lines:
        return fetched
    loaded = summarise(loading(result))
    stores = counted(len({line.store for line in plan.lines}), "store")
    headline = f"{fleet_in_words(plan.loading)} for {stores}{left_behind(result)}"
    if short := sum(entry.quantity for entry in plan.retrieval.short):
        headline += f", {counted(short, 'item')} short"
    figures = []
    if plan.metrics:
        figures = [
            ("Rack pallets fetched", f"{plan.metrics['picks']:,}"),
            ("Busiest crane", duration(plan.metrics["makespan"])),
        ]
    return Summary(
        headline, loaded.bound, (*figures, *loaded.figures), fetched.warnings + loaded.warnings
    )
