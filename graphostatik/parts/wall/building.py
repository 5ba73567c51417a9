"""A wall under the springings of one or two rings, with all that rests on its top."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry

from graphostatik.assessment.situation import AXLES, SUPPORTS, part_of_the_dead_load
from graphostatik.geometry.plane import Array, xy
from graphostatik.parts.fill.on_walls import Pushes, active_pushes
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

    @property
    def pushes(self) -> list[Pushes]:
        """What its fill does to the wall: by the pressure that is always there, and as far as it resists."""
        loading, model, found = self.loading, self.loading.vault.model, []
        if model.abutment and model.earth_pressure and model.earth_pressure.share:
            ends = {Side(name): float(loading.vault.ring.outer[Side(name).joint, 1]) for name in model.abutment.sides}
            tops = {side: max(end, model.abutment.sides[side.value].top or end) for side, end in ends.items()}
            levels, forces = active_pushes(loading.vault, self.side, tops)
            found.append(Pushes(levels, loading.factors.get("dead", 0) * forces))
        found += leaning_on(self.side, loading)
        return [Pushes(levels + self.origin[1], forces) for levels, forces in found if forces.sum()]


def wall_under(
    springings: Sequence[Springing], table: WallTable, masonry: Sequence[tuple[BaseGeometry, float]], top: Platform
) -> CoursedWall:
    """The wall of these surfaces of `masonry`, each with its unit weight. The rings share its `top` evenly."""
    model, dead = springings[0].loading.vault.model, part_of_the_dead_load(springings[0].loading.factors, SUPPORTS)
    loads, fills, platforms, tilt = [], [], [], springings[0].loading.tilt
    shares = pairwise(np.linspace(top.left, top.right, len(springings) + 1).tolist())
    for (loading, _, origin), (left, right) in zip(springings, shares, strict=True):
        platforms.append(Platform(left - origin[0], right - origin[0], top.level - origin[1]))
        own, layers = resting(loading, platforms[-1])
        loads += [load._replace(force=Force(load.force.point + origin, load.force.vector)) for load in own]
        fills += [(i, translate(layer, *origin)) for i, layer in enumerate(layers)]
    carried = [load.force for load in loads]
    if table.load:
        carried.append(Force(xy((top.left + top.right) / 2, top.level), table.load * dead * xy(tilt, -1)))
    is_loaded = any(map(_bears_on_the_top, springings, platforms))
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
        loads=loads,
        pushes=[pushes for springing in springings for pushes in springing.pushes],
        tilt=tilt,
        top_is_loaded=is_loaded or bool(table.load),
    )


def _bears_on_the_top(springing: Springing, platform: Platform) -> bool:
    """Whether a ring's fill can lean on its wall, or one of its point loads stands there. Axles do not count."""
    model = springing.loading.vault.model
    points = [load.extent[0] for load in model.load if load.type == "point" and load.case != AXLES]
    return bool(model.earth_pressure or model.fill_resists) or any(platform.left < x < platform.right for x in points)
