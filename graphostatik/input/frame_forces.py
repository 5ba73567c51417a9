"""A table of N and M along an arch, from another program."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from graphostatik.errors import nearest
from graphostatik.geometry.plane import Array
from graphostatik.input.cells import cells_of
from graphostatik.input.columns import Listing, listing
from graphostatik.input.files import Unreadable
from graphostatik.input.frame_members import Cases, cases_in, members_in
from graphostatik.input.heads import stated_force_units
from graphostatik.input.units import GRAVITY, POUND, UNITS
from graphostatik.phrase import Phrase, phrase

FORCES = {"kN": 1.0, "N": 1e-3, "MN": 1e3, "kgf": GRAVITY, "tonf": 1e3 * GRAVITY, "t": 1e3 * GRAVITY}
FORCES |= {"lb": POUND, "lbf": POUND, "kip": 1e3 * POUND, "kips": 1e3 * POUND}
MOMENTS = {force + arm: kN * m for force, kN in FORCES.items() for arm, m in UNITS["length"].items()}
NOISE = 1e-3  # a moment under this share of another is that about the other axis of a plane frame
MOST_NAMED = 12  # load cases in a message


class Quantity(NamedTuple):
    """A quantity to look for in a table: the place, N or M.

    `names` match the head of its column, and `other_names` count only if none of those is there.
    """

    what: str
    names: str
    other_names: str
    units: Mapping[str, float]


QUANTITIES = (
    Quantity(
        "x or s",
        r"[xs]|(?:station|stelle|ort|position|location)(?: [xs])?",
        r"dx|dist(?:ance)?|abstand|loc|elemstation",
        UNITS["length"] | {"-": 1.0},
    ),
    Quantity("N", r"n(?:_?(?:x|ed|k|d))?|normal ?(?:force|kraft)?(?: n)?|axial(?: force)?(?: n)?", r"p|f_?x", FORCES),
    Quantity("M", r"m(?:[_-]?(?:[yz]|ed|k|d|22?|33?))?|(?:biege|bending )?moment(?:[ _-]?m?[yz]?)?", "", MOMENTS),
)
ANY = re.compile("|".join(filter(None, (names for one in QUANTITIES for names in (one.names, one.other_names)))))


@dataclass(frozen=True, eq=False)
class FrameForces:
    """Rows of place, N and M in m, kN and kNm, with the file's own signs. `name` is that of the places' column.

    If the places start again, `runs` has the rows of each member in their order. They may be load cases instead.
    """

    rows: Array
    name: str
    runs: Sequence[Array]
    notes: Sequence[Phrase]


def frame_forces(path: Path, sheet: str, case: str = "", chosen: Sequence[int | str] = ()) -> FrameForces:
    cells = cells_of(path, sheet)
    whole = listing(cells.rows, ANY)
    cases = cases_in(whole)
    name = _case_named(cases, case)
    table = replace(whole, body=cases[name])
    columns = [table.column(wanted) for wanted in chosen] or [_column(table, quantity) for quantity in QUANTITIES]
    units = [table.head(column).unit for column in columns]
    units = [unit or stated for unit, stated in zip(units, _stated_units(table), strict=True)]
    sizes = [_sizes(table, quantity, unit) for quantity, unit in zip(QUANTITIES, units, strict=True)]
    rows = table.read(columns, sizes)[0]
    if len(rows) < 4:
        raise Unreadable("holds fewer than four sections")
    runs = members_in(table, table.rows(columns), rows)
    read_in = ", ".join(unit or usual for unit, usual in zip(units, ("m", "kN", "kNm"), strict=True))
    notes = [phrase("forces-read", file=cells.name, count=len(rows), columns=table.described(columns), units=read_in)]
    if name:
        notes.append(phrase("forces-case", name=name, count=len(cases)))
    if len(runs) > 1:
        notes.append(phrase("forces-members", count=len(runs)))
    return FrameForces(
        rows, table.head(columns[0]).name, runs, [*notes, *table.skipped(cells.name, columns), *cells.doubts]
    )


def _stated_units(table: Listing) -> list[str]:
    """The units of the place, N and M that a title gives, if it gives just one of each."""
    words = {word.lower() for word in stated_force_units(table.titles)} - {"n", "m"}
    forces, moments = ([name for name in units if name.lower() in words] for units in (FORCES, MOMENTS))
    force = forces[0] if len(forces) == 1 else ""
    return [table.stated, force, moments[0] if len(moments) == 1 else force and force + (table.stated or "m")]


def _case_named(cases: Cases, wanted: str) -> str:
    """The load case that has this whole name, or this first word."""
    names = list(cases)
    if not wanted:
        if len(names) > 1:
            listed = ", ".join([*names[:MOST_NAMED], *(["…"] if names[MOST_NAMED:] else [])])
            raise Unreadable(f'holds the load cases {listed}; choose one, as case = "{names[0]}"')
        return names[0]
    if names == [""]:
        raise Unreadable("names no load cases, so there is none to choose")
    found = [name for name in names if name.lower() == wanted.lower()]
    found = found or [name for name in names if re.match(rf"{re.escape(wanted)}(?!\w)", name, re.I)]
    if len(found) != 1:
        raise Unreadable(f'has no single load case "{wanted}"; {nearest(wanted, names[:30])}')
    return found[0]


def _column(table: Listing, quantity: Quantity) -> int:
    def called(names: str) -> list[int]:
        return [i for i, head in enumerate(table.heads) if names and re.fullmatch(names, head.name)]

    found = called(quantity.names) or called(quantity.other_names)
    if len(found) > 1 and (filled := [i for i in found if i in table.numeric]):
        greatest = np.abs(table.roughly(filled)).max(axis=0, initial=0)
        found = [i for i, size in zip(filled, greatest, strict=True) if size > NOISE * greatest.max()] or filled[:1]
    if len(found) != 1:
        raise Unreadable(
            f"needs a header with one column for {quantity.what}, and has {len(found)}; "
            'name those of the place, N and M, as columns = ["x", "N", "My"]',
            table.head_line,
        )
    return found[0]


def _sizes(table: Listing, quantity: Quantity, unit: str) -> dict[str, float]:
    alike = [size for name, size in quantity.units.items() if name.lower() == unit.lower()]
    if unit and not alike:
        raise Unreadable(f'"{unit}" is no unit for {quantity.what}; {nearest(unit, quantity.units)}', table.head_line)
    return {**quantity.units, "": alike[0] if unit else 1.0}
