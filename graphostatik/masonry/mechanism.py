"""The mechanism of a structure at collapse, and the factor that virtual work gives for it.

A small motion is written as a wrench is: the shift of the origin in x and y, and the anticlockwise turn about it.
The work of a load is then the product of the two.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, floats, turned
from graphostatik.masonry.equilibrium import State
from graphostatik.masonry.limits import Limits
from graphostatik.masonry.program import Equation, minimise
from graphostatik.masonry.releases import Release, releases_of, slipping_joints
from graphostatik.masonry.structure import MOMENT, BoundedForce, Member, Node, Part, Structure

GREATEST_MOTION = 1e9
NO_MOTION = 1e-9  # of a release, as a share of the greatest


@dataclass(frozen=True, eq=False)
class RigidBody:
    """A member's block between two joints. It turns anticlockwise about the origin by `turn`, then moves by `shift`."""

    first: int
    last: int
    turn: float
    shift: Array

    def velocity(self, points: Array) -> Array:
        """The displacements of these points in a small motion."""
        return self.shift + self.turn * turned(points)

    def swayed(self, points: Array, amount: float) -> Array:
        """The places of these points after so many times the small motion."""
        return points + amount * self.velocity(points)

    def moved(self, points: Array) -> Array:
        """The places of these points after a finite motion."""
        return math.cos(self.turn) * points + math.sin(self.turn) * turned(points) + self.shift

    @property
    def centre(self) -> Array | None:
        """The centre of a small rotation, or None if the block does not turn."""
        return turned(self.shift) / self.turn if abs(self.turn) > 1e-9 else None

    def work(self, loads: Array) -> float:
        """The work that the member's loads on this block do in a small motion."""
        return float((loads[self.last] - loads[self.first]) @ [*self.shift, self.turn])


@dataclass(frozen=True, eq=False)
class Mechanism:
    """One member's mechanism: its `blocks` in order, the points of the `hinges` between, and the joints that slide.

    A small motion is scaled so that the growing loads do unit work. `lifting` is then the work needed against the
    other loads on each block, `driving` that of the growing ones, `crushing` that spent in the hinges, and
    `resisted` that needed against passive forces.
    """

    blocks: tuple[RigidBody, ...]
    hinges: dict[int, Array]
    slides: tuple[int, ...] = ()
    lifting: tuple[float, ...] = ()
    driving: tuple[float, ...] = ()
    crushing: float = 0.0
    snaps: bool = False
    resisted: float = 0.0

    @property
    def factor(self) -> float | None:
        """The collapse factor by virtual work, if the member is the whole structure. A finite motion has none."""
        return (sum(self.lifting) + self.crushing + self.resisted) / sum(self.driving) if self.driving else None

    def block_at(self, joint: int) -> RigidBody:
        """The first block that holds a joint."""
        return next(block for block in self.blocks if block.first <= joint <= block.last)


class Collapse(NamedTuple):
    """The mechanism in each member, the motion of each node, and the `factor` on the growing loads by virtual work.

    `tied` is the work needed against ties.
    """

    members: Mapping[Member, Mechanism]
    nodes: Mapping[Node, Array]
    factor: float
    tied: float = 0.0

    @property
    def slides(self) -> bool:
        return any(mechanism.slides for mechanism in self.members.values())

    @property
    def parts(self) -> list[Part]:
        """The parts in which a joint opens."""
        return list(dict.fromkeys(member.part for member, own in self.members.items() if own.hinges or own.slides))

    @property
    def governing(self) -> list[Part]:
        """The supports that open, or else the other parts that do."""
        return [part for part in self.parts if part.support] or self.parts

    def work_on(self, support: Part) -> tuple[float, float]:
        """The work against the fixed loads on a support with its nodes, and that of the growing ones."""
        members = {member: own for member, own in self.members.items() if member.part == support}
        lifting, driving = 0.0, 0.0
        for node in dict.fromkeys(node for member in members for node in (member.start, member.end) if node):
            lifting -= float(node.load @ self.nodes[node])
            driving += float(node.growing @ self.nodes[node])
        for member, own in members.items():
            start = self.motion_of(member.start)  # with which the loads above its first joint move
            lifting += sum(own.lifting) - member.loads[0] @ start
            driving += sum(own.driving) + (0 if member.growing is None else member.growing[0] @ start)
        return float(lifting), float(driving)

    def motion_of(self, node: Node | None) -> Array:
        """The motion of a node, or that of the ground."""
        return np.zeros(3) if node is None else self.nodes[node]

    def releases_in(self, member: Member) -> Iterator[tuple[int, Array]]:
        """The joints at the ends of a member's blocks, each with the motion of what follows against the rest."""
        blocks = self.members[member].blocks
        own = [floats([*block.shift, block.turn]) for block in blocks]
        steps = np.diff([self.motion_of(member.start), *own, self.motion_of(member.end)], axis=0)
        return zip([0, *(block.last for block in blocks)], steps, strict=True)


def collapse_of(state: State, limits: Limits) -> Collapse | None:
    """The weakest mechanism on the joints where the lines touch their limits, from their geometry and the loads."""
    passive = any(force.passive for force in state.structure.forces)
    releases = [release for line in state.lines for release in releases_of(line, limits, neighbours=passive)]
    if not releases:
        return None
    motions = _Motions(state.structure, releases)
    if (found := motions.weakest()) is None:
        return None
    amounts, factor = found
    nodes = {node: amounts[columns] for node, columns in motions.node_columns.items()}
    opening = amounts[: len(releases)]
    opening = np.where(opening > NO_MOTION * opening.max(), opening, 0)
    members = {}
    for line in state.lines:
        member = line.member
        opened = [(r, amount) for r, amount in zip(releases, opening, strict=True) if r.member is member and amount]
        start = np.zeros(3) if member.start is None else nodes[member.start]
        mechanism = _mechanism(member, start, opened, slipping_joints(line) if limits.sliding else set())
        pushed_back = (
            force.high * amounts[motions.force_columns[force][1]] for force in state.structure.passive_on(member)
        )
        members[member] = replace(mechanism, resisted=float(sum(pushed_back)))
    tied = 0.0
    for force, (on, back) in motions.force_columns.items():
        if not force.passive:
            tied += sum(
                size * amounts[way] for size, way in ((-force.low, on), (force.high, back)) if math.isfinite(size)
            )
    return Collapse(members, nodes, factor, float(tied))


class _Motions:
    """The program of a mechanism. Unknown are each release's opening, each node's motion, each bounded force's way.

    A way has two unknowns: on, and back.
    """

    def __init__(self, structure: Structure, releases: Sequence[Release]) -> None:
        self.structure, self.releases = structure, releases
        self.node_columns = {node: len(releases) + 3 * i + np.arange(3) for i, node in enumerate(structure.nodes)}
        first = len(releases) + 3 * len(structure.nodes)
        self.force_columns = {force: first + 2 * i + np.arange(2) for i, force in enumerate(structure.forces)}
        self.count = first + 2 * len(structure.forces)

    def weakest(self) -> tuple[Array, float] | None:
        """The motion that needs the least work while the growing loads do unit work, and that work."""
        members, nodes = self.structure.members, self.structure.nodes
        growing = {member: member.growing for member in members if member.growing is not None}
        driving = self._work(growing, {node: node.growing for node in nodes})
        cost = -self._work({member: member.loads for member in members}, {node: node.load for node in nodes})
        cost[: len(self.releases)] += [release.spent for release in self.releases]
        bounds = np.tile([0.0, GREATEST_MOTION], (self.count, 1))
        for columns in self.node_columns.values():
            bounds[columns, 0] = -GREATEST_MOTION
        equations = [equation for member in members for equation in self._fits(member)]
        for force, (on, back) in self.force_columns.items():
            # It resists with its least size where it is driven on, and with its greatest where it is pushed back.
            for column, work in ((on, -force.low), (back, force.high)):
                cost[column], bounds[column, 1] = (work, GREATEST_MOTION) if math.isfinite(work) else (0, 0)
            equations.append(self._way(force))
        scale = float(np.abs(driving).max()) or 1.0
        equations.append(Equation(driving / scale, 1.0))
        amounts = minimise(cost / (np.abs(cost).max() or 1.0), bounds, [], np.zeros(self.count), equations)
        return None if amounts is None else (amounts / scale, float(cost @ amounts) / scale)

    def _work(self, on_members: Mapping[Member, Array], on_nodes: Mapping[Node, Array]) -> Array:
        """The loads' work for a unit of each unknown. A member moves with its start node and the releases before."""
        work = np.zeros(self.count)
        for column, release in enumerate(self.releases):
            if (loads := on_members.get(release.member)) is not None:
                work[column] = (loads[-1] - loads[release.joint]) @ release.motion
        for member, loads in on_members.items():
            if member.start is not None:
                work[self.node_columns[member.start]] += loads[-1]
        for node, load in on_nodes.items():
            work[self.node_columns[node]] += load
        return work

    def _fits(self, member: Member) -> Iterator[Equation]:
        """The equations by which the motions of a member's start node and releases add up to that of its end node."""
        motions = {i: release.motion for i, release in enumerate(self.releases) if release.member is member}
        for node, sign in ((member.start, 1), (member.end, -1)):
            if node is not None:
                motions |= dict(zip(self.node_columns[node].tolist(), sign * np.eye(3), strict=True))
        for row in (floats(list(motions.values())) * (1, 1, member.joints.size)).T if motions else ():
            yield Equation(row, 0.0, np.array(list(motions)))

    def _way(self, force: BoundedForce) -> Equation:
        """The equation by which a bounded force's way on, less its way back, is the work that 1 kN of it does."""
        bodies = {action.on for action in force.effects}
        row = self._work(
            {body: force.on_member(body) for body in bodies if isinstance(body, Member)},
            {body: force.on_node(body) for body in bodies if isinstance(body, Node)},
        )
        row[self.force_columns[force]] = -1, 1
        return Equation(row)


def _mechanism(member: Member, start: Array, opened: Sequence[tuple[Release, float]], slipping: set[int]) -> Mechanism:
    """A member's blocks between its `opened` releases. Two neighbouring joints that slip count as one."""
    growing = np.zeros_like(member.loads) if member.growing is None else member.growing
    largest = np.abs([start, *(amount * release.motion for release, amount in opened)]).max(axis=0)
    opening = {release.joint for release, _ in opened}
    blocks: list[RigidBody] = []
    lifting: list[float] = []
    driving: list[float] = []
    for first, last in pairwise(sorted({0, len(member.loads) - 1, *opening})):
        motion = start + sum(amount * release.motion for release, amount in opened if release.joint <= first)
        motion[np.abs(motion) < 1e-7 * largest] = 0
        block = RigidBody(first, last, turn=float(motion[MOMENT]), shift=motion[:MOMENT])
        if blocks and last - first <= 2 and {first, last} <= slipping & opening:
            blocks[-1] = replace(blocks[-1], last=last)
            lifting[-1] -= block.work(member.loads)
            driving[-1] += block.work(growing)
        else:
            blocks.append(block)
            lifting.append(-block.work(member.loads))
            driving.append(block.work(growing))
    bounds = {0, *(block.last for block in blocks)}
    return Mechanism(
        blocks=tuple(blocks),
        hinges={release.joint: release.hinge for release, _ in opened if release.hinge is not None},
        slides=tuple(release.joint for release, _ in opened if release.hinge is None and release.joint in bounds),
        lifting=tuple(lifting),
        driving=tuple(driving),
        crushing=float(sum(amount * release.spent for release, amount in opened)),
    )
