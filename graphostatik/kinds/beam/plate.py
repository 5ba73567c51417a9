"""The plate of a beam: reactions by the closing line, moments as ordinates, and the shear diagram."""

from functools import partial

import numpy as np

from graphostatik.drawing.language import Language, digits, letter
from graphostatik.drawing.scales import Scales, round_scales
from graphostatik.drawing.sheet import Caption, Catalogue, Column, Desk, Drawing, Key, KeyFigure, Panel, Verdict
from graphostatik.drawing.table import figures, table
from graphostatik.drawing.text import sub
from graphostatik.drawing.view import ABOVE, BELOW, LEFT, RIGHT, View, shifted, stations
from graphostatik.geometry.plane import Array, floats, xy
from graphostatik.kinds.beam.result import BeamResult
from graphostatik.kinds.beam.span_loads import LoadsOnASpan
from graphostatik.kinds.common import polygon, rays
from graphostatik.kinds.common.bearings import bearing, chain
from graphostatik.kinds.common.captions import figure
from graphostatik.kinds.common.wording import closing_error
from graphostatik.statics.closing import under

STEPS = f"given pieces force-polygon {polygon.STEPS} closing-line reactions moments shear verdict"
CLEAR, MOST_VALUES = 25.0, 14  # mm from the beam to the funicular; shears that are written out
POLE, DEEP_POLE = (0.3, 0.19), (0.45, 0.3)  # the funicular's depth and ordinate on a wide page, and on an upright one
NO_SHEAR = 1e-9  # of the pole distance: less is rounding


def catalogue(result: BeamResult) -> Catalogue:
    return Catalogue.of("beam", partial(beam_plate, result), partial(_verdict, result))


def beam_plate(result: BeamResult, desk: Desk) -> Drawing:
    if desk.medium.kind != "sheet":  # a sheet keeps the pole of the results, which a report quotes
        width, height = desk.medium.size
        result = result.repoled(*(DEEP_POLE if height > width else POLE))
    if desk.pole_distance < 1 or (desk.pole_distance > 1 and not desk.brief):  # a small page needs its ordinates
        result = result.with_pole(desk.pole_distance * result.H)
    say, funicular, beam = desk.say, result.closing.funicular, result.model.beam
    x = np.union1d(np.linspace(0, beam.length, 401), result.stations)
    start, ray = under(funicular, 0, 0), funicular.rays[0]
    curve = xy(x, start[1] + (ray[1] * x - result.loads.left_of(x)[1]) / ray[0])
    closing = np.vstack([curve[:1], result.closing.corners, curve[-1:]])
    levels = np.concatenate([closing[:, 1], funicular.vertices[:, 1]])
    sunk = floats([0, -levels.max(), 0, -(18 if desk.brief else CLEAR)])

    form, drawn, force = desk.view(10, 3, 10, 5), View(), View(room=(6 if desk.brief else 21, 3, desk.short(10), 3))
    loads = LoadsOnASpan(result.model.load, result.pieces, (0, beam.length), 0, 0.7, desk)
    loads.draw_given(form)
    _beam(form, result, desk)
    loads.draw_pieces(form, funicular.polygon, 0)
    form.lines("action", [[shifted((v[0], 0)), shifted(v) + sunk] for v in funicular.vertices])
    force.step = "force-polygon"
    rays.load_line(force, funicular.polygon.corners, loads.names, side=-1)
    reaching = {0: closing[:2], len(result.pieces): closing[-2:]}
    polygon.unfold(drawn, force, funicular, rays.string_ends(funicular, reaching), "beam", 0)
    rays.distance(
        force, funicular.pole, funicular.polygon.corners[:, 1].min(), 7, say.fill("H = {v:.4g}~kN", v=result.H)
    )
    form.step = "closing-line"
    places = [*beam.supports, *beam.hinges]
    form.lines("transfer", [[(x, 0, 0, 0), shifted((x, np.interp(x, *closing.T))) + sunk] for x in places])
    _closing(drawn, force, result, closing, desk)
    apart = bool(beam.hinges) and not desk.brief  # the moments get a diagram of their own
    _moments(drawn, result, curve, closing, say, named=not apart)
    form.include(drawn, sunk)
    shear = desk.shows("shear", usually=not desk.bare)

    def with_shear(scales: Scales) -> View:
        view = View(room=form.room)
        view.include(form, (0, 0))
        top = sunk + floats([0, levels.min(), 0, -4 if desk.brief else -6])
        if apart:  # their ordinates are too short to read well
            view.step = "moments"
            moments = xy(x, -result.moment(x))
            top = _diagram(view, "moment", moments, named=result.stations, top=top, scales=scales, desk=desk)
        if not shear:
            return view
        view.step, edges = "shear", result.loads.edges
        shears = xy(result.shear(edges, including=False), result.shear(edges)).ravel()
        shears = np.where(np.abs(shears) > NO_SHEAR * result.H, shears, 0.0)
        _diagram(view, "shear", xy(np.repeat(edges, 2), shears), named=edges, top=top, scales=scales, desk=desk)
        return view

    keys = [Key("line", "ray", say("ray-and-its-string")), Key("line", "closing", say("closing-line"))]
    keys.append(Key("surface", "moment", say("moment-area"), needed=not desk.bare))
    keys += [Key("surface", "shear", say("shear-area"))] if shear else []
    return Drawing(
        subtitle=say("beam-plate"),
        form=Panel("form", say("form-diagram"), with_shear, "m", core=form),
        force=Panel("force", say("force-diagram"), force, "kN"),
        extras=[_table(result, desk)],
        legend=polygon.keys(desk, keys),
        caption=_caption(result, say),
        steps=desk.steps(STEPS) | ({"closing-line": say("step-closing-gerber")} if beam.hinges else {}),
        task=say("task-beam"),
        emphasis=2.5,
        free_pole=beam.H is None,
        first_to_go="shear",
    )


def _beam(view: View, result: BeamResult, desk: Desk) -> None:
    beam = result.model.beam
    view.line("beam", [(0, 0), (beam.length, 0)])
    for i, x in enumerate(beam.supports):
        bearing(view, (x, 0, 0, -0.4), roller=i > 0)
        view.label(letter(i).upper(), [(x, 0, -2.6, -2.4), (x, 0, 2.6, -2.4)], [LEFT, RIGHT], "symbol")
    for x in beam.hinges:
        view.dot("bearing", (x, 0), 0.9)
    edges = result.loads.edges
    few = len(edges) < desk.short(16) and not (desk.cramped and np.diff(edges).min() < beam.length / 8)
    chain(view, edges if few else np.unique([0, *beam.supports, beam.length]), 0, 11.5 if desk.brief else 15, desk.say)


def _closing(view: View, force: View, result: BeamResult, closing: Array, desk: Desk) -> None:
    say, cuts, funicular = desk.say, result.closing.cuts, result.closing.funicular
    symbol = "z" if any(load.name == "s" for load in result.model.load) else "s"
    for i, cut in enumerate(cuts, 1):
        name, side = sub(symbol, i) if len(cuts) > 1 else symbol, closing[i : i + 2]
        view.step, force.step = "closing-line", "reactions"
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
        aside = -(7 if desk.brief else 10) - 2.5 * (i if min(result.reactions) < 0 else 0)
        tip, tail = shifted(marks[i : i + 2], (aside, 0))
        force.lines("transfer", [[shifted(mark), shifted(mark, (aside - 1, 0))] for mark in marks[i : i + 2]])
        force.arrow("reaction", tail, tip)
        words = say.fill("{n} = {v}~kN", n=letter(i).upper(), v=reaction)
        force.label(letter(i).upper() if desk.brief else words, stations(tail, tip), LEFT, "strong")


def _moments(view: View, result: BeamResult, curve: Array, closing: Array, say: Language, *, named: bool) -> None:
    view.step = "moments"
    view.polygon("moment", np.vstack([curve, closing[::-1]]))
    view.line("graph", curve)
    moments = result.moment(result.stations)
    for pick, value in ((np.argmax, result.max_moment), (np.argmin, result.min_moment)):
        if value and named:
            x = result.stations[pick(moments)]
            ends = xy(x, [np.interp(x, *closing.T), np.interp(x, *curve.T)])
            view.line("sum", ends)
            words = say.fill("H · y = {m}~kNm", m=value)
            view.label(words, ends[[np.argmin(ends[:, 1]), np.argmax(ends[:, 1])]], [BELOW, ABOVE], "strong")
            view.label("y", stations(ends[0], ends[1]), RIGHT, "strong")


def _diagram(view: View, role: str, values: Array, named: Array, top: Array, scales: Scales, desk: Desk) -> Array:
    """Values along the beam, at a round scale of their own, written out at the x of `named`. Returns its foot."""
    say, (x, y) = desk.say, values.T
    room = np.clip(0.2 * x[-1] * scales.magnify("m"), desk.short(14), 0.14 * desk.medium.size[1] if desk.brief else 60)
    scale = next(round_scales("kN", (np.ptp(y) or 1) * scales.magnify("kN", 1) / room))
    heights = y * scales.magnify("kN", scale)
    base = shifted(top, (0, -9 - heights.max()))
    points = base + np.column_stack([x, 0 * x, 0 * x, heights])
    view.polygon(role, points)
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


def _table(result: BeamResult, desk: Desk) -> Panel:
    say, x = desk.say, result.stations
    left, right, moments = result.shear(x, including=False), result.shear(x), result.moment(x)
    spec = digits(max(np.abs(left).max(), np.abs(right).max()))
    names = {place: letter(i).upper() for i, place in enumerate(result.model.beam.supports)}
    columns = [
        Column("", "", [names.get(place, "") for place in x], left=True),
        figures(say, "x", "m", x.tolist(), ".3f"),
        figures(say, say("shear-left"), "kN", left.tolist(), spec),
        figures(say, say("shear-right"), "kN", right.tolist(), spec),
        figures(say, "y", "m", (moments / result.H).tolist(), ".3f"),
        figures(say, "M", "kNm", moments.tolist()),
    ]
    return table("stations", say("section-forces"), columns, desk.style, step="verdict", worth=0.5)


def _caption(result: BeamResult, say: Language) -> Caption:
    moments, edges = result.moment(result.stations), result.loads.edges
    worst = int(np.argmax(np.abs(moments) >= np.abs(moments).max() * (1 - 1e-9)))
    headline = say("greatest-moment", M=float(moments[worst]), x=float(result.stations[worst]))
    reactions = [
        KeyFigure(say("kf-reaction", name=letter(i).upper()), say.fill("{v}~kN", v=reaction))
        for i, reaction in enumerate(result.reactions)
    ]
    other, value = ("hogging", result.min_moment) if moments[worst] > 0 else ("sagging", result.max_moment)
    shear = float(np.abs([result.shear(edges, including=False), result.shear(edges)]).max())
    others = [*figure(say, other, "{v}~kNm", value or None), *figure(say, "shear", "{v}~kN", shear)]
    return Caption(
        headline if result.max_moment or result.min_moment else say("no-moment"),
        [*reactions, *others] if len(reactions) <= 3 else [*others, *reactions],
        caveat=say("uplift") if min(result.reactions) < 0 else "",
        notes=[closing_error(result.residual, say)],
    )


def _verdict(result: BeamResult, say: Language) -> Verdict:
    reactions = [say.fill("{n}~=~{v}~kN", n=letter(i).upper(), v=value) for i, value in enumerate(result.reactions)]
    sentences = [say("reactions-found", reactions="; ".join(reactions))]
    if min(result.reactions) < 0:
        sentences.append(say("uplift"))
    headline = say("moments-found", least=result.min_moment, greatest=result.max_moment)
    return Verdict(headline, [*sentences, closing_error(result.residual, say)])
