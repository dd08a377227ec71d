"""Runs one search in a process of its own, and has the plan judged."""

import json
import os
import re
import resource
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import solvers

Json = dict[str, Any]


@dataclass(frozen=True)
class Measurement:
    plan: Json
    seconds: float
    """For the whole of `solve`, checking included, with kernels compiled."""
    first_plan_seconds: float
    peak_mb: float

    @property
    def metrics(self) -> Json:
        return self.plan["metrics"]


@dataclass(frozen=True)
class Bench:
    data: Path | None = None
    """A folder with the public problem sets: `grocery/`, `distributor/`, `ivancic/`, `renault/`."""
    referee: Path | None = None
    """An independent judge's package, which must then pass every plan as well."""
    seed: int = 0
    seed_count: int = 1
    """For the comparison with other solvers, whose figures are medians over the seeds."""

    @property
    def seeds(self) -> range:
        return range(self.seed, self.seed + self.seed_count)

    def problems(self, pattern: str) -> dict[str, Json]:
        """The problem files under `data` that match; none if no folder was given."""
        paths = sorted(self.data.glob(pattern)) if self.data else []
        return {path.stem: json.loads(path.read_text(encoding="utf-8")) for path in paths}

    def measure(
        self,
        problem: Json,
        method: str = "auto",
        seconds: float | None = None,
        generations: int | None = None,
        options: Json | None = None,
    ) -> Measurement:
        stop = solvers.Stop(seconds, generations)
        with ProcessPoolExecutor(1, get_context("spawn")) as pool:
            measured = pool.submit(measure_here, problem, method, stop, self.seed, options).result()
        self.judge(problem, measured.plan)
        return measured

    def judge(self, problem: Json, plan: Json) -> None:
        """Raise if the referee finds a fault."""
        if self.referee is None:
            return
        with tempfile.TemporaryDirectory() as folder:
            paths = [Path(folder, "problem.json"), Path(folder, "plan.json")]
            for path, content in zip(paths, (problem, plan), strict=True):
                path.write_text(json.dumps(content), encoding="utf-8")
            verdict = subprocess.run(
                [sys.executable, "-m", self.referee.name, *paths],
                env=os.environ | {"PYTHONPATH": str(self.referee.parent)},
                capture_output=True,
                text=True,
            )
        if verdict.returncode:
            raise RuntimeError(f"The referee refused the plan:\n{verdict.stdout}{verdict.stderr}")

    @staticmethod
    def row(case: str, setting: str, figure: str) -> None:
        """Print one line of a Markdown table."""
        print(f"| {case} | {setting} | {figure} |", flush=True)


def measure_here(
    problem: Json, method: str, stop: solvers.Stop, seed: int = 0, options: Json | None = None
) -> Measurement:
    """Solve in this process; its peak memory then includes whatever ran before."""
    parsed = solvers.parse_problem(problem)
    solvers.kind_named(parsed.kind).method_named(method).warm_up()
    layouts: list[float] = []

    def note(progress: solvers.Progress) -> None:
        if progress.layout:
            layouts.append(progress.elapsed)

    started = time.monotonic()
    plan = solvers.solve(parsed, method, stop, seed, note, options)
    seconds = time.monotonic() - started
    return Measurement(
        plan.model_dump(mode="json"), seconds, min(layouts, default=seconds), peak_mb()
    )


def peak_mb() -> float:
    """This process's own peak. Linux's `ru_maxrss` would include the parent's, from before exec."""
    status = Path("/proc/self/status")
    if status.exists() and (peak := re.search(r"VmHWM:\s*(\d+)", status.read_text())):
        return int(peak[1]) / 2**10
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
