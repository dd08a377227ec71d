"""Loose loading: which boxes go into which vehicles. `loading` fills each of them.

A greedy pass gives a plan at once. Two strands then search for a cheaper or fuller fleet, until
the bound is met or the time is up. Last, each load is repacked for its crew.
"""

from collections.abc import Iterator
from functools import partial
from typing import cast

from solvers.containers import loading
from solvers.containers.auto import large_units
from solvers.containers.auto.cargo import Cargo
from solvers.containers.auto.crew import for_the_crew
from solvers.containers.auto.fleet import Fleet
from solvers.containers.auto.in_turn import Attempt, fill_up, top_up
from solvers.containers.auto.one_vehicle import Effort, outcome
from solvers.containers.auto.strands import Strand, worth_aboard
from solvers.containers.auto.writing import plan_of
from solvers.containers.bounds import least_containers, least_cost, most_volume
from solvers.containers.loading import QUICK
from solvers.containers.model import ContainersPlan, ContainersProblem
from solvers.containers.options import AutoOptions
from solvers.search import LANES, Search, Stop
from solvers.stacking.floor import planner as floor_planner

SECONDS_PER_BOX = 3e-5
"""Kept back for writing the plan out and checking it."""
SHARE_FOR_THE_CREW = 0.15
"""Of the time, where every box is aboard."""


def run(problem: ContainersProblem, search: Search, options: AutoOptions) -> ContainersPlan:
    return large_units.planned(
        problem, search, options.lean, partial(_loose, problem, search, options)
    )


def _loose(problem: ContainersProblem, search: Search, options: AutoOptions) -> ContainersPlan:
    cargo = Cargo(problem, cast(ContainersPlan | None, search.start))
    best = min(_first_fleets(cargo), key=lambda fleet: fleet.rank)
    search.report(best.fill, layout=partial(plan_of, best))
    if cargo.counts.any():
        found = _improved(best, search)
        best = for_the_crew(found, search, options.lean)
        has_changed = [b.stowage for b in best.bookings] != [b.stowage for b in found.bookings]
        if has_changed and not search.finished():
            search.report(best.fill, layout=partial(plan_of, best))
    return plan_of(best)


def warm_up() -> None:
    boxes = [{"sku": sku, "length": 2, "width": 2, "height": 2, "quantity": 5} for sku in "ab"]
    container = {"length": 5, "width": 5, "height": 5}
    problem = ContainersProblem.model_validate({"boxes": boxes, "container": container})
    run(problem, Search(Stop(generations=2)), AutoOptions())
    loading.warm_up()
    floor_planner.warm_up()


def _first_fleets(cargo: Cargo) -> Iterator[Fleet]:
    """One greedy pass; another by priority if boxes stay behind; and the start, added to."""
    effort = Effort(QUICK, 1, cargo.volumes / cargo.largest.room)
    yield (fleet := outcome(fill_up(Fleet(cargo), Attempt(effort)))[0])
    if fleet.left.any() and cargo.tiers.any():
        effort = effort._replace(prices=worth_aboard(fleet))
        yield outcome(fill_up(Fleet(cargo), Attempt(effort, first_tiers=1)))[0]
    if cargo.started:
        topped_up = outcome(top_up(_as_started(cargo), effort, cargo.counts > 0))
        yield outcome(fill_up(topped_up, Attempt(effort)))[0]


def _as_started(cargo: Cargo) -> Fleet:
    """The loads of the start that may stay as they are, or that more boxes may yet mend."""
    fleet, slot, groups = Fleet(cargo), cargo.types, cargo.groups
    for load in (load for load in cargo.started if not load.closed):
        is_held = any(load is held for held in cargo.held)
        booking = cargo.adopt(slot if is_held else cargo.type_of(load), load.boxes, unmoved=True)
        slot += is_held
        counts, offer = cargo.counts_of(load.boxes), cargo.offer(fleet.bookings)
        fill_limit = booking.stowage.volume <= cargo.slots[booking.slot].loader.room
        if (
            fill_limit
            and (is_held or min(offer.most, offer.available[booking.slot]) > 0)
            and (booking.counts <= fleet.left).all()
            and not groups.clash(groups.among(counts))
            and not groups.split(counts, cargo.wanted + cargo.fixed_counts)
        ):
            fleet = fleet.plus(booking)
    return fleet


def _improved(best: Fleet, search: Search) -> Fleet:
    cargo, problem = best.cargo, best.cargo.problem
    reserve = SECONDS_PER_BOX * (cargo.counts - best.left).sum()
    if not best.left.any():
        reserve += SHARE_FOR_THE_CREW * (search.stop.seconds or 0)
    strands = [Strand(search, thread, best, reserve) for thread in range(LANES)]
    sunk = sum(problem.carrier_of(load).cost for load in cargo.held)
    closed = sum(load.closed for load in cargo.held)

    def is_unbeatable(fleet: Fleet) -> bool:
        if fleet.rank.illegal:
            return False
        if fleet.left.any():
            loaded = cargo.volumes @ (cargo.counts - fleet.left + cargo.fixed_counts)
            if cargo.types > 1 or cargo.tiers.any() or not fleet.bookings:
                return False
            return loaded >= most_volume(problem, len(fleet.bookings) + closed) * (1 - 1e-9)
        if cargo.types == 1:
            return len(fleet.bookings) + closed <= max(least_containers(problem), len(cargo.held))
        offer = cargo.offer(())
        booked = tuple(sum(b.slot == n for b in fleet.bookings) for n in range(cargo.types))
        tied = offer.mixes(cargo.reach(cargo.counts), int(cargo.counts.sum()), [1.0])
        smaller = any(
            offer.price(booked)[0] == offer.price(m)[0] and offer.price(m) < offer.price(booked)
            for m in tied
        )
        return fleet.cost + sunk <= (least_cost(problem) or 0) * (1 + 1e-9) and not smaller

    settled = is_unbeatable(best)
    while not (settled or search.finished() or search.seconds_left <= reserve):
        search.side_by_side(Strand.step, strands)
        found, layout = min((strand.best for strand in strands), key=lambda f: f.rank), None
        if found.rank < best.rank:
            settled = found.rank.wider_aims < best.rank.wider_aims and is_unbeatable(found)
            best, layout = found, partial(plan_of, found)
        fills = [best.fill, *(min(best.fill, strand.latest.fill) for strand in strands)]
        search.report(best.fill, sum(fills) / len(fills), min(fills), layout=layout)
        settled |= all(strand.exhausted for strand in strands)
        for strand in strands:
            strand.best = found
    return best
