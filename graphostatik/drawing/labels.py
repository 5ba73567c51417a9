"""Placing labels by their measured size: close to their anchors, clear of each other and of heavy lines.

A label without a leader stands nearer to what it names than to anything else of its sort.
Of places that cost the same, the one that is tried first is taken: see `_compass` for their order.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from graphostatik.drawing.inking import FilledSurfaces
from graphostatik.drawing.obstacles import BARRED, OVER_A_LINE, Obstacles
from graphostatik.drawing.page import Mark, Polylines, Text
from graphostatik.drawing.style import MASK, Pen, Style
from graphostatik.drawing.thinning import LINE_PITCH, Strides, room_for, thinned
from graphostatik.drawing.ties import COST_DIGITS, snapped
from graphostatik.drawing.view import Label, on_sheet
from graphostatik.geometry.plane import Array, Indices, floats

CLEAR = 0.5  # mm kept free around a label
PAD = floats([-CLEAR, -CLEAR, CLEAR, CLEAR])
TRIES = 3
EQUALLY_NEAR, SAME_THING, RIVALS_WITHIN = 0.05, 0.3, 40.0  # mm
NUMBERED = ("ray", "string")  # the number of one of these may cover no other
BATCH = 48  # places that are costed at once

# Distances from the anchor, in mm. All but the first need a leader.
NEAR, FAR, FARTHEST = (0.4, 1.1, 1.9), (4.0, 6.5, 9.5, 13.0), (17.0, 22.0, 28.0, 35.0, 44.0, 55.0, 70.0)
SHORT_LEADER = (4.0, 6.5)  # for a number of a series
ANYWHERE = tuple(range(4, 120, 2))
LEADER, TURNING, LATER_ANCHOR = 5.0, 3.5, 0.4  # what a place costs, in mm of further distance


class Place(NamedTuple):
    cost: float
    box: Array
    leader: Array | None = None


class Candidates(NamedTuple):
    """The places to try for a label, one a row: its anchor's number, its turn from the wanted side, its distance."""

    anchor: Indices
    cosine: Array
    sine: Array
    distance: Array
    cost: Array


class Placer:
    """Letters one view, whose `marks` are already on the sheet, inside `bounds`. `lost` found no room at all."""

    def __init__(self, marks: Sequence[Mark], style: Style, bounds: Array) -> None:
        self._obstacles = Obstacles(marks)
        self._tones = FilledSurfaces(marks)
        self._style = style
        self._bounds = snapped(bounds)
        self._hatched = any(mark.role == "hatch" for mark in marks)
        self._rivals: dict[Label, Array] = {}
        self.lost: list[Label] = []

    def place(self, labels: Sequence[Label], magnify: float, origin: Array, every: Strides) -> list[Mark]:
        """Place the labels: numbers first, since they cannot move far; then names, which can go out on a leader.

        Only a number of a series may be left out. A name that finds no room goes first in another try.
        """
        order = sorted(thinned(labels, every), key=_priority)
        anchors = {label: snapped(origin + on_sheet(label.anchors, magnify)) for label in labels}
        self._rivals = _rivals(order, anchors)
        tries = []
        for attempt in range(TRIES):
            self._obstacles.forget()
            places = {label: self._take(label, anchors[label], anywhere=attempt > 0) for label in order}
            lost = [label for label in order if not (places[label] or label.series)]
            tries.append((lost, places))
            if not lost:
                break
            order.sort(key=lambda label: label not in lost)
        self.lost, places = min(tries, key=lambda found: len(found[0]))
        return [mark for label, place in places.items() if place for mark in self._lettered(label, place)]

    def _size(self, label: Label) -> Array:
        return room_for(label.text, self._style.lettering(label.role))[0]

    def _take(self, label: Label, anchors: Array, anywhere: bool) -> Place | None:
        best = Place(BARRED, anchors[0])
        for distances in _distances(label):
            if best.cost > distances[0] + _leader_cost(distances):
                best = self._cheaper(label, anchors, distances, best)
        if anywhere and best.cost >= BARRED and not (label.series or label.close):
            best = self._cheaper(label, anchors, ANYWHERE, best)
        if best.cost >= BARRED:
            return None
        self._obstacles.add(best.box, best.leader)
        return best

    def _cheaper(self, label: Label, anchors: Array, distances: tuple[float, ...], best: Place) -> Place:
        """The best place at these distances, if it beats the one given."""
        which, cosine, sine, distance, cost = _compass(
            len(anchors), distances, bool(label.series), label.square or label.close
        )
        sides, half, starts = snapped(label.towards)[which], self._size(label) / 2, anchors[which]
        way = sides * cosine + sides[:, ::-1] * sine
        middle = starts + way * distance + np.minimum(np.maximum(2.2 * way, -1), 1) * half
        low, high = middle - half, middle + half
        inside = (low >= self._bounds[:2]) & (high <= self._bounds[2:])
        padded = np.concatenate([low, high], axis=1) + PAD
        allowed = inside[:, 0] & inside[:, 1] & self._obstacles.free(padded)
        order = np.flatnonzero(allowed)
        if not len(order):
            return best
        if distances is NEAR and len(rivals := self._rivals[label]):
            away = _distances_to(middle[order], half, np.concatenate([anchors, rivals]))
            order = order[away[:, : len(anchors)].min(axis=1) <= away[:, len(anchors) :].min(axis=1) + EQUALLY_NEAR]
        least = (cost + _leader_cost(distances)).round(COST_DIGITS)
        for start in range(0, len(order), BATCH):
            if least[order[start]] >= best.cost:
                break
            batch = order[start : start + BATCH]
            total, ends = least[batch] + self._obstacles.cost_of_boxes(padded[batch]), None
            if label.series and label.like and label.like[0] in NUMBERED:
                total += BARRED * (self._obstacles.rays_under(padded[batch] - PAD) > 1)
            if distances is not NEAR and (hopeful := total < best.cost).any():
                batch, total = batch[hopeful], total[hopeful]
                ends = np.clip(starts[batch], padded[batch, :2] + 0.2, padded[batch, 2:] - 0.2)
                crossing = self._obstacles.cost_of_leaders(starts[batch], ends)
                total += np.where(label.close & (crossing > OVER_A_LINE), BARRED, crossing)
            total = total.round(COST_DIGITS)
            if total[i := int(total.argmin())] < best.cost:
                leader = None if ends is None else floats([starts[batch[i]], ends[i]])
                best = Place(float(total[i]), padded[batch[i]] - PAD, leader)
        return best

    def _lettered(self, label: Label, place: Place) -> Iterator[Mark]:
        box, lettering = place.box, self._style.lettering(label.role, label.like)
        if place.leader is not None:
            yield Polylines([place.leader], False, self._style.pen("leader"), "leader", label.step)
        middle = (box[:2] + box[2:]) / 2
        if self._hatched or self._obstacles.covers_a_line(box):
            corners = (box + floats([-0.3, -0.1, 0.3, 0.2]))[[[0, 1], [2, 1], [2, 3], [0, 3]]]
            yield Polylines([corners], True, Pen(fill=self._tones.at(middle), layer=MASK), "mask", label.step)
        baseline = box[1] + room_for(label.text, lettering)[1]
        for row, line in enumerate(reversed(label.text.split("\n"))):
            at = floats([middle[0], baseline + row * LINE_PITCH * lettering.size])
            yield Text(line, at, lettering, "middle", label.step)


def _rivals(wanted: Sequence[Label], anchors: dict[Label, Array]) -> dict[Label, Array]:
    """The nearby things of each wanted label's sort that other labels name, thinned out or not."""
    sorts = defaultdict(list)
    for label, points in anchors.items():
        sorts[_sort(label)].append(points[0])
    things = {sort: floats(points) for sort, points in sorts.items()}
    found = {}
    for label in wanted:
        others = things[_sort(label)]
        apart = np.abs(others - anchors[label][0]).max(axis=1)
        found[label] = others[(apart > SAME_THING) & (apart < RIVALS_WITHIN)]
    return found


def _sort(label: Label) -> object:
    if label.close:
        return "close"
    return label.series or (label.role, label.like and label.like[0], label.tags)


def _distances_to(middles: Array, half: Array, points: Array) -> Array:
    """The distance from each label to each point: that from its box, plus a little of that from its middle."""
    away = np.abs(middles[:, None] - points)
    beyond = np.maximum(away - half, 0)
    return floats(np.hypot(beyond[..., 0], beyond[..., 1]) + 0.1 * (away[..., 0] + away[..., 1]))


def _priority(label: Label) -> int:
    """A label's rank in the order of placing: numbers and symbols first, and names that ask for a leader last."""
    if label.leader or label.yields:
        return 2
    return 0 if label.series or label.role == "symbol" else 1


def _distances(label: Label) -> list[tuple[float, ...]]:
    """The groups of distances to try in turn."""
    if label.series or label.close:
        return [NEAR, SHORT_LEADER]
    return [FAR, FARTHEST] if label.leader else [NEAR, FAR, FARTHEST]


def _leader_cost(distances: tuple[float, ...]) -> float:
    return 0.0 if distances is NEAR else LEADER


@cache
def _compass(anchors: int, distances: tuple[float, ...], series: bool, square: bool) -> Candidates:
    """The places to try, cheapest first.

    At equal cost the earlier anchor comes first, then the lesser turn counted anticlockwise, then the lesser distance.
    """
    which, turn, step = (grid.ravel() for grid in np.indices((anchors, 16, len(distances))))
    cosine = snapped(np.cos(turn * np.pi / 8))
    sine = snapped(np.sin(turn * np.pi / 8))
    distance = floats(distances)[step]
    cost = distance + TURNING * (1 - cosine) + LATER_ANCHOR * which
    # A number keeps to its side, and a long leader does not run along the line that it names.
    allowed = cosine > -0.1 if series else np.abs(cosine) > 0.1 if distances is FARTHEST else cost > 0
    if square and distances is NEAR and series:
        allowed = cosine > 0.99
    elif square and distances is NEAR:
        allowed = np.abs(cosine) > 0.99
    order = np.flatnonzero(allowed)[np.argsort(cost[allowed].round(COST_DIGITS), kind="stable")]
    return Candidates(
        anchor=which[order],
        cosine=cosine[order, None],
        sine=np.outer(sine[order], (-1, 1)),
        distance=distance[order, None] + CLEAR,
        cost=cost[order],
    )
