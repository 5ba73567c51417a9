"""A cross vault's chapters of a report."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial

from graphostatik.assessment.check import Origin
from graphostatik.assessment.part_names import named
from graphostatik.drawing.blocks import Block, Grid, Prose
from graphostatik.drawing.sheet import Catalogue, Column, DrawingContext
from graphostatik.drawing.table import figures
from graphostatik.drawing.view import View
from graphostatik.kinds.cross_vault import views
from graphostatik.kinds.cross_vault.grounded import GroundedSolution
from graphostatik.kinds.cross_vault.result import CrossVaultResult
from graphostatik.kinds.cross_vault.section import bays, into_the_springers
from graphostatik.language import Language, spoken
from graphostatik.parts.slices.lines import SlicedThrust
from graphostatik.parts.slices.plates.half_arch import HalfForm
from graphostatik.parts.slices.report import chapters_of, sketched
from graphostatik.parts.stones.report import portrait as portrait_of_stones
from graphostatik.presentation.kind import Chapters, SituationFigure


def chapters(result: CrossVaultResult, catalogue: Catalogue, context: DrawingContext) -> Chapters:
    model, carriers = result.model, result.carriers
    assumed = ["slices", "rib" if model.rib else "groin"]
    if model.fill:
        assumed.append("solid-pockets" if model.fill[0].solid else "fill")
    if any(load.case != "dead" and load.pattern for load in model.load):
        assumed.append("whole-bays")
    left_out = ["other-arches"]
    if carriers:
        assumed += ["springers", "stones", "stones-friction"]
        assumed += ["wedges"] if any(stone.cracks for stone in carriers.building.stones) else []
    if not carriers or carriers.rigid:
        left_out.append("rigid-ends" if carriers else "supports")
    found = chapters_of(result, catalogue, context, (assumed, left_out), partial(_portrait, result, context))
    return replace(found, values=[*found.values, *_bases(result, context.say)])


def _bases(result: CrossVaultResult, say: Language) -> Iterator[Block]:
    """What the foundations take."""
    if not (bases := result.bases):
        return
    joints = [joint for _, joint in bases]
    yield Prose(say("on-the-ground"), "subheading")
    yield Grid(
        [
            Column("", "", [spoken(named([part]), say) for part, _ in bases], left=True),
            figures(say, "d", "m", [joint.depth for joint in joints], ".3f"),
            figures(say, "N", "kN", [joint.N for joint in joints]),
            figures(say, "|Q|", "kN", [abs(joint.Q) for joint in joints]),
            figures(say, "x", "m", [joint.point[0] if joint.point else None for joint in joints], ".3f"),
            figures(say, "|e|", "m", [joint.e and abs(joint.e) for joint in joints], ".3f"),
            figures(say, "σ", "MPa", [joint.stress for joint in joints], ".3f"),
        ]
    )


def _portrait(
    result: CrossVaultResult, context: DrawingContext, origins: Sequence[Origin], joints: Collection[float]
) -> SituationFigure:
    """The section through the supports, if there are any, and else the groin."""
    case = origins[0].case
    if result.carriers and isinstance(case, GroundedSolution):
        line = case.stones.line
        shown = [origin._replace(line=line) if isinstance(origin.line, SlicedThrust) else origin for origin in origins]
        portrait = portrait_of_stones(
            result.carriers.building, context, [Origin(case, line.part, line), *shown], joints
        )
        bays(HalfForm(context, portrait.sketch), result.carriers, case)
        into_the_springers(portrait.sketch, case)
        return portrait._replace(tints=portrait.tints[1:])
    found, form = origins[0].line, HalfForm(context, View(room=(8, 2, 8, 5)))
    views.groin(form, found.sliced)
    return sketched(form, found, 1, origins)
