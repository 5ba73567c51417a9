"""The rules under design loads that a model need not ask for: crushing, and overturning (EQU).

A design strength is meant for design loads, so a verdict is complete only once it has met them. Unless a [[check]]
gives the factors, those of EN 1990 for buildings are tried, with the live load where it is worst as given. What does
not pass so is named as unverified, since the user's code may have other factors.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from graphostatik.assessment.check import Check, Finding, most_used
from graphostatik.assessment.formulas import edge_stress, stands
from graphostatik.assessment.joints import Joints
from graphostatik.assessment.problem import Demand
from graphostatik.assessment.situation import EARTH, SUPPORTS, Factors
from graphostatik.assessment.situations import Situations
from graphostatik.assessment.solution import Aim, worst
from graphostatik.geometry.plane import finite
from graphostatik.masonry.criteria import Way
from graphostatik.phrase import phrase

GAMMA_G, GAMMA_Q = 1.35, 1.5  # for strength (STR)
UNFAVOURABLE, FAVOURABLE = 1.1, 0.9  # on dead load, for overturning (EQU)


def design_stress(situations: Situations[Any]) -> Iterator[Finding]:
    """The edge stress under design loads, unless a check or the model's own factors have tried the strength so."""
    strength, cases = situations.problem.masonry.design, situations.cases
    is_asked_for = any(demand.aim in (Aim.EDGE_STRESS, Aim.STRESS_BLOCK) for demand in _ultimate(situations))
    has_factors = any(case.situation.factors.get("dead", 0) > 1 for case in situations.factored)
    if not strength or is_asked_for or has_factors or not _is_sound(situations):
        return
    as_given = {case: check for case in cases if (check := _stress(case.checked(Aim.EDGE_STRESS), strength))}
    if not as_given or most_used(as_given.values()).verdict == "fail":
        return
    checks = []
    for case in dict.fromkeys([max(as_given, key=lambda case: as_given[case].utilisation), worst(as_given)]):
        check = as_given[case]
        if set(case.situation.factors) == {"dead"} and GAMMA_G * check.utilisation <= 1:  # every force grows alike
            checks.append(Check(check.rule, GAMMA_G * check.utilisation * strength, strength, "MPa"))
        else:
            factored = situations.solved(situations.placing_of(case), situations.factors(GAMMA_G, GAMMA_Q))
            state = next(factored.states(Aim.EDGE_STRESS), ()) if factored.stands else ()
            checks.append(_stress(state, strength) or Check(check.rule, None, strength, "MPa"))
    yield _unless_it_passes(most_used(checks), "untried-design-loads")


def overturning(situations: Situations[Any]) -> Iterator[Finding]:
    """Whether the whole stands if the weight that holds it counts less, and what turns it counts more."""
    problem, demands = situations.problem, _ultimate(situations)
    if not (problem.may_overturn and (demands or problem.masonry.design) and _is_sound(situations)):
        return
    live = max((demand.live for demand in demands), default=GAMMA_Q)
    combinations: list[Factors] = [
        situations.factors(UNFAVOURABLE, live) | {SUPPORTS: FAVOURABLE, EARTH: FAVOURABLE},
        situations.factors(FAVOURABLE, live) | {SUPPORTS: FAVOURABLE, EARTH: UNFAVOURABLE},
    ]
    if not (problem.holds_back_earth or len(situations.factors()) > 1):  # the second would scale all loads alike
        combinations.pop()
    if demands:
        cases = [case for factors in combinations for case in situations.listed(factors, [Way.BAND])]
        yield stands(worst(cases), "overturning")
    else:
        placing = situations.placing_of(worst(situations.cases))
        weakest = worst(situations.solved(placing, factors) for factors in combinations)
        passing = Check("overturning", finite(weakest.factor), 1.0, at_least=True)
        yield _unless_it_passes(passing if weakest.stands else stands(weakest, "overturning"), "untried-overturning")


def _ultimate(situations: Situations[Any]) -> list[Demand]:
    return [demand for demand in situations.problem.demands if isinstance(demand, Demand) and demand.ultimate]


def _is_sound(situations: Situations[Any]) -> bool:
    """Whether it stands under the loads as given. Otherwise greater ones add nothing to the verdict."""
    return all(case.stands and not case.slides for case in situations.cases)


def _stress(state: Sequence[Joints], strength: float) -> Check | None:
    return most_used(edge_stress("design stress", joints, strength) for joints in state) if state else None


def _unless_it_passes(check: Check, why: str) -> Check:
    """A check that the model has not asked for. It is listed only if it does not pass, and then gives no verdict."""
    return replace(check, quiet=True, beyond=None if check.verdict == "pass" else phrase(why))
