"""What stands between a file and its rows: mistakes to mend, and questions to answer."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, Self

from solvers.messages import Language, Phrase
from webplanner import languages

LINE = Phrase("imports.at_line", "line {line}")
COLUMN = Phrase("imports.at_column", "column {letter} ({name})")
QUOTED = Phrase("imports.quoted", '"{text}"')
PLACED = Phrase("imports.at_place", "{place:list}: {mistake}")


def column_letter(index: int) -> str:
    """As a spreadsheet names it: 0 is A, 26 is AA."""
    before, last = divmod(index, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + last)


def quoted(value: object) -> str:
    text = " ".join(str(value).split())
    return QUOTED(text=text if len(text) <= 40 else text[:39] + "…")


# A file may have 200,000 mistakes, so each place is worded once.
@lru_cache(maxsize=1)
def _line(line: int, language: Language) -> str:
    return LINE.worded({"line": line}, {}, language)


@lru_cache
def _column(position: int, name: str, language: Language) -> str:
    values = {"letter": column_letter(position), "name": name}
    return COLUMN.worded(values, {}, language)


class Mistake(NamedTuple):
    message: str
    line: int = 0
    """From 1; 0 when it concerns the whole table."""
    key: str = ""
    position: int | None = None
    """Of the file's column, from 0."""
    header: str = ""
    flag: str = ""
    """The command-line flag that may settle it."""

    def __str__(self) -> str:
        """With its place, in the reader's language."""
        language = languages.current()
        place = [_line(self.line, language)] if self.line else []
        if self.position is not None:
            place.append(_column(self.position, self.header or self.key, language))
        values = {"place": place, "mistake": self.message}
        return PLACED.worded(values, {}, language) if place else self.said

    @property
    def said(self) -> str:
        """Its message in the reader's language."""
        return languages.say(self.message)


@dataclass(frozen=True)
class Question:
    """Something that the file leaves open, and that is never guessed."""

    text: str
    choice: str
    """The field of `Choices` that settles it."""
    answers: tuple[tuple[str, str], ...]
    """Each a value for that field, and its wording. With no `key`, a column's is "field=#3"."""
    key: str = ""
    """For a choice that is made per column."""

    def __str__(self) -> str:
        return self.text


class TableError(ValueError):
    """A table is imported whole or not at all; this holds every reason why not."""

    def __init__(self, mistakes: Iterable[Mistake], questions: Iterable[Question] = ()) -> None:
        self.mistakes, self.questions = list(mistakes), list(questions)

    def __str__(self) -> str:
        return "\n".join(map(str, [*self.questions, *self.mistakes]))

    @classmethod
    def saying(cls, message: str, flag: str = "") -> Self:
        return cls([Mistake(message, flag=flag)])
