"""The plate of a line from finite elements or a lattice: the stresses in the ring, and the line that they add up to."""

from dataclasses import replace

import numpy as np

from graphostatik.drawing.sheet import Drawing, DrawingContext, Key, KeyFigure
from graphostatik.drawing.view import View, shifted
from graphostatik.geometry.plane import xy
from graphostatik.kinds.arch.plates.fields import BarField, ElementField, developed
from graphostatik.parts.line.finder import AnyLine
from graphostatik.parts.line.meshed.fem import FiniteElements
from graphostatik.parts.line.meshed.lattice import Lattice
from graphostatik.parts.line.meshed.patches import Patch, mean_lengths
from graphostatik.parts.line.strip import DEPTH, section_forces, strip
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.load.figure import lamellae_of, loads_if_needed
from graphostatik.parts.ring.figure import ArchForm
from graphostatik.parts.ring.joint_detail import joint_detail
from graphostatik.parts.vault.plates.captions import Shown, caption
from graphostatik.parts.vault.plates.sentences import described, in_percent, in_the_legend, loads_in_words
from graphostatik.parts.vault.plates.superposition import line_plate
from graphostatik.parts.vault.plates.tables import joint_table
from graphostatik.parts.vault.result import ArchResult

STEPS = "given mesh springs stresses open-joints thrust-line strip joint verdict"
THIN = 4.0  # mm: the stresses in a ring that is drawn thinner than this are read from the strip


def stress_plate(result: ArchResult, line: AnyLine, context: DrawingContext) -> Drawing:
    if not (isinstance(line, ThrustLine) and isinstance(line.sections, FiniteElements | Lattice)):
        return line_plate(result, line, context)
    say, form, division = context.say, ArchForm(result.vault, context), lamellae_of(line, context)
    field = (
        BarField(line.sections, context) if isinstance(line.sections, Lattice) else ElementField(line.sections, context)
    )
    depth = float(np.median(result.ring.depth)) * form.likely_scale
    is_a_figure = context.medium.kind == "figure"
    form.limit(0.1, 0.1, 0.2)
    form.masonry(see_through=True)
    form.dimensions(division.joints, brief=(is_a_figure or context.bare) and "dimensions" not in context.show)
    loads_if_needed(form, line.loading)
    keys = field.draw(form.view, Patch.at, mean_lengths(result.ring)[-1] * form.likely_scale, depth)
    if context.medium.kind == "sheet":
        form.joints(division, dividers=False, step="given")
    role = "thrust" if depth > 2 * THIN or context.style.name != "colour" else "graph"
    form.thrust_line(line, 0, role=role, near=True)
    form.view.step = "stresses"
    with form.view.part("stresses"):
        drop = 1.5 if not context.shows("dimensions") else 6.8 if context.brief else 9
        field.tones.key(
            form.view, shifted(xy(result.model.arch.span / 2, form.foot), (0, -drop)), say(field.title), context
        )

    def under_the_strip(view: View, length: float) -> None:
        keys.extend(field.draw(view, developed(length, DEPTH), length, DEPTH))

    under_the_strip(View(), 100)  # for the keys of what only the strip has room for
    form.key(Key("line", role, in_the_legend(line, say, indexed=False)))
    for key in keys:
        form.key(key)
    if line.hinge_joints:
        form.key(Key("dot", "hinge", say("hinge")))
    joints = division.joints if context.medium.kind == "sheet" else ()
    worst = division.nearest(line.worst_joint)
    extras = [
        replace(strip([(line, 0)], joints, say, under_the_strip), worth=2, essential=depth < THIN),
        joint_table(line, division.joints, context, worth=0.7),
        *joint_detail(line.joint(division.joints[worst]), say("joint-detail", number=worst), say),
        *(replace(panel, worth=0.4) for panel in section_forces([(line, 0)], say) if context.medium.is_large_sheet),
    ]
    found = caption(result, context, Shown([line], is_constructed=False))
    steps = context.steps(STEPS) | {"thrust-line": say("step-add-up"), "mesh": say(f"step-mesh-{line.request.type}")}
    return Drawing(
        say("line-plate", line=described(line, say), loads=loads_in_words(line.loading.without_springs, say)),
        form.panel(say(field.title if is_a_figure else "stresses-in-the-ring")),
        None,
        extras,
        form.keys,
        replace(
            found, figures=[*found.figures[:4], *mesh_figure(line, context)], notes=[*found.notes, say("two-stresses")]
        ),
        steps,
        task=say("task-stresses"),
        tints={line.name: 0},
    )


def mesh_figure(line: ThrustLine, context: DrawingContext) -> list[KeyFigure]:
    if not (isinstance(line.sections, FiniteElements) and (error := line.sections.error)):
        return []
    stress = None if error.stress is None else in_percent(error.stress)
    both = "; ".join(context.say.number(share, "g") for share in (in_percent(error.H), stress))
    return [KeyFigure(context.say("kf-mesh-error"), f"{both}\xa0%")]
