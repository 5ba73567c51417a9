"""A cross-section from the line work of a drawing: one outline with its holes."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
import shapely

from graphostatik.errors import DegenerateError
from graphostatik.geometry.faces import GAP, closed_outlines, faces, joined
from graphostatik.geometry.plane import Array, norm
from graphostatik.input.dxf import LineWork, Reading, abridged, line_work
from graphostatik.input.fields import Layers
from graphostatik.input.files import Unreadable
from graphostatik.phrase import Phrase, phrase

GAPS = GAP / 2.0 ** np.arange(11, -1, -1)  # that are closed in turn, so that no more is closed than must be
LIKELY_SIZES = (0.005, 150)  # m
PROBES = 20  # on each line


class FoundSection(NamedTuple):
    surface: shapely.Polygon
    unused: int


def drawn_section(path: Path, unit: str | None, layer: Layers) -> tuple[shapely.Polygon, list[Phrase]]:
    work = line_work(path, unit, layer)
    reading = work.chosen(layer, _section)
    surface = reading.shape.surface
    width, depth = np.ptp(shapely.get_coordinates(surface), axis=0).tolist()
    if not unit and not LIKELY_SIZES[0] <= max(width, depth) <= LIKELY_SIZES[1]:
        raise Unreadable(f'the section would measure {width:.4g} by {depth:.4g} m; give its true unit, as unit = "mm"')
    notes = work.notes(reading, reading.shape.unused)
    notes.append(phrase("section-read", width=width, depth=depth, area=surface.area, holes=len(surface.interiors)))
    holes = sum(shapely.Polygon(hole).area for hole in surface.interiors)
    like_paper = 1.3 < max(width, depth) / min(width, depth) < 1.6 and surface.area + holes > 0.999 * width * depth
    if like_paper and max(width, depth) > 2 and 0 < holes < surface.area / 3:
        notes.append(phrase("doubt-frame", file=work.name))
    if others := list(_layers_with_holes(work, reading)):
        notes.append(phrase("doubt-holes", file=work.name, layers=abridged(others, 8)))
    return surface, notes


def _layers_with_holes(work: LineWork, reading: Reading[FoundSection]) -> Iterator[str]:
    for name in (name for name in work.curves if name not in reading.layers):
        try:
            outlines, _ = closed_outlines([reading.plane.flat(curve) for curve in work.on([name])], GAP)
        except DegenerateError:
            continue
        if shapely.contains_properly(reading.shape.surface, outlines).any():
            yield name


def _section(curves: list[Array]) -> FoundSection:
    """The section that the curves enclose, after closing the narrowest gaps that leave the fewest lines unused."""
    origin = curves[0][0]
    curves = [curve - origin for curve in curves]
    best, fault = None, None
    for gap in GAPS:
        try:
            found = _enclosed(curves, gap)
        except DegenerateError as error:
            fault = error
            continue
        if best is None or found.unused < best.unused:
            best = found
        if not best.unused:
            break
    if best is None:
        raise DegenerateError(str(fault))
    _refuse_what_was_lost(curves, best.surface)
    return best._replace(surface=shapely.transform(best.surface, lambda points: points + origin))


def _enclosed(curves: list[Array], gap: float) -> FoundSection:
    parts, loose = faces(curves, gap)
    whole = max(parts, key=lambda part: shapely.Polygon(part.exterior).area, default=None)
    outline = shapely.Polygon(whole.exterior if whole else None)
    if whole is None or len(parts) > 1 + len(whole.interiors) or not shapely.covers(outline, parts).all():
        raise DegenerateError(f"its lines enclose {len(parts)} areas, and not one outline with its holes")
    return FoundSection(whole, loose)


def _refuse_what_was_lost(curves: list[Array], surface: shapely.Polygon) -> None:
    """Refuse a section with a hole that did not close, or a wall that was closed as if it were a gap."""
    lines = np.array([shapely.LineString(curve) for curve in curves])
    size, rim = float(np.ptp(np.vstack(curves), axis=0).max()), surface.boundary
    inside = lines[shapely.contains_properly(surface.buffer(-1e-6 * size), lines)]
    reach = min(GAP * size, 0.3 * shapely.length(inside).min(initial=size))
    for run in joined([shapely.get_coordinates(line) for line in inside], reach):
        line = shapely.LineString(run)
        if norm(run[-1] - run[0]) < line.length / 8 and line.convex_hull.area > line.length**2 / 400:
            raise DegenerateError("the outline of a hole in it is not closed; close it, or remove it")
    shares = (np.arange(PROBES) + 0.5) / PROBES
    probes = shapely.line_interpolate_point(lines[:, None], shares, normalized=True)
    lengths = np.repeat(shapely.length(lines)[:, None] / PROBES, PROBES, axis=1)
    beside = shapely.dwithin(probes, rim, 1.5 * GAP * size) & ~shapely.dwithin(probes, rim, 1e-6 * size)
    within = shapely.contains(surface, probes)
    least, most = sorted(lengths[beside & side].sum() for side in (within, ~within))
    if most > 0.7 * rim.length and least < 0.1 * rim.length and lengths.sum() > 1.6 * rim.length:
        raise DegenerateError("its walls are thinner than the gaps between its lines; close the outlines")
