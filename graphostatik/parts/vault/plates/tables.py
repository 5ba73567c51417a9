"""The tables of lamellae, joints and lines."""

from collections.abc import Sequence

from graphostatik.drawing.sheet import Column, DrawingContext, Panel
from graphostatik.drawing.table import figures, table
from graphostatik.language import Language, digits
from graphostatik.parts.fill.resisted import Resisted
from graphostatik.parts.line.finder import AnyLine
from graphostatik.parts.line.lamellae import Division
from graphostatik.parts.line.thrust_line import SupportedLine, ThrustLine
from graphostatik.parts.load.figure import lamella_names
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.vault.plates.sentences import loads_in_words
from graphostatik.presentation.line_tables import table_of_lines

EQUAL_SHARES, ON_THE_AXIS = 1e-5, 1e-3  # of |e|/d: joints this close are equally bad, and one below this is not bad


def lamella_table(division: Division, context: DrawingContext, crown: float | None = None) -> Panel:
    """The table of lamellae. With the x of the `crown` it is Barkhausen's, with areas and lever arms about that."""
    loading, title = division.loading, "lamellae"
    if context.exercise and loading.has_a_found_factor:  # the weights with the live load would tell it
        division = division.under(Loading(loading.vault, {"dead": loading.factors.get("dead", 1.0)}))
        title = "lamellae-dead"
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
    line: ThrustLine, joints: Sequence[int], context: DrawingContext, title: str = "", worth: float = 0.3
) -> Panel:
    """The table of the forces in these joints, with the worst in bold."""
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
    strong = [n for n, joint in enumerate(states) if abs(joint.eccentricity or 0) > worst - EQUAL_SHARES > ON_THE_AXIS]
    return table("joints", title or say("joints"), columns, context.style, strong=strong, step="joint", worth=worth)


def _crown_thrusts(lines: Sequence[ThrustLine | None], say: Language, spec: str) -> list[Column]:
    """The column of H at the crown. Where the fill resists, H at the springing is only a part of the thrust."""
    if not any(line and isinstance(line.loading, Resisted) for line in lines):
        return []
    return [figures(say, say("H-at-the-crown"), "kN", [line.crown_thrust if line else None for line in lines], spec)]


def line_table(
    lines: Sequence[AnyLine], context: DrawingContext, strong: Sequence[int] = (), *, supported: bool = False
) -> Panel:
    """The table of a ring's lines, with their thrusts and reactions. If it is `supported`, it says which know that."""
    say, found = context.say, [line if isinstance(line, ThrustLine) else None for line in lines]
    are_unlike = len({line.loading.unresisted.key for line in lines}) > 1
    loads = [loads_in_words(line.loading, say) for line in lines] if are_unlike else []
    forces = digits(max((max(abs(line.H), line.left.V, line.right.V) for line in found if line), default=0))
    own = [
        figures(say, "H", "kN", [line.H if line else None for line in found], forces),
        *_crown_thrusts(found, say, forces),
        figures(say, say.fill("V_[A]"), "kN", [line.left.V if line else None for line in found], forces),
        figures(say, say.fill("V_[B]"), "kN", [line.right.V if line else None for line in found], forces),
    ]
    are_whole = [bool(line.whole) or isinstance(line, SupportedLine) for line in lines]
    if supported and not all(are_whole):
        cells = [say("supports-modelled" if whole else "supports-rigid") for whole in are_whole]
        own.insert(0, Column(say("supports-head"), "", cells, left=True))
    return table_of_lines(say("lines"), lines, loads, own, context, strong)
