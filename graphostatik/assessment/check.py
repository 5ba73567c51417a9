"""A check, with all that a checking engineer needs to redo it."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from graphostatik.masonry.structure import Part
from graphostatik.phrase import Phrase

FULLY_USED = 1 + 1e-5  # the utilisation of a line that a search has put on its limit
NO_DEMAND = 1e-6  # this much passes a limit of zero


class Origin(NamedTuple):
    """In which `case` (the verdict under one situation), in which `part`, and on which `line` of its kind."""

    case: Any
    part: Part
    line: Any


@dataclass(frozen=True)
class Check:
    """A `value` that must be at most its `limit`, or `at_least`. None stands for one that is unbounded or undefined.

    The catalogue has the title, working, source and range of each `rule`, and the working takes the `values`.
    `before` leads up to it. A check that is `beyond` its range, for this reason, gives no verdict. Where a rule is
    checked with several factors on the `dead` load, it names its own. `origin` says where its worst value was found.
    An `optional` check is a second opinion: the verdict is complete without it.
    """

    rule: str
    value: float | None
    limit: float | None
    unit: str = ""
    values: Mapping[str, Any] = field(default_factory=dict)
    before: tuple[Phrase, ...] = ()
    beyond: Phrase | None = None
    at_least: bool = False
    line: str = ""
    dead: float | None = None
    origin: Origin | None = None
    optional: bool = False

    @property
    def name(self) -> str:
        name = f"{self.rule}, dead load at {self.dead:g}" if self.dead else self.rule
        return f"{name} ({self.line})" if self.line else name

    @property
    def utilisation(self) -> float:
        """Above 1 it fails."""
        if self.value is None or self.limit is None:
            return 0.0 if self.at_least and self.limit is not None else math.inf
        demand, supply = (self.limit, self.value) if self.at_least else (self.value, self.limit)
        if supply > 0:
            return demand / supply
        return 0.0 if supply == 0 and demand <= NO_DEMAND else math.inf

    @property
    def verdict(self) -> str:
        """One of pass, fail and none."""
        if self.beyond:
            return "none"
        return "pass" if self.utilisation <= FULLY_USED else "fail"


def most_used(checks: Iterable[Check]) -> Check:
    """The most used of those that fail, else of those without a verdict, else of all. Of equals, the first."""
    return max(
        checks, key=lambda check: (check.verdict == "fail", check.verdict == "none", round(check.utilisation, 6))
    )


def worst_of_each(checks: Iterable[Check]) -> list[Check]:
    """For each rule, in the order in which they first come."""
    by_rule: dict[str, list[Check]] = {}
    for check in checks:
        by_rule.setdefault(check.rule, []).append(check)
    return [most_used(of_one_rule) for of_one_rule in by_rule.values()]


def worst_checks(as_given: Iterable[Check], further: Mapping[str, Iterable[Check]]) -> list[Check]:
    """The worst of each rule under the loads as given, and again under those of the lines with factors, by name."""
    factored = (replace(check, line=name) for name, checks in further.items() for check in checks)
    return _without_idle_passes(worst_of_each(as_given)) + _without_idle_passes(worst_of_each(factored))


def _without_idle_passes(checks: list[Check]) -> list[Check]:
    """A situation in which nothing stands has no other checks. So those that pass in the rest say nothing."""
    if any(check.rule == "stands" and check.verdict == "fail" for check in checks):
        return [check for check in checks if check.verdict != "pass"]
    return checks


def stress_in_words(values: Mapping[str, Any], stress: float | None, *, gapes: bool) -> Phrase:
    """How the edge stress follows from the `values` of its joint. None stands for one that is unbounded."""
    kind = "unbounded" if stress is None else "gaping" if gapes else "closed"
    return Phrase(f"stress-{kind}", {**values, "stress": stress})


@dataclass(frozen=True)
class RuleOfThumb:
    """What a rule of thumb `asks` for, and what the structure `has`. It informs, and fails nothing.

    `relation` is "≥", "≤" or "≈". A rule that does not cover the structure asks for nothing.
    """

    rule: str
    asks: float | None
    has: float | None
    values: Mapping[str, Any] = field(default_factory=dict)
    relation: str = "≥"
    unit: str = "m"
    working: str = "working"  # the key of its formula, if it has several

    @property
    def met(self) -> bool | None:
        if self.asks is None or self.has is None or self.relation == "≈":
            return None
        return self.has >= self.asks - 1e-9 if self.relation == "≥" else self.has <= self.asks + 1e-9
