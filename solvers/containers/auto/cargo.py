"""A problem as arrays for the search, and its result as a plan."""

import math
from collections.abc import Sequence
from typing import TypeVar

import numpy as np

from solvers.containers.auto.records import POSE, Hold
from solvers.containers.auto.stowage import Stowage
from solvers.containers.limits import (
    BRACE_NOTE,
    obstacle,
    payload_of,
    poses_inside,
    reason_for_lack_of_room,
)
from solvers.containers.model import ContainersPlan, ContainersProblem
from solvers.stacking.model import PlacedBox, Stack, UnplacedBoxes

LEAST_SUPPORT = 0.55
"""Above a half, a box's centre is over its support, whatever the rules allow."""

USUAL_FILL = 0.9

Amount = TypeVar("Amount", float, np.ndarray)


class Cargo:
    def __init__(self, problem: ContainersProblem) -> None:
        self.problem = problem
        boxes, container = problem.boxes, problem.container
        self.obstacles = [obstacle(box, container) for box in boxes]
        """Why a SKU can never be loaded, or None."""
        self.counts = np.array(
            [0 if why else box.quantity for box, why in zip(boxes, self.obstacles, strict=True)],
            np.int64,
        )
        self.volumes = np.array([box.volume for box in boxes])
        self.weights = np.array([box.weight or 0.0 for box in boxes])
        self.room = container.length * container.width * container.height
        self.poses = self._poses()
        self.hold = self._hold()
        self.max_containers = problem.max_containers or math.inf
        scattered = np.random.default_rng(0).permutation(len(boxes))
        self.stops = np.array([box.stop for box in boxes], np.int64)
        self.loading_order = np.lexsort((scattered, -self.stops))
        """The SKUs, last stop first, and within a stop so that any run of them is a fair sample."""
        by_volume = self.volumes @ self.counts / (USUAL_FILL * self.room)
        by_weight = self.weights @ self.counts / self.hold.payload
        self._weight_matters = min(0.9, by_weight**6 / max(by_weight**6 + by_volume**6, 1e-300))

    def share(self, volume: Amount, weight: Amount) -> Amount:
        """How much of a container that is, by volume and by weight as far as each is scarce."""
        by_volume, by_weight = volume / self.room, weight / self.hold.payload
        return by_volume + self._weight_matters * (by_weight - by_volume)

    def might_fit_one(self, counts: np.ndarray) -> bool:
        return self.volumes @ counts <= self.room and self.weights @ counts <= self.hold.payload

    def priced(self, prices: np.ndarray) -> np.ndarray:
        """The poses, with a price for each SKU."""
        poses = self.poses.copy()
        poses["price"] = prices[poses["sku"]]
        return poses

    def plan(self, stowages: Sequence[Stowage], left: np.ndarray) -> ContainersPlan:
        boxes = self.problem.boxes
        loads = [self._stack(stowage) for stowage in stowages]
        lightest = min((stowage.weight for stowage in stowages), default=0.0)
        unplaced = [
            UnplacedBoxes(
                sku=box.sku,
                quantity=box.quantity if why else count,
                reason=why or reason_for_lack_of_room(box, self.problem, lightest),
            )
            for box, why, count in zip(boxes, self.obstacles, left.tolist(), strict=True)
            if count or (why and box.quantity)
        ]
        plan = ContainersPlan(containers=loads, unplaced=unplaced)
        if any(min(box.x for box in load.boxes) > 1 for load in loads):
            plan.details["notes"] = [BRACE_NOTE]
        return plan

    def _stack(self, stowage: Stowage) -> Stack:
        skus, table = stowage.boxes(self.hold)
        boxes = self.problem.boxes
        return Stack(
            boxes=[
                PlacedBox(sku=boxes[sku].sku, x=x, y=y, z=z, dx=dx, dy=dy, dz=dz)
                for sku, (x, y, z, dx, dy, dz) in zip(skus.tolist(), table.tolist(), strict=True)
            ]
        )

    def _poses(self) -> np.ndarray:
        rows = [
            (
                *extents,
                box.weight or 0,
                _or_endless(box.max_top_load),
                0,
                sku,
                -box.stop,
                box.open_top,
            )
            for sku, box in enumerate(self.problem.boxes)
            if self.counts[sku]
            for extents in poses_inside(box, self.problem.container)
        ]
        return np.array(rows, POSE)

    def _hold(self) -> Hold:
        container, rules, poses = self.problem.container, self.problem.rules, self.poses
        front, rear = container.axles or (None, None)
        limited = bool(np.isfinite(poses["max_top_load"]).any())
        # The bound on top loads assumes that a box spreads its weight evenly over its whole base.
        # An overhang would upset that, as would a contact through a box thinner than the tolerance.
        thin = bool((poses["dz"] <= rules.height_tolerance + 1e-3).any())
        may_overhang = not limited and not poses["open_top"].any()
        return Hold(
            float(container.length),
            float(container.width),
            float(container.height),
            payload=payload_of(container),
            front_position=float(front.position) if front else 0.0,
            front_limit=_or_endless(front.max_load if front else None),
            rear_position=float(rear.position if rear else container.length),
            rear_limit=_or_endless(rear.max_load if rear else None),
            min_support=max(float(rules.min_support), LEAST_SUPPORT) if may_overhang else 1.0,
            bridging=not (limited and thin),
        )


def _or_endless(limit: float | None) -> float:
    return math.inf if limit is None else float(limit)
