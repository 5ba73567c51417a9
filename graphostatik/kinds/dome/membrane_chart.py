"""The membrane's forces, level by level beside the section."""

import numpy as np

from graphostatik.drawing.scales import round_step
from graphostatik.drawing.sheet import Key
from graphostatik.drawing.view import ABOVE, LEFT, RIGHT, shifted
from graphostatik.geometry.plane import Array, xy
from graphostatik.kinds.dome.membrane import Membrane
from graphostatik.parts.slices.plates.half_arch import HalfForm

WIDEST, CLEAR = 22.0, 13.0  # mm: of the greatest force, and beside each chart
SPIKE = 2.5  # a hoop force of more than so many times the greatest meridian force, as at a load's edge, is cut off


def membrane_charts(form: HalfForm, membrane: Membrane) -> None:
    """Left of the axis, with compression to the left."""
    view, say = form.view, form.context.say
    _, levels, meridian, hoop = membrane.stations.T
    greatest = float(np.abs(meridian).max())
    drawn = hoop.clip(-SPIKE * greatest, SPIKE * greatest)
    per_cm = round_step(10 * max(greatest, float(np.abs(drawn).max())) / WIDEST)
    view.step, right = "membrane", -CLEAR
    with view.part("membrane"):
        for name, true, values in (("hoop", hoop, drawn), ("meridian", meridian, meridian)):
            widths = 10 * values / per_cm
            zero = right - max(float(widths.max()), 0)
            _chart(form, levels, widths, zero, true)
            left = zero + min(float(widths.min()), 0)
            middle = (min(left, right - 14) + right) / 2
            view.note(say(f"{name}-force"), (0, levels.min(), middle, -9), "strong", "middle")
            right = min(left, right - 14) - CLEAR
        view.note(say("membrane-scale", v=per_cm), (0, levels.min(), right / 2, -13.5), align="middle")
        if (level := membrane.crack_level) is not None:
            ring = membrane.lunes.shell.ring
            end = ring.inner[np.argmin(np.abs(ring.inner[:, 1] - level)), 0]
            view.line("limit", [(0, level, -CLEAR - 10 * max(drawn.max(), 0) / per_cm, 0), (end, level, 0, 0)])
            view.label(
                say("cracks-below", y=level),
                xy(np.multiply(end, (0.55, 0.45, 0.65)), level),
                (0, -1),
                like=("tension", 0),
            )
    form.key(Key("surface", "block", say("membrane-compression")))
    if hoop.max() > 0:
        form.key(Key("surface", "pulled", say("membrane-tension")))


def _chart(form: HalfForm, levels: Array, widths: Array, zero: float, values: Array) -> None:
    view, base = form.view, shifted(xy(0, levels), (zero, 0))
    for role, sign in (("block", -1), ("pulled", 1)):
        own = np.concatenate([[False], sign * widths > 0, [False]])
        for start, end in np.flatnonzero(np.diff(own)).reshape(-1, 2):
            curve = [shifted(base[start:end], xy(widths[start:end], 0))]
            for inside, outside, place in ((start, start - 1, 0), (end - 1, end, 2)):
                share = widths[inside] / (widths[inside] - widths[outside]) if 0 <= outside < len(widths) else 0
                curve.insert(place, base[[inside]] + share * (base[outside % len(base)] - base[inside]))
            view.polygon(role, np.vstack(curve))
    view.line("joint", base[[0, -1]])
    for place, way in ((0, ABOVE), (len(levels) - 1, (0, -1))):
        at = shifted(base[place], (widths[place], 0))
        view.label(
            form.context.say.number(float(values[place]), "+.3g" if abs(values[place]) < 999 else "+.0f"),
            [at, at],
            [way, LEFT if widths[place] < 0 else RIGHT],
        )
