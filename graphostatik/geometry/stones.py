"""A ring from the outlines of its stones."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely

from graphostatik.errors import DegenerateError
from graphostatik.geometry.curves import CHORDS, Curve, shares
from graphostatik.geometry.plane import Array, floats, norm, turned, unit
from graphostatik.geometry.tracing import CORNER, at_shares, corners_of, joints_within, sides_between

CHAMFER = 0.25  # a side shorter than this share of the least of the four longest is no face
SHARED_FACE = 2e-3  # faces of two stones this close, as a share of the outline, are one joint


def _sides(stone: shapely.Polygon, before: shapely.Polygon | None, after: shapely.Polygon | None) -> list[Array]:
    """A stone's sides, anticlockwise: its face on the stone `before`, its underside, its next face and its back."""
    points, turns = corners_of(stone)
    corners = np.flatnonzero(turns > CORNER).tolist()
    if not 4 <= len(corners) <= 40:
        raise DegenerateError("one of its outlines is no stone with four corners")
    sides = sides_between(points, corners)
    lengths = floats([norm(side[-1] - side[0]) for side in sides])
    is_a_face = lengths > CHAMFER * np.sort(lengths)[-4]
    faces = [None if other is None else _facing(sides, is_a_face, other) for other in (before, after)]
    known = next(face for face in faces if face is not None)
    plain = np.flatnonzero(is_a_face).tolist()
    # An end face follows the underside, which follows the joint.
    left = plain[(plain.index(known) - 2) % len(plain)] if faces[0] is None else faces[0]
    right = plain[(plain.index(known) + 2) % len(plain)] if faces[1] is None else faces[1]
    if (right - left) % len(sides) in (0, 1, len(sides) - 1):
        raise DegenerateError("one of its stones does not meet its neighbours with opposite faces")
    ends = [corners[i % len(corners)] for i in (left, left + 1, right, right + 1)]
    return [points[np.arange(a, b + 1 + len(points) * (b < a)) % len(points)] for a, b in pairwise([*ends, ends[0]])]


def _facing(sides: list[Array], is_a_face: np.ndarray, other: shapely.Polygon) -> int:
    """Which of a stone's sides lies nearest to the other stone. A chamfer is no face."""
    probes = [shapely.points(at_shares(side, floats([0.25, 0.75]))) for side in sides]
    distances = floats([shapely.distance(points, other).sum() for points in probes])
    return int(np.argmin(np.where(is_a_face, distances, np.inf)))


def ring_of_stones(stones: Sequence[shapely.Polygon]) -> Curve:
    """The ring of stones in a row from the left. Both faces of each joint count, so that the smaller one governs."""
    joints: list[int] = []
    inner: list[Array] = []
    outer: list[Array] = []
    for n, (before, stone, after) in enumerate(zip([None, *stones], stones, [*stones[1:], None], strict=False)):
        _, under, _, back = _sides(stone, before, after)
        back = back[::-1]
        bends = [shares(side) for side in (under, back) if len(side) < 12]
        wanted = np.unique(np.concatenate([np.linspace(0, 1, max(CHORDS // len(stones), 2) + 1), *bends]).round(6))
        under, back = at_shares(under, wanted), at_shares(back, wanted)
        if not joints_within(stone, under, back):
            raise DegenerateError(f"stone {n + 1} from the left is not of a shape that joints can divide")
        if n > 0 and max(norm(inner[-1] - under[0]), norm(outer[-1] - back[0])) < SHARED_FACE * stone.length:
            under, back = under[1:], back[1:]
        else:
            joints.append(len(inner))
        inner += list(under)
        outer += list(back)
        joints.append(len(inner) - 1)
    points, back = floats(inner) - inner[0], floats(outer) - inner[0]
    return Curve(points, -turned(unit(back - points)), outer=back, joints=np.array(joints), stones=len(stones))
