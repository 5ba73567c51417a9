"""The lamellae that a drawing shows, with the governing joints among their bounds."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.geometry.layers import strip
from graphostatik.geometry.plane import Array, surfaces
from graphostatik.geometry.ring import SAME
from graphostatik.parts.ring.loading import Loading
from graphostatik.statics.forces import Force, ForcePolygon

USUAL_COUNT = 12
MOST_STONES_DRAWN = 40
SLIVER = 0.25  # of the narrower of two neighbouring lamellae
TIE = 1e-7  # shares of the intrados this close are equal, whatever the rounding


@dataclass(frozen=True, eq=False)
class Lamella:
    """What lies between two joints: a piece of the ring with all that stands on it, or a point load alone."""

    loading: Loading
    first: int
    last: int

    @cached_property
    def force(self) -> Force:
        """The resultant of all loads on it, with their factors."""
        return self.loading.force(self.first, self.last)

    @cached_property
    def point_loads(self) -> list[int]:
        """The places of its point loads in the model, if it is nothing but point loads."""
        sides = self.loading.vault.sides
        return [i for i, (before, after) in sides.items() if before <= self.first and self.last <= after]

    @property
    def weight(self) -> float:
        """Its vertical load, kN."""
        return -float(self.force.vector[1])

    @property
    def centroid(self) -> Array:
        """The centre of gravity of its masonry, fill and loads."""
        return self.force.point

    @cached_property
    def parts(self) -> list[BaseGeometry]:
        """Its piece of the ring, then of each layer of fill."""
        vault = self.loading.vault
        left, right = vault.reach[[self.first, self.last]]
        stone = strip(vault.ring.geometry, left, right) if vault.strips else vault.ring.between(self.first, self.last)
        return [stone, *(strip(fill, left, right) for fill in vault.fills)]

    @property
    def geometry(self) -> BaseGeometry:
        return surfaces(shapely.union_all(self.parts))

    @property
    def width(self) -> float:
        """The width from its leftmost to its rightmost point, in m."""
        vault = self.loading.vault
        if self.point_loads:
            return 0.0
        if vault.strips:
            return float(vault.reach[self.last] - vault.reach[self.first])
        rows = slice(self.first, self.last + 1)
        return float(np.ptp([vault.ring.inner[rows, 0], vault.ring.outer[rows, 0]]))


@dataclass(frozen=True, eq=False)
class Division:
    """Lamellae between the `joints`, which are places in the ring's own row and may run right to left."""

    loading: Loading
    joints: tuple[int, ...]

    @cached_property
    def lamellae(self) -> tuple[Lamella, ...]:
        return tuple(Lamella(self.loading, min(pair), max(pair)) for pair in pairwise(self.joints))

    @cached_property
    def polygon(self) -> ForcePolygon:
        return ForcePolygon([lamella.force for lamella in self.lamellae])

    @property
    def left_to_right(self) -> bool:
        return self.joints[0] < self.joints[-1]

    def under(self, loading: Loading) -> "Division":
        """The same joints under any loading."""
        return self if loading is self.loading else Division(loading, self.joints)

    def nearest(self, joint: int) -> int:
        """The number of the drawn joint nearest to one of the ring's; of two, the later."""
        return min(range(len(self.joints)), key=lambda i: (abs(self.joints[i] - joint), -i))

    def drawn_to(self, wanted: Iterable[int]) -> "Division":
        """The same lamellae, with each joint moved to a `wanted` one that would else cut off a sliver."""
        vault, joints = self.loading.vault, list(self.joints)
        s, wanted = vault.ring.s, sorted(wanted)
        fixed = {vault.crown, *vault.steps, *(i for sides in vault.sides.values() for i in sides)}
        for n, i in enumerate(self.joints[1:-1], 1):
            reach = SLIVER * min(s[i] - s[self.joints[n - 1]], s[self.joints[n + 1]] - s[i])
            if i not in fixed and (near := [j for j in wanted if abs(s[j] - s[i]) < reach]):
                joints[n] = min(near, key=lambda j: round(abs(s[j] - s[i]) / TIE))
        return Division(self.loading, tuple(joints))


def divide(
    loading: Loading,
    required: Iterable[int] = (),
    *,
    halve: bool = False,
    usual: int = USUAL_COUNT,
    most: int | None = None,
) -> Division:
    """Lamellae as even as the `required` joints allow. Point loads and steps get joints of their own.

    With `halve` the crown is a joint, even where that splits a keystone or a point load. There are no more than
    `most`, unless the required joints make more.
    """
    vault = loading.vault
    arch, s, last = vault.model.arch, vault.ring.s, len(vault.ring.s) - 1
    count = arch.lamellae or (arch.voussoirs if 0 < (arch.voussoirs or 0) <= MOST_STONES_DRAWN else 0) or usual
    count = min(count, most or count)
    real = set(vault.examined.tolist())
    joints = {0, last, *required}
    for i, (before, after) in vault.sides.items():
        inside = joints & set(range(before, after + 1))
        if i in loading.loads and before in real:
            joints = joints - inside | {before, after}
        elif inside and not any(vault.sides.get(other) == (before, after) for other in loading.loads):
            joints = joints - inside | {min(inside) if before == 0 else max(inside)}
    joints |= {i for i in vault.steps if i in real and not any(abs(s[i] - s[j]) < SAME for j in joints)}
    if loading.symmetric:
        joints |= {last - i for i in joints if not any(abs(s[last - i] - s[j]) < SAME for j in joints)}
    if halve:
        joints.add(vault.crown)

    bounds = sorted(joints)
    lengths = np.diff(s[bounds])
    pieces = np.where(lengths > SAME, 1, 0)
    while pieces.sum() < count:
        widths = lengths / np.maximum(pieces, 1)
        pieces[widths > widths.max() - TIE] += 1
    places = s[vault.examined]
    for start, length, number in zip(s[bounds], lengths, pieces, strict=False):
        for k in range(1, number):
            wanted = start + length * k / number
            wanted += TIE * np.sign(0.5 - wanted)  # mirror images break a tie alike
            place = float(places[np.argmin(np.abs(places - wanted))])
            if not any(abs(place - s[j]) < SAME for j in joints):
                joints.add(vault.ring.index(place))
    return Division(loading, tuple(sorted(joints)))
