from django.urls import URLPattern

app_name = "warehouses"
urlpatterns: list[URLPattern] = []
