"""Common cross-sections. Each one's bounding box starts at the origin; a web is upright and a flange level."""

import numpy as np
import shapely

from graphostatik.geometry.plane import Array, xy

SIDES = 720  # tangents to a circle; they add 6e-6 to its area


def rectangle(width: float, depth: float) -> shapely.Polygon:
    return shapely.box(0, 0, width, depth)


def circle(diameter: float) -> shapely.Polygon:
    return shapely.Polygon(diameter / 2 + _around_circle(diameter / 2))


def tube(diameter: float, wall: float) -> shapely.Polygon:
    return shapely.Polygon(circle(diameter).exterior, [diameter / 2 + _around_circle(diameter / 2 - wall)])


def tee(width: float, depth: float, web: float, flange: float) -> shapely.Polygon:
    return _joined(width, depth, web, flange, across=0.5, up=1)


def angle(width: float, depth: float, web: float, flange: float) -> shapely.Polygon:
    return _joined(width, depth, web, flange, across=0, up=0)


def cross(width: float, depth: float, web: float, flange: float) -> shapely.Polygon:
    return _joined(width, depth, web, flange, across=0.5, up=0.5)


def _joined(width: float, depth: float, web: float, flange: float, across: float, up: float) -> shapely.Polygon:
    """A web joined to a flange. It stands `across` the flange, which lies `up` the web, each as a share of its room."""
    left, right = across * (width - web), width - (1 - across) * (width - web)
    bottom, top = up * (depth - flange), depth - (1 - up) * (depth - flange)
    whole = shapely.box(left, 0, right, depth).union(shapely.box(0, bottom, width, top))
    return shapely.Polygon(shapely.get_coordinates(whole.simplify(0)))


def _around_circle(radius: float) -> Array:
    angles = (2 * np.arange(SIDES) + 1) * np.pi / SIDES
    return xy(np.cos(angles), np.sin(angles)) * (radius / float(np.cos(np.pi / SIDES)))
