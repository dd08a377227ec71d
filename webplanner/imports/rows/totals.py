"""Tells the lines that are not data: totals, rules, a repeated header, a closing remark.

A line is passed over only when it cannot be a row, or when it adds up the rows above it, so that a
box called "Total" is still a box.
"""

import math
import re
from dataclasses import astuple, dataclass
from typing import Literal

from solvers.messages import Phrase
from webplanner.imports.columns.layout import Layout
from webplanner.imports.definition import Entry
from webplanner.imports.files.sheets import Cell, cell_text
from webplanner.imports.findings import quoted
from webplanner.imports.values.measures import plain

HEADER_AGAIN = Phrase("imports.header_again", "Line {line} is the header again, and is left out.")
RULE = Phrase("imports.rule", "Line {line} is a rule, and is left out.")
TOTAL = Phrase("imports.total", "Line {line} is a total, and is left out.")
REMARK = Phrase("imports.remark", "Line {line} is a remark, and is left out: {text}.")

_WHOLE = (
    r"(?:grand |gran )?tota(?:ls?|ux|les|le|al)(?: général| general| generale)?|ttl|sum|somme|suma"
    r"|(?:gesamt|end)?summe|(?:ins)?gesamt(?:ergebnis|gewicht|menge)?|razem|ogółem"
    r"|(?:genel )?toplam|celkem|totalt|summa|итого|всего|総?合計|総計|計|[合总共]计|總計|합계"
)
_PART = (
    r"(?:sub|sous)[ -]?tota(?:ls?|ux|le|al)|zwischensumme|tussentotaal|suma częściowa|小[計计]|소계"
)
_TOTAL = re.compile(rf"\W*(?:(?P<part>{_PART})|{_WHOLE})(?:(?![\w-])|(?<![a-zа-я]))(?P<more>.*)")
_ENDS_IN_TOTAL = re.compile(rf".*?(?:\W|(?=[小合]))(?:{_PART}|total|summe|ergebnis|合[計计])\W*")
_TOTAL_STEM = re.compile(
    "tota|ttl|sum|som|gesamt|ergebnis|razem|ogó|toplam|celkem|итого|всего|[計计계]"
)
_ALL = re.compile(
    r"(alle?|tous|tod[ao]s)( (stores|shops|skus|items|filialen|artikel|magasins))?|全店舗?|全体",
    re.IGNORECASE,
)


@dataclass
class _Sums:
    """Of the lines of data so far."""

    quantity: float = 0
    length: float = 0
    weight: float = 0
    load: float = 0

    def add(self, entry: Entry) -> None:
        get = entry.values.get
        quantity, weight = get("quantity") or 0, get("weight") or 0
        self.quantity += quantity
        self.length += get("length") or 0
        self.weight += weight
        self.load += weight * quantity


def _may_be_total(text: str) -> bool:
    """A quick test, which nearly all lines fail."""
    return _TOTAL_STEM.search(text.lower()) is not None


def speaks_of_total(label: str) -> bool:
    """Such as "North total" or "All stores"."""
    if _ALL.fullmatch(label):
        return True
    return _may_be_total(label) and any(map(_TOTAL.match, plain(label).split()))


def is_only_total(label: str) -> bool:
    """Such as "Grand total:", but not "Total Care"."""
    found = _TOTAL.fullmatch(plain(label))
    return found is not None and not re.search(r"[^\W\d]", found["more"])


def is_total_line(cells: list[Cell], only_plain: bool = False) -> Literal["total", "part", ""]:
    """By its label, in any cell. `only_plain` is for a line that could be a box: "Total Care"."""
    texts = [cell for cell in cells if isinstance(cell, str)]
    for cell in texts if _may_be_total(" ".join(texts)) else ():
        if _may_be_total(cell):
            label = plain(cell)
            if (found := _TOTAL.fullmatch(label)) and (not only_plain or is_only_total(label)):
                return "part" if found["part"] else "total"
            if not only_plain and _ENDS_IN_TOTAL.fullmatch(label):
                return "part"
    return ""


def lines_to_pass_over(layout: Layout, entries: list[Entry]) -> dict[int, str]:
    """A note on each such line. `entries` are those of the layout's body, one for one."""
    header = layout.sheet.cells_on(layout.header_line)
    found: dict[int, str] = {}
    sums = _Sums()
    since: list[list[Cell]] = []
    for entry, (line, cells) in zip(entries, layout.body, strict=True):
        if cells == header:
            found[line] = HEADER_AGAIN(line=line)
        elif entry.mistakes and not any(map(str.isalnum, "".join(map(cell_text, cells)))):
            found[line] = RULE(line=line)
        elif _is_total(layout, entry, cells, sums) or _is_subtotal(layout, entry, cells, since):
            found[line] = TOTAL(line=line)
            since = []
        else:
            since.append(cells)
            sums.add(entry)
    remarks = {
        *_closing_remarks(layout, entries, found),
        *_text_around_boxes(layout, entries, found),
    }
    texts = (
        (line, " ".join(map(cell_text, cells))) for line, cells in layout.body if line in remarks
    )
    return found | {line: REMARK(line=line, text=quoted(text)) for line, text in texts}


def _is_subtotal(layout: Layout, entry: Entry, cells: list[Cell], since: list[list[Cell]]) -> bool:
    """Such as "Subtotal PO 4711". `since` are the lines after the total before it."""
    if not entry.mistakes or _has_sizes(entry):
        return False
    kind = is_total_line(cells)
    if kind and (is_total_line(cells, only_plain=True) or _lacks_sizes_alone(layout, entry)):
        return True
    if not kind and (entry.values.get("sku") or not _lacks_sizes_alone(layout, entry)):
        return False
    lists = (
        since,
        [above for line, above in layout.body if line < entry.line]
        if entry.line == layout.body[-1][0]
        else [],
    )
    return any(
        figure > 1 and math.isclose(figure, sum(_number(row[at]) for row in rows if row[at:]))
        for at, figure in enumerate(map(_number, cells))
        for rows in lists
    )


def _number(cell: Cell) -> float:
    if not isinstance(cell, str):
        return cell
    return float(cell) if cell.isascii() and cell.isdecimal() else 0


def _has_sizes(entry: Entry) -> bool:
    return any(map(entry.values.get, ("length", "width", "height", "diameter", "radius")))


def _lacks_sizes_alone(layout: Layout, entry: Entry) -> bool:
    """Whether it has no sizes in a list that gives them, so that it is no SKU of the catalog."""
    return not _has_sizes(entry) and not layout.positions.keys().isdisjoint(("size", "height"))


def _text_around_boxes(layout: Layout, entries: list[Entry], found: dict[int, str]) -> list[int]:
    """Headings between the lines of a box list, and the footer under it, which count nothing."""
    if layout.table.items != "boxes":
        return []
    last = max((entry.line for entry in entries if _has_sizes(entry)), default=0)
    if not last:
        return []
    total = min((line for line in found if line > last), default=math.inf)
    lines = []
    for entry, (line, cells) in zip(entries, layout.body, strict=True):
        if not entry.mistakes or line in found or not _lacks_sizes_alone(layout, entry):
            continue
        first, *others = (cell for cell in cells if cell != "")
        is_label = isinstance(first, str) and re.search("[:：]", first)
        is_words = isinstance(first, str) and re.search(r"\S \S|[^\W\x00-\u2fff]{4}", first)
        if line > total or (line > last and is_label) or (not others and (is_label or is_words)):
            lines.append(line)
    return lines


def _is_total(layout: Layout, entry: Entry, cells: list[Cell], sums: _Sums) -> bool:
    is_last = entry.line == layout.body[-1][0]
    if not (entry.mistakes or is_last):
        return False
    label = _total_label(cells)
    if label is None and not is_last:
        return False
    columns = [layout.table.by_key[key] for key in entry.values]
    if label is None:
        is_nameless = not any(column.type == "text" for column in columns)
        return bool(entry.mistakes) and is_nameless and _adds_up(entry, sums)
    if re.search(r"[^\W\d]", label["more"]):  # "Total 3 items", but not "Total Care 500 ml".
        has_sizes = any(column.measure == "length" for column in columns)
        return bool(entry.mistakes) and not has_sizes and _adds_up(entry, sums)
    return bool(entry.mistakes) or _adds_up(entry, sums)


def _total_label(cells: list[Cell]) -> re.Match[str] | None:
    first = cell_text(next((cell for cell in cells if cell != ""), ""))
    return _TOTAL.fullmatch(plain(first)) if _may_be_total(first) else None


def _adds_up(entry: Entry, sums: _Sums) -> bool:
    """A sum of 1 proves nothing, since it may be the default quantity."""
    own = _Sums()
    own.add(entry)
    pairs = [*zip(astuple(own), astuple(sums), strict=True), (own.weight, sums.load)]
    return any(total > 1 and math.isclose(figure, total, rel_tol=1e-4) for figure, total in pairs)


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
