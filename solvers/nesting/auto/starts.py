"""Nests that are built at once: rows for the parts that come in numbers, boxes for the rest."""

import math
from collections.abc import Iterator

import numpy as np

from solvers.nesting.auto.boxing import Recipe, narrowest
from solvers.nesting.auto.rows import fullest_rows, row_widths, shortest_rows
from solvers.nesting.job import Job
from solvers.nesting.layout import Layout, Nest

MOST_KINDS_IN_ROWS = 60
PARTS_LAID = 150_000
"""Widths are tried for a free rectangle until about this many parts have been laid."""
MOST_WIDTHS = 120


def starts(job: Job, quantities: np.ndarray) -> Iterator[Nest]:
    """The surest first."""
    if job.goal == "sheets":
        yield from _on_sheets(job, quantities)
        return
    for across in _widths(job):
        yield Recipe.plain(job, quantities, across).nest(job, math.inf)
        yield [_in_bands(job, quantities, across)]


def _square_width(job: Job) -> float:
    """Of a square that holds the bounding boxes."""
    boxes = (job.extents + job.gap).prod(axis=1)
    return max(narrowest(job), math.sqrt(boxes @ job.quantities))


def _widths(job: Job) -> list[float]:
    if job.goal == "strip":
        return [job.across]
    square = _square_width(job)
    main = int((job.quantities * job.areas).argmax())
    as_if = math.ceil(job.area / job.areas[main])
    widths = row_widths(job.parts[main], as_if, job.gap, most=4 * math.isqrt(as_if) + 4)
    widths = sorted((w for w in widths if w >= narrowest(job)), key=lambda w: abs(w - square))
    # Each part costs a look at every kind.
    affordable = PARTS_LAID // (job.count * (1 + len(job.parts) // 50)) + (len(job.parts) == 1)
    most = min(MOST_WIDTHS // min(len(job.parts), 10), affordable)
    return [square, *widths[:most]]


def _numerous(job: Job, quantities: np.ndarray) -> list[int]:
    kinds = np.argsort(-quantities * job.areas, kind="stable")
    return sorted(kinds[quantities[kinds] > 1][:MOST_KINDS_IN_ROWS].tolist())


def _in_bands(job: Job, quantities: np.ndarray, across: float) -> Layout:
    """A band of rows for each kind that fills a row or is alone, then the rest as boxes."""
    left, bands = quantities.copy(), []
    alone = np.count_nonzero(quantities) == 1
    for kind in _numerous(job, quantities):
        band = shortest_rows(job.parts[kind], kind, int(left[kind]), job.gap, across)
        if band and (alone or band.along > 1.5 * job.stances[kind].along):
            bands.append(band)
            left[kind] = 0
    if left.any():
        bands += Recipe.plain(job, left, across).nest(job, math.inf)
    return Layout.stacked(bands, job.gap)


def _on_sheets(job: Job, quantities: np.ndarray) -> Iterator[Nest]:
    def boxed(left: np.ndarray) -> Nest:
        return Recipe.plain(job, left, job.across).nest(job, job.along) if left.any() else []

    def in_rows(kind: int, count: int) -> Layout | None:
        return fullest_rows(job.parts[kind], kind, count, job.gap, job.across, job.along)

    left, full = quantities.copy(), []
    for kind in _numerous(job, quantities):
        sheet = in_rows(kind, int(left[kind]) + 1)
        if sheet:
            copies, left[kind] = divmod(left[kind], len(sheet.kinds))
            full += [sheet] * copies
    kinds = np.flatnonzero(left).tolist()
    if len(kinds) == 1 and (last := in_rows(kinds[0], int(left[kinds[0]]))):
        rest = left.copy()
        rest[kinds[0]] -= len(last.kinds)
        yield job.fullest([*full, last, *boxed(rest)])
    if full:
        yield job.fullest(full + boxed(left))
    yield job.fullest(boxed(quantities))
    if left.any():
        yield job.fullest(full + job.cut(_in_bands(job, left, job.across)))
