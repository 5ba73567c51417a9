"""A quarter of a bay under one loading, as a structure.

Two slices meet on the groin, one of each web. Their thrusts must stand as the sides of the bay, or their sum would
leave the groin's plane. So each such pair has two unknowns, its thrust and the couple that sets its level, and both
act on the two slices and on the groin. The slices of a web are strung into one member, in which each takes its
forces at its first joint and gives them up after its last.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, Self

import numpy as np

from graphostatik.assessment.situation import PartLoad, Placing, Situation, situation_of
from graphostatik.geometry.joint_row import JointRow
from graphostatik.geometry.plane import Array, distinct, floats, xy
from graphostatik.kinds.cross_vault.quarter import Quarter, SliceJoints
from graphostatik.masonry.search import Peak, Prices, Search
from graphostatik.masonry.structure import (
    MOMENT,
    BoundedForce,
    Effect,
    Member,
    Node,
    Part,
    Structure,
    downwards,
    wrench,
)
from graphostatik.parts.load.table import Load
from graphostatik.parts.slices.lines import CLAMPED, SLIGHT_GRIP, Sliced, SlicedThrust, shear_beyond
from graphostatik.parts.slices.model import Profile
from graphostatik.parts.slices.profile import outwards

EVERY = 4  # one joint in so many is enough to centre a line by
MANY_SLICES = 16  # from which it pays to start each program where the last ended
GROIN, WEB = Part("groin"), Part("web")


@dataclass(frozen=True, eq=False)
class Slices(Sliced):
    """A quarter of a bay under its loads. Unless it `is_loaded`, only those act that are always there."""

    quarter: Quarter
    factors: Mapping[str, float]
    is_loaded: bool = True

    @cached_property
    def loads(self) -> list[Load]:
        acting = (load for load in self.quarter.model.load if self.factors.get(load.case))
        return [load for load in acting if self.is_loaded or not load.varies]

    @cached_property
    def situation(self) -> Situation:
        loads = self.quarter.model.load
        absent = [
            PartLoad(number, load.name, ())
            for number, load in enumerate(loads, 1)
            if load.varies and not self.is_loaded
        ]
        return situation_of([load.case for load in loads], self.factors, Placing(tuple(absent), side=self.quarter.side))

    @property
    def drawn_joints(self) -> list[int]:
        return [0, *self.quarter.groin_joints(self.quarter.edges[1:]).tolist()]

    @property
    def pressure(self) -> float:
        """The sum of the factored loads, in kN/m² of the plan."""
        return sum(self.factors[load.case] * load.value for load in self.loads)

    def _weighed(self, web: int, x: Array) -> Array:
        return self.factors["dead"] * self.quarter.weighed(self.quarter.webs[web], x) + self.pressure * xy(x, x**2 / 2)

    @cached_property
    def slice_weights(self) -> Array:
        """What each slice hands to the groin, with a row for each web. In plan it is a trapezium."""
        quarter, found = self.quarter, []
        for web, (reach, across) in enumerate((quarter.sides, quarter.sides[::-1])):
            weights, moments = self._weighed(web, quarter.edges * reach).T
            found.append(np.diff(across * (quarter.edges * weights - moments / reach)))
        return floats(found)

    @cached_property
    def weight(self) -> float:
        return float(-self.groin.loads[-1, 1]) + self._boss

    @property
    def _boss(self) -> float:
        return self.factors["dead"] * self.quarter.table.boss / 4

    @property
    def profile(self) -> Profile:
        return self.quarter.table

    @property
    def slenderness(self) -> float:
        return max(self.quarter.table.bay) / float(self.quarter.profile.depth.min())

    def _member(self, part: Part, cuts: Sequence[SliceJoints], width: float, loads: Array, top: Node) -> Member:
        masonry = self.quarter.model.masonry
        joints = JointRow(
            *(np.concatenate([getattr(cut.joints, key) for cut in cuts]) for key in ("s", "inner", "outer"))
        )
        solid = np.concatenate([cut.solid for cut in cuts])
        material = masonry.joints(width)
        return Member(part, joints, np.flatnonzero(~solid), material, loads, start=top, solid=np.flatnonzero(solid))

    @cached_property
    def groin(self) -> Member:
        """The groin as a member. Its crown may be idle, so that joint counts only under a boss."""
        quarter, cuts = self.quarter, self.quarter.groin_cuts
        handed = np.zeros((len(cuts.x), 3))
        for bearing, weight in zip(quarter.bearings, self.slice_weights.sum(axis=0), strict=True):
            handed[bearing.first : bearing.first + len(bearing.shares)] = bearing.spread(
                wrench(bearing.centre, xy(0, -weight))
            )
        loads = handed.cumsum(axis=0) + downwards(self.factors["dead"] * quarter.rib_weight(cuts.x))
        member = self._member(GROIN, [cuts], quarter.groin_width, loads, Node(floats([0, -self._boss, 0])))
        if self._boss:
            return replace(member, carried=self._boss)
        return replace(member, examined=member.examined[cuts.x[member.examined] > 1e-3 * quarter.diagonal])

    @cached_property
    def webs(self) -> list[Member]:
        """The webs as members, one for both in a square bay. A couple puts each slice's weight on the groin."""
        quarter, found = self.quarter, []
        for web, cuts in enumerate(quarter.cuts[: 1 if quarter.is_square else 2]):
            width, x = quarter.sides[1 - web] / quarter.slices, np.concatenate([cut.x for cut in cuts])
            loads = downwards(width * self._weighed(web, x))
            for rows in self.slice_rows(web):
                loads[rows, MOMENT] += x[rows][-1] * loads[rows][-1, 1] - loads[rows][-1, MOMENT]
            part = WEB if quarter.is_square else WEB._replace(label="xy"[web])
            found.append(self._member(part, cuts, width, loads, Node()))
        return found

    def slice_rows(self, web: int) -> list[slice]:
        """The rows of each slice among the joints of its web."""
        ends = np.cumsum([0, *(len(cut.x) for cut in self.quarter.cuts[web])]).tolist()
        return [slice(start, end) for start, end in pairwise(ends)]

    def _on_the_slices(self, number: int, wrenches: Sequence[Array]) -> list[Effect]:
        """The effects of one wrench on the slice of this number in each web."""
        actions = []
        for web, (member, own) in enumerate(zip(self.webs, wrenches, strict=False)):
            rows = self.slice_rows(web)[number]
            actions.append(Effect(member, own, rows.start))
            if rows.stop < len(member.loads):
                actions.append(Effect(member, -own, rows.stop))
        return actions

    def _handed_over(self, number: int, whole: Array, low: float) -> BoundedForce:
        actions = self._on_the_slices(number, [whole * side / self.quarter.diagonal for side in self.quarter.sides])
        bearing = self.quarter.bearings[number]
        actions.append(Effect(self.groin, bearing.spread(whole), bearing.first))
        return BoundedForce(WEB, actions, low, math.inf if low else CLAMPED * self.weight)

    @cached_property
    def pushes(self) -> list[BoundedForce]:
        """The thrust of each pair of slices, along the groin."""
        levels = [bearing.centre[1] for bearing in self.quarter.bearings]
        return [self._handed_over(number, outwards(level), 0) for number, level in enumerate(levels)]

    @cached_property
    def crown(self) -> list[BoundedForce]:
        """The forces with which the groin leans on the opposite one, at either end of its first joint."""
        top, joints = self.groin.start, self.groin.joints
        assert top
        ends = (face[0, 1] for face in (joints.inner, joints.outer))
        return [BoundedForce(GROIN, [Effect(top, outwards(level))], high=CLAMPED * self.weight) for level in ends]

    @cached_property
    def thrust(self) -> Prices:
        return dict.fromkeys([*self.crown, *self.pushes], 1.0)

    @cached_property
    def search(self) -> Search:
        couple = floats([0, 0, self.groin.joints.depth[0]])
        couples = [self._handed_over(number, couple, -math.inf) for number in range(self.quarter.slices)]
        forces = [*self.thrust, *couples, *self.twists]
        structure = Structure([self.groin, *self.webs], forces, greatest=2 * CLAMPED)
        return Search(structure, rough=True, long=self.quarter.slices >= MANY_SLICES)

    @cached_property
    def twists(self) -> list[BoundedForce]:
        """The couples that twist each pair of slices in an oblong bay.

        In an oblong bay, what lifts one slice's thrust and lowers the other's. It leaves the groin's plane alone, and
        moves the pair's weight sideways: a force as large as that weight moves it to the groin's edge.
        """
        (a, b), lever = self.quarter.sides, self.quarter.groin_width / 2
        found = []
        for number, weight in enumerate(self.slice_weights.sum(axis=0).tolist()) if len(self.webs) > 1 else ():
            couples = [floats([0, 0, lever * side / self.quarter.diagonal]) for side in (b, -a)]
            found.append(BoundedForce(WEB, self._on_the_slices(number, couples), -weight, weight))
        return found

    def at_the_corner(self, force: BoundedForce) -> Array:
        """The wrench that 1 kN of a force hands to the support, in the groin's plane."""
        assert self.groin.start
        return floats(force.on_member(self.groin)[-1] + force.on_node(self.groin.start))

    def thickened(self, factor: float) -> Self:
        return replace(self, quarter=self.quarter.thickened(factor))

    def peaks(self) -> Sequence[Peak]:
        """The greatest M/d in each slice, and in the groin, over its weight, and the shear beyond a slight
        angle. So each line keeps near its middle, and needs little friction."""
        forms, found = self.search.equilibrium.forms, []
        runs = [(self.groin, slice(0, len(self.groin.loads)))]
        runs += [(member, rows) for web, member in enumerate(self.webs) for rows in self.slice_rows(web)]
        for member, rows in runs:
            own = np.flatnonzero((member.examined >= rows.start) & (member.examined < rows.stop))
            own = distinct(own[::EVERY], own[-1:])
            moment = forms[member].moment[own] * member.unit / -member.loads[rows.stop - 1, 1]
            found.append(Peak(np.vstack([moment, -moment]), forms[member].columns))
            carried = member.carried - member.loads[member.examined[own], 1]
            found.append(shear_beyond(forms[member], SLIGHT_GRIP, carried, own))
        return found


class Corner(NamedTuple):
    """A corner's force in kN: `V` downwards, `Hx` and `Hy` outwards. It leaves the bay `z` m above the springing."""

    V: float
    Hx: float
    Hy: float
    z: float


def corner_of(line: SlicedThrust[Slices]) -> Corner:
    (a, b), diagonal = line.sliced.quarter.sides, line.sliced.quarter.diagonal
    thrust, lift, moment = line.lines[0].wrenches[-1].tolist()
    return Corner(-lift, thrust * a / diagonal, thrust * b / diagonal, (diagonal * lift - moment) / thrust)


def in_the_section(quarter: Quarter, wrench: Array, x: float, outwards: int) -> Array:
    """A wrench of the groin's plane, as a section along x sees it at a corner there."""
    thrust, lift, moment = wrench
    share = outwards * quarter.sides[0] / quarter.diagonal
    return floats([share * thrust, lift, x * lift + share * (moment - quarter.diagonal * lift)])
