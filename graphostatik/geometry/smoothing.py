"""A smooth curve through measured points: a circle, plus a polynomial of the least degree that the points ask for."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import shapely
from numpy.polynomial import chebyshev

from graphostatik.geometry.curves import CHORDS, Curve
from graphostatik.geometry.plane import Array, Indices, cross, dot, floats, norm, running, turned, unit, xy

MOST_FITTED = 300  # more points are averaged in groups
LEAST_KINK = math.radians(8)
CIRCLE_CONSTANTS = 3  # its centre and its radius


@dataclass(frozen=True, eq=False)
class Smoothed:
    """A smoothed `curve`, with the measured points' distances from it as `deviations`."""

    curve: Curve
    deviations: Array
    pointed: bool


@dataclass(frozen=True, eq=False)
class _Fit:
    """A curve over t from -1 to 1: an arc that is `half` long and turns by `bend` to each side, plus `terms`."""

    middle: Array
    along: Array
    half: float
    bend: float
    terms: Array

    def __call__(self, t: Array) -> tuple[Array, Array]:
        """The points at these t, and their derivatives."""
        angle, axes = self.bend * t, floats([self.along, turned(self.along)])
        arc = xy(t * np.sinc(angle / np.pi), -angle * t / 2 * np.sinc(angle / (2 * np.pi)) ** 2)
        points = self.middle + self.half * arc @ axes + chebyshev.chebval(t, self.terms).T
        slopes = (
            self.half * xy(np.cos(angle), -np.sin(angle)) @ axes + chebyshev.chebval(t, chebyshev.chebder(self.terms)).T
        )
        return points, slopes

    def feet(self, points: Array, t: Array, rounds: int = 2) -> tuple[Array, Array]:
        """The t nearest to each point, from a guess, and the point's distance."""
        for _ in range(rounds):
            on, slopes = self(t)
            t = np.clip(t + dot(points - on, slopes) / dot(slopes, slopes), -1.2, 1.2)
        on, slopes = self(t)
        return t, np.abs(cross(unit(slopes), points - on))


class _Candidate(NamedTuple):
    """A `fit` with so many `constants`, the sum of `squares` of its points' distances, and their `t`."""

    squares: float
    constants: int
    fit: _Fit
    t: Array


class _Stretch(NamedTuple):
    """A `fit` from one t to another."""

    fit: _Fit
    start: float
    end: float


class _Shape(NamedTuple):
    """One stretch, or two that meet in a kink. The less its `penalty`, the better."""

    penalty: float
    stretches: list[_Stretch]


def in_order(points: Array) -> Indices:
    """The points' order from left to right: by x if the vault is flat, else by their angle about a point under it."""
    low, size = points.min(axis=0), np.ptp(points, axis=0)
    ends = points[[np.argmin(points[:, 0]), np.argmax(points[:, 0])]]
    if np.abs(points[:, 1] - np.interp(points[:, 0], *ends.T)).max() < 0.15 * size[0]:
        return np.argsort(points[:, 0], kind="stable")
    centre = xy(low[0] + size[0] / 2, (low[1] + ends[:, 1].mean()) / 2)
    return np.argsort(np.arctan2(*(points - centre).T), kind="stable")


def _circle(points: Array) -> tuple[_Fit, Array]:
    """The arc that fits best, which may be straight, and each point's t."""
    along, scale = unit(points[-1] - points[0]), float(norm(points[-1] - points[0]))
    x, y = ((points - (points[0] + points[-1]) / 2) @ floats([along, turned(along)]).T / scale).T
    shift, level, k = np.linalg.lstsq(np.column_stack([x, 1 + 0 * x, -(x**2 + y**2) / 2]), y, rcond=None)[0]
    curvature = k / math.sqrt(max(1 + shift**2 + 2 * k * level, 1e-12))
    lengths = running(norm(np.diff(points, axis=0)))
    if abs(curvature) > 1e-6:
        angles = np.unwrap(np.arctan2(k * x - shift, k * y + 1))
        bend, t = (angles[-1] - angles[0]) / 2, 2 * (angles - angles[0]) / (angles[-1] - angles[0]) - 1
        half = abs(bend / curvature) * scale
    else:
        bend, half, t = 0.0, scale / 2, 2 * x
    arc = _Fit(xy(0, 0), along, float(half), float(bend), np.zeros((2, 2)))
    offsets = points - arc(t)[0]
    circular = np.abs(offsets - offsets.mean(axis=0)).max() < 0.01 * scale
    return replace(arc, middle=offsets.mean(axis=0)), t if circular else 2 * lengths / lengths[-1] - 1


def _best(points: Array, noise: float) -> _Candidate:
    """The best fit to the points, with its degree chosen by Schwarz's criterion."""
    (circle, start), count = _circle(points), len(points)
    t, off = circle.feet(points, start)
    options = [_Candidate(float(off @ off), CIRCLE_CONSTANTS, circle, t)]
    for degree in range(2, min(count - 2, int(2.2 * math.sqrt(count)), 22) + 1):
        t = start
        for _ in range(4):
            terms = np.linalg.lstsq(chebyshev.chebvander(t, degree), points - circle(t)[0], rcond=None)[0]
            fit = replace(circle, terms=floats(terms))
            t, off = fit.feet(points, t, 1)
        options.append(_Candidate(float(off @ off), degree + CIRCLE_CONSTANTS, fit, t))
    return min(options, key=lambda option: _penalty(option.squares, option.constants, count, noise))


def _penalty(squares: float, constants: int, count: int, noise: float) -> float:
    return count * math.log(squares / max(count - constants, 1) + noise**2) + constants * math.log(count)


def _pointed(points: Array, noise: float) -> Iterator[_Shape]:
    """Two fits that meet in a kink near the highest point."""
    top = int(np.argmax(cross(points[-1] - points[0], points - points[0])))
    for end, start in ((top + 1, top), (top, top), (top + 1, top + 1), (top, top + 1)):
        if min(end, len(points) - start) < 3:
            continue
        left, right = _best(points[:end], noise), _best(points[start:], noise)
        at = floats([left.t[-1], right.t[0]])
        for _ in range(8):
            (p, u), (q, v) = left.fit(at[0]), right.fit(at[1])
            if abs(cross(unit(u), unit(v))) < 0.05 or np.abs(at).max() > 3:
                break
            at += xy(cross(q - p, v), cross(q - p, u)) / cross(u, v)
        else:
            near = norm(p - points[top]) < 1.2 * norm(np.diff(points[top - 1 : top + 2], axis=0)).max()
            kinked = -math.atan2(cross(u, v), dot(u, v)) > LEAST_KINK
            if near and kinked and at[0] > left.t[0] and at[1] < right.t[-1]:
                squares = left.squares + right.squares
                if end < start:  # the highest point is in neither fit
                    apex = points[top]
                    off = min(norm(apex - p), left.fit.feet(apex, at[0])[1], right.fit.feet(apex, at[1])[1])
                    squares += float(off) ** 2
                penalty = _penalty(squares, left.constants + right.constants + 1, len(points), noise)
                yield _Shape(penalty, [_Stretch(left.fit, left.t[0], at[0]), _Stretch(right.fit, at[1], right.t[-1])])


def smoothed(points: Array) -> Smoothed:
    """The curve through points that are in order. It has a kink at the crown if two curves fit clearly better."""
    fitted = floats([group.mean(axis=0) for group in np.array_split(points, min(len(points), MOST_FITTED))])
    noise = min(1e-3, float(np.ptp(points, axis=0).max()) / 5000)
    squares, constants, fit, t = _best(fitted, noise)
    options = [_Shape(_penalty(squares, constants, len(fitted), noise), [_Stretch(fit, t[0], t[-1])])]
    if squares > len(fitted) * noise**2 / 4 or constants > CIRCLE_CONSTANTS:
        options += _pointed(fitted, noise)
    parts = min(options, key=lambda shape: shape.penalty).stretches
    ranges = floats([(part.start, part.end) for part in parts])
    for end in (0, -1):
        ranges[end, end] = parts[end].fit.feet(points[end], ranges[end, end])[0]
    pieces = [
        part.fit(np.linspace(start, end, CHORDS // len(parts) + 1))
        for part, (start, end) in zip(parts, ranges, strict=True)
    ]
    pieces[-1][0][0] = pieces[0][0][-1 if len(parts) > 1 else 0]
    curve = Curve(np.vstack([on for on, _ in pieces]), unit(np.vstack([slopes for _, slopes in pieces])))
    return Smoothed(curve, _distances(points, curve), len(parts) > 1)


def strayest(points: Array, fit: Smoothed) -> tuple[int, Array]:
    """The point that strays furthest, and all distances. A curve bends towards a stray, so one is tried without it."""
    deviations = fit.deviations
    if 10 <= len(points) <= MOST_FITTED:
        offsets = cross(unit(points[2:] - points[:-2]), points[1:-1] - points[:-2])
        suspect = 1 + int(np.argmax(np.abs(np.convolve(offsets - np.median(offsets), [-0.5, 1, -0.5], "same"))))
        without = _distances(points, smoothed(np.delete(points, suspect, axis=0)).curve)
        if np.delete(without, suspect).max() < max(deviations.max() / 2, 0.003 * np.ptp(points, axis=0).max() / 5):
            deviations = without
    return int(np.argmax(deviations)), deviations


def _distances(points: Array, curve: Curve) -> Array:
    chords = shapely.linestrings(np.stack([curve.points[:-1], curve.points[1:]], axis=1))
    tree = shapely.STRtree(np.asarray(chords))
    _, distances = tree.query_nearest(shapely.points(points), return_distance=True, all_matches=False)
    return floats(distances)
