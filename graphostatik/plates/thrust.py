"""The thrust plate: all lines in one arch, and their poles on one force diagram."""

from collections.abc import Sequence

import numpy as np

from graphostatik.drawing.language import Language
from graphostatik.drawing.sheet import Desk, Drawing, Key, Panel
from graphostatik.drawing.text import SMALL, sub, wrap
from graphostatik.drawing.view import View, shifted
from graphostatik.geometry.plane import floats, xy
from graphostatik.masonry.abutment import Abutted
from graphostatik.masonry.finder import AnyLine
from graphostatik.masonry.lamellae import Division, divide
from graphostatik.masonry.thrust_line import ThrustLine
from graphostatik.model.lines import LIMIT_STATES
from graphostatik.plates import rays
from graphostatik.plates.abutment import abutment_panels, section, to_the_ground, wall_rays
from graphostatik.plates.arch_loads import lamella_names, loads, weights
from graphostatik.plates.arch_tables import lamella_table, line_table
from graphostatik.plates.arch_words import described, loads_in_words, verdict
from graphostatik.plates.check_tables import check_table
from graphostatik.plates.line_up import Tinted, governing, in_the_ring, line_up
from graphostatik.plates.mechanism import mechanism_panel, work_table
from graphostatik.plates.section_forces import section_forces
from graphostatik.plates.strip import strip
from graphostatik.results.arch import ArchResult

MOST_DIMENSIONS = 4
BESIDE = 28  # mm between two load lines
STEPS = """
    given lamellae weights load-line hinges poles strings thrust-line strip add-lamellae courses base rules mechanism
    verdict
"""


def thrust_plate(result: ArchResult, desk: Desk, *, overview: bool = False, only: AnyLine | None = None) -> Drawing:
    """As an `overview`, the second kern is drawn too, and the governing line stands out in the table.

    With `only` one line, its mechanism or its abutments are drawn in full.
    """
    say, wanted = desk.say, [only] if only else in_the_ring(result) or [result.cases[0].safest]
    lines, missing = line_up(result, wanted)
    grounded = result.abutment["left"].wall.line if result.abutment else None
    if grounded and not only and grounded.name not in [line.name for line, _ in lines]:
        lines.append((grounded, len(lines)))
    heaviest = max(
        (line.loading for line, _ in lines), key=lambda own: (len(own.loads), own.weight), default=wanted[0].loading
    )
    given = [i for line, _ in lines if line.request.places for i in line.hinge_joints]
    division = divide(heaviest, given).drawn_to(i for line, _ in lines for i in (*line.hinge_joints, line.worst_joint))
    form = section(result, say, (0.25, 0.15, 0.3))
    if overview:
        for side in (1, -1):
            form.view.line("limit", result.ring.at(side / 3))
        form.key(Key("line", "limit", say("second-kern")))
    form.dimensions(division.joints)
    loads(form, heaviest)
    form.joints(division)
    vertices = []
    for line, tint in lines:
        own = form.strings(line, division, line.funicular(Division(line.loading, division.joints)), tint)
        vertices += [own] if len(own) and line.loading.key == heaviest.key else []
    weights(form, division, [[row[n] for row in vertices] for n in range(len(division.lamellae))])
    for line, tint in lines:
        marked = line is governing(result) if overview else line.request.type == "safest"
        form.thrust_line(line, tint, excess=(marked or len(lines) == 1) and not line.mechanism)
        form.key(Key("line", "thrust", described(line, say), tint))
        if grounded and line.name == grounded.name:
            to_the_ground(form, result, tint, detailed=only is grounded)
    if lines:
        form.key(Key("line", "ray", say("ray-and-string")))
    if any(line.hinge_joints for line, _ in lines):
        form.key(Key("dot", "hinge", say("hinge")))

    listed: list[AnyLine] = [only] if only else list(result.lines.values())
    listed += [line for line, _ in lines if line not in listed]
    falling = [line for line in listed if isinstance(line, ThrustLine) and line.mechanism][:1]
    extras = [panel for line in falling for panel in mechanism_panel(line, result.vault, say, small=not only)]
    if lines:
        extras.insert(len(extras) * bool(only), strip(lines, division.joints, say))
    extras += [panel for line in falling if only for panel in work_table(line, desk)]
    extras += abutment_panels(result, desk, detailed=only is grounded)
    extras += [
        line_table(listed, desk, [listed.index(governing(result))] if overview else []),
        *section_forces([own for own in lines if own[0].request.type in ("elastic", "given")], say),
        *([check_table(result.checks, desk)] if result.model.check else []),
        lamella_table(division, desk),
    ]
    force = force_diagram(lines, division, say, list(result.abutment.values()) if only is grounded else [])
    return Drawing(
        say("overview-plate" if overview else "thrust-plate"),
        Panel("form", say("form-diagram"), form.view, "m"),
        Panel("force", say("force-diagram"), force, "kN"),
        extras,
        form.keys,
        verdict(result, say, [line for line in listed if line in missing or only or line.request.type in LIMIT_STATES]),
        desk.steps(STEPS),
    )


def force_diagram(lines: Sequence[Tinted], division: Division, say: Language, walls: Sequence[Abutted]) -> View:
    """One load line for each loading, side by side if they are tall and stacked if they are wide."""
    view = View(room=(14, 3, 9, 5))
    groups: dict[object, list[Tinted]] = {} if lines else {division.loading.key: []}
    for line, tint in lines:
        groups.setdefault(line.loading.key, []).append((line, tint))
    fans = [(Division(g[0][0].loading, division.joints) if g else division, g) for g in groups.values()]
    extents = [np.vstack([own.polygon.corners, *(line.pole for line, _ in group)]) for own, group in fans]
    size = np.max([np.ptp(extent, axis=0) for extent in extents], axis=0)
    headings = [wrap(loads_in_words(own.loading, say), SMALL, "serif", BESIDE - 2) for own, _ in fans]
    above = [3.4 * len(heading) for heading in headings]  # mm
    below = [10 + 5.5 * min(len(group), MOST_DIMENSIONS) for _, group in fans]

    def magnified(columns: int) -> float:
        """On a usual share of the sheet."""
        grid = xy(columns, -(-len(fans) // columns))
        return float(
            (
                (xy(190, 125) - grid * (BESIDE, max(above) + max(below))) / grid / np.maximum(size, 1e-9 * size.max())
            ).min()
        )

    across = max(range(1, len(fans) + 1), key=magnified)
    for n, (own, group) in enumerate(fans):
        fan, (row, column) = View(), divmod(n, across)
        _fan(fan, own, group, say, walls)
        if len(fans) > 1:
            fan.step = "load-line"
            top = xy((extents[n][:, 0].min() + extents[n][:, 0].max()) / 2, extents[n][:, 1].max())
            for i, words in enumerate(reversed(headings[n])):
                fan.note(words, shifted(top, (0, 4.5 + 3.4 * i)), align="middle")
        drop = sum(max(below[i - across : i]) + max(above[i : i + across]) for i in range(across, n + 1, across))
        view.include(fan, floats([column * size[0], -row * size[1], column * BESIDE, -drop]))
    return view


def _fan(view: View, division: Division, lines: Sequence[Tinted], say: Language, walls: Sequence[Abutted]) -> None:
    corners = division.polygon.corners
    view.step = "load-line"
    rays.load_line(view, corners, lamella_names(division))
    ends = [wall_rays(view, own, corners[own.wall.end], lines[0][0].pole, own.wall.outwards, 1, 0) for own in walls]
    view.step = "poles"
    bottom = min([corners[:, 1].min(), *ends, *(line.pole[1] for line, _ in lines)])
    ordered = sorted(lines, key=lambda tinted: abs(tinted[0].H))
    for n, (line, tint) in enumerate(ordered, 1):
        numbers = [str(i) for i in range(len(corners))] if n == len(ordered) else []
        rays.rays(view, corners, line.pole, line.name, tint, numbers)
        outwards = -1 if line.H >= 0 else 1
        rays.pole(view, line.pole, sub("O", line.name), tint, (outwards, 0))
        if len(lines) <= MOST_DIMENSIONS:
            rays.distance(
                view, line.pole, bottom, 5.5 * n + 1, say.fill("{h} = {v}~kN", h=sub("H", line.name), v=line.H)
            )
