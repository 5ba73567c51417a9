"""One joint, enlarged and laid level: its resultant, and the stress that it causes."""

import math

import numpy as np

from graphostatik.drawing.scales import round_scales
from graphostatik.drawing.sheet import Panel
from graphostatik.drawing.view import ABOVE, BELOW, LEFT, RIGHT, View, shifted, stations
from graphostatik.geometry.plane import floats, xy
from graphostatik.language import Language
from graphostatik.masonry.joints import Joint

WIDEST, BLOCK, FORCE, STRESS, ROW = 62.0, 5.0, 19.0, 9.0, 6.0  # mm
VISIBLE = 1e-3  # a length below this share of the joint is not drawn


def joint_detail(joint: Joint, title: str, say: Language) -> list[Panel]:
    """The panel, unless the resultant passes too far from the joint to be drawn beside it."""
    if joint.e is None or abs(joint.e) > 1.5 * joint.depth:
        return []
    view, half, e = View(room=(22, 1, 22, 4), step="joint"), joint.depth / 2, joint.e
    for role, reach in (("ring", half), ("band", half / 3)):
        view.polygon(role, [(-reach, 0, 0, 0), (reach, 0, 0, 0), (reach, 0, 0, BLOCK), (-reach, 0, 0, BLOCK)])
    view.line("outline", [(-half, 0, 0, BLOCK), (-half, 0, 0, 0), (half, 0, 0, 0), (half, 0, 0, BLOCK)])
    for x, shift, face in zip((-half, half), (-1.5, 1.5), (say("intrados"), say("extrados")), strict=True):
        view.label(face, (x, 0, 0, BLOCK / 2), (shift, 0))
    _forces(view, joint, e, say)
    depth = STRESS + 1 if joint.stress is not None else 2.0
    view.line("axis", [(0, 0, 0, BLOCK + 2), (0, 0, 0, -depth)])
    side = 1 if e >= 0 else -1
    if joint.stress is not None:
        stress_figure(view, joint, say)
    rows = [(0.0, e, say.fill("e = {v:+.3f}~m", v=e))] if abs(e) > VISIBLE * half else []
    if VISIBLE * half < joint.gap < joint.depth * (1 - VISIBLE):
        rows.append((-side * half, side * (joint.gap - half), say("gaping", v=joint.gap)))
    for n, (start, end, words) in enumerate([*rows, (-half, half, say.fill("d = {v:m}~m", v=joint.depth))], 1):
        left, right = sorted((start, end))
        view.dimension(floats([left, 0, 0, -depth]), floats([right, 0, 0, -depth]), words, -ROW * n + 0.5, ABOVE)
    view.note(
        say.fill("M = N · e = {v:+.4g}~kNm", v=joint.M), (0, 0, 0, -depth - ROW * (len(rows) + 1) - 5), align="middle"
    )
    scale = next(round_scales("m", 1000 * (half + max(half, abs(e))) / WIDEST))
    return [Panel("joint", title, view, "m", scale, worth=0.7)]


def _forces(view: View, joint: Joint, e: float, say: Language) -> None:
    size = math.hypot(joint.N, joint.Q) or 1.0
    tip = shifted((e, 0))
    corner = shifted(tip, (0, FORCE * joint.N / size))
    tail = shifted(corner, (-FORCE * joint.Q / size, 0))
    away = 1 if joint.Q >= 0 else -1
    view.arrow("resultant", tail, tip)
    view.label(say.fill("R = {v}~kN", v=size), stations(tail, tip, (0.35, 0.5)), (-away, 0), like=("resultant", 0))
    view.line("partial", [tail, corner, tip])
    view.label(say.fill("N = {v}~kN", v=joint.N), stations(corner, tip, (0.35, 0.5)), (away, 0))
    shear = say.number(joint.Q, "+" + (".1f" if size >= 100 else ".2f" if size >= 1 else ".5f"))
    view.label(say.fill("Q = {v}~kN", v=shear), stations(tail, corner, (0.5,)), ABOVE)
    if abs(e) > joint.depth / 2:
        view.line("limit", [(np.sign(e) * joint.depth / 2, 0), (e, 0)])


def stress_figure(
    view: View, joint: Joint, say: Language, centre: tuple[float, float] = (0, 0), depth: float = STRESS
) -> None:
    """The trapezium or triangle, `depth` mm deep, under a level joint, and the part that gapes."""
    share, half = abs(joint.eccentricity or 0), joint.depth / 2
    side, (x, y) = 1 if (joint.e or 0) >= 0 else -1, centre
    least = max((1 - 6 * share) / (1 + 6 * share), 0)
    far, near = xy(x + side * (joint.gap - half), y), xy(x + side * half, y)
    view.polygon("stress", [shifted(far), shifted(near), shifted(near, (0, -depth)), shifted(far, (0, -depth * least))])
    words = say.fill("σ = {v:.3g}~MPa", v=joint.stress)
    view.label(words, shifted(near, (0, -0.6 * depth)), RIGHT if side > 0 else LEFT, like=("stress", 0))
    if least > 0.01:
        words = say.fill("{v:.3g}~MPa", v=(joint.stress or 0) * least)
        view.label(words, shifted(far, (0, -depth * least)), xy(-side, 0) + 0.3 * floats(BELOW), like=("stress", 0))
    if joint.gap > VISIBLE * half:
        edge = xy(x - side * half, y)
        view.polygon("crack", [shifted(far), shifted(edge), shifted(edge, (0, -1.1))])
