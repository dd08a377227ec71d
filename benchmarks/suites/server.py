"""Real servers on loopback, under load. `BENCHMARK_SCALE=0.1` makes a quick trial of it."""

import asyncio
import json
import os
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from datetime import datetime
from itertools import cycle
from typing import Any

import numpy as np
import psutil
from playwright.sync_api import sync_playwright
from websockets.asyncio.client import ClientConnection, connect

import solvers
from benchmarks.harness import Bench, Json
from tests.support import plan_page, services
from tests.support.browsers import launch_chromium
from tests.support.servers import Api, Installation, eventually
from webplanner.examples import example_problem

SCALE = float(os.environ.get("BENCHMARK_SCALE", 1))
RUNS, TEAMS, SOCKETS, ROWS = round(200 * SCALE), 5, 100, round(10_000 * SCALE)
WATCH_SECONDS = max(5.0, 30 * SCALE)
IDLE_PERCENT = 20
PROBLEM = example_problem("plant-279")
LIST_PAGES = ("/", "/plans/", "/shipments/", "/catalog/")

AS_DISPATCHER = """
from django.test import Client
from tests.support.crowds import fill_lists, query_counts
from tests.support.people import bearer
from webplanner.accounts.models import Team, User

user = User.objects.create_user("dispatcher", password="on loopback only")
team, client = Team.found(user), Client()
client.force_login(user)
"""

Arrival = tuple[float, Json]


def bench_queue(bench: Bench) -> None:
    _drain_queue(bench, "SQLite")
    with ExitStack() as stack:
        try:
            database = stack.enter_context(services.postgres())
            redis = stack.enter_context(services.Redis())
        except FileNotFoundError as missing:
            bench.row("The same queue", "PostgreSQL and Redis", f"skipped: {missing}")
        else:
            _drain_queue(bench, "PostgreSQL and Redis", DATABASE_URL=database, REDIS_URL=redis.url)


def bench_watching(bench: Bench) -> None:
    """An event's age counts from the claim of its run plus `elapsed`, which overstates it."""
    with _installation() as installation:
        session = _session(installation, f"fill_lists(team, range({ROWS}))")
        server = installation.serve(workers=2)
        api, reader = Api(server, installation.token("dispatcher")), Api(server, "")
        reader.headers = {"Cookie": f"sessionid={session}"}
        runs, watched, page_times = asyncio.run(_watch_under_load(api, reader))
        ages, lost = [], 0
        for run_id, arrivals in zip(cycle(runs), watched, strict=False):
            began = datetime.fromisoformat(api.run(run_id)["started_at"]).timestamp()
            got = [(at, event) for at, event in arrivals if event["type"] == "generation"]
            ages += [at - began - event["elapsed"] for at, event in got]
            lost += len(runs[run_id] - {event["generation"] for _, event in got})
        for run_id in runs:
            bench.judge(PROBLEM, api.run(run_id)["plan"])
    bench.row(
        f"{SOCKETS} sockets, both workers busy, {ROWS:,} rows in each list",
        f"auto, {WATCH_SECONDS:g} s",
        f"{lost} of {len(ages) + lost:,} events lost; at the 95th percentile, events take "
        f"{np.percentile(ages, 95):.2f} s and list pages {np.percentile(page_times, 95):.2f} s",
    )


def bench_queries(bench: Bench) -> None:
    steps = f"""
import json
counts = []
for numbers in (range(10), range(10, {ROWS})):
    fill_lists(team, numbers)
    counts.append(query_counts(client, bearer(user)))
print(json.dumps(counts))
"""
    with _installation() as installation:
        few, many = json.loads(installation.python(AS_DISPATCHER + steps))
    same = sum(few[address] == many[address] for address in few)
    figure = f"the same on {same} of {len(few)} lists; {max(many.values())} queries at most"
    bench.row("Queries of list pages", f"10 and {ROWS:,} rows", figure)


def bench_first_progress(bench: Bench) -> None:
    with _installation(WEBPLANNER_PRECOMPILE="1") as installation, sync_playwright() as playwright:
        session = _session(installation)
        server = installation.serve(workers=2)
        eventually(lambda: psutil.cpu_percent(1) < IDLE_PERCENT)  # its workers load the kernels
        page = launch_chromium(playwright).new_page(base_url=server.url)
        page.context.add_cookies([{"name": "sessionid", "value": session, "url": server.url}])
        waits = []
        for _ in range(max(2, round(5 * SCALE))):
            plan_page.open_example(page, "plant-279")
            pressed = time.monotonic()
            page.get_by_role("button", name="Plan", exact=True).click()
            page.wait_for_selector("[data-chart][data-generations]", state="attached")
            waits.append(time.monotonic() - pressed)
            page.get_by_role("button", name="Stop and keep").click()
            plan_page.wait_done(page)
    bench.row(
        "plant-279: from pressing Plan to the first generation on the page",
        "auto, Chromium",
        f"{waits[0]:.2f} s for a server's first run, then at most {max(waits[1:]):.2f} s",
    )


@contextmanager
def _installation(**settings: str) -> Iterator[Any]:
    """By default its workers load the kernels when first asked, and none compiles meanwhile."""
    solvers.kind_named("pallets").method_named("auto").warm_up()
    with tempfile.TemporaryDirectory() as folder, Installation(folder, **settings) as installation:
        yield installation


def _session(installation: Any, steps: str = "") -> str:
    return installation.python(f"{AS_DISPATCHER}{steps}\nprint(client.session.session_key)")


def _drain_queue(bench: Bench, database: str, **settings: str) -> None:
    with _installation(**settings) as installation:
        tokens = [installation.token(f"team-{number}") for number in range(TEAMS)]
        server = installation.serve(workers=4)
        teams = [Api(server, tokens[number % TEAMS]) for number in range(RUNS)]
        started = time.monotonic()
        with ThreadPoolExecutor(2 * TEAMS) as pool:
            ids = list(pool.map(lambda api: api.start(PROBLEM, seconds=1), teams))
        stories = [api.events(run_id) for api, run_id in zip(teams, ids, strict=True)]
        seconds = time.monotonic() - started
        bench.judge(PROBLEM, teams[-1].run(ids[-1])["plan"])
        locked = server.log.lower().count("locked") + server.log.count("deadlock")
    endings = Counter(tuple(e["status"] for e in story if "status" in e) for story in stories)
    bench.row(
        f"{RUNS} one-second runs from {TEAMS} teams",
        f"{database}, 4 workers",
        f"{endings['queued', 'running', 'done']} finished exactly once, in {seconds:.0f} s; "
        f"{locked} lock errors",
    )


async def _watch_under_load(
    api: Any, reader: Any
) -> tuple[dict[str, set[int]], list[list[Arrival]], list[float]]:
    """Each run's generations, what each socket received, and how long the pages took."""
    blockers = [api.start(PROBLEM, seconds=600) for _ in range(2)]
    for run_id in blockers:  # so that kernels are loaded, and sockets open before the runs begin
        with api.watch(run_id) as socket:
            next(text for text in socket if '"generation"' in text)
    ids = [api.start(PROBLEM, seconds=WATCH_SECONDS, seed=seed) for seed in range(2)]
    base = api.url.replace("http", "ws", 1)
    sockets = [
        await connect(f"{base}/ws/plans/{ids[n % 2]}/", additional_headers=api.headers, proxy=None)
        for n in range(SOCKETS)
    ]
    for run_id in blockers:
        api.call("POST", f"/plans/{run_id}/cancel")
    page_times = asyncio.to_thread(_browse, reader, time.monotonic() + WATCH_SECONDS)
    times, watched = await asyncio.gather(page_times, asyncio.gather(*map(_listen, sockets)))
    last = {i: max(event.get("generation", 0) for event in api.events(i)) for i in ids}
    return {i: set(range(1, last[i] + 1)) for i in ids}, watched, times


async def _listen(socket: ClientConnection) -> list[Arrival]:
    """Layouts are not parsed, since the listeners share two cores with the server."""
    texts = [(time.time(), text) async for text in socket]
    return [(at, json.loads(text)) for at, text in texts if len(text) < 1000]


def _browse(reader: Any, until: float) -> list[float]:
    times = []
    for address in cycle(LIST_PAGES):
        if (asked := time.monotonic()) > until:
            break
        status, content = reader.fetch(address)
        if status != 200 or b"dispatcher" not in content:
            raise RuntimeError(f"{address} gave {status}, or not the signed-in page")
        times.append(time.monotonic() - asked)
        time.sleep(0.1)
    return times
