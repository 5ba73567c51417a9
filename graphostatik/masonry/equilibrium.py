"""The equilibrium of a structure, as linear forms in its unknowns.

The unknowns are three for each member, one for each bounded force, the multiplier of the loads, and that of the
growing loads. All are scaled to order one. Each joint's N, Q and M are linear in them, and so are the three equations
of each node.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, Indices, floats
from graphostatik.masonry.joints import JointForces
from graphostatik.masonry.program import Equation
from graphostatik.masonry.structure import MOMENT, BoundedForce, Member, Node, Structure, moved

THRUST, LIFT = 0, 1  # among a member's unknowns: the two parts of the force that enters it
LOAD, GROWTH = -2, -1  # the places of the two multipliers, both among all unknowns and among a member's


@dataclass(frozen=True, eq=False)
class State:
    """One equilibrium: each member's reaction, the bounded forces in kN, and the multiplier of the growing loads."""

    structure: Structure
    reactions: Mapping[Member, Array]
    forces: Mapping[BoundedForce, float]
    growth: float = 0.0

    @property
    def reaction(self) -> Array:
        """The reaction of the first member."""
        return self.reactions[self.structure.members[0]]

    def total(self, of: Mapping[BoundedForce, float]) -> float:
        """The sum of some bounded forces, each times its number."""
        return sum(times * self.forces[force] for force, times in of.items())

    @cached_property
    def lines(self) -> list["MemberLine"]:
        """The thrust line in each member."""
        return [MemberLine(self, member) for member in self.structure.members]


@dataclass(frozen=True, eq=False)
class MemberLine(JointForces):
    state: State
    of: Member

    @property
    def member(self) -> Member:
        return self.of

    @cached_property
    def wrenches(self) -> Array:
        state, member = self.state, self.of
        total = state.reactions[member] + member.loads
        if member.growing is not None:
            total = total + state.growth * member.growing
        for force in state.structure.forces_on(member):
            total = total + state.forces[force] * force.on_member(member)
        return total


class Forms(NamedTuple):
    """N, Q and M/d of a member's examined joints, each as a matrix that takes the unknowns in `columns`."""

    member: Member
    normal: Array
    shear: Array
    moment: Array
    columns: Indices


@dataclass(frozen=True, eq=False)
class Equilibrium:
    structure: Structure

    @cached_property
    def count(self) -> int:
        """The number of unknowns."""
        return 3 * len(self.structure.members) + len(self.structure.forces) + 2

    @cached_property
    def member_columns(self) -> dict[Member, Indices]:
        return {member: np.arange(3 * i, 3 * i + 3) for i, member in enumerate(self.structure.members)}

    @cached_property
    def force_columns(self) -> dict[BoundedForce, int]:
        return {force: i for i, force in enumerate(self.structure.forces, 3 * len(self.structure.members))}

    @cached_property
    def unit(self) -> float:
        """The size, in kN, of a bounded force whose unknown is 1."""
        return max(member.unit for member in self.structure.members)

    @cached_property
    def load_scale(self) -> float:
        """The multiplier that makes the growing loads as large as the others."""
        growing = [member.growing for member in self.structure.members if member.growing is not None]
        growing += [node.growing for node in self.structure.nodes]
        largest = max((float(np.abs(loads[..., :MOMENT]).max()) for loads in growing), default=0.0)
        return self.unit / largest if largest else 1.0

    @cached_property
    def forms(self) -> dict[Member, Forms]:
        return {member: self._forms_at(member, member.examined) for member in self.structure.members}

    @cached_property
    def solid_forms(self) -> list[Forms]:
        """The forms of the members' solid joints."""
        members = self.structure.members
        return [self._forms_at(one, one.solid) for one in members if one.solid is not None and len(one.solid)]

    def _forms_at(self, member: Member, joints: Indices) -> Forms:
        wrenches = self._wrenches(member, joints)
        normal, shear, moment = np.ascontiguousarray(member.scaled_at(joints, floats(list(wrenches.values()))))
        return Forms(member, normal, shear, moment, np.array(list(wrenches)))

    @cached_property
    def equations(self) -> list[Equation]:
        """The equations of the nodes: the forces and moments on each add up to nothing."""
        return [equation for node in self.structure.nodes for equation in self._balance(node)]

    def balanced(self, node: Node, wrenches: Array) -> Array:
        """What each of these wrenches adds to a node's three equations, as three rows.

        Moments are taken about the node itself, and all is scaled to order one.
        """
        ends = self.meeting[node]
        place = np.mean([member.joints.centre[joint] for member, joint in ends], axis=0)
        unit, size = max(member.unit for member, _ in ends), max(member.joints.size for member, _ in ends)
        return floats((moved(wrenches, -place) / (unit, unit, unit * size)).T)

    @cached_property
    def symmetry(self) -> list[Equation]:
        """The equation that picks a symmetric solution. A symmetric problem has one, since the limits are convex."""
        if (middle := self.structure.middle) is None:
            return []
        half_weight = -middle.loads[-1, LIFT] / 2
        half_growing = 0.0 if middle.growing is None else -self.load_scale * middle.growing[-1, LIFT] / 2
        columns = np.array([self.member_columns[middle][LIFT], self.count + LOAD, self.count + GROWTH])
        return [Equation(floats([middle.unit, -half_weight, -half_growing]) / middle.unit, 0.0, columns)]

    @cached_property
    def guess(self) -> Array:
        """The unknowns for each member's line of least squared moments, which shows where the limits may bind."""
        z = np.zeros(self.count)
        z[LOAD] = 1
        for member, forms in self.forms.items():
            z[self.member_columns[member]] = np.linalg.lstsq(forms.moment[:, :3], -forms.moment[:, LOAD], rcond=None)[0]
        return z

    def state(self, z: Array) -> State:
        """The state that these unknowns stand for, under the loads at their given size."""
        z = z[: self.count] / z[: self.count][LOAD]
        reactions = {member: floats(z[columns] @ member.basis) for member, columns in self.member_columns.items()}
        forces = {force: float(z[column] * self.unit) for force, column in self.force_columns.items()}
        return State(self.structure, reactions, forces, float(z[GROWTH] * self.load_scale))

    def unknowns(self, state: State) -> Array:
        """The unknowns that stand for a state."""
        reactions = [np.linalg.solve(member.basis.T, state.reactions[member]) for member in self.structure.members]
        forces = [state.forces[force] / self.unit for force in self.structure.forces]
        return np.concatenate([*reactions, forces, [1, state.growth / self.load_scale]])

    @cached_property
    def meeting(self) -> dict[Node, list[tuple[Member, int]]]:
        """The members at each node, each with the place of its joint there."""
        meeting: dict[Node, list[tuple[Member, int]]] = {node: [] for node in self.structure.nodes}
        for member in self.structure.members:
            for node, joint in ((member.start, 0), (member.end, -1)):
                if node is not None:
                    meeting[node].append((member, joint))
        return meeting

    def _wrenches(self, member: Member, joints: Indices) -> dict[int, Array]:
        """The wrench in some joints of a member for a unit of each unknown that acts on it, by the unknown's column."""
        reactions = member.basis[:, None].repeat(len(joints), axis=1)
        found = dict(zip(self.member_columns[member].tolist(), reactions, strict=True))
        for force in self.structure.forces_on(member):
            found[self.force_columns[force]] = self.unit * force.on_member(member, joints)
        loads = member.loads[joints]
        growing = np.zeros_like(loads) if member.growing is None else self.load_scale * member.growing[joints]
        return found | {self.count + LOAD: loads, self.count + GROWTH: growing}

    def _balance(self, node: Node) -> Iterator[Equation]:
        """A node's three equations. A member pushes back on the node at its start, and hands on to that at its end."""
        acting = {self.count + LOAD: node.load, self.count + GROWTH: self.load_scale * node.growing}
        for force in self.structure.forces_on(node):
            acting[self.force_columns[force]] = self.unit * force.on_node(node)
        for member, joint in self.meeting[node]:
            if joint == 0:
                handed = dict(zip(self.member_columns[member].tolist(), -member.basis, strict=True))
            else:
                at_its_end = self._wrenches(member, np.array([len(member.loads) - 1]))
                handed = {column: wrenches[0] for column, wrenches in at_its_end.items()}
            for column, wrench in handed.items():
                acting[column] = acting.get(column, 0) + wrench
        for row in self.balanced(node, floats(list(acting.values()))):
            yield Equation(row, 0.0, np.array(list(acting)))


def ground_reaction(state: State) -> Array:
    """The sum of the wrenches at the members' rigid ends, and of the bounded forces that come from the ground."""
    total = np.zeros(3)
    for line in state.lines:
        if line.member.start is None:
            total += state.reactions[line.member]
        if line.member.end is None:
            total -= line.wrenches[-1]
    for force, size in state.forces.items():
        if force.grounded:
            total += size * sum(np.atleast_2d(effect.wrench).sum(axis=0) for effect in force.effects)
    return total
