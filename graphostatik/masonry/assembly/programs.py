"""The limits of masonry on an assembly, written as convex programs."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, floats, norm, turned
from graphostatik.masonry.assembly.assembly import Assembly, StoneState
from graphostatik.masonry.assembly.solver import (
    CAPPED,
    CRUSHING,
    FRICTION,
    NORMAL,
    PRESSED,
    SHEAR,
    TURNING,
    ZONE,
    Crushing,
    Law,
    Optimum,
    Program,
    T,
)
from graphostatik.masonry.structure import KN_PER_MN, MOMENT

GREATEST = 100  # no contact is pressed by more than so many times all loads, as between two fixed stones it might be
SLIGHT = 1e-11  # the cost of a force, which only keeps it from growing without reason
FAINTER = 0.01  # the share of that in a violation without friction, where free shears make ten times the steps
ENERGY = (1, 3, 12)  # the weights of N², Q² and (M/d)² in the energy of an elastic joint
BAR_ENERGY = 30  # a bar yields so many times as much as all contacts together
SIGNS = floats([1, -1])
HIGH, LOW = ZONE.start, ZONE.start + 1  # the rows of a bar's two bounds


class ContactLimits(NamedTuple):
    """What the contacts can hold. A limit that is None does not apply.

    Attributes:
        share: The central share of its depth within which each contact's resultant stays.
        friction: The reference coefficient of friction. In each contact, |Q| ≤ friction · roughness · N.
        strength: The compressive strength in MPa, for all contacts or for each. It is inf where there is no limit.
        law: Whether the strength limits an even `block` of stress, or the `peak` of a linear one.
        shears: The greatest |Q| of each contact in kN. It replaces the friction, for sliding without dilatancy.
        zones: The greatest central share of each contact, which holds besides `share`. It is inf where there is none.
    """

    share: float = 1.0
    friction: float | None = None
    strength: float | Array | None = None
    law: Law = "block"
    shears: Array | None = None
    zones: Array | None = None

    @property
    def shares(self) -> float | Array:
        """The central share that applies in each contact."""
        return self.share if self.zones is None else np.minimum(self.share, self.zones)

    def capacities(self, assembly: Assembly) -> Array:
        """The normal force that crushes each contact as a whole, in kN. It is inf where none does."""
        strength = floats(math.inf if self.strength is None else self.strength)
        return floats(KN_PER_MN * np.where(strength > 0, strength, np.inf) * assembly.areas)


@dataclass(frozen=True, eq=False)
class LoadedAssembly:
    """An assembly under `loads`, one wrench for each stone in kN and kNm. Its programs count forces in `unit`s."""

    assembly: Assembly
    loads: Array

    @cached_property
    def unit(self) -> float:
        """The unit of force, in kN. It lies between the load of one stone and that of all."""
        return float(norm(self.loads[:, :MOMENT]).sum()) / math.sqrt(self.assembly.ground) or 1.0

    @property
    def greatest(self) -> float:
        """The greatest normal force that a contact is allowed, in units."""
        return GREATEST * math.sqrt(self.assembly.ground)

    def scaled(self, loads: Array) -> Array:
        """These loads as a program takes them: in units, and with moments about the stones' centres."""
        return self.assembly.about_the_stones(loads) / self.unit

    def program(self, holding: ContactLimits, low: float = -1.0, high: float = 1.0) -> Program:
        """Equilibrium within the limits, with no cost yet. t lies from `low` to `high` and has no effect."""
        assembly, contacts, count = self.assembly, len(self.assembly.pairs), len(self.assembly.all_pairs)
        limits, bounds = np.zeros((count, CRUSHING.stop, 4)), np.full((count, CRUSHING.stop), np.inf)
        own, own_bounds = limits[:contacts], bounds[:contacts]
        own[:, PRESSED, NORMAL], own_bounds[:, PRESSED] = -1, 0
        own[:, CAPPED, NORMAL], own_bounds[:, CAPPED] = 1 / self.greatest, 1
        own[:, ZONE, NORMAL] = -np.reshape(holding.shares, (-1, 1)) / 2
        own[:, ZONE, TURNING], own_bounds[:, ZONE] = SIGNS, 0
        if holding.shears is not None:
            own[:, FRICTION, SHEAR], own_bounds[:, FRICTION] = SIGNS, holding.shears[:, None] / self.unit
        elif holding.friction is not None:
            own[:, FRICTION, NORMAL] = -holding.friction * np.reshape(assembly.roughness, (-1, 1))
            own[:, FRICTION, SHEAR], own_bounds[:, FRICTION] = SIGNS, 0
        capacities = holding.capacities(assembly) / self.unit
        weak = np.flatnonzero(np.isfinite(capacities))
        own[weak, CRUSHING, NORMAL], own[weak, CRUSHING, TURNING], own_bounds[weak, CRUSHING] = -0.5, SIGNS, 0
        limits[contacts:, ZONE, NORMAL] = SIGNS
        for place, bar in enumerate(assembly.bars, contacts):
            bounds[place, HIGH], bounds[place, LOW] = bar.high / self.unit, -bar.low / self.unit
        return Program(
            pairs=assembly.all_pairs,
            columns=assembly.columns,
            loads=self.scaled(self.loads),
            growing=np.zeros(self.loads.shape),
            limits=limits,
            bounds=bounds,
            t_range=(low, high),
            t_cost=0.0,
            costs=np.zeros((count, 3)),
            weights=np.full((count, 3), SLIGHT),
            crushing=Crushing(weak, capacities[weak], holding.law) if len(weak) else None,
        )

    def least_violation(self, holding: ContactLimits) -> Program:
        """The program for the least amount t by which contacts must violate their limits. They hold if t ≤ 0."""
        program = self.program(holding, -1e-3, 1e3)
        own = program.limits[: len(self.assembly.pairs)]
        own[..., T] = -1
        own[:, CAPPED, T] = 0
        is_rough = holding.friction is None and holding.shears is None
        return replace(program, t_cost=1.0, weights=program.weights * (FAINTER if is_rough else 1))

    @cached_property
    def energy_weights(self) -> Array:
        """The weight of each unknown's square in the elastic energy of the contacts and bars."""
        areas, contacts = self.assembly.areas, len(self.assembly.pairs)
        weights = np.zeros((len(self.assembly.all_pairs), 3))
        weights[:contacts] = np.outer(np.median(areas) / areas, ENERGY)
        weights[contacts:, NORMAL] = BAR_ENERGY * weights[:contacts, NORMAL].sum()
        return weights / contacts

    def bearing(self, solution: Optimum, loads: Array | None = None, slack: float = 0.0) -> StoneState:
        """The state in kN that an optimum stands for, under other `loads` if they are given.

        The `slack`, by which the program let contacts violate their limits, is taken off each shear and moment.
        """
        assembly, forces = self.assembly, solution.x.copy()
        forces[assembly.strut_rows, NORMAL] *= -1
        forces[:, NORMAL] = forces[:, NORMAL].clip(0)
        forces[:, SHEAR:] -= forces[:, SHEAR:].clip(-slack, slack)
        forces *= self.unit
        return StoneState(
            assembly,
            self.loads if loads is None else loads,
            forces[: len(assembly.pairs)],
            pulls=forces[assembly.tie_rows, NORMAL],
            pushes=forces[assembly.strut_rows, NORMAL],
        )

    def motions(self, solution: Optimum) -> Array:
        """The motion of each stone, at any scale: the shift of the origin, and the anticlockwise turn about it."""
        turns = -solution.motions[:, MOMENT] / self.assembly.sizes
        return np.column_stack([-solution.motions[:, :MOMENT] - turns[:, None] * turned(self.assembly.centres), turns])
