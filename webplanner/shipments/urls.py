from django.urls import path

from webplanner.shipments import views, what_if_views
from webplanner.shipments.models import Shipment

app_name = "shipments"

urlpatterns = [
    path("", views.browse, name="list"),
    path("new/", views.create, name="new"),
    path("examples/<slug:name>/", views.open_example, name="example"),
    path("<uuid:id>/", views.edit, name="edit"),
    path("<uuid:id>/delete/", views.delete, name="delete"),
    *what_if_views.routes(Shipment),
]
