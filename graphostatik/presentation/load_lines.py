"""Several force polygons as one force diagram, in each grid that the planner may choose."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphostatik.drawing.sheet import Panel
from graphostatik.drawing.view import View
from graphostatik.geometry.plane import Array, floats

MOST_ROWS = 4


class Fan(NamedTuple):
    """A force polygon's `view` and the `points` that it spans, with the mm that it needs `above` and `below` them."""

    view: View
    points: Array
    above: float
    below: float


def in_grids(fans: Sequence[Fan], title: str, beside: float, room: tuple[float, float, float, float]) -> Panel:
    """The force diagram of polygons `beside` mm apart. All its grids are judged by the size of the largest polygon."""
    core = View()
    core.line("ray", [(0, 0), np.max([np.ptp(fan.points, axis=0) for fan in fans], axis=0)])
    widths = dict.fromkeys(math.ceil(len(fans) / rows) for rows in range(1, min(len(fans), MOST_ROWS) + 1))
    first, *others = (Panel("force", title, _grid(fans, across, beside, room), "kN", core=core) for across in widths)
    return replace(first, arrangements=others)


def _grid(fans: Sequence[Fan], across: int, beside: float, room: tuple[float, float, float, float]) -> View:
    """The polygons in a grid. Those of a row hang from one level, and those of a column end at one vertical."""
    view, sizes = View(room=room), floats([np.ptp(fan.points, axis=0) for fan in fans])
    rights = np.cumsum([sizes[column::across, 0].max() for column in range(across)])
    level, drop = 0.0, 0.0  # in kN, and in mm
    for start in range(0, len(fans), across):
        row = fans[start : start + across]
        drop += max(fan.above for fan in row)
        for column, fan in enumerate(row):
            right, top = fan.points.max(axis=0)
            view.include(fan.view, floats([rights[column] - right, level - top, column * beside, -drop]))
        level -= sizes[start : start + across, 1].max()
        drop += max(fan.below for fan in row)
    return view
