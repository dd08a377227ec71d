"""A stop keeps its name from the grid to the plan, and one with none gets no English one."""

from importlib import import_module

from django.apps import apps

from tests.support.tables import posted
from webplanner import languages
from webplanner.imports.tables import BOXES
from webplanner.kinds import Result
from webplanner.plans.models import Run
from webplanner.shipments.models import Shipment

TEA = {"sku": "Tea", "length": 400, "width": 300, "height": 200, "quantity": 1}


def test_names_beside_numbers_become_the_list_of_stops(submit):
    stops = {"stop": 2, "stop_name": "Fulda"}, {"stop": 1, "stop_name": "Kassel"}
    submit(lines=posted(BOXES, [TEA | stop for stop in stops]))
    shipment = Shipment.objects.get()
    assert shipment.lines == [TEA | {"stop": "Fulda"}, TEA | {"stop": "Kassel"}]
    assert shipment.stops == Run.objects.get().labels["stops"] == ["Kassel", "Fulda"]


def test_a_stop_with_no_name_is_worded_for_its_reader(submit):
    submit(lines=[TEA | {"stop": stop} for stop in ("Lyon", 2, "Nice")])
    assert Shipment.objects.get().stops == ["Lyon", "2", "Nice"]
    result = Result(None, None, labels=Run.objects.get().labels)
    with languages.speaking("de"):
        assert [*map(result.stop_name, (1, 2, 3))] == ["Lyon", "Stopp 2", "Nice"]


def test_the_english_that_was_stored_goes_unless_a_line_uses_it(submit):
    submit(lines=[TEA | {"stop": stop} for stop in ("Stop 1", 2, "Stop 9", "Nice")])
    stored = ["Stop 1", "Stop 2", "Stop 9", "Nice"]
    Shipment.objects.update(stops=stored)
    Run.objects.update(labels={"stops": stored, "pallet": "EUR"})
    import_module("webplanner.shipments.migrations.0005_unnamed_stops").forget_english(apps, None)
    assert Shipment.objects.get().stops == ["Stop 1", "2", "Stop 9", "Nice"]
    assert Run.objects.get().labels == {"stops": [None, None, "Stop 9", "Nice"], "pallet": "EUR"}
