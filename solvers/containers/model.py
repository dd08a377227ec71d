"""The `containers` kind: boxes loaded loose."""

from typing import Annotated, Literal

from pydantic import Field, field_validator

from solvers.errors import InputError
from solvers.model import Whole
from solvers.stacking.model import BoxPlan, BoxProblem, Stack
from solvers.stacking.vehicle import Vehicle


def axles_carry_something(vehicle: Vehicle) -> Vehicle:
    if vehicle.axles and all(axle.max_load == 0 for axle in vehicle.axles):
        message = "Axles that may both take 0 kg carry nothing. Raise them, or leave them out"
        raise InputError.at("axles", message=message)
    return vehicle


class ContainersProblem(BoxProblem):
    kind: Literal["containers"] = "containers"
    container: Vehicle
    max_containers: Annotated[Whole, Field(ge=1)] | None = None

    _container_carries = field_validator("container")(axles_carry_something)


class ContainersPlan(BoxPlan):
    kind: Literal["containers"] = "containers"
    containers: list[Stack]
