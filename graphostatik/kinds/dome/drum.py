"""The drum under a dome, as a lune of its own."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.errors import ModelError
from graphostatik.geometry.joint_row import JointRow
from graphostatik.geometry.plane import Array, area, floats, surfaces, xy
from graphostatik.kinds.dome.shell import Shell, revolved
from graphostatik.masonry.joints import LevelJoints
from graphostatik.masonry.structure import Member, Node, Part, downwards
from graphostatik.parts.wall.table import Drum

COURSES = 24
DRUM = Part("drum", support=True)
OVERHANG = 0.02  # the share of its thickness by which the dome's last joint may reach beyond it
NARROWEST_LEDGE = 0.02  # on which something may stand, as a share of the same


@dataclass(frozen=True, eq=False)
class DrumWall:
    """The drum under a shell. Its `head`, which lies above its first course, is one piece without openings."""

    shell: Shell
    table: Drum

    @cached_property
    def faces(self) -> tuple[float, float]:
        inner = float(self.shell.ring.inner[-1, 0])
        needed = float(self.shell.ring.outer[-1, 0]) - inner
        if needed > self.table.thickness * (1 + OVERHANG):
            raise ModelError(("drum.thickness", f"must be {needed:.3g} m at least, to take the dome's last joint"))
        return inner, inner + self.table.thickness

    @cached_property
    def levels(self) -> Array:
        """The levels of its courses, from the top down."""
        ring = self.shell.ring
        first = min(0.0, float(ring.inner[-1, 1]), float(ring.outer[-1, 1]))
        if first <= -self.table.height:
            raise ModelError(("drum.height", f"its base must lie below the dome's last joint, y = {first:.3g} m"))
        return np.linspace(first, -self.table.height, COURSES + 1)

    @cached_property
    def top(self) -> float:
        least = float(self.shell.ring.outer[-1, 1])
        if self.table.top is not None and self.table.top < least - 1e-3:
            raise ModelError(
                ("drum.top", f"must not lie below the end of the extrados, y = {round(least, 3) + 0.0:.3g} m")
            )
        top = max(least, self.table.top or least)
        if (self.table.load or top > least + 1e-3) and self.ledge < NARROWEST_LEDGE * self.table.thickness:
            cause = "the dome covers the drum's whole top; make the drum thicker, so that something can stand beside it"
            raise ModelError(("drum.load" if self.table.load else "drum.top", cause))
        return top

    @property
    def ledge(self) -> float:
        """The width that the dome leaves free of its top."""
        return max(self.faces[1] - float(self.shell.ring.outer[-1, 0]), 0)

    @cached_property
    def head(self) -> BaseGeometry:
        (inner, outer), ring = self.faces, self.shell.ring
        end = xy(min(ring.outer[-1, 0], outer), ring.outer[-1, 1])
        corners = [(inner, self.levels[0]), (outer, self.levels[0]), (outer, self.top), (end[0], self.top), end]
        return surfaces(area(np.vstack([ring.inner[-1], floats(corners)])) - self.shell.dense.geometry)

    @cached_property
    def geometry(self) -> BaseGeometry:
        return self.head | shapely.box(self.faces[0], self.levels[-1], self.faces[1], self.levels[0])

    @property
    def slenderness(self) -> float:
        """Its height over its thickness; or that of what stands beside the dome, if that is more."""
        beside = (self.top - float(self.shell.ring.outer[-1, 1])) / max(self.ledge, 1e-3)
        return max((self.top + self.table.height) / self.table.thickness, beside)

    @property
    def unit_weight(self) -> float:
        return self.table.unit_weight or self.shell.table.unit_weight

    @property
    def load_radius(self) -> float:
        """The middle of what the dome leaves free of its top."""
        return self.faces[1] - self.ledge / 2

    @cached_property
    def head_weight(self) -> Array:
        """The weight of its head with the load on it, in kN, and that times its radius."""
        return self._with_its_load(self.head)

    def _with_its_load(self, section: BaseGeometry) -> Array:
        total = self.table.load * xy(1, self.load_radius)
        for part in shapely.get_parts(section) if not section.is_empty else ():
            points = shapely.get_coordinates(shapely.geometry.polygon.orient(part).exterior)
            total = total + self.unit_weight * revolved(0 * points[1:], points[:-1], points[1:]).sum(axis=0)
        return floats(total)

    def beside_the_dome(self, dead: float) -> LevelJoints | None:
        """The lowest bed of what stands beside the dome, if anything does, under this factor on the dead load.

        Its faces are upright, so that bed is stressed most. No thrust reaches it, so it is the same in every state.
        """
        level, outer = float(self.shell.ring.outer[-1, 1]), self.faces[1]
        if not self.table.load and self.top <= level + 1e-3:
            return None
        weight, _ = self._with_its_load(surfaces(self.head & shapely.box(0, level, outer, self.top + 1)))
        material = self.shell.model.masonry.joints(math.tau * self.load_radius, self.table.friction_angle)
        middle, nothing = xy([self.load_radius], level), np.zeros(1)
        return LevelJoints(DRUM, material, middle, floats([self.ledge]), floats([dead * weight]), nothing, nothing)

    def member(self, dead: float, head: Node, carried: float) -> Member:
        (inner, outer), levels, masonry = self.faces, self.levels, self.shell.model.masonry
        solid = 1 - self.table.openings
        each_metre = self.unit_weight * solid * math.tau * xy((outer**2 - inner**2) / 2, (outer**3 - inner**3) / 3)
        material = masonry.joints(solid * math.pi * (inner + outer), self.table.friction_angle)
        joints = JointRow(levels, xy(inner, levels), xy(outer, levels))
        loads = dead * downwards(np.outer(levels[0] - levels, each_metre))
        return Member(DRUM, joints, np.arange(len(levels)), material, loads, start=head, carried=carried)
