"""Rigid stones, their contacts and ties, and one state of equilibrium in them.

Loads are wrenches, one row a stone. The force in a contact is that of its first stone on its second.
"""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphostatik.geometry.joint_row import JointRow
from graphostatik.geometry.plane import Array, Indices, cross, floats, norm, unit
from graphostatik.masonry.assembly.levels import Levels
from graphostatik.masonry.joints import JointForces
from graphostatik.masonry.structure import MOMENT, Material, Member, Part

IDLE = 1e-6  # a force this small, as a share of all loads, is none


class Bar(NamedTuple):
    """It pulls two `stones` together at its `ends`, with a force from `low` to `high` kN."""

    stones: tuple[int, int]
    ends: Array
    low: float = 0.0
    high: float = math.inf

    @property
    def wrench(self) -> Array:
        """Of 1 kN on its first stone."""
        way = unit(self.ends[1] - self.ends[0])
        return floats([*way, cross(self.ends[0], way)])


@dataclass(frozen=True, eq=False)
class Assembly:
    """Stones with their `centres` and `sizes` in m. Each of the `joints` is a contact between the two in `pairs`.

    The ground has the number that follows the last stone's.
    """

    centres: Array
    sizes: Array
    joints: JointRow
    pairs: Indices
    material: Material
    ties: tuple[Bar, ...] = ()

    @property
    def ground(self) -> int:
        return len(self.centres)

    @cached_property
    def all_pairs(self) -> Indices:
        """Of the contacts, and then of the ties."""
        return np.vstack([self.pairs, *(tie.stones for tie in self.ties)])

    @cached_property
    def levels(self) -> Levels:
        return Levels(self.all_pairs, self.ground)

    @cached_property
    def wrenches(self) -> Array:
        """On the second stone: of 1 kN each of N, Q and M/d in a contact, or of a tie's force. They are the columns."""
        joints = self.joints
        found = np.zeros((len(self.all_pairs), 3, 3))
        for column, way in enumerate((joints.forward, joints.outward)):
            found[: len(self.pairs), :, column] = np.column_stack([way, cross(joints.centre, way)])
        found[: len(self.pairs), MOMENT, 2] = -joints.depth
        found[len(self.pairs) :, :, 0] = -floats([tie.wrench for tie in self.ties]).reshape(-1, 3)
        return found

    def about_the_stones(self, wrenches: Array, stones: Indices | slice = slice(None, -1)) -> Array:
        """With each moment taken about its stone's centre and divided by its size, so that all are of one order."""
        centres, sizes = np.vstack([self.centres, (0, 0)])[stones], np.append(self.sizes, 1)[stones]
        found = wrenches.copy()
        found[..., MOMENT] = (wrenches[..., MOMENT] - cross(centres, wrenches[..., :MOMENT])) / sizes
        return found

    @cached_property
    def columns(self) -> Array:
        """What each unknown does to its two stones, about themselves."""
        each = self.wrenches.transpose(0, 2, 1)
        first, second = (self.about_the_stones(each, stones[:, None]) for stones in self.all_pairs.T)
        return floats(np.concatenate([-first, second], axis=2).transpose(0, 2, 1).copy())


@dataclass(frozen=True, eq=False)
class StoneState(JointForces):
    """One equilibrium under the `loads`: N, Q and M/d in each contact, and the `pulls` of the ties, in kN."""

    assembly: Assembly
    loads: Array
    in_the_contacts: Array
    pulls: Array = field(default_factory=lambda: np.zeros(0))

    @cached_property
    def member(self) -> Member:
        joints, every = self.assembly.joints, np.arange(len(self.assembly.pairs))
        return Member(
            Part("contact"), joints, every, self.assembly.material, np.zeros((len(every), 3)), carried=self.total
        )

    @cached_property
    def total(self) -> float:
        """Of all loads, whatever their direction, in kN."""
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
        acting = np.vstack([acting, *(-pull * tie.wrench for tie, pull in zip(assembly.ties, self.pulls, strict=True))])
        sums = np.vstack([self.loads, np.zeros(3)])
        np.add.at(sums, assembly.all_pairs[:, 1], acting)
        np.add.at(sums, assembly.all_pairs[:, 0], -acting)
        return float(np.abs(assembly.about_the_stones(sums[:-1])).max() / norm(acting[:, :MOMENT]).max())
