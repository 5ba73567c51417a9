"""A check, with all that a checking engineer needs to redo it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from graphostatik.phrase import Phrase


@dataclass(frozen=True)
class Check:
    """A `value` that must be at most its `limit`, or `at_least`. None stands for one that is unbounded or undefined.

    The catalogue has the title, working, source and range of each `rule`, and the working takes the `values`.
    `before` leads up to it. A check that is `beyond` its range, for this reason, gives no verdict. Where a rule is
    checked with several factors on the `dead` load, it names its own.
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

    @property
    def name(self) -> str:
        return self.rule + f", dead load at {self.dead or 1:g}" * bool(self.dead) + f" ({self.line})" * bool(self.line)

    @property
    def utilisation(self) -> float:
        """Above 1 it fails."""
        if self.value is None or self.limit is None:
            return 0.0 if self.at_least and self.limit is not None else math.inf
        demand, supply = (self.limit, self.value) if self.at_least else (self.value, self.limit)
        return demand / supply if supply > 0 else math.inf if demand > 1e-6 or supply < 0 else 0.0

    @property
    def verdict(self) -> str:
        """One of pass, fail and none."""
        return "none" if self.beyond else "pass" if self.utilisation <= 1 + 1e-5 else "fail"


@dataclass(frozen=True)
class Rule:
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
