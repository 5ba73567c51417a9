"""The fill as level springs on the extrados, which take compression only (Göstl, Eq. 5.11).

A piece is what lies between two neighbouring joints of the ring's dense row.
"""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from graphostatik.assessment.situation import Situation
from graphostatik.errors import ModelError
from graphostatik.geometry.plane import Array, Indices, floats, running
from graphostatik.geometry.ring import SAME
from graphostatik.masonry.structure import KN_PER_MN
from graphostatik.parts.fill.resistance import (
    PushedStretch,
    leaning_heights,
    middle_levels,
    piece_heights,
    pushed_stretches,
)
from graphostatik.parts.fill.resisted import Resisted
from graphostatik.parts.line.table import Line
from graphostatik.parts.ring.loading import XY, Loading, X
from graphostatik.parts.ring.vault import Vault
from graphostatik.phrase import phrase

RIGID = 1000  # a rigid bed is this many times as stiff as the ring is across its depth


def modulus(vault: Vault) -> float:
    """The masonry's modulus of elasticity, in kN/m². A line that needs none is the same for any."""
    return KN_PER_MN * (vault.model.masonry.E or 1)


def bedded_heights(vault: Vault) -> Array:
    """The height of each piece that leans on the fill, in m: positive where that pushes towards +x.

    Each level counts once on each side. In a model without fill, the whole extrados is bedded.
    """
    if not vault.model.fill:
        return piece_heights(vault.ring)
    x, y = ((vault.ring.back[1:] + vault.ring.back[:-1]) / 2).T
    return floats(np.where(vault.layers.surface(x) > y + SAME * vault.ring.size, leaning_heights(vault), 0))


@dataclass(frozen=True, eq=False)
class Springs:
    """Level springs. Each presses evenly on a stretch of the extrados, with its `stiffness` in kN/m.

    `pieces` are those that are bedded. Each has the number of its `spring`, and its `share` of that spring's force,
    which is negative towards −x. Springs that stand for the fill's resistance yield at their `limits`, in kN.
    """

    pieces: Indices
    spring: Indices
    share: Array
    stiffness: Array
    limits: Array | None = None

    def pushes(self, forces: Array, count: int) -> Array:
        """The push on each of the ring's `count` pieces, in kN towards +x, if the springs have these forces."""
        found = np.zeros(count)
        found[self.pieces] = self.share * forces[self.spring]
        return found

    def wrenches(self, vault: Vault) -> Array:
        """The wrench of 1 kN in each spring, on each piece."""
        found = np.zeros((len(self.stiffness), len(vault.ring.s) - 1, 3))
        found[self.spring, self.pieces, 0] = self.share
        found[..., 2] = -found[..., 0] * middle_levels(vault)
        return found


def stretches(vault: Vault, count: int) -> Indices:
    """The number of the stretch that each piece lies in, if the axis is cut into about so many."""
    from_the_middle = (vault.ring.s[1:] + vault.ring.s[:-1]) / 2 - 0.5
    return np.asarray(np.sign(from_the_middle) * np.floor(np.abs(from_the_middle) * count + 1e-6), np.intp)


def springs_of(vault: Vault, request: Line, stretch_of_piece: Indices) -> Springs:
    """One spring for each stretch, or two where it holds the top of the extrados."""
    heights = bedded_heights(vault)
    pieces = np.flatnonzero(heights)
    if not len(pieces):
        cause = "no fill lies against a sloping part of the extrados, so level springs have nothing to bear on"
        raise ModelError((f'line "{request.key}".bedding', cause))
    _, spring = np.unique(2 * stretch_of_piece[pieces] + (heights[pieces] < 0), return_inverse=True)
    height = np.bincount(spring, np.abs(heights[pieces])).astype(float)
    rigid = RIGID * modulus(vault) / float(np.median(vault.ring.depth))
    bedding = min(request.bedding, rigid) if isinstance(request.bedding, float) else rigid
    return Springs(pieces, spring, heights[pieces] / height[spring], bedding * vault.model.arch.width * height)


@dataclass(frozen=True, eq=False)
class Bedded(Loading):
    """The loads, and with them what the springs were found to do: their `pushes` on each piece, in kN towards +x."""

    bedding: float | str = "rigid"
    pushes: Array = field(default_factory=lambda: np.zeros(0))

    @cached_property
    def without_springs(self) -> Loading:
        return Loading(self.vault, self.factors, self.half, self.tilt)

    @cached_property
    def key(self) -> tuple[object, ...]:
        return *self.without_springs.key, self.pushes.tobytes()

    @property
    def situation(self) -> Situation:
        plain = self.without_springs.situation
        words = "on-rigid-springs" if self.bedding == "rigid" else "on-springs"
        return plain._replace(description=phrase(words, loads=plain.description, c=self.bedding))

    @cached_property
    def sums(self) -> Array:
        table = self.without_springs.sums.copy()
        table[:, [X, XY]] += running(np.column_stack([self.pushes, self.pushes * middle_levels(self.vault)]))
        return table

    @property
    def left(self) -> float:
        """The force of all springs of the left half, in kN."""
        return float(self.pushes.clip(0).sum())

    @property
    def right(self) -> float:
        return float((-self.pushes).clip(0).sum())

    @property
    def pressure(self) -> float | None:
        """The greatest, in kN/m². Rigid springs have none, since they may bear at a point."""
        if self.bedding == "rigid":
            return None
        heights = bedded_heights(self.vault)
        return float((self.pushes[heights != 0] / heights[heights != 0]).max() / self.vault.model.arch.width)

    @cached_property
    def bearing(self) -> list[PushedStretch]:
        """The stretches on which springs bear, from left to right. A step in the extrados does not end one."""
        return pushed_stretches(self.pushes, np.flatnonzero(bedded_heights(self.vault)), self.member.unit)


def with_springs(loading: Loading, request: Line, springs: Springs | None, forces: Array) -> Loading:
    """The loading under which a line is in equilibrium, if its springs have these forces in kN."""
    if springs is None:
        return loading
    given, pushes = (
        (loading.vault, loading.factors, loading.half, loading.tilt),
        springs.pushes(forces, len(loading.sums) - 1),
    )
    if request.bedding and springs.limits is None:
        return Bedded(*given, request.bedding, pushes)
    sizes = floats([abs(pushes[pieces].sum()) for pieces in loading.resistance.stretches])
    return Resisted(*given, given=loading, sizes=sizes) if sizes.any() else loading
