"""Breaking what is too long for the page, as a draughtsman would."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from graphostatik.drawing.view import Shape, View, shifted
from graphostatik.geometry.plane import Array, floats, turned, unit, xy

OPEN, OVERRUN, ZIGZAG = 2.2, 1.5, 1.1  # mm: between the two edges of a break, beyond the masonry, and of its mark
SOLID = ("abutment", "facing")  # the surfaces across which a break is marked


def break_line(view: View, start: Array, end: Array) -> None:
    """A thin line with a zigzag in its middle."""
    along = unit(end[:2] - start[:2])
    middle = (shifted(start) + shifted(end)) / 2
    zigzag = ZIGZAG * floats([-along, turned(along) - along / 3, along / 3 - turned(along), along])
    view.line("break", [shifted(start, -OVERRUN * along), *shifted(middle, zigzag), shifted(end, OVERRUN * along)])


def broken(view: View, low: float, high: float) -> View:
    """The view without the levels from `low` to `high`. What lies under them moves up; a dimension runs across."""
    lift = floats([0, high - low, 0, -OPEN])

    def moved(points: Array) -> Array:
        return floats(points + (points[..., 1:2] < high) * lift)

    def kept(points: Array) -> NDArray[np.bool_]:
        return np.asarray((points[..., 1] <= low) | (points[..., 1] >= high))

    short, solids = replace(view, items=[], labels=[], window=None), []
    for item in view.items:
        if not isinstance(item, Shape):
            short.items += [replace(item, at=moved(item.at))] if kept(item.at) else []
        elif item.role == "dimension":
            short.items.append(replace(item, parts=[moved(part) for part in item.parts]))
        elif parts := [piece for part in item.parts for piece in _pieces(part, item.closed, low, high, lift)]:
            short.items.append(_without_cut_edges(replace(item, parts=parts), high))
            solids += [shapely.Polygon(part[:, :2]) for part in item.parts] if item.role in SOLID else []
    for label in view.labels:
        anchors = label.anchors.copy()
        if kept(anchors).any() or "dimensions" in label.tags:
            anchors[~kept(anchors), 1] = high
            short.labels.append(replace(label, anchors=moved(anchors)))
    short.step = "given"
    masonry = shapely.union_all(shapely.make_valid(solids))
    _mark(short, masonry, high, 0 * lift)
    _mark(short, masonry, low, lift)
    return short


def _pieces(part: Array, closed: bool, low: float, high: float, lift: Array) -> Iterator[Array]:
    y = part[:, 1]
    if y.min() >= high:
        yield part
    elif y.max() <= low:
        yield part + lift
    elif not part[:, 2:].any():
        left, right = part[:, 0].min() - 1, part[:, 0].max() + 1
        whole = shapely.make_valid(shapely.Polygon(part[:, :2])) if closed else shapely.LineString(part[:, :2])
        for bottom, top, by in ((high, y.max() + 1, 0 * lift), (y.min() - 1, low, lift)):
            if bottom >= top:
                continue
            for piece in shapely.get_parts(shapely.clip_by_rect(whole, left, bottom, right, top)):
                if piece.geom_type == ("Polygon" if closed else "LineString"):
                    yield shifted(shapely.get_coordinates(piece.exterior if closed else piece)) + by


def _without_cut_edges(outline: Shape, level: float) -> Shape:
    """An outline without its edges along a break. They are no faces of the masonry, so they get no heavy line."""
    if not (outline.closed and outline.role in ("outline", "joint")):
        return outline
    edges = [np.stack([part, np.roll(part, -1, axis=0)], axis=1) for part in outline.parts]
    faces = [edge for edge in np.concatenate(edges) if not np.allclose(edge[:, 1], level)]
    return replace(outline, parts=faces, closed=False)


def _mark(view: View, solids: BaseGeometry, level: float, by: Array) -> None:
    left, _, right, _ = shapely.bounds(solids)
    across = shapely.line_merge(solids.intersection(shapely.LineString(xy([left - 1, right + 1], level))))
    for piece in shapely.get_parts(across):
        break_line(view, *(shifted(xy(piece.bounds[::2], level)) + by))
