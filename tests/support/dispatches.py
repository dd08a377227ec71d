"""A dispatch small enough to work out by hand: one rack, two SKUs, two stores."""

SMALL = {
    "kind": "dispatch",
    "warehouses": [
        {
            "name": "W1",
            "columns": 4,
            "levels": 3,
            "cell_width": 1000,
            "cell_height": 1000,
            "crane": {"travel": "straight", "speed_x": 1},
        }
    ],
    "stock": [
        {"warehouse": "W1", "column": 1, "level": 1, "sku": "Tea", "quantity": 10},
        {"warehouse": "W1", "column": 2, "level": 3, "sku": "Tea", "quantity": 9},
        {"warehouse": "W1", "column": 4, "level": 2, "sku": "Rice", "quantity": 6},
    ],
    "orders": [
        {"store": "North", "sku": "Tea", "quantity": 10},
        {"store": "South", "sku": "Tea", "quantity": 4},
        {"store": "North", "sku": "Rice", "quantity": 5},
        {"store": "South", "sku": "Rice", "quantity": 5},
    ],
    "boxes": [
        {"sku": "Tea", "length": 400, "width": 300, "height": 200, "weight": 4},
        {"sku": "Rice", "length": 600, "width": 400, "height": 200, "weight": 12},
    ],
    "stores": ["North", "South"],
    "pallet": {"length": 1200, "width": 800, "deck_height": 144, "max_load_height": 1200},
    "truck": {"length": 4000, "width": 1300, "height": 2000},
}
