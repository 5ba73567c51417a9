"""The chapter on a model's own lines, and the forces along a line with all that is needed to find them again."""

from collections.abc import Collection, Iterator

import numpy as np
import shapely

from graphostatik.assessment.part_names import named
from graphostatik.drawing.blocks import Block, Grid, Prose, Together
from graphostatik.drawing.sheet import Column, DrawingContext
from graphostatik.drawing.table import figures
from graphostatik.geometry.plane import finite, xy
from graphostatik.language import Language, digits, spoken
from graphostatik.masonry.joints import Joint
from graphostatik.masonry.structure import Part
from graphostatik.parts.fill.resisted import Resisted
from graphostatik.parts.line.request import LIMIT_STATES
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.ring.loading import WX, XY, W, X
from graphostatik.parts.ring.side import Side
from graphostatik.parts.vault.plates.sentences import (
    about_its_model,
    described,
    line_sentence,
    loads_in_words,
    too_coarse,
)
from graphostatik.parts.vault.plates.tables import line_table
from graphostatik.parts.vault.result import ArchResult
from graphostatik.parts.wall.figure import shown_courses
from graphostatik.parts.wall.pier import PierLine
from graphostatik.parts.wall.upper import upper_line
from graphostatik.statics.forces import Force

MOST_EVEN_JOINTS = 9  # that are listed beside those at which something is greatest
SAME_LEVEL = 5e-4  # m


def ring_forces(title: str, line: ThrustLine, checked: Collection[float], say: Language) -> Together:
    """The table of a ring's forces, with the joints at the `checked` s. The greatest e/d, σ and α are in bold."""
    sections, ring, examined = line.sections, line.sections.ring, line.loading.vault.examined
    worst = {line.worst_joint, line.greatest(sections.stress), line.greatest(sections.angle)}
    nearest = np.abs(ring.s[examined] - np.append(np.linspace(0, 1, MOST_EVEN_JOINTS), list(checked))[:, None]).argmin(
        axis=1
    )
    rows = sorted({*examined[nearest].tolist(), *worst})
    joints, sums = [line.joint(row) for row in rows], (line.loading.sums - line.loading.sums[0])[rows]
    (x, y), across = ring.centre[rows].T, (ring.outer - ring.inner)[rows]
    forces = digits(max(abs(joint.N) for joint in joints))
    columns = [
        figures(say, "s", "", [joint.s for joint in joints], ".3f"),
        figures(say, "x", "m", x.tolist(), ".3f"),
        figures(say, "y", "m", y.tolist(), ".3f"),
        figures(say, "θ", "°", np.degrees(np.arctan2(-across[:, 0], across[:, 1])).tolist(), ".2f"),
        figures(say, "G", "kN", sums[:, W].tolist(), forces),
        figures(say, say.fill("x_[G]"), "m", [row[WX] / row[W] if row[W] > 1e-9 else None for row in sums], ".3f"),
    ]
    if sums[:, X].any():
        columns.append(figures(say, "F", "kN", sums[:, X].tolist(), forces))
        columns.append(figures(say, say.fill("M_[F]"), "kNm", (sums[:, X] * y - sums[:, XY]).tolist(), forces))
    start_x, start_y = map(finite, sections.points[0])
    reaction = say("reaction-at", H=line.H, V=line.left.V, x=start_x, y=start_y, right=line.right.V)
    if isinstance(loading := line.loading, Resisted):
        reaction += " " + say("resists-in-F", left=loading.total(Side.LEFT), right=loading.total(Side.RIGHT))
    table = Grid([*columns, *_state(joints, say)], _places(worst, rows))
    return Together([Prose(f"{title}: {reaction}"), table])


def pier_forces(title: str, part: Part, line: PierLine, say: Language) -> Together:
    """What acts on it, and its courses."""
    acting = []
    for surface, weight in line.pier.parts:
        name = say("weight-of-masonry", area=surface.area, weight=weight)
        acting.append((name, Force(shapely.get_coordinates(surface.centroid)[0], xy(0, -weight * surface.area))))
    if line.pier.carried:
        acting.append((say("load-on-top"), Force.of(line.pier.carried, xy(0, 0))))
    acting += [(say("pressure-of-the-fill"), force) for force in line.pier.fill_thrusts]
    acting += [(say("earth-on-the-wall"), force) for force in line.pier.earth_thrusts]
    for number, (force, _) in enumerate(line.thrusts):
        acting.append((say("from-tie" if part.kind == "abutment" and number else "from-ring"), force))
    names, forces = zip(*acting, strict=True)
    actions = [
        Column(say("acting-force"), "", names, left=True),
        figures(say, say.fill("F_[x]"), "kN", [float(force.vector[0]) for force in forces], ".2f"),
        figures(say, say.fill("F_[y]"), "kN", [float(force.vector[1]) for force in forces], ".2f"),
        figures(say, "x", "m", [float(force.point[0]) for force in forces], ".3f"),
        figures(say, "y", "m", [float(force.point[1]) for force in forces], ".3f"),
    ]
    measures = np.abs(line.share), line.stress, line.angle
    worst = {line.greatest(values) for values in measures}
    levels = line.pier.levels
    even = [*shown_courses(line.pier)[::2], len(levels) - 1]
    rows = sorted({*worst, *(row for row in even if np.abs(levels[list(worst)] - levels[row]).min() > SAME_LEVEL)})
    courses, strong = [line.joint(row) for row in rows], _places(worst, rows)
    if above := upper_line(line.pier):
        upper = sorted({above.greatest(values) for values in (np.abs(above.share), above.stress, above.angle)})
        courses, strong = [*map(above.joint, upper), *courses], [place + len(upper) for place in strong]
    places = [
        figures(say, "x", "m", [(course.intrados[0] + course.extrados[0]) / 2 for course in courses], ".3f"),
        figures(say, "y", "m", [course.s for course in courses], ".3f"),
    ]
    heading = Prose(f"{title}, {spoken(named([part]), say)}:")
    return Together([heading, Grid(actions), Grid([*places, *_state(courses, say)], strong)])


def _places(chosen: Collection[int], rows: list[int]) -> list[int]:
    return [place for place, row in enumerate(rows) if row in chosen]


def _state(joints: list[Joint], say: Language) -> list[Column]:
    forces = digits(max(abs(joint.N) for joint in joints))
    return [
        figures(say, "d", "m", [joint.depth for joint in joints], ".3f"),
        figures(say, "N", "kN", [joint.N for joint in joints], forces),
        figures(say, "Q", "kN", [joint.Q for joint in joints], forces),
        figures(say, "e", "m", [joint.e for joint in joints], ".4f"),
        figures(say, "σ", "MPa", [joint.stress for joint in joints], ".3f"),
        figures(say, "α", "°", [joint.angle for joint in joints], ".1f"),
    ]


def own_lines(result: ArchResult, context: DrawingContext) -> Iterator[Block]:
    """The chapter on the lines that the model or its method asks for."""
    say, lines = context.say, list(result.lines.values())
    yield Prose(say("own-lines"))
    for line in lines:
        words = say("line-under", line=described(line, say), loads=loads_in_words(line.loading.without_springs, say))
        if line.request.type in LIMIT_STATES or not isinstance(line, ThrustLine):
            words += f" {line_sentence(line, say)}"
        else:
            words = " ".join(filter(None, [words, *about_its_model(line, say), too_coarse(line, say)]))
        yield Prose(words, "item")
    yield Grid(
        [
            column
            for column in line_table(lines, context, supported=result.is_supported).columns
            if column.head != say("loads")
        ]
    )
