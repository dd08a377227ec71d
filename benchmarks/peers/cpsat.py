"""Retrieval as one plain CP-SAT model: what an engineer would write first.

Loose items are interchangeable, so the model counts them by SKU and they are shared out after.
It covers every term but `balance`, and needs enough stock. It starts from a hint, the nearest
pallets all taken loose, without which it finds no plan in the time given.
"""

from collections import Counter, defaultdict

from ortools.sat.python import cp_model

from benchmarks.harness import Json
from solvers.retrieval.model import RetrievalProblem
from solvers.retrieval.travel import round_trip
from solvers.search import LANES

_SETTINGS: dict[str, dict[str, int]] = {
    "its defaults": {},
    "no presolve": {"cp_model_presolve": False, "cp_model_probing_level": 0, "symmetry_level": 0},
}
SETTINGS = tuple(_SETTINGS)
TICKS_A_SECOND = 100


def solve(problem: Json, seconds: float, seed: int, setting: str) -> Json:
    parsed = RetrievalProblem.model_validate(problem)
    model, ordered, weights = cp_model.CpModel(), parsed.ordered(), parsed.weights
    racks = {rack.name: rack for rack in parsed.warehouses}
    buyers = defaultdict(list)
    for store, sku in ordered:
        buyers[sku].append(store)

    wholes, loose, cost = {}, {}, []
    busy, to_store, of_sku = (defaultdict[object, list](list) for _ in range(3))
    unmet = Counter({sku: sum(ordered[s, sku] for s in stores) for sku, stores in buyers.items()})
    trips = {p: round_trip(racks[p.warehouse], p.column, p.level) for p in parsed.stock}
    for pallet, trip in sorted(trips.items(), key=lambda pair: pair[1]):
        held, sku = pallet.quantity, pallet.sku
        fetched, opened = model.new_bool_var(""), model.new_bool_var("")
        whole = {s: model.new_bool_var("") for s in buyers[sku] if ordered[s, sku] >= held}
        wholes[pallet], loose[pallet] = whole, model.new_int_var(0, held, "")
        model.add(opened + sum(whole.values()) == fetched)
        model.add(loose[pallet] <= held * opened)
        model.add(loose[pallet] >= opened)
        for store, given in whole.items():
            to_store[store, sku].append(held * given)
        of_sku[sku] += [loose[pallet], *(held * given for given in whole.values())]
        hinted = min(held, unmet[sku])
        unmet[sku] -= hinted
        model.add_hint(loose[pallet], hinted)
        for choice in (fetched, opened, *whole.values()):
            model.add_hint(choice, hinted > 0 and (choice is fetched or choice is opened))
        busy[pallet.warehouse].append(round(TICKS_A_SECOND * trip) * fetched)
        picking = parsed.picking.whole_pallet * sum(whole.values())
        picking += parsed.picking.per_item * loose[pallet]
        cost += [
            (weights.travel * trip + weights.pallets) * fetched,
            weights.picking * picking,
            weights.surplus * (held * opened - loose[pallet]),
        ]
    for key, wanted in ordered.items():
        model.add(sum(to_store[key]) <= wanted)
    for sku, stores in buyers.items():
        model.add(sum(of_sku[sku]) == sum(ordered[store, sku] for store in stores))
    makespan = model.new_int_var(0, 10**12, "")
    model.add_hint(makespan, round(TICKS_A_SECOND * sum(trips.values())))
    for ticks in busy.values():
        model.add(sum(ticks) <= makespan)
    model.minimize(sum(cost) + weights.makespan / TICKS_A_SECOND * makespan)

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.random_seed = seed
    solver.parameters.num_workers = LANES
    for name, value in _SETTINGS[setting].items():
        setattr(solver.parameters, name, value)
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        raise TimeoutError

    shares = {
        pallet: Counter({s: pallet.quantity for s, given in whole.items() if solver.value(given)})
        for pallet, whole in wholes.items()
    }
    for pallet, given_whole in shares.items():
        ordered.subtract({(store, pallet.sku): items for store, items in given_whole.items()})
    for pallet, taken in loose.items():
        left = solver.value(taken)
        for store in buyers[pallet.sku]:
            items = min(left, ordered[store, pallet.sku])
            shares[pallet][store] += items
            ordered[store, pallet.sku] -= items
            left -= items
    picks = [
        pallet.model_dump(exclude={"quantity"})
        | {"stores": [{"store": store, "quantity": n} for store, n in (+to_stores).items()]}
        for pallet, to_stores in shares.items()
        if to_stores.total()
    ]
    return {"kind": "retrieval", "picks": picks}
