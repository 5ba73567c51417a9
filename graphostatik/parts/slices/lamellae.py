"""A half arch in few lamellae, and its construction: the pole moves out by each level force that joins the thrust."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphostatik.errors import DegenerateError
from graphostatik.geometry.plane import Array, floats, norm, xy
from graphostatik.masonry.joints import JointForces
from graphostatik.presentation.telling import Teller
from graphostatik.statics.construction import Construction
from graphostatik.statics.elements import Line, Point
from graphostatik.statics.record import HIDDEN

SLIGHT = 1e-7  # a force below this share of the greatest is none


class Board(NamedTuple):
    """What was constructed. Ray i runs from pole i to corner i, and its string pierces joint i.

    Strings i and i + 1 meet at vertex i. A ray without length has no string.
    """

    poles: Array
    corners: Array
    vertices: Array
    piercings: Array


@dataclass(frozen=True, eq=False)
class Lamellae:
    """The lamellae between the `joints` of a line, with this `share` of its forces."""

    line: JointForces
    joints: Sequence[int]
    share: float = 1.0

    @cached_property
    def wrenches(self) -> Array:
        return floats(self.share * self.line.wrenches[list(self.joints)])

    @cached_property
    def _loads(self) -> Array:
        return floats(self.share * np.diff(self.line.member.loads[list(self.joints)], axis=0))

    @property
    def weights(self) -> Array:
        return floats(-self._loads[:, 1])

    @cached_property
    def pushes(self) -> Array:
        """The level force that each adds to the thrust."""
        pushes = np.diff(self.wrenches[:, 0])
        return floats(np.where(np.abs(pushes) > self._slight, pushes, 0))

    @cached_property
    def points(self) -> Array:
        """The point where each one's weight and push meet. Without a push, it is at the height of its middle."""
        centre, rows = self.line.member.joints.centre, np.array(self.joints)
        moments = np.diff(self.wrenches[:, 2]) - self._loads[:, 2]
        x = -self._loads[:, 2] / self.weights
        middles = np.interp(x, np.maximum.accumulate(centre[:, 0]), centre[:, 1]).clip(
            *np.sort([centre[rows[1:], 1], centre[rows[:-1], 1]], axis=0)
        )
        return xy(x, np.where(self.pushes, -moments / np.where(self.pushes, self.pushes, 1), middles))

    @property
    def _slight(self) -> float:
        return SLIGHT * float(norm(self.wrenches).max())

    @property
    def starts_idle(self) -> bool:
        return bool(norm(self.wrenches[0]) <= self._slight)

    def construct(self, tell: Teller, pushed_by: str) -> Board:
        """Construct the line. `pushed_by` names the step in which the level forces are laid off."""
        c, row = tell.c, self.line.member.joints
        tell.step("weights")
        points = [c.point(point, role=HIDDEN, free=False) for point in self.points]
        weights = [
            c.force(point, (0, -weight), f"G_{number}", turns=False)
            for number, (point, weight) in enumerate(zip(points, self.weights.tolist(), strict=True), 1)
        ]
        thrust, top = self.wrenches[0, :2].tolist()
        tell.step("load-line")
        corners = c.force_polygon(weights, (0, top)).corners
        tell.step(pushed_by)
        poles = [c.point((-thrust, 0), diagram="force", role="pole")]
        level = c.at_angle(poles[0], 0, role=HIDDEN)
        for push in self.pushes.tolist():
            poles.append(c.lay_off(level, poles[-1], length=-push, role="pole"))
        first = int(self.starts_idle)
        rays = {i: c.join(poles[i], corners[i], str(i), role="ray") for i in range(first, len(poles))}
        tell.step("slice-strings")
        start = points[0] if first else c.point(self.line.points[self.joints[0]])
        strings, vertices = {first: c.parallel(rays[first], start, str(first), role="string")}, [start] * first
        for i in range(first, len(points)):
            tip = c.lay_off(level, corners[i + 1], length=float(self.pushes[i]), role=HIDDEN)
            both = c.parallel(c.join(corners[i], tip, role=HIDDEN), points[i], role=HIDDEN)
            vertices.append(_meeting(c, strings[i], both) or points[i])
            strings[i + 1] = c.parallel(rays[i + 1], vertices[-1], str(i + 1), role="string")
        tell.step("thrust-line")
        piercings = np.full((len(poles), 2), np.nan)
        for i, string in strings.items():
            joint = c.join(row.inner[self.joints[i]], row.outer[self.joints[i]])
            if point := _meeting(c, string, joint, "point"):
                piercings[i] = point.array
        return Board(_places(poles), _places(corners), _places(vertices), piercings)

    @cached_property
    def board(self) -> Board:
        return self.construct(Teller(Construction(), None), "")

    @property
    def closing_error(self) -> float:
        """The greatest distance between the construction's points and the search's, over the arch's size."""
        apart = norm(self.board.piercings - self.line.points[list(self.joints)])
        return float(np.nan_to_num(apart).max() / self.line.member.joints.size)


def _places(points: Sequence[Point]) -> Array:
    return floats([point.array for point in points])


def _meeting(c: Construction, one: Line, other: Line, role: str = HIDDEN) -> Point | None:
    try:
        return c.meet(one, other, role=role)
    except DegenerateError:
        return None
