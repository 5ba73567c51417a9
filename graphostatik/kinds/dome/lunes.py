"""A dome under one loading as a structure: all its lunes together are one half arch, which the hoops push outwards."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from graphostatik.assessment.situation import SUPPORTS, Placing, Situation, part_of_the_dead_load, situation_of
from graphostatik.geometry.plane import Array, floats, xy
from graphostatik.kinds.dome.drum import DrumWall
from graphostatik.kinds.dome.shell import CAP, Shell, bounds
from graphostatik.masonry.equilibrium import State
from graphostatik.masonry.limits import Limits
from graphostatik.masonry.search import Peak, Prices, Search
from graphostatik.masonry.structure import (
    KN_PER_MN,
    BoundedForce,
    Effect,
    Member,
    Node,
    Part,
    Structure,
    downwards,
)
from graphostatik.parts.load.table import Load, called_q
from graphostatik.parts.slices.lines import CLAMPED, SLIGHT_GRIP, Sliced, shear_beyond
from graphostatik.parts.slices.model import Profile
from graphostatik.parts.slices.profile import outwards
from graphostatik.parts.tie.table import TIE

DOME, HOOPS = Part("dome"), Part("hoops")
ON_THE_AXIS = 30.0  # the price of a thrust there
KNOTS = 17  # between which the stress in the hoops varies linearly


class Hoop(NamedTuple):
    """A hoop whose `force` pushes outwards all round: 2π times the compression in its `area`, in m²."""

    force: BoundedForce
    area: float


class HoopStress(NamedTuple):
    """A hoop's compression in kN, on its `area` in m², at a `level`."""

    force: float
    area: float
    level: float

    @property
    def stress(self) -> float:
        """The compression, in MPa."""
        return self.force / (KN_PER_MN * self.area)


@dataclass(frozen=True, eq=False)
class Lunes(Sliced):
    """A dome under the loads in their `placing`.

    It is on rigid ground, unless `supported` by its drum and its tie. Hoops that are `limited` keep to the strength.
    """

    shell: Shell
    factors: Mapping[str, float]
    hoops: bool
    placing: Placing = field(default_factory=Placing)
    supported: bool = False
    limited: bool = False

    @cached_property
    def loads(self) -> list[tuple[Load, float, float]]:
        """The loads that act, each with the radii between which it does."""
        found, covered = [], self.placing.stretches()
        for number, load in enumerate(self.shell.model.load, 1):
            whole = (0.0, 0.0) if load.type == "point" else self.shell.radii(load)
            for start, end in covered.get(number, [whole]) if self.factors.get(load.case) else ():
                if load.type == "point" or start < end:
                    found.append((load, max(start, whole[0]), min(end, whole[1])))
        return found

    @cached_property
    def situation(self) -> Situation:
        loads, placing = self.shell.model.load, self.placing._replace(side=self.shell.side)
        mirrors = [load.type == "uniform" and not np.ptp(self.shell.radii(load)) for load in loads]
        cases = ["dead" if is_a_mirror else load.case for load, is_a_mirror in zip(loads, mirrors, strict=True)]
        return situation_of(cases, self.factors, placing, called_q(loads))

    @property
    def drawn_joints(self) -> list[int]:
        return bounds(self.shell)

    def lift(self, state: State) -> float:
        return float(-state.lines[-1].resultant[-1, 1])

    @cached_property
    def sums(self) -> Array:
        """The weight up to each joint in kN, and that times its radius. The first holds what stands on the top."""
        total = self.factors["dead"] * self.shell.own_weight
        for load, start, end in self.loads:
            value = self.factors[load.case] * load.value
            total = total + (xy(value, 0) if load.type == "point" else self.shell.sums(value, start, end))
        return floats(total)

    @property
    def weight(self) -> float:
        return float(self.sums[-1, 0])

    @property
    def profile(self) -> Profile:
        return self.shell.table

    @property
    def slenderness(self) -> float:
        return self.shell.table.span / float(self.shell.ring.depth.min())

    @cached_property
    def drum(self) -> DrumWall | None:
        return DrumWall(self.shell, table) if (table := self.shell.model.drum) else None

    @cached_property
    def member(self) -> Member:
        """All lunes as one member. Its topmost joint counts only under a weight, since the ring there may be idle."""
        shell, masonry, loads = self.shell, self.shell.model.masonry, downwards(self.sums)
        examined = np.flatnonzero(shell.real)[0 if self.sums[0, 0] else 1 :]
        material = masonry.joints(shell.widths)
        foot = None
        if self.supported and self.drum:
            foot = Node(part_of_the_dead_load(self.factors, SUPPORTS) * downwards(self.drum.head_weight[None])[0])
        elif self.supported and shell.model.tie:
            foot = Node()
        top = Node(loads[0])
        return Member(
            DOME, shell.ring, examined, material, loads - loads[0], start=top, end=foot, carried=self.sums[0, 0]
        )

    @cached_property
    def all_hoops(self) -> list[Hoop]:
        """The hoops. The first two are the topmost ring, at either end of its joint; bare lunes have no others."""
        shell, ring, top = self.shell, self.shell.ring, self.member.start
        assert top
        length = max(ring.depth[0], shell.along[-1] / KNOTS) if shell.table.oculus else CAP * shell.table.span
        size = float(ring.depth[0] * length) / 2
        found = [self._hoop(Effect(top, outwards(face[0, 1])), size) for face in (ring.inner, ring.outer)]
        middles = (shell.along[1:] + shell.along[:-1]) / 2
        areas = np.diff(shell.along) * (ring.depth[1:] + ring.depth[:-1]) / 2
        pushes, knots = outwards((ring.centre[1:, 1] + ring.centre[:-1, 1]) / 2), np.linspace(0, shell.along[-1], KNOTS)
        for peak in np.eye(KNOTS) if self.hoops else ():
            shares = np.interp(middles, knots, peak) * areas
            found.append(
                self._hoop(Effect(self.member, pushes * shares[:, None] / shares.sum(), 1), float(shares.sum()))
            )
        return found

    def _hoop(self, action: Effect, size: float) -> Hoop:
        strength = self.shell.model.masonry.known if self.limited else None
        crushing = math.tau * KN_PER_MN * strength * size if strength else math.inf
        return Hoop(BoundedForce(HOOPS, [action], high=min(CLAMPED * self.weight, crushing)), size)

    @cached_property
    def thrust(self) -> Prices:
        return {hoop.force: 1.0 for hoop in self.all_hoops}

    @cached_property
    def tie(self) -> BoundedForce | None:
        """The tie's inward pull all round, at the level of the last joint's middle."""
        if not (self.member.end and (table := self.shell.model.tie)):
            return None
        pull = Effect(self.member.end, -outwards(self.shell.ring.centre[-1, 1]))
        tie = table.pulling(TIE, [pull], math.tau)
        return replace(tie, high=max(tie.low, min(tie.high, CLAMPED * self.weight)))

    @cached_property
    def search(self) -> Search:
        """The searches on lunes, drum and tie. Where a tie replaces the drum, the ground gives all but the thrust."""
        members, forces, foot = [self.member], [*self.thrust, *([self.tie] if self.tie else [])], self.member.end
        if self.shell.table.oculus and self.sums[0, 0] and self.member.start:  # a lantern may bear on either edge
            couple = Effect(self.member.start, floats([0, 0, self.shell.ring.depth[0]]))
            forces.append(BoundedForce(HOOPS, [couple], low=-math.inf))
        if foot and self.drum:
            members.append(self.drum.member(part_of_the_dead_load(self.factors, SUPPORTS), foot, self.weight))
        elif foot:
            for x in (0, self.shell.ring.size):
                forces.append(BoundedForce(TIE, [Effect(foot, floats([0, 1, x]))], low=-math.inf))
        return Search(Structure(members, forces, greatest=2 * CLAMPED), rough=len(members) == 1)

    def thickened(self, factor: float) -> Self:
        return replace(self, shell=self.shell.thickened(factor))

    def peaks(self) -> Sequence[Peak]:
        """The greatest stress in the hoops, and shear. A closed crown works by them, so thrust on its axis is dear."""
        areas = floats([hoop.area for hoop in self.all_hoops])
        columns = np.array([self.search.equilibrium.force_columns[hoop.force] for hoop in self.all_hoops])
        stress = Peak(np.diag(areas.mean() / areas), columns)
        shear = shear_beyond(
            self.search.equilibrium.forms[self.member], SLIGHT_GRIP, self.sums[self.member.examined, 0]
        )
        on_the_axis = [] if self.shell.table.oculus else [Peak(np.full((1, 2), ON_THE_AXIS), columns[:2])]
        return [stress, shear, *on_the_axis]

    def most_stressed_hoop(self, state: State) -> HoopStress:
        """The two forces of the topmost ring share its section."""
        first, second, *others = self.all_hoops
        ring, along = self.shell.ring, self.shell.along
        found = [
            HoopStress(
                (state.forces[first.force] + state.forces[second.force]) / math.tau,
                2 * first.area,
                float(ring.centre[0, 1]),
            )
        ]
        for hoop, knot in zip(others, np.linspace(0, along[-1], KNOTS), strict=False):
            found.append(
                HoopStress(
                    state.forces[hoop.force] / math.tau, hoop.area, float(np.interp(knot, along, ring.centre[:, 1]))
                )
            )
        return max(found, key=lambda hoop: round(hoop.stress, 6))

    def has_no_greatest_thrust(self, limits: Limits) -> bool:
        """Whether the lowest hoop may push without end, because the last joint neither slides nor crushes."""
        slope = math.degrees(math.acos(min(float(self.shell.ring.forward[-1, 0]), 1)))
        slides = limits.sliding and slope > self.shell.model.masonry.friction_angle
        return self.hoops and not slides and not limits.crushing

    def with_thrusts(self, thrusts: Array) -> State:
        """The state that has this thrust in each joint, with the hoops on the middle surface."""
        member, centre = self.member, self.shell.ring.centre
        pushes = outwards((centre[1:, 1] + centre[:-1, 1]) / 2) * np.diff(thrusts)[:, None]
        hoops = BoundedForce(HOOPS, [Effect(member, pushes, 1)])
        reaction = downwards(self.sums)[0] + thrusts[0] * outwards(centre[0, 1])
        return State(Structure([member], [hoops]), {member: reaction}, {hoops: 1.0})
