"""The loads between joints, found a second time for the closing error.

Masonry and fill are weighed by shapely's areas and centroids, and all else is read from the model's tables. Nothing
here may use the sums of a `Loading`, the moments of a `Ring` or of `Layers`, or `Sections`: those are what it checks.

Each function gives one row for each piece between two neighbouring `joints`, which ascend: the force in kN along x and
y, and its moment about the origin in kNm, anticlockwise.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.geometry.layers import strip
from graphostatik.geometry.plane import Array, area, cross, floats, xy
from graphostatik.geometry.ring import Ring
from graphostatik.masonry.mechanism import RigidBody
from graphostatik.masonry.structure import wrench
from graphostatik.parts.fill.bedding import Bedded
from graphostatik.parts.fill.resisted import Resisted
from graphostatik.parts.load.table import Load
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.ring.vault import Vault

DOWN = xy(0, -1)


class Bodies(NamedTuple):
    """Weights in kN, and their centres of gravity."""

    weights: Array
    centroids: Array


def weigh(loading: Loading, joints: Sequence[int]) -> Array:
    """The wrenches of all factored loads. Only the loading's vault, factors, half, tilt and pushes are read."""
    vault, dead = loading.vault, loading.factors.get("dead", 0)
    rows = np.zeros((len(joints) - 1, 3))
    for weights, centroids in _bodies(vault, tuple(joints)):
        rows += dead * _acting(centroids, np.outer(weights, xy(loading.tilt, -1)))
    if vault.model.earth_pressure:
        rows += dead * earth_pressure_on(vault, vault.model.earth_pressure.share, joints)
    if isinstance(loading, Bedded | Resisted):  # these forces are results, and cannot be weighed
        rows += _gathered(_acting((vault.ring.outer[:-1] + vault.ring.outer[1:]) / 2, xy(loading.pushes, 0)), joints)
    for place, load in enumerate(vault.model.load):
        if factor := loading.factors.get(load.case, 0):
            half = None if load.case == "dead" else loading.half
            rows += factor * _load(vault, load, joints, half=half, sides=vault.sides.get(place))
            if load.case == "dead" and loading.tilt:
                rows += factor * loading.tilt * _mass(vault, load, joints, vault.sides.get(place))
    return rows


def weigh_displaced(at_rest: Loading, blocks: Sequence[RigidBody], joints: Sequence[int]) -> Array:
    """The wrenches once the `blocks` have moved. Stone goes with its centroid, the rest with the extrados under it."""
    vault, ring = at_rest.vault, at_rest.vault.ring
    every_joint = range(len(ring.s))
    rows = weigh(at_rest, every_joint)
    stones = _weighed(_ring_pieces(ring, every_joint), vault.model.arch.unit_weight * vault.model.arch.width)
    stone_forces = at_rest.factors.get("dead", 0) * np.outer(stones.weights, DOWN)
    seats = (ring.outer[:-1] + ring.outer[1:]) / 2
    for block in blocks:
        pieces = slice(block.first, block.last)
        centroids = stones.centroids[pieces]
        rows[pieces, 2] += cross(block.moved(centroids) - centroids, stone_forces[pieces])
        rows[pieces, 2] += cross(block.moved(seats[pieces]) - seats[pieces], rows[pieces, :2] - stone_forces[pieces])
    return _gathered(rows, joints)


def _acting(points: Array, vectors: Array) -> Array:
    return np.column_stack([vectors, cross(points, vectors)])


def _gathered(rows: Array, joints: Sequence[int]) -> Array:
    """The sums between the `joints`, from one row between each two of the ring's joints."""
    return floats([rows[first:last].sum(axis=0) for first, last in pairwise(joints)])


@lru_cache(maxsize=8)  # the lines of one result often share their lamellae
def _bodies(vault: Vault, joints: tuple[int, ...]) -> list[Bodies]:
    """The ring, then each layer of fill."""
    model, edges = vault.model, vault.reach[list(joints)]
    stones = _strips(vault.ring.geometry, edges) if model.arch.cuts == "vertical" else _ring_pieces(vault.ring, joints)
    found = [_weighed(stones, model.arch.unit_weight * model.arch.width)]
    for fill, surface in zip(model.fill, _fill_surfaces(vault), strict=True):
        found.append(_weighed(_strips(surface, edges), fill.unit_weight * model.arch.width))
    return found


def _weighed(surfaces: Sequence[BaseGeometry], weight_per_area: float) -> Bodies:
    areas = shapely.area(surfaces)
    centroids = np.zeros((len(surfaces), 2))
    centroids[areas > 0] = shapely.get_coordinates(shapely.centroid(surfaces)[areas > 0])
    return Bodies(areas * weight_per_area, centroids)


def _ring_pieces(ring: Ring, joints: Sequence[int]) -> list[BaseGeometry]:
    return [
        shapely.Polygon(np.vstack([ring.inner[first : last + 1], ring.outer[first : last + 1][::-1]]))
        for first, last in pairwise(joints)
    ]


def _strips(surface: BaseGeometry, edges: Array) -> list[BaseGeometry]:
    """The parts of a surface between verticals."""
    parts, wide = np.full(len(edges) - 1, shapely.Polygon()), edges[:-1] < edges[1:]
    if not surface.is_empty:
        _, bottom, _, top = surface.bounds
        left, right = edges[:-1][wide], edges[1:][wide]
        boxes = shapely.box(left, np.full_like(left, bottom - 1), right, np.full_like(left, top + 1))
        parts[wide] = shapely.intersection(surface, boxes)
    return list(parts)


@lru_cache(maxsize=2)
def _fill_surfaces(vault: Vault) -> list[BaseGeometry]:
    """The surface of each layer: what lies under its top, but neither under the extrados nor under an earlier top."""
    if not vault.model.fill:
        return []
    back, tops = vault.ring.back, [fill.profile for fill in vault.model.fill]
    left, right = back[[0, -1], 0]
    bottom = min(profile[:, 1].min() for profile in (back, *tops)) - vault.ring.size

    def under(profile: Array) -> BaseGeometry:
        start, end = min(left, profile[0, 0]) - vault.ring.size, max(right, profile[-1, 0]) + vault.ring.size
        return area(np.vstack([(start, bottom), (start, profile[0, 1]), profile, (end, profile[-1, 1]), (end, bottom)]))

    surfaces, beneath = [], [under(back)]
    for top in map(under, tops):
        surface = strip(top, left, right)
        for taken in beneath:
            surface = surface.difference(taken)
        surfaces.append(surface)
        beneath.append(top)
    return surfaces


def _height(profile: Array, x: Array) -> Array:
    return floats(np.interp(x, profile[:, 0], profile[:, 1]))


def earth_pressure_on(vault: Vault, share: float, joints: Sequence[int]) -> Array:
    """The wrenches of a `share` of the fill's pressure, on each piece of the extrados that is open to the sky.

    Solid backing presses on nothing.
    """
    ring, model = vault.ring, vault.model
    middles = (ring.back[:-1] + ring.back[1:]) / 2
    level, pressure = middles[:, 1], np.zeros(len(middles))
    backed = np.zeros(len(middles), bool)
    for fill in model.fill:
        top = np.maximum(level, _height(fill.profile, middles[:, 0]))
        if fill.strength:
            backed |= (level == middles[:, 1]) & (top > level)
        pressure += fill.unit_weight * (top - level)
        level = top
    sheltered = ring.back[1:, 0] != ring.outer[1:, 0]
    rises = np.where(sheltered | backed, 0, np.diff(ring.back[:, 1]))
    return _gathered(_acting(middles, xy(share * pressure * rises * model.arch.width, 0)), joints)


def _load(vault: Vault, load: Load, joints: Sequence[int], *, half: str | None, sides: tuple[int, int] | None) -> Array:
    """The wrenches of one load, kept to one `half` of the span. A point load acts between the joints `sides`."""
    arch, (start, end) = vault.model.arch, load.extent
    if half == "left":
        end = min(end, arch.span / 2)
    elif half == "right":
        start = max(start, arch.span / 2)
    if end < start or (end == start and load.type == "uniform"):
        return np.zeros((len(joints) - 1, 3))

    vector, aside = xy(load.horizontal, -load.value), spreading(vault, load, floats([start, end]))
    if load.type == "point" and not aside:
        return _point_load(vault, start, vector, joints, sides)
    if load.type == "point":
        per_metre = vector / (2 * aside)
    elif aside:
        per_metre = vector * arch.width * (end - start) / (end - start + 2 * aside)
    else:
        per_metre = vector * arch.width
    back = vault.ring.back
    edges = vault.reach[list(joints)].clip(start - aside, end + aside).clip(back[0, 0], back[-1, 0])
    heights = [mean_height(back, *ends) for ends in pairwise(edges)] if load.horizontal else 0.0
    return _acting(xy((edges[:-1] + edges[1:]) / 2, heights), np.outer(np.diff(edges), per_metre))


def _mass(vault: Vault, load: Load, joints: Sequence[int], sides: tuple[int, int] | None) -> Array:
    """A dead load's weight, acting towards +x on the surface."""
    weights = -_load(vault, load, range(len(vault.reach)), half=None, sides=sides)[:, 1]
    aside = spreading(vault, load, floats(load.extent))
    edges = vault.reach.clip(load.extent[0] - aside, load.extent[1] + aside)
    x = (edges[:-1] + edges[1:]) / 2
    surface = np.max([_height(vault.ring.back, x), *(_height(fill.profile, x) for fill in vault.model.fill)], axis=0)
    return _gathered(_acting(xy(x, surface), xy(weights, 0)), joints)


def spreading(vault: Vault, load: Load, ends: Array) -> float:
    """How far a load spreads to each side, on its way through the lesser depth of fill under its two ends."""
    if not load.spread_angle:
        return 0.0
    extrados = _height(vault.ring.back, ends)
    surface = np.max([extrados, *(_height(fill.profile, ends) for fill in vault.model.fill)], axis=0)
    return float((surface - extrados).min()) * math.tan(math.radians(load.spread_angle))


def _point_load(vault: Vault, x: float, vector: Array, joints: Sequence[int], sides: tuple[int, int] | None) -> Array:
    """A point load's wrenches. A joint between its `sides` halves it; without any, the piece under it takes it."""
    if sides:
        shares = np.diff(np.clip(joints, *sides)) / (sides[1] - sides[0])
    else:
        edges = vault.reach[list(joints)]
        shares = floats((edges[:-1] <= x) & (x < edges[1:]) & (vault.ring.back[0, 0] <= x))
    return _acting(xy(x, _height(vault.ring.back, floats(x))), np.outer(shares, vector))


def mean_height(profile: Array, left: float, right: float) -> float:
    """The mean height of a profile between two verticals, in m."""
    if right <= left:
        return 0.0
    inside = profile[(left < profile[:, 0]) & (profile[:, 0] < right)]
    x, y = np.vstack([xy(left, _height(profile, floats(left))), inside, xy(right, _height(profile, floats(right)))]).T
    return float(np.diff(x) @ (y[:-1] + y[1:]) / 2 / (right - left))


def own_weight(vault: Vault) -> Array:
    """The wrenches of a whole ring, of each layer of its fill, and of the earth pressure on it."""
    ends = (0, len(vault.reach) - 1)
    rows = [_acting(centroids, np.outer(weights, DOWN)) for weights, centroids in _bodies(vault, ends)]
    if vault.model.earth_pressure:
        rows.append(earth_pressure_on(vault, vault.model.earth_pressure.share, ends))
    return np.vstack(rows)


def weight_of(surface: BaseGeometry, weight_per_area: float) -> Array:
    """The wrench of a surface that weighs so many kN/m²."""
    return wrench(xy(surface.centroid.x if surface.area else 0, 0), xy(0, -weight_per_area * surface.area))
