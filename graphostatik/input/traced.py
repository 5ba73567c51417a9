"""An intrados that was measured or drawn, with what a reader should know of how it was read."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from graphostatik.errors import DegenerateError
from graphostatik.geometry.curves import Curve
from graphostatik.geometry.plane import Array, floats, norm
from graphostatik.geometry.smoothing import Smoothed, in_order, smoothed, strayest
from graphostatik.geometry.tracing import under_extrados
from graphostatik.input.drawn import drawn_ring
from graphostatik.input.fields import Source
from graphostatik.input.files import Unreadable, reading
from graphostatik.input.survey import Measured, in_section, measured
from graphostatik.input.units import UNITS
from graphostatik.phrase import Phrase, phrase

WIDEST_IN_METRES = 100  # a wider span is more likely in other units


@dataclass(frozen=True, eq=False)
class Traced:
    """The `curve` starts at the origin, and the measured `points` have moved with it."""

    curve: Curve
    notes: Sequence[Phrase]
    points: Array = field(default_factory=lambda: np.zeros((0, 2)))
    deviation: float | None = None


def from_drawing(path: Path, unit: str | None, layer: str) -> Traced:
    with reading("file", path):
        curve, notes = drawn_ring(path, unit, layer)
    return Traced(curve, notes + ([] if curve.joints is None else [phrase("dxf-stones", count=curve.stones)]))


def from_survey(
    sources: dict[str, Source], unit: str | None, sheets: Sequence[str], columns: Sequence[int | str]
) -> Traced:
    """`sources` are the intrados, and perhaps the extrados."""
    surveys = []
    for (key, source), sheet in zip(sources.items(), sheets, strict=False):
        with reading(key, source):
            if isinstance(source, Path):
                surveys.append(measured(source, unit, sheet, columns))
            else:
                surveys.append(Measured(floats(source) * UNITS["length"][unit or "m"], [], bool(unit)))
    with reading("intrados", sources["intrados"]):
        sections = in_section(surveys)
        if not surveys[0].known and (wide := np.ptp(sections[0][:, 0])) > WIDEST_IN_METRES:
            raise Unreadable(f'would span {wide:.4g} m; give its unit, as unit = "cm"')
    fits, origin = [], sections[0].min(axis=0)
    for (key, source), survey, points in zip(sources.items(), surveys, sections, strict=True):
        with reading(key, source):
            fits.append(_fitted(points - origin, survey.lines))
    curve, start = fits[0].curve, fits[0].curve.points[0]
    if len(fits) > 1:
        with reading("extrados", sources["extrados"]):
            try:
                curve = under_extrados(curve, fits[1].curve.points)
            except DegenerateError as error:
                raise Unreadable(str(error)) from None
    points, deviation = np.vstack(sections) - origin - start, max(float(fit.deviations.max()) for fit in fits)
    notes = [phrase("surveyed", count=len(points), deviation=1000 * deviation)]
    if fits[0].pointed:
        notes.append(phrase("kink-kept"))
    return Traced(
        replace(curve, points=curve.points - start, outer=None if curve.outer is None else curve.outer - start),
        notes,
        points,
        deviation,
    )


def _fitted(points: Array, lines: Sequence[int]) -> Smoothed:
    size = float(np.ptp(points, axis=0).max())
    kept = np.unique((points / max(size, 1e-9)).round(7), axis=0, return_index=True)[1]
    if len(kept) < 3 or np.ptp(points[:, 0]) < max(1e-3, size / 10):
        raise Unreadable("its points do not span an opening; are the columns and the unit right?")
    lying = Unreadable("its points hang, or lie on their side; heights must count upwards, in the last of the columns")
    x, y = (points[kept] - points[kept].mean(axis=0)).T / size
    if np.linalg.lstsq(np.vander(x, 3), y, rcond=None)[0][0] > 0.05:
        raise lying
    order = kept[in_order(points[kept])]

    def complaint(place: int, cause: str) -> Unreadable:
        number = int(order[place])
        return Unreadable(f"the point {cause}", lines[number]) if lines else Unreadable(f"point {number + 1} {cause}")

    steps = norm(np.diff(points[order], axis=0))
    if len(steps) > 7 and steps.max() > max(0.4 * size, 4 * np.median(steps)):
        widest = int(np.argmax(steps))
        far = max((widest, widest + 1), key=lambda place: norm(points[order[place]] - np.median(points, axis=0)))
        raise complaint(far, f"lies {steps.max():.3g} m from the next; mend it, or remove it if it is not on the vault")
    fit = smoothed(points[order])
    worst, deviations = strayest(points[order], fit)
    if (off := deviations[worst]) > min(max(12 * np.median(deviations), 0.005 * size, 0.015), 0.03 * size):
        raise complaint(
            worst, f"lies {off:.3g} m off the curve through the others; mend it, or remove it if it is not on this face"
        )
    if fit.curve.points[-1, 0] - fit.curve.points[0, 0] < size / 20:
        raise lying
    return fit
