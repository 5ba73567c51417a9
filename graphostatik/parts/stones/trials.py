"""The trial of a pattern of live load on stones."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from graphostatik.geometry.plane import Array
from graphostatik.masonry.assembly import searches
from graphostatik.masonry.assembly.programs import ContactLimits
from graphostatik.masonry.criteria import Way
from graphostatik.masonry.pieces import Outcome, Pattern
from graphostatik.parts.stones.bases import base_limits
from graphostatik.parts.stones.lines import NARROWEST, WIDEST, StoneLine
from graphostatik.parts.stones.solution import StoneSolution

TIGHTER = 0.7  # the share of a limit at which a pattern that holds shows how it would fail


class StoneTrial:
    """Tries patterns of some `pieces`, which have a row of wrenches for each stone, against the worst so far.

    `solve` gives the stones under a pattern in full. That is slow, and one program shows that most are no worse.
    """

    def __init__(
        self, pieces: Array, solve: Callable[[Pattern], StoneSolution], known: Sequence[StoneSolution], way: Way
    ) -> None:
        self.pieces, self.solve, self.way = pieces, solve, way
        self.unloaded, self.building = known[1].loads, known[1].loads.building
        self.level = max(self._needed(case)[0] for case in known)
        self.may_crack = any(stone.cracks for stone in self.building.stones)

    def __call__(self, pattern: Pattern) -> Outcome:
        loaded = self.unloaded.on(self.building.weights)
        loaded = replace(loaded, loads=loaded.loads + self.pieces[pattern].sum(axis=0))
        no_worse = Outcome(0.0, 0.0, np.zeros(len(pattern)))
        if not math.isfinite(self.level):
            return no_worse
        if (motions := searches.violation(loaded, self._limits(max(TIGHTER * self.level, NARROWEST))).motions) is None:
            return no_worse
        if self.may_crack or not searches.holds(loaded, self._limits(self.level * (1 + 1e-4))):
            level, line = self._needed(self.solve(pattern))
            if level > self.level:
                self.level, motions = level, line.motion.motions if line and line.motion else motions
                return Outcome(0.0, min(level, WIDEST), np.tensordot(self.pieces, motions, 2), is_exact=True)
        return no_worse._replace(harm=np.tensordot(self.pieces, motions, 2))

    def _needed(self, case: StoneSolution) -> tuple[float, StoneLine | None]:
        """The level that a solution needs, and its line at that level."""
        if self.way in (Way.BASE, Way.SOIL):
            best = case.best_for_the_bases
            return best.factor or math.inf, best
        if self.way is Way.BAND:
            return max(1 / case.factor, NARROWEST) if case.factor else math.inf, case.safest
        if self.way is Way.FRICTION:
            line = case.least_friction
            return line.factor or 0.0 if line else math.inf, line
        line = case.least_stress
        return line.max_stress or math.inf if line.state else math.inf, line

    def _limits(self, level: float) -> ContactLimits:
        friction = self.building.friction
        if self.way in (Way.BASE, Way.SOIL):
            return base_limits(self.building, ContactLimits(1, friction, self.building.masonry.known), level)
        if self.way is Way.BAND:
            return ContactLimits(level, friction if level <= 1 else None)
        return ContactLimits(1, level) if self.way is Way.FRICTION else ContactLimits(1, friction, level, "peak")
