"""A pier or abutment in the form diagram, with its thrust line and the state of its base."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely

from graphostatik.drawing.sheet import Column, DrawingContext, Key, Panel
from graphostatik.drawing.table import figures, table
from graphostatik.drawing.view import ABOVE, View, shifted
from graphostatik.geometry.plane import area, floats, xy
from graphostatik.language import Language
from graphostatik.masonry.joints import TOUCH
from graphostatik.parts.ring.joint_detail import STRESS, stress_figure
from graphostatik.parts.ring.side import Side
from graphostatik.parts.wall.pier import CoursedWall, PierLine
from graphostatik.parts.wall.upper import upper_line

COURSES_SHOWN = 6
OFF_THE_AXIS = 0.05  # the |e| / d from which the line above the springings is drawn
EARTH, APART = 10.0, 6.0  # mm: the ordinate of the earth pressure at the base, and between its arrows
TALLEST = {"large sheet": 5.0, "sheet": 2.5, "small page": 1.0}  # pier / width of the vaults, over the page's own ratio
KEPT_ABOVE, KEPT_BELOW, LEAST_GAP = 0.1, 0.16, 0.15  # shares of that width


def gap_in(lines: Sequence[PierLine], width: float, context: DrawingContext) -> tuple[float, float] | None:
    """The levels to break out of piers that are too tall for the page. No ledge, tie or worst course lies in them."""
    if not lines or context.shows("whole", usually=False):
        return None
    piers = [line.pier for line in lines]
    top, base = min(low for pier in piers for low, _ in pier.seats), max(pier.base for pier in piers)
    page = "small page" if context.brief else "large sheet" if context.medium.is_large_sheet else "sheet"
    if top - base < TALLEST[page] * width * context.medium.size[1] / context.medium.size[0]:
        return None
    marks = [line.pier.levels[worst_course(line)] for line in lines]
    marks += [y for pier in piers for y in (*pier.ties, *shapely.get_coordinates(pier.geometry)[:, 1])]
    levels = sorted({base, top, *(float(y) for y in marks if base < y < top)})
    low, high = max(pairwise(levels), key=lambda stretch: round(stretch[1] - stretch[0], 6))
    low, high = low + KEPT_BELOW * width, high - KEPT_ABOVE * width
    return (low, high) if high - low > LEAST_GAP * width else None


def shown_courses(pier: CoursedWall) -> list[int]:
    wanted = np.linspace(pier.levels[0], pier.base, COURSES_SHOWN + 1)
    return sorted({int(np.argmin(np.abs(pier.levels - level))) for level in wanted})


def worst_course(line: PierLine) -> int:
    """The course of the greatest |e|/d; of equals, the lowest."""
    share = np.nan_to_num(np.abs(line.share), nan=np.inf).round(6)
    return len(share) - 1 - int(np.argmax(share[::-1]))


def pier_body(view: View, pier: CoursedWall, say: Language, dead: float) -> list[Key]:
    """Draw a wall with its fill, and return the legend's keys. `dead` is the factor that its weights include."""
    view.step, keys = "given", []
    for tint, layer in pier.fills:
        view.surface("fill", layer, tint)
        view.surface("divider", layer)
    for (part, weight), role in zip(pier.parts, ("abutment", "facing"), strict=False):
        view.surface(role, part)
        view.surface("joint", part)
        keys.append(Key("surface", role, say(f"key-{role}", w=weight / pier.width / dead)))
    middle, depth = pier.edges.mean(axis=1), np.diff(pier.edges)[:, 0]
    with view.part("middle-third"):
        thirds = xy(middle - depth / 6, pier.levels), xy(middle + depth / 6, pier.levels)[::-1]
        view.surface("band", area(np.vstack(thirds)))
    view.surface("outline", pier.geometry)
    view.step = "courses"
    view.lines("divider", [xy(pier.edges[i], pier.levels[i]) for i in shown_courses(pier)])
    return keys


def wall_loads(view: View, pier: CoursedWall, side: Side, context: DrawingContext, scale: float) -> list[Key]:
    """The load on an abutment's top, and the earth pressure on its back. `scale` is in mm to the metre, roughly."""
    say = context.say
    if pier.table.load:
        with view.part("loads"):
            tail = view.pointer("force", pier.carried[-1].point, xy(0, -1), context.short(12) - 2 * context.brief)
            view.label(say.fill("{v:.4g}~kN", v=pier.carried[-1].size), tail, ABOVE, like=("force", 0))
    if not (pier.earth and pier.earth_thrusts):
        return []
    x, top, at_the_top, growth = pier.earth
    count = max(int((top - pier.base) * scale / APART), 2)
    levels = np.linspace(top, pier.base, count + 1)
    lengths = np.abs(at_the_top + growth * (top - levels))
    lengths *= context.short(EARTH) / lengths[-1]
    with view.part("loads"):
        feet = xy(x, levels)
        ends = shifted(feet, xy(side.sign * lengths, 0))
        view.polygon("load", np.vstack([shifted(feet[[0, -1]]), ends[[-1, 0]]]))
        for foot, length in zip(feet[1:-1], lengths[1:-1], strict=True):
            if length > 2.5:
                view.pointer("load", foot, xy(-side.sign, 0), length)
        view.label("E", np.roll(ends[:-1], -(count // 2), axis=0), (side.sign, 0), like=("force", 0))
    words = say("earth-on-one-side", side=say(side.value), force=pier.earth_thrusts[0].size)
    return [Key("surface", "load", words, needed=True)]


def pier_excess(view: View, line: PierLine) -> bool:
    """Mark where the line leaves the middle third, and say whether it does."""
    view.step, pier, share = "courses", line.pier, np.nan_to_num(line.share)
    beyond = np.abs(share) > 1 / 6 + TOUCH
    middle, depth = pier.edges.mean(axis=1), np.diff(pier.edges)[:, 0]
    offsets = np.nan_to_num(line.points[:, 0] - middle)
    in_the_wall, edge = (
        xy(middle + np.clip(offsets, -depth * limit, depth * limit), pier.levels) for limit in (1 / 2, 1 / 6)
    )
    with view.part("middle-third"):
        for start, end in np.flatnonzero(np.diff([False, *beyond, False])).reshape(-1, 2):
            rows = slice(max(start - 1, 0), end + 1)
            view.surface("excess", area(np.vstack([in_the_wall[rows], edge[rows][::-1]])))
            view.line("halo", in_the_wall[rows])
    return bool(beyond.any())


def pier_line(view: View, line: PierLine, tint: int, role: str = "thrust", *, marked: bool = True) -> None:
    view.step = "courses"
    view.line(role, np.where((np.abs(line.share) < 3)[:, None], line.points, np.nan), tint)
    if (above := upper_line(line.pier)) and np.nan_to_num(np.abs(above.share), nan=1).max() > OFF_THE_AXIS:
        view.line(role, np.where((np.abs(above.share) < 3)[:, None], above.points, np.nan), tint)
        if abs(above.share[worst := worst_course(above)]) > 1 / 6 + TOUCH:
            view.line("construction", xy(above.pier.edges[worst], above.pier.levels[worst]))
            view.dot("hinge", above.member.joints.at(above.share.clip(-0.5, 0.5))[worst], 0.8, tint)
    worst = worst_course(line)
    if marked and worst < len(line.share) - 1 and 1 / 6 + TOUCH < abs(line.share[worst]) < 3:
        view.line("construction", xy(line.pier.edges[worst], line.pier.levels[worst]))
        view.dot("hinge", line.points[worst], 0.8, tint)


def pier_base(
    view: View,
    line: PierLine,
    context: DrawingContext,
    tint: int,
    *,
    stress: bool = True,
    cone: bool = False,
    name: str = "",
) -> None:
    """The thickness; and the resultant, with its stress figure and its cone of friction if asked."""
    base, (left, right), y = line.joint(-1), line.pier.edges[-1], line.pier.base
    view.step = "given"
    say, depth = context.say, context.short(STRESS) - 1.5 * context.brief
    drop = depth + 0.5 if stress and base.stress is not None and not context.bare else 0
    ends = floats([[left, y, 0, -drop], [right, y, 0, -drop]])
    view.dimension(ends[0], ends[1], say.fill("{v:m}~m", v=base.depth), -4.8 if context.brief else -6, ABOVE)
    if name:
        view.note(name, ((left + right) / 2, y, 0, -drop - (8.6 if context.brief else 10)), align="middle")
    view.step = "base"
    if base.point is None or abs(base.eccentricity or 0) > 3:
        return
    view.dot("point", base.point, 0.7, tint)
    if drop:
        stress_figure(view, base, say, ((left + right) / 2, y), depth)
    if cone:
        angle = np.radians(line.pier.friction_angle)
        rim = shifted(base.point, 15 * xy(np.sin([-angle, angle]), np.cos(angle)))
        view.line("partial", [rim[0], shifted(base.point), rim[1]])
        arc = np.linspace(-angle, angle, 15)
        view.line("construction", shifted(base.point, 12 * xy(np.sin(arc), np.cos(arc))))
        view.label(say.fill("±{v:.4g}°", v=line.pier.friction_angle), rim, [(-0.5, 1), (0.5, 1)])


def course_table(line: PierLine, title: str, context: DrawingContext) -> Panel:
    """The table of some courses, with the worst in bold."""
    worst, levels = worst_course(line), line.pier.levels
    apart = 0.02 * (levels[0] - levels[-1])
    rows = sorted({worst, *(i for i in shown_courses(line.pier) if abs(levels[i] - levels[worst]) > apart)})
    say, courses = context.say, [line.joint(i) for i in rows]
    columns = [
        figures(say, "y", "m", [course.s for course in courses], ".2f"),
        figures(say, "d", "m", [course.depth for course in courses], ".3f"),
        figures(say, "N", "kN", [course.N for course in courses]),
        figures(say, "Q", "kN", [course.Q for course in courses]),
        figures(say, "e/d", "", [course.eccentricity for course in courses], ".3f"),
        figures(say, "σ", "MPa", [course.stress for course in courses], ".3f"),
        figures(say, "α", "°", [course.angle for course in courses], ".1f"),
    ]
    return table("courses", title, columns, context.style, strong=[rows.index(worst)], step="base", worth=0.35)


def _safety(factor: float | None) -> float | None:
    """A factor of safety, rounded down, as in a caption."""
    return math.floor(factor * 100 + 1e-3) / 100 if factor and np.isfinite(factor) else factor


def base_table(
    lines: dict[str, PierLine], head: str, context: DrawingContext, before: list[Column] | None = None
) -> Panel:
    say, bases = context.say, [line.joint(-1) for line in lines.values()]
    columns = [
        Column(head, "", list(lines), left=True),
        *(before or ()),
        figures(say, "N", "kN", [base.N for base in bases]),
        figures(say, "Q", "kN", [base.Q for base in bases], ".2f"),
        figures(say, "e/d", "", [base.eccentricity for base in bases], ".3f"),
        figures(say, "σ", "MPa", [base.stress for base in bases], ".3f"),
        figures(say, say("overturning"), "", [_safety(line.overturning) for line in lines.values()], ".2f"),
        figures(
            say,
            say("sliding"),
            "",
            [_safety(s) if (s := line.sliding) and s < 1000 else None for line in lines.values()],
            ".2f",
        ),
    ]
    worst = [line.joint(worst_course(line)) for line in lines.values()]
    if any(course.s != base.s and course.zone != "middle-third" for course, base in zip(worst, bases, strict=True)):
        columns.append(figures(say, say("worst-course"), "e/d", [course.eccentricity for course in worst], ".3f"))
        columns.append(figures(say, say("at-level"), "m", [course.s for course in worst], ".2f"))
    return table("bases", say("bases"), columns, context.style, step="base", worth=0.6)
