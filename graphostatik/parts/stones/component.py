"""Stones as a component of the assessment. Arches and uprights are checked for buckling, each by itself."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from graphostatik.assessment.check import Check, Finding, Origin, Unverified
from graphostatik.assessment.examining import best_state
from graphostatik.assessment.part_names import named
from graphostatik.assessment.problem import Component
from graphostatik.assessment.solution import Aim
from graphostatik.assessment.squeeze import squeeze_check
from graphostatik.masonry.assembly.settling import hanging_in_a_wall
from graphostatik.parts.stones.building import Building
from graphostatik.parts.stones.lines import upper_stones
from graphostatik.parts.stones.ring_buckling import ArchOfStones
from graphostatik.parts.stones.slender_masonry import slender_thickness
from graphostatik.parts.stones.solution import StoneSolution
from graphostatik.parts.stones.uprights import Uprights
from graphostatik.phrase import Phrase, phrase


@dataclass(frozen=True, eq=False)
class StoneComponent(Component):
    """Something else keeps the `held` stones in place. Parts that may buckle `sideways` count with their width."""

    building: Building
    held: Sequence[int] = ()
    sideways: bool = False

    def buckling(self, case: Any) -> Iterator[Finding]:
        yield from self._too_slender
        stones = getattr(case, "stones", case)
        if not (isinstance(stones, StoneSolution) and case.stands and stones.safest.state):
            return
        for arch in self._arches:
            yield from arch.buckling(stones.origin._replace(case=case))
        why = phrase("untried-frame" if self.building.masonry.E else "untried-slender-support")
        yield from (Unverified(why, part) for part in self._uprights.swaying(stones.safest))
        if self.building.masonry.known and self._uprights.storeys:
            judge = self._uprights.checks
            yield from (check for joints in best_state(case.states(Aim.EDGE_STRESS), judge) for check in judge(joints))

    def elastic_lines(self) -> Unverified:
        return Unverified(phrase("untried-rigid-stones"))

    def without_dilatancy(self, case: Any) -> Iterator[Check]:
        stones = getattr(case, "stones", case)
        if not (isinstance(stones, StoneSolution) and case.stands):
            return
        if stones.squeeze:
            shown = stones.sliding_out or stones.safest
            part = self.building.part_of(int(upper_stones(self.building)[stones.squeeze.contact]))
            yield squeeze_check(stones.squeeze, Origin(case, shown.part if stones.sliding_out else part, shown))
        elif hanging := hanging_in_a_wall(self.building.assembly):
            part = self.building.part_of(hanging[0])
            why = Phrase("hangs-by-friction", {"part": named([part])})
            yield Check("squeeze", None, None, "kN", beyond=why, origin=Origin(case, part, stones.safest))
        if not stones.sliding_out and (line := stones.without_dilatancy):
            origin, values = Origin(case, line.part, line), {"with_dilatancy": line.factor}
            yield Check("dilatancy", line.lower_factor, 1.0, "", values, at_least=True, origin=origin)

    @cached_property
    def _arches(self) -> list[ArchOfStones]:
        return [ArchOfStones(self.building, placed) for placed in self.building.arches]

    @cached_property
    def _uprights(self) -> Uprights:
        return Uprights(self.building, self.held, self.sideways)

    @cached_property
    def _too_slender(self) -> list[Unverified]:
        thickness = slender_thickness(self.building)
        return [Unverified(phrase("untried-slender-stones", thickness=thickness))] if thickness else []
