"""The rules on groups, as they bear on whole units."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solvers.stacking.floor.units import Unit
from solvers.stacking.model import Rules


class Parties(NamedTuple):
    """Units under the same rules are one party; party 0 is under none."""

    of_unit: list[int]
    sizes: np.ndarray
    """How many units must share a vehicle; 0 for a party that may be split."""
    clashes: np.ndarray
    """[party, party]: whether they may not share a vehicle."""


def bundles(units: Sequence[Unit], rules: Rules) -> list[list[Unit]]:
    """The units, in sets that go whole or not at all. A unit of two such groups binds them."""
    together = set(rules.together)
    of_group: dict[str, list[Unit]] = {}
    found: list[list[Unit]] = []
    for unit in units:
        bound = sorted(unit.groups & together)
        known = list({id(of_group[g]): of_group[g] for g in bound if g in of_group}.values())
        bundle = known[0] if known else []
        if not known:
            found.append(bundle)
        for other in known[1:]:
            bound += [group for member in other for group in member.groups & together]
            bundle += other
            other.clear()
        bundle.append(unit)
        of_group |= dict.fromkeys(bound, bundle)
    return [bundle for bundle in found if bundle]


def parties_of(units: Sequence[Unit], rules: Rules) -> Parties:
    shunned = defaultdict[str, set[str]](set)
    for first, second in rules.apart_in_vehicles:
        shunned[first].add(second)
        shunned[second].add(first)
    ruled, together = rules.groups_ruled_in_vehicles, set(rules.together)
    numbers: dict[frozenset[str], int] = {frozenset(): 0}
    party: dict[Unit, int] = {}
    for bundle in bundles(units, rules) if ruled else ():
        groups = frozenset(group for unit in bundle for group in unit.groups & ruled)
        party |= dict.fromkeys(bundle, numbers.setdefault(groups, len(numbers)))
    of_unit = [party.get(unit, 0) for unit in units]
    members = Counter(of_unit)
    sizes = [members[number] if groups & together else 0 for groups, number in numbers.items()]
    clashes = np.zeros((len(numbers), len(numbers)), bool)
    for groups, number in numbers.items():
        if foes := {foe for group in groups for foe in shunned.get(group, ())}:
            clashes[number] = [bool(foes & others) for others in numbers]
    return Parties(of_unit, np.array(sizes, np.int64), clashes)
