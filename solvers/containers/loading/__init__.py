"""Loads one vehicle with loose boxes. Which boxes go into which vehicle is for `auto` to say."""

from solvers.containers.loading.dealing import finish_all
from solvers.containers.loading.loader import Lean, Loader
from solvers.containers.loading.records import Tactic
from solvers.containers.loading.stowage import Stowage
from solvers.containers.loading.tactics import DENSE_WALLS, QUICK, WALLS, jitter, vary
from solvers.containers.loading.warming import warm_up

__all__ = [
    "DENSE_WALLS",
    "QUICK",
    "WALLS",
    "Lean",
    "Loader",
    "Stowage",
    "Tactic",
    "finish_all",
    "jitter",
    "vary",
    "warm_up",
]
