"""The parameters of the palletizing methods."""

from typing import Annotated, Literal

from pydantic import Field

from solvers.model import Options, Share


class AutoOptions(Options):
    lean: Literal["balanced", "compact", "stable"] = Field("balanced", title="Lean toward")
    """Once the pallets are fewest: lower loads, or better supported and interlocked ones."""


class BoundaryGaOptions(Options):
    c1: Share = Field(0.1, title="Weight of stability (c1)")
    c2: Share = Field(0.1, title="Weight of flatness (c2)")
    c3: Share = Field(0.4, title="Weight of deck use (c3)")
    c4: Share = Field(0.4, title="Weight of interlock (c4)")
    population: Annotated[int, Field(ge=2, le=10_000)] = Field(1000, title="Population")
    crossover: Share = Field(0.9, title="Crossover rate")
    mutation: Share = Field(0.15, title="Mutation rate")
