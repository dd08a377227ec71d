"""What is particular to rows of boxes: their count, weight, shape and handling, and the catalog.

A finished row is the JSON of a `Box`, but for the name of its stop: see `stops.py`.
"""

import math

from solvers.messages import Phrase
from solvers.stacking.model import SIDES
from webplanner.imports.box_columns import CATALOG_KEYS
from webplanner.imports.definition import Catalog, Entry, Row
from webplanner.imports.findings import quoted
from webplanner.imports.rows.stops import settle_stop_names, unify_spellings
from webplanner.imports.values.handling import CASE, LOOSE, StackedHigh

NOT_IN_CATALOG = Phrase(
    "imports.not_in_catalog", "{sku} has no sizes and is not in the catalog. Enter its sizes"
)
NO_SIDE = {
    "length": Phrase("imports.no_length", "The length is missing. Enter it"),
    "width": Phrase("imports.no_width", "The width is missing. Enter it"),
    "height": Phrase("imports.no_height", "The height is missing. Enter it"),
}
STACKABLE_OR_NOT = Phrase(
    "imports.stackable_or_not", "It is marked as not stackable. Clear one of the two cells"
)
HIGH_WITHOUT_WEIGHT = Phrase(
    "imports.high_without_weight",
    "A stack {high} high needs the weight of one, to give a top load. Enter the weight",
)
ROUND_OR_SQUARE = Phrase(
    "imports.round_or_square",
    "It has a diameter, and another length or width. Keep the diameter, or the other two",
)
ROUND_STANDS = Phrase("imports.round_stands", "A drum stands upright. Clear this cell")
ROUND_IS_CLOSED = Phrase("imports.round_is_closed", "A drum has no open top. Clear this cell")
NO_PACK = Phrase("imports.no_pack", "The pieces per carton are missing. Enter them")
NUMBERS_RUN_BACK = Phrase(
    "imports.numbers_run_back", "The last carton's number is below the first. Correct one of them"
)

_SIZES = frozenset((*SIDES, "diameter"))
_COUNTING = frozenset(("pieces", "pack", "carton_numbers", "carton_from", "carton_to"))
_WEIGHING = frozenset(("row_weight", "piece_weight"))
_HANDLING = frozenset(("handling", "stackable", "unstackable", "may_tip"))
_LARGEST_CARTON_MM3 = 0.5e9
_HEAVIEST_CARTON_KG = 70


def implied_by(row: Row) -> Row:
    """The rules that follow from a row's packing, unless it states others."""
    return {"palletize": False} if row.get("packing") in ("pallet", "crate") else {}


def complete_catalog(entries: list[Entry], catalog: Catalog | None) -> None:
    for entry in entries:
        _settle_handling(entry)
        _finish(entry)


def complete_boxes(entries: list[Entry], catalog: Catalog | None) -> None:
    wanted = {entry.values["sku"] for entry in entries if _is_bare_sku(entry.values)}
    known = catalog(wanted) if catalog and wanted else {}
    given = set().union(*(entry.values for entry in entries))  # Most lists use few of the fields.
    for key in given & {"stop", "group"}:
        unify_spellings(entries, key)
    for entry in entries if given & _HANDLING else ():
        _settle_handling(entry)
    for entry in entries:
        box = entry.values
        _count_and_weigh(entry)
        if wanted and _is_bare_sku(box):
            if not (listed := known.get(box["sku"])):
                entry.refuse("sku", NOT_IN_CATALOG(sku=quoted(box["sku"])), flag="--catalog FILE")
                continue
            box |= {
                k: listed[k] for k in CATALOG_KEYS if k not in box and listed.get(k) is not None
            }
        _finish(entry)
        if "sku" not in box and not entry.mistakes:
            sizes = "×".join(f"{box[side]:g}" for side in ("diameter", *SIDES) if side in box)
            box["sku"] = f"Ø{sizes}" if "diameter" in box else sizes
    if "stop_name" in given:
        settle_stop_names(entries)


def _is_bare_sku(box: Row) -> bool:
    return _SIZES.isdisjoint(box) and bool(box.get("sku"))


def _count_and_weigh(entry: Entry) -> None:
    box = entry.values
    if _COUNTING.isdisjoint(box) and _WEIGHING.isdisjoint(box):
        box.setdefault("quantity", 1)
        return
    given = {key: box.pop(key) for key in (_COUNTING | _WEIGHING).intersection(box)}
    if "quantity" not in box:
        box["quantity"] = _cartons(entry, given)
    cartons, total = box["quantity"], given.get("row_weight")
    if total is None and cartons and (piece := given.get("piece_weight")) is not None:
        pieces = given.get("pieces") or cartons * (given.get("pack") or 0)
        if not pieces:
            entry.refuse("pack", NO_PACK())
        total = piece * pieces
    if total is not None and cartons:
        box.setdefault("weight", float(f"{total / cartons:.9g}"))


def _cartons(entry: Entry, given: Row) -> int | None:
    if "carton_numbers" in given:
        return given["carton_numbers"]
    if (first := given.get("carton_from")) is not None:
        last = given.get("carton_to") or first
        if last < first:
            entry.refuse("carton_to", NUMBERS_RUN_BACK())
        return last - first + 1
    if (pieces := given.get("pieces")) is None:
        total, each = given.get("row_weight"), entry.values.get("weight")
        cartons = total / each if total and each else 1
        return round(cartons) if abs(cartons - round(cartons)) < 0.02 and cartons > 1 else 1
    if pack := given.get("pack"):
        return math.ceil(pieces / pack)
    entry.refuse("pack", NO_PACK())
    return None


def _settle_handling(entry: Entry) -> None:
    box = entry.values
    if _HANDLING.isdisjoint(box):
        return
    for key, value in (box.pop("handling", None) or {}).items():
        box.setdefault(key, value)
    stackable, unstackable = box.pop("stackable", None), box.pop("unstackable", None)
    if stackable is False or unstackable:
        if box.get("max_top_load"):
            entry.refuse("max_top_load", STACKABLE_OR_NOT())
        box["max_top_load"] = 0.0
    if (may_tip := box.pop("may_tip", None)) is not None:
        box.setdefault("vertical", list(SIDES) if may_tip else ["height"])


def _finish(entry: Entry) -> None:
    """What needs the sizes and the weight, which may have come from the catalog."""
    box = entry.values
    if "packing" in box:
        _settle_packing(box)
    if "diameter" in box:
        _settle_round(entry)
    for side in ("height",) if "diameter" in box else SIDES:
        if side not in box:
            entry.refuse(side, NO_SIDE[side]())
    if high := box.pop("stack_high", None):
        box.setdefault("max_top_load", high)
    if type(high := box.get("max_top_load")) is StackedHigh:
        if high > 1 and "weight" not in box:
            entry.refuse("max_top_load", HIGH_WITHOUT_WEIGHT(high=int(high)))
        box["max_top_load"] = float(f"{(high - 1) * (box.get('weight') or 0):.9g}")


def _settle_packing(box: Row) -> None:
    if box["packing"] == LOOSE:
        del box["packing"]
    elif box["packing"] == CASE:
        is_large = math.prod(box.get(side) or 0 for side in SIDES) > _LARGEST_CARTON_MM3
        is_heavy = (box.get("weight") or 0) > _HEAVIEST_CARTON_KG
        box["packing"] = "crate" if is_large or is_heavy else "carton"
    elif box["packing"] == "drum" and "diameter" not in box:
        across = {box[side] for side in ("length", "width") if side in box}
        stands = [*(box.get("vertical") or ["height"])] == ["height"]
        if len(across) == 1 and stands and not box.get("open_top"):
            box["diameter"] = across.pop()
    for key, value in implied_by(box).items():
        box.setdefault(key, value)


def _settle_round(entry: Entry) -> None:
    box = entry.values
    if {box.pop("length", None), box.pop("width", None)} - {None, box["diameter"]}:
        entry.refuse("diameter", ROUND_OR_SQUARE())
    if [*(box.get("vertical") or ["height"])] != ["height"]:
        entry.refuse("vertical", ROUND_STANDS())
    if box.get("open_top"):
        entry.refuse("open_top", ROUND_IS_CLOSED())
