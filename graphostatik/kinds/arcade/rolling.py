"""A train on a row of rings. Each position costs as much in a long row as in a short one."""

import math
from functools import cache, lru_cache, partial
from typing import Any

import numpy as np

from graphostatik.assessment.crossing import Fallen, extremes
from graphostatik.assessment.situation import Placing
from graphostatik.geometry.plane import Array
from graphostatik.masonry.pieces import Pattern
from graphostatik.masonry.structure import Member, Structure
from graphostatik.masonry.sweep import Loads, Sweep, Swept
from graphostatik.parts.load.arrangement import standing
from graphostatik.parts.load.table import Load
from graphostatik.parts.ring.problem import RingProblem
from graphostatik.parts.train.on_rings import TrainOnRings
from graphostatik.parts.train.table import MovingLoad

KEPT = 256  # positions whose wrenches are kept for the next pattern or scan


class TrainOnARow(TrainOnRings):
    """The structure is built only without live load and with all of it. Any other pattern is added to the first."""

    def __init__(self, problem: RingProblem[Any], train: MovingLoad) -> None:
        super().__init__(problem, train)
        self._sweeps: dict[tuple[Structure, Member | None], Sweep] = {}
        self._unloaded, self._loaded = (self._case(extremes(self.live)[end]) for end in (0, -1))
        self._axles = lru_cache(KEPT)(lambda case, x: self._wrenches(case, problem.track.axles(train, x)))

    def _collapse(self, rigid: bool, position: float, pattern: Pattern) -> Fallen:
        case = self._loaded if pattern.all() else self._unloaded
        structure, growing = case.search.structure, self._axles(case, position)
        fixed = self._wrenches(case, self._standing(pattern)) if pattern.any() and not pattern.all() else {}
        rings = [structure.members[place] for place in self._unlike_rings if structure.members[place] in growing]
        found = [(self._swept(structure, ring, growing, fixed), ring) for ring in (rings if rigid else [None])]
        swept, ring = min(found, key=lambda pair: pair[0].factor, default=(None, None))
        if not swept or not 0 < swept.factor < math.inf:
            return Fallen(swept.factor if swept else math.inf, position, pattern)
        first = structure.members.index(ring) if ring else 0
        return Fallen(swept.factor, position, pattern, cache(partial(self._harm_in, swept, first)), swept)

    def _swept(self, structure: Structure, ring: Member | None, growing: Loads, fixed: Loads) -> Swept:
        """The collapse of the whole, or of one `ring` on rigid supports."""
        if (structure, ring) not in self._sweeps:
            self._sweeps[structure, ring] = Sweep(structure.alone(ring) if ring else structure, self.limits)
        sweep = self._sweeps[structure, ring]
        if ring:
            held = sweep.structure.members[0]
            growing, fixed = {held: growing[ring]}, {held: fixed[ring]} if ring in fixed else {}
        return sweep.collapse(growing, fixed)

    def _standing(self, pattern: Pattern) -> list[list[Load]]:
        """The loads of a pattern on each span, with what reaches it from the others."""
        problem, parts = self.problem, self.live.placing(pattern).parts
        loaded = {action.span for action, pieces in self.live.pieces.items() if pattern[pieces].any()}
        own: list[list[Load]] = []
        for span, vault in zip(problem.spans, problem.vaults, strict=True):
            cut = (part._replace(span=None) for part in parts if part.span == span)
            own.append([load for load in standing(vault, Placing(tuple(cut))) if load.varies] if span in loaded else [])
        return [[*loads, *arriving] for loads, arriving in zip(own, problem.track.spread_over(own), strict=True)]

    def _harm_in(self, swept: Swept, first: int) -> Array:
        """By how much each piece of live load lowers a factor. The members of its structure count from the `first`."""
        harm, structure = np.zeros(self.live.count), self._unloaded.search.structure
        pieces, motion = self.problem.pieces(self.live, self._unloaded), swept.motion()
        for place, joint, opening in motion.joints:
            if on := pieces.on_members.get(structure.members[first + place]):
                harm[on.pieces] += on.wrenches[:, np.abs(on.joints - joint).argmin()] @ opening
        moving = {structure.nodes[place]: own for place, own in motion.nodes.items()}
        handed = [(member.end, on.pieces, on.hands_on) for member, on in pieces.on_members.items()]
        for node, acting, wrenches in (*handed, *pieces.on_nodes):
            if node in moving:
                harm[acting] += wrenches @ moving[node]
        return harm
