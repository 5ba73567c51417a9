"""Points and lines in the plane: what a ruler and a set square do."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray
from shapely.geometry.base import BaseGeometry

from graphostatik.errors import DegenerateError

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
PARALLEL = 1e-10  # the sine of the angle up to which two lines do not meet


def floats(values: object) -> Array:
    return np.asarray(values, dtype=float)


def xy(x: ArrayLike, y: ArrayLike) -> Array:
    """Points from their coordinates, either of which may be one number for all."""
    points = np.empty((*np.broadcast(x, y).shape, 2))
    points[..., 0], points[..., 1] = x, y
    return points


def cross(a: Array, b: Array) -> Any:
    """The moment of `b` acting at `a`, anticlockwise."""
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def dot(a: Array, b: Array) -> Any:
    return a[..., 0] * b[..., 0] + a[..., 1] * b[..., 1]


def norm(a: Array) -> Any:
    return np.hypot(a[..., 0], a[..., 1])


def unit(a: Array) -> Array:
    """`a` at length one. The zero vector stays zero."""
    return floats(a / np.maximum(norm(a), 1e-300)[..., None])


def turned(a: Array) -> Array:
    """`a` turned a quarter anticlockwise."""
    return floats(a[..., ::-1] * (-1.0, 1.0))


def angle_between(a: Array, b: Array) -> Any:
    """The angle from `a` to `b` in radians, positive anticlockwise."""
    return np.arctan2(cross(a, b), dot(a, b))


def meet(point: Array, direction: Array, other: Array, other_direction: Array) -> Array:
    """The point where two lines cross, each given by a point and a direction.

    >>> meet(xy(0, 0), xy(1, 1), xy(4, 0), xy(0, 1)).tolist()
    [4.0, 4.0]
    """
    if point.ndim == direction.ndim == other.ndim == other_direction.ndim == 1:  # ten times as fast on plain numbers
        (x, y), (u, v), (p, q), (r, s) = point.tolist(), direction.tolist(), other.tolist(), other_direction.tolist()
        if abs(sine := u * s - v * r) > PARALLEL * math.hypot(u, v) * math.hypot(r, s):
            along = ((p - x) * s - (q - y) * r) / sine
            return np.array([x + u * along, y + v * along])
    sine = cross(direction, other_direction)
    if np.any(np.abs(sine) <= PARALLEL * norm(direction) * norm(other_direction)):
        raise DegenerateError("two lines of the construction are parallel")
    return floats(point + direction * np.asarray(cross(other - point, other_direction) / sine)[..., None])


def distinct(*groups: ArrayLike) -> NDArray[Any]:
    """The values of all groups, ascending and once each. np.unique would first load numpy.ma, which takes long."""
    values: NDArray[Any] = np.sort(np.concatenate([np.ravel(group) for group in groups]))
    return np.compress(np.append(True, values[1:] != values[:-1])[: len(values)], values)


def running(values: Array) -> Array:
    """Partial sums along the first axis, from zero."""
    return np.concatenate([np.zeros((1, *values.shape[1:])), np.cumsum(values, axis=0)])


def root(function: Callable[[float], float], low: float, high: float, tolerance: float = 1e-13) -> float:
    """The x at which `function` changes its sign between two bounds, by bisection to a share of their distance."""
    negative, width = function(low) < 0, abs(high - low)
    while abs(high - low) > tolerance * width and low != (middle := (low + high) / 2) != high:
        low, high = (middle, high) if (function(middle) < 0) == negative else (low, middle)
    return (low + high) / 2


def round_up(value: float) -> float:
    """The next number that is easy to multiply by.

    >>> round_up(43.0), round_up(0.12)
    (50.0, 0.15)
    """
    power = int(np.floor(np.log10(value)))
    return next(n for step in (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10) if (n := float(f"{step}e{power}")) >= value * 0.999)


def area(points: ArrayLike) -> BaseGeometry:
    """The surface inside an outline that may touch itself or run along itself."""
    polygon = shapely.Polygon(floats(points))
    return polygon if polygon.is_valid else surfaces(shapely.make_valid(polygon))


def surfaces(geometry: BaseGeometry) -> BaseGeometry:
    """The polygons of a geometry, without the stray points and lines that an intersection leaves."""
    parts = [p for p in shapely.get_parts(shapely.get_parts(geometry)) if p.geom_type == "Polygon" and p.area > 0]
    return parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts)


def finite(value: float) -> float | None:
    """The value as a float, or None if it is unbounded or undefined."""
    return float(value) if np.isfinite(value) else None
