"""Slender masonry among stones that are typed in or drawn. They belong to no arch or wall that could be checked."""

from collections.abc import Iterator

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.parts.stones.building import Building

SLENDEREST = (30, 15)  # the width and the height of masonry over its mean thickness, up to which it is stocky


def slender_thickness(building: Building) -> float | None:
    """The mean thickness of the first slender stretch of such stones, in m. None if there is none."""
    loose = np.array([stone.key.startswith("block") for stone in building.stones])
    if not loose.any():
        return None
    grown = shapely.buffer(building.polygons, building.gap, quad_segs=1)
    own = shapely.union_all(grown[loose])
    whole = own if loose.all() else shapely.union_all(grown)
    for thin in _ever_thinner(whole.simplify(building.gap / 2), building.size / SLENDEREST[1], 2 * building.gap):
        for piece in shapely.get_parts(thin if loose.all() else thin & own):
            thickness = 2 * piece.area / piece.length if piece.area else 0.0
            extent = np.ptp(np.reshape(piece.bounds, (2, 2)), axis=0) - 2 * building.gap
            if thickness > 2 * building.gap and (extent > np.multiply(SLENDEREST, thickness)).any():
                return float(thickness)
    return None


def _ever_thinner(whole: BaseGeometry, thickness: float, least: float) -> Iterator[BaseGeometry]:
    """The whole, then its parts that are thinner than a thickness, than half of that, and so on down to the least."""
    yield whole
    while thickness > least:
        stout = whole.buffer(-thickness / 2, join_style="mitre").buffer(thickness / 2 + least / 4, join_style="mitre")
        yield whole - stout
        thickness /= 2
