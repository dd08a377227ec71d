"""What we tell people, as data: a code with values, put into a whole sentence at the edge.

    TOO_TALL = Phrase("pallets.too_tall", "Taller than the load height of {limit:length}")
    reason = TOO_TALL(limit=1650)   # reads "Taller than the load height of 1,650 mm"
    say(reason, inches)             # "Taller than the load height of 64.96 in"
    say(reason, {}, german)         # "Höher als die Ladehöhe von 1.650 mm"

A placeholder's format names what its value measures: `length`, `distance`, `area`, `volume`,
`weight`, `size` (several lengths), `count`, `percent` (of a share) or `list`. A value may be
another message. A phrase that plans store lives in `solvers/<first part of its code>/phrases.py`,
where a stored code is found again without loading a method.
"""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from gettext import NullTranslations
from importlib import import_module
from string import Formatter
from typing import Any, Self

import numpy as np

Formats = Mapping[str, Callable[[Any], str]]
"""How to write a value, by a placeholder's format."""

_PHRASES: dict[str, "Phrase"] = {}


@dataclass(frozen=True)
class Language:
    """How a reader writes. A phrase is in the catalog under its text, with its code as context."""

    code: str = "en"
    catalog: NullTranslations = NullTranslations()  # noqa: RUF009
    decimal: str = "."
    thousands: str = ","
    percent: str = "%"
    comma: str = ", "
    """Between the parts of a list."""

    def figure(self, english: str) -> str:
        """Such as "1.250,5 %" for "1,250.5%"."""
        if (self.decimal, self.thousands, self.percent) == (".", ",", "%"):
            return english
        marks = {".": self.decimal, ",": self.thousands, "%": self.percent}
        return "".join(marks.get(sign, sign) for sign in english)


ENGLISH = Language()


@dataclass(frozen=True)
class Phrase:
    """A whole English sentence with named placeholders. Declaring it marks it for translation."""

    code: str
    text: str
    plural: str = ""
    """Used instead of `text` unless the value called `count` is 1."""

    def __post_init__(self) -> None:
        if _PHRASES.setdefault(self.code, self) != self:
            raise ValueError(f"Two phrases have the code {self.code}")

    def __call__(self, **values: Any) -> "Message":
        return Message(self, {name: _plain(value) for name, value in values.items()})

    def worded(self, values: Mapping[str, Any], formats: Formats, language: Language) -> str:
        if self.plural:
            count = values["count"]
            whole = int(count) if count == int(count) else 2  # gettext counts no fractions
            text = language.catalog.npgettext(self.code, self.text, self.plural, whole)
        else:
            text = language.catalog.pgettext(self.code, self.text)
        sentence = ""
        for words, name, format_spec in _pieces(text):
            sentence += words
            if name is not None:
                sentence += _written(values[name], format_spec, formats, language)
        return sentence


class Message(str):
    """A phrase with its values. As a string it is the sentence in English, mm and kg."""

    __slots__ = ("phrase", "values")
    phrase: Phrase
    values: dict[str, Any]

    def __new__(cls, phrase: Phrase, values: dict[str, Any]) -> Self:
        message = super().__new__(cls, phrase.worded(values, {}, ENGLISH))
        message.phrase, message.values = phrase, values
        return message

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.phrase, self.values)

    @property
    def code(self) -> str:
        return self.phrase.code

    def as_data(self) -> dict[str, Any]:
        """For JSON; `restored` reads it back."""
        return {"code": self.code, "values": {k: _stored(v) for k, v in self.values.items()}}


def say(text: str, formats: Formats, language: Language = ENGLISH) -> str:
    """A message in the reader's formats and language. Plain text stays as it is."""
    if not isinstance(text, Message):
        return text
    if language is ENGLISH and not formats:
        return str(text)
    return text.phrase.worded(text.values, formats, language)


def restored(data: Any, fallback: str) -> str:
    """The message that `as_data` stored, or `fallback` if this release cannot word it."""
    try:
        return _revived(data) if isinstance(data, dict) else fallback
    except (LookupError, TypeError, ValueError, AttributeError):
        return fallback


def _figure(value: float) -> str:
    return f"{value:,.4f}".rstrip("0").rstrip(".")


_ENGLISH_METRIC: Formats = {
    "length": lambda mm: f"{_figure(mm)} mm",
    "distance": lambda mm: f"{_figure(round(mm / 1e3, 2))} m",
    "area": lambda mm2: f"{_figure(round(mm2 / 1e6, 3))} m²",
    "volume": lambda mm3: f"{_figure(round(mm3 / 1e9, 2))} m³",
    "weight": lambda kg: f"{_figure(kg)} kg",
    "size": lambda sides: f"{' × '.join(map(_figure, sides))} mm",
    "count": lambda count: f"{count:,.0f}",
    "percent": lambda share: f"{_figure(round(100 * share, 2))}%",
}


@cache
def _pieces(text: str) -> tuple[tuple[str, str | None, str], ...]:
    """Each run of words, with the name and the format of the placeholder that follows it."""
    return tuple((words, name, spec or "") for words, name, spec, _ in Formatter().parse(text))


def _written(value: Any, format_spec: str, formats: Formats, language: Language) -> str:
    if isinstance(value, str) and not format_spec:
        return say(value, formats, language)
    if format_spec == "list":
        return language.comma.join([_written(part, "", formats, language) for part in value])
    if write := formats.get(format_spec):
        return write(value)
    if write := _ENGLISH_METRIC.get(format_spec):
        return language.figure(write(value))
    if isinstance(value, int | float):
        return language.figure(format(value, format_spec))
    return format(say(value, formats, language) if isinstance(value, str) else value, format_spec)


def _plain(value: Any) -> Any:
    if type(value) in (str, int, float, Message):
        return value
    if isinstance(value, np.generic | np.ndarray):
        return value.tolist()
    return [_plain(part) for part in value] if isinstance(value, list | tuple) else value


def _stored(value: Any) -> Any:
    if isinstance(value, Message):
        return value.as_data()
    return [_stored(part) for part in value] if isinstance(value, list) else value


def _revived(value: Any) -> Any:
    if isinstance(value, list):
        return [_revived(part) for part in value]
    if not isinstance(value, dict):
        return value
    code = value["code"]
    if code not in _PHRASES and (package := code.partition(".")[0]).isidentifier():
        with suppress(ModuleNotFoundError):
            import_module(f"solvers.{package}.phrases")
    return Message(_PHRASES[code], {k: _revived(v) for k, v in value["values"].items()})
