"""A wall's courses as the rules see them, and as plain data."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from graphostatik.assessment.check import Check
from graphostatik.assessment.joints import Base, Joints, Sort
from graphostatik.assessment.solution import Solution
from graphostatik.masonry.structure import Part
from graphostatik.parts.line.joints import under_line
from graphostatik.parts.line.thrust_line import SupportedLine, ThrustLine
from graphostatik.parts.wall.pier import PierLine
from graphostatik.parts.wall.upper import UpperWall, upper_line
from graphostatik.phrase import Phrase, phrase


def pier_data(line: PierLine) -> dict[str, Any]:
    base = line.joint(-1)
    data = {"thickness": base.depth}
    data |= {key: getattr(base, key) for key in ("N", "Q", "e", "zone", "stress", "gap", "angle")}
    return data | {key: getattr(line, key) for key in ("max_eccentricity", "overturning", "sliding")}


@dataclass(frozen=True, eq=False)
class Courses(Joints):
    """The courses of a wall. A line that was sought with the base in its zone `may_use_the_zone` in full."""

    may_use_the_zone: bool = False

    def place(self, joint: int, values: Mapping[str, Any]) -> Phrase:
        is_above = isinstance(self.forces, PierLine) and isinstance(self.forces.pier, UpperWall)
        return Phrase("at-course", {**values, **({"above_the_springing": values["y"]} if is_above else {})})

    def check(
        self, rule: str, joint: int, value: float | None, limit: float | None, unit: str = "", **values: Any
    ) -> Check:
        check = super().check(rule, joint, value, limit, unit, **values)
        is_kept = rule == "base" and self.may_use_the_zone and check.verdict == "pass"
        return check.followed_by(phrase("kept-in-its-zone")) if is_kept else check


def courses_of(wall: PierLine, case: Solution, part: Part, line: ThrustLine) -> list[Courses]:
    """The courses of a wall under a ring's `line`; and then those above the springing."""
    table, lead = wall.pier.table, (under_line(case, part, line),)
    base = Base(len(wall.depth) - 1, table.base_share, table.bearing)
    sort: Sort = "abutment" if part.kind == "abutment" else "pier"
    found = [Courses(sort, wall, case, part, line, lead, (base,), isinstance(line, SupportedLine))]
    if above := upper_line(wall.pier):
        found.append(Courses(sort, above, case, part, line, lead))
    return found
