"""The figures of docs/validation.md for the rigid arch."""

import math

import numpy as np
import pytest
from makers import arch, circular
from pytest import approx
from scipy.optimize import brentq, minimize_scalar

import graphostatik as gs
from graphostatik.masonry.joints import edge_stress

SAFEST = [{"type": "safest"}]


def least_ratio(half_angle):
    return brentq(lambda t: gs.solve(circular(half_angle, t, line=SAFEST)).verdict.factor - 1, 0.001, 0.5, rtol=1e-7)


@pytest.mark.parametrize(("half_angle", "ratio"), [(30, 0.00152531), (60, 0.0228489), (90, 0.107478), (120, 0.327607)])
def test_least_thickness_of_a_circular_arch(half_angle, ratio):
    assert least_ratio(half_angle) == approx(ratio, rel=1e-5)


def test_barkhausen_art_136_least_semicircle():
    ratio = 0.107478
    line = gs.solve(circular(90, ratio, line=SAFEST)).lines["safest"]
    assert (2 - ratio) / ratio == approx(17.61, abs=0.005)
    assert [abs(180 * hinge.s - 90) for hinge in line.hinges] == approx([90, 54.48, 0, 54.48, 90], abs=0.05)


def test_barkhausen_art_141_middle_third_needs_span_over_5_18():
    assert gs.solve(arch(span=5.17)).verdict.middle_third
    assert not gs.solve(arch(span=5.19)).verdict.middle_third


def test_range_of_the_semicircle_s_thrust():
    lines = gs.solve(circular(90, 0.2)).lines
    assert [lines[name].H / lines[name].load for name in ("min", "max")] == approx([0.15404, 0.25455], abs=1e-5)


def test_least_thrust_is_coulomb_s_greatest_overturning_thrust():
    inner, outer = 4.5, 5.5

    def thrust(angle):
        weight, moment = angle * (outer**2 - inner**2) / 2, (outer**3 - inner**3) / 3 * (1 - math.cos(angle))
        return 20 * (weight * inner * math.sin(angle) - moment) / (outer - inner * math.cos(angle))

    worst = minimize_scalar(lambda angle: -thrust(angle), bounds=(0.5, 1.5))
    assert approx(-worst.fun, rel=2e-6) == gs.solve(arch()).lines["min"].H


FROM_CROWN_TO_60 = [{"type": "through", "hinges": [[0, -0.5], [0.5, 0.5], [1, -0.5]]}]


@pytest.mark.parametrize(("radius", "depth", "thrust"), [(2, 0.12, 0.173), (4, 0.20, 0.588)])
def test_barkhausen_eq_139_bare_ring(radius, depth, thrust):
    model = arch(span=2 * radius, thickness=depth, unit_weight=1, haunch_angle=60, line=FROM_CROWN_TO_60)
    assert approx(thrust, abs=5e-4) == gs.solve(model).lines["through"].H


@pytest.mark.parametrize(("cover", "thrust"), [(0.3, 1.53), (0.6, 2.06)])
def test_barkhausen_eq_160_loaded_ring(cover, thrust):
    fill = [{"top": 3.38 + cover, "unit_weight": 1}]
    model = arch(span=6, thickness=0.38, unit_weight=1, haunch_angle=60, fill=fill, line=FROM_CROWN_TO_60)
    assert approx(thrust, abs=5e-3) == gs.solve(model).lines["through"].H


def test_barkhausen_art_143_coke_store():
    lines = gs.solve(gs.load("coke-vault")).lines
    found = np.array([lines["min"].load / 2, lines["min"].H, lines["mid"].H, lines["min"].joints[0].N]) / 16
    assert found == approx([4.22, 2.04, 2.84, 4.67], abs=5e-3)


def test_goestl_stadtbahn_stands_though_jaeger_s_line_leaves_it():
    model = gs.load("stadtbahn")
    assert gs.solve(model).lines["half-left"].max_eccentricity == approx(0.62, abs=5e-3)
    assert gs.solve(model.replace(method="thrust")).lines["safest"].factor == approx(2.13, abs=5e-3)


def test_goestl_stress_without_tension():
    assert edge_stress(np.array([481.0]), np.array([91 / 481]), np.array([0.6]), 1) == approx(2.89, abs=5e-3)
