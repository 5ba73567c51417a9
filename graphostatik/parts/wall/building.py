"""A wall under the springings of one or two rings, with all that rests on its top."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry

from graphostatik.geometry.plane import Array, xy
from graphostatik.parts.fill.resisted import leaning_on
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.ring.side import Side
from graphostatik.parts.wall.pier import CoursedWall, Platform, Seat, resting
from graphostatik.parts.wall.table import WallTable
from graphostatik.statics.forces import Force


class Springing(NamedTuple):
    """One `side` of a loaded ring, whose own coordinates start at `origin`."""

    loading: Loading
    side: Side
    origin: Array = np.zeros(2)

    @property
    def seat(self) -> Seat:
        ring = self.loading.vault.ring
        return Seat(*sorted(float(face[self.side.joint, 1] + self.origin[1]) for face in (ring.inner, ring.outer)))


def wall_under(
    springings: Sequence[Springing], table: WallTable, masonry: Sequence[tuple[BaseGeometry, float]], top: Platform
) -> CoursedWall:
    """The wall of these surfaces of `masonry`, each with its unit weight. The rings share its `top` evenly."""
    model, dead = springings[0].loading.vault.model, springings[0].loading.factors.get("dead", 0)
    carried, fills, platforms = [], [], []
    shares = pairwise(np.linspace(top.left, top.right, len(springings) + 1).tolist())
    for (loading, side, origin), (left, right) in zip(springings, shares, strict=True):
        platforms.append(Platform(left - origin[0], right - origin[0], top.level - origin[1]))
        forces, layers = resting(loading, platforms[-1])
        forces += leaning_on(side, loading, (left + right) / 2 - origin[0])
        carried += [Force(force.point + origin, force.vector) for force in forces]
        fills += [(i, translate(layer, *origin)) for i, layer in enumerate(layers)]
    if table.load:
        carried.append(Force(xy((top.left + top.right) / 2, top.level), xy(0, -table.load * dead)))
    return CoursedWall(
        parts=[(surface, unit_weight * model.arch.width * dead) for surface, unit_weight in masonry],
        carried=carried,
        fills=fills,
        seats=[springing.seat for springing in springings],
        platforms=platforms,
        top=top,
        table=table,
        material=model.masonry.joints(model.arch.width, table.friction_angle),
        width=model.arch.width,
        unit_weights=[unit_weight for _, unit_weight in masonry],
    )
