"""Marks on the user's own matplotlib axes."""

import io
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import PathPatch
from matplotlib.transforms import Affine2D
from PIL import Image

from graphostatik.drawing.page import Mark, Page, Polylines, Text
from graphostatik.drawing.style import PAPER, Pen
from graphostatik.geometry.plane import floats
from graphostatik.output.png_pdf import POINTS, curve_of

UNDER_THE_USERS = 0.4  # a zorder: matplotlib's own begin at 1
MARGIN = 1.0  # mm


def draw_sheet(axes: Axes, page: Page) -> Axes:
    paper = floats([(0, 0), (page.width, 0), (page.width, page.height), (0, page.height)])
    marks = [Polylines([paper], True, Pen(fill=PAPER), "paper"), *page.marks]
    draw_on(axes, marks, 1.0).set_axis_off()
    return axes


def draw_on(axes: Axes, marks: Sequence[Mark], magnify: float) -> Axes:
    """Draw marks in mm, at `magnify` mm to the unit of the axes. Their lines grow with the axes' present size."""
    if not isinstance(axes, Axes):
        raise TypeError(f"draw takes matplotlib axes, not {type(axes).__name__}; make some with pyplot.subplots()")
    visible = [mark for mark in marks if isinstance(mark, Text) or mark.pen.colour or mark.pen.fill]
    to_data, curves = Affine2D().scale(1 / magnify), [curve_of(mark) for mark in visible]
    points = np.vstack([curve.vertices for mark, curve in zip(visible, curves, strict=True) if _has_ink(mark)])
    low, high = points.min(axis=0) - MARGIN, points.max(axis=0) + MARGIN
    for mark in marks:
        if isinstance(mark, Polylines) and mark.jpeg:
            (left, bottom), (right, top) = mark.parts[0][[0, 2]] / magnify
            axes.imshow(Image.open(io.BytesIO(mark.jpeg)), extent=(left, right, bottom, top), zorder=0)
    axes.update_datalim([low / magnify, high / magnify])
    axes.set_aspect("equal")
    axes.margins(0.01)
    axes.autoscale()
    axes.apply_aspect()
    shown = axes.bbox.width / axes.figure.dpi * 25.4 / float(np.ptp(axes.get_xlim()) * magnify)
    for mark, curve in zip(visible, curves, strict=True):
        pen = Pen(fill=mark.lettering.colour) if isinstance(mark, Text) else mark.pen
        patch = PathPatch(
            to_data.transform_path(curve),
            facecolor=pen.fill or "none",
            edgecolor=pen.colour or "none",
            linewidth=pen.width * POINTS * shown,
            linestyle=(0, [dash / pen.width for dash in pen.dash]) if pen.dash else "solid",
            capstyle="round",
            joinstyle="round",
            snap=False,
            zorder=UNDER_THE_USERS,
            gid=mark.role,
        )
        axes.add_artist(patch)
    return axes


def _has_ink(mark: Mark) -> bool:
    return not isinstance(mark, Text) or bool(mark.text.strip())
