"""The review of what every stack must keep, on a pallet or loose."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from solvers.messages import Message
from solvers.model import EPS
from solvers.stacking.checks import phrases
from solvers.stacking.checks.evidence import Check, Evidence, Use, at, tightest
from solvers.stacking.columns import Z
from solvers.stacking.contacts import FLOOR
from solvers.stacking.model import USUAL_RULES

LIGHT_IN_A_PARCEL = 10.0
"""In kg. Up to so much on an item in a shipping carton is left to its packer's eye."""


def passed(evidence: Evidence) -> Iterator[Check]:
    plan, rules = evidence.plan, evidence.problem.rules
    placed, left = sum(len(s.boxes) for s in plan.stacks), sum(e.quantity for e in plan.unplaced)
    counts = (phrases.SOME_PLACED if left else phrases.ALL_PLACED)(placed=placed, left=left)
    yield Check("count", phrases.COUNT(), counts)
    yield Check("fit", phrases.FIT(), phrases.ALL_FIT())
    least = float(evidence.support.min(initial=1.0))
    finding = phrases.LEAST_SUPPORT(least=round(least, 3), needed=rules.min_support)
    yield Check("support", phrases.SUPPORT(), finding, min(1.0, rules.min_support / (least or 1)))
    yield Check("equilibrium", phrases.EQUILIBRIUM(), phrases.NOTHING_TOPPLES())
    if evidence.has_weights:
        yield from _top_load(evidence)
    yield from _pallets(evidence)
    yield from _rules_with_no_margin(evidence)


def unchecked(evidence: Evidence) -> Iterator[Message]:
    unweighed = evidence.count_products(box for box in evidence.placed if not box.weight)
    if unweighed:
        phrase = phrases.SOME_UNWEIGHED if evidence.has_weights else phrases.NONE_WEIGHED
        yield phrase(count=unweighed)
    cargo = evidence.analysis.cargo
    is_parcel = all(getattr(c, "body", None) == "carton" for c in evidence.problem.carriers)
    harmless = LIGHT_IN_A_PARCEL if is_parcel else EPS
    trusted = np.isinf(evidence.analysis.top_load_limit) & (evidence.top_load > harmless)
    if trusted.any():
        boxes = (cargo.box_types[index] for index in np.unique(cargo.box_type[trusted]))
        yield phrases.NO_TOP_LOADS(count=evidence.count_products(boxes))


def warnings(evidence: Evidence) -> Iterator[Message]:
    """Where the plan breaks a usual rule that its problem did not set."""
    rules, cargo = evidence.problem.rules, evidence.analysis.cargo
    if rules.assumed_stack_height is None:
        limit = replace(evidence.analysis, rules=USUAL_RULES).top_load_limit
        excess = evidence.top_load - limit
        if (crushed := excess > EPS).any():
            worst = int(excess.argmax())
            yield phrases.MAY_BE_CRUSHED(
                count=int(cargo.copies[crushed].sum()),
                height=USUAL_RULES.assumed_stack_height,
                sku=evidence.product(cargo.skus[worst]),
                load=round(evidence.top_load[worst], 1),
                limit=round(limit[worst], 1),
            )
    if rules.max_lift is None and len(raised := _heavy_on_light(evidence)):
        worst = int(raised[cargo.weight[raised].argmax()])
        yield phrases.HEAVY_ON_LIGHT(
            count=int(cargo.copies[raised].sum()),
            limit=USUAL_RULES.max_lift,
            sku=evidence.product(cargo.skus[worst]),
            weight=cargo.weight[worst],
        )


def _heavy_on_light(evidence: Evidence) -> np.ndarray:
    cargo = evidence.analysis.cargo
    heavy = cargo.each(USUAL_RULES.too_heavy_to_lift, bool)
    if heavy.all() or not (heavy & (cargo.low[:, Z] > EPS)).any():
        return np.empty(0, np.int64)  # Finding the contacts is the dear part.
    upper, lower = evidence.analysis.contacts.upper, evidence.analysis.contacts.lower
    return np.unique(upper[heavy[upper] & (lower != FLOOR) & ~heavy[lower]])


def _top_load(evidence: Evidence) -> Iterator[Check]:
    cargo, limit = evidence.analysis.cargo, evidence.analysis.top_load_limit
    if np.isinf(limit).all():
        return
    used = evidence.top_load / np.maximum(limit, EPS)
    nearest = int(used.argmax())
    if not used[nearest]:
        yield Check("top_load", phrases.TOP_LOAD(), phrases.NOTHING_CARRIED(), 0.0)
        return
    box = cargo.box_types[cargo.box_type[nearest]]
    finding = (phrases.CARRIES_ASSUMED if box.max_top_load is None else phrases.CARRIES)(
        sku=evidence.product(box.sku),
        load=round(evidence.top_load[nearest], 1),
        limit=round(limit[nearest], 1),
    )
    yield Check("top_load", phrases.TOP_LOAD(), finding, min(1.0, float(used[nearest])))


def _pallets(evidence: Evidence) -> Iterator[Check]:
    problem, plan, cargo = evidence.problem, evidence.plan, evidence.analysis.cargo
    if plan.kind == "pallets":
        built = [(s, problem.carrier_of(s), evidence.place(n)) for n, s in enumerate(plan.loads)]
    else:
        built = [
            (stack, getattr(problem, "pallet", None), phrases.PALLET(number=f"{truck}.{number}"))
            for truck, load in enumerate(plan.loads, 1)
            for number, stack in enumerate(getattr(load, "pallets", ()), 1)
        ]
    height, weight = cargo.most(cargo.high[:, Z]).tolist(), cargo.total(cargo.weight).tolist()
    heights, weights, tippings = [], [], []
    for (stack, pallet, place), distinct in zip(built, cargo.copy_of, strict=False):
        if not getattr(stack, "bare", False):
            heights.append(Use(height[distinct], pallet.max_load_height, place))
            weights.append(Use(round(weight[distinct], 1), pallet.max_weight, place))
            if evidence.measured and "tipping" in stack.metrics:
                tippings.append((stack.metrics["tipping"], place))
    yield from tightest("load_height", phrases.LOAD_HEIGHT(), phrases.LENGTH_OF, heights)
    if evidence.has_weights:
        yield from tightest("pallet_weight", phrases.PALLET_WEIGHT(), phrases.WEIGHT_OF, weights)
    if (needed := problem.rules.min_tipping) and tippings:
        least, place = min(tippings, key=lambda pair: pair[0])
        finding = at(place, phrases.WITHSTANDS(least=least, needed=needed))
        yield Check("tipping", phrases.TIPPING(), finding, min(1.0, needed / (least or needed)))


def _rules_with_no_margin(evidence: Evidence) -> Iterator[Check]:
    """The rules that are kept or broken, with no margin, where the cargo gave them work to do."""
    rules, placed, kind = evidence.problem.rules, evidence.placed, evidence.plan.kind
    if any(map(rules.too_heavy_to_lift, placed)):
        yield Check("max_lift", phrases.HEAVY_UNITS(), phrases.HEAVY_BELOW(limit=rules.max_lift))
    if any(box.floor_only for box in placed):
        yield Check("floor_only", phrases.FLOOR_ONLY(), phrases.ALL_ON_THE_FLOOR())
    if len({box.stop for box in placed}) > 1:
        finding = phrases.ONE_STOP_A_PALLET() if kind == "pallets" else phrases.NO_STOP_BLOCKED()
        yield Check("stops", phrases.STOPS(), finding)
    apart = rules.apart_on_pallets if kind != "containers" else ()
    if apart := apart + (rules.apart_in_vehicles if kind != "pallets" else ()):
        pairs = [phrases.PAIR(first=first, second=second) for first, second in apart]
        yield Check("apart", phrases.APART(), phrases.LISTED(names=pairs))
    if rules.together:
        yield Check("together", phrases.TOGETHER(), phrases.LISTED(names=rules.together))
    if rules.even_spread and kind == "trucks":
        yield Check("even_spread", phrases.SPREAD(), phrases.EVENLY_SPREAD())
