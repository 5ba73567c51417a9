"""A ring from the line work of a drawing: one outline, or a row of stones."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.errors import DegenerateError
from graphostatik.geometry.curves import Curve
from graphostatik.geometry.faces import GAP, arched_stretches, closed_outlines, faces
from graphostatik.geometry.plane import Array, cross, norm
from graphostatik.geometry.stone_row import FEWEST_STONES, stones_among
from graphostatik.geometry.stones import ring_of_stones
from graphostatik.geometry.tracing import ring_in_outline
from graphostatik.input.dxf import MOST_LAYERS, LineWork, Reading, abridged, line_work
from graphostatik.input.fields import Layers
from graphostatik.input.files import Unreadable
from graphostatik.phrase import Phrase, phrase

MOST_STONES = 2000
MOST_BESIDE = 60  # outlines among which a ring of one piece is sought
FINER_GAP = GAP / 50  # for a thin ring in a large drawing
STRAIGHT = 0.004  # the rise of an underside that counts as none, as a share of the span


class FoundRing(NamedTuple):
    """A ring that was found in a drawing, in m.

    The `curve` starts at the origin, and the `surface` lies where it is drawn. `unused` counts the lines left over.
    """

    curve: Curve
    surface: BaseGeometry
    unused: int


def drawn_ring(path: Path, unit: str | None, layer: Layers) -> tuple[Curve, list[Phrase]]:
    work = line_work(path, unit, layer)
    reading = work.chosen(layer, _ring, _is_level)
    if abs(_rise(reading.shape.curve)) < STRAIGHT:
        others = reading.layers if layer else list(work.curves)
        _refuse_a_slab(reading, {name: [reading.plane.flat(curve) for curve in work.on([name])] for name in others})
    notes = work.notes(reading, reading.shape.unused)
    if reading.shape.curve.stones and (further := list(_layers_with_more_stones(work, reading))):
        notes.append(phrase("doubt-stones", file=work.name, layers=abridged(further, 8)))
    return reading.shape.curve, notes


def _layers_with_more_stones(work: LineWork, reading: Reading[FoundRing]) -> Iterator[str]:
    """The names of further layers with which the row of stones would span further."""
    for name in [name for name in work.curves if name not in reading.layers][:MOST_LAYERS]:
        with suppress(DegenerateError):
            wider = _ring([reading.plane.flat(curve) for curve in work.on([*reading.layers, name])]).curve
            if wider.stones and wider.points[-1, 0] > 1.01 * reading.shape.curve.points[-1, 0]:
                yield name


def _rise(curve: Curve) -> float:
    """The greatest distance of the intrados from its chord, over the chord's length; negative if it hangs."""
    chord = curve.points[-1] - curve.points[0]
    heights = cross(chord, curve.points - curve.points[0]) / norm(chord) ** 2
    return float(heights[np.argmax(np.abs(heights))])


def _is_level(found: FoundRing) -> bool:
    span, level = found.curve.points[-1]
    return bool(abs(level) < span / 300)


def _refuse_a_slab(reading: Reading[FoundRing], curves: dict[str, list[Array]]) -> None:
    """Refuse a straight outline if the drawing holds an arch beside it, since it is then no flat arch."""
    span = float(reading.shape.curve.points[-1, 0])
    inside = reading.shape.surface.buffer(GAP * span)

    def is_its_own(line: Array) -> bool:
        """Whether a line runs inside the outline from end to end, as a thrust line does."""
        return bool(np.ptp(line[:, 0]) > 0.9 * span and inside.covers(shapely.LineString(line)))

    arches = {
        name: [line for line in arched_stretches(lines, 0.03 * span) if not is_its_own(line)]
        for name, lines in curves.items()
    }
    widths = [float(np.ptp(line[:, 0])) for lines in arches.values() for line in lines]
    if len(widths) > 1 or max(widths, default=0) > span / 4:
        layers = abridged([name for name, lines in arches.items() if lines], 8)
        raise Unreadable(
            f"the arch on layer {layers} gives no ring: are its ends open? "
            f"The straight outline on layer {abridged(reading.layers, 8)} would be taken for it. Close the "
            "ring, give it a layer of its own, and name that with layer"
        )


def _ring(curves: list[Array]) -> FoundRing:
    origin = curves[0][0]
    curves = [curve - origin for curve in curves]
    try:
        found = _with_gaps_closed(curves, GAP)
    except DegenerateError as error:
        try:
            found = _with_gaps_closed(curves, FINER_GAP)
        except DegenerateError:
            raise error from None
    if _rise(found.curve) < -5 * STRAIGHT:
        raise DegenerateError("its ring hangs; draw it with the crown upwards")
    return found._replace(surface=shapely.transform(found.surface, lambda points: points + origin))


def _with_gaps_closed(curves: list[Array], gap: float) -> FoundRing:
    closed, loose = closed_outlines(curves, gap)
    if len(closed) >= FEWEST_STONES:
        with suppress(DegenerateError):
            if loose:  # a stone may be left open where its neighbour closes it
                return _among(*faces(curves, gap))
        return _among(closed, loose)
    with suppress(DegenerateError):
        if len(closed) > 1 and not loose and len(stones := stones_among(closed)) > 1:
            return _of_stones(stones, len(closed) - len(stones))
    return _among(*faces(curves, gap))


def _among(outlines: Sequence[shapely.Polygon], loose: int) -> FoundRing:
    """Find the ring among closed outlines. Two faces count as one ring, which an axis cuts in two."""
    if len(outlines) > MOST_STONES + 10:
        raise DegenerateError(f"it holds more than {MOST_STONES} outlines")
    if not outlines:
        raise DegenerateError(f"its lines enclose nothing; gaps are closed only up to {GAP:.1%} of the drawing's size")
    try:
        stones = stones_among(outlines)
        row = _of_stones(stones, loose + len(outlines) - len(stones)) if len(stones) > 2 else None
    except DegenerateError:
        if len(outlines) < FEWEST_STONES:
            return _of_one_piece(outlines, loose)
        if found := _curved_piece(outlines, loose):
            return found
        raise
    if row is None:
        return _of_one_piece(outlines, loose)
    return row if _rise(row.curve) > STRAIGHT else _curved_piece(outlines, loose) or row


def _curved_piece(outlines: Sequence[shapely.Polygon], loose: int) -> FoundRing | None:
    """A ring of one piece among many outlines, such as the cells of a title block."""
    with suppress(DegenerateError):
        if len(outlines) <= MOST_BESIDE and _rise((found := _of_one_piece(outlines, loose)).curve) > STRAIGHT:
            return found
    return None


def _of_stones(stones: Sequence[shapely.Polygon], unused: int) -> FoundRing:
    return FoundRing(ring_of_stones(stones), shapely.union_all(stones), unused)


def _of_one_piece(outlines: Sequence[shapely.Polygon], loose: int) -> FoundRing:
    parts, fault = [], None
    for outline in outlines:
        try:
            parts.append((ring_in_outline(outline), outline))
        except DegenerateError as error:
            fault = error
    if not parts:
        raise DegenerateError(str(fault))
    curved = [part for part in parts if _rise(part[0]) > STRAIGHT]
    if len(curved) == 1:  # a straight one may be its other half, but not if it stands apart
        ring_itself = curved[0][1]
        parts = [part for part in parts if part[1].touches(ring_itself) or part is curved[0]]
    unused = loose + len(outlines) - len(parts)
    if len(parts) == 1:
        return FoundRing(*parts[0], unused)
    whole = shapely.union_all([outline for _, outline in parts])
    spans = sum(curve.points[-1, 0] for curve, _ in parts)
    if not isinstance(whole, shapely.Polygon) or abs((ring := ring_in_outline(whole)).points[-1, 0] / spans - 1) > 0.01:
        raise DegenerateError(
            f"it holds {len(parts)} outlines that could each be the ring; put the ring on a layer of its own"
        )
    return FoundRing(ring, whole, unused)
