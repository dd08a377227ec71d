import pytest

from tests.support.tables import posted
from webplanner.catalog.models import PalletType, Vehicle
from webplanner.imports.tables import BOXES

LINES = [{"sku": "A", "length": 400, "width": 300, "height": 200, "quantity": 8}]


@pytest.fixture
def submit(signed_in, team):
    """Sends the shipment form as a user who changed only what is given."""

    def send(url="/shipments/new/", lines=LINES, **fields):
        usual = {
            "job": "pallets",
            "lines": lines if isinstance(lines, str) else posted(BOXES, lines),
            "pallet": PalletType.objects.get(team=team, name__startswith="EUR 1200").id,
            "vehicle": Vehicle.objects.get(team=team, name="13.6 m trailer").id,
            "min_support": "70",
            "height_tolerance": "0",
            "oversize": "refuse",
        }
        return signed_in.post(url, usual | fields)

    return send
