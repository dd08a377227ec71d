"""Finds the xlsx cells that show leading zeros through a format such as 00000.

The reader gives only their number, but the SKU that the user sees is 00417.
"""

import re
from xml.etree.ElementTree import Element, fromstring
from zipfile import ZipFile

from webplanner.imports import limits
from webplanner.imports.workbook_extent import column_number, pieces

_PARTS = ("xl/styles.xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels")
_LARGEST_PART = 5 * limits.MB
_STYLED_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)" s="(\d+)"[^>/]*><v>')


def padded_cells(archive: ZipFile) -> dict[str, dict[tuple[int, int], int]]:
    """By sheet name, then by row and column from 0: the digits shown."""
    sizes = {member.filename: member.file_size for member in archive.infolist()}
    if not all(0 < sizes.get(part, 0) < _LARGEST_PART for part in _PARTS):
        return {}
    styles, workbook, relations = (fromstring(archive.read(part)) for part in _PARTS)
    if not (digits := _digits_by_style(styles)):
        return {}
    targets = {relation.get("Id"): relation.get("Target", "") for relation in relations}
    found = {}
    for sheet in workbook.iterfind("{*}sheets/{*}sheet"):
        target = next(targets[value] for name, value in sheet.items() if name.endswith("}id"))
        path = target[1:] if target.startswith("/") else f"xl/{target}"
        found[sheet.get("name", "")] = {
            (int(row) - 1, column_number(letters) - 1): digits[style]
            for piece in pieces(archive, path, b"</c>")
            for letters, row, style in _STYLED_CELL.findall(piece)
            if style in digits
        }
    return found


def _digits_by_style(styles: Element) -> dict[bytes, int]:
    digits = {
        form.get("numFmtId"): len(code)
        for form in styles.iterfind("{*}numFmts/{*}numFmt")
        if re.fullmatch("0{2,40}", code := form.get("formatCode", ""))
    }
    return {
        str(index).encode(): digits[style.get("numFmtId")]
        for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        if style.get("numFmtId") in digits
    }
