"""A dome or a bay on rigid ground, in one situation."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic

from graphostatik.assessment.joints import Joints
from graphostatik.assessment.members import MemberSolution
from graphostatik.assessment.solution import Aim, Solution
from graphostatik.geometry.plane import Array, floats
from graphostatik.masonry.equilibrium import State
from graphostatik.masonry.structure import Part
from graphostatik.parts.slices.lines import AnySliced, SlicedThrust
from graphostatik.parts.slices.model import SlicedLine
from graphostatik.phrase import Phrase


@dataclass(frozen=True, eq=False)
class SlicedSolution(MemberSolution, Generic[AnySliced]):
    sliced: AnySliced

    @property
    def state(self) -> State | None:
        state = super().state
        return state and self.sliced.safest(state)

    @cached_property
    def line(self) -> SlicedThrust[AnySliced]:
        """The safest, unless that slides or crushes and another does less."""
        state = self.sliced.least_sliding() if self.slides else self.proof
        if state and self.state and self.slides and _friction(state) > _friction(self.state):
            state = self.state
        if state and state is not self.state:
            return SlicedThrust.carried(self.sliced, state)
        return SlicedThrust(
            SlicedLine(type="safest"), self.sliced, "found" if self.state else "none", self.state, self.factor
        )

    @cached_property
    def parts(self) -> list[Part]:
        if not self.line.state:
            return self.search.structure.parts[:1]
        used = {line.member.part: line.friction_used if self.slides else line.band for line in self.line.lines}
        return [next(part for part in used if used[part] >= max(used.values()) * (1 - 1e-4))]

    @property
    def weakest_joint(self) -> Phrase | None:
        return weakest_joint_of(self.line, self)

    @property
    def reaction(self) -> Array | None:
        """The ground's vertical force. All else cancels round the axis, or between the four corners."""
        if not (state := self.state):
            return None
        return floats([0, self.sliced.lift(state), 0])

    def checked(self, aim: Aim) -> Sequence[Joints]:
        """The joints to check. Nothing is known of the stress in a vault that slides."""
        if not (self.line.state and self.stands) or (self.slides and aim is not Aim.FRICTION):
            return ()
        return self.joints_on(self.line)

    def joints_in(self, state: State) -> Sequence[Joints]:
        return self.joints_on(SlicedThrust.carried(self.sliced, state))

    def joints_on(self, line: SlicedThrust[AnySliced]) -> list[Joints]:
        return slice_joints(line, self)


def _friction(state: State) -> float:
    return max(line.friction_used for line in state.lines)


class SlicedJoints(Joints):
    def place(self, joint: int, values: Mapping[str, Any]) -> Phrase:
        return Phrase("in-slice", values)


def slice_joints(line: SlicedThrust[Any], case: Solution) -> list[Joints]:
    """The joints of each member on a line."""
    return [SlicedJoints("vault", own, case, own.member.part, line) for own in line.lines]


def weakest_joint_of(line: SlicedThrust[Any], case: Solution) -> Phrase | None:
    """The most eccentric joint of the parts that govern, if this line shows the geometric factor."""
    governing = [joints for joints in slice_joints(line, case) if joints.part in case.parts] if line.state else []
    if not any(abs(joints.forces.band * case.factor - 1) < 2e-3 for joints in governing):
        return None
    weakest = max(governing, key=lambda joints: round(joints.forces.band, 5))
    return weakest.where(weakest.most_eccentric)
