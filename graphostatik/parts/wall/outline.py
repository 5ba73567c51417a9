"""The thickness of a wall over its height."""

from itertools import pairwise
from typing import Any

import numpy as np

from graphostatik.geometry.plane import Array, floats
from graphostatik.input.fields import points
from graphostatik.input.units import quantity

Steps = float | tuple[tuple[float, float], ...]  # one thickness for all levels, or (level, thickness) from the base up
HAIR = 1e-9  # m


def steps(value: Any) -> Steps:
    """A wall's thickness as a model gives it, in m. Raises ValueError."""
    found = points(value) if isinstance(value, list | tuple) else quantity(value, "length")
    rows = found if isinstance(found, tuple) else ((0.0, found),)
    if not all(thickness > 0 for _, thickness in rows):
        raise ValueError("must be greater than 0")
    if not all(low <= high for (low, _), (high, _) in pairwise(rows)):
        raise ValueError("the levels must ascend; give one twice for a step, as [[0, 2], [4, 2], [4, 1.5], [8, 1.5]]")
    return found


def corners(thickness: Steps, base: float, top: float) -> tuple[Array, Array]:
    """The levels at which a wall's back has a corner, from its base to its top, and its thickness at each."""
    given = floats(thickness if isinstance(thickness, tuple) else [(base, thickness)])
    ends = [(y, np.interp(y + hair, *given.T)) for y, hair in ((base, HAIR), (top, -HAIR))]
    levels, depths = np.vstack([ends[0], given[(given[:, 0] > base) & (given[:, 0] < top)], ends[1]]).T
    return levels, depths
