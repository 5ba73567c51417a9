"""Measured points that are not on the face of the vault: on its walls, or on its other face."""

import math
from typing import NamedTuple

import numpy as np
import shapely

from graphostatik.geometry.plane import Array, Indices, dot, floats, norm, unit, xy
from graphostatik.geometry.smoothing import in_order

# Lengths are shares of the span.
SCATTER = 0.002  # of the points on a wall
LEAN = 0.06  # the slope by which a wall may be out of plumb
LOWEST_WALL, LOWEST_STILT = 0.012, 0.025
THINNEST = 0.008  # of a ring whose two faces are told apart
LEAST_KINK = math.radians(15)  # between a wall and the ring that springs from it


class Wall(NamedTuple):
    """The `points` under a `springing`, by their places. If it is `stilted`, the ring runs into it without a kink."""

    points: Indices
    springing: Array
    stilted: bool


class _Circle(NamedTuple):
    """a (x² + y²) + b · (x, y) + c = 0, with a gradient of 1 on it. With a = 0 it is straight.

    `misfit` is the greatest distance of the points that it was fitted to.
    """

    a: float
    b: Array
    c: float
    misfit: float = 0.0

    @staticmethod
    def through(points: Array) -> "_Circle":
        terms = np.column_stack([dot(points, points), points, np.ones(len(points))])
        a, bx, by, c = np.linalg.eigh(terms.T @ terms)[1][:, 0]
        gradient = math.sqrt(max(bx**2 + by**2 - 4 * a * c, 1e-18))
        circle = _Circle(a / gradient, xy(bx, by) / gradient, c / gradient)
        return circle._replace(misfit=float(np.abs(circle.distance(points)).max()))

    @property
    def curvature(self) -> float:
        return 2 * abs(self.a)

    @property
    def centre_level(self) -> float | None:
        return float(-self.b[1] / (2 * self.a)) if self.curvature > 0.2 else None

    def distance(self, points: Array) -> Array:
        """Nearly, for points near it."""
        return floats(self.a * dot(points, points) + points @ self.b + self.c)


def wall_under(points: Array, side: int) -> Wall | None:
    """The plumb run of points with which the left (−1) or the right (1) side ends, if it is no part of the curve."""
    span = float(np.ptp(points[:, 0]))
    inward = ((side * points[:, 0]).max() - side * points[:, 0]) / span
    near = np.flatnonzero(inward < 0.1)
    upwards = near[np.argsort(points[near, 1])]
    run = upwards[: _in_plumb((points[upwards] - points[upwards[0]]) / span)]
    origin = points[run[-1]]
    wall, ring = (points[run] - origin) / span, np.delete((points - origin) / span, run, axis=0)
    ring = ring[np.delete(inward, run) < 0.6]
    if -wall[0, 1] < LOWEST_WALL or len(ring) < 3:
        return None
    circle = _circle_at_the_start(ring[np.argsort(norm(ring))])
    springing, stilted = _corner(circle, wall), False
    if springing is None:
        springing, stilted = _upright_tangent(circle, wall), True
    if springing is None or not (under := wall[:, 1] < springing[1] - 3 * SCATTER).any():
        return None
    return Wall(run[under], origin + span * springing, stilted)


def _in_plumb(points: Array) -> int:
    """How many of these points, which rise from the origin, lie on one upright line."""
    x, y = points.T
    count = np.arange(1, len(points) + 1)
    mean_x, mean_y = np.cumsum(x) / count, np.cumsum(y) / count
    moment, spread = np.cumsum(x * y) - count * mean_x * mean_y, np.cumsum(y * y) - count * mean_y**2
    # Each is held against the line that fits those under it, and may stray further the less sure that line is.
    lean, ahead = (moment / np.maximum(spread, 1e-12)).clip(-LEAN, LEAN)[:-1], y[1:] - mean_y[:-1]
    doubt = np.minimum(SCATTER / 2 / np.sqrt(np.maximum(spread[:-1], 1e-12)), LEAN)
    on_it = np.abs(x[1:] - mean_x[:-1] - lean * ahead) <= SCATTER + doubt * ahead
    return 1 + int(np.logical_and.accumulate(on_it & (np.abs(x[1:]) <= SCATTER + LEAN * y[1:])).sum())


def _circle_at_the_start(ring: Array) -> _Circle:
    """Through as many of the first points as one circle fits."""
    counts = [max(4, int(np.sum(norm(ring) < reach))) for reach in (0.6, 0.35, 0.2)]
    circles = [_Circle.through(ring[:count]) for count in counts]
    return next(circle for circle in circles if circle.misfit <= max(SCATTER / 2, 1.5 * circles[-1].misfit))


def _upright_tangent(circle: _Circle, wall: Array) -> Array | None:
    """Where the circle is upright, if the wall goes on straight from there while the circle would turn inwards."""
    if (level := circle.centre_level) is None or level - wall[0, 1] < LOWEST_STILT:
        return None
    curl = (level - wall[0, 1]) ** 2 * circle.curvature / 2
    if abs(circle.distance(wall[:1])[0]) < max(curl / 2, 2.5 * circle.misfit, SCATTER / 2):
        return None
    return xy(np.interp(level, wall[:, 1], wall[:, 0]), level)


def _corner(circle: _Circle, wall: Array) -> Array | None:
    """Where the circle meets the line of the wall, if it does so at an angle."""
    way = unit(wall[-1] - wall[0])
    roots = np.roots([circle.a, float(circle.b @ way), circle.c])  # the wall's highest point is the origin
    crossings = [float(root.real) for root in roots if not root.imag]
    if not crossings:
        return None
    corner = min(crossings, key=abs) * way
    sine = abs(float((2 * circle.a * corner + circle.b) @ way))
    return corner if sine > math.sin(LEAST_KINK) and norm(corner) < 0.3 else None


def between_two_faces(points: Array) -> float | None:
    """If the points lie by turns on an upper and a lower face, about how far apart those are."""
    size = float(np.ptp(points, axis=0).max())
    points = points[:: 1 + len(points) // 2000]
    under = xy(points[[np.argmin(points[:, 0]), np.argmax(points[:, 0])], 0], points[:, 1].min() - 10 * size)
    rim = shapely.MultiPoint(np.vstack([points, under])).convex_hull.boundary
    depth = floats(shapely.distance(shapely.points(points[in_order(points)]), rim))
    apart = float(np.quantile(depth, 0.9))
    upper, lower = depth < 0.2 * apart, depth > 0.5 * apart
    changes = np.count_nonzero(np.diff(lower[upper | lower]))
    clear = np.mean(upper | lower) > 0.85 and min(upper.sum(), lower.sum()) >= 3 and changes >= 6
    return float(np.median(depth[lower])) if clear and apart > max(THINNEST * size, 0.025) else None
