"""An assembly's chapters of a report."""

from collections.abc import Collection, Iterator, Sequence
from functools import partial
from itertools import groupby

import numpy as np

from graphostatik.drawing.blocks import Block, Grid, Words
from graphostatik.drawing.language import spoken
from graphostatik.drawing.sheet import Catalogue, Column, Desk
from graphostatik.drawing.table import figures
from graphostatik.drawing.view import View
from graphostatik.kinds.arch.report.assumptions import left_out
from graphostatik.kinds.blocks.building import Building
from graphostatik.kinds.blocks.chain import chain_through
from graphostatik.kinds.blocks.lines import StoneLine
from graphostatik.kinds.blocks.plates.captions import line_sentence
from graphostatik.kinds.blocks.plates.chain import chain_table
from graphostatik.kinds.blocks.plates.form import StoneForm
from graphostatik.kinds.blocks.result import BlocksResult
from graphostatik.kinds.common.kind import Chapters, Portrait, Situated
from graphostatik.kinds.common.verdict_words import stated
from graphostatik.masonry.check import Origin
from graphostatik.masonry.verdict import named

MOST_PARTS = 60  # that are listed one by one


def chapters(result: BlocksResult, catalogue: Catalogue, desk: Desk) -> Chapters:
    say, building = desk.say, result.building
    keys = ["masonry", "stones", "stones-friction", "stress", "factors"]
    keys += ["stones-loads"] if any(load.varies for load in building.loads) else []
    keys += ["wedges"] if any(stone.cracks for stone in building.stones) else []
    keys += ["fill"] if building.fills else []
    return Chapters(
        verdict=stated(result.verdict, say),
        plates=catalogue.whole,
        assumptions=[Words(say(f"assume-{key}"), "item") for key in keys],
        left_out=left_out(["tie"] if building.tie_names else [], result.checks, say),
        loads=list(_weights(result, desk)),
        situated=Situated(building.cases, partial(portrait, building, desk), lambda _: {}),
        values=list(_lines(result, desk)),
    )


def _weights(result: BlocksResult, desk: Desk) -> Iterator[Block]:
    say, building = desk.say, result.building
    parts = {part: list(stones) for part, stones in groupby(range(len(building.stones)), building.part_of)}
    names = [spoken(named([part]), say) for part in parts] if len(parts) <= MOST_PARTS else []
    groups = [*(parts.values() if names else ()), list(range(len(building.stones)))]
    weights = np.array([building.weights[stones].sum(axis=0) for stones in groups])
    yield Words(say("weights-of-stones", contacts=len(building.assembly.pairs), gap=1000 * building.gap))
    yield from (Words(spoken(note, say)) for note in building.notes)
    yield Grid(
        [
            Column("", "", [*names, "Σ"], left=True),
            Column(say("count-of-stones"), "", [str(len(stones)) for stones in groups]),
            figures(say, "G", "kN", weights[:, 0].tolist()),
            figures(say, "x", "m", (weights[:, 1] / weights[:, 0]).tolist(), ".3f"),
            figures(say, "y", "m", (weights[:, 2] / weights[:, 0]).tolist(), ".3f"),
        ]
    )


def portrait(building: Building, desk: Desk, origins: Sequence[Origin], _: Collection[float]) -> Portrait:
    """With the thrust of its first origin. Others have other states, which would hide it."""
    line: StoneLine = origins[0].line
    form = StoneForm(building, desk, View(room=(8, 2, 8, 5)))
    form.stone = 0.0  # a sketch is small, and has the finest lines
    form.fill()
    form.ground()
    form.stones(building.polygons)
    form.loads(line)
    form.ties(line.state)
    form.wedges(line)
    if not line.state:
        return Portrait(form.view, [], [None] * len(origins), [], shows_the_middle_third=False)
    form.thrust(line.state)
    tints = [0 if origin.line is line else 1 for origin in origins]
    names = [desk.say("thrust-through"), *([desk.say("state-not-drawn")] if any(tints) else [])]
    return Portrait(form.view, names, tints, [], shows_the_middle_third=False)


def _lines(result: BlocksResult, desk: Desk) -> Iterator[Block]:
    for line in dict.fromkeys([result.verdict.line, *result.lines.values()]):
        is_the_verdict = line is result.verdict.line
        yield Words(desk.say("state-that-governs") if is_the_verdict else line_sentence(result, line, desk.say), "item")
        if line.state and line.governing is not None:
            panel = chain_table(line, chain_through(line.state, line.governing), desk)
            yield Grid(panel.columns, panel.strong)
