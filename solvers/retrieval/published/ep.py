"""Sudo, Watanabe and Furukawa's evolutionary programming: mutation and tournaments alone."""

from solvers.retrieval.model import RetrievalPlan, RetrievalProblem
from solvers.retrieval.options import EpOptions
from solvers.retrieval.plans import WARM_UP_PROBLEM
from solvers.retrieval.published.stages import run_stages
from solvers.search import Search, Stop


def run(problem: RetrievalProblem, search: Search, options: EpOptions) -> RetrievalPlan:
    return run_stages(problem, search, options, lambda genomes: genomes.compete(options.rivals))


def warm_up() -> None:
    run(WARM_UP_PROBLEM, Search(Stop(generations=2)), EpOptions(store_generations=1))
