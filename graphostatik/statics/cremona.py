"""Cremona's diagram: a point for each space of Bow's notation, and a line parallel to each bar."""

from collections import deque
from dataclasses import dataclass

import numpy as np
import shapely

from graphostatik.geometry.plane import Array, cross, dot, floats, meet, norm, running
from graphostatik.statics.bow import Spaces
from graphostatik.statics.truss import Framework

NO_FORCE = 1e-9  # as a share of the diagram's size
IN_LINE = 1e-6  # the sine under which two bars count as parallel


@dataclass(frozen=True)
class Move:
    """The point of a `space` is found where the parallels to two `bars` meet.

    Where no such pair is left, as in a compound truss, one bar is laid off with its force from equilibrium.
    """

    space: int
    bars: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Cremona:
    """The `points` of the spaces in kN, and the `moves` that found them."""

    frame: Framework
    spaces: Spaces
    points: Array
    moves: tuple[Move, ...]

    @property
    def rays(self) -> Array:
        """For each bar, the points of the spaces on its left and right."""
        return self.points[self.spaces.sides]

    @property
    def forces(self) -> Array:
        """As measured in the diagram; tension is positive."""
        forces = dot(self.rays[:, 1] - self.rays[:, 0], self.frame.ways)
        return floats(np.where(np.abs(forces) > NO_FORCE * np.abs(self.points).max(), forces, 0))

    @property
    def geometry(self) -> shapely.MultiLineString:
        return shapely.MultiLineString(list(self.rays))

    def residual(self, balanced: Array) -> float:
        """Against the forces of the algebra."""
        miss = self.rays[:, 1] - self.rays[:, 0] - balanced[:, None] * self.frame.ways
        return float(norm(miss).max() / np.abs(self.points).max())


def cremona(frame: Framework, spaces: Spaces, balanced: Array) -> Cremona:
    """`balanced` are the forces by algebra, used only where the parallels alone do not lead on."""
    count, ways = len(spaces.externals), frame.ways
    points = np.full((len(spaces.borders), 2), np.nan)
    points[:count] = running(floats([external.vector for external in spaces.externals]))[:-1]
    beside: list[list[tuple[int, int]]] = [[] for _ in points]  # each bar of a space, with the space beyond it
    for bar, (left, right) in enumerate(spaces.sides.tolist()):
        beside[left].append((bar, right))
        beside[right].append((bar, left))

    def known(space: int) -> list[tuple[int, int]]:
        return [(bar, other) for bar, other in beside[space] if np.isfinite(points[other, 0])]

    moves: list[Move] = []
    waiting = deque(range(count, len(points)))
    while len(moves) < len(points) - count:
        if waiting:
            if np.isfinite(points[space := waiting.popleft(), 0]) or len(sides := known(space)) < 2:
                continue
            (one, start), (two, end) = (
                sides[0],
                max(sides, key=lambda side: abs(cross(ways[sides[0][0]], ways[side[0]]))),
            )
            if abs(cross(ways[one], ways[two])) < IN_LINE:
                continue
            points[space] = meet(points[start], ways[one], points[end], ways[two])
            moves.append(Move(space, (one, two)))
        else:
            space = next(s for s in range(count, len(points)) if np.isnan(points[s, 0]) and known(s))
            bar, start = known(space)[0]
            points[space] = points[start] + ways[bar] * balanced[bar] * (1 if spaces.sides[bar, 1] == space else -1)
            moves.append(Move(space, (bar,)))
        waiting.extendleft(other for _, other in beside[space] if np.isnan(points[other, 0]))
    return Cremona(frame, spaces, points, tuple(moves))
