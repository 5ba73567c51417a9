"""Walls and piers that are too slender to be taken as rigid.

Each is tried as if it stood free. The rings do hold its head, but by how much is not known here. So one that does not
stay upright is unverified, and does not fail.
"""

from collections.abc import Iterable

from graphostatik.assessment.part_names import named
from graphostatik.masonry.structure import Part
from graphostatik.parts.material import Masonry
from graphostatik.parts.ring.buckling_check import REQUIRED
from graphostatik.parts.ring.stockiness import SOFTEST
from graphostatik.parts.wall.leaning import FreeColumn, stays_upright
from graphostatik.parts.wall.pier import PierLine
from graphostatik.phrase import Phrase, phrase

LEAN = 2 / 450  # the initial eccentricity h_ef / 450 at its head, with h_ef = 2 h


def too_slender(lines: Iterable[tuple[Part, PierLine]], masonry: Masonry) -> list[Phrase]:
    """What is unverified, given the supports' lines in the safest state of each situation in which all stands."""
    parts = sorted({part for part, line in lines if not _upright(line, masonry.E or SOFTEST)})
    if not parts:
        return []
    return [phrase("untried-frame" if masonry.E else "untried-slender-support", part=named(parts))]


def _upright(line: PierLine, modulus: float) -> bool:
    """Under the required multiple of its loads, leaning to either side."""
    pier, loaded = line.pier, line.forces[0] > 0
    rows = (pier.levels, line.depth, line.forces[0], line.share * line.depth)
    levels, depth, normal, eccentricity = (row[loaded][::-1] for row in rows)
    column = FreeColumn(levels, depth, pier.width, REQUIRED * normal, eccentricity, pier.geometry.bounds[3])
    return len(levels) < 2 or all(stays_upright(column, modulus, side * LEAN) for side in (1, -1))
