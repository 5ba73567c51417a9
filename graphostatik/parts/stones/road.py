"""The road over an assembly, and how an axle on it reaches the stones."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.assessment.actions import Train
from graphostatik.assessment.situation import AXLES, Stretch
from graphostatik.geometry.contacts import closed
from graphostatik.geometry.plane import Array, distinct, floats, xy
from graphostatik.parts.stones.load import Applied, StoneLoad
from graphostatik.parts.train.table import MovingLoad

POSITIONS = 48  # to a span, among which the search for the worst situation places the train
MOST_STARTS = 60  # of that search, with the heaviest axle on a joint
BESIDE = 1e-6  # m from a joint, so that an axle rests on one of its stones
NARROWEST = 1e-9  # m: an axle that spreads less acts at a point


@dataclass(frozen=True, eq=False)
class Road:
    """A `train` that runs over an `extent`, whose shortest `span` is so many m long.

    `axle` gives the load on the stones for an axle's x and its weight in kN. At the x of the `joints`, it passes from
    one stone to the next.
    """

    train: MovingLoad
    extent: Stretch
    span: float
    joints: Array
    axle: Callable[[float, float], Applied]

    @property
    def places(self) -> Train:
        """The positions among which the worst situation is sought."""
        even = self.train.along(self.extent, float(np.mean(self.extent)), self.span / POSITIONS, {None: 0.0})
        joints = self.joints[:: math.ceil(len(self.joints) / MOST_STARTS)]
        likely = joints + even.heaviest + BESIDE
        return even._replace(positions=distinct(even.positions, self.on_joints, likely), likely=likely.tolist())

    @property
    def on_joints(self) -> Array:
        """The positions at which some axle stands just beside a joint.

        Between two of them the loads on the stones change linearly, so axles that do not spread are worst at one.
        """
        return distinct(
            *(self.joints + distance + side for distance in self.train.behind for side in (-BESIDE, BESIDE))
        )

    def axles(self, position: float) -> list[StoneLoad]:
        """The axles that reach some stone, with the first at this x."""
        acting = (self.axle(position - distance, value) for distance, value in self.train.axles)
        return [StoneLoad(0, "", AXLES, True, acts) for acts in acting if acts.wrenches.any()]


class Skyline:
    """The topmost of the `polygons` at each x, under the `fills`. Nothing falls through a joint narrower than `gap`."""

    def __init__(self, polygons: np.ndarray, fills: Sequence[BaseGeometry], gap: float, spread_angle: float) -> None:
        self.count, self.slope = len(polygons), math.tan(math.radians(spread_angle))
        self.gap, self.masonry, self.fill = gap, shapely.union_all(polygons), shapely.union_all(fills)
        self.jointed = closed(polygons, gap)
        self.edges = distinct(shapely.get_coordinates(polygons)[:, 0].round(9))
        middles = (self.edges[1:] + self.edges[:-1]) / 2
        tops = self._tops(middles)
        self.strips = np.flatnonzero(np.isfinite(tops))  # the strips between the edges that have a stone
        self.stones = shapely.STRtree(polygons).nearest(shapely.points(xy(middles, tops)[self.strips]))

    @property
    def joints(self) -> Array:
        """The x at which the top of each stone begins and ends."""
        changes = np.flatnonzero(np.diff(self.stones, prepend=-1, append=-1))
        return distinct(self.edges[self.strips[changes[:-1]]], self.edges[self.strips[changes[1:] - 1] + 1])

    def axle(self, x: float, value: float) -> Applied:
        """An axle that spreads through the fill under it. What lands beside the stones is the ground's."""
        masonry = self._tops(floats([x]))[0]
        level = np.fmax(masonry, _highest(self.fill, floats([x]))[0])
        if not math.isfinite(masonry):
            return Applied(np.zeros((self.count, 3)), xy(x, 0), None, xy(0, -value))
        left, right = self.edges[self.strips], self.edges[self.strips + 1]
        if (aside := (level - masonry) * self.slope) > NARROWEST:
            start, end = np.clip(x - aside, left, right), np.clip(x + aside, left, right)
            shares, places = (end - start) / (2 * aside), (start + end) / 2
        else:
            under = (left - NARROWEST <= x) & (x <= right + NARROWEST)
            shares, places = under / under.sum(), np.full(len(under), x)
        wrenches = np.zeros((self.count, 3))
        np.add.at(wrenches, self.stones, -value * np.column_stack([0 * shares, shares, shares * places]))
        return Applied(wrenches, xy(x, level), None, xy(0, -value))

    def _tops(self, x: Array) -> Array:
        """The top of the stone at each x, or of the joint if x lies in one."""
        stone, joint = _highest(self.masonry, x), _highest(self.jointed, x)
        return floats(np.where(joint - stone > self.gap, joint, np.where(np.isnan(stone), joint, stone)))


def _highest(shape: BaseGeometry, x: Array) -> Array:
    """The highest y of a shape at each x, and NaN where it has none."""
    _, bottom, _, top = np.nan_to_num(shape.bounds)
    plumbs = shapely.linestrings(np.stack([xy(x, bottom - 1), xy(x, top + 1)], axis=1))
    return floats(shapely.bounds(shapely.intersection(shape, plumbs))[:, 3])
