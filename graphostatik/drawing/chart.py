"""A graph with two round axes, in mm."""

import math
from dataclasses import dataclass, field

import numpy as np

from graphostatik.drawing.scales import round_step
from graphostatik.drawing.view import Points, View
from graphostatik.geometry.plane import Array, floats, xy
from graphostatik.language import Language


def ticks(low: float, high: float, most: int) -> Array:
    """Round values that enclose a range.

    >>> ticks(0.3, 7.1, 5).tolist()
    [0.0, 2.0, 4.0, 6.0, 8.0]
    """
    if high - low <= 1e-9 * max(abs(low), abs(high), 1e-3):
        low, high = low - 1, high + 1
    step = round_step((high - low) / most)
    return step * np.arange(math.floor(low / step + 1e-6), math.ceil(high / step - 1e-6) + 1, dtype=float)


@dataclass(eq=False)
class Chart:
    """A graph of `size` mm. `x` and `y` are the values at the ticks of its axes."""

    x: Array
    y: Array
    size: tuple[float, float]
    view: View = field(default_factory=lambda: View(room=(0, 0, 3, 1)))

    def at(self, x: Points, y: Points) -> Array:
        low, high = xy(self.x[0], self.y[0]), xy(self.x[-1], self.y[-1])
        return floats((xy(x, y) - low) / (high - low) * self.size)

    def axes(self, say: Language, across: str, up: str) -> None:
        view, (width, height) = self.view, self.size
        view.lines(
            "divider", [self.at(x, self.y[[0, -1]]) for x in self.x] + [self.at(self.x[[0, -1]], y) for y in self.y]
        )
        view.box("joint", 0, 0, width, height)
        if self.y[0] < 0 < self.y[-1]:
            view.line("joint", self.at(self.x[[0, -1]], 0))
        for x in self.x:
            view.note(say.number(float(x), ".6g"), (self.at(x, 0)[0], -4), align="middle")
        for y in self.y:
            view.note(say.number(float(y), ".6g"), (-1.8, self.at(0, y)[1] - 0.9), align="end")
        view.note(across, (width, -8), align="end")
        view.note(up, (0, height + 2.2))

    def curve(self, x: Points, y: Points, tint: int = 0, role: str = "graph") -> None:
        """Draw a curve, cut off at the frame."""
        self.view.window = (-1e-6, -1e-6, self.size[0] + 1e-6, self.size[1] + 1e-6)
        self.view.line(role, self.at(x, y), tint)
        self.view.window = None
