"""Reads the files named on the command line, and words what is wrong with them."""

import json
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

import click
from pydantic import ValidationError

from solvers.messages import Phrase
from webplanner import imports
from webplanner.imports import Choices, TableError, limits
from webplanner.imports.definition import Catalog, Table
from webplanner.imports.findings import Mistake, Question
from webplanner.imports.values.measures import UNITS as MEASURES
from webplanner.lib.units import UNITS, Units

STANDARD_STREAM = Path("-")
MAX_JSON_BYTES = 200 * limits.MB
FILE = click.Path(exists=True, dir_okay=False, allow_dash=True, path_type=Path)

READ = Phrase("inputs.read", "Read {summary}.")
CODES = Phrase("inputs.codes", "Locations such as {sample} are read as {scheme}.")
ANSWER = Phrase("inputs.answer", "{question} Add one of these flags:")
WARNING = Phrase("inputs.warning", "Warning: {question}")
WARNING_WITH_FLAGS = Phrase("inputs.warning_with_flags", "Warning: {question} To settle it, add:")

_READING_FLAGS = {
    "length_unit": ("UNIT", f"Of sizes that state none: {', '.join(MEASURES['length'])}."),
    "weight_unit": ("UNIT", f"Of weights that state none: {', '.join(MEASURES['weight'])}."),
    "decimal": ("point|comma", "The decimal mark, where 1,200 could be read both ways."),
    "empty_quantity": ("one|none", "What an empty quantity means, when other lines have one."),
    "date_order": ("dmy|mdy|ymd", "Of day, month and year, where 03/04/27 is open."),
    "location_parts": ("ROLE,...", "What a location code's parts say: aisle,side,column,level."),
    "encoding": ("NAME", "Of a text file, such as cp1250."),
    "sheet": ("NAME", "The workbook's sheet to read."),
    "header_line": ("N", "The line of the header; 0 for none."),
    "column": ("FIELD=HEADER", "Which column gives a field; #3 is the third."),
    "matrix": ("sku-rows|store-rows|no", "What the rows are, if orders fill a matrix."),
    "matrix_column": ("HEADER=yes|no", "Whether a column of that matrix holds quantities."),
}


class BadInput(click.ClickException):
    exit_code = 2

    def __init__(self, lines: Iterable[str]) -> None:
        super().__init__("\n".join(lines))

    def show(self, file: IO[Any] | None = None) -> None:
        click.echo(self.message, err=True)


def reading_flags(command: Callable[..., None]) -> Callable[..., None]:
    for name, (metavar, about) in reversed(_READING_FLAGS.items()):
        command = click.option(_flag(name), multiple=True, metavar=metavar, help=about)(command)
    return command


@dataclass(frozen=True)
class Source:
    path: Path
    data: bytes

    @classmethod
    def load(cls, path: Path, is_json: bool = False) -> "Source":
        """A file past its limit is cut one byte after it, which is enough to be refused."""
        try:
            with click.open_file(path, "rb") as stream:
                source = cls(path, stream.read(limits.MAX_FILE_BYTES + 1))
                if is_json or source.is_json:
                    return cls(path, source.data + stream.read(MAX_JSON_BYTES))
                return source
        except OSError as error:
            raise BadInput([f"{path}: {error.strerror}"]) from None

    @property
    def is_json(self) -> bool:
        start = self.data[:200].translate(None, b"\x00\xef\xbb\xbf\xff\xfe").lstrip()
        return self.path.suffix.lower() == ".json" or start.startswith(b"{")

    def json(self) -> Any:
        if len(self.data) > MAX_JSON_BYTES:
            raise self.refusal(f"It is larger than {MAX_JSON_BYTES // limits.MB} MB. Split it")
        try:
            return json.loads(self.data, object_pairs_hook=self._without_repeats)
        except json.JSONDecodeError as error:
            place = f"line {error.lineno}, column {error.colno}"
            raise self.refusal(f"{place}: This is not valid JSON. {error.msg}") from None
        except (ValueError, RecursionError):
            raise self.refusal("This is not valid JSON. Save it as UTF-8 text") from None

    def refusal(self, *reasons: object) -> BadInput:
        return BadInput(f"{self.path}: {reason}" for reason in reasons)

    def _without_repeats(self, pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        fields = dict(pairs)
        if len(fields) < len(pairs):
            name = Counter(name for name, _ in pairs).most_common(1)[0][0]
            raise self.refusal(f'"{name}" is given twice in one object. Keep one')
        return fields


def read_table(
    source: Source,
    table: Table,
    flags: Mapping[str, Any],
    catalog: Catalog | None = None,
    is_main: bool = True,
) -> "imports.Reading":
    """A flag's value is for the main file, unless it begins with a table's name: `catalog:cm`."""
    prefix = "" if is_main else f"{table.name}:"
    units = UNITS[flags["units"]]
    try:
        choices = _choices(table, flags, is_main)
        reading = imports.read(table, source.data, choices, units, catalog)
        warnings = (_warned(caution, prefix, units) for caution in reading.cautions)
        for note in (*map(units.say, reading.notes), *warnings):
            click.echo(f"{source.path}: {note}", err=True)
        if codes := reading.codes:
            told = CODES(sample=codes.sample, scheme=str(codes.scheme))
            click.echo(f"{source.path}: {units.say(told)}", err=True)
        if summary := reading.summary:
            click.echo(f"{source.path}: {units.say(READ(summary=summary))}", err=True)
    except TableError as error:
        questions = [_asked(ANSWER, question, prefix, units) for question in error.questions]
        raise source.refusal(*questions, *(_told(m, prefix) for m in error.mistakes)) from None
    return reading


def _choices(table: Table, flags: Mapping[str, Any], is_main: bool) -> Choices:
    chosen: dict[str, Any] = {"columns": {}, "matrix_columns": {}}
    for name in _READING_FLAGS:
        for value in _values_for(table, flags[name], is_main):
            if name == "column":
                key, header = _pair(name, value, value.partition("="), "length=Depth")
                chosen["columns"][key.strip().lower()] = header
            elif name == "matrix_column":
                header, answer = _pair(name, value, value.rpartition("="), "Price=no")
                chosen["matrix_columns"][header] = answer
            else:
                chosen[name] = {".": "point", ",": "comma"}.get(value, value)
    try:
        return Choices.model_validate(chosen)
    except ValidationError as error:
        raise BadInput(f"{_flag(str(e['loc'][0]))}: {e['msg']}" for e in error.errors()) from None


def _values_for(table: Table, given: Iterable[str], is_main: bool) -> Iterator[str]:
    from webplanner.imports.tables import TABLES  # slow to load, and JSON needs none

    for text in given:
        target, colon, value = text.partition(":")
        if not (colon and target in TABLES):
            if is_main:
                yield text
        elif target == table.name:
            yield value


def _pair(name: str, value: str, parts: tuple[str, str, str], example: str) -> tuple[str, str]:
    before, equals, after = parts
    if not equals:
        form = _READING_FLAGS[name][0]
        raise BadInput([f"{_flag(name)} {value}: Write {form}, such as {example}"])
    return before, after


def _flag(choice: str) -> str:
    return "--" + choice.replace("_", "-").replace("columns", "column")


def _warned(caution: Question, prefix: str, units: Units) -> str:
    if caution.choice == "contradictions":
        return units.say(WARNING(question=caution.text))
    return _asked(WARNING_WITH_FLAGS, caution, prefix, units)


def _asked(phrase: Phrase, question: Question, prefix: str, units: Units) -> str:
    start = f"{_flag(question.choice)} {prefix}{question.key + '=' if question.key else ''}"
    answers = (
        f"  {start}{_shell_word(value)}  ({units.say(text)})" for value, text in question.answers
    )
    return "\n".join([units.say(phrase(question=question.text)), *answers])


def _shell_word(value: str) -> str:
    return value if re.fullmatch(r"\w[\w.-]*|#\d+|\w+=(#\d+)?", value) else f'"{value}"'


def _told(mistake: Mistake, prefix: str) -> str:
    flag = mistake.flag.replace(" ", f" {prefix}", 1)
    return f"{mistake}, or use {flag}" if flag else str(mistake)
