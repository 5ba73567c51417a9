"""What is in a label's way, and what it costs to cover it. Boxes are rows of left, bottom, right and top, in mm."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from graphostatik.drawing.page import Disc, Mark, Text
from graphostatik.drawing.style import HEAVY
from graphostatik.drawing.ties import snapped
from graphostatik.geometry.plane import Array, floats, norm

KEEP_OFF = ("ring", "stress")  # surfaces on which a label would hide too much
APART, OVERLAP = 0.3, 0.2  # mm: more room sideways between boxes, and less from the top down
FAR_OFF = (-1e9, -1e9, -1e9, -1e9)  # a box that is in no one's way, so that there always is one

# Costs are in mm of further distance from the anchor.
BARRED, THIN_LINE, MEDIUM_LINE, ON_SURFACE, CROSSING = 1e6, 1.2, 9.0, 9.0, 14.0
RAY = 2.5  # for covering a ray or a string
OVER_A_LINE = 1.5  # for each heavy line that a leader crosses


class Obstacles:
    """The marks of one view, and the labels and leaders that have been added since.

    Segments and boxes are kept with one row a coordinate, on which numpy is several times as fast.
    """

    def __init__(self, marks: Sequence[Mark]) -> None:
        rows, costs, dots, texts, surfaces = [np.zeros((1, 2))], [0.0], [], [FAR_OFF], []
        for mark in marks:
            if mark.role == "spotlight":
                continue
            if isinstance(mark, Text):
                texts.append(mark.bounds)
            elif isinstance(mark, Disc):
                (x, y), radius = mark.centre.tolist(), mark.radius
                dots.append((x - radius, y - radius, x + radius, y + radius))
            elif mark.role != "hatch":
                if width := HEAVY if mark.role == "arrowhead" else mark.pen.width:
                    rows += [np.concatenate([part, part[:1]]) if mark.closed else part for part in mark.parts]
                    costs += [_cost_of_covering(mark.role, width)] * len(mark.parts)
                if mark.role in KEEP_OFF and mark.closed:
                    surfaces += [shapely.polygons(snapped(part)) for part in mark.parts if len(part) > 2]
        self._surfaces = np.array(surfaces, object)[:, None]
        shapely.prepare(self._surfaces)
        points, owner = snapped(np.concatenate(rows)), np.repeat(np.arange(len(rows)), [len(row) for row in rows])
        starts = np.flatnonzero(owner[1:] == owner[:-1])
        self._lines, self._costs = _segments(points[starts], points[starts + 1]), floats(costs)[owner[starts]]
        self._fixed, self._dots = snapped([*dots, *texts]).T.copy(), len(dots)
        self.forget()

    def forget(self) -> None:
        """Take the labels and leaders away again."""
        self._boxes, self._leaders = self._fixed, self._lines[:, :0]

    def add(self, box: Array, leader: Array | None) -> None:
        self._boxes = np.concatenate([self._boxes, box[:, None]], axis=1)
        if leader is not None:
            self._leaders = np.concatenate([self._leaders, _segments(leader[:1], leader[1:])], axis=1)

    def free(self, boxes: Array) -> Any:
        """Whether each box keeps off all text, dots and leaders."""
        left, bottom, right, top = self._boxes[:, _near(self._boxes, boxes), None]
        new_left, new_bottom, new_right, new_top = boxes.T
        abreast = (new_left - APART < right) & (left < new_right + APART)
        level = (new_bottom + OVERLAP < top) & (bottom < new_top - OVERLAP)
        taken = (abreast & level).any(axis=0)
        if self._leaders.size:
            taken |= _touch(self._leaders[:, _near(self._leaders, boxes)], boxes).any(axis=1)
        return ~taken

    def covers_a_line(self, box: Array) -> bool:
        return bool(_touch(self._lines[:, _near(self._lines, box[None])], box[None]).any())

    def rays_under(self, boxes: Array) -> Any:
        """How many rays and strings each box covers."""
        near = _near(self._lines, boxes) & (self._costs == RAY)
        return _touch(self._lines[:, near], boxes).sum(axis=1)

    def cost_of_boxes(self, boxes: Array) -> Array:
        """The cost of the lines and surfaces under each box."""
        near = _near(self._lines, boxes)
        touched = _touch(self._lines[:, near], boxes) * self._costs[near]
        worst = touched.max(axis=1, initial=0)
        cost = worst + 0.4 * np.minimum(touched.sum(axis=1) - worst, 12 * RAY)
        if len(self._surfaces):
            x, y = (boxes[:, :2] + boxes[:, 2:]).T / 2
            cost += ON_SURFACE * shapely.contains_xy(self._surfaces, x, y).sum(axis=0)
        return floats(cost)

    def cost_of_leaders(self, starts: Array, ends: Array) -> Array:
        """The cost of each leader, which must not cross text, and should cross neither another nor many heavy lines."""
        way = ends - starts
        clear = _segments(starts + way * np.minimum(1, 1.8 / np.maximum(norm(way), 1e-9))[:, None], ends)
        heavy = self._lines[:, _near(self._lines, clear.T) & (self._costs >= BARRED)]
        whole, texts = _segments(starts, ends), self._boxes[:, self._dots :]
        cost = BARRED * _touch(whole, texts.T[_near(texts, whole.T)]).any(axis=0)
        return floats(cost + CROSSING * _crossings(whole, self._leaders) + OVER_A_LINE * _crossings(clear, heavy))


def _cost_of_covering(role: str, width: float) -> float:
    if width >= HEAVY or role == "force":  # crowded arrows are drawn fine, but stand over the masks
        return BARRED
    if role in ("ray", "string"):
        return RAY
    return MEDIUM_LINE if width > 0.2 else THIN_LINE * (7 if role == "dimension" else 1)


def _segments(starts: Array, ends: Array) -> Array:
    """Segments, one a column. The eight rows are the bounding box, the middle, and the vector from it to the end."""
    parts = np.minimum(starts, ends), np.maximum(starts, ends), (starts + ends) / 2, (ends - starts) / 2
    return np.concatenate(parts, axis=1).T.copy()


def _near(things: Array, boxes: Array) -> Any:
    """Which segments or boxes come close to the box around all `boxes`."""
    left, bottom = boxes.min(axis=0).tolist()[:2]
    right, top = boxes.max(axis=0).tolist()[2:4]
    abreast = (things[2] >= left - APART) & (things[0] <= right + APART)
    return abreast & (things[3] >= bottom - APART) & (things[1] <= top + APART)


def _touch(segments: Array, boxes: Array) -> Any:
    """Whether each box touches each segment."""
    if not segments.size:
        return np.zeros((len(boxes), 0), bool)
    left, bottom, right, top = boxes.T[:, :, None]
    touching = (segments[2] >= left) & (segments[3] >= bottom) & (segments[0] <= right) & (segments[1] <= top)
    box, segment = touching.nonzero()
    if len(box):
        (left, bottom, right, top), (x, y, u, v) = boxes[box].T, segments[4:, segment]
        aside = u * (bottom + top - 2 * y) - v * (left + right - 2 * x)
        touching[box, segment] = abs(aside) <= (right - left) * abs(v) + (top - bottom) * abs(u)
    return touching


def _crossings(segments: Array, others: Array) -> Any:
    """How many of the others each segment crosses."""
    (x, y, u, v), (p, q, r, s) = segments[4:, :, None], others[4:]
    right, up, sine = p - x, q - y, abs(u * s - v * r)
    return ((abs(right * s - up * r) < sine) & (abs(right * v - up * u) < sine)).sum(axis=1)
