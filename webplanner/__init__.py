"""The Django project: pages, API, workers, and files in and out."""
