"""Vertical loads along a span, positive downwards: their shear and moment by algebra, and their force polygon."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from graphostatik.geometry.plane import Array, floats, running, xy
from graphostatik.statics.forces import Force, ForcePolygon

Piece = tuple[float, float, float]  # from, to, and the load in kN; a point load has no length
ROUNDING = 1e-9  # a stretch that is too long by this share is not divided further
TURNING = 1e-6  # a load that changes its sign this near the end of a stretch does so at the end
NO_LOAD = 1e-12  # as a share of the greatest piece


class Spread(NamedTuple):
    """A load that runs straight from `left` to `right` kN/m. A point load has no length, and both are its kN."""

    start: float
    end: float
    left: float
    right: float


@dataclass(frozen=True, eq=False)
class SpanLoads:
    """The loads on a span. Right of each of the `edges` they are `density` kN/m, and grow by `slope` a metre.

    On each edge stands a point load of `points` kN.
    """

    edges: Array
    density: Array
    slope: Array
    points: Array

    @staticmethod
    def of(loads: Sequence[Spread], marks: Iterable[float]) -> "SpanLoads":
        """The loads added up. The `marks`, the span's ends among them, become edges, as does each change of sign."""
        edges = np.unique([*marks, *(x for load in loads for x in load[:2])])
        density, slope, points = np.zeros(len(edges) - 1), np.zeros(len(edges) - 1), np.zeros(len(edges))
        for start, end, left, right in loads:
            first, last = np.searchsorted(edges, (start, end))
            if first == last:
                points[first] += left
            else:
                density[first:last] += left + (right - left) * (edges[first:last] - start) / (end - start)
                slope[first:last] += (right - left) / (end - start)
        share = -density / np.where(slope != 0, slope, np.nan) / np.diff(edges)
        if (turns := (share > TURNING) & (share < 1 - TURNING)).any():
            return SpanLoads.of(loads, [*edges, *(edges[:-1] + share * np.diff(edges))[turns]])
        return SpanLoads(edges, density, slope, points)

    @cached_property
    def _sums(self) -> tuple[Array, Array]:
        """The load to the left of a section just right of each edge, and its moment about that section."""
        widths = np.diff(self.edges)
        total = running(self.density * widths + self.slope * widths**2 / 2) + np.cumsum(self.points)
        return total, running(total[:-1] * widths + self.density * widths**2 / 2 + self.slope * widths**3 / 6)

    def left_of(self, x: ArrayLike, *, including: bool = True) -> tuple[Array, Array]:
        """The load left of x, `including` a point load right there or not, and its moment about x."""
        x = floats(x)
        i = np.clip(np.searchsorted(self.edges, x, "right") - 1, 0, len(self.edges) - 1)
        run, (total, moment) = x - self.edges[i], self._sums
        density, slope = np.append(self.density, 0)[i], np.append(self.slope, 0)[i]
        beside = 0.0 if including else np.where(run == 0, self.points[i], 0)
        return (
            total[i] + density * run + slope * run**2 / 2 - beside,
            moment[i] + total[i] * run + density * run**2 / 2 + slope * run**3 / 6,
        )

    def pieces(self, cuts: Iterable[float], longest: float) -> list[Piece]:
        """The point loads, and the distributed load in stretches between the `cuts`, from left to right."""
        bounds = np.unique([*cuts, *self.edges[self.points != 0]])
        found: list[Piece] = []
        for left, right in pairwise(bounds):
            x = np.linspace(left, right, 1 + int(np.ceil((right - left) / longest - ROUNDING)))
            loads = self.left_of(x[1:], including=False)[0] - self.left_of(x[:-1])[0]
            found += zip(x[:-1].tolist(), x[1:].tolist(), loads.tolist(), strict=True)
        found += [(float(x), float(x), float(load)) for x, load in zip(self.edges, self.points, strict=True) if load]
        greatest = max((abs(load) for _, _, load in found), default=0)
        return sorted(piece for piece in found if abs(piece[2]) > NO_LOAD * greatest)

    def polygon(self, pieces: Sequence[Piece]) -> ForcePolygon:
        """The force polygon of the pieces, each as one force at its centroid."""
        starts, ends, loads = floats(pieces).T
        before, moment = self.left_of(starts)
        x = ends - (self.left_of(ends)[1] - moment - before * (ends - starts)) / np.where(loads, loads, 1)
        return ForcePolygon(
            [Force(xy(at, 0), xy(0, -load)) for at, load in zip(x.clip(starts, ends), loads, strict=True)]
        )
