"""The force polygon with its rays, and the strings that are parallel to them."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from graphostatik.drawing.style import TRIAL
from graphostatik.drawing.view import ABOVE, UPON, View, shifted, stations
from graphostatik.geometry.plane import Array, dot, floats, norm, turned, unit, xy
from graphostatik.statics.funicular import Funicular

Name = tuple[str, int]  # a force's label, and its number in a series that may thin out; 0 is always shown
NEAR_THE_FORCES = (0.72, 0.8, 0.62, 0.87, 0.52, 0.42, 0.32)


def face(name: str) -> str:
    """The lettering for a force's name."""
    return "label" if name.strip("IVX") else "numeral"


def load_line(view: View, corners: Array, names: Sequence[Name], side: int = 1) -> None:
    """Forces tip to tail, named on their left (`side` = 1) or right (-1) as one follows them."""
    family = f"forces {corners[0]}"
    for start, end, (name, number) in zip(corners[:-1], corners[1:], names, strict=True):
        if norm(end - start) > 0:
            view.arrow("force", start, end, pair=f"force:{name}")
            aside = side * turned(unit(end - start))
            series = (family if number else "", number)
            anchors = shifted(stations(start, end, (0.5, 0.35, 0.65)), 0.4 * aside)
            with view.part(*(("lamellae", "numbers") if number else ())):
                view.label(name, anchors, aside, face(name), ("force", 0), series=series, square=True)
    view.lines("rule", [shifted(corner, [(-0.9, 0), (0.9, 0)]) for corner in corners])


def rays(
    view: View, corners: Array, pole: Array, line: str, tint: int, numbers: Sequence[str] = (), first: int = 0
) -> None:
    """The rays of a pole. Those with an entry in `numbers` carry it."""
    with view.part("rays"):
        for i, corner in enumerate(corners):
            view.line("ray", [pole, corner], tint, pair=f"{line}:{first + i}")
    with view.part("rays", "numbers"):
        for i, number in enumerate(numbers):
            anchors = stations(pole, corners[i], NEAR_THE_FORCES)
            view.label(number, anchors, UPON, like=("ray", tint), series=(f"{_family(tint)} {line}", first + i))


def _family(tint: int) -> str:
    """The family of a ray's number. A ray, its string and its joint share a number, so they thin out alike."""
    return "trial" if tint == TRIAL else "joints"


def pole(view: View, at: Array, name: str, tint: int, towards: ArrayLike) -> None:
    view.dot("pole", at, 0.9, tint)
    view.label(name, shifted(at, 0.7 * unit(floats(towards))), towards, "symbol", ("pole", tint))


def distance(view: View, pole: Array, level: float, offset: float, words: str) -> None:
    """A pole's distance from the start of the load line, dimensioned `offset` mm under a level."""
    left, right = sorted((float(pole[0]), 0.0))
    level = min(level, float(pole[1]))
    if right > left:
        with view.part("force"):
            view.line("transfer", [pole, (pole[0], level)])
        view.dimension(xy(left, level), xy(right, level), words, -offset, ABOVE, part="force")


def between(points: Sequence[Array], way: Array) -> Array:
    """The ends of the shortest stretch of a line that holds these points."""
    row = floats(points)
    row = row[np.isfinite(row).all(axis=1)]
    return row[[np.argmin(dot(row, way)), np.argmax(dot(row, way))]]


def string_ends(funicular: Funicular, reaching: Mapping[int, Sequence[Array] | Array]) -> Array:
    """Both ends of each string, which is produced as far as its points in `reaching`."""
    reached = [[*funicular.vertices[max(i - 1, 0) : i + 1], *reaching.get(i, ())] for i in range(len(funicular.rays))]
    return floats([between(points, ray) for points, ray in zip(reached, funicular.rays, strict=True)])


def strings(view: View, ends: Array, line: str, tint: int, first: int = 0) -> None:
    with view.part("strings"):
        for i, segment in enumerate(ends):
            view.line("string", segment, tint, pair=f"{line}:{first + i}")


def string_numbers(
    view: View,
    funicular: Funicular,
    ends: Array,
    numbers: Sequence[str],
    tint: int,
    first: int = 0,
    *,
    below: bool = False,
) -> None:
    """Number the strings, each on its own stretch between its two forces, or else close beside it."""
    inner = np.stack([funicular.vertices[:-1], funicular.vertices[1:]], axis=1)
    family = f"{_family(tint)} {ends[0]}"
    for i, (number, (start, end)) in enumerate(zip(numbers, [ends[0], *inner, ends[-1]], strict=True)):
        aside = turned(unit(funicular.rays[i]))
        aside = aside * (np.sign(aside[1]) or 1) * (-1 if below else 1)
        anchors = stations(start, end, (0.5, 0.35, 0.65))
        with view.part("strings", "numbers"):
            sides, series = [UPON] * 3 + [aside] * 3, (family, first + i)
            view.label(number, [*anchors, *anchors], sides, like=("string", tint), series=series, square=True)
