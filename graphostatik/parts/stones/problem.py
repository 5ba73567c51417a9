"""An assembly of stones as a problem."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, cached_property

import numpy as np

from graphostatik.assessment.actions import LiveLoad
from graphostatik.assessment.check import Finding, Unverified
from graphostatik.assessment.joints import Joints, ways_of
from graphostatik.assessment.problem import Problem
from graphostatik.assessment.situation import AXLES, Factors, Placing, Situation
from graphostatik.geometry.plane import Array, floats
from graphostatik.masonry.capacity import Capacity
from graphostatik.masonry.criteria import Way
from graphostatik.masonry.pieces import Pattern, Trial
from graphostatik.masonry.search import Missing
from graphostatik.parts.check import table as tables
from graphostatik.parts.check.demands import demands
from graphostatik.parts.line.named import lines_by_name
from graphostatik.parts.line.request import with_own_factors
from graphostatik.parts.stones.building import Building
from graphostatik.parts.stones.component import StoneComponent
from graphostatik.parts.stones.contacts import contacts_of
from graphostatik.parts.stones.crossing import StonePassage, cross_over
from graphostatik.parts.stones.least_used import CapacityTrial
from graphostatik.parts.stones.lines import settled
from graphostatik.parts.stones.model import BlockLine
from graphostatik.parts.stones.situation import StoneLoading
from graphostatik.parts.stones.solution import StoneSolution
from graphostatik.parts.stones.trials import StoneTrial
from graphostatik.phrase import phrase


class StoneProblem(Problem[StoneSolution]):
    """A `building` with the lines and checks that its model asks for."""

    is_slow = True
    lists_each_loading = True
    may_overturn = True

    def __init__(
        self, subject: str, building: Building, requests: Sequence[BlockLine], checks: Sequence[tables.Check]
    ) -> None:
        self.subject, self.building, self.requests = subject, building, requests
        self.masonry, self.cases = building.masonry, building.cases
        self.components = [StoneComponent(building)]
        self.actions = [load.action for load in building.loads if load.varies]
        self.spans = {None: (float(building.bounds[0, 0]), float(building.bounds[1, 0]))}
        self.holds_back_earth = bool(np.any(building.earth))
        self.train = building.road.places if building.road else None
        named = requests or [BlockLine(type="safest")]
        self.demands = demands(checks, building.masonry, lines_by_name(named, cache(_on_a_line)))
        self.ways = ways_of(building.bases)
        self._solved: dict[object, StoneSolution] = {}

    def solve(self, placing: Placing, factors: Factors) -> StoneSolution:
        key = placing, *factors.items()
        return self._solved.setdefault(key, StoneSolution(StoneLoading(self.building, factors, placing)))

    def trials(self, live: LiveLoad, known: Sequence[StoneSolution], way: Way) -> Callable[[float], Trial]:
        trial = StoneTrial(*self._in_pieces(live), known, way)
        return lambda _: trial

    def trial_under(self, capacity: Capacity, live: LiveLoad, known: Sequence[StoneSolution]) -> Trial:
        return CapacityTrial(*self._in_pieces(live), known, capacity)

    def _in_pieces(self, live: LiveLoad) -> tuple[Array, Callable[[Pattern], StoneSolution]]:
        """The wrenches of each piece of live load on the stones, and the solution under a pattern of them."""
        rows = [live.factors[one.case] * self.building.loads[one.number - 1].pieces for one in live.actions]
        pieces = np.concatenate([*rows, *([live.factors[AXLES] * self._train_in_each_place] if live.train else [])])
        return pieces, lambda pattern: self.solve(live.placing(pattern), live.factors)

    @cached_property
    def _train_in_each_place(self) -> Array:
        assert self.train
        placings = (Placing(position=x) for x in self.train.positions.tolist())
        return floats([StoneLoading(self.building, {AXLES: 1.0}, placing).wrenches for placing in placings])

    @cached_property
    def crossing(self) -> StonePassage | None:
        return cross_over(self.building, self.building.road) if self.building.road else None

    def further_placings(self) -> Iterable[Placing]:
        return [Placing(position=self.crossing.position)] if self.crossing else []

    def weigh(self, situation: Situation) -> Array:
        assert self.building.ledger
        return self.building.ledger(situation)

    def asked_for(self) -> Iterable[tuple[str, Factors]]:
        return with_own_factors(self.requests)

    def own_findings(self, cases: Sequence[StoneSolution]) -> Iterable[Finding]:
        return [Unverified(phrase("untried-open-fill", x=float(x))) for x, _ in self.building.open_sides]


def _on_a_line(case: StoneSolution, request: BlockLine) -> Sequence[Joints] | Missing:
    line = settled(request, case.loads)
    return contacts_of(line, case) if line.status == "found" else line.status
