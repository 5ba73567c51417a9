"""The checks on abutments and piers, and the line under which an arch's abutments are checked."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any, Literal

import numpy as np

from graphostatik.assessment.check import Check, stress_in_words, worst_of_each
from graphostatik.assessment.part_names import named
from graphostatik.assessment.solution import MemberSolution
from graphostatik.geometry.ring import ZONES
from graphostatik.masonry.structure import Part
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.material import Masonry
from graphostatik.parts.old.joints import joint_checks, strength_check
from graphostatik.parts.old.ring import found_in
from graphostatik.parts.ring.loading import known_strength
from graphostatik.parts.vault.solution import SupportedLine, VaultSolution
from graphostatik.parts.wall.abutment import AbutmentResult, Abutments, either
from graphostatik.parts.wall.pier import PierLine, parapet_line
from graphostatik.phrase import Phrase, phrase

Walls = Mapping[str, AbutmentResult]
Measure = Literal["eccentricity", "base", "angle", "stress"]
GRAVEST_FIRST = ("stands", "sliding", "stress", "soil", "base")
UNITS = {"angle": "°", "stress": "MPa"}


def pier_data(line: PierLine) -> dict[str, Any]:
    base = line.joint(-1)
    data = {"thickness": base.depth}
    data |= {key: getattr(base, key) for key in ("N", "Q", "e", "zone", "stress", "gap", "angle")}
    return data | {key: getattr(line, key) for key in ("max_eccentricity", "overturning", "sliding")}


def course_values(line: PierLine, place: int) -> dict[str, float | None]:
    """The values with which a working describes a course."""
    course = line.joint(place)
    values = {"y": course.s, "N": course.N, "Q": abs(course.Q), "e": course.e and abs(course.e), "d": course.depth}
    return values | {"b": line.pier.width}


def course_check(rule: str, line: PierLine, measure: Measure, limit: float | None = None) -> Check:
    """The worst course; for "base", the eccentricity there. An angle's limit is the pier's own."""
    values = {"eccentricity": np.abs(line.share), "angle": line.angle, "stress": line.stress}.get(measure)
    place = -1 if values is None else line.greatest(values)
    course, known = line.joint(place), course_values(line, place)
    value = getattr(course, "eccentricity" if measure == "base" else measure)
    before: tuple[Phrase, ...] = ()
    if measure == "stress":
        before = (stress_in_words(known, course.stress, gapes=course.gap > 0),)
    unit = UNITS.get(measure, "")
    return Check(rule, value and abs(value), limit or line.pier.friction_angle, unit, known, before)


def pier_checks(name: str, line: PierLine, masonry: Masonry) -> Iterator[Check]:
    """Sliding, and the stress if any strength is known. `name` is "abutment" or "pier"."""
    yield course_check(f"{name} sliding", line, "angle")
    if strength := known_strength(masonry):
        yield strength_check(course_check(f"{name} stress", line, "stress", strength), masonry)


def abutment_checks(walls: Walls, case: VaultSolution | None = None) -> list[Check]:
    """Each takes the worse side. With their `case`, they say under which line and loads they are made."""
    checks = []
    for side, wall in walls.items():
        table, line = wall.wall.table, wall.thrust_line
        base = course_check("abutment base", wall.line, "base", ZONES[table.within] / 2)
        if isinstance(line, SupportedLine) and base.verdict == "pass":
            base = replace(base, before=(phrase("kept-in-its-zone"),))
        found = [
            course_check("abutment stands", wall.line, "eccentricity", 0.5),
            base,
            *pier_checks("abutment", wall.line, line.loading.vault.model.masonry),
        ]
        if table.bearing:
            found.append(
                Check("abutment soil", wall.soil_pressure, table.bearing, "kN/m²", course_values(wall.line, -1))
            )
        if above := parapet_line(wall.line.pier):
            masonry = line.loading.vault.model.masonry
            found += [
                course_check("abutment stands", above, "eccentricity", 0.5),
                *pier_checks("abutment", above, masonry),
            ]
        part = Part("abutment", side, support=True)
        checks += [under(check, case, line, part) if case else check for check in found]
    return worst_of_each(checks)


def wall_checks(walls: Mapping[VaultSolution, Walls]) -> list[Check]:
    """Each in the worst of the cases."""
    return worst_of_each(check for case, both in walls.items() for check in abutment_checks(both, case))


def tie_check(pulls: Iterable[tuple[VaultSolution, ThrustLine, float]]) -> Check:
    """The greatest of these forces of the tie, each with its case and line. The model gives no resistance."""
    case, line, pull = max(pulls, key=lambda found: round(found[2], 6))
    check = Check("abutment tie", pull, None, "kN", beyond=phrase("tie-without-resistance"), optional=True)
    return under(check, case, line, Part("tie", support=True))


def under(check: Check, case: MemberSolution, line: ThrustLine, part: Part) -> Check:
    """A check on one of several parts, led in by the part, the line and the loads."""
    lead = phrase("under-line", part=named([part]), name=line.name, H=line.H, loads=case.situation.description)
    return found_in(replace(check, before=(lead, *check.before)), case, line, part)


def best_walls(abutments: Abutments, line: ThrustLine, case: VaultSolution) -> Walls:
    """The walls under `line`, unless they fail a check there and the whole structure does better under another.

    The ring takes whichever thrust its supports can give it, so one line that they cannot carry proves nothing.
    """
    best = abutments.under(line)
    if not _failures(abutment_checks(best)):
        return best
    fewest = _faults(best)
    for other in case.alternatives(case.bases):
        for pull in dict.fromkeys([None, other.pull]):
            walls = abutments.under(other, pull)
            if (found := _faults(walls)) < fewest:
                best, fewest = walls, found
        if not any(fewest):
            break
    return best


def _faults(walls: Walls) -> tuple[int, ...]:
    """The failed checks on the walls and the ring over them, gravest first."""
    line = either(walls).thrust_line
    checks = [*abutment_checks(walls), *joint_checks(line.loading.vault.model.masonry, line)]
    return tuple(_failures(check for check in checks if check.rule.endswith(way)) for way in GRAVEST_FIRST)


def _failures(checks: Iterable[Check]) -> int:
    return sum(check.verdict == "fail" for check in checks)
