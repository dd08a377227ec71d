"""Reads one cell as its column's type, or says what is wrong with it and what to write."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Any, Self

from solvers.messages import Phrase
from solvers.stacking.model import SIDES
from webplanner import languages
from webplanner.imports.choices import DateOrder, DecimalMark
from webplanner.imports.definition import Column, Measure
from webplanner.imports.files.sheets import Cell, cell_text
from webplanner.imports.findings import quoted
from webplanner.imports.values import carton_numbers, dates, handling, locations, measures
from webplanner.imports.values.measures import fold
from webplanner.imports.values.sizes import sizes_in

LONGEST_TEXT = 200
LARGEST: dict[Measure, float] = {"length": 1e6, "weight": 1e7}


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


def _ours(word: str) -> frozenset[str]:
    """As our downloads and the editor write it, in any language."""
    return frozenset(map(measures.plain, languages.in_every_language("cell", word)))


# In Japanese forms ○ is yes and × is no, whereas a typed x is a tick.
TICKS = _words("x ✓ ✔ ☑ ✅ ○ ◯ 〇 ● レ")
_YES = (
    TICKS
    | _ours("yes")
    | _words(
        """yes y true t 1 ja j wahr oui o vrai si sí s verdadero はい 可 有 有り あり
    是 sì sim tak evet ano да 예"""
    )
)
_NO = _ours("no") | _words(
    """no n false f 0 - nein falsch non faux falso × ✕ ✗ ☐ いいえ 不可 否 無 無し なし
    不 无 nee nie não hayır ne нет"""
)
_NOTHING = _words("- -- n/a na none null nan k.a. ー – — /")
_MAY_SAY_NOTHING = (
    "length",
    "weight",
    "size",
    "packing",
    "priority",
    "high",
    "numbers",
    "serial",
    "date",
    "face",
)
_ANY_SIDE = {"any", "all", "any side", "alle", "tous", "todos"}
_SIDE_NAMES = {
    fold(name): side
    for side, spellings in zip(
        SIDES,
        (
            "l length länge longueur largo 長さ",
            "w b width breite largeur ancho 幅",
            "h height höhe hauteur alto 高さ upright",
        ),
        strict=True,
    )
    for name in (*spellings.split(), *_ours(side))
}
_PIECES = _words(
    """x pc pcs piece pieces ea each box boxes ctn ctns carton cartons case cases unit units
    st stk stück pce pièces colis u ud uds cajas 個 箱 本 枚 点 ケース 件 个 台 套 只 托
    桶 pkg pkgs packages cs c/s ct plt plts
    pallet pallets crate crates drum drums set sets pair pairs prs pz szt stuks colli kartons ktn"""
)
_CONTROL = re.compile(r"[\x00-\x1f\x7f\ud800-\udfff]+")
_INVISIBLE = " \u00a0\u3000\u200b\u200e\u200f\u2060\ufeff"
_SPREADSHEET_ERROR = re.compile(r"#(N/A|NV|NAME\?|[A-Z]+(/0)?!)|Err:\d{3}")
_SHORTENED_CODE = re.compile(r"\d[.,]\d+E\+\d\d")


FORMULA_ERROR = Phrase(
    "imports.formula_error", "{cell} is a formula's error. Mend the formula, or enter a value"
)
TOO_LONG = Phrase("imports.too_long", "This is longer than {most} characters. Shorten it")
ROUNDED_CODE = Phrase(
    "imports.rounded_code",
    "{cell} is a long code that a spreadsheet has rounded. "
    "Format the column as text, and enter the code again",
)
NOT_WHOLE = Phrase("imports.not_whole", "{cell} is not a whole number. Enter one, such as 12")
OUT_OF_RANGE = Phrase(
    "imports.out_of_range", "{cell} is out of range. Enter {least:count} to {most:count}"
)
NOT_A_SIZE = Phrase("imports.not_a_size", "{cell} is not a size. Enter a number above 0")
NEGATIVE = Phrase("imports.negative", "{cell} is negative. Enter 0 or more")
NOT_A_NUMBER = Phrase("imports.not_a_number", "{cell} is not a number. Enter one, such as 12.5")
NO_UNIT_OF: dict[Measure, Phrase] = {
    "length": Phrase("imports.no_length_unit", "{word} is no unit of length. Use {units:list}"),
    "weight": Phrase("imports.no_weight_unit", "{word} is no unit of weight. Use {units:list}"),
}
TOO_LARGE = Phrase("imports.too_large", "{cell} is too large. Check the number and its unit")
NOT_SIZES = Phrase("imports.not_sizes", "{cell} is not {wanted} sizes. Write {example}")
NOT_YES_OR_NO = Phrase("imports.not_yes_or_no", "{cell} is not clear. Enter yes or no")
NOT_SIDES = Phrase(
    "imports.not_sides",
    '{cell} is not clear. Enter yes or no, or the sides that may point up, such as "width, height"',
)
NOT_A_PACKING = Phrase(
    "imports.not_a_packing", "{cell} is no packing. Enter carton, pallet, crate or drum"
)
NOT_HIGH = Phrase(
    "imports.not_high", "{cell} is not clear. Enter how many may be stacked, such as 3"
)
NOT_NUMBERS = Phrase(
    "imports.not_numbers",
    "{cell} is no carton number. Enter one, or a range such as 1-20, in a cell formatted as text",
)
NOT_A_DATE = Phrase("imports.not_a_date", "{cell} is not a date. Enter one, such as 2027-03-01")
EITHER_DATE = Phrase("imports.either_date", "{cell} could be {one} or {other}. Write one of those")
OTHER_DATE_ORDER = Phrase(
    "imports.other_date_order",
    "{cell} has its day and month in another order than the other dates. Write {date}",
)
NOT_A_FACE = Phrase("imports.not_a_face", "{cell} is no face. Enter 1 or 2, or left or right")


class BadCell(ValueError):
    """Its message is for the user."""

    @classmethod
    def of(cls, phrase: Phrase, cell: Cell, **values: Any) -> Self:
        return cls(phrase(cell=quoted(cell_text(cell)), **values))


@dataclass(frozen=True)
class CellReader:
    """Reads the cells of one column."""

    column: Column
    unit: str = ""
    """Of the numbers that carry none."""
    mark: DecimalMark | None = None
    order: tuple[str, ...] = SIDES
    """Of the sizes in one cell."""
    typed: bool = False
    """Whether the cell is the editor's, with the reader's decimal mark and no trailing zeros."""
    date_order: DateOrder | None = None

    def read(self, cell: Cell) -> Any:
        """The value in mm and kg, or None for a cell that says "nothing"."""
        kind = self.column.type
        if kind in _MAY_SAY_NOTHING and isinstance(cell, str) and cell.lower() in _NOTHING:
            return None
        return getattr(self, "_" + kind)(cell)

    def _text(self, cell: Cell) -> str | None:
        text = _tidied(cell)
        if _SPREADSHEET_ERROR.fullmatch(text):
            raise BadCell.of(FORMULA_ERROR, text)
        if len(text) > LONGEST_TEXT:
            raise BadCell(TOO_LONG(most=LONGEST_TEXT))
        if _SHORTENED_CODE.fullmatch(text):
            raise BadCell.of(ROUNDED_CODE, text)
        return text or None

    def _prose(self, cell: Cell) -> str | None:
        """It changes no plan, so a file's is cut short rather than refused."""
        text, most = _tidied(cell), self.column.most
        if len(text) > most and self.typed:
            raise BadCell(TOO_LONG(most=most))
        return f"{text[: most - 1]}…" if len(text) > most else text or None

    def _whole(self, cell: Cell) -> int:
        number = self._count(cell)
        least, most = self.column.least, self.column.most
        if number is None or not float(number).is_integer():
            raise BadCell.of(NOT_WHOLE, cell)
        if not least <= number <= most:
            raise BadCell.of(OUT_OF_RANGE, cell, least=least, most=most)
        return int(number)

    def _count(self, cell: Cell) -> float | None:
        if not isinstance(cell, str):
            return cell
        digits, word = measures.split_amount(cell)
        if word and word.partition("/")[0].strip() not in _PIECES:
            return None
        if self.mark is None and measures.reads_either_way(digits) and digits[-3:] != "000":
            return int(digits[:-4] + digits[-3:])  # The only reading that is a whole number.
        return measures.to_number(digits, self.mark)

    def _stop(self, cell: Cell) -> int | str | None:
        if cell == "-":
            return None
        is_number = not isinstance(cell, str) or re.fullmatch(r"-?[\d.,]+", cell)
        return self._whole(cell) if is_number else self._text(cell)

    def _length(self, cell: Cell, unit: str = "") -> float:
        length = self._amount(cell, "length", unit or self.unit)
        if length <= 0:
            raise BadCell.of(NOT_A_SIZE, cell)
        return length

    def _weight(self, cell: Cell) -> float:
        is_top_load = self.column.key == "max_top_load" and isinstance(cell, str)
        if is_top_load and (high := handling.count_high(str(cell))):
            return high
        weight = self._amount(cell, "weight", self.unit)
        if weight < 0:
            raise BadCell.of(NEGATIVE, cell)
        return weight

    def _amount(self, cell: Cell, measure: Measure, unit: str) -> float:
        number, word = self._number_and_word(cell)
        units = measures.UNITS[measure]
        if number is None:
            raise BadCell.of(NOT_A_NUMBER, cell)
        if (symbol := measures.SYMBOLS.get(word or unit)) not in units:
            raise BadCell(NO_UNIT_OF[measure](word=quoted(word or unit), units=[*units]))
        amount = units[symbol].to_base(number)
        if not amount <= LARGEST[measure]:
            raise BadCell.of(TOO_LARGE, cell)
        return amount

    def _number_and_word(self, cell: Cell) -> tuple[float | None, str]:
        if not isinstance(cell, str):
            return cell, ""
        if not cell[-1:].isdigit() and (split := measures.split_feet(cell)):
            inches = measures.to_number(split[1], "point")
            return None if inches is None else 12 * split[0] + inches, "in"
        digits, word = measures.split_amount(cell)
        might_be_grouped = digits.endswith("0") and self.unit == "mm"
        own = measures.readers_mark_in(digits) if self.typed and not might_be_grouped else None
        return measures.to_number(digits, own or self.mark), word

    def _size(self, cell: Cell) -> dict[str, float]:
        sizes, order = sizes_in(cell_text(cell))
        order, wanted = order or self.order, len(self.column.stands_for)
        is_round = "diameter" in order and len(sizes) == 2
        if not (is_round or wanted <= len(sizes) <= len(SIDES)):
            example = " x ".join(("400", "300", "200")[:wanted])
            raise BadCell.of(NOT_SIZES, cell, wanted=wanted, example=example)
        if wanted == 2 and not is_round and "height" in order[:2] and "length" not in order[:2]:
            order = SIDES  # A flat part's width × height.
        shared_unit = measures.split_amount(sizes[-1])[1]
        lengths = (self._length(size, shared_unit) for size in sizes)
        return dict(zip(order, lengths, strict=False))

    def _yes_no(self, cell: Cell) -> bool:
        word = measures.plain(cell_text(cell))
        if word in _YES or word in _NO:
            return word in _YES
        said = handling.rules_in(word)
        if self.column.key in said or word == self.column.label.lower():
            return True
        if self.column.key == "stackable" and "unstackable" in said:
            return False
        raise BadCell.of(NOT_YES_OR_NO, cell)

    def _packing(self, cell: Cell) -> str:
        if packing := handling.packing_in(cell_text(cell)):
            return packing
        if self.typed:
            raise BadCell.of(NOT_A_PACKING, cell)
        return handling.LOOSE

    def _priority(self, cell: Cell) -> int:
        rank = handling.priority_in(cell_text(cell))
        return self._whole(cell) if rank is None else rank

    def _high(self, cell: Cell) -> handling.StackedHigh | None:
        word = measures.plain(cell_text(cell))
        if word in _NO or "unstackable" in handling.rules_in(word):
            return handling.StackedHigh(1)
        if word.isdecimal() and int(word) <= handling.MOST_HIGH:
            return handling.StackedHigh(word)
        if (
            high := handling.count_high(word) or handling.count_high(f"{word} high")
        ) or word in _YES:
            return high
        raise BadCell.of(NOT_HIGH, cell)

    def _handling(self, cell: Cell) -> dict[str, Any] | None:
        return handling.rules_in(cell_text(cell)) or None

    def _numbers(self, cell: Cell) -> int:
        if not (count := carton_numbers.cartons_in(cell_text(cell))):
            raise BadCell.of(NOT_NUMBERS, cell)
        return count

    def _serial(self, cell: Cell) -> int:
        if not (runs := carton_numbers.runs_in(cell_text(cell))):
            raise BadCell.of(NOT_NUMBERS, cell)
        return runs[-1].last

    def _date(self, cell: Cell) -> str | None:
        """As ISO writes it. Warehouse systems write zeros for no date."""
        if not cell_text(cell).strip("0./- :"):
            return None
        readings = dates.readings_of(cell)
        days = sorted({day.isoformat() for day in readings.values()})
        if not days:
            raise BadCell.of(NOT_A_DATE, cell)
        if self.date_order in readings:
            return readings[self.date_order].isoformat()
        if len(days) > 1:
            raise BadCell.of(EITHER_DATE, cell, one=days[0], other=days[1])
        if self.date_order:
            raise BadCell.of(OTHER_DATE_ORDER, cell, date=days[0])
        return days[0]

    def _face(self, cell: Cell) -> int:
        if face := locations.FACES.get(measures.plain(cell_text(cell))):
            return face
        raise BadCell.of(NOT_A_FACE, cell)

    def _sides(self, cell: Cell) -> list[str]:
        word = measures.plain(cell_text(cell))
        if word in _YES:
            return ["height"]
        if word in _NO or word in _ANY_SIDE:
            return list(SIDES)
        named = {_SIDE_NAMES.get(fold(name)) for name in re.findall(r"\w+", word)}
        if not named or None in named:
            raise BadCell.of(NOT_SIDES, cell)
        return [side for side in SIDES if side in named]

    def _unit(self, cell: Cell) -> str:
        """It is judged with the number that it belongs to."""
        return measures.plain(cell_text(cell))


def _tidied(cell: Cell) -> str:
    text = cell_text(cell)
    text = text if text.isprintable() else _CONTROL.sub(" ", text)
    return unicodedata.normalize("NFC", text.strip(_INVISIBLE))
