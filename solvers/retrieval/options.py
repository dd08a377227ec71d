"""The parameters of the published retrieval methods."""

from typing import Annotated

from pydantic import Field

from solvers.model import Options, Share

Population = Annotated[int, Field(ge=2, le=1000)]
Generations = Annotated[int, Field(ge=1, le=10_000)]


class StoreOptions(Options):
    store_population: Population = Field(100, title="Population of the store GA")
    store_generations: Generations = Field(100, title="Generations of the store GA")


class GaOptions(StoreOptions):
    population: Population = Field(50, title="Population")
    crossover: Share = Field(0.8, title="Crossover rate")
    mutation: Share = Field(0.8, title="Mutation rate")
    """The share of children that have one bit flipped."""


class EpOptions(StoreOptions):
    population: Population = Field(50, title="Population")
    rivals: Annotated[int, Field(ge=1, le=100)] = Field(10, title="Rivals (c)")
    """How many others each parent and child meets in the tournament."""


class TuneOptions(GaOptions):
    crossover: Share = Field(0.2, title="Crossover rate")
    mutation: Share = Field(0.2, title="Mutation rate")
    round_generations: Generations = Field(50, title="Generations in a round")
    start: Annotated[float, Field(gt=0, le=1e6)] = Field(50, title="First weight")
    step: Annotated[float, Field(gt=0, le=1e6)] = Field(3, title="Step")
