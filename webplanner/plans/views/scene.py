"""What the scripts of a finished plan's pages show, beyond the plan itself.

`static/js/plan/guide.js` describes the fields, and puts each load's on that load.
"""

import math
from typing import Any

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from solvers.stacking.balance import centre_window, most_weight, side_play, weight_limits
from solvers.stacking.checks.phrases import AXLE_GROUPS
from solvers.stacking.model import Stack
from solvers.stacking.vehicle import Vehicle
from solvers.stacking.weighing import Leg, weigh
from webplanner.kinds import Result, guide, loading_of
from webplanner.kinds.boxes import handling
from webplanner.kinds.wording import number_ranges

Json = dict[str, Any]

CURVE_POINTS = 60
"""On each flank of the load distribution curve."""
HEADROOM = 1.5
"""With no limit on weight, the curve is drawn up to this many times the load."""
TOWARD = {"+x": (1, 0), "-x": (-1, 0), "+y": (0, 1), "-y": (0, -1)}


def scene_guide(result: Result) -> Json:
    if not (loading := loading_of(result)):
        return {}
    problem, plan, shown = loading.problem, loading.plan, guide(result)
    limits = {box.sku: problem.rules.top_load_of(box) for box in problem.boxes}
    tours = [] if plan.kind == "pallets" or not plan.loads else weigh(problem, plan)
    loads = []
    for index, (load, told) in enumerate(zip(plan.loads, shown["loads"], strict=True)):
        about = {name: told[name] for name in ("title", "steps", "securing")}
        if tours:
            about["weighing"] = weighing(loading, problem.carrier_of(load), tours[index])
        else:
            about["tipping"] = tipping(load)
        if "pallets" in told:
            about["pallets"] = [
                {"steps": steps, "tipping": tipping(stack)}
                for stack, steps in zip(load.pallets, told["pallets"], strict=True)
            ]
        loads.append(about)
    skus = {key: sku | {"limit": limits[key]} for key, sku in shown["skus"].items()}
    return {"skus": skus, "loads": loads}


def weighing(result: Result, vehicle: Vehicle, legs: list[Leg]) -> Json | None:
    """None for a carton, or for a load that weighs nothing."""
    departure = legs[0]
    if vehicle.body == "carton" or not departure.weight:
        return None
    shown = [leg for leg in legs if leg.weight] if departure.axles else [departure]
    about: Json = {
        "legs": [_leg(result, vehicle, leg) for leg in shown],
        "payloadOnly": any(axle.payload_only for axle in departure.axles),
        "window": None,
        "curve": [],
    }
    if departure.axles or vehicle.balance:
        play, middle = side_play(vehicle, departure.weight) / departure.weight, vehicle.width / 2
        about["window"] = {
            "along": _window(vehicle, weight_limits(vehicle).departure, departure.weight),
            "across": (middle - play, middle + play) if play < middle else None,
        }
        about["curve"] = distribution_curve(vehicle, departure.weight)
    return about


def distribution_curve(vehicle: Vehicle, weight: float) -> list[tuple[float, float]]:
    """The outline of all (centre, weight) that keep every limit: up the front, down the rear."""
    most, rows = most_weight(vehicle), weight_limits(vehicle).departure
    top = most if math.isfinite(most) else HEADROOM * weight
    weights = sorted({*np.linspace(top / 1000, top, CURVE_POINTS).tolist(), min(weight, top)})
    windows = [(_window(vehicle, rows, kg), round(kg, 3)) for kg in weights]
    allowed = [(window, kg) for window, kg in windows if window]
    return [(near, kg) for (near, _), kg in allowed] + [(far, kg) for (_, far), kg in allowed][::-1]


def tipping(stack: Stack) -> Json | None:
    """None where it was not measured, as in plans of earlier releases."""
    if (angle := handling.tipping_angle(stack)) is None:
        return None
    falls, wrap = stack.falls, handling.needs_wrapping(stack)
    sentences = {
        "+x": _("Unwrapped, it falls toward its right end at a tilt of %(angle)d°."),
        "-x": _("Unwrapped, it falls toward its left end at a tilt of %(angle)d°."),
        "+y": _("Unwrapped, it falls toward its far side at a tilt of %(angle)d°."),
        "-y": _("Unwrapped, it falls toward its near side at a tilt of %(angle)d°."),
        None: _("It stands a tilt of %(angle)d°, at which its boxes would slide."),
    }
    text = [_("Wrap it before it is moved.")] if wrap else []
    text.append(sentences[falls.toward if falls else None] % {"angle": angle})
    if falls:
        first = ngettext("Box %(list)s goes first.", "Boxes %(list)s go first.", len(falls.boxes))
        text.append(first % {"list": number_ranges(box + 1 for box in falls.boxes)})
    return {
        "g": stack.metrics["tipping"],
        "angle": angle,
        "toward": TOWARD[falls.toward] if falls else None,
        "first": falls.boxes if falls else [],
        "wrap": wrap,
        "text": " ".join(text),
    }


def _window(vehicle: Vehicle, rows: np.ndarray, weight: float) -> tuple[float, float] | None:
    nearest, furthest = centre_window(rows, weight)
    nearest, furthest = max(0.0, nearest), min(vehicle.length, furthest)
    return (round(nearest, 1), round(furthest, 1)) if nearest <= furthest else None


def _leg(result: Result, vehicle: Vehicle, leg: Leg) -> Json:
    positions = _axle_positions(vehicle)
    if leg.after_stop is None:
        title = _("Leaving")
    elif name := result.own_name_of(leg.after_stop):
        title = _("After %(stop)s") % {"stop": name}
    else:
        title = _("After stop %(number)d") % {"number": leg.after_stop}
    readings = [
        {
            "title": result.units.say(AXLE_GROUPS[axle.group]()),
            "position": positions.get(axle.group),
            "weight": axle.load,
            "most": axle.most,
            "faulty": axle.is_over or axle.is_under,
        }
        for axle in leg.axles
    ]
    place = {"centre": leg.moment_x / leg.weight, "fromLeft": leg.moment_y / leg.weight}
    kingpin = leg.on_kingpin(vehicle.rig) if vehicle.rig else None
    return {"title": title, "weight": leg.weight, "kingpin": kingpin, "readings": readings} | place


def _axle_positions(vehicle: Vehicle) -> dict[str, float]:
    positions: dict[str, float] = {}
    if axles := vehicle.axles:
        positions |= {"front": axles[0].position, "rear": axles[1].position}
    if rig := vehicle.rig:
        steer = rig.kingpin - rig.fifth_wheel
        positions |= {"steer": steer, "drive": steer + rig.wheelbase, "trailer": rig.trailer_axles}
    return positions
