"""A train on stones and on several rings, against statics by hand and against the single ring's own equilibrium."""

import math

import pytest

import graphostatik as gs

GROUND = {"outline": [[-2, -0.5], [6, -0.5], [6, 0], [-2, 0]], "fixed": True}
RING = {"shape": "segmental", "span": 3, "rise": 0.75, "thickness": 0.24, "unit_weight": 20, "voussoirs": 12}


def box(left, bottom, right, top):
    return {"outline": [[left, bottom], [right, bottom], [right, top], [left, top]]}


def stones(*blocks, axles, **more):
    train = {"axles": axles, "positions": 15}
    return gs.solve(gs.BlocksModel(blocks={"unit_weight": 20}, block=[GROUND, *blocks], moving_load=train, **more))


# A slab of 30 kN with its middle at x = 1.5 lies on a block from x = 0 to 2. An axle at x = 3 has twice the lever.
CORBEL = box(0, 0, 2, 1), box(0, 1, 3, 1.5)


@pytest.mark.parametrize(("axle", "holds"), [(10, True), (20, False)])
def test_an_axle_tips_a_slab_from_its_end(axle, holds):
    result = stones(*CORBEL, axles=[[0, axle]])
    assert result.moving_load.factor == pytest.approx(15 / axle, rel=1e-4)
    assert result.moving_load.position == pytest.approx(3, abs=0.01)
    assert result.verdict.holds == holds
    assert result.verdict.situation.position == pytest.approx(3, abs=0.01)
    assert result.verdict.balance < 1e-6


def test_other_loads_stay_as_they_are_while_the_train_grows():
    weight = {"at": [1, 1.5], "vector": [0, -6], "pattern": False}
    assert stones(*CORBEL, axles=[[0, 10]], load=[weight]).moving_load.factor == pytest.approx(2.1, rel=0.005)


def test_the_last_axle_governs_once_the_first_has_left():
    """While both are on the slab, the one behind holds it down."""
    passage = stones(*CORBEL, axles=[[0, 10], [2.5, 10]]).moving_load
    assert (passage.factor, passage.position) == pytest.approx((1.5, 5.5), rel=0.005)


def test_a_design_check_takes_the_train_with_its_partial_factor():
    """With 0.9 × its weight the slab bears 13.5 kN, and 1.5 × 10 kN is more."""
    result = stones(*CORBEL, axles=[[0, 10]], masonry={"strength": 50}, check=[{"type": "stress-block"}])
    assert result.verdict.stands
    assert "overturning" in [check.rule for check in result.checks if check.verdict == "fail"]


def test_no_axle_falls_through_an_open_joint():
    result = stones(box(0, 0, 0.995, 1), box(1.005, 0, 2, 1), axles=[[0, 10]])
    [axle] = result.building.road.axles(1.0)
    assert axle.acts.wrenches.sum(axis=0) == pytest.approx([0, -10, -10])
    assert result.moving_load.factor == math.inf
    assert result.to_dict()["moving_load"]["factor"] is None


@pytest.mark.parametrize("spread_angle", [0, 30])
@pytest.mark.slow
def test_an_arch_of_stones_carries_the_train_of_the_single_ring_with_the_same_joints(spread_angle):
    train = {"axles": [[0, 10], [1.2, 6]], "spread_angle": spread_angle, "positions": 25}
    fill = {"top": 1.3, "unit_weight": 18}
    ring = gs.solve(gs.ArchModel(arch=RING, fill=[fill], moving_load=train))
    inner, outer = ring.ring.inner, ring.ring.outer
    skewbacks = [[inner[end], outer[end], [outer[end, 0], -0.3], [inner[end, 0], -0.3]] for end in (0, -1)]
    model = gs.BlocksModel(
        blocks={"unit_weight": 20},
        block=[{"outline": [list(map(float, point)) for point in one], "fixed": True} for one in skewbacks],
        arch=[{**RING, "at": [0, 0], "fill": fill}],
        moving_load=train,
    )
    result = gs.solve(model)
    assert result.moving_load.factor == pytest.approx(ring.moving_load.factor, rel=0.01)
    assert result.verdict.factor == pytest.approx(ring.verdict.factor, rel=0.01)
    assert result.verdict.balance < 1e-6


@pytest.mark.slow
def test_two_rings_carry_the_train_that_they_carry_as_a_point_load_and_less_than_one_ring():
    shared = {"fill": [{"top": 1.2, "unit_weight": 18}]}
    train = {"axles": [[0, 10]], "spread_angle": 30, "positions": 9}
    result = gs.solve(gs.ArchModel(arch={**RING, "rings": 2}, moving_load=train, **shared))
    passage = result.moving_load
    load = {"type": "point", "x": passage.position, "value": 10, "spread_angle": 30}
    line = {"type": "collapse", "sliding": True}
    fixed = gs.solve(gs.ArchModel(arch={**RING, "rings": 2}, load=[load], line=[line], **shared))
    assert passage.factor == pytest.approx(fixed.lines["collapse"].lower_factor, rel=1e-3)
    assert passage.factor < 0.8 * gs.solve(gs.ArchModel(arch=RING, moving_load=train, **shared)).moving_load.factor
    assert result.verdict.balance < 1e-6


def test_the_train_has_its_plate_and_its_words_in_the_report(tmp_path):
    result = stones(*CORBEL, axles=[[0, 10]])
    assert gs.plate(result).name == "moving-load"
    assert "Collapse factor against position" in gs.plate(result)._repr_svg_()
    gs.report(result, tmp_path / "report.html")
    assert "The axles cross from left to right" in (tmp_path / "report.html").read_text(encoding="utf-8")


@pytest.mark.slow
def test_an_axle_on_a_pier_has_no_limit_and_does_not_stall_the_search():
    ring = {"at": [0, 2], "shape": "segmental", "span": 3, "rise": 1, "thickness": 0.4, "voussoirs": 9}
    pier = {"thickness": 1.3, "top": 3.8, "course": 1.0}
    model = gs.BlocksModel(
        blocks={"unit_weight": 21},
        arch=[{**ring, "fill": {"top": 3.8, "unit_weight": 19}}],
        pier=[{**pier, "x": 0, "towards": "left"}, {**pier, "x": 3}],
        moving_load={"axles": [[0, 30], [1.0, 20]], "positions": 25},
    )
    assert gs.solve(model).moving_load.factors[[0, -1]].tolist() == [math.inf, math.inf]


def test_a_stone_that_slides_out_by_itself_carries_no_train():
    sides = [box(-1, 0, 0, 0.4) | {"fixed": True}, box(0.6, 0, 1.6, 0.4) | {"fixed": True}]
    train = {"axles": [[0, 10]], "positions": 5, "sliding": True}
    result = gs.solve(
        gs.BlocksModel(blocks={"unit_weight": 22}, block=[*sides, box(0, 0, 0.6, 0.4)], moving_load=train)
    )
    assert (result.verdict.failure, result.moving_load.factor) == ("sliding", 0)
