"""Many rows of everything that has a list, to see whether the lists mind."""

from django.db import connection
from django.test.utils import CaptureQueriesContext

from webplanner.catalog.models import CatalogBox, PalletType, Vehicle
from webplanner.dispatch.models import Dispatch
from webplanner.nesting.models import NestingJob
from webplanner.plans.models import Run
from webplanner.shipments.models import Shipment
from webplanner.warehouses.models import Site

LIST_PAGES = ["/", "/plans/", "/shipments/", "/warehouses/", "/nesting/", "/catalog/"]
LIST_PAGES += ["/dispatch/", "/catalog/pallets/", "/catalog/vehicles/"]
COLLECTIONS = "plans shipments sites dispatches nesting-jobs boxes pallets vehicles"
API_LISTS = [f"/api/v1/{name}" for name in COLLECTIONS.split()]
SIZES = {"length": 400, "width": 300, "height": 200}


def fill_lists(team, numbers):
    def add(model, label="name", **fields):
        rows = (model(team=team, **{label: f"Row {n}"}, **fields) for n in numbers)
        return model.objects.bulk_create(rows, 500)

    add(CatalogBox, "sku", **SIZES)
    pallet, vehicle = add(PalletType, length=1200, width=800)[0], add(Vehicle, **SIZES)[0]
    shipments = add(Shipment, job="trucks", pallet=pallet, vehicle=vehicle)
    add(NestingJob, pallet=pallet)
    add(Dispatch, site=add(Site)[0], pallet=pallet, vehicle=vehicle)
    finished = {"kind": "pallets", "status": "done", "headline": "2 pallets", "problem": {}}
    user = team.memberships.first().user
    runs = (
        Run(team=team, created_by=user, title=s.name, source=s.id, **finished) for s in shipments
    )
    Run.objects.bulk_create(runs, 500)


def query_counts(client, headers):
    """By address, for a signed-in client and a token's headers."""
    counts = {}
    for address in LIST_PAGES + API_LISTS:
        client.get(address, headers=headers)  # a token's first use in a minute is written down
        with CaptureQueriesContext(connection) as queries:
            assert client.get(address, headers=headers).status_code == 200
        counts[address] = len(queries)
    return counts
