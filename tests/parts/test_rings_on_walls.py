"""Several rings on abutments, against statics by hand and against the single ring's own equilibrium."""

import math
import pickle

import pytest
from pytest import approx

import graphostatik as gs
from graphostatik.parts.stones.result import solve as as_stones

RING = {"shape": "segmental", "span": 5, "rise": 1.25, "thickness": 0.5, "unit_weight": 20, "voussoirs": 12}
HALF = {"shape": "semicircular", "span": 4, "thickness": 0.6, "unit_weight": 20, "voussoirs": 12}
FILL = [{"top": 2.0, "unit_weight": 18}]
WALL = {"height": 2, "thickness": 2.2}
EARTH = {"top": 0.2, "unit_weight": 19, "coefficient": 0.3, "surcharge": 5}
LOADS = [
    {"type": "point", "x": 0.1, "value": 20, "spread_angle": 30, "pattern": False},
    {"type": "point", "x": 5.9, "value": 15, "horizontal": 3, "case": "dead"},
    {"type": "uniform", "value": 4, "pattern": False},
]


def vault(abutment, arch=RING, rings=2, **more):
    return gs.ArchModel(arch=arch | {"rings": rings}, abutment=abutment, **more)


def check(result, rule):
    return next(one for one in result.checks if one.rule == rule)


@pytest.mark.parametrize(
    ("arch", "abutment"),
    [
        (RING, WALL | {"load": 30, "earth": EARTH, "facing": {"thickness": 0.4, "unit_weight": 28}}),
        (RING, {"height": 3, "thickness": [[-3, 2.4], [0, 1.2]], "tie": {"force": 25, "level": 0.1}}),
        (RING, {"height": 3, "thickness": 1.2, "tie": {"level": -0.5, "strength": 30}}),
        (RING | {"right_springing": 0.4}, {"right": WALL}),
        (RING | {"rise": 2.8}, WALL),
    ],
    ids=["faced", "battered", "tied", "one wall", "horseshoe"],
)
def test_one_ring_of_stones_is_as_safe_on_its_walls_as_the_single_ring(arch, abutment):
    model = vault(abutment, arch, rings=1, fill=[{"top": 3.5, "unit_weight": 8}], load=LOADS)
    stones, single = as_stones(model).verdict, gs.solve(model).verdict
    assert stones.factor == approx(single.factor, rel=2e-3)
    assert stones.balance < 1e-6


def test_a_found_wall_is_as_thick_as_under_the_single_ring():
    model = vault({"height": 2, "thickness": "find", "earth": EARTH}, rings=1, fill=FILL, load=LOADS)
    stones, single = (solve(model).to_dict()["abutment"] for solve in (as_stones, gs.solve))
    for side in ("left", "right"):
        assert stones[side]["thickness"] == approx(single[side]["thickness"], rel=5e-3)


@pytest.mark.slow
def test_a_found_wall_is_thickened_for_its_worst_situation():
    """Without the weight that may stand on it, the wall needs more."""
    weights = [{"type": "point", "x": x, "value": 300} for x in (-0.5, 5.5)]
    result = gs.solve(vault({"height": 3, "thickness": "find"}, fill=FILL, load=weights))
    assert check(result, "abutment base").verdict == "pass"
    thinner = 0.97 * result.to_dict()["abutment"]["left"]["thickness"]
    assert (
        check(gs.solve(vault({"height": 3, "thickness": thinner}, fill=FILL, load=weights)), "abutment base").verdict
        == "fail"
    )


def pushed_parapet(friction_angle, sliding):
    """It is 1.4 m thick and 3 m high, weighs 84 kN, carries 100 kN, and is pushed outwards at its top."""
    wall = {"height": 0.3, "thickness": [[-0.3, 9], [0, 9], [0, 2]], "top": 3, "load": 100}
    push = {"type": "point", "x": -1.3, "value": 0, "horizontal": -1}
    line = {"type": "collapse", "sliding": sliding}
    model = vault({"left": wall | {"friction_angle": friction_angle}}, HALF, load=[push], line=[line])
    return gs.solve(model).lines["collapse"]


def test_a_parapet_overturns_about_its_toe():
    line = pushed_parapet(30, sliding=False)
    assert line.factor == approx(184 * 0.7 / 3, rel=1e-4)
    assert line.part == ("abutment", "left", True)


def test_a_wall_slides_with_its_own_friction():
    """Its highest course, one of 19, goes first."""
    assert pushed_parapet(15, sliding=True).factor == approx(math.tan(math.radians(15)) * (100 + 84 / 19), rel=1e-4)


def test_the_ground_carries_rings_walls_and_loads():
    sides = 12 * math.sin(math.pi / 12) / 2 * (2.6**2 - 2**2)  # the rings' area, with their straight faces
    result = gs.solve(vault({"height": 2, "thickness": 1.5, "load": 10, "earth": EARTH | {"top": 0}}, HALF))
    left = result.to_dict()["abutment"]["left"]
    assert left["N"] == approx(20 * sides / 2 + 20 * 1.5 * 2 + 10, rel=1e-6)
    assert left["earth"]["force"] == approx(0.3 * (5 * 2 + 19 * 2**2 / 2))
    assert result.verdict.balance < 1e-6
    assert pickle.loads(pickle.dumps(result)).verdict.factor == result.verdict.factor


def test_thin_walls_fall_and_a_tie_holds_them():
    thin = {"height": 3, "thickness": 0.8, "within": "ring"}
    assert gs.solve(vault(thin, fill=FILL)).verdict.part.endswith(" abutment")
    assert not gs.solve(vault(thin | {"tie": {"strength": 5}}, fill=FILL)).verdict.holds
    tied = gs.solve(vault(thin | {"tie": {"strength": 200}}, fill=FILL))
    assert tied.verdict.holds
    assert 5 < check(tied, "abutment tie").value <= 200.001


@pytest.mark.parametrize(("bearing", "holds"), [(1.01, True), (0.99, False)])
def test_the_soil_fails_only_if_an_even_pressure_is_too_much(bearing, holds):
    """A low tie can bring each resultant to the middle of its base."""
    even = (20 * 12 * math.sin(math.pi / 12) / 4 * (2.6**2 - 2**2) + 20 * 0.7 * 2) / 0.7
    result = gs.solve(vault({"height": 2, "thickness": 0.7, "bearing": bearing * even, "tie": {"level": -0.1}}, HALF))
    assert result.verdict.holds == holds
    assert even * 0.9999 < check(result, "abutment soil").value < even * 1.01


def test_stones_seek_a_state_that_spares_the_soil():
    """The piers of a stocky arch take any thrust that centres their bases, and the safest state is not that one."""
    arch = RING | {"at": [0, 1], "thickness": 0.8}
    piers = [{"x": x, "thickness": 3, "top": 2} for x in (-3, 5)]

    def built(bearing):
        parts = {"arch": [arch], "pier": [pier | {"bearing": bearing} for pier in piers]}
        return gs.solve(gs.BlocksModel(blocks={"unit_weight": 20}, masonry={"friction_angle": 45}, **parts))

    safest = built(1000)
    even = sum(stone["weight"] for stone in safest.to_dict()["stones"]) / 6
    assert check(safest, "soil").value > 1.02 * even
    assert built(1.01 * even).verdict.holds
    assert not built(0.99 * even).verdict.holds


@pytest.mark.slow
def test_a_train_runs_over_the_walls_too():
    train = {"axles": [[0, 30], [1.5, 30]], "spread_angle": 30, "positions": 11}
    result = gs.solve(vault(WALL, RING | {"voussoirs": 6}, fill=FILL, moving_load=train))
    assert result.moving_load.positions.min() < -1
    assert result.verdict.balance < 1e-6


def test_thick_walls_do_not_hide_a_slender_ring():
    thin = {"shape": "segmental", "span": 8, "rise": 0.8, "thickness": 0.12, "unit_weight": 20, "voussoirs": 12}
    assert any("buckling" in gap for gap in gs.solve(vault({"height": 2, "thickness": 5}, thin)).verdict.unverified)


@pytest.mark.parametrize(
    ("keys", "key"),
    [({"line": "safest"}, "line"), ({"compare": True}, "compare"), ({"height": 0, "top": 1}, "height")],
)
def test_what_rings_cannot_have_is_refused_by_name(keys, key):
    with pytest.raises(gs.ModelError, match=rf"abutment\.{key}.*several rings"):
        gs.solve(vault(WALL | keys, HALF))


def test_the_audit_knows_the_side_of_a_wall_that_overhangs():
    arch = HALF | {"haunch_angle": 25}
    assert gs.solve(vault({"height": 1, "thickness": 1, "earth": EARTH}, arch, rings=1)).verdict.balance < 1e-6
