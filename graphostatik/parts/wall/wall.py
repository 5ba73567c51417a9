"""The wall under one springing of a single arch: its shape, its weight, and the thickness that it needs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from graphostatik.assessment.situation import EARTH, part_of_the_dead_load
from graphostatik.errors import ModelError
from graphostatik.geometry.plane import area, cross, root, surfaces, xy
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.ring.side import Side
from graphostatik.parts.wall.building import Springing, wall_under
from graphostatik.parts.wall.outline import Steps, corners
from graphostatik.parts.wall.pier import CoursedWall, EarthLoad, PierLine, Platform, Seat, Thrust, face
from graphostatik.parts.wall.table import OneAbutment
from graphostatik.parts.wall.upper import whole_band
from graphostatik.statics.forces import Force

THICKEST = 100  # no wall is sought beyond this many times the ring's size
MOST_TRIES = 4  # of thickening a wall for its courses and for its base in turn


@dataclass(frozen=True, eq=False)
class AbutmentWall:
    """One abutment under one loading. A tie may pull at `tie_level`."""

    table: OneAbutment
    loading: Loading
    side: Side
    tie_level: float | None = None

    @property
    def foot(self) -> float:
        """The x of its inner face."""
        return 0.0 if self.side is Side.LEFT else self.loading.vault.model.arch.span

    @property
    def seat(self) -> Seat:
        return Springing(self.loading, self.side).seat

    @property
    def end_of_extrados(self) -> float:
        """The level at which the extrados ends, in m."""
        return float(self.loading.vault.ring.outer[self.side.joint, 1])

    @property
    def top(self) -> float:
        return self.end_of_extrados if self.table.top is None else max(self.end_of_extrados, self.table.top)

    @property
    def least(self) -> float:
        """The thickness that the ring needs to stand on."""
        vault = self.loading.vault
        return max(self.side.sign * (vault.layers.extent[self.side.joint] - self.foot), 1e-3 * vault.ring.size)

    def pier(self, thickness: Steps) -> CoursedWall:
        table, base, outwards = self.table, -self.table.height, self.side.sign
        levels, depths = corners(thickness, base, self.top)
        if depths[-1] < self.least * (1 - 1e-9):
            raise ModelError(
                (
                    f"{table.key}.thickness",
                    f"must be at least {self.least:.4g} m up to the top, for the ring to stand on",
                )
            )
        back, inner = xy(self.foot + outwards * depths, levels), face(self.loading.vault, self.side, base, self.top)
        body = area(np.vstack([inner, back[::-1]]))
        parts = [(body, table.unit_weight or self.loading.vault.model.arch.unit_weight)]
        if facing := table.facing:
            skin = area(np.vstack([back, back[::-1] - (outwards * facing.thickness, 0)]))
            skin = skin.intersection(shapely.box(-1e4, base, 1e4, self.top if facing.top is None else facing.top))
            parts = [
                (surfaces(body.difference(skin)), parts[0][1]),
                (surfaces(body.intersection(skin)), facing.unit_weight),
            ]
        left, right = sorted((float(back[-1, 0]), float(inner[-1, 0])))
        wall = wall_under([Springing(self.loading, self.side)], table, parts, Platform(left, right, self.top))
        ties = [] if self.tie_level is None else [self.tie_level]
        return replace(wall, ties=ties, earth=self._earth(float(back[0, 0])))

    def _earth(self, x: float) -> EarthLoad | None:
        """K (q + γ z), level and towards the arch, from the wall's top or the ground's surface down."""
        if not (earth := self.table.earth):
            return None
        top, width = min(earth.top, self.top), self.loading.vault.model.arch.width
        times = -self.side.sign * earth.coefficient * width * part_of_the_dead_load(self.loading.factors, EARTH)
        return EarthLoad(
            x, top, times * (earth.surcharge + earth.unit_weight * (earth.top - top)), times * earth.unit_weight
        )

    def thickness_for(self, thrusts: Sequence[Thrust], share: float) -> float | None:
        """The least plain thickness that keeps the base resultant in the central `share`, and the line in the courses.

        Where no thickness keeps it in the courses, as under a line that has left the ring, the base alone decides.
        """
        forces = [thrust.force for thrust in thrusts]

        def beyond_the_courses(thickness: float) -> float:
            return min(whole_band(PierLine(self.pier(thickness), thrusts)), THICKEST) - 1

        first = thickness = self._for_the_base(forces, share, self.least)
        for _ in range(MOST_TRIES):
            if thickness is None or beyond_the_courses(thickness) <= 1e-7:
                break
            thicker = self._first_root(beyond_the_courses, thickness)
            thickness = None if thicker is None else self._for_the_base(forces, share, thicker)
        return thickness or first

    def thickness_against_overturning(self, forces: Sequence[Force], share: float = 1.0) -> float | None:
        """The least plain thickness that keeps the base resultant from leaving the central `share` outwards."""
        return self._first_root(self._excess(forces, share, self.side.sign), self.least)

    def _for_the_base(self, forces: Sequence[Force], share: float, start: float) -> float | None:
        """The thickness for the base. A thrust drives the resultant outwards; with a tie, the ring draws it inwards."""
        for towards in (self.side.sign, -self.side.sign):
            if (excess := self._excess(forces, share, towards))(start) > 0:
                return self._first_root(excess, start)
        return start

    def _excess(self, forces: Sequence[Force], share: float, towards: int) -> Callable[[float], float]:
        """The moment about one edge of the base's central `share`, for a thickness; positive if it tips over it."""

        def moment(thickness: float) -> float:
            pier = self.pier(thickness)
            total = Force.of([*forces, pier.total_weight, *pier.earth_thrusts], xy(0, 0))
            edge = xy(self.foot + thickness * (self.side.sign + towards * share) / 2, -self.table.height)
            return float(-towards * cross(total.point - edge, total.vector))

        return moment

    def _first_root(self, excess: Callable[[float], float], start: float) -> float | None:
        if excess(start) <= 0:
            return start
        while excess(1.5 * start) > 0:
            if (start := 1.5 * start) > THICKEST * self.loading.vault.ring.size:
                return None
        return root(excess, start, 1.5 * start, 1e-10)
