"""Whether a wall or pier that stands free stays upright by second-order theory, in masonry without tension."""

from typing import NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, floats, running
from graphostatik.masonry.structure import KN_PER_MN

MOST_ROUNDS = 200
SETTLED = 1e-5  # the last change of the eccentricity, as a share of its growth


class FreeColumn(NamedTuple):
    """Courses from the base up, at `levels` and with a `depth` in m, and their first-order forces.

    `normal` is in kN. The `eccentricity`, in m, is positive towards +x. All that the highest course carries is taken
    to act at the level `top`.
    """

    levels: Array
    depth: Array
    width: float
    normal: Array
    eccentricity: Array
    top: float


def stays_upright(column: FreeColumn, modulus: float, lean: float) -> bool:
    """Whether a column of this `modulus`, in MPa, stays upright. `lean` is its slope towards +x before it is loaded.

    The courses bend, the loads above them move aside, and so the courses bend more. That settles, or the line leaves
    a course.
    """
    steps, added = np.diff(column.levels), np.zeros_like(column.levels)
    for _ in range(MOST_ROUNDS):
        eccentricity = column.eccentricity + added
        if not (np.abs(eccentricity) < column.depth / 2).all():
            return False
        slope = lean + _integral(_curvature(column, eccentricity, modulus), steps)
        below = _integral(column.normal * slope, steps)
        above_the_courses = column.normal[-1] * slope[-1] * (column.top - column.levels[-1])
        before, added = added, (below[-1] - below + above_the_courses) / column.normal
        if np.abs(added - before).max() <= SETTLED * np.abs(added).max():
            return True
    return False


def _curvature(column: FreeColumn, eccentricity: Array, modulus: float) -> Array:
    """M / EI in a closed course. In a gaping one, the strain at the edge over the compressed depth."""
    force = column.normal / (KN_PER_MN * modulus * column.width)
    closed = 12 * force * eccentricity / column.depth**3
    gaping = np.sign(eccentricity) * 2 * force / (9 * (column.depth / 2 - np.abs(eccentricity)) ** 2)
    return floats(np.where(np.abs(eccentricity) <= column.depth / 6, closed, gaping))


def _integral(values: Array, steps: Array) -> Array:
    """The integral of some values, from the base up to each course."""
    return running((values[1:] + values[:-1]) / 2 * steps)
