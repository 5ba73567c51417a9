"""A wall as members of a structure: its runs of courses from the top down, cut wherever a ring enters."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphostatik.masonry.structure import Effect, Member, Node, Part
from graphostatik.parts.fill.on_walls import Pushes
from graphostatik.parts.wall.pier import CoursedWall, Platform
from graphostatik.parts.wall.upper import upper_wall

SMALL, SMALLEST = 0.05, 1e-4  # of the lightest course's load, and of the rings'


@dataclass(frozen=True, eq=False)
class UpperCourses(Member):
    """The courses above the springings, under the wall's `top`. They start free, so their `loads` are all there is."""

    top: Platform = field(kw_only=True)
    is_above_the_springing = True

    @cached_property
    def unit(self) -> float:
        """A small force, so that these light courses do not seem nearer to their limits than the rings are."""
        return max(SMALL * float(-self.loads[:, 1].max()), SMALLEST * self.carried)


class Shafts(NamedTuple):
    """The runs `under` the springings, the node on which each seat lies, and the courses above the springings."""

    under: list[Member]
    heads: list[Node]
    upper: UpperCourses | None

    @property
    def members(self) -> list[Member]:
        return [*self.under, *([self.upper] if self.upper else [])]

    def effects_of(self, pushes: Pushes) -> list[Effect]:
        """Where level forces enter the wall. Those above its top act through what rests on it."""
        found, handed = [], np.zeros(3)
        for member in [*([self.upper] if self.upper else []), *self.under]:
            above = pushes.above(member.joints.s)
            if member is not self.upper:
                assert member.start
                found.append(Effect(member.start, above[0] - handed))
                handed = above[0]
            found.append(Effect(member, np.diff(above, axis=0, prepend=handed[None])))
            handed = above[-1]
        return [effect for effect in found if effect.wrench.any()]


def shafts_of(wall: CoursedWall, part: Part, carried: float) -> Shafts:
    """The members of a wall, on which rings of about `carried` kN stand."""
    bearing = wall.levels[:, None] <= [seat.low for seat in wall.seats]
    runs = np.split(np.arange(len(wall.levels)), np.flatnonzero(np.diff(bearing.sum(axis=1))) + 1)
    upper = upper_wall(wall)
    above = [upper.dead_weight[-1] if upper else np.zeros(3), *(wall.dead_weight[run[-1]] for run in runs)]
    nodes = [Node(wall.dead_weight[run[0]] - before) for run, before in zip(runs, above, strict=False)]
    under = [
        replace(wall.courses(part, run, carried), start=start, end=end)
        for run, start, end in zip(runs, nodes, [*nodes[1:], None], strict=True)
    ]
    heads = [next(n for n, run in zip(nodes, runs, strict=True) if seat[run[0]]) for seat in bearing.T]
    if not upper:
        return Shafts(under, heads, None)
    own = upper.courses(part, np.arange(len(upper.levels)))
    courses = UpperCourses(part, own.joints, own.examined, own.material, upper.dead_weight, top=wall.top)
    return Shafts(under, heads, replace(courses, start=Node(), end=nodes[0], carried=carried))
