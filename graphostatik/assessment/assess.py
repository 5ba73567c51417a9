"""The one assessment of all masonry: every rule, in the worst of the situations."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from graphostatik.assessment.balance import worst_balance
from graphostatik.assessment.check import Check, Finding, Unverified
from graphostatik.assessment.part_names import named
from graphostatik.assessment.rules.codes import code_checks
from graphostatik.assessment.rules.design import design_stress, overturning
from graphostatik.assessment.rules.stiffness import buckling, elastic_stress
from graphostatik.assessment.rules.strength import (
    base_zone,
    crushing,
    dilatancy,
    friction,
    soil,
    stability,
    ties,
    train,
)
from graphostatik.assessment.situation import SUPPORTS
from graphostatik.assessment.situations import Situations
from graphostatik.assessment.solution import AnyCase
from graphostatik.assessment.verdict import Verdict
from graphostatik.phrase import Phrase

Rule = Callable[[Situations[Any]], Iterable[Finding]]

# By their names, in the order of their checks.
RULES: dict[str, Rule] = {
    "stability": stability,
    "sliding": friction,
    "dilatancy": dilatancy,
    "crushing": crushing,
    "buckling": buckling,
    "elastic stress": elastic_stress,
    "base zone": base_zone,
    "soil": soil,
    "train": train,
    "code checks": code_checks,
    "design stress": design_stress,
    "overturning": overturning,
    "ties": ties,
}


def assess(situations: Situations[AnyCase]) -> Verdict[AnyCase]:
    """The verdict on a problem."""
    problem, cases = situations.problem, situations.cases
    findings = {name: list(rule(situations)) for name, rule in RULES.items()}
    every = [*(one for of_a_rule in findings.values() for one in of_a_rule), *problem.own_findings(cases)]
    checks = [one for one in every if isinstance(one, Check)]
    if problem.lists_each_loading:
        checks = _without_idle_passes(checks)
    origins = [check.origin.case for check in checks if check.origin]
    judged = [*cases, *situations.factored, *situations.audited, *origins]
    balance = worst_balance(problem, [case for case in judged if SUPPORTS not in case.situation.factors])
    checks += [balance.check] if balance else []
    checks = [check for check in checks if not (check.quiet and check.verdict == "pass")]
    untried = _in_words([one for one in every if isinstance(one, Unverified)])
    return Verdict(problem.subject, cases, tuple(checks), untried, balance.share if balance else None, findings)


def _without_idle_passes(checks: Sequence[Check]) -> list[Check]:
    """A situation in which nothing stands has no other checks. So those that pass in the rest say nothing."""
    falls = {bool(check.line) for check in checks if check.rule == "stands" and check.verdict == "fail"}
    return [check for check in checks if check.verdict != "pass" or bool(check.line) not in falls]


def _in_words(unverified: Sequence[Unverified]) -> list[Phrase]:
    """One sentence for each reason, which names all parts that it holds for."""
    found = []
    for words, part in unverified:
        parts = sorted({other.part for other in unverified if other.part and other.words == words})
        found.append(Phrase(words.key, {**words.values, "part": named(parts)}) if part else words)
    return found
