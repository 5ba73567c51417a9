"""A lane load beside a train, against that load fixed on chosen stretches, and against statics by hand."""

import pytest
from pytest import approx

import graphostatik as gs

RING = {"shape": "segmental", "span": 6, "rise": 1.5, "thickness": 0.35, "unit_weight": 20}
FILL = [{"top": 2.1, "unit_weight": 18}]
LANE = {"type": "uniform", "value": 12}
TRAIN = {"axles": [[0, 30]], "positions": 15}
WALLS = {"height": 2, "thickness": 2.0, "top": 2.1}


def fixed_on(start, end):
    return LANE | {"from": start, "to": end, "pattern": False}


def bridge(load, **more):
    tables = {"arch": RING, "fill": FILL, "load": load, "moving_load": TRAIN} | more
    return gs.solve(gs.ArchModel.model_validate(tables))


@pytest.mark.slow
def test_a_lane_load_that_may_be_absent_never_raises_a_factor():
    """The axle alone has 2.27. With the lane load on the first 2 m it has 1.87, and with all of it 4.05."""
    result, alone = bridge([LANE]), bridge([]).moving_load
    passage = result.moving_load
    assert (passage.factor, passage.ring_factor, alone.factor) == approx((1.87, 1.87, 2.27), rel=0.005)
    assert (passage.factors <= alone.factors * (1 + 1e-6)).all()
    assert result.to_dict()["moving_load"]["beside"]["parts"][0]["stretches"] == [approx([0, 2.05], abs=0.06)]
    [drawn] = [load for load in passage.line.loading.loads.values() if load.type == "uniform"]
    assert (drawn.value, *drawn.extent) == approx((12, 0, 2.05), abs=0.06)
    assert bridge([LANE | {"pattern": False}]).moving_load.factor == approx(4.05, rel=0.005)


@pytest.mark.slow
def test_on_walls_no_fixed_stretch_is_worse_than_the_one_that_is_found():
    passage = bridge([LANE], abutment=WALLS).moving_load
    axle = {"type": "point", "x": passage.position, "value": 30}

    def factor(start, end):
        loads = [axle, LANE | {"from": start, "to": end, "case": "dead"}]
        return bridge(loads, abutment=WALLS, moving_load=None, line=[{"type": "collapse"}]).lines["collapse"].factor

    least = min(factor(*ends) for ends in [(0, 2), (0, 3), (0, 6), (3, 6), (4, 6)])
    assert 0.97 * least < passage.factor <= least * (1 + 1e-4)


@pytest.mark.slow
def test_a_lane_load_that_alone_brings_the_arch_down_leaves_no_factor():
    result = bridge([LANE | {"value": 90}])
    assert (result.verdict.stands, result.to_dict()["moving_load"]["factor"]) == (False, 0)


@pytest.mark.slow
def test_in_an_arcade_the_neighbour_is_left_unloaded():
    def arcade(first, second):
        spans = [{"arch": RING, "fill": FILL, "load": load} for load in (first, second)]
        tables = {"span": spans, "pier": [{"height": 4, "thickness": 0.9}], "moving_load": TRAIN}
        return gs.solve(gs.ArcadeModel.model_validate(tables)).moving_load

    passage = arcade([LANE], [LANE])
    least = min(arcade([fixed_on(0, end)], []).factor for end in (3, 4.5))
    assert 0.9 * least < passage.factor <= least * (1 + 1e-4)
    assert passage.ring_factor == approx(1.87, rel=0.005)
    assert passage.parts[0].kind == "pier"


def test_on_stones_the_lane_load_lies_on_the_overhang_alone():
    """A slab holds 15 kNm about the edge of its block. The lane load takes 4 · 1² / 2 of it, and an axle 10 · 1."""
    outlines = [
        [[-2, -0.5], [6, -0.5], [6, 0], [-2, 0]],
        [[0, 0], [2, 0], [2, 1], [0, 1]],
        [[0, 1], [3, 1], [3, 1.5], [0, 1.5]],
    ]
    blocks = [{"outline": outline, "fixed": not i} for i, outline in enumerate(outlines)]
    lane = {"at": [0, 1.5], "to": [3, 1.5], "vector": [0, -12]}
    model = gs.BlocksModel(
        blocks={"unit_weight": 20}, block=blocks, load=[lane], moving_load=TRAIN | {"axles": [[0, 10]]}
    )
    passage = gs.solve(model).moving_load
    assert passage.factor == approx(1.3, rel=1e-3)
    assert passage.beside.parts[0].stretches == (approx((2, 3)),)


@pytest.mark.parametrize("walls", [None, WALLS])
@pytest.mark.slow
def test_on_several_rings_it_lowers_the_factor_too(walls):
    rings = RING | {"thickness": 0.5, "rings": 2, "voussoirs": 8}
    passage, alone = (bridge(load, arch=rings, abutment=walls).moving_load for load in ([LANE], []))
    assert passage.factor < 0.98 * alone.factor
    assert passage.factor <= passage.ring_factor * (1 + 1e-3)
