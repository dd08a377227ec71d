"""Numbers and units as people write them: 1.234,5 and ７ and 7 1/2" and 5' 6"."""

import re
import unicodedata

from webplanner import languages
from webplanner.imports.choices import DecimalMark
from webplanner.imports.definition import Measure
from webplanner.lib.units import IMPERIAL, METRIC, Unit

UNITS: dict[Measure, dict[str, Unit]] = {
    "length": {
        "mm": METRIC.length,
        "cm": Unit("cm", 10, 2),
        "dm": Unit("dm", 100, 2),
        "m": METRIC.distance,
        "in": IMPERIAL.length,
        "ft": IMPERIAL.distance,
        "yd": Unit("yd", 914.4, 2),
    },
    "weight": {
        "kg": METRIC.weight,
        "g": Unit("g", 0.001, 0),
        "t": Unit("t", 1000, 3),
        "lb": IMPERIAL.weight,
        "oz": Unit("oz", 0.028349523125, 1),
    },
}
_SPELLINGS = {
    "mm": "millimeter millimeters millimetre millimetres milimetros millimetri ミリ 毫米 мм",
    "cm": """cms centimeter centimeters centimetre centimetres zentimeter centimetros
        centimetri センチ 厘米 公分 см""",
    "m": "meter meters metre metres metros metri mtr mtrs メートル 米",
    "in": "\" '' ins inch inches zoll pouce pouces po pulgadas pulg インチ 英寸",
    "ft": "' foot feet pied pieds pies",
    "kg": """kgs kilo kilos kilogram kilograms kilogramm kilogrammes kilogramos kgm キロ 公斤
        千克 кг""",
    "g": "gr gram grams gramm grammes gramos グラム 克",
    "t": "tonne tonnes tonnen トン 吨",
    "lb": "lbs pound pounds libras ポンド 磅",
    "oz": "ounce ounces",
}
SYMBOLS = {symbol: symbol for units in UNITS.values() for symbol in units} | {
    spelling: symbol for symbol, spellings in _SPELLINGS.items() for spelling in spellings.split()
}

_VULGAR_FRACTION = re.compile("([¼-¾⅐-⅞])")
_LOOKALIKES = str.maketrans("⁄−–’‘′”“", "/--'''\"\"", "\u200b\u200e\u200f\u2060\ufeff")
_AMOUNT = re.compile(r"([-+]?[.,]?\d(?:[\d.,' /-]*\d)?(?:e[-+]?\d{1,3})?)\.? ?([^\d.]*)\.?")
_FRACTION = re.compile(r"(?:(\d+)[ -])?(\d+)/([1-9]\d*)")
_FEET_AND_INCHES = re.compile(r"(\d+) ?(?:'|ft\.?)[ -]?(\d[\d., /-]*?) ?(?:\"|''|in\.?)")
_PLAIN_DECIMAL = re.compile(r"\d+([.,])(?:\d\d?|\d{4,})")
"""Most numbers are like this, and it is much the quickest to tell."""
_EITHER_WAY = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_WRITTEN_WITH = {
    mark: re.compile(
        rf"[-+]?(?:\d*|[1-9]\d{{0,2}}(?:[{group}' ]\d{{2,3}})*[{group}' ]\d{{3}})"
        rf"(?:[{sign}]\d+)?(?:e[-+]?\d+)?"
    )
    for mark, sign, group in (("point", ".", ","), ("comma", ",", "."))
}
WORD = re.compile(r"[a-z]+|\d+|[^\W\da-z_]+|\"")
_BY = re.compile(r" ?[x×✕*] ?| by ")


class AmbiguousNumber(ValueError):
    """A number such as 1,200, when nothing says which mark is the decimal one."""


def plain(text: str) -> str:
    """In lower case, with ordinary digits, quotes and spaces."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", _VULGAR_FRACTION.sub(r" \1", text))
        text = text.translate(_LOOKALIKES)
    return " ".join(text.lower().split())


def unaccented(text: str) -> str:
    letters = unicodedata.normalize("NFD", plain(text).casefold())
    return unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", letters))


def fold(text: str) -> str:
    """What is left of a name without case, accents, spaces and punctuation."""
    return "".join(WORD.findall(unaccented(text)))


def split_sizes(text: str) -> list[str]:
    return _BY.split(plain(text))


def split_amount(text: str) -> tuple[str, str]:
    """The digits and whatever word follows them; no digits if it is not an amount."""
    if text.isascii() and _PLAIN_DECIMAL.fullmatch(text):
        return text, ""
    match = _AMOUNT.fullmatch(plain(text)) if len(text) < 60 else None
    return (match[1], match[2].strip()) if match else ("", "")


def split_feet(text: str) -> tuple[int, str] | None:
    """The feet and the inches of a length such as 5' 6"."""
    match = _FEET_AND_INCHES.fullmatch(plain(text)) if len(text) < 60 else None
    return (int(match[1]), match[2]) if match else None


def reads_either_way(digits: str) -> bool:
    return _EITHER_WAY.fullmatch(digits) is not None


def mark_shown_by(digits: str) -> DecimalMark | None:
    """The decimal mark, if these digits can be read with only one."""
    if plainly := _PLAIN_DECIMAL.fullmatch(digits):
        return "point" if plainly[1] == "." else "comma"
    point, comma = (_WRITTEN_WITH[mark].fullmatch(digits) for mark in ("point", "comma"))
    return None if bool(point) == bool(comma) else "point" if point else "comma"


def readers_mark_in(digits: str) -> DecimalMark | None:
    """For a field that shows the reader's decimal mark: only the other can be read in two ways."""
    sign = languages.current().decimal
    return None if sign not in digits else "comma" if sign == "," else "point"


def to_number(digits: str, mark: DecimalMark | None) -> float | None:
    """`mark` decides only what the digits leave open. None if they are no number."""
    if not digits:
        return None
    if digits.isdecimal() or _PLAIN_DECIMAL.fullmatch(digits):
        return float(digits.replace(",", "."))
    if fraction := _FRACTION.fullmatch(digits):
        whole, above, below = (int(part or 0) for part in fraction.groups())
        return whole + above / below if above < below else None
    if mark is None and reads_either_way(digits):
        raise AmbiguousNumber(digits)
    mark = mark_shown_by(digits) or mark or "point"
    if not _WRITTEN_WITH[mark].fullmatch(digits):
        return None
    grouping = "[,' ]" if mark == "point" else "[.' ]"
    return float(re.sub(grouping, "", digits).replace(",", "."))
