"""An abutment of several rings as stones: the wall of a single ring, cut into its courses."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import ArrayLike

from graphostatik.errors import ModelError
from graphostatik.geometry.plane import Array, Indices, distinct, floats, surfaces, xy
from graphostatik.masonry.assembly.assembly import Assembly
from graphostatik.masonry.structure import Part
from graphostatik.parts.ring.side import Side
from graphostatik.parts.stones.cutting import GROUND, HAIR, Stone
from graphostatik.parts.wall.outline import Steps, corners
from graphostatik.parts.wall.pier import CoursedWall
from graphostatik.parts.wall.wall import AbutmentWall

COURSES = 20  # over a wall's height, and further ones at its steps
THINNEST = 0.02  # the height of a course, as a share of the ring's thickness
SLAB = 0.03  # the depth of the ground that is drawn, as a share of the ring's size


@dataclass(frozen=True, eq=False)
class StoneAbutment:
    """A `wall` of this `thickness`. Its courses are the stones from the number `first` on, from the base up."""

    wall: AbutmentWall
    thickness: Steps
    first: int

    @property
    def side(self) -> Side:
        return self.wall.side

    @property
    def part(self) -> Part:
        return Part("abutment", self.side.value, support=True)

    @cached_property
    def pier(self) -> CoursedWall:
        return self.wall.pier(self.thickness)

    @cached_property
    def beds(self) -> Array:
        """The levels between its courses, with its base and its top. None cuts the skewback.

        Of two levels that lie too close for a course, the upper is kept, so that no course gets a broader foot.
        """
        wall, base, top = self.wall, self.pier.base, self.wall.top
        low, high = wall.seat.low, wall.end_of_extrados
        if corners(self.thickness, high, top)[1].max() < wall.least + HAIR:  # nothing stands beside the ring
            top = high
        thinnest, marks = THINNEST * float(wall.loading.vault.ring.depth.min()), [base, top]
        if high + wall.table.height < thinnest:
            raise ModelError(
                (f"{wall.table.key}.height", "with several rings, the wall must reach under its springing")
            )
        for level in sorted([low, high, *corners(self.thickness, base, top)[0], *self.pier.ties], reverse=True):
            if base < level < top and not low < level < high and np.abs(floats(marks) - level).min() > thinnest:
                marks.append(level)
        height = (top - base) / COURSES
        beds = distinct(*(np.linspace(a, b, math.ceil((b - a) / height) + 1) for a, b in pairwise(sorted(marks))))
        return floats([bed for bed in beds if bed in marks or not low < bed < high])

    @cached_property
    def stones(self) -> list[Stone]:
        """Its courses. A horseshoe stands on a wedge that rises inwards, and is one with the course beneath it."""
        wall, table, (left, _, right, top) = self.wall, self.wall.table, self.pier.geometry.bounds
        ring = wall.loading.vault.ring
        (inner_x, _), (outer_x, level) = ring.inner[self.side.joint], ring.outer[self.side.joint]
        under_the_ring = shapely.box(outer_x, level, inner_x, top + 1)
        wedge, body = surfaces(self.pier.geometry & under_the_ring), self.pier.geometry - under_the_ring
        courses = [body & shapely.box(left, a, right, b) for a, b in pairwise(self.beds)]
        courses[int(self.stones_at(level)) - self.first] |= wedge
        return [
            Stone(
                max(shapely.get_parts(surfaces(course)), key=lambda piece: piece.area),
                self.part,
                table.key,
                self.pier.unit_weights[0],
                self.pier.width,
                bearing=table.bearing,
                within=table.base_share,
                friction_angle=table.friction_angle,
            )
            for course in courses
        ]

    @property
    def ground(self) -> Stone:
        """The slab on which it stands. It never reaches the rings."""
        (left, right), base = self.pier.edges[-1], self.pier.base
        reach = SLAB * self.wall.loading.vault.ring.size
        inwards = min(reach, self.wall.seat.low - base)
        before, after = (reach, inwards) if self.side is Side.LEFT else (inwards, reach)
        slab = shapely.box(left - before, base - reach, right + after, base)
        return self.stones[0]._replace(polygon=slab, part=GROUND, fixed=True)

    @property
    def rows(self) -> slice:
        """The place of its courses among all stones."""
        return slice(self.first, self.first + len(self.stones))

    def base_in(self, assembly: Assembly) -> int:
        """The number of its contact with the ground."""
        return int(np.argmax((assembly.pairs == (self.first, assembly.ground)).all(axis=1)))

    def stones_at(self, levels: ArrayLike) -> Indices:
        """The number of the course at each level: on a bed the lower one, and above the top the highest."""
        return np.asarray(self.first + np.searchsorted(self.beds[1:-1], floats(levels)), np.intp)

    @property
    def anchor(self) -> tuple[int, Array]:
        """The stone and the point at which the tie pulls. At the foot of the springing joint, that is the skewback."""
        (level,), low, high = self.pier.ties, self.wall.seat.low, self.wall.end_of_extrados
        stone = int(self.stones_at((low + high) / 2 if level >= low else level))
        left, _, right, _ = self.stones[stone - self.first].polygon.bounds
        return stone, xy(left if self.side is Side.LEFT else right, level)

    @property
    def masses(self) -> Array:
        """What each course weighs beyond its own masonry, in kN, and that times the x and the y of its centroid.

        That is the difference that a facing makes, and on the highest course the fill and the wall's `load`.
        """
        pier, model, found = self.pier, self.wall.loading.vault.model, np.zeros((len(self.stones), 3))
        for (facing, _), unit_weight in zip(pier.parts[1:], pier.unit_weights[1:], strict=True):
            pieces = shapely.intersection([stone.polygon for stone in self.stones], facing)
            found += (unit_weight - pier.unit_weights[0]) * pier.width * floats(list(map(_moments, pieces)))
        found[-1] += sum(model.fill[layer].unit_weight * pier.width * _moments(fill) for layer, fill in pier.fills)
        found[-1] += pier.table.load * floats([1, (pier.top.left + pier.top.right) / 2, pier.top.level])
        return found

    @property
    def earth(self) -> Array:
        """The wrench of the earth on the back of each course."""
        return (
            -np.diff(self.pier.earth.above(self.beds), axis=0) if self.pier.earth else np.zeros((len(self.stones), 3))
        )


def _moments(surface: shapely.Geometry) -> Array:
    """The area of a surface, and that times the x and the y of its centroid."""
    size = float(shapely.area(surface))
    return size * floats([1, *shapely.get_coordinates(shapely.centroid(surface))[0]]) if size else np.zeros(3)
