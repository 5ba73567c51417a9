"""The checks that a model asks for, each in the worst situations of its own combination of loads."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial
from typing import Any

from graphostatik.assessment.check import Check, Finding, most_used, worst_of_each
from graphostatik.assessment.examining import least_of_each, on_lines
from graphostatik.assessment.formulas import sliding, stands
from graphostatik.assessment.joints import Joints
from graphostatik.assessment.problem import Demand
from graphostatik.assessment.situations import Situations
from graphostatik.assessment.solution import Aim, Solution, worst
from graphostatik.assessment.worsening import at_its_worst, with_the_train_beside, worst_under
from graphostatik.masonry.criteria import Way


def code_checks(situations: Situations[Any]) -> Iterator[Finding]:
    """Those on lines come first, and then those on the state of the whole."""
    on_the_lines, in_states = list[Check](), dict[str, list[Check]]()
    for demand in situations.problem.demands:
        if isinstance(demand, Check):
            on_the_lines.append(demand)
            continue
        dead = demand.dead if demand.ultimate else None
        on_the_lines += [replace(check, dead=dead) for check in _on_the_lines(situations, demand)]
        for check in (replace(check, dead=dead) for check in _in_the_states(situations, demand)):
            in_states.setdefault(check.name, []).append(check)
    for checks in (on_the_lines, [most_used(alike) for alike in in_states.values()]):
        rules = [check.rule for check in checks]
        yield from sorted(checks, key=lambda check: rules.index(check.rule))


def _ways(situations: Situations[Any], demand: Demand) -> list[Way]:
    """The ways of failing whose worst situations may be the worst for a demand."""
    ways = [Way.BAND]
    if demand.aim is Aim.ECCENTRICITY and Way.BASE in situations.problem.ways:
        ways.append(Way.BASE)
    if demand.aim in (Aim.EDGE_STRESS, Aim.STRESS_BLOCK):
        ways.append(Way.STRESS)
    if demand.aim is Aim.FRICTION or any(capacity.shear for capacity in demand.capacities):
        ways.append(Way.FRICTION)
    return ways


def _on_the_lines(situations: Situations[Any], demand: Demand) -> Iterator[Check]:
    factors, ways = situations.factors(demand.dead, demand.live), _ways(situations, demand)
    for rule, lines in demand.lines.items():
        if lines:
            yield on_lines(situations, rule, demand.judges[rule], lines, factors, demand.aim, ways)


def _in_the_states(situations: Situations[Any], demand: Demand) -> Iterator[Check]:
    """Under design loads, all parts must also stand together and must not slide."""
    problem, factors = situations.problem, situations.factors(demand.dead, demand.live)
    supports_alone = any(line.stands_in for lines in demand.lines.values() for line in lines)
    if supports_alone and not demand.ultimate:
        return
    cases = situations.listed(factors, situations.ways if demand.ultimate else _ways(situations, demand))
    if worst(cases).stands:
        cases = [*cases, *worst_under(situations, factors, demand.capacities)]
    if demand.ultimate:
        yield stands(worst(cases), "design stands")
    if not worst(cases).stands:
        return
    for case in (case for case in cases if demand.ultimate and case.slides):
        checks = [sliding("design sliding", joints) for joints in case.checked(Aim.FRICTION)]
        checks += [check for part in problem.components for check in part.without_dilatancy(case)]
        yield from (check for check in checks if check.verdict == "fail")
    checks_in = cache(partial(_in_the_best_state, demand, supports_alone=supports_alone))
    for check in worst_of_each(check for case in cases for check in checks_in(case)):
        assert check.origin
        span = problem.span_of(check.origin.part)
        own = partial(_of_one_rule, check.rule, checks_in)
        if problem.is_slow:
            yield with_the_train_beside(check, situations, factors, own)
        else:
            yield at_its_worst(check, situations, factors, span, own)


def _in_the_best_state(demand: Demand, case: Solution, *, supports_alone: bool) -> list[Check]:
    @cache
    def checks_of(joints: Joints) -> list[Check]:
        return [judge(joints) for judge in demand.judges.values() if joints.part.support or not supports_alone]

    least_used = list(case.least_used(demand.aim, demand.capacities))
    return least_of_each(least_used, case.states(demand.aim, demand.capacities), checks_of)


def _of_one_rule(rule: str, checks_in: Callable[[Solution], list[Check]], case: Solution) -> list[Check]:
    return [check for check in checks_in(case) if check.rule == rule]
