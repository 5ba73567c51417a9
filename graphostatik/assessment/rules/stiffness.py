"""The rules that need the masonry's stiffness: buckling, and the stress on the cracked elastic line."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from graphostatik.assessment.check import Check, Finding, Unverified, worst_of_each
from graphostatik.assessment.examining import on_lines
from graphostatik.assessment.formulas import edge_stress
from graphostatik.assessment.problem import Component, Problem
from graphostatik.assessment.situations import Situations
from graphostatik.assessment.solution import Aim, Solution, worst
from graphostatik.assessment.worsening import at_its_worst
from graphostatik.masonry.criteria import Way


def buckling(situations: Situations[Any]) -> Iterator[Finding]:
    """Each component under the loads as given. The load is then moved to where it is worst for the weakest."""
    found = [
        (part, one)
        for case in situations.cases
        for part in situations.problem.components
        for one in part.buckling(case)
    ]
    yield from (one for _, one in found if isinstance(one, Unverified))
    yield from _taken_as_rigid(situations.problem)
    for check in worst_of_each(one for _, one in found if isinstance(one, Check)):
        weakest = next(part for part, one in found if one is check)
        yield at_its_worst(check, situations, situations.factors(), weakest.span, partial(_checks, weakest))


def elastic_stress(situations: Situations[Any]) -> Iterator[Finding]:
    """The line of least stress is only a lower bound. With a modulus, the line that the masonry takes is known."""
    yield from _taken_as_rigid(situations.problem)
    masonry = situations.problem.masonry
    of_each = [part.elastic_lines() for part in situations.problem.components if masonry.E]
    lines = [line for own in of_each if not isinstance(own, Unverified) for line in own]
    if lines and masonry.known and worst(situations.cases).stands:
        rule, ways = "elastic stress", [Way.BAND, Way.STRESS]
        judge = partial(edge_stress, rule, limit=masonry.known)
        check = on_lines(situations, rule, judge, lines, situations.factors(), Aim.EDGE_STRESS, ways)
        yield masonry.with_its_working(check)


def _taken_as_rigid(problem: Problem[Any]) -> list[Unverified]:
    """Why the components that cannot use a given modulus are not tried."""
    of_each = [part.elastic_lines() for part in problem.components if problem.masonry.E]
    return [own for own in of_each if isinstance(own, Unverified)]


def _checks(part: Component, case: Solution) -> list[Check]:
    return [one for one in part.buckling(case) if isinstance(one, Check)]
