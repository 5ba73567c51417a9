"""The tables of lamellae, joints and lines."""

from collections.abc import Sequence

from graphostatik.drawing.sheet import Column, DrawingContext, Panel
from graphostatik.drawing.table import figures, table
from graphostatik.language import Language, digits
from graphostatik.parts.fill.resisted import Resisted
from graphostatik.parts.line.finder import AnyLine
from graphostatik.parts.line.lamellae import Division
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.load.figure import lamella_names
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.vault.plates.sentences import loads_in_words

EQUAL_SHARES, ON_THE_AXIS = 1e-5, 1e-3  # of |e|/d: joints this close are equally bad, and one below this is not bad


def lamella_table(division: Division, context: DrawingContext, crown: float | None = None) -> Panel:
    """With the x of the `crown`, as Barkhausen has it: areas of masonry, and lever arms about the crown."""
    loading, title = division.loading, "lamellae"
    if context.exercise and loading.has_a_found_factor:  # the weights with the live load would tell it
        division, title = (
            division.under(Loading(loading.vault, {"dead": loading.factors.get("dead", 1.0)})),
            "lamellae-dead",
        )
    say, lamellae, arch = context.say, division.lamellae, loading.vault.model.arch
    weights = [lamella.weight for lamella in lamellae]
    weights.append(sum(weights))
    forces = digits(max(weights[:-1]))
    arms = [float(lamella.centroid[0]) for lamella in lamellae]
    arms.append(sum(w * x for w, x in zip(weights, arms, strict=False)) / (weights[-1] or 1))
    columns = [Column(say("no"), "", [name for name, _ in lamella_names(division)] + ["Σ"], left=True)]
    if crown is not None:
        columns.append(Column(say("width"), "m", [say.number(lamella.width, ".3f") for lamella in lamellae] + [""]))
        columns.append(figures(say, say("area"), "m²", [w / arch.unit_weight / arch.width for w in weights]))
    columns.append(figures(say, "G" if crown is None else say("weight-head"), "kN", weights, forces))
    pushes = [float(lamella.force.vector[0]) for lamella in lamellae]
    if any(pushes):
        columns.append(figures(say, say.fill("F_[x]"), "kN", [*pushes, sum(pushes)], forces))
    places = arms if crown is None else [crown - x for x in arms]
    columns.append(figures(say, "x" if crown is None else say("lever-arm"), "m", places, ".3f"))
    return table("lamellae", say(title), columns, context.style, step="weights")


def joint_table(
    line: ThrustLine,
    joints: Sequence[int],
    context: DrawingContext,
    title: str = "",
    worth: float = 0.3,
    *,
    located: bool = False,
) -> Panel:
    """The worst joint is set in bold. A table that stands apart from its plate has its joints `located`."""
    say, examined = context.say, line.loading.vault.examined
    rows = {number: line.joint(i) for number, i in enumerate(joints) if i in examined}
    states = list(rows.values())
    worst = max((abs(joint.eccentricity or 0) for joint in states), default=0)
    forces = digits(max(abs(joint.N) for joint in states))
    stresses = digits(min(max(joint.stress or 1 for joint in states), 5))
    columns = [
        Column(say("no"), "", [str(number) for number in rows]),
        figures(say, "N", "kN", [joint.N for joint in states], forces),
        figures(say, "Q", "kN", [joint.Q for joint in states], forces),
        figures(say, "M", "kNm", [joint.M for joint in states], digits(max(j.N * j.depth for j in states))),
        figures(say, "e", "m", [joint.e for joint in states], ".3f"),
        figures(say, "e/d", "", [joint.eccentricity for joint in states], ".3f"),
        figures(say, "σ", "MPa", [j.stress for j in states], stresses),
        figures(say, say("gap"), "m", [joint.gap for joint in states], ".3f"),
        figures(say, "α", "°", [joint.angle for joint in states], ".1f"),
    ]
    if located:
        columns[1:1] = [
            figures(say, "s", "", [joint.s for joint in states], ".3f"),
            figures(say, "d", "m", [joint.depth for joint in states], ".3f"),
        ]
    strong = [n for n, joint in enumerate(states) if abs(joint.eccentricity or 0) > worst - EQUAL_SHARES > ON_THE_AXIS]
    return table("joints", title or say("joints"), columns, context.style, strong=strong, step="joint", worth=worth)


def named_in_a_table(line: AnyLine, say: Language, *, indexed: bool) -> str:
    """On a plate, with the subscript that its pole has."""
    name, index = say.line(line.name), say.index(line.name)
    return f"{name} ({index})" if indexed and say.on_a_plate and index not in name else name


def _crown_thrusts(lines: Sequence[ThrustLine | None], say: Language, spec: str) -> list[Column]:
    """Where the fill resists, H at the springing is only a part of the thrust."""
    if not any(line and isinstance(line.loading, Resisted) for line in lines):
        return []
    return [figures(say, say("H-at-the-crown"), "kN", [line.crown_thrust if line else None for line in lines], spec)]


def line_table(lines: Sequence[AnyLine], context: DrawingContext, strong: Sequence[int] = ()) -> Panel:
    say = context.say
    found = [line if isinstance(line, ThrustLine) else None for line in lines]
    columns = [
        Column(say("line"), "", [named_in_a_table(line, say, indexed=len(lines) > 1) for line in lines], left=True)
    ]
    if len({line.loading.unresisted.key for line in lines}) > 1:
        columns.append(Column(say("loads"), "", [loads_in_words(line.loading, say) for line in lines], left=True))
    forces = digits(max((max(abs(line.H), line.left.V, line.right.V) for line in found if line), default=0))
    zones = [say("zone-" + (line.zone if isinstance(line, ThrustLine) else line.status)) for line in lines]
    columns += [
        figures(say, "H", "kN", [line.H if line else None for line in found], forces),
        *_crown_thrusts(found, say, forces),
        figures(say, say.fill("V_[A]"), "kN", [line.left.V if line else None for line in found], forces),
        figures(say, say.fill("V_[B]"), "kN", [line.right.V if line else None for line in found], forces),
        figures(say, "|e|/d", "", [line.max_eccentricity if line else None for line in found], ".3f"),
        figures(say, "σ", "MPa", [line.max_stress if line else None for line in found], ".3f"),
        figures(say, "α", "°", [line.max_angle if line else None for line in found], ".1f"),
        Column(say("zone"), "", zones, left=True),
    ]
    return table("lines", say("lines"), columns, context.style, strong=strong, step="verdict", worth=0.8)
