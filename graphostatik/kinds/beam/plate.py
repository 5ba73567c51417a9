"""The plate of a beam: reactions by the closing line, moments as ordinates, and the shear diagram."""

from functools import partial

import numpy as np

from graphostatik.drawing.scales import Scales, round_scales
from graphostatik.drawing.sheet import (
    Caption,
    Catalogue,
    Column,
    Drawing,
    DrawingContext,
    Key,
    KeyFigure,
    Panel,
    VerdictText,
)
from graphostatik.drawing.table import figures, table
from graphostatik.drawing.view import ABOVE, BELOW, LEFT, RIGHT, View, shifted, stations
from graphostatik.geometry.plane import Array, floats, xy
from graphostatik.kinds.beam.deflection import influence_lines, mohr
from graphostatik.kinds.beam.recipe import closing_step
from graphostatik.kinds.beam.result import BeamResult
from graphostatik.language import Language, digits, letter, sub
from graphostatik.parts.span.figure import LoadsOnASpan
from graphostatik.presentation import polygon, rays
from graphostatik.presentation.bearings import bearing, chain, clamp
from graphostatik.presentation.captions import figure
from graphostatik.presentation.drafting.plate import Recipes, with_recipes
from graphostatik.presentation.wording import closing_error

STEPS = f"given pieces force-polygon {polygon.STEPS} closing-line reactions moments shear verdict"
CLEAR, MOST_VALUES = 25.0, 14  # mm from the beam to the funicular; shears that are written out
POLE, DEEP_POLE = (0.3, 0.19), (0.45, 0.3)  # the funicular's depth and ordinate on a wide page, and on an upright one
NO_SHEAR = 1e-9  # of the pole distance: less is rounding


def catalogue(result: BeamResult) -> Catalogue:
    recipes: Recipes = {"beam": result.constructed}
    if result.model.beam.EI:
        recipes["deflection"] = partial(mohr, result.model)
    if result.model.influence:
        recipes["influence"] = partial(influence_lines, result.model)
    return with_recipes(recipes, {"beam": partial(beam_plate, result)}, partial(_verdict, result))


def beam_plate(result: BeamResult, context: DrawingContext) -> Drawing:
    if context.medium.kind != "sheet":  # a sheet keeps the pole of the results, which a report quotes
        width, height = context.medium.size
        result = result.repoled(*(DEEP_POLE if height > width else POLE))
    if context.pole_distance < 1 or (
        context.pole_distance > 1 and not context.brief
    ):  # a small page needs its ordinates
        result = result.with_pole(context.pole_distance * result.H)
    say, funicular, beam = context.say, result.closing.funicular, result.model.beam
    x = np.union1d(np.linspace(0, beam.length, 401), result.stations)
    curve, closing = _curve(result, x), _closing_line(result, 0, beam.length)
    levels = np.concatenate([closing[:, 1], funicular.vertices[:, 1]])
    sunk = floats([0, -levels.max(), 0, -(18 if context.brief else CLEAR)])

    form = context.view(10, 3, 10, 5)
    drawn = View()
    force = View(room=(6 if context.brief else 21, 3, context.short(10), 3))
    loads = LoadsOnASpan(result.model.load, result.pieces, (0, beam.length), 0, 0.7, context)
    loads.draw_given(form)
    _beam(form, result, context)
    loads.draw_pieces(form, funicular.polygon, 0)
    form.lines(
        "action",
        [
            [shifted((v[0], 0)), shifted(v) + sunk]
            for v, piece in zip(funicular.vertices, result.pieces, strict=True)
            if piece[2]
        ],
    )
    force.step = "force-polygon"
    rays.load_line(force, funicular.polygon.corners, loads.names, side=-1)
    reaching = {
        string: [funicular.crossing(string, xy(x, 0), xy(0, 1)) for x in places]
        for string, places in ((0, (0, beam.bearings[0])), (len(result.pieces), (beam.bearings[-1], beam.length)))
    }
    polygon.unfold(drawn, force, funicular, rays.string_ends(funicular, reaching), "beam", 0)
    rays.distance(
        force, funicular.pole, funicular.polygon.corners[:, 1].min(), 7, say.fill("H = {v:.4g}~kN", v=result.H)
    )
    form.step = "closing-line"
    places = [*beam.bearings, *beam.hinges]
    form.lines("transfer", [[(x, 0, 0, 0), shifted((x, np.interp(x, *closing.T))) + sunk] for x in places])
    _closing(drawn, force, result, closing, context)
    apart = (
        bool(beam.hinges or (beam.redundancy and len(beam.bearings) > 2)) and not context.brief
    )  # the moments get a diagram of their own
    _moments(drawn, result, curve, closing, say, named=not apart)
    form.include(drawn, sunk)
    shear = context.shows("shear", usually=not context.bare)

    def with_shear(scales: Scales) -> View:
        view = View(room=form.room)
        view.include(form, (0, 0))
        top = sunk + floats([0, levels.min(), 0, -4 if context.brief else -6])
        if apart:  # their ordinates are too short to read well
            view.step = "moments"
            moments = xy(np.repeat(x, 2), -xy(result.moment(x, including=False), result.moment(x)).ravel())
            top = _diagram(view, "moment", moments, named=result.stations, top=top, scales=scales, context=context)
        if not shear:
            return view
        view.step, edges = "shear", result.loads.edges
        places = np.union1d(edges, x[::8] if result.loads.slope.any() else [])
        for name, force_at in (("shear", result.shear), ("normal", result.normal)):
            values = xy(force_at(places, including=False), force_at(places)).ravel()
            values = np.where(np.abs(values) > NO_SHEAR * result.H, values, 0.0)
            if values.any():
                top = _diagram(
                    view, name, xy(np.repeat(places, 2), values), named=edges, top=top, scales=scales, context=context
                )
        return view

    keys = [Key("line", "ray", say("ray-and-its-string")), Key("line", "closing", say("closing-line"))]
    keys.append(Key("surface", "moment", say("moment-area"), needed=not context.bare))
    keys += [Key("surface", "shear", say("shear-area"))] if shear else []
    return Drawing(
        subtitle=say("beam-plate"),
        form=Panel("form", say("form-diagram"), with_shear, "m", core=form),
        force=Panel("force", say("force-diagram"), force, "kN"),
        extras=[_table(result, context)],
        legend=polygon.keys(context, keys),
        caption=_caption(result, say),
        steps=context.steps(STEPS) | _own_steps(result, say),
        task=say("task-beam") + (f" {say('task-support-moments')}" if beam.redundancy else ""),
        emphasis=2.5,
        free_pole=beam.H is None,
        first_to_go="shear",
    )


def _curve(result: BeamResult, x: Array) -> Array:
    """The exact funicular curve of the loads, which starts at the origin."""
    ray = result.closing.funicular.rays[0]
    return xy(x, (ray[1] * x - result.loads.left_of(x)[1]) / ray[0])


def _closing_line(result: BeamResult, start: float, end: float) -> Array:
    """The closing line between two x. It bends on each support, and steps by M / H where a couple acts."""
    steps = [load.x for load in result.model.load if load.type == "moment"]
    x = np.unique([start, end, *(x for x in (*result.model.beam.bearings, *steps) if x and start < x < end)])
    sides = [_curve(result, x) + xy(0, result.moment(x, including=side) / result.H) for side in (False, True)]
    points = np.stack(sides, axis=1).reshape(-1, 2)[1:-1]
    return points[np.r_[True, np.abs(np.diff(points, axis=0)).max(axis=1) > 1e-9 * end]]


def _own_steps(result: BeamResult, say: Language) -> dict[str, str]:
    """The sentences of the beam's own steps, with the numbers that they find."""
    beam = result.model.beam
    reactions = _listed(result.reactions[:6], say)
    x, moment = _greatest_moment(result)
    return {
        "closing-line": say(f"step-{closing_step(beam)}"),
        "reactions": say("step-reactions" if len(beam.bearings) > 1 else "step-reaction-alone") + f" {reactions}.",
        "moments": say("step-moments-by", H=result.H, y=moment / result.H, M=moment, x=x),
    }


def _listed(reactions: list[float], say: Language) -> str:
    return "; ".join(say.fill("{n}~=~{v}~kN", n=letter(i).upper(), v=value) for i, value in enumerate(reactions))


def _greatest_moment(result: BeamResult) -> tuple[float, float]:
    """The x and the value of the greatest moment of either sign; of equal ones, the leftmost."""
    moments = result.moments.T.ravel()
    worst = int(np.argmax(np.abs(moments) >= np.abs(moments).max() * (1 - 1e-9)))
    return float(result.stations[worst // 2]), float(moments[worst])


def _beam(view: View, result: BeamResult, context: DrawingContext) -> None:
    beam = result.model.beam
    view.line("beam", [(0, 0), (beam.length, 0)])
    for i, x in enumerate(beam.bearings):
        if x in beam.fixed:
            clamp(view, (x, 0), 1 if x else -1)
        else:
            bearing(view, (x, 0, 0, -0.4), roller=bool(i or beam.fixed))
        view.label(letter(i).upper(), [(x, 0, -2.6, -2.4), (x, 0, 2.6, -2.4)], [LEFT, RIGHT], "symbol")
    for x in beam.hinges:
        view.dot("bearing", (x, 0), 0.9)
    edges = result.loads.edges
    few = len(edges) < context.short(16) and not (context.cramped and np.diff(edges).min() < beam.length / 8)
    chain(
        view,
        edges if few else np.unique([0, *beam.bearings, beam.length]),
        0,
        11.5 if context.brief else 15,
        context.say,
    )


def _closing(view: View, force: View, result: BeamResult, closing: Array, context: DrawingContext) -> None:
    say, cuts, funicular = context.say, result.closing.cuts, result.closing.funicular
    bearings, view.step, force.step = result.model.beam.bearings, "closing-line", "reactions"
    for start, end in ((0, bearings[0]), (bearings[-1], result.model.beam.length)):
        is_on_a_string = len(bearings) > 1 and not any(load.type == "moment" for load in result.model.load)
        if start < end and not is_on_a_string:
            view.line("closing", _closing_line(result, start, end))
    symbol = "z" if any(load.name == "s" for load in result.model.load) else "s"
    for i, cut in enumerate(cuts, 1):
        name, side = sub(symbol, i) if len(cuts) > 1 else symbol, _closing_line(result, *bearings[i - 1 : i + 1])
        view.step, force.step = "closing-line", "reactions"
        if len(side) > 2:
            view.line("closing", side)
            side = max(
                (side[n : n + 2] for n in range(0, len(side), 2)), key=lambda ends: float(ends[1, 0] - ends[0, 0])
            )
        view.line("closing string", side, pair=f"closing:{i}")
        view.label(
            name, stations(side[0], side[1], (0.5, 0.6, 0.4, 0.7, 0.3)), ABOVE, "symbol", ("closing", 0), square=True
        )
        force.line("closing ray", [funicular.pole, cut], pair=f"closing:{i}")
        anchors = stations(funicular.pole, cut, (0.8, 0.8, 0.6, 0.6, 0.4, 0.4))
        force.label(name, anchors, [ABOVE, BELOW] * 3, "symbol", ("closing", 0), square=True)
    for x in result.model.beam.hinges:
        view.dot("bearing", (x, np.interp(x, *closing.T)), 0.8)
    marks = np.vstack([xy(0, 0), cuts, funicular.polygon.corners[-1:]])
    for i, reaction in enumerate(result.reactions):
        aside = -(7 if context.brief else 10) - 2.5 * (i if min(result.reactions) < 0 else 0)
        tip, tail = shifted(marks[i : i + 2], (aside, 0))
        force.lines("transfer", [[shifted(mark), shifted(mark, (aside - 1, 0))] for mark in marks[i : i + 2]])
        force.arrow("reaction", tail, tip)
        words = say.fill("{n} = {v}~kN", n=letter(i).upper(), v=reaction)
        force.label(letter(i).upper() if context.brief else words, stations(tail, tip), LEFT, "strong")


def _moments(view: View, result: BeamResult, curve: Array, closing: Array, say: Language, *, named: bool) -> None:
    view.step = "moments"
    view.polygon("moment", np.vstack([curve, closing[::-1]]))
    view.line("graph", curve)
    moments = result.moments.T.ravel()
    for sign, value in ((1, result.max_moment), (-1, result.min_moment)):
        if sign * value > 0 and named:
            x = result.stations[np.argmax(sign * moments >= abs(value) * (1 - 1e-9)) // 2]
            ends = xy(x, np.interp(x, *curve.T) + floats([value / result.H, 0]))
            view.line("sum", ends)
            words = say.fill("H · y = {m}~kNm", m=value)
            view.label(words, ends[[np.argmin(ends[:, 1]), np.argmax(ends[:, 1])]], [BELOW, ABOVE], "strong")
            view.label("y", stations(ends[0], ends[1]), RIGHT, "strong")


def _diagram(
    view: View, role: str, values: Array, named: Array, top: Array, scales: Scales, context: DrawingContext
) -> Array:
    """Draw values along the beam at a round scale of their own, written out at the x of `named`. Returns the foot."""
    say, (x, y) = context.say, values.T
    room = np.clip(
        0.2 * x[-1] * scales.magnify("m"), context.short(14), 0.14 * context.medium.size[1] if context.brief else 60
    )
    scale = next(round_scales("kN", (np.ptp(y) or 1) * scales.magnify("kN", 1) / room))
    heights = y * scales.magnify("kN", scale)
    base = shifted(top, (0, -9 - heights.max()))
    points = base + np.column_stack([x, 0 * x, 0 * x, heights])
    view.polygon("shear" if role == "normal" else role, np.vstack([base, points, base + floats([x[-1], 0, 0, 0])]))
    if role == "moment":
        view.line("graph", points)
    view.line("joint", [base, base + floats([x[-1], 0, 0, 0])])
    view.note(say(f"{role}-caption", scale=scale), shifted(top, (0, -4)))
    spec, shown, tiny = digits(np.abs(y).max(), 3), 0.0, 1e-6 * np.abs(y).max()
    for i in np.flatnonzero(np.isin(x, named)):
        if min(abs(y[i]), abs(y[i] - shown)) > tiny and (y[i] in (y.max(), y.min()) or len(named) <= MOST_VALUES):
            value, aside = (-y[i], 0.0) if role == "moment" else (y[i], 0.5 if i % 2 else -0.5)
            view.label(say.number(float(value), "+" + spec), points[i], (aside, np.sign(y[i])))
            shown = y[i]
    return shifted(base, (0, heights.min() - 3))


def _table(result: BeamResult, context: DrawingContext) -> Panel:
    say, x = context.say, result.stations
    left, right, moments = result.shear(x, including=False), result.shear(x), result.moments[1]
    spec = digits(max(np.abs(left).max(), np.abs(right).max()))
    names = {place: letter(i).upper() for i, place in enumerate(result.model.beam.bearings)}
    columns = [
        Column("", "", [names.get(place, "") for place in x], left=True),
        figures(say, "x", "m", x.tolist(), ".3f"),
        figures(say, say("shear-left"), "kN", left.tolist(), spec),
        figures(say, say("shear-right"), "kN", right.tolist(), spec),
        figures(say, "y", "m", (moments / result.H).tolist(), ".3f"),
        figures(say, "M", "kNm", moments.tolist()),
    ]
    if not np.allclose(*result.moments):
        columns.insert(-1, figures(say, say("moment-left"), "kNm", result.moments[0].tolist()))
    if any(result.horizontal) or result.normal(x).any():
        columns.append(figures(say, say("normal-right"), "kN", result.normal(x).tolist()))
    return table("stations", say("section-forces"), columns, context.style, step="verdict", worth=0.5)


def _caption(result: BeamResult, say: Language) -> Caption:
    (x, moment), edges = _greatest_moment(result), result.loads.edges
    headline = say("greatest-moment", M=moment, x=x)
    reactions = [
        KeyFigure(say("kf-reaction", name=letter(i).upper()), say.fill("{v}~kN", v=reaction))
        for i, reaction in enumerate(result.reactions)
    ]
    other, value = ("hogging", min(result.min_moment, 0)) if moment > 0 else ("sagging", max(result.max_moment, 0))
    shear = float(np.abs([result.shear(edges, including=False), result.shear(edges)]).max())
    others = [*figure(say, other, "{v}~kNm", value or None), *figure(say, "shear", "{v}~kN", shear)]
    others += figure(say, "deflection", "{v}~mm", result.max_deflection and 1000 * result.max_deflection)
    return Caption(
        headline if result.max_moment or result.min_moment else say("no-moment"),
        [*reactions, *_further_reactions(result, say), *others] if len(reactions) <= 3 else [*others, *reactions],
        caveat=say("uplift") if min(result.reactions) < 0 else "",
        notes=[closing_error(result.residual, say)],
    )


def _further_reactions(result: BeamResult, say: Language) -> list[KeyFigure]:
    """The moment in the beam at each clamp, and the horizontal reactions."""
    beam, found = result.model.beam, []
    for i, (x, push) in enumerate(zip(beam.bearings, result.horizontal, strict=True)):
        name = letter(i).upper()
        found += [KeyFigure(sub("M", name), say.fill("{v}~kNm", v=float(result.moment(x))))] if x in beam.fixed else []
        found += [KeyFigure(sub(name, "x"), say.fill("{v}~kN", v=push))] if push else []
    return found


def _verdict(result: BeamResult, say: Language) -> VerdictText:
    sentences = [say("reactions-found", reactions=_listed(result.reactions, say))]
    if further := [f"{name}\xa0=\xa0{value}" for name, value in _further_reactions(result, say)]:
        sentences.append(say("also-held", reactions="; ".join(further)))
    if min(result.reactions) < 0:
        sentences.append(say("uplift"))
    if result.max_deflection is not None:
        sentences.append(say("deflection-is", w=1000 * result.max_deflection))
    headline = say("moments-found", least=result.min_moment, greatest=result.max_moment)
    return VerdictText(headline, [*sentences, closing_error(result.residual, say)])
