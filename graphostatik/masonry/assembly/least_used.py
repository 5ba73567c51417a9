"""The search for the state of an assembly that uses least of its contacts' capacity.

A utilisation is a force over a resistance, and both depend on the state. So the greatest is lowered in steps, as in
Dinkelbach's method: each program widens the margins of all contacts at the utilisation reached so far. The compressed
length is not convex in the forces, and is taken by its tangent. Any mean of two states is in equilibrium too, so each
step goes only as far as the true utilisation falls.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from graphostatik.geometry.plane import Array, floats
from graphostatik.masonry.assembly import searches
from graphostatik.masonry.assembly.assembly import StoneState
from graphostatik.masonry.assembly.programs import SIGNS, ContactLimits, LoadedAssembly
from graphostatik.masonry.assembly.progress import one_more
from graphostatik.masonry.assembly.solver import CRUSHING, NORMAL, SHEAR, TURNING, Optimum, Program, T, solve
from graphostatik.masonry.capacity import Capacity, compressed
from graphostatik.masonry.structure import KN_PER_MN

BEARS = 1e-4  # a contact with less than this share of the greatest normal force does not count
LEAST, GREATEST = 1e-3, 30.0  # the utilisations between which a step is worked out
STEPS = 0.7 ** np.arange(14)  # the shares of a step that are tried
MOST_STEPS, SETTLED = 25, 1e-3  # the search ends once a step gains less than this share
GOVERNS = 0.97  # a rule that is used to this share of the greatest utilisation governs
SHORT = 0.92  # a step aims at this share of a utilisation that is held, since a tangent overshoots
ROOMY = 0.4  # the |e| / d up to which a lightly loaded contact may go in one step


@dataclass(frozen=True, eq=False)
class UsedAssembly:
    """A `loaded` assembly whose contacts have a `capacity`, and keep to a coefficient of `friction` if there is one."""

    loaded: LoadedAssembly
    capacity: Capacity
    friction: float | None

    def utilisations(self, x: Array) -> Array:
        """Two rows, with the utilisation of each contact by its normal force and by its shear."""
        normal, shear, share = self._forces(x)
        resistances = self._crushing * (1 - 2 * np.maximum(share, self.capacity.least_share)), self._shear(x)
        with np.errstate(divide="ignore", invalid="ignore"):
            used = np.where(floats(resistances) > 0, floats([normal, shear]) / resistances, np.inf)
        return floats(np.where(normal > 0, used, 0))

    def used(self, found: Optimum) -> float:
        """The greatest utilisation in a state."""
        return float(self.utilisations(found.x).max())

    def start(self, near: Array | None, level: float) -> Optimum | None:
        """Some state, if there is one. Unknowns x `near` it, used to about this `level`, lead to a good one."""
        if near is not None and (found := self._step(near, level, self._free)):
            return found
        any_state = searches.violation(self.loaded, ContactLimits(friction=self.friction))
        return None if any_state.value else any_state.solution

    def least(self, start: Optimum, enough: float = 0.0) -> Optimum:
        """The state whose greatest utilisation is least, or the first in which that is low `enough`."""
        return self._lowered(start, self._free, enough)

    def best_states(self, near: StoneState | None) -> list[StoneState]:
        """The states to judge, sought from one that is `near`. There are none if the stones do not stand.

        The first has the least utilisation. If it passes, a second passes too, with the rule that does not govern at
        its least. If it fails, there is one more for each rule that can pass by itself.
        """
        if not (start := self.start(near.in_the_contacts / self.loaded.unit if near else None, 1.0)):
            return []
        found = [least := self.least(start)]
        used = self.utilisations(least.x)
        passes, lesser = used.max() <= 1, int(used[1].max() < GOVERNS * used.max())
        for rule in ([lesser] if passes else [0, 1]) if self.capacity.shear and used.max() < GREATEST else ():
            held = self._free.copy()
            held[1 - rule] = 1 if passes else GREATEST
            if self.utilisations((lowered := self._lowered(least, held, 0.0)).x)[rule].max() <= 1:
                found.append(lowered)
        return [self.loaded.bearing(one, slack=searches.HOLDS) for one in found]

    def _lowered(self, best: Optimum, held: Array, enough: float) -> Optimum:
        """Lower the greatest of the utilisations that are not `held` to a number. The others are NaN there."""

        def greatest(x: Array) -> float:
            used = self.utilisations(x)
            return math.inf if (used > held).any() else float(used[np.isnan(held)].max())

        level = greatest(best.x)
        for _ in range(MOST_STEPS):
            if level <= max(enough, LEAST) or not (step := self._step(best.x, level, held)):
                break
            x = min((best.x + share * (step.x - best.x) for share in STEPS), key=greatest)
            before, reached = level, greatest(x)
            best, level = (step._replace(x=x), reached) if reached <= level else (step._replace(x=best.x), level)
            if not level < before * (1 - SETTLED * (0.1 if 1 < level < 1.02 else 1)):
                break
        return best

    def _step(self, x: Array, level: float, held: Array) -> Optimum | None:
        """The state with the widest margins at this level, as shares t of the resistances in the state `x`."""
        with_room = np.maximum(SHORT * held, self.utilisations(x))
        levels = np.where(np.isnan(held), np.clip(level, LEAST, GREATEST), with_room)
        (normal, _, share), free = self._forces(x), np.isnan(held)
        crushing, count = levels[0] * self._crushing, len(normal)
        rows, bounds, zones = self._shear_limits(x, levels[1], free[1])
        strength = crushing * self.loaded.unit / (KN_PER_MN * self.loaded.assembly.areas)
        program = self.loaded.program(ContactLimits(1.0, self.friction, strength, zones=zones), -1.0, 10.0)
        program.limits[:count, CRUSHING, T] = -(free[0] * normal * np.maximum(0.5 - share, 0.01))[:, None]
        centric = np.zeros((count, 1, 4))
        centric[:, 0, NORMAL], centric[:, 0, T] = 1 / crushing, -1.0 * free[0]
        program = _with_limits(program, centric, np.full((count, 1), 1 - 2 * self.capacity.least_share))
        program = _with_limits(program, rows, bounds)
        one_more()
        return solve(replace(program, bounds=program.bounds + searches.HOLDS / 2, t_cost=1.0))

    def _shear_limits(self, x: Array, levels: Array, free: Array) -> tuple[Array, Array, Array]:
        """The rows and bounds that limit the shear near the state `x`, and the zones within which they are valid.

        The tangent of the compressed length is too steep in a lightly loaded contact. That one keeps to a zone
        instead, and counts on the length which the zone secures.
        """
        (normal, _, share), strength = self._forces(x), self.capacity.shear
        count, zones = len(normal), np.full(len(normal), np.inf)
        all_rows, all_bounds = [np.zeros((count, 0, 4))], [np.zeros((count, 0))]
        furthest, touched = np.maximum((share + 0.5) / 2, ROOMY), np.maximum(share, 1 / 6)
        for stress, friction in ((strength.cohesion, strength.friction), (strength.cap, 0.0)) if strength else ():
            if math.isinf(stress):
                continue
            force = levels * stress * self._at_unit_stress
            is_light = 2 * (self.friction or 1.0) * normal < force * compressed(furthest)
            zones = np.where(is_light, 2 * furthest, zones)
            slope = np.where(is_light | (normal == 0), 0, 3 * force / np.where(normal > 0, normal, 1))
            rows = np.zeros((count, 3, 2, 4))  # for a closed joint and one that gapes at either end, and both signs
            rows[..., SHEAR], rows[..., NORMAL] = SIGNS, -(levels * friction)[:, None, None]
            rows[..., T] = -(free * levels * np.minimum(self._shear(x), 2 * normal))[:, None, None]
            rows[:, 1:, :, TURNING] = np.outer(slope, SIGNS)[..., None]
            rows[:, 1:, :, NORMAL] -= (slope * touched)[:, None, None]
            bounds = np.empty((count, 3, 2))
            bounds[:, 0] = (force * np.where(is_light, compressed(furthest), 1))[:, None]
            bounds[:, 1:] = np.where(slope > 0, force * compressed(touched), np.inf)[:, None, None]
            scales = np.abs(rows).max(axis=-1)
            all_rows.append((rows / scales[..., None]).reshape(count, -1, 4))
            all_bounds.append((bounds / scales).reshape(count, -1))
        return np.concatenate(all_rows, axis=1), np.concatenate(all_bounds, axis=1), zones

    def _forces(self, x: Array) -> tuple[Array, Array, Array]:
        """N, |Q| and |e| / d in each contact, and zeros in those that do not count."""
        normal, *others = x[: len(self._crushing)].T
        bears = normal >= max(BEARS * normal.max(), searches.HOLDS)
        shear, turning = (np.abs(others) - searches.HOLDS).clip(0) * bears
        return normal * bears, shear, np.minimum(turning / np.where(bears, normal, 1), 0.5)

    def _shear(self, x: Array) -> Array:
        """The shear that each contact resists in a state."""
        (normal, _, share), strength = self._forces(x), self.capacity.shear
        if not strength:
            return np.full(len(normal), np.inf)
        area = np.maximum(self._at_unit_stress * compressed(share), 1e-300)
        return floats(np.minimum(strength.cohesion * area + strength.friction * normal, strength.cap * area))

    @cached_property
    def _at_unit_stress(self) -> Array:
        """The force of 1 MPa on each contact, in units."""
        return KN_PER_MN * self.loaded.assembly.areas / self.loaded.unit

    @cached_property
    def _crushing(self) -> Array:
        return self.capacity.strength(self.loaded.assembly.areas) * self._at_unit_stress

    @cached_property
    def _free(self) -> Array:
        return np.full((2, len(self._crushing)), np.nan)


def _with_limits(program: Program, rows: Array, bounds: Array) -> Program:
    """The same program with further limits on its contacts."""
    bars = (0, len(program.limits) - len(rows))
    return replace(
        program,
        limits=np.concatenate([program.limits, np.pad(rows, (bars, (0, 0), (0, 0)))], axis=1),
        bounds=np.concatenate([program.bounds, np.pad(bounds, (bars, (0, 0)), constant_values=np.inf)], axis=1),
    )
