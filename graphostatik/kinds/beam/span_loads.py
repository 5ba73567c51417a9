"""The loads over a beam or a funicular: as given, and as the single forces that stand for them."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from graphostatik.drawing.language import Language
from graphostatik.drawing.text import sub
from graphostatik.drawing.view import ABOVE, Points, View, stations
from graphostatik.geometry.plane import Array
from graphostatik.kinds.beam.model import BeamLoad
from graphostatik.kinds.common.rays import Name
from graphostatik.statics.forces import ForcePolygon
from graphostatik.statics.span import Piece, SpanLoads

BAND, ARROW, MOST_VALUES = 5.0, 8.0, 10  # mm: the highest uniform load, and the arrow over it
MOST_NAMED = 8  # the names of more pieces may thin out


def piece_names(pieces: Sequence[Piece]) -> list[Name]:
    """P for a point load and G for a stretch, numbered together from the left."""
    many = len(pieces) > MOST_NAMED
    return [(sub("P" if start == end else "G", i), i if many else 0) for i, (start, end, _) in enumerate(pieces, 1)]


def _in_its_sense(downwards: list[Points], load: float) -> list[Points]:
    """An arrow's tail and tip, from those that it has for a positive load."""
    return downwards if load > 0 else downwards[::-1]


def draw_loads(
    view: View, given: Sequence[BeamLoad], loads: SpanLoads, pieces: Sequence[Piece], at: Array, say: Language
) -> None:
    """`at` holds the level of the loads, and how many mm they stand over it. Uniform loads are drawn as their sum."""
    level, lift = at
    view.step = "given"
    x, density = loads.edges, loads.density
    changes = np.flatnonzero(np.diff(density, prepend=np.nan, append=np.nan))
    stretches = [(x[a], x[b], density[a]) for a, b in pairwise(changes) if density[a]]
    most, uniform = np.abs(density).max(), [load for load in given if load.x is None]
    for start, end, value in stretches:
        top = lift + max(2.5, BAND * abs(value) / most)
        corners = [(start, level, 0, lift), (end, level, 0, lift), (end, level, 0, top), (start, level, 0, top)]
        view.polygon("load", corners)
        for place in np.linspace(start, end, 2 + int(36 * (end - start) / np.ptp(x)))[1:-1]:
            view.line("load", _in_its_sense([(place, level, 0, top), (place, level, 0, lift)], value), arrow=True)
        names = [load.name for load in uniform if load.name and load.extent(x[0], x[-1]) == (start, end)]
        words = say.fill("{q} = {v:.4g}~kN/m", q=names[0] if len(names) == 1 else "q", v=abs(float(value)))
        if len(stretches) <= MOST_VALUES:
            view.label(words, stations(corners[3], corners[2], (0.5, 0.25, 0.75, 0.37, 0.63)), ABOVE, like=("force", 0))
    for (start, end, value), (name, number) in zip(pieces, piece_names(pieces), strict=True):
        if start == end:
            ends = [(start, level, 0, lift + BAND + ARROW + 6), (start, level, 0, lift)]
            view.line("force", _in_its_sense(ends, value), arrow=True, pair=f"force:{name}")
            names = [*(load.name for load in given if load.x == start and load.name), name]
            words = say.fill("{n} = {v:.4g}~kN", n=", ".join(names), v=abs(value))
            many = np.count_nonzero(loads.points) > MOST_VALUES
            series = ("point loads", number) if np.count_nonzero(loads.points) > 2 * MOST_VALUES else ("", 0)
            view.label(name if many else words, ends[0], like=("force", 0), series=series)


def draw_pieces(view: View, pieces: Sequence[Piece], polygon: ForcePolygon, at: Array, lowest: Array) -> None:
    """The resultant of each stretch, and every line of action down to its level in `lowest`."""
    level, lift = at
    for (start, end, load), force, (name, number), y in zip(
        pieces, polygon.forces, piece_names(pieces), lowest, strict=True
    ):
        x = force.point[0]
        view.step = "pieces"
        view.line("action", [(x, level, 0, lift), (x, y, 0, 0)])
        if start < end:
            ends = [(x, level, 0, lift + BAND + ARROW), (x, level, 0, lift + BAND)]
            view.line("force", _in_its_sense(ends, load), arrow=True, pair=f"force:{name}")
            view.label(name, ends[0], like=("force", 0), series=("pieces" if number else "", number))
            view.lines("divider", [[(e, level, 0, lift), (e, level, 0, lift + BAND + 1)] for e in (start, end)])
