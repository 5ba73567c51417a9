"""The areas that untidy line work encloses. A `gap` is a share of the size of it all."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from graphostatik.errors import DegenerateError
from graphostatik.geometry.plane import Array, angle_between, area, cross, dot, floats, norm

GAP = 2e-3  # the widest that is closed
GENTLE = np.radians(50)  # a curve turns by less from one facet to the next
MOST_LINES, MOST_CROSSINGS = 20_000, 50_000


def _gap_width(curves: Sequence[Array], gap: float) -> float:
    """The widest gap that is closed, as a length. It is kept so small that no stone or joint vanishes into it."""
    sizes = [float(np.ptp(curve, axis=0).max()) for curve in curves]
    if len(curves) > MOST_LINES:
        raise DegenerateError(f"it holds more than {MOST_LINES} lines")
    return max(min(gap * float(np.ptp(np.vstack(curves), axis=0).max()), 0.2 * float(np.median(sizes))), 1e-12)


def merged_points(points: Array, reach: float) -> Array:
    """Each point, moved onto the first one within reach."""
    cells: dict[tuple[int, int], list[Array]] = {}
    merged = []
    for point, (i, j) in zip(points, np.floor(points / max(reach, 1e-12)).astype(np.int64).tolist(), strict=True):
        near = (other for a in (i - 1, i, i + 1) for b in (j - 1, j, j + 1) for other in cells.get((a, b), ()))
        merged.append(next((other for other in near if norm(other - point) <= reach), point))
        if merged[-1] is point:
            cells.setdefault((i, j), []).append(point)
    return floats(merged)


def _without_repeats(shapes: Sequence[Any], width: float) -> list[Any]:
    """The shapes without those that repeat an earlier one."""
    marks = merged_points(floats([shape.centroid.coords[0] for shape in shapes]).reshape(-1, 2), width)
    groups: dict[bytes, list[Any]] = {}
    for mark, shape in zip(marks, shapes, strict=True):
        alike = groups.setdefault(mark.tobytes(), [])
        if not any(
            np.abs(floats(other.bounds) - shape.bounds).max() < width and abs(other.length - shape.length) < 4 * width
            for other in alike[:50]
        ):
            alike.append(shape)
    return [shape for group in groups.values() for shape in group]


def closed_outlines(curves: Sequence[Array], gap: float) -> tuple[list[shapely.Polygon], int]:
    """The curves that close by themselves, and the number of the others."""
    width = _gap_width(curves, gap)
    closed = [area(curve) for curve in curves if len(curve) > 3 and norm(curve[0] - curve[-1]) <= width]
    whole = [max(shapely.get_parts(surface), key=lambda part: part.area) for surface in closed if not surface.is_empty]
    return _without_repeats(whole, width), len(curves) - len(closed)


def faces(curves: Sequence[Array], gap: float) -> tuple[list[shapely.Polygon], int]:
    """All enclosed areas but slivers, and the number of lines that bound none."""
    width = _gap_width(curves, gap)
    drawn = [shapely.LineString(curve) for curve in curves if np.ptp(curve, axis=0).any()]
    curves = [shapely.get_coordinates(line) for line in _without_repeats(drawn, width / 2)]
    if not curves:
        return [], 0
    curves = _with_ends_merged(curves, width)
    lines = [shapely.LineString(curve) for curve in curves]
    tree = shapely.STRtree(lines)
    sample = lines[:2000:10]
    if sum(len(tree.query(line, "intersects")) for line in sample) * len(lines) > MOST_CROSSINGS * len(sample) * 4:
        raise DegenerateError(f"its lines cross more than {MOST_CROSSINGS} times")
    tips, counts = np.unique(np.vstack([curve[[0, -1]] for curve in curves]), axis=0, return_counts=True)
    bridges = []
    for tip in shapely.points(tips[counts == 1]):  # an end that stops just short of a line
        for other in (lines[i] for i in tree.query(tip, "dwithin", width)):
            start, foot = shapely.get_coordinates(shapely.shortest_line(tip, other))
            if (start != foot).any():
                bridges.append(shapely.LineString([start, foot + (foot - start) / norm(foot - start) * width * 1e-3]))
    noded = shapely.get_parts(shapely.union_all([*lines, *bridges], grid_size=width * 1e-6))
    found = [face for face in shapely.get_parts(shapely.polygonize(noded)) if face.area > width * face.length / 2]
    rims = shapely.STRtree([face.boundary for face in found])
    on_a_rim = rims.query(shapely.line_interpolate_point(lines, 0.47, normalized=True), "dwithin", width)[0]
    return found, len(lines) - len(np.unique(on_a_rim))


def joined(curves: Sequence[Array], reach: float) -> list[Array]:
    """The curves, joined wherever just two of them end within reach of each other."""
    curves = [curve for curve in curves[:MOST_LINES] if np.ptp(curve, axis=0).any()]
    if not curves:
        return []
    lines = shapely.MultiLineString(_with_ends_merged(curves, reach))
    return [shapely.get_coordinates(line) for line in shapely.get_parts(shapely.line_merge(lines))]


def arched_stretches(curves: Sequence[Array], width: float) -> Iterator[Array]:
    """The stretches between corners that bulge upwards, and are at least so wide."""
    for run in joined(curves, width / 100):
        chords = np.diff(run, axis=0)
        turns = np.abs(angle_between(chords[:-1], chords[1:]))
        for start, end in pairwise([0, *(np.flatnonzero(turns > GENTLE) + 1), len(run) - 1]):
            stretch, chord = run[start : end + 1], run[end] - run[start]
            bulge = (cross(chord, stretch - run[start]) * np.sign(chord[0])).max()
            if abs(chord[0]) > max(width, 0.3 * norm(chord)) and bulge > 0.015 * dot(chord, chord):
                yield stretch


def _with_ends_merged(curves: Sequence[Array], reach: float) -> list[Array]:
    ends = merged_points(floats([curve[[0, -1]] for curve in curves]).reshape(-1, 2), reach).reshape(-1, 2, 2)
    return [_pulled(curve, pair) for curve, pair in zip(curves, ends, strict=True)]


def _pulled(curve: Array, ends: Array) -> Array:
    """The curve with its ends moved to `ends`, and the points between in proportion, so that no hook arises."""
    lengths = np.append(0, np.cumsum(norm(np.diff(curve, axis=0))))[:, None]
    moved = curve + (ends[0] - curve[0]) * (1 - lengths / lengths[-1]) + (ends[1] - curve[-1]) * lengths / lengths[-1]
    return np.vstack([ends[0], moved[1:-1], ends[1]])
