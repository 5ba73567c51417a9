"""The stones of a drawing: its closed outlines, and the areas that its loose lines enclose."""

import re
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import shapely

from graphostatik.errors import DegenerateError
from graphostatik.geometry.faces import GAP, faces
from graphostatik.geometry.plane import Array, area, norm
from graphostatik.input.dxf import abridged, line_work
from graphostatik.input.fields import Layers
from graphostatik.input.files import Unreadable
from graphostatik.phrase import Phrase, phrase

FIXED = re.compile(
    r"[\W\d_]*(fixed|ground|supports?|fest|boden|auflager|baugrund)[\W\d_]*", re.IGNORECASE
)  # a layer's name
LIKELY_SIZES = (0.1, 150)  # m
CLOSES = 0.02  # a line whose ends are nearer than this share of its size is an outline
ALIKE = 0.97  # two outlines that share so much of their area are one stone, drawn twice
LARGE = 6  # an enclosed area of so many usual stones may be an opening


class DrawnStones(NamedTuple):
    stones: list[shapely.Polygon]
    fixed: list[bool]
    notes: list[Phrase]


class FoundOutlines(NamedTuple):
    """The areas in a drawing: `outlines` that close by themselves, and areas `enclosed` by other lines."""

    outlines: list[shapely.Polygon]
    enclosed: list[shapely.Polygon]
    unused: int


def drawn_stones(path: Path, unit: str | None, layer: Layers, openings: Array) -> DrawnStones:
    """Read the stones of a DXF drawing, in m.

    An area that holds one of the points `openings` is no stone. Stones on a layer such as "fixed" do not move.
    """
    work = line_work(path, unit, layer)
    marking = [name for name in work.curves if FIXED.fullmatch(name)]
    others = [name for name in work.curves if name not in marking]
    if layer or len(others) > 1:
        layer = (*work.chosen(layer, _found).layers, *marking) if layer else (*others, *marking)
    reading = work.chosen(layer or tuple(work.curves), _found)
    outlines, enclosed, unused = reading.shape
    stones = [*outlines, *enclosed]
    is_open: Any = shapely.intersects(np.array(stones)[:, None], shapely.points(openings.reshape(-1, 2)))
    if not is_open.any(axis=0).all():
        raise Unreadable(f"openings[{np.argmin(is_open.any(axis=0)) + 1}] lies in none of its areas; is it in metres?")
    stones = [stone for stone, opening in zip(stones, is_open.any(axis=1), strict=True) if not opening]
    if len(stones) > 2 and shapely.contains(max(stones, key=lambda stone: stone.area), stones).all():
        raise Unreadable(
            f"one outline encloses all others, as a frame does; choose with layer, from {abridged(others, 12)}"
        )
    if not stones:
        raise Unreadable("holds nothing but openings")
    width, height = np.ptp(shapely.get_coordinates(stones), axis=0).tolist()
    if not unit and not LIKELY_SIZES[0] <= max(width, height) <= LIKELY_SIZES[1]:
        raise Unreadable(f'the stones would measure {width:.4g} by {height:.4g} m; give the true unit, as unit = "mm"')

    marks = shapely.union_all([shapely.LineString(reading.plane.flat(curve)) for curve in work.on(marking)])
    near = marks.buffer(GAP * max(width, height) / 4)
    fixed = [bool(stone.exterior.intersection(near).length > ALIKE * stone.exterior.length) for stone in stones]
    notes = work.notes(reading, unused)
    notes.append(phrase("stones-read", count=len(stones), width=width, height=height))
    if marking:
        notes.append(phrase("stones-fixed", count=sum(fixed), layers=", ".join(marking)))
    usual, lowest = np.median(shapely.area(stones)), min(stone.bounds[1] for stone in stones)
    large = [one for one in enclosed if one in stones and one.area > LARGE * usual and one.bounds[1] > lowest]
    if large:
        x, y = large[0].representative_point().coords[0]
        notes.append(phrase("doubt-opening", file=work.name, x=x, y=y))
    return DrawnStones(stones, fixed, notes)


def _found(curves: list[Array]) -> FoundOutlines:
    outlines, loose = [], []
    for curve in curves:
        closes = len(curve) > 3 and norm(curve[0] - curve[-1]) <= CLOSES * np.ptp(curve, axis=0).max()
        if closes and not (surface := area(curve)).is_empty:  # which takes off the edges that are retraced
            outlines.append(max(shapely.get_parts(surface), key=lambda part: part.area))
        elif np.ptp(curve, axis=0).any():
            loose.append(curve)
    outlines = _once_each(outlines)
    enclosed, unused = faces([*loose, *map(shapely.get_coordinates, outlines)], GAP) if loose else ([], 0)
    middles: Any = shapely.point_on_surface(enclosed) if enclosed else np.empty(0, object)
    drawn_as_an_outline = set(shapely.STRtree(outlines).query(middles, predicate="within")[0].tolist())
    if not (outlines or enclosed):
        raise DegenerateError("its lines enclose no stone")
    return FoundOutlines(outlines, [one for i, one in enumerate(enclosed) if i not in drawn_as_an_outline], unused)


def _once_each(outlines: list[shapely.Polygon]) -> list[shapely.Polygon]:
    if not outlines:
        return []
    stones = np.array(outlines)
    first, second = shapely.STRtree(stones).query(shapely.point_on_surface(stones), predicate="within")
    first, second = first[first > second], second[first > second]
    shared = shapely.area(shapely.intersection(stones[first], stones[second]))
    again = first[shared > ALIKE * np.maximum(shapely.area(stones[first]), shapely.area(stones[second]))]
    return list(np.delete(stones, again))
