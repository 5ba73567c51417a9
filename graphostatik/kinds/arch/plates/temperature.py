"""Krall and Straub's plate: their curve d(H), with the full cracked solution beside it."""

from dataclasses import replace

import numpy as np

from graphostatik.drawing.chart import Chart, ticks
from graphostatik.drawing.sheet import Column, Drawing, DrawingContext, Panel
from graphostatik.drawing.table import figures, table
from graphostatik.drawing.view import ABOVE, BELOW
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.vault.krall_straub import Cooling, KrallStraub
from graphostatik.parts.vault.plates.thrust import thrust_plate
from graphostatik.parts.vault.result import ArchResult
from graphostatik.presentation.captions import figure


def temperature_plate(result: ArchResult, found: KrallStraub, context: DrawingContext) -> Drawing:
    say, cooling = context.say, found.cooling
    named = {"cracked": found.cracked, "uncracked": found.uncracked, "loads": found.loaded}
    lines = {name: replace(line, request=line.request.replace(name=name)) for name, line in named.items()}
    drawing = thrust_plate(replace(result, lines=lines, abutment={}, exact={}), context, compared=True)
    extras = [panel for panel in drawing.extras if panel.name in ("strip", "lamellae")]
    caption, notes, figures_first = drawing.caption, [say("beyond-krall-straub")], []
    if isinstance(found.cracked, ThrustLine):
        caption = caption.headed(say("temperature-adds", H=found.cracked.H - found.loaded.H))
    if cooling:
        extras[:0] = [_curve(found, cooling, context), _compared(found, cooling, context)]
        notes, figures_first = [], figure(say, "cracked", "{v}~kN", cooling.cracked)
        figures_first += figure(say, "uncracked", "{v}~kN", cooling.uncracked)
        if isinstance(found.cracked, ThrustLine):
            full = found.cracked.joint(result.vault.crown).stress or np.inf
            if full > 1.1 * (cooling.at_crown(cooling.cracked)[1] or np.inf):
                caption = caption.warned(say("approximation-unsafe"))
    drawing = drawing.ending_with(context.steps("excess"))
    caption = replace(caption, figures=[*figures_first, *caption.figures], notes=[*notes, *caption.notes])
    return replace(drawing, subtitle=say("temperature-plate"), extras=extras, caption=caption, emphasis=2)


def _curve(found: KrallStraub, cooling: Cooling, context: DrawingContext) -> Panel:
    say, (width, height) = context.say, context.medium.size
    thrusts = np.linspace(0, cooling.uncracked, 400)
    excess = cooling.excess(thrusts)
    chart = Chart(
        ticks(thrusts.min(), thrusts.max(), 5),
        ticks(min(excess.min(), 0), max(excess.max(), 0), 6),
        (min(105, 0.36 * width), min(62, 0.34 * height)),
    )
    view = chart.view
    view.step = "excess"
    chart.axes(say, say("temperature-thrust"), "d = H − H*(H), kN")
    chart.curve(thrusts, excess)
    view.dot("hinge", chart.at(cooling.cracked, 0), 1.0)
    view.label(say.fill("d = 0: H = {v}~kN", v=cooling.cracked), chart.at(cooling.cracked, 0), (-1, -1), "strong")
    if (
        isinstance(found.cracked, ThrustLine)
        and chart.x[0] <= (full := found.cracked.H - found.loaded.H) <= chart.x[-1]
    ):
        view.line("partial", chart.at(full, chart.y[[0, -1]]))
        anchors = chart.at(full, chart.y[0] + np.ptp(chart.y) * np.array([0.85, 0.15]))
        view.label(say("full-solution", v=full), anchors, [(-1, 0), (1, 0)])
    view.label(say("uncracked"), chart.at(thrusts[-1], excess[-1]), [ABOVE if excess[-1] < 0 else BELOW])
    return Panel("curve", say("krall-straub-curve"), view, worth=5, essential=True)


def _compared(found: KrallStraub, cooling: Cooling, context: DrawingContext) -> Panel:
    say, rows = context.say, []
    for name, thrust, line in (
        ("uncracked", cooling.uncracked, found.uncracked),
        ("cracked", cooling.cracked, found.cracked),
    ):
        rows.append((f"Krall, Straub: {say(name)}", thrust, found.loaded.H + thrust, *cooling.at_crown(thrust)))
        if isinstance(line, ThrustLine):
            crown = line.joint(line.loading.vault.crown)
            rows.append((f"{say('in-full')}: {say(name)}", line.H - found.loaded.H, line.H, crown.e, crown.stress))
    names, added, total, e, stress = zip(*rows, strict=True)
    columns = [
        Column("", "", names, left=True),
        figures(say, say.fill("H_[t]"), "kN", added),
        figures(say, "H", "kN", total),
    ]
    columns += [figures(say, say("e-at-crown"), "m", e, ".3f"), figures(say, "σ", "MPa", stress, ".3f")]
    return table("compared", say("compared"), columns, context.style, step="excess", worth=2)
