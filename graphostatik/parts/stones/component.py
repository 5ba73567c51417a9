"""Stones as a component of the assessment. They are rigid, so what needs stiffness is named as unverified."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from graphostatik.assessment.check import Check, Finding, Origin, Unverified
from graphostatik.assessment.part_names import named
from graphostatik.assessment.problem import Component
from graphostatik.assessment.squeeze import squeeze_check
from graphostatik.masonry.assembly.settling import hanging_in_a_wall
from graphostatik.masonry.structure import Part
from graphostatik.parts.stones.building import Building
from graphostatik.parts.stones.lines import upper_stones
from graphostatik.parts.stones.solution import StoneSolution
from graphostatik.phrase import Phrase, phrase

SLENDEREST = (30, 15)  # the width and the height of the masonry over its mean thickness, up to which it is stocky


@dataclass(frozen=True, eq=False)
class StoneComponent(Component):
    """Something else keeps the `held` stones in place. Parts that may buckle `sideways` count with their width."""

    building: Building
    held: Sequence[int] = ()
    sideways: bool = False

    def buckling(self, case: Any) -> Iterable[Finding]:
        return self._too_slender

    def elastic_lines(self) -> Unverified:
        return Unverified(phrase("untried-rigid-stones"))

    def without_dilatancy(self, case: Any) -> Iterator[Check]:
        stones = getattr(case, "stones", case)
        if not (isinstance(stones, StoneSolution) and case.stands):
            return
        if stones.squeeze:
            shown = stones.jammed or stones.safest
            part = self.building.part_of(int(upper_stones(self.building)[stones.squeeze.contact]))
            yield squeeze_check(stones.squeeze, Origin(case, shown.part if stones.jammed else part, shown))
        elif hanging := hanging_in_a_wall(self.building.assembly):
            part = self.building.part_of(hanging[0])
            why = Phrase("hangs-by-friction", {"part": named([part])})
            yield Check("squeeze", None, None, "kN", beyond=why, origin=Origin(case, part, stones.safest))
        if not stones.jammed and (line := stones.without_dilatancy):
            origin, values = Origin(case, line.part, line), {"with_dilatancy": line.factor}
            yield Check("dilatancy", line.lower_factor, 1.0, "", values, at_least=True, origin=origin)

    @cached_property
    def _too_slender(self) -> list[Unverified]:
        building = self.building
        polygons = building.polygons[: building.walls[0].first if building.walls else None]  # walls hide a thin ring
        whole = shapely.union_all(shapely.buffer(polygons, building.gap, quad_segs=1))
        thickness = 2 * whole.area / whole.length
        if (np.ptp(shapely.total_bounds(polygons).reshape(2, 2), axis=0) > np.multiply(SLENDEREST, thickness)).any():
            return [Unverified(phrase("untried-slender-stones", thickness=thickness))]
        slender = [part for part, ratio in self._slenderness() if ratio > SLENDEREST[1]]
        return [Unverified(phrase("untried-slender-part"), part) for part in slender[:1]]

    def _slenderness(self) -> Iterator[tuple[Part, float]]:
        """Each wall, pier and buttress, with its greatest height between two holds over its mean thickness."""
        building, assembly = self.building, self.building.assembly
        for part in dict.fromkeys(stone.part for stone in building.stones if stone.part.support):
            own = np.array([stone.part == part for stone in building.stones] + [False])
            _, base, _, top = shapely.total_bounds(building.polygons[own[:-1]])
            holds = assembly.joints.centre[own[assembly.pairs].sum(axis=1) == 1, 1].tolist()
            holds += [building.polygons[stone].bounds[1] for stone in self.held if own[stone]]
            thickness = float(shapely.area(building.polygons[own[:-1]]).sum() / (top - base))
            if self.sideways:
                thickness = min(thickness, building.stones[int(np.argmax(own))].width)
            yield part, float(np.diff(np.sort([base, top, *holds])).max()) / thickness
