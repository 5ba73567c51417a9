"""Which of a ring's thrust lines is the least, the greatest and the safest.

For given loads every joint's N, Q and M are linear in the three parts of the left reaction, so the limits of the
masonry are linear, or at least convex, in them.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from graphostatik.errors import GraphostatikError
from graphostatik.geometry.plane import Array, floats
from graphostatik.masonry.loading import Loading, W, X
from graphostatik.masonry.program import Limit, minimise
from graphostatik.masonry.sections import of_loads, of_reaction

Missing = Literal["none", "unbounded"]
ENDLESS = 1e6  # a force this many times the load counts as unbounded

# The unknowns: the reaction's three parts, the multiplier of the loads, and one for the search's own use.
THRUST, LIFT, MOMENT, LOAD, OWN = range(5)
AXES = np.eye(5)


@dataclass(frozen=True, eq=False)
class Search:
    """The searches on one loading. Each returns the left reaction (H, V, moment about the origin)."""

    loading: Loading

    @cached_property
    def unit(self) -> float:
        """The force, in kN, that is 1 in the programs."""
        return float(np.abs(self.loading.sums[:, [W, X]]).max()) or 1.0

    @cached_property
    def basis(self) -> Array:
        """The reactions that the first three unknowns stand for. They act amid the ring, to be of order one."""
        ring = self.loading.vault.ring
        x, y = ring.centre.mean(axis=0)
        return self.unit * floats([[1, 0, -y], [0, 1, x], [0, 0, ring.size]])

    @cached_property
    def maps(self) -> Array:
        """N, Q and M/d of the examined joints, each as a matrix that takes the unknowns."""
        vault = self.loading.vault
        parts = [of_reaction(vault.ring, row) for row in self.basis] + [of_loads(vault.ring, self.loading.sums)]
        maps = np.stack([*parts, np.zeros_like(parts[0])], axis=-1) / self.unit
        maps[2] /= vault.ring.depth[:, None]
        return floats(maps[:, vault.examined])

    def limits(self, share: float, friction_angle: float | None = None) -> list[Limit]:
        """The line keeps to the central `share` of each joint and, if asked, to the cone of friction."""
        normal, _, moment = self.maps
        return _fixed(sign * moment - share / 2 * normal for sign in (1, -1)) + self._friction(friction_angle)

    def extreme(self, sign: int, limits: Sequence[Limit]) -> Array | Missing:
        """The least (`sign` = 1) or greatest (-1) thrust within the limits."""
        bounds = floats([(-ENDLESS, ENDLESS)] * 3 + [(1, 1), (0, 0)])
        z = minimise(sign * AXES[THRUST], bounds, limits, self._guess, self._symmetry)
        if z is None:
            return "none"
        return "unbounded" if np.abs(z).max() > ENDLESS / 2 else self.reaction(z)

    def safest(self, friction_angle: float | None = None) -> tuple[Array | Missing, float]:
        """The line in the narrowest central share of the joints, and that share.

        The share is a ratio of linear forms, minimised by Dinkelbach's iteration. The mean normal force is held
        at one and the load may vary, so that an endless thrust is an ordinary solution without load.
        """
        normal, _, moment = self.maps
        bounds = floats([(-ENDLESS, ENDLESS)] * 3 + [(0, ENDLESS), (-ENDLESS, ENDLESS)])
        mean = normal.mean(axis=0)
        equations = [(mean, 1.0), *self._symmetry]
        fixed = _fixed([1e-7 * mean - normal]) + self._friction(friction_angle)
        z, weights, best, share = self._guess, np.ones(len(normal)), None, 0.0
        for _ in range(100):
            slack = np.outer(weights, AXES[OWN])
            limits = _fixed(sign * moment - share / 2 * normal - slack for sign in (1, -1))
            found = minimise(AXES[OWN], bounds, limits + fixed, z, equations)
            if found is None:
                return "none", math.inf
            z, weights = found, np.maximum(normal @ found, 1e-8)
            reached = float(2 * (np.abs(moment @ z) / weights).max())
            settled = best is not None and reached > share * (1 - 1e-7)
            if best is None or reached < share:
                best, share = z, reached
            if settled or share < 1e-7:
                return ("unbounded" if best[LOAD] < 1 / ENDLESS else self.reaction(best / best[LOAD])), share
        raise GraphostatikError("the search for the safest line did not settle")

    def through(self, joints: Sequence[int], shares: Sequence[float]) -> Array | Missing:
        """The line through a given e/d of three joints. Three points in a row need an endless thrust."""
        ring = self.loading.vault.ring
        columns = [of_reaction(ring, row) for row in self.basis] + [of_loads(ring, self.loading.sums)]
        normal, _, moment = np.stack(columns, axis=-1)[:, list(joints)]
        rows = (moment - (floats(shares) * ring.depth[list(joints)])[:, None] * normal) / (self.unit * ring.size)
        if abs(np.linalg.det(rows[:, :LOAD])) < 1e-10:
            return "unbounded"
        return self.reaction(np.linalg.solve(rows[:, :LOAD], -rows[:, LOAD]))

    def reaction(self, z: Array) -> Array:
        return floats(z[:LOAD] @ self.basis)

    def _friction(self, angle: float | None) -> list[Limit]:
        normal, shear, _ = self.maps
        return _fixed(sign * shear - math.tan(math.radians(angle)) * normal for sign in (1, -1)) if angle else []

    @cached_property
    def _guess(self) -> Array:
        """The line of least squared moments, which shows where the limits are likely to bind."""
        moment = self.maps[2]
        return floats([*np.linalg.lstsq(moment[:, :LOAD], -moment[:, LOAD], rcond=None)[0], 1, 0])

    @property
    def _symmetry(self) -> list[tuple[Array, float]]:
        """The limits are convex, so a symmetric problem has a symmetric solution; this picks it."""
        return [(AXES[LIFT] - AXES[LOAD] * self.loading.weight / self.unit / 2, 0.0)] if self.loading.symmetric else []


def _fixed(rows: Iterable[Array]) -> list[Limit]:
    def limit(part: Array) -> Limit:
        return lambda _: part

    return [limit(part) for part in rows]
