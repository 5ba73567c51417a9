"""The audit of the loads: what the input gives must reach the ground."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from graphostatik.assessment.check import Check
from graphostatik.assessment.problem import Problem
from graphostatik.assessment.solution import Solution
from graphostatik.geometry.plane import norm, xy
from graphostatik.masonry.structure import MOMENT, moved

TOLERATED = 1e-3  # the share of the loads by which two ways of weighing curved masonry may differ


class Balance(NamedTuple):
    """The loads less the ground's reactions, as a `share` of the loads, in the solution `case`.

    `given` and `carried` are the two vertical sums, in kN.
    """

    share: float
    case: Solution
    given: float
    carried: float

    @property
    def check(self) -> Check:
        values = {"loads": self.case.situation.description, "given": self.given, "carried": self.carried}
        return Check("balance", self.share, TOLERATED, "", values, origin=self.case.origin, quiet=True)


def worst_balance(problem: Problem[Any], cases: Iterable[Solution]) -> Balance | None:
    """The worst of these solutions. None if none has a state of equilibrium."""
    found = (balance_of(problem, case) for case in dict.fromkeys(cases))
    return max(filter(None, found), key=lambda balance: balance.share, default=None)


def balance_of(problem: Problem[Any], case: Solution) -> Balance | None:
    """The greater of the force that is left, and of the moment about the loads' middle over the structure's size."""
    if (reaction := case.reaction) is None:
        return None
    loads = problem.weigh(case.situation)
    total, size = loads.sum(axis=0), float(norm(loads[:, :MOMENT]).sum())
    middle = total[MOMENT] / total[1] if total[1] else 0.0
    left_over = moved(total + reaction, xy(-middle, 0))
    length = sum(right - left for left, right in problem.spans.values())
    share = max(float(norm(left_over[:MOMENT])), abs(float(left_over[MOMENT])) / length) / size
    return Balance(share, case, float(-total[1]), float(reaction[1]))
