"""Rigid stones, their contacts, ties and struts, and one state of equilibrium in them.

Loads are wrenches, one row a stone. The force in a contact is that of its first stone on its second.
"""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphostatik.geometry.joint_row import JointRow
from graphostatik.geometry.plane import Array, Indices, cross, floats, norm, unit
from graphostatik.masonry.joints import JointForces
from graphostatik.masonry.structure import KN_PER_MN, MOMENT, Material, Member, Part

IDLE = 1e-6  # a force this small, as a share of all loads, is none


class Bar(NamedTuple):
    """A straight bar between its `ends` on two `stones`. Its force lies from `low` to `high` kN, tension positive."""

    stones: tuple[int, int]
    ends: Array
    low: float = 0.0
    high: float = math.inf

    @property
    def wrench(self) -> Array:
        """The wrench on its first stone when it pulls with 1 kN."""
        way = unit(self.ends[1] - self.ends[0])
        return floats([*way, cross(self.ends[0], way)])


@dataclass(frozen=True, eq=False)
class Assembly:
    """Rigid stones and what joins them. The ground has the number that follows the last stone's.

    Attributes:
        centres: The centroid of each stone, in m.
        sizes: A typical length of each stone, in m.
        joints: The contacts.
        pairs: The two stones of each contact.
        material: The width, friction angle and strength, for all contacts or for each.
        ties: Bars that pull.
        roughness: The coefficient of friction as a multiple of the reference one, for all contacts or for each.
        struts: Passive bars that only push, such as fill. Each has `low` = −limit and `high` = 0.
    """

    centres: Array
    sizes: Array
    joints: JointRow
    pairs: Indices
    material: Material
    ties: tuple[Bar, ...] = ()
    roughness: Array | float = 1.0
    struts: tuple[Bar, ...] = ()

    @property
    def ground(self) -> int:
        """The number that stands for the ground, which is also the count of stones."""
        return len(self.centres)

    @property
    def areas(self) -> Array:
        """The area of each contact, in m²."""
        return floats(self.material.width * self.joints.depth)

    @property
    def bars(self) -> tuple[Bar, ...]:
        """The ties, and then the struts."""
        return (*self.ties, *self.struts)

    @cached_property
    def all_pairs(self) -> Indices:
        """The two stones of each contact, and then of each bar. Arrays of unknowns have their rows in this order."""
        return np.vstack([self.pairs, *(bar.stones for bar in self.bars)])

    @property
    def tie_rows(self) -> slice:
        """The place of the ties in `all_pairs`."""
        return slice(len(self.pairs), len(self.pairs) + len(self.ties))

    @property
    def strut_rows(self) -> slice:
        """The place of the struts in `all_pairs`."""
        return slice(self.tie_rows.stop, None)

    @cached_property
    def wrenches(self) -> Array:
        """The wrenches on the second stone, as columns: of 1 kN each of a contact's N, Q and M/d, or a bar's pull."""
        joints = self.joints
        found = np.zeros((len(self.all_pairs), 3, 3))
        for column, way in enumerate((joints.forward, joints.outward)):
            found[: len(self.pairs), :, column] = np.column_stack([way, cross(joints.centre, way)])
        found[: len(self.pairs), MOMENT, 2] = -joints.depth
        found[len(self.pairs) :, :, 0] = -floats([bar.wrench for bar in self.bars]).reshape(-1, 3)
        return found

    def about_the_stones(self, wrenches: Array, stones: Indices | slice = slice(None, -1)) -> Array:
        """The same wrenches with each moment taken about its stone's centre and divided by its size, so in kN."""
        centres, sizes = np.vstack([self.centres, (0, 0)])[stones], np.append(self.sizes, 1)[stones]
        found = wrenches.copy()
        found[..., MOMENT] = (wrenches[..., MOMENT] - cross(centres, wrenches[..., :MOMENT])) / sizes
        return found

    @cached_property
    def columns(self) -> Array:
        """The wrenches of each unknown on its first and its second stone, as `about_the_stones` gives them."""
        each = self.wrenches.transpose(0, 2, 1)
        first, second = (self.about_the_stones(each, stones[:, None]) for stones in self.all_pairs.T)
        return floats(np.concatenate([-first, second], axis=2).transpose(0, 2, 1).copy())


@dataclass(frozen=True, eq=False)
class StoneState(JointForces):
    """One equilibrium under the `loads`.

    It holds N, Q and M/d `in_the_contacts`, the `pulls` of the ties and the `pushes` of the struts, all in kN.
    N is positive in compression. Pulls and pushes are both positive.
    """

    assembly: Assembly
    loads: Array
    in_the_contacts: Array
    pulls: Array = field(default_factory=lambda: np.zeros(0))
    pushes: Array = field(default_factory=lambda: np.zeros(0))

    @cached_property
    def member(self) -> Member:
        joints, every = self.assembly.joints, np.arange(len(self.assembly.pairs))
        return Member(
            Part("contact"), joints, every, self.assembly.material, np.zeros((len(every), 3)), carried=self.total
        )

    @cached_property
    def total(self) -> float:
        """The sum of the sizes of all loads, whatever their direction, in kN."""
        return float(norm(self.loads[:, :MOMENT]).sum())

    @cached_property
    def forces(self) -> Array:
        return floats(self.in_the_contacts.T * [np.ones(len(self.depth)), np.ones(len(self.depth)), self.depth])

    @cached_property
    def wrenches(self) -> Array:
        return floats(np.einsum("cwj,cj->cw", self.assembly.wrenches[: len(self.depth)], self.in_the_contacts))

    @cached_property
    def idle(self) -> NDArray[np.bool_]:
        """Whether each contact is pressed by nothing."""
        return np.asarray(self.forces[0] <= self._nothing)

    def rounded_to(self, stress: float, slack: float) -> "StoneState":
        """The state without the solver's errors beyond a peak `stress` in MPa, up to a share `slack` of all loads.

        At the very edge of a lightly pressed contact, the least error in the moment multiplies the stress.
        """
        normal, shear, moment = self.in_the_contacts.T
        capacity = KN_PER_MN * stress * self.assembly.areas
        greatest = np.where(normal < capacity / 2, normal / 2 - 2 * normal**2 / (3 * capacity), (capacity - normal) / 6)
        excess = np.abs(moment) - greatest
        is_an_error = (excess > 0) & (excess < slack * self.total) & (greatest > 0)
        moment = np.where(is_an_error, np.sign(moment) * greatest, moment)
        return replace(self, in_the_contacts=np.column_stack([normal, shear, moment]))

    @cached_property
    def _nothing(self) -> float:
        return IDLE * self.total / math.sqrt(self.assembly.ground)

    @cached_property
    def residual(self) -> float:
        """The worst force or moment that is left on a stone, as a share of the greatest force, or that times its size.

        Each resultant is taken as it is drawn: at the point where it pierces its contact.
        """
        assembly = self.assembly
        acting = np.column_stack([self.resultant, cross(self.points, self.resultant)])
        tensions = np.concatenate([self.pulls, -self.pushes])
        acting = np.vstack([acting, *(-pull * bar.wrench for bar, pull in zip(assembly.bars, tensions, strict=True))])
        sums = np.vstack([self.loads, np.zeros(3)])
        np.add.at(sums, assembly.all_pairs[:, 1], acting)
        np.add.at(sums, assembly.all_pairs[:, 0], -acting)
        return float(np.abs(assembly.about_the_stones(sums[:-1])).max() / norm(acting[:, :MOMENT]).max())
