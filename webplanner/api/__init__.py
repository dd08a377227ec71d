"""The JSON API, through which other systems do what the pages do. See `docs/api.md`."""
