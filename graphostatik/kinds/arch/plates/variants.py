"""The thrust plate of one line, with what explains it: its mechanism, its abutments, its moving load or its form."""

from dataclasses import replace

import numpy as np

from graphostatik.drawing.sheet import Drawing, DrawingContext, Key
from graphostatik.drawing.table import figures, table
from graphostatik.drawing.view import View
from graphostatik.geometry.plane import area
from graphostatik.parts.line.finder import AnyLine
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.train.crossing import Passage
from graphostatik.parts.train.figure import factor_chart
from graphostatik.parts.vault.plates.line_up import from_within
from graphostatik.parts.vault.plates.mechanism import spread_plate
from graphostatik.parts.vault.plates.thrust import thrust_plate
from graphostatik.parts.vault.result import ArchResult
from graphostatik.presentation.check_tables import rule_table

ON_THE_AXIS = 0.02  # of |e|/d
ON_WALLS = 4  # walls crowd the first sheet, so a train's chart and mechanism weigh so many times more there


def mechanism_plate(result: ArchResult, line: AnyLine, context: DrawingContext) -> Drawing:
    if isinstance(line, ThrustLine) and line.request.type == "spread":
        return spread_plate(result, line, context)
    drawing = replace(thrust_plate(result, context, only=line), subtitle=context.say("mechanism-plate"))
    return replace(drawing, task=context.say("task-collapse")) if line.request.type == "collapse" else drawing


def abutment_plate(result: ArchResult, context: DrawingContext) -> Drawing:
    return replace(
        thrust_plate(result, context, only=result.grounded, of_the_walls=True), subtitle=context.say("abutment-plate")
    )


def form_plate(result: ArchResult, context: DrawingContext) -> Drawing:
    say, shaped = context.say, result.model.arch.shape == "funicular"
    drawing = thrust_plate(result, context, only=result.lines.get("axis"))
    x, y = result.ordinates()["intrados" if shaped else "surface"].T.tolist()
    columns = [figures(say, "x", "m", x, ".3f"), figures(say, "y", "m", y, ".3f")]
    ordinates = table(
        "ordinates", say("found-intrados" if shaped else "found-surface"), columns, context.style, worth=1.0
    )
    caption, axis = drawing.caption, result.lines.get("axis")
    if isinstance(axis, ThrustLine) and (axis.max_eccentricity or 1) < ON_THE_AXIS and not caption.alarm:
        caption = replace(caption, headline=say("shape-found" if shaped else "surface-found"))
    subtitle = say("shape-plate" if shaped else "load-line-plate")
    return replace(drawing, subtitle=subtitle, extras=[ordinates, *drawing.extras], caption=caption)


def moving_load_plate(result: ArchResult, passage: Passage, context: DrawingContext) -> Drawing:
    say, line = context.say, passage.line
    drawing = thrust_plate(from_within(result, line), context, only=line)
    keys, rows, view = list(drawing.legend), result.vault.examined, drawing.form.view
    if isinstance(view, View) and np.isfinite(passage.envelope[:, rows]).all():
        view.step = "envelope"
        low, high = (result.ring.at(np.nan_to_num(shares))[rows] for shares in passage.envelope)
        view.surface("envelope", area(np.vstack([low, high[::-1]])))
        keys.append(Key("surface", "envelope", say("envelope"), needed=True))
    extras = [panel for panel in drawing.extras if panel.name not in ("strip", "lines")]
    times = ON_WALLS if line.whole else 1
    extras = [replace(one, worth=0.5 * times, essential=False) if one.name == "mechanism" else one for one in extras]
    charts = [replace(chart, worth=chart.worth * times) for chart in factor_chart(passage, result.ring.size, context)]
    extras = [*charts, *extras]
    drawing = drawing.ending_with(context.steps("envelope"))
    return replace(drawing, subtitle=say("moving-plate"), extras=extras, legend=keys)


def rules_plate(result: ArchResult, context: DrawingContext) -> Drawing:
    say, drawing = context.say, thrust_plate(result, context)
    met = [rule.met for rule in result.rules if rule.met is not None]
    headline = say("rules-met", met=sum(met), count=len(met)) if met else say("rules-open")
    rules = replace(rule_table(result.rules, context, 5), essential=context.medium.kind == "slide")
    return replace(drawing, subtitle=say("rules-plate"), extras=[rules], caption=drawing.caption.headed(headline))
