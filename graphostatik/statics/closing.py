"""Closing lines of a funicular under vertical loads: they give a beam's reactions, and a cable's pole."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from graphostatik.errors import DegenerateError
from graphostatik.geometry.plane import Array, floats, meet, xy
from graphostatik.statics.funicular import Funicular

DOWN = xy(0, -1)


@dataclass(frozen=True, eq=False)
class Closing:
    """The `corners` of a funicular's closing line. A parallel to each side `cuts` the load line."""

    funicular: Funicular
    corners: Array

    @property
    def cuts(self) -> Array:
        return meet(self.funicular.pole, np.diff(self.corners, axis=0), xy(0, 0), DOWN)

    @property
    def reactions(self) -> Array:
        """Upwards, at each corner."""
        return -np.diff([0, *self.cuts[:, 1], self.funicular.polygon.corners[-1, 1]])


def under(funicular: Funicular, string: int, x: float) -> Array:
    """The point of a string on the vertical at x."""
    return xy(x, funicular.crossing(string, xy(x, 0), DOWN)[1])


def close_beam(funicular: Funicular, supports: Sequence[float], hinges: Array) -> Closing:
    """The closing line bends only on the supports, and meets the funicular at the `hinges`, where M = 0.

    It starts and ends on the outer strings. Each side is drawn once two of its points are known.
    """
    known = {float(x): float(y) for x, y in hinges}
    known |= {supports[end]: float(under(funicular, end, supports[end])[1]) for end in (0, -1)}
    open_sides = set(range(len(supports) - 1))
    while open_sides and all(supports[0] < x < supports[-1] for x in hinges[:, 0]):
        ready = [(i, [x for x in known if supports[i] <= x <= supports[i + 1]]) for i in sorted(open_sides)]
        side, ends = next(((i, places) for i, places in ready if len(places) > 1), (0, []))
        if len(ends) != 2:
            break
        first, second = (xy(x, known[x]) for x in ends)
        known |= {x: float(meet(first, second - first, xy(x, 0), DOWN)[1]) for x in supports[side : side + 2]}
        open_sides.remove(side)
    if open_sides:
        raise DegenerateError("the beam is unstable: its hinges leave a part of it free to move")
    return Closing(funicular, floats([(x, known[x]) for x in supports]))


def pole_through(closing: Closing, points: Array, distance: float | None = None) -> Array:
    """The pole of the funicular through `points`, on whose verticals a trial's closing line has its corners.

    Every pole's closing ray passes through the same cut. With two points, the pole lies `distance` right of it.
    """
    cuts, chords = closing.cuts, np.diff(points, axis=0)
    if distance is None:
        return meet(cuts[0], chords[0], cuts[1], chords[1])
    return meet(cuts[0], chords[0], xy(distance, 0), DOWN)
