"""A dome's chapters of a report."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial

from graphostatik.assessment.check import Origin
from graphostatik.drawing.blocks import Prose
from graphostatik.drawing.sheet import Catalogue, DrawingContext
from graphostatik.drawing.view import View
from graphostatik.kinds.dome.result import DomeResult
from graphostatik.kinds.dome.section import section
from graphostatik.masonry.structure import Node
from graphostatik.parts.slices.plates.half_arch import HalfForm
from graphostatik.parts.slices.report import chapters_of, sketched
from graphostatik.presentation.kind import Chapters, SituationFigure


def chapters(result: DomeResult, catalogue: Catalogue, context: DrawingContext) -> Chapters:
    model = result.model
    assumed = ["lunes", "hoops" if model.dome.hoops else "bare-lunes", "crown-of-a-dome"]
    if any(load.case != "dead" and load.pattern for load in model.load):
        assumed.append("rings-of-load")
    assumed += [key for key, table in (("fill", model.fill), ("drum", model.drum), ("ring-tie", model.tie)) if table]
    left_out = ["under-the-drum" if model.drum else "supports"]
    found = chapters_of(result, catalogue, context, (assumed, left_out), partial(_portrait, context))
    if not (drum := result.membrane.lunes.drum):
        return found
    weight = drum.head_weight[0] - drum.member(1.0, Node(), 0.0).loads[-1, 1]
    return replace(found, loads=[*found.loads, Prose(context.say("drum-weighs", v=float(weight)))])


def _portrait(context: DrawingContext, origins: Sequence[Origin], _: Collection[float]) -> SituationFigure:
    line, form = origins[0].line, HalfForm(context, View(room=(8, 2, 8, 5)))
    section(form, line.sliced)
    return sketched(form, line, 2, origins)  # the lunes and the drum
