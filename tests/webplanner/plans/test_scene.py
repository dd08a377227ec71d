"""What the plan page is told of a finished plan, and what it keeps from guests."""

import re

import pytest
from django.test import Client

from tests.support import dock_plans
from tests.support.box_results import trucks_result
from tests.support.finished import finished_run
from webplanner.plans.sharing import share
from webplanner.plans.views.scene import distribution_curve, scene_guide


def test_a_trailer_is_weighed_on_each_leg():
    weighing = scene_guide(dock_plans.mixed_trailer())["loads"][0]["weighing"]
    leaving, later = weighing["legs"]
    assert (leaving["weight"], later["title"], later["weight"]) == (16500, "After Lyon", 10190)
    assert [reading["position"] for reading in leaving["readings"]] == [-1660, 2140, 9300, None]
    assert leaving["readings"][-1]["weight"] == 16500 + 5949 + 4107 + 5052
    assert [reading["faulty"] for reading in later["readings"]] == [False, True, False, False]
    steer, drive, *_ = (reading["weight"] for reading in leaving["readings"])
    assert leaving["kingpin"] == pytest.approx(steer + drive - 5949 - 4107)
    front, rear = weighing["window"]["along"]
    assert front < leaving["centre"] < rear


def test_a_trucks_centre_of_gravity_has_a_height():
    # 204 kg: a pipe, a load of tea on either level, and three decks.
    boxes = 4 * 244 + 2 * (40 * 150 + 20 * 450 + 2.5 * 400 + 62.5 * 144) + 62.5 * 1200
    decks = 3 * 25 * 72 + 25 * 1200
    assert trucks_result().plan.trucks[0].metrics["cog_z"] == pytest.approx((boxes + decks) / 204)


def test_the_curve_peaks_at_the_window_of_a_full_load():
    curve = distribution_curve(dock_plans.mixed_trailer().problem.carriers[0], 10_000)
    assert max(kg for _, kg in curve) == 24_000
    assert [mm for mm, kg in curve if kg == 24_000] == pytest.approx([6618, 7243], abs=1)


def test_a_balance_counts_the_tare_and_a_vehicle_with_no_limits_has_no_window():
    forty, twenty = (load["weighing"] for load in scene_guide(dock_plans.two_containers())["loads"])
    stretch = (15_980 + 3780) / 15_980
    along, across = 0.05 * 12_032 * stretch, 0.05 * 2350 * stretch
    assert forty["window"]["along"] == pytest.approx((6016 - along, 6016 + along), abs=0.1)
    assert forty["window"]["across"] == pytest.approx((1175 - across, 1175 + across))
    assert (twenty["window"], twenty["curve"]) == (None, [])
    assert scene_guide(dock_plans.packed_carton())["loads"][0]["weighing"] is None


def test_a_column_tips_at_its_width_over_its_height_and_an_old_plan_has_no_figure():
    result = dock_plans.mixed_trailer()
    tipping = scene_guide(result)["loads"][0]["pallets"][12]["tipping"]
    assert tipping["g"] == pytest.approx(200 / 1600, abs=1e-3)
    assert (tipping["toward"][0], tipping["first"], tipping["wrap"]) == (0, [0, 1, 2, 3], True)
    assert tipping["text"].endswith("Boxes 1–4 go first.")
    old = result.plan.stacks[12].metrics
    del old["tipping"], old["tipping_angle"]
    assert scene_guide(result)["loads"][0]["pallets"][12]["tipping"] is None


def test_margins_gaps_and_warnings_are_in_the_readers_units(signed_in, team, owner):
    owner.units = "imperial"
    owner.save()
    page = signed_in.get(finished_run(team, dock_plans.mixed_trailer()).get_absolute_url()).text
    assert "Crushing not checked: 1 SKU carries" in page
    assert "over the limit of 25,353" in page
    assert 'data-rule="payload"' in page
    assert " kg" not in page


def test_a_nearly_empty_vehicle_and_prices_are_shown_to_the_team_alone(signed_in, team):
    run = finished_run(team, dock_plans.two_containers())
    page = signed_in.get(run.get_absolute_url()).text
    assert [text for text in ("3,750", "1,450", "1 × Oil") if text not in page] == []
    link = share(run).get_absolute_url()
    for part in ("", "data.json", "export.json", "export.csv"):
        text = Client().get(link + part).text
        assert not re.search(r'3,750|1,450|"cost": ?\d', text), part
