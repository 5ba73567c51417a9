"""Level cuts through a wall's outline. They are kept, since a wall is the same in each of its many situations."""

from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.geometry.plane import Array, floats, xy

KEPT = 256  # enough for the piers of the longest arcade


@lru_cache(KEPT)
def edges_at(surface: BaseGeometry, levels: tuple[float, ...]) -> Array:
    """The left and the right x of a surface at each level, in m. NaN where it has none."""
    left, bottom, right, top = surface.bounds
    y = np.maximum(levels, bottom + 1e-9 * (top - bottom))
    cuts = shapely.linestrings(np.stack([xy(left - 1, y), xy(right + 1, y)], axis=1))
    return floats(shapely.bounds(shapely.intersection(surface, cuts))[:, [0, 2]])


@lru_cache(KEPT)
def areas_above(surface: BaseGeometry, levels: tuple[float, ...]) -> Array:
    """Three rows: the area of a surface above each level, in m², and the x and the y of its centroid."""
    if surface.is_empty:
        return np.zeros((3, len(levels)))
    left, _, right, top = surface.bounds
    above = shapely.intersection(surface, [shapely.box(left - 1, y, right + 1, max(top, y) + 1) for y in levels])
    return np.vstack([shapely.area(above), np.nan_to_num(shapely.bounds(shapely.centroid(above)))[:, :2].T])
