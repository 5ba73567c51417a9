"""A buttress cracks, and the wedge behind the crack no longer helps it (Ochsendorf).

The crack starts on the face where the thrust leaves the middle third, and runs straight to where the base ceases to
gape. The wedge's weight is taken off the stones, which moves the thrust, until the two agree.
"""

from collections.abc import Callable, Iterator
from typing import Generic, NamedTuple, TypeVar

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.geometry.plane import Array, distinct, floats
from graphostatik.masonry.assembly.assembly import StoneState
from graphostatik.parts.stones.building import Building, as_weights

MOST_TURNS, SETTLED = 12, 2e-4  # the last turn changes the lost weight by less than this share of the buttresses'
Found = TypeVar("Found")


class Cracked(NamedTuple, Generic[Found]):
    """What was `found` with the weights of the `wedges` lost."""

    found: Found
    wedges: list[BaseGeometry]


def without_wedges(
    building: Building, find: Callable[[Array], Found], state_of: Callable[[Found], StoneState | None]
) -> Cracked[Found]:
    """Repeat a search until its state and the lost wedges agree. `find` takes the stones' remaining weights."""
    cracking = np.array([stone.cracks for stone in building.stones])
    lost, wedges = np.zeros(building.weights.shape), list[BaseGeometry]()
    for turn in range(MOST_TURNS):
        found = find(building.weights - lost)
        if not cracking.any() or (state := state_of(found)) is None:
            break
        further = list(_wedges(building, state))
        change = sum((_weights(building, wedge) for wedge in further), -lost)
        if np.abs(change[:, 0]).sum() < SETTLED * building.weights[cracking, 0].sum() or turn == MOST_TURNS - 1:
            break
        lost, wedges = lost + (change if turn < MOST_TURNS // 2 else change / 2), further
    return Cracked(found, wedges)


def _weights(building: Building, wedge: BaseGeometry) -> Array:
    pieces, found = shapely.intersection(building.polygons, wedge), np.zeros(building.weights.shape)
    inside = shapely.area(pieces) > 0
    sizes = building.densities[inside] * shapely.area(pieces[inside])
    found[inside] = as_weights(sizes, shapely.get_coordinates(shapely.centroid(pieces[inside])))
    return found


def _wedges(building: Building, state: StoneState) -> Iterator[BaseGeometry]:
    for part in dict.fromkeys(stone.part for stone in building.stones if stone.cracks):
        own = np.array([stone.part == part for stone in building.stones] + [False])
        if not len(beds := _beds(building, state, own)):
            continue
        level, left, right, normal, moment = beds.T
        side, depth = np.sign(moment[0]), right - left
        beyond = side * moment - normal * depth / 6  # positive where a bed gapes
        if beyond[0] <= 0 or normal[0] <= 0 or len(beds) < 2:
            continue
        closed = int(np.argmax(beyond <= 0)) or len(beds) - 1
        share = min(beyond[closed - 1] / (beyond[closed - 1] - beyond[closed]), 1) if beyond[closed] <= 0 else 1
        face = left if side > 0 else right
        start = [np.interp(share, (0, 1), values[closed - 1 : closed + 1]) for values in (face, level)]
        gap = min(3 * abs(moment[0]) / normal[0] - depth[0] / 2, depth[0])
        behind = face[0] - side * building.size
        outline = [start, (face[0] + side * gap, level[0]), (behind, level[0]), (behind, start[1])]
        yield shapely.Polygon(floats(outline)) & shapely.union_all(building.polygons[own[:-1]])


def _beds(building: Building, state: StoneState, own: np.ndarray) -> Array:
    """The beds of a part from the base up, each as its level, its two ends, N, and N times the e towards +x."""
    joints, pairs = building.assembly.joints, building.assembly.pairs
    upper = np.where(joints.forward[:, 1] > 0, pairs[:, 1], pairs[:, 0])
    is_a_bed, levels = (np.abs(joints.forward[:, 1]) > 0.999) & own[upper], joints.centre[:, 1].round(4)
    rows = []
    for level in distinct(levels[is_a_bed]) if is_a_bed.any() else ():
        bed = is_a_bed & (levels == level)
        x, normal = np.concatenate([joints.inner[bed, 0], joints.outer[bed, 0]]), state.forces[0, bed]
        middle = (x.min() + x.max()) / 2
        rows.append((level, x.min(), x.max(), normal.sum(), normal @ (state.points[bed, 0] - middle)))
    return floats(rows)
