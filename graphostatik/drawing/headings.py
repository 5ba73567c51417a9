"""The heading of a panel, with its scale in words and as a bar."""

from dataclasses import dataclass

from graphostatik.drawing import text
from graphostatik.drawing.language import Language
from graphostatik.drawing.medium import Medium
from graphostatik.drawing.scales import round_step, written
from graphostatik.drawing.sheet import Panel
from graphostatik.drawing.style import Style
from graphostatik.drawing.view import View

TITLE, BAR = 6.0, 5.5  # mm taken by a title and by a scale bar on a sheet
FIGURE_TITLE, FIGURE_BAR = 3.8, 4.2  # and in a figure


@dataclass(frozen=True, eq=False)
class Heading:
    """Centred on x = 0, and reaching `height` mm under y = 0."""

    view: View
    height: float


def heading(panel: Panel, scale: float | None, magnify: float, medium: Medium, say: Language, style: Style) -> Heading:
    """A small figure leaves the two main diagrams without a title, since their scales say what they are."""
    view, in_a_figure, height = View(), medium.kind == "figure", 0.0
    if not (medium.is_small_figure and panel.name in ("form", "force")):
        role = "strong" if in_a_figure else "heading"
        view.note(panel.title, (0, -style.lettering(role).size), role, "middle")
        height = FIGURE_TITLE if in_a_figure else TITLE
    if scale is None:
        return Heading(view, height)
    words, baseline = written(say, panel.unit, scale), -height - 2.6
    if in_a_figure and panel.unit == "kN":
        _scale_line(view, "", 10 / medium.enlarged, 2, words, baseline, style)
        return Heading(view, height + FIGURE_BAR)
    length = round_step((7 if in_a_figure else 14) / magnify)
    pieces = 4 if f"{length:e}"[0] == "2" else 5
    end = say.fill("{n:.10g}~{unit}", n=length, unit=panel.unit)
    _scale_line(view, words, length * magnify, pieces, end, baseline, style)
    return Heading(view, height + (FIGURE_BAR if in_a_figure else BAR))


def _scale_line(view: View, before: str, length: float, pieces: int, after: str, y: float, style: Style) -> None:
    """A bar of `length` mm between two texts."""
    pen = style.lettering()
    lead = text.width(before, pen.size, pen.face) + 6 if before else 0.0
    left = lead - (lead + length + 1.2 + text.width(after, pen.size, pen.face)) / 2
    if before:
        view.note(before, (left - 6, y), align="end")
        view.note("0", (left - 1.2, y), align="end")
    view.note(after, (left + length + 1.2, y))
    for i in range(pieces):
        start, end = left + i * length / pieces, left + (i + 1) * length / pieces
        view.box("rule" if i % 2 else "solid", start, y + 0.4, end, y + 1.4)
