"""The ring of an arch, as a dense row of joints."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.geometry.curves import Curve
from graphostatik.geometry.joint_row import JointRow
from graphostatik.geometry.plane import (
    Array,
    Indices,
    area,
    cross,
    distinct,
    dot,
    floats,
    norm,
    running,
    turned,
    unit,
    xy,
)

SAME = 1e-9  # two shares of the intrados this close are one place
FAN = 40  # joints on each side of the mitre at a kink

# The zones of a joint, narrowest first, each with the central share of the joint that it takes.
ZONES = {"middle-third": 1 / 3, "middle-half": 1 / 2, "second-kern": 2 / 3, "ring": 1.0}


@dataclass(frozen=True, eq=False)
class Ring(JointRow):
    """Joints from left to right, each from `inner` on the intrados to `outer` on the extrados, in metres.

    `s` is each joint's share of the intrados. Joints share an `s` on the two sides of a step in thickness or
    of a point load, and in the fan at a pointed crown. `crown` is the `s` of the crown.
    """

    crown: float = 0.5

    @cached_property
    def back(self) -> Array:
        """The extrados as rain would find it: x never falls, and what an overhang shelters has no width."""
        x, top = self.outer[:, 0], int(np.argmax(self.outer[:, 1]))
        left = np.minimum.accumulate(x[top::-1])[::-1]
        return xy(np.concatenate([left[:-1], np.maximum.accumulate(x[top:])]), self.outer[:, 1])

    @cached_property
    def moments(self) -> Array:
        """The area of the ring up to each joint, and that area times its centroid's x and y."""
        total = np.zeros((len(self.s) - 1, 3))
        a = self.inner[:-1]
        for b, c in ((self.inner[1:], self.outer[1:]), (self.outer[1:], self.outer[:-1])):
            total += (cross(b - a, c - a) / 2)[:, None] * np.column_stack([np.ones(len(a)), (a + b + c) / 3])
        return running(total)

    @property
    def intrados(self) -> shapely.LineString:
        return shapely.LineString(self.inner)

    @property
    def extrados(self) -> shapely.LineString:
        return shapely.LineString(self.outer)

    @cached_property
    def geometry(self) -> BaseGeometry:
        return area(self.outline)

    def band(self, zone: str = "middle-third") -> BaseGeometry:
        """The surface of a zone: "middle-third", "middle-half", "second-kern" or "ring"."""
        return area(np.vstack([self.at(-ZONES[zone] / 2), self.at(ZONES[zone] / 2)[::-1]]))

    def between(self, first: int, last: int) -> BaseGeometry:
        """The ring between two joints."""
        return area(np.vstack([self.inner[first : last + 1], self.outer[first : last + 1][::-1]]))

    def index(self, s: float) -> int:
        """The joint nearest to `s`: at a step the thinner one, in a fan the middle one."""
        distance = np.abs(self.s - s)
        near = np.flatnonzero(np.abs(self.s - self.s[np.argmin(distance)]) < SAME)
        return int(near[len(near) // 2] if len(near) % 2 else near[np.argmin(self.depth[near].round(9))])

    def resampled(self, positions: Array) -> "Ring":
        """The same ring with its joints at these positions, which count the present joints and may lie between."""
        s, inner, outer = (between_rows(rows, positions) for rows in (self.s, self.inner, self.outer))
        return Ring(s, inner, outer, self.crown)


def between_rows(rows: Array, positions: Array) -> Array:
    """Rows at fractional positions."""
    low = np.minimum(positions.astype(int), len(rows) - 2)
    share = (positions - low).reshape(-1, *[1] * (rows.ndim - 1))
    return floats(rows[low] * (1 - share) + rows[low + 1] * share)


def ring_on(curve: Curve, profile: Sequence[tuple[float, float]], marks: Sequence[float] = ()) -> Ring:
    """The ring on an intrados, with joints normal to it, and one at each `s` of `marks`.

    `profile` gives the thickness as (s, t) from the left springing (0) to the crown (0.5), linear in between;
    an `s` given twice is a step. The right half mirrors it.
    """
    kinks = np.flatnonzero(np.diff(curve.s) < SAME**1.5)
    crown = float(curve.s[kinks[0]]) if len(kinks) else 0.5
    places, depths = floats(profile).T
    places = np.concatenate([2 * places * crown, 1 - 2 * places[::-1] * (1 - crown)])
    depths = np.concatenate([depths, depths[::-1]])
    steps = places[:-1][(np.diff(places) < SAME) & (np.diff(depths) != 0)]

    positions = _positions_with(curve, [*places, *marks])
    doubled = _closest(between_rows(curve.s, positions), steps)
    positions = np.insert(positions, doubled, positions[doubled])

    s, inner = between_rows(curve.s, positions), between_rows(curve.points, positions)
    depth = np.interp(s, places, depths)
    for step in steps:
        sides = np.flatnonzero(np.abs(s - step) < SAME)
        depth[sides] = depths[np.abs(places - step) < SAME]
    outer = inner + depth[:, None] * turned(unit(between_rows(curve.tangents, positions)))
    ring = Ring(s, inner, outer, crown)
    return _mitred(ring, int(np.searchsorted(positions, kinks[0]))) if len(kinks) else ring


def ring_as_traced(curve: Curve, factor: float, marks: Sequence[float]) -> Ring:
    """The ring with the curve's own joints, `factor` times as deep, and one more at each `s` of `marks`."""
    assert curve.outer is not None
    fan = np.flatnonzero(np.diff(curve.s) == 0)
    crown = float(curve.s[fan[FAN]]) if len(fan) >= 2 * FAN and curve.joints is None else 0.5
    ring = Ring(curve.s, curve.points, curve.points + factor * (curve.outer - curve.points), crown)
    return ring.resampled(_positions_with(curve, [*marks, crown]))


def _positions_with(curve: Curve, marks: Sequence[float]) -> Array:
    """The indices of a curve's points in order, with a fractional one for each `s` of `marks` that has no point."""
    wanted, positions = distinct(floats(marks).round(12)), np.arange(len(curve.s), dtype=float)
    new = wanted[np.abs(curve.s[_closest(curve.s, wanted)] - wanted) >= SAME]
    return np.sort(np.concatenate([positions, np.interp(new, curve.s, positions)]))


def _closest(ascending: Array, values: Array) -> Indices:
    return np.rint(np.interp(values, ascending, np.arange(len(ascending)))).astype(np.intp)


def _mitred(ring: Ring, left: int) -> Ring:
    """Fill the wedge at a kink with a fan of joints, out to where the two extrados arcs meet."""
    depth, normals = ring.depth[left], ring.outward[[left, left + 1]]
    opening = np.arccos(np.clip(dot(normals[0], normals[1]), -1, 1))
    angles = np.linspace(0, opening, 2 * FAN + 1)[1:-1]
    directions = np.outer(np.cos(angles), normals[0]) - np.outer(np.sin(angles), turned(normals[0]))
    radius = np.mean(
        [
            norm(ring.inner[i + 1] - ring.inner[i]) / max(abs(cross(ring.outward[i], ring.outward[i + 1])), 1e-9)
            for i in (left - 1, left + 1)
        ]
    )
    along = radius * np.cos(np.minimum(angles, opening - angles))
    lengths = np.sqrt(along**2 + 2 * radius * depth + depth**2) - along
    return Ring(
        np.insert(ring.s, left + 1, np.full(len(angles), ring.s[left])),
        np.insert(ring.inner, left + 1, np.tile(ring.inner[left], (len(angles), 1)), axis=0),
        np.insert(ring.outer, left + 1, ring.inner[left] + lengths[:, None] * directions, axis=0),
        ring.crown,
    )
