"""A plane structure of masonry: members, the nodes at which they meet, and forces known only between two bounds.

Loads and reactions are wrenches: the force towards +x and towards +y in kN, and its anticlockwise moment about the
origin in kNm. Wrenches add as vectors do.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import ClassVar, NamedTuple

import numpy as np

from graphostatik.geometry.joint_row import JointRow
from graphostatik.geometry.plane import Array, Indices, cross, dot, floats, running

MOMENT = 2  # its place in a wrench
KN_PER_MN = 1000


def wrench(point: Array, force: Array) -> Array:
    """The wrench of a force that acts through a point."""
    return floats([*force, cross(point, force)])


def downwards(weights: Array) -> Array:
    """The wrenches of weights. Each row starts with a weight, and that times its x."""
    return np.column_stack([0 * weights[:, 0], -weights[:, 0], -weights[:, 1]])


def moved(wrenches: Array, way: Array) -> Array:
    """The wrenches of the same forces, each moved by the vector `way`."""
    result = floats(wrenches).copy()
    result[..., MOMENT] += cross(way, result[..., :MOMENT])
    return result


def resolve(joints: JointRow, wrenches: Array) -> Array:
    """N, Q and M in each joint, one row each, of one wrench for all joints or one for each."""
    force, moment = wrenches[..., :MOMENT], wrenches[..., MOMENT]
    return floats([dot(force, joints.forward), dot(force, joints.outward), cross(joints.centre, force) - moment])


class Part(NamedTuple):
    """What a verdict names: a `kind` such as "ring" or "pier", and which of them. A `support` carries other parts."""

    kind: str
    label: str | int = ""
    support: bool = False


class Material(NamedTuple):
    """The width in m, friction angle in degrees and strength in MPa of joints: one value for all, or one for each."""

    width: float | Array
    friction_angle: float | Array
    strength: float | Array = math.inf


@dataclass(frozen=True, eq=False)
class Node:
    """A rigid piece under a `load`: a haunch, the head of a pier, a single stone. It has three equations."""

    load: Array = field(default_factory=lambda: np.zeros(3))
    growing: Array = field(default_factory=lambda: np.zeros(3))


@dataclass(frozen=True, eq=False)
class Member:
    """A run of joints from the node at its `start` to that at its `end`. None stands for rigid ground.

    Its three unknowns are its reaction: the wrench that enters its first joint. `loads` holds, for each joint, the
    sum of the loads between the first joint and that one; `growing` holds those that a search for collapse multiplies.
    Limits hold at the `examined` joints. `carried` is the load, roughly, that other members hand to it, in kN.
    The `solid` joints are cuts through a mass, such as a vault's pocket: there the line need only stay inside.
    """

    part: Part
    joints: JointRow
    examined: Indices
    material: Material
    loads: Array
    growing: Array | None = None
    start: Node | None = None
    end: Node | None = None
    carried: float = 0.0
    solid: Indices | None = None
    is_above_the_springing: ClassVar[bool] = False

    @cached_property
    def unit(self) -> float:
        """The force, in kN, that counts as 1 in the linear programs."""
        return float(np.abs(self.loads[:, :MOMENT]).max()) + self.carried or 1.0

    @cached_property
    def basis(self) -> Array:
        """The reactions that its three unknowns stand for. They act amid the member, to be of order one."""
        x, y = self.joints.centre.mean(axis=0)
        return self.unit * floats([[1, 0, -y], [0, 1, x], [0, 0, self.joints.size]])

    @cached_property
    def force_at_unit_stress(self) -> Array:
        """The force, in kN, that presses each joint evenly with 1 MPa."""
        return floats(KN_PER_MN * self.material.width * self.joints.depth)

    @cached_property
    def friction_angles(self) -> Array:
        """The angle of friction of each joint, in degrees."""
        return floats(np.broadcast_to(self.material.friction_angle, len(self.loads)))

    def scaled(self, wrenches: Sequence[Array]) -> Array:
        """N, Q and M/d of each joint in units of `unit`, as three matrices with a column for each of the wrenches."""
        maps = np.stack([resolve(self.joints, column) for column in wrenches], axis=-1) / self.unit
        maps[MOMENT] /= self.joints.depth[:, None]
        return floats(maps)

    def scaled_at(self, places: Indices, wrenches: Array) -> Array:
        """The forces of `scaled` at some joints. The axes of `wrenches` are the column, the joint and the part."""
        joints = JointRow(self.joints.s[places], self.joints.inner[places], self.joints.outer[places])
        maps = resolve(joints, wrenches).transpose(0, 2, 1) / self.unit
        maps[MOMENT] /= joints.depth[:, None]
        return floats(maps)

    def placed(self, origin: Array) -> "Member":
        """The same member with the origin of its coordinates at this point."""
        joints = replace(self.joints, inner=self.joints.inner + origin, outer=self.joints.outer + origin)
        growing = None if self.growing is None else moved(self.growing, origin)
        return replace(self, joints=joints, loads=moved(self.loads, origin), growing=growing)


class Effect(NamedTuple):
    """The `wrench` that 1 kN of a bounded force puts on a node, or on a member just before its joint `first`.

    If it is spread along a member, it has one row for that joint and one for each of some that follow.
    """

    on: Node | Member
    wrench: Array
    first: int = 0


@dataclass(frozen=True, eq=False)
class BoundedForce:
    """A force that takes any size from `low` to `high`, in kN: a tie, passive fill, the hoop of a dome.

    One that is `passive` only answers a movement, so a search takes no more of it than it needs. One that is
    `grounded` comes from the ground, and counts among the reactions.
    """

    part: Part
    effects: Sequence[Effect]
    low: float = 0.0
    high: float = math.inf
    passive: bool = False
    grounded: bool = False

    def on_node(self, node: Node) -> Array:
        """The wrench of 1 kN on a node."""
        return floats(sum((action.wrench for action in self.effects if action.on is node), np.zeros(3)))

    def on_member(self, member: Member, joints: Indices | None = None) -> Array:
        """The wrench of 1 kN that each joint of a member carries, or each of some."""
        joints = np.arange(len(member.loads)) if joints is None else joints
        carried = np.zeros((len(joints), 3))
        for action, sums in zip(self.effects, self._running_sums, strict=True):
            if action.on is member:
                carried += sums.take(joints - action.first + 1, axis=0, mode="clip")
        return carried

    @cached_property
    def _running_sums(self) -> list[Array]:
        return [running(np.atleast_2d(action.wrench)) for action in self.effects]

    def acting_on(self, bodies: Mapping[Node | Member, Node | Member]) -> "BoundedForce":
        """The same force on the bodies that stand for these. What it does to any other is left out."""
        actions = [action._replace(on=bodies[action.on]) for action in self.effects if action.on in bodies]
        return replace(self, effects=actions)


@dataclass(frozen=True, eq=False)
class Structure:
    """Members with their nodes, and bounded forces.

    If it is its own mirror image, with its loads, `middle` is the member across its axis. A finite `greatest` keeps
    the reactions of all members but the supports to so many times their `unit`, which errs on the safe side.
    """

    members: Sequence[Member]
    forces: Sequence[BoundedForce] = ()
    middle: Member | None = None
    greatest: float = math.inf

    @cached_property
    def nodes(self) -> list[Node]:
        ends = (node for member in self.members for node in (member.start, member.end))
        return [node for node in dict.fromkeys(ends) if node is not None]

    @cached_property
    def parts(self) -> list[Part]:
        """The parts of the members, in their order. A pier with springings at two levels is one part of two members."""
        return list(dict.fromkeys(member.part for member in self.members))

    def forces_on(self, body: Node | Member) -> list[BoundedForce]:
        return self._forces_by_body.get(body, [])

    def passive_on(self, member: Member) -> list[BoundedForce]:
        return [force for force in self.forces_on(member) if force.passive]

    def adding_to_the_thrust(self, member: Member) -> list[BoundedForce]:
        """The passive forces that push a member towards +x, as the support at its start does."""
        return [force for force in self.passive_on(member) if force.on_member(member)[-1, 0] > 0]

    def alone(self, member: Member) -> "Structure":
        """One member between rigid supports, with the passive forces on it."""
        held = replace(member, start=None, end=None)
        return Structure([held], [force.acting_on({member: held}) for force in self.passive_on(member)])

    def with_growing(self, loads: Mapping[Node | Member, Array]) -> "Structure":
        """The same structure, in the same order, with these growing loads on some of its members and nodes."""
        nodes = {node: Node(node.load, loads.get(node, np.zeros(3))) for node in self.nodes}
        members = {
            member: replace(
                member,
                growing=loads.get(member),
                start=nodes[member.start] if member.start else None,
                end=nodes[member.end] if member.end else None,
            )
            for member in self.members
        }
        bodies: dict[Node | Member, Node | Member] = dict([*nodes.items(), *members.items()])
        forces = [force.acting_on(bodies) for force in self.forces]
        return Structure(list(members.values()), forces, greatest=self.greatest)

    def growing_to(self, other: "Structure") -> "Structure":
        """The same structure, in which the loads grow towards those of an `other` of the same shape."""
        loads: dict[Node | Member, Array] = {
            own: grown.loads - own.loads for own, grown in zip(self.members, other.members, strict=True)
        }
        loads |= {own: grown.load - own.load for own, grown in zip(self.nodes, other.nodes, strict=True)}
        return self.with_growing(loads)

    @cached_property
    def _forces_by_body(self) -> dict[Node | Member, list[BoundedForce]]:
        found: dict[Node | Member, list[BoundedForce]] = {}
        for force in self.forces:
            for body in dict.fromkeys(action.on for action in force.effects):
                found.setdefault(body, []).append(force)
        return found
