"""Walls and piers by second-order theory, against the closed forms for a column that stands free."""

import math

import numpy as np
import pytest
from makers import arch
from workings import by_name

import graphostatik as gs
from graphostatik.parts.wall.leaning import FreeColumn, stays_upright

HEIGHT, DEPTH, WIDTH, MODULUS = 5.0, 0.4, 1.5, 2000.0
LEVELS = np.linspace(-2, HEIGHT - 2, 49)
STIFFNESS = 1000 * MODULUS * WIDTH * DEPTH**3 / 12


def column(normal, eccentricity=0.0, top=LEVELS[-1]):
    return FreeColumn(LEVELS, np.full(49, DEPTH), WIDTH, normal + np.zeros(49), np.full(49, eccentricity), top)


@pytest.mark.parametrize(("share", "upright"), [(0.95, True), (1.01, False)])
def test_euler_s_load_on_top_and_greenhill_s_own_weight(share, upright):
    euler = math.pi**2 * STIFFNESS / (2 * HEIGHT) ** 2
    assert stays_upright(column(share * euler), MODULUS, 1e-6) is upright
    greenhill = 7.837 * STIFFNESS / HEIGHT**2 * np.linspace(1, 1e-6, 49)
    assert stays_upright(column(share * greenhill), MODULUS, -1e-6) is upright


@pytest.mark.parametrize(("share", "upright"), [(0.98, True), (1.02, False)])
@pytest.mark.parametrize("side", [1, -1])
def test_yokel_s_load_on_a_cracked_column(share, upright, side):
    """P = 0.64 π² E b u³ / h_ef², where the load is u from the edge."""
    load = 0.64 * math.pi**2 * 1000 * MODULUS * WIDTH * 0.08**3 / (2 * HEIGHT) ** 2
    assert stays_upright(column(share * load, side * (DEPTH / 2 - 0.08)), MODULUS, 0) is upright


@pytest.mark.parametrize(("share", "upright"), [(0.95, True), (1.01, False)])
def test_a_load_on_a_rigid_head_as_high_as_the_column(share, upright):
    """kh tan kh = 1 gives kh = 0.8603."""
    load = share * 0.8603**2 * STIFFNESS / HEIGHT**2
    assert stays_upright(column(load, top=LEVELS[-1] + HEIGHT), MODULUS, 1e-6) is upright


@pytest.mark.parametrize(("lean", "upright"), [(0.0099, True), (0.0101, False), (-0.06, True)])
def test_a_rigid_column_tips_when_it_leans_past_its_edge(lean, upright):
    assert stays_upright(column(1.0, 0.15), 1e9, lean) is upright


@pytest.mark.parametrize(("modulus", "reason"), [(None, "give masonry.E"), (2000, "whole frame"), (20000, "")])
def test_slender_tied_walls_that_could_sway_together_are_unverified(modulus, reason):
    """They carry some 150 kN. Standing free, Euler's load is 200 kN for each 1000 MPa."""
    walls = {"height": 4, "thickness": 0.25, "tie": {"strength": 1000}, "load": 120}
    masonry = {"strength": 5} | ({"E": modulus} if modulus else {})
    verdict = gs.solve(arch("segmental", 4.5, 0.25, rise=1, abutment=walls, masonry=masonry)).verdict
    assert verdict.holds
    assert [reason in gap for gap in verdict.unverified if "the abutments" in gap] == ([True] if reason else [])
    assert verdict.complete == (not reason)


def on_a_pier(height, load=0, **masonry):
    """A pier of 0.5 m and 10 kN/m between two rings, whose other ends are rigid."""
    ring = {"arch": {"shape": "segmental", "span": 4, "rise": 0.25, "thickness": 0.3, "unit_weight": 20}, "count": 2}
    piers = [{"thickness": 0.5, "height": height, "load": load}]
    return gs.solve(gs.ArcadeModel(span=[ring], pier=piers, masonry={"fk": 5, "gamma_M": 2, **masonry}))


def test_a_stocky_pier_has_no_check_and_one_beyond_27_times_its_thickness_fails():
    assert "slender wall" not in by_name(on_a_pier(3.9).checks)
    verdict = on_a_pier(14).verdict
    assert (verdict.failure, verdict.part, verdict.failed.value) == ("buckling", "pier 1", pytest.approx(28, rel=1e-4))


@pytest.mark.parametrize(("load", "holds"), [(200, True), (700, False)])
def test_a_slender_pier_that_its_rings_hold_is_checked_by_annex_g(load, holds):
    """h_ef / t = 14 and e_mk = 0.05 t. λ = 14 / √1000 = 0.4427, u = 0.3797 / 0.6715, and Φ_m = 0.9 exp(−0.1599)."""
    result = on_a_pier(7, load, E=5000)
    check = by_name(result.checks)["slender wall"]
    assert check["limit"] == pytest.approx(0.7670 * 0.5 * 2500, rel=1e-3)
    assert check["value"] == pytest.approx(1.5 * (load + 25 + 42), rel=0.02)
    assert (result.verdict.failure, result.verdict.complete) == (None if holds else "buckling", True)


def test_without_a_modulus_a_slender_pier_asks_for_one_and_passes_with_it():
    assert "give masonry.E" in " ".join(on_a_pier(7, 400).verdict.unverified)
    assert "slender wall" not in " ".join(on_a_pier(7, 400, E=5000).verdict.unverified).lower()
