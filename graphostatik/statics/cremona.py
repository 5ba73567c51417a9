"""Cremona's diagram: a point for each space of Bow's notation, and a line parallel to each bar."""

from collections import deque
from dataclasses import dataclass

import numpy as np
import shapely

from graphostatik.geometry.plane import Array, cross, dot, floats, norm
from graphostatik.statics.bow import Spaces
from graphostatik.statics.truss import Framework

NO_FORCE = 1e-9  # as a share of the diagram's size
IN_LINE = 1e-6  # the sine under which two bars count as parallel


@dataclass(frozen=True)
class Move:
    """One step of the diagram: the point of a `space` is found where the parallels to two `bars` meet.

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
        """The bars' forces in kN as measured in the diagram, positive in tension."""
        forces = dot(self.rays[:, 1] - self.rays[:, 0], self.frame.ways)
        return floats(np.where(np.abs(forces) > NO_FORCE * np.abs(self.points).max(), forces, 0))

    @property
    def geometry(self) -> shapely.MultiLineString:
        return shapely.MultiLineString(list(self.rays))

    def node_of(self, move: Move) -> int | None:
        """The node in hand: the one whose last two unknown bars a move finds."""
        shared = set.intersection(*(set(self.frame.bars[bar].tolist()) for bar in move.bars))
        return shared.pop() if len(shared) == 1 else None

    def residual(self, balanced: dict[int, float]) -> float:
        """How far the rays miss the `balanced` forces of the algebra, by bar, as a share of the diagram's size."""
        bars = list(balanced)
        miss = (
            self.rays[bars, 1] - self.rays[bars, 0] - floats(list(balanced.values()))[:, None] * self.frame.ways[bars]
        )
        return float(norm(miss).max() / np.abs(self.points).max())


def moves_of(frame: Framework, spaces: Spaces) -> tuple[Move, ...]:
    """The order in which the points of the inner spaces can be found."""
    count, total, ways = len(spaces.externals), len(spaces.borders), frame.ways
    beside: list[list[tuple[int, int]]] = [[] for _ in range(total)]  # each bar of a space, with the space beyond it
    for bar, (left, right) in enumerate(spaces.sides.tolist()):
        beside[left].append((bar, right))
        beside[right].append((bar, left))
    found, moves, waiting = set(range(count)), list[Move](), deque(range(count, total))

    def known(space: int) -> list[int]:
        return [bar for bar, other in beside[space] if other in found]

    while len(found) < total:
        if waiting:
            if (space := waiting.popleft()) in found or len(bars := known(space)) < 2:
                continue
            sines = np.abs(cross(ways[bars[0]], ways[bars]))
            if sines.max() < IN_LINE:
                continue
            moves.append(Move(space, (bars[0], bars[int(np.argmax(sines))])))
        else:
            space = next(s for s in range(count, total) if s not in found and known(s))
            moves.append(Move(space, (known(space)[0],)))
        found.add(space)
        waiting.extendleft(other for _, other in beside[space] if other not in found)
    return tuple(moves)
