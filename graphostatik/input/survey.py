"""The points of a survey, in metres, in the plane of their section."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from graphostatik.errors import nearest
from graphostatik.geometry.plane import Array, turned, xy
from graphostatik.input.cells import rows_of
from graphostatik.input.columns import Listing, listing
from graphostatik.input.files import Unreadable
from graphostatik.input.units import UNITS

_TAIL = r"(?:[ _-]?(?:wert|koord\w*|coord\w*|value|achse|axis))?"
ALONG = re.compile(rf"(?:x|e|east(?:ing)?|ost|rechts|station|abstand|distance|chainage|horizontal|abszisse){_TAIL}")
ASIDE = re.compile(rf"(?:y|n|north(?:ing)?|nord|hoch){_TAIL}")
UP = re.compile(
    rf"(?:z|h|höhe|hoehe|h.{{1,2}}he|height|level|elev(?:ation)?|kote|niveau|rl|vertical|vertikal|ordinate){_TAIL}"
)
NUMBER = re.compile(
    r"(?:nr|no|num\w*|id|pkt|pt|p|pnr|punkt\w*|point|index|code|name|lfd|#|pos)(?:[ ._-]+(?:nr|no|id|num\w*))?|"
)
ANY = re.compile("|".join(names.pattern for names in (ALONG, ASIDE, UP)))
LENGTHS = UNITS["length"]


@dataclass(frozen=True, eq=False)
class Measured:
    """Two or three coordinates for each point, the height last, and its line in the file.

    Without a `known` unit they are taken as metres.
    """

    points: Array
    lines: Sequence[int]
    known: bool


def measured(path: Path, unit: str | None, sheet: str, chosen: Sequence[int | str]) -> Measured:
    table = listing(rows_of(path, sheet), ANY)
    columns = [_column(table, wanted) for wanted in chosen] or _named(table) or _unnamed(table)
    units = [table.heads[i].unit.lower() if i < len(table.heads) else "" for i in columns]
    for written in filter(None, units if any(units) else [table.stated]):
        if written not in LENGTHS:
            raise Unreadable(f'"{written}" is no unit of length; {nearest(written, LENGTHS)}', table.head_line)
        if unit and written != unit:
            raise Unreadable(f'is in {written}, but the model says unit = "{unit}"; leave one out', table.head_line)
    common = unit or next(filter(None, units), table.stated)
    points, lines = table.read(columns, [LENGTHS | {"": LENGTHS[written or common or "m"]} for written in units])
    if len(points) < 3:
        raise Unreadable("holds fewer than three points")
    return Measured(points, lines, bool(common))


def _column(table: Listing, wanted: int | str) -> int:
    if isinstance(wanted, int):
        return wanted - 1
    names = [head.name for head in table.heads]
    if names.count(wanted.lower()) != 1:
        raise Unreadable(
            f'has no single column "{wanted}"; {nearest(wanted, names) if names else "it has no header"}',
            table.head_line,
        )
    return names.index(wanted.lower())


def _named(table: Listing) -> list[int] | None:
    along, aside, up = (
        [i for i, head in enumerate(table.heads) if kind.fullmatch(head.name)] for kind in (ALONG, ASIDE, UP)
    )
    plan = along + aside
    others = [head for i, head in enumerate(table.heads) if i in table.numeric and i not in plan]
    # A column of unknown name may hold the heights, unless x and y already give a section.
    height_unclear = (
        not up
        and any(not NUMBER.fullmatch(head.name) for head in others)
        and [table.heads[i].name[0] for i in plan] != ["x", "y"]
    )
    if not plan or (len(plan + up) < 2 and not height_unclear):
        return None
    if height_unclear or max(len(along), len(aside), len(up)) > 1:
        raise Unreadable(
            'its columns leave the coordinates unclear; name them, as columns = ["x", "z"]', table.head_line
        )
    return plan + up


def _unnamed(table: Listing) -> list[int]:
    """Whole numbers in the first of three or four columns are the points' numbers, if they cannot be places."""
    columns = [
        i
        for i in table.numeric
        if not (i < len(table.heads) and table.heads[i].name and NUMBER.fullmatch(table.heads[i].name))
    ]
    unclear = Unreadable(
        f"has {len(columns)} columns of numbers; name the coordinates in a header, or as columns = [2, 3]",
        table.body[0].line if table.body else None,
    )
    if not 2 <= len(columns) <= 4 or (
        table.heads and len(columns) > 2 and all(i < len(table.heads) and table.heads[i].name for i in columns)
    ):
        raise unclear
    if len(columns) == 2:
        return columns
    values = table.read(columns, [dict.fromkeys([*LENGTHS, ""], 1.0)] * len(columns))[0]
    first, second = values[:, 0], values[:, 1]
    if (first % 1).any() or not np.ptp(first) or not np.ptp(second):
        if len(columns) == 4:
            raise unclear
        return columns
    counted = np.mean(np.diff(np.unique(first)) == 1) > 0.7
    if len(columns) == 4 and not (values % 1).any() and not counted:
        raise unclear
    if len(columns) == 3 and not counted and abs(np.corrcoef(first, second)[0, 1]) > 0.9999:
        raise unclear
    return columns[1:]


def in_section(surveys: Sequence[Measured]) -> list[Array]:
    """The first survey fixes the plane. Its left end is the one whose plan coordinate of greater range is less."""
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
