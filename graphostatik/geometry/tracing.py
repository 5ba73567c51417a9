"""Joints for a ring whose two faces are given: normal to the intrados, and turning into its end faces."""

from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.polygon import orient

from graphostatik.errors import DegenerateError
from graphostatik.geometry.curves import CHORDS, Curve, shares
from graphostatik.geometry.plane import Array, angle_between, area, cross, norm, turned, unit, xy
from graphostatik.geometry.ring import FAN, between_rows

CORNER, KINK = np.radians(20), np.radians(8)


def corners_of(outline: shapely.Polygon) -> tuple[Array, Array]:
    """An outline's points anticlockwise, and the angle by which it turns left at each, in radians."""
    points = shapely.get_coordinates(orient(outline).exterior)[:-1]
    points = points[norm(points - np.roll(points, 1, axis=0)) > 1e-6 * outline.length]
    before, after = points - np.roll(points, 1, axis=0), np.roll(points, -1, axis=0) - points
    return points, angle_between(before, after)


def sides_between(points: Array, corners: list[int]) -> list[Array]:
    ends = [*corners[1:], corners[0] + len(points)]
    return [points[np.arange(start, end + 1) % len(points)] for start, end in zip(corners, ends, strict=True)]


def at_shares(points: Array, wanted: Array) -> Array:
    return between_rows(points, np.interp(wanted, shares(points), np.arange(len(points))))


def ring_in_outline(outline: shapely.Polygon) -> Curve:
    """The ring in an outline. Its intrados is the widest stretch of underside between corners; the end faces adjoin."""
    points, turns = corners_of(outline)
    corners = np.flatnonzero(turns > CORNER).tolist()
    if len(corners) < 4 or outline.interiors:
        raise DegenerateError("its outline is no ring with an intrados, an extrados and two end faces")
    sides = sides_between(points, corners)
    widest = int(np.argmax([side[-1, 0] - side[0, 0] for side in sides]))
    inner, _, *back, _ = sides[widest:] + sides[:widest]
    outer = np.vstack([back[0][:1], *(side[1:] for side in back)])[::-1]
    curve = _with_joints(_intrados(inner - inner[0]), outer - inner[0], ends=True)
    assert curve.outer is not None
    depth, span = norm(curve.outer - curve.points).min(), np.ptp(inner[:, 0])
    if (
        abs(area(np.vstack([curve.points, curve.outer[::-1]])).area / outline.area - 1) > 0.005
        or not 0 < depth < 0.6 * span
        or not joints_within(outline, curve.points + inner[0], curve.outer + inner[0])
    ):
        raise DegenerateError("its outline cannot be divided by joints; draw the ring alone, without its abutments")
    return curve


def joints_within(outline: shapely.Polygon, inner: Array, outer: Array) -> bool:
    """Whether the joints between these points keep to the outline, and so out of the opening."""
    step = 1 + len(inner) // 60
    joints = shapely.linestrings(np.stack([inner[::step], outer[::step]], axis=1))
    return bool(shapely.covers(outline.buffer(0.1 * outline.area / outline.length, quad_segs=2), joints).all())


def _intrados(points: Array) -> Curve:
    """The curve that facets stand for, with a normal that turns evenly between them. One sharp crown stays a kink."""
    chords = np.diff(points, axis=0)
    turns = -np.diff(np.unwrap(np.arctan2(chords[:, 1], chords[:, 0])))
    parts = [points]
    if len(turns) and turns[top := int(np.argmax(turns))] > max(KINK, 2.5 * np.delete(turns, top).max(initial=0)):
        parts = [points[: top + 2], points[top + 1 :]]
    rows, tangents = [], []
    for part in parts:
        places, chords = shares(part), np.diff(part, axis=0)
        wanted = np.linspace(0, 1, CHORDS // len(parts) + 1)
        if len(part) < 200:
            wanted = np.unique(np.concatenate([wanted, places]).round(7))
        middles, angles = (places[1:] + places[:-1]) / 2, np.unwrap(np.arctan2(chords[:, 1], chords[:, 0]))
        if len(angles) > 1:
            slopes = np.diff(angles)[[0, -1]] / np.diff(middles)[[0, -1]]
            angles = np.concatenate(
                [[angles[0] - slopes[0] * middles[0]], angles, [angles[-1] + slopes[1] * (1 - middles[-1])]]
            )
            middles = np.concatenate([[0], middles, [1]])
        turning = np.interp(wanted, middles, angles)
        rows.append(at_shares(part, wanted))
        tangents.append(xy(np.cos(turning), np.sin(turning)))
    return Curve(np.vstack(rows), np.vstack(tangents))


def under_extrados(intrados: Curve, extrados: Array) -> Curve:
    """The ring under a surveyed extrados, which may pass the end joints or stop short by up to the ring's depth."""
    return _with_joints(intrados, extrados, ends=False)


def _with_joints(curve: Curve, extrados: Array, *, ends: bool) -> Curve:
    """The intrados with joints out to the extrados. With `ends`, the first and last joint run to that one's ends."""
    for kink in np.flatnonzero(norm(np.diff(curve.points, axis=0)) == 0)[:1]:
        fan = unit(np.linspace(curve.tangents[kink], curve.tangents[kink + 1], 2 * FAN + 1)[1:-1])
        points = np.insert(curve.points, kink + 1, np.tile(curve.points[kink], (len(fan), 1)), axis=0)
        curve = Curve(points, np.insert(curve.tangents, kink + 1, fan, axis=0))
    middle = len(curve.points) // 2
    depth = shapely.LineString(extrados).distance(shapely.Point(curve.points[middle]))
    beyond = depth * (3 if ends else 1.2) * unit(extrados[[0, -1]] - extrados[[1, -2]])
    longer = np.vstack([extrados[0] + beyond[0], extrados, extrados[-1] + beyond[1]])
    places = _hits(curve.points, turned(curve.tangents), longer)
    found = np.isfinite(places)
    if not found[middle] or not (ends or found.all()):
        raise DegenerateError(
            "the extrados must lie over the intrados, in the same coordinates, from springing to springing"
        )
    rows = np.arange(len(places))
    places = np.interp(np.interp(rows, rows[found], places[found]), np.arange(len(longer)), shares(longer))
    if ends:
        first, last = shares(longer)[[1, -2]]
        left_shift, right_shift = first - places[0], last - places[-1]
        two_depths = 2 * depth / shapely.LineString(curve.points).length
        reach = min(0.45, max(two_depths, 3 * abs(left_shift), 3 * abs(right_shift)))
        left_share, right_share = np.maximum(1 - curve.s / reach, 0), np.maximum(1 - (1 - curve.s) / reach, 0)
        places += left_shift * left_share + right_shift * right_share
        places = places.clip(first, last)
    return replace(curve, outer=at_shares(longer, np.maximum.accumulate(places)))


def _hits(starts: Array, ways: Array, line: Array) -> Array:
    """The place where each ray first meets a line, as a fractional count of its points; NaN if nowhere."""
    edges, found = np.diff(line, axis=0), np.full(len(starts), np.nan)
    rays = shapely.linestrings(np.stack([starts, starts + ways * 2 * np.ptp(line, axis=0).max()], axis=1))
    chords = np.asarray(shapely.linestrings(np.stack([line[:-1], line[1:]], axis=1)))
    ray, edge = shapely.STRtree(chords).query(rays, "intersects")
    sine, apart = cross(ways[ray], edges[edge]), line[edge] - starts[ray]
    sine = np.where(sine == 0, 1e-300, sine)
    furthest_first = np.argsort(-cross(apart, edges[edge]) / sine)
    found[ray[furthest_first]] = (edge + (cross(apart, ways[ray]) / sine).clip(0, 1))[furthest_first]
    return found
