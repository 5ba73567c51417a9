"""A view records shapes in its own units, each with a role and a step, before any scale is chosen.

A point is (x, y) in the view's units, or (x, y, dx, dy) with a further shift in mm on the sheet. So an arrow's
length or a dimension's distance can stay the same at every scale.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.drawing.ties import from_the_left
from graphostatik.geometry.plane import Array, floats, turned, unit, xy

Points = Any  # whatever numpy reads as a point or as rows of points
Align = Literal["start", "middle", "end"]
Tags = tuple[str, ...]  # the parts of a plate that something belongs to, by the names that show or hide them
Like = tuple[str, int] | None
ABOVE, BELOW, LEFT, RIGHT = (0, 1), (0, -1), (-1, 0), (1, 0)
STAY = (0.0, 0.0)
COIL, COIL_WIDTH = ((0, 0), (0.22, 0), (0.29, 1), (0.43, -1), (0.57, 1), (0.71, -1), (0.78, 0), (1, 0)), 0.7
UPON = (0, 0)  # a label that interrupts its thin line
EVERYWHERE = (-1e300, -1e300, 1e300, 1e300)  # a window that shows every finite point


def shifted(points: Points, shift: Points = STAY) -> Array:
    """Points moved by mm on the sheet. One point with many shifts gives many points."""
    given = floats(points)
    if shift is STAY:
        padded = np.zeros((*given.shape[:-1], 4), order="F")  # numpy is much faster down a long column
        padded[..., : given.shape[-1]] = given
        return padded
    moved = floats(shift) + (given[..., 2:] if given.shape[-1] == 4 else np.zeros(given.shape))
    points = np.empty((*moved.shape[:-1], 4), order="F")
    points[..., :2], points[..., 2:] = given[..., :2], moved
    return floats(points)


def on_sheet(points: Array, magnify: float) -> Array:
    """The points in mm on the sheet, at `magnify` mm to the unit."""
    return floats(points[..., :2] * magnify + points[..., 2:])


@dataclass(frozen=True, eq=False)
class Shape:
    """Lines, or if `closed` the rings of a surface. `pair` links a ray with its string, or any two partners.

    Of a role of two words, the first picks the pen and the second says what the shape is to the construction.
    """

    role: str
    parts: Sequence[Array]
    step: str
    tint: int = 0
    closed: bool = False
    arrow: bool = False
    pair: str = ""
    jpeg: bytes = b""
    tags: Tags = ()


@dataclass(frozen=True, eq=False)
class Dot:
    role: str
    at: Array
    radius: float
    step: str
    tint: int = 0
    tags: Tags = ()


@dataclass(frozen=True, eq=False)
class FixedText:
    """Text whose baseline is where it is put."""

    text: str
    at: Array
    step: str
    role: str = "label"
    align: Align = "start"
    like: Like = None
    tags: Tags = ()


@dataclass(frozen=True, eq=False)
class Label:
    """Text to be placed beside one of its `anchors`, best the first and on the side it is sent `towards`.

    The labels of a `series` have a `number` each, and thin out to every n-th when they crowd. Series whose names
    begin with the same word thin out alike. One that is `square` stands right over or under its anchor, or else on a
    leader. One that is `close` has at most a short leader over one line, or is lost. One that `yields` is placed
    after the others.
    """

    text: str
    anchors: Array
    towards: Array
    step: str
    role: str = "label"
    like: Like = None
    series: str = ""
    number: int = 0
    leader: bool = False
    square: bool = False
    close: bool = False
    yields: bool = False
    tags: Tags = ()


@dataclass(eq=False)
class View:
    """The shapes and labels of a panel. `room` is the mm left free for labels at the left, bottom, right and top.

    Construction lines can run very far; whatever leaves the `window` (left, bottom, right, top) is cut off.
    Shapes belong to the `step` that is set when they are added.
    """

    room: tuple[float, float, float, float] = (0, 0, 0, 0)
    window: tuple[float, float, float, float] | None = None
    step: str = ""
    items: list[Shape | Dot | FixedText] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    tags: Tags = ()

    @contextmanager
    def part(self, *names: str) -> Iterator[None]:
        """Tag what is added meanwhile as belonging to these parts, which the user can hide."""
        before, self.tags = self.tags, (*names, *self.tags)
        yield
        self.tags = before

    def line(self, role: str, points: Points, tint: int = 0, *, pair: str = "", arrow: bool = False) -> None:
        """A polyline, broken wherever a point is not finite."""
        row = shifted(points)
        pieces = [row]
        if not (finite := np.isfinite(row)).all():
            edges = np.flatnonzero(np.diff(finite.all(axis=1), prepend=False, append=False))
            pieces = [row[start:end] for start, end in edges.reshape(-1, 2)]
        parts = [part for piece in pieces for part in self._clipped(piece)]
        if parts:
            self.items.append(Shape(role, parts, self.step, tint, arrow=arrow, pair=pair, tags=self.tags))

    def lines(self, role: str, segments: Points, tint: int = 0) -> None:
        """Many lines as one shape."""
        parts = [part for segment in shifted(segments) for part in self._clipped(segment)] if np.size(segments) else []
        if parts:
            self.items.append(Shape(role, parts, self.step, tint, tags=self.tags))

    def arrow(self, role: str, tail: Points, tip: Points, tint: int = 0, *, pair: str = "") -> None:
        self.line(role, [shifted(tail), shifted(tip)], tint, arrow=True, pair=pair)

    def pointer(
        self, role: str, tip: Points, direction: Array, length: float, tint: int = 0, *, pair: str = ""
    ) -> Array:
        """An arrow of so many mm that ends at `tip`. Returns its tail."""
        tail = shifted(tip, -length * unit(direction))
        self.arrow(role, tail, tip, tint, pair=pair)
        return tail

    def spring(self, role: str, foot: Points, length: float) -> None:
        """A level coil from a point to a fixed end so many mm to its right."""
        coil = shifted(foot, floats(COIL) * (length, COIL_WIDTH))
        self.lines(role, [shifted(foot, xy(length, [-1.4 * COIL_WIDTH, 1.4 * COIL_WIDTH]))])
        self.line(role, coil)

    def polygon(self, role: str, points: Points, tint: int = 0, *, pair: str = "") -> None:
        self.items.append(Shape(role, [shifted(points)], self.step, tint, closed=True, pair=pair, tags=self.tags))

    def picture(self, low: Array, high: Array, jpeg: bytes) -> None:
        corners = shifted([low, (high[0], low[1]), high, (low[0], high[1])])
        self.items.append(Shape("picture", [corners], self.step, closed=True, jpeg=jpeg))

    def box(self, role: str, left: float, bottom: float, right: float, top: float, tint: int = 0) -> None:
        self.polygon(role, [(left, bottom), (right, bottom), (right, top), (left, top)], tint)

    def surface(self, role: str, geometry: BaseGeometry, tint: int = 0) -> None:
        if self.window and not geometry.is_empty and not shapely.box(*self.window).contains(geometry):
            geometry = geometry.intersection(shapely.box(*self.window))
        polygons = [part for part in shapely.get_parts(geometry) if part.geom_type == "Polygon" and not part.is_empty]
        rings: Any = shapely.get_rings([shapely.geometry.polygon.orient(part) for part in polygons]) if polygons else []
        if parts := [shifted(from_the_left(shapely.get_coordinates(ring)[:-1])) for ring in rings]:
            self.items.append(Shape(role, parts, self.step, tint, closed=True, tags=self.tags))

    def dot(self, role: str, at: Points, radius: float, tint: int = 0) -> None:
        if self.shows(at):
            self.items.append(Dot(role, shifted(at), radius, self.step, tint, self.tags))

    def note(self, text: str, at: Points, role: str = "label", align: Align = "start", like: Like = None) -> None:
        if text:
            self.items.append(FixedText(text, shifted(at), self.step, role, align, like, self.tags))

    def label(
        self,
        text: str,
        anchors: Points,
        towards: Points = ABOVE,
        role: str = "label",
        like: Like = None,
        *,
        series: tuple[str, int] = ("", 0),
        leader: bool = False,
        square: bool = False,
        close: bool = False,
        yields: bool = False,
    ) -> None:
        points = np.atleast_2d(shifted(anchors))
        if not text:
            return
        sides = np.broadcast_to(unit(floats(towards)), (len(points), 2))
        shown = [self.shows(point) for point in points]
        if any(shown):
            name, number = series
            label = Label(
                text,
                points[shown],
                sides[shown],
                self.step,
                role=role,
                like=like,
                series=name,
                number=number,
                leader=leader,
                square=square,
                close=close,
                yields=yields,
                tags=self.tags,
            )
            self.labels.append(label)

    def dimension(
        self,
        start: Array,
        end: Array,
        text: str,
        offset: float = 0,
        towards: Points | None = None,
        *,
        chained: bool = False,
        part: str = "dimensions",
    ) -> None:
        """A dimension between two points, `offset` mm to the left of the way from start to end.

        Its text may stand beyond its ends, unless it is `chained` to others, where it would pass for theirs.
        """
        with self.part(part):
            self._dimension(start, end, text, offset, towards, chained)

    def _dimension(
        self, start: Array, end: Array, text: str, offset: float, towards: Points | None, chained: bool
    ) -> None:
        along = unit(end[:2] - start[:2])
        aside, side = turned(along), np.sign(offset) or 1
        ends = shifted([start, end], aside * offset)
        self.line("dimension", shifted(ends, [-1.2 * along, 1.2 * along]))
        if offset:
            self.lines("dimension", [shifted(p, np.outer([side, offset + 1.2 * side], aside)) for p in (start, end)])
        self.lines("tick", [shifted(point, np.outer([-0.6, 0.6], along + aside)) for point in ends])
        anchors, beside = stations(ends[0], ends[1]), aside * side if towards is None else floats(towards)
        if chained:
            self.label(text, anchors[0], beside, square=True)
        elif abs(along[0]) < 0.1:  # an upright one may be interrupted instead
            self.label(text, [*anchors, *anchors[:3]], [*[beside] * len(anchors), *[UPON] * 3])
            if offset:  # its words need room, even on a crowded page
                self.line("region", shifted(anchors[0], np.outer([0, 0.8 * len(text)], beside)))
        else:
            beyond = shifted(ends[::-1], [1.2 * along, -1.2 * along])
            opposite = shifted(anchors[0], -0.8 * beside)
            self.label(text, [*anchors, *beyond, opposite], [*[beside] * len(anchors), along, -along, -beside])

    def include(self, other: "View", offset: Points) -> None:
        """Add all of another view, with its origin at this point."""
        by = shifted(offset)
        if not (by.any() or self.tags):
            self.items += other.items
            self.labels += other.labels
            return
        for item in other.items:
            moved = {"parts": [part + by for part in item.parts]} if isinstance(item, Shape) else {"at": item.at + by}
            self.items.append(replace(item, tags=item.tags + self.tags, **moved))
        for label in other.labels:
            series = label.series and f"{label.series} {by}"
            self.labels.append(replace(label, anchors=label.anchors + by, series=series, tags=label.tags + self.tags))

    def shows(self, point: Points) -> bool:
        x, y = floats(point)[:2].tolist()
        left, bottom, right, top = self.window or EVERYWHERE
        return bool(left <= x <= right and bottom <= y <= top)

    def _clipped(self, points: Array) -> list[Array]:
        if len(points) < 2:
            return []
        if self.window is None or (self.shows(points.min(axis=0)) and self.shows(points.max(axis=0))):
            return [points]
        if points[:, 2:].any():
            return [points] if self.shows(points[0]) else []
        inside = shapely.clip_by_rect(shapely.LineString(points[:, :2]), *self.window)
        return [shifted(shapely.get_coordinates(part)) for part in shapely.get_parts(inside) if part.length]


def stations(start: Points, end: Points, shares: Sequence[float] = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8)) -> Array:
    """Anchors along a line, best first."""
    return floats(shifted(start) + np.outer(shares, shifted(end) - shifted(start)))


def around(points: Points, left: float, bottom: float, right: float, top: float) -> tuple[float, float, float, float]:
    """A window on these points, with so much more on each side."""
    low, high = floats(points).min(axis=0) - xy(left, bottom), floats(points).max(axis=0) + xy(right, top)
    return float(low[0]), float(low[1]), float(high[0]), float(high[1])


class Blind(View):
    """Records nothing, for trying out how much room something takes."""

    def _nothing(self, *_: Any, **__: Any) -> None:
        return None

    line = lines = box = dot = note = _nothing
