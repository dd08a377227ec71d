"""A run's events as a share link gets them: without the team's prices."""

import json
from functools import lru_cache
from uuid import UUID

import solvers
from webplanner.kinds import Result, summarise
from webplanner.kinds.prices import plan_without_prices, problem_without_prices
from webplanner.plans import events
from webplanner.plans.models import Run

PRICE_SERIES = "Cost"
"""What a search among several types of vehicle calls the price of its best plan."""


def without_price_series(text: str) -> str:
    if not (text.startswith('{"type":"generation"') and f'"{PRICE_SERIES}":' in text):
        return text
    generation = json.loads(text)
    generation["series"].pop(PRICE_SERIES, None)
    return events.encode(generation)


def is_priced_layout(text: str) -> bool:
    """A quick test, which spares most events from being parsed."""
    return '"cost":' in text and '"type":"layout"' in text


@lru_cache(maxsize=2)  # all of a run's guests are sent the same event, one after the other
def layout_without_prices(run_id: UUID, text: str) -> str:
    layout = json.loads(text)
    plan = plan_without_prices(layout["plan"])
    if plan == layout["plan"]:
        return text
    run = Run.objects.only("problem", "labels").get(id=run_id)
    problem = solvers.parse_problem(problem_without_prices(run.problem))
    result = Result(problem, solvers.parse_plan(plan), labels=run.labels)
    return events.encode(events.layout_message(plan, summarise(result).message))
