"""An assembly's chapters of a report."""

from collections.abc import Collection, Iterator, Sequence
from functools import partial
from itertools import groupby

import numpy as np

from graphostatik.assessment.check import Origin
from graphostatik.assessment.situation import AXLES
from graphostatik.drawing.blocks import Block, Grid, Prose
from graphostatik.drawing.sheet import Catalogue, Column, DrawingContext
from graphostatik.drawing.table import figures
from graphostatik.drawing.view import View
from graphostatik.geometry.plane import Array
from graphostatik.language import spoken
from graphostatik.masonry.structure import Part
from graphostatik.parts.stones.building import Building
from graphostatik.parts.stones.chain import chain_through
from graphostatik.parts.stones.lines import StoneLine
from graphostatik.parts.stones.plates.captions import line_sentence
from graphostatik.parts.stones.plates.chain import chain_table, in_a_row
from graphostatik.parts.stones.plates.earth import abutments, fill_pressure
from graphostatik.parts.stones.plates.form import StoneForm
from graphostatik.parts.stones.result import BlocksResult
from graphostatik.parts.vault.report.assumptions import left_out
from graphostatik.presentation.kind import Chapters, Situated, SituationFigure
from graphostatik.presentation.verdict_words import stated

MOST_PARTS = 60  # that are listed one by one


def chapters(result: BlocksResult, catalogue: Catalogue, context: DrawingContext) -> Chapters:
    say, building = context.say, result.building
    cases = [*building.cases, AXLES] if building.road else building.cases
    keys = ["masonry", "stones", "stones-friction", "stress", "factors"]
    keys += ["stones-loads"] if any(load.varies for load in building.loads) else []
    keys += ["train"] if building.road else []
    keys += ["wedges"] if any(stone.cracks for stone in building.stones) else []
    keys += [*_of_the_fill(building), *_of_the_walls(building)]
    unchecked = [*(["tie"] if building.ties else []), *(["rigid-side"] if len(building.walls) == 1 else [])]
    return Chapters(
        verdict=stated(result.verdict, say),
        plates=catalogue.whole,
        assumptions=[Prose(say(f"assume-{key}"), "item") for key in keys],
        left_out=left_out(unchecked, result.checks, say),
        loads=[*_weights(result, context), *_earth(building, context)],
        situated=Situated(cases, partial(portrait, building, context), lambda _: {}),
        values=list(_lines(result, context)),
    )


def _of_the_fill(building: Building) -> Iterator[str]:
    """The keys of the assumptions on the fill."""
    pressure = building.pressure
    if building.fills:
        yield "fill-on-stones" if pressure else "fill"
    if pressure:
        applies = {"earth-pressure": pressure.table.share, "passive": pressure.table.passive}
        yield from (key for key, value in (applies | {"backing": pressure.solid.any()}).items() if value)


def _of_the_walls(building: Building) -> Iterator[str]:
    """The keys of the assumptions on abutments and the soil."""
    if building.walls:
        yield from ("abutment", "walls", *(["tie"] if building.ties else []))
    if any(wall.pier.earth for wall in building.walls):
        yield "earth-on-the-wall"
    if any(base.bearing for base in building.bases):
        yield "soil"


def _earth(building: Building, context: DrawingContext) -> Iterator[Block]:
    """The resultant of the earth pressure on each part."""
    say, rows = context.say, dict[tuple[str, Part], Array]()
    for stone, wrench in enumerate(building.pressure.wrenches if building.pressure else ()):
        if wrench[0]:
            source = "fill-pushes-right" if wrench[0] > 0 else "fill-pushes-left", building.part_of(stone)
            rows[source] = rows.get(source, 0) + wrench
    rows |= {("earth-on-the-wall", wall.part): wall.earth.sum(axis=0) for wall in building.walls if wall.earth.any()}
    if rows:
        force, _, moment = np.array(list(rows.values())).T
        yield Prose(say("earth-on-stones"))
        yield Grid(
            [
                Column("", "", [in_a_row(part, say) for _, part in rows], left=True),
                Column(say("acting-force"), "", [say(source) for source, _ in rows], left=True),
                figures(say, say.fill("F_[x]"), "kN", force.tolist(), ".2f"),
                figures(say, "y", "m", (-moment / force).tolist(), ".3f"),
            ]
        )


def _weights(result: BlocksResult, context: DrawingContext) -> Iterator[Block]:
    say, building = context.say, result.building
    parts = {part: list(stones) for part, stones in groupby(range(len(building.stones)), building.part_of)}
    names = [in_a_row(part, say) for part in parts] if len(parts) <= MOST_PARTS else []
    groups = [*(parts.values() if names else ()), list(range(len(building.stones)))]
    weights = np.array([building.weights[stones].sum(axis=0) for stones in groups])
    yield Prose(say("weights-of-stones", contacts=len(building.assembly.pairs), gap=1000 * building.gap))
    yield from (Prose(spoken(note, say)) for note in building.notes)
    yield Grid(
        [
            Column("", "", [*names, "Σ"], left=True),
            Column(say("count-of-stones"), "", [str(len(stones)) for stones in groups]),
            figures(say, "G", "kN", weights[:, 0].tolist()),
            figures(say, "x", "m", (weights[:, 1] / weights[:, 0]).tolist(), ".3f"),
            figures(say, "y", "m", (weights[:, 2] / weights[:, 0]).tolist(), ".3f"),
        ]
    )


def portrait(
    building: Building, context: DrawingContext, origins: Sequence[Origin], _: Collection[float]
) -> SituationFigure:
    """The sketch of a situation, with the thrust of its first origin. The states of the others would hide it."""
    line: StoneLine = origins[0].line
    form = StoneForm(building, context, View(room=(8, 2, 8, 5)))
    form.stone = 0.0  # a sketch is small, and has the finest lines
    form.fill()
    form.ground()
    form.stones(building.polygons)
    form.loads(line)
    abutments(form, line)
    fill_pressure(form, line)
    form.ties(line.state)
    form.wedges(line)
    if not line.state:
        return SituationFigure(form.view, [], [None] * len(origins), [], shows_the_middle_third=False)
    form.thrust(line.state)
    tints = [0 if getattr(origin.line, "state", None) is line.state else 1 for origin in origins]
    names = [context.say("thrust-through"), *([context.say("state-not-drawn")] if any(tints) else [])]
    return SituationFigure(form.view, names, tints, [], shows_the_middle_third=False)


def _lines(result: BlocksResult, context: DrawingContext) -> Iterator[Block]:
    at_collapse = [result.moving_load.line] if result.moving_load and result.moving_load.line.work else []
    for line in dict.fromkeys([result.verdict.line, *result.lines.values(), *at_collapse]):
        is_the_verdict = line is result.verdict.line
        yield Prose(
            context.say("state-that-governs") if is_the_verdict else line_sentence(result, line, context.say), "item"
        )
        if line.state and line.governing is not None:
            panel = chain_table(line, chain_through(line.state, line.governing), context)
            yield Grid(panel.columns, panel.strong)
