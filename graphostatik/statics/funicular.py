"""The funicular polygon, and the resultants that it locates."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.geometry.plane import Array, cross, floats, meet, norm, running
from graphostatik.statics.forces import Force, ForcePolygon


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
        """Where a string, produced if need be, crosses a line."""
        return meet(self.anchors[string], self.rays[string], point, direction)

    def resultant(self, first: int = 0, last: int = -1) -> Force:
        """The resultant of the forces between two strings, which acts where these meet."""
        vector = self.polygon.corners[last] - self.polygon.corners[first]
        return Force(self.crossing(first, self.anchors[last], self.rays[last]), vector)

    @property
    def residual(self) -> float:
        """The worst moment that any string leaves unbalanced, as a share of the greatest ray times the extent."""
        drawn = cross(self.anchors, self.rays)
        balanced = drawn[0] + running(floats([force.moment for force in self.polygon.forces]))
        extent = max(float(np.abs([force.point for force in self.polygon.forces]).max()), 1e-300)
        return float(np.abs(drawn - balanced).max() / (norm(self.rays).max() * extent))


def funicular(polygon: ForcePolygon, pole: Array, through: Array, string: int = 0) -> Funicular:
    """Draw the funicular of a pole, starting with one string through a given point.

    >>> weights = ForcePolygon([Force(floats([x, 0]), floats([0, -10])) for x in (1, 3)])
    >>> funicular(weights, pole=floats([-10, -10]), through=floats([0, 0])).vertices.tolist()
    [[1.0, 1.0], [3.0, 1.0]]
    """
    forces, rays = polygon.forces, polygon.corners - pole
    vertices = np.empty((len(forces), 2))
    for order, shift in ((range(string, len(forces)), 0), (range(string - 1, -1, -1), 1)):
        point = through
        for i in order:
            point = vertices[i] = meet(point, rays[i + shift], forces[i].point, forces[i].direction)
    return Funicular(polygon, pole, vertices)


def trial_funicular(polygon: ForcePolygon, pole: Array, below: float) -> Funicular:
    """A funicular of a trial pole, drawn out of the way, under the level `below` if its forces run that way."""
    first = polygon.forces[0]
    start = first.point
    trial = funicular(polygon, pole, start)
    if first.direction[1] < -0.5:
        probe = funicular(polygon, pole, start + first.direction)
        sinking = trial.vertices[:, 1] - probe.vertices[:, 1]
        if sinking.min() > 0.2:
            return funicular(polygon, pole, start + first.direction * ((trial.vertices[:, 1] - below) / sinking).max())
    return trial
