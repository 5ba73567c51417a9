"""A ring, a section or a truss from the line work of a drawing."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import count, pairwise
from pathlib import Path
from typing import TypeVar

import numpy as np
import shapely

from graphostatik.errors import DegenerateError
from graphostatik.geometry.curves import Curve
from graphostatik.geometry.faces import closed_outlines, faces, merged_points
from graphostatik.geometry.plane import Array, norm
from graphostatik.geometry.stones import ring_of_stones
from graphostatik.geometry.tracing import ring_in_outline
from graphostatik.input.dxf import LineWork, abridged, line_work
from graphostatik.input.files import Unreadable
from graphostatik.phrase import Phrase

Shape = TypeVar("Shape")
Nodes = dict[str, tuple[float, float]]
Bars = tuple[tuple[str, str], ...]
FEWEST_STONES, MOST_STONES, MOST_LAYERS = 5, 2000, 30
GAP = 2e-3  # the widest that is closed, as a share of the drawing's size


def _chosen(work: LineWork, layer: str, make: Callable[[list[Array]], Shape]) -> tuple[Shape, list[str]]:
    """From the layer that is named, or the only one that gives a shape, or else from all together."""
    names, found = list(work.curves), []
    listed = abridged(names, MOST_LAYERS)
    for name in names if not layer and 1 < len(names) <= MOST_LAYERS else ():
        try:
            found.append((make(work.on([name])), [name]))
        except DegenerateError:
            continue
    if len(found) > 1 or (not layer and len(names) > MOST_LAYERS):
        raise Unreadable(f"it is unclear which layer is meant; choose one with layer, from {listed}")
    if found:
        return found[0]
    names = [work.layer(layer)] if layer else names
    try:
        return make(work.on(names)), names
    except DegenerateError as error:
        raise Unreadable(f"{error}; its layers are {listed}" if len(work.curves) > 1 else str(error)) from None


def drawn_ring(path: Path, unit: str | None, layer: str) -> tuple[Curve, list[Phrase]]:
    work = line_work(path, unit, layer)
    (curve, unused), layers = _chosen(work, layer, _ring)
    return curve, work.notes(path.name, layers, unused)


def _ring(curves: list[Array]) -> tuple[Curve, int]:
    """And how many outlines and loose lines are no part of it."""
    curves = [curve - curves[0][0] for curve in curves]
    closed, loose = closed_outlines(curves, GAP)
    if len(closed) < FEWEST_STONES:
        return _ring_of(*faces(curves, GAP))
    with suppress(DegenerateError):
        if loose:  # a stone may be left open where its neighbour closes it
            return _ring_of(*faces(curves, GAP))
    return _ring_of(closed, loose)


def _ring_of(outlines: list[shapely.Polygon], loose: int) -> tuple[Curve, int]:
    if len(outlines) > MOST_STONES + 10:
        raise DegenerateError(f"it holds more than {MOST_STONES} outlines")
    if len(outlines) >= FEWEST_STONES:
        usual = np.median([outline.area for outline in outlines])
        stones = [outline for outline in outlines if usual / 30 < outline.area < 5 * usual and not outline.interiors]
        return ring_of_stones(stones), loose + len(outlines) - len(stones)
    if not outlines:
        raise DegenerateError(f"its lines enclose nothing; gaps are closed only up to {GAP:.1%} of the drawing's size")
    parts, fault = [], None
    for outline in outlines:
        try:
            parts.append((ring_in_outline(outline), outline))
        except DegenerateError as error:
            fault = error
    if not parts:
        raise DegenerateError(str(fault))
    unused = loose + len(outlines) - len(parts)
    if len(parts) == 1:
        return parts[0][0], unused
    whole = shapely.union_all([outline for _, outline in parts])  # an axis may cut one ring in two
    spans = sum(curve.points[-1, 0] for curve, _ in parts)
    if not isinstance(whole, shapely.Polygon) or abs((ring := ring_in_outline(whole)).points[-1, 0] / spans - 1) > 0.01:
        raise DegenerateError(
            f"it holds {len(parts)} outlines that could each be the ring; put the ring on a layer of its own"
        )
    return ring, unused


def drawn_section(path: Path, unit: str | None, layer: str) -> tuple[shapely.Polygon, list[Phrase]]:
    def section(curves: list[Array]) -> tuple[shapely.Polygon, int]:
        parts, loose = faces(curves, GAP)
        around = [sum(shapely.Polygon(other.exterior).contains(part) for other in parts) for part in parts[:300]]
        whole = shapely.union_all([part for part, depth in zip(parts, around, strict=False) if depth % 2])
        if not isinstance(whole, shapely.Polygon) or whole.is_empty or len(parts) != 1 + len(whole.interiors):
            raise DegenerateError(f"its lines enclose {len(parts)} areas, and not one outline with its holes")
        return whole, loose

    work = line_work(path, unit, layer)
    (whole, unused), layers = _chosen(work, layer, section)
    return whole, work.notes(path.name, layers, unused)


def drawn_truss(path: Path, unit: str | None, layer: str, most: int) -> tuple[Nodes, Bars, list[Phrase]]:
    """A line is cut at each node on it. A short text beside a node names it; the others count N1, N2… from the left."""

    def truss(curves: list[Array]) -> tuple[Array, list[tuple[int, int]]]:
        ends = np.vstack([np.stack([curve[:-1], curve[1:]], axis=1) for curve in curves])
        if len(ends) > 2 * most:
            raise DegenerateError(f"it holds curves, or more than {most} bars")
        gap = min(GAP * np.ptp(ends.reshape(-1, 2), axis=0).max(), 0.05 * np.median(norm(ends[:, 1] - ends[:, 0])))
        points = np.unique(merged_points(ends.reshape(-1, 2), gap), axis=0)
        points = points[np.lexsort((points[:, 1], np.rint(points[:, 0] / max(gap, 1e-12))))]
        lines, nodes, bars = np.asarray(shapely.linestrings(ends)), np.asarray(shapely.points(points)), set()
        for line in lines:
            on = np.flatnonzero(shapely.dwithin(nodes, line, 1.5 * gap))
            bars |= {
                (min(pair), max(pair))
                for pair in pairwise(on[np.argsort(shapely.line_locate_point(line, nodes[on]))].tolist())
            }
        if len(bars) < 2 * len(points) - 4 or len(bars) < 2:
            raise DegenerateError(f"its {len(bars)} bars between {len(points)} nodes form no truss; do all lines meet?")
        return points, sorted(bars)

    work = line_work(path, unit, layer)
    (points, bars), layers = _chosen(work, layer, truss)
    names = _names(points, work.texts, 0.3 * min(norm(points[a] - points[b]) for a, b in bars))
    nodes = {name: (x, y) for name, (x, y) in zip(names, points.tolist(), strict=True)}
    return nodes, tuple((names[a], names[b]) for a, b in bars), work.notes(path.name, layers)


def _names(points: Array, texts: Sequence[tuple[str, Array]], reach: float) -> list[str]:
    given: dict[int, str] = {}
    for words, at in sorted(texts[:5000], key=lambda text: norm(points - text[1]).min()):
        node = int(np.argmin(norm(points - at)))
        if words.isalnum() and len(words) <= 8 and norm(points[node] - at) < reach and words not in given.values():
            given.setdefault(node, words)
    free = (name for number in count(1) if (name := f"N{number}") not in given.values())
    return [given.get(node) or next(free) for node in range(len(points))]
