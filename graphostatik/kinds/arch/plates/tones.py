"""Compression as toned bands, with their key, in the ring as it stands or as it is developed."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.drawing.chart import ticks
from graphostatik.drawing.sheet import DrawingContext
from graphostatik.drawing.style import TONES
from graphostatik.drawing.view import View, shifted
from graphostatik.geometry.plane import Array, floats, xy
from graphostatik.parts.line.meshed.patches import Patch

Placing = Callable[[Patch, Array], Array]  # the points at these shares of the depth, in each row of a patch
BOX, HEIGHT, DIGIT = 8.0, 2.6, 1.6  # mm: a tone in the key, and a digit under it


def developed(length: float, depth: float) -> Placing:
    """The placing on a developed strip of `length` by `depth` mm, whose axis is at y = 0."""

    def place(patch: Patch, shares: Array) -> Array:
        rows = np.arange(len(patch.nodes)) / patch.layering.order
        s = np.interp(rows, np.arange(len(patch.joints)), patch.ring.s[patch.joints])
        return xy(length * s[:, None], depth * (shares - 0.5))

    return place


def between(points: Array, values: Array, low: float, high: float) -> BaseGeometry:
    """The surface on which the values on a grid of points lie between two levels."""
    import contourpy  # it comes with the finite elements

    contours = contourpy.contour_generator(points[..., 0], points[..., 1], values, fill_type="OuterOffset")
    rings, offsets = contours.filled(low, high)[:2]
    outlines = (np.split(floats(ring), np.asarray(starts)[1:-1]) for ring, starts in zip(rings, offsets, strict=True))
    return shapely.MultiPolygon([shapely.Polygon(outer, holes) for outer, *holes in outlines])


@dataclass(frozen=True)
class Tones:
    """Bands between round `levels`, in MPa. If `open_ended`, the last also takes all that is higher."""

    levels: tuple[float, ...]
    open_ended: bool

    @staticmethod
    def up_to(usual: float, greatest: float, most: int) -> "Tones":
        """The tones up to the `usual` stress. A higher peak, as under a point load, does not stretch the key."""
        levels = ticks(0, max(min(usual, greatest), 1e-6), most)
        return Tones(tuple(levels.tolist()), greatest > levels[-1])

    @property
    def bands(self) -> list[tuple[float, float, int]]:
        """The bounds and the tint of each band. The first and the last are open-ended."""
        bounds = [-np.inf, *self.levels[1:-1], np.inf]
        tints = np.rint(np.linspace(0, TONES, len(self.levels) - 1)).astype(int).tolist()
        return [(low, high, tint) for (low, high), tint in zip(pairwise(bounds), tints, strict=True)]

    def key(self, view: View, top: Array, title: str, context: DrawingContext) -> None:
        """Draw the key, centred under a point. On a figure it has no `title`, only its symbol and unit beside it."""
        count, box = len(self.bands), BOX if context.brief else 1.2 * BOX
        if context.medium.kind == "figure":
            view.note("σ", shifted(top, (-box * count / 2 - 1.5, 0.4 - HEIGHT)), align="end")
            view.note("MPa", shifted(top, (box * count / 2 + 1.5 + HEIGHT * self.open_ended, 0.4 - HEIGHT)))
        else:
            view.note(f"{title}, MPa", shifted(top, (0, -2.2)), align="middle")
            top = shifted(top, (0, -3.6))
        for n, (_, _, tint) in enumerate(self.bands):
            left, right = box * (n - count / 2), box * (n + 1 - count / 2)
            corners = [(left, 0), (left, -HEIGHT), (right, -HEIGHT), (right, 0)]
            if self.open_ended and n == count - 1:
                corners.insert(3, (right + HEIGHT, -HEIGHT / 2))
            view.polygon("sample-pressure", shifted(top, corners), tint)
            view.polygon("rule", shifted(top, corners))
        words = [context.say.number(level, ".6g") for level in self.levels]
        every = 1 if max(map(len, words)) * DIGIT < box else 2
        for n in range(0, count + 1, every):
            view.note(words[n], shifted(top, (box * (n - count / 2), -HEIGHT - 3)), align="middle")
