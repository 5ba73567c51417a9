"""The operations of a record, on plain numbers. They know geometry and arithmetic, but no statics.

`output/web/replay.js` has the same ones under the same names, so that a web page can replay any record.

A point is (x, y). A line is (x, y, vx, vy, dx, dy): a point, the vector that it carries, and its direction. A circle is
(x, y, radius). A surface is its rings of points, the outer ones anticlockwise and the holes clockwise.
"""

import math
import operator
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from graphostatik.errors import DegenerateError

Pair = tuple[float, float]
Numbers = Sequence[float]
Rings = Sequence[Sequence[Pair]]

PARALLEL = 1e-10  # lines do not meet if the sine between them is no greater than this
TOUCHING = 1e-12  # of a circle's squared radius
STRAIGHT = 1e-9  # the sine under which a corner of a hull is none
SINGULAR = 1e12  # how many times the loads an unknown may be
SAMPLES, HALVINGS = 16, 50  # in seeking a peak


def force(point: Pair, vector: Pair) -> Numbers:
    """The line of a force through a point. One of no size counts as a weight."""
    return (*point, *vector, *(vector if any(vector) else (0.0, -1.0)))


def join(start: Pair, end: Pair) -> Numbers:
    vector = end[0] - start[0], end[1] - start[1]
    return (*start, *vector, *vector)


def parallel(line: Numbers, point: Pair) -> Numbers:
    return (*point, *line[2:])


def perpendicular(line: Numbers, point: Pair) -> Numbers:
    _, _, vx, vy, dx, dy = line
    return (*point, -vy, vx, -dy, dx)


def turn(line: Numbers, point: Pair, degrees: float) -> Numbers:
    _, _, vx, vy, dx, dy = line
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return (*point, vx * cos - vy * sin, vx * sin + vy * cos, dx * cos - dy * sin, dx * sin + dy * cos)


def carry(line: Numbers, other: Numbers) -> Numbers:
    """The first line, with the vector of the other."""
    return (*line[:2], *other[2:4], *line[4:])


def meet(line: Numbers, other: Numbers) -> Pair:
    (x, y, _, _, dx, dy), (other_x, other_y, _, _, other_dx, other_dy) = line, other
    sine = dx * other_dy - dy * other_dx
    if not abs(sine) > PARALLEL * math.hypot(dx, dy) * math.hypot(other_dx, other_dy):
        raise DegenerateError("they are parallel" if (dx or dy) and (other_dx or other_dy) else "one has no direction")
    along = ((other_x - x) * other_dy - (other_y - y) * other_dx) / sine
    return x + dx * along, y + dy * along


def cut(circle: Numbers, line: Numbers, side: float) -> Pair:
    """The point where a line cuts a circle: the one further along the line if `side` is 1, the other if it is -1."""
    (centre_x, centre_y, radius), (x, y), (dx, dy) = circle, line[:2], _unit(line)
    along = (centre_x - x) * dx + (centre_y - y) * dy
    square = radius**2 - ((centre_x - x) * dy - (centre_y - y) * dx) ** 2
    if square < -TOUCHING * radius**2:
        raise DegenerateError("they pass each other by")
    along += side * math.sqrt(max(square, 0))
    return x + dx * along, y + dy * along


def chord(circle: Numbers, other: Numbers) -> Numbers:
    """The line on which two circles cut each other."""
    (x, y, radius), dx, dy = circle, other[0] - circle[0], other[1] - circle[1]
    if not (square := dx**2 + dy**2):
        raise DegenerateError("they have the same centre")
    share = (square + radius**2 - other[2] ** 2) / (2 * square)
    return x + share * dx, y + share * dy, -dy, dx, -dy, dx


def lay_off(line: Numbers, start: Pair) -> Pair:
    return start[0] + line[2], start[1] + line[3]


def measure_off(line: Numbers, start: Pair, length: float) -> Pair:
    dx, dy = _unit(line)
    return start[0] + length * dx, start[1] + length * dy


def _unit(line: Numbers) -> Pair:
    if not (length := math.hypot(*line[4:])):
        raise DegenerateError("the line has no direction")
    return line[4] / length, line[5] / length


def on(line: Numbers, share: float, low: float = -math.inf, high: float = math.inf) -> Pair:
    """The point that lies `share` times a line's direction from its point, with `share` kept within two limits."""
    share = max(low, min(high, share))
    return line[0] + share * line[4], line[1] + share * line[5]


def outline(*corners: Pair) -> Sequence[Pair]:
    """The corners of a polygon, anticlockwise. Its sides must not cross."""
    ring = shapely.LinearRing(corners)
    if not ring.is_simple:
        raise DegenerateError("the outline crosses itself; give its points in order round it")
    return corners if ring.is_ccw else corners[::-1]


def clip(rings: Rings, line: Numbers) -> Rings:
    """The part of a surface left of a line. Pieces that fall apart stay joined along it, which changes no integral."""
    x, y, _, _, dx, dy = line
    found = []
    for ring in rings:
        kept = []
        for start, end in pairwise([*ring, *ring[:1]]):
            before, after = (dx * (point[1] - y) - dy * (point[0] - x) for point in (start, end))
            kept += [start] if before >= 0 else []
            if before * after < 0:
                share = before / (before - after)
                kept.append((start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])))
        found.append(kept)
    return found


def integrals(rings: Rings, origin: Pair) -> Numbers:
    """The integrals of 1, x, y, x², xy and y² over a surface, from an origin."""
    total = np.zeros(6)
    for ring in filter(None, rings):
        x, y = (np.array(ring) - origin).T
        u, v = np.roll(x, -1), np.roll(y, -1)
        terms = [0.5 + 0 * x, (x + u) / 6, (y + v) / 6, (x * x + x * u + u * u) / 12]
        terms += [(2 * x * y + x * v + u * y + 2 * u * v) / 24, (y * y + y * v + v * v) / 12]
        total += np.array(terms) @ (x * v - u * y)
    return tuple(total.tolist())


def hull(rings: Rings) -> Sequence[Pair]:
    """The corners of the convex hull, anticlockwise from the lowest; of equally low ones, from the leftmost."""
    points, corners = sorted({point for ring in rings for point in ring}), []
    for run in (points, points[::-1]):
        half: list[Pair] = []
        for point in run:
            while len(half) > 1 and not _turns_left(half[-2], half[-1], point):
                half.pop()
            half.append(point)
        corners += half[:-1]
    size = math.dist(points[0], points[-1])
    lowest = min(y for _, y in corners)
    first = corners.index(min(corner for corner in corners if corner[1] - lowest <= STRAIGHT * size))
    return corners[first:] + corners[:first]


def _turns_left(a: Pair, b: Pair, c: Pair) -> bool:
    cross = (b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0])
    return cross > STRAIGHT * math.dist(a, b) * math.dist(b, c)


def corner(corners: Sequence[Pair], number: float, end: float) -> Pair:
    """The start (0) or `end` (1) of a side. A side beyond the last is the last again."""
    return corners[(min(int(number), len(corners) - 1) + int(end)) % len(corners)]


def conjugate(line: Numbers, centre: Pair, spread: Numbers) -> Numbers:
    """The radius from an ellipse's centre to where it runs parallel to a line. `spread` is its xx, xy and yy."""
    (xx, xy, yy), (nx, ny) = spread, (line[5], -line[4])
    x, y = xx * nx + xy * ny, xy * nx + yy * ny
    size = root(x * nx + y * ny)
    return force(centre, (divide(x, size), divide(y, size)))


def divide(value: float, by: float) -> float:
    if not by:
        raise DegenerateError("a number is divided by zero")
    return value / by


def root(value: float) -> float:
    if value < 0:
        raise DegenerateError("a negative number has no root")
    return math.sqrt(value)


def solve(entries: Numbers, right: Numbers) -> Numbers:
    """Solve a square system of equations. The `entries` are row, column and value, one after the other."""
    matrix = np.zeros((len(right), len(right)))
    rows, columns, values = np.reshape(entries, (-1, 3)).T
    np.add.at(matrix, (rows.astype(int), columns.astype(int)), values)
    try:
        found = np.linalg.solve(matrix, right)
    except np.linalg.LinAlgError:
        found = np.full(len(right), np.nan)
    if not np.abs(found).max() <= SINGULAR * np.abs(right).max():
        raise DegenerateError("its equations have no single solution")
    return tuple(found.tolist())


def brackets(terms: Numbers, x: float, times: float, including: float) -> float:
    """Macaulay's sum of c <x - a>ⁿ / n!, integrated so many `times`. The `terms` are c, a and n, one after the other.

    A step right at x counts only if `including`.
    """
    total = 0.0
    for size, start, power in zip(terms[::3], terms[1::3], terms[2::3], strict=True):
        if power + times >= 0 and (x > start or (including and x == start)):
            total += size * (x - start) ** (power + times) / math.factorial(int(power + times))
    return total


def peak(terms: Numbers, start: float, end: float, times: float, sign: float) -> Pair:
    """The x between two ends at which a sum of brackets, times `sign`, is greatest, and the sum there."""
    edges = sorted({start, end, *(x for x in terms[1::3] if start < x < end)})
    found = [(x, brackets(terms, x, times, including)) for x in edges for including in (x == start, x != end)]
    for left, right in pairwise(edges):
        places = [left + (right - left) * n / SAMPLES for n in range(SAMPLES)] + [right]
        for low, high in pairwise(places):
            if sign * brackets(terms, low, times - 1, True) > 0 >= sign * brackets(terms, high, times - 1, False):
                found.append(_top(terms, low, high, times, sign))
    return max(found, key=lambda point: sign * point[1])


def _top(terms: Numbers, low: float, high: float, times: float, sign: float) -> Pair:
    for _ in range(HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if sign * brackets(terms, middle, times - 1, True) > 0 else (low, middle)
    return low, brackets(terms, low, times, True)


def require(value: float) -> float:
    if not value > 0:
        raise DegenerateError("a condition is not met")
    return value


OPERATIONS: dict[str, Callable[..., Any]] = {
    "given": lambda value: value,
    "same": lambda value: value,
    "write": lambda point, number, towards: point,
    "bearing": lambda point, towards: point,
    "bundle": lambda *values: values,
    "item": lambda values, place: values[int(place)],
    "order": lambda keys: sorted(range(len(keys)), key=keys.__getitem__),
    "pick": lambda values, order, place: values[order[int(place)]],
    "if above": lambda value, limit, then, otherwise: then if value > limit else otherwise,
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": operator.mul,
    "divide": divide,
    "root": root,
    "least": lambda *values: min(values),
    "greatest": lambda *values: max(values),
    "distance": math.dist,
    "angle": lambda line: math.degrees(math.atan2(line[5], line[4])),
    "circle": lambda centre, radius: (*centre, abs(radius)),
    "lay off": lay_off,
    "measure off": measure_off,
    **{function.__name__: function for function in (force, join, parallel, perpendicular, turn, carry, meet, cut)},
    **{function.__name__: function for function in (chord, on, outline, clip, integrals, hull, corner, conjugate)},
    **{function.__name__: function for function in (solve, brackets, peak, require)},
}
