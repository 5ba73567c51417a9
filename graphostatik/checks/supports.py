"""The checks on abutments, and the figures of any pier."""

from collections.abc import Iterator, Mapping
from typing import Any

from graphostatik.checks.check import Check, check
from graphostatik.geometry.ring import ZONES
from graphostatik.masonry.abutment import Abutted
from graphostatik.masonry.pier import PierLine
from graphostatik.masonry.sections import TOUCH

SOURCE = "Barkhausen 1895, art. 143"


def pier_data(line: PierLine) -> dict[str, Any]:
    base = line.course(-1)
    data = {"thickness": base.depth} | {
        key: getattr(base, key) for key in ("N", "Q", "e", "zone", "stress", "gap", "angle")
    }
    return data | {key: getattr(line, key) for key in ("max_eccentricity", "overturning", "sliding")}


def abutment_checks(walls: Mapping[str, Abutted], strength: float | None) -> Iterator[Check]:
    """Each takes the worse side."""
    table, lines = walls["left"].wall.table, [wall.line for wall in walls.values()]

    def at_most(name: str, values: list[float | None], limit: float, source: str) -> Check:
        value = None if None in values else max(value or 0.0 for value in values)
        return check(f"abutment {name}", value, limit, value is not None and value <= limit + TOUCH, source)

    yield at_most("stands", [line.max_eccentricity for line in lines], 0.5, f"{SOURCE}: |e|/d in every course")
    bases = [line.course(-1) for line in lines]
    shares = [None if base.eccentricity is None else abs(base.eccentricity) for base in bases]
    yield at_most("base", shares, ZONES[table.within] / 2, f"{SOURCE}: |e|/d of the base")
    yield at_most(
        "sliding", [float(line.angles.max()) for line in lines], table.friction_angle, f"{SOURCE}: in every course"
    )
    if strength:
        stresses = [line.course(i).stress for line in lines for i in range(len(line.depth))]
        yield at_most("stress", stresses, strength, "Linear stress without tension")
