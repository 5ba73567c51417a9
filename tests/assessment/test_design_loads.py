"""A verdict is complete only once the design strength has met design loads, and overturning has been tried (EQU)."""

import pytest
from pytest import approx
from workings import by_name

import graphostatik as gs


def pier(down, sideways=0, case="live", **tables):
    """Of 20 kN, 0.5 m thick and 2 m high. It holds 5 kNm about its edge."""
    load = {"at": [0.25, 2], "vector": [sideways, -down], "case": case}
    piers = [{"x": 0, "thickness": 0.5, "top": 2, "course": 1}]
    return gs.solve(gs.BlocksModel(blocks={"unit_weight": 20}, pier=piers, load=[load], **tables))


@pytest.mark.parametrize(("case", "factor"), [("live", 1.5), ("dead", 1.35)])
@pytest.mark.parametrize("share", [0.98, 1.02])
def test_a_strength_that_only_the_bare_loads_keep_to_leaves_the_verdict_incomplete(case, factor, share):
    design = (1.35 * 20 + factor * 200) / 500
    verdict = pier(200, case=case, masonry={"strength": share * design}).verdict
    assert (verdict.holds, verdict.complete) == (True, share > 1)


def test_the_check_that_the_verdict_asks_for_settles_it():
    masonry = {"strength": 0.6}
    assert "[[check]]" in pier(200, masonry=masonry).verdict.unverified[0]
    assert not pier(200, masonry=masonry, check=[{"type": "edge-stress"}]).verdict.holds
    verdict = pier(200, masonry=masonry, check=[{"type": "edge-stress", "gamma_G": 1.1, "gamma_Q": 1.2}]).verdict
    assert (verdict.holds, verdict.complete) == (True, True)


@pytest.mark.parametrize("wind", [1.45, 1.6])
def test_wind_overturns_a_pier_whose_weight_counts_with_nine_tenths(wind):
    result = pier(0, wind, masonry={"strength": 50}, check=[{"type": "sliding"}])
    assert by_name(result.checks)["overturning"]["value"] == approx(0.9 * 5 / (1.5 * 2 * wind), rel=1e-3)
    assert result.verdict.holds == (wind < 1.5)
    unasked = pier(0, wind, masonry={"strength": 50}).verdict
    assert (unasked.holds, unasked.complete) == (True, wind < 1.5)


RING = {"shape": "segmental", "span": 4, "rise": 1, "thickness": 0.3, "unit_weight": 20}
WALL = {"height": 3, "thickness": 1.2, "load": 20, "friction_angle": 45}
MODELS = {
    "arch": lambda times: gs.ArchModel(arch=RING, abutment=lighter(WALL, times) | {"within": "ring"}),
    "rings": lambda times: gs.ArchModel(
        arch={**RING, "rings": 2, "voussoirs": 8}, abutment=lighter(WALL, times) | {"within": "ring"}
    ),
    "arcade": lambda times: gs.ArcadeModel(span=[{"arch": RING, "count": 2}], pier=[lighter(WALL, times)] * 3),
    "dome": lambda times: gs.DomeModel(dome={**RING, "span": 6}, drum=lighter(WALL | {"thickness": 0.7}, times)),
}


def lighter(wall, times):
    return wall | {"unit_weight": 20 * times, "load": wall["load"] * times}


@pytest.mark.parametrize("kind", MODELS)
def test_against_overturning_the_walls_weigh_nine_elevenths_of_what_the_vault_does(kind):
    checks = by_name(gs.solve(MODELS[kind](1).replace(check=[{"type": "sliding"}])).checks)
    assert checks["overturning"]["value"] == approx(gs.solve(MODELS[kind](9 / 11)).verdict.factor, rel=1e-3)
    assert checks["overturning"]["value"] < 0.99 * checks["stands"]["value"]


def test_a_ring_that_falls_under_design_loads_fails_any_design_check():
    load = {"type": "point", "x": 1, "value": 10}
    factor = gs.solve(gs.ArchModel(arch=RING, load=[load], line=[{"type": "collapse"}])).lines["collapse"].factor
    model = gs.ArchModel(arch=RING, load=[load | {"value": 10 * factor / 1.4}], check=[{"type": "sliding"}])
    verdict = gs.solve(model).verdict
    assert (verdict.stands, verdict.failed.rule) == (True, "design stands")


def test_the_soil_is_checked_on_the_line_that_spares_it_most():
    """Some line meets the base in its middle, so the least pressure is the mean one."""
    ring = {"shape": "segmental", "span": 5, "rise": 1, "thickness": 0.5, "unit_weight": 18}
    walls = {"height": 1.5, "thickness": 2.6, "top": 1.7}
    model = gs.ArchModel(arch=ring, fill=[{"top": 1.7, "unit_weight": 18}], abutment=walls)
    mean = gs.solve(model).abutment["left"].N / 2.6
    assert gs.solve(model.replace(abutment=walls | {"bearing": 1.02 * mean})).verdict.holds
    failed = gs.solve(model.replace(abutment=walls | {"bearing": 0.7 * mean})).verdict.failed
    assert (failed.rule, failed.value) == ("abutment soil", approx(mean, rel=0.01))
