"""The checks that every arch gets, each in the worst of its situations."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from graphostatik.assessment.check import Check, worst_of_each
from graphostatik.assessment.solution import MemberSolution, worst
from graphostatik.masonry import criteria
from graphostatik.masonry.criteria import Criterion
from graphostatik.masonry.structure import Part
from graphostatik.parts.line.finder import AnyLine
from graphostatik.parts.line.table import Line
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.material import Masonry
from graphostatik.parts.old.examiner import Examiner, cracked_lines
from graphostatik.parts.old.joints import joint_checks, strength_check
from graphostatik.parts.old.ring import edge_stress, found_in, stands
from graphostatik.parts.old.worsening import at_its_worst
from graphostatik.parts.ring.buckling_check import buckling_check, how_it_is_held
from graphostatik.parts.ring.chain import ends_of
from graphostatik.parts.ring.loading import RING, Loading, known_strength
from graphostatik.parts.vault.problem import ArchSituations
from graphostatik.parts.vault.solution import VaultSolution
from graphostatik.parts.vault.wall_checks import Walls
from graphostatik.parts.wall.abutment import either
from graphostatik.phrase import Phrase, phrase


def ways_of_failing(masonry: Masonry) -> list[Criterion]:
    return [criteria.band, criteria.friction, *([criteria.stress] if known_strength(masonry) else [])]


def untried(masonry: Masonry) -> list[Phrase]:
    if masonry.design:
        return []
    return [phrase("untried-design-strength" if masonry.characteristic else "untried-crushing")]


def cases_as_given(situations: ArchSituations, requests: Sequence[Line], *, on_walls: bool) -> list[VaultSolution]:
    """The worst situations under the loads as given, and those of the lines that ask for such loads."""
    masonry = situations.finder.vault.model.masonry
    ways = [*ways_of_failing(masonry), criteria.base] if on_walls else ways_of_failing(masonry)
    if (
        on_walls
        and (table := situations.finder.vault.model.abutment)
        and any(side.bearing for side in table.sides.values())
    ):
        ways.append(criteria.soil)
    found = situations.listed(situations.factors(), ways, known_strength(masonry) or 1.0)
    asked = [case for case in map(situations.of_line, requests) if as_given(case)]
    return list(dict.fromkeys([*found, *asked]))


def as_given(case: VaultSolution) -> bool:
    """Whether the dead load and each case that is present stand at 1."""
    factors = case.loading.factors
    return factors.get("dead") == 1 and all(factors.get(name, 0) in (0, 1) for name in case.loading.vault.model.cases)


def unaided(check: Check, loading: Loading) -> Check:
    """A check by stiffness, which says that it does not count on the fill's resistance, if there is any."""
    return (
        replace(check, before=(phrase("without-resistance"), *check.before))
        if loading.vault.model.fill_resists
        else check
    )


def buckling_in(case: MemberSolution, loading: Loading, line: AnyLine, part: Part = RING) -> Iterator[Check]:
    """The check of one ring, if it needs one."""
    if check := buckling_check(loading.unresisted):
        yield found_in(unaided(check, loading), case, line, part)


def _buckling(case: VaultSolution) -> list[Check]:
    return list(buckling_in(case, case.loading, case.line))


def standing_checks(
    examiner: Examiner,
    cases: Sequence[VaultSolution],
    factored: Mapping[str, VaultSolution],
    walls: Mapping[VaultSolution, Walls],
) -> Iterator[Check]:
    """`factored` are the loadings of the lines that ask for other factors, by the line's name.

    Where there are `walls`, the ring is checked on the line that loads them, if that was chosen for their sake.
    """
    situations = examiner.situations
    masonry, every = situations.finder.vault.model.masonry, [*cases, *factored.values()]
    yield stands(worst(cases))
    if factored:
        name = min(factored, key=lambda name: round(factored[name].factor, 6))
        yield replace(stands(factored[name]), line=name)
    found = []
    for case in every:
        line = case.checked(either(walls[case]).thrust_line if case in walls else None)
        if isinstance(line, ThrustLine):
            found += [found_in(check, case, line) for check in joint_checks(masonry, line)]
    yield from worst_of_each(found)
    for check in worst_of_each(check for case in cases for check in _buckling(case)):
        yield at_its_worst(check, situations, situations.factors(), 0, _buckling)
    if (strength := known_strength(masonry)) and masonry.E and worst(cases).stands:
        check = examiner.worst(
            "elastic stress",
            lambda rule, line: edge_stress(rule, line, strength),
            cracked_lines(examiner.lines),
            situations.factors(),
            [criteria.band, criteria.stress],
        )
        held = how_it_is_held(ends_of(check.origin.line.request)) if check.origin else []
        check = replace(check, before=(*held, *check.before))
        yield unaided(strength_check(check, masonry), cases[0].loading)
