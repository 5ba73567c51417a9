"""All loads on a building of stones, summed from the input for the audit. It knows no stone that they act on."""

from collections.abc import Sequence
from typing import NamedTuple

from shapely.geometry.base import BaseGeometry

from graphostatik.assessment.situation import Situation
from graphostatik.geometry.plane import Array, floats
from graphostatik.masonry.structure import wrench
from graphostatik.parts.ring.weighing import weight_of
from graphostatik.parts.stones.cutting import Stone
from graphostatik.parts.stones.model import BlockLoad


class StoneLedger(NamedTuple):
    """The `stones` that move, the `fills` with their weights in kN/m² of the section, and the tables of the `loads`."""

    stones: Sequence[Stone]
    fills: Sequence[tuple[BaseGeometry, float]] = ()
    loads: Sequence[BlockLoad] = ()

    def under(self, situation: Situation) -> Array:
        """The wrench of each weight and load."""
        bodies = [*((stone.polygon, stone.unit_weight * stone.width) for stone in self.stones), *self.fills]
        rows = [situation.factors.get("dead", 0) * weight_of(*body) for body in bodies]
        axes = {part.load: "xy".index(part.axis) for part in situation.parts if part.span is None}
        for number, load in enumerate(self.loads, 1):
            start, end = floats(load.at), floats(load.to or load.at)
            vector = situation.factors.get(load.case, 0) * floats(load.vector)
            covered = situation.covered(number, load.case)
            rows += [wrench((start + end) / 2, vector)] if covered is None else []
            for stretch in covered or ():
                first, last = (floats(stretch) - start[axes[number]]) / (end - start)[axes[number]]
                rows.append(wrench(start + (first + last) / 2 * (end - start), abs(last - first) * vector))
        return floats(rows)
