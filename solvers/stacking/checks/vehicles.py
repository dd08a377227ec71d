"""The review of what a vehicle may carry, and where."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from solvers.messages import Message
from solvers.stacking.checks import phrases
from solvers.stacking.checks.evidence import Check, Evidence, Use, at, tightest
from solvers.stacking.columns import Y, Z
from solvers.stacking.vehicle import Balance, Vehicle
from solvers.stacking.weighing import Leg

MOST_LEGS_WARNED_OF = 3


def passed(evidence: Evidence) -> Iterator[Check]:
    if not (trips := _trips(evidence)):
        return
    yield from _doors(evidence, trips)
    if (most := evidence.problem.rules.max_fill) is not None:
        fills = (
            Use(round(load.metrics["fill"], 3), most, evidence.place(number))
            for number, load in enumerate(evidence.plan.loads)
            if evidence.measured and "fill" in load.metrics
        )
        yield from tightest("fill", phrases.FILL(), phrases.SHARE_OF, fills)
    if not evidence.has_weights:
        return
    weights = (Use(round(legs[0].weight, 1), v.max_weight, place) for v, legs, place in trips)
    yield from tightest("payload", phrases.PAYLOAD(), phrases.WEIGHT_OF, weights)
    yield from _axles(trips)
    yield from _balance(trips)


def unchecked(evidence: Evidence) -> Iterator[Message]:
    used = list(dict.fromkeys(vehicle for vehicle, _, _ in _trips(evidence)))
    on_the_road = [vehicle for vehicle in used if vehicle.body != "carton"]
    no_axles = [vehicle for vehicle in on_the_road if not (vehicle.axles or vehicle.rig)]
    gaps = {
        phrases.NO_PAYLOAD: [vehicle for vehicle in on_the_road if vehicle.max_weight is None],
        phrases.NO_CARTON_LIMIT: [v for v in used if v.body == "carton" and v.max_weight is None],
        # A container has no axles to give: its balance stands in for them.
        phrases.NO_AXLES: [vehicle for vehicle in no_axles if vehicle.body != "container"],
        phrases.NO_AXLE_LIMITS: [
            vehicle
            for vehicle, legs, _ in _trips(evidence)
            if legs[0].axles and all(axle.most is None for axle in legs[0].axles)
        ],
        phrases.NO_BALANCE: [vehicle for vehicle in no_axles if not vehicle.balance],
        # A curtain-sider has no door to pass, so only what is known to have one is asked for it.
        phrases.NO_DOOR: [
            vehicle
            for vehicle in on_the_road
            if not (vehicle.door or vehicle.rig) and vehicle.body in (None, "container", "van")
        ],
    }
    for (unnamed, named), vehicles in gaps.items():
        names = list(dict.fromkeys(vehicle.name for vehicle in vehicles))
        if names and evidence.problem.names_its_types:
            yield named(names=names)
        elif names:
            yield unnamed()


def warnings(evidence: Evidence) -> Iterator[Message]:
    """Later legs that break a limit which only `every_leg` would have kept."""
    found = [
        at(place, message)
        for vehicle, legs, place in _trips(evidence)
        if not vehicle.every_leg
        for message in _worst_later_legs(legs)
    ]
    yield from found[:MOST_LEGS_WARNED_OF]
    if more := len(found[MOST_LEGS_WARNED_OF:]):
        yield phrases.MORE_AXLES(count=more)


Trip = tuple[Vehicle, list[Leg], Message | None]


def _trips(evidence: Evidence) -> list[Trip]:
    return [
        (evidence.problem.carrier_of(evidence.plan.loads[number]), legs, evidence.place(number))
        for number, legs in enumerate(evidence.legs)
    ]


def _worst_later_legs(legs: list[Leg]) -> Iterator[Message]:
    """For each axle group, the leg on which it is furthest outside its limits."""
    worst: dict[str, tuple[float, Message]] = {}
    for leg in legs[1:]:
        for axle in leg.axles:
            limit = axle.most if axle.is_over else axle.least if axle.is_under else None
            if limit is not None and abs(axle.load - limit) > worst.get(axle.group, (0,))[0]:
                message = (phrases.LATER_OVER if axle.is_over else phrases.LATER_UNDER)(
                    stop=leg.after_stop,
                    axle=phrases.AXLE_GROUPS[axle.group](),
                    load=round(axle.load),
                    limit=round(limit),
                )
                worst[axle.group] = abs(axle.load - limit), message
    return (message for _, message in worst.values())


def _axles(trips: list[Trip]) -> Iterator[Check]:
    uses: dict[str, list[Use]] = defaultdict(list)
    grips = []
    for vehicle, legs, place in trips:
        for leg in legs if vehicle.every_leg else legs[:1]:
            where = place
            if leg.after_stop is not None:
                after = phrases.AFTER_STOP_IN if place else phrases.AFTER_STOP
                where = after(stop=leg.after_stop, place=place)
            for axle in leg.axles:
                uses[axle.group].append(Use(round(axle.load), axle.most, where))
            if vehicle.rig and (needed := vehicle.rig.min_drive_share):
                on = {axle.group: axle.load for axle in leg.axles}
                grips.append((on["drive"] / (on["gross"] or 1), needed, where))
    for group, of_group in uses.items():
        title = phrases.AXLE_GROUPS[group]()
        yield from tightest(f"axle_{group}", title, phrases.WEIGHT_OF, of_group)
    if grips:
        share, needed, where = min(grips, key=lambda grip: grip[0] / grip[1])
        finding = at(where, phrases.DRIVE_SHARE(share=round(share, 3), needed=needed))
        yield Check("traction", phrases.TRACTION(), finding, min(1.0, needed / (share or needed)))


def _balance(trips: list[Trip]) -> Iterator[Check]:
    for axis, (side, title) in enumerate(phrases.BALANCES.items()):
        uses = [
            Use(
                round(abs(legs[0].off_middle(vehicle)[axis])),
                round(share * getattr(vehicle, side)),
                place,
            )
            for vehicle, legs, place in trips
            if (share := getattr(vehicle.balance or Balance(), side)) is not None
        ]
        yield from tightest(f"balance_{side}", title(), phrases.OFF_MIDDLE, uses)


def _doors(evidence: Evidence, trips: list[Trip]) -> Iterator[Check]:
    if not any(vehicle.door for vehicle, _, _ in trips):
        return
    largest = _largest_faces(evidence).tolist()
    for axis, (side, title) in enumerate(phrases.DOOR_SIDES.items()):
        uses = [
            Use(round(face[axis], 1), vehicle.opening[axis], place)
            for (vehicle, _, place), face in zip(trips, largest, strict=True)
            if vehicle.door
        ]
        yield from tightest(f"door_{side}", title(), phrases.LENGTH_OF, uses)


def _largest_faces(evidence: Evidence) -> np.ndarray:
    """For each vehicle, the greatest width and height among the units that pass its door."""
    cargo, plan = evidence.analysis.cargo, evidence.plan
    if plan.kind == "containers":
        faces = np.column_stack([cargo.most(cargo.size[:, axis]) for axis in (Y, Z)])
        return faces[list(cargo.copy_of)]
    pallet = getattr(evidence.problem, "pallet")  # noqa: B009 (only a problem of trucks has one)
    stowage = evidence.verifier.stowage_of(plan, evidence.analysis, pallet)
    faces = np.zeros((len(plan.loads), 2))
    np.maximum.at(faces, stowage.room.group, stowage.face)
    return faces
