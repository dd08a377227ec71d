"""What is particular to rows of nesting parts: each has exactly one shape."""

from solvers.messages import Phrase
from webplanner.imports.definition import Catalog, Column, Entry

_SHAPES = (("length", "width"), ("diameter",), ("sides", "radius"))
NO_SHAPE = Phrase(
    "imports.no_shape",
    "It has no shape. Enter a length and a width, or a diameter, or sides and a radius",
)
MANY_SHAPES = Phrase(
    "imports.many_shapes",
    "It has more than one shape. Keep only a length and a width, or a diameter, "
    "or sides and a radius",
)
HALF_A_SHAPE = Phrase(
    "imports.half_a_shape", "This shape needs its {first} and {second}. Enter both"
)


def complete_parts(entries: list[Entry], catalog: Catalog | None) -> None:
    for entry in entries:
        part = entry.values
        if part.pop("grain", None):
            part.setdefault("turn", False)
        begun = [shape for shape in _SHAPES if not part.keys().isdisjoint(shape)]
        if not begun:
            entry.refuse("name", NO_SHAPE())
        elif len(begun) > 1:
            extra = next(key for key in begun[1] if key in part)
            entry.refuse(extra, MANY_SHAPES())
        else:
            for key in begun[0]:
                if key not in part:
                    first, second = (Column(k, k.capitalize(), "length").noun for k in begun[0])
                    entry.refuse(key, HALF_A_SHAPE(first=first, second=second))
