"""How a table is declared. Reading, the editor, templates and help are all made from this."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from solvers.messages import ENGLISH
from webplanner import languages
from webplanner.imports.findings import Mistake
from webplanner.lib.units import Units

Row = dict[str, Any]
Catalog = Callable[[Collection[str]], Mapping[str, Row]]
"""Finds the catalog's rows for some SKUs."""
CellType = Literal[
    "text",
    "prose",
    "whole",
    "length",
    "weight",
    "size",
    "yes_no",
    "sides",
    "stop",
    "unit",
    "packing",
    "priority",
    "high",
    "handling",
    "numbers",
    "serial",
    "date",
    "face",
]
Measure = Literal["length", "weight"]

_MEASURES: dict[CellType, Measure] = {"length": "length", "size": "length", "weight": "weight"}


@dataclass(frozen=True)
class Column:
    key: str
    """The solver model's name for it."""
    label: str
    type: CellType
    names: str = ""
    """Its other headers, separated by commas, the most telling first."""
    help: str = ""
    required: bool = False
    """Whether every row must fill it."""
    default: Any = None
    """What a row gets for an empty cell."""
    usual: Any = None
    """What a row without it means."""
    least: int = 0
    most: int = 1_000_000
    """With `least`, the range of a whole number; or the most letters of prose."""
    rare: bool = False
    """The editor tucks it away until it is wanted or used."""
    stands_for: tuple[str, ...] = ()
    """Set for another way in which files give these fields, such as three sizes in one cell."""

    @property
    def measure(self) -> Measure | None:
        return _MEASURES.get(self.type)

    @property
    def title(self) -> str:
        """Its label in the reader's language."""
        return languages.pgettext("column", self.label)

    @property
    def about(self) -> str:
        """Its help in the reader's language."""
        return languages.gettext(self.help)

    @property
    def noun(self) -> str:
        """Its title within a sentence. A translation keeps its capitals, as German nouns must."""
        is_english = languages.current() is ENGLISH
        return self.label.lower() if is_english and not self.label.isupper() else self.title

    def symbol(self, units: Units) -> str:
        return units.of(self.measure).symbol if self.measure else ""

    def header(self, units: Units) -> str:
        return f"{self.title} ({self.symbol(units)})" if self.measure else self.title


@dataclass(slots=True)
class Entry:
    """One line of a table on its way to being a row. An unreadable cell's value is None."""

    line: int
    values: Row
    mistakes: list[Mistake] = field(default_factory=list)

    def refuse(self, key: str, message: str, flag: str = "") -> None:
        self.mistakes.append(Mistake(message, self.line, key, flag=flag))


def _nothing(row: Row) -> Row:
    return {}


def _as_it_is(entries: list[Entry], catalog: Catalog | None) -> None:
    """For a table whose rows need nothing beyond their own cells."""


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    title: str
    columns: tuple[Column, ...]
    layouts: tuple[tuple[str, ...], ...]
    """A file needs all the columns of one of these."""
    identity: tuple[str, ...]
    """Rows that agree in these fields are one row, and must agree in the rest."""
    examples: tuple[Row, ...]
    adds_up: bool = True
    """Whether such rows have their quantities added, or are refused."""
    items: str = ""
    """What its quantities count, if one plan can hold only so many."""
    complete: Callable[[list[Entry], Catalog | None], None] = _as_it_is
    """Fills in what follows from other cells or the catalog, and refuses what does not fit."""
    implied: Callable[[Row], Row] = _nothing
    """Those values of a row that `complete` takes from its others, and the editor need not show."""
    from_catalog: bool = False
    """Whether the editor offers the catalog's boxes."""
    on_sight: tuple[str, ...] = ()
    """Fields that a header gives only if its cells read as such: "Type" may be anything."""
    labels: tuple[str, ...] = ()
    """Fields that a problem has no place for. They take only a column that no other field wants,
    since "Description" alone names the SKU."""
    by_arithmetic: tuple[str, ...] = ()
    """Fields that no header settles alone: `packing_list` chooses their columns."""
    axes: tuple[str, ...] = ()
    """The two fields that a file may cross in a matrix of quantities."""

    @property
    def heading(self) -> str:
        """Its title in the reader's language."""
        return languages.pgettext("table", self.title)

    @cached_property
    def by_key(self) -> dict[str, Column]:
        return {column.key: column for column in self.columns}

    @cached_property
    def fields(self) -> tuple[Column, ...]:
        """The columns of a finished row, as the editor and the downloads show them."""
        return tuple(column for column in self.columns if not column.stands_for)

    def given_by(self, keys: Collection[str]) -> Iterator[str]:
        for key in keys:
            yield key
            if self.by_key[key].type != "unit":
                yield from self.by_key[key].stands_for

    def missing(self, keys: Collection[str]) -> list[str]:
        """What these columns lack of the layout that they come nearest to."""
        given = set(self.given_by(keys))
        nearest = max(self.layouts, key=lambda keys: (len(given & {*keys}), given >= {*keys}))
        return [key for key in nearest if key not in given]
