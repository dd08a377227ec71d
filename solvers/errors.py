"""The two ways in which solving is refused: bad input, and a plan that breaks a rule."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Self

from pydantic import ValidationError

from solvers.model import MAX_ITEMS, Fault

_PLAINER = {
    "extra_forbidden": "Unknown field. Check its spelling, or remove it",
    "missing": "This field is required",
}


@dataclass(frozen=True)
class FieldError:
    location: tuple[str | int, ...]
    message: str

    @property
    def path(self) -> str:
        """The location as a reader of JSON would write it: `boxes[2].width`."""
        steps = (f"[{step}]" if isinstance(step, int) else f".{step}" for step in self.location)
        return "".join(steps).removeprefix(".")

    def __str__(self) -> str:
        return f"{self.path}: {self.message}" if self.location else self.message


class InputError(ValueError):
    """Every fault of a problem, a plan file or a method's options.

    A model's validator may raise it, with locations relative to that model.
    """

    def __init__(self, errors: Iterable[FieldError]) -> None:
        self.errors = list(errors)
        super().__init__("\n".join(map(str, self.errors)))

    @classmethod
    def at(cls, *location: str | int, message: str) -> Self:
        return cls([FieldError(location, message)])

    @classmethod
    def from_pydantic(cls, error: ValidationError, *prefix: str) -> Self:
        found: list[FieldError] = []
        for entry in error.errors(include_url=False, include_input=False):
            location = (*prefix, *entry["loc"])
            cause = entry.get("ctx", {}).get("error")
            if isinstance(cause, InputError):
                found += [FieldError(location + e.location, e.message) for e in cause.errors]
            else:
                message = str(cause) if cause else _PLAINER.get(entry["type"], entry["msg"])
                found.append(FieldError(location, message))
        return cls(found)


class InvalidPlanError(RuntimeError):
    """A method made a plan that the verifier refused. That is a bug, never the user's doing."""

    def __init__(self, faults: Sequence[Fault]) -> None:
        self.faults = list(faults)
        super().__init__("; ".join(map(str, faults[:5])))


def check_list(entries: Sequence[Any], key: str, noun: str) -> None:
    """Refuse a list of boxes or parts in which a `key` repeats, or that is too much for a plan."""
    errors, seen = [], set()
    for index, entry in enumerate(entries):
        if (name := getattr(entry, key)) in seen:
            message = f"{name} is listed twice. Add up its quantities, or rename one"
            errors.append(FieldError((index, key), message))
        seen.add(name)
    if (total := sum(entry.quantity for entry in entries)) > MAX_ITEMS:
        message = f"{total:,} {noun} is more than the {MAX_ITEMS:,} of one plan. Split the list"
        errors.append(FieldError((), message))
    if errors:
        raise InputError(errors)
