"""The cutting of a model's tables into stones. Arches keep their shape, and walls are cut round them."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.errors import ModelError
from graphostatik.geometry.plane import Array, area, distinct, floats, surfaces, xy
from graphostatik.geometry.ring import ZONES, Ring
from graphostatik.masonry.structure import Part
from graphostatik.parts.ring.table import Arch
from graphostatik.parts.stones.model import BlocksModel
from graphostatik.parts.stones.placed import Pinnacle, PlacedArch, Upright
from graphostatik.parts.stones.table import Masonwork
from graphostatik.parts.wall.outline import corners

VOUSSOIRS, COURSES = 24, 14  # of an arch, and of the tallest upright part, unless the model says otherwise
FACETS = 96  # that a whole face of an arch has at least
HAIR = 1e-6  # m
CRUMB = 0.03  # a piece of a course with less than this share of its area joins the stone beside it
SPRINGER = 3  # an arch's end may be prolonged by so many depths, to reach a wall
GROUND = Part("ground")


class Stone(NamedTuple):
    """One rigid stone. `key` names its table in a message. If it `cracks`, its part may lose a wedge."""

    polygon: shapely.Polygon
    part: Part
    key: str
    unit_weight: float
    width: float
    fixed: bool = False
    cracks: bool = False
    bearing: float | None = None  # of the soil under it, kN/m²
    within: float | None = None  # the central share of its contact with the ground to which the resultant must keep
    friction_angle: float | None = None  # against other stones that have one, in degrees


class PlacedRing(NamedTuple):
    """An arch by its `table`, whose stones have these `parts`. It is moved to an `origin`, then perhaps mirrored."""

    table: Arch
    parts: Sequence[Part]
    origin: Array
    mirror: float | None = None


class Cut(NamedTuple):
    """The `stones`, each surface of `fills` with its weight in kN/m² of the section, and the `arches`."""

    stones: list[Stone]
    fills: list[tuple[BaseGeometry, float]]
    arches: Sequence[PlacedRing] = ()


def cut(model: BlocksModel) -> Cut:
    given = list(_given(model))
    if not model.has_parts:
        return Cut(given, [])
    uprights = list(_uprights(model))
    bodies = [stone.polygon for stone in given] + [stone.polygon for stone, _ in uprights]
    arches, rings, fills = [], [], []
    for number, table, mirrored in _placed(model, model.arch):
        blank = _blank(model, table, "arch", number, mirrored)
        ring = table.ring(table.curve(), np.linspace(0, 1, (table.voussoirs or VOUSSOIRS) + 1))
        place = _Placing(floats(table.at), model.blocks.mirror if mirrored else None)
        arches.append(_arch(blank, table, ring, place, shapely.union_all(bodies)))
        rings.append(PlacedRing(table, [blank.part], *place))
        if table.fill:
            cover = area(np.vstack([ring.back + table.at, xy(ring.back[[-1, 0], 0] + table.at[0], 1e4)]))
            cover = place.mirrored(cover & shapely.box(-1e6, -1e6, 1e6, table.fill.top))
            fills.append((cover, table.fill.unit_weight * blank.width))
    stones = [*given, *(stone for arch in arches for stone in arch)]
    taken = shapely.union_all([stone.polygon for stone in stones])
    tallest = max((table.top - table.base for _, table in uprights), default=0)
    for whole, table in uprights:
        stones += _courses(whole, table, taken, table.course or tallest / COURSES)
        taken |= whole.polygon
    for number, pinnacle, mirrored in _placed(model, model.pinnacle):
        place = _Placing(xy(0, 0), model.blocks.mirror if mirrored else None)
        blank = _blank(model, pinnacle, "pinnacle", number, mirrored)
        stones.append(blank._replace(polygon=_pinnacle(pinnacle, place, taken, blank.key)))
        taken |= stones[-1].polygon
    if uprights and not any(stone.fixed for stone in stones):
        stones.append(_ground(model, taken))
    _refuse_loose_ends(arches, stones)
    return Cut(stones, [(surfaces(cover - taken), weight) for cover, weight in fills], rings)


def voussoirs(table: Arch, ring: Ring, count: int) -> Iterator[tuple[int, int, int, shapely.Polygon]]:
    """The stones of an arch from the intrados outwards, each with its ring's number and its first and last joint.

    Where rings lie on each other, the stones have straight faces.
    """
    places = table.stone_joints if table.voussoirs else np.linspace(0, 1, count + 1)
    joints, shares = [ring.index(s) for s in places], np.linspace(-0.5, 0.5, table.rings + 1)
    joints[0], joints[-1] = 0, len(ring.s) - 1
    for number, (low, high) in enumerate(pairwise(ring.at(share) for share in shares)):
        for first, last in pairwise(joints):
            facets = 1 if table.rings > 1 else math.ceil(FACETS / (len(joints) - 1))
            at_one_place = (np.diff(ring.s[first : last + 1]) == 0) & (table.rings == 1)  # in a step or a fan
            corners = first + np.flatnonzero(np.diff(at_one_place, prepend=False, append=False))
            rows = distinct(np.linspace(first, last, facets + 1).round(), corners).astype(int)
            outline = area(np.vstack([low[rows], high[rows][::-1]]))
            yield number, first, last, max(shapely.get_parts(outline), key=lambda part: part.area)


class _Placing(NamedTuple):
    origin: Array
    mirror: float | None

    def mirrored(self, shape: BaseGeometry) -> BaseGeometry:
        if (axis := self.mirror) is None:
            return shape
        return shapely.transform(shape, lambda points: points * (-1, 1) + (2 * axis, 0))

    def of(self, shape: BaseGeometry) -> shapely.Polygon:
        placed = self.mirrored(shapely.transform(shape, lambda points: points + self.origin))
        assert isinstance(placed, shapely.Polygon)
        return placed


def _placed(model: BlocksModel, tables: Sequence[Masonwork | PlacedArch]) -> Iterator[tuple[int, Any, bool]]:
    """Each table with its number, and again as its mirror image unless it stands on the axis."""
    for number, table in enumerate(tables, 1):
        yield number, table, False
        if model.blocks.mirror is not None and abs(_middle(table) - model.blocks.mirror) > 1e-3:
            yield number, table, True


def _middle(table: Masonwork | PlacedArch) -> float:
    if isinstance(table, PlacedArch):
        return table.at[0] + table.span / 2
    assert isinstance(table, Upright | Pinnacle)
    return float(shapely.centroid(_outline(table)).x) if isinstance(table, Upright) else table.x


def _blank(model: BlocksModel, table: Masonwork | PlacedArch, kind: str, number: int, mirrored: bool) -> Stone:
    """A part's stone, as yet without a shape. A mirror image is numbered after all tables, or gets a prime."""
    part = Part(kind, number + len(getattr(model, kind)) * mirrored, support=kind != "arch")
    if table.name:
        part = part._replace(kind="own", label=table.name + "′" * mirrored)
    width = table.width or model.blocks.width
    return Stone(shapely.Polygon(), part, f"{kind}[{number}]", table.unit_weight or model.blocks.unit_weight, width)


def _given(model: BlocksModel) -> Iterator[Stone]:
    """The stones that are typed in, and then those of the drawing. They are numbered in that order."""
    for number, table in enumerate(model.block, 1):
        polygon = shapely.Polygon(table.outline)
        if not polygon.is_valid:  # an edge that is retraced does no harm
            polygon = area(table.outline)  # type: ignore[assignment]
        if not isinstance(polygon, shapely.Polygon) or polygon.area < HAIR * polygon.length or not polygon.area:
            raise ModelError((f"block[{number}].outline", "crosses itself, or encloses nothing"))
        blank = _blank(model, table, "block", number, mirrored=False)
        part = Part("own", table.name) if table.name else Part("stone", number)
        yield blank._replace(polygon=polygon, part=part, fixed=table.fixed)
    if drawn := model.blocks.drawn:
        for number, (polygon, fixed) in enumerate(zip(drawn.stones, drawn.fixed, strict=True), len(model.block) + 1):
            yield Stone(
                polygon, Part("stone", number), "blocks.file", model.blocks.unit_weight, model.blocks.width, fixed
            )


def _outline(table: Upright) -> BaseGeometry:
    levels, depths = corners(table.thickness, table.base, table.top)
    left = table.x - depths * {"right": 0, "both": 0.5, "left": 1}[table.towards]
    return area(np.vstack([xy(left + depths, levels), xy(left, levels)[::-1]]))


def _uprights(model: BlocksModel) -> Iterator[tuple[Stone, Upright]]:
    """The piers, walls and buttresses, each as one stone. Where two overlap, the overlap belongs to the first."""
    for kind in ("pier", "wall", "buttress"):
        for number, table, mirrored in _placed(model, getattr(model, kind)):
            polygon = _Placing(xy(0, 0), model.blocks.mirror if mirrored else None).of(_outline(table))
            cracks = kind == "buttress" if table.cracks is None else table.cracks
            yield (
                _blank(model, table, kind, number, mirrored)._replace(
                    polygon=polygon,
                    cracks=cracks,
                    bearing=table.bearing,
                    within=ZONES[table.within] if table.within else None,
                ),
                table,
            )


def _arch(blank: Stone, table: PlacedArch, ring: Ring, place: _Placing, walls: BaseGeometry) -> list[Stone]:
    """The stones of an arch in its place. An end that gapes from its wall is prolonged to meet it."""
    stones, last = [], len(ring.s) - 1
    for number, start, end, polygon in voussoirs(table, ring, VOUSSOIRS):
        polygon = place.of(polygon)
        for joint, way in ((start, -1), (end, 1)):
            if joint in (0, last):
                ends = floats([ring.at((number + side) / table.rings - 0.5)[joint] for side in (0, 1)])
                polygon = _prolonged(
                    polygon, ends, way * SPRINGER * ring.depth[joint] * ring.forward[joint], place, walls
                )
        stones.append(blank._replace(polygon=polygon))
    if walls.is_empty:
        raise ModelError((blank.key, "has nothing to stand on; add piers, or a fixed [[block]]"))
    return stones


def _refuse_loose_ends(arches: Sequence[Sequence[Stone]], stones: Sequence[Stone]) -> None:
    """Raise ModelError for an arch whose end touches nothing, which would otherwise just be said to fall."""
    for arch in arches:
        others = [stone.polygon for stone in stones if stone.part != arch[0].part or stone.key != arch[0].key]
        for end in (arch[0], arch[-1]):
            if not shapely.dwithin(end.polygon, others, 1e-3).any():
                x, y = end.polygon.centroid.coords[0]
                raise ModelError((end.key, f"its end near ({x:.3f}, {y:.3f}) touches no other part or stone"))


def _prolonged(
    stone: shapely.Polygon, joint: Array, way: Array, place: _Placing, walls: BaseGeometry
) -> shapely.Polygon:
    beyond = place.of(shapely.Polygon(np.vstack([joint, joint[::-1] + way])))
    far_end = place.mirrored(shapely.LineString(joint + way + place.origin))
    gaps = [part for part in shapely.get_parts(surfaces(beyond - walls)) if part.distance(stone) < HAIR]
    gaps = [gap for gap in gaps if gap.distance(far_end) > HAIR and gap.area > HAIR * gap.length]
    whole = shapely.union_all([stone, *(gap.buffer(HAIR, join_style="mitre") for gap in gaps)])
    return whole if isinstance(whole, shapely.Polygon) else stone


def _courses(whole: Stone, table: Upright, taken: BaseGeometry, height: float) -> Iterator[Stone]:
    """A part's courses, with a bed at each change of thickness. Each piece that arches leave of one is a stone."""
    marks = distinct(shapely.get_coordinates(whole.polygon)[:, 1].round(9))
    beds = distinct(*(np.linspace(a, b, math.ceil((b - a) / height - 1e-6) + 1) for a, b in pairwise(marks)))
    left, _, right, _ = whole.polygon.bounds
    pieces: list[shapely.Polygon] = []
    crumbs: list[shapely.Polygon] = []
    for low, high in pairwise(beds):
        course = whole.polygon & shapely.box(left, low, right, high)
        for piece in shapely.get_parts(surfaces(course - taken)):
            if piece.area > 10 * HAIR * piece.length:
                (pieces if piece.area > CRUMB * course.area else crumbs).append(piece)
    if not pieces:
        raise ModelError((whole.key, "lies wholly within other parts"))
    for crumb in crumbs:
        touching = [crumb.buffer(HAIR).intersection(piece).area for piece in pieces]
        joined = pieces[int(np.argmax(touching))] | crumb
        if isinstance(joined, shapely.Polygon):
            pieces[int(np.argmax(touching))] = joined
        else:
            pieces.append(crumb)
    return (whole._replace(polygon=piece) for piece in pieces)


def _pinnacle(table: Pinnacle, place: _Placing, beneath: BaseGeometry, key: str) -> shapely.Polygon:
    under_it = beneath & place.mirrored(shapely.LineString([(table.x, -1e6), (table.x, 1e6)]))
    if table.base is None and under_it.is_empty:
        raise ModelError((f"{key}.x", "there is nothing beneath the pinnacle"))
    base, half = under_it.bounds[3] if table.base is None else table.base, table.thickness / 2
    eaves = table.height - (table.height / 2 if table.spire is None else table.spire)
    outline = [(-half, 0), (half, 0), (half, eaves), (0, table.height), (-half, eaves)]
    return place.of(shapely.Polygon(floats(outline) + xy(table.x, base)).simplify(0))


def _ground(model: BlocksModel, masonry: BaseGeometry) -> Stone:
    """A slab under the lowest base."""
    left, bottom, right, top = masonry.bounds
    reach = 0.03 * max(right - left, top - bottom)
    slab = shapely.box(left - reach, bottom - reach, right + reach, bottom)
    return Stone(slab, GROUND, "blocks", model.blocks.unit_weight, math.inf, fixed=True)
