"""The mechanism of an assembly, and the factor that virtual work gives for it.

A small motion is written as a wrench is: the shift of the origin in x and y, and the anticlockwise turn about it.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, Indices, floats, norm, turned
from graphostatik.masonry.assembly.assembly import Assembly, StoneState
from graphostatik.masonry.assembly.neighbours import levels_from, neighbours_of
from graphostatik.masonry.assembly.programs import ContactLimits
from graphostatik.masonry.structure import MOMENT

STILL = 5e-3  # a contact that moves by less than this share of the greatest motion stays shut


class Work(NamedTuple):
    """The virtual work of a mechanism, scaled so that the growing loads do unit work.

    `lifting` is the work against the other loads and `driving` that of the growing ones, for each body that moves.
    `spent` is the work in crushing, in friction, and against ties and struts.
    """

    lifting: Array
    driving: Array
    spent: float

    @property
    def factor(self) -> float:
        """The multiple of the growing loads at which the work balances."""
        return float((self.lifting.sum() + self.spent) / self.driving.sum())


@dataclass(frozen=True, eq=False)
class Motion:
    """A mechanism of an assembly: one row of `motions` for each stone, at any scale."""

    assembly: Assembly
    motions: Array

    def of_points(self, points: Array, stones: Indices) -> Array:
        """The shift in x and y of each point, as it moves with its stone."""
        motions = np.vstack([self.motions, np.zeros(3)])[stones]
        return floats(motions[:, :MOMENT] + motions[:, MOMENT:] * turned(points))

    @cached_property
    def in_the_contacts(self) -> Array:
        """The opening of each contact's middle, its slip, and its turn times its depth. Then the bars' shortening."""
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
        """The contacts that slip while they are pressed."""
        return np.flatnonzero(self._opens[:, 1] & _bears(state))

    def work(self, loads: Array, growing: Array, holding: ContactLimits) -> Work:
        """The virtual work, from the motions, the loads and the limits alone. It uses no force in any contact."""
        assembly, contacts = self.assembly, len(self.assembly.pairs)
        scale = 1 / float(np.vdot(growing, self.motions))
        opening, slip, turn = scale * self.in_the_contacts[:contacts].T
        spent = 0.0
        if holding.shears is not None:
            spent += float(holding.shears @ np.abs(slip))
        elif holding.friction is not None:
            opening = opening - holding.friction * assembly.roughness * np.abs(slip)
        capacities = holding.capacities(assembly)
        weak, shares = np.isfinite(capacities), np.broadcast_to(holding.shares, contacts)
        spent += float(_crushing(opening[weak], np.abs(turn[weak]), shares[weak]) @ capacities[weak])
        for bar, shortening in zip(assembly.bars, scale * self.in_the_contacts[contacts:, 0], strict=True):
            # A bar does not move against an infinite bound, but for rounding.
            bounds = (bar.high, bar.low) if shortening < 0 else (bar.low, bar.high)
            spent -= shortening * next(filter(np.isfinite, bounds), 0.0)
        each = [scale * (wrenches * self.motions).sum(axis=1) for wrenches in (-loads, growing)]
        lifting, driving = (floats([works[body].sum() for body in self.bodies]) for works in each)
        return Work(lifting, driving, float(spent))


def _crushing(opening: Array, turn: Array, shares: Array) -> Array:
    """The work of crushing each contact under an even block of stress, for each kN of its capacity.

    It is the greatest work of any force within the limits. A block over the share n of the contact has the moment
    n (1 − n) / 2, and its resultant keeps to the central share s only if n ≥ 1 − s. A narrower block would do less
    work, or none.
    """
    block = np.clip(0.5 - opening / np.maximum(turn, 1e-30), (1 - shares).clip(0), 1)
    return floats((block * (turn * (1 - block) / 2 - opening)).clip(0))


def _bears(state: StoneState) -> np.ndarray:
    """Whether each contact carries a force worth counting."""
    sizes = norm(state.resultant)
    return np.asarray(sizes > 1e-4 * sizes.max())
