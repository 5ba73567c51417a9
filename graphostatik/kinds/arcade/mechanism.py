"""An arcade's mechanism at collapse: its rings and piers, displaced."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.drawing.scales import round_scales
from graphostatik.drawing.sheet import DrawingContext, Panel
from graphostatik.geometry.plane import area, norm
from graphostatik.kinds.arcade.moving import Fall
from graphostatik.masonry.mechanism import Collapse, RigidBody
from graphostatik.masonry.structure import Part
from graphostatik.parts.vault.plates.moving_walls import support_hinges, wall_pieces

SWAY = 0.06  # the greatest displacement drawn, as a share of the greatest ring's size
WIDTH = 0.45  # the most of the page's width that it takes


def mechanism_panel(fall: Fall, context: DrawingContext) -> list[Panel]:
    if not (collapse := fall.mechanism):
        return []
    view, pieces = context.view(4, 3, 4, 3), list(_pieces(fall, collapse))
    view.step = "mechanism"
    fastest = max(norm(block.velocity(shapely.get_coordinates(shape))).max() for _, shape, block in pieces)
    amount = SWAY * max(bay.loading.vault.ring.size for bay in fall.arcade.bays) / fastest

    for role, shape, block in pieces:
        displaced = shapely.transform(shape, partial(block.swayed, amount=amount))
        view.surface("limit", shape)
        view.surface(role, displaced)
        view.surface("joint", displaced)
    rings = (mechanism for member, mechanism in collapse.members.items() if not member.part.support)
    hinges = [(point, ring.block_at(joint)) for ring in rings for joint, point in ring.hinges.items()]
    for point, block in (*hinges, *support_hinges(collapse)):
        view.dot("hinge", block.swayed(point, amount), 0.8)
    left, _, right, _ = shapely.total_bounds([shape for _, shape, _ in pieces])
    scale = next(round_scales("m", 1000 * (right - left) / (WIDTH * context.medium.size[0])))
    return [Panel("mechanism", context.say("mechanism-of-the-arcade"), view, "m", scale, worth=1.2)]


def _pieces(fall: Fall, collapse: Collapse) -> Iterator[tuple[str, BaseGeometry, RigidBody]]:
    """Each rigid piece, with its role and its motion."""
    for member, mechanism in collapse.members.items():
        for block in () if member.part.support else mechanism.blocks:
            joints, rows = member.joints, slice(block.first, block.last + 1)
            if block.last > block.first:
                yield "ring", area(np.vstack([joints.inner[rows], joints.outer[rows][::-1]])), block
    for number, pier in fall.arcade.piers.items():
        pieces = wall_pieces(pier.geometry, Part("pier", number, support=True), collapse)
        yield from (("abutment", piece, block) for piece, block in pieces)
