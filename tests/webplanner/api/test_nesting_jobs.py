import pytest

from webplanner.catalog.models import Vehicle
from webplanner.plans.models import Run

DRUMS = {"name": "Drum", "diameter": 380, "quantity": 4}
JOB = {"name": "Drums", "parts": [DRUMS]}


@pytest.mark.parametrize(
    ("ground", "sheet"),
    [
        ("sheet", {"length": 2500, "width": 1250}),
        ("strip", {"length": None, "width": 1250}),
        ("rectangle", {"length": None, "width": None}),
    ],
)
def test_the_ground_decides_which_sides_are_planned_with(call, ground, sheet):
    body = JOB | {"ground": ground, "length": 2500, "width": 1250, "gap": 4}
    job = call("POST", "/nesting-jobs", body, 201)
    run = call("POST", f"/nesting-jobs/{job['id']}/plans", {"seconds": 1}, 202)
    problem = call("GET", f"/plans/{run['id']}/problem")
    assert (problem["sheet"], problem["gap"]) == (sheet, 4)
    assert DRUMS.items() <= problem["parts"][0].items()


def test_a_job_on_pallets_is_the_same_job_as_on_the_pages(call, bad_fields, signed_in):
    pallet = call("POST", "/pallets", {"name": "Half", "length": 800, "width": 600}, 201)
    job = call("POST", "/nesting-jobs", JOB | {"ground": "pallet", "pallet": pallet["id"]}, 201)
    address = f"/nesting-jobs/{job['id']}"
    assert call("PUT", address, job | {"margin": 10})["parts"] == [DRUMS]
    assert "Drum" in signed_in.get(f"/nesting/{job['id']}/").text
    assert [item["name"] for item in call("GET", "/nesting-jobs")["items"]] == ["Drums"]

    call("POST", f"{address}/plans", expect=202)
    run = Run.objects.get(source=job["id"])
    assert (run.title, run.labels["pallet"]) == ("Drums", "Half")
    assert (run.problem["sheet"], run.problem["margin"]) == ({"length": 800, "width": 600}, 10)

    call("DELETE", f"/pallets/{pallet['id']}", expect=204)
    assert bad_fields("POST", f"{address}/plans") == ["pallet"]


@pytest.mark.parametrize(
    ("fields", "bad"),
    [
        ({}, ["ground"]),
        ({"ground": "sheet"}, ["length", "width"]),
        ({"ground": "vehicle"}, ["vehicle"]),
        ({"ground": "strip", "width": 100, "margin": 50}, ["margin"]),
        ({"ground": "rectangle", "parts": [DRUMS, DRUMS]}, ["parts[1].name"]),
        ({"ground": "rectangle", "parts": [{"name": "Nut", "sides": 6}]}, ["parts[0].radius"]),
    ],
)
def test_a_job_that_could_never_be_planned_is_not_kept(call, bad_fields, fields, bad):
    assert bad_fields("POST", "/nesting-jobs", JOB | fields) == bad
    assert call("GET", "/nesting-jobs")["count"] == 0


def test_a_job_cannot_use_another_teams_vehicle(bad_fields, outsider):
    theirs = Vehicle.objects.filter(team__memberships__user=outsider).first()
    body = JOB | {"ground": "vehicle", "vehicle": str(theirs.id)}
    assert bad_fields("POST", "/nesting-jobs", body) == ["vehicle"]
