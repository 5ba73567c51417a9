"""Layers of material over a floor. A profile is a row of points whose x never falls, level beyond its ends."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely.geometry.base import BaseGeometry

from graphostatik.geometry.plane import Array, area, distinct, floats, running, surfaces, xy


def height(profile: Array, x: ArrayLike) -> Array:
    return floats(np.interp(floats(x), profile[:, 0], profile[:, 1]))


@dataclass(frozen=True, eq=False)
class Layers:
    """Layers under the profiles `tops`, bottom first, as wide as `floor`. Each fills down to what is beneath it."""

    floor: Array
    tops: Sequence[Array]

    @property
    def extent(self) -> tuple[float, float]:
        return float(self.floor[0, 0]), float(self.floor[-1, 0])

    def levels(self, x: ArrayLike) -> Array:
        """The floor and the upper face of each layer at `x`, one row each."""
        return np.maximum.accumulate([height(profile, x) for profile in (self.floor, *self.tops)], axis=0)

    def surface(self, x: ArrayLike) -> Array:
        return floats(self.levels(x)[-1])

    def corners(self) -> Array:
        """Each x at which a profile bends or two profiles cross."""
        profiles = (self.floor, *self.tops)
        x = distinct(np.clip(np.concatenate([profile[:, 0] for profile in profiles]), *self.extent))
        found, width = [x], np.diff(x)
        thirds = [[height(profile, x[:-1] + share * width) for share in (1 / 3, 2 / 3)] for profile in profiles]
        for i, upper in enumerate(thirds):
            for lower in thirds[:i]:
                near, far = upper[0] - lower[0], upper[1] - lower[1]
                start, end = 2 * near - far, 2 * far - near
                crossed = start * end < 0
                found.append(x[:-1][crossed] + width[crossed] * start[crossed] / (start - end)[crossed])
        return distinct(np.concatenate(found))

    def moments(self, x: Array) -> Array:
        """The exact area of each layer left of each `x`, and that area times its centroid's x and y."""
        x = np.clip(x, *self.extent)
        grid = distinct(np.concatenate([self.corners(), x]))
        middle, half = (grid[1:] + grid[:-1]) / 2, np.diff(grid) / 2
        total = np.zeros((len(middle), len(self.tops), 3))
        for gauss in (middle - half / 3**0.5, middle + half / 3**0.5):
            levels = self.levels(gauss)
            strip = np.diff(levels, axis=0) * half
            total += np.stack([strip, strip * gauss, strip * (levels[1:] + levels[:-1]) / 2]).T
        return floats(running(total)[np.searchsorted(grid, x)].transpose(1, 0, 2))

    def faces(self) -> tuple[Array, Array]:
        """The x of the corners and the `levels` there, with both sides of every vertical step."""
        x = self.corners()
        hair = 1e-9 * (x[-1] - x[0])
        x = x[np.append(True, np.diff(x) > 4 * hair)]
        before, after = self.levels(x - hair), self.levels(x + hair)
        before[:, 0], after[:, -1] = after[:, 0], before[:, -1]
        keep = np.column_stack([np.ones(len(x), bool), np.abs(after - before).max(axis=0) > 1e4 * hair]).ravel()
        return np.repeat(x, 2)[keep], np.stack([before, after], axis=-1).reshape(len(before), -1)[:, keep]

    def geometry(self) -> list[BaseGeometry]:
        """The surface of each layer."""
        x, levels = self.faces()
        return [area(np.vstack([xy(x, levels[i]), xy(x, levels[i + 1])[::-1]])) for i in range(len(self.tops))]


def strip(geometry: BaseGeometry, left: float, right: float) -> BaseGeometry:
    """The part of a surface between two verticals."""
    if geometry.is_empty or right <= left:
        return shapely.MultiPolygon()
    _, bottom, _, top = geometry.bounds
    return surfaces(geometry.intersection(shapely.box(left, bottom - 1, right, top + 1)))


def as_layer(outline: Array) -> Layers | None:
    """An anticlockwise outline as one layer, or None if some vertical crosses it more than twice."""
    points = np.roll(outline, -int(np.argmin(outline[:, 0])), axis=0)
    turn = int(np.argmax(points[:, 0]))
    chains = points[: turn + 1], np.vstack([points[turn:], points[:1]])[::-1]
    if any(np.diff(chain[:, 0]).min() < -1e-9 * np.ptp(outline[:, 0]) for chain in chains):
        return None
    floor, top = (xy(np.maximum.accumulate(chain[:, 0]), chain[:, 1]) for chain in chains)
    return Layers(floor, [top])
