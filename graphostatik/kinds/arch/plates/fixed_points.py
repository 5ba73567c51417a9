"""The rampant arch's plate (Barkhausen, art. 146): trial lines, and the last one by fixed points on the polar axes."""

import numpy as np

from graphostatik.drawing.sheet import Drawing, DrawingContext, Key
from graphostatik.drawing.style import TRIAL
from graphostatik.drawing.view import ABOVE, BELOW, LEFT, RIGHT, View, shifted
from graphostatik.errors import DegenerateError
from graphostatik.geometry.plane import floats
from graphostatik.kinds.arch.trials import trial_lines
from graphostatik.language import sub
from graphostatik.parts.line.line_construction import pierce_joints
from graphostatik.parts.line.strip import strip
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.load.figure import lamella_names, lamellae_of, loads, weights
from graphostatik.parts.ring.figure import ArchForm
from graphostatik.parts.vault.plates.captions import Shown, plate_of_one_line
from graphostatik.parts.vault.plates.line_up import in_the_ring, line_up
from graphostatik.parts.vault.plates.sentences import in_the_legend
from graphostatik.parts.vault.plates.superposition import line_plate
from graphostatik.parts.vault.plates.tables import joint_table, lamella_table
from graphostatik.parts.vault.result import ArchResult
from graphostatik.presentation import rays
from graphostatik.statics.fixed_points import FixedPoints, by_fixed_points

STEPS = """
    given springs resistance lamellae weights load-line three-resultants trial-lines hinges projection fixed-points
    outer-rays strings thrust-line strip joint verdict
"""


def fixed_point_plate(result: ArchResult, context: DrawingContext) -> Drawing:
    """The fixed-point plate of the model's first line. If a fixed point lies at infinity, superposition stands in."""
    say, asked = context.say, next(iter(in_the_ring(result) or result.lines.values()))
    shown, missing = line_up(result, [asked])
    if not shown or not in_the_ring(result) or not context.shows_the_trial:
        return line_plate(result, asked, context)
    line, form = shown[0][0], ArchForm(result.vault, context)
    division = lamellae_of(line, context)
    if not (construction := line.construction_on(division)):
        return line_plate(result, asked, context)
    corners = division.polygon.corners
    try:
        found = by_fixed_points(
            division.polygon, construction.points, construction.strings, form.foot - 0.2 * form.size
        )
    except DegenerateError:
        return line_plate(result, asked, context)
    form.limit(0.35, 0.9, 0.6)
    form.masonry()
    form.dimensions(division.joints)
    loads(form, line.loading)
    form.joints(division)
    weights(form, division, [list(pair) for pair in zip(found.trial.vertices, found.funicular.vertices, strict=True)])
    force = View(room=(10, 3, 9, 4), step="load-line")
    rays.load_line(force, corners, lamella_names(division))
    _resultants(form, force, found)
    _trials(form, line, [division.joints[i] for i in found.strings])
    _axes(form.view, found)

    force.step, numbers = "strings", [str(i) for i in range(len(corners))]
    rays.rays(force, corners, found.funicular.pole, line.name, 0, numbers)
    force.step = "outer-rays"
    force.line("partial", [corners[found.strings[0]], found.funicular.pole, corners[found.strings[2]]])
    rays.pole(force, found.funicular.pole, sub("O", 1), 0, LEFT)
    rays.distance(force, found.funicular.pole, corners[:, 1].min(), 7, say.fill("H = {v}~kN", v=line.H))
    form.strings(line, division, pierce_joints(found.funicular, division), 0)
    form.thrust_line(line, 0)
    form.key(Key("line", "thrust", in_the_legend(line, say, indexed=False)))
    form.key(Key("line", "ray", say("ray-and-string")))
    form.key(Key("line", "ray", say("auxiliary"), TRIAL))
    form.key(Key("line", "axis", say("polar-axis")))
    form.key(Key("line", "partial", say("outer-strings")))
    extras = [strip([(line, 0)], division.joints, say), joint_table(line, division.joints, context)]
    extras.append(lamella_table(division, context))
    return plate_of_one_line(say("fixed-point-plate"), result, Shown([line], missing), form, force, extras, STEPS)


def _resultants(form: ArchForm, force: View, found: FixedPoints) -> None:
    view, trial, (first, middle, last) = form.view, found.trial, found.strings
    view.step = force.step = "three-resultants"
    rays.rays(force, trial.polygon.corners, trial.pole, "trial", TRIAL)
    rays.pole(force, trial.pole, "O", TRIAL, RIGHT)
    resultants = [resultant.force for resultant in found.resultants]
    p, r, q = (resultant.point for resultant in resultants)
    rays.strings(view, rays.string_ends(trial, {first: [p, r], middle: [p, q], last: [q, r]}), "trial", TRIAL)
    for name, resultant, crossing in zip("PRQ", resultants, found.crossings, strict=True):
        view.line("construction", rays.between([resultant.point, crossing.array], resultant.direction))
        view.dot("point", resultant.point, 0.5, TRIAL)
        tip = shifted(resultant.point, 8 * resultant.direction)
        view.arrow("force", resultant.point, tip)
        view.label(form.say.fill("{n} = {v}~kN", n=name, v=resultant.size), tip, BELOW, like=("force", 0))


def _trials(form: ArchForm, line: ThrustLine, hinges: list[int]) -> None:
    form.view.step, rows = "trial-lines", form.vault.examined
    for n, (joints, trial) in enumerate([] if line.request.hinges else trial_lines(line.sections, hinges), 1):
        form.view.line("graph", trial.points[rows], n)
        for point in trial.points[joints]:
            form.view.dot("point", point, 0.6, n)
        worst = float(np.abs(trial.share[rows]).max())
        form.key(Key("line", "graph", form.say("trial-line", number=n, share=worst), n))


def _axes(view: View, found: FixedPoints) -> None:
    points, images = (floats([point.at for point in row]) for row in (found.hinges, found.images))
    view.step = "hinges"
    for name, point, way in zip("asb", points, (LEFT, ABOVE, RIGHT), strict=True):
        view.label(name, shifted(point, way), way, "symbol")
    view.step = "projection"
    if found.projected:
        on_the_base = [*images, *(axis.image.array for axis in found.axes)]
        view.line("construction", rays.between(on_the_base, images[2] - images[0]))
        for name, point, image in zip("asb", points, images, strict=True):
            view.line("transfer", [point, image])
            view.dot("point", image, 0.5, TRIAL)
            view.label(sub(name, 1), image, BELOW)
    for name, axis, end in zip("Fφ", found.axes, (0, 2), strict=True):
        near, middle, far = (corner.array for corner in axis.corners)
        image, fixed = axis.image.array, axis.fixed.array
        view.step = "projection"
        sides = [axis.start.array, middle, near], [near, far, images[1]], [far, middle, image]
        view.lines("construction", [rays.between(side, side[1] - side[0]) for side in sides])
        if found.projected:
            view.dot("point", image, 0.5, TRIAL)
            view.label(sub(name, 1), image, ABOVE)
        view.step = "fixed-points"
        view.line("axis", rays.between([points[end], points[1], fixed], points[1] - points[end]))
        view.line("transfer", [image, fixed])
        view.dot("pole", fixed, 0.8, TRIAL)
        view.label(name, fixed, ABOVE, "symbol")
        view.step, apex = "outer-rays", found.crossings[1].array
        view.line("partial", rays.between([points[2 - end], fixed, apex], fixed - points[2 - end]))
