"""The plates of an assembly: the thrust through its stones, and its mechanism."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from graphostatik.drawing.sheet import Catalogue, Drawing, DrawingContext, Panel
from graphostatik.geometry.plane import norm
from graphostatik.parts.stones.chain import chain_through
from graphostatik.parts.stones.crossing import StonePassage
from graphostatik.parts.stones.lines import StoneLine
from graphostatik.parts.stones.plates.captions import caption, governing_part, verdict_in_words
from graphostatik.parts.stones.plates.chain import chain_table, force_polygon, mark
from graphostatik.parts.stones.plates.earth import abutments, fill_pressure
from graphostatik.parts.stones.plates.form import StoneForm
from graphostatik.parts.stones.plates.mechanism import moved_stones, work_table
from graphostatik.parts.stones.result import BlocksResult
from graphostatik.parts.train.figure import factor_chart
from graphostatik.presentation.check_tables import check_table

STEPS = "given hinges chain resultants thrust-line mechanism verdict"


def catalogue(result: BlocksResult) -> Catalogue:
    """The plates. `thrust` shows the first line, and `mechanism` the first collapse or else how the verdict fails."""
    verdict, lines = result.verdict, list(result.lines.values())
    plates: dict[str, Callable[[DrawingContext], Drawing]] = {
        "verdict": partial(thrust_plate, result, verdict.line),
        "thrust": partial(thrust_plate, result, lines[0]),
    }
    falling = [line for line in lines if line.work]
    falls = verdict.failure in ("mechanism", "sliding") and verdict.line.motion
    if falling or falls:
        plates["mechanism"] = partial(mechanism_plate, result, falling[0] if falling else verdict.line)
    whole = ["verdict", *(name for name, line in result.lines.items() if line is not verdict.line)]
    plates |= {name: partial(thrust_plate, result, line) for name, line in result.lines.items()}
    for line in falling[1:]:
        plates.setdefault(f"{line.name}-mechanism", partial(mechanism_plate, result, line))
    default = "thrust" if result.model.line and verdict.holds else "verdict"
    if (passage := result.moving_load) and passage.line.work:
        plates["moving-load"] = partial(moving_load_plate, result, passage)
        plates.setdefault("mechanism", partial(mechanism_plate, result, passage.line))
        default, whole = "moving-load" if verdict.holds else default, [*whole, "moving-load"]
    return Catalogue(
        plates,
        default=default,
        whole=[*whole, *(name for name in plates if name.endswith("mechanism") and name not in whole)],
        summarise="verdict",
        verdict=partial(verdict_in_words, result),
        lines=list(result.lines),
        own_names=frozenset(line.name for line in result.model.line if line.name),
    )


def thrust_plate(
    result: BlocksResult,
    line: StoneLine,
    context: DrawingContext,
    *,
    left_blank: Sequence[int] = (),
    height_on: int = 1,
) -> Drawing:
    """The plate of a line, with no thrust in the stones `left_blank`. Without a state, it shows how they would fall."""
    if not line.state and line.motion:
        return mechanism_plate(result, line, context)
    form, force, extras = StoneForm(result.building, context, context.view(8, 2, 8, 5)), None, []
    form.fill()
    form.ground()
    form.stones(result.building.polygons)
    form.dimensions(height_on)
    form.loads(line)
    abutments(form, line)
    fill_pressure(form, line)
    form.ties(line.state)
    form.names()
    if line.state and line.governing is not None:
        chain = chain_through(line.state, line.governing)
        form.wedges(line)
        form.thrust(line.state, but=left_blank)
        opens = bool(line.work) or (line is result.verdict.line and result.verdict.slides)
        form.resultants(line.state, chain.contacts, gaps=not opens)
        if opens:
            form.opened(line)
        form.failing(line)
        if norm(chain.forces).max() > 0:
            mark(form, line.state, chain)
            force = force_polygon(form, chain)
            extras.append(chain_table(line, chain, context))
    if line is result.verdict.line:
        extras.append(check_table(result.checks, context))
    return _drawing(result, line, form, force, extras, "stones-plate")


def moving_load_plate(result: BlocksResult, passage: StonePassage, context: DrawingContext) -> Drawing:
    """The state at collapse with the train in its worst place, over the factor at each position."""
    drawing = thrust_plate(result, passage.line, context)
    width = float(np.ptp(result.building.bounds[:, 0]))
    tables = [replace(panel, dispensable=True) for panel in drawing.extras]
    return replace(drawing, extras=[*factor_chart(passage, width, context), *tables])


def mechanism_plate(result: BlocksResult, line: StoneLine, context: DrawingContext) -> Drawing:
    assert line.motion
    form = StoneForm(result.building, context, context.view(8, 2, 8, 5))
    form.fill()
    form.ground()
    moved_stones(form, line, line.motion)
    form.dimensions()
    form.loads(line)
    abutments(form, line, at_rest=False)
    fill_pressure(form, line)
    extras = [work_table(line.work, context)] if line.work else []
    return _drawing(result, line, form, None, extras, "stones-mechanism-plate")


def _drawing(
    result: BlocksResult, line: StoneLine, form: StoneForm, force: Panel | None, extras: list[Panel], title: str
) -> Drawing:
    say = form.say
    if line.motion or line.failing is not None:
        form.name_of_what_governs(governing_part(result, line))
    steps = form.context.steps(STEPS) | {
        step: say(f"step-stones-{step}") for step in ("hinges", "thrust-line", "mechanism")
    }
    return Drawing(
        say(title),
        Panel("form", say("form-diagram"), form.view, "m"),
        force,
        extras,
        form.keys,
        caption(result, line, form.context),
        steps,
        task=say("task-stones-collapse" if line.work else "task-stones"),
        tints={line.name: 0},
    )
