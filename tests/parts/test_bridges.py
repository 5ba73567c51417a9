"""Fill that resists, solid backing, and trains on arcades."""

import numpy as np
import pytest
from makers import arch
from scipy.optimize import linprog

import graphostatik as gs
from graphostatik.assessment.situation import Placing
from graphostatik.kinds.arcade.problem import ArcadeProblem

K_P = (1 + np.sin(np.radians(37))) / (1 - np.sin(np.radians(37)))
SPAN, RISE, DEPTH, TOP, WEIGHT, STONES = 6.0, 2.0, 0.3, 2.7, 20.0, 32
RING = {
    "shape": "segmental",
    "span": SPAN,
    "rise": RISE,
    "thickness": DEPTH,
    "unit_weight": WEIGHT,
    "voussoirs": STONES,
}
FILL = {"top": TOP, "unit_weight": WEIGHT}
AXLE = {"type": "point", "x": 1.55, "value": 10}


def bridge(**more):
    return arch(**RING | {"fill": [FILL], "load": [AXLE], "line": [{"type": "collapse"}]} | more)


def by_a_plain_program(passive, backing=-1.0, strength=0.0):
    """The collapse factor of `bridge`, from thin slices, with a force of its own for each. It shares no code."""
    radius = SPAN**2 / (8 * RISE) + RISE / 2
    fine, outer = 20, radius + DEPTH
    edges = np.linspace(-1, 1, STONES * fine + 1) * np.arcsin(SPAN / 2 / radius)

    def at(r, angle):
        return np.array([SPAN / 2 + r * np.sin(angle), RISE - radius + r * np.cos(angle)])

    middles = (edges[1:] + edges[:-1]) / 2
    (x, y), (dx, dy) = at(outer, middles), np.diff(at(outer, edges))
    stone, fill = WEIGHT * (outer**2 - radius**2) / 2 * np.diff(edges), WEIGHT * (TOP - y) * dx
    stone_x = at(2 / 3 * (outer**3 - radius**3) / (outer**2 - radius**2), middles)[0]
    limits = np.where(y < backing, 1000 * strength, passive * WEIGHT * (TOP - y)) * dy
    rows, sums = [], []
    for joint in range(0, len(edges), fine):
        before = np.arange(len(x)) < joint
        for r, sign in ((radius, 1), (outer, -1)):  # moments about both edges; H, V, M, the factor, then the fill
            px, py = at(r, edges[joint])
            axle = -AXLE["value"] * (AXLE["x"] - px) * (AXLE["x"] < at(outer, edges[joint])[0])
            rows.append(sign * np.array([py, -px, 1, axle, *(before * (py - y))]))
            sums.append(sign * (before * (stone * (stone_x - px) + fill * (x - px))).sum())
    bounds = [(None, None)] * 4 + [sorted((0, limit)) for limit in limits]
    return linprog(-np.eye(len(bounds))[3], rows, sums, bounds=bounds).x[3]


@pytest.mark.parametrize("passive", [0.5, 1.3, 4.0])
def test_the_collapse_factor_is_that_of_a_plain_program(passive):
    line = gs.solve(bridge(earth_pressure={"passive": passive})).lines["collapse"]
    exact = by_a_plain_program(passive)
    assert 0.99 * exact < line.factor < 1.0005 * exact  # whole stretches can only do less than slices
    assert line.mechanism.factor == pytest.approx(line.factor, rel=1e-5)
    assert line.residual < 1e-8


def test_solid_backing_against_a_plain_program():
    line = gs.solve(bridge(fill=[FILL | {"top": 1.2, "strength": 0.2}, FILL])).lines["collapse"]
    exact = by_a_plain_program(0, 1.2, 0.2)
    assert exact > 1.5 * by_a_plain_program(0)
    assert line.factor == pytest.approx(exact, rel=0.01)


@pytest.mark.parametrize(("passive", "load"), [(None, 124.3), (0.33 * K_P, 175.2), (K_P, 234.7)])
def test_prestwood_as_a_separate_solver_has_it(passive, load):
    model = gs.load("prestwood").replace(earth_pressure=passive and {"passive": passive})
    assert 100 * gs.solve(model).lines["collapse"].factor == pytest.approx(load, rel=0.02)


def test_the_fill_resists_only_where_the_ring_moves_into_it_and_within_its_limit():
    found = gs.solve(bridge(earth_pressure={"passive": 1.3})).to_dict()["lines"]["collapse"]
    resistance = found["resistance"]
    assert resistance["left"] == 0 and all(stretch["from"] > 0.5 - 1e-9 for stretch in resistance["stretches"])
    assert found["left"]["H"] - found["right"]["H"] == pytest.approx(resistance["right"])
    assert 0 < resistance["pressure"] <= 1.3 * WEIGHT * TOP


def test_the_verdict_counts_on_the_fill_up_to_the_collapse_load():
    limit = 10 * by_a_plain_program(1.3)
    for share, stands in ((0.97, True), (1.01, False)):
        model = bridge(earth_pressure={"passive": 1.3}, load=[AXLE | {"value": share * limit}], line=[])
        assert gs.solve(model).verdict.stands is stands
        assert not gs.solve(model.replace(earth_pressure=None)).verdict.stands


def test_the_limit_includes_the_pressure_that_is_always_there():
    always = gs.solve(bridge(earth_pressure={"coefficient": 0.5})).lines["collapse"].factor
    both = gs.solve(bridge(earth_pressure={"coefficient": 0.5, "passive": 0.5})).lines["collapse"].factor
    assert both == pytest.approx(always)


def test_the_least_thrust_is_not_just_handed_to_the_backing():
    result = gs.solve(bridge(fill=[FILL | {"top": 1.2, "strength": 1}, FILL], load=[], line=[{"type": "min"}]))
    assert result.verdict.min_H == pytest.approx(result.lines["min"].crown_thrust)
    assert result.verdict.min_H == pytest.approx(gs.solve(bridge(load=[], line=[])).verdict.min_H, rel=0.05)


def test_walls_get_what_the_fill_resists():
    walls = {"height": 2, "thickness": 2.5}
    result = gs.solve(bridge(earth_pressure={"passive": 2}, abutment=walls, line=[{"type": "safest"}]))
    found = result.to_dict()
    assert result.grounded.crown_thrust > 1.1 * result.grounded.right.H
    assert -found["abutment"]["left"]["Q"] == pytest.approx(found["abutment"]["right"]["Q"])
    assert abs(found["abutment"]["right"]["Q"]) == pytest.approx(result.grounded.crown_thrust)


def viaduct(pier, **more):
    span = {"arch": RING, "fill": [FILL], "count": 2}
    return gs.ArcadeModel(**{"span": [span], "pier": [pier]} | more)


@pytest.mark.slow
def test_on_a_massive_pier_a_train_meets_single_spans():
    keys = {"moving_load": {"axles": [[0, 20]], "spread_angle": 30}, "earth_pressure": {"passive": 1.3}}
    alone = gs.solve(bridge(load=[], line=[], **keys))
    result = gs.solve(viaduct({"thickness": 6, "height": 0.5}, **keys))
    assert result.moving_load.factor == pytest.approx(alone.moving_load.factor, rel=2e-3)
    assert result.verdict.factor == pytest.approx(alone.verdict.factor, rel=5e-3)


@pytest.mark.slow
def test_a_train_brings_down_a_slender_pier_as_a_fixed_load_would():
    pier = {"thickness": 0.7, "height": 5}
    found = gs.solve(viaduct(pier, moving_load={"axles": [[0, 10]]})).to_dict()
    moving = found["moving_load"]
    assert "pier 1" in moving["parts"] and moving["position"] < SPAN
    assert moving["virtual_work"] == pytest.approx(moving["factor"], rel=1e-5)
    span = {"arch": RING, "fill": [FILL]}
    axle = {"type": "point", "x": moving["position"], "value": 10 * moving["factor"]}
    assert gs.solve(viaduct(pier, span=[span | {"load": [axle]}, span])).verdict.factor == pytest.approx(1, abs=1e-4)
    for share, stands in ((0.98, True), (1.02, False)):
        verdict = gs.solve(viaduct(pier, moving_load={"axles": [[0, share * axle["value"]]]})).verdict
        assert verdict.stands is stands and verdict.situation.position is not None


@pytest.mark.parametrize("position", [5.2, 6.1, 6.4, 6.9, 7.6])
def test_an_axle_that_spreads_over_a_pier_is_carried_once(position):
    model = viaduct({"thickness": 0.8, "height": 3}, moving_load={"axles": [[0, 100]], "spread_angle": 30})
    problem = ArcadeProblem(model)

    def weight(x):
        arcade = problem.solve(Placing(position=x), {"dead": 1, "moving load": 1}).arcade
        return sum(bay.loading.weight for bay in arcade.bays) - arcade.piers[1].total_weight.vector[1]

    assert weight(position) - weight(None) == pytest.approx(100)


@pytest.mark.parametrize(
    ("load", "whole"),
    [
        ({"type": "point", "x": 5.9, "value": 100, "horizontal": 10}, (10, -100)),
        ({"type": "point", "x": 5.9, "value": 100, "case": "dead"}, (0, -100)),
        ({"type": "uniform", "from": 5.4, "to": 6, "value": 50, "case": "crowd"}, (0, -30)),
    ],
)
def test_a_load_that_spreads_past_the_middle_of_a_pier_is_carried_once(load, whole):
    span = {"arch": RING, "fill": [FILL]}

    def carried(*loads):
        result = gs.solve(viaduct({"thickness": 0.8, "height": 3}, span=[span | {"load": loads}, span]))
        left, right = (line.loading.sums[-1] for line in result.lines)
        on_the_pier = sum(force.vector for force in result.arcade.piers[1].carried)
        return np.array([left[3] + right[3], -left[0] - right[0]]) + on_the_pier, right[0]

    (loaded, next_span), (bare, next_span_bare) = carried(load | {"spread_angle": 45}), carried()
    assert loaded - bare == pytest.approx(whole, abs=1e-6)
    assert next_span > next_span_bare + 1


def test_the_fill_over_a_pier_brings_no_force_from_outside():
    span = {"arch": RING, "fill": [FILL]}
    model = viaduct({"thickness": 0.8, "height": 3}, span=[span | {"load": [AXLE | {"value": 40}]}, span])
    result = gs.solve(model.replace(earth_pressure={"passive": 2}))
    left, right = result.lines
    assert left.crown_thrust - left.right.H > 1
    assert pytest.approx(left.crown_thrust - right.crown_thrust) == result.piers[1].joint(-1).Q
    assert result.piers[1].band <= 1 / result.verdict.factor + 1e-6


@pytest.mark.parametrize(
    ("more", "key"),
    [
        ({"earth_pressure": {}}, "earth_pressure.coefficient"),
        ({"earth_pressure": {"coefficient": 1, "passive": 0.5}}, "earth_pressure.passive"),
        ({"earth_pressure": {"passive": 1}, "fill": []}, "earth_pressure"),
        ({"earth_pressure": {"passive": 1}, "shape": "flat", "rise": 0}, "earth_pressure.passive"),
        ({"fill": [FILL, {"top": 3, "unit_weight": 24, "strength": 5}]}, "fill[2].strength"),
    ],
)
def test_a_resistance_that_cannot_act_is_refused(more, key):
    with pytest.raises(gs.ModelError) as error:
        gs.solve(bridge(**more))
    assert error.value.problems[0][0] == key
