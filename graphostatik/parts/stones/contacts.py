"""The contacts of stones in one state, as the rules see them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from graphostatik.assessment.check import Check
from graphostatik.assessment.joints import Joints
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

    def check(
        self, rule: str, joint: int, value: float | None, limit: float | None, unit: str = "", **values: Any
    ) -> Check:
        """The line of a check that fails names its contact, so that plates and tables show that one."""
        check = super().check(rule, joint, value, limit, unit, **values)
        if check.verdict != "fail" or not check.origin:
            return check
        return replace(check, origin=check.origin._replace(line=replace(self.line, failing=joint)))

    def name_of(self, rule: str) -> str:
        """The checks of an abutment's base are called as they are under a single ring."""
        is_of_a_wall = rule in ("base", "soil") and self.line.loads.building.walls
        return f"abutment {rule}" if is_of_a_wall else super().name_of(rule)


class RoughestContacts(StoneContacts):
    """The contacts in the state that needs the least friction, whose line has that coefficient as its factor."""

    @property
    def steepest(self) -> tuple[int, float]:
        contact, assembly = self.line.governing or 0, self.line.loads.building.assembly
        needed = (self.line.factor or 0) * np.broadcast_to(assembly.roughness, len(assembly.pairs))[contact]
        return contact, math.degrees(math.atan(needed)) if self.line.motion else 0.0

    def check(
        self, rule: str, joint: int, value: float | None, limit: float | None, unit: str = "", **values: Any
    ) -> Check:
        check = replace(super().check(rule, joint, value, limit, unit, **values), working="friction.working")
        return check if self.line.motion else replace(check, before=())


def contacts_of(line: StoneLine, case: Solution, kind: type[StoneContacts] = StoneContacts) -> list[StoneContacts]:
    """The contacts of a line, if it has a state."""
    if not line.state:
        return []
    return [kind("contact", line.state, case, Part("stones"), line, (), line.loads.building.bases)]
