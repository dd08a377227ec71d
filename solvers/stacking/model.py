"""Boxes to be stacked, the rules of a stack, and boxes once placed."""

import math
from collections.abc import Sequence
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import (
    ConfigDict,
    Field,
    SerializerFunctionWrapHandler,
    TypeAdapter,
    ValidationError,
    field_validator,
    model_serializer,
    model_validator,
)

from solvers.errors import FieldError, InputError, check_list
from solvers.model import (
    MAX_ITEMS,
    Distance,
    Explained,
    Input,
    Length,
    Measures,
    Name,
    Number,
    Output,
    Plan,
    Problem,
    Quantity,
    Role,
    Share,
    Weight,
    Whole,
    absent,
)
from solvers.stacking import phrases

Side = Literal["length", "width", "height"]
SIDES: tuple[Side, ...] = ("length", "width", "height")
Extents = tuple[float, float, float]
Packing = Literal["carton", "pallet", "crate", "drum"]
PositiveShare = Annotated[Number, Field(gt=0, le=1), Measures.SHARE]
Description = Annotated[str, Field(max_length=500, pattern=r"^[^\x00]*$")]

MOST_TYPES = 50
"""Of pallets or vehicles in one problem."""
CIRCLE_IN_SQUARE = math.pi / 4
_LENGTH = TypeAdapter(Length)

FIT_SLACK = 1e-5
"""By how many mm or kg a method may pass a limit: a tenth of what the verifier allows."""
SUPPORT_SLACK = 1e-6
"""How far a share of support may fall short of `min_support`."""


class Box(Input):
    """One SKU. Each property is declared here alone: see "Adding a rule" in the architecture."""

    model_config = ConfigDict(json_schema_extra={"required": ["sku", "height"]})

    sku: Annotated[Name, Role.LABEL]
    length: Length
    """Required, like `width`, unless there is a `diameter`."""
    width: Length
    height: Length
    diameter: Annotated[Length | None, Role.RULE] = absent(None)
    """An upright cylinder. JSON then has no `length` or `width`; in Python both equal this."""
    quantity: Annotated[Quantity, Role.LABEL] = 1
    weight: Weight | None = None
    vertical: Annotated[tuple[Side, ...], Field(min_length=1)] = ("height",)
    """The sides that may point up."""
    turn: Annotated[bool, Role.RULE] = absent(True)
    """Whether it may turn a quarter. If not, the first of its level sides runs along x."""
    max_top_load: Weight | None = None
    """The weight that it can carry; 0 means not stackable."""
    fragile: Annotated[bool, Role.RULE] = absent(False)
    """Marked so in the papers. With no `max_top_load`, it carries nothing."""
    open_top: bool = False
    """A tote with no lid, which gives contact only on its rim."""
    floor_only: Annotated[bool, Role.RULE] = absent(False)
    """It stands on the deck or floor."""
    stop: Annotated[Whole, Field(ge=1, le=10_000)] = 1
    """Stop 1 is unloaded first."""
    priority: Annotated[Whole, Field(ge=-1_000_000, le=1_000_000), Role.RULE] = absent(0)
    """When not everything fits, higher goes first."""
    group: Name | None = absent(None)
    """An order, a customer or a class of goods, for the rules that keep them together or apart."""
    palletize: bool = absent(True)
    """False: in a truck it rides as it is, such as a ready-made pallet or a crate."""
    packing: Annotated[Packing | None, Role.LABEL] = absent(None)
    """What the papers call it. It sets no rule."""
    description: Annotated[Description, Role.LABEL] = absent("")
    """Text for the pages and papers."""

    @model_validator(mode="before")
    @classmethod
    def _square_around_a_cylinder(cls, data: Any) -> Any:
        if not isinstance(data, dict) or (diameter := data.get("diameter")) is None:
            return data
        for side in ("length", "width"):
            if data.get(side) is not None:
                raise InputError.at(side, message=phrases.SIDE_OF_A_CYLINDER())
        try:
            side_length = _LENGTH.validate_python(diameter)
        except ValidationError:
            side_length = 1  # The field `diameter` reports it.
        return data | {"length": side_length, "width": side_length}

    @model_validator(mode="after")
    def _cylinders_stand_upright(self) -> Self:
        if self.diameter is not None and set(self.vertical) != {"height"}:
            raise InputError.at("vertical", message=phrases.CYLINDER_ON_ITS_SIDE())
        if self.diameter is not None and self.open_top:
            raise InputError.at("open_top", message=phrases.OPEN_CYLINDER())
        return self

    @model_serializer(mode="wrap")
    def _as_it_was_given(self, dump: SerializerFunctionWrapHandler):  # type: ignore[no-untyped-def]
        # A return type would replace this model's fields in the API's schema.
        fields = dump(self)
        if self.diameter is not None:
            fields.pop("length", None), fields.pop("width", None)
        return fields

    @property
    def volume(self) -> float:
        around = self.length * self.width * self.height
        return around if self.diameter is None else around * CIRCLE_IN_SQUARE

    @property
    def orientations(self) -> list[Extents]:
        """Each distinct (dx, dy, dz) in which it may lie."""
        found = []
        for up in self.vertical:
            first, second = (getattr(self, side) for side in SIDES if side != up)
            found.append((first, second, getattr(self, up)))
            if self.turn:
                found.append((second, first, getattr(self, up)))
        return list(dict.fromkeys(found))

    @property
    def likeness(self) -> tuple[Any, ...]:
        """Equal for SKUs that a search may treat as one: every field but labels counts."""
        return frozenset(self.orientations), *(getattr(self, name) for name in _TELLING_FIELDS)


_IN_ORIENTATIONS = (*SIDES, "vertical", "turn")
_TELLING_FIELDS = [
    name
    for name, field in Box.model_fields.items()
    if Role.LABEL not in field.metadata and name not in _IN_ORIENTATIONS
]


class Rules(Input):
    min_support: Share = 0.7
    """The share of each box's base that its contacts must cover."""
    height_tolerance: Distance = 0
    """How far below a box a top may lie and still count as a contact."""
    overhang_share: Share | None = None
    """The most that a box may overhang, as a share of its own extent that way."""
    oversize: Literal["refuse", "centre"] = "refuse"
    """Whether a box too long for the pallet stays behind, or lies centred along it."""
    even_spread: bool = False
    """Whether any two trucks must carry the same number of each SKU, give or take one."""
    assumed_stack_height: Annotated[Length | None, Role.RULE] = absent(None)
    """A box with a weight and no top load carries what a stack of its own kind this high would."""
    max_lift: Annotated[Weight | None, Role.RULE] = absent(None)
    """A unit that weighs more rests only on the floor, the deck, or other such units."""
    min_tipping: Annotated[Annotated[Number, Field(ge=0, le=0.5)] | None, Role.RULE] = absent(None)
    """The sideways acceleration, in g, that each pallet withstands without wrap."""
    max_fill: Annotated[PositiveShare | None, Role.RULE] = absent(None)
    """The share of a vehicle's inside that boxes may take, to leave a crew room."""
    apart_on_pallets: Annotated[tuple[tuple[Name, Name], ...], Role.RULE] = absent(())
    """Pairs of groups that never share a pallet or a bare stack."""
    apart_in_vehicles: Annotated[tuple[tuple[Name, Name], ...], Role.RULE] = absent(())
    """Pairs of groups that never share a vehicle."""
    together: Annotated[tuple[Name, ...], Role.RULE] = absent(())
    """Groups that each go whole into one vehicle (or onto one pallet), or stay behind whole."""

    @model_validator(mode="after")
    def _no_group_apart_from_itself(self) -> Self:
        for rule in ("apart_on_pallets", "apart_in_vehicles"):
            for index, (first, second) in enumerate(getattr(self, rule)):
                if first == second:
                    raise InputError.at(rule, index, message=phrases.APART_FROM_ITSELF(group=first))
        return self

    @property
    def groups_ruled_in_vehicles(self) -> set[str]:
        """Those that `together` or `apart_in_vehicles` names."""
        return {*self.together, *(group for pair in self.apart_in_vehicles for group in pair)}

    def top_load_of(self, box: Box) -> float | None:
        """What the box may carry, as stated or else as assumed; None for no limit."""
        if box.max_top_load is not None:
            return box.max_top_load
        if box.fragile:
            return 0.0
        if self.assumed_stack_height is None or not box.weight:
            return None
        lowest = min(getattr(box, side) for side in box.vertical)
        return box.weight * max(0.0, self.assumed_stack_height / lowest - 1)

    def too_heavy_to_lift(self, box: Box) -> bool:
        return self.max_lift is not None and (box.weight or 0) > self.max_lift


USUAL_RULES = Rules(assumed_stack_height=2700, max_lift=50)
"""What new shipments and tables start with. JSON problems assume nothing."""


class Carrier(Input):
    """A type of pallet or vehicle. These fields matter where a problem offers several."""

    name: Name | None = absent(None)
    cost: Annotated[Number, Field(ge=0, le=1e12)] = absent(1.0)
    """Of using one."""
    available: Annotated[Annotated[Whole, Field(ge=0, le=MAX_ITEMS)] | None, Role.RULE] = absent(
        None
    )
    """How many may be used."""


class BoxProblem(Problem):
    """Boxes for carriers of one type or of several; read them through `carriers`."""

    CARRIER_FIELDS: ClassVar[tuple[str, str]]
    """The field that holds one type, and the field that holds several instead."""

    boxes: list[Box]
    rules: Rules = Rules()

    @field_validator("boxes")
    @classmethod
    def _distinct_and_not_too_many(cls, boxes: list[Box]) -> list[Box]:
        check_list(boxes, "sku", "boxes")
        return boxes

    @model_validator(mode="after")
    def _one_type_or_several(self) -> Self:
        one, several = self.CARRIER_FIELDS
        if getattr(self, one) is None and not self.names_its_types:
            raise InputError.at(one, message=phrases.NO_CARRIER(several=several))
        if getattr(self, one) is not None and self.names_its_types:
            raise InputError.at(several, message=phrases.ONE_AND_SEVERAL(one=one, several=several))
        names = [carrier.name for carrier in getattr(self, several) or ()]
        errors = [
            FieldError((several, index, "name"), phrases.TYPE_NEEDS_A_NAME())
            for index, name in enumerate(names)
            if name is None or name in names[:index]
        ]
        if errors:
            raise InputError(errors)
        return self

    @property
    def names_its_types(self) -> bool:
        """Whether the types came as a list, so that each load must say which it is."""
        return getattr(self, self.CARRIER_FIELDS[1]) is not None

    @property
    def carriers(self) -> Sequence[Any]:
        """The types on offer: pallets in a `pallets` problem, else vehicles."""
        one, several = self.CARRIER_FIELDS
        return getattr(self, several) or [getattr(self, one)]

    @property
    def most_loads(self) -> int | None:
        """A limit on the loads of all types together."""
        return None

    def carrier_of(self, load: "Load") -> Any:
        """The type that a load names. An unknown name raises KeyError; the verifier reports it."""
        if not self.names_its_types:
            return self.carriers[0]
        return {carrier.name: carrier for carrier in self.carriers}[load.type]

    def type_name(self, carrier: Carrier) -> str | None:
        """What a load on this carrier has as its `type`."""
        return carrier.name if self.names_its_types else None

    def with_only(self, carrier: Carrier) -> Self:
        """The same problem with one type."""
        one, several = self.CARRIER_FIELDS
        return self.model_copy(update={one: carrier, several: None})


class PlacedBox(Output):
    """A box's lowest corner and its extents. The optional fields are filled by measuring."""

    sku: str
    x: float
    y: float
    z: float
    dx: float
    dy: float
    dz: float
    layer: int | None = None
    """From 1. Where the method builds no layers, a layer is the boxes whose bases are level."""
    support: float | None = None
    """The share of its base that is held."""
    stability: float | None = None
    """Its support, weighted by the stability of what holds it."""
    top_load: float | None = None
    """The weight that it carries."""
    serial: int | None = absent(None)
    """Unique in the plan, and kept when a search begins from that plan."""
    locked: bool = absent(False)
    """In a start: it stays where and as it is."""
    loaded: bool = absent(False)
    """Locked, and already aboard: nothing new goes under it, or between it and the front wall."""

    @property
    def fixed(self) -> bool:
        return self.locked or self.loaded


class Load(Output):
    """What one pallet or vehicle carries."""

    type: str | None = absent(None)
    """The name of its carrier, where the problem lists several types."""
    closed: bool = absent(False)
    """In a start: its contents stay exactly as they are."""
    metrics: dict[str, float | int] = {}


class Fall(Output):
    """How a pallet falls at its `tipping` figure."""

    toward: Literal["+x", "-x", "+y", "-y"]
    """In the pallet's coordinates."""
    boxes: list[int]
    """The indices of those that go first."""


class Stack(Load):
    """The load of one pallet or container."""

    boxes: list[PlacedBox]
    """In loading order."""
    falls: Fall | None = absent(None)
    """Filled by measuring, on a pallet that would tip before it slides."""


class UnplacedBoxes(Explained):
    sku: str
    quantity: int


class BoxPlan(Plan):
    unplaced: list[UnplacedBoxes] = []

    @property
    def loads(self) -> list[Any]:
        """The pallets, containers or trucks."""
        return getattr(self, self.kind)

    @property
    def stacks(self) -> list[Stack]:
        """Every list of boxes: the loads, or the pallets in them."""
        return self.loads
