"""All loads on a row of rings and their walls, summed from the input for the audit.

Nothing here may use a `Loading`, a `Track` or the forces that a wall carries: those are what it checks.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.assessment.situation import AXLES, Situation, Stretch
from graphostatik.geometry.plane import Array, area, floats, xy
from graphostatik.masonry.structure import moved, wrench
from graphostatik.parts.load.table import Load
from graphostatik.parts.ring.side import Side
from graphostatik.parts.ring.vault import Vault
from graphostatik.parts.ring.weighing import earth_pressure_on, mean_height, own_weight, spreading, weight_of
from graphostatik.parts.wall.outline import HAIR
from graphostatik.parts.wall.pier import CoursedWall, Platform
from graphostatik.parts.wall.table import OneAbutment


class Placed(NamedTuple):
    """The `vault` of a `span`, whose own coordinates start at `origin`, with the `platforms` beside it."""

    span: int | None
    vault: Vault
    origin: Array
    platforms: Sequence[Platform] = ()

    @property
    def back(self) -> Array:
        """The profile on which its loads come to rest, from left to right, in the row's coordinates."""
        extrados = self.vault.ring.back
        tops = [xy([left, right], level) for left, right, level in self.platforms]
        left = [top for top in tops if top[:, 0].mean() < extrados[:, 0].mean()]
        right = [top for top in tops if top[:, 0].mean() > extrados[:, 0].mean()]
        return floats(np.vstack([*left, extrados, *right]) + self.origin)


@dataclass(frozen=True, eq=False)
class Ledger:
    rings: Sequence[Placed]
    walls: Sequence[CoursedWall] = ()

    def under(self, situation: Situation) -> Array:
        """The wrench of each weight and load. What lands beyond the row is the ground's, and is left out."""
        rows = [*situation.factors.get("dead", 0) * self.dead_weight]
        for ring in self.rings:
            for number, load in enumerate(ring.vault.model.load, 1):
                factor = situation.factors.get(load.case, 0)
                rows += [factor * self._load(ring, load, *ends) for ends in _stretches(ring, number, load, situation)]
        train = self.rings[0].vault.model.moving_load
        for distance, value in train.axles if train and situation.position is not None else ():
            assert train and situation.position is not None
            x = situation.position - distance
            ring = next((ring for ring in self.rings if x <= ring.back[-1, 0]), self.rings[-1])
            axle = Load(type="point", x=x - ring.origin[0], value=value, spread_angle=train.spread_angle)
            rows.append(situation.factors.get(AXLES, 0) * self._load(ring, axle, *axle.extent))
        return floats(rows)

    @cached_property
    def dead_weight(self) -> Array:
        rows = [moved(own_weight(ring.vault), ring.origin) for ring in self.rings]
        if abutments := [wall for wall in self.walls if isinstance(wall.table, OneAbutment)]:
            sides = [Side.LEFT if wall.edges[-1].mean() < 0 else Side.RIGHT for wall in abutments]
            rows += _fill_on_the_walls(self.rings[0].vault, sides)
        return np.vstack([*rows, *(wall_weights(wall, self._fills_on(wall)) for wall in self.walls)])

    @cached_property
    def _back(self) -> Array:
        return np.vstack([ring.back for ring in self.rings])

    def _fills_on(self, wall: CoursedWall) -> Iterator[tuple[BaseGeometry, float]]:
        """The layers over a wall's top, each with its unit weight: those of the ring that each part of it is beside."""
        left, _, right, top = wall.geometry.bounds
        for ring in self.rings:
            for start, end, level in floats(ring.platforms).reshape(-1, 3) + ring.origin[[0, 0, 1]]:
                if left < (start + end) / 2 < right and start < end:
                    taken = shapely.box(start, level - ring.vault.ring.size, end, level)
                    for fill in ring.vault.model.fill:
                        profile = fill.profile + ring.origin
                        between = profile[(start < profile[:, 0]) & (profile[:, 0] < end)]
                        first, last = xy([start, end], np.interp([start, end], *profile.T))
                        low = min(profile[:, 1].min(), level) - 1
                        under = area(np.vstack([(start, low), first, between, last, (end, low)]))
                        layer = (under & shapely.box(start, level, end, max(top, profile[:, 1].max()) + 1)) - taken
                        taken |= layer
                        yield layer, fill.unit_weight

    def _load(self, ring: Placed, load: Load, start: float, end: float) -> Array:
        """The wrench of a load between two of its ring's own x, once it has spread through the fill."""
        aside = spreading(ring.vault, load, floats([start, end]))
        whole = xy(load.horizontal, -load.value) * (
            1 if load.type == "point" else ring.vault.model.arch.width * (end - start)
        )
        first, last = floats([start - aside, end + aside]) + ring.origin[0]
        left, right = np.clip([first, last], self._back[0, 0], self._back[-1, 0])
        if last - first < HAIR:
            is_on_the_row = abs(left - first) < HAIR
            return wrench(xy(first, np.interp(first, *self._back.T)), whole * is_on_the_row)
        level = mean_height(self._back, left, right) if load.horizontal else 0.0
        return wrench(xy((left + right) / 2, level), whole * (right - left) / (last - first))


def _stretches(ring: Placed, number: int, load: Load, situation: Situation) -> list[Stretch]:
    """What a load covers in a situation, in its ring's own x. Without an end of its own it has that of its span."""
    covered = situation.covered(number, load.case, ring.span)
    if covered is None:
        (start, end), (left, right) = load.extent, ring.back[[0, -1], 0] - ring.origin[0]
        covered = ((start if math.isfinite(start) else left, end if math.isfinite(end) else right),)
    low, high, middle = -math.inf, math.inf, ring.vault.model.arch.span / 2
    if situation.half and load.case != "dead":
        low, high = (low, middle) if situation.half == "left" else (middle, high)
    return [(max(start, low), min(end, high)) for start, end in covered if max(start, low) <= min(end, high)]


def wall_weights(wall: CoursedWall, fills: Iterable[tuple[BaseGeometry, float]]) -> Array:
    """The wrenches of a wall's masonry, of the `fills` and the load on its top, and of the earth behind it."""
    table, (left, base, _, top) = wall.table, wall.geometry.bounds
    bodies = [*zip((surface for surface, _ in wall.parts), wall.unit_weights, strict=True), *fills]
    rows = [weight_of(surface, unit_weight * wall.width) for surface, unit_weight in bodies]
    rows.append(wrench(xy(np.mean([wall.top.left, wall.top.right]), top), xy(0, -table.load)))
    if isinstance(table, OneAbutment) and (earth := table.earth):
        highest, inwards = min(earth.top, wall.top.level), 1 if wall.edges[-1].mean() < 0 else -1
        upper, lower = (earth.surcharge + earth.unit_weight * (earth.top - y) for y in (highest, base))
        force = inwards * earth.coefficient * wall.width * (upper + lower) / 2 * (highest - base)
        level = base + (highest - base) * (2 * upper + lower) / (3 * (upper + lower))
        rows.append(wrench(xy(left, level), xy(force, 0)))
    return floats(rows)


def _fill_on_the_walls(vault: Vault, sides: Sequence[Side]) -> list[Array]:
    """The wrenches of the fill's pressure on the walls at these `sides` of a vault.

    Each wall takes the reverse of what its haunch does. Above the crown, the pressures on two walls cancel.
    """
    model, back = vault.model, vault.ring.back
    if not model.earth_pressure:
        return []
    crown, share = int(np.argmax(back[:, 1])), model.earth_pressure.share
    haunches = dict(zip(Side, earth_pressure_on(vault, share, (0, crown, len(back) - 1)), strict=True))
    rows = [-haunches[side] for side in sides]
    for side in sides if len(sides) == 1 else ():
        x, foot = back[side.joint]
        bounds, above = np.maximum.accumulate([foot, *(np.interp(x, *fill.profile.T) for fill in model.fill)]), 0.0
        for fill, (lower, upper) in reversed(list(zip(model.fill, pairwise(bounds), strict=True))):
            low, high = max(lower, back[crown, 1]), upper
            if low < high and not fill.strength:
                pressures = (above + fill.unit_weight * (upper - level) for level in (low, high))
                rows.append(side.sign * share * model.arch.width * level_load(low, high, *pressures))
            above += fill.unit_weight * (upper - lower)
    return rows


def level_load(low: float, high: float, at_the_foot: float, at_the_top: float) -> Array:
    """The wrench of a load towards +x that changes linearly between two levels."""
    triangles = floats([at_the_foot, at_the_top]) * (high - low) / 2
    return floats([triangles.sum(), 0, -triangles @ floats([2 * low + high, low + 2 * high]) / 3])
