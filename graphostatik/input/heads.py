"""The names and units over the columns of a table."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from graphostatik.input.row import COMMENT, Row

_LENGTH = (
    r"(?:milli|centi|zenti)?met(?:er|re)[sn]?|[mcd]?m|(?:us ?)?(?:survey )?(?:ft|feet|foot)(?: ?us)?|inch(?:es)?|zoll"
)
_FORCE = r"(?:[kM]?N|kips?|tonf|kgf|lbf?)(?: ?[·*.-]? ?(?:[cm]?m|ft|in))?"
_UNIT = rf"{_LENGTH}|in|{_FORCE}"
_STATED = re.compile(rf"(?:\bin|units?:?|einheit(?:en)?:?|[\[(])\s*({_LENGTH})\b(?![/²³])", re.I)
_SPELLED = {"milli": "mm", "centi": "cm", "zenti": "cm", "met": "m", "inch": "in", "zoll": "in", '"': "in"}
_SPELLED |= dict.fromkeys(("feet", "foot", "us", "survey", "ftus", "'"), "ft")
_NO_UNIT = re.compile(
    r"[xyzhen]|rechts|hoch|ost|nord|east|north|local|lokal|grid|ortho|n\.?h?n\.?|text|unitless|-", re.I
)
LABEL = re.compile(
    r"(?:nr|no|num\w*|id|pkt|pt|ptid|p|pnr|punkt\w*|point\w*|index|code|name|lfd|#|pos|desc\w*|attrib\w*|art|typ\w*|layer)"
    r"(?:[ ._-]+(?:nr|no|id|num\w*|name|code))?|"
)


def _short_unit(unit: str) -> str:
    letters = re.sub(r"[ ·*.-]", "", unit)
    return next((short for word, short in _SPELLED.items() if letters.lower().startswith(word)), letters)


@dataclass(frozen=True)
class Head:
    """A column's name in lower case, its unit, and its name as it is `written`."""

    name: str = ""
    unit: str = ""
    written: str = field(default="", repr=False)

    @staticmethod
    def of(text: str) -> "Head":
        """Split the text over a column into its name and its unit.

        >>> Head.of("Höhe [cm]"), Head.of("x_mm"), Head.of("M in kN m"), Head.of("M")
        (Head(name='höhe', unit='cm'), Head(name='x', unit='mm'), Head(name='m', unit='kNm'), Head(name='m', unit=''))
        >>> Head.of("Rechtswert (Y) [m]"), Head.of("N [N]")
        (Head(name='rechtswert', unit='m'), Head(name='n', unit='N'))
        """
        name, unit = text.lstrip("#/%!* ")[:200], ""
        while match := re.fullmatch(r"(.*?)\s*[\[(]\s*(?:in )?([^\[\]()]*?)\s*[\])]\s*", name, re.S):
            name, inside = match[1], re.sub(r"\s*(ü\.?|a\.?s|N\.?H?N\b).*", "", match[2]) or match[2]
            newtons = inside == "N" and not re.match("north|nord|hoch|[xy]", name, re.I)
            unit = unit or ("" if _NO_UNIT.fullmatch(inside) and not newtons else inside)
        if not unit and (match := re.fullmatch(rf"(.+?)(?:\s+in\s+|\s*[ _/,]\s*)({_UNIT})", name, re.I | re.S)):
            name, unit = match[1], match[2]
        return Head(" ".join(name.lower().split()).rstrip(".:"), _short_unit(unit), name.strip())


def heads_of(header: Row, below: Sequence[Row]) -> tuple[list[Head], Sequence[Row]]:
    """The columns' heads, with the units from a second row if there is one, and the rows that remain."""
    cells, under = header.cells, below[0].cells if below else []
    if below and cells[0] in COMMENT and len(cells) > len(under):  # the comment's mark has a cell to itself
        cells = cells[1:]
    heads = [Head.of(cell) for cell in cells]
    if not below or not (units := units_in(below[0])):
        return heads, below
    labels = next((i for i, head in enumerate(heads) if not LABEL.fullmatch(head.name)), 0)
    if units[0]:  # between spaces, a column without a unit has no cell
        units = [""] * min(labels, len(heads) - len(units)) + units
    units += [""] * (len(heads) - len(units))
    return [Head(head.name, unit or head.unit, head.written) for head, unit in zip(heads, units, strict=False)], below[
        1:
    ]


def units_in(row: Row) -> list[str]:
    """The unit in each cell of a row, if it is a row of units."""
    if row.numeric or row.has_failed:
        return []
    cells = [part for cell in row.cells if cell not in COMMENT for part in re.findall(r"[\[(].*?[\])]", cell) or [cell]]
    units = [cell.strip("[]() ").removeprefix("in ") for cell in cells]
    known = [unit for unit in units if re.fullmatch(_UNIT, unit, re.I)]
    unknown = [unit for unit in units if unit and unit not in known and not _NO_UNIT.fullmatch(unit)]
    if len(known) <= len(unknown) or any(len(unit) > 12 for unit in unknown):
        return []
    return [_short_unit(unit) if unit in known or unit in unknown else "" for unit in units]


def stated_force_units(titles: Sequence[Row]) -> list[str]:
    """The words in the rows over a table that may be units of a force or a moment."""
    text = " ".join(" ".join(row.cells) for row in titles)
    named = re.findall(r"(?:\bin\b|units?:?|einheit(?:en)?:?|[\[(])([^\])]{1,60})", text, re.I)
    return [_short_unit(word) for words in named for word in re.split(r"[\s,;/]+", words) if word]


def stated_unit(titles: Sequence[Row]) -> str:
    """The unit of length that the rows over a table name, if they name just one."""
    text = " ".join(" ".join(row.cells) for row in titles)
    units = {_short_unit(unit).lower() for unit in _STATED.findall(text)}
    return units.pop() if len(units) == 1 else ""
