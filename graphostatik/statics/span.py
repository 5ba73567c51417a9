"""Vertical loads along a span, positive downwards: their shear and moment by algebra, and their force polygon."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from graphostatik.geometry.plane import Array, floats, running, xy
from graphostatik.statics.forces import Force, ForcePolygon

Piece = tuple[float, float, float]  # from, to, and the load in kN; a point load has no length
ROUNDING = 1e-9  # a stretch that is too long by this share is not divided further
NO_LOAD = 1e-12  # as a share of the greatest piece


@dataclass(frozen=True, eq=False)
class SpanLoads:
    """Between each two `edges` lies a uniform `density` in kN/m, and on each edge a point load of `points` kN."""

    edges: Array
    density: Array
    points: Array

    @staticmethod
    def of(pieces: Sequence[Piece], marks: Iterable[float]) -> "SpanLoads":
        """The `marks`, among them the ends of the span, become edges too."""
        edges = np.unique([*marks, *(x for piece in pieces for x in piece[:2])])
        density, points = np.zeros(len(edges) - 1), np.zeros(len(edges))
        for start, end, load in pieces:
            first, last = np.searchsorted(edges, (start, end))
            if first == last:
                points[first] += load
            else:
                density[first:last] += load / (end - start)
        return SpanLoads(edges, density, points)

    @cached_property
    def _sums(self) -> tuple[Array, Array]:
        """Just right of each edge: the load to the left, and its moment."""
        widths = np.diff(self.edges)
        total = running(self.density * widths) + np.cumsum(self.points)
        return total, running(total[:-1] * widths + self.density * widths**2 / 2)

    def left_of(self, x: ArrayLike, *, including: bool = True) -> tuple[Array, Array]:
        """The load left of x, `including` a point load right there or not, and its moment about x."""
        x = floats(x)
        i = np.clip(np.searchsorted(self.edges, x, "right") - 1, 0, len(self.edges) - 1)
        run, density, (total, moment) = x - self.edges[i], np.append(self.density, 0)[i], self._sums
        beside = 0.0 if including else np.where(run == 0, self.points[i], 0)
        return total[i] + density * run - beside, moment[i] + total[i] * run + density * run**2 / 2

    def pieces(self, cuts: Iterable[float], longest: float) -> list[Piece]:
        """The point loads, and the distributed load in stretches between the `cuts`, from left to right."""
        bounds = np.unique([*cuts, *self.edges[self.points != 0]])
        found: list[Piece] = []
        for left, right in pairwise(bounds):
            x = np.linspace(left, right, 1 + int(np.ceil((right - left) / longest - ROUNDING)))
            loads = self.left_of(x[1:], including=False)[0] - self.left_of(x[:-1])[0]
            found += zip(x[:-1].tolist(), x[1:].tolist(), loads.tolist(), strict=True)
        found += [(float(x), float(x), float(load)) for x, load in zip(self.edges, self.points, strict=True) if load]
        greatest = max(abs(load) for _, _, load in found)
        return sorted(piece for piece in found if abs(piece[2]) > NO_LOAD * greatest)

    def polygon(self, pieces: Sequence[Piece]) -> ForcePolygon:
        """Each piece as one force at its centroid."""
        starts, ends, loads = floats(pieces).T
        before, moment = self.left_of(starts)
        x = ends - (self.left_of(ends)[1] - moment - before * (ends - starts)) / loads
        return ForcePolygon(
            [Force(xy(at, 0), xy(0, -load)) for at, load in zip(x.clip(starts, ends), loads, strict=True)]
        )


def string_at(pieces: Sequence[Piece], x: float) -> int:
    """The string of the funicular that touches the exact curve at an x where no piece is cut through."""
    return sum(end <= x for _, end, _ in pieces)
