"""A review's margins, gaps and warnings, on plans whose figures were worked out by hand."""

import subprocess
import sys

import pytest

import solvers
from solvers.stacking.checks import review
from tests.support.box_results import placed

INSIDE = {"length": 4000, "width": 2000, "height": 2000}
PALLET = {"length": 1200, "width": 1000}
RIG = {
    "kingpin": 0,
    "trailer_axles": 4000,
    "wheelbase": 4000,
    "fifth_wheel": 3000,
    "empty": {"steer": 1000, "drive": 1000, "trailer": 1000},
    "max": {"steer": 2000, "drive": 2500, "trailer": 4000, "gross": 10_000},
    "min_drive_share": 0.2,
}


def cube(sku, weight, **fields):
    return {"sku": sku, "length": 1000, "width": 1000, "height": 500, "weight": weight} | fields


def at(sku, x, z=0, y=0):
    return placed(sku, x, y, z, 1000, 1000, 500)


def reviewed(problem, plan, **options):
    problem = solvers.parse_problem(problem)
    plan = solvers.parse_plan({"kind": problem.kind} | plan)
    assert solvers.verify(problem, plan) == []
    unmeasured = review(problem, plan, measured=False, **options)
    solvers.kind_named(problem.kind).measure(problem, plan)
    found = review(problem, plan, **options)
    assert (found.unchecked, found.warnings) == (unmeasured.unchecked, unmeasured.warnings)
    return found


def loose(boxes, places, vehicle=None, rules=None, **options):
    container = INSIDE | (vehicle or {})
    problem = {"kind": "containers", "container": container, "boxes": boxes, "rules": rules}
    return reviewed(problem, {"containers": [{"boxes": places}]}, **options)


def margins(found):
    return {check.rule: (check.finding, check.used) for check in found.passed}


def codes(messages):
    return [message.code.removeprefix("checks.") for message in messages]


def test_each_limit_of_a_rig_is_given_with_its_margin():
    vehicle = {"rig": RIG, "max_weight": 4000, "door": {"height": 1000}, "body": "trailer"}
    vehicle |= {"balance": {"length": 0.25}, "tare": 2000}
    found = loose([cube("A", 2000)], [at("A", 500)], vehicle)
    # At 1,000 mm, 500 kg go to the trailer's axles and 1,500 kg to the kingpin: 375 and 1,125.
    assert margins(found) | {"count": None, "fit": None} == {
        "count": None,
        "fit": None,
        "support": ("At least 100% of each base, where 70% is needed", 0.7),
        "equilibrium": ("No stack topples at rest", None),
        "door_width": ("1,000 mm of 2,000 mm", 0.5),
        "door_height": ("500 mm of 1,000 mm", 0.5),
        "payload": ("2,000 kg of 4,000 kg", 0.5),
        "axle_steer": ("1,375 kg of 2,000 kg", 0.6875),
        "axle_drive": ("2,125 kg of 2,500 kg", 0.85),
        "axle_trailer": ("1,500 kg of 4,000 kg", 0.375),
        "axle_gross": ("5,000 kg of 10,000 kg", 0.5),
        "traction": ("42.5% on the drive axle, where 20% is needed", pytest.approx(0.2 / 0.425)),
        "balance_length": ("500 mm off the middle, of 1,000 mm allowed", 0.5),
    }
    assert found.unchecked == found.warnings == ()


def test_what_has_no_figure_is_not_listed_as_passed():
    found = loose([cube("A", None), cube("B", 0)], [at("A", 0), at("B", 1000)], {"rig": RIG})
    assert set(margins(found)) == {"count", "fit", "support", "equilibrium"}
    assert found.unchecked[0] == "Weights not checked: 2 SKUs have no weight."
    bare = loose([cube("A", 5)], [at("A", 0)])
    assert codes(bare.unchecked) == ["no_payload", "no_axles", "no_balance", "no_door"]
    carton = loose([cube("A", 5)], [at("A", 0)], {"body": "carton"})
    assert codes(carton.unchecked) == ["no_carton_limit"]


def test_a_container_is_asked_for_its_balance_and_not_for_axles():
    container = {"body": "container", "max_weight": 100, "door": {"width": 1500, "height": 1000}}
    assert codes(loose([cube("A", 5)], [at("A", 0)], container).unchecked) == ["no_balance"]


@pytest.mark.parametrize(
    ("body", "weight", "is_said"), [("carton", 10, False), ("carton", 11, True), ("van", 1, True)]
)
def test_crushing_in_a_parcel_is_spoken_of_only_under_a_real_weight(body, weight, is_said):
    found = loose([cube("A", weight, quantity=2)], [at("A", 0), at("A", 0, 500)], {"body": body})
    assert ("no_top_loads" in codes(found.unchecked)) == is_said


def test_a_sku_counts_once_across_its_stops():
    boxes = [cube("A (1)", None), cube("A (2)", None, stop=2), cube("B", 1)]
    places = [at("A (2)", 0), at("A (1)", 1000), at("B", 2000)]
    found = loose(boxes, places, products={"A (1)": "A", "A (2)": "A"})
    assert found.unchecked[0].values == {"count": 1}


def test_a_later_leg_is_warned_of_unless_it_was_checked():
    axles = [{"position": 0, "max_load": 5000}, {"position": 2000, "max_load": 5000}]
    axles[0] |= {"max_load": 600}
    boxes = [cube("Late", 1000, stop=2), cube("Early", 1000)]
    # Behind the rear axle, Early lifts 750 kg off the front one, on which Late puts 750 kg.
    places = [at("Late", 0), at("Early", 3000)]
    found = loose(boxes, places, {"axles": axles})
    assert margins(found)["axle_front"] == ("0 kg of 600 kg", 0)
    assert [message.values for message in found.warnings] == [
        {"stop": 1, "axle": "Front axle", "load": 750, "limit": 600}
    ]
    axles[0] |= {"max_load": 1000}
    kept = loose(boxes, places, {"axles": axles, "every_leg": True})
    assert margins(kept)["axle_front"] == ("After stop 1: 750 kg of 1,000 kg", 0.75)
    assert kept.warnings == ()


def test_usual_rules_are_warned_of_only_where_the_problem_is_silent():
    boxes, places = [cube("Crisps", 10), cube("Beer", 60)], [at("Crisps", 0), at("Beer", 0, 500)]
    crushed, heavy = loose(boxes, places).warnings
    # 2,700 mm of crisps put 10 × (2,700 / 500 − 1) = 44 kg on the lowest.
    assert crushed.values == {"count": 1, "height": 2700, "sku": "Crisps", "load": 60, "limit": 44}
    assert heavy.values == {"count": 1, "limit": 50, "sku": "Beer", "weight": 60}
    told = loose(boxes, places, rules={"assumed_stack_height": 4500, "max_lift": 80})
    assert told.warnings == ()
    assert margins(told)["top_load"] == ("Crisps carries 60 kg of an assumed 80 kg", 0.75)
    boxes[0]["max_top_load"] = 120
    assert codes(loose(boxes, places).warnings) == ["heavy_on_light"]
    assert loose(boxes, [at("Beer", 0), at("Crisps", 0, 500)]).warnings == ()


def test_the_tightest_pallet_and_vehicle_are_named():
    pallet = {"length": 1200, "width": 1000, "deck_height": 100, "max_load_height": 1250}
    fleet = [
        INSIDE | {"name": "Big", "max_weight": 1000, "body": "rigid"},
        INSIDE | {"name": "Small", "max_weight": 50, "door": {"width": 1500, "height": 1375}},
    ]
    problem = {"kind": "trucks", "pallet": pallet, "fleet": fleet}
    low, high = [at("A", 0)], [at("A", 0), at("A", 0, 500)]
    trucks = [
        {"type": "Big", "pallets": [{"x": 0, "y": 0, "boxes": low}]},
        {"type": "Small", "pallets": [{"x": 0, "y": 0, "turned": True, "boxes": high}]},
    ]
    problem = solvers.parse_problem(problem | {"boxes": [cube("A", 20, quantity=3)]})
    found = review(problem, solvers.parse_plan({"trucks": trucks}, "trucks"), measured=False)
    assert margins(found)["load_height"] == ("Pallet 2.1: 1,000 mm of 1,250 mm", 0.8)
    assert margins(found)["payload"] == ("Truck 2: 40 kg of 50 kg", 0.8)
    assert margins(found)["door_width"] == ("Truck 2: 1,200 mm of 1,500 mm", 0.8)
    assert margins(found)["door_height"] == ("Truck 2: 1,100 mm of 1,375 mm", 0.8)
    assert "Axle loads not checked: no axles are given for Big, Small." in found.unchecked


def test_a_bare_stack_passes_the_door_unit_by_unit():
    problem = {"kind": "trucks", "pallet": PALLET, "truck": INSIDE | {"door": {"height": 800}}}
    problem |= {"boxes": [cube("A", 20, quantity=2, palletize=False)]}
    stack = {"x": 0, "y": 0, "bare": True, "boxes": [at("A", 0), at("A", 0, 500)]}
    found = reviewed(problem, {"trucks": [{"pallets": [stack]}]})
    assert margins(found)["door_height"] == ("500 mm of 800 mm", 0.625)


@pytest.mark.parametrize(
    ("kind", "carrier", "judged"),
    [("pallets", "pallet", "a from c"), ("containers", "container", "a from d")],
)
def test_only_the_pairs_that_a_kind_keeps_apart_are_listed_as_passed(kind, carrier, judged):
    rules = {"apart_on_pallets": [["a", "c"]], "apart_in_vehicles": [["a", "d"]]}
    problem = {"kind": kind, carrier: INSIDE if kind == "containers" else PALLET, "rules": rules}
    plan = {kind: [{"boxes": [at("A", 0)]}]}
    found = reviewed(problem | {"boxes": [cube("A", 20, group="a")]}, plan)
    assert margins(found)["apart"] == (judged, None)


def test_a_review_loads_neither_numba_nor_or_tools():
    code = (
        "import sys, solvers.stacking.checks, solvers.trucks.verify, solvers.containers.verify\n"
        "sys.exit(any(name in sys.modules for name in ('numba', 'ortools')))"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
