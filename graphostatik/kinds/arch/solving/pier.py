"""A wall or pier of level courses, and the thrust line that follows from the arches which lean on it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.geometry import curves
from graphostatik.geometry.layers import Layers
from graphostatik.geometry.plane import Array, finite, floats, surfaces, xy
from graphostatik.kinds.arch.solving.loading import Loading
from graphostatik.kinds.arch.solving.vault import Vault, footprint
from graphostatik.masonry.joints import Joint, edge_stress, zone_of
from graphostatik.statics.forces import Force

COURSES = 48


def face(vault: Vault, end: int, base: float, top: float) -> Array:
    """The side of a support towards a ring's left (`end` = 0) or right (-1) springing, from `base` up to `top`."""
    ring, arch = vault.ring, vault.model.arch
    inner, outer, wall = ring.inner[end], ring.outer[end], vault.layers.extent[end]
    below = np.zeros((0, 2))
    if arch.haunch_angle:
        quadrant = curves.semicircular(arch.span).points[:: -6 if end else 6][: curves.CHORDS // 12]
        below = quadrant[quadrant[:, 1] < inner[1] - 1e-9]
    foot = below[0, 0] if len(below) else inner[0]
    return np.vstack([(foot, base), below, inner, outer, (wall, outer[1]), (wall, max(top, outer[1]))])


def resting(loading: Loading, left: float, right: float, top: float) -> tuple[list[Force], list[BaseGeometry]]:
    """The fill and loads between two verticals beside the ring, on a level `top`; and the surface of each layer."""
    model = loading.vault.model
    if right - left < 1e-9:
        return [], []
    layers, forces = Layers(xy([left, right], top), loading.vault.layers.tops), []
    for fill, (size, *moments) in zip(
        model.fill, layers.moments(floats([right]))[:, 0] if model.fill else (), strict=True
    ):
        if size > 1e-12:
            weight = size * fill.unit_weight * model.arch.width * loading.factors.get("dead", 0)
            forces.append(Force(floats(moments) / size, xy(0, -weight)))
    for i, load in loading.loads.items():
        start, end = footprint(loading.vault.layers, load)
        a, b = max(start, left), min(end, right)
        whole = 1.0 if load.type == "point" else model.arch.width * (load.extent[1] - load.extent[0])
        if a < b:
            share = (b - a) * (whole / (end - start) if load.spread_angle else model.arch.width)
            forces.append(Force(xy((a + b) / 2, top), share * xy(load.horizontal, -load.value)))
        elif start == end and a == b and i not in loading.vault.sides:
            forces.append(Force(xy(start, top), xy(load.horizontal, -load.value)))
    return forces, layers.geometry()


@dataclass(frozen=True, eq=False)
class Pier:
    """`parts` are surfaces with their weights in kN/m² of elevation; `carried` rests on top.

    `seats` holds the lowest and highest level of each springing joint. No level course can be cut between them.
    """

    parts: Sequence[tuple[BaseGeometry, float]]
    carried: Sequence[Force]
    fills: Sequence[tuple[int, BaseGeometry]]
    seats: Sequence[tuple[float, float]]
    width: float
    friction_angle: float

    @cached_property
    def geometry(self) -> BaseGeometry:
        return (
            self.parts[0][0] if len(self.parts) == 1 else surfaces(shapely.union_all([part for part, _ in self.parts]))
        )

    @property
    def base(self) -> float:
        return min(self.geometry.bounds[1], *(low for low, _ in self.seats))

    @cached_property
    def levels(self) -> Array:
        """Of the courses that are examined, from the top down: evenly spaced, and on both sides of every ledge."""
        hair, first = 1e-7 * (self.geometry.bounds[3] - self.base), max(low for low, _ in self.seats)
        outline = shapely.get_coordinates(self.geometry)
        ledges = outline[1:, 1][np.abs(np.diff(outline[:, 1])) < hair]
        levels = np.concatenate(
            [
                np.linspace(first - hair, self.base, COURSES + 1),
                ledges + hair,
                ledges - hair,
                floats(self.seats)[:, 0] - hair,
            ]
        )
        keep = levels < first
        for low, high in self.seats:
            keep &= (levels < low) | (levels > high)
        return np.unique(np.append(np.maximum(levels[keep], self.base), self.base))[::-1]

    @cached_property
    def edges(self) -> Array:
        """Left and right x of each course."""
        left, bottom, right, top = self.geometry.bounds
        y = np.maximum(self.levels, bottom + 1e-9 * (top - bottom))
        cuts = shapely.linestrings(np.stack([xy(left - 1, y), xy(right + 1, y)], axis=1))
        return floats(shapely.bounds(shapely.intersection(self.geometry, cuts))[:, [0, 2]])

    @cached_property
    def dead_weight(self) -> Array:
        """Of all that is above each course: its force towards +x, its weight, and its moment about the origin."""
        left, _, right, top = self.geometry.bounds
        total = np.zeros((len(self.levels), 3)) + sum(
            floats([f.vector[0], -f.vector[1], f.moment]) for f in self.carried
        )
        for part, weight in self.parts:
            above = shapely.intersection(part, [shapely.box(left - 1, y, right + 1, top + 1) for y in self.levels])
            size, x = shapely.area(above), np.nan_to_num(shapely.bounds(shapely.centroid(above))[:, 0])
            total[:, 1:] += weight * xy(size, -size * x)
        return total

    def lamella(self, left: float, right: float) -> Force:
        """The resultant of the masonry between two verticals and of all that rests on it."""
        box = shapely.box(left, self.base - 1, right, self.geometry.bounds[3] + 1)
        pieces = [(part.intersection(box), weight) for part, weight in self.parts]
        forces = [Force(shapely.get_coordinates(p.centroid)[0], xy(0, -w * p.area)) for p, w in pieces if p.area]
        return Force.of(
            [*forces, *(force for force in self.carried if left <= force.point[0] < right)], xy(left, self.base)
        )

    def resolved(self, force: Array, below: float = np.inf) -> Array:
        """N, Q and M in each course of (force to +x, weight, moment about the origin) on those under a level."""
        push, weight, moment = np.broadcast_to(force, (len(self.levels), 3)).T
        return floats([weight, push, -moment - weight * self.edges.mean(axis=1) - push * self.levels]) * (
            self.levels <= below
        )


@dataclass(frozen=True, eq=False)
class PierLine:
    """The thrust line in a pier under `thrusts`, each with the level below which the courses carry it.

    Q and e are positive towards +x.
    """

    pier: Pier
    thrusts: Sequence[tuple[Force, float]]

    @cached_property
    def forces(self) -> Array:
        """The rows N, Q and M."""
        applied = (
            self.pier.resolved(floats([f.vector[0], -f.vector[1], f.moment]), level) for f, level in self.thrusts
        )
        return floats(self.pier.resolved(self.pier.dead_weight) + sum(applied))

    @cached_property
    def depth(self) -> Array:
        return floats(np.diff(self.pier.edges)[:, 0])

    @cached_property
    def share(self) -> Array:
        """e/d; NaN in a course that is lifted."""
        return floats(self.forces[2] / np.where(self.forces[0] > 0, self.forces[0], np.nan) / self.depth)

    @cached_property
    def points(self) -> Array:
        return xy(self.pier.edges.mean(axis=1) + self.share * self.depth, self.pier.levels)

    @property
    def geometry(self) -> shapely.LineString:
        points = self.points[np.isfinite(self.share)]
        return shapely.LineString(points if len(points) > 1 else None)

    @property
    def max_eccentricity(self) -> float | None:
        return finite(np.abs(self.share).max())

    @cached_property
    def angles(self) -> Array:
        return floats(np.degrees(np.arctan2(np.abs(self.forces[1]), self.forces[0])))

    @property
    def sliding(self) -> float | None:
        """The factor against sliding on the base; None if nothing pushes."""
        normal, shear, _ = self.forces[:, -1]
        grip = np.tan(np.radians(self.pier.friction_angle))
        return float(normal * grip / abs(shear)) if abs(shear) > 1e-9 * abs(normal) else None

    @property
    def overturning(self) -> float | None:
        """About the weaker toe: the moments that hold over those that turn. Each force's two parts count apart."""
        whole, factors = self.pier.lamella(-1e9, 1e9), []
        for side, x in zip((1, -1), self.pier.edges[-1], strict=True):
            forces = (whole, *(force for force, _ in self.thrusts))
            parts = side * floats([(f.point - xy(x, self.pier.base))[::-1] * f.vector * (-1, 1) for f in forces])
            holding, turning = -parts[parts < 0].sum(), parts[parts > 0].sum()
            factors += [float(holding / turning)] if turning > 1e-9 * holding else []
        return min(factors, default=None)

    def course(self, i: int) -> Joint:
        """A course as a joint from its left end (`intrados`) to its right; `s` is its level."""
        (normal, shear, moment), level = self.forces[:, i].tolist(), float(self.pier.levels[i])
        (left, right), share = self.pier.edges[i].tolist(), finite(self.share[i])
        stress = edge_stress(self.forces[0], self.share * self.depth, self.depth, self.pier.width)[i]
        point = None if share is None else (float(self.points[i, 0]), level)
        gap = (right - left) * (1.0 if share is None else min(max(3 * abs(share) - 0.5, 0), 1))
        e = None if share is None else share * (right - left)
        ends = (left, level), (right, level)
        return Joint(
            level,
            *ends,
            right - left,
            point,
            normal,
            shear,
            moment,
            e,
            share,
            zone_of(share),
            finite(stress),
            gap,
            float(self.angles[i]),
        )
