"""A train's collapse factor against its position."""

import numpy as np

from graphostatik.assessment.crossing import Crossing
from graphostatik.drawing.chart import Chart, ticks
from graphostatik.drawing.scales import Scales
from graphostatik.drawing.sheet import DrawingContext, Panel
from graphostatik.drawing.view import BELOW, View
from graphostatik.geometry.plane import finite
from graphostatik.presentation.captions import rounded_down


def factor_chart(passage: Crossing, size: float, context: DrawingContext) -> list[Panel]:
    """Under a form diagram of this `size`. There is none if every factor is zero or endless."""
    if not (np.isfinite(passage.factors).any() and passage.factors.any()):
        return []
    say, height = context.say, min(38, 0.2 * context.medium.size[1])
    least = finite(passage.factor)
    most = min(passage.factors[np.isfinite(passage.factors)].max(), 4 * passage.factors.min())

    def view(scales: Scales) -> View:
        width = float(np.clip(size * scales.magnify("m") - 12, context.short(70), 240))
        chart = Chart(
            ticks(passage.positions[0], passage.positions[-1], int(width / 9)),
            ticks(0, max(most, 1), int(height / 7.5) + 1),
            (width, height),
        )
        chart.view.step = "envelope"
        chart.axes(say, say("first-axle"), say("collapse-factor"))
        chart.curve(chart.x[[0, -1]], 1, role="alarm")
        chart.curve(passage.positions, np.minimum(passage.factors, 1e3 * most))
        if least:
            worst = chart.at(passage.position, least)
            chart.view.dot("hinge", worst, 0.9)
            chart.view.label(
                say.fill("{f}; x = {x:.2f}~m", f=rounded_down(least), x=passage.position), worst, BELOW, "strong"
            )
        return chart.view

    return [Panel("factors", say("factors"), view, worth=2.0, under_form=True, essential=True)]
