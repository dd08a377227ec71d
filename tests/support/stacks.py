"""Small plans written box by box, and the problems that they solve."""

from collections import Counter

import solvers
from tests.support.cargo import random_trucks_problem

DECK = {"length": 1200, "width": 800, "max_load_height": 1000}


def at(sku: str, x: float, y: float, z: float, size: tuple[float, float, float]) -> dict:
    return {"sku": sku, "x": x, "y": y, "z": z} | dict(zip(("dx", "dy", "dz"), size, strict=True))


def boxes_of(loads: list[list[dict]], traits: dict[str, dict] | None = None) -> list[dict]:
    """The box list that those loads place exactly; `traits` adds fields by SKU."""
    placed = [box for load in loads for box in load]
    sizes = {b["sku"]: {"length": b["dx"], "width": b["dy"], "height": b["dz"]} for b in placed}
    return [
        {"sku": sku, "quantity": count, **sizes[sku], **(traits or {}).get(sku, {})}
        for sku, count in Counter(box["sku"] for box in placed).items()
    ]


def on_pallets(*loads: list[dict], traits=None, rules=None, **pallet) -> tuple[dict, dict]:
    problem = {"kind": "pallets", "pallet": DECK | pallet, "rules": rules or {}}
    plan = {"pallets": [{"boxes": load} for load in loads]}
    return problem | {"boxes": boxes_of(list(loads), traits)}, plan


def broken(problem: dict, plan: dict) -> set[str]:
    return {fault.rule for fault in solvers.verify(problem, plan)}


def messages(problem: dict, plan: dict) -> list[str]:
    return [fault.message for fault in solvers.verify(problem, plan)]


def measured(problem: dict, plan: dict):
    assert messages(problem, plan) == []
    parsed = solvers.parse_plan(plan, problem["kind"])
    solvers.kind_named(problem["kind"]).measure(solvers.parse_problem(problem), parsed)
    return parsed


def random_pallets_problem(seed: int) -> dict:
    trucks = random_trucks_problem(seed)
    pallet = trucks["pallet"] | ({} if seed % 7 else {"max_load_height": None})
    return {"kind": "pallets", "boxes": trucks["boxes"], "rules": trucks["rules"], "pallet": pallet}
