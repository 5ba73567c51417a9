"""The resultant of any forces in a plane, and its parts along given lines."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import Literal

import numpy as np

from graphostatik.errors import DegenerateError
from graphostatik.geometry.plane import Array, cross, floats, meet, norm, turned, unit, xy
from graphostatik.statics.forces import Force, ForcePolygon
from graphostatik.statics.funicular import Funicular

NOTHING = 1e-9  # as a share of the forces, or of their moments
NO_ARM, FAR_AWAY = 1e-7, 1e3  # lengths, as shares of the form diagram's size
PARALLEL = 1e-6  # the sine under which a line meets the resultant at infinity


@dataclass(frozen=True, eq=False)
class Sum:
    """The sum of forces by a `funicular`, whose outer strings meet on the resultant, run parallel, or coincide."""

    funicular: Funicular
    reach: float

    @property
    def status(self) -> Literal["force", "couple", "equilibrium"]:
        corners = self.funicular.polygon.corners
        if not closes(self.funicular.polygon):
            return "force"
        return "couple" if abs(self._couple) > NOTHING * self.reach * norm(corners).max() else "equilibrium"

    @property
    def force(self) -> Force | None:
        return self.funicular.resultant() if self.status == "force" else None

    @property
    def vector(self) -> Array:
        return self.force.vector if self.force else xy(0, 0)

    @property
    def moment(self) -> float:
        """The moment of all forces about the origin, in kNm, positive anticlockwise."""
        if self.force:
            return self.force.moment
        return self._couple if self.status == "couple" else 0.0

    @property
    def _couple(self) -> float:
        return float(cross(self.funicular.vertices[-1] - self.funicular.vertices[0], self.funicular.rays[0]))


def closes(polygon: ForcePolygon) -> bool:
    return bool(norm(polygon.corners[-1]) <= NOTHING * norm(polygon.corners).max())


def clearest(forces: Sequence[Force], reach: float, pole: Array | None = None) -> tuple[Array, Array]:
    """The pole, unless one is given, and the start of the funicular that stays nearest and has the clearest corners.

    `reach` is the size of the form diagram.
    """
    polygon = ForcePolygon(forces)
    points, ways = floats([force.point for force in forces]), floats([force.direction for force in forces])
    middle, size = (polygon.corners.min(0) + polygon.corners.max(0)) / 2, np.ptp(polygon.corners, axis=0).max()
    angles = np.arange(24) * np.pi / 12 + 0.05
    poles = [middle + size * far * xy(np.cos(a), np.sin(a)) for far in (0.7, 0.45, 1.0) for a in angles]
    trials = floats([[*p, start] for p, start in product(poles if pole is None else [pole], (0.3, 0.15, 0.5, 0.75))])

    rays = polygon.corners[:, None] - trials[:, :2]
    sines = np.abs([cross(unit(rays[:-1]), ways[:, None]), cross(unit(rays[1:]), ways[:, None])]).min(axis=(0, 1))
    vertices = [points[0] + reach * trials[:, 2:] * ways[0]]
    with np.errstate(all="ignore"):
        for point, way, ray in zip(points[1:], ways[1:], rays[1:], strict=False):
            vertices.append(vertices[-1] + ray * (cross(point - vertices[-1], way) / cross(ray, way))[:, None])
        crowded = np.exp(-8 * norm(np.diff(vertices, axis=0)) / reach).mean(axis=0) if len(forces) > 1 else 0
        crowded += np.exp(-8 * norm(floats(vertices)[:, :, None] - points[:20]) / reach).max(axis=(0, 2))
        if not closes(polygon):
            sines = np.minimum(sines, np.abs(cross(unit(rays[0]), unit(rays[-1]))))
            along = cross(vertices[-1] - vertices[0], rays[-1]) / cross(rays[0], rays[-1])
            vertices.append(vertices[0] + rays[0] * along[:, None])
            crowded += np.exp(-8 * norm(floats(vertices[:-1]) - vertices[-1]) / reach).max(axis=0) * (len(forces) > 1)
        everything = np.concatenate([vertices, np.broadcast_to(points[:, None], (len(points), len(trials), 2))])
        cost = norm(np.ptp(everything, axis=0)) / reach + 0.3 / sines + 1.5 * crowded + 1.5 * _crowding(rays)
    best = trials[np.argmin(np.nan_to_num(cost, nan=np.inf).round(9))]
    return best[:2], points[0] + reach * best[2] * ways[0]


def _crowding(rays: Array) -> Array:
    """For each trial pole, from 0 to 1: how many of its rays lie too near another to be told apart."""
    angles = np.sort(np.arctan2(rays[..., 1], rays[..., 0]), axis=0)
    return floats(np.exp(-np.diff(angles, axis=0) / np.radians(8)).mean(axis=0))


@dataclass(frozen=True, eq=False)
class Resolution:
    """A force resolved into `parts` on the given lines, with their `sizes` along each line's direction.

    In the force diagram they follow each other in this `order`. Culmann's line joins the two points of `culmann`: where
    the first of the order meets the resultant, and where the other two meet.
    """

    parts: tuple[Force, ...]
    sizes: tuple[float, ...]
    order: tuple[int, ...]
    culmann: Array | None = None


def _triangle(vector: Array, first: Array, second: Array) -> tuple[Array, Array]:
    apex = meet(xy(0, 0), first, vector, second)
    return apex, vector - apex


def in_two(force: Force, point: Array, ways: Array) -> Resolution:
    """Resolve a force in two directions by the triangle of forces. Both parts act at a `point` of its line."""
    vectors = _triangle(force.vector, *ways)
    sizes = tuple(float(vector @ way) for vector, way in zip(vectors, ways, strict=True))
    return Resolution(tuple(Force(point, vector) for vector in vectors), sizes, (0, 1))


def in_three(total: Sum, points: Array, ways: Array) -> Resolution:
    """Resolve along three lines by Culmann's line. Raises DegenerateError if they are parallel or share a point."""
    found: list[tuple[float, Resolution]] = []
    force, centre = total.force, points.mean(axis=0)
    for order in ((0, 1, 2), (1, 2, 0), (2, 0, 1)):
        i, j, k = order
        try:
            far = meet(points[j], ways[j], points[k], ways[k])
            arm = cross(points[i] - far, ways[i])
            if abs(arm) < NO_ARM * total.reach:
                continue
            if force and abs(cross(force.direction, ways[i])) > PARALLEL:
                near = meet(force.point, force.direction, points[i], ways[i])
                first, rest = _triangle(force.vector, ways[i], far - near)
                extent = max(norm(near - centre), norm(far - centre))
            else:  # they meet at infinity, so Culmann's line is a parallel and the lever rule gives the sizes
                first = ways[i] * (total.moment - cross(far, total.vector)) / arm
                near, rest, extent = far + total.reach * ways[i] / 2, total.vector - first, FAR_AWAY * total.reach
        except DegenerateError:
            continue
        vectors = dict(zip(order, (first, *_triangle(rest, ways[j], ways[k])), strict=True))
        parts = tuple(Force(points[n], vectors[n]) for n in range(3))
        sizes = tuple(float(vectors[n] @ ways[n]) for n in range(3))
        found.append((float(extent), Resolution(parts, sizes, order, floats([near, far]))))
    if not found:
        raise DegenerateError("three lines that are parallel, or share a point, cannot carry every force")
    return min(found, key=lambda option: round(option[0] / total.reach, 6))[1]


def foot(point: Array, force: Force) -> Array:
    """The point of a line of action that is nearest to another."""
    return meet(point, turned(force.direction), force.point, force.direction)
