"""The plate of a section: its kern from the tangents of its hull, and its stress under a force."""

from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np
import shapely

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
from graphostatik.drawing.style import TRIAL
from graphostatik.drawing.table import figures, table
from graphostatik.drawing.view import BELOW, LEFT, View, shifted, stations
from graphostatik.geometry.plane import Array, Indices, dot, floats, norm, turned, unit, xy
from graphostatik.kinds.section.recipe import inertia
from graphostatik.kinds.section.result import SectionResult
from graphostatik.language import Language, digits, sub
from graphostatik.presentation.captions import figure
from graphostatik.presentation.drafting.plate import Recipes, with_recipes
from graphostatik.presentation.wording import closing_error
from graphostatik.statics.kern import Kern, Pressure

STEPS = "given ellipse tangents antipole antipoles kern neutral-axis stress-figure verdict"
MOST_TANGENTS, STRESS, CLEAR = 12, 20.0, 8.0  # mm: the greatest stress, and its distance from the section
MOST_STEPS, LEAST_STEP = 6, 14.0  # of a chain of dimensions; mm, were the section as wide as the page
SYMMETRIC = 1e-9  # a product of inertia below this share of I_y is rounding


def catalogue(result: SectionResult) -> Catalogue:
    recipes: Recipes = {"kern": result.constructed, "inertia": partial(inertia, result.model)}
    plates = with_recipes(recipes, {"kern": partial(kern_plate, result)}, partial(_verdict, result))
    return replace(plates, whole=["kern"])


def kern_plate(result: SectionResult, context: DrawingContext) -> Drawing:
    say, kern, view = context.say, result.kern, context.view(10, 4, 10, 5)
    turning = np.unwrap(np.arctan2(kern.normals[:, 1], kern.normals[:, 0]))
    shown = np.arange(len(turning))
    if len(shown) > MOST_TANGENTS:
        shown = np.unique(np.minimum(np.searchsorted(turning, turning[0] + np.arange(8) * np.pi / 4 - 1e-9), shown[-1]))
    # A figure that asks for the stress shows the kern without its construction.
    constructed = context.shows(
        "trial", usually=not context.bare and (context.medium.kind != "figure" or result.at is None)
    )
    _given(view, result, context, context.short(13) + 2 * context.brief if constructed else 5)
    _centroid(view, kern)
    keys = [Key("surface", "ring", say("section")), Key("surface", "kern", say("kern"), needed=True)]
    if constructed:
        _construction(view, kern, shown, context)
        keys += [Key("line", "limit", say("ellipse"), needed=True), Key("line", "partial", say("tangent"), needed=True)]
        keys.append(Key("line", "construction", say("antipole")))
    view.step = "kern"
    view.surface("kern", kern.geometry)
    if result.pressure and _stress(view, kern.section, result.pressure, context):
        keys.append(Key("line", "alarm", say("neutral-axis"), needed=True))
        if result.status == "gaping":
            keys.append(Key("surface", "gaping", say("gaping-part"), needed=True))
    return Drawing(
        subtitle=say("kern-plate"),
        form=Panel("form", say("section"), view, "m"),
        force=None,
        extras=[_corners(kern, shown, context), _properties(result, context)],
        legend=keys,
        caption=_caption(result, say),
        steps=context.steps(STEPS),
        task=say("task-kern" if result.at is None else "task-stress"),
    )


def _given(view: View, result: SectionResult, context: DrawingContext, offset: float) -> None:
    """Draw the section and its force, with the dimensions `offset` mm beside it."""
    say, section, view.step = context.say, result.kern.section, "given"
    view.surface("ring", section)
    view.surface("outline", section)
    left, bottom, right, top = section.bounds
    corners = shapely.get_coordinates(section.simplify(1e-9 * section.length)).round(9)
    across, up = (_steps(corners[:, axis], context) for axis in (0, 1))
    is_round = result.model.section.shape in ("circle", "tube")
    if is_round and section.interiors:
        across = _steps(floats([left, *section.interiors[0].bounds[::2], right]), context)
    for start, end in pairwise(across):
        words = say.fill("{v:m}~m" if len(across) == 2 else "{v:m}", v=end - start)
        view.dimension(xy(start, bottom), xy(end, bottom), words, -offset, BELOW, chained=len(across) > 2)
    for start, end in () if is_round else pairwise(up):
        view.dimension(xy(left, start), xy(left, end), say.fill("{v:m}~m", v=end - start), offset, LEFT)
    if result.at is not None:
        view.window = (2 * left - right, 2 * bottom - top, 2 * right - left, 2 * top - bottom)
        view.dot("centroid", result.at, 0.9)
        words = "N" if context.cramped else say.fill("N = {n:.4g}~kN", n=result.model.section.N)
        if not context.bare:
            x, y = result.at.tolist()
            words += say.fill(" ({x:.4g}; {y:.4g})", x=x, y=y)
            if norm(xy(left, bottom)) < np.ptp(corners):
                view.dot("point", xy(0, 0), 0.5, TRIAL)
                view.label("(0; 0)", xy(0, 0), (-1, -1))
        view.label(words, shifted(result.at, (0.5, 0.5)), (1, 1), "strong", ("force", 0))
        view.window = None


def _steps(levels: Array, context: DrawingContext) -> list[float]:
    """The levels of the corners for a chain of dimensions, if they are few and well apart; else the outer two."""
    found = np.unique(levels)
    is_clear = len(found) <= MOST_STEPS and np.diff(found).min() > np.ptp(found) * LEAST_STEP / context.medium.size[0]
    return [float(level) for level in (found if is_clear else found[[0, -1]])]


def _centroid(view: View, kern: Kern) -> None:
    view.step = "ellipse"
    view.dot("solid", kern.centroid, 0.55)
    view.label("S", shifted(kern.centroid, (0.3, -0.3)), (1, -1), "symbol")


def _construction(view: View, kern: Kern, shown: Indices, context: DrawingContext) -> None:
    view.step, centre = "ellipse", kern.centroid
    angles = np.linspace(0, 2 * np.pi, 145)
    values, axes = np.linalg.eigh(kern.inertia / kern.section.area)
    stretch = (axes * np.sqrt(values)) @ axes.T  # the same for any choice of axes, which a round section leaves open
    view.line("limit", centre + xy(np.cos(angles), np.sin(angles)) @ stretch)
    slant = np.abs(dot(unit(kern.radii), kern.normals))[shown]
    detailed = shown[np.argmax((norm(kern.corners - centre)[shown] * slant).round(9))]
    for number, i in enumerate(shown, 1):
        view.step, way, pair = "tangents", turned(kern.normals[i]), f"tangent:{number}"
        along = dot(floats([*kern.sides[i], kern.feet[i]]) - kern.feet[i], way)
        ends = shifted(
            kern.feet[i] + np.outer([along.min(), along.max()], way),
            np.outer([-1, 1], way) * context.short(9 if len(shown) == len(kern.sides) else 22),
        )
        view.line("partial", ends, pair=pair)
        view.label(sub("t", number), stations(ends[0], ends[1], (0.5, 0.35, 0.65, 1, 0)), kern.normals[i], "symbol")
        view.step = "antipole" if i == detailed else "antipoles"
        view.line("construction" if i == detailed else "transfer", [kern.feet[i], kern.corners[i]], pair=pair)
        if i == detailed:
            apex = kern.apexes[i]
            view.line("construction", [kern.feet[i], apex, kern.corners[i]], pair=pair)
            view.line("construction", [centre, apex], pair=pair)
            legs = 2.2 * unit(floats([kern.feet[i], kern.corners[i]]) - apex)
            view.line("construction", shifted(apex, [legs[0], legs.sum(axis=0), legs[1]]))
            view.label("i", stations(centre, apex, (0.6, 0.5, 0.7)), kern.radii[i], "symbol")
            for point in (kern.feet[i], centre + kern.radii[i], apex):
                view.dot("point", point, 0.45, TRIAL)
        view.dot("point", kern.corners[i], 0.6)
        view.label(str(number), kern.corners[i], kern.corners[i] - centre, "symbol", ("point", 0))


def _stress(view: View, section: shapely.Polygon, pressure: Pressure, context: DrawingContext) -> bool:
    """Draw the stress, seen along the neutral axis. Returns whether that axis is near enough to be drawn."""
    say, deepest, clear = context.say, context.short(STRESS), context.short(CLEAR)
    outline, axis = shapely.get_coordinates(section.exterior), pressure.neutral_axis()
    rising = unit(pressure.slope) if axis else xy(0, 1)
    aside = turned(rising) * (np.sign(turned(rising) @ (1, 0.8)) or 1)  # clear of the dimensions
    levels = (outline @ rising).round(9)  # of two corners on one level, the first is taken
    low, high = outline[[np.argmin(levels), np.argmax(levels)]]

    def on_base(point: Array, beyond: float = 0) -> Array:
        return shifted(point + aside * ((outline @ aside).max() - point @ aside), (clear + beyond) * aside)

    near = axis is not None and (low - axis[0]) @ rising < 0.4 * (high - low) @ rising
    least, view.step = max(float(pressure.stress(low)), 0), "neutral-axis"
    if axis and near:
        view.surface("gaping", section.difference(pressure.pressed.buffer(1e-7 * section.length)))
        start = shifted(axis[0] + aside * ((outline - axis[0]) @ aside).min(), -4 * aside)
        view.line("alarm", [start, on_base(axis[0])])
        view.label("n", [on_base(axis[0]), start], [aside, -aside], "symbol", ("alarm", 0))
    view.step = "stress-figure"
    foot, tip = (low if least or not axis else axis[0]), on_base(high, deepest)
    toe = on_base(foot, deepest * least / pressure.peak)
    start = foot if context.brief else low  # the part that gapes has no stress to show
    view.lines("transfer", [[shifted(point), on_base(point)] for point in (start, high)])
    view.line("joint", [on_base(start), on_base(high)])
    view.polygon("block", [on_base(foot), on_base(high), tip, toe])
    shares = np.linspace(0, 1, 16)[1:-1, None]
    view.lines(
        "ordinate", np.stack([on_base(foot) + shares * (on_base(high) - on_base(foot)), toe + shares * (tip - toe)], 1)
    )
    view.label(
        say.fill("σ = {v:.3g}~MPa", v=pressure.peak), stations(on_base(high), tip), rising, "strong", ("stress", 0)
    )
    if 1e-3 < least / pressure.peak < 0.999:
        view.label(say.fill("{v:.3g}~MPa", v=least), stations(on_base(foot), toe), -rising, like=("stress", 0))
        if axis and near:
            view.line("transfer", [toe, on_base(axis[0])])
    return near


def _corners(kern: Kern, shown: Indices, context: DrawingContext) -> Panel:
    say, corners = context.say, kern.corners[shown]
    spec = digits(np.ptp(kern.sides[:, 0], axis=0).max())
    columns = [Column(say("no"), "", [str(n + 1) for n in range(len(shown))])]
    values = {"x": corners[:, 0], "y": corners[:, 1], "e_[x]": corners[:, 0] - kern.centroid[0]}
    values["e_[y]"] = corners[:, 1] - kern.centroid[1]
    columns += [figures(say, say.fill(head), "m", lengths.tolist(), spec) for head, lengths in values.items()]
    return table("corners", say("kern-corners"), columns, context.style, step="kern", worth=0.8)


def _properties(result: SectionResult, context: DrawingContext) -> Panel:
    say, kern = context.say, result.kern
    (across, mixed), (_, up) = kern.inertia.tolist()
    x, y = kern.centroid.tolist()
    rows = [("A", kern.section.area, "m²"), ("x_[S]", x, "m"), ("y_[S]", y, "m")]
    size, inertia_unit = (1e8, "cm⁴") if max(across, up) < 1e-3 else (1, "m⁴")
    if abs(mixed) <= SYMMETRIC * across:
        mixed = 0.0
    inertias = {"I_[x]": up, "I_[y]": across, "I_[xy]": mixed}
    rows += [(name, value * size, inertia_unit) for name, value in inertias.items()]
    columns = [Column("", "", [say.fill(name) for name, _, _ in rows], left=True)]
    columns += [Column(say("value"), "", [say.number(value) for _, value, _ in rows])]
    columns += [Column("", "", [symbol for _, _, symbol in rows], left=True)]
    return table("properties", say("properties"), columns, context.style, step="ellipse", worth=0.8)


def _caption(result: SectionResult, say: Language) -> Caption:
    kern, pressure, found = result.kern, result.pressure, []
    if pressure:
        found += figure(say, "stress", "{v}~MPa", pressure.peak)
        if result.at is not None:
            found += figure(say, "arm", "{v:.3f}~m", float(norm(result.at - kern.centroid)))
        found += figure(say, "compressed", "{v:.0f}~%", 100 * pressure.pressed.area / kern.section.area)
        found += figure(say, "mean-stress", "{v}~MPa", (result.model.section.N or 0) / 1000 / kern.section.area)
    left, bottom, right, top = kern.geometry.bounds
    found.append(KeyFigure(say("kf-kern-size"), say.fill("{b} × {h}~m", b=right - left, h=top - bottom)))
    found += figure(say, "area", "{v}~m²", kern.section.area) + figure(say, "kern-area", "{v}~m²", kern.geometry.area)
    notes = [closing_error(kern.residual, say)]
    load = KeyFigure("N", say.fill("{n:.4g}~kN", n=force)) if (force := result.model.section.N) else None
    return Caption(say(f"section-{result.status}"), found, alarm=result.status == "outside", loading=load, notes=notes)


def _verdict(result: SectionResult, say: Language) -> VerdictText:
    kern, pressure = result.kern, result.pressure
    sentences = [say("kern-found", area=kern.geometry.area, share=100 * kern.geometry.area / kern.section.area)]
    if pressure:
        area = pressure.pressed.area
        sentences.insert(0, say("stress-found", stress=pressure.peak, area=area, share=100 * area / kern.section.area))
    sentences.append(closing_error(kern.residual, say))
    return VerdictText(say(f"section-{result.status}"), sentences, alarm=result.status == "outside")
