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
    """Where a check was made: in which `case` (the solution of one situation), in which `part`, and on which `line`."""

    case: Any
    part: Part
    line: Any


@dataclass(frozen=True)
class Check:
    """A `value` that must be at most its `limit`, or `at_least`. None stands for one that is unbounded or undefined.

    The catalogue has the title, working, source and range of each `rule`, and the working takes the `values`.
    `before` leads up to it. A check that is `beyond` its range, for this reason, gives no verdict. Where a rule is
    checked with several factors on the `dead` load, it names its own. `origin` says where its worst value was found.
    An `optional` check is a second opinion: the verdict is complete without it. `working` is the key of another
    working than the rule's own. One that is `quiet` is not listed if it passes.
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
    working: str = ""
    quiet: bool = False

    @property
    def name(self) -> str:
        name = f"{self.rule}, dead load at {self.dead:g}" if self.dead else self.rule
        return f"{name} ({self.line})" if self.line else name

    @property
    def utilisation(self) -> float:
        """The demand over the supply. Above 1 it fails."""
        if self.value is None or self.limit is None:
            return 0.0 if self.at_least and self.limit is not None else math.inf
        demand, supply = (self.limit, self.value) if self.at_least else (self.value, self.limit)
        if supply > 0:
            return demand / supply
        return 0.0 if supply == 0 and demand <= NO_DEMAND else math.inf

    @property
    def verdict(self) -> str:
        """The result: "pass", "fail" or "none"."""
        if self.beyond:
            return "none"
        return "pass" if self.utilisation <= FULLY_USED else "fail"

    def led_by(self, *words: Phrase) -> "Check":
        """The same check, with these words first in its working."""
        return replace(self, before=(*words, *self.before))

    def followed_by(self, *words: Phrase) -> "Check":
        """The same check, with these words just before its last formula."""
        return replace(self, before=(*self.before, *words))


class Unverified(NamedTuple):
    """What a rule could not try, as words that give the reason. Those of several parts are joined into one sentence."""

    words: Phrase
    part: Part | None = None


Finding = Check | Unverified


def most_used(checks: Iterable[Check]) -> Check:
    """The most used of those that fail, else of those without a verdict, else of all. Of equals, the first."""
    return max(
        checks, key=lambda check: (check.verdict == "fail", check.verdict == "none", round(check.utilisation, 6))
    )


def worst_of_each(checks: Iterable[Check]) -> list[Check]:
    """The most used check of each rule, in the order in which the rules first come."""
    by_rule: dict[str, list[Check]] = {}
    for check in checks:
        by_rule.setdefault(check.rule, []).append(check)
    return [most_used(of_one_rule) for of_one_rule in by_rule.values()]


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
