from django.urls import path

from webplanner.nesting import views

app_name = "nesting"

urlpatterns = [
    path("", views.browse, name="list"),
    path("new/", views.create, name="new"),
    path("examples/<slug:name>/", views.open_example, name="example"),
    path("<uuid:id>/", views.edit, name="edit"),
    path("<uuid:id>/delete/", views.delete, name="delete"),
]
