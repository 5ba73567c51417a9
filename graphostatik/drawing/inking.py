"""From a view's shapes to marks on the sheet: scaled, thinned, hatched and given their arrowheads."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from graphostatik.drawing.page import Disc, Mark, Polylines, Text
from graphostatik.drawing.style import LINE, PAPER, THIN, Hatch, Pen, Style
from graphostatik.drawing.ties import GRID, snapped
from graphostatik.drawing.view import Dot, FixedText, Shape, View, on_sheet, shifted
from graphostatik.geometry.plane import Array, floats, norm, turned, unit, xy

FINEST = 0.01  # mm by which a curve may be straightened
ORIGIN = xy(0, 0)
HEAD = 2.4  # mm, the length of an arrowhead
ROLES = {"ray", "string", "action", "transfer", "construction", "divider", "joint", "rule", "tick", "force"}


class Extent:
    """The bounds of a view in mm, quickly, at any scale."""

    def __init__(self, view: View, style: Style) -> None:
        points, notes, boxes = [np.zeros((0, 4))], [], []
        for item in view.items:
            if isinstance(item, Shape):
                points += [part if len(part) < 50 else _extremes(part) for part in item.parts]
            elif isinstance(item, Dot):
                points.append(item.at + np.outer([-1, 1], [0, 0, item.radius, item.radius]))
            else:
                notes.append(item.at)
                boxes.append(Text(item.text, ORIGIN, style.lettering(item.role), item.align).bounds)
        if notes:
            points.append(shifted(np.repeat(notes, 2, axis=0), floats(boxes).reshape(-1, 2)))
        self._points, self._room = np.concatenate(points), floats(view.room)

    def __call__(self, magnify: float) -> Array:
        """The left, bottom, right and top in mm at this scale, with the room for labels."""
        points = on_sheet(self._points, magnify) if len(self._points) else np.zeros((1, 2))
        return np.concatenate([points.min(axis=0) - self._room[:2], points.max(axis=0) + self._room[2:]])


def _extremes(part: Array) -> Array:
    return floats(part[np.concatenate([part.argmin(axis=0), part.argmax(axis=0)])])


def ink(view: View, style: Style, magnify: float, origin: Array) -> Iterator[Mark]:
    """The marks for all of a view but its labels."""
    shares = fineness(view, magnify)
    for item in view.items:
        if isinstance(item, FixedText):
            lettering = style.lettering(item.role, item.like)
            yield Text(item.text, origin + on_sheet(item.at, magnify), lettering, item.align, item.step)
            continue
        pen = style.pen(item.role, item.tint)
        if (share := shares.get(family(item), 1.0)) < 1:
            dash = pen.dash if share > 0.6 else ()  # dashes would shimmer
            pen = replace(pen, width=round(pen.width * share, 2), dash=dash)
        if isinstance(item, Dot):
            yield Disc(origin + on_sheet(item.at, magnify), item.radius * share, pen, item.role, item.step)
        else:
            parts = [_thinned(origin + on_sheet(part, magnify), item.closed) for part in item.parts]
            pen = pen if item.closed else _unfilled(pen)
            path = Polylines(parts, item.closed, pen, role=item.role, step=item.step, pair=item.pair, jpeg=item.jpeg)
            yield from _paths(path, item.arrow)


def _unfilled(pen: Pen) -> Pen:
    return replace(pen, fill=None, hatch=None) if pen.fill or pen.hatch else pen


def _paths(path: Polylines, arrow: bool) -> Iterator[Polylines]:
    pen = path.pen
    if arrow:
        line = path.parts[-1]
        length = float(norm(line[-1] - line[-2]))
        head = min(HEAD * max(1, pen.width / 0.45) * (1 if pen.width >= 0.3 else min(0.7, 4 * pen.width)), 0.6 * length)
        if head > 0.7:
            back = head * unit(line[-2] - line[-1])
            barbs = line[-1] + floats([(0, 0), back + 0.22 * turned(back), back - 0.22 * turned(back)])
            yield Polylines(
                [barbs], True, Pen(fill=pen.colour, layer=max(pen.layer, LINE)), "arrowhead", path.step, path.pair
            )
            path = replace(path, parts=[*path.parts[:-1], np.vstack([line[:-1], line[-1] + 0.8 * back])])
    if not path.closed:
        yield path
        return
    if pen.colour or pen.fill or path.pair or path.jpeg:
        yield path
    if pen.hatch and len(lines := _hatching(path, pen.hatch)):
        hatch_pen = Pen(pen.hatch.colour, 0.13, pen.hatch.dash, layer=min(pen.layer, THIN))
        yield Polylines(list(lines), False, hatch_pen, "hatch", path.step)


def _thinned(points: Array, closed: bool) -> Array:
    if closed and len(points) > 3 and math.dist(points[0], points[-1]) < GRID:  # noise can leave a corner twice
        points = points[:-1]
    if len(points) < 8:
        return points
    line = shapely.linestrings(snapped(points))  # or the last bit would choose among a symmetric curve's points
    return shapely.get_coordinates(shapely.simplify(line, FINEST, preserve_topology=False))


def _hatching(path: Polylines, hatch: Hatch) -> Array:
    """Parallel strokes inside a closed path, on a grid that is the same for the whole sheet."""
    along = xy(np.cos(np.radians(hatch.angle)), np.sin(np.radians(hatch.angle)))
    axes = floats([along, turned(along)])
    starts = snapped(np.vstack(path.parts) @ axes.T)
    ends = snapped(np.vstack([np.roll(part, -1, axis=0) for part in path.parts]) @ axes.T)
    rows = np.arange(np.ceil(starts[:, 1].min() / hatch.spacing), starts[:, 1].max() / hatch.spacing)
    levels = rows * hatch.spacing
    row, edge = np.nonzero((starts[:, 1] <= levels[:, None]) != (ends[:, 1] <= levels[:, None]))
    start, end = starts[edge], ends[edge]
    x = start[:, 0] + (levels[row] - start[:, 1]) / (end[:, 1] - start[:, 1]) * (end[:, 0] - start[:, 0])
    order = np.lexsort((x, row))
    strokes = xy(x[order], levels[row[order]]).reshape(-1, 2, 2)
    if period := sum(hatch.dash):  # dashes start on a staggered grid, so that they form an even pattern
        stagger = rows[row[order][::2]] % 2 * period / 2
        strokes[:, 0, 0] = np.ceil((strokes[:, 0, 0] - stagger) / period) * period + stagger
    return floats(strokes[strokes[:, 1, 0] - strokes[:, 0, 0] > 0.1] @ axes)


class FilledSurfaces:
    """The filled surfaces among some marks."""

    def __init__(self, marks: Sequence[Mark]) -> None:
        self._surfaces = [
            (mark.pen.fill, np.array([shapely.polygons(snapped(part)) for part in mark.parts if len(part) > 2], object))
            for mark in sorted(marks, key=lambda mark: mark.layer)
            if isinstance(mark, Polylines) and mark.closed and mark.pen.fill and mark.pen.layer <= THIN
        ]
        self._rings = np.concatenate([np.empty(0, object), *(rings for _, rings in self._surfaces)])
        self._owners = np.repeat(np.arange(len(self._surfaces)), [len(rings) for _, rings in self._surfaces])
        shapely.prepare(self._rings)

    def at(self, point: Array) -> str:
        """The colour of the topmost surface at a point."""
        around = np.flatnonzero(np.bincount(self._owners[shapely.contains_xy(self._rings, *point)]) % 2)
        return self._surfaces[around[-1]][0] if len(around) else PAPER


ROLES |= {"centroid", "point", "load"}
CROWD, BAND = 20, 8  # fewer are left as they are; the second counts the arrows of a load's band
CLOSE, LEAST_WEIGHT = 2.0, 0.3  # mm apart from which they get finer, and the least share of their weight that they keep


class Family(NamedTuple):
    role: str
    tint: int
    step: str


def family(item: Shape | Dot) -> Family:
    return Family(item.role, item.tint, item.step)


def fineness(view: View, magnify: float) -> dict[Family, float]:
    """The share of its weight that each crowded family keeps."""
    members: dict[Family, list[Array]] = defaultdict(list)
    for item in view.items:
        if isinstance(item, Shape | Dot) and item.role in ROLES:
            members[family(item)] += [item.at[None]] if isinstance(item, Dot) else item.parts
    shares = {}
    for kin, parts in members.items():
        if len(parts) >= (BAND if kin.role == "load" else CROWD):
            ends = on_sheet(np.array([(part[0], part[-1]) for part in parts]), magnify)
            pitch = float(snapped(np.sort(norm(np.diff(ends, axis=0)).max(axis=1))[len(parts) // 2]))
            if pitch < CLOSE:
                shares[kin] = max(pitch / CLOSE, LEAST_WEIGHT)
    return shares
