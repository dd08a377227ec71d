"""Outbound logistics planning as a plain library: a problem goes in, a checked plan comes out."""

from solvers.api import DEFAULT_METHOD, parse_options, parse_plan, parse_problem, solve, verify
from solvers.errors import FieldError, InputError, InvalidPlanError
from solvers.kinds import KIND_NAMES, kind_named
from solvers.model import Fault, Plan, Problem
from solvers.search import Progress, Stop

__all__ = [
    "DEFAULT_METHOD",
    "KIND_NAMES",
    "Fault",
    "FieldError",
    "InputError",
    "InvalidPlanError",
    "Plan",
    "Problem",
    "Progress",
    "Stop",
    "kind_named",
    "parse_options",
    "parse_plan",
    "parse_problem",
    "solve",
    "verify",
]
