from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from webplanner.lib.properties import Json


def base_skus(rows: Sequence[Json], boxes: Sequence[Json]) -> dict[str, str]:
    """By a box's name in the problem, its row's own SKU, where a stop or group renamed it."""
    pairs = zip(rows, boxes, strict=True)
    return {box["sku"]: row["sku"] for row, box in pairs if box["sku"] != row["sku"]}


def descriptions_in(rows: Iterable[Mapping[str, Any]]) -> dict[str, str]:
    """By SKU, the first description that the rows give it."""
    found: dict[str, str] = {}
    for row in rows:
        if description := row.get("description"):
            found.setdefault(row["sku"], description)
    return found


def undescribed(rows: Iterable[Json]) -> list[Json]:
    """Stock or orders as a problem takes them. Their descriptions go in a plan's labels."""
    return [
        {key: row[key] for key in row if key != "description"} if "description" in row else row
        for row in rows
    ]
