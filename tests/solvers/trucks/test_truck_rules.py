"""Verifying and measuring trucks."""

import pytest

from tests.support.stacks import DECK, at, boxes_of, broken, measured, messages

LATER = {"later": {"stop": 2}}
HEAVY = {"A": {"weight": 100}}


def pallet(x=0, y=0, level=0, turned=False, sku="A", u=0, v=0, z=0):
    boxes = [at(sku, u, v, z, (400, 400, 500))]
    return {"x": x, "y": y, "level": level, "turned": turned, "boxes": boxes}


def in_trucks(*trucks, traits=None, rules=None, most=None, **truck):
    problem = {
        "kind": "trucks",
        "truck": {"length": 4000, "width": 2000, "height": 1200, "levels": 2} | truck,
        "pallet": DECK
        | {"deck_height": 100, "tare": 20, "overhang_length": 50, "overhang_width": 50},
        "boxes": boxes_of([p["boxes"] for pallets in trucks for p in pallets], traits),
        "rules": rules,
        "max_trucks": most,
    }
    return problem, {"trucks": [{"pallets": pallets} for pallets in trucks]}


def axles(front):
    return [{"position": 0, "max_load": front}, {"position": 4000}]


@pytest.mark.parametrize(
    ("pallets", "settings", "faults"),
    [
        ([pallet(), pallet(1200), pallet(level=1), pallet(0, 800, turned=True)], {}, set()),
        ([pallet(), pallet(1199)], {}, {"overlap"}),
        ([pallet(), pallet(1200, u=-1)], {}, {"overlap"}),
        ([pallet(2801)], {}, {"outside"}),
        ([pallet(3200, turned=True)], {}, set()),
        ([pallet(3200, turned=True, v=-1)], {}, {"outside"}),
        ([pallet(0, 801, turned=True)], {}, {"outside"}),
        ([pallet(1e300)], {}, {"outside"}),
        ([pallet(level=2)], {}, {"level"}),
        ([pallet(level=-(10**400))], {}, {"level"}),
        ([pallet()], {"height": 1199}, {"headroom"}),
        ([pallet(100, u=-51)], {}, {"overhang"}),
        ([pallet(z=1)], {"levels": 1}, {"floating"}),
        ([pallet()], {"traits": HEAVY, "max_weight": 120}, set()),
        ([pallet()], {"traits": HEAVY, "max_weight": 119}, {"payload"}),
        ([pallet()], {"traits": HEAVY, "axles": axles(112)}, set()),
        ([pallet()], {"traits": HEAVY, "axles": axles(111.9)}, {"axle"}),
        ([pallet(turned=True)], {"traits": HEAVY, "axles": axles(103)}, set()),
        ([pallet(turned=True)], {"traits": HEAVY, "axles": axles(102.9)}, {"axle"}),
        ([pallet(sku="later"), pallet(2000), pallet(level=1)], {"traits": LATER}, set()),
        ([pallet(), pallet(2000, sku="later")], {"traits": LATER}, {"stops"}),
        ([pallet(), pallet(level=1, sku="later")], {"traits": LATER}, {"stops"}),
        ([pallet(), pallet(2000, level=1, sku="later")], {"traits": LATER}, set()),
        ([pallet() | {"boxes": []}], {}, {"empty"}),
    ],
)
def test_a_planted_fault_is_found_and_no_other(pallets, settings, faults):
    assert broken(*in_trucks(pallets, **settings)) == faults


def test_messages_count_pallets_within_their_truck():
    trucks = [pallet()], [pallet(), pallet(2000), pallet(2500)]
    assert messages(*in_trucks(*trucks)) == ["Truck 2, pallet 3: it overlaps pallet 2"]


def test_the_fleet_as_a_whole():
    one, two, three = ([pallet(1200 * n) for n in range(count)] for count in (1, 2, 3))
    assert broken(*in_trucks(one, two, rules={"even_spread": True}, most=2)) == set()
    assert broken(*in_trucks(one, three, rules={"even_spread": True})) == {"even_spread"}
    assert broken(*in_trucks(one, three, most=1)) == {"fleet"}


def test_figures_worked_out_by_hand():
    pallets = [pallet(), pallet(1200, turned=True)]
    plan = measured(*in_trucks(pallets, traits=HEAVY, axles=axles(500)))
    moment = 100 * 200 + 20 * 600 + 100 * 1800 + 20 * 1600
    expected = {"weight": 240, "cog_x": moment / 240, "rear_axle": moment / 4000, "pallets": 2}
    assert {name: plan.trucks[0].metrics[name] for name in expected} == pytest.approx(expected)
    assert plan.metrics["loading_metres"] == 2
    assert plan.trucks[0].pallets[0].metrics["fill"] == pytest.approx(1 / 6)
