"""Abutments that differ, the earth behind them and the soil under them."""

import pytest
from makers import arch

import graphostatik as gs

EARTH = {"top": 1.0, "unit_weight": 18, "coefficient": 0.4, "surcharge": 5}
MID = {"type": "through", "name": "mid", "hinges": [[0, 0], [0.5, 0], [1, 0]]}


def vault(abutment, **more):
    return gs.solve(arch("segmental", 5, 0.4, rise=1.2, width=2, abutment=abutment, **{"line": [MID]} | more))


def walls(abutment, **more):
    return vault(abutment | {"line": "mid"}, **more).to_dict()["abutment"]


def test_each_side_is_the_wall_that_it_would_be_in_a_pair():
    left, right = {"height": 2, "thickness": 1.6}, {"height": 3, "thickness": "find", "load": 40}
    found = walls({"unit_weight": 22, "left": left, "right": right})
    for side, own in (("left", left), ("right", right)):
        pair = walls({"unit_weight": 22} | own)[side]
        assert all(found[side][key] == pytest.approx(pair[key]) for key in ("thickness", "N", "Q", "e"))


@pytest.mark.parametrize("side", ["left", "right"])
def test_one_wall_alone_stands_against_a_rigid_springing(side):
    own = {"height": 3, "thickness": 0.6}
    result = vault({side: own})
    assert list(result.abutment) == [side]
    assert not result.verdict.stands and result.verdict.part == f"{side} abutment"
    other = vault(own | {side: {}, "left" if side == "right" else "right": {"thickness": 30}})
    assert result.verdict.factor == pytest.approx(other.verdict.factor, rel=1e-4)


@pytest.mark.parametrize(("side", "inwards"), [("left", 1), ("right", -1)])
def test_the_earth_presses_as_a_trapezium(side, inwards):
    table = {"height": 3, "thickness": 1.5, "top": 1.0}
    bare, pressed = walls(table)[side], walls(table | {side: {"earth": EARTH}})[side]
    even, growing = 0.4 * 5 * 4 * 2, 0.4 * 18 * 4**2 / 2 * 2
    moment = even * 4 / 2 + growing * 4 / 3
    assert pressed["earth"] == pytest.approx({"force": even + growing, "level": moment / (even + growing) - 3})
    assert pressed["Q"] - bare["Q"] == pytest.approx(inwards * (even + growing))
    assert (pressed["e"] - bare["e"]) * bare["N"] == pytest.approx(inwards * moment)


def test_earth_can_push_a_wall_in_and_a_found_wall_allows_for_it():
    table = {"height": 4, "thickness": 1.6, "top": 1.0}
    assert vault(table).verdict.stands
    assert not vault(table | {"earth": EARTH | {"coefficient": 3}}).verdict.stands
    found = walls(table | {"thickness": "find", "earth": EARTH | {"coefficient": 0.2}})["left"]
    assert found["zone"] == "middle-third" and found["max_eccentricity"] == pytest.approx(0.5, abs=1e-6)


def test_the_soil_takes_the_edge_pressure():
    table = {"height": 2, "thickness": 2.2, "line": "mid", "friction_angle": 45}
    wall = walls(table)["left"]
    pressure = wall["N"] / (2 * 2.2) * (1 + 6 * abs(wall["e"]) / 2.2)
    assert wall["zone"] == "middle-third" and wall["soil_pressure"] == pytest.approx(pressure)
    assert vault(table | {"bearing": 1.01 * pressure}).verdict.holds
    verdict = vault(table | {"right": {"bearing": 0.99 * pressure}}).verdict
    assert (verdict.failure, verdict.part) == ("check", "right abutment")


@pytest.mark.slow
def test_the_soil_is_checked_under_a_train():
    table, train = {"height": 2, "thickness": 2.2, "within": "ring", "friction_angle": 60}, {"axles": [[0, 60]]}
    unloaded = walls(table)["left"]["soil_pressure"]
    assert vault(table | {"bearing": 1.02 * unloaded}).verdict.holds
    checks = vault(table | {"bearing": 1.02 * unloaded}, moving_load=train).checks
    assert next(check for check in checks if check.rule == "abutment soil").verdict == "fail"


@pytest.mark.parametrize(
    ("table", "key"),
    [
        ({"thickness": 1}, "abutment.height"),
        ({"height": 2, "left": {"load": 5}}, "abutment.left.thickness"),
        ({"left": {"height": 2, "thickness": 1}, "tie": {}}, "abutment.tie"),
        ({"right": {"height": 2, "thickness": 0.1}}, "abutment.right.thickness"),
        ({"right": {"height": 2, "thickness": 1, "earth": EARTH | {"top": -3}}}, "abutment.right.earth.top"),
        ({"right": {"height": 2, "thickness": 1}, "compare": True}, "abutment.compare"),
    ],
)
def test_mistakes_name_their_key(table, key):
    with pytest.raises(gs.ModelError) as error:
        vault(table)
    assert error.value.problems[0][0] == key
