"""The contacts of stones in one state, as the rules see them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from graphostatik.assessment.check import Check
from graphostatik.assessment.joints import Base, Joints
from graphostatik.assessment.solution import Solution
from graphostatik.geometry.plane import Indices
from graphostatik.masonry.structure import Part
from graphostatik.parts.stones.lines import StoneLine, upper_stones
from graphostatik.phrase import Phrase


@dataclass(frozen=True, eq=False)
class StoneContacts(Joints):
    line: StoneLine

    def place(self, joint: int, values: Mapping[str, Any]) -> Phrase:
        return Phrase("at-contact", values)

    @property
    def counted(self) -> Indices:
        return self.line.bearing

    def part_at(self, joint: int) -> Part:
        building = self.line.loads.building
        return building.part_of(int(upper_stones(building)[joint]))


class RoughestContacts(StoneContacts):
    """The contacts in the state that needs the least friction, whose line has that coefficient as its factor."""

    @property
    def steepest(self) -> tuple[int, float]:
        return self.line.governing or 0, math.degrees(math.atan(self.line.factor or 0)) if self.line.motion else 0.0

    def check(
        self, rule: str, joint: int, value: float | None, limit: float | None, unit: str = "", **values: Any
    ) -> Check:
        check = replace(super().check(rule, joint, value, limit, unit, **values), working="friction.working")
        return check if self.line.motion else replace(check, before=())


def contacts_of(line: StoneLine, case: Solution, kind: type[StoneContacts] = StoneContacts) -> list[StoneContacts]:
    """The contacts of a line, if it has a state."""
    if not line.state:
        return []
    building, pairs = line.loads.building, line.state.assembly.pairs
    grounded = np.flatnonzero(pairs[:, 1] == line.state.assembly.ground).tolist()
    bases = [Base(contact, None, building.stones[pairs[contact, 0]].bearing) for contact in grounded]
    return [kind("contact", line.state, case, Part("stones"), line, (), tuple(base for base in bases if base.bearing))]
