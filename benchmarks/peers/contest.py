"""Runs one contender on one problem in a process of its own, and has our verifier judge it."""

import os
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from importlib import import_module
from multiprocessing import get_context
from typing import Any

import psutil

import solvers
from benchmarks.harness import Bench, Json, measure_here, peak_mb

OURS = "Webplanner"
GRACE_SECONDS = 10
"""How far past its time a peer may run before it is ended."""


@dataclass(frozen=True)
class Contender:
    name: str
    module: str = ""
    """In this package, with `SETTINGS` and `solve(problem, seconds, seed, setting)`."""
    seeded: bool = True
    own_settings: tuple[str, ...] = ()
    """Where one module serves two contenders."""

    @property
    def settings(self) -> tuple[str, ...]:
        return self.own_settings or self.adapter().SETTINGS

    def adapter(self) -> Any:
        return import_module(f"{__package__}.{self.module}")


_PACKERS = (
    Contender("Packvium", "packvium_packer"),
    Contender(
        "PackingSolver `boxstacks`", "packingsolver", False, ("boxstacks", "boxstacks, one pass")
    ),
    Contender("PackingSolver `box`", "packingsolver", False, ("box",)),
    Contender("py3dbp", "py3dbp_packer", seeded=False),
)
_PEERS = {
    "pallets": _PACKERS,
    "containers": _PACKERS,
    "nesting": (Contender("spyrrow", "sparrow"),),
    "retrieval": (Contender("One CP-SAT model", "cpsat"),),
}


def contenders(kind: str) -> tuple[Contender, ...]:
    return (Contender(OURS, own_settings=("auto",)), *_PEERS[kind])


@dataclass(frozen=True)
class Entry:
    """One judged plan."""

    plan: Json
    metrics: Json
    valid: bool
    unsupported: int
    """Boxes that float or have less support than the problem asks for."""
    seconds: float
    peak_mb: float


def enter(
    bench: Bench, contender: Contender, setting: str, problem: Json, seconds: float, seed: int
) -> Entry | None:
    """None if the contender gave no plan in its time, or is a peer that failed."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        process = psutil.Process(pool.submit(os.getpid).result())
        pending = pool.submit(_solve, contender, setting, problem, seconds, seed)
        try:
            plan, took, memory = pending.result(
                seconds + GRACE_SECONDS if contender.module else None
            )
        except TimeoutError:
            for each in (*process.children(recursive=True), process):
                each.kill()
            return None
        except Exception as error:
            if not contender.module:
                raise
            print(f"{contender.name} failed: {error}", file=sys.stderr)
            return None
    parsed, judged = solvers.parse_problem(problem), solvers.parse_plan(plan)
    faults = solvers.verify(parsed, judged)
    if not faults:
        bench.judge(problem, plan)
        solvers.kind_named(parsed.kind).measure(parsed, judged)
    unsupported = sum(fault.rule in ("floating", "support") for fault in faults)
    return Entry(plan, judged.metrics, not faults, unsupported, took, memory)


def _solve(
    contender: Contender, setting: str, problem: Json, seconds: float, seed: int
) -> tuple[Json, float, float]:
    if not contender.module:
        ours = measure_here(problem, setting, solvers.Stop(seconds), seed)
        return ours.plan, ours.seconds, ours.peak_mb
    adapter = contender.adapter()
    started = time.monotonic()
    plan = adapter.solve(problem, seconds, seed, setting)
    return plan, time.monotonic() - started, peak_mb()
