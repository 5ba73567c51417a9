"""The abutments on an arch's plates: their weights added lamella by lamella, and the old rules beside them."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from graphostatik.drawing.scales import round_scales
from graphostatik.drawing.sheet import DrawingContext, Key, Panel
from graphostatik.drawing.table import figures, table
from graphostatik.drawing.view import ABOVE, View, shifted, stations
from graphostatik.errors import DegenerateError
from graphostatik.geometry.plane import Array, norm, running, xy
from graphostatik.language import Language, sub
from graphostatik.masonry.structure import Part
from graphostatik.parts.ring.figure import STUB, ArchForm
from graphostatik.parts.ring.side import Side
from graphostatik.parts.vault.plates.moving_walls import support_hinges
from graphostatik.parts.vault.result import ArchResult
from graphostatik.parts.wall.abutment import AbutmentResult, Walls, distinct_sides, either
from graphostatik.parts.wall.figure import (
    EARTH,
    base_table,
    course_table,
    gap_in,
    pier_base,
    pier_body,
    pier_excess,
    pier_line,
    wall_loads,
)
from graphostatik.parts.wall.old_rules import blondel, de_la_hire
from graphostatik.presentation import rays
from graphostatik.statics.forces import Force, ForcePolygon
from graphostatik.statics.funicular import Funicular, funicular

STRIPS = 3  # lamellae added to find the thickness


def section(
    result: ArchResult, context: DrawingContext, reach: tuple[float, float, float], *, half: bool = False
) -> ArchForm:
    """The vault, on its abutments if it has any. `reach` limits the construction lines, as in `ArchForm.limit`."""
    form, say = ArchForm(result.vault, context, half), context.say
    walls = _shown(result.abutment, half)
    if walls:
        bounds = np.array([abutment.line.pier.geometry.bounds for abutment in walls])
        form.breadth = min(bounds[0, 0], form.breadth[0]), form.right if half else max(bounds[-1, 2], form.breadth[1])
        form.bottom, form.parapet = min(form.foot, bounds[:, 1].min()), bounds[:, 3].max()
    form.limit(*reach)
    form.masonry([side.joint for side in Side if side.value not in result.abutment])
    for abutment in walls:
        wall, pier = abutment.wall, abutment.line.pier
        for key in pier_body(form.view, pier, say, wall.loading.factors["dead"]):
            form.key(key)
        form.view.step = "given"
        for key in wall_loads(form.view, pier, wall.side, context, form.likely_scale):
            form.key(key)
        if wall.side is Side.LEFT or _heights(abutment) != _heights(walls[0]) or len(walls) == 1:
            levels = [pier.base, 0, wall.top] if min(-pier.base, wall.top) > STUB * form.size else [pier.base, wall.top]
            if context.shows_all_dimensions or gap_in([abutment.line], float(np.ptp(form.breadth)), context):
                aside = -wall.side.sign * (6.5 + (context.short(EARTH) if pier.earth else 0))
                for low, high in pairwise(xy(pier.edges[-1, wall.side.joint], levels)):
                    form.view.dimension(low, high, say.fill("{v:m}~m", v=float(high[1] - low[1])), aside)
            if wall.side is Side.LEFT and (tie := abutment.tie):
                line = xy([0, min(form.right, result.model.arch.span)], tie.point[1])
                form.view.line("tension", line)
                form.view.label(
                    "T" if context.exercise else say.fill("T = {v}~kN", v=tie.size),
                    stations(line[0], line[1], (0.3, 0.2, 0.4, 0.7)),
                    ABOVE,
                    like=("tension", 0),
                )
    return form


def _heights(abutment: AbutmentResult) -> tuple[float, float | None]:
    return abutment.wall.table.height, abutment.wall.table.top


def break_walls(form: ArchForm, walls: Walls) -> None:
    form.gap = gap_in([wall.line for wall in walls.values()], float(np.ptp(form.breadth)), form.context)


def _shown(walls: Walls, half: bool) -> list[AbutmentResult]:
    return [abutment for side, abutment in walls.items() if side == "left" or not half]


def to_the_ground(
    form: ArchForm,
    walls: Walls,
    tint: int,
    *,
    detailed: Sequence[AbutmentResult],
    base: bool = True,
    role: str = "thrust",
) -> None:
    """The thrust line through the level courses, and with `base` the thickness and the stress there.

    The `detailed` walls have their weights and strings too.
    """
    for abutment in _shown(walls, form.half):
        whole = abutment.thrust_line.whole
        if not tint and not whole and pier_excess(form.view, abutment.line):
            form.key(Key("surface", "excess", form.say("excess"), needed=True))
        pier_line(form.view, abutment.line, tint, role, marked=not whole)
        form.view.line(role, [abutment.thrust.point, abutment.line.points[0]], tint)
        if base:
            pier_base(form.view, abutment.line, form.context, tint, cone=bool(detailed) and not form.context.brief)
        if whole and whole.collapse:
            for point, _ in support_hinges(whole.collapse, Part("abutment", abutment.wall.side.value, support=True)):
                form.view.dot("hinge", point, 0.8, tint)
        if abutment in detailed:
            _strings(form, Strips.of(abutment, form.context), tint)


@dataclass(frozen=True, eq=False)
class Strips:
    """An abutment in vertical lamellae between `bounds`, from the haunch outwards. A tie and the earth come first."""

    abutment: AbutmentResult
    bounds: Array
    forces: Sequence[Force]
    names: Sequence[str]

    @staticmethod
    def of(abutment: AbutmentResult, context: DrawingContext) -> "Strips":
        """A wall whose thickness was found has several, if the page has room."""
        wall = abutment.wall
        count = STRIPS if wall.table.thickness == "find" and context.medium.kind != "figure" else 1
        bounds = wall.foot + wall.side.sign * abutment.thickness * np.linspace(0, 1, count + 1)
        inner = bounds[:-1].tolist() if count > 1 else []
        cuts = [-wall.side.sign * math.inf, *inner, wall.side.sign * math.inf]
        forces = [
            force
            for pair in pairwise(cuts)
            if (force := abutment.line.pier.lamella(*sorted(pair))).size > 1e-9 * abutment.N
        ]
        names = [sub("W", i) for i in range(count + 1 - len(forces), count + 1)] if len(forces) > 1 else ["W"]
        tie = [abutment.tie] if abutment.tie and abutment.tie.size else []
        earth = abutment.line.pier.earth_thrusts
        return Strips(abutment, bounds, [*tie, *earth, *forces], ["T"] * len(tie) + ["E"] * len(earth) + names)

    @property
    def funicular(self) -> Funicular | None:
        thrust = self.abutment.thrust
        try:
            return funicular(ForcePolygon(self.forces), -thrust.vector, thrust.point)
        except DegenerateError:
            return None

    @property
    def pair(self) -> str:
        return f"abutment-{self.abutment.wall.side.value}"

    def on_base(self) -> dict[int, Array]:
        """The points where the base is cut after each lamella of the wall itself, by the number of the string."""
        found: dict[int, Array] = {}
        drawn = self.funicular
        for string in range(len(self.forces) + 2 - len(self.bounds), len(self.forces) + 1):
            with suppress(DegenerateError):
                found |= (
                    {string: drawn.crossing(string, xy(0, self.abutment.line.pier.base), xy(1, 0))} if drawn else {}
                )
        return found


def _strings(form: ArchForm, strips: Strips, tint: int) -> None:
    view, wall, drawn, feet = form.view, strips.abutment.wall, strips.funicular, strips.on_base()
    view.step, base = "add-lamellae", strips.abutment.line.pier.base
    view.lines("joint", [xy(x, [base, wall.top]) for x in strips.bounds[1:-1]])
    if not drawn:
        return
    reaching = {0: [strips.abutment.thrust.point]} | {string: [point] for string, point in feet.items()}
    rays.strings(view, rays.string_ends(drawn, reaching), strips.pair, tint)
    for force, name, vertex in zip(strips.forces, strips.names, drawn.vertices, strict=True):
        if name == "E":
            view.line("action", [force.point, vertex])
        elif name != "T":
            view.line("action", [force.point, vertex])
            view.dot("centroid", force.point, 0.5)
            view.arrow("force", force.point, shifted(force.point, form.context.short(7) * force.direction))
            view.label(name, force.point, ABOVE, like=("force", 0))
    for n, point in enumerate(feet.values() if len(feet) > 1 else (), 1):
        view.line("limit", [point, (strips.bounds[-1], base)])
        view.dot("point", point, 0.5, tint)
        view.label(sub("x", n), point, (wall.side.sign, 1), like=("ray", tint))


def wall_rays(view: View, strips: Strips, start: Array, pole: Array, way: int, side: int, tint: int) -> float:
    """Join a wall's weights to a corner of the load line, after it (`way` = 1) or before. Returns their lowest y."""
    view.step = "add-lamellae"
    corners = start + way * running(np.array([force.vector for force in strips.forces]))
    rays.load_line(view, corners[::way], [(name, 0) for name in strips.names][::way], side)
    rays.rays(view, corners, pole, strips.pair, tint)
    view.line("resultant", [pole, corners[-1]][::-way], tint, arrow=True)
    aside = (np.sign(pole[0] - corners[-1, 0]), -0.3 * way)
    view.label("R", stations(pole, corners[-1], (0.6, 0.7, 0.5)), aside, "symbol", ("resultant", tint))
    return float(corners[:, 1].min())


def abutment_panels(result: ArchResult, context: DrawingContext, *, detailed: bool) -> list[Panel]:
    if not result.abutment:
        return []
    say, left = context.say, either(result.abutment)
    sides = distinct_sides(result.abutment)
    distances = figures(say, say("edge-distance"), "m", [abutment.edge_distance for abutment in sides.values()], ".3f")
    names = {say(side): abutment.line for side, abutment in sides.items()}
    panels = [base_table(names, say("side"), context, [distances])]
    if detailed:
        found = [wall for wall in result.abutment.values() if wall.wall.table.thickness == "find"]
        panels += [_added(Strips.of(wall, context), context) for wall in found[:1]]
        panels += [course_table(line, say("courses-of", side=side), context) for side, line in names.items()]
    return [_rules(left, say), *panels] if result.model.abutment and result.model.abutment.compare else panels


def _added(strips: Strips, context: DrawingContext) -> Panel:
    say, wall, feet = context.say, strips.abutment.wall, list(strips.on_base().values())
    edges = strips.bounds[1 : len(feet) + 1]
    thickness = np.abs(edges - wall.foot)
    distance = [float(wall.side.sign * (edge - point[0])) for edge, point in zip(edges, feet, strict=True)]
    columns = [
        figures(say, say("no"), "", [float(n) for n in range(1, len(feet) + 1)], ".0f"),
        figures(say, "d", "m", thickness.tolist(), ".3f"),
        figures(say, say("edge-distance"), "m", distance, ".3f"),
        figures(say, say("share-of-d"), "", (distance / thickness).tolist(), ".3f"),
    ]
    return table("added", say("added"), columns, context.style, strong=[len(feet) - 1], step="add-lamellae")


def _rules(abutment: AbutmentResult, say: Language) -> Panel:
    wall, vault = abutment.wall, abutment.wall.loading.vault
    view, base = View(room=(4, 1, 22, 4), step="rules"), abutment.line.pier.base
    half = vault.ring.between(0, vault.crown)
    view.surface("ring", half)
    view.surface("abutment", abutment.line.pier.geometry)
    for surface in (half, abutment.line.pier.geometry):
        view.surface("joint", surface)
    chord, (joint, push, held) = blondel(wall), de_la_hire(wall)
    view.line("resultant", chord, 1)
    for point in (*chord, chord.mean(axis=0)):
        view.dot("point", point, 0.55, 1)
    found = [
        (say("this-abutment"), abutment.thickness, base, 0),
        ("Blondel", float(-chord[1, 0]), float(chord[1, 1]), 1),
    ]
    if held:
        view.line("tick", [vault.ring.inner[joint], vault.ring.outer[joint]])
        tail = view.pointer("resultant", push.point, push.vector, 12, 3)
        view.label(say.fill("{v}~kN", v=float(norm(push.vector))), tail, (1, -0.5), like=("resultant", 3))
        found.append(("de la Hire", held, wall.top, 3))
    lowest = min(base, float(chord[1, 1]))
    for n, (name, thickness, level, tint) in enumerate(sorted(found, key=lambda rule: rule[1]), 1):
        view.line("limit", xy(-thickness, [level, lowest]))
        view.dimension(xy(-thickness, lowest), xy(0, lowest), "", -5 * n)
        view.note(
            say.fill("{n}: {v:.2f}~m", n=name, v=thickness), (0, lowest, 2.5, -5 * n - 0.9), like=("resultant", tint)
        )
    tall = max(vault.ring.outer[:, 1].max(), wall.top) - lowest
    return Panel(
        "rules", say("rules"), view, "m", next(round_scales("m", 1000 * max(tall, vault.ring.size / 2) / 75)), 0.9
    )
