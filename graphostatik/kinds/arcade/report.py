"""An arcade's chapters of a report."""

from collections.abc import Collection, Iterator, Sequence
from functools import partial

from graphostatik.assessment.check import Origin
from graphostatik.assessment.situation import AXLES
from graphostatik.drawing.blocks import Block, Grid, Prose
from graphostatik.drawing.sheet import Catalogue, Column, DrawingContext
from graphostatik.drawing.table import figures
from graphostatik.kinds.arcade.model import ArcadeModel
from graphostatik.kinds.arcade.result import ArcadeResult
from graphostatik.kinds.arcade.solution import ArcadeSolution
from graphostatik.language import Language
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.vault.plates.sentences import described
from graphostatik.parts.vault.report.assumptions import assumptions, left_out, of_the_lines, of_the_loads
from graphostatik.parts.vault.report.loads import vault_loads
from graphostatik.parts.vault.report.situation import portrait
from graphostatik.parts.vault.report.sketch import LoadPath, Scene, same_line
from graphostatik.presentation.kind import Chapters, Situated, SituationFigure
from graphostatik.presentation.verdict_words import stated


def chapters(result: ArcadeResult, catalogue: Catalogue, context: DrawingContext) -> Chapters:
    model, say = result.model, context.say
    keys = ["arcade", "walls", *(key for span in model.span for key in of_the_loads(model.single(span)))]
    cases = [*model.cases, AXLES] if model.moving_load else model.cases
    return Chapters(
        verdict=stated(result.verdict, say),
        plates=[name for name in ("verdict", "moving-load") if name in catalogue.plates],
        assumptions=assumptions([*keys, *of_the_lines((), result.checks)], say),
        left_out=left_out(["rigid-ends"] if None in model.piers else [], result.checks, say),
        loads=list(_loads(result, say)),
        situated=Situated(
            cases,
            partial(_portrait, model, say),
            lambda check: dict.fromkeys(cases, 1.0) if check.rule == "moving load" else {},
        ),
    )


def _loads(result: ArcadeResult, say: Language) -> Iterator[Block]:
    """The chapter on the loads: those of each [[span]] table, and then where each span starts."""
    yield Prose(say("loads-on-ring"))
    bays = result.arcade.bays
    for table in range(1, len(result.model.span) + 1):
        numbers = [number for number, (its_table, _) in enumerate(result.model.spans, 1) if its_table == table]
        yield Prose(say("one-span" if len(numbers) == 1 else "spans", first=numbers[0], last=numbers[-1]), "subheading")
        yield from vault_loads(bays[numbers[0] - 1].loading.vault, say)
    yield Prose(say("span-origins"), "subheading")
    yield Grid(
        [
            Column(say("span-head"), "", [str(number) for number in range(1, len(bays) + 1)], left=True),
            figures(say, "x", "m", [float(bay.origin[0]) for bay in bays], ".3f"),
            figures(say, "y", "m", [float(bay.origin[1]) for bay in bays], ".3f"),
        ]
    )


def _portrait(
    model: ArcadeModel, say: Language, origins: Sequence[Origin], joints: Collection[float]
) -> SituationFigure:
    arcade = origins[0].case.arcade
    scene = Scene(
        rings=[(bay.loading, bay.origin) for bay in arcade.bays],
        piers=list(arcade.piers.values()),
        numbers=list(arcade.piers),
        top_loads=[table.load * arcade.bays[0].loading.factors["dead"] for table in model.piers if table],
    )
    return portrait(scene, origins, [_path(origin, say) for origin in origins], joints, say)


def _path(origin: Origin, say: Language) -> LoadPath | None:
    """The state of the whole arcade that the origin's line belongs to; or that line alone, if it is a span's own."""
    case: ArcadeSolution = origin.case
    if not isinstance(origin.line, ThrustLine):
        return None
    states = {"safest-state": case.lines, "proving-state": case.lines_in(case.proof) if case.proof else ()}
    for key, lines in states.items():
        if any(line.name == origin.line.name and same_line(line, origin.line) for line in lines):
            return LoadPath(say(key), dict(enumerate(lines)), case.piers_under(lines))
    if origin.part.kind != "span":
        return None
    return LoadPath(described(origin.line, say), {int(origin.part.label) - 1: origin.line}, {})
