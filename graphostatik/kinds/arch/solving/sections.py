"""Equilibrium algebra: the forces in every joint that follow from the left support's reaction."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graphostatik.geometry.plane import Array, cross, dot, floats, xy
from graphostatik.geometry.ring import Ring
from graphostatik.kinds.arch.solving.loading import WX, XY, Loading, W, X
from graphostatik.masonry.joints import TOUCH, edge_stress, peaks


def resolve(ring: Ring, resultant: Array, moment: Array) -> Array:
    """N, Q and M in each joint, one row each, of forces with these moments about the origin."""
    return floats([dot(resultant, ring.forward), dot(resultant, ring.outward), cross(ring.centre, resultant) - moment])


def of_loads(ring: Ring, sums: Array) -> Array:
    """N, Q and M of the loads alone, as if the ring were a cantilever from the right."""
    return resolve(ring, xy(sums[:, X], -sums[:, W]), -sums[:, WX] - sums[:, XY])


def of_reaction(ring: Ring, reaction: Array) -> Array:
    """N, Q and M of a left reaction (H, V, moment about the origin)."""
    return resolve(ring, reaction[:2], floats(reaction[2]))


@dataclass(frozen=True, eq=False)
class Sections:
    """One value for each joint of the ring. The force is that of the left part on the right part.

    N is positive in compression, Q towards the extrados, and M = N · e where the line lies towards the extrados.
    """

    loading: Loading
    reaction: Array

    @property
    def ring(self) -> Ring:
        return self.loading.vault.ring

    @property
    def balanced(self) -> "Sections":
        """The line that a funicular of the loads follows."""
        return self

    @cached_property
    def forces(self) -> Array:
        """The rows N, Q (kN) and M (kNm)."""
        return of_reaction(self.ring, self.reaction) + of_loads(self.ring, self.loading.sums)

    @cached_property
    def resultant(self) -> Array:
        return self.reaction[:2] + xy(self.loading.sums[:, X], -self.loading.sums[:, W])

    @cached_property
    def eccentricity(self) -> Array:
        """e in m. NaN in a joint that is not compressed, but zero in one that carries nothing."""
        normal, _, moment = self.forces
        tiny = 1e-10 * np.abs(self.resultant).max()
        idle = (np.abs(normal) <= tiny) & (np.abs(moment) <= 10 * tiny * self.ring.size)
        return floats(np.where(idle, 0, moment / np.where(normal > tiny, normal, np.nan)))

    @cached_property
    def share(self) -> Array:
        """e / d."""
        return self.eccentricity / self.ring.depth

    @cached_property
    def points(self) -> Array:
        """Where the resultant pierces each joint."""
        return self.ring.at(self.share)

    @cached_property
    def stress(self) -> Array:
        return edge_stress(self.forces[0], self.eccentricity, self.ring.depth, self.loading.vault.model.arch.width)

    @cached_property
    def gap(self) -> Array:
        """How deep each joint gapes, in m."""
        return floats(np.clip(3 * np.abs(self.share) - 0.5, 0, 1) * self.ring.depth)

    @cached_property
    def angle(self) -> Array:
        """Between the resultant and the joint's normal, in degrees."""
        tiny = 1e-10 * np.abs(self.resultant).max()
        return floats(np.degrees(np.arctan2(np.abs(self.forces[1]), self.forces[0] + tiny)))

    @property
    def block(self) -> Array:
        """The depth of the stress block at the masonry's strength, as a share of the joint."""
        model = self.loading.vault.model
        return floats(self.forces[0] / (1000 * (model.masonry.strength or np.inf) * model.arch.width * self.ring.depth))

    def touching(self, limit: float, *, crushing: bool) -> list[int]:
        """The examined joints at which the line reaches this |e|/d, or its stress block the face."""
        rows = self.loading.vault.examined
        room = np.minimum(limit, 0.5 - crushing * self.block[rows] / 2)
        share = np.nan_to_num(self.share[rows])
        return sorted({int(rows[i]) for sign in (1, -1) for i in peaks(sign * share - room, -10 * TOUCH, 1e-4)})

    def slipping(self) -> list[int]:
        """The examined joints at which the resultant reaches the angle of friction."""
        vault = self.loading.vault
        angle = (self.angle * np.sign(self.forces[1]))[vault.examined]
        limit = vault.model.masonry.friction_angle - 1e-4
        return sorted(int(vault.examined[i]) for sign in (1, -1) for i in peaks(sign * angle, limit, 1e-2))
