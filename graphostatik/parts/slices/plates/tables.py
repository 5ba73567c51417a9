"""The tables of a half arch's lamellae and joints, and of a result's lines."""

from collections.abc import Sequence
from typing import Any

from graphostatik.drawing.sheet import Column, DrawingContext, Panel
from graphostatik.drawing.table import figures, table
from graphostatik.language import digits, roman, spoken
from graphostatik.parts.slices.lamellae import Lamellae
from graphostatik.parts.slices.lines import SlicedThrust
from graphostatik.presentation.line_tables import table_of_lines


def lamella_table(lamellae: Lamellae, title: str, context: DrawingContext, *, with_pushes: bool = True) -> Panel:
    """The table of lamellae, where P is a load on the top. An exercise `with_pushes` has the level forces too."""
    say, weights, places = context.say, lamellae.weights.tolist(), lamellae.points[:, 0].tolist()
    names, pushes = [roman(number) for number in range(1, len(weights) + 1)], lamellae.pushes.tolist()
    with_pushes &= context.exercise
    if (top := -float(lamellae.board.corners[0, 1])) or (with_pushes and not lamellae.starts_idle):
        names, weights = ["P" if top else "0", *names], [top + 0.0, *weights]
        pushes = [float(lamellae.wrenches[0, 0]), *pushes]
        places = [float(lamellae.line.member.joints.centre[0, 0]), *places]
    total = sum(weights)
    centre = sum(weight * x for weight, x in zip(weights, places, strict=True)) / total
    columns = [
        Column(say("no"), "", [*names, "Σ"], left=True),
        figures(say, "G", "kN", [*weights, total], digits(max(weights), 3)),
        figures(say, "x", "m", [*places, centre], ".3f"),
    ]
    if with_pushes:
        columns.append(figures(say, "ΔH", "kN", [*pushes, None], digits(max(pushes), 3)))
    return table("lamellae", title, columns, context.style, step="weights", worth=0.4)


def joint_table(lamellae: Lamellae, title: str, context: DrawingContext, more: Sequence[Column] = ()) -> Panel:
    """The table of joints, with `more` columns after the thrust. A joint that does not count has forces only."""
    say, line = context.say, lamellae.line
    joints = [line.joint(place) for place in lamellae.joints]
    counts = [place in line.member.examined for place in lamellae.joints]
    shares = [joint.eccentricity if does else None for joint, does in zip(joints, counts, strict=True)]
    stresses = [
        joint.stress if share is not None and abs(share) < 0.499 else None
        for joint, share in zip(joints, shares, strict=True)
    ]
    forces = digits(lamellae.share * max(abs(joint.N) for joint in joints), 3)
    columns = [
        Column(say("joint-head"), "", [str(number) for number in range(len(joints))]),
        figures(say, "H", "kN", lamellae.wrenches[:, 0].tolist(), forces),
        *more,
        figures(say, "N", "kN", [lamellae.share * joint.N for joint in joints], forces),
        figures(say, "e/d", "", shares, ".3f"),
        figures(say, "σ", "MPa", stresses, ".3f"),
        figures(
            say, "α", "°", [joint.angle if does else None for joint, does in zip(joints, counts, strict=True)], ".1f"
        ),
    ]
    return table("joints", title, columns, context.style, step="verdict", worth=0.5)


def line_table(
    lines: Sequence[SlicedThrust[Any]], own: Sequence[Column], context: DrawingContext, *, supported: bool = False
) -> Panel:
    """The table of lines with the kind's `own` columns, and with the thickness if a least one was sought.

    They are on rigid supports, but for the first if it is `supported`.
    """
    say, loads = context.say, [spoken(line.sliced.situation.description, context.say) for line in lines]
    if any(line.request.type == "least-thickness" for line in lines):
        own = [*own, figures(say, "d", "m", [line.thickness if line.state else None for line in lines], ".3f")]
    title = say("lines-with-and-without-supports" if supported else "lines-on-rigid-supports")
    return table_of_lines(title, lines, loads if len(set(loads)) > 1 else (), own, context, [0] if supported else [])
