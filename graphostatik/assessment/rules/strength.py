"""The rules of rigid masonry: it stands, does not slide and does not crush, and neither do its ties and its soil."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from graphostatik.assessment.check import Check, Finding, Unverified, worst_of_each
from graphostatik.assessment.examining import best_state
from graphostatik.assessment.formulas import as_lower_bound, edge_stress, sliding, stands
from graphostatik.assessment.joints import Joints
from graphostatik.assessment.problem import Demand, Strengths
from graphostatik.assessment.situations import Situations
from graphostatik.assessment.solution import Aim, Pull, Solution, worst
from graphostatik.geometry.plane import finite
from graphostatik.masonry.criteria import Way
from graphostatik.masonry.structure import KN_PER_MN
from graphostatik.phrase import phrase


def stability(situations: Situations[Any]) -> Iterator[Finding]:
    yield stands(worst(situations.cases))
    if situations.factored:
        weakest = worst(situations.factored)
        yield replace(stands(weakest), line=situations.factored[weakest])


def friction(situations: Situations[Any]) -> Iterable[Finding]:
    return _in_every_loading(situations, lambda case: (sliding("sliding", one) for one in case.checked(Aim.FRICTION)))


def dilatancy(situations: Situations[Any]) -> Iterable[Finding]:
    """A search lets a sliding joint open by the angle of friction. What stands only so may fall."""
    components = situations.problem.components
    return _in_every_loading(situations, lambda case: (c for part in components for c in part.without_dilatancy(case)))


def crushing(situations: Situations[Any]) -> Iterator[Finding]:
    masonry = situations.problem.masonry
    if masonry.known:
        yield from _in_every_loading(
            situations, lambda case: map(partial(stress, masonry), case.checked(Aim.EDGE_STRESS))
        )
    if not masonry.design:
        yield Unverified(phrase("untried-design-strength" if masonry.known else "untried-crushing"))


def stress(masonry: Strengths, joints: Joints) -> Check:
    """The edge stress against whichever strength is known."""
    return masonry.with_its_working(as_lower_bound(edge_stress("stress", joints, masonry.known), joints))


def base_zone(situations: Situations[Any]) -> Iterable[Finding]:
    return worst_of_each(check for joints in _on_the_ground(situations, Way.BASE) for check in in_the_bases(joints))


def soil(situations: Situations[Any]) -> Iterable[Finding]:
    return worst_of_each(check for joints in _on_the_ground(situations, Way.SOIL) for check in on_the_soil(joints))


def in_the_bases(joints: Joints) -> Iterator[Check]:
    """|e| / d in each base that must keep to a zone."""
    for joint, share, _ in joints.bases:
        if share:
            yield joints.check("base", joint, finite(joints.shares[joint]), share / 2)


def on_the_soil(joints: Joints) -> Iterator[Check]:
    """The pressure at the edge of each base whose soil has a bearing."""
    for joint, _, bearing in joints.bases:
        if bearing:
            yield joints.check("soil", joint, finite(KN_PER_MN * joints.forces.stress[joint]), bearing, "kN/m²")


def ties(situations: Situations[Any]) -> Iterator[Finding]:
    """The tie that is used most, under all loadings and design loads. One without a strength comes before any."""
    cases = [*situations.cases, *situations.factored]
    if not any(any(case.pulls()) for case in cases):
        return
    for demand in situations.problem.demands:
        if isinstance(demand, Demand) and demand.ultimate:
            cases += situations.listed(situations.factors(demand.dead, demand.live), [Way.BAND])
    pulls = sorted(
        (pull for case in dict.fromkeys(cases) for pull in case.pulls()), key=lambda pull: -round(pull.force, 6)
    )
    yield from worst_of_each(map(_tie_check, pulls))


def train(situations: Situations[Any]) -> Iterator[Finding]:
    """The least collapse factor of a train, which is infinite if no mechanism exists."""
    if crossing := situations.problem.crossing:
        beyond = phrase("coulomb-not-found") if crossing.is_open and crossing.factor >= 1 else None
        values = {"x": crossing.position}
        yield Check("moving load", finite(crossing.factor), 1.0, values=values, beyond=beyond, at_least=True)


def _tie_check(pull: Pull) -> Check:
    why = None if pull.strength else phrase("tie-without-strength")
    return Check(pull.rule, pull.force, pull.strength, "kN", pull.values, pull.before, why, origin=pull.origin)


def _on_the_ground(situations: Situations[Any], way: Way) -> Iterator[Joints]:
    """The joints of each situation, in the state that does best for all bases."""
    if way in situations.problem.ways:
        for case in (*situations.cases, *filter(situations.problem.checks_the_bases, situations.factored)):
            yield from best_state(case.states_of_the_bases(), _of_the_bases)


def _of_the_bases(joints: Joints) -> list[Check]:
    return [*in_the_bases(joints), *on_the_soil(joints)]


def _in_every_loading(situations: Situations[Any], checks_in: Callable[[Solution], Iterable[Check]]) -> list[Check]:
    """The worst of each check under the loads as given and under the model's own factors."""
    as_given = [check for case in situations.cases for check in checks_in(case)]
    factored = [(name, check) for case, name in situations.factored.items() for check in checks_in(case)]
    if situations.problem.lists_each_loading:
        return worst_of_each(as_given) + worst_of_each(replace(check, line=name) for name, check in factored)
    return worst_of_each([*as_given, *(check for _, check in factored)])
