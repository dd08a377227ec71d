"""How quickly a large table is previewed, and how cheaply one past the limits is refused."""

import io
import json
import random
import resource
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import psutil
from xlsxwriter import Workbook

from benchmarks.harness import Bench
from webplanner.imports import Choices, TableError, limits, read
from webplanner.imports.preview import preview
from webplanner.imports.tables import BOXES
from webplanner.units import METRIC

HEADER = ["Artikel", "Länge (cm)", "Breite (cm)", "Höhe (cm)", "Gewicht (kg)", "Menge"]
PREVIEW_ROWS = 50_000


def bench_preview(bench: Bench) -> None:
    files = {
        "CSV with decimal commas": _csv(PREVIEW_ROWS),
        "CSV with a mistake on every line": _csv(PREVIEW_ROWS).replace(b",", b"?"),
        "xlsx": _xlsx(_rows(PREVIEW_ROWS)),
    }
    for name, data in files.items():
        outcome, seconds, growth = _in_own_process(data)
        figure = f"{seconds:.2f} s, {growth:.0f} MB more memory: {outcome}"
        bench.row("Preview of 50,000 rows", name, figure)


def bench_refusal(bench: Bench) -> None:
    files = {
        "CSV of 21 MB": b"A;40;30;20\n" * (21 * limits.MB // 11),
        "CSV of 400,000 rows": _csv(400_000),
        "xlsx of 120,000 rows": _xlsx(_rows(120_000)),
        "xlsx with a cell at XFD1048576": _xlsx(_rows(2), far_cell=True),
        "xlsx that unpacks to 1 GB": _inflating(1024),
    }
    for name, data in files.items():
        outcome, seconds, growth = _in_own_process(data)
        if not outcome.startswith("refused"):
            raise RuntimeError(f"{name} was not refused")
        bench.row("Past the limits", name, f"{seconds:.2f} s, {growth:.0f} MB more memory: refused")


def _in_own_process(data: bytes) -> tuple[str, float, float]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "table")
        path.write_bytes(data)
        with ProcessPoolExecutor(1, get_context("forkserver")) as pool:
            return pool.submit(_preview, path).result()


def _preview(path: Path) -> tuple[str, float, float]:
    """All that the server does for a preview: its outcome, seconds, and MB beyond the upload."""
    data = path.read_bytes()
    before, started = psutil.Process().memory_info().rss, time.perf_counter()
    try:
        shown = preview(read(BOXES, data), Choices(), METRIC)
        json.dumps(shown)
        outcome = f"{len(shown['rows'] or ()):,} rows, {len(shown['mistakes']):,} mistakes"
    except TableError as error:
        outcome = f"refused: {error}"
    seconds = time.perf_counter() - started
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    peak *= 1 if sys.platform == "darwin" else 1024
    return outcome, seconds, max(0, peak - before) / limits.MB


def _rows(count: int) -> Iterator[list[str | float]]:
    chance = random.Random(0)
    yield [*HEADER]
    for number in range(count):
        sizes = (chance.randint(1000, 8000) / 100 for _ in range(3))
        yield [f"{number:07}", *sizes, chance.randint(50, 3000) / 100, chance.randint(1, 4)]


def _csv(count: int) -> bytes:
    lines = (";".join(map(str, row)).replace(".", ",") for row in _rows(count))
    return "\r\n".join(lines).encode("cp1252")


def _xlsx(rows: Iterator[list[str | float]], far_cell: bool = False) -> bytes:
    with Workbook(content := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
        if far_cell:
            sheet.write("XFD1048576", 1)
    return content.getvalue()


def _inflating(megabytes: int) -> bytes:
    with (
        zipfile.ZipFile(
            content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1
        ) as book,
        book.open("xl/worksheets/sheet1.xml", "w") as sheet,
    ):
        for _ in range(megabytes):
            sheet.write(b" " * limits.MB)
    return content.getvalue()
