"""Tells the lines that are not data: totals, rules, a repeated header, a closing remark.

A line is passed over only when it cannot be a row, or when it adds up the rows above it, so that a
box called "Total" is still a box.
"""

import math
import re
from collections import Counter

from webplanner.imports.definition import Entry
from webplanner.imports.layout import Layout
from webplanner.imports.measures import plain
from webplanner.imports.sheets import Cell, cell_text

_TOTAL = re.compile(
    r"\W*(?:(?:grand |sub[ -]?|sous[ -])?tota(?:ls?|ux|les)(?: général| general)?|sum|somme|suma"
    r"|(?:gesamt|zwischen|end)?summe|(?:ins)?gesamt(?:ergebnis)?|総?合計|小計|総計|計)"
    r"(?![\w-])(?P<more>.*)"
)
_MAY_BE_TOTAL = re.compile("tota|sum|som|gesamt|計", re.IGNORECASE)
_ADDED_UP = ("quantity", "length")


def lines_to_pass_over(layout: Layout, entries: list[Entry]) -> dict[int, str]:
    """What each such line is. `entries` are those of the layout's body, one for one."""
    header = layout.sheet.cells_on(layout.header_line)
    found: dict[int, str] = {}
    sums: Counter[str] = Counter()
    for entry, (line, cells) in zip(entries, layout.body, strict=True):
        if cells == header:
            found[line] = "the header again"
        elif entry.mistakes and not any(map(str.isalnum, "".join(map(cell_text, cells)))):
            found[line] = "a rule"
        elif _is_total(layout, entry, cells, sums):
            found[line] = "a total"
        else:
            for key in _ADDED_UP:
                sums[key] += entry.values.get(key) or 0
    return found | dict.fromkeys(_closing_remarks(layout, entries, found), "a remark")


def _is_total(layout: Layout, entry: Entry, cells: list[Cell], sums: Counter[str]) -> bool:
    is_last = entry.line == layout.body[-1][0]
    if not (entry.mistakes or is_last):
        return False
    columns = [layout.table.by_key[key] for key in entry.values]
    label = _total_label(cells)
    if label is None:
        is_nameless = not any(column.type == "text" for column in columns)
        return is_last and bool(entry.mistakes) and is_nameless and _adds_up(entry, sums)
    if re.search(r"[^\W\d]", label["more"]):  # "Total 3 items", but not "Total Care 500 ml".
        has_sizes = any(column.measure == "length" for column in columns)
        return bool(entry.mistakes) and not has_sizes and _adds_up(entry, sums)
    return bool(entry.mistakes) or _adds_up(entry, sums)


def _total_label(cells: list[Cell]) -> re.Match[str] | None:
    first = cell_text(next((cell for cell in cells if cell != ""), ""))
    return _TOTAL.fullmatch(plain(first)) if _MAY_BE_TOTAL.search(first) else None


def _adds_up(entry: Entry, sums: Counter[str]) -> bool:
    """A quantity of 1 proves nothing, since it may be the default."""
    return any(
        math.isclose(entry.values.get(key) or 0, sums[key], rel_tol=1e-6)
        for key in _ADDED_UP
        if sums[key] > 1
    )


def _closing_remarks(layout: Layout, entries: list[Entry], found: dict[int, str]) -> list[int]:
    """Lone sentences at the very end, set off from the table by an empty line or a total."""
    remarks: list[int] = []
    for entry, (line, cells) in zip(reversed(entries), reversed(layout.body), strict=True):
        if line in found or not (entry.mistakes and _is_sentence(cells)):
            return remarks if remarks and (line in found or remarks[-1] > line + 1) else []
        remarks.append(line)
    return []


def _is_sentence(cells: list[Cell]) -> bool:
    filled = [cell for cell in cells if cell != ""]
    return len(filled) == 1 and " " in cell_text(filled[0])
