"""Walls and piers that are too slender to be taken as rigid.

Each is tried as if it stood free. The rings do hold its head, but by how much is not known here. So one that does not
stay upright is unverified, and does not fail.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from graphostatik.assessment.check import Check, Finding, Unverified
from graphostatik.assessment.joints import Base, ways_of
from graphostatik.assessment.problem import CheckedLine, Component
from graphostatik.masonry.criteria import Way
from graphostatik.parts.material import Masonry
from graphostatik.parts.ring.buckling_check import REQUIRED
from graphostatik.parts.ring.stockiness import SOFTEST
from graphostatik.parts.wall.leaning import FreeColumn, stays_upright
from graphostatik.parts.wall.pier import PierLine
from graphostatik.parts.wall.table import WallTable
from graphostatik.phrase import phrase

LEAN = 2 / 450  # the initial eccentricity h_ef / 450 at its head, with h_ef = 2 h


@dataclass(frozen=True)
class WallComponent(Component):
    """The walls or piers under some rings. A solution gives their `safest_wall_lines`."""

    masonry: Masonry

    def buckling(self, case: Any) -> Iterator[Finding]:
        why = phrase("untried-frame" if self.masonry.E else "untried-slender-support")
        for part, line in case.safest_wall_lines.items() if case.stands else ():
            if not _upright(line, self.masonry.E or SOFTEST):
                yield Unverified(why, part)

    def elastic_lines(self) -> Sequence[CheckedLine]:
        """No lines: the elastic line is that of a ring between rigid supports, or between its own springs."""
        return ()

    def without_dilatancy(self, case: Any) -> Iterable[Check]:
        """No checks: level courses cannot jam each other."""
        return ()


def _upright(line: PierLine, modulus: float) -> bool:
    """Whether a wall stays upright under the required multiple of its loads, leaning to either side."""
    pier, loaded = line.pier, line.forces[0] > 0
    rows = (pier.levels, line.depth, line.forces[0], line.share * line.depth)
    levels, depth, normal, eccentricity = (row[loaded][::-1] for row in rows)
    column = FreeColumn(levels, depth, pier.width, REQUIRED * normal, eccentricity, pier.geometry.bounds[3])
    return len(levels) < 2 or all(stays_upright(column, modulus, side * LEAN) for side in (1, -1))


def ways_of_the_bases(tables: Sequence[WallTable]) -> list[Way]:
    """The ways of failing that these walls add by what they ask of their bases."""
    return ways_of([Base(0, table.base_share, table.bearing) for table in tables])
