"""Stones under a code's capacity: the state that uses least of it, and the trial of a pattern of live load."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from graphostatik.geometry.plane import Array
from graphostatik.masonry.assembly.least_used import UsedAssembly
from graphostatik.masonry.assembly.programs import LoadedAssembly
from graphostatik.masonry.capacity import Capacity
from graphostatik.masonry.pieces import Outcome, Pattern
from graphostatik.parts.stones.lines import WIDEST
from graphostatik.parts.stones.solution import StoneSolution

NEAR = 0.97  # patterns whose utilisation exceeds this share of the worst so far are worked out in full


class CapacityTrial:
    """Tries patterns of some `pieces`, which have a row of wrenches for each stone, for their least utilisation.

    `solve` gives the stones under a pattern in full, which is needed only where they may lose wedges.
    """

    def __init__(
        self,
        pieces: Array,
        solve: Callable[[Pattern], StoneSolution],
        known: Sequence[StoneSolution],
        capacity: Capacity,
    ) -> None:
        self.pieces, self.solve, self.capacity = pieces, solve, capacity
        self.building = known[1].loads.building
        self.unloaded = known[1].loads.on(self.building.weights)
        self.level = 0.0
        self.last: Array | None = None

    def __call__(self, pattern: Pattern) -> Outcome:
        loaded = self._loaded(pattern)
        stones = UsedAssembly(loaded, self.capacity, self.building.friction)
        if self.level == WIDEST:
            return Outcome(0.0, 0.0, np.zeros(len(pattern)))
        if not (start := stones.start(self.last, self.level or 1.0)):
            self.level = WIDEST
            return Outcome(0.0, WIDEST, np.zeros(len(pattern)), is_exact=True)
        least = stones.least(start, NEAR * self.level)
        self.last = least.x
        used, harm = min(stones.used(least), WIDEST), np.tensordot(self.pieces, loaded.motions(least), 2)
        if used <= NEAR * self.level:
            return Outcome(0.0, 0.0, harm)
        self.level = max(self.level, used)
        return Outcome(0.0, used, harm, is_exact=True)

    def _loaded(self, pattern: Pattern) -> LoadedAssembly:
        if any(stone.cracks for stone in self.building.stones):
            return self.solve(pattern).loaded
        return replace(self.unloaded, loads=self.unloaded.loads + self.pieces[pattern].sum(axis=0))
