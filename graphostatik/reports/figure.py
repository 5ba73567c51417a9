"""A sketch at a round scale, as wide as a report's text, over its legend."""

from collections.abc import Mapping, Sequence
from itertools import takewhile

import numpy as np

from graphostatik.drawing import text
from graphostatik.drawing.blocks import Figure
from graphostatik.drawing.inking import Extent, ink
from graphostatik.drawing.labels import Placer
from graphostatik.drawing.page import Group, Page
from graphostatik.drawing.scales import round_scales, written
from graphostatik.drawing.sheet import DrawingContext
from graphostatik.drawing.thinning import strides
from graphostatik.drawing.view import View
from graphostatik.geometry.plane import floats, xy

WIDTH, TALLEST, NARROWEST = 165.0, 85.0, 40.0  # mm, of the drawing
ROW, SAMPLE = 3.8, 12.0  # mm: a row of the legend, and the length of a line's sample
SCALES = list(takewhile(lambda scale: scale < 1e6, round_scales("m", 0.1)))


def common_scale(views: Sequence[View], context: DrawingContext) -> float:
    """The largest on a scale rule at which all fit. Where the arrows alone are too tall, the width decides."""
    extents = [Extent(view, context.style) for view in views]
    for scale in SCALES:
        sizes = [np.diff(extent(1000 / scale).reshape(2, 2), axis=0)[0] for extent in extents]
        width, height = np.max(sizes, axis=0)
        if width <= WIDTH and (height <= TALLEST or width <= NARROWEST):
            return scale
    return SCALES[-1]


def figure(view: View, scale: float, legend: Mapping[int, str], title: str, context: DrawingContext) -> Figure:
    """A sketch over its legend. `legend` has the words for the line of each tint."""
    left, bottom, right, top = Extent(view, context.style)(1000 / scale)
    key, below = _legend(legend, context.say("sketch-scale", scale=written(context.say, "m", scale)), context)
    height = float(below + top - bottom)
    origin = xy((WIDTH - left - right) / 2, below - bottom)
    marks = list(ink(view, context.style, 1000 / scale, origin))
    placer = Placer(marks, context.style, floats([0, below, WIDTH, height]))
    marks += placer.place(view.labels, 1000 / scale, origin, strides([(view.labels, 1000 / scale)], context.style))
    groups = [
        Group("sketch", sorted(marks, key=lambda mark: mark.layer), "m", scale),
        Group("legend", list(ink(key, context.style, 1, xy(0, below)))),
    ]
    return Figure(Page(WIDTH, height, title, groups))


def _legend(legend: Mapping[int, str], scale: str, context: DrawingContext) -> tuple[View, float]:
    """The legend, which lies under y = 0, and its height in mm."""
    view, pen, y = View(), context.style.lettering(), -ROW
    view.note(scale, (WIDTH - 1, y), align="end")
    room = WIDTH - SAMPLE - 10 - text.width(scale, pen.size, pen.face)
    for tint, words in legend.items():
        view.line("graph", xy([1, 1 + SAMPLE], y + 0.9), tint)
        for line in text.wrap(words, pen.size, pen.face, room):
            view.note(line, (SAMPLE + 4, y))
            y -= ROW
    return view, max(-y - ROW, ROW) + 2
