"""How each kind of plan is shown and exported. Nothing here needs Django or a database.

A kind is a folder of modules with agreed names; see `docs/architecture.md`.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from importlib import import_module
from importlib.util import find_spec
from typing import Any, Generic, TypeVar

from solvers import Plan, Problem
from solvers.kinds import KIND_NAMES
from solvers.messages import Message, Phrase, restored
from solvers.model import Fault
from solvers.stacking.checks import Review, review
from webplanner.documents.figures import Fact, Figure
from webplanner.lib.stops import STOP
from webplanner.lib.units import METRIC, Units

ProblemT = TypeVar("ProblemT", bound=Problem)
PlanT = TypeVar("PlanT", bound=Plan)

PASSED = Phrase("verdict.passed", "All checks passed.")
FAILED = Phrase(
    "verdict.failed",
    "This plan breaks its rules: it has {count:count} fault.",
    "This plan breaks its rules: it has {count:count} faults.",
)


@dataclass(frozen=True)
class Result(Generic[ProblemT, PlanT]):
    """A plan with all that is needed to present it."""

    problem: ProblemT
    plan: PlanT
    title: str = "Plan"
    units: Units = METRIC
    link: str = ""
    """Where the plan can be opened, for QR codes; empty on the command line."""
    labels: Mapping[str, Any] = field(default_factory=dict)
    """Names that a problem has no place for: `stops` (a list, in order, with None for no name),
    `pallet`, `vehicle`, `skus`, which gives the SKU of each line that is named after its stop, and
    `descriptions` of the SKUs in a pick list."""
    faults: Sequence[Fault] = ()
    """What `solvers.verify` found, for a plan that did not come from `solvers.solve`."""

    def own_name_of(self, stop: int) -> str | None:
        names = self.labels.get("stops", [])
        return names[stop - 1] if stop <= len(names) else None

    def stop_name(self, stop: int) -> str:
        return self.own_name_of(stop) or self.units.say(STOP(number=stop))


@dataclass(frozen=True)
class Answer:
    """What a kind has to say about a plan, as messages and numbers."""

    headline: Message
    """Such as "28 pallets". It must work for a live layout too, which has no metrics."""
    bound: str = ""
    """Such as "No plan can use fewer than 25."; empty where it would not help."""
    figures: Sequence[Figure] = ()
    warnings: Sequence[str] = ()
    """What was left behind or is short, and why."""


@dataclass(frozen=True)
class Summary:
    """An answer in the reader's words and units."""

    headline: str
    bound: str
    facts: tuple[Fact, ...]
    warnings: tuple[str, ...]
    verdict: str
    faults: tuple[str, ...]
    message: Message
    """The headline as data, to be stored and worded again by `headline_in`."""

    @property
    def figures(self) -> tuple[tuple[str, str], ...]:
        """The facts as (label, value) pairs."""
        return tuple((fact.label, fact.text) for fact in self.facts)


def part_of(kind: str, name: str) -> Any:
    """One of a kind's modules, imported on first use."""
    return import_module(f"{__name__}.{kind}.{name}")


def has_part(kind: str, name: str) -> bool:
    return find_spec(f"{__name__}.{kind}.{name}") is not None


def summarise(result: Result) -> Summary:
    answer: Answer = part_of(result.plan.kind, "summary").summary(result)
    say, faults = result.units.say, result.faults
    messages = [fault.message for fault in faults]
    if faults and (loading := loading_of(result)):
        messages = [*map(part_of("boxes", "faults").FaultNames(loading).reworded, messages)]
    return Summary(
        headline=say(answer.headline),
        bound="" if faults else say(answer.bound),  # It holds only among valid plans.
        facts=tuple(figure.worded(result.units) for figure in answer.figures),
        warnings=tuple(map(say, answer.warnings)),
        verdict=say(FAILED(count=len(faults)) if faults else PASSED()),
        faults=tuple(map(say, messages)),
        message=answer.headline,
    )


def headline_in(units: Units, data: Any, text: str) -> str:
    """A headline that was stored as `Summary.message.as_data()`, or else its stored text."""
    for kind in KIND_NAMES:
        part_of(kind, "summary")  # A phrase is found by its code once its module is loaded.
    return units.say(restored(data, text))


def loading_of(result: Result) -> Result | None:
    """The plan of pallets, trucks or containers that it is or holds, if any."""
    kind = result.plan.kind
    if has_part(kind, "parts"):
        return part_of(kind, "parts").loading(result)
    return result if hasattr(result.plan, "loads") else None


def review_of(result: Result, measured: bool = True) -> Review:
    """What was checked and what was not. Only a valid plan of boxes has anything to tell."""
    loading = loading_of(result)
    if loading is None or result.faults:
        return Review()
    return review(loading.problem, loading.plan, loading.labels.get("skus"), measured)


def guide(result: Result) -> dict[str, Any]:
    """JSON for the pages: the labels, steps and advice that the papers print."""
    loading = loading_of(result)
    return part_of("boxes", "guide").guide(loading) if loading else {}
