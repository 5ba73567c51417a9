"""The thrust plate: all lines in one arch, and their poles on one force diagram."""

from collections.abc import Sequence

import numpy as np

from graphostatik.drawing.language import Language
from graphostatik.drawing.sheet import Desk, Drawing, Key, Panel
from graphostatik.drawing.text import sub
from graphostatik.drawing.view import ABOVE, View, shifted
from graphostatik.geometry.plane import Array, floats, xy
from graphostatik.masonry.finder import AnyLine
from graphostatik.masonry.lamellae import Division, divide
from graphostatik.masonry.thrust_line import ThrustLine
from graphostatik.plates import rays
from graphostatik.plates.arch_form import ArchForm
from graphostatik.plates.arch_loads import lamella_names, loads, weights
from graphostatik.plates.arch_tables import lamella_table, line_table
from graphostatik.plates.arch_words import described, loads_in_words, verdict
from graphostatik.plates.line_up import Tinted, governing, line_up
from graphostatik.plates.strip import strip
from graphostatik.results.arch import ArchResult

MOST_DIMENSIONS = 4


def thrust_plate(result: ArchResult, desk: Desk, *, overview: bool = False) -> Drawing:
    """As an `overview`, the second kern is drawn too, and the governing line stands out in the table."""
    say, form = desk.say, ArchForm(result.vault, desk.say)
    lines, missing = line_up(result, list(result.lines.values()))
    heaviest = max(
        (line.loading for line, _ in lines), key=lambda loading: loading.weight, default=result.verdict.loading
    )
    given = [i for line, _ in lines if line.request.hinges for i in line.hinge_joints]
    division = divide(heaviest, given).drawn_to(i for line, _ in lines for i in (*line.hinge_joints, line.worst_joint))
    form.limit(0.25, 0.15, 0.3)
    form.masonry()
    if overview:
        for side in (1, -1):
            form.view.line("limit", result.ring.at(side / 3))
        form.key(Key("line", "limit", say("second-kern")))
    form.dimensions(division.joints)
    loads(form, heaviest)
    form.joints(division)
    reaching: list[list[Array]] = [[] for _ in division.lamellae]
    for line, tint in lines:
        if funicular := line.funicular(Division(line.loading, division.joints)):
            form.view.step = "strings"
            points = {n: [line.sections.points[i]] for n, i in enumerate(division.joints)}
            rays.strings(form.view, rays.string_ends(funicular, points), line.name, tint)
            for points_, vertex in zip(reaching, funicular.vertices, strict=True):
                points_ += [vertex] * (line.loading.key == heaviest.key)
    weights(form, division, reaching)
    for line, tint in lines:
        form.thrust_line(
            line,
            tint,
            excess=len(lines) == 1 or (line is governing(result) if overview else line.request.type == "safest"),
        )
        form.key(Key("line", "thrust", described(line, say), tint))
    if lines:
        form.key(Key("line", "ray", say("ray-and-string")))
    if any(line.hinge_joints for line, _ in lines):
        form.key(Key("dot", "hinge", say("hinge")))

    listed: list[AnyLine] = [*result.lines.values(), *(line for line, _ in lines if line not in result.lines.values())]
    extras = [strip(lines, division.joints, say)] if lines else []
    extras += [line_table(listed, desk, [listed.index(governing(result))] * overview), lamella_table(division, desk)]
    return Drawing(
        say("overview-plate" if overview else "thrust-plate"),
        Panel("form", say("form-diagram"), form.view, "m"),
        Panel("force", say("force-diagram"), _force_diagram(lines, division, say), "kN"),
        extras,
        form.keys,
        verdict(result, say, missing),
        desk.steps("given lamellae weights load-line hinges poles strings thrust-line strip verdict"),
    )


def _force_diagram(lines: Sequence[Tinted], division: Division, say: Language) -> View:
    """One load line for each loading, side by side if they are tall and stacked if they are wide."""
    view = View(room=(14, 3, 9, 5))
    groups: dict[object, list[Tinted]] = {} if lines else {division.loading.key: []}
    for line, tint in lines:
        groups.setdefault(line.loading.key, []).append((line, tint))
    fans = [(Division(g[0][0].loading, division.joints) if g else division, g) for g in groups.values()]
    extents = [np.vstack([own.polygon.corners, *(line.pole for line, _ in group)]) for own, group in fans]
    size = np.max([np.ptp(extent, axis=0) for extent in extents], axis=0)
    across = int(np.clip(round(np.sqrt(len(fans) * size[1] / max(size[0], 1e-9 * size[1]))), 1, len(fans)))
    across = -(-len(fans) // -(-len(fans) // across))
    for n, (own, group) in enumerate(fans):
        fan, (row, column) = View(), divmod(n, across)
        _fan(fan, own, group, say)
        if len(fans) > 1:
            fan.step = "load-line"
            top = xy((extents[n][:, 0].min() + extents[n][:, 0].max()) / 2, extents[n][:, 1].max())
            fan.label(loads_in_words(own.loading, say), shifted(top, (0, 2)), ABOVE)
        below = 14 + 5.5 * min(max(map(len, groups.values())), MOST_DIMENSIONS)
        view.include(fan, floats([column * size[0], -row * size[1], column * 24, -row * below]))
    return view


def _fan(view: View, division: Division, lines: Sequence[Tinted], say: Language) -> None:
    corners = division.polygon.corners
    view.step = "load-line"
    rays.load_line(view, corners, lamella_names(division))
    view.step = "poles"
    bottom = min([corners[:, 1].min(), *(line.pole[1] for line, _ in lines)])
    ordered = sorted(lines, key=lambda tinted: abs(tinted[0].H))
    for n, (line, tint) in enumerate(ordered, 1):
        numbers = [str(i) for i in range(len(corners))] if n == len(ordered) else []
        rays.rays(view, corners, line.pole, line.name, tint, numbers)
        outwards = -1 if line.H >= 0 else 1
        rays.pole(view, line.pole, sub("O", line.name), tint, (outwards, 0))
        if len(lines) <= MOST_DIMENSIONS:
            thrust_dimension(view, line, bottom, 5.5 * n + 1, say.fill("{h} = {v}~kN", h=sub("H", line.name), v=line.H))


def thrust_dimension(view: View, line: ThrustLine, level: float, offset: float, words: str) -> None:
    """The pole's distance from the start of the load line, dimensioned `offset` mm under a level."""
    left, right = sorted((float(line.pole[0]), 0.0))
    if right > left:
        view.line("transfer", [line.pole, (line.pole[0], level)])
        view.dimension(xy(left, level), xy(right, level), words, -offset, ABOVE)
