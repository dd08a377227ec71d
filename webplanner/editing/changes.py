"""What a search changed in the plan that it began from, in sentences."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import solvers
from solvers.messages import Message, Phrase
from solvers.stacking.identity import successors, units_moved
from solvers.stacking.locks import contents, holds_something_fixed, stance
from solvers.stacking.model import BoxPlan
from webplanner.editing import topping_up
from webplanner.editing.reading import loading_or_refusal
from webplanner.editing.topping_up import placed_in
from webplanner.kinds import Result, summarise
from webplanner.kinds.boxes.nouns import carriers_of, pallet_number
from webplanner.plans.models import Change, Run

NOTHING_MOVED = Phrase("changes.nothing_moved", "Nothing moved.")
NOTHING_BETTER = Phrase("changes.nothing_better", "No better plan was found, so nothing moved.")
BETTER = Phrase("changes.better", "A better plan was found.")
CHANGED_ANSWER = Phrase("changes.changed_answer", "{new}, instead of {old}.")
CHANGED_FIGURE = Phrase("changes.changed_figure", "{name}: {new} instead of {old}.")
BOXES_MOVED = Phrase(
    "changes.boxes_moved",
    "{count:count} of {whole:count} boxes moved or came off.",
)
PALLETS_MOVED = Phrase(
    "changes.pallets_moved",
    "{count:count} of {whole:count} pallets moved or changed.",
)
MORE_FIT = Phrase(
    "changes.more_fit",
    "{count:count} more × {sku} fits around what was there.",
    "{count:count} more × {sku} fit around what was there.",
)
NO_MORE_FIT = Phrase("changes.no_more_fit", "No room was found for any more of {sku}.")
FLOOR_ALONE = Phrase(
    "changes.floor_alone",
    "Only the free floor is counted. Nothing is put on the pallets that are already planned.",
)
ADDED = Phrase("changes.added", "Added: {count:count} × {sku}.")
TAKEN_OUT = Phrase("changes.taken_out", "Taken out: {count:count} × {sku}.")
LEFT_ITS_PLACE = Phrase(
    "changes.left_its_place",
    "{load}: {count:count} × {sku} left its place.",
    "{load}: {count:count} × {sku} left their places.",
)
PALLET_MOVED = Phrase(
    "changes.pallet_moved",
    "Pallet {old} moved, and is now pallet {new}, {x:distance} from the front wall.",
)
PALLET_CHANGED = Phrase("changes.pallet_changed", "Pallet {old} was rebuilt, or came off.")
RENUMBERED = Phrase("changes.renumbered", "{old} is now {new}.")


@dataclass(frozen=True)
class Changes:
    headline: str
    details: list[str]


def changes_of(run: Run, result: Result) -> Changes | None:
    """Loads and pallets have the numbers that they had in the start."""
    if run.start is None:
        return None
    loading, say = loading_or_refusal(result), result.units.say
    whole: Any = solvers.parse_plan(run.start)
    start, plan = getattr(whole, "loading", whole), loading.plan
    before, after = placed_in(start), placed_in(plan)
    if run.change == Change.TOPPED_UP:
        sku = run.labels[topping_up.LABEL]["sku"]
        count = after[sku] - before[sku]
        headline = MORE_FIT(count=count, sku=sku) if count else NO_MORE_FIT(sku=sku)
        return Changes(say(headline), [say(FLOOR_ALONE())] if plan.kind == "trucks" else [])
    is_longer = run.change == Change.LONGER
    figures = _changed_figures(replace(result, plan=whole), result) if is_longer else []

    # A search lists the loads with something fixed first, and is compared in that order.
    numbers = sorted(
        range(len(start.loads)), key=lambda n: not holds_something_fixed(start.loads[n])
    )
    start.loads[:] = [start.loads[number] for number in numbers]
    moved, title = units_moved(start, plan), carriers_of(loading).numbered
    details = [
        *(ADDED(count=count, sku=sku) for sku, count in (after - before).items()),
        *(TAKEN_OUT(count=count, sku=sku) for sku, count in (before - after).items()),
        *(
            RENUMBERED(old=title(number=numbers[old] + 1), new=title(number=new + 1))
            for old, new in successors(start, plan).items()
            if numbers[old] != new
        ),
    ]
    if plan.kind == "trucks":
        headline = PALLETS_MOVED(count=len(moved), whole=len(start.stacks))
        details += _pallets_moved(start, plan, moved, numbers)
    else:
        counted = PALLETS_MOVED if loading.labels.get("ready_pallets") else BOXES_MOVED
        headline = counted(count=len(moved), whole=before.total())
        counts = Counter((numbers[load], start.loads[load].boxes[n].sku) for load, n in moved)
        details += [
            LEFT_ITS_PLACE(load=title(number=load + 1), count=count, sku=sku)
            for (load, sku), count in sorted(counts.items())
        ]
    headline = headline if moved else NOTHING_MOVED()
    if is_longer and (moved or before != after):
        headline, details = BETTER(), [*figures, headline, *details]
    elif is_longer:
        headline = NOTHING_BETTER()
    return Changes(say(headline), [*map(say, details)])


def _changed_figures(before: Result, after: Result) -> list[Message]:
    old, new = summarise(before), summarise(after)
    was = dict(old.figures)
    return [
        *[CHANGED_ANSWER(new=new.headline, old=old.headline)] * (old.headline != new.headline),
        *(
            CHANGED_FIGURE(name=name, new=text, old=was[name])
            for name, text in new.figures
            if was.get(name, text) != text
        ),
    ]


def _pallets_moved(
    start: BoxPlan, plan: BoxPlan, moved: list[tuple[int, int]], numbers: list[int]
) -> Iterator[Any]:
    stayed = {
        (new, stance(pallet))
        for old, new in successors(start, plan).items()
        for pallet in start.loads[old].pallets
    }
    arrivals = defaultdict(list)
    for truck, load in enumerate(plan.loads):
        for index, pallet in enumerate(load.pallets):
            if (truck, stance(pallet)) not in stayed:
                arrivals[contents(pallet.boxes)].append(((truck + 1, index + 1), pallet.x))
    for truck, index in moved:
        old = pallet_number((numbers[truck] + 1, index + 1))
        if same := arrivals[contents(start.loads[truck].pallets[index].boxes)]:
            new, x = same.pop(0)
            yield PALLET_MOVED(old=old, new=pallet_number(new), x=x)
        else:
            yield PALLET_CHANGED(old=old)
