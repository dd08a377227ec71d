"""The parameters of the nesting methods."""

from typing import Annotated

from pydantic import Field

from solvers.model import Options, Share


class SieveOptions(Options):
    population: Annotated[int, Field(ge=2, le=1000)] = Field(20, title="Population")
    crossover: Share = Field(0.8, title="Crossover rate")
    mutation: Share = Field(0.02, title="Mutation rate")
    """The chance that one bit of a child is flipped."""
    steps: Annotated[int, Field(ge=100, le=100_000)] = Field(8000, title="Time steps of a shaking")
