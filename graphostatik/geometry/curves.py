"""The parametric shapes of an intrados. Each starts at the origin and ends at (span, level), in metres."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graphostatik.geometry.plane import Array, Indices, cross, dot, floats, norm, root, running, turned, unit, xy

# Chords to a curve. On a semicircle they miss 4e-7 of the ring's weight; the number has many divisors.
CHORDS = 2160


@dataclass(frozen=True, eq=False)
class Curve:
    """Points from left to right, with their exact unit tangents. The point of a kink stands twice.

    A ring that was traced has the `outer` end of each joint too, and if it is of single `stones`, their `joints`.
    """

    points: Array
    tangents: Array
    outer: Array | None = None
    joints: Indices | None = None
    stones: int = 0

    @cached_property
    def s(self) -> Array:
        """Each point's share of the length."""
        return shares(self.points)

    def bare(self) -> "Curve":
        """The intrados alone, with no more than the two outer rows of a fan."""
        moves = np.diff(self.s) > 0
        kept = np.append(True, moves)
        if not self.stones:
            kept |= np.append(moves, True)
        return Curve(self.points[kept], self.tangents[kept])

    def sheared(self, level: float) -> "Curve":
        """The rampant form: each ordinate raised by the chord that climbs to `level`."""
        shear = floats([[1, level / self.points[-1, 0]], [0, 1]])
        return Curve(self.points @ shear, unit(self.tangents @ shear))


def shares(points: Array) -> Array:
    """Each point's share of the length of a polyline, from 0 to 1."""
    lengths = running(norm(np.diff(points, axis=0)))
    return floats(lengths / lengths[-1])


def _arc(centre: Array, radius: float, start: float, end: float, chords: int = CHORDS) -> Curve:
    """A clockwise arc between two angles from the vertical, in radians."""
    angles = np.linspace(start, end, chords + 1)
    radial = xy(np.sin(angles), np.cos(angles))
    return Curve(centre + radius * radial, -turned(radial))


def _mirrored(half: Curve, *, kink: bool) -> Curve:
    """A left half, completed by its mirror image."""
    skip = 0 if kink else 1
    right = (half.points * (-1, 1) + (2 * half.points[-1, 0], 0))[::-1]
    tangents = (half.tangents * (1, -1))[::-1]
    return Curve(np.vstack([half.points, right[skip:]]), np.vstack([half.tangents, tangents[skip:]]))


def semicircular(span: float, haunch_angle: float = 90) -> Curve:
    """A semicircle, or the part of it within `haunch_angle` degrees of the crown."""
    return _arc(xy(span / 2, 0), span / 2, -math.radians(haunch_angle), math.radians(haunch_angle))


def segmental(span: float, rise: float, level: float = 0) -> Curve:
    """The circle through both springings and the point `rise` above the middle of their chord."""
    top, end = xy(span / 2, level / 2 + rise), xy(span, level)
    centre = turned(end * dot(top, top) - top * dot(end, end)) / (2 * cross(end, top))
    start = math.atan2(-centre[0], -centre[1])
    sweep = (math.atan2(*(end - centre)) - start) % math.tau
    return _arc(centre, float(norm(centre)), start, start + sweep)


def parabolic(span: float, rise: float) -> Curve:
    share = np.linspace(0, 1, CHORDS + 1)
    return Curve(xy(span * share, 4 * rise * share * (1 - share)), unit(xy(span, 4 * rise * (1 - 2 * share))))


def elliptical(span: float, rise: float) -> Curve:
    circle = _arc(xy(1, 0), 1, -math.pi / 2, math.pi / 2)
    return Curve(circle.points * (span / 2, rise), unit(circle.tangents * (span / 2, rise)))


def pointed(span: float, rise: float) -> Curve:
    """Two arcs with their centres on the springing line; `rise` exceeds half the span."""
    radius = span / 4 + rise**2 / span
    apex = math.atan2(span / 2 - radius, rise)
    return _mirrored(_arc(xy(radius, 0), radius, -math.pi / 2, apex, CHORDS // 2), kink=True)


def basket(span: float, rise: float) -> Curve:
    """Three arcs, which meet where the tangent is parallel to the chord from springing to crown."""
    half = span / 2
    chord = math.hypot(half, rise)
    small, large = chord * (chord - half + rise) / span, chord * (chord + half - rise) / (2 * rise)
    change = -math.atan2(rise, half)
    haunch = _arc(xy(small, 0), small, -math.pi / 2, change, CHORDS // 4)
    crown = _arc(xy(half, rise - large), large, change, 0, CHORDS // 4)
    left = Curve(np.vstack([haunch.points, crown.points[1:]]), np.vstack([haunch.tangents, crown.tangents[1:]]))
    return _mirrored(left, kink=False)


def catenary(span: float, rise: float, level: float = 0) -> Curve:
    """The hanging chain, upside down, that passes `rise` above the middle of its chord."""

    def chain(reach: float, x: Array) -> tuple[Array, Array]:
        """Heights and slopes of the chain whose parameter is half the span over `reach`."""
        a = span / 2 / reach
        vertex = span / 2 + a * math.asinh(level / (2 * a * math.sinh(reach)))
        return 2 * a * np.sinh(x / (2 * a)) * np.sinh((2 * vertex - x) / (2 * a)), np.sinh((vertex - x) / a)

    reach = root(lambda r: float(chain(r, floats(span / 2))[0]) - level / 2 - rise, 1e-9, 30)
    x = np.linspace(0, span, CHORDS + 1)
    heights, slopes = chain(reach, x)
    return Curve(xy(x, heights), unit(xy(1, slopes)))
