"""The one list of the situations in which masonry is judged: each case there or not, and live load at its worst."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Generic

import numpy as np

from graphostatik.assessment.actions import LiveLoad
from graphostatik.assessment.problem import Problem
from graphostatik.assessment.situation import AXLES, Factors, Placing
from graphostatik.assessment.solution import AnyCase, Solution, worst
from graphostatik.assessment.worst_pattern import MOST_ROUNDS, worst_patterns
from graphostatik.masonry.criteria import Way

WIDEST = 50.0  # the central share from which a search starts if some joint is not compressed at all
HALVINGS = 5  # of the step by which the train is moved to its very worst place


class Situations(Generic[AnyCase]):
    """The solutions of a `problem`. No situation is solved twice."""

    def __init__(self, problem: Problem[AnyCase]) -> None:
        self.problem = problem
        self.audited: dict[AnyCase, None] = {}  # all that were listed, in their order
        self._solved: dict[tuple[Placing, object], AnyCase] = {}
        self._live_loads: dict[object, LiveLoad] = {}
        self._harmful: dict[object, Sequence[AnyCase]] = {}

    @property
    def ways(self) -> list[Way]:
        """The ways in which all masonry can fail."""
        return [Way.BAND, Way.FRICTION, *([Way.STRESS] if self.problem.masonry.known else [])]

    @cached_property
    def cases(self) -> tuple[AnyCase, ...]:
        """The worst situations under the loads as given, and those of the lines that ask for such loads."""
        found = self.listed(self.factors(), [*self.ways, *self.problem.ways])
        asked = [case for _, case in self._asked_for if self.is_as_given(case)]
        return tuple(dict.fromkeys([*found, *asked]))

    @cached_property
    def factored(self) -> dict[AnyCase, str]:
        """The situations under other factors that the model asks for, each with the name of the first that does."""
        names: dict[AnyCase, str] = {}
        for name, case in self._asked_for:
            if not self.is_as_given(case):
                names.setdefault(case, name)
        for name, factors in self.problem.patterned_factors().items():
            names |= dict.fromkeys(self.listed(factors, self.ways), name)
        return names

    def factors(self, dead: float = 1.0, live: float = 1.0) -> dict[str, float]:
        """The factors of all load cases. A train counts as live load."""
        cases = [*self.problem.cases, *([AXLES] if self.problem.train else [])]
        return dict.fromkeys(cases, live) | {"dead": dead}

    @staticmethod
    def is_as_given(case: Solution) -> bool:
        """Whether the dead load and each case that is present stand at 1."""
        factors = case.situation.factors
        return factors.get("dead") == 1 and set(factors.values()) <= {0, 1}

    def listed(self, factors: Factors, ways: Sequence[Way]) -> Sequence[AnyCase]:
        """Fully loaded, unloaded, and the worst situations for each of these ways of failing."""
        found = dict.fromkeys(case for side in self.problem.sides for case in self._of_a_side(factors, ways, side))
        self.audited |= found
        return tuple(found)

    def solved(self, placing: Placing, factors: Factors) -> AnyCase:
        key = placing, tuple(factors.items())
        if key not in self._solved:
            self._solved[key] = self.problem.solve(placing, factors)
        return self._solved[key]

    def placing_of(self, case: Solution) -> Placing:
        """The placing of a solution that was made here, and else the whole load."""
        return next((key[0] for key, solved in self._solved.items() if solved is case), Placing())

    def loaded(self, factors: Factors, side: str = "") -> AnyCase:
        """The solution under all loads but the train."""
        return self.solved(Placing(side=side), factors)

    def unloaded(self, factors: Factors, side: str = "") -> AnyCase:
        """The solution without any live load that may be absent."""
        live = self.live_load(factors)
        return self.solved(live.placing(np.zeros(live.count, bool))._replace(side=side), factors)

    def live_load(self, factors: Factors) -> LiveLoad:
        """The pieces of the cases that have a factor."""
        key, problem = tuple(factors.items()), self.problem
        if key not in self._live_loads:
            self._live_loads[key] = LiveLoad(problem.actions, problem.train, problem.spans, factors)
        return self._live_loads[key]

    @cached_property
    def _asked_for(self) -> list[tuple[str, AnyCase]]:
        found = []
        for name, asked in self.problem.asked_for():
            cases = [self.loaded(asked, side) for side in self.problem.sides] if isinstance(asked, Mapping) else [asked]
            found += [(name, case) for case in cases]
        return found

    def _of_a_side(self, factors: Factors, ways: Sequence[Way], side: str) -> list[AnyCase]:
        live, found = self.live_load(factors), [self.loaded(factors, side)]
        if not live.count:
            return found
        found.append(self.unloaded(factors, side))
        every = live.every_pattern(self.problem.tried_in_full)
        placings = self.problem.further_placings() if every is None else map(live.placing, every)
        found += [self.solved(placing._replace(side=side), factors) for placing in placings]
        for way in ways if every is None else ():
            key = way, side, *factors.items()
            if key not in self._harmful:
                self._harmful[key] = self._worst(factors, way, side, found)
            found += self._harmful[key]
        return found

    def _worst(self, factors: Factors, way: Way, side: str, known: Sequence[AnyCase]) -> Sequence[AnyCase]:
        problem, live, weakest = self.problem, self.live_load(factors), worst(known)
        if (weakest.is_straight and way is not Way.STRESS) or (not weakest.stands and way is not Way.BAND):
            return []
        level, rounds = problem.masonry.known or 1.0, 1 if problem.is_slow else MOST_ROUNDS
        if way is Way.BAND:
            level = min(max(1 / weakest.factor, 0.1), WIDEST) if weakest.factor else WIDEST
        elif way is Way.FRICTION:
            level, rounds = 1.0, 1  # it is enough to know whether there is friction enough
        elif way is Way.BASE:
            level = 1 / 3
        symmetric = all(case.is_symmetric for case in known[:2]) and len(live.actions) + bool(live.train) == 1
        starts = live.starts(problem.unlike_spans, symmetric=symmetric, few=problem.is_slow)
        patterns = worst_patterns(live, problem.trials(live, known, way), starts, level, rounds)
        placings = [live.placing(pattern)._replace(side=side) for pattern in patterns]
        if way is Way.BAND:
            placings = [self._with_the_train_at_its_worst(placing, factors) for placing in placings]
        return [self.solved(placing, factors) for placing in placings]

    def _with_the_train_at_its_worst(self, placing: Placing, factors: Factors) -> Placing:
        """A placing with the train moved a little, since the search knows only some positions and some joints."""
        if placing.position is None or not self.problem.train:
            return placing
        position, step = placing.position, 2 * self.problem.train.step
        weakest = self.solved(placing, factors)
        least = weakest.factor
        for _ in range(HALVINGS):
            for x in (position - step, position + step):
                case = self.solved(placing._replace(position=x), factors)
                if round(factor := case.factor_below(least, weakest), 7) < round(least, 7):
                    position, weakest, least = x, case, factor
            step /= 2
        return placing._replace(position=position)
