"""A table of N and M along an arch, from another program."""

import re
from dataclasses import dataclass
from pathlib import Path

from graphostatik.geometry.plane import Array
from graphostatik.input.cells import rows_of
from graphostatik.input.columns import listing
from graphostatik.input.files import Unreadable
from graphostatik.input.units import UNITS

FORCES = {"kN": 1.0, "N": 1e-3, "MN": 1e3}
COLUMNS = {
    "x or s": (r"[xs]|station|stelle|ort|position|location", UNITS["length"] | {"": 1.0, "-": 1.0}),
    "N": (r"n(?:_?(?:x|ed|k|d))?|normal ?(?:force|kraft)?|axial(?: force)?", FORCES | {"": 1.0}),
    "M": (
        r"m(?:[_-]?(?:[yz]|ed|k|d))?|(?:biege|bending )?moment",
        {force + arm: kN * UNITS["length"][arm] for force, kN in FORCES.items() for arm in ("m", "cm", "mm")}
        | {"": 1.0},
    ),
}


@dataclass(frozen=True, eq=False)
class FrameForces:
    """Rows of place, N and M in m, kN and kNm, with the file's own signs. `name` is that of the places' column."""

    rows: Array
    name: str


def frame_forces(path: Path, sheet: str) -> FrameForces:
    table = listing(rows_of(path, sheet), re.compile("|".join(names for names, _ in COLUMNS.values())))
    columns, sizes = [], []
    for what, (names, units) in COLUMNS.items():
        found = [i for i, head in enumerate(table.heads) if re.fullmatch(names, head.name)]
        if len(found) > 1:  # of My and Mz, a plane frame leaves one empty
            found = [i for i in found if table.read([i], [dict.fromkeys(units, 1.0)])[0].any()]
        if len(found) != 1:
            raise Unreadable(f"needs a header with one column for {what}, and has {len(found)}", table.head_line)
        unit = table.heads[found[0]].unit
        if not (alike := [size for name, size in units.items() if name.lower() == unit.lower()]):
            raise Unreadable(
                f'"{unit}" is no unit for {what}; choose from {", ".join(filter(None, units))}', table.head_line
            )
        columns.append(found[0])
        sizes.append(units | {"": alike[0]})
    rows = table.read(columns, sizes)[0]
    if len(rows) < 4:
        raise Unreadable("holds fewer than four sections")
    return FrameForces(rows, table.heads[columns[0]].name)
