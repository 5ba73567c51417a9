"""The line in the narrowest central share of the joints, by Dinkelbach's iteration.

The share 2 |M| / (N d) is a ratio of linear forms. Each turn solves a linear program for the line that gains most on
the share reached so far, with every joint weighted by the N that it last had.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from graphostatik.errors import GraphostatikError
from graphostatik.geometry.plane import Array, floats
from graphostatik.masonry.equilibrium import Forms
from graphostatik.masonry.program import Equation, Limit, Run, linear, minimise

SETTLED = 1e-7  # a share that gains less than this on itself, or is less than this, is final
ROUGHLY = 1e-5  # the same in a rough search
LEAST_NORMAL = 1e-8  # in a member's own unit
MOST_TURNS = 100
GREATEST_GAIN = 1e6
STEPS = (1.0, 0.5, 0.25, 0.1, 0.03, 0.01)
NEAR = 2.0  # the share within which a guess is a good start
TRIALS = (1.0, 4.0, 32.0, 1000.0)  # the shares in which a start is sought otherwise


def normals(forms: Forms, z: Array) -> Array:
    return floats(np.maximum(forms.normal @ z[forms.columns], LEAST_NORMAL))


def share_of(group: Sequence[Forms], z: Array) -> float:
    """The central share that holds the line in all joints of these members."""
    return max(float(2 * (np.abs(forms.moment @ z[forms.columns]) / normals(forms, z)).max()) for forms in group)


@dataclass(frozen=True, eq=False)
class Narrowing:
    """Makes the sum of the shares of these `groups` of members least, under `bounds`, `limits` and `equations`."""

    groups: Sequence[Sequence[Forms]]
    bounds: Array
    limits: Sequence[Limit]
    equations: Sequence[Equation]
    rough: bool = False
    run: Run | None = None

    def from_guess(self, guess: Array) -> Array | None:
        """The best unknowns, or None if none keep to the limits. A guess near the masonry saves a turn or two."""
        compressed = all((forms.normal @ guess[forms.columns]).min() > 0 for group in self.groups for forms in group)
        if compressed and max(self._shares(guess)) < NEAR:
            z = self._turn(guess)
        else:
            # A start on which some joint is hardly pressed would take many turns to leave.
            for trial in TRIALS:
                z = self._turn(guess, trial)
                if z is None or max(self._shares(z)) <= trial:
                    break
        return None if z is None else self.from_solution(z)

    def from_solution(self, z: Array) -> Array:
        """The best unknowns, from some that keep to the limits."""
        reached = sum(self._shares(z))
        for _ in range(MOST_TURNS):
            if reached < SETTLED or (found := self._turn(z)) is None:
                return z
            # With several groups a whole step may overshoot. The limits are convex, so any part of it keeps to them.
            steps = [z + part * (found - z) for part in (STEPS if len(self.groups) > 1 else STEPS[:1])]
            before, tried = reached, [*((sum(self._shares(step)), step) for step in steps), (reached, z)]
            reached, z = min(tried, key=lambda pair: pair[0])
            if reached > before * (1 - (ROUGHLY if self.rough else SETTLED)):
                return z
        if len(self.groups) > 1 or self.rough:  # a line near the best will do
            return z
        raise GraphostatikError("the search for the safest line did not settle")

    def beyond(self, share: float, near: Array) -> Array | None:
        """Any unknowns that keep one group within a share, or else the best. They are sought `near` some others."""
        z = self._turn(near, share, weighted=True)
        if z is None or max(self._shares(z)) <= share:
            return z
        return self.from_solution(z) if max(self._shares(z)) < NEAR * max(share, 1) else self.from_guess(near)

    def _shares(self, z: Array) -> list[float]:
        return [share_of(group, z) for group in self.groups]

    def _turn(self, z: Array, trial: float | None = None, *, weighted: bool = False) -> Array | None:
        """Solve one linear program, with one more unknown a group: its excess over its share in z, or over `trial`."""
        count, limits = len(z), []
        for column, group in enumerate(self.groups, count):
            share = share_of(group, z) if trial is None else trial
            for forms in group:
                weights = normals(forms, z) if weighted or trial is None else np.ones(len(forms.normal))
                rows = (np.column_stack([sign * forms.moment - share / 2 * forms.normal, -weights]) for sign in (1, -1))
                limits += linear(rows, np.append(forms.columns, column))
        more = len(self.groups)
        cost = np.append(np.zeros(count), np.ones(more))
        bounds = np.vstack([self.bounds, np.tile([-GREATEST_GAIN, GREATEST_GAIN], (more, 1))])
        limits, start = [*limits, *self.limits], np.append(z, np.zeros(more))
        found = minimise(cost, bounds, limits, start, self.equations, sparse=self.rough, run=self.run)
        return None if found is None else found[:count]
