"""The mechanism of an assembly: its stones moved, and the work that their loads do."""

import numpy as np
import shapely

from graphostatik.drawing.sheet import Column, DrawingContext, Key, Panel
from graphostatik.drawing.table import figures, table
from graphostatik.geometry.contacts import closed
from graphostatik.geometry.plane import norm
from graphostatik.language import roman
from graphostatik.masonry.assembly.motion import Motion, Work
from graphostatik.parts.stones.lines import StoneLine, upper_stones
from graphostatik.parts.stones.plates.form import StoneForm

FURTHEST, GREATEST_TURN = 0.045, 0.12  # that are drawn: as a share of the size, and in radians
MOST_BODIES = 12  # that are numbered


def moved_stones(form: StoneForm, line: StoneLine, motion: Motion) -> None:
    """Over the outline of the stones at rest. The motion is a small one, and is drawn magnified."""
    building, view = form.building, form.view
    points, stones = shapely.get_coordinates(building.polygons, return_index=True)
    ways = motion.of_points(points, stones)
    times = min(
        FURTHEST * building.size / norm(ways).max(), GREATEST_TURN / max(np.abs(motion.motions[:, 2]).max(), 1e-30)
    )
    moved = shapely.set_coordinates(building.polygons.copy(), points + times * ways)
    view.step = "given"
    view.surface("limit", closed(building.polygons, building.gap))
    form.key(Key("line", "limit", form.say("stones-at-rest"), needed=True))
    moving = sorted(stone for body in motion.bodies for stone in body)
    if len(moving) < len(moved):
        form.stones(np.delete(moved, moving))
    view.step = "mechanism"
    for number, body in enumerate(motion.bodies, 1):
        whole = shapely.union_all(shapely.buffer(moved[body], building.gap / 8, join_style="mitre"))
        view.surface("moving", whole)
        view.surface("outline" if len(motion.bodies) <= MOST_BODIES else "joint", whole)
        if len(motion.bodies) <= MOST_BODIES:
            form.number(roman(number), shapely.get_coordinates(whole.point_on_surface())[0], ("", 0), "numeral")
    view.surface("divider", shapely.MultiPolygon(list(moved[moving])))
    form.key(Key("surface", "moving", form.say("moving-stones"), needed=True))
    ties = building.assembly.ties
    form.ties(None, [tie.ends + times * motion.of_points(tie.ends, np.array(tie.stones)) for tie in ties])
    if line.state:
        form.opened(line, line.state.points + times * motion.of_points(line.state.points, upper_stones(building)))


def work_table(work: Work, context: DrawingContext) -> Panel:
    """Of many bodies, only the sums."""
    say, each = context.say, len(work.lifting) <= MOST_BODIES
    names = [roman(number) for number in range(1, len(work.lifting) + 1)] if each else [say("all-bodies")]
    lifting: list[float | None] = work.lifting.tolist() if each else [float(work.lifting.sum())]
    driving: list[float | None] = work.driving.tolist() if each else [float(work.driving.sum())]
    if abs(work.spent) > 1e-4 * abs(work.factor):
        names, lifting, driving = [*names, say("in-the-contacts")], [*lifting, work.spent], [*driving, None]
    columns = [
        Column(say("body"), "", [*names, "Σ"], left=True),
        figures(say, say("work-resisting"), "kNm", [*lifting, float(work.lifting.sum()) + work.spent], ".3f"),
        figures(say, say("work-growing"), "kNm", [*driving, float(work.driving.sum())], ".3f"),
    ]
    return table(
        "work",
        say("virtual-work-of-stones"),
        columns,
        context.style,
        strong=[len(names)],
        step="verdict",
        worth=2,
        essential=context.medium.kind != "figure",
    )
