"""A sketch at a round scale, as wide as a report's text, over its legend."""

from collections.abc import Mapping

from graphostatik.drawing import text
from graphostatik.drawing.blocks import Figure
from graphostatik.drawing.inking import Extent, ink
from graphostatik.drawing.labels import Placer
from graphostatik.drawing.page import Group, Page
from graphostatik.drawing.scales import round_scales, written
from graphostatik.drawing.sheet import Desk
from graphostatik.drawing.view import View
from graphostatik.geometry.plane import floats, xy

WIDTH, TALLEST = 165.0, 85.0  # mm, of the drawing
ROW, SAMPLE = 3.8, 12.0  # mm: a row of the legend, and the length of a line's sample
LARGEST_SCALE = 0.1
MOST_SCALES = 30  # that are tried; the labels of a sketch may be too large for any


def figure(view: View, legend: Mapping[int, str], title: str, desk: Desk) -> Figure:
    """`legend` has the words for the line of each tint."""
    extent = Extent(view, desk.style)
    for _, scale in zip(range(MOST_SCALES), round_scales("m", LARGEST_SCALE), strict=False):
        left, bottom, right, top = extent(1000 / scale)
        if right - left <= WIDTH and top - bottom <= TALLEST:
            break
    key, below = _legend(legend, desk.say("sketch-scale", scale=written(desk.say, "m", scale)), desk)
    height = float(below + top - bottom)
    origin = xy((WIDTH - left - right) / 2, below - bottom)
    marks = list(ink(view, desk.style, 1000 / scale, origin))
    marks += Placer(marks, desk.style, floats([0, below, WIDTH, height])).place(view.labels, 1000 / scale, origin)
    groups = [
        Group("sketch", sorted(marks, key=lambda mark: mark.layer), "m", scale),
        Group("legend", list(ink(key, desk.style, 1, xy(0, below)))),
    ]
    return Figure(Page(WIDTH, height, title, groups))


def _legend(legend: Mapping[int, str], scale: str, desk: Desk) -> tuple[View, float]:
    """Under y = 0, and its height."""
    view, pen, y = View(), desk.style.lettering(), -ROW
    view.note(scale, (WIDTH - 1, y), align="end")
    room = WIDTH - SAMPLE - 10 - text.width(scale, pen.size, pen.face)
    for tint, words in legend.items():
        view.line("graph", xy([1, 1 + SAMPLE], y + 0.9), tint)
        for line in text.wrap(words, pen.size, pen.face, room):
            view.note(line, (SAMPLE + 4, y))
            y -= ROW
    return view, max(-y - ROW, ROW) + 2
