"""The diagrams along the arch: the strip of e/d, and N, Q and M."""

from collections.abc import Callable, Sequence
from functools import cache, partial

import numpy as np

from graphostatik.drawing.chart import Chart, ticks
from graphostatik.drawing.scales import Scales
from graphostatik.drawing.sheet import Panel
from graphostatik.drawing.view import ABOVE, BELOW, View, shifted
from graphostatik.geometry.plane import Array, xy
from graphostatik.language import Language
from graphostatik.parts.line.table import BY_STIFFNESS
from graphostatik.parts.line.thrust_line import ThrustLine, Tinted

Ground = Callable[[View, float], None]  # draws what lies under the lines, on a strip of this length
DEPTH, REACH = 23.0, 0.8  # mm to a joint's depth, and the greatest |e|/d shown
LIMITS = {1 / 2: "1/2", 1 / 3: "1/3", 1 / 6: "1/6"}
SAME_PLACE, VISIBLE = 1e-6, 1e-3  # mm
ON_THE_FACE = 1e-4  # an |e|/d this near to 1/2 needs no figure
WITH_SECTION_FORCES = (*BY_STIFFNESS, "given")  # the types of line whose plates show them
SIZE, APART = (44.0, 30.0), 15.0  # mm


def strip(
    lines: Sequence[tuple[ThrustLine, int]],
    joints: Sequence[int],
    say: Language,
    ground: Ground | None = None,
    depth: float = DEPTH,
) -> Panel:
    """The lines, each with its tint, over the developed intrados. It is as long as the arch is wide."""
    ring = lines[0][0].sections.ring
    wide = float(np.ptp(ring.outline[:, 0]))

    of_length = cache(partial(_view, lines, joints, say, ground, depth))

    def view(scales: Scales) -> View:
        return of_length(float(np.clip(wide * scales.magnify("m") - 14, 70, 260)))

    return Panel("strip", say("strip"), view, worth=0.9, under_form=True)


def _view(
    lines: Sequence[tuple[ThrustLine, int]],
    joints: Sequence[int],
    say: Language,
    ground: Ground | None,
    depth: float,
    length: float,
) -> View:
    vault, view = lines[0][0].loading.vault, View(room=(0, 4.5, 0, 1), step="strip")
    x, half = vault.ring.s * length, depth / 2
    if ground:
        ground(view, length)
        view.step = "strip"
        view.lines("limit", [xy([0, length], sign * depth / 6) for sign in (1, -1)])
    else:
        view.box("ring", 0, -half, length, half)
        view.box("band", 0, -depth / 6, length, depth / 6)
        view.lines("limit", [xy([0, length], sign * depth / 3) for sign in (1, -1)])
        view.line("axis", xy([0, length], 0))
    view.box("joint", 0, -half, length, half)
    view.note("0", (-1.5, -0.9), align="end")
    for sign, mark, face in ((1, "+", "extrados"), (-1, "−", "intrados")):
        for limit, words in LIMITS.items():
            view.note(mark + words, (-1.5, sign * limit * depth - 0.9), align="end")
        view.note(say(face), (length + 2.3, sign * half - 0.9))
    lowest = max(
        0.53, *(np.nanmax(np.where(s >= -REACH, -s, 0)) + 0.03 for line, _ in lines if (s := line.sections.share).size)
    )
    for number, i in enumerate(joints):
        if not number or x[i] > x[joints[number - 1]] + SAME_PLACE or joints[0] > joints[-1]:
            view.label(str(number), (x[i], -lowest * depth - 0.6), BELOW, series=("joints", number))
    view.lines("divider", [xy(x[i], [-lowest * depth - 0.6, half]) for i in joints])
    for line, tint in lines:
        share = line.sections.share[vault.examined]
        points = xy(x[vault.examined], depth * np.where(np.abs(share) <= REACH, share, np.nan))
        if len(lines) == 1:
            if not ground:
                _excess(view, xy(points[:, 0], depth * np.clip(np.nan_to_num(share), -REACH, REACH)), depth)
            worst = float(line.sections.share[line.worst_joint])
            if 0.005 < abs(worst) <= REACH and abs(abs(worst) - 0.5) > ON_THE_FACE:
                at = shifted((x[line.worst_joint], depth * worst))
                view.label(
                    say.number(worst, "+.3f"), at, ABOVE if 0 < worst < 0.34 or worst < -0.34 else BELOW, "strong"
                )
        view.line("graph", points, tint)
        for i in line.hinge_joints:
            if abs(line.sections.share[i]) <= REACH:
                view.dot("hinge", (x[i], depth * line.sections.share[i]), 0.8, tint)
    return view


def _excess(view: View, points: Array, depth: float) -> None:
    for sign in (1, -1):
        if (sign * points[:, 1]).max() > depth / 6 + VISIBLE:
            beyond = xy(points[:, 0], sign * np.maximum(sign * points[:, 1], depth / 6))
            view.polygon("excess", np.vstack([beyond, xy(points[[-1, 0], 0], sign * depth / 6)]))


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
