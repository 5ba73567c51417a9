"""A quarter of a bay: half of each web, and the groin between them. Each has an x of its own, from the crown."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from shapely.geometry.base import BaseGeometry

from graphostatik.errors import ModelError
from graphostatik.geometry.joint_row import JointRow
from graphostatik.geometry.layers import Layers, height, strip
from graphostatik.geometry.plane import Array, Indices, distinct, dot, floats, norm, unit, xy
from graphostatik.geometry.ring import SAME, Ring
from graphostatik.kinds.cross_vault.model import CrossVaultModel, Pocket, Vault
from graphostatik.masonry.structure import moved
from graphostatik.parts.slices.profile import halves, spaced, summed

JOINTS = 48  # of the longest slice; the groin has twice as many


class SliceJoints(NamedTuple):
    """The `joints` of a plane arch. Each carries the load up to the `x` of its middle.

    Those that are `solid` are upright cuts through ring and pocket together.
    """

    joints: JointRow
    x: Array
    solid: np.ndarray


class GroinStretch(NamedTuple):
    """The joints from `first` on, which each take one of the `shares` of a load, at `offsets` from their `centre`."""

    first: int
    shares: Array
    offsets: Array
    centre: Array

    def spread(self, wrench: Array) -> Array:
        """The parts of a wrench that the joints take. They add up to it."""
        return floats(self.shares[:, None] * moved(np.tile(wrench, (len(self.shares), 1)), self.offsets))


@dataclass(frozen=True, eq=False)
class Arc:
    """A web or the groin in true shape, which the bay ends at x = `reach`. `rows` are the joints to examine."""

    ring: Ring
    reach: float
    rows: Indices
    solid_top: float

    def intrados(self, x: Array | float) -> Array:
        return height(self.ring.inner, x)

    def extrados(self, x: Array | float) -> Array:
        return height(self.ring.back, x)

    def upright(self, x: Array) -> tuple[Array, Array]:
        """The ends of the upright cuts through all that is solid."""
        return xy(x, self.intrados(x)), xy(x, np.maximum(self.extrados(x), self.solid_top))

    def sections(self, end: float, more: Array | None = None) -> SliceJoints:
        """The joints from the crown to that whose middle lies at x = `end`, with one more at each of `more`."""
        x = np.maximum.accumulate(self.ring.centre[:, 0])
        marks = np.interp([*([] if more is None else more), end], x, np.arange(len(x)))
        few = marks[-1] * floats([1 / 3, 2 / 3])
        ring = self.ring.resampled(np.sort(np.concatenate([distinct(self.rows[self.rows < marks[-1]], few), marks])))
        places, solid = ring.centre[:, 0], ring.outer[:, 1] < self.solid_top
        low, high = self.upright(places)
        inner, outer = np.where(solid[:, None], low, ring.inner), np.where(solid[:, None], high, ring.outer)
        return SliceJoints(JointRow(ring.s, inner, outer), places, solid)


@dataclass(frozen=True, eq=False)
class Quarter:
    """A quarter of a bay of this `profile`, with each web in so many `slices`. A survey's halves each have a `side`."""

    model: CrossVaultModel
    table: Vault
    profile: Ring
    slices: int
    side: str = ""

    @property
    def sides(self) -> tuple[float, float]:
        """Half those of the bay."""
        return self.table.bay[0] / 2, self.table.bay[1] / 2

    @property
    def diagonal(self) -> float:
        return math.hypot(*self.sides)

    @property
    def is_square(self) -> bool:
        return self.sides[0] == self.sides[1]

    @property
    def solid_top(self) -> float:
        return max((fill.top for fill in self.model.fill if fill.solid), default=-math.inf)

    @cached_property
    def _smooth(self) -> Ring:
        """The profile without the fan of joints at a pointed crown."""
        last = int(np.flatnonzero(np.abs(self.profile.s - self.profile.s[0]) < SAME)[-1])
        return self.profile.resampled(np.arange(last, len(self.profile.s), dtype=float))

    def _stretched(self, reach: float) -> tuple[Array, Array]:
        """The intrados so stretched that it reaches this far, and the unit vectors of its joints."""
        stretch = xy(reach / self._smooth.inner[-1, 0], 1)
        return self._smooth.inner * stretch, unit(self._smooth.outward / stretch)

    def _arc(self, inner: Array, outer: Array, reach: float, count: int) -> Arc:
        """The arc between two faces, with an upright joint in the crown, which closes a pointed one."""
        first = int(np.argmax(inner[:, 0] >= 0))
        s, inner, outer = self._smooth.s[first:], inner[first:], outer[first:]
        if outer[0, 0] > SAME * reach:
            way = unit(outer[0] - inner[0])
            crown = [xy(0, face[0, 1] + face[0, 0] * way[0] / way[1]) for face in (inner, outer)]
            s, inner, outer = np.append(s[0], s), np.vstack([crown[0], inner]), np.vstack([crown[1], outer])
        ring = Ring(s, inner, outer)
        rows = distinct(spaced(self.table.model_copy(update={"voussoirs": None}), ring, count), [1])
        return Arc(ring, reach, rows, self.solid_top)

    @cached_property
    def webs(self) -> list[Arc]:
        """The web whose slices span along x, and that along y."""
        found = []
        for reach in dict.fromkeys(self.sides):
            inner, ways = self._stretched(reach)
            found.append(self._arc(inner, inner + ways * self._smooth.depth[:, None], reach, JOINTS))
        return [found[0], found[-1]]

    @cached_property
    def groin(self) -> Arc:
        """The groin's arc: as deep as the shallower of the two webs is in its plane, and with its rib."""
        inner, ways = self._stretched(self.diagonal)
        of_the_webs = [dot(self._stretched(side)[1] * (self.diagonal / side, 1), ways) for side in self.sides]
        depth = self._smooth.depth * np.min(of_the_webs, axis=0)
        soffit = inner - ways * (self.model.rib.depth if self.model.rib else 0)
        soffit = xy(np.maximum.accumulate(soffit[:, 0]), np.minimum.accumulate(soffit[:, 1]))  # no loop in a tight bend
        return self._arc(soffit, inner + ways * depth[:, None], self.diagonal, 2 * JOINTS)

    @property
    def arris(self) -> Array:
        """The line where the webs' undersides meet, in the groin's plane."""
        return self._stretched(self.diagonal)[0]

    @cached_property
    def middles(self) -> Array:
        """The middles of the slices, as shares of the way from the crown to the wall."""
        return floats((np.arange(self.slices) + 0.5) / self.slices)

    @cached_property
    def edges(self) -> Array:
        return np.linspace(0, 1, self.slices + 1)

    @cached_property
    def cuts(self) -> list[list[SliceJoints]]:
        """The joints of each slice of each web, from the crown to the groin."""
        found = {
            id(web): [web.sections(share * web.reach) for share in self.middles] for web in dict.fromkeys(self.webs)
        }
        return [found[id(web)] for web in self.webs]

    @cached_property
    def groin_cuts(self) -> SliceJoints:
        """The groin's joints, with one between each two pairs of slices. The last is the bay's upright edge."""
        groin = self.groin
        joints, x, solid = groin.sections(self.diagonal, self.diagonal * self.edges[1:-1])
        low, high = groin.upright(floats([self.diagonal]))
        high[0, 1] = max(self.solid_top, min(float(web.extrados(web.reach)) for web in self.webs))
        row = JointRow(
            np.append(joints.s, joints.s[-1]), np.vstack([joints.inner, low]), np.vstack([joints.outer, high])
        )
        return SliceJoints(row, np.append(x, self.diagonal), np.append(solid, True))

    @property
    def corner_top(self) -> float:
        """The level up to which the vault, with its solid fill, meets its support."""
        return float(self.groin_cuts.joints.outer[-1, 1])

    def corner_reach(self, y: float) -> float:
        """How far along x the corner's masonry reaches into the bay at a level, without its rib."""
        x, levels = self.arris[::-1].T
        return float(self.sides[0] * (1 - np.interp(y, levels, x) / self.diagonal)) if y < self.corner_top else 0.0

    def groin_joints(self, shares: Array) -> Indices:
        """The last of the groin's joints at each of these shares of its length in plan."""
        return np.asarray(np.searchsorted(self.groin_cuts.x, (shares + 1e-9) * self.diagonal) - 1, np.intp)

    @cached_property
    def bearings(self) -> list[GroinStretch]:
        """The stretch of the groin on which each pair of slices bears evenly."""
        x, ends, found = self.groin_cuts.x, [0, *self.groin_joints(self.edges[1:]).tolist()], []
        for first, last in pairwise(ends):
            edges = x[first : last + 1]
            shares, middles = np.diff(edges) / (edges[-1] - edges[0]), (edges[1:] + edges[:-1]) / 2
            points = xy(middles, height(self.groin.ring.centre, middles))
            found.append(GroinStretch(first + 1, shares, points - shares @ points, shares @ points))
        return found

    def dead_load(self, web: Arc, x: Array) -> Array:
        """The weight of the web and its fill, in kN/m² of the plan."""
        level = web.extrados(x)
        total = self.table.unit_weight * (level - web.intrados(x))
        for fill in self.model.fill:
            total, level = total + fill.unit_weight * (fill.top - level).clip(0), np.maximum(level, fill.top)
        return floats(total)

    def weighed(self, web: Arc, x: Array) -> Array:
        """The dead load of a slice 1 m wide from the crown to each x, in kN, and that times its centroid's x."""
        return summed(lambda at: self.dead_load(web, at), x, distinct(web.ring.inner[:, 0], web.ring.back[:, 0]))

    def rib_weight(self, x: Array) -> Array:
        """The rib's weight from the crown to each x, in kN, and that times its centroid's x."""
        if not (rib := self.model.rib):
            return np.zeros((len(x), 2))
        groin, density = self.arris, (rib.unit_weight or self.table.unit_weight) * rib.width
        return density * summed(lambda at: height(groin, at) - self.groin.intrados(at), x, groin[:, 0])

    @property
    def groin_width(self) -> float:
        """The groin's width in m: that of the rib, or without one twice the web's least thickness."""
        return (
            self.model.rib.width if self.model.rib else 2 * float(norm(self._smooth.outer - self._smooth.inner).min())
        )

    def pockets(self, arc: Arc, end: float) -> list[tuple[Pocket, BaseGeometry]]:
        """Each layer of fill with its surface over an arc, from the crown to x = `end`."""
        layers = Layers(arc.ring.back, [floats([(0, fill.top)]) for fill in self.model.fill])
        return [(fill, strip(whole, 0, end)) for fill, whole in zip(self.model.fill, layers.geometry(), strict=True)]

    def thickened(self, factor: float) -> "Quarter":
        return quarters(self.model, self.table.thickened(factor), self.slices)[-1 if self.side == "left" else 0]


def quarters(model: CrossVaultModel, table: Vault, slices: int) -> list[Quarter]:
    profiles = halves(table)
    if any(np.diff(half.inner[:, 0]).min() < -1e-4 * half.size for half in profiles.values()):
        raise ModelError(("vault.file" if table.file else "vault.intrados", "the profile overhangs its springing"))
    return [Quarter(model, table, half, slices, side) for side, half in profiles.items()]


def refuse_empty_layers(quarter: Quarter) -> None:
    beneath = min(float(web.extrados(web.reach)) for web in quarter.webs)
    for number, fill in enumerate(quarter.model.fill, 1):
        if fill.top <= beneath:
            cause = f"lies nowhere above what is beneath it, y = {beneath:.3g} m; give its level, not its depth"
            raise ModelError((f"fill[{number}].top", cause))
        beneath = fill.top
