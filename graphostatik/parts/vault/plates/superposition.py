"""One line with its whole construction, by superposition of the two loaded halves: Jäger's sheet (Göstl 4.1.1)."""

from collections.abc import Iterator

import numpy as np

from graphostatik.drawing.sheet import Drawing, DrawingContext, Key
from graphostatik.drawing.style import TRIAL
from graphostatik.drawing.view import ABOVE, LEFT, RIGHT, View, around, shifted, stations
from graphostatik.geometry.plane import Array, floats, turned, unit
from graphostatik.language import sub
from graphostatik.parts.line.finder import AnyLine
from graphostatik.parts.line.lamellae import Division
from graphostatik.parts.line.strip import WITH_SECTION_FORCES, section_forces, strip
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.load.figure import lamella_names, lamellae_of, loads, weights
from graphostatik.parts.ring.figure import ArchForm
from graphostatik.parts.ring.joint_detail import joint_detail
from graphostatik.parts.vault.plates.captions import Shown, plate_of_one_line
from graphostatik.parts.vault.plates.line_up import from_within, line_up
from graphostatik.parts.vault.plates.mechanism import mechanism_panel, spread_plate, work_table
from graphostatik.parts.vault.plates.sentences import described, in_the_legend, loads_in_words
from graphostatik.parts.vault.plates.tables import joint_table, lamella_table
from graphostatik.parts.vault.plates.thrust import thrust_plate
from graphostatik.parts.vault.result import ArchResult
from graphostatik.presentation import rays
from graphostatik.statics.three_points import Half, ThreePoints

STEPS = """
    given springs resistance lamellae weights load-line hinges trial-left frame-left trial-right frame-right pole
    strings thrust-line strip joint mechanism verdict
"""


def line_plate(result: ArchResult, asked: AnyLine, context: DrawingContext) -> Drawing:
    if isinstance(asked, ThrustLine) and asked.request.type == "spread":
        return spread_plate(result, asked, context)
    result = result if asked.loading.vault is result.vault else from_within(result, asked)
    shown, missing = line_up(result, [asked])
    if not shown:
        return thrust_plate(result, context)
    say, line = context.say, shown[0][0]
    form, force, division = ArchForm(result.vault, context), context.view(10, 3, 9, 4), lamellae_of(line, context)
    draw_line(form, force, line, division)
    joints, worst = division.joints, division.nearest(line.worst_joint)
    extras = [
        strip([(line, 0)], joints, say),
        *section_forces([(line, 0)] if line.request.type in WITH_SECTION_FORCES else [], say),
        *joint_detail(line.joint(joints[worst]), say("joint-detail", number=worst), say),
        *mechanism_panel(line, result, context, small=True),
        *work_table(line, context),
        joint_table(line, joints, context),
        lamella_table(division, context),
    ]
    subtitle = say("line-plate", line=described(line, say), loads=loads_in_words(line.loading, say))
    return plate_of_one_line(subtitle, result, Shown([line], missing), form, force, extras, STEPS)


def draw_line(form: ArchForm, force: View, line: ThrustLine, division: Division) -> None:
    say, corners, pole = form.say, division.polygon.corners, line.pole_on(division)
    construction = line.construction_on(division) if form.context.shows_the_trial else None
    form.limit(*((0.06, 0.05, 0.1) if form.context.brief and not construction else (0.3, 0.6, 0.75)))
    extent = np.vstack([corners, pole])
    force.window = around(extent, *[1.1 * np.ptp(extent, axis=0).max()] * 4)
    form.masonry()
    form.dimensions(division.joints)
    loads(form, line.loading)
    form.joints(division)
    force.step = "load-line"
    rays.load_line(force, corners, lamella_names(division))

    reaching: list[list[Array]] = [[] for _ in division.lamellae]
    if construction:
        for side, half in _halves(construction):
            _trial(form, force, half, side)
            _frame(form, force, construction, half, side)
            for i, vertex in enumerate(half.trial.vertices, half.first):
                reaching[i].append(vertex)
            force.step = "pole"
            force.line("construction", [half.apex.array, pole])
        form.view.step = "hinges"
        for name, point, string in zip("ACB", construction.points, construction.strings, strict=True):
            outward = line.sections.ring.outward[division.joints[string]]
            form.view.dot("hinge" if division.joints[string] in line.hinge_joints else "point", point, 0.7)
            form.view.label(name, shifted(point, outward), outward, "symbol")
    funicular = line.funicular(division)
    for points, vertex in zip(reaching, form.strings(line, division, funicular, 0), strict=False):
        points.append(vertex)
    weights(form, division, reaching)
    form.thrust_line(line, 0, excess=True)
    _pole(form, force, line, division)
    form.key(Key("line", "thrust", in_the_legend(line, say, indexed=False)))
    form.key(Key("line", "ray", say("ray-and-string")))
    if construction:
        form.key(Key("line", "ray", say("trial"), TRIAL))
        form.key(Key("line", "partial", say("partial")))
    if line.hinge_joints:
        form.key(Key("dot", "hinge", say("hinge")))


def _halves(construction: ThreePoints) -> Iterator[tuple[str, Half]]:
    return ((side, half) for side, half in (("left", construction.left), ("right", construction.right)) if half)


def _trial(form: ArchForm, force: View, half: Half, side: str) -> None:
    """The trial funicular of one half. Its outer strings meet on their resultant."""
    view, trial, resultant, name = form.view, half.trial, half.resultant.force, f"trial-{side}"
    view.step = force.step = name
    numbers = [f"{half.first + i}′" for i in range(len(trial.rays))]
    rays.rays(force, trial.polygon.corners, trial.pole, name, TRIAL, numbers, half.first)
    rays.pole(force, trial.pole, sub("O", side[0]), TRIAL, RIGHT)
    ends = rays.string_ends(trial, dict.fromkeys((0, len(trial.rays) - 1), (resultant.point,)))
    rays.strings(view, ends, name, TRIAL, half.first)
    rays.string_numbers(view, trial, ends, numbers, TRIAL, half.first)
    view.dot("point", resultant.point, 0.5, TRIAL)
    tip = shifted(resultant.point, form.context.short(9) * resultant.direction)
    view.arrow("force", resultant.point, tip)
    words = form.say.fill("{r} = {v}~kN", r=sub("R", side[0]), v=resultant.size)
    view.label(words, stations(resultant.point, tip, (0.75,)), RIGHT if side == "left" else LEFT, like=("force", 0))


def _frame(form: ArchForm, force: View, construction: ThreePoints, half: Half, side: str) -> None:
    """The reactions of the three-hinged frame under one half's resultant, and their force triangle."""
    view, (a, c, b) = form.view, construction.points
    view.step = force.step = f"frame-{side}"
    meeting, apex = half.meeting.array, half.apex.array
    view.line("construction", [half.resultant.through, meeting])
    view.dot("point", meeting, 0.6, TRIAL)
    view.label(sub("S", side[0]), meeting, ABOVE, "symbol")
    corners = half.trial.polygon.corners[[0, -1]]
    for name, hinge, corner in zip("AB", (a, b), corners, strict=True):
        through = floats([hinge, meeting, *([c] if (name == "B") == (side == "left") else [])])
        view.line("partial", rays.between(list(through), meeting - hinge))
        aside = turned(unit(meeting - hinge)) * (1 if name == "A" else -1)
        shares = (0.3, 0.35, 0.25, 0.42) if len(through) == 3 else (0.8, 0.87, 0.7, 0.6)
        view.label(sub(name, side[0]), stations(hinge, meeting, shares), aside * (1 if len(through) == 2 else -1))
        force.arrow("partial", *((apex, corner) if name == "A" else (corner, apex)))
        aside = turned(unit(corner - apex)) * (1 if name == "A" else -1)
        force.label(sub(name, side[0]), stations(apex, corner, (0.3, 0.4, 0.2, 0.5)), aside)
    force.dot("point", apex, 0.6, TRIAL)


def _pole(form: ArchForm, force: View, line: ThrustLine, division: Division) -> None:
    corners, view, say = division.polygon.corners, form.view, form.say
    pole, construction = line.pole_on(division), line.construction_on(division)
    force.step = "pole"
    rays.rays(force, corners, pole, line.name, 0, ["", *map(str, range(1, len(corners) - 1)), ""])
    rays.pole(force, pole, "O", 0, LEFT if line.H >= 0 else RIGHT)
    rays.distance(force, pole, corners[:, 1].min(), 7, say.fill("H = {v}~kN", v=line.H))
    view.step = "thrust-line"
    for name, end, start, tip in (("A", 0, pole, corners[0]), ("B", -1, corners[-1], pole)):
        force.arrow("resultant", start, tip)
        size, aside = float(np.hypot(*(tip - start))), turned(unit(tip - start))
        words = say.fill("{n}: {r} = {v}~kN", n=end % len(corners), r=sub("R", name), v=size)
        if form.context.brief:
            words = sub("R", name) if form.context.bare else words.partition(" ")[2]
        force.label(
            words,
            stations(start, tip),
            aside * (np.sign(aside[1]) or 1) * (1 if end == 0 else -1),
            like=("resultant", 0),
        )
        piercing = construction.funicular.piercings[end] if construction else None
        support = piercing.array if piercing else line.sections.points[end]
        if view.shows(support) and size:
            tail = view.pointer("resultant", shifted(support, -unit(tip - start)), tip - start, form.context.short(12))
            view.label(sub("R", name), tail, LEFT if end == 0 else RIGHT, like=("resultant", 0))
