import pytest

from solvers.trucks.model import Truck
from tests.support.pages import send_back
from webplanner.catalog.models import Vehicle
from webplanner.catalog.stocking import vehicle_like
from webplanner.lib.presets import VEHICLE_PRESETS

NEW = "/catalog/vehicles/new/"
SIZES = {"length": 4000, "width": 1800, "height": 1900}


@pytest.mark.parametrize("units", ["metric", "imperial"])
def test_every_preset_survives_its_page(signed_in, owner, team, units):
    owner.units = units
    owner.save()
    for preset in VEHICLE_PRESETS.values():
        vehicle = Vehicle.objects.get(team=team, name=preset.name)
        send_back(signed_in, vehicle.get_absolute_url())
        vehicle.refresh_from_db()
        assert vehicle.spec() == preset.spec


@pytest.mark.parametrize("key", [k for k, p in VEHICLE_PRESETS.items() if p.spec.axles])
def test_a_rigid_preset_takes_its_payload_spread_evenly(key):
    truck = VEHICLE_PRESETS[key].spec
    front, rear = truck.axles
    on_rear = (truck.length / 2 - front.position) / (rear.position - front.position)
    assert truck.max_weight * on_rear <= rear.max_load
    assert truck.max_weight * (1 - on_rear) <= front.max_load
    assert front.empty + rear.empty + truck.max_weight == 1000 * float(key.removesuffix("t"))


def test_weighbridge_weights_become_limits_on_the_load(signed_in):
    given = {"wall_behind_axle": "500", "wheelbase": "3500", "rear_axle_load": "2000"}
    given |= {"front_axle_empty": "1400", "front_axle_load": "1850", "front_axle_least": "1000"}
    send_back(signed_in, NEW, name="Van", body="van", **SIZES, **given)
    front, rear = Vehicle.objects.get(name="Van").spec().axles
    assert (front.position, front.max_load, front.min_load, front.empty) == (-500, 450, -400, 1400)
    assert (rear.position, rear.max_load, rear.empty) == (3000, 2000, None)


@pytest.mark.parametrize(
    ("preset", "changes", "at", "words"),
    [
        ("trailer", {"rig_kingpin": "9400"}, ["rig_kingpin"], "kingpin"),
        ("trailer", {"rig_max_steer": "5000"}, ["rig_max_steer"], "5,949 kg"),
        ("trailer", {"rig_empty_drive": ""}, ["rig_empty_drive"], "required"),
        ("20ft", {"door_height": "2400"}, ["door_height"], "2,393 mm"),
        ("20ft", {"max_weight": "0"}, ["max_weight"], "payload"),
        ("20ft", {"levels": "5"}, ["levels"], "4"),
        ("7.5t", {"front_axle_load": "2400"}, ["front_axle_load"], "when empty"),
        ("7.5t", {"rear_axle_least": "5001"}, ["rear_axle_least"], "legal limit"),
        ("7.5t", {"wheelbase": ""}, ["wheelbase"], "required"),
    ],
)
def test_a_contradiction_gets_a_message_at_its_field(signed_in, preset, changes, at, words):
    refused = send_back(signed_in, f"{NEW}?preset={preset}", expect=200, **changes)
    errors = refused.context["form"].errors
    assert list(errors) == at
    assert words in errors[at[0]][0]


def test_a_change_of_body_drops_what_the_page_then_hides(signed_in):
    send_back(signed_in, f"{NEW}?preset=trailer", name="Swap", body="container", rig_kingpin="x")
    spec = Vehicle.objects.get(name="Swap").spec()
    assert (spec.body, spec.rig, spec.every_leg) == ("container", None, False)


def test_stored_axles_stay_in_sight_whatever_the_body(signed_in, team):
    axles = [{"position": 0, "max_load": 900}, {"position": 3000}]
    spec = Truck(**SIZES, axles=axles, tare=80)
    vehicle = vehicle_like(team, "Old", spec)
    send_back(signed_in, vehicle.get_absolute_url())
    assert Vehicle.objects.get(name="Old").spec() == spec


def test_a_presets_limits_are_added_on_request_and_replace_nothing(signed_in, team):
    preset = VEHICLE_PRESETS["40ft"].spec
    own = Truck(length=preset.length, width=preset.width, height=preset.height, max_weight=21_000)
    vehicle = vehicle_like(team, "Ours", own)
    assert signed_in.get("/catalog/vehicles/").text.count("/preset-limits/") == 1
    assert Vehicle.objects.get(name="Ours").spec() == own
    signed_in.post(f"{vehicle.get_absolute_url()}preset-limits/")
    assert Vehicle.objects.get(name="Ours").spec() == preset.model_copy(update={"max_weight": 21e3})
    assert "/preset-limits/" not in signed_in.get("/catalog/vehicles/").text


def test_a_trailer_with_its_own_axles_is_offered_no_rig(signed_in, team):
    axles = [{"position": 1200}, {"position": 9500, "max_load": 18_000}]
    own = Truck(length=13620, width=2460, height=2700, max_weight=23_500, axles=axles)
    plain = vehicle_like(team, "Plain", own.model_copy(update={"axles": None}))
    vehicle_like(team, "Ours", own)
    page = signed_in.get("/catalog/vehicles/").text
    assert page.count("/preset-limits/") == page.count(f"{plain.id}/preset-limits/") == 1
