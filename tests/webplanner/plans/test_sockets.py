"""Every socket as every kind of visitor, on a real server. It has no workers, so runs stay open."""

import json
from contextlib import ExitStack

import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus

from tests.support.runs import queued_run
from tests.support.servers import PATIENCE, Api, Installation, open_socket, read_until
from tests.support.stand_in import PROBLEM
from webplanner.plans import feed, sharing
from webplanner.plans.passes import LinkPass
from webplanner.plans.sockets import routes

ADMITTED = {
    "ws/plans/<uuid:id>/": {"owner", "viewer"},
    "ws/shared/<slug:key>/": {"owner", "viewer", "outsider", "nobody"},
    "": set(),
}

MAKE_PEOPLE = """
import json
from django.test import Client
from tests.support import finished
from tests.support.box_results import containers_result, result_of
from tests.support.runs import finished_run
from webplanner.accounts.models import ApiToken, Membership, Team, User
from webplanner.plans import events
from webplanner.plans.models import Event

team, people = Team.objects.create(name="Dispatch"), {}
for name in ["owner", "viewer", "outsider", "leaver", "sleeper"]:
    user, client = User.objects.create_user(name), Client()
    theirs = Team.objects.create(name="Other") if name == "outsider" else team
    role = "viewer" if name == "viewer" else "owner"
    token = ApiToken.issue(Membership.objects.create(team=theirs, user=user, role=role), "Tests")
    client.force_login(user)
    people[name] = {"token": token, "session": client.session.session_key}

run = finished_run(team)
run.events.all().delete()
history = [{"type": "generation", "generation": number} for number in range(1000)]
large = events.layout_message({"filling": "x" * 3_000_000}, "")
events.record(run.id, *history, large, events.status_message("done"))

result = containers_result()
problem, plan = result.problem.model_dump(), result.plan.model_dump()
problem["container"]["cost"] = 730
priced = finished.finished_run(team, result_of(problem, plan))
layout = events.layout_message(priced.plan, priced.headline)
step = {"type": "generation", "best": 1, "series": {"Loading metres": 2.4, "Cost": 730}}
events.record(priced.id, layout, step, events.status_message("done"))
print(json.dumps(people | {"long_run": str(run.id), "priced_run": str(priced.id)}))
"""

END_ACCESS = """
from django.contrib.sessions.models import Session
from django.utils import timezone
from webplanner.accounts.models import Membership
from webplanner.plans.models import ShareLink

Membership.objects.get(user__username="leaver").delete()
Session.objects.get(pk={session!r}).delete()
ShareLink.objects.update(expires_at=timezone.now())
"""


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Installation(tmp_path_factory.mktemp("sockets")) as installation:
        yield installation.serve(workers=0)


@pytest.fixture(scope="module")
def made(server):
    return json.loads(server.installation.python(MAKE_PEOPLE))


@pytest.fixture
def api(server, made):
    return Api(server, made["owner"]["token"])


def credentials(made, who, by="cookie"):
    if who == "nobody":
        return {}
    if by == "cookie":
        return {"Cookie": f"sessionid={made[who]['session']}"}
    return {"Authorization": f"Bearer {made[who]['token']}"}


def share_key(api, run_id):
    return api.call("POST", f"/plans/{run_id}/share")["url"].split("/")[-2]


def is_admitted(server, path, headers):
    try:
        with open_socket(server.url, path, headers) as socket:
            return json.loads(socket.recv(PATIENCE))["status"] == "queued"
    except InvalidStatus as refusal:
        if refusal.response.status_code not in (400, 403):
            raise
        return False


def close_code(socket):
    with pytest.raises(ConnectionClosed) as closed:
        read_until(socket, lambda event: False)
    return closed.value.rcvd.code


def test_every_socket_is_covered():
    assert {str(route.pattern) for route in routes} == set(ADMITTED)


@pytest.mark.parametrize("by", ["cookie", "token"])
@pytest.mark.parametrize("route", ADMITTED)
def test_who_is_admitted(server, made, api, route, by):
    run_id = api.start(PROBLEM)
    path = "/" + route.replace("<uuid:id>", run_id).replace("<slug:key>", share_key(api, run_id))
    visitors = ["owner", "viewer", "outsider", "nobody"]
    admitted = {who for who in visitors if is_admitted(server, path, credentials(made, who, by))}
    assert admitted == ADMITTED[route]


def test_only_the_sites_own_pages_may_connect(server, made, api):
    path, cookie = f"/ws/plans/{api.start(PROBLEM)}/", credentials(made, "owner")
    origins = [server.url, "http://other.example", "http://127.0.0.1:1", "null"]
    admitted = [o for o in origins if is_admitted(server, path, cookie | {"Origin": o})]
    assert admitted == [server.url]


def test_revoking_a_link_closes_its_sockets_and_no_others(server, api):
    run_id = api.start(PROBLEM)
    path = f"/ws/shared/{share_key(api, run_id)}/"
    with open_socket(server.url, path) as guest, api.watch(run_id) as member:
        api.call("DELETE", f"/plans/{run_id}/share")
        assert close_code(guest) == 4403
        assert not is_admitted(server, path, {})
        api.call("POST", f"/plans/{run_id}/cancel")
        assert read_until(member, lambda event: event.get("status") == "cancelled")
        assert close_code(member) == 1000


def test_sockets_close_with_the_membership_session_or_link_that_opened_them(server, made, api):
    run_id = api.start(PROBLEM)
    visitors = [("leaver", "cookie"), ("leaver", "token"), ("sleeper", "cookie")]
    doors = [(f"/ws/plans/{run_id}/", credentials(made, *visitor)) for visitor in visitors]
    doors.append((f"/ws/shared/{share_key(api, run_id)}/", {}))
    with ExitStack() as stack:
        sockets = [stack.enter_context(open_socket(server.url, *door)) for door in doors]
        server.installation.python(END_ACCESS.format(session=made["sleeper"]["session"]))
        assert [close_code(socket) for socket in sockets] == [4403] * 4


def test_deleting_a_run_closes_its_sockets_as_gone(api):
    run_id = api.start(PROBLEM)
    with api.watch(run_id) as socket:
        api.call("DELETE", f"/plans/{run_id}")
        assert close_code(socket) == 4404


def test_a_review_of_passes_tells_a_deleted_run_from_a_revoked_link(team):
    kept, deleted = queued_run(team), queued_run(team)
    revoked, gone = (LinkPass(run.id, sharing.share(run).key) for run in (kept, deleted))
    sharing.revoke(kept)
    deleted.delete()
    sound = LinkPass(kept.id, sharing.share(kept).key)
    assert feed.lapsed_among({revoked, gone, sound}) == {revoked: 4403, gone: 4404}


def test_a_long_history_and_a_large_layout_are_replayed_whole(made, api):
    *history, layout, _ = api.events(made["long_run"])
    assert [event["generation"] for event in history] == list(range(1000))
    assert len(layout["plan"]["filling"]) == 3_000_000


def test_a_guest_is_sent_the_plan_without_its_prices(server, made, api):
    ours = api.events(made["priced_run"])[0]
    with open_socket(server.url, f"/ws/shared/{share_key(api, made['priced_run'])}/") as socket:
        text, step = socket.recv(PATIENCE), json.loads(socket.recv(PATIENCE))
    assert step["series"] == {"Loading metres": 2.4}
    theirs, cost = json.loads(text), f"{ours['plan']['metrics']['cost']:,.0f}"
    assert cost in ours["headline"]
    assert cost not in theirs["headline"]
    assert '"cost"' not in text
    assert len(theirs["plan"]["containers"]) == len(ours["plan"]["containers"])
