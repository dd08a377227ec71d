"""How one box can lie on an empty pallet, and why not when it cannot."""

import math
from collections.abc import Sequence
from typing import Literal

from solvers.model import EPS
from solvers.pallets.model import Pallet
from solvers.stacking.model import SUPPORT_SLACK, Box, Extents, Rules, UnplacedBoxes

DeckSide = Literal["length", "width"]


def height_limit(pallet: Pallet) -> float:
    """Infinite where the pallet has none."""
    return math.inf if pallet.max_load_height is None else pallet.max_load_height


def weight_limit(pallet: Pallet) -> float:
    """Infinite where the pallet has none."""
    return math.inf if pallet.max_weight is None else pallet.max_weight


def overhang(pallet: Pallet, rules: Rules, side: DeckSide, extent: float) -> float:
    """How far a box that is `extent` long that way may pass each edge."""
    most = pallet.overhang_length if side == "length" else pallet.overhang_width
    return most if rules.overhang_share is None else min(most, rules.overhang_share * extent)


def spans(pallet: Pallet, rules: Rules, side: DeckSide, extent: float) -> bool:
    """Whether `extent` fits along that side, overhanging both edges if need be."""
    return extent <= getattr(pallet, side) + 2 * overhang(pallet, rules, side, extent) + EPS


def is_oversize(box: Box, pallet: Pallet, rules: Rules) -> bool:
    """Whether no orientation keeps within the overhang and the load height."""
    return not any(
        spans(pallet, rules, "length", dx)
        and spans(pallet, rules, "width", dy)
        and dz <= height_limit(pallet) + EPS
        for dx, dy, dz in box.orientations
    )


def lies_centred(box: Box, pallet: Pallet, rules: Rules) -> bool:
    """Whether it must be centred along the pallet's length, free of the overhang limit that way."""
    return rules.oversize == "centre" and is_oversize(box, pallet, rules)


def allowed_orientations(box: Box, pallet: Pallet, rules: Rules) -> list[Extents]:
    """Every (dx, dy, dz) that keeps within the pallet's size limits."""
    centred = lies_centred(box, pallet, rules)
    return [
        (dx, dy, dz)
        for dx, dy, dz in box.orientations
        if (centred or spans(pallet, rules, "length", dx))
        and spans(pallet, rules, "width", dy)
        and dz <= height_limit(pallet) + EPS
    ]


def fitting_orientations(box: Box, pallet: Pallet, rules: Rules) -> list[Extents]:
    """Every (dx, dy, dz) in which the box alone, in the middle of the deck, is a valid load."""
    if (box.weight or 0) > weight_limit(pallet) + EPS:
        return []
    centred = lies_centred(box, pallet, rules)
    return [
        (dx, dy, dz)
        for dx, dy, dz in allowed_orientations(box, pallet, rules)
        if centred or _share_over_deck(dx, dy, pallet) >= rules.min_support - SUPPORT_SLACK
    ]


def sort_out(
    boxes: Sequence[Box], pallet: Pallet, rules: Rules
) -> tuple[list[Box], list[UnplacedBoxes]]:
    """The boxes to be planned, and those that fit no pallet. Quantities of 0 are in neither."""
    reasons = [(box, why_unfit(box, pallet, rules)) for box in boxes if box.quantity]
    return [box for box, reason in reasons if not reason], [
        UnplacedBoxes(sku=box.sku, quantity=box.quantity, reason=reason)
        for box, reason in reasons
        if reason
    ]


def why_unfit(box: Box, pallet: Pallet, rules: Rules) -> str | None:
    """The limit that keeps the box off every pallet, or None if it fits."""
    if fitting_orientations(box, pallet, rules):
        return None
    if (box.weight or 0) > weight_limit(pallet) + EPS:
        return (
            f"Too heavy: it weighs {box.weight:g} kg, and the pallet's weight limit "
            f"(max_weight) is {pallet.max_weight:g} kg"
        )
    if allowed := allowed_orientations(box, pallet, rules):
        best = max(_share_over_deck(dx, dy, pallet) for dx, dy, _ in allowed)
        return (
            f"Too little support: at most {best:.1%} of its base is over the deck, "
            f"and min_support is {rules.min_support:.0%}"
        )
    low_enough = [size for size in box.orientations if size[2] <= height_limit(pallet) + EPS]
    if not low_enough:
        lowest = min(dz for _, _, dz in box.orientations)
        return (
            f"Too tall: it stands {lowest:g} mm high, and the load height limit "
            f"(max_load_height) is {pallet.max_load_height:g} mm"
        )
    return _why_too_large(low_enough, pallet, rules)


def _why_too_large(orientations: list[Extents], pallet: Pallet, rules: Rules) -> str:
    narrow_enough = [size for size in orientations if spans(pallet, rules, "width", size[1])]
    dx, dy, _ = min(narrow_enough or orientations, key=lambda size: (size[0] * size[1], size[1]))
    side: DeckSide = "length" if narrow_enough else "width"
    reach = overhang(pallet, rules, side, dx if narrow_enough else dy)
    allowance = f"plus {reach:g} mm of overhang at each edge" if reach else "with no overhang"
    return (
        f"Too {'long' if narrow_enough else 'wide'}: its base is {dx:g} × {dy:g} mm, and the "
        f"pallet's {side} is {getattr(pallet, side):g} mm, {allowance}"
    )


def _share_over_deck(dx: float, dy: float, pallet: Pallet) -> float:
    return min(1.0, pallet.length / dx) * min(1.0, pallet.width / dy)
