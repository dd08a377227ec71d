"""Stops and stores by name, and the numbers and SKUs that a problem needs for them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from webplanner import languages
from webplanner.imports.definition import Catalog, Entry, Row
from webplanner.imports.values.measures import plain
from webplanner.lib.stops import STOP

LONGEST_NAME = 200
"""Of a SKU or a stop."""
_MOST_AT_ONE_STOP = 3


def unify_spellings(entries: list[Entry], key: str) -> None:
    """Lyon and LYON are one place, or its boxes would go on two sets of pallets."""
    first_spelling: dict[str, str] = {}
    unified: dict[str, str] = {}
    for entry in entries:
        if isinstance(name := entry.values.get(key), str):
            if name not in unified:
                unified[name] = first_spelling.setdefault(plain(name).rstrip("."), name)
            entry.values[key] = unified[name]


def complete_orders(entries: list[Entry], catalog: Catalog | None) -> None:
    unify_spellings(entries, "store")


def with_suffix(sku: str, suffix: str) -> str:
    suffix = f" ({suffix[:60]})"
    return sku[: LONGEST_NAME - len(suffix)] + suffix


def settle_stop_names(entries: list[Entry]) -> None:
    """Give all lines of a numbered stop one `stop_name`, and a line with only a name its number."""
    named = [entry for entry in entries if entry.values.get("stop_name") and not entry.mistakes]
    unify_spellings(named, "stop_name")
    names_at: dict[int, dict[str, None]] = defaultdict(dict)
    numbers: dict[str, int] = {}
    for row in (entry.values for entry in named):
        stop, name = row.get("stop"), row["stop_name"]
        if isinstance(stop, int) and not _is_only_its_number(name, stop):
            names_at[stop][name] = None
            numbers.setdefault(name, stop)
    titles = {stop: _title([*names]) for stop, names in names_at.items()}
    for row in (entry.values for entry in named):
        name = row.pop("stop_name")
        if row.setdefault("stop", numbers.get(name, name)) in titles:
            row["stop_name"] = titles[row["stop"]]


def _is_only_its_number(name: str, number: int) -> bool:
    """As a plan's downloads call a stop with no name, in any language."""
    wordings = languages.in_every_language(STOP.code, STOP.text)
    return name in (str(number), *(wording.format(number=number) for wording in wordings))


def _title(names: list[str]) -> str:
    """A store's number gets a sign, or the Stop column would read it as a place in the order."""
    more = ["…"] if names[_MOST_AT_ONE_STOP:] else []
    title = ", ".join(names[:_MOST_AT_ONE_STOP] + more)
    return (title if any(map(str.isalpha, title)) or title[0] == "#" else f"#{title}")[
        :LONGEST_NAME
    ]


def with_stops_by_name(rows: Iterable[Row], names: Sequence[str]) -> tuple[list[Row], list[str]]:
    """Move each `stop_name` into the list of stops, at its number, and into its rows' `stop`."""
    rows = list(rows)
    given: dict[int, str] = {}
    taken: set[str] = set()
    for stop, name in sorted({(r["stop"], r["stop_name"]) for r in rows if "stop_name" in r}):
        given[stop] = with_suffix(name, str(stop)) if name in taken else name  # A second visit.
        taken.add(given[stop])
    kept = {number: name for number, name in enumerate(names, 1) if name not in taken}
    for at, row in enumerate(rows):
        if row.get("stop") in given:
            rows[at] = row | {"stop": given[row["stop"]]}
            rows[at].pop("stop_name", None)
    return rows, listed(_in_order(kept | given))


def listed(names: Sequence[str | None]) -> list[str]:
    """As a shipment lists its stops: one with no name holds its place by its number."""
    return [name or str(number) for number, name in enumerate(names, 1)]


def _in_order(names: dict[int, str]) -> list[str | None]:
    return [names.get(number) for number in range(1, max(names, default=0) + 1)]


def number_stops(
    rows: Iterable[Row], names: Sequence[str] = ()
) -> tuple[list[Row], list[str | None]]:
    """Turn rows into a problem's boxes, and list the stops' names in order, None for no name.

    A stop that is not among `names` takes the first free number, in order of first appearance.
    A problem names each SKU once, so one that goes to several stops becomes "SKU (stop)", and one
    in several groups "SKU (group)".
    """
    rows, names = with_stops_by_name(rows, names)
    stops = [row.get("stop", 1) for row in rows]
    numbers = {name: number for number, name in enumerate(names, 1)}
    taken = {row["stop"] for row in rows if isinstance(row.get("stop"), int)} | {*numbers.values()}
    free = (number for number in range(1, len(rows) + len(taken) + 1) if number not in taken)
    for stop in stops:
        if isinstance(stop, str) and stop not in numbers:
            numbers[stop] = next(free)
    named = {number: name for name, number in numbers.items() if name != str(number)}

    boxes: list[Row] = [
        row | {"stop": numbers.get(stop, stop)} for row, stop in zip(rows, stops, strict=True)
    ]
    by_sku: dict[str, list[Row]] = defaultdict(list)
    for box in boxes:
        by_sku[box["sku"]].append(box)
    for namesakes in (found for found in by_sku.values() if found[1:]):
        groups_differ = len({box.get("group") for box in namesakes}) > 1
        stops_differ = len({box["stop"] for box in namesakes}) > 1 or not groups_differ
        for box in namesakes:
            marks = [named.get(box["stop"], f"stop {box['stop']}")] if stops_differ else []
            marks += [box["group"]] if groups_differ and box.get("group") else []
            if marks:
                box["sku"] = with_suffix(box["sku"], ", ".join(marks))
    return boxes, _in_order(named)
