"""A file's cells, before any meaning is given to them."""

from dataclasses import dataclass

Cell = str | float
"""Text with no space around it, or a workbook's own number. An empty cell is ""."""


@dataclass(frozen=True)
class Sheet:
    lines: list[tuple[int, list[Cell]]]
    """Each row that is not empty, with the line on which it starts."""
    name: str = ""
    hidden: bool = False
    delimiter: str = ""
    encoding: str = ""

    def cells_on(self, line: int) -> list[Cell]:
        return next((cells for number, cells in self.lines if number == line), [])


def cell_text(cell: Cell) -> str:
    """A workbook keeps the SKU 417 as 417.0."""
    if isinstance(cell, str):
        return cell
    return f"{cell:.0f}" if float(cell).is_integer() else f"{cell:.15g}"
