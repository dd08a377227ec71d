"""The sets of problems on which every contender runs, and the figure that each is judged by."""

import copy
import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from benchmarks.br import BOX_TYPES, br_problem
from benchmarks.harness import Bench, Json
from benchmarks.peers.contest import Entry
from benchmarks.suites.nesting import MIXED, polygons
from webplanner.examples import example_problem


@dataclass(frozen=True)
class ProblemSet:
    title: str
    problems: dict[str, Json]
    """By names that are unique among all sets."""
    seconds: float
    figure: str
    """What `score` measures. Less is better, in every set."""
    score: Callable[[Json, Entry], float]
    mean: bool = False
    """Whether the set's figure is the mean of its scores, and not their sum."""

    @property
    def kind(self) -> str:
        return next(iter(self.problems.values()))["kind"]

    @property
    def has_boxes(self) -> bool:
        return self.kind in ("pallets", "containers")

    def sample(self, count: int) -> "ProblemSet":
        """At most so many of its problems, evenly spread from the first on."""
        step = math.ceil(len(self.problems) / count)
        return replace(self, problems=dict(list(self.problems.items())[::step]))

    def tenfold(self) -> "ProblemSet":
        larger = {f"{name} × 10": times_ten(problem) for name, problem in self.problems.items()}
        return replace(self, problems=larger)


def problem_sets(bench: Bench) -> list[ProblemSet]:
    plant = {name: _on_the_bare_deck(example_problem(name)) for name in ("plant-279", "plant-300")}
    grocery, ivancic = bench.problems("grocery/*.json"), bench.problems("ivancic/*.json")
    br = {f"br{number:02}-01": br_problem(number, 1) for number in range(1, len(BOX_TYPES) + 1)}
    shapes = {"hexagons": polygons([6]), "pentagons": polygons([5]), "mixed": polygons(MIXED)}
    five, one = ({name: example_problem(name)} for name in ("five-warehouses-timed", "one-rack"))
    sets = [
        ProblemSet("Plant, no overhang", plant, 10, "Pallets", _carriers),
        ProblemSet("Grocery orders", grocery, 5, "Carriers", _carriers),
        ProblemSet("BR1 to BR15", br, 5, "Empty space (%)", _empty_space, mean=True),
        ProblemSet("Ivancic", ivancic, 3, "Containers", _carriers),
        ProblemSet("Polygons", shapes, 10, "Waste (%)", _metric("waste", 100), mean=True),
        ProblemSet("Five warehouses", five, 10, "Cost", _metric("cost")),
        ProblemSet("One rack", one, 1, "Cost", _metric("cost")),
    ]
    return [each for each in sets if each.problems]


def placed_boxes(entry: Entry) -> list[Json]:
    return [box for load in _loads(entry) for box in load]


def density(problem: Json, entry: Entry) -> float:
    """Box volume over the containers' room, or over deck area × the heights of the loads."""
    volume = sum(box["dx"] * box["dy"] * box["dz"] for box in placed_boxes(entry))
    if inside := problem.get("container"):
        room = inside["length"] * inside["width"] * inside["height"] * len(_loads(entry))
    else:
        heights = sum(max(box["z"] + box["dz"] for box in load) for load in _loads(entry))
        room = problem["pallet"]["length"] * problem["pallet"]["width"] * heights
    return volume / room if volume else 0.0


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


def _loads(entry: Entry) -> list[list[Json]]:
    return [load["boxes"] for load in entry.plan.get(entry.plan["kind"], [])]


def _carriers(problem: Json, entry: Entry) -> float:
    return math.inf if entry.plan["unplaced"] else len(_loads(entry))


def _empty_space(problem: Json, entry: Entry) -> float:
    return 100 * (1 - density(problem, entry))


def _metric(name: str, scale: float = 1) -> Callable[[Json, Entry], float]:
    return lambda _, entry: scale * entry.metrics.get(name, math.inf)
