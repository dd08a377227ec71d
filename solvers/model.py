"""What the problems and plans of every kind have in common."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, model_validator

EPS = 1e-4
"""The slack of every rule, in mm or kg: far above float noise, far below anything physical."""

MAX_ITEMS = 200_000
"""The most boxes, parts or rack pallets in one problem."""


def _refuse_bool(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError("Give a number, not true or false")
    return value


Number = Annotated[float, BeforeValidator(_refuse_bool)]
Whole = Annotated[int, BeforeValidator(_refuse_bool)]
Length = Annotated[Number, Field(gt=0, le=1e6)]
Distance = Annotated[Number, Field(ge=0, le=1e6)]
Weight = Annotated[Number, Field(ge=0, le=1e7)]
Share = Annotated[Number, Field(ge=0, le=1)]
Quantity = Annotated[Whole, Field(ge=0, le=MAX_ITEMS)]
Name = Annotated[str, Field(min_length=1, max_length=200, pattern=r"^[^\x00]*$")]


class Input(BaseModel):
    """A part of a problem. It refuses unknown fields, so that a typo never drops a constraint."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, use_attribute_docstrings=True
    )

    @model_validator(mode="before")
    @classmethod
    def _null_means_absent(cls, data: Any) -> Any:
        if isinstance(data, dict) and None in data.values():
            known = cls.model_fields
            return {
                key: value for key, value in data.items() if value is not None or key not in known
            }
        return data


class Output(BaseModel):
    """A part of a plan. It ignores unknown fields, so that anyone's plan can be verified."""

    model_config = ConfigDict(extra="ignore", allow_inf_nan=False, use_attribute_docstrings=True)


class Problem(Input):
    kind: str


class Options(Input):
    """A method's own parameters. Each field's title and description appear on the page."""


class Plan(Output):
    format: Literal[1] = 1
    kind: str
    method: str = ""
    seed: int = 0
    metrics: dict[str, float | int] = {}
    """The plan's figures. A method may add its own, such as the layers before merging."""
    bound: float | int | None = None
    """A proven limit that no plan can beat, on the metric that `bound_on` names."""
    bound_on: str = ""
    details: dict[str, Any] = {}
    """Whatever else one method has to show, such as frames to replay."""


@dataclass(frozen=True)
class Fault:
    """One broken rule."""

    rule: str
    message: str

    def __str__(self) -> str:
        return self.message
