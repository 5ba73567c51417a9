"""Measured points that are not on the face of the vault: on its walls, beside it, or on its other face.

Lengths are shares of the span, unless they are marked as m.
"""

import math
from typing import NamedTuple

import numpy as np
import shapely

from graphostatik.geometry.plane import Array, Indices, angle_between, dot, floats, norm, unit, xy
from graphostatik.geometry.smoothing import in_order

SCATTER, LEAST_SCATTER = 0.002, 0.009  # of the points on a face; the second in m
PLUMB, BATTERED = 0.06, 0.2  # the slopes by which a wall may lean; by the second only if three points show it
LOWEST_WALL, LOWEST_STILT = 0.012, 0.025
TIGHTEST = 0.48  # the radius of a ring that springs at an angle; a tighter curve is the haunch of a basket arch
LEAST_KINK, CLEAR_KINK = math.radians(10), math.radians(22)  # between a wall and the ring that springs from it
THINNEST = 0.008  # of a ring whose two faces are told apart


class UprightEnd(NamedTuple):
    """A wall under a `springing`: the indices of its `points`, the lowest first."""

    points: Indices
    springing: Array


class _Circle(NamedTuple):
    """The circle a (x² + y²) + b · (x, y) + c = 0, with a gradient of 1 on it. With a = 0 it is straight.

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

    def distance(self, points: Array) -> Array:
        """The points' distances from the circle, with a sign. They are approximate, and hold only near it."""
        return floats(self.a * dot(points, points) + points @ self.b + self.c)


class _End(NamedTuple):
    """The straight `run` of points with which one side ends, and the `circle` in which the face goes on from there.

    The run's points are the `wall`. They and the circle count from its highest one, the `origin`.
    """

    run: Indices
    wall: Array
    circle: _Circle
    origin: Array
    span: float

    @property
    def scatter(self) -> float:
        return _scatter(self.span)

    @property
    def lean(self) -> float:
        return abs(float(self.wall[0, 0] / self.wall[0, 1]))

    @property
    def bulge(self) -> float:
        """How far the run bulges over its chord. It needs three points or more."""
        x, y = self.wall.T
        return abs(float(np.linalg.lstsq(np.vander(y / y[0], 3), x, rcond=None)[0][0])) / 4

    @property
    def circle_bulge(self) -> float:
        """The bulge that the run would have if it were as curved as the circle."""
        return float(self.wall[0, 1] ** 2 * self.circle.curvature / 8)


def wall_at_an_angle(points: Array, side: int) -> UprightEnd | None:
    """The wall from which the ring springs with a clear kink, on the left (−1) or the right (1)."""
    end = _end(points, side)
    if end is None or end.circle.curvature > 1 / TIGHTEST:
        return None
    haunch = end.lean > PLUMB and len(end.run) > 2 and end.bulge > -end.wall[0, 1] / 50
    return None if haunch else _under_a_kink(end, CLEAR_KINK)


def wall_or_stilt(points: Array, side: int) -> int | None:
    """The lowest of some points that go on straight downwards, where the ring's own curve would turn inwards."""
    for end in filter(None, (_end(points, side), _end(points, side, PLUMB))):
        kinked = len(end.run) > 2 and end.lean < PLUMB / 2 and _under_a_kink(end, LEAST_KINK)
        if kinked or _too_straight(end) or _under_the_centre(end):
            return int(end.run[0])
    return None


def _under_a_kink(end: _End, least: float) -> UprightEnd | None:
    circle, way = end.circle, unit(end.wall[-1] - end.wall[0])
    crossings = [float(root.real) for root in np.roots([circle.a, float(circle.b @ way), circle.c]) if not root.imag]
    if not crossings:
        return None
    corner = min(crossings, key=abs) * way
    sine = abs(float((2 * circle.a * corner + circle.b) @ way))
    below = end.wall[:, 1] < corner[1] - 3 * end.scatter
    clear = sine > math.sin(least) and norm(corner) < 0.3 and below.any()
    return UprightEnd(end.run[below], end.origin + end.span * corner) if clear else None


def _too_straight(end: _End) -> bool:
    """Whether the run bulges far less than it would as a part of the ring."""
    return len(end.run) > 2 and end.lean < 2 * PLUMB and end.circle_bulge > max(1.5 * end.scatter, 3 * end.bulge)


def _under_the_centre(end: _End) -> bool:
    """Whether the run reaches down past the circle's centre, and does not follow the circle inwards."""
    circle, foot = end.circle, end.wall[0]
    if end.bulge > end.circle_bulge / 2 if len(end.run) > 2 else end.lean > PLUMB / 3:  # as the end of a tall ellipse
        return False
    if circle.curvature < 0.2 or (depth := float(-circle.b[1] / (2 * circle.a) - foot[1])) < LOWEST_STILT:
        return False
    curl, outside = depth**2 * circle.curvature / 2, abs(float(circle.distance(foot)))
    return outside > curl / 2 and min(curl, 1.5 * outside) > max(2.5 * circle.misfit, 0.75 * end.scatter)


def _scatter(span: float) -> float:
    return min(max(SCATTER, LEAST_SCATTER / span), 5 * SCATTER)


def _end(points: Array, side: int, steepest: float = BATTERED) -> _End | None:
    span = float(np.ptp(points[:, 0]))
    inward = ((side * points[:, 0]).max() - side * points[:, 0]) / span
    near = np.flatnonzero(inward < 0.15)
    upwards = near[np.argsort(points[near, 1])]
    battered, plumb = (
        _in_line((points[upwards] - points[upwards[0]]) / span, lean, _scatter(span)) for lean in (steepest, PLUMB)
    )
    run = upwards[: battered if battered >= 3 else plumb]
    origin = points[run[-1]]
    wall, ring = (points[run] - origin) / span, np.delete((points - origin) / span, run, axis=0)
    ring = ring[np.delete(inward, run) < 0.6]
    if -wall[0, 1] < max(LOWEST_WALL, 5 * _scatter(span)) or len(ring) < 3:
        return None
    ring = ring[np.argsort(norm(ring))]
    # Through as many of the first points as one circle fits.
    circles = [_Circle.through(ring[: max(4, int(np.sum(norm(ring) < reach)))]) for reach in (0.6, 0.35, 0.2)]
    fitting = (circle for circle in circles if circle.misfit <= max(0.8 * _scatter(span), 1.5 * circles[-1].misfit))
    return _End(run, wall, next(fitting), origin, span)


def _in_line(points: Array, lean: float, scatter: float) -> int:
    """How many of these points, which rise from the origin, lie on one line that leans by no more than this."""
    x, y = points.T
    count = np.arange(1, len(points) + 1)
    mean_x, mean_y = np.cumsum(x) / count, np.cumsum(y) / count
    moment, spread = np.cumsum(x * y) - count * mean_x * mean_y, np.cumsum(y * y) - count * mean_y**2
    # Each is held against the line that fits those under it, and may stray further the less sure that line is.
    slope, ahead = (moment / np.maximum(spread, 1e-12)).clip(-lean, lean)[:-1], y[1:] - mean_y[:-1]
    doubt = np.minimum(scatter / 2 / np.sqrt(np.maximum(spread[:-1], 1e-12)), lean)
    on_it = np.abs(x[1:] - mean_x[:-1] - slope * ahead) <= scatter + doubt * ahead
    return 1 + int(np.logical_and.accumulate(on_it & (np.abs(x[1:]) <= scatter + lean * y[1:])).sum())


def beyond_the_springing(points: Array) -> int | None:
    """The index of the first or last of points in their order, if it lies on a ledge, on the floor or far out."""
    span = float(np.ptp(points[:, 0]))
    for place, row, inwards in ((0, points, -1), (len(points) - 1, points[::-1], 1)):
        # Points well apart show the face's direction through the noise.
        kept = [row[0]]
        for point in row[1:]:
            kept += [point] if len(kept) < 5 and norm(point - kept[-1]) > max(0.03 * span, 0.06) else []
        if len(kept) < 5 or len(points) < 9:
            return None
        chords = np.diff(kept, axis=0)
        first, *others = inwards * angle_between(chords[:-1], chords[1:])
        lengths = norm(chords)
        turns_back = min(first, others[0]) < -math.radians(25)
        level = abs(chords[0, 1]) < 0.3 * lengths[0] and inwards * chords[0, 0] > 0
        on_the_curve = others[0] * lengths[:2].sum() / lengths[1:3].sum()  # the first turn, if it lay on that
        far_out = lengths[0] > max(3 * lengths[1:].max(), 0.2 * span) and abs(first - on_the_curve) > LEAST_KINK
        if turns_back or level or far_out:
            return place
    return None


def between_two_vaults(points: Array) -> bool:
    """Whether points in their order come down again between two crowns."""
    heights = points[:, 1]
    dip = np.minimum(np.maximum.accumulate(heights), np.maximum.accumulate(heights[::-1])[::-1]) - heights
    deep = dip > max(0.4 * np.ptp(heights), 0.03 * np.ptp(points[:, 0]))
    return bool(deep.any() and np.sum(dip > dip.max() / 4) > 2)


def between_two_faces(points: Array) -> float | None:
    """About how far apart two faces are, in m, if the points lie by turns on an upper and a lower one; else None."""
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
