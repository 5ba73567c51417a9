"""The stones with which a vault meets its supports, and with which those meet the ground."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from graphostatik.errors import ModelError
from graphostatik.geometry.contacts import usual_thickness
from graphostatik.geometry.plane import Array, cross, floats, surfaces, unit
from graphostatik.parts.stones.building import GAP
from graphostatik.parts.stones.cutting import GROUND, Stone
from graphostatik.parts.stones.placed import Upright

HAIR = 1e-3  # m
STRAIGHT = 1e-7  # an outline that turns by less than this angle runs straight on
NEAR = 0.2  # a part within this share of the bay's side from a corner is surely meant to carry it
FOOTING = 0.3  # the depth of the ground that is drawn under a part, as a share of its thickness


class Springer(NamedTuple):
    """The `stone` that takes a corner. If it `is_the_vault_s` own masonry, that has been weighed with the bay."""

    stone: Stone
    is_the_vault_s: bool


def with_a_bed_at_the_springing(table: Upright) -> Upright:
    """A part with a level of its thickness at the springing, since courses have a bed at each such level."""
    given = table.thickness if isinstance(table.thickness, tuple) else ((0.0, table.thickness),)
    if isinstance(table.thickness, tuple) and not any(abs(level) < HAIR for level, _ in given):
        at_the_springing = 0.0, float(np.interp(0, *floats(given).T))
        given = tuple(sorted([*given, at_the_springing], key=lambda pair: pair[0]))
    return table.model_copy(update={"thickness": given})


def springer_at(stones: list[Stone], x: float, top: float, side: float, outwards: int) -> Springer | None:
    """What is bonded with the vault, from the springing up to `top`, becomes one of the `stones`.

    An outer corner pushes `outwards`, 1 or -1; one that two bays share has 0.
    """
    corner = shapely.Point(x, 0)
    upright = [stone for stone in stones if stone.part.support and not stone.fixed]
    nearest = min(upright, key=lambda stone: (round(stone.polygon.distance(corner), 4), -stone.polygon.bounds[3]))
    if (apart := nearest.polygon.distance(corner)) > HAIR:
        if apart < NEAR * side:
            raise ModelError((nearest.key, f"misses the vault's corner ({x:g}, 0) by {apart:.3g} m"))
        return None
    own = [stone for stone in upright if stone.part == nearest.part]
    if outwards:
        _refuse_what_cannot_take_the_thrust(own, nearest, x, top, outwards)
    bonded = [stone for stone in own if stone.polygon.bounds[1] < top - HAIR and stone.polygon.bounds[3] > HAIR]
    if not bonded:
        return _on_the_head(stones, nearest, top)
    whole = min(shapely.get_parts(shapely.union_all([stone.polygon for stone in bonded])), key=corner.distance)
    merged = [stone for stone in bonded if stone.polygon.within(whole.buffer(HAIR))]
    springer = nearest._replace(polygon=_without_straight_corners(whole))
    stones[:] = [
        springer if stone is merged[0] else stone for stone in stones if not any(stone is one for one in merged[1:])
    ]
    return Springer(springer, is_the_vault_s=False)


def _without_straight_corners(polygon: shapely.Polygon) -> shapely.Polygon:
    """The outline without the points on its straight sides, which would pass for setbacks.

    shapely's `simplify` keeps the point at which an outline starts in some versions, and drops it in others.
    """

    def corners(ring: shapely.LinearRing) -> Array:
        points = shapely.get_coordinates(shapely.remove_repeated_points(ring, STRAIGHT))[:-1]
        sides = unit(points - np.roll(points, 1, axis=0))
        return floats(points[np.abs(cross(sides, np.roll(sides, -1, axis=0))) > STRAIGHT])

    return shapely.Polygon(corners(polygon.exterior), [corners(hole) for hole in polygon.interiors])


def _refuse_what_cannot_take_the_thrust(
    own: Sequence[Stone], nearest: Stone, x: float, top: float, outwards: int
) -> None:
    left, _, right, _ = nearest.polygon.bounds
    if outwards * ((left + right) / 2 - x) < -HAIR:
        cause = f'stands within the bay; at x = {x:g} m it must reach towards = "{"left" if outwards < 0 else "right"}"'
        raise ModelError((f"{nearest.key}.towards", cause))
    part = shapely.union_all([stone.polygon for stone in own]).buffer(2 * HAIR)
    if not part.covers(shapely.LineString([(x, 0), (x, top)])):
        cause = f"must stand at x = {x:g} m up to y = {top:.3f} m, since the thrust may leave the bay so high"
        raise ModelError((f"{nearest.key}.top", cause))


def _on_the_head(stones: list[Stone], head: Stone, top: float) -> Springer:
    """A pier that ends at the springing gets a stone of the vault's on it, so that the joint between them counts."""
    left, _, right, level = head.polygon.bounds
    others = shapely.union_all([stone.polygon for stone in stones])
    free = surfaces(shapely.box(left, level, right, max(top, level + (right - left) / 3)) - others)
    springer = head._replace(polygon=max(shapely.get_parts(free), key=lambda piece: piece.area))
    stones.insert(next(i for i, stone in enumerate(stones) if stone is head) + 1, springer)
    return Springer(springer, is_the_vault_s=True)


def footings(stones: Sequence[Stone]) -> list[Stone]:
    """Fixed ground under each part that starts below the springing and touches nothing there.

    It reaches down to the slab under the lowest base at most.
    """
    found, slab = [], max((stone.polygon.bounds[3] for stone in stones if stone.fixed), default=-np.inf)
    gap = GAP * usual_thickness([stone.polygon for stone in stones if not stone.fixed])
    for part in dict.fromkeys(stone.part for stone in stones if stone.part.support and not stone.fixed):
        foot = min((stone for stone in stones if stone.part == part), key=lambda stone: stone.polygon.bounds[1])
        left, base, right, _ = foot.polygon.bounds
        ground = shapely.box(left, max(base - FOOTING * (right - left), slab), right, base)
        others = (stone.polygon for stone in stones if stone.part != part and not stone.fixed)
        if slab + gap < base < 0 and not any(other.dwithin(ground, HAIR) for other in others):
            found.append(foot._replace(polygon=ground, part=GROUND, width=np.inf, fixed=True, cracks=False))
    return found
