"""The limits of masonry on an assembly, written as programs for the interior point method."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Literal, NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, floats, norm, turned
from graphostatik.masonry.assembly.assembly import Assembly, StoneState
from graphostatik.masonry.assembly.interior import Program, Solution
from graphostatik.masonry.structure import KN_PER_MN, MOMENT

# The rows of a contact's limits. A tie has its two bounds in the rows of the zone.
PRESSED, ZONE, FRICTION, CAPPED, CRUSHING = 0, slice(1, 3), slice(3, 5), 5, slice(6, 8)
NORMAL, SHEAR, TURNING, T = range(4)  # their columns
GREATEST = 100  # no contact is pressed by more than so many times all loads, as between two fixed stones it might be
SLIGHT = 1e-11  # the cost of a force, which only keeps it from growing without reason
ENERGY = (1, 3, 12)  # of N², Q² and (M/d)² in an elastic joint
TIE_ENERGY = 30  # a tie yields so many times as much as the most yielding contact
SIGNS = floats([1, -1])


class ContactLimits(NamedTuple):
    """What the contacts can hold.

    A resultant keeps to the central `share`. Its shear keeps within `grip` times N, or without dilatancy within the
    `shears` in kN. `strength`, in MPa, limits an even block of stress or the `peak` of a linear one.
    """

    share: float = 1.0
    grip: float | None = None
    strength: float | None = None
    law: Literal["block", "peak"] = "block"
    shears: Array | None = None


@dataclass(frozen=True, eq=False)
class Loaded:
    """An assembly under these `loads`. In its programs, forces count in `unit`s."""

    assembly: Assembly
    loads: Array

    @cached_property
    def unit(self) -> float:
        """Between the load of one stone and that of all, in kN."""
        return float(norm(self.loads[:, :MOMENT]).sum()) / math.sqrt(self.assembly.ground) or 1.0

    @property
    def greatest(self) -> float:
        """The greatest normal force, in units."""
        return GREATEST * math.sqrt(self.assembly.ground)

    def scaled(self, loads: Array) -> Array:
        return self.assembly.about_the_stones(loads) / self.unit

    def program(self, holding: ContactLimits, low: float = -1.0, high: float = 1.0) -> Program:
        """Without any cost. t does nothing yet, and keeps between `low` and `high` by the limits of a last contact."""
        assembly, contacts = self.assembly, len(self.assembly.pairs)
        count = len(assembly.all_pairs) + 1
        rows = CRUSHING.stop if holding.strength else CRUSHING.start
        limits, bounds = np.zeros((count, rows, 4)), np.ones((count, rows))
        own, bounds_of_own = limits[:contacts], bounds[:contacts]
        own[:, PRESSED, NORMAL], own[:, CAPPED, NORMAL] = -1, 1 / self.greatest
        own[:, ZONE, NORMAL], own[:, ZONE, TURNING] = -holding.share / 2, SIGNS
        bounds_of_own[:, : ZONE.stop] = 0
        if holding.shears is not None:
            own[:, FRICTION, SHEAR], bounds_of_own[:, FRICTION] = SIGNS, holding.shears[:, None] / self.unit
        elif holding.grip is not None:
            own[:, FRICTION, NORMAL], own[:, FRICTION, SHEAR], bounds_of_own[:, FRICTION] = -holding.grip, SIGNS, 0
        bend = None
        if holding.strength:
            own[:, CRUSHING, NORMAL], own[:, CRUSHING, TURNING], bounds_of_own[:, CRUSHING] = -0.5, SIGNS, 0
            capacity = KN_PER_MN * holding.strength * assembly.material.width * assembly.joints.depth / self.unit
            bend = partial(_crushing, _block if holding.law == "block" else _peak, capacity)
        for place, tie in enumerate(assembly.ties, contacts):
            for row, sign, bound in ((ZONE.start, 1, tie.high), (ZONE.start + 1, -1, tie.low)):
                if math.isfinite(bound):
                    limits[place, row, NORMAL], bounds[place, row] = sign, sign * bound / self.unit
        limits[-1, ZONE, T], bounds[-1, ZONE] = SIGNS / (high - low), floats([high, -low]) / (high - low)
        return Program(
            levels=assembly.levels,
            pairs=np.vstack([assembly.all_pairs, (assembly.ground, assembly.ground)]),
            columns=np.concatenate([assembly.columns, np.zeros((1, 6, 3))]),
            loads=self.scaled(self.loads),
            growing=np.zeros(self.loads.shape),
            limits=limits,
            bounds=bounds,
            price=0.0,
            costs=np.zeros((count, 3)),
            weights=np.full((count, 3), SLIGHT),
            bend=bend,
        )

    def overstepping(self, holding: ContactLimits) -> Program:
        """t is the least amount by which the contacts must overstep their limits. They hold if it is not positive."""
        program = self.program(holding, -1e-3, 1e3)
        own = program.limits[: len(self.assembly.pairs)]
        own[..., T] = -own[..., :T].any(axis=-1).astype(float)
        own[:, CAPPED, T] = 0
        return replace(program, price=1.0)

    def least_energy(self, holding: ContactLimits, slack: float) -> Program:
        """Of all states within a `slack` of the limits, the one that elastic joints would pick."""
        program, joints, contacts = self.program(holding), self.assembly.joints, len(self.assembly.pairs)
        areas = self.assembly.material.width * joints.depth
        weights = np.ones(program.weights.shape)
        weights[:contacts] = np.outer(np.median(areas) / areas, ENERGY)
        weights[contacts:-1, NORMAL] = TIE_ENERGY * weights[:contacts, NORMAL].sum()
        return replace(program, bounds=program.bounds + slack, weights=weights / contacts)

    def bearing(self, solution: Solution, loads: Array | None = None, slack: float = 0.0) -> StoneState:
        """What a contact has overstepped by the `slack` is taken off its shear and its moment."""
        contacts, forces = len(self.assembly.pairs), solution.x[:-1].copy()
        forces[:, NORMAL] = forces[:, NORMAL].clip(0)
        forces[:, SHEAR:] -= forces[:, SHEAR:].clip(-slack, slack)
        forces *= self.unit
        return StoneState(
            self.assembly, self.loads if loads is None else loads, forces[:contacts], forces[contacts:, 0]
        )

    def motions(self, solution: Solution) -> Array:
        """Of each stone: the shift of the origin, and the anticlockwise turn about it."""
        turns = -solution.motions[:, MOMENT] / self.assembly.sizes
        return np.column_stack([-solution.motions[:, :MOMENT] - turns[:, None] * turned(self.assembly.centres), turns])


Law = Callable[[Array, Array], tuple[Array, Array, Array]]


def _block(normal: Array, capacity: Array) -> tuple[Array, Array, Array]:
    """By so much M/d stays below N/2, if the force `capacity` crushes the whole joint; with its two derivatives."""
    return normal**2 / (2 * capacity), normal / capacity, 1 / capacity


def _peak(normal: Array, capacity: Array) -> tuple[Array, Array, Array]:
    """The same under a triangle of stress, which becomes a trapezium from half the capacity on."""
    gaping = np.minimum(normal, capacity / 2)
    value = 2 * gaping**2 / (3 * capacity) + 2 / 3 * (normal - gaping)
    return value, 4 * gaping / (3 * capacity), np.where(normal < capacity / 2, 4 / (3 * capacity), 0)


def _crushing(law: Law, capacity: Array, normal: Array) -> tuple[Array, Array, Array]:
    found = np.zeros((3, len(normal), CRUSHING.stop))
    found[:, : len(capacity), CRUSHING] = floats(law(normal[: len(capacity)], capacity))[..., None]
    return found[0], found[1], found[2]
