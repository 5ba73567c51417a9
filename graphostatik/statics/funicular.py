"""The funicular polygon, and the resultants that it locates."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.geometry.plane import Array, floats, meet
from graphostatik.statics.elements import Line, Point
from graphostatik.statics.forces import Force, ForcePolygon
from graphostatik.statics.load_line import LoadLine, load_line
from graphostatik.statics.record import Record

STEEP = 0.5  # a force runs downwards if its direction falls by more than this
FOLLOWS = 0.2  # a funicular can be lowered if each vertex sinks by this share of the first one's way


@dataclass(frozen=True, eq=False)
class Funicular:
    """Strings parallel to the rays from `pole`. Strings i and i + 1 meet on force i, at `vertices[i]`.

    Ray i runs from the pole to corner i. It is the force that all before string i exerts on all after it.
    """

    polygon: ForcePolygon
    pole: Array
    vertices: Array

    @cached_property
    def rays(self) -> Array:
        return self.polygon.corners - self.pole

    @cached_property
    def anchors(self) -> Array:
        """A point of each string."""
        return np.vstack([self.vertices[:1], self.vertices])

    @property
    def geometry(self) -> BaseGeometry:
        """The polygon from the first force to the last."""
        return shapely.LineString(self.vertices) if len(self.vertices) > 1 else shapely.Point(self.vertices[0])

    def crossing(self, string: int, point: Array, direction: Array) -> Array:
        """The point where a string, produced if need be, crosses a line."""
        return meet(self.anchors[string], self.rays[string], point, direction)

    def resultant(self, first: int = 0, last: int = -1) -> Force:
        """The resultant of the forces between two strings, which acts where these meet."""
        vector = self.polygon.corners[last] - self.polygon.corners[first]
        return Force(self.crossing(first, self.anchors[last], self.rays[last]), vector)


@dataclass(frozen=True, eq=False)
class DrawnFunicular(Funicular):
    """A funicular with the elements of the record from which its numbers are read.

    Once joints have been laid across it, `piercings` holds the point of each string on its joint, or None.
    """

    polygon: LoadLine
    pole_point: Point
    ray_lines: tuple[Line, ...]
    string_lines: tuple[Line, ...]
    vertex_points: tuple[Point, ...]
    piercings: tuple[Point | None, ...] = ()

    @property
    def record(self) -> Record:
        return self.polygon.record

    def locate(self, first: int, last: int) -> Line:
        """Draw the resultant of the forces between two strings: through their meeting point, parallel to their sum."""
        record, corners = self.record, self.polygon.points
        meeting = record.meet(self.string_lines[first], self.string_lines[last], role="point")
        return record.parallel(record.join(corners[first], corners[last], role="resultant"), meeting, role="resultant")


def draw_rays(loads: LoadLine, pole: Point) -> tuple[Line, ...]:
    return tuple(loads.record.join(pole, corner, role="ray") for corner in loads.points)


def draw_strings(
    loads: LoadLine, pole: Point, rays: Sequence[Line], known: Mapping[int, Point], start: int
) -> DrawnFunicular:
    """Draw the strings from number `start` to both ends, each parallel to its ray.

    A string passes through its point in `known`, as the first must, or else through the vertex drawn before it.
    """
    record, count = loads.record, len(loads.actions)
    strings = {start: record.parallel(rays[start], known[start], role="string")}
    vertices: dict[int, Point] = {}
    onwards = [(i, i + 1) for i in range(start, count)]
    backwards = [(i, i - 1) for i in range(start, 0, -1)]
    for drawn, following in onwards + backwards:
        force = min(drawn, following)
        vertices[force] = record.meet(strings[drawn], loads.actions[force], role="vertex")
        strings[following] = record.parallel(rays[following], known.get(following, vertices[force]), role="string")
    return DrawnFunicular(
        polygon=loads,
        pole=pole.array,
        vertices=floats([vertices[i].at for i in range(count)]),
        pole_point=pole,
        ray_lines=tuple(rays),
        string_lines=tuple(strings[i] for i in range(count + 1)),
        vertex_points=tuple(vertices[i] for i in range(count)),
    )


def draw_funicular(loads: LoadLine, pole: Point, through: Point, string: int = 0) -> DrawnFunicular:
    """The rays of a pole, and their strings, of which one passes through a point."""
    return draw_strings(loads, pole, draw_rays(loads, pole), {string: through}, string)


def draw_chosen(loads: LoadLine, pole: Array, through: Array, string: int = 0) -> DrawnFunicular:
    """The funicular of a pole and a point that are freely chosen, and so count as given."""
    record = loads.record
    return draw_funicular(
        loads, record.point(pole, diagram="force", role="pole"), record.point(through, role="point"), string
    )


def funicular(polygon: ForcePolygon, pole: Array, through: Array, string: int = 0) -> DrawnFunicular:
    """Draw the funicular of a pole on a new record, starting with one string through a given point.

    >>> weights = ForcePolygon([Force(floats([x, 0]), floats([0, -10])) for x in (1, 3)])
    >>> funicular(weights, pole=floats([-10, -10]), through=floats([0, 0])).vertices.tolist()
    [[1.0, 1.0], [3.0, 1.0]]
    """
    loads = load_line(polygon)
    loads.record.step("strings")
    return draw_chosen(loads, pole, through, string)


def start_under(polygon: ForcePolygon, pole: Array, level: float) -> Array:
    """The start for a trial funicular that lies out of the way: under a level, if its forces run downwards.

    This only chooses a place on the sheet. It follows the vertices from two starts, and records nothing.
    """
    first = polygon.forces[0]
    if first.direction[1] >= -STEEP:
        return first.point
    vertex, lower = first.point, first.point + first.direction
    heights, sinking = [vertex[1]], [vertex[1] - lower[1]]
    for force, ray in zip(polygon.forces[1:], polygon.corners[1:-1] - pole, strict=True):
        direction = force.direction
        vertex, lower = meet(vertex, ray, force.point, direction), meet(lower, ray, force.point, direction)
        heights.append(vertex[1])
        sinking.append(vertex[1] - lower[1])
    if min(sinking) <= FOLLOWS:
        return first.point
    return floats(first.point + first.direction * ((floats(heights) - level) / sinking).max())
