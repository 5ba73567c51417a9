"""One verdict on ring and supports together, against a separate search and calculations by hand."""

import math
from itertools import pairwise

import by_bisection
import numpy as np
import pytest
from makers import arch, random_arch
from pytest import approx

import graphostatik as gs

FLAT = {"shape": "flat", "span": 2, "thickness": 0.4, "unit_weight": 20}  # weighs 16 kN; its least thrust is 10 kN


def on_walls(wall, span=5.0, rise=1.0, depth=0.3, height=3.0, **table):
    return arch("segmental", span, depth, rise=rise, abutment={"height": height, "thickness": wall, **table})


def failed(result):
    return [check.name for check in result.checks if check.verdict == "fail"]


def words(result, **settings):
    return gs.plate(result, **settings)._repr_svg_().replace("\xa0", " ")


@pytest.mark.parametrize("wall", [0.45, 0.9, 1.15, 1.6, 4.0])
def test_the_factor_and_the_range_of_the_thrust_are_those_of_ring_and_walls_together(wall):
    rows, verdict = by_bisection.rows_of_a_half(5, 1, 0.3, wall, 3), gs.solve(on_walls(wall)).verdict
    factor = by_bisection.factor(rows)
    assert verdict.factor == approx(factor, rel=1e-4)
    assert (verdict.stands, verdict.middle_third, verdict.part) == (factor > 1, factor > 3, "abutments")
    thrusts = [by_bisection.thrust(rows, 1, sign) for sign in (1, -1)]
    assert [verdict.min_H, verdict.max_H] == (approx(thrusts, rel=1e-4) if factor > 1 else [None, None])


@pytest.mark.parametrize(("level", "force"), [(0.0, None), (-0.7, None), (-0.7, 9.0), (0.0, 40.0)])
def test_a_tie_pulls_with_its_given_force_or_with_what_is_needed(level, force):
    rows = by_bisection.rows_of_a_half(5, 1, 0.3, 0.7, 3, tie=level)
    verdict = gs.solve(on_walls(0.7, tie={"level": level, "force": force})).verdict
    assert verdict.factor == approx(by_bisection.factor(rows, pull=(force or 0, force)), rel=1e-4)


def test_walls_that_overturn_bring_the_vault_down():
    result = gs.solve(on_walls(0.45))
    assert not result.verdict.stands
    assert result.verdict.ring_factor == approx(result.lines["safest"].factor)
    assert {"stands", "abutment stands"} <= set(failed(result))
    assert "The walls overturn" in words(result)
    assert "Die Widerlager kippen" in words(result, lang="de")


def test_walls_that_fall_under_the_safest_line_stand_under_a_smaller_thrust():
    model = on_walls(1.0, span=3, rise=0.3, depth=0.4, within="ring", friction_angle=70)
    under_safest = gs.solve(model.replace(abutment=model.abutment.replace(line="safest")))
    assert under_safest.abutment["left"].edge_distance < 0
    assert (under_safest.verdict.stands, set(failed(under_safest))) == (True, {"abutment stands", "abutment base"})
    result = gs.solve(model)
    assert (result.verdict.stands, failed(result)) == (True, [])
    assert approx(result.verdict.line.H) == result.abutment["left"].thrust_line.H
    assert result.verdict.min_H < result.verdict.line.H < result.verdict.max_H < result.lines["safest"].H


@pytest.mark.slow
def test_a_thicker_wall_never_fails_a_check_that_a_thinner_one_passes():
    failures = [set(failed(gs.solve(on_walls(t, span=3, rise=0.3, depth=0.4)))) for t in np.linspace(0.4, 2.4, 11)]
    assert all(thicker <= thinner for thinner, thicker in pairwise(failures))
    assert failures[0]
    assert not failures[-1]


def test_the_verdict_s_line_has_the_keys_of_any_other():
    data = gs.solve(on_walls(1.0)).to_dict()
    assert data["verdict"]["line"].keys() == data["lines"]["safest"].keys() - {"scope", "loading"} | {"name"}
    assert data["verdict"]["line"]["max_eccentricity"] <= 0.5 / data["verdict"]["factor"] + 1e-6
    assert data["verdict"]["situation"]["description"] == "dead"


def test_a_ring_that_would_fall_on_any_walls_governs():
    for wall in (0.4, 3.0):
        verdict = gs.solve(arch(span=6, thickness=0.2, abutment={"height": 2, "thickness": wall})).verdict
        assert (verdict.stands, verdict.part) == (False, "ring")


def test_a_ring_that_is_weaker_than_its_walls_governs():
    alone = arch(span=6, thickness=0.38)
    verdict = gs.solve(alone.replace(abutment={"height": 1, "top": 3, "thickness": 2})).verdict
    assert (verdict.part, verdict.factor) == ("ring", approx(gs.solve(alone).verdict.factor))


@pytest.mark.parametrize(("x", "part"), [(5.5, "left abutment"), (-0.5, "right abutment")])
def test_the_wall_without_a_load_on_top_governs(x, part):
    result = gs.solve(on_walls(1.0).replace(load=[{"type": "point", "x": x, "value": 50, "case": "dead"}]))
    assert result.verdict.part == part
    assert "both sides" not in words(result)


@pytest.mark.parametrize(("angle", "slides"), [(11.4, False), (11.2, True)])
def test_walls_slide_only_if_the_least_thrust_is_too_much_for_them(angle, slides):
    """Under the springing the wall carries 8 + 8 + 34 kN, and arctan(10 / 50) is 11.31°."""
    walls = {"height": 1, "thickness": 1, "load": 34, "friction_angle": angle}
    result = gs.solve(arch(**FLAT, abutment=walls, masonry={"friction_angle": 45}))
    assert (result.verdict.stands, result.verdict.slides) == (True, slides)
    assert ("abutment sliding" in failed(result)) == slides
    assert ("The walls slide" in words(result)) == slides


@pytest.mark.parametrize("method", ["thrust", "barkhausen"])
@pytest.mark.parametrize("thickness", [3, 30, "find"])
def test_a_flat_arch_on_thick_walls_holds(thickness, method):
    walls = {"height": 2, "top": 3, "thickness": thickness}
    result = gs.solve(arch(**FLAT, abutment=walls, masonry={"strength": 2}, method=method))
    assert (result.verdict.stands, failed(result)) == (True, [])
    assert result.to_dict()["abutment"]["status"] == "found"


def test_a_flat_arch_loads_its_walls_with_the_least_thrust_in_the_middle_third():
    result = gs.solve(arch(**FLAT, abutment={"height": 2, "top": 3, "thickness": 3}))
    assert result.to_dict()["abutment"]["left"]["H"] == approx(8 * 2**2 / (8 * 0.4 / 3))


@pytest.mark.parametrize(("height", "stands"), [(2.48, True), (2.5, False)])
def test_a_flat_arch_falls_when_its_walls_cannot_take_the_least_thrust(height, stands):
    """About the toe, 10 kN · h turns, and 8 kN · 0.8 m and the wall's 16 (h + 0.4) kN · 0.4 m hold: h = 2.489 m."""
    result = gs.solve(arch(**FLAT, abutment={"height": height, "thickness": 0.8}))
    assert result.verdict.stands == stands


def test_the_wall_that_is_found_with_a_tie_by_hand():
    """The tie takes all thrust, so 8 kN on the inner face and the wall's 48 t kN must meet at t/3 from that face."""
    model = arch(**FLAT, line=[{"type": "min"}], abutment={"height": 2, "line": "min", "thickness": "find", "tie": {}})
    assert gs.solve(model).abutment["left"].thickness == approx(2 * 8 / 48)


@pytest.mark.parametrize("seed", range(12))
def test_a_wall_that_is_found_passes_the_checks_that_it_was_found_for(seed):
    random, model = np.random.default_rng(seed), random_arch(seed)
    height, thrust = model.arch.span * random.uniform(0.2, 0.8), gs.solve(model).lines["safest"].H
    tie = [{}, {"level": -height * random.uniform(0, 0.9)}, {"force": thrust * random.uniform(0.3, 1.5)}][seed % 3]
    zone = ["middle-third", "middle-half"][seed % 2]
    result = gs.solve(model.replace(abutment={"height": height, "thickness": "find", "tie": tie, "within": zone}))
    assert "abutment base" not in failed(result)
    assert ("abutment stands" in failed(result)) == (result.lines["safest"].zone == "outside")


def test_the_course_at_a_tie_is_examined():
    """Above the tie the wall takes the whole thrust: 10 kN · 0.77 m less 8 kN · 0.5 m, over 8 + 20 · 1.17 kN."""
    walls = {"height": 3, "thickness": 1, "line": "min", "tie": {"level": -0.77, "force": 12}}
    line = gs.solve(arch(**FLAT, line=[{"type": "min"}], abutment=walls)).abutment["right"].line
    assert line.share.max() == approx((7.7 - 4) / 31.4, rel=1e-5)


def test_the_verdict_is_under_the_loads_as_given_and_a_line_s_own_factors_are_a_check():
    lines = [{"type": "min", "factors": {"dead": 1, "live": 8}}]
    loads = [{"type": "uniform", "value": 2, "from": 0, "to": 5, "pattern": False}]
    result = gs.solve(on_walls(1.3).replace(line=lines, load=loads))
    assert (result.verdict.stands, result.verdict.holds, result.verdict.weakest.situation.factors["live"]) == (
        True,
        False,
        1,
    )
    assert "stands (min)" in failed(result)


def floor(diameter):
    """A flat cap under 10 kN/m² of design load, with ties 1 m apart. Its least thrust is 10 · 1² / (8 · 0.125) kN/m."""
    return gs.JackArchModel(
        cap={"span": 1, "rise": 0, "thickness": 0.125, "unit_weight": 16},
        floor={"length": 3, "fill_weight": 0, "finish": 8, "live": 0, "gamma_G": 1},
        ties={"diameter": diameter, "strength": 200},
    )


@pytest.mark.parametrize("diameter", [0.007, 0.009, 0.02])
def test_a_flat_floor_is_as_safe_as_its_ties_allow(diameter):
    strength, verdict = 200e3 * math.pi * diameter**2 / 4, gs.solve(floor(diameter)).verdict
    assert (verdict.factor, verdict.part, verdict.stands) == (approx(strength / 10), "ties", strength > 10)


RING = {"shape": "segmental", "span": 4, "rise": 1, "thickness": 0.4, "unit_weight": 20}


def test_an_arcade_names_the_pier_or_the_span_that_governs():
    piers = [{"thickness": thickness, "height": 4} for thickness in (2.0, 0.9, 0.7)]
    result = gs.solve(gs.ArcadeModel(span=[{"arch": RING, "count": 2}], pier=piers))
    assert (result.verdict.part, result.verdict.line.name, result.stands) == ("pier 2", "span-2", False)
    assert "it fails at pier 2" in words(result)
    thin = {"arch": {"shape": "semicircular", "span": 4, "thickness": 0.15, "unit_weight": 20}}
    result = gs.solve(gs.ArcadeModel(span=[{"arch": RING}, thin, {"arch": RING}, thin], pier=[piers[0]]))
    assert (result.verdict.part, result.verdict.line.name, result.stands) == ("spans 2, 4", "span-2", False)


def test_a_pier_weighs_as_the_lighter_ring():
    spans = [{"arch": FLAT | {"unit_weight": weight}} for weight in (24, 12)]
    for order in (spans, spans[::-1]):
        pier = gs.solve(gs.ArcadeModel(span=order, pier=[{"thickness": 1, "height": 2}])).to_dict()["piers"][0]
        assert gs.solve(gs.ArcadeModel(span=order, pier=[{"thickness": 1, "height": 2, "unit_weight": 12}])).to_dict()[
            "piers"
        ][0] == approx(pier)


def test_a_pier_with_springings_at_two_levels_carries_both():
    spans = [{"arch": RING, "level": 1.5}, {"arch": RING | {"rise": 0.7}}]
    result = gs.solve(gs.ArcadeModel(span=spans, pier=[{"thickness": 1.2, "height": 3}]))
    (left, right), line = result.lines, result.piers[1]
    assert line.forces[:2, -1] == approx([left.right.V + right.left.V + 20 * line.pier.geometry.area, left.H - right.H])
    assert line.forces[1, 0] == approx(left.H)
    assert result.factor == approx(0.5 / max(part.max_eccentricity for part in (left, right, line)))
