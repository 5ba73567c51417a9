"""Piehler's plate: the stresses under a load, with and without the fill."""

from dataclasses import replace

import numpy as np

from graphostatik.drawing.chart import Chart, ticks
from graphostatik.drawing.scales import round_scales
from graphostatik.drawing.sheet import Drawing, DrawingContext, Key, KeyFigure, Panel
from graphostatik.drawing.view import ABOVE, BELOW, LEFT, RIGHT, View, shifted
from graphostatik.geometry.plane import area, floats, xy
from graphostatik.language import Language
from graphostatik.parts.vault.composite import CompositeAction
from graphostatik.parts.vault.plates.thrust import thrust_plate
from graphostatik.parts.vault.result import ArchResult
from graphostatik.presentation.captions import figure
from graphostatik.presentation.check_tables import check_table
from graphostatik.presentation.check_words import conclusion

HEIGHT, WIDE, STRESS, APART = 75.0, 9.0, 30.0, 72.0  # mm
MAGNIFIED = 20  # the fill's stresses, against the ring's


def composite_plate(result: ArchResult, action: CompositeAction, context: DrawingContext) -> Drawing:
    say, critical, ring = context.say, action.critical, result.ring
    drawing = thrust_plate(result, context, only=action.line)
    checks = [check for check in result.checks if check.rule in ("composite stress", "bond")]
    keys, view = list(drawing.legend), drawing.form.view
    if isinstance(view, View) and any(joint.section for joint in action.joints):
        view.step, rows = "composite", [joint.joint for joint in action.joints]
        depths = floats([joint.section.t2 if joint.section else 0 for joint in action.joints])
        view.surface(
            "envelope",
            area(np.vstack([ring.outer[rows], (ring.outer[rows] + depths[:, None] * ring.outward[rows])[::-1]])),
        )
        keys.append(Key("surface", "envelope", say("working-fill"), needed=True))
    caption = replace(drawing.caption, notes=[conclusion(checks[0], say), *drawing.caption.notes])
    if section := critical.section:
        plain = say("no-balance") if critical.plain is None else say.fill("{v:.3g}~MPa", v=critical.plain)
        figures = figure(say, "gap", "{v:.3f}~m", float(section.h1 - section.t1))
        figures += [KeyFigure(say.fill("χ_[h]"), say.number(critical.chi, ".3f"))]
        figures += [
            KeyFigure("η", say.number(float(section.eta), ".2f")),
            *figure(say, "thrust", "{v}~kN", action.line.H),
        ]
        caption = replace(
            drawing.caption.headed(say("fill-helps", stress=critical.stress, plain=plain)), figures=figures
        )
    extras = [*_stresses(action, context), *_along(action, say), check_table(checks, context, 1.0)]
    extras += [replace(panel, worth=0.3) for panel in drawing.extras if panel.name in ("strip", "lamellae")]
    drawing = drawing.ending_with(context.steps("composite"))
    return replace(drawing, subtitle=say("composite-plate"), extras=extras, legend=keys, caption=caption, emphasis=2)


def _stresses(action: CompositeAction, context: DrawingContext) -> list[Panel]:
    """The panel of the critical joint, upright, without and with the fill. y runs from the intrados."""
    say, critical, height = context.say, action.critical, min(HEIGHT, 0.28 * context.medium.size[1])
    joint = action.line.joint(critical.joint)
    section = critical.section
    view = View(room=(24, 7, 16, 7), step="composite")
    if not section or joint.e is None:
        return []
    h1, t1, t2, stresses = joint.depth, float(section.t1), float(section.t2), section.stresses.clip(0)
    reach = STRESS / max(critical.plain or 0, stresses[:2].max(), MAGNIFIED * stresses[2:].max())

    def block(view: View, levels: tuple[float, float], values: tuple[float, float], times: int = 1) -> None:
        base = shifted(xy(0, levels), (WIDE + 2, 0))
        tips = shifted(base, xy(floats(values) * reach * times, 0))
        view.polygon("block", [base[0], base[1], tips[1], tips[0]])
        for tip, value, side in zip(tips, values, (1, -1), strict=True):
            if value > 0.01 * max(values):
                words = say.fill("{v:.3g}~MPa", v=float(value))
                view.label(
                    words,
                    tip,
                    (1, 0.5 * side),
                    "strong" if value == max(values) and times == 1 else "label",
                    ("stress", 0),
                )

    for n, title in enumerate(("without-fill", "with-fill")):
        part, with_fill = View(step="composite"), title == "with-fill"
        layers = [("ring", 0.0, h1), ("fill", h1, h1 + critical.h2)]
        if with_fill:
            layers.append(("envelope", h1, h1 + t2))
        for role, low, high in layers:
            corners = [(0, low, 0, 0), (0, low, WIDE, 0), (0, high, WIDE, 0), (0, high, 0, 0)]
            part.polygon(role, corners)
            part.polygon("outline" if role == "ring" else "surface", corners)
        part.note(say(title), (0, 0, WIDE + 8, -6), "strong", "middle")
        tail = part.pointer("resultant", (0, min(h1 / 2 + joint.e, h1 + critical.h2)), xy(1, 0), 9)
        part.label("N" if with_fill else say.fill("N = {v}~kN", v=joint.N), tail, LEFT, like=("resultant", 0))
        part.line("joint", shifted(xy(0, [0, h1 + critical.h2 if with_fill else h1]), (WIDE + 2, 0)))
        gap = h1 - t1 if with_fill else joint.gap
        if 0 < gap < h1:
            part.polygon("crack", [(0, gap, WIDE / 2, 0), (0, 0, WIDE / 2 - 0.8, 0), (0, 0, WIDE / 2 + 0.8, 0)])
            part.label(say("gaping", v=gap), (0, gap / 2, WIDE + 2, 0), RIGHT, like=("alarm", 0))
        if with_fill:
            block(part, (gap, h1), (stresses[0], stresses[1]))
            block(part, (h1, h1 + t2), (stresses[2], stresses[3]), MAGNIFIED)
            part.label(say("fill-magnified", times=MAGNIFIED), (0, h1 + t2, WIDE + 16, 0), ABOVE)
            part.dimension(xy(0, h1), xy(0, h1 + t2), say.fill("t_[2] = {v:.3f}~m", v=t2), 12, LEFT)
        elif critical.plain is None:
            part.label(say("no-balance"), (0, h1 / 2, WIDE + 2, 0), RIGHT, like=("alarm", 0))
        else:
            share = (joint.eccentricity or 0) * 6
            block(part, (gap, h1), (critical.plain * max((1 - share) / (1 + share), 0), critical.plain))
        if not with_fill:
            part.dimension(xy(0, h1), xy(0, h1 + critical.h2), say.fill("h_[2] = {v:.3f}~m", v=critical.h2), 4, LEFT)
        view.include(part, (0, 0, n * APART, 0))
    scale = next(round_scales("m", 1000 * (h1 + critical.h2) / height))
    return [Panel("composite", say("stresses-at", s=joint.s), view, "m", scale, worth=5, essential=True)]


def _along(action: CompositeAction, say: Language) -> list[Panel]:
    x = action.line.loading.vault.reach[[joint.joint for joint in action.joints]]
    plain, helped = floats([(joint.plain, joint.stress) for joint in action.joints]).T
    if not np.isfinite(helped).any() or len(x) < 3:
        return []
    top = min(np.nanmax([plain, helped]), 2.5 * np.nanmax(helped))
    chart = Chart(ticks(x[0], x[-1], 5), ticks(0, top, 4), (80, 40))
    chart.view.step = "composite"
    chart.axes(say, "x, m", "σ, MPa")
    for tint, (name, values) in enumerate((("with-fill", helped), ("without-fill", plain))):
        chart.curve(x, values, tint)
        if len(seen := np.flatnonzero(values < chart.y[-1])):
            order = seen[np.argsort(-values[seen], kind="stable")[:12]]
            chart.view.label(
                say(name), chart.at(x[order], values[order]), ABOVE if tint else BELOW, like=("graph", tint)
            )
    return [Panel("stresses", say("under-the-load"), chart.view, worth=0.8)]
