"""N, Q and M along the arch."""

from collections.abc import Sequence

import numpy as np

from graphostatik.drawing.chart import Chart, ticks
from graphostatik.drawing.sheet import Panel
from graphostatik.drawing.view import View
from graphostatik.language import Language
from graphostatik.parts.line.table import BY_STIFFNESS
from graphostatik.parts.line.thrust_line import Tinted

WITH_SECTION_FORCES = (*BY_STIFFNESS, "given")  # the types of line whose plates show them
SIZE, APART = (44.0, 30.0), 15.0  # mm


def section_forces(lines: Sequence[Tinted], say: Language) -> list[Panel]:
    if not lines:
        return []
    view = View(room=(0, 0, 2, 1))
    for n, head in enumerate(("N, kN", "Q, kN", "M, kNm")):
        values = np.array([line.sections.forces[n] for line, _ in lines])
        chart = Chart(np.linspace(0, 1, 3), ticks(values.min(), values.max(), 4), SIZE)
        chart.view.step = "strip"
        chart.axes(say, "s", head)
        for (line, tint), forces in zip(lines, values, strict=True):
            chart.curve(line.sections.ring.s, forces, tint)
        view.include(chart.view, (n * (SIZE[0] + APART), 0))
    return [Panel("section-forces", say("along-the-arch"), view, worth=0.9)]
