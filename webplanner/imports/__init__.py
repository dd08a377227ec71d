"""One importer for every table: a file's bytes go in, rows in mm and kg come out.

`reader` takes a file through the stages `files`, `columns`, `values` and `rows`, as `tables`
declares them. Only `pages` and `models` need Django.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from webplanner.imports.choices import Choices
from webplanner.imports.findings import TableError

if TYPE_CHECKING:
    from webplanner.imports.reader import Reading, read, read_rows

__all__ = ["Choices", "Reading", "TableError", "read", "read_rows"]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        """The reader is slow to load, and workers and most commands read no table."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.reader"), name)
