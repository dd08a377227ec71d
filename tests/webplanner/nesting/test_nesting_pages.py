import pytest

import solvers
from tests.support.nests import circle, polygon
from tests.support.tables import posted, typed
from webplanner.catalog.models import PalletType, Vehicle
from webplanner.examples import example_problem
from webplanner.imports.tables import PARTS
from webplanner.nesting.models import NestingJob
from webplanner.plans.models import Run

DRUMS = [circle(585, 4, height=880)]


def send(client, url="/nesting/new/", **fields):
    usual = {"ground": "sheet", "length": "1200", "width": "800", "parts": posted(PARTS, DRUMS)}
    return client.post(url, usual | {"action": "plan"} | fields)


@pytest.mark.parametrize(
    ("ground", "sheet", "most"),
    [
        ("sheet", (1200, 800), 2),
        ("strip", (None, 800), None),
        ("rectangle", (None, None), None),
        ("pallet", (1100, 1100), 2),
        ("vehicle", (5896, 2350), 2),
    ],
)
def test_the_sheet_comes_from_the_chosen_ground_alone(signed_in, team, ground, sheet, most):
    pallet = PalletType.objects.get(team=team, name__startswith="T11")
    vehicle = Vehicle.objects.get(team=team, name="20 ft container")
    answer = send(signed_in, ground=ground, pallet=pallet.id, vehicle=vehicle.id, max_sheets=2)
    run = Run.objects.get()
    problem = solvers.parse_problem(run.problem)
    assert answer.url == run.get_absolute_url()
    assert (problem.sheet.length, problem.sheet.width, problem.max_sheets) == (*sheet, most)
    assert problem.parts[0].height == 880
    assert ("pallet" in run.labels, "vehicle" in run.labels) == (
        ground == "pallet",
        ground == "vehicle",
    )


@pytest.mark.parametrize(
    ("fields", "field", "words"),
    [
        ({"margin": "400"}, "margin", "leaves no sheet"),
        ({"width": ""}, "width", "Enter the width"),
        ({"ground": "pallet"}, "pallet", "Choose a pallet"),
        ({"parts": ""}, "parts", "nothing to plan"),
        ({"parts": typed(PARTS, [{"name": "lid", "sides": "2", "radius": "9"}])}, "parts", "3"),
        ({"parts": posted(PARTS, [polygon(6, 9, diameter=18)])}, "parts", "more than one shape"),
    ],
)
def test_bad_input_is_marked_at_its_field_and_nothing_is_lost(signed_in, fields, field, words):
    answer = send(signed_in, name="Kept <as typed>", **fields)
    errors = answer.context["form"].errors
    assert list(errors) == [field]
    assert words in errors[field][0]
    assert "Kept &lt;as typed&gt;" in answer.text
    assert not NestingJob.objects.exists()


def test_a_typo_in_a_hidden_field_does_not_block_the_plan(signed_in):
    assert send(signed_in, ground="rectangle", width="wide", max_sheets="x").status_code == 302


def test_a_job_is_saved_listed_edited_and_deleted(signed_in):
    url = send(signed_in, name="Drums", action="save").url
    assert not Run.objects.exists()
    assert "Not planned yet" in signed_in.get("/nesting/").text
    send(signed_in, url, name="More drums", parts=posted(PARTS, [circle(585, 9)]))
    assert list(NestingJob.objects.values_list("name", "part_count")) == [("More drums", 9)]
    signed_in.post(f"{url}delete/")
    assert not NestingJob.objects.exists()
    assert Run.objects.get().source is None


def test_others_can_neither_see_nor_change_a_job(signed_in, team, outsider, viewer):
    url = send(signed_in, name="Ours", action="save").url
    signed_in.force_login(outsider)
    assert {signed_in.get(url).status_code, signed_in.post(f"{url}delete/").status_code} == {404}
    ours = PalletType.objects.filter(team=team).first()
    assert "pallet" in send(signed_in, ground="pallet", pallet=ours.id).context["form"].errors
    signed_in.force_login(viewer)
    assert signed_in.get(url).status_code == 200
    assert send(signed_in, url, name="Changed").status_code == 403
    assert NestingJob.objects.get().name == "Ours"


@pytest.mark.parametrize("name", ["hexagons-50", "drum-load"])
def test_an_example_becomes_a_job_with_the_same_problem(signed_in, name):
    assert f"/nesting/examples/{name}/" in signed_in.get("/nesting/").text
    signed_in.post(f"/nesting/examples/{name}/")
    problem = solvers.parse_problem(NestingJob.objects.get().problem())
    assert problem == solvers.parse_problem(example_problem(name))
