"""Placing labels by their measured size: close to their anchors, clear of each other and of heavy lines."""

from collections.abc import Iterator, Sequence
from itertools import compress, groupby
from typing import Any

import numpy as np
import shapely

from graphostatik.drawing.inking import tone_under
from graphostatik.drawing.page import Disc, Mark, Path, Text
from graphostatik.drawing.style import HEAVY, MASK, Pen, Style
from graphostatik.drawing.text import DOWN, FACES, UP
from graphostatik.drawing.view import Label, on_sheet
from graphostatik.geometry.plane import Array, cross, floats, norm, xy

CLEAR = 0.5  # mm kept free around a label
BARRED = 1e6
TRIES = 4
OVERHANGING = "AJKRTVWXYfjky"  # letters whose ink reaches beyond their advance
NEAR, FAR, FARTHEST = (0.4, 1.1, 1.9), (4.0, 6.5, 9.5, 13.0), (17.0, 22.0, 28.0, 35.0, 44.0, 55.0, 70.0)
ANYWHERE = tuple(range(4, 120, 2))  # the last resort, where a leader may pass behind other text
COMPASS = xy(np.cos(np.arange(16) * np.pi / 8), np.sin(np.arange(16) * np.pi / 8))
KEEP_OFF = ("ring", "load", "stress")  # surfaces on which a label would hide too much

# What a place costs, in mm of further distance from the anchor.
LEADER, TURNING, THIN_LINE, MEDIUM_LINE, ON_SURFACE, CROSSING, LATER_ANCHOR = 5.0, 3.5, 1.2, 9.0, 9.0, 14.0, 0.4


class Placer:
    """Letters one view, whose `marks` are already on the sheet, inside `bounds`."""

    def __init__(self, marks: Sequence[Mark], style: Style, bounds: Array) -> None:
        self._marks, self._style, self._bounds = sorted(marks, key=lambda mark: mark.layer), style, bounds
        lines, costs, boxes, surfaces = [np.zeros((0, 2, 2))], [np.zeros(0)], [np.zeros(4) - 1e9], []
        for mark in marks:
            if isinstance(mark, Text):
                boxes.append(floats(mark.bounds))
            elif isinstance(mark, Disc):
                boxes.append(np.concatenate([mark.centre - mark.radius, mark.centre + mark.radius]))
            elif mark.role != "hatch":
                width = HEAVY if mark.role == "arrowhead" else mark.pen.width
                for part in mark.parts if width else ():
                    row = np.vstack([part, part[:1]]) if mark.closed else part
                    lines.append(np.stack([row[:-1], row[1:]], axis=1))
                    costs.append(np.full(len(row) - 1, _cost_of_covering(mark.role, width)))
                if mark.role in KEEP_OFF and mark.closed:
                    surfaces += [shapely.polygons(part) for part in mark.parts if len(part) > 2]
        self._lines, self._costs, self._boxes = np.vstack(lines), np.concatenate(costs), floats(boxes)
        self._low, self._high = self._lines.min(axis=1), self._lines.max(axis=1)
        self._leaders = np.zeros((0, 2, 2))
        self._surfaces = surfaces
        self.lost: list[Label] = []
        self._hatched = any(mark.role == "hatch" for mark in marks)

    def place(self, labels: Sequence[Label], magnify: float, origin: Array) -> list[Mark]:
        """Numbers come first, since they cannot move far; then names, which can go out on a leader.

        Only a number of a series may be left out. A name that finds no room goes first in another try.
        """
        order = sorted(
            self._thinned(labels, magnify),
            key=lambda label: 2 if label.leader else not (label.series or label.role == "symbol"),
        )
        fixed, tries = self._boxes, []
        for attempt in range(TRIES):
            self._boxes, self._leaders = fixed, np.zeros((0, 2, 2))
            last = attempt == TRIES - 1
            placed = {
                label: list(self._place(label, origin + on_sheet(label.anchors, magnify), last)) for label in order
            }
            lost = [label for label in order if not (placed[label] or label.series)]
            tries.append((lost, [mark for marks in placed.values() for mark in marks]))
            if not lost:
                break
            order.sort(key=lambda label: label not in lost)
        self.lost, marks = min(tries, key=lambda found: len(found[0]))
        return marks

    def _text(self, label: Label, at: Array) -> Text:
        return Text(label.text, at, self._style.lettering(label.role, label.like), "middle", label.step)

    def _size(self, label: Label) -> Array:
        box = floats(self._text(label, xy(0, 0)).bounds)
        ends = label.text[0] + label.text[-1]
        overhang = 1.2 * (FACES[self._style.lettering(label.role).face].italic or any(c in OVERHANGING for c in ends))
        return box[2:] - box[:2] + xy(max(overhang, 0.8 * (ends[1] == UP)), 0.3 * (DOWN in label.text))

    def _thinned(self, labels: Sequence[Label], magnify: float) -> Iterator[Label]:
        """Of a crowded series every n-th is kept, and any that stands well apart from its neighbours."""
        for series, group in groupby(sorted(labels, key=lambda label: label.series), lambda label: label.series):
            members = list(group)
            if not series or len(members) < 3:
                yield from members
                continue
            places = on_sheet(floats([label.anchors[0] for label in members]), magnify)
            sizes = floats([self._size(label) for label in members]) + xy(CLEAR + 0.3, CLEAR)
            numbers = np.array([label.number for label in members])
            for every in (1, 2, 5, 10, 20, 50, 100):
                kept = numbers % every == 0
                if kept.sum() < 3 or _apart(places[kept], sizes[kept]).mean() >= (0.6 if kept.sum() <= 14 else 0.8):
                    break
            roomy = np.concatenate([[True], _apart(places, 1.4 * sizes), [True]])
            kept |= roomy[1:] & roomy[:-1]
            yield from list(compress(members, kept)) or members[:1]

    def _place(self, label: Label, anchors: Array, anywhere: bool) -> Iterator[Mark]:
        size = self._size(label)
        best: tuple[float, Array, Array | None] = (BARRED, anchors[0], None)
        rounds = [NEAR, FAR[:2]] if label.series else [FAR, FARTHEST] if label.leader else [NEAR, FAR, FARTHEST]
        for distances in rounds:
            if best[0] > distances[0] + LEADER * (distances is not NEAR):
                best = min(best, self._cheapest(label, anchors, size, distances), key=lambda found: found[0])
        if anywhere and best[0] >= BARRED and not label.series:
            best = self._cheapest(label, anchors, size, ANYWHERE)
        cost, box, leader = best
        if cost >= BARRED:
            return
        self._boxes = np.vstack([self._boxes, box])
        if leader is not None:
            self._leaders = np.vstack([self._leaders, leader[None]])
            yield Path([leader], False, self._style.pen("leader"), "leader", label.step)
        middle = (box[:2] + box[2:]) / 2
        if self._hatched or _touch(self._lines[self._near(box[None])], box[None]).any():
            corners = (box + floats([-0.3, -0.1, 0.3, 0.2]))[[[0, 1], [2, 1], [2, 3], [0, 3]]]
            yield Path([corners], True, Pen(fill=tone_under(self._marks, middle), layer=MASK), "mask", label.step)
        yield self._text(
            label, xy(middle[0], box[1] - self._text(label, xy(0, 0)).bounds[1] + 0.3 * (DOWN in label.text))
        )

    def _cheapest(
        self, label: Label, anchors: Array, size: Array, distances: Sequence[float]
    ) -> tuple[float, Array, Array | None]:
        """The cost, box and leader of the best place at these distances."""
        which, turn, step = (g.ravel() for g in np.indices((len(anchors), len(COMPASS), len(distances))))
        sides, distance = label.towards[which], floats(distances)[step]
        way = sides * COMPASS[turn, :1] + sides[:, ::-1] * (-1, 1) * COMPASS[turn, 1:]
        foot = anchors[which] + way * (distance + CLEAR)[:, None]
        middle = foot + np.clip(2.2 * way, -1, 1) * size / 2
        boxes = np.hstack([middle - size / 2, middle + size / 2])
        cost = distance + TURNING * (1 - COMPASS[turn, 0]) + LATER_ANCHOR * which

        padded = boxes + floats([-CLEAR, -CLEAR, CLEAR, CLEAR])
        free = (boxes[:, :2] >= self._bounds[:2]).all(axis=1) & (boxes[:, 2:] <= self._bounds[2:]).all(axis=1)
        free &= ~_overlap(padded + floats([-0.3, 0.2, 0.3, -0.2]), self._boxes) & ~_touch(self._leaders, padded).any(
            axis=1
        )
        if label.series:
            free &= COMPASS[turn, 0] > -0.1
        if distances is FARTHEST:  # a long leader must not run along the line that it names
            free &= np.abs(COMPASS[turn, 0]) > 0.1
        order = np.flatnonzero(free)
        order = order[np.argsort(cost[order], kind="stable")]

        best: tuple[float, Array, Array | None] = (BARRED, boxes[0], None)
        for start in range(0, len(order), 48):
            batch = order[start : start + 48]
            if cost[batch[0]] >= best[0]:
                break
            total = cost[batch] + self._clutter(padded[batch], middle[batch])
            leaders = None
            if distances is not NEAR:
                ends = np.clip(anchors[which[batch]], padded[batch, :2] + 0.2, padded[batch, 2:] - 0.2)
                leaders = np.stack([anchors[which[batch]], ends], axis=1)
                total += LEADER + self._tangle(leaders, BARRED if distances is not ANYWHERE else 3 * CROSSING)
            i = int(np.argmin(total))
            if total[i] < best[0]:
                best = float(total[i]), boxes[batch[i]], None if leaders is None else leaders[i]
        return best

    def _near(self, boxes: Array) -> Any:
        return ((self._high >= boxes[:, :2].min(axis=0)) & (self._low <= boxes[:, 2:].max(axis=0))).all(axis=1)

    def _clutter(self, boxes: Array, middles: Array) -> Array:
        near = self._near(boxes)
        touched = _touch(self._lines[near], boxes) * self._costs[near]
        worst = touched.max(axis=1, initial=0)
        cost = worst + 0.4 * np.minimum(touched.sum(axis=1) - worst, 6 * THIN_LINE)
        for surface in self._surfaces:
            cost += ON_SURFACE * shapely.contains_xy(surface, middles[:, 0], middles[:, 1])
        return floats(cost)

    def _tangle(self, leaders: Array, through_text: float) -> Array:
        """Leaders should cross neither text, nor each other, nor many heavy lines."""
        clear = leaders.copy()
        way = leaders[:, 1] - leaders[:, 0]
        clear[:, 0] += way * np.minimum(1, 1.8 / np.maximum(norm(way), 1e-9))[:, None]
        heavy = self._near(np.hstack([leaders.min(axis=1), leaders.max(axis=1)])) & (self._costs >= BARRED)
        cost = through_text * _touch(clear, self._boxes).any(axis=0) + CROSSING * _cross(leaders, self._leaders).sum(
            axis=1
        )
        return floats(cost + 1.5 * _cross(clear, self._lines[heavy]).sum(axis=1))


def _cost_of_covering(role: str, width: float) -> float:
    if width >= HEAVY:
        return BARRED
    return MEDIUM_LINE if width > 0.2 else THIN_LINE * (3 if role == "dimension" else 1)


def _apart(places: Array, sizes: Array) -> Any:
    """Whether labels of these sizes at these places keep clear of the next."""
    return (np.abs(np.diff(places, axis=0)) >= (sizes[1:] + sizes[:-1]) / 2).any(axis=1)


def _overlap(boxes: Array, others: Array) -> Any:
    others = others[((others[:, 2:] > boxes[:, :2].min(0)) & (others[:, :2] < boxes[:, 2:].max(0))).all(axis=1)]
    a, b = boxes[:, None], others[None]
    return ((a[..., 0] < b[..., 2]) & (b[..., 0] < a[..., 2]) & (a[..., 1] < b[..., 3]) & (b[..., 1] < a[..., 3])).any(
        1
    )


def _touch(lines: Array, boxes: Array) -> Any:
    """For each box and each line, whether they touch."""
    half, reach = (boxes[:, None, 2:] - boxes[:, None, :2]) / 2, (lines[:, 1] - lines[:, 0]) / 2
    apart = (boxes[:, None, 2:] + boxes[:, None, :2]) / 2 - (lines[:, 1] + lines[:, 0]) / 2
    within = (np.abs(apart) <= half + np.abs(reach)).all(axis=-1)
    return within & (
        np.abs(cross(reach, apart)) <= half[..., 0] * np.abs(reach[:, 1]) + half[..., 1] * np.abs(reach[:, 0])
    )


def _cross(lines: Array, others: Array) -> Any:
    """For each line and each other, whether they cross."""
    a, b, c, d = lines[:, None, 0], lines[:, None, 1], others[None, :, 0], others[None, :, 1]
    return (cross(b - a, c - a) * cross(b - a, d - a) < 0) & (cross(d - c, a - c) * cross(d - c, b - c) < 0)
