"""A model's building: its stones joined, and its fill, loads and ties put on them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.errors import ModelError
from graphostatik.geometry.plane import Array, distinct, dot, floats, surfaces, unit, xy
from graphostatik.masonry.assembly.assembly import Bar
from graphostatik.masonry.structure import wrench
from graphostatik.parts.stones.building import Building, as_weights, joined
from graphostatik.parts.stones.cover import bodies_of, pressure_of
from graphostatik.parts.stones.cutting import Cut, cut
from graphostatik.parts.stones.ledger import StoneLedger, on_the_faces
from graphostatik.parts.stones.load import STRIPS, Applied, StoneLoad
from graphostatik.parts.stones.model import BlockLoad, BlocksModel
from graphostatik.parts.stones.road import Road, Skyline
from graphostatik.parts.tie.table import BlockTie

POINTS = 2 * STRIPS  # at which a spread load acts
SAME = 1e-7  # m


def build(model: BlocksModel, pieces: Cut | None = None) -> Building:
    """The building of a model; or of these `pieces`, if it is not cut as usual."""
    stones, fills, arches = pieces or cut(model)
    building = joined(stones, model.masonry, model.blocks.gap)
    ties = list(_ties(model, building))
    pressure, open_sides, earth = None, list[Array](), list[Array]()
    if table := model.earth_pressure:
        bodies = bodies_of(fills, [*building.stones, *building.fixed], building.gap)
        pressure, open_sides = pressure_of(table, bodies, len(building.stones))
        earth = [table.share * on_the_faces(body) for body in bodies]
    return replace(
        building,
        arches=arches,
        pressure=pressure,
        open_sides=open_sides if table and (table.share or table.passive) else [],
        assembly=replace(building.assembly, ties=tuple(tie for tie, _ in ties)),
        notes=[note for note in building.notes if not (model.has_parts and note.key == "gaps-closed")],
        ties=[table for _, table in ties],
        fills=[surface for surface, _ in fills],
        masses=sum((_fill(building, surface, weight) for surface, weight in fills), np.zeros(3)),
        loads=[_load(building, number, load) for number, load in enumerate(model.load, 1)],
        ledger=StoneLedger(building.stones, fills, model.load, model.moving_load, building.gap, earth).under,
        road=_road(model, building, [surface for surface, _ in fills]),
    )


def _road(model: BlocksModel, building: Building, fills: Sequence[BaseGeometry]) -> Road | None:
    """A train runs over the top of all stones and their fill."""
    if not (train := model.moving_load):
        return None
    left, right = building.bounds[:, 0].tolist()
    skyline = Skyline(building.polygons, fills, building.gap, train.spread_angle)
    span = min((arch.span for arch in model.arch), default=right - left)
    return Road(train, (left, right), span, skyline.joints, skyline.axle)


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


def _load(building: Building, number: int, load: BlockLoad) -> StoneLoad:
    """A load on the stones. If it is live, spread and mostly vertical, it may cover any of its strips."""
    start, end, vector = floats(load.at), floats(load.to or load.at), floats(load.vector)
    count = POINTS if load.to else 1
    points, hit = start + np.outer((np.arange(count) + 0.5) / count, end - start), []
    for point in points:
        if not (stones := _first_hit(building, point, vector)):
            cause = f"its line of action through ({point[0]:.3f}, {point[1]:.3f}) meets no stone that can move"
            raise ModelError(
                (f"load[{number}].at", cause + ("; does the load run past the masonry?" if load.to else ""))
            )
        hit.append(stones)
    axis = int(abs(end[1] - start[1]) > 10 * abs(end[0] - start[0]))
    on = _InPoints(len(building.stones), start, end, axis, points, hit, vector / count)
    varies = load.case != "dead" and load.pattern
    whole = StoneLoad(
        number, load.name, load.case, varies, on.points_at(np.ones(count, bool), start, end if load.to else None)
    )
    if not (load.to and varies and abs(vector[1]) > abs(vector[0])):
        return whole
    return replace(
        whole, bounds=np.sort(np.linspace(start[axis], end[axis], STRIPS + 1)), axis="xy"[axis], on=on.between
    )


class _InPoints(NamedTuple):
    """A load from `start` to `end` along an `axis`: a `vector` at each of its `points`, on the stones it `hits`."""

    stones: int
    start: Array
    end: Array
    axis: int
    points: Array
    hits: Sequence[Sequence[int]]
    vector: Array

    def between(self, low: float, high: float) -> Applied:
        shares = (floats([low, high]) - self.start[self.axis]) / (self.end - self.start)[self.axis]
        at, to = self.start + np.outer(np.sort(shares), self.end - self.start)
        return self.points_at((low < self.points[:, self.axis]) & (self.points[:, self.axis] < high), at, to)

    def points_at(self, chosen: np.ndarray, at: Array, to: Array | None) -> Applied:
        wrenches = np.zeros((self.stones, 3))
        for i in np.flatnonzero(chosen).tolist():
            wrenches[list(self.hits[i])] += wrench(self.points[i], self.vector / len(self.hits[i]))
        return Applied(wrenches, at, to, chosen.sum() * self.vector)


def _fill(building: Building, surface: BaseGeometry, weight: float) -> Array:
    """The weight of a fill on each stone, with its moments. Each vertical strip rests on the stone under it."""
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
    """The stones that a plumb line from a point meets first, which is never a wall beside it."""
    plumb = shapely.LineString([point + xy(0, building.gap), xy(point[0], building.bounds[0, 1] - 1)])
    met = building.tree.query(plumb, predicate="intersects")
    tops = shapely.bounds(shapely.intersection(building.polygons[met], plumb))[:, 3]
    return sorted(met[tops >= tops.max(initial=-np.inf) - SAME].tolist())


def _ties(model: BlocksModel, building: Building) -> Iterator[tuple[Bar, BlockTie]]:
    """Each tie and its mirror image, with a table that has its name.

    An end on a joint pulls at the upper stone. One in fixed ground is an anchor.
    """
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
            yield (
                Bar((stones[0], stones[1]), image, *table.bounds),
                table.model_copy(update={"name": (table.name or str(number)) + prime}),
            )
