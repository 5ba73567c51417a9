"""The force diagram of several thrust lines: a load line for each loading, with the fans of its poles."""

from collections.abc import Sequence

import numpy as np

from graphostatik.drawing.sheet import DrawingContext, Panel
from graphostatik.drawing.text import SMALL, wrap
from graphostatik.drawing.view import View, shifted
from graphostatik.geometry.plane import Array, unit
from graphostatik.language import sub
from graphostatik.parts.line.lamellae import Division
from graphostatik.parts.line.thrust_line import ThrustLine, Tinted
from graphostatik.parts.load.figure import lamella_names
from graphostatik.parts.vault.plates.abutment import Strips, wall_rays
from graphostatik.parts.vault.plates.sentences import loads_in_words
from graphostatik.parts.wall.abutment import AbutmentResult
from graphostatik.presentation import rays
from graphostatik.presentation.load_lines import Fan, in_grids

MOST_DIMENSIONS = 4
NARROW = 0.35  # of the load line: on a small page, the words of a shorter H would cross the next dimension
FAR = 2.5  # times the size of the fans: a pole without rays that lies further off is only pointed at
BESIDE, LINE = 28, 3.4  # mm between two load lines, and between the lines of a heading


def force_diagram(
    lines: Sequence[Tinted],
    with_rays: Sequence[ThrustLine],
    division: Division,
    context: DrawingContext,
    walls: Sequence[AbutmentResult] = (),
    *,
    indexed: bool = True,
) -> Panel:
    """The force diagram. Lines not `with_rays` have poles alone. If `indexed`, O and H carry their line's subscript."""
    say, groups = context.say, dict[object, list[Tinted]]() if lines else {division.loading.key: []}
    for line, tint in lines:
        groups.setdefault(line.loading.key, []).append((line, tint))
    room, fans = context.view(12 if indexed else 8, 3, 9, 3 if context.brief else 5).room, []
    for group in groups.values():
        loaded, view = division.under(group[0][0].loading) if group else division, View(room=room)
        _fan(view, loaded, group, with_rays, context, walls, indexed)
        if len(groups) == 1:
            return Panel("force", say("force-diagram"), view, "kN")
        points = np.vstack([loaded.polygon.corners, *_poles_in_view(loaded, group, with_rays, context).values()])
        top = (points[:, 0].min() + points[:, 0].max()) / 2, points[:, 1].max()
        view.step, heading = "load-line", wrap(loads_in_words(loaded.loading, say), SMALL, "sans-bold", BESIDE + 2)
        for i, words in enumerate(reversed(heading)):
            view.note(words, shifted(top, (0, 4.5 + LINE * i)), "strong", "middle")
        fans.append(Fan(view, points, above=LINE * len(heading), below=12 + 5.5 * min(len(group), MOST_DIMENSIONS)))
    return in_grids(fans, say("force-diagram"), BESIDE, room)


def _poles_in_view(
    division: Division, lines: Sequence[Tinted], with_rays: Sequence[ThrustLine], context: DrawingContext
) -> dict[ThrustLine, Array]:
    """The poles that are drawn, of each line's construction between the plate's joints."""
    poles = {line: line.pole_on(division.under(line.loading)) for line, _ in lines}
    fans = np.vstack([division.polygon.corners, *(pole for line, pole in poles.items() if line in with_rays)])
    reach = context.short(FAR) * np.ptp(fans, axis=0).max()
    return {line: pole for line, pole in poles.items() if line in with_rays or abs(line.H) <= reach}


def _fan(
    view: View,
    division: Division,
    lines: Sequence[Tinted],
    with_rays: Sequence[ThrustLine],
    context: DrawingContext,
    walls: Sequence[AbutmentResult],
    indexed: bool,
) -> None:
    say, corners = context.say, division.polygon.corners
    view.step = "load-line"
    rays.load_line(view, corners, lamella_names(division))
    poles = _poles_in_view(division, lines, with_rays, context)
    ends = []
    for abutment in walls:
        side = abutment.wall.side
        ends.append(
            wall_rays(view, Strips.of(abutment, context), corners[side.joint], poles[lines[0][0]], side.sign, 1, 0)
        )
    view.step = "poles"
    bottom = min([corners[:, 1].min(), *ends, *(pole[1] for pole in poles.values())])
    ordered = sorted(lines, key=lambda tinted: abs(tinted[0].H))
    numbered = next((line for line, _ in reversed(ordered) if line in with_rays), None)
    outermost = max(poles, key=lambda line: abs(line.H), default=None)
    rise = -3.0  # mm over the load line, where poles that lie far off are pointed at
    for n, (line, tint) in enumerate(ordered, 1):
        pole, thrust = (sub(symbol, say.index(line.name)) if indexed else symbol for symbol in "OH")
        if line not in poles:
            way, rise = unit(line.pole_on(division.under(line.loading)) - corners[0]), rise + 5.5
            start = shifted((corners[:, 0].mean(), corners[:, 1].max()), (0, rise))
            tip = shifted(start, way * 12)
            view.arrow("dimension", start, tip)
            words = say.fill("{o}: {h} = {v}~kN", o=pole, h=thrust, v=line.H)
            view.note(
                words,
                shifted(start, (0, 1.2 + max(12 * way[1], 0))),
                align="end" if way[0] < 0 else "start",
                like=("ray", tint),
            )
            continue
        if line in with_rays:
            numbers = [str(i) for i in range(len(corners))] if line is numbered else []
            rays.rays(view, corners, poles[line], line.name, tint, numbers)
        outwards = -1 if line.H >= 0 else 1
        rays.pole(view, poles[line], pole, tint, (outwards, 0) if line is outermost else (0.5 * outwards, 1))
        is_narrow = context.brief and len(poles) > 1 and abs(line.H) < NARROW * np.ptp(corners[:, 1])
        if len(lines) <= MOST_DIMENSIONS and (line is lines[0][0] or not is_narrow):
            rays.distance(view, poles[line], bottom, 5.5 * n + 1, say.fill("{h} = {v}~kN", h=thrust, v=line.H))
