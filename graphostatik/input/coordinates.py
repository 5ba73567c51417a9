"""Finding the columns of a survey that hold the coordinates. A column is dropped only on evidence."""

import re

import numpy as np

from graphostatik.geometry.plane import Array
from graphostatik.input.columns import Listing
from graphostatik.input.files import Unreadable
from graphostatik.input.heads import LABEL


def _names(words: str) -> re.Pattern[str]:
    lead = r"(?:(?:grid|local|lokal\w*|utm|gk|pos(?:ition)?|coord\w*|koord\w*|point|punkt|[xyz])[ ._/-]+)?"
    return re.compile(rf"{lead}(?:{words})(?:[ _-]?(?:wert|koord\w*|coord\w*|value|achse|axis|pos\w*))?")


_HEIGHT = r"(?:z|h|höhe|hoehe|h.{1,2}he|height|hgt|ht|level|el|elev(?:ation)?|kote|niveau|rl|altitude|cote|quota)"
EAST = _names("x|e|east(?:ing)?|ost|rechts|rw")
STATION = _names("station|abstand|distance|chainage|horizontal|abszisse")
NORTH = _names("y|n|north(?:ing)?|nord|hoch|hw")
_DATUM = r"(?:orth\w*|reduced|normal|meeres|absolute?)[ ._-]*"
UP = _names(rf"(?:{_DATUM})?{_HEIGHT}(?: (?:ü|über|above|ortho?|nh?n)\b.*)?|verti[ck]al|ordinate")
ELLIPSOIDAL = _names(rf"ell\w*[ ._-]*{_HEIGHT}")  # a height only if there is no other
ANY = re.compile("|".join(names.pattern for names in (EAST, STATION, NORTH, UP)))
MOST_CODES = 6  # different ones in a column
STEEPEST = 1.5  # a section that would rise by more than this times its span speaks against a reading


def coordinates(table: Listing) -> list[int]:
    """The indices of the two or three columns that hold the coordinates, with the height last."""
    return _named(table) or _unnamed(table)


def _named(table: Listing) -> list[int] | None:
    def called(names: re.Pattern[str]) -> list[int]:
        found = [i for i, head in enumerate(table.heads) if names.fullmatch(head.name)]
        return [i for i in found if i in table.numeric] or found

    east, north, up = called(EAST), called(NORTH), called(UP) or called(ELLIPSOIDAL)
    along = east if east and north else east + called(STATION)  # beside those two, a station is where one stood
    plan = along + north
    others = [head for i, head in enumerate(table.heads) if i in table.numeric and i not in plan]
    # A column of unknown name may hold the heights, unless x and y already give a section.
    height_unclear = (
        not up
        and any(not LABEL.fullmatch(head.name) for head in others)
        and [table.heads[i].name[0] for i in plan] != ["x", "y"]
    )
    if not plan or (len(plan + up) < 2 and not height_unclear):
        return None
    if height_unclear or max(len(along), len(north), len(up)) > 1:
        raise Unreadable(
            'its columns leave the coordinates unclear; name them, as columns = ["x", "z"]', table.head_line
        )
    return plan + up


def _unnamed(table: Listing) -> list[int]:
    """The columns of coordinates where no head names them.

    Codes at the end, a column that never changes, and point numbers at the start are left out.
    """
    columns = [i for i in table.numeric if not (table.head(i).name and LABEL.fullmatch(table.head(i).name))]
    unclear = Unreadable(
        f"has {len(columns)} columns of numbers; name the coordinates in a header, or as columns = [2, 3]",
        table.body[0].line if table.body else None,
    )
    if not 2 <= len(columns) <= 5 or (len(columns) > 2 and all(table.head(i).name for i in columns)):
        raise unclear
    if len(columns) == 2:
        return columns
    values = dict(zip(columns, table.roughly(columns).T, strict=True))
    if len(values[columns[0]]) < 3:
        return columns[-2:]
    if _is_a_label(*(values[i] for i in columns[::-1])):
        columns.pop()
    for column in [i for i in columns if not np.ptp(values[i])]:
        rest = [values[i] for i in columns if i != column]
        if len(rest) >= 2 and (column != columns[-1] or _arches(*rest[-2:])):
            columns.remove(column)
    if len(columns) > 2:
        numbered = _are_numbers(*(values[i] for i in columns))
        if numbered is None or len(columns) - numbered > 3:
            raise unclear
        return columns[numbered:]
    return columns


def _is_a_label(last: Array, height: Array, *before: Array) -> bool:
    """Whether the last column holds codes or point numbers, since the two before it already give an arch."""
    few_or_counted = len(np.unique(last)) <= min(MOST_CODES, len(last) / 2) or _counted(last)
    return _whole(last) and few_or_counted and any(_arches(x, height) for x in before) and not _arches(height, last)


def _are_numbers(first: Array, second: Array, *more: Array) -> bool | None:
    """Whether the first column holds the points' numbers. None if it may hold those or a coordinate."""
    height = more[-1]
    if not _whole(first) or len(np.unique(first)) < 0.6 * len(first):
        return False
    if len(more) > 1:
        return True if _counted(first) or not _whole(height) or _in_line(second, more[0]) else None
    if _arches(first, second, least=0.5) and _arches(first, height, least=0.5):
        return None  # two heights over whole stations
    if np.ptp(height) > STEEPEST * np.ptp(second) and _arches(first, height):
        return not (np.ptp(second) < 0.2 * np.ptp(height) or _in_line(first, second))
    if _counted(first) or not _in_line(first, second):
        return True
    return None if not np.ptp(np.diff(np.unique(first))) else False


def _whole(values: Array) -> bool:
    return not (values % 1).any()


def _counted(values: Array) -> bool:
    return len(np.unique(values)) > 0.6 * len(values) and bool(np.mean(np.diff(np.unique(values)) == 1) > 0.7)


def _in_line(x: Array, y: Array) -> bool:
    """Whether points lie on a straight line to within their rounding, as the plan of one section does."""
    return bool(np.abs(_misfit(x, y, 1)).max() <= max(0.003 * np.ptp(y), 1.0 if _whole(y) else 0.0))


def _arches(x: Array, y: Array, least: float = 0.3) -> bool:
    """Whether y follows x in a curve that lies above its chord by this share of its height at least."""
    if len(np.unique(x)) < 3 or not np.ptp(y):
        return False
    bend = np.polynomial.polynomial.polyfit(_scaled(x), y, 2)[2]
    return bool(-bend > least * np.ptp(y) and _misfit(x, y, 2).std() < 0.6 * _misfit(x, y, 1).std())


def _misfit(x: Array, y: Array, degree: int) -> Array:
    terms = np.vander(_scaled(x), degree + 1)
    return np.asarray(y - terms @ np.linalg.lstsq(terms, y, rcond=None)[0])


def _scaled(x: Array) -> Array:
    """The values, scaled to run from −1 to 1."""
    return np.asarray(2 * (x - x.min()) / (np.ptp(x) or 1) - 1)
