"""The checks on abutments and piers, and the figures of any pier."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from graphostatik.geometry.ring import ZONES
from graphostatik.kinds.arch.solving.abutment import AbutmentResult
from graphostatik.kinds.arch.solving.pier import PierLine
from graphostatik.masonry.check import Check
from graphostatik.masonry.joints import edge_stress


def pier_data(line: PierLine) -> dict[str, Any]:
    base = line.course(-1)
    data = {"thickness": base.depth} | {
        key: getattr(base, key) for key in ("N", "Q", "e", "zone", "stress", "gap", "angle")
    }
    return data | {key: getattr(line, key) for key in ("max_eccentricity", "overturning", "sliding")}


def course_check(rule: str, lines: Iterable[PierLine], what: str, limit: float | None = None) -> Check:
    """The worst "eccentricity", "base", "angle" or "stress" of any line. An angle's limit is its pier's own."""
    checks = []
    for line in lines:
        stresses = edge_stress(line.forces[0], line.share * line.depth, line.depth, line.pier.width)
        values = {"eccentricity": np.abs(line.share), "angle": line.angles, "stress": stresses}.get(what)
        course = line.course(-1 if values is None else int(np.argmax(np.nan_to_num(values, nan=np.inf))))
        value = getattr(course, "eccentricity" if what == "base" else what)
        known = {"y": course.s, "N": course.N, "Q": abs(course.Q), "e": course.e and abs(course.e), "d": course.depth}
        unit = {"angle": "°", "stress": "MPa"}.get(what, "")
        checks.append(
            Check(rule, value and abs(value), limit or line.pier.friction_angle, unit, known | {"b": line.pier.width})
        )
    return max(checks, key=lambda check: round(check.utilisation, 6))


def abutment_checks(walls: Mapping[str, AbutmentResult], strength: float | None) -> Iterator[Check]:
    """Each takes the worse side."""
    table, lines = walls["left"].wall.table, [wall.line for wall in walls.values()]
    yield course_check("abutment stands", lines, "eccentricity", 0.5)
    yield course_check("abutment base", lines, "base", ZONES[table.within] / 2)
    yield course_check("abutment sliding", lines, "angle")
    if strength:
        yield course_check("abutment stress", lines, "stress", strength)
