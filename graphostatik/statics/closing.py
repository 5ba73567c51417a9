"""Closing lines of a funicular: they give a beam's reactions, and a cable's pole."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from graphostatik.errors import DegenerateError
from graphostatik.geometry.plane import Array, floats
from graphostatik.statics.construction import Construction, Strings
from graphostatik.statics.elements import Line, Point
from graphostatik.statics.forces import ForcePolygon
from graphostatik.statics.funicular import Funicular
from graphostatik.statics.record import HIDDEN


@dataclass(frozen=True, eq=False)
class Closing:
    """The `corners` of a funicular's closing line. A parallel to each side `cuts` the load line."""

    funicular: Funicular
    corners: Array
    cuts: Array

    @staticmethod
    def read(strings: Strings, corners: Sequence[Point], cuts: Sequence[Point]) -> "Closing":
        return Closing(as_drawn(strings), floats([c.at for c in corners]), floats([c.at for c in cuts]).reshape(-1, 2))

    @property
    def reactions(self) -> Array:
        """The reaction at each corner, in kN, positive upwards."""
        return -np.diff([0, *self.cuts[:, 1], self.funicular.polygon.corners[-1, 1]])


def as_drawn(strings: Strings) -> Funicular:
    """The numbers of a funicular whose force polygon starts at the origin."""
    polygon = ForcePolygon([force.force for force in strings.rays.polygon.forces])
    return Funicular(polygon, strings.rays.pole.array, floats([vertex.at for vertex in strings.vertices]))


def through_the_hinges(
    c: Construction, verticals: Sequence[Line], ends: tuple[Point, Point], hinges: Sequence[Point]
) -> list[Point]:
    """The corners of a closing line that bends only on the supports' `verticals`, and passes through the `hinges`.

    Each side is drawn once two of its points are known.
    """
    places = [vertical.through[0] for vertical in verticals]
    corners = {0: ends[0], len(places) - 1: ends[1]}
    open_sides = set(range(len(places) - 1))

    def known(side: int) -> list[Point]:
        own = [hinge for hinge in hinges if places[side] <= hinge.at[0] <= places[side + 1]]
        points = [*(corners[i] for i in (side, side + 1) if i in corners), *own]
        return list({round(point.at[0], 9): point for point in points}.values())

    while open_sides:
        side = next((i for i in sorted(open_sides) if len(known(i)) == 2), None)
        if side is None:
            raise DegenerateError("the beam is unstable: its hinges leave a part of it free to move")
        first, second = known(side)
        line = c.join(first, second, role=HIDDEN)
        corners |= {i: c.meet(line, verticals[i]) for i in (side, side + 1) if i not in corners}
        open_sides.remove(side)
    return [corners[i] for i in range(len(places))]
