"""A cross vault as a problem. Its limits are convex in an even load, so a bay has all its live load or none."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import product

import numpy as np

from graphostatik.assessment.actions import Action, LiveLoad
from graphostatik.assessment.check import Check, Finding, Unverified, worst_of_each
from graphostatik.assessment.formulas import eccentricity
from graphostatik.assessment.joints import Joints, ways_of
from graphostatik.assessment.situation import (
    Factors,
    PartLoad,
    Placing,
    Situation,
    combination,
    placing_in_words,
    with_details,
)
from graphostatik.geometry.plane import Array, floats, xy
from graphostatik.kinds.cross_vault.courses import beds_as_joints
from graphostatik.kinds.cross_vault.grounded import GroundedSolution, SupportLoading, grounded
from graphostatik.kinds.cross_vault.ledger import quarter_weight
from graphostatik.kinds.cross_vault.model import CrossVaultModel
from graphostatik.kinds.cross_vault.quarter import Quarter
from graphostatik.kinds.cross_vault.slices import Slices
from graphostatik.kinds.cross_vault.supports import BaySupports
from graphostatik.masonry.capacity import Capacity
from graphostatik.masonry.criteria import Way
from graphostatik.masonry.pieces import Outcome, Pattern, Trial
from graphostatik.masonry.search import Missing
from graphostatik.masonry.structure import wrench
from graphostatik.parts.slices.lines import find
from graphostatik.parts.slices.model import SlicedLine
from graphostatik.parts.slices.problem import ShellComponent, SlicedProblem
from graphostatik.parts.slices.solution import SlicedSolution, slice_joints
from graphostatik.parts.stones.component import StoneComponent
from graphostatik.parts.stones.least_used import CapacityTrial
from graphostatik.parts.stones.situation import StoneLoading
from graphostatik.parts.stones.solution import StoneSolution
from graphostatik.parts.stones.trials import StoneTrial
from graphostatik.phrase import phrase

BaySolution = SlicedSolution[Slices] | GroundedSolution


class BayProblem(SlicedProblem[BaySolution]):
    """Bays as a problem. The actions on one have its number as their span. Those on the supports have none."""

    subject = "bay"
    is_slow = True
    tried_in_full = 5  # two bays, and three loads on the supports

    def __init__(self, model: CrossVaultModel, quarters: Sequence[Quarter], supports: BaySupports | None) -> None:
        requests = model.line or [SlicedLine(type=name) for name in ("safest", "min", "max")]
        super().__init__(model, {quarter.side: quarter.profile for quarter in quarters}, requests)
        self.model, self.quarters, self.supports = model, {quarter.side: quarter for quarter in quarters}, supports
        self.bays = range(1, 1 + (supports.table.bays if supports else 1))
        self.spans = {None: (0.0, len(self.bays) * model.vault.bay[0])}
        loads = [(number, load) for number, load in enumerate(model.load, 1) if load.varies]
        self.actions = [
            Action(number, load.name, load.case, ("bay", bay), span=bay) for bay in self.bays for number, load in loads
        ]
        longest, thinnest = max(model.vault.bay), min(float(quarter.profile.depth.min()) for quarter in quarters)
        self.components = [ShellComponent(longest / thinnest, model.vault.height / longest)]
        if supports:
            building = supports.building
            self.spans = {None: (float(building.bounds[0, 0]), float(building.bounds[1, 0]))}
            self.actions += [load.action for load in building.loads if load.varies]
            self.components = [
                *self.components,
                StoneComponent(building, [seat.stone for seat in supports.seats], sideways=True),
            ]
            self.may_overturn = True
            self.ways = ways_of(building.bases)
        self._bays: dict[object, SlicedSolution[Slices]] = {}
        self._solved: dict[object, BaySolution] = {}

    def bay(self, side: str, factors: Factors, *, is_loaded: bool = True) -> SlicedSolution[Slices]:
        """One bay on rigid ground."""
        slices = Slices(self.quarters[side], factors, is_loaded)
        key = side, factors["dead"], slices.pressure
        if key not in self._bays:
            self._bays[key] = SlicedSolution(slices.situation, slices.search, slices)
        return self._bays[key]

    def solve(self, placing: Placing, factors: Factors) -> BaySolution:
        bays = [self.bay(placing.side, factors, is_loaded=not placing.stretches(bay)) for bay in self.bays]
        if not self.supports or not all(bay.line.state for bay in bays):
            return min(bays, key=lambda bay: bool(bay.line.state))
        key = placing, *factors.items()
        if key not in self._solved:
            own = Placing(tuple(part for part in placing.parts if part.span is None))
            loads = StoneLoading(self.supports.building, factors, own)
            is_reported = factors.get("dead") == 1 or self.demands or factors in dict(self.asked_for()).values()
            situation = self._situation(placing, bays, loads.situation)
            self._solved[key] = grounded(self.supports, bays, loads, situation, rough=not is_reported)
        return self._solved[key]

    def further_placings(self) -> Iterator[Placing]:
        """The placings to try: each bay loaded or not, with all loads on the supports and with none."""
        spans = list(dict.fromkeys(action.span for action in self.actions))
        for there in product((True, False), repeat=len(spans)):
            yield Placing(tuple(action.on(()) for action in self.actions if not there[spans.index(action.span)]))

    def trials(self, live: LiveLoad, known: Sequence[BaySolution], way: Way) -> Callable[[float], Trial]:
        """The trial of patterns on the stones, under the corners of bays with all live load or with none."""
        if not (given := self._on_the_stones(live, known)):
            return lambda _: lambda pattern: Outcome(0.0, 0.0, np.zeros(len(pattern)))
        trial = StoneTrial(*given, way)
        return lambda _: trial

    def trial_under(self, capacity: Capacity, live: LiveLoad, known: Sequence[BaySolution]) -> Trial | None:
        return CapacityTrial(*given, capacity) if (given := self._on_the_stones(live, known)) else None

    def _on_the_stones(
        self, live: LiveLoad, known: Sequence[BaySolution]
    ) -> tuple[Array, Callable[[Pattern], StoneSolution], list[StoneSolution]] | None:
        """What a trial of the supports needs: the pieces, the stones under a pattern, and those that are known."""
        stones = [case.stones for case in known if isinstance(case, GroundedSolution)]
        if len(stones) < len(known):
            return None

        def solve(pattern: Pattern) -> StoneSolution:
            case = self.solve(live.placing(pattern)._replace(side=known[0].situation.side), live.factors)
            return case.stones if isinstance(case, GroundedSolution) else stones[1]

        pieces = np.concatenate(
            [self._pieces(action, live, stones[0].loads, stones[1].loads) for action in live.actions]
        )
        return pieces, solve, stones

    def weigh(self, situation: Situation) -> Array:
        """The wrenches of all loads, for the audit: of a quarter bay, or with supports of the whole section."""
        quarter, (side, across) = self.quarters[situation.side], self.model.vault.bay
        rows = []
        for bay in self.bays:
            loads = enumerate(self.model.load, 1)
            there = [
                load
                for number, load in loads
                if situation.covered(number, load.case, bay if self.supports else None) is None
            ]
            weight = situation.factors["dead"] * self._weights[quarter.side]
            weight += side * across / 4 * sum(situation.factors[load.case] * load.value for load in there)
            if not self.supports:
                return floats([[0, -weight, 0]])
            rows.append(wrench(xy((bay - 0.5) * side, 0), xy(0, -2 * self.supports.corners * weight)))
        assert self.supports and self.supports.building.ledger
        return np.vstack([*rows, self.supports.building.ledger(situation)])

    def on_a_line(self, case: BaySolution, request: SlicedLine) -> Sequence[Joints] | Missing:
        lines = [find(bay.sliced, request) for bay in (case.alone if isinstance(case, GroundedSolution) else [case])]
        for line in lines:
            if line.status != "found":
                return line.status
        return [joints for line in lines for joints in slice_joints(line, case)]

    def own_findings(self, cases: Sequence[BaySolution]) -> Iterator[Finding]:
        yield from super().own_findings(cases)
        if self.supports and not self.supports.table.row:
            yield Unverified(phrase("untried-along-y"))
        yield from worst_of_each(
            check for case in cases if isinstance(case, GroundedSolution) for check in _tipping(case)
        )

    @cached_property
    def _weights(self) -> dict[str, float]:
        return {side: quarter_weight(quarter) for side, quarter in self.quarters.items()}

    def _pieces(self, action: Action, live: LiveLoad, loaded: StoneLoading, unloaded: StoneLoading) -> Array:
        """The wrenches of an action's pieces on the stones. Those of a bay share what its corners gain."""
        assert self.supports and isinstance(loaded, SupportLoading) and isinstance(unloaded, SupportLoading)
        if action.span is None:
            return live.factors[action.case] * self.supports.building.loads[action.number - 1].pieces
        corners = zip(self.supports.seats, loaded.corners, unloaded.corners, strict=True)
        gains = [more.acts.wrenches - less.acts.wrenches for seat, more, less in corners if seat.bay + 1 == action.span]
        share = live.factors["dead"] / sum(other.span == action.span for other in live.actions)
        return floats(share * sum(gains, np.zeros_like(loaded.wrenches))[None])

    def _situation(
        self, placing: Placing, bays: Sequence[SlicedSolution[Slices]], on_the_supports: Situation
    ) -> Situation:
        on_the_vault = {case: factor for bay in bays for case, factor in bay.situation.factors.items()}
        factors, lightest = on_the_vault | dict(on_the_supports.factors), min(bay.sliced.pressure for bay in bays)
        details = [
            phrase("live-in-bay", number=number) for number, bay in enumerate(bays, 1) if bay.sliced.pressure > lightest
        ]
        parts = tuple(part for part in placing.parts if part.span and self.model.load[part.load - 1].case in factors)
        if parts and not details:
            details.append(phrase("no-live-on-the-vault"))
        details += placing_in_words(Placing(on_the_supports.parts, side=placing.side))
        absent = [part for part in placing.parts if part.span is None and self._case_of(part) in factors]
        description = with_details(combination(self.cases, factors), details)
        return Situation(description, factors, parts=(*parts, *absent), side=placing.side)

    def _case_of(self, part: PartLoad) -> str:
        """The case of a load on the supports."""
        assert self.supports
        return self.supports.building.loads[part.load - 1].case


def _tipping(case: GroundedSolution) -> Iterator[Check]:
    """The checks of |e| / d in the springers' beds."""
    if case.stands or case.springer_governs:
        for beds in beds_as_joints(case.beds, case, case.stones.safest):
            if beds.shares.any():
                yield eccentricity("springer line", beds, 0.5)
