"""Barkhausen's reductions. Plan B gives fill and loads as heights of masonry, and plan C the areas as lengths."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphostatik.drawing.scales import Scales, round_scales
from graphostatik.drawing.sheet import DrawingContext, Key, Panel
from graphostatik.drawing.style import TRIAL
from graphostatik.drawing.view import ABOVE, LEFT, RIGHT, Shape, View, shifted, stations
from graphostatik.geometry.plane import Array, floats, norm, unit, xy
from graphostatik.kinds.arch.from_the_crown import FromTheCrown
from graphostatik.language import Language
from graphostatik.parts.line.lamellae import Division
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.load.figure import lamella_names
from graphostatik.parts.ring.figure import ArchForm
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.vault.plates.abutment import Strips, wall_rays
from graphostatik.parts.wall.abutment import AbutmentResult
from graphostatik.presentation import rays
from graphostatik.statics.funicular import Funicular

BASE, PITCH, MOST_LAYERS = 34.0, 72.0, 2  # mm to the greater unit weight, and from one triangle to the next
BESIDE, VISIBLE = 1e-7, 1e-3  # shares of the ring's size: from a step to its sides, and the least height that is drawn


def reduced_heights(loading: Loading, x: Array) -> Array:
    """How high masonry would stand on the extrados if it weighed what fill and uniform loads do."""
    model = loading.vault.model
    depths = np.diff(loading.vault.layers.levels(x), axis=0)
    pressure = loading.factors.get("dead", 0) * (floats([fill.unit_weight for fill in model.fill]) @ depths)
    for load in loading.loads.values():
        pressure = pressure + np.where((load.extent[0] < x) & (x < load.extent[1]), load.value, 0)
    return floats(pressure / model.arch.unit_weight)


def load_line(form: ArchForm, loading: Loading) -> None:
    """Draw the load line, but only if it differs from the surface."""
    layers = form.vault.layers
    ends = [end for load in loading.loads.values() for end in load.extent]
    x = np.unique(np.concatenate([layers.corners(), ends, [min(form.right, layers.extent[1])]]))
    x = np.sort(np.concatenate([x - BESIDE * form.size, x + BESIDE * form.size]))
    x = x[(x > layers.extent[0]) & (x < min(form.right, layers.extent[1]))]
    top = layers.levels(x)[0] + reduced_heights(loading, x)
    if np.abs(top - layers.surface(x)).max() > VISIBLE * form.size:
        form.view.step = "reduce-heights"
        form.view.line("load-line", xy(x, top))
        form.key(Key("line", "load-line", form.say("load-line"), needed=True))


def plan_b(loading: Loading, say: Language) -> list[Panel]:
    """Similar triangles for the greatest depth of each layer that is lighter or heavier than the masonry."""
    model, dead = loading.vault.model, loading.factors.get("dead", 0)
    masonry, depths = model.arch.unit_weight, np.diff(loading.vault.layers.faces()[1], axis=0)
    layers = [
        (i, dead * fill.unit_weight) for i, fill in enumerate(model.fill) if dead * fill.unit_weight not in (0, masonry)
    ]
    panels = []
    for start in range(0, len(layers), MOST_LAYERS):
        view = View(room=(8, 5, 18, 1), step="reduce-heights")
        for n, (i, weight) in enumerate(layers[start : start + MOST_LAYERS]):
            triangles = _triangles(float(depths[i].max()), weight, masonry, i, say)
            view.include(triangles, (0, 0, n * PITCH, 0))
        deepest = max(depths[i].max() for i, _ in layers[start : start + MOST_LAYERS])
        panels.append(Panel("plan-b", say("plan-b"), view, "m", next(round_scales("m", 1000 * deepest / BASE)), 0.9))
    return panels


def _triangles(depth: float, weight: float, masonry: float, tint: int, say: Language) -> View:
    view, reduced = View(step="reduce-heights"), depth * weight / masonry
    feet = floats([(0, 0, BASE * w / max(weight, masonry), 0) for w in (masonry, weight)])
    tops = feet + floats([(0, depth, 0, 0), (0, reduced, 0, 0)])
    far, origin = int(weight > masonry), shifted((0, 0))
    view.polygon("fill", [origin, feet[far], tops[far]], tint)
    view.lines("construction", [(origin, feet[far]), (origin, tops[far])])
    view.dot("point", origin, 0.5, -1)
    for n, (role, words) in enumerate(
        (("tick", say.fill("h = {v:m}~m", v=depth)), ("force", say.fill("h′ = {v:.3f}~m", v=reduced)))
    ):
        view.line(role, [feet[n], tops[n]])
        anchors, towards = (
            (stations(feet[n], tops[n]), RIGHT) if n == far else (tops[n], floats(LEFT) + 0.6 * floats(ABOVE))
        )
        view.label(words, anchors, towards, like=(role, 0))
        words = say.fill("γ_[1] = {v:.4g}" if n else "γ = {v:.4g}~kN/m³", v=weight if n else masonry)
        view.label(words, feet[n], (0.5 if n == far else 0, -1))
    return view


class Poled(NamedTuple):
    """A line, its construction on the plate's lamellae, and its pole's name."""

    line: ThrustLine
    construction: FromTheCrown
    name: str
    tint: int

    @property
    def pole(self) -> Array:
        return self.construction.funicular.pole


def plan_c(
    division: Division,
    trial: Funicular,
    lines: Sequence[Poled],
    crown: int,
    context: DrawingContext,
    walls: Sequence[AbutmentResult],
) -> Panel:
    """Plan C. Its base depends on both scales: a weight line read at the form's scale, times the base, is an area."""
    say, arch, corners = context.say, division.loading.vault.model.arch, division.polygon.corners
    side, per_area = int(np.sign(trial.pole[0] - corners[-1, 0] / 2)), arch.unit_weight * arch.width

    in_a_figure = not context.shows("details", usually=context.medium.kind != "figure")  # then without the reduction

    def both(name: str, force: float) -> str:
        if in_a_figure:
            return say.fill("{n} = {f}~kN", n=name, f=force)
        return say.fill("{n} = {a:.3g}~m² ≙ {f}~kN", n=name, a=force / per_area, f=force)

    fixed = context.view(8, 2, 8, 4)
    fixed.step = "reduce-areas"
    rays.load_line(fixed, corners, lamella_names(division), -side)
    fixed.step = "auxiliary"
    rays.rays(fixed, corners, trial.pole, "trial", TRIAL, ["K" if i == crown else "" for i in range(len(corners))])
    rays.pole(fixed, trial.pole, "O", TRIAL, (side, 0))
    top = max([corners[:, 1].max(), *(poled.pole[1] for poled in lines)])
    for n, poled in enumerate(sorted(lines, key=lambda poled: abs(poled.line.H)), 1):
        fixed.step, pole = "parallels", poled.pole
        numbers = [str(i) for i in range(len(corners))] if n == 1 else []
        rays.rays(fixed, corners, pole, poled.line.name, poled.tint, numbers)
        rays.pole(fixed, pole, poled.name, poled.tint, (side, -0.6))
        left, right = sorted((pole[0], corners[crown, 0]))
        if right > left and len(lines) <= 4:
            fixed.line("transfer", [pole, (pole[0], top)])
            fixed.dimension(xy(left, top), xy(right, top), both(poled.name, float(right - left)), 5.5 * n - 1.5, ABOVE)
    for wall in walls:
        for poled in lines:
            if poled.line is wall.thrust_line:
                end = division.joints.index(wall.wall.side.joint % len(poled.line.sections.ring.s))
                wall_rays(
                    fixed, Strips.of(wall, context), corners[end], poled.pole, 1 if end else -1, -side, poled.tint
                )
    totals = [both("G", float(-corners[-1, 1]))]
    if lines:
        _normal_force(fixed, lines[0], division)
        totals.append(both("N", lines[0].line.joint(0).N))
    if in_a_figure:
        return Panel("force", say("plan-c"), fixed, "kN")

    def view(scales: Scales) -> View:
        whole = View(room=(5, 0, 7, 4), step="reduce-areas")
        whole.include(fixed, (0, 0))
        kilonewtons = scales.magnify("m") / scales.magnify("kN")  # as long on the sheet as a metre
        reach = _staircase(whole, division, kilonewtons, -side, say)
        ends = xy(-side * reach, [corners[0, 1], corners[-1, 1]])
        whole.dimension(ends[0], ends[1], "G", -side * 4)
        lowest = min(part[:, 1].min() for item in whole.items if isinstance(item, Shape) for part in item.parts)
        whole.note("; ".join(totals), (corners[-1, 0], lowest, 0, -7), align="middle")
        return whole

    return Panel("force", say("plan-c"), view, "kN", core=fixed)


def _staircase(view: View, division: Division, kilonewtons: float, side: int, say: Language) -> float:
    """Draw each lamella's length z = h · w / b, from mean height h, width w and base b. Returns the figure's reach."""
    arch, corners = division.loading.vault.model.arch, division.polygon.corners
    base = kilonewtons / (arch.unit_weight * arch.width)
    steps = [
        (start, lamella)
        for start, lamella in zip(corners, division.lamellae, strict=False)
        if lamella.width and lamella.weight > 0
    ]
    reach, named = base * kilonewtons, None
    for start, lamella in steps:
        height = lamella.weight / (arch.unit_weight * arch.width * lamella.width)
        slope = xy(side, -lamella.width / base) * kilonewtons
        at_base, end = start + slope * base, start + slope * height
        view.line("divider", [start, start + xy(side * max(base, height) * kilonewtons, 0)])
        view.line("construction", [start, start + slope * max(base, height)])
        view.line("tick", [(end[0], start[1]), end])
        view.line("transfer", [end, (start[0], end[1])])
        view.dot("point", at_base, 0.45, TRIAL)
        reach, named = max(reach, height * kilonewtons), named or (start, at_base, end)
    if named:
        start, at_base, end = named
        view.line("limit", [(at_base[0], start[1]), (at_base[0], min(corners[-1, 1], at_base[1]))])
        for offset, x, words in ((4, end[0], "h"), (9.5, at_base[0], say("base", b=base))):
            left, right = sorted((start[0], x))
            view.dimension(xy(left, start[1]), xy(right, start[1]), words, offset, ABOVE)
        view.label(
            "w",
            stations((at_base[0], start[1]), at_base, (0.5,)),
            (side * np.sign(abs(at_base[0]) - abs(end[0])) or side, 0),
        )
    return float(reach)


def _normal_force(view: View, poled: Poled, division: Division) -> None:
    """The perpendicular from the pole on a parallel to the left springing's joint."""
    view.step = "normal-force"
    along = division.loading.vault.ring.outward[0]
    corner, pole = division.polygon.corners[division.joints.index(0)], poled.pole
    foot = poled.construction.normal_foot.array
    way = unit(foot - corner) if norm(foot - corner) else along
    view.line("construction", [shifted(corner), shifted(foot, 5 * way)])
    view.line("partial", [pole, foot])
    up = unit(pole - foot)
    view.line("construction", shifted(foot, 2 * floats([way, way + up, up])))
    view.label("N", stations(foot, pole, (0.25, 0.35, 0.15, 0.45, 0.55)), way, "strong")
