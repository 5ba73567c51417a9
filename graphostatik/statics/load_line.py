"""The force polygon, laid off on the record of a construction."""

from dataclasses import dataclass
from functools import cached_property

from graphostatik.geometry.plane import Array, floats
from graphostatik.statics.elements import Line, Point
from graphostatik.statics.forces import ForcePolygon
from graphostatik.statics.record import Record


@dataclass(frozen=True, eq=False)
class LoadLine(ForcePolygon):
    """A force polygon on a `record`: the `actions` in the form diagram, and the `points` that are its corners."""

    record: Record
    actions: tuple[Line, ...]
    points: tuple[Point, ...]

    @cached_property
    def corners(self) -> Array:
        return floats([point.at for point in self.points])

    def part(self, first: int, last: int) -> "LoadLine":
        """The forces between two corners, where they lie."""
        return LoadLine(self.forces[first:last], self.record, self.actions[first:last], self.points[first : last + 1])


def load_line(polygon: ForcePolygon) -> LoadLine:
    """Begin a new record: take the forces as given, and lay them off tip to tail."""
    record = Record()
    record.step("weights")
    actions = tuple(record.force(force.point.tolist(), force.vector.tolist()) for force in polygon.forces)
    record.step("load-line")
    points = [record.point(polygon.corners[0], diagram="force", role="corner")]
    for action in actions:
        points.append(record.lay_off(action, points[-1], role="corner"))
    return LoadLine(polygon.forces, record, actions, tuple(points))
