"""A thrust line at the drawing board, and its closing error. The search only says through which points it passes."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

import numpy as np

from graphostatik.errors import DegenerateError
from graphostatik.geometry.plane import Array, cross, dot, floats, norm, running
from graphostatik.masonry.mechanism import RigidBody
from graphostatik.parts.line.lamellae import Division
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.ring.sections import Sections
from graphostatik.parts.ring.vault import build_vault
from graphostatik.parts.ring.weighing import weigh, weigh_displaced
from graphostatik.statics.elements import Point
from graphostatik.statics.funicular import DrawnFunicular, funicular
from graphostatik.statics.three_points import Strings, ThreePoints, through_three_points

UNPRESSED = 2e-10  # a normal force below this share of the greatest ray presses no joint
TRIAL_DROP = 0.12  # from the ring down to the trial funiculars, as a share of its size
SPARE_POINTS, MOST_POINTS = 8, 16  # about so many are tried where hinges are lacking, and at most
AREA_DIGITS = 7  # triangles that agree in so many decimals of the ring's size squared are equal


class Passing(NamedTuple):
    """Three points of a line, and the numbers of the drawn joints on which they lie."""

    points: Array
    strings: Strings


class AlgebraicStart(NamedTuple):
    """A line's pole and a `point` of one `string`, as the algebra has them."""

    pole: Array
    point: Array
    string: int


def three_points(sections: Sections, hinges: Sequence[int], division: Division) -> Passing:
    """The points that span the greatest triangle, on the joints nearest to the `hinges` if there are three.

    Raises DegenerateError if fewer than three drawn joints are pressed.
    """
    points = sections.points[list(division.joints)]
    pressed = np.flatnonzero(np.isfinite(points[:, 0])).tolist()
    chosen = sorted({division.nearest(joint) for joint in hinges}.intersection(pressed))
    if len(chosen) < 3:
        chosen = sorted({*chosen, *pressed[:: max(1, len(pressed) // SPARE_POINTS)], *pressed[-1:]})
    if len(chosen) < 3:
        raise DegenerateError("the line presses fewer than three joints")
    triples = list(combinations(chosen[:: 1 + len(chosen) // MOST_POINTS], 3))
    first, middle, last = points[np.transpose(triples)]
    areas = np.abs(cross(middle - first, last - first)) / sections.ring.size**2
    strings = triples[int(np.argmax(areas.round(AREA_DIGITS)))]
    return Passing(points[list(strings)], strings)


def construct(sections: Sections, hinges: Sequence[int], division: Division) -> ThreePoints | None:
    """The line on these lamellae, through three of its points. None if that needs parallels to meet, as at H = 0."""
    ring = sections.ring
    below = float(ring.outline[:, 1].min()) - TRIAL_DROP * ring.size
    try:
        points, strings = three_points(sections, hinges, division)
        found = through_three_points(division.polygon, points, strings, below)
    except DegenerateError:
        return None
    return replace(found, funicular=pierce_joints(found.funicular, division))


def pierce_joints(drawn: DrawnFunicular, division: Division) -> DrawnFunicular:
    """Draw the joints on the funicular's record, and meet each string with its joint if it presses on it."""
    record, ring, rows = drawn.record, division.loading.vault.ring, list(division.joints)
    record.step("thrust-line")
    forward = ring.forward[rows] if division.left_to_right else -ring.forward[rows]
    rays = floats([ray.vector for ray in drawn.ray_lines])
    pressed = dot(rays, forward) > UNPRESSED * np.abs(rays).max()
    piercings: list[Point | None] = []
    for string, inner, outer, is_pressed in zip(
        drawn.string_lines, ring.inner[rows].tolist(), ring.outer[rows].tolist(), pressed, strict=True
    ):
        joint = record.join(record.point(inner, role="intrados"), record.point(outer, role="extrados"), role="joint")
        piercings.append(record.meet(joint, string, role="piercing") if is_pressed else None)
    return replace(drawn, piercings=tuple(piercings))


def algebraic_pole(sections: Sections, division: Division) -> Array:
    """The pole for a line that has no construction, beside a force polygon that starts at the origin."""
    first_ray = sections.resultant[division.joints[0]]
    return floats(-first_ray if division.left_to_right else first_ray)


def algebraic_start(sections: Sections, division: Division) -> AlgebraicStart:
    """Raises DegenerateError if no drawn joint is pressed."""
    points = sections.balanced.points[list(division.joints)]
    pressed = np.flatnonzero(np.isfinite(points[:, 0]))
    if not len(pressed):
        raise DegenerateError("the line presses no joint")
    return AlgebraicStart(algebraic_pole(sections, division), points[pressed[0]], int(pressed[0]))


def funicular_of_algebraic_pole(sections: Sections, division: Division) -> DrawnFunicular | None:
    """The fallback for a line that has no construction. None if even its strings cannot be drawn."""
    try:
        pole, point, string = algebraic_start(sections, division)
        return pierce_joints(funicular(division.polygon, pole, point, string), division)
    except DegenerateError:
        return None


def closing_error(
    funicular: DrawnFunicular,
    loading: Loading,
    joints: Sequence[int],
    hinges: Mapping[int, Array],
    displaced: Sequence[RigidBody] = (),
) -> float:
    """The worst force or moment that is left unbalanced at any of the `joints`, which run from left to right.

    The first ray, acting along the first string, is the left reaction. With the loads up to a joint it gives the force
    there. That must equal the joint's ray, and have no moment about the point where the string pierces the joint, nor
    about the point in `hinges` through which the string of that number was to pass. Forces count as shares of the
    greatest one, and moments as shares of that times the ring's size.

    On spreading supports, `displaced` holds the blocks that have carried the loads from their places at rest.
    """
    vault = loading.vault
    if displaced:
        at_rest = Loading(build_vault(vault.model, vault.curve, trial=True), loading.factors, loading.half)
        loads = running(weigh_displaced(at_rest, displaced, joints))
    else:
        loads = running(weigh(loading, joints))
    reaction = funicular.string_lines[0].force
    forces, moments = reaction.vector + loads[:, :2], reaction.moment + loads[:, 2]
    misses = [norm(forces - floats([ray.vector for ray in funicular.ray_lines])).max()]

    on_strings = [
        piercing.at if piercing else string.through
        for piercing, string in zip(funicular.piercings, funicular.string_lines, strict=True)
    ]
    numbers, points = [*range(len(joints)), *hinges], floats([*on_strings, *hinges.values()])
    levers = np.maximum(vault.ring.size, norm(points))  # a string that grazes its joint pierces it far away
    misses.append((np.abs(moments[numbers] - cross(points, forces[numbers])) / levers).max())
    return float(max(misses) / norm(forces).max())
