"""The level pressure of fill on stones: the part that is always there, and the part with which the fill resists."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graphostatik.geometry.plane import Array, Indices, floats, xy
from graphostatik.masonry.assembly.assembly import Bar
from graphostatik.parts.fill.table import EarthPressure
from graphostatik.parts.ring.side import Side

NO_HAUNCH = -1
SLIGHT = 1e-6  # a strut with less than this share of all resistance is left out


@dataclass(frozen=True, eq=False)
class FillPressure:
    """Level strips of fill. Each pushes the two stones at its ends apart, so it brings no force from outside.

    Forces are in kN towards +x, and are those on a strip's first stone.

    Attributes:
        table: The coefficients.
        ground: The number that stands for the ground among the stones.
        stones: The stone at each end of each strip. If one belongs to an arch, it comes first.
        ends: The two ends of each strip, in m.
        heights: The height of each strip, in m.
        haunches: The haunch on which each strip's first end lies: even on the left of an arch, or `NO_HAUNCH`.
        active: The force that is always there.
        loose: The force with which loose fill would resist at a coefficient of 1.
        solid: The greatest force with which solid backing resists.
        stretches: Strips between the same stones resist together if they have the same number here.
    """

    table: EarthPressure
    ground: int
    stones: Indices
    ends: Array
    heights: Array
    haunches: Indices
    active: Array
    loose: Array
    solid: Array
    stretches: Indices

    @property
    def levels(self) -> Array:
        return self.ends[:, 0, 1]

    @cached_property
    def wrenches(self) -> Array:
        """The pressure that is always there, as one wrench for each stone."""
        found = np.zeros((self.ground + 1, 3))
        each = np.column_stack([self.active, 0 * self.active, -self.active * self.levels])
        np.add.at(found, self.stones[:, 0], each)
        np.add.at(found, self.stones[:, 1], -each)
        return found[:-1]

    def struts(self, dead: float) -> tuple[Bar, ...]:
        """The resistance under this factor on the dead load, as bars that only push."""
        bars = []
        for strips, limits in self._resisting(dead):
            (first, second), limit = self.stones[strips[0]].tolist(), float(limits.sum())
            point = limits @ self.ends[strips, 0] / limit
            bars.append(Bar((first, second), floats([point, point - xy(np.sign(limit), 0)]), -abs(limit), 0.0))
        return tuple(bars)

    def resisted(self, dead: float, pushes: Array) -> Array:
        """The force with which each strip resists, if the `struts` have these `pushes`."""
        found = np.zeros(len(self.heights))
        for (strips, limits), push in zip(self._resisting(dead), pushes, strict=True):
            found[strips] = push * limits / abs(limits.sum())
        return found

    def on_the_haunches(self, forces: Array, side: Side) -> float:
        """The sum of these forces of the strips on the haunch of each arch on one side, in kN towards its crown."""
        chosen = (self.haunches != NO_HAUNCH) & (self.haunches % 2 == list(Side).index(side))
        return float(-side.sign * forces[chosen].sum()) + 0.0

    def _resisting(self, dead: float) -> list[tuple[Indices, Array]]:
        """The strips of each strut, and the greatest force of each."""
        limits = self.table.reserve(dead) * self.loose + self.solid
        together: dict[tuple[float, ...], list[int]] = {}
        for strip in np.flatnonzero(limits * (self.stones[:, 0] != self.stones[:, 1])).tolist():
            together.setdefault((*self.stones[strip], self.stretches[strip], np.sign(limits[strip])), []).append(strip)
        least = SLIGHT * np.abs(limits).sum()
        return [(np.array(strips), limits[strips]) for strips in together.values() if abs(limits[strips].sum()) > least]
