"""Reads xlsx, xls and ods workbooks into sheets."""

import io
import zipfile
from collections.abc import Iterable
from typing import Any

from webplanner.imports import limits
from webplanner.imports.findings import TableError
from webplanner.imports.sheets import Cell, Sheet
from webplanner.imports.workbook_extent import check_archive
from webplanner.imports.xlsx_display import Display, Place, displays

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND_FILE))


def read_workbook(data: bytes) -> list[Sheet]:
    try:
        return _sheets(data)
    except (TableError, KeyboardInterrupt):
        raise
    except BaseException as error:  # The reader's Rust panics are not Exceptions.
        raise TableError.saying(
            "The workbook cannot be read: it is damaged, has a password, or is no spreadsheet. "
            "Open it, and save it again as xlsx or CSV"
        ) from error


def _sheets(data: bytes) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    shown = {}
    if data.startswith(_ZIP):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_archive(archive)
            shown = displays(archive)
    sheets = []
    with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
        for about in book.sheets_metadata:
            if about.typ == SheetTypeEnum.WorkSheet:
                lines = _lines(book.get_sheet_by_name(about.name), shown.get(about.name, Display()))
                sheets.append(Sheet(lines, about.name, about.visible != SheetVisibleEnum.Visible))
    return sheets


def _lines(source: Any, display: Display) -> list[tuple[int, list[Cell]]]:
    if source.end is None:
        return []
    limits.check_extent(source.end[0] + 1, source.end[1] + 1)
    rows = source.to_python(skip_empty_area=False)
    for row, column in display.digits.keys() | display.texts.keys():
        if row >= len(rows) or column >= len(rows[row]):
            continue
        if (row, column) in display.texts:
            rows[row][column] = display.texts[row, column]
        elif type(value := rows[row][column]) in (int, float) and float(value).is_integer():
            rows[row][column] = f"{value:0{display.digits[row, column]}.0f}"
    _repeat_merged_text(rows, source.merged_cell_ranges or ())
    lines = ((number, [*map(_cell, row)]) for number, row in enumerate(rows, 1))
    return [(number, cells) for number, cells in lines if cells.count("") < len(cells)]


def _repeat_merged_text(rows: list[list[Any]], merged: Iterable[tuple[Place, Place]]) -> None:
    """A store's name may span its rows. A merged number is left alone: it would count twice."""
    for (top, left), (bottom, right) in merged:
        if left == right and top < len(rows) and left < len(rows[top]):
            text = rows[top][left]
            for row in rows[top + 1 : bottom + 1] if isinstance(text, str) else ():
                if any(row):
                    row[left] = text


def _cell(value: object) -> Cell:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return float(value) if isinstance(value, int | float) else str(value).strip()
