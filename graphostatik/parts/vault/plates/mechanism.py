"""The mechanism at collapse: displaced blocks, hinges and centres of rotation, and its virtual work."""

from collections.abc import Callable
from functools import partial
from string import ascii_lowercase

import numpy as np

from graphostatik.drawing.scales import round_scales
from graphostatik.drawing.sheet import Column, Drawing, DrawingContext, Key, Panel
from graphostatik.drawing.table import figures, table
from graphostatik.drawing.view import ABOVE, BELOW, View, around
from graphostatik.geometry.plane import Array, area, floats, norm, xy
from graphostatik.geometry.ring import Ring
from graphostatik.language import digits, sub
from graphostatik.masonry.mechanism import Mechanism, RigidBody
from graphostatik.parts.line.strip import strip
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.load.figure import lamella_names, lamellae_of, weights
from graphostatik.parts.ring.figure import ArchForm
from graphostatik.parts.ring.vault import Vault
from graphostatik.parts.vault.plates.captions import Shown, plate_of_one_line
from graphostatik.parts.vault.plates.sentences import in_the_legend
from graphostatik.parts.vault.plates.tables import joint_table
from graphostatik.parts.vault.result import ArchResult
from graphostatik.presentation import rays

SWAY, SMALL = 0.035, 130.0  # the greatest displacement drawn, as a share of the ring's size; mm to a small panel
SHARE = 0.32  # the most of a small page's width or height that the ring takes
MOST_TURN = 0.15  # radians that a block is drawn turned
ON_A_HINGE = 1e-6  # a centre this near to a hinge, as a share of the ring's size, is that hinge
Motion = Callable[[RigidBody, Array], Array]


def mechanism_panel(line: ThrustLine, vault: Vault, context: DrawingContext, *, small: bool = False) -> list[Panel]:
    """The panel of a line's mechanism. `vault` is the one at rest. A `small` panel has a scale of its own."""
    if not (mechanism := line.mechanism):
        return []
    say, ring, view = context.say, vault.ring, context.view(6, 5, 6, 3 if context.brief else 5)
    view.step, reach = "mechanism", [0.05, 0.08, 0.05, 0.2] if context.brief else [0.25, 0.2, 0.25, 0.45]
    view.window = around(ring.outline, *(ring.size * floats(reach)))
    move: Motion = RigidBody.moved
    if mechanism.driving:
        fastest = max(
            norm(block.velocity(ring.outer[block.first : block.last + 1])).max() for block in mechanism.blocks
        )
        turning = max(abs(block.turn) for block in mechanism.blocks)
        move = partial(
            RigidBody.swayed, amount=min(SWAY * ring.size / fastest, MOST_TURN / turning if turning else np.inf)
        )
        _centres(view, mechanism, ring, move)
    _blocks(view, mechanism, vault, move)
    for i in mechanism.slides:
        view.label(say("slides"), ring.inner[i], -ring.outward[i], like=("alarm", 0), leader=True)
    scale = _own_scale(ring, context) if small or not context.medium.is_large_sheet else None
    title = say("mechanism-of" if mechanism.driving else "spread-of")
    if small:
        title += f" ({say.line(line.name)})"
    return [Panel("mechanism", title, view, "m", scale, 0.7 if small else 2.0, not small, essential=not small)]


def _own_scale(ring: Ring, context: DrawingContext) -> float:
    """The mechanism's scale. On any page but a large sheet it leaves the form diagram its share."""
    if context.medium.is_large_sheet:
        return next(round_scales("m", 1000 * ring.size / SMALL))
    need = np.ptp(ring.outline, axis=0) / (SHARE * floats(context.medium.size))
    return next(round_scales("m", 1000 * float(need.max()) / context.medium.enlarged))


def _blocks(view: View, mechanism: Mechanism, vault: Vault, move: Motion) -> None:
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
    for end, side in ((0, -1), (-1, 1)):
        shift = xy(0, 0) if mechanism.driving else mechanism.blocks[end].shift
        seat = floats([ring.inner[end], ring.outer[end]]) + shift
        back = seat + side * 0.025 * ring.size * ring.forward[end]
        view.polygon("abutment", np.vstack([seat, back[::-1]]))
        view.line("outline", seat)
    for i, point in mechanism.hinges.items():
        view.dot("hinge", move(mechanism.block_at(i), point) if mechanism.driving else point, 1.0)


def _centres(view: View, mechanism: Mechanism, ring: Ring, move: Motion) -> None:
    """Mark each block's centre of rotation, where the lines through its neighbours' hinges meet."""
    points = list(mechanism.hinges.values())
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
    further = []
    if mechanism.crushing > 0:
        further.append(say("crushing"))
        lifting.append(mechanism.crushing)
        driving.append(0.0)
    if mechanism.resisted > 0:
        further.append(say("against-the-fill"))
        lifting.append(mechanism.resisted)
        driving.append(0.0)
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
