"""The tables that can be imported."""

from dataclasses import replace

from solvers.nesting.model import MAX_SIDES
from solvers.retrieval.model import MAX_QUANTITY
from solvers.stacking.model import SIDES
from webplanner.imports import names
from webplanner.imports.box_columns import BOX_COLUMNS, CATALOG_KEYS
from webplanner.imports.definition import Column, Table
from webplanner.imports.rows.boxes import complete_boxes, complete_catalog, implied_by
from webplanner.imports.rows.parts import complete_parts
from webplanner.imports.rows.stock import complete_stock
from webplanner.imports.rows.stops import LONGEST_NAME, complete_orders

SKU = replace(BOX_COLUMNS["sku"], required=True)
LENGTH, WIDTH, HEIGHT = (BOX_COLUMNS[side] for side in SIDES)
QUANTITY = replace(BOX_COLUMNS["quantity"], default=1)
ITEMS = Column(
    "quantity",
    "Quantity",
    "whole",
    names.QUANTITY,
    "How many items.",
    required=True,
    most=MAX_QUANTITY,
)
GOODS = replace(
    BOX_COLUMNS["description"], help="What the goods are called. The pick list shows this."
)
STOP_NAME = Column(
    "stop_name",
    "Stop name",
    "prose",
    names.STOP_NAME,
    "The customer or place, for a stop that is a number.",
    most=LONGEST_NAME,
    rare=True,
)
SIZE = Column("size", "L × W × H", "size", names.SIZE, stands_for=SIDES)
LENGTH_UNIT = Column("length_unit", "Unit of sizes", "unit", names.LENGTH_UNIT, stands_for=SIDES)

_OTHER_FORMS = (
    SIZE,
    Column("stackable", "Stackable", "yes_no", names.STACKABLE, stands_for=("max_top_load",)),
    Column(
        "unstackable", "Not stackable", "yes_no", names.NOT_STACKABLE, stands_for=("max_top_load",)
    ),
    Column("may_tip", "May tip", "yes_no", names.MAY_TIP, stands_for=("vertical",)),
    Column(
        "stack_high", "Stack so many high", "high", names.STACK_HIGH, stands_for=("max_top_load",)
    ),
    Column("handling", "Handling remarks", "handling", names.HANDLING, stands_for=("fragile",)),
    LENGTH_UNIT,
    Column("weight_unit", "Unit of weights", "unit", names.WEIGHT_UNIT, stands_for=("weight",)),
)
_COUNT, _WEIGHT = ("quantity",), ("weight",)
_PACKING_LIST = (
    Column("row_weight", "Weight of the row", "weight", names.ROW_WEIGHT, stands_for=_WEIGHT),
    Column("piece_weight", "Weight of one piece", "weight", stands_for=_WEIGHT),
    Column("pieces", "Pieces in all", "whole", most=10**9, stands_for=_COUNT),
    Column("pack", "Pieces per carton", "whole", most=10**9, stands_for=_COUNT),
    Column("carton_numbers", "Carton numbers", "numbers", stands_for=_COUNT),
    Column("carton_from", "First carton number", "serial", stands_for=_COUNT),
    Column("carton_to", "Last carton number", "serial", stands_for=_COUNT),
)
_ON_SIGHT = (
    *("packing", "fragile", "turn", "floor_only", "palletize", "priority", "group"),
    *("diameter", "stack_high", "handling"),
)
_IN_A_LIST = BOX_COLUMNS | {
    "sku": replace(SKU, help="Its code or name. With no sizes, they are taken from the catalog.")
}
_OF_A_LINE = [*_IN_A_LIST.values()]
_OF_A_LINE.insert(_OF_A_LINE.index(BOX_COLUMNS["stop"]) + 1, STOP_NAME)
_IN_THE_CATALOG = BOX_COLUMNS | {
    "sku": SKU,
    "description": replace(BOX_COLUMNS["description"], rare=False),
}
_CARTON = {"sku": "A-100", "length": 400, "width": 300, "height": 250, "weight": 8}

BOXES = Table(
    "boxes",
    "Box list",
    (*_OF_A_LINE, *_PACKING_LIST, *_OTHER_FORMS),
    layouts=(SIDES, ("diameter", "height"), ("sku",)),
    identity=("sku", "stop", "group"),
    examples=(_CARTON | {"quantity": 24},),
    items="boxes",
    complete=complete_boxes,
    implied=implied_by,
    on_sight=_ON_SIGHT,
    labels=("stop_name",),
    from_catalog=True,
    by_arithmetic=("quantity", "weight", *(column.key for column in _PACKING_LIST)),
)

CATALOG = Table(
    "catalog",
    "Box catalog",
    (*(column for key, column in _IN_THE_CATALOG.items() if key in CATALOG_KEYS), *_OTHER_FORMS),
    layouts=(("sku", *SIDES), ("sku", "diameter", "height")),
    identity=("sku",),
    examples=(_CARTON | {"description": "Tinned tomatoes, 24 × 400 g"},),
    complete=complete_catalog,
    implied=implied_by,
    on_sight=_ON_SIGHT,
)

STOCK = Table(
    "stock",
    "Stock",
    (
        Column(
            "location",
            "Location",
            "text",
            names.LOCATION,
            "Your own code for the cell, such as A-01-3. It can stand for the next four columns.",
        ),
        Column("warehouse", "Warehouse", "text", names.WAREHOUSE, "Its name, if you have several."),
        Column(
            "face",
            "Face",
            "face",
            names.RACK_FACE,
            "1 or 2, or left or right, if the aisle has racks on both sides.",
            usual=1,
            rare=True,
        ),
        Column(
            "column",
            "Column",
            "whole",
            names.RACK_COLUMN,
            "Counted from 1 at the crane's home.",
            least=1,
        ),
        Column(
            "level",
            "Level",
            "whole",
            names.RACK_LEVEL,
            "Counted from 1 at the floor.",
            least=1,
        ),
        SKU,
        replace(ITEMS, names=names.ON_HAND, help="How many items are on the pallet."),
        Column("best_before", "Best before", "date", names.BEST_BEFORE, "Such as 2027-03-01."),
        GOODS,
    ),
    layouts=(("column", "level", "sku", "quantity"), ("location", "sku", "quantity")),
    identity=("warehouse", "face", "column", "level"),
    examples=({"warehouse": "W1", "column": 4, "level": 2, "sku": "P01", "quantity": 17},),
    adds_up=False,
    complete=complete_stock,
    labels=("description",),
)

ORDERS = Table(
    "orders",
    "Store orders",
    (
        Column("store", "Store", "text", names.STORE, "Its code or name.", required=True),
        SKU,
        ITEMS,
        replace(GOODS, names=names.GOODS),  # A plain "Name" may be the store's.
    ),
    layouts=(("store", "sku", "quantity"),),
    identity=("store", "sku"),
    examples=({"store": "S01", "sku": "P01", "quantity": 12},),
    complete=complete_orders,
    labels=("description",),
    axes=("sku", "store"),
)

PARTS = Table(
    "parts",
    "Parts",
    (
        Column("name", "Name", "text", names.PART_NAME, "Its code or name.", required=True),
        replace(QUANTITY, names=names.COPIES),
        replace(LENGTH, help="Of a rectangle."),
        replace(WIDTH, help="Of a rectangle."),
        Column("diameter", "Diameter", "length", names.DIAMETER, "Of a circle."),
        Column(
            "sides", "Sides", "whole", names.SIDES, "Of a regular polygon.", least=3, most=MAX_SIDES
        ),
        Column("radius", "Radius", "length", names.RADIUS, "From a polygon's centre to a corner."),
        replace(HEIGHT, help="For the 3D view only.", rare=True),
        Column(
            "turn",
            "May turn",
            "yes_no",
            names.TURN,
            '"no" keeps the grain along the length.',
            usual=True,
            rare=True,
        ),
        Column("grain", "Has a grain", "yes_no", names.GRAIN, stands_for=("turn",)),
        replace(SIZE, label="L × W", stands_for=("length", "width")),
        LENGTH_UNIT,
    ),
    layouts=(("name", "length", "width"), ("name", "diameter"), ("name", "sides", "radius")),
    identity=("name",),
    examples=(
        {"name": "Plate", "quantity": 10, "length": 300, "width": 200},
        {"name": "Disc", "quantity": 12, "diameter": 150},
        {"name": "Hexagon", "quantity": 20, "sides": 6, "radius": 80},
    ),
    items="parts",
    complete=complete_parts,
    on_sight=("turn", "grain"),
)

TABLES = {table.name: table for table in (BOXES, CATALOG, STOCK, ORDERS, PARTS)}
