"""Chooses the column that weighs the cartons, and whether it is of one or of the line."""

import math
from enum import Enum
from itertools import permutations

import numpy as np

from solvers.messages import Phrase
from webplanner.imports.columns.layout import COLUMN
from webplanner.imports.columns.lexicon import Idea
from webplanner.imports.columns.meaning import Figure
from webplanner.imports.findings import Question, column_letter
from webplanner.imports.packing_list.survey import Count, Figures, Source, Survey, agreement, holds

EACH_OR_TOTAL = Phrase(
    "imports.each_or_total", "Is {header} the weight of one box, or of all the boxes on its line?"
)
OF_ONE = Phrase("imports.of_one", "Of one box: {weight:weight} in all")
OF_THE_LINE = Phrase("imports.of_the_line", "Of the line: {weight:weight} in all")
READ_AS_TOTAL = Phrase(
    "imports.read_as_total",
    "{header} is the weight of each whole line, and is shared by its boxes.",
)
READ_AS_PIECE = Phrase(
    "imports.read_as_piece",
    "{header} is the weight of one piece. A box weighs as much as its pieces, with no packing.",
)
ONLY_NET = Phrase("imports.only_net", "{header} is a net weight, so the packing is not counted.")
WHICH_WEIGHT = Phrase("imports.which_weight", "Several columns could be the weight. Which is it?")


class Scope(Enum):
    """What a weight is of. The value is the field that reads it so."""

    EACH = "weight"
    LINE = "row_weight"
    PIECE = "piece_weight"


Scopes = dict[Source, Scope]

# Densities in kg/m³. Packed goods lie between crisps and bottled water.
_LIGHTEST, _DENSEST_CARTON, _DENSEST_PALLET, _STEEL = 40, 700, 1000, 8000
_LARGEST_CARTON_M3 = 0.3
_NO_CARTON_KG = 150
_LIFTED_KG = 35
"""A carton that one person lifts may be as dense as it likes: it holds screws."""
_GROSS_TO_NET = 1.7
"""At most. Two columns further apart than this are not of the same thing."""

# Evidence that a weight is the line's, as rough log odds.
_PLAIN_LIST, _PACKING_LIST = -3, -1
_TOTALS_ROW = 6
_ODD_DENSITY = 3
"""For each factor of e by which a density is outside the usual."""
_DIVIDES_EVENLY = 2
_VOLUME_ALIKE = 1
_SURE, _LIKELY, _POSSIBLE = 2, 1, -0.5


def choose_weight(survey: Survey, count: Count) -> Scopes:
    """The scope of each weight column, as far as it is known."""
    are_pallets = "packing" in survey.layout.implied
    has_packing = "packing" in survey.layout.positions
    sources = [
        source
        for source in survey.of(Figure.WEIGHT)
        if not source.meaning.has(Idea.INNER)
        and (
            are_pallets
            or has_packing
            or _may_be_of_pallets(survey)
            or not source.meaning.has(Idea.PALLET)
        )
        and not (
            are_pallets and source.meaning.has(Idea.CARTON) and not source.meaning.has(Idea.TOTAL)
        )
    ]
    scopes = {source: scope for source in sources if (scope := _stated(source))}
    if "row_weight" in count.sources:
        return scopes
    if chosen := {source: scope for scope in Scope if (source := survey.chosen(scope.value))}:
        if Scope.PIECE in chosen.values():
            _assign_pieces(survey, count)
        return scopes | chosen
    sources = [source for source in sources if any(cell != "" for cell in source.cells)] or sources
    if (
        not sources
        or survey.layout.chosen.get("weight") == survey.layout.chosen.get("row_weight") == ""
    ):
        return {}
    _relate(survey, count, sources, scopes)
    best, *others = sorted(sources, key=lambda source: _rank(source, scopes))
    if best not in scopes:
        scopes[best] = _judge(survey, count, best)
    scope = scopes[best]
    survey.assign(scope.value, best)
    _tell(survey, count, best, scope)
    twins = [
        other
        for other in others
        if (other.meaning, scopes.get(other, scope)) == (best.meaning, scope)
        and other.cells != best.cells
    ]
    if twins:
        answers = (
            (f"{scope.value}={s.place}", COLUMN(letter=column_letter(s.position), header=s.header))
            for s in (best, *twins)
        )
        survey.layout.questions.append(Question(WHICH_WEIGHT(), "columns", (*answers,)))
    return scopes


def _may_be_of_pallets(survey: Survey) -> bool:
    return bool((survey.volumes > _LARGEST_CARTON_M3).any())


def _stated(source: Source) -> Scope | None:
    meaning = source.meaning
    if meaning.has(Idea.TOTAL):
        return Scope.LINE
    return (
        Scope.EACH
        if meaning.has(Idea.CARTON, Idea.PALLET) and not meaning.has(Idea.PLURAL)
        else None
    )


def _is_of_one(source: Source) -> bool:
    """Of one piece or one carton: the header does not say which."""
    meaning = source.meaning
    return meaning.has(Idea.UNIT, Idea.PIECE, Idea.PRODUCT) or meaning.is_per(Idea.CARTON)


def _pieces(survey: Survey, count: Count) -> Figures | None:
    """On each line, if the list tells them apart from its cartons."""
    if "pieces" in count.sources:
        return count.sources["pieces"].values
    if packs := survey.of(Figure.PACK):
        return packs[0].values * count.values
    others = [s for s in survey.of(Figure.PIECES, Figure.QUANTITY) if s is not count.main]
    is_contents = count.main is not None and count.main.figure not in (
        Figure.PIECES,
        Figure.QUANTITY,
    )
    return others[0].values if others and is_contents else None


def _relate(survey: Survey, count: Count, sources: list[Source], scopes: Scopes) -> None:
    """Learn scopes from pairs of columns: exactly, or as a net weight is to a gross."""
    cartons, pieces = count.values, _pieces(survey, count)
    ones = np.ones(len(cartons))
    ratios = [(cartons, Scope.EACH, Scope.LINE)]
    if pieces is not None and agreement(pieces, cartons) < 1:
        pack = pieces / np.where(cartons > 0, cartons, np.nan)
        ratios += [(pieces, Scope.PIECE, Scope.LINE), (pack, Scope.PIECE, Scope.EACH)]
    ratios += [(ones, scope, scope) for scope in (Scope.EACH, Scope.LINE)]
    for is_exact in (True, False):
        for ratio, of_small, of_large in ratios:
            for small, large in permutations(sources, 2):
                known = [scopes.get(small), scopes.get(large)]
                if known[0] not in (None, of_small) or known[1] not in (None, of_large):
                    continue
                if of_large is Scope.LINE and known[1] is None and _is_of_one(large):
                    continue
                if of_small is of_large and (
                    not any(known) or (of_small is Scope.LINE and _is_of_one(small))
                ):
                    continue
                telling = ratio if of_small is not of_large else cartons
                if (telling >= 2).any() and _is_multiple(large, small, ratio, is_exact):
                    scopes |= {small: of_small, large: of_large}


def _is_multiple(large: Source, small: Source, ratio: Figures, is_exact: bool) -> bool:
    expected = small.values * ratio
    if is_exact:
        return holds(large.values, expected, 0.01 * expected)
    with np.errstate(divide="ignore", invalid="ignore"):
        apart = np.log(large.values / expected)
    return agreement(apart, np.zeros(len(apart)), math.log(_GROSS_TO_NET)) == 1


def _rank(source: Source, scopes: Scopes) -> tuple[int, ...]:
    has, scope = source.meaning.has, scopes.get(source)
    is_product = scope is Scope.PIECE or (scope is None and has(Idea.PRODUCT, Idea.PIECE))
    kind = 0 if has(Idea.GROSS) else 2 if has(Idea.NET) else 1
    filled = sum(cell != "" for cell in source.cells)
    return (
        is_product,
        kind,
        -filled,
        _scope_rank(source, scopes),
        not has(Idea.CARTON, Idea.OUTER),
        source.unit != "kg",
    )


def _scope_rank(source: Source, scopes: Scopes) -> int:
    """One carton's weight is best, as it needs no dividing. Beside a pack, "each" is a piece."""
    if scope := scopes.get(source):
        return 0 if scope is Scope.EACH else 3
    if not _is_of_one(source):
        return 2
    return 4 if Scope.LINE in scopes.values() and source.survey.of(Figure.PACK) else 1


def _judge(survey: Survey, count: Count, source: Source) -> Scope:
    """For a column that neither its header nor another column explains."""
    weights, pieces = source.values, _pieces(survey, count)
    cartons = np.where(count.values > 0, count.values, np.nan)
    if pieces is not None and (pieces > cartons).any():
        gain = _oddity(survey, weights) - _oddity(survey, weights * pieces / cartons)
        names_a_piece = source.meaning.has(Idea.PIECE, Idea.PRODUCT)
        if gain > (-0.1 if names_a_piece else 0.3 if _is_of_one(source) else 1):
            return Scope.PIECE
    if _is_of_one(source) or survey.layout.is_our_own or not (cartons > 1).any():
        return Scope.EACH
    odds = _odds_of_line(survey, count, source, cartons)
    if odds >= _SURE:
        return Scope.LINE
    if odds > _POSSIBLE:
        answers = (
            (
                f"weight={source.place}",
                OF_ONE(weight=round(float(np.nansum(weights * cartons)), 2)),
            ),
            (f"row_weight={source.place}", OF_THE_LINE(weight=round(float(np.nansum(weights)), 2))),
        )
        asked = survey.layout.questions if odds >= _LIKELY else survey.layout.cautions
        asked.append(Question(EACH_OR_TOTAL(header=source.header), "columns", answers))
    return Scope.EACH


def _odds_of_line(survey: Survey, count: Count, source: Source, cartons: Figures) -> float:
    weights = source.values
    slack = max(source.step, 0.002 * source.total)
    if abs(np.nansum(weights * cartons) - source.total) <= slack:
        return -math.inf
    is_impossible = (weights / survey.volumes > _STEEL).any()
    if is_impossible and not (
        source.unit or survey.choices.weight_unit or source.meaning.has(Idea.GROSS, Idea.NET)
    ):
        return -math.inf  # Grams are as likely, and the unit is asked for first.
    is_packing_list = source.meaning.has(Idea.GROSS, Idea.NET) or survey.layout.lists_contents
    is_packing_list |= survey.layout.counts_cartons and bool((weights > _NO_CARTON_KG).any())
    odds: float = _PACKING_LIST if is_packing_list else _PLAIN_LIST
    several = np.where(cartons > 1, weights, np.nan)
    odds += _ODD_DENSITY * (_oddity(survey, several) - _oddity(survey, several / cartons))
    odds += _DIVIDES_EVENLY * _divides_evenly(source, cartons)
    volumes = survey.of(Figure.VOLUME)
    if volumes and not any(volume.meaning.has(Idea.TOTAL) for volume in volumes):
        odds += _VOLUME_ALIKE * any(survey.gives_volume(volume, cartons) for volume in volumes)
        odds -= _VOLUME_ALIKE * any(survey.gives_volume(volume, 1) for volume in volumes)
    if abs(np.nansum(weights) - source.total) <= slack and not survey.sums_everything:
        return odds + _TOTALS_ROW
    # Dense goods do exist, so density alone overrules a plain "Weight" only if it is past steel.
    is_plain_to_see = is_impossible and _oddity(survey, several / cartons) == 0
    return odds if is_packing_list or is_plain_to_see else min(odds, _LIKELY)


def _oddity(survey: Survey, weights: Figures) -> float:
    """By how many factors of e boxes of these weights are too dense or too light, on average."""
    volumes = survey.volumes
    known = (weights > 0) & (volumes > 0)
    if not known.any():
        return 0
    weights, volumes = weights[known], volumes[known]
    densest = np.where(volumes > _LARGEST_CARTON_M3, _DENSEST_PALLET, _DENSEST_CARTON)
    densest = np.where(weights <= _LIFTED_KG, _STEEL, densest)
    density = weights / volumes
    oddities = np.log(np.maximum(1, np.maximum(density / densest, _LIGHTEST / density)))
    return float(oddities.mean() + oddities.max()) / 2


def _divides_evenly(source: Source, cartons: Figures) -> bool:
    """Whether each line shares out to round weights, where chance would hardly have it so."""
    known = (cartons > 1) & (source.values > 0)
    tenths = source.values[known] / source.scale * 10
    shares = tenths / cartons[known]
    if not np.allclose(shares, shares.round(), rtol=0, atol=1e-6):
        return False
    step = max(1, round(source.step / source.scale * 10))
    return math.prod(math.gcd(int(n), step) / n for n in cartons[known][:20]) < 0.05


def _assign_pieces(survey: Survey, count: Count) -> None:
    if "pieces" not in count.sources:
        contents = survey.of(Figure.PACK) or survey.of(Figure.PIECES, Figure.QUANTITY)
        for source in [other for other in contents if other is not count.main][:1]:
            survey.assign("pack" if source.figure is Figure.PACK else "pieces", source)


def _tell(survey: Survey, count: Count, source: Source, scope: Scope) -> None:
    notes = survey.layout.notes
    if scope is Scope.PIECE:
        _assign_pieces(survey, count)
        notes.append(READ_AS_PIECE(header=source.header))
    elif source.meaning.has(Idea.NET) and not source.meaning.has(Idea.GROSS):
        notes.append(ONLY_NET(header=source.header))
    if scope is Scope.LINE and not source.meaning.has(Idea.TOTAL):
        notes.append(READ_AS_TOTAL(header=source.header))
