"""What a weighbridge would show for a loaded vehicle, on each leg of its tour.

This is the verifier's and the reports' reckoning. The methods have their own, in `balance.py`.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solvers.kinds import kind_named
from solvers.model import EPS
from solvers.stacking.model import BoxPlan, BoxProblem
from solvers.stacking.vehicle import Axle, Rig, Vehicle


class Masses(NamedTuple):
    """The units of one vehicle: their weights, moments about the front and side wall, and stops."""

    weight: np.ndarray
    moment_x: np.ndarray
    moment_y: np.ndarray
    stop: np.ndarray


class AxleLoad(NamedTuple):
    group: str
    """front or rear on a rigid truck; steer, drive, trailer or gross on a rig."""
    load: float
    least: float | None
    most: float | None
    payload_only: bool = False
    """Whether the figures leave out the empty vehicle, whose weights were not given."""

    @property
    def is_over(self) -> bool:
        return self.most is not None and self.load > self.most + EPS

    @property
    def is_under(self) -> bool:
        return self.least is not None and self.load < self.least - EPS


class Leg(NamedTuple):
    after_stop: int | None
    """None on leaving the yard."""
    weight: float
    moment_x: float
    moment_y: float
    axles: list[AxleLoad]

    @property
    def centre(self) -> tuple[float, float] | None:
        """The load's own centre of gravity, unless it weighs nothing."""
        return (self.moment_x / self.weight, self.moment_y / self.weight) if self.weight else None

    def on_kingpin(self, rig: Rig) -> float:
        """The load's own share. What the empty trailer puts on the fifth wheel is not known."""
        return by_lever(rig.kingpin, rig.trailer_axles, self.weight, self.moment_x)[0]

    def off_middle(self, vehicle: Vehicle) -> tuple[float, float]:
        """How many mm the centre of load and tare lies from the middle, along and across."""
        gross = self.weight + vehicle.tare or 1.0
        return (
            (self.moment_x - self.weight * vehicle.length / 2) / gross,
            (self.moment_y - self.weight * vehicle.width / 2) / gross,
        )


def weigh(problem: BoxProblem, plan: BoxPlan) -> list[list[Leg]]:
    """The legs of each vehicle of a `containers` or `trucks` plan."""
    loads = kind_named(problem.kind).part("verify").masses(problem, plan)
    return [
        legs(problem.carrier_of(load), masses)
        for load, masses in zip(plan.loads, loads, strict=True)
    ]


def legs(vehicle: Vehicle, masses: Masses) -> list[Leg]:
    """Leaving the yard, then after each stop but the last."""
    stops, stop_index = np.unique(masses.stop, return_inverse=True)
    aboard = (
        np.cumsum(np.bincount(stop_index, values, minlength=1)[::-1])[::-1].tolist()
        for values in masses[:3]
    )
    return [
        Leg(after_stop, weight, x, y, axle_loads(vehicle, weight, x))
        for after_stop, weight, x, y in zip([None, *stops[:-1].tolist()], *aboard, strict=True)
    ]


def axle_loads(vehicle: Vehicle, weight: float, moment: float) -> list[AxleLoad]:
    """`moment` is about the front wall, in kg·mm."""
    return [
        *(_on_a_rigid(vehicle.axles, weight, moment) if vehicle.axles else ()),
        *(_on_a_rig(vehicle.rig, weight, moment) if vehicle.rig else ()),
    ]


def by_lever(front: float, rear: float, weight: float, moment: float) -> tuple[float, float]:
    on_rear = (moment - weight * front) / (rear - front)
    return weight - on_rear, on_rear


def _on_a_rigid(axles: tuple[Axle, Axle], weight: float, moment: float) -> Iterator[AxleLoad]:
    loads = by_lever(axles[0].position, axles[1].position, weight, moment)
    for group, axle, load in zip(("front", "rear"), axles, loads, strict=True):
        empty = axle.empty or 0.0
        least, most = (None if kg is None else kg + empty for kg in (axle.min_load, axle.max_load))
        yield AxleLoad(group, load + empty, least, most, payload_only=axle.empty is None)


def _on_a_rig(rig: Rig, weight: float, moment: float) -> Iterator[AxleLoad]:
    on_kingpin, on_trailer = by_lever(rig.kingpin, rig.trailer_axles, weight, moment)
    on_drive, gross = on_kingpin * rig.fifth_wheel / rig.wheelbase, rig.empty.gross + weight
    yield AxleLoad("steer", rig.empty.steer + on_kingpin - on_drive, 0.0, rig.max.steer)
    yield AxleLoad("drive", rig.empty.drive + on_drive, rig.min_drive_share * gross, rig.max.drive)
    yield AxleLoad("trailer", rig.empty.trailer + on_trailer, 0.0, rig.max.trailer)
    yield AxleLoad("gross", gross, None, rig.max.gross)
