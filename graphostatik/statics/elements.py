"""What a construction is made of: points and lines, each of which knows how it came about."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely

from graphostatik.geometry.plane import Array
from graphostatik.statics.forces import Force

Pair = tuple[float, float]
Diagram = Literal["form", "force"]  # in metres, and in kN
Operation = Literal["given point", "given force", "join", "parallel", "perpendicular", "meet", "lay off"]


@dataclass(frozen=True, eq=False, slots=True, repr=False)
class Element:
    """Entry number `index` of a record: the result of an `operation` on the earlier elements `made_from`.

    `step` names the stage of the drawing to which it belongs, and `role` what it stands for, such as "ray".
    """

    index: int
    operation: Operation
    made_from: tuple["Element", ...]
    diagram: Diagram
    step: str
    role: str

    def __repr__(self) -> str:
        sources = ", ".join(str(source.index) for source in self.made_from)
        return f"<{self.index}: {self.role} = {self.operation}({sources})>"


@dataclass(frozen=True, eq=False, slots=True, repr=False)
class Point(Element):
    at: Pair

    @property
    def array(self) -> Array:
        return np.array(self.at)

    @property
    def geometry(self) -> shapely.Point:
        return shapely.Point(self.at)


@dataclass(frozen=True, eq=False, slots=True, repr=False)
class Line(Element):
    """An endless line `through` a point, which carries a `vector` along it.

    That is a given force itself, or the stretch between the points of a join. A parallel takes it over, so that a
    string carries the force of its ray.
    """

    through: Pair
    vector: Pair

    @property
    def direction(self) -> Pair:
        """Of any length. A force of no size counts as a weight."""
        if self.operation == "given force" and self.vector == (0, 0):
            return 0.0, -1.0
        return self.vector

    @property
    def force(self) -> Force:
        """Its vector, acting along it."""
        return Force(np.array(self.through), np.array(self.vector))

    @property
    def geometry(self) -> shapely.LineString:
        """A join from point to point; of any other line, one unit of length from its point."""
        (x, y), (dx, dy) = self.through, self.direction
        length = math.hypot(dx, dy)
        if self.operation != "join" and length:
            dx, dy = dx / length, dy / length
        return shapely.LineString([(x, y), (x + dx, y + dy)])
