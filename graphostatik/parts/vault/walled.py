"""An arch's walls: built for the line that loads them, and checked in every situation."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from graphostatik.masonry import criteria
from graphostatik.masonry.structure import Part
from graphostatik.parts.check import table as tables
from graphostatik.parts.line.finder import AnyLine, Finder
from graphostatik.parts.line.table import Line
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.old.standing import cases_as_given
from graphostatik.parts.ring.side import Side
from graphostatik.parts.vault.problem import ArchSituations
from graphostatik.parts.vault.solution import SupportedLine, VaultSolution
from graphostatik.parts.vault.wall_checks import Walls, abutment_checks, best_walls
from graphostatik.parts.wall.abutment import Abutments, build_abutments, either, presses_on_its_springings
from graphostatik.parts.wall.pier import PierLine
from graphostatik.parts.wall.table import Abutment

MOST_THICKENINGS = 4


class Walled(NamedTuple):
    """The `abutments` with their `situations`, the `cases` under the loads as given, and the `walls` in each case."""

    abutments: Abutments
    situations: ArchSituations
    cases: list[VaultSolution]
    walls: Mapping[VaultSolution, Walls]


def on_walls(table: Abutment, finder: Finder, line: AnyLine, requests: Sequence[Line]) -> Walled | None:
    """None if the thickness is to be found and the `line` does not exist.

    A wall that was found under that line is thickened until its base holds in the other situations too.
    """
    abutments = build_abutments(table, line.loading, line if isinstance(line, ThrustLine) else None)
    if abutments is None:
        return None
    walled = _examined(abutments, finder, line, requests)
    for _ in range(MOST_THICKENINGS if table.finds_thickness else 0):
        thickness = _thickness_for_all(walled, line)
        if thickness == walled.abutments.thickness:
            break
        walled = _examined(Abutments(table, thickness, abutments.tie_level), finder, line, requests)
    return walled


def safest_wall_lines(walled: Walled) -> Iterator[tuple[Part, PierLine]]:
    """In each situation in which the whole stands."""
    for case in walled.cases:
        if case.stands and isinstance(line := case.line, SupportedLine):
            for side, wall in walled.abutments.under(line, line.pull).items():
                yield Part("abutment", side, support=True), wall.line


def tie_pulls(walled: Walled, asked: Sequence[tables.Check]) -> Iterator[tuple[VaultSolution, ThrustLine, float]]:
    """In each case in which the walls are checked, as given or under design loads."""
    for case, walls in walled.walls.items():
        if tie := either(walls).tie:
            yield case, either(walls).thrust_line, tie.size
    for table in (table for table in asked if table.type in tables.ULTIMATE):
        for case in walled.situations.listed(walled.situations.factors(table.gamma_G, table.gamma_Q), [criteria.band]):
            if (line := case.proven) and line.pull is not None:
                yield case, line, line.pull


def walls_in(abutments: Abutments, case: VaultSolution, first: AnyLine | None = None) -> Walls:
    """Under the line `first`, or the ring's usual one, unless another is better for them. Empty if there is none."""
    for line in (first, case.usual, case.line):
        if isinstance(line, ThrustLine) and presses_on_its_springings(line) and case.supported:
            named = line is first and abutments.table.line
            return abutments.under(line) if named else best_walls(abutments, line, case)
    return {}


def _examined(abutments: Abutments, finder: Finder, line: AnyLine, requests: Sequence[Line]) -> Walled:
    platforms = [pier.platforms[0] for pier in abutments.piers(line.loading).values()]
    situations = ArchSituations(finder, abutments.structure, platforms)
    cases = cases_as_given(situations, [*requests, line.request], on_walls=True)
    of_the_line = situations.of_line(line.request)
    walls = {
        case: walls_in(abutments, case, line if case is of_the_line else None)
        for case in dict.fromkeys([of_the_line, *cases])
    }
    return Walled(abutments, situations, cases, {case: found for case, found in walls.items() if found})


def _thickness_for_all(walled: Walled, line: AnyLine) -> Mapping[Side, float | tuple[tuple[float, float], ...]]:
    """Walls that were alike stay alike, since the mirror image of each situation is one too."""
    before = walled.abutments.thickness
    table = walled.abutments.table
    found = [side for side in before if table.sides[side.value].thickness == "find"]
    needed = {side: [thickness] for side in found if isinstance(thickness := before[side], float)}
    for case, walls in walled.walls.items():
        stands, base, *_ = abutment_checks({side.value: walls[side.value] for side in found})
        ring_line = case.usual
        if "fail" in (stands.verdict, base.verdict) and case.ring_factor >= 1 and isinstance(ring_line, ThrustLine):
            for side, thickness in walled.abutments.needed_under(ring_line).items():
                needed[side].append(thickness)
    if all(max(sizes) == sizes[0] for sizes in needed.values()):
        return before
    greatest = {side: max(sizes) for side, sizes in needed.items()}
    alike = line.loading.unresisted.symmetric and not (table.left or table.right)
    return dict.fromkeys(Side, max(greatest.values())) if alike else {**before, **greatest}
