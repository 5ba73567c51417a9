"""Mechanisms."""

import math
from dataclasses import dataclass

from graphostatik.geometry.plane import Array, turned, xy

W, WX, WY, X, XY = range(5)


@dataclass(frozen=True, eq=False)
class Block:
    """The ring between two joints. It turns anticlockwise about the origin by `turn`, and then moves by `shift`."""

    first: int
    last: int
    turn: float
    shift: Array

    def velocity(self, points: Array) -> Array:
        """For a small motion."""
        return self.shift + self.turn * turned(points)

    def moved(self, points: Array) -> Array:
        """For a finite one."""
        return math.cos(self.turn) * points + math.sin(self.turn) * turned(points) + self.shift

    @property
    def centre(self) -> Array | None:
        """Of a small rotation."""
        return turned(self.shift) / self.turn if abs(self.turn) > 1e-9 else None

    def work(self, sums: Array) -> float:
        """Of the loads on it, in a small motion."""
        part = sums[self.last] - sums[self.first]
        return float(xy(part[X], -part[W]) @ self.shift - self.turn * (part[WX] + part[XY]))


@dataclass(frozen=True, eq=False)
class Mechanism:
    """`blocks` from left to right, the points of the `hinges` between them, and the joints that slide.

    A small motion is scaled so that the growing loads do unit work. `lifting` is then the work needed against the
    other loads on each block, `driving` that of the growing ones, and `crushing` that spent in the hinges.
    """

    blocks: tuple[Block, ...]
    hinges: dict[int, Array]
    slides: tuple[int, ...] = ()
    lifting: tuple[float, ...] = ()
    driving: tuple[float, ...] = ()
    crushing: float = 0.0
    snaps: bool = False

    @property
    def factor(self) -> float | None:
        """By virtual work. A finite motion has none."""
        return (sum(self.lifting) + self.crushing) / sum(self.driving) if self.driving else None
