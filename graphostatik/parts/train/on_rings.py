"""A train on one or more rings with their supports: its collapse at one position, and the search along the road."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, cached_property, partial
from typing import Any

import numpy as np

from graphostatik.assessment.actions import LiveLoad
from graphostatik.assessment.crossing import Fallen, Scan, extremes, positions_along
from graphostatik.assessment.situation import AXLES, Situation
from graphostatik.geometry.plane import Array, floats
from graphostatik.masonry.equilibrium import State
from graphostatik.masonry.limits import Limits
from graphostatik.masonry.mechanism import collapse_of
from graphostatik.masonry.pieces import Pattern
from graphostatik.masonry.search import LEAST, Missing, Search
from graphostatik.masonry.structure import Member, Node, Structure, moved, wrench
from graphostatik.parts.load.on_rings import Carrier
from graphostatik.parts.load.table import Load
from graphostatik.parts.ring.loading import as_wrenches, load_sums
from graphostatik.parts.ring.problem import RingProblem
from graphostatik.parts.train.table import MovingLoad
from graphostatik.parts.wall.pier import standing_on
from graphostatik.parts.wall.shafts import UpperCourses
from graphostatik.parts.wall.upper import spread_into

AT_THE_BOUND = 0.999  # of the greatest reaction that is sought


class TrainOnRings:
    """A `train` on the rings of a `problem`, while all other loads stay at 1."""

    def __init__(self, problem: RingProblem[Any], train: MovingLoad) -> None:
        self.problem, self.train = problem, train
        self.limits = Limits(sliding=train.sliding, crushing=train.crushing)
        self.factors = dict.fromkeys(problem.cases, 1.0)
        self.live = LiveLoad(problem.actions, None, problem.spans, self.factors)
        self._cases: dict[bytes, Any] = {}
        self._carriers: dict[Any, list[Carrier]] = {}

    def scan(self, *, rigid: bool = False) -> Scan:
        """The collapse at each position: of the whole structure, or of each ring alone on `rigid` supports."""
        reaches = self.problem.track.reaches
        rings = floats([reach.origin + floats(reach.vault.layers.extent) for reach in reaches])
        extent = (float(rings[0, 0]), float(rings[-1, 1])) if rigid else self.problem.track.extent
        places = positions_along(extent, float(np.ptp(rings, axis=1).min()), self.train.behind, self.train.positions)
        for pattern in extremes(self.live):
            whole: Structure = self._case(pattern).search.structure
            apart = [whole.alone(whole.members[place]) for place in self._unlike_rings] if rigid else [whole]
            if any(Search(one, long=True).extreme(LEAST, self.limits) == "none" for one in apart):
                return Scan(partial(_falls_anyway, pattern), self.live, *places)
        return Scan(partial(self._collapse, rigid), self.live, *places)

    def spans_under(self, position: float) -> list[int | None]:
        """The numbers of the spans on which the axles stand."""
        numbers, places = list(self.problem.spans), self.problem.track.under(position - floats(self.train.behind))
        return [numbers[place] for place in np.unique(places)]

    def beside(self, fallen: Fallen) -> Situation | None:
        """The situation of the other loads, if some of them may be absent."""
        return self._case(fallen.pattern).situation if self.live.count else None

    @cached_property
    def _unlike_rings(self) -> list[int]:
        """The place of the first of each set of rings that are alike, with their loads."""
        loaded = self._case(extremes(self.live)[-1])
        loadings = [loaded.loading_of(span) for span in self.problem.spans]
        return [loadings.index(loading) for loading in dict.fromkeys(loadings)]

    def _case(self, pattern: Pattern) -> Any:
        if (key := pattern.tobytes()) not in self._cases:
            self._cases[key] = self.problem.solve(self.live.placing(pattern), self.factors)
        return self._cases[key]

    def _collapse(self, rigid: bool, position: float, pattern: Pattern) -> Fallen:
        case = self._case(pattern)
        structure = case.search.structure.with_growing(
            self._wrenches(case, self.problem.track.axles(self.train, position))
        )
        if len(self.problem.spans) == 1:  # as for its lines, no thrust is too great to be sought
            structure = replace(structure, greatest=math.inf)
        states: dict[int | None, State | Missing] = {}
        if rigid:
            for place in self._unlike_rings:
                if (ring := structure.members[place]).growing is not None:
                    states[place] = at_collapse(structure.alone(ring), self.limits)
        else:
            states[None] = at_collapse(structure, self.limits)
        alone, state = min(states.items(), key=lambda item: factor_in(item[1]), default=(None, "unbounded"))
        if not isinstance(state, State):
            return Fallen(factor_in(state), position, pattern)
        return Fallen(state.growth, position, pattern, cache(partial(self._harm, state, alone)), state)

    def _wrenches(self, case: Any, on_each: Sequence[Sequence[Load]]) -> Mapping[Node | Member, Array]:
        """The wrenches of some loads on each ring of a solution, and on the tops of their supports."""
        if case not in self._carriers:
            self._carriers[case] = self.problem.carriers(case)
        found: dict[Node | Member, Array] = {}
        for carrier, loads in zip(self._carriers[case], on_each, strict=True):
            for load in loads:
                for body, wrenches in _carried(case.search.structure, carrier, load):
                    found[body] = found.get(body, 0) + wrenches
        return found

    def _harm(self, state: State, alone: int | None) -> Array:
        """The work of each piece of live load in a state's mechanism: that of the whole, or of one ring `alone`."""
        harm, unloaded = np.zeros(self.live.count), self._case(extremes(self.live)[0])
        if not (collapse := collapse_of(state, self.limits)):
            return harm
        pieces, structure = self.problem.pieces(self.live, unloaded), unloaded.search.structure
        members: Sequence[Member] = structure.members if alone is None else [structure.members[alone]]
        for member, own in zip(members, collapse.members, strict=True):
            if on := pieces.on_members.get(member):
                harm[on.pieces] += on.hands_on @ collapse.motion_of(own.end)
                for joint, motion in collapse.releases_in(own):
                    harm[on.pieces] -= on.wrenches[:, np.abs(on.joints - joint).argmin()] @ motion
        motions = dict(zip(structure.nodes, collapse.nodes.values(), strict=False))
        for node, acting, wrenches in pieces.on_nodes if alone is None else ():
            harm[acting] += wrenches @ motions[node]
        return harm


def _carried(structure: Structure, carrier: Carrier, load: Load) -> Iterator[tuple[Node | Member, Array]]:
    """The wrenches of one load on a ring, on the heads of its supports, and in the courses above those."""
    vault = carrier.vault
    is_a_point_load = load.type == "point" and load.case != AXLES
    place = vault.model.load.index(load) if is_a_point_load and load in vault.model.load else -1
    yield carrier.member, moved(as_wrenches(load_sums(vault, load, vault.sides.get(place))), carrier.origin)
    for platform, node in carrier.platforms:
        if force := standing_on(platform, vault, place, load):
            left = wrench(force.point + carrier.origin, force.vector)
            for member in structure.members:
                if member.end is node and isinstance(member, UpperCourses):
                    spread = spread_into(member.top, member.joints.s, left[None], np.array([is_a_point_load]))[0]
                    left = left - spread[-1]
                    yield member, spread
            yield node, left


def _falls_anyway(pattern: Pattern, position: float, _: Pattern) -> Fallen:
    return Fallen(0.0, position, pattern)


def at_collapse(structure: Structure, limits: Limits) -> State | Missing:
    """The state under the greatest multiple of the growing loads. One that only the search bounds is "unbounded"."""
    state = Search(structure).collapse(limits)
    if not isinstance(state, State):
        return state
    rings = (member for member in structure.members if not member.part.support)
    greatest = max(np.abs(np.linalg.solve(ring.basis.T, state.reactions[ring])).max() for ring in rings)
    return state if greatest < AT_THE_BOUND * structure.greatest else "unbounded"


def factor_in(state: State | Missing) -> float:
    """The collapse factor: zero if the structure falls anyway, and infinite without a mechanism."""
    return state.growth if isinstance(state, State) else 0.0 if state == "none" else math.inf
