"""The areas that untidy line work encloses. A `gap` is a share of the size of it all."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from graphostatik.errors import DegenerateError
from graphostatik.geometry.plane import Array, area, floats, norm

MOST_LINES, MOST_CROSSINGS = 20_000, 50_000


def _width(curves: Sequence[Array], gap: float) -> float:
    """Stones and their joints must not vanish into it."""
    sizes = [float(np.ptp(curve, axis=0).max()) for curve in curves]
    if len(curves) > MOST_LINES:
        raise DegenerateError(f"it holds more than {MOST_LINES} lines")
    return max(min(gap * float(np.ptp(np.vstack(curves), axis=0).max()), 0.2 * float(np.median(sizes))), 1e-12)


def merged_points(points: Array, reach: float) -> Array:
    """Each point, moved onto the first one within reach."""
    cells: dict[tuple[int, int], list[Array]] = {}
    merged = []
    for point, (i, j) in zip(points, np.floor(points / max(reach, 1e-12)).astype(np.int64).tolist(), strict=True):
        near = (own for a in (i - 1, i, i + 1) for b in (j - 1, j, j + 1) for own in cells.get((a, b), ()))
        merged.append(next((own for own in near if norm(own - point) <= reach), point))
        if merged[-1] is point:
            cells.setdefault((i, j), []).append(point)
    return floats(merged)


def _single(shapes: Sequence[Any], width: float) -> list[Any]:
    """Without those that repeat an earlier one."""
    marks = merged_points(floats([own.centroid.coords[0] for own in shapes]).reshape(-1, 2), width)
    groups: dict[bytes, list[Any]] = {}
    for mark, shape in zip(marks, shapes, strict=True):
        alike = groups.setdefault(mark.tobytes(), [])
        if not any(
            np.abs(floats(own.bounds) - shape.bounds).max() < width and abs(own.length - shape.length) < 4 * width
            for own in alike[:50]
        ):
            alike.append(shape)
    return [shape for group in groups.values() for shape in group]


def closed_outlines(curves: Sequence[Array], gap: float) -> tuple[list[shapely.Polygon], int]:
    """The curves that close by themselves, and the number of the others."""
    width = _width(curves, gap)
    closed = [area(curve) for curve in curves if len(curve) > 3 and norm(curve[0] - curve[-1]) <= width]
    whole = [max(shapely.get_parts(own), key=lambda part: part.area) for own in closed if not own.is_empty]
    return _single(whole, width), len(curves) - len(closed)


def faces(curves: Sequence[Array], gap: float) -> tuple[list[shapely.Polygon], int]:
    """All enclosed areas but slivers, and the number of lines that bound none."""
    width = _width(curves, gap)
    curves = [
        shapely.get_coordinates(own)
        for own in _single([shapely.LineString(c) for c in curves if np.ptp(c, axis=0).any()], width / 2)
    ]
    if not curves:
        return [], 0
    ends = merged_points(floats([curve[[0, -1]] for curve in curves]).reshape(-1, 2), width).reshape(-1, 2, 2)
    lines = [shapely.LineString(_pulled(curve, own)) for curve, own in zip(curves, ends, strict=True)]
    tree = shapely.STRtree(lines)
    if (
        sum(len(tree.query(line, "intersects")) for line in lines[:2000:10]) * len(lines)
        > MOST_CROSSINGS * len(lines[:2000:10]) * 4
    ):
        raise DegenerateError(f"its lines cross more than {MOST_CROSSINGS} times")
    tips, counts = np.unique(ends.reshape(-1, 2), axis=0, return_counts=True)
    bridges = []
    for tip in shapely.points(tips[counts == 1]):  # an end that stops just short of a line
        for other in (lines[i] for i in tree.query(tip, "dwithin", width)):
            start, foot = shapely.get_coordinates(shapely.shortest_line(tip, other))
            if (start != foot).any():
                bridges.append(shapely.LineString([start, foot + (foot - start) / norm(foot - start) * width * 1e-3]))
    noded = shapely.get_parts(shapely.union_all([*lines, *bridges], grid_size=width * 1e-6))
    found = [own for own in shapely.get_parts(shapely.polygonize(noded)) if own.area > width * own.length / 2]
    rims = shapely.union_all([own.boundary for own in found]).buffer(width, quad_segs=1) if found else shapely.Polygon()
    shapely.prepare(rims)
    return found, int((~shapely.intersects(rims, shapely.line_interpolate_point(lines, 0.47, normalized=True))).sum())


def _pulled(curve: Array, ends: Array) -> Array:
    """With its ends moved there, and the points between in proportion, so that no hook arises."""
    lengths = np.append(0, np.cumsum(norm(np.diff(curve, axis=0))))[:, None]
    moved = curve + (ends[0] - curve[0]) * (1 - lengths / lengths[-1]) + (ends[1] - curve[-1]) * lengths / lengths[-1]
    return np.vstack([ends[0], moved[1:-1], ends[1]])
