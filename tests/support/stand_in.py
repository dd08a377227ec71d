"""A method for tests of the server: it needs no compiling, and misbehaves on request.

It puts each box on a pallet of its own.
"""

import os
import time
from pathlib import Path
from typing import Literal

from solvers.kinds import Method, kind_named
from solvers.model import Options

PROBLEM = {
    "kind": "pallets",
    "pallet": {"length": 1200, "width": 800},
    "boxes": [{"sku": "A", "length": 400, "width": 300, "height": 200, "quantity": 2}],
}


class StandInOptions(Options):
    fault: Literal["none", "raise", "cheat", "die", "swell", "hang"] = "none"


def methods():
    """The pallets kind's methods, with this one."""
    method = Method(__name__, "Stand-in", "For tests.", "Pallets", StandInOptions, seconds=600)
    return {**kind_named("pallets").methods, "stand-in": method}


def warm_up():
    """Seems to compile for as long as the test keeps a file in the data folder."""
    while (Path(os.environ["WEBPLANNER_DATA_DIR"]) / "compiling").exists():
        time.sleep(0.02)


def plan_for(problem, x=0):
    corner = {"x": x, "y": 0, "z": 0}
    pallets = [
        {"boxes": [corner | {"sku": box.sku, "dx": box.length, "dy": box.width, "dz": box.height}]}
        for box in problem.boxes
        for _ in range(box.quantity)
    ]
    return kind_named("pallets").plan.model_validate({"kind": "pallets", "pallets": pallets})


def run(problem, search, options):
    plan = plan_for(problem, x=5000 if options.fault == "cheat" else 0)
    search.report(len(plan.pallets), float("inf"), layout=lambda: plan)
    hoard = []
    while not search.finished() or options.fault == "hang":
        if options.fault == "raise":
            raise ZeroDivisionError("a secret detail")
        if options.fault == "die":
            os._exit(70)
        if options.fault == "swell" and len(hoard) < 40:
            hoard.append(b"x" * 10 * 2**20)
        time.sleep(0.02)
        search.report(len(plan.pallets))
    return plan
