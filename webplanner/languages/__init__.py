"""The reader's language, for code that works without Django. See `docs/languages.md`.

    with speaking("de"):
        METRIC.say(message), METRIC.weight.text(1250.5)   # German, and "1.250,5 kg"

A request speaks its reader's language throughout. Everything else speaks English.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from gettext import GNUTranslations

from solvers import messages
from solvers.messages import ENGLISH, Language
from webplanner.languages import catalogs

_CURRENT: ContextVar[Language] = ContextVar("language", default=ENGLISH)


@cache
def offered() -> tuple[str, ...]:
    return ENGLISH.code, *catalogs.translated()


@cache
def language(code: str) -> Language:
    if code == ENGLISH.code:
        return ENGLISH
    from babel import Locale, numbers

    locale = Locale.parse(code)
    with catalogs.compiled(code).open("rb") as file:
        return Language(
            code,
            GNUTranslations(file),
            decimal=numbers.get_decimal_symbol(locale),
            thousands=numbers.get_group_symbol(locale),
            percent=locale.percent_formats[None].suffix[0],
            comma=locale.list_patterns["standard"]["middle"].format("", ""),
        )


def current() -> Language:
    return _CURRENT.get()


@contextmanager
def speaking(code: str) -> Iterator[None]:
    before = _CURRENT.set(language(code))
    try:
        yield
    finally:
        _CURRENT.reset(before)


def say(message: str) -> str:
    """For a message with no measures in it; `Units.say` words any. Plain text stays as it is."""
    return messages.say(message, {}, current())


def figure(english: str) -> str:
    """A number that Python has written, such as "1,250.5", with the reader's marks."""
    return current().figure(english)


def title(context: str, text: str) -> str:
    """Of a column or a table, which is a message or a marked label."""
    return say(text) if isinstance(text, messages.Message) else pgettext(context, text)


@cache
def in_every_language(context: str, text: str) -> tuple[str, ...]:
    """English first. With these, a download in any language is read again."""
    return tuple(dict.fromkeys(language(c).catalog.pgettext(context, text) for c in offered()))


def characters() -> str:
    """All that the reader's language may print, for a document that embeds its font."""
    code = current().code
    return "" if code == ENGLISH.code else (catalogs.SOURCES / f"{code}.po").read_text("utf-8")


def gettext(text: str) -> str:
    return text and current().catalog.gettext(text)


def pgettext(context: str, text: str) -> str:
    return text and current().catalog.pgettext(context, text)


def gettext_noop(text: str) -> str:
    """Marks a label that stays English until `gettext` is given it, where it is shown."""
    return text
