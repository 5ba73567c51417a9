"""Nothing stands by dilatancy or by a squeeze from nowhere, against the statics of wedges and flat arches."""

import math

import numpy as np
import pytest
import shapely
from pytest import approx
from walls import brick_wall

import graphostatik as gs

FRICTION = math.tan(math.radians(35))


def judged(stones, fixed, unit_weight=20, **more):
    shapes = [shapely.Polygon(stone) for stone in (*fixed, *stones)]
    blocks = [gs.Block(outline=shape, fixed=number < len(fixed)) for number, shape in enumerate(shapes)]
    more = {"masonry": {"strength": 5}} | more
    return gs.solve(gs.BlocksModel(blocks={"unit_weight": unit_weight}, block=blocks, **more))


def squeeze(result):
    return next(check for check in result.checks if check.rule == "squeeze")


def flat_arch(span, depth, skew, count=7):
    """Its end joints lean outwards by `skew` times the depth, and the others fan between them."""
    low = np.linspace(-span / 2, span / 2, count + 1)
    high = low * (1 + 2 * skew * depth / span)
    stones = [[(low[i], 0), (low[i + 1], 0), (high[i + 1], depth), (high[i], depth)] for i in range(count)]
    return judged(
        stones, [[(s * span, 0), (s * low[-1], 0), (s * high[-1], depth), (s * span, depth)] for s in (-1, 1)]
    )


def test_a_keystone_that_is_upside_down_drops_out():
    ends = [[(-0.8, 0), (0, 0), (-0.3, 0.45), (-0.8, 0.45)], [(1.6, 0), (2.4, 0), (2.4, 0.45), (1.9, 0.45)]]
    stones = [
        [(0, 0), (0.4, 0.15), (0.62, 0.65), (-0.3, 0.45)],
        [(0.4, 0.15), (1.2, 0.15), (0.98, 0.65), (0.62, 0.65)],
        [(1.6, 0), (1.9, 0.45), (0.98, 0.65), (1.2, 0.15)],
    ]
    result = judged(stones, ends, 22)
    assert (result.verdict.failure, result.verdict.part) == ("sliding", "stone 4")
    lean, half = math.atan(0.22 / 0.5), 22 * 0.29 / 2
    assert squeeze(result).value == approx(half / (FRICTION * math.cos(lean) - math.sin(lean)), rel=1e-3)


@pytest.mark.parametrize("case", ["dead", "live"])
@pytest.mark.parametrize(("share", "failure"), [(0.97, None), (1.7, "sliding")])
def test_a_slab_that_only_touches_a_wall_gives_it_no_friction(share, failure, case):
    push = {"at": [0, 0.1], "vector": [share * 20 * FRICTION, 0], "case": case}
    courses = [shapely.box(0, 0, 1, 0.5), shapely.box(0, 0.5, 1, 1)]
    result = judged(courses, [shapely.box(-1, -0.3, 2, 0), shapely.box(-1, 1, 2, 1.3)], load=[push])
    assert (result.verdict.failure, result.verdict.complete) == (failure, True)
    assert not failure or squeeze(result).limit == approx(20, rel=1e-3)


@pytest.mark.parametrize(("span", "depth", "skew"), [(2, 0.4, 0.5), (1.2, 0.5, 0.4), (3, 0.3, 0.58)])
def test_a_true_flat_arch_stands(span, depth, skew):
    verdict = flat_arch(span, depth, skew).verdict
    assert verdict.holds and verdict.complete


@pytest.mark.parametrize("as_a_ring", [False, True])
@pytest.mark.parametrize(("share", "holds", "complete"), [(1.1, True, True), (0.9, True, False), (0.5, False, True)])
def test_upright_joints_grip_if_the_least_thrust_is_enough(share, holds, complete, as_a_ring):
    """The thrust W l / 8 d must give the friction W / 2, so l / d is at least 4 / tan φ."""
    span = share * 0.4 * 4 / FRICTION
    ring = {"shape": "flat", "span": span, "thickness": 0.4, "unit_weight": 20, "voussoirs": 8}
    result = gs.solve(gs.ArchModel(arch=ring, masonry={"strength": 5})) if as_a_ring else flat_arch(span, 0.4, 0, 8)
    assert (result.verdict.holds, result.verdict.complete) == (holds, complete)
    if not holds:
        weight = 20 * span * 0.4
        assert squeeze(result).value == approx(weight / 2 / FRICTION, rel=1e-3)
        assert squeeze(result).limit == approx(weight * span / (8 * 0.4), rel=0.02)


@pytest.mark.parametrize("width", [0.4, 1.6])
@pytest.mark.parametrize("has_a_lintel", [False, True])
def test_bricks_over_an_opening_need_a_lintel(width, has_a_lintel):
    lintel = [shapely.box(0.8, 0.35, round(1.6 + width, 6), 0.525)] * has_a_lintel
    hole = shapely.union_all([shapely.box(1.2, 0, round(1.2 + width, 6), 0.35), *lintel])
    bricks = [rest for rest in shapely.difference(brick_wall(6, 10), hole) if rest.area > 1e-4]
    verdict = judged([*bricks, *lintel], [shapely.box(-1, -0.3, 5, 0)]).verdict
    assert (verdict.holds and verdict.complete) == has_a_lintel
