"""An arch's walls under the design loads of its [[check]] tables."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, partial

import numpy as np

from graphostatik.assessment.check import Check, most_used, worst_of_each
from graphostatik.assessment.solution import worst
from graphostatik.geometry.plane import finite
from graphostatik.masonry.structure import KN_PER_MN, Part
from graphostatik.parts.check import table as tables
from graphostatik.parts.material import Masonry
from graphostatik.parts.old.codes import LEAST_ECCENTRICITY, reduced_strength, strength_working
from graphostatik.parts.old.ring import stands
from graphostatik.parts.old.shear import shear_in
from graphostatik.parts.old.standing import ways_of_failing
from graphostatik.parts.old.worsening import at_its_worst
from graphostatik.parts.ring.loading import known_strength
from graphostatik.parts.vault.solution import VaultSolution
from graphostatik.parts.vault.wall_checks import course_check, course_values, under
from graphostatik.parts.vault.walled import Walled
from graphostatik.parts.wall.abutment import Abutments
from graphostatik.parts.wall.pier import PierLine
from graphostatik.phrase import Phrase, phrase


def design_wall_checks(walled: Walled, asked: Sequence[tables.Check], masonry: Masonry) -> list[Check]:
    """Ring and walls must stand together, and the walls' courses must meet each table's rule."""
    situations, ways = walled.situations, ways_of_failing(masonry)
    found: dict[str, dict[float, list[Check]]] = {}
    for table in (table for table in asked if table.type in tables.ULTIMATE):
        for dead in dict.fromkeys((1.0, table.gamma_G)):
            factors = situations.factors(dead, table.gamma_Q)
            cases = situations.listed(factors, ways, known_strength(masonry) or 1.0)
            checks = [replace(stands(worst(cases)), rule="design stands")]
            if worst(cases).stands:
                on_walls = cache(partial(_on_walls, table, masonry, walled.abutments))
                for check in worst_of_each(check for case in cases for check in on_walls(case)):
                    checks.append(at_its_worst(check, situations, factors, 0, partial(_of_rule, check.rule, on_walls)))
            for check in checks:
                found.setdefault(check.rule, {}).setdefault(dead, []).append(replace(check, dead=dead))
    return [most_used(checks) for of_one_rule in found.values() for checks in of_one_rule.values()]


def _on_walls(table: tables.Check, masonry: Masonry, abutments: Abutments, case: VaultSolution) -> list[Check]:
    """In a state in which nothing slides or crushes, if there is one."""
    if (line := case.proven) is None:
        return []
    checks = []
    for side, wall in abutments.under(line, line.pull).items():
        part = Part("abutment", side, support=True)
        checks.append(under(_in_the_courses(table, masonry, wall.line), case, line, part))
        if table.type == "en1996":
            shear = shear_in(masonry, "abutment en1996 shear", wall.line, wall.line.greatest, partial(_at, wall.line))
            checks.append(under(shear, case, line, part))
    return checks


def _of_rule(rule: str, checks_in: Callable[[VaultSolution], list[Check]], case: VaultSolution) -> list[Check]:
    return [check for check in checks_in(case) if check.rule == rule]


def _in_the_courses(table: tables.Check, masonry: Masonry, line: PierLine) -> Check:
    if table.type == "sliding":
        return course_check("abutment design sliding", line, "angle")
    if table.type == "edge-stress":
        check = course_check("abutment edge stress", line, "stress", masonry.design)
    else:
        check = _resistance(masonry, line, by_the_standard=table.type == "en1996")
    return replace(check, before=(*strength_working(masonry), *check.before, phrase("lower-bound")))


def _resistance(masonry: Masonry, line: PierLine, *, by_the_standard: bool) -> Check:
    """A stress block about the line. EN 1996-1-1 adds a least eccentricity, and weakens a small section."""
    area, share = line.depth * line.pier.width, np.abs(line.share)
    strength = np.full_like(area, masonry.design or 0)
    if by_the_standard:
        share, strength = np.maximum(share, LEAST_ECCENTRICITY), reduced_strength(masonry, area)
    resistance = np.fmax(1 - 2 * share, 0) * area * KN_PER_MN * strength
    course = line.greatest(line.forces[0] / np.where(resistance > 0, resistance, np.nan))
    values = course_values(line, course) | {"e": finite(share[course] * line.depth[course])}
    values["fd"] = float(strength[course])
    before: tuple[Phrase, ...] = ()
    if strength[course] != masonry.design:
        before = (Phrase("small-section", values | {"A": float(area[course]), "whole": masonry.design}),)
    rule = "abutment en1996" if by_the_standard else "abutment stress block"
    return Check(rule, float(line.forces[0, course]), float(resistance[course]), "kN", values, before)


def _at(line: PierLine, course: int) -> Phrase:
    return Phrase("at-course", course_values(line, course))
