"""The whole bay seen from above one corner, with the slices of the quarter that is drawn."""

from itertools import pairwise, product

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.drawing.sheet import DrawingContext, Panel
from graphostatik.drawing.view import BELOW, View
from graphostatik.geometry.plane import Array, floats, surfaces, xy
from graphostatik.kinds.cross_vault.quarter import Quarter

TURN, TILT = np.radians(32), np.radians(36)
WIDE, HIGH = 62.0, 50.0  # mm at most
FACETS, MOST_STRIPS = 10, 10


def axonometry(quarter: Quarter, context: DrawingContext) -> Panel:
    """A view of the intrados, drawn strip by strip from the front. What one hides is cut from those behind it."""
    (a, b), count = quarter.sides, min(quarter.slices, MOST_STRIPS)
    strips = []
    for web, sign_x, sign_y in product((0, 1), (1, -1), (1, -1)):
        for number, (near, far) in enumerate(pairwise(np.linspace(0, 1, count + 1))):
            across = np.linspace(0, 1, FACETS + 1)
            edges = []
            for edge in (near, far):
                along = np.minimum(far * np.sin(across * np.pi / 2), edge)
                plan = xy(along, edge)[:, :: 1 - 2 * web] * (sign_x * a, sign_y * b)
                edges.append(np.column_stack([plan, quarter.webs[0].intrados(along * a)]))
            is_picked = (sign_x, sign_y) == (1, -1) and number % 2 == (count - 1) % 2
            strips.append((_seen(floats(edges)), "picked" if is_picked else "shaded" if web else "facet"))
    points = np.concatenate([seen[..., :2].reshape(-1, 2) for seen, _ in strips])
    scale = float((xy(WIDE, HIGH) / np.ptp(points, axis=0)).min())
    view = View(room=(2, 3, 2, 1), step="lamellae")
    covered: BaseGeometry = shapely.Polygon()
    for seen, role in sorted(strips, key=lambda one: round(float(one[0][..., 2].mean()), 9)):
        one, other = scale * seen[..., :2]
        quads = shapely.multipoints(np.stack([one[:-1], one[1:], other[1:], other[:-1]], axis=1))
        outline = shapely.union_all(shapely.buffer(shapely.convex_hull(quads), 0.01, quad_segs=1), grid_size=0.01)
        view.surface(role, surfaces(outline).difference(covered, grid_size=0.01).simplify(0.02))
        covered = surfaces(covered.union(surfaces(outline), grid_size=0.01))
    corners = scale * _seen(floats([(-a, -b, 0), (a, -b, 0), (a, b, 0)]))[:, :2]
    view.line("limit", corners)
    for name, (start, end) in zip("xy", pairwise(corners), strict=True):
        view.label(name, (start + end) / 2, BELOW)
    return Panel("axonometry", context.say("what-was-cut"), view, worth=2.5)


def _seen(points: Array) -> Array:
    """Across the page, up it, and away from the eye, in plan."""
    x, y, z = np.moveaxis(points, -1, 0)
    away = y * np.cos(TURN) - x * np.sin(TURN)
    return np.stack([x * np.cos(TURN) + y * np.sin(TURN), away * np.sin(TILT) + z * np.cos(TILT), away], axis=-1)
