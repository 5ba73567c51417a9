"""An intrados that was measured or drawn, with what a reader should know of how it was read."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from graphostatik.errors import DegenerateError
from graphostatik.geometry.curves import Curve
from graphostatik.geometry.plane import Array, Indices, floats, norm
from graphostatik.geometry.smoothing import Smoothed, in_order, smoothed, strayest
from graphostatik.geometry.strays import (
    between_two_faces,
    between_two_vaults,
    beyond_the_springing,
    wall_at_an_angle,
    wall_or_stilt,
)
from graphostatik.geometry.tracing import under_extrados
from graphostatik.input.drawn_ring import drawn_ring
from graphostatik.input.fields import Layers, Source
from graphostatik.input.files import Unreadable, reading
from graphostatik.input.survey import SurveyedPoints, in_section, measured
from graphostatik.input.units import UNITS
from graphostatik.phrase import Phrase, phrase

LYING = "its points hang, or lie on their side; heights must count upwards, in the last of the columns"
NARROWEST = 0.6  # the opening of a horseshoe arch, as a share of its width
NEAR_THE_SPRINGING = 0.008  # as a share of the span
WIDEST_IN_METRES = 100  # a wider span is more likely in other units


@dataclass(frozen=True, eq=False)
class Traced:
    """A traced intrados, in m. The `curve` starts at the origin, and the measured `points` have moved with it."""

    curve: Curve
    notes: Sequence[Phrase]
    points: Array = field(default_factory=lambda: np.zeros((0, 2)))
    deviation: float | None = None


def from_drawing(path: Path, unit: str | None, layer: Layers) -> Traced:
    with reading("file", path):
        curve, notes = drawn_ring(path, unit, layer)
    return Traced(curve, notes + ([] if curve.joints is None else [phrase("dxf-stones", count=curve.stones)]))


def from_survey(
    sources: dict[str, Source],
    unit: str | None,
    sheets: Sequence[str],
    columns: Sequence[int | str],
    stilted: bool,
) -> Traced:
    """Fit a ring's faces to surveyed points.

    `sources` are the intrados, and perhaps the extrados. If it is `stilted`, upright ends are part of the ring.
    """
    surveys = []
    for (key, source), sheet in zip(sources.items(), sheets, strict=False):
        with reading(key, source):
            if isinstance(source, Path):
                surveys.append(measured(source, unit, sheet, columns))
            else:
                surveys.append(SurveyedPoints(floats(source) * UNITS["length"][unit or "m"], [], bool(unit)))
    with reading("intrados", sources["intrados"]):
        sections = in_section(surveys)
        if not surveys[0].known and (wide := np.ptp(sections[0][:, 0])) > WIDEST_IN_METRES:
            raise Unreadable(f'would span {wide:.4g} m; give its unit, as unit = "cm"')
    fits, origin, read = [], sections[0].min(axis=0), [note for survey in surveys for note in survey.notes]
    for place, ((key, source), survey) in enumerate(zip(sources.items(), surveys, strict=True)):
        with reading(key, source):
            face = _Face(
                sections[place] - origin,
                list(survey.lines) or list(range(1, len(survey.points) + 1)),
                bool(survey.lines),
            )
            _refuse_what_is_no_face(face.points)
            if key == "intrados":
                face, of_the_walls = _without_walls(face, stilted)
                read += of_the_walls
            fits.append(_fitted(face))
            sections[place] = face.points + origin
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
        [*notes, *read],
        points,
        deviation,
    )


class _Face(NamedTuple):
    """The surveyed points of one face, in m, with their `numbers`, which are their lines if they are `in_a_file`."""

    points: Array
    numbers: list[int]
    in_a_file: bool

    def complaint(self, place: int, cause: str) -> Unreadable:
        number = self.numbers[place]
        return Unreadable(f"the point {cause}", number) if self.in_a_file else Unreadable(f"point {number} {cause}")


def _distinct(points: Array) -> Indices:
    return np.unique((points / max(np.ptp(points, axis=0).max(), 1e-9)).round(7), axis=0, return_index=True)[1]


def _refuse_what_is_no_face(points: Array) -> None:
    points, size = points[_distinct(points)], float(np.ptp(points, axis=0).max())
    if len(points) < 3 or np.ptp(points[:, 0]) < max(1e-3, size / 10):
        raise Unreadable("its points do not span an opening; are the columns and the unit right?")
    if apart := between_two_faces(points):
        raise Unreadable(
            f"its points lie on two faces, about {apart:.2g} m apart; give each its own file, as intrados and extrados"
        )
    x, y = (points - points.mean(axis=0)).T / size
    if np.linalg.lstsq(np.vander(x, 3), y, rcond=None)[0][0] > 0.05:
        raise Unreadable(LYING)


def _without_walls(face: _Face, stilted: bool) -> tuple[_Face, list[Phrase]]:
    """The face without its points on the walls, and notes on those.

    A springing that was not measured is put where ring and wall meet.
    """
    notes = []
    for side, name in ((-1, "left"), (1, "right")):
        if (wall := wall_at_an_angle(face.points, side)) is None:
            if not stilted and (foot := wall_or_stilt(face.points, side)) is not None:
                raise face.complaint(
                    foot,
                    "lies straight under the ring's upright end; remove the points on the wall, under the springing, "
                    "or set stilted = true if the ring reaches down to them",
                )
            continue
        lowest = int(wall.points[0])
        depth = float(wall.springing[1] - face.points[lowest, 1])
        points, numbers = np.delete(face.points, wall.points, axis=0), np.delete(face.numbers, wall.points).tolist()
        if norm(points - wall.springing).min() > NEAR_THE_SPRINGING * np.ptp(points[:, 0]):
            points, numbers = np.vstack([points, wall.springing]), [*numbers, face.numbers[lowest]]
        face = _Face(points, numbers, face.in_a_file)
        notes.append(phrase(f"wall-points-{name}", count=len(wall.points), depth=depth))
    return face, notes


def _fitted(face: _Face) -> Smoothed:
    points, size = face.points, float(np.ptp(face.points, axis=0).max())
    kept = _distinct(points)
    order = kept[in_order(points[kept])]

    def complaint(place: int, cause: str) -> Unreadable:
        return face.complaint(int(order[place]), cause)

    steps = norm(np.diff(points[order], axis=0))
    if len(steps) > 7 and steps.max() > max(0.4 * size, 4 * np.median(steps)):
        widest = int(np.argmax(steps))
        far = max((widest, widest + 1), key=lambda place: norm(points[order[place]] - np.median(points, axis=0)))
        raise complaint(far, f"lies {steps.max():.3g} m from the next; mend it, or remove it if it is not on the vault")
    if between_two_vaults(points[order]):
        raise Unreadable("its points come down again between two crowns; keep one vault to a file")
    if (end := beyond_the_springing(points[order])) is not None:
        raise complaint(end, "seems to lie on a ledge, a wall or the floor; remove the points beyond the springing")
    fit = smoothed(points[order])
    worst, deviations = strayest(points[order], fit)
    if (off := deviations[worst]) > min(max(12 * np.median(deviations), 0.005 * size, 0.015), 0.03 * size):
        raise complaint(
            worst, f"lies {off:.3g} m off the curve through the others; mend it, or remove it if it is not on this face"
        )
    if fit.curve.points[-1, 0] - fit.curve.points[0, 0] < size / 20:
        raise Unreadable(LYING)
    if fit.curve.points[-1, 0] - fit.curve.points[0, 0] < NARROWEST * np.ptp(points[:, 0]):
        raise Unreadable("its ends curl under the vault; remove the points on the walls and the floor")
    return fit
