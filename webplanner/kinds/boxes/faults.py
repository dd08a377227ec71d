"""The verifier knows only boxes and indices. Here its sentences get the names that pages use."""

from typing import Any

from solvers.messages import Message, Phrase
from solvers.stacking import faults
from webplanner.kinds import Result
from webplanner.kinds.boxes import nouns

_UNITS = {
    "box": Phrase("fault.box", "box {number:count} ({sku})"),
    "item": Phrase("fault.item", "item {number:count} ({sku})"),
    "pallet": Phrase("fault.pallet", "pallet {number:count} ({sku})"),
    "crate": Phrase("fault.crate", "crate {number:count} ({sku})"),
    "drum": Phrase("fault.drum", "drum {number:count} ({sku})"),
    "cylinder": Phrase("fault.cylinder", "cylinder {number:count} ({sku})"),
}
_OTHER_PALLET = Phrase("fault.other_pallet", "pallet {number}")
_OTHER_STACK = Phrase("fault.other_stack", "stack {number}")
_BETWEEN_PALLETS = {
    faults.PALLET_OVERLAPS: Phrase("fault.pallet_overlaps", "it overlaps {other}"),
    faults.PALLET_BLOCKS: Phrase(
        "fault.pallet_blocks", "it is for stop {stop}, and blocks {other} for stop {other_stop}"
    ),
}
_OUTSIDE = (
    Phrase("fault.outside_length", "{box} is {out:length} outside the load space’s length"),
    Phrase("fault.outside_width", "{box} is {out:length} outside the load space’s width"),
    Phrase("fault.outside_height", "{box} is {out:length} outside the load space’s height"),
)


class FaultNames:
    """For one plan of boxes. `truck_name` stands for the number of a truck that is judged alone."""

    def __init__(self, loading: Result, truck_name: str = "") -> None:
        self._loads, self._truck_name = loading.plan.loads, truck_name
        self._boxes = {box.sku: box for box in loading.problem.boxes}
        self._carriers, self._pieces = nouns.carriers_of(loading), nouns.pieces_of(loading)

    def reworded(self, text: Any, truck: int = 1) -> Any:
        """Any message, with the faults in it. One that names no place is in `truck`."""
        if not isinstance(text, Message):
            return text
        phrase, values = text.phrase, text.values
        if phrase == faults.BOX:
            return _UNITS[self._noun(values["sku"])](**values)
        if phrase == faults.CONTAINER:
            return self._carriers.numbered(**values)
        if phrase == faults.PALLET_IN_TRUCK:
            return self._pallet(nouns.PALLETS.numbered, nouns.STACK, **values)
        if phrase in _BETWEEN_PALLETS:
            other = self._pallet(_OTHER_PALLET, _OTHER_STACK, truck, values["other"])
            return _BETWEEN_PALLETS[phrase](**values | {"other": other})
        if phrase == faults.AT_PLACE:
            truck = values["place"].values.get("truck", truck)
        elif phrase in faults.BOX_OUTSIDE and self._carriers is not nouns.CONTAINERS:
            phrase = _OUTSIDE[faults.BOX_OUTSIDE.index(phrase)]
        return phrase(**{name: self.reworded(value, truck) for name, value in values.items()})

    def _pallet(self, decked: Phrase, bare: Phrase, truck: int, pallet: int) -> Message:
        is_bare = self._loads[truck - 1].pallets[pallet - 1].bare
        number = nouns.pallet_number((self._truck_name or truck, pallet))
        return (bare if is_bare else decked)(number=number)

    def _noun(self, sku: str) -> str:
        box = self._boxes.get(sku)
        if box and box.packing in _UNITS:
            return box.packing
        if self._pieces is nouns.BOXES:
            return "cylinder" if box and box.diameter else "box"
        return "item" if self._pieces is nouns.ITEMS else "pallet"
