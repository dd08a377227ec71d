"""Real processes and real signals: whatever happens, a run ends, and ends once."""

import os
import signal
import sqlite3
import time
from contextlib import closing

import psutil
import pytest

import solvers
from tests.support.servers import WITH_STAND_INS, Api, Installation, eventually, read_until
from tests.support.stand_in import PROBLEM

pytestmark = pytest.mark.skipif(os.name != "posix", reason="It sends POSIX signals.")

LOST_AFTER = 3


def installation_in(folder, **settings):
    return Installation(
        folder, WITH_STAND_INS, WEBPLANNER_LOST_AFTER_SECONDS=LOST_AFTER, **settings
    )


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("faults")
    with installation_in(folder, WEBPLANNER_MAX_MEGABYTES=350) as installation:
        yield installation.serve(workers=1)


@pytest.fixture(scope="module")
def api(server):
    return Api(server, server.installation.token("erp"))


def start(api, fault="none", **fields):
    return api.start(PROBLEM, method="stand-in", options={"fault": fault}, **fields)


def under_way(api, fault="none"):
    """A run that goes on until it is stopped."""
    run_id = start(api, fault)
    with api.watch(run_id) as socket:
        read_until(socket, lambda event: event["type"] == "layout")
    return run_id


def statuses(events):
    return [event["status"] for event in events if event["type"] == "status"]


def finish_again(api, run_id, attempts):
    """See a lost run start over, and end once."""
    with api.watch(run_id) as socket:
        read_until(socket, lambda event: event["type"] == "restart")
    api.call("POST", f"/plans/{run_id}/stop")
    events = api.events(run_id)
    assert statuses(events) == ["queued", "running", "queued", "running", "done"]
    numbers = [event["generation"] for event in events if event["type"] == "generation"]
    assert numbers == list(range(1, len(numbers) + 1))
    run = api.run(run_id)
    assert run["attempts"] == attempts
    assert solvers.verify(PROBLEM, run["plan"]) == []


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_run_streams_every_generation_and_replays_the_same(api):
    run_id = start(api, generations=30)
    live, replay = api.events(run_id), api.events(run_id)
    for events in (live, replay):
        assert [e["generation"] for e in events if e["type"] == "generation"] == list(range(1, 31))
        assert statuses(events) == ["queued", "running", "done"]
    assert [e["plan"] for e in replay if e["type"] == "layout"] == [api.run(run_id)["plan"]]
    assert api.run(run_id)["headline"] == "2 pallets"


def test_stop_keeps_the_best_plan_and_cancel_keeps_none(api):
    stopped = under_way(api)
    api.call("POST", f"/plans/{stopped}/stop")
    assert len(api.wait_until(stopped)["plan"]["pallets"]) == 2

    cancelled = under_way(api)
    assert api.call("POST", f"/plans/{cancelled}/cancel")["status"] == "cancelled"
    assert api.wait_until(start(api, generations=1))["status"] == "done"
    assert api.run(cancelled)["plan"] is None


def test_a_waiting_run_is_told_its_place(api):
    busy, first, second = under_way(api), start(api, generations=1), start(api, generations=1)
    with api.watch(second) as socket:
        assert read_until(socket, lambda event: event["type"] == "waiting")[-1]["place"] == 2
        api.call("POST", f"/plans/{first}/cancel")
        assert read_until(socket, lambda event: event["type"] == "waiting")[-1]["place"] == 1
    assert api.run(second)["place"] == 1
    api.call("DELETE", f"/plans/{busy}")
    assert api.wait_until(second)["status"] == "done"


def test_a_run_says_when_it_waits_for_kernels(server, api):
    server.wait_for("Worker process")
    worker = server.newest_worker()
    worker.kill()  # A worker loads a method only once, so this needs a new one.
    eventually(lambda: has_ended(worker))
    compiling = server.installation.folder / "data" / "compiling"
    compiling.touch()
    try:
        run_id = start(api, generations=1)
        with api.watch(run_id) as socket:
            events = read_until(socket, lambda event: event.get("compiling"))
    finally:
        compiling.unlink()
    assert statuses(events) == ["queued", "running"]
    assert api.wait_until(run_id)["status"] == "done"


@pytest.mark.parametrize(
    ("fault", "words"), [("raise", "fault of its own"), ("cheat", "final check")]
)
def test_a_faulty_solver_fails_its_run_and_the_worker_lives_on(server, api, fault, words):
    worker = server.newest_worker()
    run = api.wait_until(start(api, fault, generations=3))
    assert (run["status"], run["plan"]) == ("failed", None)
    assert words in run["message"]
    assert "secret" not in run["message"]
    assert api.wait_until(start(api, generations=1))["status"] == "done"
    assert server.newest_worker() == worker


@pytest.mark.parametrize("name", ["SIGKILL", "SIGSTOP"])
def test_the_run_of_a_killed_or_frozen_worker_finishes_once(server, api, name):
    run_id = under_way(api)
    worker = server.newest_worker()
    worker.send_signal(getattr(signal, name))
    finish_again(api, run_id, attempts=2)
    assert eventually(lambda: has_ended(worker))


def test_a_long_write_by_someone_else_is_not_blamed_on_the_worker(server, api):
    run_id = under_way(api)
    with closing(
        sqlite3.connect(server.installation.folder / "data/webplanner.sqlite3", 30)
    ) as writer:
        writer.execute("BEGIN IMMEDIATE")
        time.sleep(LOST_AFTER + 2.5)
    api.call("POST", f"/plans/{run_id}/stop")
    assert statuses(api.events(run_id)) == ["queued", "running", "done"]


def test_a_run_that_kills_three_workers_fails(api):
    run = api.wait_until(start(api, "die"))
    assert (run["status"], run["attempts"]) == ("failed", 3)
    assert "three times" in run["message"]


def test_a_run_that_outgrows_its_memory_fails(api):
    run = api.wait_until(start(api, "swell"))
    assert (run["status"], run["attempts"]) == ("failed", 1)
    assert "350 MB" in run["message"]
    assert api.wait_until(start(api, generations=1))["status"] == "done"


def test_the_time_limit_ends_a_search_and_fails_one_that_will_not_end(tmp_path):
    with installation_in(tmp_path, WEBPLANNER_MAX_SECONDS=1) as installation:
        api = Api(installation.serve(), installation.token("erp"))
        stubborn, endless = start(api, "hang"), start(api, generations=10**9)
        assert "more time than a run may take (1 s)" in api.wait_until(stubborn)["message"]
        assert api.wait_until(endless)["status"] == "done"


def test_a_run_outlives_a_killed_server_and_one_stopped_by_ctrl_c(tmp_path):
    with installation_in(tmp_path) as installation:
        token = installation.token("erp")
        server = installation.serve()
        killed = under_way(Api(server, token))
        server.kill()

        server = installation.serve()
        finish_again(Api(server, token), killed, attempts=2)
        interrupted = under_way(Api(server, token))
        children = server.children()
        assert server.stop(signal.SIGINT) == 0
        assert eventually(lambda: all(map(has_ended, children)))
        assert "Traceback" not in server.log

        server, worker = installation.serve(workers=0), installation.worker()
        finish_again(Api(server, token), interrupted, attempts=1)
        orphans = worker.children()
        worker.popen.kill()
        assert eventually(lambda: all(map(has_ended, orphans)))
