"""Tables as a kind supplies them: plain cells in mm and kg, converted only when written."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial

from webplanner import languages
from webplanner.lib.units import Dimension, Units

Cell = str | int | float | bool | None
"""Text stays text, a message is put in the reader's units, a bool is written as yes or no,
and None is an empty cell."""


CELL_WORDS = ("yes", "no", "length", "width", "height", "carton", "pallet", "crate", "drum")
"""What a cell may choose from. Each is marked for translation, and imported in every language."""


def cell_word(word: str) -> str:
    return languages.pgettext("cell", word)


def rounded_weight(kg: float, units: Units) -> float:
    """To whole kilograms or pounds from 100 up, where decimals are only clutter on paper."""
    shown = kg / units.weight.size
    return round(shown) * units.weight.size if shown >= 100 else kg


@dataclass(frozen=True)
class Column:
    title: str
    dimension: Dimension | None = None
    """What its numbers measure. The header then names the unit, such as "Length (mm)"."""
    share: bool = False
    """Whether it runs from 0 to 1, and is shown as a percentage."""

    def header(self, units: Units) -> str:
        title = languages.title("column", self.title)
        return f"{title} ({units.of(self.dimension).symbol})" if self.dimension else title

    def value(self, cell: Cell, units: Units) -> Cell:
        """The cell for a spreadsheet: unrounded, so that it imports again unchanged."""
        if isinstance(cell, bool):
            return cell_word("yes" if cell else "no")
        if cell is None or isinstance(cell, str):
            return cell and units.say(cell)
        if self.dimension:
            return units.of(self.dimension).from_base(cell)
        return round(cell, 4 if self.share else 9)

    def text(self, cell: Cell, units: Units) -> str:
        """The cell for a reader."""
        if cell is None or isinstance(cell, str | bool):
            return str(self.value(cell, units) or "")
        if self.dimension == "weight":
            return units.weight.number(rounded_weight(cell, units))
        if self.dimension:
            return units.of(self.dimension).number(cell)
        if self.share:
            return languages.figure(f"{cell:.1%}" if 0 < cell < 0.005 else f"{cell:.0%}")
        return languages.figure(f"{cell:,.2f}".rstrip("0").rstrip("."))


@dataclass(frozen=True)
class Table:
    title: str
    """Such as "Pick list": the name of its sheet."""
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    key: str = ""
    """Its address in any language, if it has a CSV of its own: "pick-list" is `pick-list.csv`."""

    @property
    def heading(self) -> str:
        """Its title in the reader's language."""
        return languages.title("table", self.title)

    def headers(self, units: Units) -> list[str]:
        return [column.header(units) for column in self.columns]

    def converted(self, convert: Callable[[Column, Cell], Cell]) -> Iterator[tuple[Cell, ...]]:
        """The rows, cell by cell. Columns repeat a few values, so each is converted once."""
        if not self.rows:
            return iter(())
        cells = zip(self.columns, zip(*self.rows, strict=True), strict=True)
        remembering = lru_cache(maxsize=4096, typed=True)  # True is not 1
        columns = (map(remembering(partial(convert, column)), own) for column, own in cells)
        return zip(*columns, strict=True)

    def with_columns(
        self, columns: Sequence[Column], cells: Sequence[Sequence[Cell]], at: int | None = None
    ) -> "Table":
        """With more columns on its right, or from place `at`. `cells` has an entry for each row."""
        at = len(self.columns) if at is None else at
        rows = [(*row[:at], *more, *row[at:]) for row, more in zip(self.rows, cells, strict=True)]
        return replace(self, columns=(*self.columns[:at], *columns, *self.columns[at:]), rows=rows)
