"""The fill on the arches of a building: what holds it at its sides, and the pressure that it exerts there."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.errors import ModelError
from graphostatik.geometry.plane import Array, distinct, floats, xy
from graphostatik.parts.fill.table import EarthPressure
from graphostatik.parts.stones.cutting import HAIR, Stone
from graphostatik.parts.stones.pressure import NO_HAUNCH, FillPressure

STRETCHES = 16  # of a fill's height. The strips of one, between the same two stones, resist together
PLAINER = 2e-5  # the share of its length by which a fill's outline is simplified


class Holder(NamedTuple):
    """The `stone` that takes the fill's pressure at a point. At an open side, it does not touch the fill there."""

    stone: int
    is_open: bool


@dataclass(frozen=True, eq=False)
class FillBody:
    """One arch's fill: its `surface` with a level top, and its `weight` in kN/m² of the section.

    `stones` are all of the building: those that move, and then the fixed ones. They touch across a `gap`.
    """

    surface: BaseGeometry
    weight: float
    stones: Sequence[Stone]
    gap: float

    @property
    def top(self) -> float:
        return float(self.surface.bounds[3])

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree([stone.polygon for stone in self.stones])

    @cached_property
    def levels(self) -> Array:
        """The levels between which the same stones hold it, up to the highest at which it touches masonry."""
        _, bottom, _, top = self.surface.bounds
        near = self._tree.geometries[self._tree.query(self.surface, "dwithin", self.gap)]
        corners = shapely.get_coordinates([self.surface, *near])[:, 1].clip(bottom, top)
        highest = min(max(shapely.bounds(near)[:, 3], default=bottom), top)
        return floats(distinct(corners.clip(max=highest).round(9)))

    def holder(self, point: Array, outwards: int) -> Holder:
        """What holds a point of its outline, where the fill pushes towards the sign of `outwards`.

        An open side is held by the support under it, as the fill over an abutment is.
        """
        left, bottom, right, _ = self.surface.bounds
        if abs(point[0] - (left if outwards < 0 else right)) > HAIR / 1000:
            return Holder(int(self._tree.nearest(shapely.Point(point))), False)
        beside = self._tree.query(shapely.LineString([point, point + xy(outwards * self.gap, 0)]), "intersects")
        if len(beside):
            return Holder(int(beside.min()), False)
        side = self.surface & shapely.box(point[0] - HAIR, bottom, point[0] + HAIR, point[1])
        foot = shapely.Point(point[0], max(shapely.bounds(shapely.get_parts(side))[:, 1]))
        supports = [number for number, stone in enumerate(self.stones) if not is_of_an_arch(stone)]
        return Holder(supports[int(np.argmin(shapely.distance(self._tree.geometries[supports], foot)))], True)

    def strips(self) -> Iterator[tuple[Array, float, float, list[Holder]]]:
        """The two ends of each level strip from left to right, its middle level, its height, and what holds each end.

        The ends lie at the level of the pressure's resultant.
        """
        left, _, right, _ = self.surface.bounds
        for low, high in pairwise(self.levels.tolist()):
            middle, height = (low + high) / 2, high - low
            level = middle - height**2 / (12 * (self.top - middle))
            across = self.surface & shapely.LineString([(left - 1, middle), (right + 1, middle)])
            for start, _, end, _ in shapely.bounds(shapely.get_parts(across)):
                if end > start:
                    holders = [self.holder(xy(start, middle), -1), self.holder(xy(end, middle), 1)]
                    yield xy([start, end], level), middle, height, holders

    def depth_over(self, point: Array) -> float:
        """The depth of fill over a point, less any masonry that stands in it, in m."""
        return float((self.surface & shapely.LineString([point, xy(point[0], self.top)])).length)


def bodies_of(fills: Sequence[tuple[BaseGeometry, float]], stones: Sequence[Stone], gap: float) -> list[FillBody]:
    """The fills with fewer corners, so that they need fewer strips."""
    return [
        FillBody(surface.simplify(PLAINER * surface.length), weight, stones, gap)
        for surface, weight in fills
        if surface.area
    ]


def is_of_an_arch(stone: Stone) -> bool:
    return stone.key.startswith("arch[")


def pressure_of(table: EarthPressure, bodies: Sequence[FillBody], ground: int) -> tuple[FillPressure, list[Array]]:
    """The pressure of all fills, and a point on each side at which nothing stands behind one.

    Fill resists only where it lies on an arch.
    """
    rows, open_sides = [], dict[tuple[int, int], Array]()
    for number, body in enumerate(bodies):
        others, bottom = [other.surface for other in bodies if other is not body], body.surface.bounds[1]
        for ends, middle, height, holders in body.strips():
            for side, (end, holder) in enumerate(zip(ends, holders, strict=True)):
                if holder.is_open and not shapely.dwithin(others, shapely.Point(end), body.gap).any():
                    open_sides.setdefault((number, side), end)
            on_an_arch = [is_of_an_arch(body.stones[holder.stone]) for holder in holders]
            first = int(on_an_arch[1])
            stones = [min(holders[end].stone, ground) for end in (first, 1 - first)]
            per_metre = (1 if first else -1) * body.weight * height
            loose = per_metre * body.depth_over(xy(ends[first, 0], middle)) if any(on_an_arch) else 0.0
            haunch = 2 * number + 1 - first if any(on_an_arch) else NO_HAUNCH
            active = table.share * per_metre * (body.top - middle)
            stretch = int(STRETCHES * (ends[0, 1] - bottom) / (body.top - bottom))
            rows.append((stones, ends[[first, 1 - first]], height, haunch, active, loose, 0.0, stretch))
    if not rows:
        raise ModelError(("earth_pressure", "no fill lies against masonry; give each fill's level, not its depth"))
    return FillPressure(table, ground, *map(np.array, zip(*rows, strict=True))), list(open_sides.values())
