"""What masonry can carry: no tension, no more shear than friction holds, and no more stress than its strength."""

import math
from collections.abc import Collection, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, floats
from graphostatik.masonry.capacity import ShearStrength, compressed
from graphostatik.masonry.equilibrium import LOAD, Equilibrium, Forms
from graphostatik.masonry.program import SEEDS, Limit, linear
from graphostatik.masonry.structure import Member

NEARLY_ZERO = 1e-12  # keeps a multiplier from dividing by nothing
IDLE = 1e-6  # a joint with less than this normal force, in units, carries nothing


class Zone(NamedTuple):
    """The central `share` that the line keeps to in one member: in all examined joints, or in some of them.

    Their edge stress may be limited to a `peak`, in MPa.
    """

    member: Member
    share: float
    joints: tuple[int, ...] | None = None
    peak: float | None = None


class Limits(NamedTuple):
    """The limits on a line: the central `share` of every joint, unless that is None, and the narrower `zones`.

    With `sliding` it keeps to the cone of friction, and with `crushing` it leaves room for its stress block. `peak`
    limits the linear stress without tension, in MPa. A `shear` strength limits the shear too.
    """

    share: float | None = 1.0
    sliding: bool = False
    crushing: bool = False
    zones: tuple[Zone, ...] = ()
    peak: float | None = None
    shear: ShearStrength | None = None

    def on(self, equilibrium: Equilibrium, exempt: Collection[Member] = ()) -> Iterator[Limit]:
        """These limits, written on the unknowns, with those of the bounded forces."""
        for member, forms in equilibrium.forms.items():
            yield from () if member in exempt else self.in_member(forms)
        for zone in self.zones:
            rows = slice(None) if zone.joints is None else np.searchsorted(zone.member.examined, zone.joints)
            yield from within(equilibrium.forms[zone.member], zone.share, rows)
            if zone.peak:
                yield from peak_at_most(equilibrium.forms[zone.member], zone.peak, rows)
        for forms in equilibrium.solid_forms:
            yield from within(forms, 1.0)
        yield from _bounded_forces(equilibrium)

    def in_member(self, forms: Forms) -> Iterator[Limit]:
        """Those of the limits that hold in every member, written on the forms of one."""
        if self.share is not None:
            yield from within(forms, self.share)
        if self.sliding:
            yield from _friction(forms)
        if self.shear:
            yield from _shear_at_most(forms, self.shear)
        if self.crushing and np.isfinite(forms.member.material.strength).any():
            yield from _stress_blocks(forms)
        if self.peak:
            yield from peak_at_most(forms, self.peak)


def within(forms: Forms, share: float, rows: slice | np.ndarray = slice(None)) -> list[Limit]:
    """|M| ≤ N · share · d / 2."""
    return linear((sign * forms.moment[rows] - share / 2 * forms.normal[rows] for sign in (1, -1)), forms.columns)


def pressed(forms: Forms) -> list[Limit]:
    """The limits that every joint is in compression, so that its e exists."""
    return linear([1e-7 * forms.normal.mean(axis=0) - forms.normal], forms.columns)


def edge_stress_at_most(forms: Forms, column: int, stress_unit: float) -> list[Limit]:
    """The limits that keep the edge stress, without tension, to the unknown in `column` times `stress_unit` MPa.

    Under a peak that would give the force C if it were even, a joint takes M/d ≤ (C − N) / 6 while it is closed, and
    M/d ≤ N/2 − 2N² / 3C once it gapes, below N = C/2. The rows are the tangents of that curve.
    """
    capacity = stress_unit * _force_at_unit_stress(forms.member)

    def tangents(sign: int, z: Array) -> Array:
        used = np.clip(forms.normal @ z[:-1] / (capacity * max(z[-1], NEARLY_ZERO)), 0, 0.5)
        rows = sign * forms.moment - (0.5 - 4 * used / 3)[:, None] * forms.normal
        return np.column_stack([rows, -capacity * 2 * used**2 / 3])

    return [Limit(partial(tangents, sign), np.append(forms.columns, column)) for sign in (1, -1)]


def peak_at_most(forms: Forms, stress: float, joints: slice | np.ndarray = slice(None)) -> Iterator[Limit]:
    """The limits of `edge_stress_at_most`, with the multiplier of the loads for its unknown.

    The first is for a positive moment, and the second for a negative one.
    """

    def with_the_loads(limit: Limit, z: Array) -> Array:
        rows = limit.rows(np.append(z, z[LOAD]))[joints]
        rows[:, :-1][:, LOAD] += rows[:, -1]
        return rows[:, :-1]

    for limit in edge_stress_at_most(forms, forms.columns[LOAD], stress):
        yield Limit(partial(with_the_loads, limit), forms.columns)


def _friction(forms: Forms) -> list[Limit]:
    """|Q| ≤ N tan φ."""
    friction = np.tan(np.radians(forms.member.friction_angles[forms.member.examined]))[:, None]
    return linear((sign * forms.shear - friction * forms.normal for sign in (1, -1)), forms.columns)


def _shear_at_most(forms: Forms, strength: ShearStrength) -> Iterator[Limit]:
    """The limits of a shear strength on the compressed length, which is taken by its tangent.

    That length is not convex in N and M, but nearly so while N changes little. What is found keeps to the limit.
    """

    def tangents(stress: float, friction: float, sign: int, z: Array) -> Array:
        force, normal, moment = stress * _force_at_unit_stress(forms.member), forms.normal @ z, forms.moment @ z
        share = np.minimum(np.abs(moment) / np.maximum(normal, NEARLY_ZERO), 0.5) * (normal > IDLE)
        slope = np.where(share > 1 / 6, 3 * force * max(z[LOAD], 0) / np.maximum(normal, IDLE), 0)
        rows = sign * forms.shear - friction * forms.normal
        rows += slope[:, None] * (np.sign(moment)[:, None] * forms.moment - share[:, None] * forms.normal)
        rows[:, LOAD] -= force * compressed(share)
        return floats(rows / (1 + slope[:, None]))

    for stress, friction in ((strength.cohesion, strength.friction), (strength.cap, 0.0)):
        if math.isfinite(stress):
            yield from (Limit(partial(tangents, stress, friction, sign), forms.columns) for sign in (1, -1))


def _stress_blocks(forms: Forms) -> list[Limit]:
    """The tangents of M/d ≤ N/2 − N² / 2C, where the force C crushes the whole joint."""
    member = forms.member
    capacity = (member.material.strength * member.force_at_unit_stress)[member.examined] / member.unit
    finite = np.where(np.isfinite(capacity), capacity, 0)

    def tangents(sign: int, z: Array) -> Array:
        used = (forms.normal @ z / max(z[LOAD], NEARLY_ZERO) / capacity).clip(0, 1)
        rows = sign * forms.moment + (used - 0.5)[:, None] * forms.normal
        rows[:, LOAD] -= finite * used**2 / 2
        return floats(rows)

    return [Limit(partial(tangents, sign), forms.columns) for sign in (1, -1)]


def _bounded_forces(equilibrium: Equilibrium) -> Iterator[Limit]:
    """The bounds grow with the multiplier of the loads, so that a search may scale all unknowns alike.

    They come in groups that are small enough for all their rows to reach the solver at once.
    """
    forces = equilibrium.structure.forces
    for group in (forces[first : first + SEEDS // 2] for first in range(0, len(forces), SEEDS // 2)):
        bounds = floats([(force.low, force.high) for force in group]).ravel()
        rows = np.column_stack([np.eye(len(group)).repeat(2, axis=0), -bounds / equilibrium.unit])
        rows[::2] *= -1
        if np.isfinite(bounds).any():
            columns = [*(equilibrium.force_columns[force] for force in group), equilibrium.count + LOAD]
            yield from linear([rows[np.isfinite(bounds)]], np.array(columns))


def _force_at_unit_stress(member: Member) -> Array:
    return floats(member.force_at_unit_stress[member.examined] / member.unit)
