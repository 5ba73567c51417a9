"""The thrust plate of one line, with what explains it: its mechanism, its abutments, its moving load or its form."""

from dataclasses import replace

import numpy as np

from graphostatik.drawing.sheet import Desk, Drawing, Key
from graphostatik.drawing.table import figures, table
from graphostatik.drawing.view import View
from graphostatik.geometry.plane import area
from graphostatik.kinds.arch.plates.factor_chart import factor_chart
from graphostatik.kinds.arch.plates.line_up import from_within
from graphostatik.kinds.arch.plates.mechanism import spread_plate
from graphostatik.kinds.arch.plates.thrust import thrust_plate
from graphostatik.kinds.arch.result import ArchResult
from graphostatik.kinds.arch.solving.finder import AnyLine
from graphostatik.kinds.arch.solving.moving import Passage
from graphostatik.kinds.arch.solving.thrust_line import ThrustLine
from graphostatik.kinds.common.check_tables import rule_table

ON_THE_AXIS = 0.02  # of |e|/d


def mechanism_plate(result: ArchResult, line: AnyLine, desk: Desk) -> Drawing:
    if isinstance(line, ThrustLine) and line.request.type == "spread":
        return spread_plate(result, line, desk)
    drawing = replace(thrust_plate(result, desk, only=line), subtitle=desk.say("mechanism-plate"))
    return replace(drawing, task=desk.say("task-collapse")) if line.request.type == "collapse" else drawing


def abutment_plate(result: ArchResult, desk: Desk) -> Drawing:
    return replace(
        thrust_plate(result, desk, only=result.grounded, of_the_walls=True), subtitle=desk.say("abutment-plate")
    )


def verdict_plate(result: ArchResult, desk: Desk) -> Drawing:
    """The situation that governs, with the line that does. Beside a ring's safest line stand its least and greatest."""
    case, line = result.verdict.governing, result.verdict.line
    seen = replace(from_within(result, line), abutment=result.verdict_walls, moving_load=None)
    if case.supported and isinstance(line, ThrustLine) and (case.stands or not case.parts[0].support):
        drawing = thrust_plate(seen, desk, only=line)
    elif line.request.type == "safest":
        lines = [case.least, case.finder.find(case.request.replace(type="max")), line]
        if case.supported and result.walls.get(case):
            seen, lines = replace(seen, abutment=result.walls[case]), [case.least, case.safest]
        drawing = thrust_plate(
            replace(seen, lines={shown.name: shown for shown in lines if shown.status != "none" or shown is line}), desk
        )
    else:
        drawing = thrust_plate(seen, desk, only=line if isinstance(line, ThrustLine) else None)
    return replace(drawing, subtitle=desk.say("verdict-plate"))


def form_plate(result: ArchResult, desk: Desk) -> Drawing:
    say, shaped = desk.say, result.model.arch.shape == "funicular"
    drawing = thrust_plate(result, desk, only=result.lines.get("axis"))
    x, y = result.ordinates()["intrados" if shaped else "surface"].T.tolist()
    columns = [figures(say, "x", "m", x, ".3f"), figures(say, "y", "m", y, ".3f")]
    ordinates = table("ordinates", say("found-intrados" if shaped else "found-surface"), columns, desk.style, worth=1.0)
    caption, axis = drawing.caption, result.lines.get("axis")
    if isinstance(axis, ThrustLine) and (axis.max_eccentricity or 1) < ON_THE_AXIS and not caption.alarm:
        caption = replace(caption, headline=say("shape-found" if shaped else "surface-found"))
    subtitle = say("shape-plate" if shaped else "load-line-plate")
    return replace(drawing, subtitle=subtitle, extras=[ordinates, *drawing.extras], caption=caption)


def moving_load_plate(result: ArchResult, passage: Passage, desk: Desk) -> Drawing:
    say, line = desk.say, passage.line
    drawing = thrust_plate(from_within(result, line), desk, only=line)
    keys, rows, view = list(drawing.legend), result.vault.examined, drawing.form.view
    if isinstance(view, View) and np.isfinite(passage.envelope[:, rows]).all():
        view.step = "envelope"
        low, high = (result.ring.at(np.nan_to_num(shares))[rows] for shares in passage.envelope)
        view.surface("envelope", area(np.vstack([low, high[::-1]])))
        keys.append(Key("surface", "envelope", say("envelope"), needed=True))
    extras = [panel for panel in drawing.extras if panel.name not in ("strip", "lines")]
    extras = [replace(panel, worth=0.5, essential=False) if panel.name == "mechanism" else panel for panel in extras]
    extras = [*factor_chart(passage, result.ring.size, desk), *extras]
    drawing = drawing.ending_with(desk.steps("envelope"))
    return replace(drawing, subtitle=say("moving-plate"), extras=extras, legend=keys)


def rules_plate(result: ArchResult, desk: Desk) -> Drawing:
    say, drawing = desk.say, thrust_plate(result, desk)
    met = [rule.met for rule in result.rules if rule.met is not None]
    headline = say("rules-met", met=sum(met), count=len(met)) if met else say("rules-open")
    rules = replace(rule_table(result.rules, desk, 5), essential=desk.medium.kind == "slide")
    return replace(drawing, subtitle=say("rules-plate"), extras=[rules], caption=drawing.caption.headed(headline))
