"""The heading of a panel, with its scale in words and as a bar."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from graphostatik.drawing import text
from graphostatik.drawing.medium import Medium
from graphostatik.drawing.scales import round_step, written
from graphostatik.drawing.style import Style
from graphostatik.drawing.view import FixedText, View
from graphostatik.language import Language

TITLE, BAR = 6.0, 5.5  # mm taken by a title and by a scale bar on a sheet
FIGURE_TITLE, FIGURE_BAR = 3.8, 4.2  # and in a figure
BASELINE = -2.6  # mm: of a scale's words
APART = 5.0  # mm between a title and a scale in one line


@dataclass(frozen=True, eq=False)
class PanelHeading:
    """A panel's heading, centred on x = 0 and reaching `height` mm under y = 0."""

    view: View
    width: float
    height: float


@lru_cache(maxsize=1024)
def headings(
    title: str | None, unit: str, scale: float | None, magnify: float, *, medium: Medium, say: Language, style: Style
) -> Sequence[PanelHeading]:
    """The forms that a heading may take: the title over the scale, and both in one line."""
    parts = [] if title is None else [_title(title, medium, style)]
    if scale is not None:
        parts.append(_scale(unit, scale, magnify, medium, say, style))
    found = [_stacked(parts)]
    if len(parts) == 2:
        found.append(_abreast(*parts))
    return found


def _stacked(parts: Sequence[PanelHeading]) -> PanelHeading:
    view, height = View(), 0.0
    for part in parts:
        view.include(part.view, (0, -height))
        height += part.height
    return PanelHeading(view, max((part.width for part in parts), default=0), height)


def _abreast(title: PanelHeading, scale: PanelHeading) -> PanelHeading:
    view, width = View(), title.width + APART + scale.width
    view.include(title.view, ((title.width - width) / 2, 0))
    (words,) = title.view.items
    assert isinstance(words, FixedText)
    view.include(scale.view, ((width - scale.width) / 2, words.at[1] - BASELINE))
    return PanelHeading(view, width, max(title.height, scale.height))


def _title(words: str, medium: Medium, style: Style) -> PanelHeading:
    view, (role, height) = View(), ("strong", FIGURE_TITLE) if medium.kind == "figure" else ("heading", TITLE)
    pen = style.lettering(role)
    view.note(words or " ", (0, -pen.size), role, "middle")
    return PanelHeading(view, text.width(words, pen.size, pen.face), height)


def _scale(unit: str, scale: float, magnify: float, medium: Medium, say: Language, style: Style) -> PanelHeading:
    in_a_figure, words = medium.kind == "figure", written(say, unit, scale)
    if in_a_figure and unit != "m":
        return _scale_line("", 10 / medium.enlarged, 2, words, FIGURE_BAR, style)
    length = round_step((7 if in_a_figure else 14) / magnify)
    pieces = 4 if f"{length:e}"[0] == "2" else 5
    end = say.fill("{n:.10g}~{unit}", n=length, unit=unit)
    return _scale_line(words, length * magnify, pieces, end, FIGURE_BAR if in_a_figure else BAR, style)


def _scale_line(before: str, length: float, pieces: int, after: str, height: float, style: Style) -> PanelHeading:
    """A bar of `length` mm between two texts."""
    view, pen = View(), style.lettering()
    lead = text.width(before, pen.size, pen.face) + 6 if before else 0.0
    width = lead + length + 1.2 + text.width(after, pen.size, pen.face)
    left = lead - width / 2
    if before:
        view.note(before, (left - 6, BASELINE), align="end")
        view.note("0", (left - 1.2, BASELINE), align="end")
    view.note(after, (left + length + 1.2, BASELINE))
    for i in range(pieces):
        start, end = left + i * length / pieces, left + (i + 1) * length / pieces
        view.box("rule" if i % 2 else "solid", start, BASELINE + 0.4, end, BASELINE + 1.4)
    return PanelHeading(view, width, height)
