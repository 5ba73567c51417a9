"""A truss from the line work of a drawing."""

from collections.abc import Sequence
from itertools import count, pairwise
from pathlib import Path

import numpy as np
import shapely

from graphostatik.errors import DegenerateError
from graphostatik.geometry.faces import GAP, merged_points
from graphostatik.geometry.plane import Array, norm
from graphostatik.input.dxf import line_work
from graphostatik.input.fields import Layers
from graphostatik.phrase import Phrase, phrase

Nodes = dict[str, tuple[float, float]]
Bars = tuple[tuple[str, str], ...]


def drawn_truss(path: Path, unit: str | None, layer: Layers, most: int) -> tuple[Nodes, Bars, list[Phrase]]:
    """Read the nodes, in m, and the bars of a DXF drawing, with notes on how they were read.

    A line is cut at each node on it. A short text beside a node names it; the others count N1, N2… from the left.
    """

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
    reading = work.chosen(layer, truss)
    (points, bars), texts = reading.shape, [(words, reading.plane.flat(at)) for words, at in work.texts]
    width, depth = np.ptp(points, axis=0).tolist()
    echo = phrase("truss-read", nodes=len(points), bars=len(bars), width=width, depth=depth)
    names = _names(points, texts, 0.3 * min(norm(points[a] - points[b]) for a, b in bars))
    nodes = {name: (x, y) for name, (x, y) in zip(names, points.tolist(), strict=True)}
    return nodes, tuple((names[a], names[b]) for a, b in bars), [*work.notes(reading), echo]


def _names(points: Array, texts: Sequence[tuple[str, Array]], reach: float) -> list[str]:
    given: dict[int, str] = {}
    for words, at in sorted(texts[:5000], key=lambda text: norm(points - text[1]).min()):
        node = int(np.argmin(norm(points - at)))
        if words.isalnum() and len(words) <= 8 and norm(points[node] - at) < reach and words not in given.values():
            given.setdefault(node, words)
    free = (name for number in count(1) if (name := f"N{number}") not in given.values())
    return [given.get(node) or next(free) for node in range(len(points))]
