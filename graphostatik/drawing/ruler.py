"""Measuring panels at given scales."""

from dataclasses import dataclass, replace

import numpy as np

from graphostatik.drawing.arrange import Size
from graphostatik.drawing.breaks import broken
from graphostatik.drawing.headings import PanelHeading, headings
from graphostatik.drawing.inking import Extent
from graphostatik.drawing.medium import Medium
from graphostatik.drawing.scales import Scales
from graphostatik.drawing.sheet import Panel
from graphostatik.drawing.style import Style
from graphostatik.drawing.view import Shape, View
from graphostatik.geometry.plane import Array
from graphostatik.language import Language

HUGE = 1e12  # mm to the unit, at which all that is measured in mm vanishes
MOST_OFF_SCALE = 1.4  # how many times its true-to-scale part a diagram may count

# The roles that do not count towards a diagram's size: what is written about it, and in the form diagram its forces.
ANNOTATION = {"leader", "dimension", "tick", "solid", "rule", "divider", "transfer", "region", "spotlight", "break"}
ACTING = {"force", "load", "action", "reaction", "resultant", "construction", "shear", "graph", "spring"}
ASIDE = {"force": ANNOTATION, "form": ANNOTATION | ACTING | {"sample-pressure"}}


@dataclass(frozen=True, eq=False)
class Measured:
    """A panel at given scales. `bounds` and `size`, which includes the heading, are in mm."""

    panel: Panel
    view: View
    scale: float | None
    magnify: float
    bounds: Array
    heading: PanelHeading
    size: Size


class Ruler:
    """Measures panels, each once for each scale."""

    def __init__(self, medium: Medium, say: Language, style: Style, *, crowded: bool = False) -> None:
        self._may_be_abreast = crowded or not medium.is_large_sheet
        self._medium, self._say, self._style = medium, say, style
        self._extents: dict[View, Extent] = {}
        self._own_lines: dict[View, View] = {}
        self._broken: dict[View, View] = {}
        self._measured: dict[object, Measured] = {}
        self._reaches: dict[Measured, float] = {}
        self._natural: dict[View, Size] = {}

    def natural(self, panel: Panel, *, core: bool = False) -> Size:
        """Width and height in the panel's own unit, without all that is measured in mm."""
        view = panel.core if (core and panel.core) or not isinstance(panel.view, View) else panel.view
        assert isinstance(view, View)
        if view not in self._natural:
            bounds = self._extent(self._shortened(view, panel))(HUGE) / HUGE
            self._natural[view] = float(bounds[2] - bounds[0]), float(bounds[3] - bounds[1])
        return self._natural[view]

    def reach(self, box: Measured) -> float:
        """The share of the paper's width or height, whichever is greater, that a main diagram's own lines span.

        What is measured in mm counts only in part, or a beam could shrink to nothing over its diagrams.
        """
        if box not in self._reaches:
            self._reaches[box] = self._reach(box)
        return self._reaches[box]

    def _reach(self, box: Measured) -> float:
        view, aside = box.view, ASIDE[box.panel.name]
        if view not in self._own_lines:
            lines = [item for item in view.items if isinstance(item, Shape) and item.role not in aside]
            self._own_lines[view] = replace(view, items=[*lines], room=(0, 0, 0, 0))
        extent = self._extent(self._own_lines[view])
        drawn, to_scale = (np.diff(bounds.reshape(2, 2), axis=0) for bounds in (extent(box.magnify), extent(HUGE)))
        return float((np.minimum(drawn, MOST_OFF_SCALE * to_scale / HUGE * box.magnify) / self._medium.size).max())

    def __call__(self, panel: Panel, scales: Scales) -> Measured:
        scale = None if panel.unit == "mm" else panel.scale or scales.of(panel.unit)
        key = panel, scale if isinstance(panel.view, View) else scales
        if key not in self._measured:
            view = self._shortened(panel.view if isinstance(panel.view, View) else panel.view(scales), panel)
            magnify = scales.magnify(panel.unit, scale)
            bounds = self._extent(view)(magnify)
            width, height = (bounds[2:] - bounds[:2]).tolist()
            head = self._heading(panel, scale, magnify, width)
            size = max(width, head.width), height + head.height
            self._measured[key] = Measured(panel, view, scale, magnify, bounds=bounds, heading=head, size=size)
        return self._measured[key]

    def _heading(self, panel: Panel, scale: float | None, magnify: float, width: float) -> PanelHeading:
        """A panel's heading. Where room is short it takes one line, if that is no wider than the panel."""
        is_untitled = panel.name in ("form", "force") and (self._medium.is_small_figure or not panel.title)
        title = None if is_untitled else panel.title  # the scales of the two diagrams say what they are
        stacked, *abreast = headings(
            title, panel.symbol or panel.unit, scale, magnify, medium=self._medium, say=self._say, style=self._style
        )
        return next((one for one in abreast if self._may_be_abreast and one.width <= width), stacked)

    def _shortened(self, view: View, panel: Panel) -> View:
        if not panel.gap:
            return view
        if view not in self._broken:
            self._broken[view] = broken(view, *panel.gap)
        return self._broken[view]

    def _extent(self, view: View) -> Extent:
        if view not in self._extents:
            self._extents[view] = Extent(view, self._style)
        return self._extents[view]
