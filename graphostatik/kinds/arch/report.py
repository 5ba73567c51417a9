"""An arch's chapters of a report."""

from collections.abc import Iterator, Mapping
from functools import partial

from graphostatik.assessment.check import Check
from graphostatik.assessment.situation import AXLES
from graphostatik.drawing.blocks import Block, Prose
from graphostatik.drawing.sheet import Catalogue, DrawingContext
from graphostatik.parts.vault.plates.line_up import needs_comparing
from graphostatik.parts.vault.report.assumptions import assumptions, left_out, of_the_lines, of_the_loads
from graphostatik.parts.vault.report.forces import own_lines
from graphostatik.parts.vault.report.loads import vault_loads
from graphostatik.parts.vault.report.situation import arch_portrait
from graphostatik.parts.vault.result import ArchResult
from graphostatik.presentation.kind import Chapters, Situated
from graphostatik.presentation.verdict_words import stated

OF_METHOD = {"barkhausen": "barkhausen", "jaeger": "overview"}  # the plate on which a method rests
ON_A_LINE = ("within", "equilibrium")  # the rules that judge one of the model's lines as it is


def chapters(result: ArchResult, catalogue: Catalogue, context: DrawingContext) -> Chapters:
    model, say = result.model, context.say
    tie = ["tie"] if result.abutments and result.abutments.table.tie else []
    keys = ["abutment", "walls", *tie] if result.abutments else ["rigid"]
    sides = list(result.abutments.table.sides.values()) if result.abutments else []
    keys += ["earth-on-the-wall"] if any(side.earth for side in sides) else []
    keys += ["soil"] if any(side.bearing for side in sides) else []
    keys += of_the_loads(result.vault.model)
    keys += of_the_lines((line.request.type for line in result.lines.values()), result.checks)
    cases = [*model.cases, AXLES] if model.moving_load else model.cases
    return Chapters(
        verdict=stated(result.verdict, say),
        plates=[name for name in dict.fromkeys(_plates(result)) if name in catalogue.plates],
        assumptions=assumptions(keys, say),
        left_out=left_out({0: ["supports"], 1: ["rigid-side"], 2: tie}[len(sides)], result.checks, say),
        loads=[Prose(say("loads-on-ring")), *vault_loads(result.vault, say), *_found_walls(result, context)],
        situated=Situated(cases, partial(arch_portrait, result, say), partial(_factors, result)),
        values=list(own_lines(result, context)),
    )


def _plates(result: ArchResult) -> Iterator[str]:
    """The verdict's own, and those on which the method, a check or a found dimension rests."""
    model = result.model
    yield "verdict"
    if model.method in OF_METHOD:
        yield OF_METHOD[model.method]
    yield from ("form", "moving-load", "composite")  # each exists only if the model asks for it
    if any(map(needs_comparing, result.lines.values())):
        yield "comparison"
    yield from [name for name, line in result.lines.items() if line.request.type == "fem"][:1]
    if model.abutment and result.abutment and (model.abutment.line or model.abutment.finds_thickness):
        yield "abutment"
    yield from (check.line for check in result.checks if check.rule in ON_A_LINE)


def _found_walls(result: ArchResult, context: DrawingContext) -> Iterator[Block]:
    if not (walls := result.abutments):
        return
    found = {
        side.value: size for side, size in walls.thickness.items() if walls.table.sides[side.value].thickness == "find"
    }
    if len(found) == 2:
        yield Prose(context.say("walls-found", left=found["left"], right=found["right"]))
    else:
        yield from (Prose(context.say(f"{side}-wall-found", t=size)) for side, size in found.items())


def _factors(result: ArchResult, check: Check) -> Mapping[str, float]:
    """The load factors of a check that is made in no situation of the verdict's."""
    as_given = dict.fromkeys(result.model.cases, 1.0)
    if check.rule in ON_A_LINE:
        return result.lines[check.line].loading.factors
    if check.rule in ("composite stress", "bond") and result.composite:
        return result.composite.line.loading.factors
    return {"moving load": as_given | {AXLES: 1.0}, "herzog": as_given}.get(check.rule, {})
