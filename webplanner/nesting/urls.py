from django.urls import URLPattern

app_name = "nesting"
urlpatterns: list[URLPattern] = []
