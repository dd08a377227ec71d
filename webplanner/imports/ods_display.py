"""Recovers what an ods cell shows and the reader drops."""

import re
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from webplanner.imports import limits
from webplanner.imports.display import Display
from webplanner.imports.workbook_extent import ODS_CONTENT, pieces

_TABLE, _TEXT, _OFFICE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "text", "office")
)
_WORTH_PARSING = re.compile(rb'<text:p>(?:#|Err:)|value="\d+"[^>]*>\s*<text:p>0\d|rows-spanned')
_PADDED = re.compile(r"0\d+")
_ERROR = re.compile(r"#[^# ]+|Err:\d+")


def ods_displays(archive: ZipFile) -> dict[str, Display]:
    """By the sheet's name."""
    if not any(map(_WORTH_PARSING.search, pieces(archive, ODS_CONTENT, b"</table:table-row>"))):
        return {}
    found, display, row = {}, Display(), 0
    with archive.open(ODS_CONTENT) as content:
        for _, element in iterparse(content):
            if element.tag == f"{_TABLE}table-row":
                rows = _repeated(element, "rows", row, limits.MAX_LINES)
                _note_row(display, element, rows)
                row = rows.stop
                element.clear()
            elif element.tag == f"{_TABLE}table":
                found[element.get(f"{_TABLE}name", "")] = display
                display, row = Display(), 0
    return found


def _note_row(display: Display, cells: Element, rows: range) -> None:
    column = 0
    for cell in cells:
        columns = _repeated(cell, "columns", column, limits.MAX_COLUMNS)
        if text := _dropped_text(cell):
            display.texts.update({(row, place): text for row in rows for place in columns})
        if spanned := cell.get(f"{_TABLE}number-rows-spanned"):
            across = int(cell.get(f"{_TABLE}number-columns-spanned", 1))
            last = rows.start + int(spanned) - 1, column + across - 1
            display.merged.append(((rows.start, column), last))
        column = columns.stop


def _repeated(element: Element, what: str, start: int, most: int) -> range:
    """The rows or columns that an element fills. Past the limits there are only empty ones."""
    return range(start, min(most, start + int(element.get(f"{_TABLE}number-{what}-repeated", 1))))


def _dropped_text(cell: Element) -> str:
    """Only of a cell with a value, since only those were measured against the limits."""
    text, value = cell.findtext(f"{_TEXT}p"), cell.get(f"{_OFFICE}value")
    if not text or not cell.get(f"{_OFFICE}value-type"):
        return ""
    is_padded = value and _PADDED.fullmatch(text) and float(text) == float(value)
    return text if is_padded or _ERROR.fullmatch(text) else ""
