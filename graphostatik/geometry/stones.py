"""A ring from the outlines of its stones."""

from collections.abc import Sequence

import numpy as np
import shapely

from graphostatik.errors import DegenerateError
from graphostatik.geometry.curves import CHORDS, Curve
from graphostatik.geometry.plane import Array, floats, norm, turned, unit
from graphostatik.geometry.tracing import CORNER, at_shares, corners_of, shares, sides_between

SHARED_FACE = 2e-3  # faces of two stones this close, as a share of the outline, are one joint


def _in_a_row(stones: Sequence[shapely.Polygon]) -> list[int]:
    """From the left. Neighbours touch, or have a bed of mortar between them."""
    reach = 0.3 * float(np.median([2 * stone.area / stone.length for stone in stones]))
    neighbours: list[list[int]] = [[] for _ in stones]
    for one, other in shapely.STRtree(stones).query(stones, "dwithin", reach).T.tolist():
        if one != other:
            neighbours[one].append(other)
    ends = [i for i, beside in enumerate(neighbours) if len(beside) == 1]
    row = [min(ends, key=lambda i: stones[i].centroid.x)] if len(ends) == 2 and max(map(len, neighbours)) == 2 else []
    while row and (following := [i for i in neighbours[row[-1]] if i not in row[-2:]]):
        row += following
    if len(row) != len(stones):
        raise DegenerateError(
            f"its {len(stones)} outlines form no single row of stones; put the ring on a layer of its own"
        )
    return row


def _sides(stone: shapely.Polygon) -> list[Array]:
    """Anticlockwise, between the four corners that enclose the most."""
    points, turns = corners_of(stone)
    corners = np.flatnonzero(turns > CORNER).tolist()
    if not 4 <= len(corners) <= 40:
        raise DegenerateError("one of its outlines is no stone with four corners")
    while len(corners) > 4:
        corners = max(
            ([*corners[:i], *corners[i + 1 :]] for i in range(len(corners))),
            key=lambda kept: shapely.Polygon(points[kept]).area,
        )
    return sides_between(points, corners)


def _facing(sides: list[Array], other: shapely.Polygon) -> int:
    """Which of a stone's sides lies nearest to the other stone."""
    probes = [shapely.points(at_shares(side, floats([0.25, 0.75]))) for side in sides]
    return int(np.argmin([shapely.distance(points, other).sum() for points in probes]))


def ring_of_stones(outlines: Sequence[shapely.Polygon]) -> Curve:
    """Both faces of each joint count, so that where two stones differ the smaller one governs."""
    stones, joints = [outlines[i] for i in _in_a_row(outlines)], []
    inner: list[Array] = []
    outer: list[Array] = []
    for n, stone in enumerate(stones):
        sides = _sides(stone)
        left = _facing(sides, stones[n - 1]) if n else (_facing(sides, stones[1]) + 2) % 4
        if n + 1 < len(stones) and _facing(sides, stones[n + 1]) != (left + 2) % 4:
            raise DegenerateError(f"stone {n + 1} from the left does not meet its neighbours with opposite faces")
        under, back = sides[(left + 1) % 4], sides[(left + 3) % 4][::-1]
        bends = [shares(side) for side in (under, back) if len(side) < 12]
        wanted = np.unique(np.concatenate([np.linspace(0, 1, max(CHORDS // len(stones), 2) + 1), *bends]).round(6))
        under, back = at_shares(under, wanted), at_shares(back, wanted)
        if n > 0 and max(norm(inner[-1] - under[0]), norm(outer[-1] - back[0])) < SHARED_FACE * stone.length:
            under, back = under[1:], back[1:]
        else:
            joints.append(len(inner))
        inner += list(under)
        outer += list(back)
        joints.append(len(inner) - 1)
    points, back = floats(inner) - inner[0], floats(outer) - inner[0]
    return Curve(points, -turned(unit(back - points)), outer=back, joints=np.array(joints), stones=len(stones))
