"""Step 3: repacks the contents of sparse layers, each as one rectangle, into the fewest layers."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from ortools.sat.python import cp_model

from solvers.pallets.layers.lot import Layer, Lot
from solvers.pallets.layers.programs import check_in, solved, units_needed, units_offered
from solvers.search import Search

SPARSE = 0.6
"""A layer is sparse if the rectangle around its boxes covers less than this share of the deck."""
AT_ONCE = 10
"""Sparse layers of neighbouring heights that one program takes."""
WORK = 0.1


class Piece(NamedTuple):
    length: float
    depth: float
    weight: float = 0.0
    may_turn: bool = True


class _Way(NamedTuple):
    """One way for a piece to lie."""

    piece: int
    turned: bool
    length: float
    depth: float


class Spot(NamedTuple):
    piece: int
    turned: bool
    x: float
    y: float


def merge_sparse(layers: Sequence[Layer], lot: Lot, search: Search) -> list[Layer]:
    deck = lot.deck
    merged, sparse = [], []
    for layer in sorted(layers, key=lambda layer: -layer.height):
        piece = _piece(layer, lot)
        on_deck = piece.length <= deck.length and piece.depth <= deck.width
        if on_deck and piece.length * piece.depth < SPARSE * deck.length * deck.width:
            sparse.append((layer, piece))
        else:
            merged.append(layer)
    for start in range(0, len(sparse), AT_ONCE):
        check_in(search)
        group, pieces = zip(*sparse[start : start + AT_ONCE], strict=True)
        for spots in pack_in_levels(pieces, deck.length, deck.width, deck.weight, search):
            blocks = np.concatenate([_moved(group[spot.piece], spot, lot) for spot in spots])
            merged.append(lot.layer(blocks, len(spots)) if spots[1:] else group[spots[0].piece])
    return merged


def pack_in_levels(
    pieces: Sequence[Piece], length: float, width: float, most_weight: float, search: Search
) -> list[list[Spot]]:
    """Two-stage packing with turns, in the model of Lodi, Martello and Vigo.

    Pieces lie side by side in levels, and levels front to back in layers. With every way for a
    piece to lie sorted from the deepest, a level is named by its first piece, and a layer by its
    first level.
    """
    ways = sorted(_ways(pieces), key=lambda way: -way.depth)
    count, model = len(ways), cp_model.CpModel()
    pairs = [(first, later) for first in range(count) for later in range(first, count)]
    in_level = {pair: model.new_bool_var("") for pair in pairs}
    in_layer = {pair: model.new_bool_var("") for pair in pairs}
    for piece in range(len(pieces)):
        model.add_exactly_one(in_level[first, k] for first, k in pairs if ways[k].piece == piece)
    for first in range(count):
        later = range(first, count)
        model.add(sum(in_layer[k, first] for k in range(first + 1)) == in_level[first, first])
        along = sum(units_needed(ways[k].length) * in_level[first, k] for k in later)
        model.add(along <= units_offered(length) * in_level[first, first])
        across = sum(units_needed(ways[k].depth) * in_layer[first, k] for k in later)
        model.add(across <= units_offered(width) * in_layer[first, first])
    model.minimize(sum(in_layer[first, first] for first in range(count)))
    if not (solver := solved(model, search, WORK)):
        return [[Spot(piece, False, 0, 0)] for piece in range(len(pieces))]

    layers = []
    for first in range(count):
        spots, y = [], 0.0
        for level in (k for k in range(first, count) if solver.value(in_layer[first, k])):
            x = 0.0
            for way in (ways[k] for k in range(level, count) if solver.value(in_level[level, k])):
                spots.append(Spot(way.piece, way.turned, x, y))
                x += way.length
            y += ways[level].depth
        layers += _within_weight(spots, pieces, most_weight)
    return layers


def _ways(pieces: Sequence[Piece]) -> Iterator[_Way]:
    for number, piece in enumerate(pieces):
        yield _Way(number, False, piece.length, piece.depth)
        if piece.may_turn:
            yield _Way(number, True, piece.depth, piece.length)


def _within_weight(spots: list[Spot], pieces: Sequence[Piece], most: float) -> list[list[Spot]]:
    layers: list[list[Spot]] = []
    for spot in spots:
        if not layers or sum(pieces[other.piece].weight for other in (*layers[-1], spot)) > most:
            layers.append([])
        layers[-1].append(spot)
    return layers


def _piece(layer: Layer, lot: Lot) -> Piece:
    blocks, piles = layer.blocks, lot.piles[layer.blocks["pile"]]
    length = (blocks["x"] + blocks["nx"] * piles["dx"]).max() - blocks["x"].min()
    depth = (blocks["y"] + blocks["ny"] * piles["dy"]).max() - blocks["y"].min()
    may_turn = all(lot.turned(pile) is not None for pile in blocks["pile"])
    return Piece(length, depth, layer.weight, may_turn)


def _moved(layer: Layer, spot: Spot, lot: Lot) -> np.ndarray:
    source, blocks = layer.blocks, layer.blocks.copy()
    if spot.turned:
        blocks["pile"] = [lot.turned(pile) for pile in source["pile"]]
        blocks[["x", "y", "nx", "ny"]] = source[["y", "x", "ny", "nx"]]
    blocks["x"] += spot.x - blocks["x"].min()
    blocks["y"] += spot.y - blocks["y"].min()
    return blocks
