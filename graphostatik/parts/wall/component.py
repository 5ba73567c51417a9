"""Walls and piers as a component of the assessment: whether they buckle between their ends, or sway with the rings.

A slender wall is checked as one that is held at its base and its head. That leaves its sway. It cannot sway if it would
stay upright standing free, or if the rings or a tie join it to supports that would. Otherwise it is unverified.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from graphostatik.assessment.check import Check, Finding, Unverified
from graphostatik.assessment.examining import best_state
from graphostatik.assessment.joints import Base, Joints, ways_of
from graphostatik.assessment.problem import CheckedLine, Component
from graphostatik.assessment.solution import Aim
from graphostatik.geometry.plane import Array
from graphostatik.masonry.criteria import Way
from graphostatik.masonry.structure import Part
from graphostatik.parts.material import Masonry
from graphostatik.parts.ring.buckling_check import REQUIRED
from graphostatik.parts.ring.stockiness import SOFTEST
from graphostatik.parts.wall.leaning import FreeColumn, stays_upright
from graphostatik.parts.wall.pier import PierLine
from graphostatik.parts.wall.slenderness import Section, perhaps_free, slender_wall
from graphostatik.parts.wall.table import WallTable
from graphostatik.parts.wall.upper import UpperWall
from graphostatik.phrase import phrase

LEAN = 2 / 450  # the initial eccentricity h_ef / 450 at its head, with h_ef = 2 h
MIDDLE = 0.1  # the courses within this share of the height from its middle count as the middle


@dataclass(frozen=True)
class WallComponent(Component):
    """The walls or piers under some rings. A solution gives their `safest_wall_lines`.

    `row` has the part at each springing from left to right, and None for a rigid one. Walls that are `tied` hold each
    other both ways.
    """

    masonry: Masonry
    row: Sequence[Part | None] = ()
    tied: bool = False

    def buckling(self, case: Any) -> Iterator[Finding]:
        if not (case.stands and any(self.row)):
            return
        lines: Mapping[Part, PierLine] = case.safest_wall_lines
        judge = partial(_between_its_ends, self.masonry)
        if self.masonry.known:
            yield from (check for joints in best_state(case.states(Aim.EDGE_STRESS), judge) for check in judge(joints))
        swaying = [part for part, line in lines.items() if not _upright(line, self.masonry.E or SOFTEST)]
        why = phrase("untried-frame" if self.masonry.E else "untried-slender-support")
        yield from (Unverified(why, part) for part in swaying if not self._is_held(part, swaying))

    def _is_held(self, part: Part, swaying: Sequence[Part]) -> bool:
        """Whether its head cannot move. A ring only pushes, so it needs a firm support on each side."""
        place = self.row.index(part)
        firm = [any(other not in swaying for other in side) for side in (self.row[:place], self.row[place + 1 :])]
        return bool(self.masonry.known) and (any(firm) if self.tied else all(firm))

    def elastic_lines(self) -> Sequence[CheckedLine]:
        """None: the elastic line is that of a ring between rigid supports, or between its own springs."""
        return ()

    def without_dilatancy(self, case: Any) -> Iterable[Check]:
        """Nothing: level courses cannot jam each other."""
        return ()


def _between_its_ends(masonry: Masonry, joints: Joints) -> list[Check]:
    """The check of a slender wall under a ring, or of one above the springings that carries a load of its own."""
    if not isinstance(line := joints.forces, PierLine):
        return []
    wall, levels = line.pier, line.pier.levels
    if isinstance(wall, UpperWall):
        is_loaded = wall.table.load or (wall.top_is_loaded and not wall.fills and wall.loads)
        course, height, check_of = len(levels) - 1, wall.top.level - wall.base if is_loaded else 0, perhaps_free
    else:
        height, check_of = float(levels[0] - levels[-1]), slender_wall
        in_the_middle = np.abs(levels - (levels[0] + levels[-1]) / 2) <= MIDDLE * height
        course = line.greatest(np.where(in_the_middle, line.stress, 0))
    section = Section(
        float(line.depth[course]), wall.width, float(line.forces[0, course]), float(line.eccentricity[course])
    )
    if not (np.isfinite(section.e) and (check := check_of(section, height, masonry))):
        return []
    placed = joints.check(check.rule, course, None, None)
    return [replace(check, before=placed.before, origin=placed.origin)]


def _upright(line: PierLine, modulus: float) -> bool:
    """Whether a wall stays upright under the required multiple of its loads, leaning to either side."""
    pier, loaded = line.pier, line.forces[0] > 0
    rows = (pier.levels, line.depth, line.forces[0], line.share * line.depth)
    return upright_if_free([row[loaded][::-1] for row in rows], pier.width, pier.geometry.bounds[3], modulus)


def upright_if_free(rows: Sequence[Array], width: float, top: float, modulus: float) -> bool:
    """The same for any courses. The `rows` are their levels, depths, N and e towards +x, from the base up."""
    levels, depth, normal, eccentricity = rows
    column = FreeColumn(levels, depth, width, REQUIRED * normal, eccentricity, top)
    return len(levels) < 2 or all(stays_upright(column, modulus, side * LEAN) for side in (1, -1))


def ways_of_the_bases(tables: Sequence[WallTable]) -> list[Way]:
    """The ways of failing that these walls add by what they ask of their bases."""
    return ways_of([Base(0, table.base_share, table.bearing) for table in tables])
