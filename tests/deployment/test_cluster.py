"""Two web processes and two workers, which share PostgreSQL and Redis but no folder."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from types import SimpleNamespace

import pytest

from tests.support.servers import ENDS, WITH_STAND_INS, Api, Installation, eventually, read_until
from tests.support.services import Redis, postgres
from tests.support.stand_in import PROBLEM

pytestmark = pytest.mark.heavy("It needs PostgreSQL and Redis")

SIGN_IN = """
from django.test import Client
from webplanner.accounts.models import User
client = Client()
client.force_login(User.objects.get())
print(client.session.session_key)
"""


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with ExitStack() as stack:
        database, redis = stack.enter_context(postgres()), stack.enter_context(Redis())
        shared = {
            "DATABASE_URL": database,
            "REDIS_URL": redis.url,
            "WEBPLANNER_LOST_AFTER_SECONDS": 5,
        }
        machines = [
            stack.enter_context(
                Installation(tmp_path_factory.mktemp(name), WITH_STAND_INS, **shared)
            )
            for name in ("web", "web", "worker", "worker")
        ]
        with ThreadPoolExecutor(4) as pool:  # all at once, so that they race to migrate
            servers = pool.map(lambda machine: machine.serve(workers=0), machines[:2])
            workers = pool.map(Installation.worker, machines[2:])
        token = machines[0].token("erp")
        first, second = (Api(server, token) for server in servers)
        yield SimpleNamespace(
            first=first, second=second, workers=list(workers), machines=machines, redis=redis
        )


def generations(events):
    return [event["generation"] for event in events if event["type"] == "generation"]


def redis_has_carried_both_kinds_of_call(redis):
    from redis import Redis as Client

    with Client.from_url(redis.url) as client:
        listening = client.pubsub_channels("*watchers")
        return listening and {"cmdstat_lpush", "cmdstat_publish"} <= set(
            client.info("commandstats")
        )


def test_a_run_sent_to_one_server_is_watched_on_the_other_through_a_restart_of_redis(cluster):
    run_id = cluster.first.start(PROBLEM, method="stand-in")
    with cluster.second.watch(run_id) as socket:
        events = read_until(socket, lambda event: event["type"] == "layout")
        eventually(lambda: redis_has_carried_both_kinds_of_call(cluster.redis))

        cluster.redis.kill()
        meanwhile = cluster.first.start(PROBLEM, method="stand-in", generations=50)
        assert generations(cluster.second.events(meanwhile)) == list(range(1, 51))
        cluster.redis.start()

        def start_another():
            cluster.first.wait_until(
                cluster.first.start(PROBLEM, method="stand-in", generations=20)
            )
            return redis_has_carried_both_kinds_of_call(cluster.redis)

        eventually(start_another)
        cluster.first.call("POST", f"/plans/{run_id}/stop")
        events += read_until(socket, lambda event: event.get("status") in ENDS)
    assert generations(events) == list(range(1, len(generations(events)) + 1))
    run = cluster.second.run(run_id)
    assert (run["status"], run["attempts"]) == ("done", 1)


def test_the_workers_share_a_queue_and_finish_each_run_once(cluster):
    servers = [cluster.first, cluster.second] * 10
    ids = [api.start(PROBLEM, method="stand-in", generations=10) for api in servers]
    assert {cluster.second.wait_until(run_id)["status"] for run_id in ids} == {"done"}
    taken = [{i for i in ids if f"Run {i} started" in worker.log} for worker in cluster.workers]
    assert all(taken)
    assert sorted([*taken[0], *taken[1]]) == sorted(ids)


def test_a_user_signed_in_on_one_machine_is_known_on_the_other(cluster):
    cookie = {"Cookie": f"sessionid={cluster.machines[0].python(SIGN_IN)}"}
    for api in (cluster.first, cluster.second):
        visitor = Api(api, "")
        visitor.headers = cookie
        assert b"Signed in as erp" in visitor.fetch("/accounts/profile/")[1]


def test_a_backup_moves_from_postgresql_to_sqlite_and_back(cluster, tmp_path):
    before = cluster.first.wait_until(
        cluster.first.start(PROBLEM, method="stand-in", generations=1)
    )
    laptop, file = Installation(tmp_path), tmp_path / "all.zip"
    cluster.machines[0].run("backup", file)
    laptop.run("restore", file)
    laptop.run("backup", file)
    cluster.first.call("DELETE", f"/plans/{before['id']}")
    cluster.machines[1].run("restore", file, "--yes")
    assert cluster.first.run(before["id"]) == before


def test_the_run_of_a_lost_machine_moves_to_another(cluster):
    run_id = cluster.first.start(PROBLEM, method="stand-in")
    with cluster.second.watch(run_id) as socket:
        read_until(socket, lambda event: event["type"] == "layout")
        next(worker for worker in cluster.workers if run_id in worker.log).kill()
        read_until(socket, lambda event: event["type"] == "restart")
    cluster.first.call("POST", f"/plans/{run_id}/stop")
    run = cluster.second.wait_until(run_id)
    assert (run["status"], run["attempts"]) == ("done", 2)
