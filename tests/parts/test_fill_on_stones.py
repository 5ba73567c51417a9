"""Fill that presses on stones and resists them, against statics by hand and the single ring's own equilibrium."""

import math
from dataclasses import replace

import pytest
from pytest import approx

import graphostatik as gs
from graphostatik.assessment.assess import assess
from graphostatik.assessment.situations import Situations
from graphostatik.parts.stones.problem import StoneProblem
from graphostatik.parts.stones.result import solve as as_stones

RING = {"shape": "semicircular", "span": 4, "thickness": 0.3, "unit_weight": 20, "voussoirs": 16}
FILL = {"top": 2.8, "unit_weight": 18}
BACKING = {"top": 1.1, "unit_weight": 22, "strength": 0.03}
LOAD = {"type": "point", "x": 1.2, "value": 10}
PRESSURE = {"coefficient": 0.2, "passive": 1.2}


def bridge(rings=1, fill=(FILL,), line=(), **more):
    lines = [{"type": "collapse"}, *line]
    return gs.ArchModel(arch=RING | {"rings": rings}, fill=fill, load=[LOAD], line=lines, **more)


def box(left, bottom, right, top):
    return {"outline": [[left, bottom], [right, bottom], [right, top], [left, top]], "fixed": True}


def building(earth_pressure, *blocks, **more):
    """The gap is so small that the haunches do not touch the faces beside them."""
    parts = {"arch": [RING | {"at": [0, 0], "fill": FILL}], "block": [box(-3, -1, 7, 0), *blocks]}
    return gs.BlocksModel(blocks={"unit_weight": 20, "gap": 1e-4}, earth_pressure=earth_pressure, **parts, **more)


@pytest.mark.parametrize(
    "keys",
    [
        {"earth_pressure": {"coefficient": 0.3}},
        {"earth_pressure": PRESSURE},
        {"fill": [BACKING, FILL]},
        {"fill": [BACKING, FILL | {"top": [[0, 2.6], [4, 3.2]]}], "earth_pressure": PRESSURE},
    ],
    ids=["active", "passive", "backing", "all, under a slope"],
)
def test_one_ring_of_stones_collapses_as_the_single_ring_does(keys):
    factored = {"type": "collapse", "name": "factored", "factors": {"dead": 1.35, "live": 1}}
    model = bridge(line=[factored], **keys)
    stones, single = as_stones(model), gs.solve(model)
    for name in ("collapse", "factored"):
        assert stones.lines[name].factor == approx(single.lines[name].factor, rel=5e-3)
        assert stones.lines[name].work.factor == approx(stones.lines[name].factor, rel=1e-3)
    assert stones.verdict.balance < 1e-6


def test_the_least_thrust_includes_what_the_fill_resists():
    model = bridge(earth_pressure={"passive": 1.2}, line=[{"type": "min"}])
    assert approx(gs.solve(model).verdict.cases[0].min_H, rel=5e-3) == as_stones(model).lines["min"].H


def test_two_rough_rings_carry_nearly_as_much_as_one_and_no_more():
    """They cannot slide on each other, but may still part."""
    one, two = (gs.solve(bridge(rings, earth_pressure=PRESSURE)).lines["collapse"].factor for rings in (1, 2))
    assert 0.85 * one < two < 1.02 * one


def test_an_arch_between_fixed_blocks_collapses_as_the_single_ring_does():
    load, line = [{"at": [1.2, 2.8], "vector": [0, -10]}], [{"type": "collapse"}]
    result = gs.solve(building(PRESSURE, box(-3, 0, -0.3, 3), box(4.3, 0, 7, 3), load=load, line=line))
    single = gs.solve(bridge(earth_pressure=PRESSURE))
    assert result.lines["collapse"].factor == approx(single.lines["collapse"].factor, rel=1e-2)
    assert result.verdict.balance < 1e-6
    assert not any("fill" in gap for gap in result.verdict.unverified)


def test_fill_with_nothing_behind_it_is_named():
    verdict = gs.solve(building(PRESSURE, box(-3, 0, -0.3, 3))).verdict
    (gap,) = (gap for gap in verdict.unverified if "fill" in gap)
    assert gap.startswith("the side of the fill at x = 4.300 m")
    assert verdict.balance < 1e-6


# A wall of thickness b that holds 2.8 m of fill tips when 20 · 2.8 b² / 2 = 0.4 · 18 · 2.8³ / 6.
TIPPING = math.sqrt(0.4 * 18 * 2.8**2 / 3 / 20)


@pytest.mark.parametrize("times", [0.98, 1.02])
def test_fill_overturns_the_wall_behind_rings(times):
    wall = {"height": 0.3, "thickness": [[-0.3, 9], [0, 9], [0, 0.3 + times * TIPPING]], "top": 2.8}
    model = gs.ArchModel(
        arch=RING | {"rings": 2}, fill=[FILL], earth_pressure={"coefficient": 0.4}, abutment={"right": wall}
    )
    verdict = gs.solve(model).verdict
    assert verdict.factor == approx(times**2, rel=1e-3)
    assert verdict.part == "right abutment"
    assert verdict.balance < 1e-6


@pytest.mark.parametrize("times", [0.98, 1.02])
def test_fill_overturns_the_wall_behind_an_arch_of_stones(times):
    wall = {"x": 4.3, "thickness": times * TIPPING, "top": 2.8}
    verdict = gs.solve(
        building({"coefficient": 0.4}, box(-3, 0, -0.3, 3), wall=[wall], masonry={"friction_angle": 45})
    ).verdict
    assert verdict.factor == approx(times**2, rel=2e-3)
    assert verdict.part == "wall 1"
    assert verdict.balance < 1e-6


def test_fill_resists_no_more_than_the_wall_behind_it_can():
    """The wall is 0.3 m thick, and holds 20 · 2.8 · 0.3² / 2 = 2.52 kNm about its toe."""
    wall = {"height": 0.3, "thickness": [[-0.3, 9], [0, 9], [0, 0.6]], "top": 2.8}
    line = gs.solve(bridge(2, earth_pressure={"passive": 1.2}, abutment=wall)).lines["collapse"]
    on_the_right = line.resistance.clip(max=0)
    assert -on_the_right @ line.loads.building.pressure.levels == approx(2.52, rel=2e-2)


def test_the_audit_catches_a_pressure_that_misses_its_wall():
    wall = {"height": 1, "thickness": 2.5, "top": 2.8}
    built = gs.solve(bridge(2, earth_pressure={"coefficient": 0.3}, abutment={"left": wall})).building
    stones = built.pressure.stones.copy()
    stones[:, 1] = built.pressure.ground
    faulty = replace(built, pressure=replace(built.pressure, stones=stones))
    assert assess(Situations(StoneProblem("rings", faulty, [], []))).balance > 0.02


def test_earth_pressure_needs_a_fill():
    with pytest.raises(gs.ModelError, match=r"earth_pressure.*fill"):
        gs.BlocksModel(blocks={"unit_weight": 20}, block=[box(0, 0, 1, 1)], earth_pressure=PRESSURE)
