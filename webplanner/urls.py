from django.urls import include, path

urlpatterns = [
    path("accounts/", include("webplanner.accounts.urls")),
    path("catalog/", include("webplanner.catalog.urls")),
    path("imports/", include("webplanner.imports.urls")),
    path("nesting/", include("webplanner.nesting.urls")),
    path("shipments/", include("webplanner.shipments.urls")),
    path("warehouses/", include("webplanner.warehouses.urls")),
    path("", include("webplanner.plans.urls")),
]
