"""The plate of the situation that governs."""

from dataclasses import replace

from graphostatik.drawing.sheet import Drawing, DrawingContext
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.vault.plates.line_up import from_within
from graphostatik.parts.vault.plates.thrust import thrust_plate
from graphostatik.parts.vault.result import ArchResult


def verdict_plate(result: ArchResult, context: DrawingContext) -> Drawing:
    """The situation that governs, with the line that does. Beside a ring's safest line stand its least and greatest."""
    case, line = result.verdict.governing, result.verdict.line
    seen = replace(from_within(result, line), abutment=result.verdict_walls, moving_load=None)
    if case.supported and isinstance(line, ThrustLine) and (case.stands or not case.parts[0].support):
        drawing = thrust_plate(seen, context, only=line)
    elif line.request.type == "safest":
        lines = [case.least, case.finder.find(case.request.replace(type="max")), line]
        if case.supported and case.walls:
            seen, lines = replace(seen, abutment=case.walls), [case.least, case.safest]
        drawing = thrust_plate(
            replace(seen, lines={shown.name: shown for shown in lines if shown.status != "none" or shown is line}),
            context,
        )
    else:
        drawing = thrust_plate(seen, context, only=line if isinstance(line, ThrustLine) else None)
    return replace(drawing, subtitle=context.say("verdict-plate"))
