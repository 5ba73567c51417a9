"""The joints of a part in one state, as the rules see them."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np

from graphostatik.assessment.check import Check, Origin
from graphostatik.assessment.part_names import named
from graphostatik.geometry.plane import Array, Indices, floats
from graphostatik.masonry.criteria import Way
from graphostatik.masonry.joints import JointForces
from graphostatik.masonry.limits import Zone
from graphostatik.masonry.structure import KN_PER_MN, Member, Part
from graphostatik.phrase import Phrase

Sort = Literal["ring", "abutment", "pier", "vault", "hoop", "contact", "springer"]
EQUAL = 1e-9  # values that differ by less than this share tie

# A check is called after its rule. These are the exceptions, by the sort of its joints.
NAMES: dict[str, dict[Sort, str]] = {
    "sliding": {"vault": "vault sliding", "hoop": "vault sliding", "contact": "friction", "springer": "springer"},
    "stress": {
        "vault": "vault stress",
        "hoop": "hoop stress",
        "contact": "contact stress",
        "springer": "contact stress",
    },
}
NAMED_BY_THEIR_WALL = {
    *("sliding", "stress", "base", "soil"),
    *("design sliding", "edge stress", "stress block", "en1996", "en1996 shear"),
}


class Base(NamedTuple):
    """A `joint` on the ground. Its resultant may have to keep to a central `share`, and the soil may have a `bearing`.

    That is the greatest pressure, in kN/m².
    """

    joint: int
    share: float | None
    bearing: float | None

    def as_zone(self, wall: Member) -> Zone:
        """What it asks of a search, if it is the last joint of this wall."""
        return Zone(wall, self.share or 1.0, (len(wall.loads) - 1,), self.bearing and self.bearing / KN_PER_MN)


def ways_of(bases: Sequence[Base]) -> list[Way]:
    """The ways of failing that these bases add to those of all masonry."""
    asked = {Way.BASE: any(base.share for base in bases), Way.SOIL: any(base.bearing for base in bases)}
    return [way for way, is_asked in asked.items() if is_asked]


@dataclass(frozen=True, eq=False)
class Joints(ABC):
    """The `forces` in the joints of a `part`, in the solution `case` and on its `line`. `lead` opens each working."""

    sort: Sort
    forces: JointForces
    case: Any
    part: Part
    line: Any
    lead: tuple[Phrase, ...] = ()
    bases: tuple[Base, ...] = ()

    @abstractmethod
    def place(self, joint: int, values: Mapping[str, Any]) -> Phrase:
        """The sentence that says where a joint is, with the `values` of its forces."""

    @property
    def counted(self) -> Indices:
        """The joints to which the rules apply."""
        return self.forces.member.examined

    @cached_property
    def widths(self) -> Array:
        """The width of each joint out of the plane, in m."""
        return floats(np.broadcast_to(self.forces.member.material.width, len(self.forces.depth)))

    @property
    def shares(self) -> Array:
        """|e| / d in each joint. NaN where it is not compressed."""
        return np.abs(self.forces.share)

    @property
    def most_eccentric(self) -> int:
        return self.greatest(self.shares)

    @property
    def steepest(self) -> tuple[int, float]:
        """The joint that comes nearest to sliding, and the angle of friction that it needs, in degrees."""
        joint = self.greatest(self.forces.angle / self.forces.member.friction_angles)
        return joint, float(self.forces.angle[joint])

    @property
    def is_lower_bound(self) -> bool:
        """Whether the state was chosen among all that can exist, so that the real stress may be higher."""
        return True

    def greatest(self, values: Array) -> int:
        """The counted joint of the greatest value, where NaN is greater than any. Of equals, the first."""
        counted = np.nan_to_num(values[self.counted], nan=np.inf, posinf=np.inf)
        return int(self.counted[np.argmax(counted >= counted.max() * (1 - EQUAL))])

    @property
    def loads(self) -> Phrase:
        """The loading in words."""
        description: Phrase = self.case.situation.description
        return description

    def part_at(self, joint: int) -> Part:
        return self.part

    def where(self, joint: int) -> Phrase:
        """A joint's place and forces in words. Its values serve the rest of a working too."""
        state, (x, y) = self.forces.joint(joint), self.forces.member.joints.centre[joint].tolist()
        values = {"N": state.N, "Q": abs(state.Q), "e": state.e and abs(state.e), "d": state.depth, "x": x, "y": y}
        words = {"loads": self.loads, "part": named([self.part_at(joint)])}
        return self.place(joint, {**values, "b": float(self.widths[joint]), **words})

    def name_of(self, rule: str) -> str:
        if self.sort in ("abutment", "pier") and rule in NAMED_BY_THEIR_WALL:
            return f"{self.sort} {rule}"
        return NAMES.get(rule, {}).get(self.sort, rule)

    def check(
        self, rule: str, joint: int, value: float | None, limit: float | None, unit: str = "", **values: Any
    ) -> Check:
        """The check of one joint. Its working starts with the joint's place and forces."""
        where, origin = self.where(joint), self.case and Origin(self.case, self.part_at(joint), self.line)
        before = (*self.lead, where)
        return Check(self.name_of(rule), value, limit, unit, {**where.values, **values}, before, origin=origin)
