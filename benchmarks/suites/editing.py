"""How soon an edit is judged, in real Chromium against a real server."""

import json
import os
import random
import tempfile
from itertools import product

import numpy as np
from playwright.sync_api import Page, sync_playwright

import solvers
from benchmarks.harness import Bench, Json
from tests.support.browsers import launch_chromium
from tests.support.editor_page import TWO_FRAMES, Editor
from tests.support.servers import Installation

EDITS = round(40 * float(os.environ.get("BENCHMARK_SCALE", 1)))
PER_CONTAINER = 1500
MIXED_SIZES = 30
CARTON = {"length": 400, "width": 385, "height": 230}
CONTAINER = {"length": 12032, "width": 2352, "height": 2393, "max_weight": 26000, "tare": 3700}

STORE = """
import json, pathlib
from django.test import Client
from webplanner.accounts.models import Team, User
from webplanner.plans.models import Run

user, client = User.objects.create_user("dispatcher"), Client()
team = Team.found(user)
client.force_login(user)
fields = json.loads(pathlib.Path({path!r}).read_text())
runs = [Run.objects.create(team=team, status="done", kind="containers", **f) for f in fields]
print(json.dumps([client.session.session_key, [str(run.id) for run in runs]]))
"""
TIME_VERDICTS = """() => {
  const verdict = document.querySelector("[data-slot=verdict]");
  let pressed = 0, tell = () => {};
  addEventListener("keydown", ({ timeStamp }) => {
    pressed = timeStamp;
    window.judged = new Promise((resolve) => (tell = resolve));
  }, true);
  new MutationObserver(() => {
    if (!["passed", "failed"].includes(verdict.dataset.state)) return;
    // A task that a frame's callback posts runs once that frame is laid out, drawn and painted.
    const stop = () => tell(performance.now() - pressed);
    requestAnimationFrame(() => scheduler.postTask(stop, { priority: "user-blocking" }));
  }).observe(verdict, { childList: true });
}"""
CHOOSE = f"""async (index) => {{
  const list = document.querySelector("[data-slot=units]");
  list.selectedIndex = index;
  list.dispatchEvent(new Event("change"));
  document.querySelector("[data-slot=picture]").focus();
  await {TWO_FRAMES};
}}"""
VERDICT = """() => Promise.race([
  judged, new Promise((_, fail) => setTimeout(fail, 30000, new Error("No verdict came"))),
])"""
ANSWERS = """performance.getEntriesByType("resource")
  .filter(({ name }) => name.endsWith("/check/")).slice(1).map(({ duration }) => duration)"""


def bench_verdict(bench: Bench) -> None:
    """From the key that moves a box to the end of the frame that draws its verdict."""
    jobs = {
        f"{PER_CONTAINER:,} boxes in a plan of {count:,}": _full_containers(count, bench.seed)
        for count in (PER_CONTAINER, 20_000)
    }
    jobs[f"{PER_CONTAINER:,} boxes of {MIXED_SIZES} sizes"] = _mixed_container(bench.seed)
    for job in jobs.values():
        bench.judge(job["problem"], job["plan"])
    with tempfile.TemporaryDirectory() as folder, Installation(folder) as installation:
        server, path = installation.serve(workers=0), installation.folder / "runs.json"
        path.write_text(json.dumps([*jobs.values()]), encoding="utf-8")
        session, runs = json.loads(installation.python(STORE.format(path=str(path))))
        with sync_playwright() as playwright:
            context = launch_chromium(playwright).new_context(base_url=server.url)
            context.add_cookies([{"name": "sessionid", "value": session, "url": server.url}])
            for title, run in zip(jobs, runs, strict=True):
                waits, answers = _waits(context.new_page(), run, bench.seed)
                median, slow = np.percentile(waits, (50, 95))
                bench.row(
                    f"Verdict on an edit: {title}",
                    f"{EDITS} edits",
                    f"median {median:.0f} ms, 95th percentile {slow:.0f} ms; "
                    f"the server's answer alone {np.percentile(answers, 95):.0f} ms",
                )


def _waits(page: Page, run: str, seed: int) -> tuple[list[float], list[float]]:
    editor, chance, waits = Editor(page, run), random.Random(seed), []
    page.evaluate(TIME_VERDICTS)
    for _ in range(EDITS):
        page.evaluate(CHOOSE, chance.randrange(PER_CONTAINER))
        editor.press(chance.choice(("PageUp", "r")))
        waits.append(page.evaluate(VERDICT))
        editor.press("Control+z")
        page.evaluate(VERDICT)
    answers = page.evaluate(ANSWERS)
    page.close()
    return waits, answers


def _mixed_container(seed: int) -> Json:
    """As `auto` loads it. Unlike cartons leave gaps, so fewer of them hide each other."""
    chance = random.Random(seed)
    boxes = [
        {"sku": f"S{number}", "weight": 8, "quantity": PER_CONTAINER // MIXED_SIZES}
        | {side: round(mm * chance.uniform(0.65, 1.25)) for side, mm in CARTON.items()}
        for number in range(MIXED_SIZES)
    ]
    problem = {"kind": "containers", "container": CONTAINER, "boxes": boxes}
    plan = solvers.solve(problem, stop=solvers.Stop(generations=1), seed=seed)
    return {"problem": problem, "plan": plan.model_dump(mode="json")}


def _full_containers(count: int, seed: int) -> Json:
    """Ten SKUs of one size in a random order, so that no two containers are alike."""
    chance, (dx, dy, dz) = random.Random(seed), CARTON.values()
    cells = list(product(range(25), range(10), range(6)))
    boxes = [
        {"sku": f"S{chance.randrange(10)}", "x": x * dx, "y": y * dy, "z": z * dz}
        | {"dx": dx, "dy": dy, "dz": dz}
        for x, z, y in (cells[n % PER_CONTAINER] for n in range(count))
    ]
    skus = [str(box["sku"]) for box in boxes]
    problem = solvers.parse_problem(
        {
            "kind": "containers",
            "container": CONTAINER | {"balance": {"width": 0.1}},
            "boxes": [
                {"sku": sku, **CARTON, "weight": 8, "max_top_load": 90, "quantity": skus.count(sku)}
                for sku in sorted(set(skus))
            ],
        }
    )
    loads = [{"boxes": boxes[n : n + PER_CONTAINER]} for n in range(0, count, PER_CONTAINER)]
    plan = solvers.parse_plan({"kind": "containers", "containers": loads})
    solvers.kind_named("containers").measure(problem, plan)
    return {"problem": problem.model_dump(mode="json"), "plan": plan.model_dump(mode="json")}
