from django.apps import AppConfig
from django.db.models.signals import post_save


class CatalogConfig(AppConfig):
    name = "webplanner.catalog"

    def ready(self) -> None:
        from webplanner.catalog.stocking import give_presets

        post_save.connect(give_presets, sender="accounts.Team")
