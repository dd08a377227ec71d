"""The `containers` kind: boxes loaded loose."""

from typing import Annotated, Literal

from pydantic import Field

from solvers.model import Whole
from solvers.stacking.model import BoxPlan, BoxProblem, Stack
from solvers.stacking.vehicle import Vehicle


class ContainersProblem(BoxProblem):
    kind: Literal["containers"] = "containers"
    container: Vehicle
    max_containers: Annotated[Whole, Field(ge=1)] | None = None


class ContainersPlan(BoxPlan):
    kind: Literal["containers"] = "containers"
    containers: list[Stack]
