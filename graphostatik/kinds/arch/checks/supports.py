"""The checks on abutments and piers, and the line under which an arch's abutments are checked."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, Literal

import numpy as np

from graphostatik.geometry.ring import ZONES
from graphostatik.kinds.arch.checks.ring import joint_checks
from graphostatik.kinds.arch.checks.stability import Stability
from graphostatik.kinds.arch.solving.abutment import AbutmentResult, Abutments
from graphostatik.kinds.arch.solving.pier import PierLine
from graphostatik.kinds.arch.solving.thrust_line import ThrustLine
from graphostatik.masonry.check import Check, most_used
from graphostatik.masonry.limits import Zone

Walls = Mapping[str, AbutmentResult]
Measure = Literal["eccentricity", "base", "angle", "stress"]
UNITS = {"angle": "°", "stress": "MPa"}


def pier_data(line: PierLine) -> dict[str, Any]:
    base = line.joint(-1)
    data = {"thickness": base.depth}
    data |= {key: getattr(base, key) for key in ("N", "Q", "e", "zone", "stress", "gap", "angle")}
    return data | {key: getattr(line, key) for key in ("max_eccentricity", "overturning", "sliding")}


def course_check(rule: str, lines: Iterable[PierLine], measure: Measure, limit: float | None = None) -> Check:
    """The worst course of any line; for "base", its eccentricity there. An angle's limit is its pier's own."""
    checks = []
    for line in lines:
        values = {"eccentricity": np.abs(line.share), "angle": line.angle, "stress": line.stress}.get(measure)
        course = line.joint(-1 if values is None else int(np.argmax(np.nan_to_num(values, nan=np.inf))))
        value = getattr(course, "eccentricity" if measure == "base" else measure)
        known = {"y": course.s, "N": course.N, "Q": abs(course.Q), "e": course.e and abs(course.e), "d": course.depth}
        known["b"] = line.pier.width
        checks.append(
            Check(rule, value and abs(value), limit or line.pier.friction_angle, UNITS.get(measure, ""), known)
        )
    return most_used(checks)


def abutment_checks(walls: Walls, sliding_too: Sequence[Walls] = ()) -> Iterator[Check]:
    """Each takes the worse side. Sliding is also checked on the walls under some further lines."""
    table, lines = walls["left"].wall.table, [wall.line for wall in walls.values()]
    further = [wall.line for others in sliding_too for wall in others.values()]
    yield course_check("abutment stands", lines, "eccentricity", 0.5)
    yield course_check("abutment base", lines, "base", ZONES[table.within] / 2)
    yield course_check("abutment sliding", lines + further, "angle")
    if strength := walls["left"].wall.loading.vault.model.masonry.strength:
        yield course_check("abutment stress", lines, "stress", strength)


def best_walls(abutments: Abutments, line: ThrustLine, case: Stability) -> Walls:
    """The walls under `line`, unless they fail a check there and the whole structure does better under another.

    The ring takes whichever thrust its supports can give it, so one line that they cannot carry proves nothing.
    """
    best = abutments.under(line)
    if not _failures(abutment_checks(best)):
        return best
    share = ZONES[abutments.table.within]
    bases = tuple(Zone(wall, share, (len(wall.loads) - 1,)) for wall in case.search.structure.members[1:])
    fewest = _faults(best)
    for other, state in case.alternatives(bases):
        for pull in (None, *state.forces.values()):
            walls = abutments.under(other, pull)
            if (found := _faults(walls)) < fewest:
                best, fewest = walls, found
        if not any(fewest):
            break
    return best


def walls_in_the_safest_state(abutments: Abutments, case: Stability) -> Walls:
    """Empty if there is no such state, or if the walls are no part of it."""
    if not (case.supported and case.state and isinstance(case.line, ThrustLine)):
        return {}
    return abutments.under(case.line, next(iter(case.state.forces.values()), None))


def _faults(walls: Walls) -> tuple[int, int, int]:
    """The failed checks on the walls and on the ring over them, gravest first: overturning, the rest, the base."""
    stands, base, *others = abutment_checks(walls)
    line = walls["left"].thrust_line
    ring = joint_checks(line.loading.vault.model.masonry, [line])
    return _failures([stands]), _failures([*others, *ring]), _failures([base])


def _failures(checks: Iterable[Check]) -> int:
    return sum(check.verdict == "fail" for check in checks)
