"""The symbols of supports, and the chain of dimensions between them."""

from itertools import pairwise

import numpy as np

from graphostatik.drawing.view import ABOVE, Points, View, shifted
from graphostatik.geometry.plane import Array, floats, turned, xy
from graphostatik.language import Language

DEEP = 5.2  # mm from the node to the far side of the symbol


def bearing(view: View, at: Points, down: Array | None = None, *, roller: bool = False) -> None:
    """A triangle on hatched ground, which lies towards `down`. A roller stands clear of it."""
    down = xy(0, -1) if down is None else down
    axes, ground = floats([turned(down), down]), 4.1 if roller else 3.2
    view.polygon("bearing", shifted(at, floats([(0, 0), (-2, 3.2), (2, 3.2)]) @ axes))
    view.line("tick", shifted(at, floats([(-3, ground), (3, ground)]) @ axes))
    view.lines("rule", [shifted(at, floats([(x, ground), (x - 1, ground + 1)]) @ axes) for x in np.linspace(-2, 3, 6)])


def clamp(view: View, at: Points, side: float) -> None:
    """A hatched wall, on the left (-1) or the right (1) of a clamped end."""
    view.line("outline", shifted(at, [(0, -3.5), (0, 3.5)]))
    view.lines("rule", [shifted(at, [(0, y), (1.5 * side, y - 1.5)]) for y in np.linspace(-2, 3.5, 6)])


def chain(view: View, places: Array, level: float, offset: float, say: Language) -> None:
    """A chain of dimensions in metres, `offset` mm under a level."""
    for start, end in pairwise(places):
        left, right = shifted(xy([start, end], level), (0, 4 - offset))
        view.dimension(left, right, say.number(float(end - start), "m"), -4, ABOVE, chained=True)
