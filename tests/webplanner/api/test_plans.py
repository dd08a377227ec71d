import json
from datetime import UTC, datetime
from uuid import uuid4

import pytest

import solvers
from tests.support.box_results import placed
from tests.support.manual import PROBLEMS, blocks
from tests.support.people import bearer
from tests.support.runs import finished_run, queued_run
from tests.support.stand_in import PROBLEM
from webplanner.examples import example_problem
from webplanner.plans import queue
from webplanner.plans.models import Run
from webplanner.workers.attempt import attempt

BOX = PROBLEM["boxes"][0]


@pytest.mark.parametrize("name", ["cartons-50", "plant-day", "one-rack", "hexagons-50"])
def test_a_problem_of_any_kind_is_queued_unchanged(call, name):
    problem = example_problem(name)
    run_id = call("POST", "/plans", {"problem": problem, "seconds": 2, "seed": 7}, 202)["id"]
    run = call("GET", f"/plans/{run_id}")
    assert (run["status"], run["plan"], run["place"]) == ("queued", None, 1)
    frozen = call("GET", f"/plans/{run_id}/problem")
    assert solvers.parse_problem(frozen) == solvers.parse_problem(problem)
    assert Run.objects.values_list("method", "seconds", "seed").get() == ("auto", 2, 7)


def test_each_bad_field_is_named(bad_fields):
    boxes = [BOX | {"width": 0}, BOX | {"sku": "B", "hieght": 3}]
    body = {"problem": PROBLEM | {"boxes": boxes}, "seconds": -1}
    assert set(bad_fields("POST", "/plans", body)) == {
        "seconds",
        "problem.boxes[0].width",
        "problem.boxes[1].hieght",
    }
    assert not Run.objects.exists()


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"problem": None}, "problem"),
        ({"problem": []}, "problem"),
        ({"problem": {"kind": ["pallets"]}}, "problem.kind"),
        ({"problem": PROBLEM | {"boxes": [BOX | {"sku": "\ud800"}]}}, "problem.boxes[0].sku"),
        ({"method": "magic"}, "method"),
        ({"seconds": float("nan")}, "seconds"),
        ({"seconds": 10**6}, "seconds"),
        ({"seed": 2**63}, "seed"),
        ({"generations": 0}, "generations"),
        ({"options": {"speed": 1}}, "options.speed"),
        ({"title": "a\x00b"}, "title"),
        ({"second": 5}, "second"),
    ],
)
def test_bad_input_is_refused(bad_fields, change, field):
    assert bad_fields("POST", "/plans", {"problem": PROBLEM} | change) == [field]


def test_a_body_that_is_not_json_is_refused(client, owner):
    response = client.post("/api/v1/plans", "{", "application/json", headers=bearer(owner))
    assert response.status_code == 400


def test_pages_hold_every_run_once_and_filter(call, bad_fields, team, outsider):
    ids = [str(queued_run(team).id) for _ in range(5)]
    queued_run(outsider.memberships.get().team)
    pages = [call("GET", f"/plans?limit=2&offset={offset}") for offset in (0, 2, 4)]
    assert [page["count"] for page in pages] == [5, 5, 5]
    assert [run["id"] for page in pages for run in page["items"]] == ids[::-1]
    call("POST", f"/plans/{ids[1]}/cancel")
    assert [run["id"] for run in call("GET", "/plans?status=cancelled")["items"]] == [ids[1]]
    assert bad_fields("GET", "/plans?limit=0") == ["limit"]


def test_downloads_wait_for_a_plan(call, client, owner, team):
    done, waiting = finished_run(team), queued_run(team)

    def get(suffix):
        return client.get(f"/api/v1/plans/{done.id}/export.{suffix}", headers=bearer(owner))

    assert solvers.verify(PROBLEM, get("json").json()) == []
    assert len(get("csv").content.splitlines()) == 3
    assert get("glb").content.startswith(b"glTF")
    assert "csv" in call("GET", f"/plans/{done.id}/export.doc", expect=404)["detail"]
    assert "queued" in call("GET", f"/plans/{waiting.id}/export.csv", expect=409)["detail"]


def test_a_share_link_keeps_its_address_until_it_is_revoked(call, bad_fields, client, team):
    path = f"/plans/{finished_run(team).id}/share"
    url = call("POST", path)["url"]
    assert client.get(url).status_code == 200
    assert call("POST", path, {"expires_at": "2999-01-01T00:00:00Z"})["url"] == url
    assert bad_fields("POST", path, {"expires_at": "2001-01-01T00:00:00Z"}) == ["expires_at"]
    call("DELETE", path, expect=204)
    assert client.get(url).status_code == 404
    assert call("POST", path)["url"] != url


def test_the_manuals_error_is_the_real_one(call):
    (shown,) = blocks("api.md", "json")
    problem = PROBLEMS["pallets"] | {"boxes": [PROBLEMS["pallets"]["boxes"][0] | {"width": 0}]}
    assert call("POST", "/plans", {"problem": problem}, 422) == json.loads(shown)


@pytest.mark.django_db(transaction=True)
def test_a_start_is_checked_at_once_and_reaches_the_search(call, bad_fields):
    problem = {
        "kind": "pallets",
        "pallet": {"length": 1200, "width": 800, "max_load_height": 1000},
        "boxes": [{"sku": "A", "length": 400, "width": 300, "height": 200, "quantity": 3}],
    }

    def body(sku):
        locked = placed(sku, 170, 130, 0, 400, 300, 200) | {"locked": True}
        return {"problem": problem, "generations": 1, "start": {"pallets": [{"boxes": [locked]}]}}

    assert bad_fields("POST", "/plans", body("Gone")) == ["start"]
    run_id = call("POST", "/plans", body("A"), 202)["id"]
    attempt(queue.claim_next(uuid4()))
    boxes = call("GET", f"/plans/{run_id}")["plan"]["pallets"][0]["boxes"]
    assert [(box["x"], box["y"]) for box in boxes if box.get("locked")] == [(170, 130)]


def test_a_plan_is_marked_final_and_the_list_is_narrowed(call, bad_fields, team, owner):
    run = finished_run(team, title="Monday", labels={"stops": ["Köln"]})
    waiting = queued_run(team, title="Tuesday")
    made = datetime(2026, 3, 1, 23, 30, tzinfo=UTC)
    Run.objects.filter(id=run.id).update(created_by=owner, created_at=made)

    def found(query):
        return [item["title"] for item in call("GET", f"/plans?{query}")["items"]]

    call("POST", f"/plans/{waiting.id}/final", expect=409)
    marked = call("POST", f"/plans/{run.id}/final")
    assert (marked["final"], marked["author"]) == (True, owner.username)
    for query in ("final=true", f"author={owner.username}", "until=2026-03-01", "q=KÖLN"):
        assert found(query) == ["Monday"], query
    assert found("final=false") == found("since=2026-03-02") == ["Tuesday"]
    assert bad_fields("GET", "/plans?since=0001-01-01") == ["since"]
    call("DELETE", f"/plans/{run.id}/final", expect=204)
    assert call("GET", f"/plans/{run.id}")["final"] is False
