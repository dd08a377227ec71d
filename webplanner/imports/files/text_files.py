"""Splits CSV, TSV and pasted cells into a sheet."""

import csv
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice
from operator import itemgetter

from solvers.messages import Phrase
from webplanner.imports import limits
from webplanner.imports.files.encodings import decode
from webplanner.imports.files.sheets import Cell, Sheet
from webplanner.imports.findings import TableError

DELIMITERS = "\t;,|"
_LINE = re.compile(r"[^\r\n]+(?:\r*\n|\r)?|\r*\n|\r")
_SEP_LINE = re.compile(r'"?sep=(.)"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_FORMULA_GUARD = re.compile(r"'+[=+\-@\t\r]")
_TEXT_FORMULA = re.compile(r'="([^"]*)"')
_SAMPLE_CHARACTERS = 50_000
_SPREADSHEET_ROWS = 2**20
"""A spreadsheet may pad its CSV with empty rows, but no further than this."""

HeaderScore = Callable[[list[Cell]], int]

MARKUP = Phrase(
    "imports.markup",
    "This is a web page, XML or PDF. Open it in a spreadsheet, and save it as xlsx or CSV",
)


def read_text(data: bytes, encoding: str | None, header_score: HeaderScore) -> Sheet:
    text, encoding = decode(data, encoding, lambda text: _headers_known(text, header_score))
    if re.match(r"\s*(<[?!a-zA-Z]|%PDF)", text):
        raise TableError.saying(MARKUP())
    if declared := _SEP_LINE.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        sample = text[:_SAMPLE_CHARACTERS]
        delimiter = max(DELIMITERS, key=lambda mark: _fitness(sample, mark, header_score))
    _check_extent(text, delimiter)
    tidy = _unguarded if "'" in text or "=" in text else str.strip
    try:
        lines = _tidied(_records(text, delimiter), tidy)
    except csv.Error:
        lines = _tidied(_single_lines(text, delimiter), tidy)
    return Sheet(lines, delimiter=delimiter, encoding=encoding)


def _headers_known(text: str, header_score: HeaderScore) -> int:
    return max(_fitness(text, mark, header_score)[0] for mark in DELIMITERS)


def _fitness(sample: str, delimiter: str, header_score: HeaderScore) -> tuple[int, int]:
    """A delimiter is right if it gives a header; failing that, if it splits most lines."""
    lines = islice(_single_lines(sample, delimiter), limits.HEADER_SEARCH_ROWS)
    split = [cells[: limits.MAX_COLUMNS] for _, cells in lines if len(cells) > 1]
    return max((header_score([*cells]) for cells in split), default=0), len(split)


def _check_extent(text: str, delimiter: str) -> None:
    """Refuse a long table before building it. Empty rows and quoted line breaks do not count."""
    if text.count(delimiter) > limits.MAX_CELLS:
        limits.check_extent(1, limits.MAX_CELLS)
    line_ends = max(text.count("\n"), text.count("\r"))
    if line_ends <= limits.MAX_LINES:
        return
    limits.check_rows(line_ends, _SPREADSHEET_ROWS)
    filled = filter(any, csv.reader(_lines(text), delimiter=delimiter, skipinitialspace=True))
    with suppress(csv.Error):  # Reading line by line will then count them.
        limits.check_extent(sum(1 for _ in islice(filled, limits.MAX_LINES + 1)), 1)


def _lines(text: str) -> Iterator[str]:
    return map(itemgetter(0), _LINE.finditer(text))


def _records(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(_lines(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    start = 1
    for cells in reader:
        yield start, cells
        start = reader.line_num + 1


def _single_lines(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """For text with a stray quote, which must not swallow the lines after it."""
    for number, line in enumerate(_lines(text), 1):
        try:
            yield number, next(csv.reader([line], delimiter=delimiter, strict=True), [])
        except csv.Error:
            yield number, [_unquoted(cell.strip()) for cell in line.split(delimiter)]


def _unquoted(cell: str) -> str:
    return cell[1:-1] if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell


def _tidied(
    records: Iterator[tuple[int, list[str]]], tidy: Callable[[str], Cell]
) -> list[tuple[int, list[Cell]]]:
    lines: list[tuple[int, list[Cell]]] = []
    for number, record in records:
        cells = [*map(tidy, record)]
        if any(cells):
            lines.append((number, cells))
            limits.check_extent(len(lines), len(cells))
    return lines


def _unguarded(cell: str) -> str:
    """Undo what exports do to keep a spreadsheet from reading text as a formula or a number."""
    if (cell := cell.strip())[:1] not in ("'", "="):
        return cell
    if _FORMULA_GUARD.match(cell):
        return cell[1:].strip()
    return match[1] if (match := _TEXT_FORMULA.fullmatch(cell)) else cell
