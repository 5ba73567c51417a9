"""The mechanism at collapse: displaced blocks, hinges and centres of rotation, and its virtual work."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from string import ascii_lowercase

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.drawing.scales import round_scales
from graphostatik.drawing.sheet import Column, Drawing, DrawingContext, Key, Panel
from graphostatik.drawing.table import figures, table
from graphostatik.drawing.view import ABOVE, BELOW, View, around
from graphostatik.geometry.plane import Array, area, floats, norm, xy
from graphostatik.geometry.ring import Ring
from graphostatik.language import Language, digits, sub
from graphostatik.masonry.mechanism import Collapse, Mechanism, RigidBody
from graphostatik.masonry.structure import Part
from graphostatik.parts.line.strip import strip
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.load.figure import lamella_names, lamellae_of, weights
from graphostatik.parts.ring.figure import ArchForm
from graphostatik.parts.ring.side import Side
from graphostatik.parts.ring.vault import Vault
from graphostatik.parts.vault.plates.captions import Shown, plate_of_one_line
from graphostatik.parts.vault.plates.moving_walls import support_hinges, wall_pieces
from graphostatik.parts.vault.plates.sentences import in_the_legend
from graphostatik.parts.vault.plates.tables import joint_table
from graphostatik.parts.vault.result import ArchResult
from graphostatik.presentation import rays

SWAY, SMALL = 0.035, 130.0  # the greatest displacement drawn, as a share of the ring's size; mm to a small panel
SMALL_ON_WALLS = 95.0  # mm to the mechanism of a ring with its walls
SHARE = 0.32  # the most of a small page's width or height that the ring takes
MOST_TURN = 0.15  # radians that a block is drawn turned
ON_A_HINGE = 1e-6  # a centre this near to a hinge, as a share of the ring's size, is that hinge
NO_WORK = 1e-9  # kNm
Motion = Callable[[RigidBody, Array], Array]


def mechanism_panel(
    line: ThrustLine, result: ArchResult, context: DrawingContext, *, small: bool = False
) -> list[Panel]:
    """The panel of a line's mechanism, with the walls if one of them moves. A `small` panel has a scale of its own."""
    if not (mechanism := line.mechanism):
        return []
    say, vault, view = context.say, result.vault, context.view(6, 5, 6, 3 if context.brief else 5)
    ring, walls = vault.ring, _moving_walls(line, result)
    extent = np.vstack([ring.outline, *(shapely.get_coordinates(piece) for piece, _ in walls)])
    view.step, reach = "mechanism", [0.05, 0.08, 0.05, 0.2] if context.brief else [0.25, 0.2, 0.25, 0.45]
    view.window = around(extent, *(ring.size * floats([0.08, 0.05, 0.08, reach[-1]] if walls else reach)))
    move: Motion = RigidBody.moved
    if mechanism.driving:
        bodies = [(ring.outer[block.first : block.last + 1], block) for block in mechanism.blocks]
        bodies += [(shapely.get_coordinates(piece), block) for piece, block in walls]
        fastest = max(norm(block.velocity(points)).max() for points, block in bodies)
        turning = max(abs(block.turn) for _, block in bodies)
        sway = SWAY * (1.5 if walls else 1) * ring.size / fastest
        move = partial(RigidBody.swayed, amount=min(sway, MOST_TURN / turning if turning else np.inf))
    collapse = line.whole.collapse if line.whole and walls else None
    if collapse:
        _walls(view, walls, collapse, move, say)
    if mechanism.driving:
        _centres(view, mechanism, ring, move, [point for point, _ in support_hinges(collapse)] if collapse else [])
    _blocks(view, mechanism, vault, move, [side for side in Side if not walls or not _has_a_wall(result, side)])
    for i in mechanism.slides:
        view.label(say("slides"), ring.inner[i], -ring.outward[i], like=("alarm", 0), leader=True)
    scale = (
        _own_scale(extent, context, SMALL_ON_WALLS if walls else SMALL)
        if small or walls or not context.medium.is_large_sheet
        else None
    )
    title = say("mechanism-of" if mechanism.driving else "spread-of")
    if small:
        title += f" ({say.line(line.name)})"
    return [
        Panel(
            "mechanism",
            title,
            view,
            "m",
            scale,
            0.7 if small else 4.0 if walls else 2.0,
            not (small or walls),
            essential=not small,
        )
    ]


def _has_a_wall(result: ArchResult, side: Side) -> bool:
    return bool(result.abutments and side in result.abutments.thickness)


def _moving_walls(line: ThrustLine, result: ArchResult) -> list[tuple[BaseGeometry, RigidBody]]:
    """The pieces of both walls with their motions, if a course of either opens."""
    if not (result.abutments and line.whole and (collapse := line.whole.collapse) and line.parts[0].support):
        return []
    return [
        piece
        for side, pier in result.abutments.piers(line.loading).items()
        for piece in wall_pieces(pier.geometry, Part("abutment", side.value, support=True), collapse)
    ]


def _walls(
    view: View, pieces: Sequence[tuple[BaseGeometry, RigidBody]], collapse: Collapse, move: Motion, say: Language
) -> None:
    """Draw the walls at rest and displaced, with their hinges and the courses that slide."""
    for piece, block in pieces:
        displaced = shapely.transform(piece, partial(move, block))
        view.surface("limit", piece)
        view.surface("abutment", displaced)
        view.surface("outline", displaced)
    for point, block in support_hinges(collapse):
        view.dot("hinge", move(block, point), 1.0)
    for member, own in collapse.members.items():
        inwards = 1 if member.part.label == Side.LEFT.value else -1
        for joint in own.slides if member.part.support else ():
            face = member.joints.outer if inwards > 0 else member.joints.inner
            view.label(say("slides"), face[joint], xy(inwards, 0.3), like=("alarm", 0), leader=True)


def _own_scale(extent: Array, context: DrawingContext, size: float) -> float:
    """The mechanism's scale. It has this `size` in mm on a large sheet, and elsewhere its share of the page."""
    if context.medium.is_large_sheet:
        return next(round_scales("m", 1000 * float(np.ptp(extent, axis=0).max()) / size))
    need = np.ptp(extent, axis=0) / (SHARE * floats(context.medium.size))
    return next(round_scales("m", 1000 * float(need.max()) / context.medium.enlarged))


def _blocks(view: View, mechanism: Mechanism, vault: Vault, move: Motion, rigid: Iterable[Side] = Side) -> None:
    """Draw the ring at rest and displaced, with a hint of each support that is `rigid`."""
    ring = vault.ring
    stones = vault.examined if len(vault.examined) <= 120 else np.zeros(0, int)
    for block in mechanism.blocks:
        rows = slice(block.first, block.last + 1)
        if block.last > block.first:
            outline = area(move(block, np.vstack([ring.inner[rows], ring.outer[rows][::-1]])))
            view.surface("ring", outline)
            view.surface("outline", outline)
        inside = stones[(stones > block.first) & (stones < block.last)]
        view.lines("joint", move(block, np.stack([ring.inner[inside], ring.outer[inside]], axis=1)))
    view.polygon("limit", ring.outline)
    for end, side in ((side.joint, side.sign) for side in rigid):
        shift = xy(0, 0) if mechanism.driving else mechanism.blocks[end].shift
        seat = floats([ring.inner[end], ring.outer[end]]) + shift
        back = seat + side * 0.025 * ring.size * ring.forward[end]
        view.polygon("abutment", np.vstack([seat, back[::-1]]))
        view.line("outline", seat)
    for i, point in mechanism.hinges.items():
        view.dot("hinge", move(mechanism.block_at(i), point) if mechanism.driving else point, 1.0)


def _centres(view: View, mechanism: Mechanism, ring: Ring, move: Motion, in_the_walls: Sequence[Array]) -> None:
    """Mark each block's centre of rotation, where the lines through its neighbours' hinges meet."""
    middle_x = ring.centre[:, 0].mean()
    points = [point for point in in_the_walls if point[0] < middle_x] + list(mechanism.hinges.values())
    points += [point for point in in_the_walls if point[0] >= middle_x]
    for name, block in _moving(mechanism).items():
        middle = ring.index(float(ring.s[block.first] + ring.s[block.last]) / 2)
        view.label(name, move(block, ring.inner[middle]), -ring.outward[middle], "symbol")
        if (centre := block.centre) is None:
            continue
        if not any(norm(centre - point) < ON_A_HINGE * ring.size for point in points):
            for pair in (points[:2], points[2:]) if len(points) == 4 else ():
                view.line("partial", rays.between([*pair, centre], pair[1] - pair[0]))
            view.dot("point", centre, 0.7, -1)
        view.label(sub("Z", name), centre, ABOVE if centre[1] > ring.centre[middle, 1] else BELOW)


def _moving(mechanism: Mechanism) -> dict[str, RigidBody]:
    return dict(
        zip(ascii_lowercase, (block for block in mechanism.blocks if block.turn or block.shift.any()), strict=False)
    )


def work_table(line: ThrustLine, context: DrawingContext) -> list[Panel]:
    """The table of virtual work, for a motion in which the growing loads, at factor 1, do 1 kNm of work."""
    say, mechanism = context.say, line.mechanism
    if not mechanism or not mechanism.driving:
        return []
    moving = _moving(mechanism)
    rows = [mechanism.blocks.index(block) for block in moving.values()]
    lifting, driving = ([values[i] for i in rows] for values in (mechanism.lifting, mechanism.driving))
    collapse = line.whole.collapse if line.whole else None
    further = (
        {say(f"{part.label}-wall"): collapse.work_on(part) for part in line.parts if part.support} if collapse else {}
    )
    crushing = sum(own.crushing for own in collapse.members.values()) if collapse else mechanism.crushing
    spent = {
        "crushing": crushing,
        "against-the-fill": mechanism.resisted,
        "against-the-tie": collapse.tied if collapse else 0,
    }
    further |= {say(key): (work, 0.0) for key, work in spent.items() if abs(work) > NO_WORK}
    lifting += [work for work, _ in further.values()]
    driving += [work for _, work in further.values()]
    spec = digits(max(map(abs, [*lifting, *driving])), 5)
    columns = [
        Column(say("block"), "", [*moving, *further, "Σ"], left=True),
        figures(
            say, say("rotation"), "mrad", [1000 * block.turn for block in moving.values()] + [None] * (1 + len(further))
        ),
        figures(say, say("resisting"), "kNm", [*lifting, sum(lifting)], spec),
        figures(say, say("driving"), "kNm", [*driving, sum(driving)], spec),
    ]
    return [
        table("work", say("virtual-work"), columns, context.style, strong=[len(lifting)], step="mechanism", worth=0.6)
    ]


def spread_plate(result: ArchResult, line: ThrustLine, context: DrawingContext) -> Drawing:
    """The arch as it last stands, with the thrust line of that shape. The fill is left out, though it is carried."""
    say, division, form = context.say, lamellae_of(line, context), ArchForm(line.loading.vault, context)
    assert line.mechanism
    form.limit(0.2, 0.2, 0.3)
    form.view.step = "given"
    _blocks(form.view, line.mechanism, result.vault, RigidBody.moved)
    apart, span = (line.factor or 0) * result.model.arch.span, result.model.arch.span
    shown = float(line.mechanism.blocks[-1].shift[0])
    ends = xy([-shown, span + shown], form.foot)
    form.view.dimension(
        ends[0],
        ends[1],
        say.fill("l + Δl = {a:m} + {b}~m", a=span, b=2 * shown if line.mechanism.snaps else apart),
        -6,
        ABOVE,
    )
    form.joints(division, dividers=False)
    funicular = line.funicular(division)
    weights(form, division, [[vertex] for vertex in funicular.vertices] if funicular else [[]] * len(division.lamellae))
    form.strings(line, division, funicular, 0)
    form.thrust_line(line, 0)
    force, corners, pole = context.view(10, 3, 9, 4), division.polygon.corners, line.pole_on(division)
    force.step = "load-line"
    rays.load_line(force, corners, lamella_names(division))
    force.step = "poles"
    rays.rays(force, corners, pole, line.name, 0, [str(i) for i in range(len(corners))])
    rays.pole(force, pole, "O", 0, (-1, 0))
    rays.distance(force, pole, corners[:, 1].min(), 7, say.fill("H = {v}~kN", v=line.H))
    form.keys[:0] = [
        Key("line", "limit", say("at-rest"), needed=True),
        Key("line", "thrust", in_the_legend(line, say, indexed=False)),
        Key("dot", "hinge", say("hinge")),
    ]
    form.key(Key("line", "ray", say("ray-and-string")))
    extras = [strip([(line, 0)], division.joints, say), joint_table(line, division.joints, context)]
    steps = "given lamellae weights load-line hinges poles strings thrust-line strip joint verdict"
    return plate_of_one_line(say("spread-plate"), result, Shown([line]), form, force, extras, steps)
