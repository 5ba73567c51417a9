"""A model's building: its stones joined, and its fill, loads and ties put on them."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.errors import ModelError
from graphostatik.geometry.plane import Array, distinct, dot, floats, surfaces, unit, xy
from graphostatik.masonry.assembly.assembly import Bar
from graphostatik.parts.stones.building import Building, StoneLoad, as_weights, as_wrenches, joined
from graphostatik.parts.stones.cutting import Cut, cut
from graphostatik.parts.stones.model import BlockLoad, BlocksModel

PIECES, POINTS = 12, 8  # of a spread live load that may be there or not, and the points of each
SAME = 1e-7  # m


def build(model: BlocksModel, pieces: Cut | None = None) -> Building:
    """Of the `pieces` into which it is cut, if those are not the usual ones."""
    stones, fills = pieces or cut(model)
    building = joined(stones, model.masonry, model.blocks.gap)
    ties = list(_ties(model, building))
    return replace(
        building,
        assembly=replace(building.assembly, ties=tuple(tie for tie, _ in ties)),
        notes=[note for note in building.notes if not (model.has_parts and note.key == "gaps-closed")],
        tie_names=[name for _, name in ties],
        fills=[surface for surface, _ in fills],
        masses=sum((_fill(building, surface, weight) for surface, weight in fills), np.zeros(3)),
        loads=[piece for number, load in enumerate(model.load, 1) for piece in _pieces(building, number, load)],
    )


def _stones_at(building: Building, point: Array) -> list[int]:
    """The nearest within the gap; on a joint, both."""
    near = building.tree.query(shapely.Point(point), predicate="dwithin", distance=building.gap)
    distances = shapely.distance(building.polygons[near], shapely.Point(point))
    return sorted(near[distances <= distances.min(initial=np.inf) + SAME].tolist())


def _first_hit(building: Building, point: Array, way: Array) -> list[int]:
    """The stones at a point, or else those that a line from there meets first."""
    if found := _stones_at(building, point):
        return found
    ray = shapely.LineString(
        [point, point + unit(way) * 10 * (building.size + np.abs(point - building.bounds[0]).max())]
    )
    hits = shapely.get_coordinates(shapely.intersection(building.polygons[building.tree.query(ray)], ray))
    return _stones_at(building, hits[np.argmin(dot(hits, way))]) if len(hits) else []


def _pieces(building: Building, number: int, load: BlockLoad) -> Iterator[StoneLoad]:
    """A live load that is spread and mostly downwards may cover any of its pieces. Wind acts whole, or not at all."""
    start, end, vector = floats(load.at), floats(load.to or load.at), floats(load.vector)
    varies = load.case != "dead" and load.pattern
    pieces = PIECES if load.to and varies and abs(vector[1]) > abs(vector[0]) else 1
    count = POINTS * PIECES // pieces if load.to else 1
    for first, last in pairwise(np.linspace(start, end, pieces + 1)):
        wrenches = np.zeros((len(building.stones), 3))
        for point in first + np.outer((np.arange(count) + 0.5) / count, last - first):
            if not (stones := _first_hit(building, point, vector)):
                cause = f"its line of action through ({point[0]:.3f}, {point[1]:.3f}) meets no stone that can move"
                spread = "; does the load run past the masonry?" if load.to else ""
                raise ModelError((f"load[{number}].at", cause + spread))
            wrenches[stones] += as_wrenches(point[None], vector[None] / (pieces * count * len(stones)))
        yield StoneLoad(
            number, load.name, load.case, varies, wrenches, first, last if load.to else None, vector / pieces
        )


def _fill(building: Building, surface: BaseGeometry, weight: float) -> Array:
    """In vertical strips, each on the stone under it."""
    masses = np.zeros((len(building.stones), 3))
    if surface.is_empty:
        return masses
    left, bottom, right, top = surface.bounds
    beneath = building.polygons[building.tree.query(surface, predicate="dwithin", distance=building.gap)]
    edges = distinct(shapely.get_coordinates(beneath)[:, 0].clip(left, right).round(6), [left, right])
    for start, end in pairwise(edges):
        for strip in shapely.get_parts(surfaces(surface & shapely.box(start, bottom, end, top))):
            centre = shapely.get_coordinates(strip.centroid)
            if stones := _first_hit_below(building, centre[0]):
                masses[stones] += as_weights(floats([weight * strip.area / len(stones)]), centre)
    return masses


def _first_hit_below(building: Building, point: Array) -> list[int]:
    """Never a wall beside the point."""
    plumb = shapely.LineString([point + xy(0, building.gap), xy(point[0], building.bounds[0, 1] - 1)])
    met = building.tree.query(plumb, predicate="intersects")
    tops = shapely.bounds(shapely.intersection(building.polygons[met], plumb))[:, 3]
    return sorted(met[tops >= tops.max(initial=-np.inf) - SAME].tolist())


def _ties(model: BlocksModel, building: Building) -> Iterator[tuple[Bar, str]]:
    """An end on a joint pulls at the upper stone. One in fixed ground is an anchor."""
    ground = shapely.union_all([stone.polygon for stone in building.fixed])
    for number, table in enumerate(model.tie, 1):
        ends = floats([table.from_, table.to])
        images = [ends]
        if model.blocks.mirror is not None and abs(ends[:, 0].mean() - model.blocks.mirror) > 1e-3:
            images.append(ends * (-1, 1) + (2 * model.blocks.mirror, 0))
        for image, prime in zip(images, ("", "′"), strict=False):
            stones = []
            for key, end in zip(("from", "to"), image, strict=True):
                found = _stones_at(building, end)
                if not found and ground.distance(shapely.Point(end)) > building.gap:
                    raise ModelError((f"tie[{number}].{key}", f"({end[0]:.3f}, {end[1]:.3f}) lies on no stone"))
                stones.append(max(found, key=lambda i: building.assembly.centres[i, 1], default=len(building.stones)))
            if stones[0] == stones[1]:
                raise ModelError((f"tie[{number}]", "has both ends on one stone"))
            low, high = table.force or 0.0, table.force or table.strength or math.inf
            yield Bar((stones[0], stones[1]), image, low, high), (table.name or str(number)) + prime
