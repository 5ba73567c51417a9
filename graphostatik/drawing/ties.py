"""Making choices that do not hang on a number's last digits, which differ from machine to machine.

A choice is made on snapped coordinates and rounded costs. Of candidates that then cost the same, the first is taken.
"""

import numpy as np
from numpy.typing import ArrayLike

from graphostatik.geometry.plane import Array, floats

GRID = 2.0**-17  # mm. A power of two, since a short decimal often lies halfway between the steps of a decimal grid
COST_DIGITS = 6


def snapped(coordinates: ArrayLike) -> Array:
    """
    >>> bool(snapped(0.1 + 0.2) == snapped(0.3))
    True
    """
    return floats(np.rint(floats(coordinates) / GRID) * GRID)


def from_the_left(outline: Array) -> Array:
    """A closed outline, started at the lowest of its leftmost corners. Releases of shapely start it at different ones.

    >>> from_the_left(floats([(1, 0), (0, 1), (0, 0)])).tolist()
    [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]]
    """
    x, y = snapped(outline).T
    leftmost = np.flatnonzero(x == x.min())
    return np.roll(outline, -leftmost[np.argmin(y[leftmost])], axis=0)
