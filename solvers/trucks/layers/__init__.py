"""Hara and Ogiso's whole chain, from a day's boxes to truck lines.

The boxes are shared evenly among n trucks, each share is stacked by the `layers` method of pallets,
and its pallets are packed into the truck's lines. The search looks for the least n that works.
"""

from collections.abc import Sequence
from functools import partial

import numpy as np

from solvers.model import Options
from solvers.pallets import layers as pallet_layers
from solvers.pallets.layers.room import Room
from solvers.pallets.layers.tower import layer_metrics
from solvers.pallets.model import Pallet
from solvers.search import Search
from solvers.stacking.model import Box
from solvers.trucks.auto.fleet import Fleet
from solvers.trucks.fit import Fitted, fit_to_truck
from solvers.trucks.floor import ReadyPallet, Stower
from solvers.trucks.layers.convoy import Yard
from solvers.trucks.layers.loading import Loaded
from solvers.trucks.layers.sharing import excesses
from solvers.trucks.layers.sweep import Sweep
from solvers.trucks.model import Truck, TrucksPlan, TrucksProblem


def run(problem: TrucksProblem, search: Search, options: Options) -> TrucksPlan:
    fitted = fit_to_truck(problem)
    pallet = fitted.pallets.pallet
    lines = max(1, problem.truck.width // pallet.width)
    room = Room(pallet, problem.rules, problem.truck.width / lines, cost_per_mm=1 / pallet.length)
    yard = Yard(problem, fitted.pallets.boxes, room, search)
    sweep, shown = Sweep(yard), None
    for _ in sweep.steps():
        layout = None if sweep.trucks is shown else partial(_plan_of, sweep.trucks, yard, fitted)
        search.report(len(shown := sweep.trucks), layout=layout)
        if search.finished():
            break
    return _plan_of(sweep.trucks, yard, fitted)


def _plan_of(trucks: Sequence[Loaded], yard: Yard, fitted: Fitted) -> TrucksPlan:
    plan = Fleet(tuple(truck.spots for truck in trucks)).plan(yard.problem, fitted)
    counts = [truck.counts() for truck in trucks]
    shares = np.array([[count[box.sku] for box in yard.boxes] for count in counts])
    alpha, beta = excesses(shares, yard.volumes)
    towers = [tower for truck in trucks for tower in truck.towers]
    plan.metrics = {"alpha": alpha, "beta": beta, **layer_metrics(towers)}
    return plan


def warm_up() -> None:
    pallet_layers.warm_up()
    box, pallet = Box(sku="box", length=1, width=1, height=1), Pallet(length=1, width=1)
    ready = ReadyPallet.of([box.sku], np.array([[0.0, 0, 0, 1, 1, 1]]), {box.sku: box}, pallet)
    Stower.dealt(Truck(length=2, width=1, height=1), [ready], 1, 0).improve(100).unload()
