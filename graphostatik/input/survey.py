"""The points of a survey, in metres, in the plane of their section."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from graphostatik.errors import nearest
from graphostatik.geometry.plane import Array, turned, xy
from graphostatik.input.cells import cells_of
from graphostatik.input.columns import listing
from graphostatik.input.coordinates import ANY, coordinates
from graphostatik.input.files import Unreadable
from graphostatik.input.numerals import numeral
from graphostatik.input.row import Row
from graphostatik.input.units import UNITS
from graphostatik.phrase import Phrase, phrase

LENGTHS = UNITS["length"]
NOT_ON_THE_VAULT = re.compile(r"(stn|station|standpunkt|festpunkt|fp|control|benchmark|floor|boden)[ _-]?\d*", re.I)
LIKELY_SIZES = (0.2, 150)  # m; less than a factor of 1000 apart, so they settle what a mark in 12.501 means


@dataclass(frozen=True, eq=False)
class SurveyedPoints:
    """Two or three coordinates for each point, the height last, and its line in the file.

    Without a `known` unit they are taken as metres. The `notes` say how they were read.
    """

    points: Array
    lines: Sequence[int]
    known: bool
    notes: Sequence[Phrase] = ()


def measured(path: Path, unit: str | None, sheet: str, chosen: Sequence[int | str]) -> SurveyedPoints:
    cells = cells_of(path, sheet)
    table = listing(cells.rows, ANY)
    columns = [table.column(wanted) for wanted in chosen] or coordinates(table)
    units = [table.head(i).unit.lower() for i in columns]
    for written in filter(None, units if any(units) else [table.stated]):
        if written not in LENGTHS:
            raise Unreadable(f'"{written}" is no unit of length; {nearest(written, LENGTHS)}', table.head_line)
        if unit and written != unit:
            raise Unreadable(f'is in {written}, but the model says unit = "{unit}"; leave one out', table.head_line)
    common = unit or next(filter(None, units), table.stated)
    sizes = [LENGTHS | {"": LENGTHS[written or common or "m"]} for written in units]
    points, lines = table.read(columns, sizes, _of_a_likely_size)
    if len(points) < 3:
        raise Unreadable("holds fewer than three points")
    rows = table.rows(columns)
    in_cells = {number.unit for i in columns if (number := numeral(rows[-1].cell(i)))} - {""}
    read_in = ", ".join(sorted(in_cells) or dict.fromkeys(written or common for written in units))
    key = "points-read" if read_in else "points-read-as-metres"
    echo = phrase(key, file=cells.name, count=len(points), columns=table.described(columns), unit=read_in)
    return SurveyedPoints(
        points,
        lines,
        bool(read_in),
        [echo, *table.skipped(cells.name, columns), *cells.doubts, *_other_codes(cells.name, rows)],
    )


def _other_codes(name: str, rows: Sequence[Row]) -> Iterator[Phrase]:
    """A warning of a few points whose code says that they are not on the vault.

    They may lie where its curve could well go on.
    """
    coded = [(row.line, cell) for row in rows for cell in row.cells if NOT_ON_THE_VAULT.fullmatch(cell)]
    if 0 < len(coded) < len(rows) / 2:
        yield phrase("doubt-code", file=name, line=coded[0][0], code=coded[0][1])


def _of_a_likely_size(points: Array) -> bool:
    return len(points) > 0 and LIKELY_SIZES[0] <= np.ptp(points, axis=0).max() <= LIKELY_SIZES[1]


def in_section(surveys: Sequence[SurveyedPoints]) -> list[Array]:
    """The points of each survey in the plane of the section, in m.

    The first survey fixes the plane. Its left end is the one whose plan coordinate of greater range is less.
    """
    first = surveys[0].points
    if any(survey.points.shape[1] != first.shape[1] for survey in surveys):
        raise Unreadable("intrados and extrados must both have two coordinates, or both three")
    if first.shape[1] == 2:
        return [survey.points for survey in surveys]
    along, off = _plan(first)
    x_range, y_range, z_range = np.ptp(first, axis=0)
    if z_range < 0.1 * y_range and off.max() > max(0.02 * x_range, 5 * z_range):
        return [survey.points[:, :2] for survey in surveys]  # drawn in the x-y plane
    if off.max() > 0.05 * np.ptp(first[:, :2] @ along):
        raise Unreadable(
            f"the point lies {off.max():.3g} m beside the section's plane; keep to one section",
            surveys[0].lines[int(np.argmax(off))],
        )
    return [xy((survey.points[:, :2] - first[0, :2]) @ along, survey.points[:, 2]) for survey in surveys]


def _plan(points: Array) -> tuple[Array, Array]:
    """The direction of the section, and each point's distance from it."""
    spread = points[:, :2] - points[:, :2].mean(axis=0)
    along = np.linalg.eigh(spread.T @ spread)[1][:, 1]
    return along * np.sign(along[np.argmax(np.abs(along).round(6))]), np.abs(spread @ turned(along))
