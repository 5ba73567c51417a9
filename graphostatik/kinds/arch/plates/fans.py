"""The force diagram of several thrust lines: a load line for each loading, with the fans of its poles."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from graphostatik.drawing.language import Language
from graphostatik.drawing.scales import Scales
from graphostatik.drawing.sheet import Panel
from graphostatik.drawing.text import SMALL, sub, wrap
from graphostatik.drawing.view import View, shifted
from graphostatik.geometry.plane import Array, floats, xy
from graphostatik.kinds.arch.plates.abutment import wall_rays
from graphostatik.kinds.arch.plates.captions import loads_in_words
from graphostatik.kinds.arch.plates.line_up import Tinted
from graphostatik.kinds.arch.plates.loads import lamella_names
from graphostatik.kinds.arch.solving.abutment import AbutmentResult
from graphostatik.kinds.arch.solving.lamellae import Division
from graphostatik.kinds.arch.solving.thrust_line import ThrustLine
from graphostatik.kinds.common import rays

MOST_DIMENSIONS = 4
BESIDE, LINE = 28, 3.4  # mm between two load lines, and between the lines of a heading
COLUMN = (140, 220)  # mm that are usually left beside the form diagram on A3
ROOM = (14, 3, 9, 5)


def force_diagram(lines: Sequence[Tinted], division: Division, say: Language, walls: Sequence[AbutmentResult]) -> Panel:
    """Several load lines stand in the grid that is nearest to a square at the scale chosen, if possible in a COLUMN."""
    groups: dict[object, list[Tinted]] = {} if lines else {division.loading.key: []}
    for line, tint in lines:
        groups.setdefault(line.loading.key, []).append((line, tint))
    fans, sizes, above, below = [], [], [], []
    for group in groups.values():
        loaded = division.under(group[0][0].loading) if group else division
        fans.append(fan := View(room=ROOM))
        _fan(fan, loaded, group, say, walls)
        if len(groups) == 1:
            return Panel("force", say("force-diagram"), fan, "kN")
        extent = np.vstack([loaded.polygon.corners, *(_pole(line, division) for line, _ in group)])
        low, high = extent.min(axis=0), extent.max(axis=0)
        fan.step, heading = "load-line", wrap(loads_in_words(loaded.loading, say), SMALL, "serif", BESIDE - 2)
        for i, words in enumerate(reversed(heading)):
            fan.note(words, shifted(((low[0] + high[0]) / 2, high[1]), (0, 4.5 + LINE * i)), align="middle")
        sizes.append(high - low)
        above.append(LINE * len(heading))
        below.append(10 + 5.5 * min(len(group), MOST_DIMENSIONS))
    size, margins = np.max(sizes, axis=0), xy(BESIDE, max(above) + max(below))

    @cache
    def grid(across: int) -> View:
        view = View(room=ROOM)
        for n, fan in enumerate(fans):
            row, column = divmod(n, across)
            drop = sum(max(below[i - across : i]) + max(above[i : i + across]) for i in range(across, n + 1, across))
            view.include(fan, floats([column * size[0], -row * size[1], column * BESIDE, -drop]))
        return view

    def squarest(magnify: float) -> View:
        def awkwardness(across: int) -> tuple[bool, float]:
            width, height = (size * magnify + margins) * (across, -(-len(fans) // across))
            return width > COLUMN[0] or height > COLUMN[1], max(width / 1.3, height)  # a sheet is wider than tall

        return grid(min(range(1, len(fans) + 1), key=awkwardness))

    def view(scales: Scales) -> View:
        return squarest(scales.magnify("kN"))

    return Panel("force", say("force-diagram"), view, "kN", core=squarest(60 / (size.max() or 1)))


def _pole(line: ThrustLine, division: Division) -> Array:
    """Of the line's construction between the plate's joints, under its own loads."""
    return line.pole_on(division.under(line.loading))


def _fan(
    view: View, division: Division, lines: Sequence[Tinted], say: Language, walls: Sequence[AbutmentResult]
) -> None:
    corners = division.polygon.corners
    view.step = "load-line"
    rays.load_line(view, corners, lamella_names(division))
    poles = {line: _pole(line, division) for line, _ in lines}
    ends = [
        wall_rays(view, abutment, corners[abutment.wall.side.joint], poles[lines[0][0]], abutment.wall.side.sign, 1, 0)
        for abutment in walls
    ]
    view.step = "poles"
    bottom = min([corners[:, 1].min(), *ends, *(pole[1] for pole in poles.values())])
    ordered = sorted(lines, key=lambda tinted: abs(tinted[0].H))
    for n, (line, tint) in enumerate(ordered, 1):
        numbers = [str(i) for i in range(len(corners))] if n == len(ordered) else []
        rays.rays(view, corners, poles[line], line.name, tint, numbers)
        outwards = -1 if line.H >= 0 else 1
        rays.pole(view, poles[line], sub("O", line.name), tint, (outwards, 0))
        if len(lines) <= MOST_DIMENSIONS:
            rays.distance(
                view, poles[line], bottom, 5.5 * n + 1, say.fill("{h} = {v}~kN", h=sub("H", line.name), v=line.H)
            )
