"""What stands between a file and its rows: mistakes to mend, and questions to answer."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple, Self

from solvers.messages import Phrase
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
        return with_places([self])[0]

    @property
    def said(self) -> str:
        """Its message in the reader's language."""
        return languages.say(self.message)


def with_places(mistakes: Iterable[Mistake]) -> list[str]:
    """A file may have 200,000 mistakes, so each column and each message is worded only once."""
    frame, say = cache(_frame), cache(languages.say)
    return [
        frame(bool(line), position, header or key).format(line, say(message))
        for message, line, key, position, header, _ in mistakes
    ]


def _frame(has_line: bool, position: int | None, name: str) -> str:
    """The words around a line's number and a message, for `str.format` to fill."""
    place = [LINE(line="{0}")] if has_line else []
    if position is not None:
        name = name.replace("{", "{{").replace("}", "}}")
        place.append(COLUMN(letter=column_letter(position), name=name))
    return languages.say(PLACED(place=place, mistake="{1}")) if place else "{1}"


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
        return "\n".join([*map(str, self.questions), *with_places(self.mistakes)])

    @classmethod
    def saying(cls, message: str, flag: str = "") -> Self:
        return cls([Mistake(message, flag=flag)])
