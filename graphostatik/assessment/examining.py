"""A check on lines that are found anew in each situation, or on the state of the whole that does best."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import Any

from graphostatik.assessment.check import Check, most_used, worst_of_each
from graphostatik.assessment.joints import Joints
from graphostatik.assessment.problem import Absent, CheckedLine, Judge
from graphostatik.assessment.situation import Factors
from graphostatik.assessment.situations import Situations
from graphostatik.assessment.solution import Aim, Solution
from graphostatik.assessment.worsening import along_the_road, at_its_worst
from graphostatik.masonry.criteria import Way
from graphostatik.phrase import phrase


def on_lines(
    situations: Situations[Any],
    rule: str,
    judge: Judge,
    lines: Sequence[CheckedLine],
    factors: Factors,
    aim: Aim,
    ways: Sequence[Way],
) -> Check:
    """The worst of the lines in the worst of the situations. One that is excused counts only if all are.

    A line that fails only for want of a key gives no verdict.
    """
    checks, excused = [], []

    def check_in(line: CheckedLine, case: Solution) -> list[Check]:
        joints = line.joints(case, aim)
        if not isinstance(joints, Absent):
            return [replace(judge(part), rule=rule, line=line.name) for part in joints]
        check = replace(without_a_line(rule, joints), line=line.name)
        excused.extend([check] if joints.excused else [])
        return [check]

    def in_all_situations(line: CheckedLine) -> list[Check]:
        own = line.own_case(factors)
        found = [
            check
            for case in ([own] if own else _cases(situations, line, factors, ways))
            for check in check_in(line, case)
        ]
        if not own:
            if situations.problem.is_slow:
                found.append(along_the_road(most_used(found), situations, factors, partial(check_in, line)))
            found.append(at_its_worst(most_used(found), situations, factors, line.span, partial(check_in, line)))
        gravest = most_used(found)
        return [line.reviewed(check) if check is gravest else check for check in found]

    for line in lines:
        if line.touches_the_edge:
            excused.append(Check(rule, None, None, beyond=phrase("bounding-line", name=line.name), line=line.name))
            checks.append(excused[-1])
            continue
        found = in_all_situations(line)
        if most_used(found).verdict == "fail" and (hoped := line.at_best()):
            at_best = most_used(in_all_situations(hoped[0]))
            fails = at_best.verdict == "fail"
            found = [at_best.led_by(phrase("at-best")) if fails else replace(most_used(found), beyond=hoped[1])]
        checks += found
    judged = [check for check in checks if not any(check is one for one in excused)]
    return most_used(judged or checks)


def without_a_line(rule: str, absent: Absent, limit: float | None = None) -> Check:
    """The check on a line that is absent: it fails, or has no verdict."""
    if absent.fails:
        return Check(rule, None, limit, before=(absent.why,), origin=absent.origin)
    return Check(rule, None, limit, beyond=absent.why, origin=absent.origin)


def _cases(situations: Situations[Any], line: CheckedLine, factors: Factors, ways: Sequence[Way]) -> list[Solution]:
    """The worst situations of the masonry, and those that the line itself knows to be bad."""
    cases, live = situations.listed(factors, ways), situations.live_load(factors)
    if len(cases) == 1 or live.every_pattern(situations.problem.tried_in_full):
        return list(cases)
    patterns = line.patterns(situations.unloaded(factors), live)
    return list(dict.fromkeys([*cases, *(situations.solved(live.placing(pattern), factors) for pattern in patterns)]))


def least_of_each(
    sought: Sequence[Sequence[Joints]], others: Iterable[Sequence[Joints]], judge: Callable[[Joints], Iterable[Check]]
) -> list[Check]:
    """The check of each rule, where it is least among the `sought` states that pass all, or else in the best of any.

    If no state passes, a rule that passes in one of the sought counts as passed, as long as another takes the blame.
    """

    def checks_in(state: Sequence[Joints]) -> list[Check]:
        return worst_of_each(check for joints in state for check in judge(joints))

    def least(of_states: Sequence[Sequence[Check]]) -> list[Check]:
        return [min(alike, key=_gravity) for alike in zip(*of_states, strict=True)]

    of_the_sought = [checks_in(state) for state in sought]
    if passing := [checks for checks in of_the_sought if most_used(checks).verdict == "pass"]:
        return least(passing)
    best = checks_in(best_state(chain(sought, others), judge))
    if not sought or most_used(best).verdict == "pass":
        return best
    each = [one if one.verdict == "pass" else own for one, own in zip(least(of_the_sought), best, strict=True)]
    return each if most_used(each).verdict == most_used(best).verdict else best


def _gravity(check: Check) -> tuple[bool, float]:
    return check.verdict == "fail", round(check.utilisation, 6)


def best_state(states: Iterable[Sequence[Joints]], judge: Callable[[Joints], Iterable[Check]]) -> Sequence[Joints]:
    """The first state that passes all checks, or else the one that comes nearest."""
    best: Sequence[Joints] = ()
    least = (True, math.inf)
    for state in states:
        checks = [check for joints in state for check in judge(joints)]
        if all(check.verdict == "pass" for check in checks):
            return state
        gravity = _gravity(most_used(checks))
        if not best or gravity < least:
            best, least = state, gravity
    return best
