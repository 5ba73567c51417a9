"""The numbers by which a report refers to its checks, situations and combinations."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from graphostatik.assessment.check import Check, Origin
from graphostatik.assessment.situation import Situation
from graphostatik.assessment.verdict import Verdict
from graphostatik.language import in_english
from graphostatik.presentation.kind import Situated

Factors = tuple[float, ...]  # one for each load case


@dataclass
class Governing:
    """A situation, and the `origins` in it by the numbers of their checks. The verdict's own has the number 0.

    `joints` are the s that those checks' workings name.
    """

    name: str
    situation: Situation
    combination: str
    origins: dict[int, Origin] = field(default_factory=dict)
    joints: set[float] = field(default_factory=set)


class Register:
    """The numbers of checks from 1, of situations S1, S2, … with the verdict's first, and of combinations K1, K2, …"""

    def __init__(self, verdict: Verdict[Any], situated: Situated) -> None:
        self.checks: Mapping[int, Check] = dict(enumerate(verdict.checks, 1))
        self.cases = situated.cases
        self.combinations: dict[Factors, str] = {}
        self.situation_of: dict[int, Governing] = {}
        self.combination_of: dict[int, str] = {}
        self._situations: dict[object, Governing] = {}
        if verdict.failed is None or verdict.failed.origin:
            self._enter(0, Origin(verdict.governing, verdict.parts[0], verdict.line))
        for number, check in self.checks.items():
            if check.origin:
                self._enter(number, check.origin)
                self.situation_of[number].joints |= set() if check.origin.part.support else _joints_of(check)
            elif factors := situated.factors(check):
                self.combination_of[number] = self._combination(factors)

    @property
    def situations(self) -> Sequence[Governing]:
        return list(self._situations.values())

    def number_of(self, check: Check) -> int:
        return next(number for number, other in self.checks.items() if other is check)

    def _enter(self, number: int, origin: Origin) -> None:
        situation: Situation = origin.case.situation
        combination = self._combination(situation.factors)
        key = combination, in_english(situation.description), situation.parts, situation.position
        first = Governing(f"S{len(self._situations) + 1}", situation, combination)
        self.situation_of[number] = self._situations.setdefault(key, first)
        self.situation_of[number].origins[number] = origin
        self.combination_of[number] = combination

    def _combination(self, factors: Mapping[str, float]) -> str:
        row = tuple(float(factors.get(case, 0)) for case in self.cases)
        return self.combinations.setdefault(row, f"K{len(self.combinations) + 1}")


def _joints_of(check: Check) -> set[float]:
    return {values["s"] for values in (check.values, *(words.values for words in check.before)) if "s" in values}


def cited(numbers: Iterable[int]) -> str:
    """The checks among these.

    >>> cited([0, 1, 4])
    '(1), (4)'
    """
    return ", ".join(f"({number})" for number in numbers if number)
