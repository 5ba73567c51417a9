"""The buckling of arches, rings and uprights that are built of stones."""

import math

import numpy as np
import pytest
import shapely
from pytest import approx

import graphostatik as gs

VAULT = {"shape": "parabolic", "span": 8, "rise": 0.8}


def named(result, rule):
    return next(check for check in result.checks if check.rule == rule)


def between_walls(thickness, mirror=4, **masonry):
    return gs.BlocksModel(
        blocks={"unit_weight": 18, "mirror": mirror},
        arch=[VAULT | {"at": [0, 3], "thickness": thickness}],
        wall=[{"x": 0, "towards": "left", "thickness": 3, "top": 3.6}],
        masonry={"strength": 5} | masonry,
    )


@pytest.mark.parametrize(("thickness", "complete"), [(0.03, False), (0.3, True)])
def test_stout_walls_hide_no_thin_vault(thickness, complete):
    verdict = gs.solve(between_walls(thickness)).verdict
    assert (verdict.holds, verdict.complete) == (True, complete)


@pytest.mark.parametrize("thickness", [0.03, 0.08])
def test_an_arch_among_stones_buckles_as_the_single_ring_does(thickness):
    ring = VAULT | {"thickness": thickness, "unit_weight": 18, "voussoirs": 24}
    single = gs.solve(gs.ArchModel(arch=ring, masonry={"strength": 5, "E": 1000}))
    stones = gs.solve(between_walls(thickness, E=1000))
    assert named(stones, "buckling").value == approx(named(single, "buckling").value, rel=0.03)
    assert stones.verdict.failure == single.verdict.failure


def test_a_mirrored_arch_buckles_under_its_own_loads():
    def factor(x):
        model = gs.BlocksModel(
            blocks={"unit_weight": 18, "mirror": -1.5},
            arch=[VAULT | {"at": [0, 1], "thickness": 0.12}],
            wall=[{"x": 8, "thickness": 3, "top": 1.5}],
            pier=[{"x": -1.5, "towards": "both", "thickness": 3, "top": 1.5}],
            load=[{"at": [x, 3], "vector": [0, -1], "case": "dead"}],
            masonry={"strength": 5, "E": 1000},
        )
        return named(gs.solve(model), "buckling").value

    ring = VAULT | {"thickness": 0.12, "unit_weight": 18, "voussoirs": 24}
    load = [{"type": "point", "x": 2.2, "value": 1, "case": "dead"}]
    single = named(gs.solve(gs.ArchModel(arch=ring, load=load, masonry={"strength": 5, "E": 1000})), "buckling")
    assert [factor(2.2), factor(-5.2)] == approx([single.value] * 2, rel=0.05)


@pytest.mark.parametrize(("thickness", "complete"), [(0.06, False), (0.4, True)])
def test_thin_rings_could_buckle(thickness, complete):
    ring = VAULT | {"thickness": thickness, "unit_weight": 18, "rings": 2, "voussoirs": 16}
    verdict = gs.solve(gs.ArchModel(arch=ring, masonry={"strength": 5})).verdict
    assert (verdict.holds, verdict.complete) == (True, complete)


@pytest.mark.parametrize(("thickness", "complete"), [(0.04, False), (0.4, True)])
def test_a_thin_vault_of_drawn_stones_could_buckle(thickness, complete):
    x = np.linspace(0, 8, 17)
    y = 3 + 0.8 * x * (8 - x) / 16
    low, high = np.column_stack([x, y]), np.column_stack([x, y + thickness])
    stones = [shapely.Polygon([low[i], low[i + 1], high[i + 1], high[i]]) for i in range(16)]
    shapes = [shapely.box(-4, -1, 12, 0), shapely.box(-3.5, 0, 0, 4), shapely.box(8, 0, 11.5, 4), *stones]
    blocks = [gs.Block(outline=shape) for shape in shapes]
    verdict = gs.solve(gs.BlocksModel(blocks={"unit_weight": 18}, block=blocks, masonry={"strength": 5})).verdict
    assert (verdict.holds, verdict.complete) == (True, complete)


def pier(load, *, held, **masonry):
    ends = [shapely.box(-1, -0.3, 1, 0), *([shapely.box(0.15, 5.9, 1, 6), shapely.box(-1, 5.9, -0.15, 6)] * held)]
    model = gs.BlocksModel(
        blocks={"unit_weight": 18},
        block=[gs.Block(outline=end, fixed=True) for end in ends],
        pier=[{"x": 0, "towards": "both", "thickness": 0.3, "top": 6, "course": 0.2}],
        load=[{"at": [0, 6], "vector": [0, -load], "case": "dead"}],
        masonry=masonry,
    )
    return gs.solve(model)


def test_a_slender_pier_is_checked_by_annex_g():
    result = pier(50, held=True, fk=5, gamma_M=2, E=5000)
    height = 5.95  # up to the middle of the stones that hold it
    share = (height / 450 + 0.002 * 1.5 * height / 0.3 * math.sqrt(0.3 * height / 450)) / 0.3
    u = (height / 0.3 * math.sqrt(5 / 5000) - 0.063) / (0.73 - 1.17 * share)
    assert named(result, "slender wall").limit == approx((1 - 2 * share) * math.exp(-(u**2) / 2) * 750, rel=0.01)


@pytest.mark.parametrize("held", [False, True])
def test_a_pier_may_sway_unless_its_head_is_held(held):
    """Standing free, it buckles under π² E I / 4 h² = 154 kN with the softest masonry, and not 3 times 60 kN."""
    verdict = pier(60, held=held, strength=5).verdict
    assert (verdict.holds, verdict.complete) == (True, held)
