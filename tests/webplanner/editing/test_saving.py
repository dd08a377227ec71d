import copy
import io
import random

import pytest
from pypdf import PdfReader

import solvers
from solvers.dispatch.trace import trace
from tests.support import box_results
from tests.support.box_results import PIPE, TEA, containers_result, pallets_result
from tests.support.dispatches import SMALL
from tests.support.finished import finished_run
from tests.support.people import bearer
from webplanner.editing.versions import save_edit
from webplanner.exports import formats_for
from webplanner.kinds import Result
from webplanner.plans import sharing
from webplanner.plans.history import family_of
from webplanner.plans.models import Run


def dispatch_result():
    problem = solvers.parse_problem(SMALL)
    return Result(problem, solvers.solve(problem, stop=solvers.Stop(generations=1)))


def test_saving_makes_a_version_and_leaves_the_old_one_and_its_link(call, team, owner, client):
    run = finished_run(team, pallets_result())
    link, plan = sharing.share(run).get_absolute_url(), copy.deepcopy(run.plan)
    plan["pallets"][0]["boxes"].reverse()
    plan["pallets"][2]["boxes"] = []
    version = Run.objects.get(id=call(run, "save", plan=plan)["id"])

    assert (version.origin, version.created_by, version.fault_count) == (run.id, owner, 0)
    assert solvers.verify(version.problem, version.plan) == []
    assert [(e["sku"], e["quantity"]) for e in version.plan["unplaced"]] == [(PIPE, 1)]
    assert version.plan["metrics"]["pallets"] == 2
    page = client.get(version.get_absolute_url()).text
    assert "Edited by hand" in page
    assert f"{owner} · <time" in page
    assert str(version.id) in client.get(run.get_absolute_url()).text
    assert client.get(f"{link}data.json").json()["plan"] == run.plan
    assert str(version.id) not in client.get(link).text


def test_a_search_s_reason_explains_only_what_it_left_behind(team, owner):
    run = finished_run(team, containers_result())
    plan = copy.deepcopy(run.plan)
    del plan["containers"][0]["boxes"][5]
    _, saved = save_edit(run, owner, plan)
    assert {entry.sku: entry.reason for entry in saved.plan.unplaced} == {
        TEA: "Not loaded in this plan",
        PIPE: "No room in 2 containers",
    }


def test_faults_stand_on_the_page_the_link_the_steps_the_list_and_the_papers(call, team, client):
    run = finished_run(team, pallets_result())
    plan = copy.deepcopy(run.plan)
    plan["pallets"][0]["boxes"][-1]["z"] += 50
    version = Run.objects.get(id=call(run, "save", plan=plan)["id"])
    assert (version.fault_count, version.plan["bound"]) == (1, None)
    assert "Breaks rules" in client.get("/plans/").text

    link = sharing.share(version).get_absolute_url()
    pages = [client.get(address).text for address in (version.get_absolute_url(), link)]
    pdf = PdfReader(io.BytesIO(client.get(f"{link}export.pdf").content))
    for text in (*pages, "".join(page.extract_text() for page in pdf.pages)):
        assert "floats: nothing touches it" in text
        assert "checks passed" not in text
        assert "No plan can" not in text
    assert "owner" not in pages[1].split("Edited by hand")[1].split("</p>")[0]
    assert "breaks its rules" in client.get(f"{link}load/").text


@pytest.mark.parametrize(
    "name", ["pallets", "trucks", "containers", "mixed", "cartons", "dispatch"]
)
def test_every_page_and_download_survives_a_wrecked_or_emptied_plan(name, team, owner, signed_in):
    result = getattr(box_results, f"{name}_result", dispatch_result)()
    run, chance, seen = finished_run(team, result), random.Random(1), None
    for wreck in (_scatter, _heap, lambda loads, _: loads.clear()):
        plan = copy.deepcopy(run.plan.get("loading", run.plan))
        wreck(plan[plan["kind"]], chance)
        version, saved = save_edit(run, owner, plan, seen)
        seen = version.id
        assert bool(saved.faults) == bool(plan[plan["kind"]])
        downloads = [f"export.{format.suffix}" for format in formats_for(run.kind)]
        for part in ("", "data.json", "load/", "edit/data.json", *downloads):
            assert signed_in.get(version.get_absolute_url() + part).status_code == 200, part


def _scatter(loads, chance):
    for stack in (stack for load in loads for stack in load.get("pallets", [load])):
        for box in stack["boxes"]:
            for axis, least in (("x", -900), ("y", -900), ("z", 0)):
                box[axis] += chance.choice((0, 0, least, 70, 5000))
        if "x" in stack:
            stack["x"] += chance.choice((-3000, 300, 20_000))
        box = stack["boxes"][0]
        box["dx"], box["dz"] = box["dz"], box["dx"]


def _heap(loads, _):
    for stack in (stack for load in loads for stack in load.get("pallets", [load])):
        for unit in (stack, *stack["boxes"]):
            unit |= dict.fromkeys({"x", "y", "z"} & set(unit), 0)


def test_an_edited_dispatch_keeps_each_box_s_rack_cell(call, team, signed_in):
    run = finished_run(team, dispatch_result())
    plan = signed_in.get(f"/plans/{run.id}/edit/data.json").json()["plan"]
    pallets = plan["trucks"][0]["pallets"]
    plan["trucks"] = [{"pallets": [pallet]} for pallet in reversed(pallets)]
    pallets[0]["boxes"].pop()
    version = Run.objects.get(id=call(run, "save", plan=plan)["id"])

    def picks(whole):
        boxes = (box for stack in whole.loading.stacks for box in stack.boxes)
        return {box.serial: traced.pick for box, traced in zip(boxes, trace(whole), strict=True)}

    before, after = picks(run.result().plan), picks(version.result().plan)
    assert version.fault_count == 0
    assert after.items() < before.items()
    assert sum(entry["quantity"] for entry in version.plan["unplaced"]) == 1


def test_a_version_that_one_has_not_seen_stops_a_save_until_one_has(call, team, teammate):
    run = finished_run(team, pallets_result())
    theirs, _ = save_edit(run, teammate, run.plan)
    for route in ("save", "rest"):
        newer = call(run, route, 409, plan=run.plan)["newer"]
        assert newer["id"] == str(theirs.id)
        assert newer["text"].startswith("teammate made a newer version")
    assert Run.objects.count() == 2
    call(run, "save", plan=run.plan, seen=newer["id"])
    call(run, "save", 409, plan=run.plan, seen=newer["id"])


def test_versions_are_one_family_up_to_an_update_even_if_the_first_is_deleted(team):
    first = finished_run(team, pallets_result())

    def version(origin, change):
        return finished_run(team, pallets_result(), origin=origin.id, change=change)

    edit, rest = version(first, "edited"), version(first, "rest")
    update = version(edit, "updated")
    later = version(update, "edited")
    family = {first.id, edit.id, rest.id}
    Run.objects.filter(id=first.id).delete()
    assert set(family_of(rest)) == family
    assert family_of(later) == [update.id, later.id]


def test_viewers_and_guests_are_offered_no_way_to_edit(team, owner, viewer, client):
    run = finished_run(team, pallets_result())
    link = sharing.share(run).get_absolute_url()
    ways = ["/edit/", "/longer/", "/top-up/"]

    def offered(address):
        page = client.get(address)
        assert page.status_code == 200
        return [way for way in ways if way in page.text]

    client.force_login(owner)
    assert offered(run.get_absolute_url()) == ways
    client.force_login(viewer)
    for address in (run.get_absolute_url(), link):
        assert offered(address) == offered(f"{address}load/") == []
    assert client.get(f"{link}edit/").status_code == 404


def test_the_api_saves_an_edit_with_its_faults(team, owner, client):
    run = finished_run(team, pallets_result())

    def save(**body):
        address = f"/api/v1/plans/{run.id}/versions"
        return client.post(address, body, "application/json", headers=bearer(owner))

    plan = {"pallets": [{"boxes": [run.plan["pallets"][0]["boxes"][0] | {"z": 9}]}]}
    saved = save(plan=plan)
    assert saved.status_code == 201
    assert [(f["rule"], f["load"], f["box"]) for f in saved.json()["faults"]] == [
        ("floating", 0, 0)
    ]
    stored = client.get(f"/api/v1/plans/{saved.json()['id']}", headers=bearer(owner)).json()
    assert (stored["origin"], stored["change"], stored["fault_count"]) == (str(run.id), "edited", 1)

    assert save(plan=plan).status_code == 409
    plan["pallets"][0]["boxes"][0]["sku"] = "Coffee"
    (error,) = save(plan=plan, seen=stored["id"]).json()["detail"]
    assert error["field"] == "plan.pallets[0].boxes[0]"
