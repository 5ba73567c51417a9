"""The line under which an arch's abutments are checked."""

from collections.abc import Iterable

from graphostatik.assessment.check import Check, worst_of_each
from graphostatik.assessment.formulas import eccentricity, edge_stress, sliding
from graphostatik.assessment.joints import Joints
from graphostatik.assessment.rules.strength import in_the_bases, on_the_soil
from graphostatik.assessment.solution import Solution
from graphostatik.masonry.structure import Part
from graphostatik.parts.line.joints import joints_of
from graphostatik.parts.line.thrust_line import SupportedLine, ThrustLine
from graphostatik.parts.material import Masonry
from graphostatik.parts.wall.abutment import Abutments, Walls, either
from graphostatik.parts.wall.courses import Courses, courses_of

GRAVEST_FIRST = ("stands", "sliding", "stress", "soil", "base")


def courses_in(walls: Walls, case: Solution) -> list[Courses]:
    """The courses of both walls."""
    return [
        courses
        for side, wall in walls.items()
        for courses in courses_of(wall.line, case, Part("abutment", side, support=True), wall.thrust_line)
    ]


def line_in_the_wall(courses: Joints) -> Check:
    """Whether the line that loads a wall stays within it. The model may name one that does not."""
    return eccentricity("abutment stands", courses, 0.5)


def best_walls(abutments: Abutments, line: ThrustLine, case: Solution, others: Iterable[SupportedLine]) -> Walls:
    """The walls under `line`, unless they fail a check there and the whole structure does better under one of `others`.

    The ring takes whichever thrust its supports can give it, so one line that they cannot carry proves nothing.
    """
    best = abutments.under(line)
    checks = _of_the_walls(best, case)
    if not any(check.verdict == "fail" for check in checks):
        return best
    fewest = _failures(best, checks)
    for other in others:
        for pull in dict.fromkeys([None, other.pull]):
            walls = abutments.under(other, pull)
            if (found := _failures(walls, _of_the_walls(walls, case))) < fewest:
                best, fewest = walls, found
        if not any(fewest):
            break
    return best


def _of_the_walls(walls: Walls, case: Solution) -> list[Check]:
    """The checks that depend on the ring's line. Those above the springing do so only through fill that resists."""
    model = either(walls).thrust_line.loading.vault.model
    masonry = model.masonry
    return worst_of_each(
        check
        for courses in courses_in(walls, case)
        if courses.bases or model.fill_resists
        for check in (
            line_in_the_wall(courses),
            *in_the_bases(courses),
            *on_the_soil(courses),
            *_of_joints(courses, masonry),
        )
    )


def _of_joints(joints: Joints, masonry: Masonry) -> list[Check]:
    return [sliding("sliding", joints), *([edge_stress("stress", joints, masonry.known)] if masonry.known else [])]


def _failures(walls: Walls, of_the_walls: Iterable[Check]) -> tuple[float, ...]:
    """The number of failed checks on the walls and the ring over them, for each way of failing, the gravest first.

    Last comes the utilisation of the soil, if that fails.
    """
    line = either(walls).thrust_line
    checks = [*of_the_walls, *_of_joints(joints_of(line), line.loading.vault.model.masonry)]
    failed = [check.rule for check in checks if check.verdict == "fail"]
    soil = sum(check.utilisation for check in checks if check.rule.endswith("soil") and check.verdict == "fail")
    return *(sum(rule.endswith(way) for rule in failed) for way in GRAVEST_FIRST), soil
