"""The detail that pairs a vertical dividing line with its joint (Barkhausen, Fig. 306)."""

import numpy as np
import shapely

from graphostatik.drawing.scales import round_scales
from graphostatik.drawing.sheet import Panel
from graphostatik.drawing.view import ABOVE, BELOW, View, around, stations
from graphostatik.geometry.layers import strip
from graphostatik.geometry.plane import surfaces, xy
from graphostatik.language import Language
from graphostatik.parts.line.lamellae import Division

TALLEST = 75.0  # mm
LEANING, SLIVER = 1e-3, 1e-5  # shares of the ring's size: the least lean of a joint, and half the thinnest piece shown


def cut_detail(division: Division, say: Language) -> list[Panel]:
    """The detail of a haunch joint: what only the vertical cuts off weighs as much as what only the joint does."""
    vault, ring = division.loading.vault, division.loading.vault.ring
    haunch = [
        i for i in division.joints if 0 < i < vault.crown and ring.inner[i, 0] > ring.outer[i, 0] + LEANING * ring.size
    ]
    if not vault.strips or not haunch:
        return []
    i = min(haunch, key=lambda i: abs(ring.outward[i, 0] + 0.5))
    x, outer, inner = float(vault.reach[i]), ring.outer[i], ring.inner[i]
    foot, top = xy(x, vault.strips.levels(x)[0]), xy(x, vault.layers.surface(x))
    points = np.vstack([foot, top, outer, inner])
    margin = 0.5 * float(ring.depth[i])
    view = View(room=(14, 5, 14, 5), window=around(points, margin, margin, margin, margin), step="lamellae")
    for tint, fill in enumerate(vault.fills):
        view.surface("fill", fill, tint)
    view.surface("ring", ring.geometry)
    by_joint = shapely.union_all(
        [ring.between(0, i), *(strip(fill, vault.layers.extent[0], outer[0]) for fill in vault.fills)]
    )
    by_line = strip(vault.body, vault.body.bounds[0], x)
    for part, sign in ((by_joint.difference(by_line), "+"), (by_line.difference(by_joint), "−")):
        pieces = [piece for piece in shapely.get_parts(surfaces(part.buffer(-SLIVER * ring.size))) if piece.area]
        if pieces:
            largest = max(pieces, key=lambda piece: piece.area)
            view.surface("excess" if sign == "+" else "stress", largest)
            anchor = shapely.get_coordinates(largest.point_on_surface())
            view.label(f"{sign}ΔG", anchor, (1, -0.5) if sign == "+" else (-1, 0.3), leader=True)
    view.line("outline", ring.inner)
    view.line("outline", ring.outer)
    view.line("surface", xy(vault.layers.faces()[0], vault.layers.faces()[1][-1]))
    view.line("tick", [foot, top])
    view.line("tick", [inner, outer])
    view.line("limit", [outer, (outer[0], vault.layers.surface(outer[0]))])
    view.label(say("dividing-line"), top, ABOVE)
    view.label(say("joint-number", number=division.joints.index(i)), stations(inner, outer, (0,)), BELOW)
    scale = next(round_scales("m", 1000 * (np.ptp(points, axis=0).max() + 2 * margin) / TALLEST))
    return [Panel("cut", say("cut-detail"), view, "m", scale, worth=0.6)]
