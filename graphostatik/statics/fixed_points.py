"""The funicular through three points, by fixed points on the polar axes (Barkhausen, art. 146).

All funiculars through two of the points send their third side through one fixed point on the line that joins the two.
"""

from dataclasses import dataclass

import numpy as np

from graphostatik.geometry.plane import Array, cross, floats, meet, norm
from graphostatik.statics.forces import Force, ForcePolygon
from graphostatik.statics.funicular import Funicular, funicular, trial_funicular


@dataclass(frozen=True, eq=False)
class Axis:
    """Any funicular from `start` through the middle point: its `corners` on the near force, the whole resultant and
    the far force. Its third side cuts the axis in `image`. For parallel forces all this is drawn in projection, and
    `fixed` is the point of the true axis over the image.
    """

    start: Array
    corners: Array
    image: Array
    fixed: Array


@dataclass(frozen=True, eq=False)
class FixedPoints:
    """`forces` are the resultants P, R and Q that the `trial` funicular locates; `images` project the `points`."""

    points: Array
    strings: tuple[int, int, int]
    trial: Funicular
    forces: tuple[Force, Force, Force]
    images: Array
    axes: tuple[Axis, Axis]
    funicular: Funicular


def by_fixed_points(polygon: ForcePolygon, points: Array, strings: tuple[int, int, int], below: float) -> FixedPoints:
    """The projection is drawn at the level `below`, and the trial funicular under it."""
    first, middle, last = strings
    reach = float(norm(points[2] - points[0]))
    trial = trial_funicular(polygon, polygon.trial_pole(distance=0.9), below - 0.07 * reach)
    left, whole, right = trial.resultant(first, middle), trial.resultant(first, last), trial.resultant(middle, last)
    images = points
    if abs(cross(left.direction, right.direction)) < 1e-9:
        images = meet(points, whole.direction, floats([0, below]), floats([1, 0]))
    chosen = meet(whole.point, whole.direction, images[0], images[2] - images[0]) - 0.13 * reach * whole.direction

    def axis(end: int, near: Force, far: Force) -> Axis:
        start = images[end]
        u = meet(start, chosen - start, near.point, near.direction)
        v = meet(u, images[1] - u, far.point, far.direction)
        image = meet(v, chosen - v, start, images[1] - start)
        fixed = image if images is points else meet(image, whole.direction, points[end], points[1] - points[end])
        return Axis(start, np.array([u, chosen, v]), image, fixed)

    axes = axis(0, left, right), axis(2, right, left)
    pole = meet(polygon.corners[first], axes[1].fixed - points[0], polygon.corners[last], axes[0].fixed - points[2])
    return FixedPoints(
        points, strings, trial, (left, whole, right), images, axes, funicular(polygon, pole, points[0], first)
    )
