"""The mechanism of an assembly, and the factor that virtual work gives for it.

A small motion is written as a wrench is: the shift of the origin in x and y, and the anticlockwise turn about it.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, Indices, floats, norm, turned
from graphostatik.masonry.assembly.assembly import Assembly, StoneState
from graphostatik.masonry.assembly.levels import levels_from, neighbours_of
from graphostatik.masonry.assembly.programs import ContactLimits
from graphostatik.masonry.structure import KN_PER_MN, MOMENT

STILL = 5e-3  # a contact that moves by less than this share of the greatest motion stays shut
SAMPLES = 400  # across a contact that crushes


class Work(NamedTuple):
    """In a motion in which the growing loads do unit work: for each body that moves, the work of `lifting` the other
    loads and that of the `driving` ones; and what is `spent` in crushing, in friction and against ties."""

    lifting: Array
    driving: Array
    spent: float

    @property
    def factor(self) -> float:
        return float((self.lifting.sum() + self.spent) / self.driving.sum())


@dataclass(frozen=True, eq=False)
class Motion:
    """One row of `motions` for each stone, at any scale."""

    assembly: Assembly
    motions: Array

    def of_points(self, points: Array, stones: Indices) -> Array:
        motions = np.vstack([self.motions, np.zeros(3)])[stones]
        return floats(motions[:, :MOMENT] + motions[:, MOMENT:] * turned(points))

    @cached_property
    def in_the_contacts(self) -> Array:
        """The opening of each contact's middle, its slip, and its turn times its depth. Then the ties' shortening."""
        first, second = np.vstack([self.motions, np.zeros(3)])[self.assembly.all_pairs.T]
        return floats(np.einsum("cwj,cw->cj", self.assembly.wrenches, second - first))

    @cached_property
    def _opens(self) -> np.ndarray:
        """Whether each contact opens, slips and turns."""
        amounts = np.abs(self.in_the_contacts[: len(self.assembly.pairs)])
        return np.asarray(amounts > STILL * amounts.max())

    @cached_property
    def bodies(self) -> list[list[int]]:
        """The stones that move as one, from left to right. What stays with the ground is left out."""
        ground = self.assembly.ground
        neighbours = neighbours_of(self.assembly.pairs[~self._opens.any(axis=1)], ground + 1)
        left, found = set(range(ground + 1)), []
        while left:
            found.append(sorted(stone for level in levels_from([max(left)], neighbours) for stone in level))
            left.difference_update(found[-1])
        return sorted(found[1:], key=lambda body: self.assembly.centres[body].mean(axis=0).round(6).tolist())

    def hinges(self, state: StoneState) -> Indices:
        """The contacts that turn while they are pressed."""
        return np.flatnonzero(self._opens[:, 2] & _bears(state))

    def slides(self, state: StoneState) -> Indices:
        return np.flatnonzero(self._opens[:, 1] & _bears(state))

    def work(self, loads: Array, growing: Array, holding: ContactLimits) -> Work:
        """From the motions, the loads and the limits alone. It uses no force in any contact."""
        assembly, contacts = self.assembly, len(self.assembly.pairs)
        scale = 1 / float(np.vdot(growing, self.motions))
        opening, slip, turn = scale * self.in_the_contacts[:contacts].T
        spent = 0.0
        if holding.shears is not None:
            spent += float(holding.shears @ np.abs(slip))
        elif holding.grip is not None:
            opening = opening - holding.grip * np.abs(slip)
        if holding.strength:
            across = (np.arange(SAMPLES) + 0.5) / SAMPLES - 0.5
            crushed = (-opening[:, None] - turn[:, None] * across).clip(0).mean(axis=1)
            spent += float(crushed @ (KN_PER_MN * holding.strength * assembly.material.width * assembly.joints.depth))
        for tie, shortening in zip(assembly.ties, scale * self.in_the_contacts[contacts:, 0], strict=True):
            spent -= shortening * (tie.high if shortening < 0 and np.isfinite(tie.high) else tie.low)
        each = [scale * (wrenches * self.motions).sum(axis=1) for wrenches in (-loads, growing)]
        lifting, driving = (floats([works[body].sum() for body in self.bodies]) for works in each)
        return Work(lifting, driving, float(spent))


def _bears(state: StoneState) -> np.ndarray:
    sizes = norm(state.resultant)
    return np.asarray(sizes > 1e-4 * sizes.max())
