"""The rampant arch's plate (Barkhausen, art. 146): trial lines, and the last one by fixed points on the polar axes."""

import numpy as np

from graphostatik.drawing.sheet import Desk, Drawing, Key, Panel
from graphostatik.drawing.style import TRIAL
from graphostatik.drawing.text import sub
from graphostatik.drawing.view import ABOVE, BELOW, LEFT, RIGHT, View, shifted
from graphostatik.errors import DegenerateError
from graphostatik.kinds.arch.plates.captions import described, verdict
from graphostatik.kinds.arch.plates.form import ArchForm
from graphostatik.kinds.arch.plates.line_up import in_the_ring, line_up
from graphostatik.kinds.arch.plates.loads import lamella_names, loads, weights
from graphostatik.kinds.arch.plates.strip import strip
from graphostatik.kinds.arch.plates.superposition import line_plate
from graphostatik.kinds.arch.plates.tables import joint_table, lamella_table
from graphostatik.kinds.arch.result import ArchResult
from graphostatik.kinds.arch.solving.thrust_line import ThrustLine
from graphostatik.kinds.arch.solving.trials import trial_lines
from graphostatik.kinds.common import rays
from graphostatik.statics.fixed_points import FixedPoints, by_fixed_points

STEPS = """
    given lamellae weights load-line three-resultants trial-lines hinges projection fixed-points outer-rays strings
    thrust-line strip joint verdict
"""


def fixed_point_plate(result: ArchResult, desk: Desk) -> Drawing:
    """For the model's first line. Where a fixed point lies at infinity, superposition stands in."""
    say, asked = desk.say, next(iter(in_the_ring(result) or result.lines.values()))
    shown, missing = line_up(result, [asked])
    if not shown or not in_the_ring(result) or not (own := shown[0][0].construction):
        return line_plate(result, asked, desk)
    line, form = shown[0][0], ArchForm(result.vault, say)
    division, corners = line.division, line.division.polygon.corners
    try:
        found = by_fixed_points(division.polygon, own.points, own.strings, form.foot - 0.2 * form.size)
    except DegenerateError:
        return line_plate(result, asked, desk)
    form.limit(0.35, 0.9, 0.6)
    form.masonry()
    form.dimensions(division.joints)
    loads(form, line.loading)
    form.joints(division)
    weights(form, division, [list(pair) for pair in zip(found.trial.vertices, found.funicular.vertices, strict=True)])
    force = View(room=(10, 3, 9, 4), step="load-line")
    rays.load_line(force, corners, lamella_names(division))
    _resultants(form, force, found)
    _trials(form, line, [division.joints[i] for i in own.strings])
    _axes(form.view, found)

    force.step, numbers = "strings", [str(i) for i in range(len(corners))]
    rays.rays(force, corners, found.funicular.pole, line.name, 0, numbers)
    force.step = "outer-rays"
    force.line("partial", [corners[own.strings[0]], found.funicular.pole, corners[own.strings[2]]])
    rays.pole(force, found.funicular.pole, sub("O", 1), 0, LEFT)
    rays.distance(force, line.pole, corners[:, 1].min(), 7, say.fill("H = {v}~kN", v=line.H))
    form.strings(line, division, found.funicular, 0)
    form.thrust_line(line, 0)
    form.key(Key("line", "thrust", described(line, say)))
    form.key(Key("line", "ray", say("ray-and-string")))
    form.key(Key("line", "ray", say("auxiliary"), TRIAL))
    form.key(Key("line", "axis", say("polar-axis")))
    form.key(Key("line", "partial", say("outer-strings")))
    return Drawing(
        say("fixed-point-plate"),
        Panel("form", say("form-diagram"), form.view, "m"),
        Panel("force", say("force-diagram"), force, "kN"),
        [
            strip([(line, 0)], division.joints, say),
            joint_table(line, division.joints, desk),
            lamella_table(division, desk),
        ],
        form.keys,
        verdict(result, say, [*missing, line]),
        desk.steps(STEPS),
    )


def _resultants(form: ArchForm, force: View, found: FixedPoints) -> None:
    view, trial, (first, middle, last) = form.view, found.trial, found.strings
    view.step = force.step = "three-resultants"
    rays.rays(force, trial.polygon.corners, trial.pole, "trial", TRIAL)
    rays.pole(force, trial.pole, "O", TRIAL, RIGHT)
    p, r, q = (resultant.point for resultant in found.forces)
    rays.strings(view, rays.string_ends(trial, {first: [p, r], middle: [p, q], last: [q, r]}), "trial", TRIAL)
    for name, resultant, string in zip("PRQ", found.forces, (first, first, last), strict=True):
        top = found.funicular.crossing(string, resultant.point, resultant.direction)
        view.line("construction", rays.between([resultant.point, top], resultant.direction))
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
    points, images = found.points, found.images
    view.step = "hinges"
    for name, point, way in zip("asb", points, (LEFT, ABOVE, RIGHT), strict=True):
        view.label(name, shifted(point, way), way, "symbol")
    view.step = "projection"
    if projected := images is not points:
        view.line("construction", rays.between([*images, *(axis.image for axis in found.axes)], images[2] - images[0]))
        for name, point, image in zip("asb", points, images, strict=True):
            view.line("transfer", [point, image])
            view.dot("point", image, 0.5, TRIAL)
            view.label(sub(name, 1), image, BELOW)
    for name, axis, end in zip("Fφ", found.axes, (0, 2), strict=True):
        view.step, (u, t, v) = "projection", axis.corners
        view.lines(
            "construction",
            [rays.between(p, p[1] - p[0]) for p in ([axis.start, t, u], [u, v, images[1]], [v, t, axis.image])],
        )
        if projected:
            view.dot("point", axis.image, 0.5, TRIAL)
            view.label(sub(name, 1), axis.image, ABOVE)
        view.step = "fixed-points"
        view.line("axis", rays.between([points[end], points[1], axis.fixed], points[1] - points[end]))
        view.line("transfer", [axis.image, axis.fixed])
        view.dot("pole", axis.fixed, 0.8, TRIAL)
        view.label(name, axis.fixed, ABOVE, "symbol")
        view.step, whole = "outer-rays", found.forces[1]
        apex = found.funicular.crossing(found.strings[0], whole.point, whole.direction)
        view.line("partial", rays.between([points[2 - end], axis.fixed, apex], axis.fixed - points[2 - end]))
