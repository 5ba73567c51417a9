"""A wall or pier of level courses, and the thrust line that follows from the arches which lean on it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.assessment.situation import AXLES, SUPPORTS, part_of_the_dead_load
from graphostatik.geometry import curves
from graphostatik.geometry.joint_row import JointRow
from graphostatik.geometry.layers import Layers
from graphostatik.geometry.plane import Array, Indices, finite, floats, norm, surfaces, xy
from graphostatik.masonry.joints import JointForces
from graphostatik.masonry.structure import Material, Member, Part, wrench
from graphostatik.parts.fill.on_walls import Pushes
from graphostatik.parts.load.table import Load
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.ring.side import Side
from graphostatik.parts.ring.vault import Vault, footprint
from graphostatik.parts.wall.level_cuts import areas_above, edges_at
from graphostatik.parts.wall.table import WallTable
from graphostatik.statics.forces import Force

COURSES = 48
GREATEST_REACTION = 100.0  # on walls or piers, no reaction is sought beyond this many times its ring's load


def face(vault: Vault, side: Side, base: float, top: float) -> Array:
    """The face of the support under one of a ring's springings, from `base` up to `top`."""
    ring, arch = vault.ring, vault.model.arch
    inner, outer, wall = ring.inner[side.joint], ring.outer[side.joint], vault.layers.extent[side.joint]
    below = np.zeros((0, 2))
    if arch.haunch_angle:
        quadrant = curves.semicircular(arch.span).points[:: -6 * side.sign][: curves.CHORDS // 12]
        below = quadrant[quadrant[:, 1] < inner[1] - 1e-9]
    foot = below[0, 0] if len(below) else inner[0]
    return np.vstack([(foot, base), below, inner, outer, (wall, outer[1]), (wall, max(top, outer[1]))])


class Platform(NamedTuple):
    """The top of a support beside a ring, from `left` to `right` on a `level`, in the ring's own coordinates."""

    left: float
    right: float
    level: float


class TopLoad(NamedTuple):
    """The `force` of fill or of a load on a wall's top. What is dead, or a point load, `keeps_its_place` below."""

    force: Force
    keeps_its_place: bool
    is_concentrated: bool = False


def resting(loading: Loading, platform: Platform) -> tuple[list[TopLoad], list[BaseGeometry]]:
    """The fill and the loads on a platform, and the surface of each layer. What is dead takes the loading's tilt."""
    model, (left, right, top) = loading.vault.model, platform
    if right - left < 1e-9:
        return [], []
    layers, loads = Layers(xy([left, right], top), loading.vault.layers.tops), []
    for fill, (size, *moments) in zip(
        model.fill, layers.moments(floats([right]))[:, 0] if model.fill else (), strict=True
    ):
        if size > 1e-12:
            weight = size * fill.unit_weight * model.arch.width * part_of_the_dead_load(loading.factors, SUPPORTS)
            loads.append(TopLoad(Force(floats(moments) / size, weight * xy(loading.tilt, -1)), keeps_its_place=True))
    for place, load in loading.loads.items():
        if force := standing_on(platform, loading.vault, place, load):
            is_placed = load.case == "dead" or (load.type == "point" and load.case != AXLES)
            loads.append(TopLoad(force, is_placed, load.concentrated))
            if load.case == "dead" and loading.tilt:  # its mass lies on the surface
                at = xy(force.point[0], layers.surface(force.point[0]))
                loads.append(TopLoad(Force(at, xy(-loading.tilt * force.vector[1], 0)), keeps_its_place=True))
    return loads, layers.geometry()


def standing_on(platform: Platform, vault: Vault, place: int, load: Load) -> Force | None:
    """What a platform carries of the load at this place in the model."""
    (start, end), width = footprint(vault.layers, load), vault.model.arch.width
    first, last = max(start, platform.left), min(end, platform.right)
    if first < last:
        whole = 1.0 if load.type == "point" else width * (load.extent[1] - load.extent[0])
        share = (last - first) * (whole / (end - start) if load.spread_angle else width)
        return Force(xy((first + last) / 2, platform.level), share * xy(load.horizontal, -load.value))
    if start == end and first == last and place not in vault.sides:
        return Force(xy(start, platform.level), xy(load.horizontal, -load.value))
    return None


class Seat(NamedTuple):
    """The lowest and highest level of a springing joint. No level course can be cut between them."""

    low: float
    high: float


class Thrust(NamedTuple):
    """The `force` of a ring or a tie on a pier, which the courses at and under a `level` carry."""

    force: Force
    level: float


class EarthLoad(NamedTuple):
    """The earth's load on the face at `x`, from the level `top` down: kN/m towards +x there, and its growth per m."""

    x: float
    top: float
    at_the_top: float
    growth: float

    def above(self, levels: Array) -> Array:
        """The wrench of all that presses above each level."""
        depth = np.maximum(self.top - levels, 0)
        even, growing = self.at_the_top * depth, self.growth * depth**2 / 2
        moment = -even * (self.top - depth / 2) - growing * (self.top - 2 * depth / 3)
        return np.column_stack([even + growing, np.zeros_like(depth), moment])


@dataclass(frozen=True, eq=False)
class CoursedWall:
    """A wall in level courses. `parts` are surfaces with their weights in kN/m² of elevation; `carried` rests on top.

    Each ring on it has one of the `seats` and one of the `platforms`. `ties` are the levels at which ties pull.
    `unit_weights` are those of the parts as the model gives them, in kN/m³. `loads` are the rings' fill and loads among
    what is carried, and `pushes` those of the fill beside it. The share `tilt` of its weight also acts towards +x.
    `top_is_loaded` if, in any situation, fill leans on it or it carries a concentrated load.
    """

    parts: Sequence[tuple[BaseGeometry, float]]
    carried: Sequence[Force]
    fills: Sequence[tuple[int, BaseGeometry]]
    seats: Sequence[Seat]
    platforms: Sequence[Platform]
    top: Platform
    table: WallTable
    material: Material
    width: float
    unit_weights: Sequence[float]
    ties: Sequence[float] = ()
    earth: EarthLoad | None = None
    loads: Sequence[TopLoad] = ()
    pushes: Sequence[Pushes] = ()
    tilt: float = 0.0
    top_is_loaded: bool = False

    @property
    def friction_angle(self) -> float:
        return self.table.friction_angle

    @cached_property
    def geometry(self) -> BaseGeometry:
        return (
            self.parts[0][0] if len(self.parts) == 1 else surfaces(shapely.union_all([part for part, _ in self.parts]))
        )

    @property
    def base(self) -> float:
        return min(self.geometry.bounds[1], *(low for low, _ in self.seats))

    @property
    def ledges(self) -> Array:
        """The levels at which its outline runs level."""
        heights = shapely.get_coordinates(self.geometry)[:, 1]
        return floats(heights[1:][np.abs(np.diff(heights)) < 1e-7 * np.ptp(heights)])

    @cached_property
    def levels(self) -> Array:
        """The levels of the examined courses, from the top down: evenly spaced, and beside each ledge and tie."""
        hair, first = 1e-7 * (self.geometry.bounds[3] - self.base), max(low for low, _ in self.seats)
        ledges = np.append(self.ledges, [level for level in self.ties if level < first])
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
        """The left and right x of each course, in m."""
        return self.edges_at(self.levels)

    def edges_at(self, levels: Array) -> Array:
        return edges_at(self.geometry, tuple(levels.tolist()))

    @cached_property
    def dead_weight(self) -> Array:
        """The wrench of all that is above each course, with the earth and the fill that press on it."""
        return self.above(self.levels)

    def above(self, levels: Array) -> Array:
        total = np.zeros((len(levels), 3)) + sum(wrench(force.point, force.vector) for force in self.carried)
        for part, weight in self.parts:
            size, x, y = areas_above(part, tuple(levels.tolist()))
            total += (weight * size)[:, None] * np.column_stack([self.tilt + 0 * x, 0 * x - 1, -x - self.tilt * y])
        for pushes in self.pushes:
            total += pushes.above(levels)
        return total + self.earth.above(levels) if self.earth else total

    @property
    def earth_thrusts(self) -> list[Force]:
        """The resultant of the earth pressure on it, if there is any."""
        if not self.earth:
            return []
        push, _, moment = self.earth.above(floats([self.base]))[0]
        return [Force(xy(self.earth.x, -moment / push), xy(push, 0))] if push else []

    @property
    def fill_thrusts(self) -> list[Force]:
        """The resultant of each fill that presses on it."""
        return [pushes.resultant((self.top.left + self.top.right) / 2) for pushes in self.pushes]

    @cached_property
    def total_weight(self) -> Force:
        """The resultant weight of the masonry and all that rests on it."""
        return self.lamella(-math.inf, math.inf)

    def lamella(self, left: float, right: float) -> Force:
        """The resultant of the masonry between two verticals and of all that rests on it."""
        west, _, east, top = self.geometry.bounds
        start, end = np.clip([left, right], west - 1, east + 1)
        box = shapely.box(start, self.base - 1, end, top + 1)
        pieces = [(part.intersection(box), weight) for part, weight in self.parts]
        down = xy(self.tilt, -1)
        forces = [Force(shapely.get_coordinates(p.centroid)[0], w * p.area * down) for p, w in pieces if p.area]
        forces += [force for force in (*self.carried, *self.fill_thrusts) if left <= force.point[0] < right]
        return Force.of(forces, xy(start, self.base))

    @cached_property
    def all_courses(self) -> Member:
        return self.courses(Part("pier", support=True), np.arange(len(self.levels)))

    def courses(self, part: Part, rows: Indices, carried: float = 0.0) -> Member:
        """Some of its courses as a member, each a joint from left to right whose `s` is its level."""
        levels, loads = self.levels[rows], self.dead_weight[rows]
        joints = JointRow(levels, xy(self.edges[rows, 0], levels), xy(self.edges[rows, 1], levels))
        above = float(norm(loads[0, :2]))
        return Member(part, joints, np.arange(len(rows)), self.material, loads - loads[0], carried=carried + above)


@dataclass(frozen=True, eq=False)
class PierLine(JointForces):
    """The thrust line in a pier. Q and e are positive towards +x."""

    pier: CoursedWall
    thrusts: Sequence[Thrust]

    @property
    def member(self) -> Member:
        return self.pier.all_courses

    @cached_property
    def wrenches(self) -> Array:
        total = self.pier.dead_weight.copy()
        for force, level in self.thrusts:
            total[self.pier.levels <= level] += wrench(force.point, force.vector)
        return total

    @property
    def geometry(self) -> shapely.LineString:
        points = self.points[np.isfinite(self.share)]
        return shapely.LineString(points if len(points) > 1 else None)

    @staticmethod
    def greatest(values: Array) -> int:
        """The course of the greatest value, where NaN counts as greater than any."""
        return int(np.argmax(np.nan_to_num(values, nan=np.inf)))

    @property
    def max_eccentricity(self) -> float | None:
        return finite(self.band / 2)

    @property
    def sliding(self) -> float | None:
        """The factor against sliding on the base; None if nothing pushes."""
        normal, shear, _ = self.forces[:, -1]
        grip = np.tan(np.radians(self.pier.friction_angle))
        return float(normal * grip / abs(shear)) if abs(shear) > 1e-9 * abs(normal) else None

    @property
    def overturning(self) -> float | None:
        """The factor against overturning about the weaker toe. Each force's level and upright parts count apart."""
        forces, factors = (
            (self.pier.total_weight, *self.pier.earth_thrusts, *(thrust.force for thrust in self.thrusts)),
            [],
        )
        for side, x in zip(Side, self.pier.edges[-1], strict=True):
            arms = floats([force.point for force in forces]) - (x, self.pier.base)
            push, lift = floats([force.vector for force in forces]).T
            outwards = side.sign * np.concatenate([arms[:, 1] * push, -arms[:, 0] * lift])
            holding, turning = -outwards[outwards < 0].sum(), outwards[outwards > 0].sum()
            if turning > 1e-9 * holding:
                factors.append(float(holding / turning))
        return min(factors, default=None)
