"""[[check]], the zone of a base and the soil on other kinds than the single ring, against calculations by hand."""

import math

import pytest
from pytest import approx
from workings import by_name, outcome

import graphostatik as gs

MASONRY = {"fk": 4, "gamma_M": 2}


def pier(load, *checks, sideways=0, **keys):
    """Of 10 kN, with a base of 0.5 m by 0.5 m, and 2 m high."""
    return gs.solve(
        gs.BlocksModel(
            blocks={"unit_weight": 20, "width": 0.5},
            pier=[{"x": 0, "thickness": 0.5, "top": 2, "course": 0.5, **keys}],
            load=[{"at": [0.25, 2], "vector": [sideways, -load]}],
            masonry=MASONRY,
            check=list(checks),
        )
    )


@pytest.mark.parametrize(("load", "holds"), [(300, True), (340, False)])
def test_a_pier_of_stones_carries_its_design_load_up_to_its_design_strength(load, holds):
    result = pier(load, {"type": "stress-block"})
    check = by_name(result.checks)["stress block, dead load at 1.35"]
    assert outcome(check)[:2] == approx((1.5 * load + 1.35 * 10, 500), rel=1e-3)
    assert (result.verdict.stands, result.verdict.holds) == (True, holds)


def test_a_check_takes_its_own_partial_factors_on_stones():
    check = by_name(pier(100, {"type": "en1996", "gamma_G": 1.2, "gamma_Q": 2}).checks)["en1996, dead load at 1.2"]
    assert outcome(check)[:2] == approx((2 * 100 + 1.2 * 10, 0.9 * 500), rel=1e-3)


@pytest.mark.parametrize(("sideways", "holds"), [(4, True), (5, False)])
def test_the_base_of_a_pier_of_stones_keeps_to_its_zone(sideways, holds):
    result = pier(100, sideways=sideways, within="middle-third")
    assert outcome(by_name(result.checks)["base"])[:2] == approx((2 * sideways / 110 / 0.5, 1 / 6), rel=1e-3)
    assert result.verdict.holds == holds


def test_the_kern_of_round_arches_on_a_pier_is_that_of_milankovitch():
    """The least thickness of a semicircle is 0.1075 of its axis' radius. The line needs about that much of any ring."""
    ring = {"shape": "semicircular", "span": 4, "thickness": 0.33, "unit_weight": 20}
    piers = [{"thickness": 1, "height": 2.5}]
    result = gs.solve(gs.ArcadeModel(span=[{"arch": ring, "count": 2}], pier=piers, check=[{"type": "kern"}]))
    assert outcome(by_name(result.checks)["first kern"])[:2] == approx((0.1075 * 2.165 / 0.66, 1 / 6), rel=0.02)
    assert (result.verdict.stands, result.verdict.holds) == (True, False)


@pytest.mark.slow
def test_rings_fall_under_a_design_load_beyond_their_collapse_load():
    ring = {"shape": "segmental", "span": 3, "rise": 0.75, "thickness": 0.24, "unit_weight": 20, "voussoirs": 12}
    model = gs.ArchModel(
        arch={**ring, "rings": 2},
        fill=[{"top": 1.2, "unit_weight": 18}],
        load=[{"type": "point", "x": 0.75, "value": 10}],
        line=[{"type": "collapse", "sliding": True}, {"type": "safest", "sliding": True}],
    )
    collapse = gs.solve(model).lines["collapse"]
    for gamma_Q, holds in ((0.95 * collapse.lower_factor, True), (1.05 * collapse.factor, False)):
        assert gs.solve(model.replace(check=[{"type": "sliding", "gamma_Q": gamma_Q}])).verdict.holds == holds


def dome(**tables):
    shell = {"shape": "semicircular", "span": 10, "thickness": 0.6, "unit_weight": 18}
    return gs.solve(gs.DomeModel(dome=shell, masonry=MASONRY, **tables))


def test_the_design_stress_of_a_dome_grows_with_its_partial_factor_and_exceeds_the_mean():
    weight, base = 18 * 2 / 3 * math.pi * (5.6**3 - 5**3), math.pi * (5.6**2 - 5**2)
    checks = by_name(dome(check=[{"type": "edge-stress", "gamma_G": 1.4}]).checks)
    given, design = (checks[f"edge stress, dead load at {factor}"]["value"] for factor in (1, 1.4))
    assert design == approx(1.4 * given, rel=1e-3)
    assert given > weight / base / 1000


def test_the_soil_under_a_drum_bears_at_least_the_mean_pressure():
    """With a chain that takes the thrust, some state presses the base nearly evenly."""
    drum = {"height": 2, "thickness": 1}
    mean = dome(drum=drum, tie={}).to_dict()["verdict"]["line"]["drum"]["N"] / (math.pi * (6**2 - 5**2))
    for share, holds in ((0.98, False), (1.05, True)):
        assert dome(drum={**drum, "bearing": share * mean}, tie={}).verdict.holds == holds


def test_a_cross_vault_fails_a_design_check_between_its_stress_and_its_design_stress():
    vault = {"shape": "semicircular", "bay": [4, 4], "thickness": 0.3, "unit_weight": 18}
    model = gs.CrossVaultModel(vault=vault, fill=[{"top": 1.4, "unit_weight": 18, "solid": True}])
    least = gs.solve(model.replace(masonry={"strength": 0.01})).verdict.failed.value
    for share, holds in ((1.3, False), (1.4, True)):
        verdict = gs.solve(model.replace(masonry={"strength": share * least}, check=[{"type": "edge-stress"}])).verdict
        assert (verdict.holds, verdict.failure) == (holds, None if holds else "check")


@pytest.mark.slow
def test_a_floor_s_checks_take_the_floor_s_partial_factors():
    floor = {"length": 4, "fill_weight": 14, "live": 2, "gamma_G": 1.2}
    cap = {"span": 1.5, "rise": 0.15, "thickness": 0.12, "unit_weight": 18}
    result = gs.solve(gs.JackArchModel(cap=cap, floor=floor, masonry=MASONRY, check=[{"type": "en1996"}]))
    assert [check.dead for check in result.checks if check.rule == "en1996"] == [1, 1.2]


@pytest.mark.parametrize(("within", "holds"), [("ring", True), ("middle-third", False)])
def test_an_end_pier_of_an_arcade_keeps_to_its_zone_as_an_abutment_does(within, holds):
    ring = {"shape": "segmental", "span": 4, "rise": 1, "thickness": 0.3, "unit_weight": 20}
    wall = {"height": 2, "thickness": 1.0, "within": within}
    arcade = gs.solve(gs.ArcadeModel(span=[{"arch": ring, "count": 2}], pier=[wall] * 3))
    single = gs.solve(gs.ArchModel(arch=ring, abutment=wall))
    assert arcade.verdict.holds == single.verdict.holds == holds
    assert "pier base" in by_name(arcade.checks)
