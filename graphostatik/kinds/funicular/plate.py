"""The plate of a cable or a three-hinged arch: a trial funicular, its closing lines, and the true pole."""

from dataclasses import replace
from functools import partial

import numpy as np
import shapely

from graphostatik.drawing.sheet import Caption, Catalogue, Drawing, DrawingContext, Key, KeyFigure, Panel, VerdictText
from graphostatik.drawing.style import TRIAL
from graphostatik.drawing.table import figures, table
from graphostatik.drawing.view import ABOVE, BELOW, LEFT, RIGHT, View, shifted, stations
from graphostatik.geometry.plane import Array, floats, norm, turned, unit, xy
from graphostatik.kinds.funicular.result import FunicularResult
from graphostatik.language import Language, sub
from graphostatik.parts.span.figure import LoadsOnASpan
from graphostatik.presentation import polygon, rays
from graphostatik.presentation.bearings import chain
from graphostatik.presentation.captions import figure
from graphostatik.presentation.drafting.plate import with_recipes
from graphostatik.presentation.wording import closing_error

STEPS = f"given pieces force-polygon {polygon.STEPS} trial-closing true-pole true-strings curve hooke verdict"
DIMENSION = 9.0  # mm that one of a chain of dimensions needs
FLAT_TRIAL = 0.14  # the depth of the trial funicular on a wide page that is small, as a share of the span


def catalogue(result: FunicularResult) -> Catalogue:
    own = {} if result.model.is_inclined else {"funicular": partial(funicular_plate, result)}
    return with_recipes({"funicular": result.constructed}, own, partial(_verdict, result))


def funicular_plate(result: FunicularResult, context: DrawingContext) -> Drawing:
    width, height = context.medium.size
    if width > height and not context.medium.is_large_sheet:
        result = result.with_a_flatter_trial(FLAT_TRIAL)
    say, given, funicular = context.say, result.model.funicular, result.funicular
    points, curve = floats(given.through), shapely.get_coordinates(result.geometry)
    image = xy(curve[:, 0], 2 * np.interp(curve[:, 0], *points[[0, -1]].T) - curve[:, 1])
    heights = np.vstack([curve, funicular.vertices, image if given.mirror else points])[:, 1]
    form, force = context.view(12, 3, 12, 5), context.view(12, 3, 12, 4)

    ends = float(points[0, 0]), float(points[-1, 0])
    loads = LoadsOnASpan(result.model.load, result.pieces, ends, heights.max(), 6 if context.brief else 9, context)
    loads.draw_given(form)
    _points(form, result, context)
    _dimensions(form, result, heights.min(), context)
    loads.draw_pieces(form, funicular.polygon, heights.min())
    force.step = "force-polygon"
    rays.load_line(
        force,
        funicular.polygon.corners,
        loads.names,
        int(np.sign(funicular.pole[0])) * (1 if context.shows_the_trial else -1),
    )
    keys = []
    if context.shows_the_trial:
        _trial(form, force, result, heights.min(), 16 if context.brief else 20)
        keys = [Key("line", "ray", say("trial"), TRIAL), Key("line", "partial", say("closing-line"))]
    _true_funicular(form, force, result, points, context)

    form.step = "curve"
    pen = result.state if given.mirror or context.style.name == "colour" else "sum"  # alone, it needs no dashes
    form.line(pen, curve)
    keys += [Key("line", "ray", say("ray-and-its-string")), Key("line", pen, say(f"curve-{result.state}"))]
    if given.mirror:
        form.step, other = "hooke", "tension" if result.state == "compression" else "compression"
        form.line("axis", points[[0, -1]])
        form.line(other, image)
        keys.append(Key("line", other, say(f"mirrored-{other}"), needed=True))
    steps = context.steps(STEPS) | ({"true-pole": say("step-true-pole-at-h")} if given.H else {})
    steps |= {"true-pole": say("step-true-pole-by-force")} if given.max_force else {}
    steps["true-pole"] += say.fill(" H~=~{v}~kN.", v=result.H)
    task = say("task-funicular")
    if given.max_force:
        task += say.fill(" S_[max]~=~{v:.4g}~kN, {s}.", v=given.max_force, s=say(given.state))
    if given.H:
        task += say.fill(" H~=~{v:.4g}~kN, {s}.", v=given.H, s=say(given.state))
    drawing = Drawing(
        subtitle=say("funicular-plate"),
        form=Panel("form", say("form-diagram"), form, "m"),
        force=Panel("force", say("force-diagram"), force, "kN"),
        extras=[_table(result, context)],
        legend=polygon.keys(context, keys),
        caption=_caption(result, say),
        steps=steps,
        task=task,
        emphasis=1.6,
    )
    if not given.weight:
        return drawing
    weight = say("own-weight", w=given.weight)
    return replace(drawing, subtitle=f"{drawing.subtitle}. {weight}", task=f"{drawing.task} {weight}.")


def _points(view: View, result: FunicularResult, context: DrawingContext) -> None:
    """Draw the given points, with their coordinates unless the page is very small."""
    points = floats(result.model.funicular.through)
    for name, point in zip("ACB" if len(points) == 3 else "AB", points, strict=True):
        view.dot("bearing", point, 1.0)
        towards = {"A": LEFT, "B": RIGHT}.get(name, BELOW if result.state == "tension" else ABOVE)
        place = "" if context.bare else context.say.fill(" ({x:.4g}; {y:.4g})", x=point[0], y=point[1])
        sides = [towards, BELOW] if name != "C" else [towards, -floats(towards)]
        view.label(name + place, shifted(point, sides), sides)


def _dimensions(view: View, result: FunicularResult, level: float, context: DrawingContext) -> None:
    """Dimension the given points, the point loads if they are far enough apart, and the rise or sag."""
    points = floats(result.model.funicular.through)
    span = points[-1, 0] - points[0, 0]
    places = np.unique([*points[:, 0], *(start for start, end, _ in result.pieces if start == end)])
    has_room = np.diff(places).min() / span > DIMENSION / (context.medium.size[0] / 2)
    chain(view, places if has_room else points[:, 0], level, 9 if context.brief else 11, context.say)
    if len(points) == 3:
        on_the_chord = xy(points[1, 0], np.interp(points[1, 0], *points[[0, -1]].T))
        with view.part("dimensions"):
            view.line("axis", points[[0, -1]])
        words = context.say.fill("f = {v:m}~m", v=abs(points[1, 1] - on_the_chord[1]))
        view.dimension(on_the_chord, points[1], words, towards=RIGHT)


def _trial(form: View, force: View, result: FunicularResult, level: float, clear: float) -> None:
    """The trial funicular, `clear` mm under a level, and the closing lines that lead to the true pole."""
    trial, points, drawn = result.trial, floats(result.model.funicular.through), View()
    sunk = floats([0, level - np.vstack([trial.funicular.vertices, trial.corners])[:, 1].max(), 0, -clear])
    form.lines("action", [[(v[0], level, 0, 0), shifted(v) + sunk] for v in trial.funicular.vertices])
    ends = rays.string_ends(trial.funicular, {0: trial.corners[:1], len(result.pieces): trial.corners[-1:]})
    polygon.unfold(drawn, force, trial.funicular, ends, "trial", TRIAL, "O′")
    form.step = "trial-closing"
    form.lines("transfer", [[shifted(a), shifted(b) + sunk] for a, b in zip(points, trial.corners, strict=True)])
    _true_pole(form, drawn, force, result, points)
    form.include(drawn, sunk)


def _true_pole(form: View, drawn: View, force: View, result: FunicularResult, points: Array) -> None:
    trial, pole = result.trial, result.funicular.pole
    for i, cut in enumerate(trial.cuts):
        name = sub("s", i + 1) if len(points) > 2 else "s"
        for view, step, side, start, mark in (
            (drawn, "trial-closing", trial.corners[i : i + 2], trial.funicular.pole, "′"),
            (form, "true-pole", points[i : i + 2], pole, ""),
        ):
            view.step = force.step = step
            pair = f"trial-closing:{i + 1}" if view is drawn else f"closing:{i + 1}"
            view.line("partial string", side, pair=pair)
            force.line("partial ray", [start, cut], pair=pair)
            view.label(name + mark, stations(*side), ABOVE if start[0] > 0 else BELOW)
            force.label(name + mark, stations(start, cut, (0.45, 0.55, 0.35)), ABOVE)
        force.step = "trial-closing"
        force.dot("point", cut, 0.55, TRIAL)


def _true_funicular(form: View, force: View, result: FunicularResult, points: Array, context: DrawingContext) -> None:
    say, funicular, corners = context.say, result.funicular, result.funicular.polygon.corners
    force.step = "true-pole"
    rays.pole(force, funicular.pole, "O", 0, (np.sign(funicular.pole[0]), 0))
    rays.distance(force, funicular.pole, corners[:, 1].min(), 7, say.fill("H = {v}~kN", v=result.H))
    if radius := result.model.funicular.max_force:
        centre = corners[np.argmin(np.abs(norm(funicular.rays) - radius).round(6))]
        angles = np.arctan2(*(funicular.pole - centre)[::-1]) + np.linspace(-0.12, 0.12, 15)
        force.line("construction", centre + radius * xy(np.cos(angles), np.sin(angles)))
    form.step = force.step = "true-strings"
    numbers = [str(i) for i in range(len(corners))]
    rays.rays(force, corners, funicular.pole, "funicular", 0, numbers)
    ends = rays.string_ends(funicular, {0: points[:1], len(corners) - 1: points[-1:]})
    rays.strings(form, ends, "funicular", 0)
    rays.string_numbers(form, funicular, ends, numbers, 0, below=result.state == "tension")
    form.step = force.step = "curve"
    for name, point, start, tip in (
        ("A", points[0], funicular.pole, corners[0]),
        ("B", points[-1], corners[-1], funicular.pole),
    ):
        way, words = unit(tip - start), say.fill("{n} = {v}~kN", n=name, v=float(norm(tip - start)))
        force.arrow("reaction", start, tip, pair=f"force:{name}")
        aside = turned(way) * np.sign(way[0]) * (1 if name == "A" else -1)
        force.label(name if context.bare else words, stations(start, tip), aside, "strong")
        reach = (1.3, context.short(9)) if result.state == "tension" else (-context.short(9), -1.3)
        form.arrow("reaction", *shifted(point, np.outer(reach, way)), pair=f"force:{name}")


def _table(result: FunicularResult, context: DrawingContext) -> Panel:
    say, (x, y) = context.say, result.funicular.vertices.T.tolist()
    columns = [
        figures(say, say("no"), "", [float(i) for i in range(1, len(x) + 1)], ".0f"),
        figures(say, say("force"), "kN", [load for _, _, load in result.pieces]),
        figures(say, "x", "m", x, ".3f"),
        figures(say, "y", "m", y, ".3f"),
        figures(say, say("next-string"), "kN", norm(result.funicular.rays[1:]).tolist()),
    ]
    return table("vertices", say("vertices"), columns, context.style, step="true-strings", worth=0.4)


def _caption(result: FunicularResult, say: Language) -> Caption:
    found = figure(say, "greatest-force", "{v}~kN", result.max_force)
    for name, support in (("A", result.left), ("B", result.right)):
        found.append(KeyFigure(sub("V", name), say.fill("{v}~kN", v=support.V)))
    found += figure(say, "length", "{v:.2f}~m", result.geometry.length)
    weight = result.model.funicular.weight
    loading = KeyFigure(say("kf-own-weight"), say.fill("{v:.4g}~kN/m", v=weight)) if weight else None
    return Caption(
        say(f"hangs-{result.state}", H=result.H), found, loading=loading, notes=[closing_error(result.residual, say)]
    )


def _verdict(result: FunicularResult, say: Language) -> VerdictText:
    found = say("funicular-found", a=result.left.V, b=result.right.V, n=result.max_force, length=result.geometry.length)
    return VerdictText(say(f"hangs-{result.state}", H=result.H), [found, closing_error(result.residual, say)])
