"""The funicular through three given points, by superposition of two loaded halves (Göstl 4.1.1.1)."""

from dataclasses import dataclass

import numpy as np

from graphostatik.geometry.plane import Array, cross, floats, meet, norm
from graphostatik.statics.forces import Force, ForcePolygon
from graphostatik.statics.funicular import Funicular, funicular, trial_funicular


@dataclass(frozen=True, eq=False)
class Half:
    """A three-hinged frame with one half loaded, in the order in which it is drawn.

    The `trial` funicular, whose string 0 is string `first` of the whole, locates the `resultant`. The reaction
    of the unloaded half runs through both its hinges and crosses the resultant at `meeting`; the other reaction
    must pass there too. Their parallels in the force polygon meet at `apex`.
    """

    first: int
    trial: Funicular
    resultant: Force
    meeting: Array
    apex: Array


@dataclass(frozen=True, eq=False)
class ThreePoints:
    """The `funicular` whose `strings` pass through `points`. A half without load is None."""

    points: Array
    strings: tuple[int, int, int]
    left: Half | None
    right: Half | None
    funicular: Funicular

    @property
    def residual(self) -> float:
        """How far the strings miss their points, as a share of the distance between the outer two."""
        rays, anchors = self.funicular.rays[list(self.strings)], self.funicular.anchors[list(self.strings)]
        miss = np.abs(cross(self.points - anchors, rays)) / np.maximum(norm(rays), 1e-300)
        return max(float(miss.max() / norm(self.points[2] - self.points[0])), self.funicular.residual)


def through_three_points(
    polygon: ForcePolygon, points: Array, strings: tuple[int, int, int], below: float | None = None
) -> ThreePoints:
    """Construct the funicular whose three `strings` pass through three `points`. Forces may be inclined.

    The trial funiculars are drawn under the level `below`.
    """
    a, c, b = points
    first, middle, last = strings
    level = float(points[:, 1].min()) if below is None else below
    left = _half(polygon, first, middle, (a, c, b), polygon.corners[[first, middle]], level)
    right = _half(polygon, middle, last, (b, c, a), polygon.corners[[last, middle]], level)
    crown = polygon.corners[middle]
    pole = crown + sum(half.apex - crown for half in (left, right) if half)
    return ThreePoints(points, strings, left, right, funicular(polygon, floats(pole), a, first))


def _half(
    polygon: ForcePolygon, first: int, last: int, hinges: tuple[Array, Array, Array], corners: Array, below: float
) -> Half | None:
    own, crown, far = hinges
    part = ForcePolygon(polygon.forces[first:last])
    if not any(force.size for force in part.forces):
        return None
    trial = trial_funicular(part, part.trial_pole(), below)
    resultant = trial.resultant()
    meeting = meet(far, crown - far, resultant.point, resultant.vector)
    return Half(first, trial, resultant, meeting, meet(corners[0], meeting - own, corners[1], crown - far))
