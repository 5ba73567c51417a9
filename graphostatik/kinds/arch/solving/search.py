"""Which of a ring's thrust lines is the least, the greatest and the safest.

For given loads every joint's N, Q and M are linear in the three parts of the left reaction, so the limits of the
masonry are linear, or at least convex, in them.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from graphostatik.errors import GraphostatikError
from graphostatik.geometry.plane import Array, floats, norm, running
from graphostatik.kinds.arch.solving.loading import Loading, W, X
from graphostatik.kinds.arch.solving.sections import of_loads, of_reaction
from graphostatik.masonry.program import Limit, linear, minimise
from graphostatik.masonry.search import Missing

ENDLESS = 1e6  # a force this many times the load counts as unbounded

# The unknowns: the reaction's three parts, the multiplier of the loads, and one for the search's own use.
THRUST, LIFT, MOMENT, LOAD, OWN = range(5)
AXES = np.eye(5)


@dataclass(frozen=True, eq=False)
class Search:
    """The searches on one loading. Each returns the left reaction (H, V, moment about the origin).

    `growing` are the sums of further loads, which `collapse` multiplies.
    """

    loading: Loading
    growing: Array | None = None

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
        own = np.zeros_like(parts[0]) if self.growing is None else of_loads(vault.ring, self.growing) * self._pace
        maps = np.stack([*parts, own], axis=-1) / self.unit
        maps[2] /= vault.ring.depth[:, None]
        return floats(maps[:, vault.examined])

    def within(self, share: float) -> list[Limit]:
        """The line keeps to the central `share` of each joint."""
        normal, _, moment = self.maps
        return linear(sign * moment - share / 2 * normal for sign in (1, -1))

    def material(self, *, sliding: bool, crushing: bool) -> list[Limit]:
        """The resultant keeps to the cone of friction, and leaves room for its stress block."""
        masonry, (normal, shear, moment) = self.loading.vault.model.masonry, self.maps
        grip = math.tan(math.radians(masonry.friction_angle))
        limits = linear(sign * shear - grip * normal for sign in (1, -1)) if sliding else []

        def block(sign: int, z: Array) -> Array:
            squash = (masonry.strength or 0) * self._squash
            share = np.clip(normal @ z / max(z[LOAD], 1e-12) / squash, 0, 1)
            return floats(sign * moment + (share - 0.5)[:, None] * normal - np.outer(squash * share**2 / 2, AXES[LOAD]))

        return limits + [Limit(partial(block, sign)) for sign in (1, -1) if crushing]

    def collapse(self, limits: Sequence[Limit]) -> tuple[Array | Missing, float]:
        """The line under the greatest multiple of the growing loads. The others alone must be known to stand."""
        bounds = floats([(-ENDLESS, ENDLESS)] * 3 + [(1, 1), (0, ENDLESS)])
        z = minimise(-AXES[OWN], bounds, limits, self.guess, self._symmetry)
        if z is None:
            return "none", 0.0
        return "unbounded" if np.abs(z).max() > ENDLESS / 2 else self.reaction(z), float(z[OWN] * self._pace)

    def least_stress(self, limits: Sequence[Limit]) -> Array | Missing:
        """The line of the lowest peak of linear stress without tension, which is convex in N and M."""
        normal, _, moment = self.maps
        capacity = self._squash / self._squash.mean()  # under a stress of one

        def peak(sign: int, z: Array) -> Array:
            use = np.clip(normal @ z / (capacity * max(z[OWN], 1e-12)), 0, 0.5)
            return floats(
                sign * moment - (0.5 - 4 * use / 3)[:, None] * normal - np.outer(capacity * 2 * use**2 / 3, AXES[OWN])
            )

        bounds = floats([(-ENDLESS, ENDLESS)] * 3 + [(1, 1), (0, ENDLESS)])
        limits = [*limits, *(Limit(partial(peak, sign)) for sign in (1, -1))]
        z = minimise(AXES[OWN], bounds, limits, self.guess + AXES[OWN], self._symmetry)
        return "none" if z is None or z[OWN] > ENDLESS / 2 else self.reaction(z)

    def least_squares(self, start: Array) -> Array | Missing:
        """Winkler's line: the least integral of e² along the axis, by Gauss and Newton from a compressed line."""
        vault, (normal, _, moment) = self.loading.vault, self.maps
        lengths = np.gradient(running(norm(np.diff(vault.ring.centre[vault.examined], axis=0))))
        weights = np.sqrt(lengths) * vault.ring.depth[vault.examined]

        def misfit(z: Array) -> float:
            return float(np.sum((weights * (moment @ z) / (normal @ z)) ** 2)) if (normal @ z).min() > 0 else math.inf

        z = floats([*np.linalg.solve(self.basis.T, start), 1, 0])
        for _ in range(60):
            forces, shares = normal @ z, (moment @ z) / (normal @ z)
            slopes = (moment - shares[:, None] * normal)[:, :LOAD] * (weights / forces)[:, None]
            step = np.append(np.linalg.lstsq(slopes, -weights * shares, rcond=None)[0], [0, 0])
            while misfit(z + step) > misfit(z) and np.abs(step).max() > 1e-12:
                step /= 2
            z = z + step
            if np.abs(z).max() > ENDLESS / 1e3:
                return "unbounded"
            if np.abs(step).max() < 1e-10:
                break
        return self.reaction(z)

    def extreme(self, sign: int, limits: Sequence[Limit], *, symmetric: bool = True) -> Array | Missing:
        """The least (`sign` = 1) or greatest (-1) thrust within the limits, which treat both halves alike or not."""
        bounds = floats([(-ENDLESS, ENDLESS)] * 3 + [(1, 1), (0, 0)])
        z = minimise(sign * AXES[THRUST], bounds, limits, self.guess, self._symmetry * symmetric)
        if z is None:
            return "none"
        return "unbounded" if np.abs(z).max() > ENDLESS / 2 else self.reaction(z)

    def safest(self, material: Sequence[Limit] = ()) -> tuple[Array | Missing, float]:
        """The line in the narrowest central share of the joints, and that share.

        The share is a ratio of linear forms, minimised by Dinkelbach's iteration. The mean normal force is held
        at one and the load may vary, so that an endless thrust is an ordinary solution without load.
        """
        normal, _, moment = self.maps
        bounds = floats([(-ENDLESS, ENDLESS)] * 3 + [(0, ENDLESS), (-ENDLESS, ENDLESS)])
        mean = normal.mean(axis=0)
        equations = [(mean, 1.0), *self._symmetry]
        fixed = [*linear([1e-7 * mean - normal]), *material]
        z, weights, best, share = self.guess, np.ones(len(normal)), None, 0.0
        if (pressed := normal @ z).min() > 0 and (guessed := 2 * (np.abs(moment @ z) / pressed).max()) < 2:
            weights, share = pressed / pressed.mean(), float(guessed)  # a good start saves a turn or two
        for _ in range(100):
            edge = share / 2 * normal
            edge[:, OWN] += weights
            limits = linear([moment - edge, -moment - edge])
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

    @cached_property
    def _squash(self) -> Array:
        """The force that presses each examined joint with 1 MPa."""
        vault = self.loading.vault
        return 1000 * vault.model.arch.width * vault.ring.depth[vault.examined] / self.unit

    @property
    def _pace(self) -> float:
        """The multiplier that makes the growing loads as large as the others."""
        return 1.0 if self.growing is None else self.unit / (float(np.abs(self.growing[:, [W, X]]).max()) or self.unit)

    @cached_property
    def guess(self) -> Array:
        """The line of least squared moments, which shows where the limits are likely to bind."""
        moment = self.maps[2]
        return floats([*np.linalg.lstsq(moment[:, :LOAD], -moment[:, LOAD], rcond=None)[0], 1, 0])

    @property
    def _symmetry(self) -> list[tuple[Array, float]]:
        """The limits are convex, so a symmetric problem has a symmetric solution; this picks it."""
        symmetric = self.growing is None and self.loading.symmetric
        return [(AXES[LIFT] - AXES[LOAD] * self.loading.weight / self.unit / 2, 0.0)] if symmetric else []
