"""All loads on a building of stones, summed from the input for the audit. It knows no stone that they act on."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry
from shapely.geometry.polygon import orient

from graphostatik.assessment.situation import AXLES, Situation
from graphostatik.geometry.contacts import closed
from graphostatik.geometry.plane import Array, distinct, floats, xy
from graphostatik.masonry.structure import wrench
from graphostatik.parts.ring.ledger import level_load
from graphostatik.parts.ring.weighing import weight_of
from graphostatik.parts.stones.cover import FillBody
from graphostatik.parts.stones.cutting import HAIR, Stone
from graphostatik.parts.stones.model import BlockLoad
from graphostatik.parts.train.table import MovingLoad

FAR = 1e5  # m


@dataclass(frozen=True, eq=False)
class StoneLedger:
    """The `stones` that move, the `fills` with their weights in kN/m² of the section, and the tables of the loads.

    No axle of the `train` falls through a joint that is narrower than `gap`. `earth` holds the wrenches of the
    earth pressure.
    """

    stones: Sequence[Stone]
    fills: Sequence[tuple[BaseGeometry, float]] = ()
    loads: Sequence[BlockLoad] = ()
    train: MovingLoad | None = None
    gap: float = 0.0
    earth: Sequence[Array] = ()

    def under(self, situation: Situation) -> Array:
        """The wrench of each weight and load."""
        bodies = [*((stone.polygon, stone.unit_weight * stone.width) for stone in self.stones), *self.fills]
        rows = [situation.factors.get("dead", 0) * weight_of(*body) for body in bodies]
        rows += [situation.factors.get("dead", 0) * pressure for pressure in self.earth]
        axes = {part.load: "xy".index(part.axis) for part in situation.parts if part.span is None}
        for number, load in enumerate(self.loads, 1):
            start, end = floats(load.at), floats(load.to or load.at)
            vector = situation.factors.get(load.case, 0) * floats(load.vector)
            covered = situation.covered(number, load.case)
            rows += [wrench((start + end) / 2, vector)] if covered is None else []
            for stretch in covered or ():
                first, last = (floats(stretch) - start[axes[number]]) / (end - start)[axes[number]]
                rows.append(wrench(start + (first + last) / 2 * (end - start), abs(last - first) * vector))
        if self.train and situation.position is not None:
            for distance, value in self.train.axles:
                weight = situation.factors.get(AXLES, 0) * value
                rows += self._axle(situation.position - distance, weight, self.train.spread_angle)
        return floats(rows)

    @cached_property
    def _plan(self) -> BaseGeometry:
        """Strips, 1 m high, over all x at which there is masonry."""
        left, _, right, _ = shapely.bounds([stone.polygon for stone in self.stones]).T
        return closed(np.asarray(shapely.box(left, 0, right, 1)), self.gap)

    def _axle(self, x: float, weight: float, spread_angle: float) -> list[Array]:
        """The wrenches of the parts of an axle that land over the masonry."""
        if not self._plan.intersects(plumb := shapely.LineString([(x, -FAR), (x, FAR)])):
            return []
        bodies = [stone.polygon for stone in self.stones], [shapely.Polygon(), *(fill for fill, _ in self.fills)]
        stone, fill = (np.fmax.reduce(shapely.bounds(shapely.intersection(some, plumb))[:, 3]) for some in bodies)
        aside = (fill - stone if fill > stone else 0.0) * math.tan(math.radians(spread_angle))
        if aside < HAIR:
            return [wrench(xy(x, 0), xy(0, -weight))]
        landing = self._plan & shapely.box(x - aside, 0, x + aside, 1)
        return [weight_of(landing, weight / (2 * aside))]


def on_the_faces(fill: FillBody) -> Array:
    """The wrench of a fill's pressure at a coefficient of 1, summed round its outline but for what the ground holds."""
    total = np.zeros(3)
    for piece in shapely.get_parts(fill.surface):
        for outline in shapely.get_rings(orient(piece)):
            for start, end in pairwise(shapely.get_coordinates(outline)):
                outwards = int(np.sign(end[1] - start[1]))
                for low, high in pairwise(distinct(fill.levels.clip(*sorted([start[1], end[1]])))):
                    middle = start + (end - start) * ((low + high) / 2 - start[1]) / (end[1] - start[1])
                    if not fill.stones[fill.holder(middle, outwards).stone].fixed:
                        total += outwards * fill.weight * level_load(low, high, fill.top - low, fill.top - high)
    return total
