"""The sets of problems on which every contender runs, and the figure that each is judged by."""

import copy
import math
from collections.abc import Callable
from dataclasses import dataclass

from benchmarks.harness import Bench, Json
from benchmarks.peers.contest import Entry
from benchmarks.suites.nesting import MIXED, polygons
from webplanner.examples import example_problem


@dataclass(frozen=True)
class ProblemSet:
    title: str
    problems: list[Json]
    seconds: float
    figure: str
    """What `score` measures. Less is better, in every set."""
    score: Callable[[Json, Entry], float]
    mean: bool = False
    """Whether the set's figure is the mean of its scores, and not their sum."""

    @property
    def kind(self) -> str:
        return self.problems[0]["kind"]


def problem_sets(bench: Bench) -> list[ProblemSet]:
    plant = [_on_the_bare_deck(example_problem(name)) for name in ("plant-279", "plant-300")]
    grocery = list(bench.problems("grocery/order-*.json").values())
    br = list(bench.problems("br/br*-01.json").values())[::7]
    shapes = [polygons(sides) for sides in ([6], [5], MIXED)]
    warehouses = [example_problem("five-warehouses-timed")]
    sets = [
        ProblemSet("Plant, no overhang", plant, 4, "Pallets", _pallets),
        ProblemSet("Full grocery orders", grocery, 2, "Carriers", _pallets),
        ProblemSet("BR1, BR8, BR15", br, 2, "Empty space (%)", _empty_space, mean=True),
        ProblemSet("Polygons", shapes, 4, "Waste (%)", _metric("waste", 100), mean=True),
        ProblemSet("Five warehouses", warehouses, 8, "Cost", _metric("cost")),
    ]
    return [each for each in sets if each.problems]


def box_volume(entry: Entry) -> float:
    return sum(box["dx"] * box["dy"] * box["dz"] for box in placed_boxes(entry))


def placed_boxes(entry: Entry) -> list[Json]:
    loads = entry.plan.get("pallets") or entry.plan.get("containers") or []
    return [box for load in loads for box in load["boxes"]]


def times_ten(problem: Json) -> Json:
    """Ten times the boxes or parts, in ten times the containers; or ten times the products."""
    larger = copy.deepcopy(problem)
    for entry in larger.get("boxes") or larger.get("parts") or []:
        entry["quantity"] = 10 * entry.get("quantity", 1)
    if larger.get("max_containers"):
        larger["max_containers"] *= 10
    if larger["kind"] == "retrieval":
        columns = {rack["name"]: rack["columns"] for rack in problem["warehouses"]}
        for rack in larger["warehouses"]:
            rack["columns"] *= 10
        larger["orders"] = [
            order | {"sku": f"{order['sku']}-{n}"} for n in range(10) for order in problem["orders"]
        ]
        larger["stock"] = [
            pallet
            | {
                "sku": f"{pallet['sku']}-{n}",
                "column": pallet["column"] + n * columns[pallet["warehouse"]],
            }
            for n in range(10)
            for pallet in problem["stock"]
        ]
    return larger


def _on_the_bare_deck(problem: Json) -> Json:
    """No peer has overhang, so nobody gets any, and the totes that need it are left out."""
    pallet = problem["pallet"] | {"overhang_length": 0}
    boxes = [box for box in problem["boxes"] if box["length"] <= pallet["length"]]
    return problem | {"pallet": pallet, "boxes": boxes, "rules": {"min_support": 0.7}}


def _pallets(problem: Json, entry: Entry) -> float:
    return math.inf if entry.plan["unplaced"] else len(entry.plan["pallets"])


def _empty_space(problem: Json, entry: Entry) -> float:
    inside = problem["container"]
    room = inside["length"] * inside["width"] * inside["height"] * problem["max_containers"]
    return 100 * (1 - box_volume(entry) / room)


def _metric(name: str, scale: float = 1) -> Callable[[Json, Entry], float]:
    return lambda _, entry: scale * entry.metrics.get(name, math.inf)
