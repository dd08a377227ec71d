"""Sites that a new user can plan at once."""

from django.db import transaction

from solvers.retrieval.model import RetrievalProblem
from webplanner.accounts.models import Team
from webplanner.warehouses import inventory
from webplanner.warehouses.aims import aim_with
from webplanner.warehouses.models import Site, Warehouse

EXAMPLES = ("one-rack", "five-warehouses-timed", "five-warehouses")
"""Their tiles are in `warehouses/examples.html`."""


@transaction.atomic
def site_from(team: Team, name: str, problem: RetrievalProblem) -> Site:
    """A new site whose `problem()` is this one."""
    weights = {term: weight for term, weight in problem.weights if weight}
    site = Site.objects.create(
        team=team, name=name, aim=aim_with(weights), own_weights=weights, **dict(problem.picking)
    )
    for rack in problem.warehouses:
        fields = rack.model_dump(exclude={"crane"}) | dict(rack.crane)
        Warehouse.objects.create(team=team, site=site, **fields)
    inventory.replace_stock(site, map(dict, problem.stock))
    inventory.replace_orders(site, map(dict, problem.orders))
    return site
