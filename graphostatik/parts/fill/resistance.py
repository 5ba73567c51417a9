"""What passive fill and solid backing can resist: level forces on stretches of the extrados, each up to a limit.

A piece is what lies between two neighbouring joints of the ring's dense row.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, Indices, floats
from graphostatik.geometry.ring import SAME, Ring
from graphostatik.masonry.structure import KN_PER_MN, BoundedForce, Effect, Member, Part
from graphostatik.parts.fill.on_walls import Pushes
from graphostatik.parts.ring.side import Side
from graphostatik.parts.ring.vault import Vault

FILL = Part("fill", support=True)
STRETCHES = 16  # on each half of the ring
LAST_OF_THE_BACKING = 0.15  # the share of its height, at its top, that is a stretch of its own
SLIGHT = 1e-3  # the share of the ring's load below which a run of pushed pieces is not named

Behind = Callable[[Pushes], list[Effect]]  # where level forces enter a wall


class PushedStretch(NamedTuple):
    """Fill or springs push on the extrados from the joint `first` to `last`, with a `force` in kN towards +x."""

    first: int
    last: int
    force: float


def pushed_stretches(pushes: Array, pieces: Indices, load: float) -> list[PushedStretch]:
    """The runs of these pieces that are pushed the same way, from left to right. `load` is the ring's, in kN."""
    runs = np.split(pieces, np.flatnonzero(np.diff(np.sign(pushes[pieces]))) + 1)
    found = [PushedStretch(int(run[0]), int(run[-1]) + 1, float(pushes[run].sum())) for run in runs]
    return [stretch for stretch in found if abs(stretch.force) > SLIGHT * load]


def middle_levels(vault: Vault) -> Array:
    """The level of the middle of each piece's extrados, in m."""
    return floats((vault.ring.outer[1:, 1] + vault.ring.outer[:-1, 1]) / 2)


@dataclass(frozen=True, eq=False)
class Resistance:
    """What fill can resist: the `limits` on each piece, in kN towards +x, beyond the pressure that is always there."""

    vault: Vault
    limits: Array

    @cached_property
    def levels(self) -> Array:
        return middle_levels(self.vault)

    @cached_property
    def stretches(self) -> list[Indices]:
        """The pieces of each, from left to right. All pieces of a stretch give the same share of their limits."""
        pieces, s = np.flatnonzero(self.limits), self.vault.ring.s
        if not len(pieces):
            return []
        from_the_middle = np.abs(s[pieces] + s[pieces + 1] - 1).round(9)
        side, solid, levels = np.sign(self.limits[pieces]), self.vault.backing_strength[pieces], self.levels[pieces]
        uppermost = np.zeros(len(pieces))  # backing helps most at its top
        for backed in ((solid > 0) & (side == sign) for sign in (1, -1)):
            if backed.any():
                uppermost[backed] = levels[backed] > levels[backed].max() - LAST_OF_THE_BACKING * np.ptp(levels[backed])
        marks = floats([np.floor(STRETCHES * from_the_middle), side, solid, uppermost])
        return np.split(pieces, np.flatnonzero(np.diff(marks, axis=1).any(axis=0)) + 1)

    @property
    def symmetric(self) -> bool:
        return bool(np.abs((self.limits + self.limits[::-1]).cumsum()).max() <= 1e-6 * np.abs(self.limits).sum())

    def forces(
        self, ring: Member, level: float = 0.0, walls: Mapping[Side, Behind] | None = None
    ) -> list[BoundedForce]:
        """A bounded force for each stretch, on a ring whose own coordinates start on this `level`.

        Where the ring stands on one of the `walls`, the fill leans on that with the same force, at the same levels.
        """
        found = []
        for pieces in self.stretches:
            rows = slice(int(pieces[0]), int(pieces[-1]) + 1)
            greatest = abs(float(self.limits[rows].sum()))
            shares = self.limits[rows] / greatest
            wrenches = np.column_stack([shares, np.zeros_like(shares), -shares * (self.levels[rows] + level)])
            actions = [Effect(ring, wrenches, rows.start + 1)]
            if behind := (walls or {}).get(Side.LEFT if shares[0] > 0 else Side.RIGHT):
                actions += behind(Pushes(self.levels[rows] + level, -shares))
            found.append(BoundedForce(FILL, actions, 0.0, greatest, passive=True, grounded=not behind))
        return found

    def pushes(self, sizes: Array) -> Array:
        """The push on each piece, in kN towards +x, if the stretches have forces of these sizes."""
        found = np.zeros_like(self.limits)
        for pieces, size in zip(self.stretches, sizes, strict=True):
            found[pieces] = size * self.limits[pieces] / abs(self.limits[pieces].sum())
        return found


def piece_heights(ring: Ring) -> Array:
    """The height of each piece's extrados, in m: positive where fill would push it towards +x.

    Each level counts once on each side.
    """
    levels = ring.outer[:, 1]
    heights = np.diff(np.maximum.accumulate(levels)) + np.diff(np.maximum.accumulate(levels[::-1])[::-1])
    return floats(np.where(np.abs(heights) > SAME * ring.size, heights, 0))


def leaning_heights(vault: Vault) -> Array:
    """The `piece_heights` of the pieces that fill can press on, which are open to the sky. The others have 0."""
    open_to_the_sky = vault.ring.back[:, 0] == vault.ring.outer[:, 0]
    return floats(np.where(open_to_the_sky[1:] & open_to_the_sky[:-1], piece_heights(vault.ring), 0))


def resistance_of(vault: Vault, dead: float) -> Resistance:
    """The fill's resistance under a factor on the dead load. One above 1 makes it heavier, but no stronger."""
    model, table = vault.model, vault.model.earth_pressure
    if not model.fill_resists:
        return Resistance(vault, np.zeros(len(vault.reach) - 1))
    multiple = table.reserve(dead) if table else 0
    solid = KN_PER_MN * vault.backing_strength
    pressure = np.where(solid > 0, solid, multiple * vault.overburden)
    return Resistance(vault, floats(pressure * leaning_heights(vault) * model.arch.width))
