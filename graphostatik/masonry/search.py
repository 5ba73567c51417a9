"""Which of a structure's states of equilibrium has the least or greatest thrust, is the safest, or is the last.

The limits of masonry are linear, or at least convex, in the unknowns, so each search is a linear program or a short
run of them.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, Indices, floats
from graphostatik.masonry.equilibrium import GROWTH, LOAD, THRUST, Equilibrium, Forms, State
from graphostatik.masonry.limits import Limits, edge_stress_at_most, pressed, within
from graphostatik.masonry.narrowing import SETTLED, Narrowing, share_of
from graphostatik.masonry.program import Equation, Limit, Run, linear, minimise
from graphostatik.masonry.structure import BoundedForce, Member, Structure

Missing = Literal["none", "unbounded"]
Prices = Mapping[BoundedForce, float]
ENDLESS = 1e6  # a force this many times the load counts as unbounded
LEAST, GREATEST = 1, -1  # the signs of a thrust in the cost
SPARING = 1e-7  # the cost of a passive force, which only decides between states that are otherwise equal
IN_THE_MASONRY, ANYWHERE = Limits(), Limits(share=None)


class Safest(NamedTuple):
    """The `state` whose lines keep to the narrowest central `share` of all joints. Above 1 they leave the masonry."""

    state: State | Missing
    share: float


class Kept(NamedTuple):
    """The sum of some bounded forces, each times its number, keeps from `low` to `high`, in kN."""

    sum_of: Prices
    low: float
    high: float


class Peak(NamedTuple):
    """The greatest of some `rows` times the unknowns in `columns`, or zero."""

    rows: Array
    columns: Indices


class Search:
    """The searches on one structure under one loading. No share, safest or extreme state is sought twice.

    A `rough` one is for many unknowns and few joints. It finds the safest share to five digits, and leaves all parts
    but the weakest as they come. A `long` one is for many members or forces: each of its programs starts where the
    last ended.
    """

    def __init__(self, structure: Structure, *, rough: bool = False, long: bool = False) -> None:
        self.structure, self.rough, self.long = structure, rough, long
        self.equilibrium = Equilibrium(structure)
        self._narrowest: dict[Limits, tuple[Array | None, float]] = {}
        self._compared: tuple[Array, Run] | None = None
        self._safest: dict[Limits, Safest] = {}
        self._extreme: dict[tuple[int, Limits, Member], State | Missing] = {}

    def share(self, limits: Limits = ANYWHERE) -> float:
        """The share of the `safest` state, which is known before the other parts are centred."""
        return self._narrowed(limits)[1]

    def share_beyond(self, share: float, like: "Search") -> float:
        """The narrowest share if it exceeds this one, and else any that does not.

        One program decides that, from where a `like` search on the same structure under other loads has ended.
        """
        near = like._narrowed(ANYWHERE)[0] if like._compared is None else like._compared[0]
        if ANYWHERE in self._narrowest or not self.long or near is None or len(near) != self.equilibrium.count:
            return self.share()
        run = Run() if like._compared is None else like._compared[1]
        if (z := replace(self._narrowing(ANYWHERE), run=run).beyond(share, near)) is None:
            return self.share()
        self._compared, like._compared = (z, run), (near, run)
        return share_of(self._all_forms, z)

    def safest(self, limits: Limits = ANYWHERE) -> Safest:
        """What the weakest part leaves open is then used to centre the line in each of the others."""
        if limits not in self._safest:
            self._safest[limits] = self._centred(limits)
        return self._safest[limits]

    def extreme(self, sign: int, limits: Limits = IN_THE_MASONRY, member: Member | None = None) -> State | Missing:
        """The `LEAST` or `GREATEST` thrust at the start of a member, by default the first.

        Passive forces on that side count as a part of it, or the least would only hand the thrust to them.
        """
        key = sign, limits, member or self.structure.members[0]
        if key not in self._extreme:
            self._extreme[key] = self.extreme_beside({}, *key)
        return self._extreme[key]

    def extreme_beside(
        self,
        given: Mapping[Member, Array],
        sign: int,
        limits: Limits,
        member: Member,
        forces: Mapping[BoundedForce, float] | None = None,
    ) -> State | Missing:
        """The `extreme` state while other members keep their `given` reactions, and some `forces` their sizes."""
        equilibrium, bounds = self.equilibrium, self.bounds()
        for other, reaction in given.items():
            bounds[equilibrium.member_columns[other]] = np.linalg.solve(other.basis.T, reaction)[:, None]
        for force, size in (forces or {}).items():
            bounds[equilibrium.force_columns[force]] = size / equilibrium.unit
        thrust = equilibrium.member_columns[member][THRUST]
        rows = list(limits.on(equilibrium, exempt=given))
        cost = sign * self._axis(thrust) + SPARING * self._passive
        for force in self.structure.adding_to_the_thrust(member):
            cost[equilibrium.force_columns[force]] += sign * equilibrium.unit / member.unit
        z = minimise(cost, bounds, rows, equilibrium.guess, self._equations(limits, given), run=self._run())
        if z is None:
            return "none"
        at_its_bound = abs(z[thrust]) > (1 - SETTLED) * bounds[thrust, 1]
        endless = np.abs(z[equilibrium.member_columns[member]]).max() > ENDLESS / 2
        return "unbounded" if at_its_bound or endless else equilibrium.state(z)

    def safest_in(self, member: Member, limits: Limits) -> State | Missing:
        """The narrowest share in one member, while all keep to the limits. The structure must bound its thrust."""
        equilibrium = self.equilibrium
        forms = equilibrium.forms[member]
        narrowing = Narrowing(
            [[forms]], self.bounds(), [*pressed(forms), *limits.on(equilibrium)], self._equations(limits)
        )
        z = narrowing.from_guess(equilibrium.guess)
        return "none" if z is None else equilibrium.state(self._sparing(z, [forms], limits))

    def collapse(self, limits: Limits = IN_THE_MASONRY, further: Sequence[Limit] = ()) -> State | Missing:
        """The state under the greatest multiple of the growing loads. The others alone must be known to stand."""
        equilibrium, bounds = self.equilibrium, self.bounds()
        bounds[GROWTH] = 0, ENDLESS
        cost = SPARING * self._passive - self._axis(GROWTH)
        z = minimise(cost, bounds, [*limits.on(equilibrium), *further], equilibrium.guess, self._equations(limits))
        if z is None:
            return "none"
        return "unbounded" if np.abs(z).max() > ENDLESS / 2 else equilibrium.state(z)

    def least_stress(self, limits: Limits = IN_THE_MASONRY) -> State | Missing:
        """The state with the lowest peak of linear stress without tension, which is convex in N and M."""
        equilibrium, members = self.equilibrium, self.structure.members
        peak = equilibrium.count  # the column of one more unknown
        usual = max(member.unit / member.force_at_unit_stress[member.examined].mean() for member in members)  # MPa
        rows = list(limits.on(equilibrium))
        for forms in equilibrium.forms.values():
            rows += edge_stress_at_most(forms, peak, usual)
        cost, start = np.append(SPARING * self._passive, 1), np.append(equilibrium.guess, 1)
        z = minimise(
            cost, np.vstack([self.bounds(), (0, ENDLESS)]), rows, start, self._equations(limits), run=self._run()
        )
        return "none" if z is None or z[peak] > ENDLESS / 2 else equilibrium.state(z)

    def cheapest(
        self,
        prices: Prices,
        limits: Limits,
        kept: Sequence[Kept] = (),
        peaks: Sequence[Peak] = (),
        further: Sequence[Limit] = (),
    ) -> State | None:
        """The state with the least sum of the bounded forces times their `prices`, and of the `peaks`."""
        equilibrium, rows = self.equilibrium, [*limits.on(self.equilibrium), *further]
        for column, peak in enumerate(peaks, equilibrium.count):
            rows += linear([np.column_stack([peak.rows, -np.ones(len(peak.rows))])], np.append(peak.columns, column))
        for sum_of, low, high in kept:
            row, load = self._priced(sum_of), self._axis(LOAD) / equilibrium.unit
            rows += linear([floats([low * load - row, row - high * load])], np.arange(equilibrium.count))
        cost = np.append(self._priced(prices), np.ones(len(peaks)))
        bounds = np.vstack([self.bounds(), np.tile([0, ENDLESS], (len(peaks), 1))])
        start = np.append(equilibrium.guess, np.zeros(len(peaks)))
        z = minimise(cost, bounds, rows, start, self._equations(limits), sparse=self.rough)
        return None if z is None else equilibrium.state(z)

    def _priced(self, prices: Prices) -> Array:
        row = np.zeros(self.equilibrium.count)
        for force, price in prices.items():
            row[self.equilibrium.force_columns[force]] = price
        return row

    def _run(self) -> Run | None:
        return Run() if self.long else None

    @property
    def _all_forms(self) -> list[Forms]:
        return list(self.equilibrium.forms.values())

    def _narrowing(self, limits: Limits) -> Narrowing:
        """The search for the narrowest share of all members together."""
        bounds, equations = self.bounds(), self._equations(limits)
        if self.structure.greatest == math.inf:
            # The mean normal force is held at one and the load may vary, so that an endless thrust is an ordinary
            # solution without load.
            bounds[LOAD] = 0, ENDLESS
            equations = [Equation(self._mean_normal, 1.0, np.arange(self.equilibrium.count)), *equations]
        rows = [*(limit for forms in self._all_forms for limit in pressed(forms)), *limits.on(self.equilibrium)]
        return Narrowing([self._all_forms], bounds, rows, equations, self.rough, self._run())

    @cached_property
    def _mean_normal(self) -> Array:
        mean = np.zeros(self.equilibrium.count)
        for forms in self._all_forms:
            mean[forms.columns] += forms.normal.mean(axis=0) / len(self.structure.members)
        return mean

    def _narrowed(self, limits: Limits) -> tuple[Array | None, float]:
        """The unknowns of the narrowest share, with all parts but the weakest as they come, and that share."""
        if limits not in self._narrowest:
            guess = self.equilibrium.guess
            if self.structure.greatest == math.inf and self._mean_normal @ guess > 0:
                guess = guess / (self._mean_normal @ guess)
            z = self._narrowing(limits).from_guess(guess)
            self._narrowest[limits] = z, math.inf if z is None else share_of(self._all_forms, z)
        return self._narrowest[limits]

    def _centred(self, limits: Limits) -> Safest:
        z, share = self._narrowed(limits)
        if z is None:
            return Safest("none", share)
        equilibrium, all_forms, narrowing = self.equilibrium, self._all_forms, self._narrowing(limits)
        bounds, equations, rows = narrowing.bounds, narrowing.equations, list(narrowing.limits)
        if self._passive.any() and z[LOAD] >= 1 / ENDLESS:
            # The passive forces serve the weakest part alone, and then stay as they are.
            z = self._sparing(z, all_forms, limits)
            bounds, equations = self.bounds(), self._equations(limits)
            bounds[self._passive > 0] = z[self._passive > 0, None]
        if len(self.structure.parts) > 1 and not self.rough:
            rows += [limit for forms in all_forms for limit in within(forms, share * (1 + SETTLED))]
            parts = [[forms for forms in all_forms if forms.member.part == part] for part in self.structure.parts]
            z = Narrowing(parts, bounds, rows, equations, run=self._run()).from_solution(z)
        return Safest("unbounded" if z[LOAD] < 1 / ENDLESS else equilibrium.state(z), share)

    def _sparing(self, z: Array, group: Sequence[Forms], limits: Limits) -> Array:
        """Unknowns that keep a group of members to the share that it has in z, with the least passive forces."""
        if not self._passive.any():
            return z
        rows = list(limits.on(self.equilibrium))
        share, z = share_of(group, z) * (1 + SETTLED), z / z[LOAD]
        rows += [limit for forms in group for limit in (*pressed(forms), *within(forms, share))]
        found = minimise(self._passive, self.bounds(), rows, z, self._equations(limits), run=self._run())
        return z if found is None else found

    @cached_property
    def _passive(self) -> Array:
        """1 for each unknown that is a passive force, and 0 for the others."""
        passive = np.zeros(self.equilibrium.count)
        passive[[column for force, column in self.equilibrium.force_columns.items() if force.passive]] = 1
        return passive

    def _axis(self, column: int) -> Array:
        axis = np.zeros(self.equilibrium.count)
        axis[column] = 1
        return axis

    def bounds(self) -> Array:
        """Low and high for each unknown, with the loads as given and none of the growing ones."""
        bounds = np.tile([-ENDLESS, ENDLESS], (self.equilibrium.count, 1))
        for member, columns in self.equilibrium.member_columns.items():
            if not member.part.support:
                bounds[columns] = floats([-1, 1]) * min(self.structure.greatest, ENDLESS)
        bounds[LOAD], bounds[GROWTH] = 1, 0
        return bounds

    def _equations(self, limits: Limits, given: Mapping[Member, Array] | None = None) -> list[Equation]:
        """A zone within a member, or a given line, may treat the two halves differently."""
        uneven = given or any(zone.member is self.structure.middle for zone in limits.zones)
        return [*self.equilibrium.equations, *([] if uneven else self.equilibrium.symmetry)]
