"""The room that labels take, and which of a crowded series are kept."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from graphostatik.drawing.page import Text
from graphostatik.drawing.style import Lettering, Style
from graphostatik.drawing.text import FACES
from graphostatik.drawing.ties import snapped
from graphostatik.drawing.view import Label, on_sheet
from graphostatik.geometry.plane import Array, floats, xy
from graphostatik.language import DOWN, UP

OVERHANGING = "AJKNRTVWXYfjky"  # letters whose ink may reach beyond their advance
APART = (0.8, 0.5)  # mm between two labels of a series, sideways and from the top down
LINE_PITCH = 1.3  # em, of a label of several lines
STRIDES = (1, 2, 5, 10, 20, 50, 100)
Strides = Mapping[str, int]  # every which number is kept, by the name of a series


def strides(views: Sequence[tuple[Sequence[Label], float]], style: Style) -> Strides:
    """The stride of each series of labels, shared by views that come with their mm to the unit, so they agree.

    A series that is too crowded to keep any, as the rays of a pier are, takes none from the others of its family.
    """
    shared: dict[str, int] = defaultdict(lambda: 1)
    own: dict[str, int] = defaultdict(lambda: 1)
    for labels, magnify in views:
        for series, members in _series(labels).items():
            if series and len(members) >= 3:
                every = _stride(members, magnify, style)
                own[series] = max(own[series], every)
                if _kept(members, every):
                    shared[_family(series)] = max(shared[_family(series)], every)
    return {series: max(every, shared[_family(series)]) for series, every in own.items()}


def thinned(labels: Sequence[Label], every: Strides) -> Iterator[Label]:
    for series, members in _series(labels).items():
        yield from _kept(members, every.get(series, 1)) if series and len(members) >= 3 else members


def _kept(members: Sequence[Label], every: int) -> list[Label]:
    kept = [label for label in members if label.number % every == 0]
    return kept if len(kept) > 1 else []  # a lone V would pass for a symbol


def _series(labels: Sequence[Label]) -> dict[str, list[Label]]:
    groups = defaultdict(list)
    for label in sorted(labels, key=lambda label: label.series):
        groups[label.series].append(label)
    return groups


def _family(series: str) -> str:
    return series.partition(" ")[0]


def _stride(members: Sequence[Label], magnify: float, style: Style) -> int:
    places = snapped(on_sheet(floats([label.anchors[0] for label in members]), magnify))
    sizes = floats([room_for(label.text, style.lettering(label.role))[0] for label in members]) + APART
    numbers = np.array([label.number for label in members])
    for every in STRIDES:
        kept = numbers % every == 0
        if kept.sum() < 3 or _apart(places[kept], sizes[kept]).mean() >= (0.6 if kept.sum() <= 14 else 0.8):
            break
    return every


def _apart(places: Array, sizes: Array) -> Any:
    """Whether labels of these sizes at these places keep clear of the next."""
    return (np.abs(np.diff(places, axis=0)) >= (sizes[1:] + sizes[:-1]) / 2).any(axis=1)


@lru_cache(maxsize=4096)
def room_for(words: str, lettering: Lettering) -> tuple[Array, float]:
    """The room that a label takes, and its baseline's height in that. Renderers differ by some tenths of a mm."""
    if "\n" in words:
        lines = [room_for(line, lettering) for line in words.split("\n")]
        (_, height), baseline = lines[-1]
        return xy(max(size[0] for size, _ in lines), height + (len(lines) - 1) * LINE_PITCH * lettering.size), baseline
    left, bottom, right, top = Text(words, xy(0, 0), lettering).bounds
    slanted = FACES[lettering.face].italic or words[0] in OVERHANGING or words[-1] in OVERHANGING
    aside = 1.2 if slanted else 0.8 if words[-1] == UP else 0.3
    below = 0.3 if DOWN in words else 0.0
    above = 0.3 if "≙" in words else 0.0
    return xy(right - left + aside, top - bottom + below + above), below - bottom
