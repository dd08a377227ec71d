"""The sentences and figures that plans of pallets, trucks and containers share."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence

from solvers.messages import Message, Phrase
from webplanner.documents.figures import Figure
from webplanner.kinds import Result
from webplanner.kinds.boxes import handling
from webplanner.kinds.boxes.nouns import carriers_of, pieces_of
from webplanner.kinds.wording import (
    TIMES,
    fewest,
    joined,
    left_behind_warnings,
    notes_of,
    with_left_behind,
)

MOST_FILLS_LISTED = 4

PRICED = Phrase("answer.priced", "{answer}, cost {cost}")
CHEAPEST = Phrase("bound.cheapest", "No plan can cost less.")
COSTS_AT_LEAST = Phrase("bound.costs_at_least", "No plan can cost less than {cost}.")
FILLS_AT_MOST = Phrase(
    "bound.fills_at_most",
    "No plan can fill more than {fill:percent}.",
    "No plan can fill more than {fill:percent} of them in all.",
)
WHOLE_PRICE = Phrase("price.whole", "{price:count}")
PRICE = Phrase("price.with_decimals", "{price:,.2f}")
SHARE = Phrase("share.one", "{share:percent}")
SHARES = Phrase("share.range", "{least:percent} to {most:percent}")

VOLUME, WEIGHT = Phrase("figure.volume", "Volume"), Phrase("figure.weight", "Weight")
FILL, PRICE_IN_ALL = Phrase("figure.fill", "Fill"), Phrase("figure.price", "Cost")
LEAST_SUPPORT = Phrase("figure.least_support", "Least support")
LEAST_TIPPING = Phrase("figure.least_tipping", "Least tipping angle")
_QUALITIES = {
    "v1": Phrase("figure.stability", "Stability"),
    "v2": Phrase("figure.flatness", "Flatness"),
    "v3": Phrase("figure.deck_use", "Deck use"),
    "v4": Phrase("figure.interlock", "Interlock"),
}
_MERGING = {
    "layers_before_merging": Phrase("figure.layers_before", "Layers before merging"),
    "layers_after_merging": Phrase("figure.layers_after", "Layers after merging"),
}


def loads_in_words(result: Result) -> Message:
    """Such as "3 trucks", or where there is a choice "1 × 40 ft high cube and 1 × 20 ft"."""
    problem, loads = result.problem, result.plan.loads
    if not (problem.names_its_types and loads):
        return carriers_of(result).counted(count=len(loads))
    counts = Counter(load.type for load in loads)
    return joined([TIMES(count=count, name=name) for name, count in counts.items()])


def headline(result: Result, answer: Message) -> Message:
    """The answer with its cost, and with what it leaves behind."""
    if (cost := cost_of(result)) is not None:
        answer = PRICED(answer=answer, cost=price(cost))
    return with_left_behind(result, answer, pieces_of(result).left_behind)


def has_prices(result: Result) -> bool:
    """Carriers with no prices cost 1 each."""
    return any(carrier.cost != 1 for carrier in result.problem.carriers)


def cost_of(result: Result) -> float | None:
    """None for a live layout too, which is not measured."""
    return result.plan.metrics.get("cost") if has_prices(result) and result.plan.loads else None


def price(amount: float) -> Message:
    return (WHOLE_PRICE if round(amount, 2) == round(amount) else PRICE)(price=amount)


def bound(result: Result) -> str:
    """Rounded toward what is proven."""
    plan, nouns = result.plan, carriers_of(result)
    if not plan.bound:
        return ""
    if plan.bound_on == "fill":
        most = math.ceil(1000 * plan.bound - 1e-6) / 1000
        return FILLS_AT_MOST(fill=most, count=len(plan.loads)) if most < 1 else ""
    if plan.bound_on == "cost" and (cost := cost_of(result)) is not None:
        if plan.bound >= cost - 1e-6:
            return CHEAPEST()
        step = 1 if plan.bound >= 100 else 100
        return COSTS_AT_LEAST(cost=price(math.floor(step * plan.bound + 1e-6) / step))
    return fewest(len(plan.loads), math.ceil(plan.bound - 1e-6), nouns.fewest, nouns.at_least)


def rounded_fill(fill: float) -> float:
    """To whole percent, but never to nothing."""
    return round(fill, 2) or max(0.001, round(fill, 3))


def fills_in_words(fills: Sequence[float]) -> Message:
    """Each vehicle's own, since a mean would hide one that is nearly empty."""
    if len({round(fill, 3) for fill in fills}) == 1:
        return SHARE(share=round(fills[0], 3))
    shares = [*map(rounded_fill, fills)]
    if len(shares) <= MOST_FILLS_LISTED:
        return joined([SHARE(share=share) for share in shares])
    least, most = min(shares), max(shares)
    return SHARES(least=least, most=most) if least < most else SHARE(share=most)


def cargo_figures(result: Result) -> Iterator[Figure]:
    plan, metrics = result.plan, result.plan.metrics
    if not metrics.get("placed"):
        return
    if (cost := cost_of(result)) is not None:
        yield Figure(PRICE_IN_ALL, cost, decimals=2)
    yield Figure(pieces_of(result).many, metrics["placed"])
    yield Figure(VOLUME, metrics["volume"], "volume")
    if metrics["weight"]:
        yield Figure(WEIGHT, metrics["weight"], "weight")
    if plan.kind == "pallets" or len(plan.loads) == 1:
        yield Figure(FILL, metrics["fill"], "share", decimals=1)
    else:
        yield Figure(FILL, fills_in_words([load.metrics["fill"] for load in plan.loads]))
    yield Figure(LEAST_SUPPORT, metrics["min_support"], "share")


def pallet_figures(result: Result) -> Iterator[Figure]:
    """Tipping, the four terms of the published score, and what the `layers` method adds."""
    metrics = result.plan.metrics
    if not metrics.get("placed"):
        return
    angles = [handling.tipping_angle(stack) for stack in result.plan.stacks]
    if measured := [angle for angle in angles if angle is not None]:
        yield Figure(LEAST_TIPPING, handling.DEGREES(angle=min(measured)))
    yield from (Figure(name, metrics[k], "share") for k, name in _QUALITIES.items() if k in metrics)
    yield from (Figure(name, metrics[key]) for key, name in _MERGING.items() if key in metrics)


def warnings(result: Result) -> list[str]:
    """What stays behind and why, then any note of the method's."""
    left = [(entry.quantity, entry.sku, entry.why) for entry in result.plan.unplaced]
    return [*left_behind_warnings(left), *notes_of(result)]
