"""The inside of a container or truck, with its payload and axle limits."""

from typing import Annotated

from pydantic import Field, field_validator

from solvers.model import Input, Length, Number, Weight


class Axle(Input):
    position: Annotated[Number, Field(ge=-1e6, le=1e6)]
    """Distance behind the front wall; negative for an axle under the cab."""
    max_load: Weight | None = None
    """The payload that the axle group may carry."""


class Vehicle(Input):
    length: Length
    width: Length
    height: Length
    max_weight: Weight | None = None
    axles: tuple[Axle, Axle] | None = None
    """Front, then rear."""

    @field_validator("max_weight")
    @classmethod
    def _carries_something(cls, payload: float | None) -> float | None:
        if payload == 0:
            raise ValueError(
                "A payload of 0 carries nothing. Raise it, or leave it out for no limit"
            )
        return payload

    @field_validator("axles", mode="before")
    @classmethod
    def _empty_means_none(cls, axles: object) -> object:
        return None if axles == [] else axles

    @field_validator("axles")
    @classmethod
    def _front_first(cls, axles: tuple[Axle, Axle] | None) -> tuple[Axle, Axle] | None:
        if axles and axles[0].position >= axles[1].position:
            raise ValueError(
                "The axles are in the wrong order. Give the front one first, "
                "nearer to the front wall than the rear one"
            )
        return axles
