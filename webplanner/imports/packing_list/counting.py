"""Chooses what counts each line's cartons."""

from collections.abc import Iterator
from itertools import permutations

import numpy as np

from solvers.messages import Phrase
from webplanner.imports.columns.lexicon import Idea
from webplanner.imports.columns.meaning import Figure, meaning_of
from webplanner.imports.files.sheets import Cell, cell_text
from webplanner.imports.findings import Question, column_letter
from webplanner.imports.packing_list.figures import has_ranges, look_at_cells, run_on
from webplanner.imports.packing_list.survey import (
    Count,
    Figures,
    Source,
    Survey,
    agreement,
    holds,
    mostly,
)
from webplanner.imports.packing_list.unused import COUNT_KEYS
from webplanner.imports.values import carton_numbers

WHAT_COUNTS = Phrase(
    "imports.what_counts", "The list can be read with more than one number of boxes. Which is it?"
)
BY_COLUMN = Phrase("imports.by_column", "{count:count}, as in column {letter}, {header}")
BY_PACK = Phrase("imports.by_pack", "{count:count}: {pieces} divided by {pack}")
ONLY_PIECES = Phrase(
    "imports.only_pieces",
    "{header} counts pieces, but the sizes or weights are a carton's. Is each piece one carton? "
    "If not, add a column of cartons, or of pieces per carton.",
)
EACH_A_CARTON = Phrase("imports.each_a_carton", "Yes, {count:count} cartons")
FROM_PACK = Phrase("imports.from_pack", "Cartons are counted as {pieces} divided by {pack}.")
PART_FILLED = Phrase(
    "imports.part_filled", "Line {line} does not fill its last carton, which counts as a whole one."
)
FROM_NUMBERS = Phrase(
    "imports.from_numbers", "Cartons are counted by their numbers, under {header}."
)
RATHER_THAN = Phrase(
    "imports.rather_than", "Boxes are counted by {header}, and not by {others:list}."
)

_PALLET_DECK_MM2 = 0.45e6
"""A little under a half pallet."""
_RARE_CHANCE = 30


def choose_count(survey: Survey) -> Count:
    look_at_cells(survey)
    _tell_cartons_from_packs(survey)
    if count := _as_chosen(survey):
        return _taken(survey, count)
    refused = {key for key, reference in survey.layout.chosen.items() if not reference}
    counts = [count for count in _candidates(survey) if refused.isdisjoint(count.sources)]
    if not refused and (weighed := _by_weights(survey, counts)):
        total, each = (source.header for source in weighed.sources.values())
        survey.layout.notes.append(FROM_PACK(pieces=total, pack=each))
        return _taken(survey, weighed)
    if not counts or survey.layout.is_a_plan:
        return Count(np.ones(len(survey.lines)))
    best = counts[0]
    rivals = [count for count in counts[1:] if agreement(count.values, best.values) < 1]
    if rivals and not _is_proved(survey, best):
        proved = next((count for count in rivals if _is_proved(survey, count)), None)
        if proved and not (_is_explicit(best) and proved.main in survey.of(*_OF_PIECES)):
            best = proved
        elif doubtful := [proved] if proved else [c for c in rivals if _is_as_likely(best, c)]:
            survey.layout.questions.append(_which([best, *doubtful]))
    _tell(survey, best)
    return _taken(survey, best)


_OF_PIECES = (Figure.PIECES, Figure.QUANTITY)


def _may_be_pack(source: Source) -> bool:
    """A "Case qty" is how many cases on one list, and how many in a case on the next."""
    ideas = source.meaning.ideas
    is_english = any(word in source.header.lower() for word in ("qty", "quantity", "count"))
    is_bare = ideas in ((Idea.CARTON, Idea.COUNT), (Idea.OUTER, Idea.CARTON, Idea.COUNT))
    return source.figure is Figure.CARTONS and ((is_bare and is_english) or ideas == (Idea.CARTON,))


def _tell_cartons_from_packs(survey: Survey) -> None:
    for source in filter(_may_be_pack, survey.of(Figure.CARTONS)):
        if source is survey.chosen("quantity") or survey.of(Figure.PACK):
            continue
        others = [count for count in _of_cartons(survey) if count.main is not source]
        for pieces in survey.of(*_OF_PIECES):
            if (
                any(holds(pieces.values, count.values * source.values) for count in others)
                or source.header.lower() == '"pack"'
            ):
                source.figure = Figure.PACK


def _as_chosen(survey: Survey) -> Count | None:
    quantity, numbers, first, pieces = map(survey.chosen, COUNT_KEYS)
    if quantity:
        return Count(quantity.values, {"quantity": quantity})
    if numbers:
        return _by_numbers(numbers)
    if first:
        return _from_to(first, survey.chosen("carton_to") or [*survey.of(Figure.LAST), first][0])
    packs = [*filter(None, [survey.chosen("pack")]), *survey.of(Figure.PACK)]
    packs += filter(_may_be_pack, survey.sources)
    if pieces and packs:
        return _by_pack(pieces, packs[0])
    return Count(pieces.values, {"pieces": pieces}) if pieces else None


def _candidates(survey: Survey) -> Iterator[Count]:
    """The likeliest first."""
    pallets = [_by_column(source) for source in _filled(survey.of(Figure.PALLETS))]
    are_pallets = bool(pallets) and _sizes_are_of_pallets(survey)
    yield from pallets if are_pallets else ()
    cartons = [*_of_cartons(survey)]
    guessed = [
        c for c in cartons if c.main in survey.of(Figure.NUMBERS) and "quantity" in c.sources
    ]
    cartons = [count for count in cartons if not any(count is guess for guess in guessed)]
    quantities = _filled(survey.of(*_OF_PIECES))
    yield from cartons
    packs = _filled(survey.of(Figure.PACK))
    for source in quantities:
        divided = [_by_pack(source, pack) for pack in packs[:1]]
        if not packs:
            doubtful = filter(_may_be_pack, survey.of(Figure.CARTONS))
            divided = [_by_pack(source, pack) for pack in doubtful if _full(source, pack) == 1]
        says_pieces = source.figure is Figure.PIECES
        are_pieces = bool(packs) and (says_pieces or _full(source, packs[0]) >= 0.5)
        yield from [*divided, _by_column(source)][:: 1 if are_pieces or cartons else -1]
    yield from guessed
    yield from () if are_pallets or not np.isnan(survey.volumes).all() else pallets
    empty = [s for s in survey.of(Figure.CARTONS, *_OF_PIECES) if s.meaning.has(Idea.COUNT)]
    yield from map(_by_column, empty if not (cartons or quantities) else ())


def _of_cartons(survey: Survey) -> Iterator[Count]:
    yield from map(_by_column, _filled(survey.of(Figure.CARTONS)))
    for first, last in zip(survey.of(Figure.FIRST), survey.of(Figure.LAST), strict=False):
        yield _from_to(first, last)
    for source in survey.of(Figure.NUMBERS):
        if has_ranges(source) or not _counts_cartons_too(survey):
            yield _by_numbers(source)
        if _may_be_counts(source):
            yield _by_column(source)


def _may_be_counts(source: Source) -> bool:
    """A "Carton number" of 47, 28, 60 may well be how many there are."""
    numbers = source.values[~np.isnan(source.values)]
    is_plain = len(numbers) == len(source.runs) > 0 and numbers.max() < 1000
    return bool(is_plain and numbers[0] > 1 and not run_on(source))


def _counts_cartons_too(survey: Survey) -> bool:
    """Whether single numbers only name the lines, as "Box ID" does beside a quantity of boxes."""
    if survey.of(Figure.CARTONS) or (survey.of(Figure.PACK) and survey.of(*_OF_PIECES)):
        return True
    numbers = survey.of(Figure.NUMBERS)[0]
    is_id = numbers.header.lower().endswith('id"') or not (run_on(numbers) or not numbers.runs[1:])
    return is_id and bool(survey.of(Figure.QUANTITY))


def _filled(sources: list[Source]) -> list[Source]:
    """Those with figures: what is shipped first, and what was only ordered last."""

    def rank(source: Source) -> tuple[bool, ...]:
        has = source.meaning.has
        is_ordered = has(Idea.ORDERED) and not has(Idea.SHIPPED)
        is_vague = not has(
            Idea.COUNT, Idea.PLURAL, Idea.PIECE, Idea.TOTAL, Idea.SHIPPED, Idea.ORDERED
        )
        is_pieces = source.figure is Figure.PIECES
        return (
            is_vague,
            is_ordered,
            not has(Idea.SHIPPED),
            is_pieces,
            _may_be_pack(source),
            not has(Idea.COUNT),
        )

    return sorted((s for s in sources if any(cell != "" for cell in s.cells)), key=rank)


def _sizes_are_of_pallets(survey: Survey) -> bool:
    sizes = survey.sizes[~np.isnan(survey.volumes)]
    if not survey.of(Figure.CARTONS, *_OF_PIECES):
        return True
    return mostly(sizes[:, 0] * sizes[:, 1] >= _PALLET_DECK_MM2)


def _by_column(source: Source) -> Count:
    return Count(source.values, {"quantity": source})


def _by_numbers(source: Source) -> Count:
    def count(cell: Cell) -> float:
        return carton_numbers.cartons_in(cell_text(cell)) or np.nan

    return Count(source.each_cell(count), {"carton_numbers": source})


def _from_to(first: Source, last: Source) -> Count:
    def serial(cell: Cell) -> float:
        runs = carton_numbers.runs_in(cell_text(cell))
        return runs[-1].last if runs else np.nan

    start, end = first.each_cell(serial), last.each_cell(serial)
    counted = np.where(np.isnan(end), start, end) - start + 1
    return Count(
        counted, {"carton_from": first} | ({"carton_to": last} if last is not first else {})
    )


def _by_pack(pieces: Source, pack: Source) -> Count:
    return Count(np.ceil(pieces.values / _positive(pack.values)), {"pieces": pieces, "pack": pack})


def _by_weights(survey: Survey, others: list[Count]) -> Count | None:
    """Where nothing counts the cartons, the line's weight over one carton's does."""
    if any(count.main not in survey.of(*_OF_PIECES) or "pack" in count.sources for count in others):
        return None
    for total, each in permutations(survey.of(Figure.WEIGHT), 2):
        one, all_of_them = each.meaning, total.meaning
        if not (all_of_them.has(Idea.TOTAL) and one.has(Idea.CARTON)) or one.has(Idea.TOTAL):
            continue
        cartons = total.values / _positive(each.values)
        is_whole = bool((abs(cartons - cartons.round()) < 0.02).all())
        is_news = not any(agreement(count.values, cartons.round()) >= 0.5 for count in others)
        if is_whole and is_news and one.has(Idea.NET) == all_of_them.has(Idea.NET):
            return Count(cartons.round(), {"row_weight": total, "weight": each})
    return None


def _positive(values: Figures) -> Figures:
    return np.where(values > 0, values, np.nan)


def _full(pieces: Source, pack: Source) -> float:
    """The share of lines whose pieces fill whole cartons. Cartons of one tell nothing."""
    packs = np.where(pack.values > 1, pack.values, np.nan)
    return agreement(pieces.values % packs, np.zeros(len(packs)))


def _is_proved(survey: Survey, count: Count) -> bool:
    """By a volume, by a weight in total and per carton, or by pieces and their pack."""
    cartons = count.values
    if not (cartons > 1).any():
        return False
    if any(survey.gives_volume(source, cartons) for source in survey.of(Figure.VOLUME)):
        return True
    weights = survey.of(Figure.WEIGHT)
    for each in weights:
        if each.meaning.has(Idea.PIECE, Idea.UNIT, Idea.PRODUCT) and not each.meaning.has(
            Idea.CARTON
        ):
            continue
        if each.meaning.has(Idea.PALLET) != (count.main in survey.of(Figure.PALLETS)):
            continue
        expected = each.values * cartons
        if any(holds(t.values, expected, 0.01 * expected) for t in weights if t is not each):
            return not survey.of(Figure.PALLETS) or each.meaning.has(Idea.PALLET)
    return "pack" not in count.sources and any(
        holds(pieces.values, cartons * pack.values)
        for pieces in survey.of(*_OF_PIECES)
        for pack in survey.of(Figure.PACK)
        if pieces is not count.main and not survey.of(Figure.PALLETS)
    )


def _is_explicit(count: Count) -> bool:
    source = count.main
    is_of_cartons = source is not None and source.figure not in (*_OF_PIECES, Figure.PALLETS)
    return (
        is_of_cartons
        and source is not None
        and not _may_be_pack(source)
        and (count.values > 1).any().item()
    )


def _is_as_likely(best: Count, other: Count) -> bool:
    """Whether nothing in the headers or the figures speaks for one of the two."""
    one, two = best.main, other.main
    if one is None or two is None:
        return False
    if other.sources.get("pack") is one:
        return not any(word in one.header.lower() for word in ("carton", "ctn"))
    if one is two and one.figure is Figure.NUMBERS:
        return False
    if one is two:
        pack = best.sources.get("pack") or other.sources["pack"]
        return one.figure is Figure.QUANTITY and 0.5 <= _full(one, pack) < 1
    if "pack" in best.sources or "pack" in other.sources:
        return False
    if one.figure is Figure.CARTONS and two.figure in (Figure.NUMBERS, Figure.FIRST):
        return has_ranges(two) and agreement(best.values, other.values) < 0.5
    return one.figure is two.figure and one.meaning.ideas == two.meaning.ideas


def _which(counts: list[Count]) -> Question:
    answers = {}
    for count in counts:
        (key, source), *pack = count.sources.items()
        boxes = float(np.nansum(count.values))
        answers[f"{key}={source.place}"] = (
            BY_PACK(count=boxes, pieces=source.header, pack=pack[0][1].header)
            if key == "pieces"
            else BY_COLUMN(count=boxes, letter=column_letter(source.position), header=source.header)
        )
    return Question(WHAT_COUNTS(), "columns", (*answers.items(),))


def _tell(survey: Survey, count: Count) -> None:
    (key, source), *more = count.sources.items()
    notes = survey.layout.notes
    if key == "pieces":
        pack = more[0][1]
        notes.append(FROM_PACK(pieces=source.header, pack=pack.header))
        if (short := np.flatnonzero(source.values % _positive(pack.values) > 0)).size:
            notes.append(PART_FILLED(line=survey.lines[short[0]][0]))
    elif key == "carton_numbers" and _may_be_counts(source):
        survey.layout.cautions.append(_which([count, _by_column(source)]))
    elif key != "quantity":
        notes.append(FROM_NUMBERS(header=source.header))
    elif others := [
        s for s in survey.of(Figure.CARTONS, Figure.PALLETS, *_OF_PIECES) if s is not source
    ]:
        notes.append(RATHER_THAN(header=source.header, others=[other.header for other in others]))
    elif source.figure in _OF_PIECES and (unknown := _divisor_of(survey, count)):
        asked = survey.layout.questions if _speaks_of_cartons(survey) else survey.layout.cautions
        asked.append(_which([count, _by_column(unknown)]))
    elif (
        source.figure is Figure.PIECES
        and _speaks_of_cartons(survey)
        and not _is_proved(survey, count)
    ):
        answer = f"quantity={source.place}", EACH_A_CARTON(count=float(np.nansum(count.values)))
        survey.layout.cautions.append(
            Question(ONLY_PIECES(header=source.header), "columns", (answer,))
        )


def _divisor_of(survey: Survey, count: Count) -> Source | None:
    """A column under unknown words that divides every quantity, as cartons would."""
    layout = survey.layout
    known = {*layout.positions.values(), *(source.position for source in survey.sources)}
    for position, header in enumerate(layout.headers):
        if position in known or not header or (meaning := meaning_of(header)).is_whole:
            continue
        source = Source(survey, position, meaning, Figure.CARTONS)
        values = _positive(source.values)
        divides = (count.values % values == 0) & (values % 1 == 0) & (values < count.values)
        # By chance, a number divides another about once in so many times.
        if divides.all() and np.log(values).sum() > np.log(_RARE_CHANCE):
            return None if _is_proved(survey, count) else source
    return None


def _speaks_of_cartons(survey: Survey) -> bool:
    meanings = map(meaning_of, survey.layout.headers)
    measured = (Figure.WEIGHT, Figure.SIZE, Figure.SIDE)
    return any(meaning.figure in measured and meaning.has(Idea.CARTON) for meaning in meanings)


def _taken(survey: Survey, count: Count) -> Count:
    layout = survey.layout
    for key, giver in count.sources.items():
        survey.assign(key, giver)
    if (source := count.main) is not None:
        if source.meaning.has(Idea.PALLET) and not source.meaning.has(Idea.CARTON):
            layout.implied["packing"] = "pallet"
        layout.counts_cartons = source.meaning.has(Idea.CARTON) or "pack" in count.sources
    counted = count.sources.get("quantity")
    numbered = [
        s for s in survey.of(Figure.NUMBERS, Figure.FIRST) if any(s.runs) and s is not counted
    ]
    layout.numbered_by = numbered[0].position if numbered else None
    layout.lists_contents = bool(numbered) or (
        source is not None
        and bool([other for other in survey.of(Figure.PACK, *_OF_PIECES) if other is not source])
    )
    return count
