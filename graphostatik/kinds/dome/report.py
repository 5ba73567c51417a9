"""A dome's chapters of a report."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial

from graphostatik.drawing.blocks import Words
from graphostatik.drawing.sheet import Catalogue, Desk
from graphostatik.drawing.view import View
from graphostatik.kinds.common.kind import Chapters, Portrait
from graphostatik.kinds.dome.result import DomeResult
from graphostatik.kinds.dome.section import section
from graphostatik.kinds.sliced.plates.catalogue import in_the_legend
from graphostatik.kinds.sliced.plates.half_arch import HalfForm
from graphostatik.kinds.sliced.report import chapters_of
from graphostatik.masonry.check import Origin
from graphostatik.masonry.structure import Node


def chapters(result: DomeResult, catalogue: Catalogue, desk: Desk) -> Chapters:
    model = result.model
    assumed = ["lunes", "hoops" if model.dome.hoops else "bare-lunes", "crown-of-a-dome"]
    if any(load.case != "dead" and load.pattern for load in model.load):
        assumed.append("rings-of-load")
    assumed += [key for key, table in (("fill", model.fill), ("drum", model.drum), ("ring-tie", model.tie)) if table]
    left_out = ["under-the-drum" if model.drum else "supports"]
    found = chapters_of(result, catalogue, desk, (assumed, left_out), partial(_portrait, desk))
    if not (drum := result.membrane.lunes.drum):
        return found
    weight = drum.head_weight[0] - drum.member(1.0, Node(), 0.0).loads[-1, 1]
    return replace(found, loads=[*found.loads, Words(desk.say("drum-weighs", v=float(weight)))])


def _portrait(desk: Desk, origins: Sequence[Origin], _: Collection[float]) -> Portrait:
    line, form = origins[0].line, HalfForm(desk, View(room=(8, 2, 8, 5)))
    section(form, line.sliced)
    if not line.state:
        return Portrait(form.view, [], [None] * len(origins), [])
    for own in line.lines:
        form.thrust(own, 0, "thrust")
    return Portrait(form.view, [in_the_legend(line, desk.say, indexed=False)], [0] * len(origins), [])
