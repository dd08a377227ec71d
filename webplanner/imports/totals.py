"""Tells the lines that are not data: totals, a repeated header, a closing remark.

A line is passed over only when it cannot be a row, or when it adds up the rows above it, so that a
box called "Total" is still a box.
"""

import math
import re

from webplanner.imports.definition import Entry
from webplanner.imports.layout import Layout
from webplanner.imports.measures import plain
from webplanner.imports.sheets import Cell

_TOTAL = re.compile(
    r"\W*(?:(?:grand |sub[ -]?|sous[ -])?tota(?:ls?|ux|les)|sum|(?:gesamt|zwischen|end)?summe"
    r"|(?:ins)?gesamt(?:ergebnis)?|somme|suma|総?合計|小計|総計|計)(?P<more>(?![\w-]).*)?"
)
_MAY_BE_TOTAL = re.compile("tota|sum|som|gesamt|計", re.IGNORECASE)


def lines_to_pass_over(layout: Layout, entries: list[Entry]) -> dict[int, str]:
    """What each such line is. `entries` are those of the layout's body, one for one."""
    header = layout.sheet.cells_on(layout.header_line)
    found: dict[int, str] = {}
    block_start = 0
    for index, (entry, (line, cells)) in enumerate(zip(entries, layout.body, strict=True)):
        label = next((cell for cell in cells if cell != ""), "")
        total = (
            isinstance(label, str)
            and _MAY_BE_TOTAL.search(label)
            and _TOTAL.fullmatch(plain(label))
        )
        if cells == header:
            found[line] = "the header again"
        elif total or (entry.mistakes and index == len(entries) - 1):
            above = (
                [other for other in entries[:index] if other.line not in found]
                if len(found) < 50
                else []
            )
            sums = _adds_up(entry, above) or _adds_up(entry, entries[block_start:index])
            if _is_total(layout, entry, total, sums):
                found[line], block_start = "a total", index + 1
    for line in _closing_remarks(layout, entries, found):
        found[line] = "a remark"
    return found


def _is_total(layout: Layout, entry: Entry, label: re.Match[str] | bool | None, sums: bool) -> bool:
    sizes = [key for key in entry.values if layout.table.by_key[key].measure == "length"]
    if not isinstance(label, re.Match):
        texts = [key for key in entry.values if layout.table.by_key[key].type == "text"]
        return sums and not texts
    if re.search(r"[^\W\d]", label["more"] or ""):  # "Total 3 items", or "Total Care 500 ml".
        return bool(entry.mistakes) and not sizes and (sums or _is_last(layout, entry))
    return bool(entry.mistakes) or (sums and _is_last(layout, entry))


def _is_last(layout: Layout, entry: Entry) -> bool:
    return entry.line == layout.body[-1][0]


def _adds_up(entry: Entry, above: list[Entry]) -> bool:
    """Whether its quantity, or failing that its length, is the sum of those above."""
    return len(above) > 0 and any(
        math.isclose(value, sum(other.values.get(key) or 0 for other in above), rel_tol=1e-6)
        for key in ("quantity", "length")
        if (value := entry.values.get(key)) and (key, value) != ("quantity", 1)
    )


def _closing_remarks(layout: Layout, entries: list[Entry], found: dict[int, str]) -> list[int]:
    """Lone sentences at the very end, set off from the table by an empty line or a total."""
    remarks: list[int] = []
    for entry, (line, cells) in zip(reversed(entries), reversed(layout.body), strict=True):
        if not (entry.mistakes and _is_sentence(cells)) or line in found:
            return remarks if remarks and (line in found or remarks[-1] > line + 1) else []
        remarks.append(line)
    return []


def _is_sentence(cells: list[Cell]) -> bool:
    filled = [cell for cell in cells if cell != ""]
    return len(filled) == 1 and isinstance(filled[0], str) and filled[0].count(" ") > 0
