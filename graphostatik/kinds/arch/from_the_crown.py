"""A thrust line by Barkhausen's construction (art. 143), on an auxiliary funicular that several lines may share."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from graphostatik.errors import DegenerateError
from graphostatik.parts.line.lamellae import Division
from graphostatik.parts.line.line_construction import algebraic_start, pierce_joints, three_points
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.statics.crown_thrust import (
    Auxiliary,
    CrownThrust,
    with_given_pole,
    with_level_thrust,
    with_three_points,
)
from graphostatik.statics.elements import Point

DROP_DIGITS = 7  # points whose heights agree in so many decimals of the ring's size are level


@dataclass(frozen=True, eq=False)
class FromTheCrown(CrownThrust):
    """A line constructed from its crown thrust, with the normal force at its left springing.

    `normal_foot` is the foot of the perpendicular from the pole on a parallel to the left springing's joint. The
    perpendicular is the normal force there.
    """

    normal_foot: Point


def from_the_crown(line: ThrustLine, division: Division, drawn: Auxiliary) -> FromTheCrown | None:
    """A line's construction on the whole ring, or from the crown to the left if all is symmetric.

    Where no construction exists, the algebra's pole stands in. None if even its strings cannot be drawn.
    """
    found = None
    if line.request.type != "given":
        with suppress(DegenerateError):
            found = _constructed(line, division, drawn)
    try:
        found = found or with_given_pole(drawn, *algebraic_start(line.sections, division))
    except DegenerateError:
        return None
    funicular = pierce_joints(found.funicular, division)
    record, ring = funicular.record, line.sections.ring
    record.step("normal-force")
    inner, outer = record.point(ring.inner[0], role="intrados"), record.point(ring.outer[0], role="extrados")
    corner = funicular.polygon.points[division.joints.index(0)]
    shear = record.parallel(record.join(inner, outer, role="joint"), corner, role="shear force")
    foot = record.meet(shear, record.perpendicular(shear, funicular.pole_point, role="normal force"), role="point")
    return FromTheCrown(funicular, found.carried, foot)


def _constructed(line: ThrustLine, division: Division, drawn: Auxiliary) -> CrownThrust:
    if division.left_to_right:
        return with_three_points(drawn, *three_points(line.sections, line.hinge_joints, division))
    points = line.sections.points[list(division.joints)]
    drops = (np.abs(points[:, 1] - points[drawn.crown, 1]) / line.sections.ring.size).round(DROP_DIGITS)
    lower = [number for number in drawn.partials if drops[number] > 0]
    if not lower:
        raise DegenerateError("the line has no point below its crown thrust")
    hinges = [number for number in lower if division.joints[number] in line.hinge_joints]
    string = max(hinges or lower, key=lambda number: drops[number])
    return with_level_thrust(drawn, points[drawn.crown], points[string], string)
