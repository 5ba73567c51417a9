"""A quarter of a bay on paper: the groin in true shape, the slices folded down, and the plan."""

import numpy as np
from shapely.geometry.base import BaseGeometry

from graphostatik.drawing.sheet import Key
from graphostatik.drawing.view import ABOVE, BELOW, LEFT, RIGHT, View, shifted, stations
from graphostatik.geometry.layers import strip
from graphostatik.geometry.plane import Array, distinct, floats, unit, xy
from graphostatik.kinds.cross_vault.model import Pocket
from graphostatik.kinds.cross_vault.quarter import Arc, Quarter
from graphostatik.kinds.cross_vault.result import VaultThrust
from graphostatik.kinds.cross_vault.slices import Slices
from graphostatik.language import Language, roman
from graphostatik.parts.slices.plates.half_arch import WEIGHT, HalfForm, load_bands, shown_points
from graphostatik.parts.slices.result import hinges

APART = 0.045  # the room between two slices that are folded down, as a share of the groin's length in plan
MOST_FOLDED = 10
OVER_THE_WEIGHTS = 12.0  # mm


def within_the_bay(arc: Arc, end: float) -> BaseGeometry:
    return strip(arc.ring.geometry, 0, end)


def fill_key(fill: Pocket, layer: int, say: Language) -> Key:
    name = fill.name or say("solid-fill" if fill.solid else "fill")
    words = say.fill("{name}, {w:.4g}~kN/m³", name=name, w=fill.unit_weight)
    return Key("surface", "abutment", words, needed=True) if fill.solid else Key("surface", "fill", words, layer)


def fills(form: HalfForm, quarter: Quarter, arc: Arc, end: float, *, loose: bool = True) -> float:
    """Draw the fill over an arc, up to x = `end`. Returns the highest level."""
    say, top = form.context.say, float(arc.ring.outer[:, 1].max())
    for i, (fill, surface) in enumerate(quarter.pockets(arc, end)):
        if (fill.solid or loose) and not surface.is_empty:
            role, top = "abutment" if fill.solid else "fill", max(top, fill.top)
            form.view.surface(role, surface, 0 if fill.solid else i)
            form.view.surface("surface", surface)
            form.key(fill_key(fill, i, say))
    return top


def groin(form: HalfForm, slices: Slices) -> Array:
    """Draw the groin with its fill and loads. Returns the place of its top: a level, and so many mm more."""
    view, say, quarter = form.view, form.context.say, slices.quarter
    arc, length, rib = quarter.groin, quarter.diagonal, quarter.model.rib
    ring = arc.ring
    counts = ring.resampled(np.flatnonzero(ring.outer[:, 1] >= arc.solid_top).astype(float))
    form.masonry(within_the_bay(arc, length), strip(counts.band(), 0, length) if len(counts.s) > 1 else None)
    view.line("intrados", ring.inner[ring.inner[:, 0] <= length])
    words = (
        say("webs-and-rib", w=quarter.table.unit_weight, b=rib.width, d=rib.depth)
        if rib
        else say("webs", w=quarter.table.unit_weight)
    )
    form.keys.insert(0, Key("surface", "ring", words))
    if rib:
        view.line("surface", quarter.arris)
    top, foot = fills(form, quarter, arc, length), float(ring.inner[-1, 1])
    view.line("axis", [(0, foot, 0, -2), (0, top, 0, 4)])
    edge = max(float(quarter.groin_cuts.joints.outer[-1, 1]), foot + 0.12 * length)
    view.polygon("abutment", [(length, foot, 0, -3), (length, foot, 3, -3), (length, edge, 3, 2), (length, edge, 0, 2)])
    view.line("outline", [(length, foot, 0, -3), (length, edge, 0, 2)])
    lift = load_bands(
        form, [(load, slices.factors[load.case], 0, length) for load in slices.loads], top, OVER_THE_WEIGHTS
    )
    if quarter.table.boss:
        with view.part("loads"):
            tail = shifted((0, top), (0, lift + form.context.short(8)))
            view.arrow("force", tail, ring.outer[0], pair="force:P")
            view.label(
                say("boss-of", v=slices.factors["dead"] * quarter.table.boss), tail, (1, -0.2), like=("force", 0)
            )
            lift += form.context.short(8)
    return floats([0, top, 0, max(lift, 7)])


def groin_dimensions(form: HalfForm, quarter: Quarter) -> None:
    view, say, ring = form.view, form.context.say, quarter.groin.ring
    view.step, foot = "given", min(float(ring.inner[-1, 1]), 0)
    view.dimension(xy(0, foot), xy(quarter.diagonal, foot), say.fill("{v:m}~m", v=quarter.diagonal), -6, ABOVE)
    if form.context.shows_all_dimensions:
        with view.part("dimensions"):
            view.line("limit", [(0, 0), (quarter.diagonal, 0)])
        rise = quarter.table.height
        view.dimension(xy(0, 0), xy(0, rise), say.fill("f = {v:m}~m", v=rise), 4, LEFT)


def groin_line(form: HalfForm, line: VaultThrust) -> None:
    view, say, lamellae, quarter = form.view, form.context.say, line.lamellae, line.sliced.quarter
    x = lamellae.points[:, 0]
    tops = xy(x, np.maximum(quarter.groin.extrados(x), lamellae.points[:, 1]))
    tails = shifted(tops, (0, form.context.short(WEIGHT) + 1))
    form.lamellae(lamellae, tails, tails, np.tile(ABOVE, (len(x), 1)), say("pair-weight"))
    with view.part("lamellae"):
        view.lines("action", np.stack([tops, lamellae.points], axis=1))
    if not form.context.brief:
        form.pushes(lamellae, "slices-push", say("pair-push"))
    form.strings(lamellae, line.name)
    view.step, corner = "corner", line.corner
    at = xy(quarter.diagonal, corner.z)
    view.dot("point", at, 0.7)
    with view.part("values"):
        view.label(say.fill("z = {v:.2f}~m", v=corner.z), shifted(at, (3, 0)), RIGHT, like=("thrust", 0))


def folded(form: HalfForm, slices: Slices, line: VaultThrust | None, web: int) -> View:
    """The slices of a web folded down, each under the one before, with the first one's crown at y = 0."""
    quarter, stack = slices.quarter, View(room=(8, 4, 2, 1), step="given")
    arc, level = quarter.webs[web], -float(quarter.webs[web].ring.outer[0, 1])
    every = -(-quarter.slices // MOST_FOLDED)
    above = 0.0
    for number in range((quarter.slices - 1) % every, quarter.slices, every):
        end, own = float(quarter.middles[number] * arc.reach), form.beside()
        if above:
            x = np.linspace(0, above, 24)
            level -= (
                float((np.maximum(arc.extrados(x), arc.solid_top) - arc.intrados(x)).max()) + APART * quarter.diagonal
            )
        own.masonry(within_the_bay(arc, end), None, "surface")
        fills(own, quarter, arc, end, loose=False)
        own.view.step = "lamellae"
        own.view.label(
            roman(number + 1),
            (0, arc.ring.centre[0, 1], -1, 0),
            LEFT,
            "numeral",
            ("force", 0),
            series=("slices", number + 1),
        )
        if number == quarter.slices - 1 and form.context.shows_all_dimensions:
            own.view.step, words = "given", form.context.say.fill("d = {v:m}~m", v=quarter.table.crown_thickness)
            with own.view.part("dimensions"):
                own.view.label(words, (0, float(arc.intrados(0.0)), 1, -1), (0.6, -1), yields=True)
        if line:
            _slice_line(own, line, web, number, end)
        stack.include(own.view, xy(0, level))
        above = end
    stack.line("axis", [(0, 0, 0, 2), (0, level + float(arc.intrados(0.0)), 0, -3)])
    return stack


def _slice_line(form: HalfForm, line: VaultThrust, web: int, number: int, end: float) -> None:
    """Draw a slice's line up to the groin's vertical, where it ends in a point."""
    own, rows = line.lines[1 + web], line.sliced.slice_rows(web)[number]
    points, (thrust, lift, moment) = shown_points(own)[rows], own.wrenches[rows][-1]
    form.view.step = "slice-lines"
    if thrust > 0 and np.isfinite(points[-1]).all():
        last = xy(end, (end * lift - moment) / thrust)
        points = np.vstack([points[~(points[:, 0] >= end)], last])
        form.view.dot("point", last, 0.55)
    form.view.line("graph thrust", points)
    for joint in hinges(line, 1 + web):
        if rows.start <= joint < rows.stop and own.points[joint, 0] <= end:
            form.view.dot("hinge", own.points[joint], 0.55)


def plan(form: HalfForm, quarter: Quarter, line: VaultThrust | None) -> View:
    """The plan, with the crown at the origin and the corner at the lower right. The slices of the web x run level."""
    own, say, (a, b) = form.beside(), form.context.say, quarter.sides
    view, corner = own.view, xy(a, -b)
    view.box("stone", 0, -b, a, 0)
    view.line("outline", [(0, -b), corner, (a, 0)])
    view.lines("axis", [[(0, 0, -3, 0), (a, 0, 3, 0)], [(0, 0, 0, 3), (0, -b, 0, -3)]])
    view.line("outline", [(0, 0), corner])
    view.dimension(xy(0, -b), corner, say.fill("x: {v:m}~m", v=a), -5, BELOW)
    view.dimension(corner, xy(a, 0), say.fill("y: {v:m}~m", v=b), -5, RIGHT)
    view.step = "lamellae"
    view.lines("divider", [[(0, -b * edge), edge * corner, (a * edge, 0)] for edge in quarter.edges[1:-1]])
    for number, middle in enumerate(quarter.middles, 1):
        at = middle * corner
        with view.part("numbers"):
            for family, place, side in (("x", (0, at[1], -1, 0), LEFT), ("y", (at[0], 0, 0, 1), ABOVE)):
                view.label(roman(number), place, side, "numeral", ("force", 0), series=(f"plan-{family}", number))
        view.step = "slices-push"
        if line and quarter.slices <= 12:
            own.key(Key("arrow", "light-compression", say("pair-push")))
            for start in (at - (corner[0] / quarter.slices * 1.3, 0), at - (0, corner[1] / quarter.slices * 1.3)):
                view.arrow("light-compression", np.clip(start, (0, -b), (a, 0)), at)
        view.step = "lamellae"
    if line:
        _at_the_corner(own, line, corner)
    return view


def _at_the_corner(form: HalfForm, line: VaultThrust, at: Array) -> None:
    view, say, corner = form.view, form.context.say, line.corner
    view.step, tip = "corner", form.context.short(17) * unit(at)
    for name, size, way, side in (("x", corner.Hx, (1, 0), (0.6, 1)), ("y", corner.Hy, (0, 1), (0.3, -1))):
        view.arrow("resultant", at, shifted(at, tip * way))
        view.label(
            say.fill("H_[{name}] = {v}~kN", name=name, v=size), shifted(at, tip * way), side, like=("resultant", 0)
        )
    view.lines("transfer", [shifted(at, [tip * (1, 0), tip, tip * (0, 1)])])
    view.arrow("resultant", at, shifted(at, tip))
    view.label("H", shifted(at, tip), RIGHT, like=("resultant", 0))


def thrusts_in_plan(form: HalfForm, line: VaultThrust) -> View:
    """The thrusts in plan, in kN: those of each pair of slices tip to tail, ending on the groin's direction."""
    view, say, quarter = form.context.view(6, 3, 6, 4), form.context.say, line.sliced.quarter
    view.step, way = "corner", unit(xy(quarter.sides[0], -quarter.sides[1]))
    sums = np.outer(distinct([0.0], line.lamellae.wrenches[:, 0].round(9)), way)
    numbers = {
        round(float(size), 9): number for number, size in reversed(list(enumerate(line.lamellae.wrenches[:, 0])))
    }
    for start, end, size in zip(sums, sums[1:], sorted(numbers.keys() - {0.0}), strict=False):
        if number := numbers[size]:
            knee, is_long = xy(end[0], start[1]), end[0] - start[0] > 0.07 * sums[-1, 0]
            view.line("light-compression", [start, knee], arrow=is_long)
            view.line("light-compression", [knee, end], arrow=is_long)
            with view.part("numbers"):
                view.label(roman(number), knee, (1, 1), "numeral", ("force", 0), series=("pairs", number))
    end = sums[-1]
    view.arrow("resultant", (0, 0), end)
    view.label(say.fill("H = {v}~kN", v=line.H), stations((0, 0), end), (way[1], -way[0]), like=("resultant", 0))
    view.dimension(xy(0, end[1]), end, say.fill("H_[x] = {v}~kN", v=line.corner.Hx), -3, BELOW, part="force")
    view.dimension(xy(0, end[1]), xy(0, 0), say.fill("H_[y] = {v}~kN", v=line.corner.Hy), 3, LEFT, part="force")
    return view
