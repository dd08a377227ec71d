"""Sudo, Watanabe and Furukawa's genetic algorithm: selection, crossover and mutation of bits."""

from solvers.retrieval.model import RetrievalPlan, RetrievalProblem
from solvers.retrieval.options import GaOptions
from solvers.retrieval.plans import WARM_UP_PROBLEM
from solvers.retrieval.published.stages import run_stages
from solvers.search import Search, Stop


def run(problem: RetrievalProblem, search: Search, options: GaOptions) -> RetrievalPlan:
    return run_stages(
        problem, search, options, lambda genomes: genomes.breed(options.crossover, options.mutation)
    )


def warm_up() -> None:
    run(WARM_UP_PROBLEM, Search(Stop(generations=2)), GaOptions(store_generations=1))
