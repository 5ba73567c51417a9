"""A ring from the outlines of its stones."""

from collections.abc import Sequence

import numpy as np
import shapely

from graphostatik.errors import DegenerateError
from graphostatik.geometry.curves import CHORDS, Curve
from graphostatik.geometry.plane import Array, floats, norm, turned, unit
from graphostatik.geometry.tracing import CORNER, at_shares, corners_of, shares, sides_between


def _in_a_row(stones: Sequence[shapely.Polygon]) -> list[int]:
    """From the left. Neighbours touch, or have a bed of mortar between them."""
    reach = 0.3 * float(np.median([2 * own.area / own.length for own in stones]))
    neighbours: list[list[int]] = [[] for _ in stones]
    for one, other in shapely.STRtree(stones).query(stones, "dwithin", reach).T.tolist():
        neighbours[one] += [other] * (one != other)
    ends = [i for i, own in enumerate(neighbours) if len(own) == 1]
    row = [min(ends, key=lambda i: stones[i].centroid.x)] if len(ends) == 2 and max(map(len, neighbours)) == 2 else []
    while row and (following := [own for own in neighbours[row[-1]] if own not in row[-2:]]):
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
            key=lambda own: shapely.Polygon(points[own]).area,
        )
    return sides_between(points, corners)


def ring_of_stones(outlines: Sequence[shapely.Polygon]) -> Curve:
    """Both faces of each joint count, so that where two stones differ the smaller one governs."""
    stones, joints = [outlines[i] for i in _in_a_row(outlines)], []
    inner: list[Array] = []
    outer: list[Array] = []
    for n, stone in enumerate(stones):
        sides = _sides(stone)

        def facing(other: shapely.Polygon, sides: list[Array] = sides) -> int:
            return int(
                np.argmin(
                    [
                        shapely.distance(shapely.points(at_shares(side, floats([0.25, 0.75]))), other).sum()
                        for side in sides
                    ]
                )
            )

        left = facing(stones[n - 1]) if n else (facing(stones[1]) + 2) % 4
        if n + 1 < len(stones) and facing(stones[n + 1]) != (left + 2) % 4:
            raise DegenerateError(f"stone {n + 1} from the left does not meet its neighbours with opposite faces")
        under, back = sides[(left + 1) % 4], sides[(left + 3) % 4][::-1]
        bends = [shares(side) for side in (under, back) if len(side) < 12]
        wanted = np.unique(np.concatenate([np.linspace(0, 1, max(CHORDS // len(stones), 2) + 1), *bends]).round(6))
        rows = at_shares(under, wanted), at_shares(back, wanted)
        shared = int(n > 0 and max(norm(inner[-1] - rows[0][0]), norm(outer[-1] - rows[1][0])) < 2e-3 * stone.length)
        joints += [len(inner)] * (not shared)
        inner += list(rows[0][shared:])
        outer += list(rows[1][shared:])
        joints.append(len(inner) - 1)
    points, back = floats(inner) - inner[0], floats(outer) - inner[0]
    return Curve(points, -turned(unit(back - points)), back, np.array(joints), len(stones))
