"""The plane in which line work in space lies, and the ways to look at it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphostatik.errors import DegenerateError
from graphostatik.geometry.plane import Array, floats

FLAT = 2e-3  # how far a point may lie off the plane, as a share of the drawing's size
X, Y, Z = np.eye(3)


class DrawingPlane(NamedTuple):
    """A plane whose `axes` are the rows to the right and upwards; the second lies under the world's axis `up`.

    It stands at an `angle` to the x-y plane, in degrees. Lines on several `levels` of z are seen from above.
    """

    axes: Array
    up: str = "y"
    angle: float = 0.0
    levels: bool = False

    def flat(self, points: Array) -> Array:
        return points @ self.axes.T


def planes_of(curves: Sequence[Array]) -> list[DrawingPlane]:
    """The planes in which the curves may be seen, the likelier first: in a leaning one, z or y may point upwards."""
    points = np.vstack(curves)
    size, spread = float(np.ptp(points, axis=0).max()), points - points.mean(axis=0)
    if np.ptp(points[:, 2]) <= FLAT * size:
        return [DrawingPlane(floats([X, Y]))]
    normal = np.linalg.eigh(spread.T @ spread)[1][:, 0]
    if (off := float(np.ptp(spread @ normal))) > 2 * FLAT * size:
        if all(np.ptp(curve[:, 2]) <= 1e-6 * size for curve in curves):
            return [DrawingPlane(floats([X, Y]), levels=True)]
        raise DegenerateError(f"its lines lie in no single plane, but {off:.3g} m deep; draw one plane section")
    angle = math.degrees(math.acos(min(abs(normal[2]), 1)))
    planes = [
        DrawingPlane(_axes(normal, up), name, angle) for name, up in (("z", Z), ("y", Y)) if abs(normal @ up) < 0.9999
    ]
    return planes if angle > 45 else planes[::-1]


def _axes(normal: Array, up: Array) -> Array:
    """A plane's two axes. To the right is the way in which the coordinate that changes most along that axis grows."""
    right = np.cross(up, normal)
    right /= np.linalg.norm(right) * np.sign(right[np.argmax(np.abs(right).round(6))])
    upwards = up - (up @ normal) * normal
    return floats([right, upwards / np.linalg.norm(upwards)])
