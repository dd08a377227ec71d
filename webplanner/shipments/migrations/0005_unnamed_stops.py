"""A stop with no name, before one that has a name, was stored as the English "Stop 2"."""

from typing import Any

from django.db import migrations


def forget_english(apps: Any, schema_editor: Any) -> None:
    shipments, runs = apps.get_model("shipments", "Shipment"), apps.get_model("plans", "Run")
    for id, stops in [*shipments.objects.values_list("id", "stops")]:
        if unnamed := _unnamed(stops):
            shipment = shipments.objects.filter(id=id)
            typed = {line.get("stop") for line in shipment.get().lines} | {*stops} - unnamed
            kept = (
                str(number) if name in unnamed and typed.isdisjoint((name, str(number))) else name
                for number, name in enumerate(stops, 1)
            )
            shipment.update(stops=[*kept])
    for id, stops in [*runs.objects.values_list("id", "labels__stops")]:
        if unnamed := _unnamed(stops or []):
            run = runs.objects.filter(id=id)
            names = [None if name in unnamed else name for name in stops]
            run.update(labels=run.only("labels").get().labels | {"stops": names})


def _unnamed(stops: list[str]) -> set[str]:
    return {name for number, name in enumerate(stops, 1) if name == f"Stop {number}"}


class Migration(migrations.Migration):
    dependencies = [
        ("shipments", "0004_drop_rule_columns"),
        ("plans", "0006_keywords_of_old_plans"),
    ]

    operations = [migrations.RunPython(forget_english)]
