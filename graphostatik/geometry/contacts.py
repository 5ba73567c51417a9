"""Where the stones of an assembly touch: on the overlap of two opposed edges, never at a mere corner (Livesley)."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.geometry.plane import Array, Indices, cross, dot, floats, norm, unit

OPPOSED = -0.99  # the cosine between two edges that may touch, which allows 8°
STRAIGHT = 0.05  # a corner that stands out by less than this share of the gap is none
SHORTEST = 0.5  # an overlap below this share of the gap is a corner


class Contacts(NamedTuple):
    """The contacts between stones. Each joins two `stones` from `inner` to `outer`, with the second on its right.

    `gaps` says how far the two edges are apart at most, in m.
    """

    stones: Indices
    inner: Array
    outer: Array
    gaps: Array

    def only(self, chosen: np.ndarray) -> "Contacts":
        return Contacts(self.stones[chosen], self.inner[chosen], self.outer[chosen], self.gaps[chosen])


class Overlap(NamedTuple):
    first: int
    second: int
    at: Array


def usual_thickness(stones: Sequence[shapely.Polygon]) -> float:
    """The stones' median thickness, from area and perimeter: the side of a square, or twice that of a long slab."""
    return float(np.median(4 * shapely.area(stones) / shapely.length(stones)))


def contacts_between(stones: Sequence[shapely.Polygon], gap: float) -> Contacts:
    """The contacts between stones. Two edges touch if they are no further apart than `gap`, or overlap by no more."""
    starts, ends, owners = _edges(stones, gap)
    boxes: Any = shapely.box(*(np.minimum(starts, ends) - gap / 2).T, *(np.maximum(starts, ends) + gap / 2).T)
    first, second = shapely.STRtree(boxes).query(boxes)
    ways = unit(ends - starts)
    facing = (owners[first] < owners[second]) & (dot(ways[first], ways[second]) < OPPOSED)
    first, second = first[facing], second[facing]

    # Both edges are measured along their mean direction, from the first one's start.
    way, origin = unit(ways[first] - ways[second]), starts[first]
    low = np.maximum(0, dot(ends[second] - origin, way))
    high = np.minimum(dot(ends[first] - origin, way), dot(starts[second] - origin, way))

    def on(edges: Indices, along: Array) -> Array:
        start = starts[edges]
        return floats(start + ways[edges] * ((along - dot(start - origin, way)) / dot(ways[edges], way))[:, None])

    pairs = [(on(first, along), on(second, along)) for along in (low, high)]
    gaps = np.max([np.abs(cross(way, b - a)) for a, b in pairs], axis=0)
    inner, outer = ((a + b) / 2 for a, b in pairs)
    found = Contacts(np.column_stack([owners[first], owners[second]]), inner, outer, gaps)
    found = found.only((high - low > SHORTEST * gap) & (gaps <= gap))
    return found.only(np.lexsort([*found.inner.T.round(9), *found.stones.T[::-1]]))


def overlaps(stones: Sequence[shapely.Polygon], gap: float) -> list[Overlap]:
    """The pairs of stones that reach further into each other than `gap`."""
    cores = shapely.buffer(np.array(stones), -0.51 * gap, join_style="mitre")
    first, second = shapely.STRtree(cores).query(cores, predicate="intersects")
    pairs = sorted((a, b) for a, b in zip(first.tolist(), second.tolist(), strict=True) if a < b)
    middles = (shapely.centroid(shapely.intersection(cores[a], cores[b])) for a, b in pairs)
    return [Overlap(a, b, shapely.get_coordinates(at)[0]) for (a, b), at in zip(pairs, middles, strict=True)]


def _edges(stones: Sequence[shapely.Polygon], gap: float) -> tuple[Array, Array, Indices]:
    """The start, end and stone of each edge; the stone lies to its left. Edges in one straight line are one."""
    rings, stone_of_ring = shapely.get_rings(np.array(stones), return_index=True)
    is_outline = np.diff(stone_of_ring, prepend=-1) > 0
    rings = np.where(shapely.is_ccw(rings) == is_outline, rings, shapely.reverse(rings))
    plain: Any = shapely.get_exterior_ring(shapely.simplify(shapely.normalize(shapely.polygons(rings)), STRAIGHT * gap))
    plain = np.where(shapely.is_ccw(plain) == shapely.is_ccw(rings), plain, shapely.reverse(plain))
    points, ring = shapely.get_coordinates(plain, return_index=True)
    is_an_edge = (ring[1:] == ring[:-1]) & (norm(np.diff(points, axis=0)) > 0)
    return points[:-1][is_an_edge], points[1:][is_an_edge], stone_of_ring[ring[:-1][is_an_edge]]


def closed(polygons: Sequence[shapely.Polygon] | np.ndarray, gap: float) -> BaseGeometry:
    """The stones as one shape, with the joints filled that are narrower than `gap`."""
    grown = shapely.union_all(shapely.buffer(np.array(polygons), gap / 2, join_style="mitre"))
    return grown.buffer(-gap / 2, join_style="mitre")
