"""Placing labels by their measured size: close to their anchors, clear of each other and of heavy lines.

Of places that cost the same, the one that is tried first is taken: see `_compass` for their order.
"""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import compress, groupby
from typing import Any, NamedTuple

import numpy as np

from graphostatik.drawing.inking import Tones
from graphostatik.drawing.obstacles import BARRED, CROSSING, Obstacles
from graphostatik.drawing.page import Mark, Path, Text
from graphostatik.drawing.style import MASK, Lettering, Pen, Style
from graphostatik.drawing.text import DOWN, FACES, UP
from graphostatik.drawing.ties import COST_DIGITS, snapped
from graphostatik.drawing.view import Label, on_sheet
from graphostatik.geometry.plane import Array, Indices, floats, xy

CLEAR = 0.5  # mm kept free around a label
PAD = floats([-CLEAR, -CLEAR, CLEAR, CLEAR])
OVERHANGING = "AJKNRTVWXYfjky"  # letters whose ink may reach beyond their advance
TRIES = 3
BATCH = 48  # places that are costed at once

# Distances from the anchor, in mm. All but the first need a leader, and the last may take it behind other text.
NEAR, FAR, FARTHEST = (0.4, 1.1, 1.9), (4.0, 6.5, 9.5, 13.0), (17.0, 22.0, 28.0, 35.0, 44.0, 55.0, 70.0)
SHORT_LEADER = (4.0, 6.5)  # for a number of a series
ANYWHERE = tuple(range(4, 120, 2))
LEADER, TURNING, LATER_ANCHOR = 5.0, 3.5, 0.4  # what a place costs, in mm of further distance


class Place(NamedTuple):
    cost: float
    box: Array
    leader: Array | None = None


class Candidates(NamedTuple):
    """One row a place: the number of its anchor, its turn from the side that the label is sent to, and its distance."""

    anchor: Indices
    cosine: Array
    sine: Array
    distance: Array
    cost: Array


class Placer:
    """Letters one view, whose `marks` are already on the sheet, inside `bounds`. `lost` found no room at all."""

    def __init__(self, marks: Sequence[Mark], style: Style, bounds: Array) -> None:
        self._obstacles, self._tones, self._style, self._bounds = Obstacles(marks), Tones(marks), style, snapped(bounds)
        self._hatched = any(mark.role == "hatch" for mark in marks)
        self.lost: list[Label] = []

    def place(self, labels: Sequence[Label], magnify: float, origin: Array) -> list[Mark]:
        """Numbers come first, since they cannot move far; then names, which can go out on a leader.

        Only a number of a series may be left out. A name that finds no room goes first in another try.
        """
        order = sorted(self._thinned(labels, magnify), key=_priority)
        anchors = {label: snapped(origin + on_sheet(label.anchors, magnify)) for label in order}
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
        return _measured(label.text, self._style.lettering(label.role))[0]

    def _thinned(self, labels: Sequence[Label], magnify: float) -> Iterator[Label]:
        """Of a crowded series every n-th is kept, and any that stands well apart from its neighbours."""
        for series, group in groupby(sorted(labels, key=lambda label: label.series), lambda label: label.series):
            members = list(group)
            if not series or len(members) < 3:
                yield from members
                continue
            places = snapped(on_sheet(floats([label.anchors[0] for label in members]), magnify))
            sizes = floats([self._size(label) for label in members]) + xy(CLEAR + 0.3, CLEAR)
            numbers = np.array([label.number for label in members])
            for every in (1, 2, 5, 10, 20, 50, 100):
                kept = numbers % every == 0
                if kept.sum() < 3 or _apart(places[kept], sizes[kept]).mean() >= (0.6 if kept.sum() <= 14 else 0.8):
                    break
            roomy = np.concatenate([[True], _apart(places, 1.4 * sizes), [True]])
            kept |= roomy[1:] & roomy[:-1]
            yield from list(compress(members, kept)) or members[:1]

    def _take(self, label: Label, anchors: Array, anywhere: bool) -> Place | None:
        best = Place(BARRED, anchors[0])
        for distances in _distances(label):
            if best.cost > distances[0] + _leader_cost(distances):
                best = self._cheaper(label, anchors, distances, best)
        if anywhere and best.cost >= BARRED and not label.series:
            best = self._cheaper(label, anchors, ANYWHERE, best)
        if best.cost >= BARRED:
            return None
        self._obstacles.add(best.box, best.leader)
        return best

    def _cheaper(self, label: Label, anchors: Array, distances: tuple[float, ...], best: Place) -> Place:
        """The best place at these distances, if it beats the one given."""
        which, cosine, sine, distance, cost = _compass(len(anchors), distances, bool(label.series), label.square)
        sides, half, starts = snapped(label.towards)[which], self._size(label) / 2, anchors[which]
        way = sides * cosine + sides[:, ::-1] * sine
        middle = starts + way * distance + np.minimum(np.maximum(2.2 * way, -1), 1) * half
        low, high = middle - half, middle + half
        inside = (low >= self._bounds[:2]) & (high <= self._bounds[2:])
        padded = np.concatenate([low, high], axis=1) + PAD
        order = np.flatnonzero(inside[:, 0] & inside[:, 1] & self._obstacles.free(padded))
        least = (cost + _leader_cost(distances)).round(COST_DIGITS)
        for start in range(0, len(order), BATCH):
            if least[order[start]] >= best.cost:
                break
            batch = order[start : start + BATCH]
            total, ends = least[batch] + self._obstacles.clutter(padded[batch]), None
            if distances is not NEAR and (hopeful := total < best.cost).any():
                batch, total = batch[hopeful], total[hopeful]
                ends = np.clip(starts[batch], padded[batch, :2] + 0.2, padded[batch, 2:] - 0.2)
                total += self._obstacles.tangle(starts[batch], ends, 3 * CROSSING if distances is ANYWHERE else BARRED)
            total = total.round(COST_DIGITS)
            if total[i := int(total.argmin())] < best.cost:
                leader = None if ends is None else floats([starts[batch[i]], ends[i]])
                best = Place(float(total[i]), padded[batch[i]] - PAD, leader)
        return best

    def _lettered(self, label: Label, place: Place) -> Iterator[Mark]:
        box, lettering = place.box, self._style.lettering(label.role, label.like)
        if place.leader is not None:
            yield Path([place.leader], False, self._style.pen("leader"), "leader", label.step)
        middle = (box[:2] + box[2:]) / 2
        if self._hatched or self._obstacles.covers_a_line(box):
            corners = (box + floats([-0.3, -0.1, 0.3, 0.2]))[[[0, 1], [2, 1], [2, 3], [0, 3]]]
            yield Path([corners], True, Pen(fill=self._tones.at(middle), layer=MASK), "mask", label.step)
        baseline = box[1] + _measured(label.text, lettering)[1]
        yield Text(label.text, floats([middle[0], baseline]), lettering, "middle", label.step)


def _priority(label: Label) -> int:
    """Numbers and symbols are placed first, and names that ask for a leader last."""
    if label.leader:
        return 2
    return 0 if label.series or label.role == "symbol" else 1


def _distances(label: Label) -> list[tuple[float, ...]]:
    """The groups of distances to try in turn."""
    if label.series:
        return [NEAR, SHORT_LEADER]
    return [FAR, FARTHEST] if label.leader else [NEAR, FAR, FARTHEST]


def _leader_cost(distances: tuple[float, ...]) -> float:
    return 0.0 if distances is NEAR else LEADER


@lru_cache(maxsize=4096)
def _measured(words: str, lettering: Lettering) -> tuple[Array, float]:
    """The room that a label takes, and its baseline's height in that. Renderers differ by some tenths of a mm."""
    left, bottom, right, top = Text(words, xy(0, 0), lettering).bounds
    slanted = FACES[lettering.face].italic or words[0] in OVERHANGING or words[-1] in OVERHANGING
    aside = 1.2 if slanted else 0.8 if words[-1] == UP else 0.3
    below = 0.3 if DOWN in words else 0.0
    above = 0.3 if "≙" in words else 0.0
    return xy(right - left + aside, top - bottom + below + above), below - bottom


@cache
def _compass(anchors: int, distances: tuple[float, ...], series: bool, square: bool) -> Candidates:
    """The places to try, cheapest first.

    At equal cost the earlier anchor comes first, then the lesser turn counted anticlockwise, then the lesser distance.
    """
    which, turn, step = (grid.ravel() for grid in np.indices((anchors, 16, len(distances))))
    cosine, sine, distance = (
        snapped(np.cos(turn * np.pi / 8)),
        snapped(np.sin(turn * np.pi / 8)),
        floats(distances)[step],
    )
    cost = distance + TURNING * (1 - cosine) + LATER_ANCHOR * which
    # A number keeps to its side, and a long leader does not run along the line that it names.
    allowed = cosine > -0.1 if series else np.abs(cosine) > 0.1 if distances is FARTHEST else cost > 0
    if square and distances is NEAR:
        allowed = np.abs(cosine) > 0.99
    order = np.flatnonzero(allowed)[np.argsort(cost[allowed].round(COST_DIGITS), kind="stable")]
    return Candidates(
        anchor=which[order],
        cosine=cosine[order, None],
        sine=np.outer(sine[order], (-1, 1)),
        distance=distance[order, None] + CLEAR,
        cost=cost[order],
    )


def _apart(places: Array, sizes: Array) -> Any:
    """Whether labels of these sizes at these places keep clear of the next."""
    return (np.abs(np.diff(places, axis=0)) >= (sizes[1:] + sizes[:-1]) / 2).any(axis=1)
