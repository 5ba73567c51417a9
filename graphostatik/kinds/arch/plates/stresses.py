"""The plate of a line from finite elements or a lattice: the stresses in the ring, and the line that they add up to."""

from dataclasses import replace

import numpy as np

from graphostatik.drawing.sheet import Desk, Drawing, Key, KeyFigure
from graphostatik.drawing.view import View, shifted
from graphostatik.geometry.plane import xy
from graphostatik.kinds.arch.plates.captions import Shown, caption
from graphostatik.kinds.arch.plates.fields import BarField, ElementField
from graphostatik.kinds.arch.plates.form import ArchForm
from graphostatik.kinds.arch.plates.joint_detail import joint_detail
from graphostatik.kinds.arch.plates.loads import lamellae_of, loads_if_needed
from graphostatik.kinds.arch.plates.mesh_sentences import in_percent
from graphostatik.kinds.arch.plates.section_forces import section_forces
from graphostatik.kinds.arch.plates.sentences import described, in_the_legend, loads_in_words
from graphostatik.kinds.arch.plates.strip import DEPTH, strip
from graphostatik.kinds.arch.plates.superposition import line_plate
from graphostatik.kinds.arch.plates.tables import joint_table
from graphostatik.kinds.arch.plates.tones import developed, in_the_ring
from graphostatik.kinds.arch.result import ArchResult
from graphostatik.kinds.arch.solving.finder import AnyLine
from graphostatik.kinds.arch.solving.meshed.fem import FiniteElements
from graphostatik.kinds.arch.solving.meshed.lattice import Lattice
from graphostatik.kinds.arch.solving.meshed.patches import mean_lengths
from graphostatik.kinds.arch.solving.thrust_line import ThrustLine

STEPS = "given mesh springs stresses open-joints thrust-line strip joint verdict"
THIN = 4.0  # mm: the stresses in a ring that is drawn thinner than this are read from the strip


def stress_plate(result: ArchResult, line: AnyLine, desk: Desk) -> Drawing:
    if not (isinstance(line, ThrustLine) and isinstance(line.sections, FiniteElements | Lattice)):
        return line_plate(result, line, desk)
    say, form, division = desk.say, ArchForm(result.vault, desk), lamellae_of(line, desk)
    field = BarField(line.sections, desk) if isinstance(line.sections, Lattice) else ElementField(line.sections, desk)
    depth = float(np.median(result.ring.depth)) * form.likely_scale
    is_a_figure = desk.medium.kind == "figure"
    form.limit(0.1, 0.1, 0.2)
    form.masonry(see_through=True)
    form.dimensions(division.joints, brief=(is_a_figure or desk.bare) and "dimensions" not in desk.show)
    loads_if_needed(form, line.loading)
    keys = field.draw(form.view, in_the_ring, mean_lengths(result.ring)[-1] * form.likely_scale, depth)
    if desk.medium.kind == "sheet":
        form.joints(division, dividers=False, step="given")
    role = "thrust" if depth > 2 * THIN or desk.style.name != "colour" else "graph"
    form.thrust_line(line, 0, role=role, near=True)
    form.view.step = "stresses"
    with form.view.part("stresses"):
        drop = 1.5 if not desk.shows("dimensions") else 6.8 if desk.brief else 9
        field.tones.key(
            form.view, shifted(xy(result.model.arch.span / 2, form.foot), (0, -drop)), say(field.title), desk
        )

    def under_the_strip(view: View, length: float) -> None:
        keys.extend(field.draw(view, developed(length, DEPTH), length, DEPTH))

    under_the_strip(View(), 100)  # for the keys of what only the strip has room for
    form.key(Key("line", role, in_the_legend(line, say, indexed=False)))
    for key in keys:
        form.key(key)
    if line.hinge_joints:
        form.key(Key("dot", "hinge", say("hinge")))
    joints = division.joints if desk.medium.kind == "sheet" else ()
    worst = division.nearest(line.worst_joint)
    extras = [
        replace(strip([(line, 0)], joints, say, under_the_strip), worth=2, essential=depth < THIN),
        joint_table(line, division.joints, desk, worth=0.7),
        *joint_detail(line.joint(division.joints[worst]), say("joint-detail", number=worst), say),
        *(replace(panel, worth=0.4) for panel in section_forces([(line, 0)], say) if desk.medium.is_large_sheet),
    ]
    found = caption(result, desk, Shown([line], is_constructed=False))
    steps = desk.steps(STEPS) | {"thrust-line": say("step-add-up"), "mesh": say(f"step-mesh-{line.request.type}")}
    return Drawing(
        say("line-plate", line=described(line, say), loads=loads_in_words(line.loading.without_springs, say)),
        form.panel(say(field.title if is_a_figure else "stresses-in-the-ring")),
        None,
        extras,
        form.keys,
        replace(
            found, figures=[*found.figures[:4], *mesh_figure(line, desk)], notes=[*found.notes, say("two-stresses")]
        ),
        steps,
        task=say("task-stresses"),
        tints={line.name: 0},
    )


def mesh_figure(line: ThrustLine, desk: Desk) -> list[KeyFigure]:
    if not (isinstance(line.sections, FiniteElements) and (error := line.sections.error)):
        return []
    stress = None if error.stress is None else in_percent(error.stress)
    both = "; ".join(desk.say.number(share, "g") for share in (in_percent(error.H), stress))
    return [KeyFigure(desk.say("kf-mesh-error"), f"{both}\xa0%")]
