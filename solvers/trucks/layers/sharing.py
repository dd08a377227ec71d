"""Step 1: shares the boxes among trucks, with the least α and then the least β.

Every truck gets the floor or the ceiling of quantity / trucks of each SKU, so all that is chosen
is which trucks get one of an SKU's spare boxes. α is how far the fullest truck's count is above
the mean, and β the same for volume.
"""

import numpy as np
from ortools.sat.python import cp_model

from solvers.pallets.layers.programs import solved
from solvers.search import Search

MM3_PER_M3 = 1e9
MOST_TRADES = 2000
SKUS_PER_TRADE = 64
MOST_CHOICES = 800
"""The integer program is skipped where it would have more variables than this."""
VOLUME_UNITS = 1e6
WORK = 0.2


def share(quantities: np.ndarray, volumes: np.ndarray, trucks: int, search: Search) -> np.ndarray:
    """How many boxes of each SKU each truck gets, as [truck, SKU]."""
    each, spare = np.divmod(quantities, trucks)
    gets_spare = _deal(spare, volumes, trucks)
    most = int(gets_spare.sum(axis=1).max())
    for _ in range(MOST_TRADES):
        if search.interrupted() or not _trade(gets_spare, volumes, most):
            break
    if 0 < trucks * np.count_nonzero(spare) <= MOST_CHOICES and not search.interrupted():
        gets_spare = _least_volume(gets_spare, volumes, most, search)
    return each + gets_spare


def excesses(shares: np.ndarray, volumes: np.ndarray) -> tuple[float, float]:
    """α in boxes, and β in m³."""
    if not len(shares):
        return 0.0, 0.0
    counts, loads = shares.sum(axis=1), shares @ volumes / MM3_PER_M3
    return float(counts.max() - counts.mean()), max(0.0, float(loads.max() - loads.mean()))


def _deal(spare: np.ndarray, volumes: np.ndarray, trucks: int) -> np.ndarray:
    """To the trucks with the fewest. Counts then differ by one at most, which is the least α."""
    gets_spare = np.zeros((trucks, len(spare)), bool)
    counts, loads = np.zeros(trucks), np.zeros(trucks)
    for sku in np.argsort(-volumes, kind="stable"):
        takers = np.lexsort((loads, counts))[: spare[sku]]
        gets_spare[takers, sku] = True
        counts[takers] += 1
        loads[takers] += volumes[sku]
    return gets_spare


def _trade(gets_spare: np.ndarray, volumes: np.ndarray, most: int) -> bool:
    """Let the fullest truck give a spare box away, or swap it for a smaller, if that helps."""
    loads = gets_spare @ volumes
    giver = int(loads.argmax())
    for taker in np.argsort(loads, kind="stable")[:-1]:
        offered = np.flatnonzero(gets_spare[giver] & ~gets_spare[taker])[:SKUS_PER_TRADE]
        returned = np.flatnonzero(gets_spare[taker] & ~gets_spare[giver])[:SKUS_PER_TRADE]
        nothing = [0.0] if gets_spare[taker].sum() < most else []
        moved = volumes[offered, None] - np.append(volumes[returned], nothing)
        gain = np.minimum(moved, loads[giver] - loads[taker] - moved)
        if gain.size and gain.max() > 1e-9 * loads[giver]:
            give, take = np.unravel_index(gain.argmax(), gain.shape)
            for sku in (offered[give], *returned[take : take + 1]):
                gets_spare[[giver, taker], sku] ^= True
            return True
    return False


def _least_volume(known: np.ndarray, volumes: np.ndarray, most: int, search: Search) -> np.ndarray:
    """The integer program for β, with at most `most` spare boxes on a truck."""
    skus = np.flatnonzero(known.any(axis=0))
    sizes = np.rint(VOLUME_UNITS * volumes[skus] / volumes[skus].max()).astype(int).tolist()
    model = cp_model.CpModel()
    fullest = model.new_int_var(0, sum(sizes), "")
    takes = [[model.new_bool_var("") for _ in skus] for _ in known]
    for truck, hints in zip(takes, known[:, skus].tolist(), strict=True):
        model.add(sum(truck) <= most)
        model.add(cp_model.LinearExpr.weighted_sum(truck, sizes) <= fullest)
        for variable, hint in zip(truck, hints, strict=True):
            model.add_hint(variable, hint)
    for column, spare in enumerate(known[:, skus].sum(axis=0).tolist()):
        model.add(sum(truck[column] for truck in takes) == spare)
    model.minimize(fullest)
    if not (solver := solved(model, search, WORK)):
        return known
    found = np.zeros_like(known)
    found[:, skus] = [[solver.value(variable) for variable in truck] for truck in takes]
    return found if (found @ volumes).max() < (known @ volumes).max() else known
