"""A team's box catalog, as the importer and the editor look things up in it."""

from collections.abc import Collection
from functools import partial

from webplanner.accounts.models import Team
from webplanner.catalog.models import CatalogBox
from webplanner.imports.definition import Catalog, Row
from webplanner.web.pages import containing

_SKUS_A_QUERY = 900
"""Older SQLite takes at most 999 parameters."""


def catalog_of(team: Team) -> Catalog:
    return partial(_look_up, team)


def search(team: Team, words: str, most: int) -> list[Row]:
    boxes = CatalogBox.objects.filter(team=team).order_by("sku")
    for word in words.split()[:10]:
        boxes = boxes.filter(containing(word, "sku", "description"))
    return [box.as_row() | {"description": box.description} for box in boxes[:most]]


def _look_up(team: Team, skus: Collection[str]) -> dict[str, Row]:
    wanted = list(skus)
    return {
        box.sku: box.as_row()
        for start in range(0, len(wanted), _SKUS_A_QUERY)
        for box in CatalogBox.objects.filter(
            team=team, sku__in=wanted[start : start + _SKUS_A_QUERY]
        )
    }
