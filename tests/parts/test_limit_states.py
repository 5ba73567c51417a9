"""Collapse, tilt, spreading, moving loads and found forms."""

import math

import numpy as np
import pytest
from makers import arch, circular, random_arch
from measuring import svg_of, words
from pytest import approx
from scipy.optimize import minimize

import graphostatik as gs
from graphostatik.parts.ring.sections import Sections
from graphostatik.statics.fixed_points import by_fixed_points


def line_of(model, **line):
    return next(iter(gs.solve(model.replace(line=[line])).lines.values()))


def test_oppenheim_s_arch_falls_at_0_370_g():
    assert gs.solve(gs.load("tilt")).lines["tilt"].factor == approx(0.370, abs=5e-4)


def test_coccia_s_arch_falls_at_16_53_percent():
    assert gs.solve(gs.load("spread")).lines["spread"].factor == approx(0.1653, abs=5e-5)


def test_a_flat_arch_snaps_through_when_its_diagonals_lie_level():
    line = line_of(arch("flat", 2, 0.3), type="spread")
    assert line.factor == approx(math.hypot(1, 0.3) - 1, rel=1e-4)
    assert line.mechanism.snaps


@pytest.mark.parametrize("seed", range(36))
def test_virtual_work_confirms_the_collapse_factor(seed):
    model = random_arch(seed).replace(masonry={"strength": 1.5, "friction_angle": 38})
    line = line_of(model, type=["collapse", "tilt"][seed % 2], crushing=seed % 3 == 1, sliding=seed % 3 == 2)
    if line.status == "found":
        assert line.mechanism.factor == approx(line.factor, rel=1e-4)
        assert line.max_angle <= 38 + 1e-6 or not line.request.sliding
    else:
        assert (
            line.status == "unbounded" or line_of(model, type="min", factors={"dead": 1}, sliding=True).status == "none"
        )


def test_at_collapse_the_safest_line_just_fits():
    model = gs.load("collapse")
    factor = gs.solve(model).lines["rigid"].factor
    assert line_of(model, type="safest", factors={"dead": 1, "live": factor}).factor == approx(1, abs=1e-5)


def test_a_flat_arch_crushes_when_both_stress_blocks_are_half_its_depth():
    model = arch("flat", 2, 0.3, masonry={"strength": 1}, load=[{"type": "uniform", "value": 10}])
    greatest = 8 * (1000 * 0.15) * 0.15 / 2**2
    assert line_of(model, type="collapse", crushing=True).factor == approx((greatest - 6) / 10, rel=1e-6)
    assert line_of(model, type="collapse").status == "unbounded"


def test_friction_at_the_springing_caps_the_thrust():
    assert approx(100 * math.pi * math.tan(math.radians(20)), rel=1e-6) == gs.solve(gs.load("sliding")).lines["max"].H


@pytest.mark.parametrize(
    ("model", "said"), [(arch(thickness=0.3), "falls under its own weight"), (arch("flat"), "no mechanism exists")]
)
def test_a_missing_collapse_is_said_in_words(model, said):
    model = model.replace(load=[{"type": "point", "x": 2, "value": 1}], line=[{"type": "collapse"}])
    assert said in words(svg_of(gs.plate(gs.solve(model))))


@pytest.mark.parametrize(
    ("kind", "seed"), [("least-squares", 1), ("least-squares", 4), ("least-stress", 2), ("least-stress", 3)]
)
def test_no_other_line_beats_the_optimal_one(kind, seed):
    line = line_of(random_arch(seed), type=kind)
    lengths = np.hypot(*np.diff(line.sections.ring.centre, axis=0).T)

    def measure(change):
        sections = Sections(line.loading, line.sections.reaction + line.load * change)
        squares = sections.eccentricity**2
        return np.nan_to_num(
            sections.stress.max() if kind == "least-stress" else lengths @ (squares[1:] + squares[:-1]), nan=1e9
        )

    assert minimize(measure, [0.003, 0.002, 0.001], method="Nelder-Mead").fun >= measure(np.zeros(3)) * (1 - 1e-6)


@pytest.mark.parametrize(("zone", "ratio"), [("ring", 17.61), ("middle-third", 5.18)])
def test_least_thickness_of_the_semicircle(zone, ratio):
    line = line_of(arch(), type="least-thickness", within=zone)
    assert 9 * line.factor == approx(ratio, abs=5e-3)


def test_a_spread_load_keeps_its_resultant():
    load = {"type": "point", "x": 4.5, "value": 100, "spread_angle": 45}
    fill = [{"top": 6.5, "unit_weight": 10}]
    same = {"type": "uniform", "value": 50, "from": 3.5, "to": 5.5}
    spread, uniform = (line_of(arch(fill=fill, load=[own]), type="min") for own in (load, same))
    assert (spread.load, spread.H) == approx((uniform.load, uniform.H), rel=1e-6)


def test_earth_pressure_is_hydrostatic_on_the_projected_back_with_gelfi_s_coefficient():
    model = gs.load("earth-pressure").replace(earth_pressure={"coefficient": 0.3, "rotation": "0.0004 rad"})
    line = gs.solve(model).lines["safest"]
    crown = min(line.joints, key=lambda joint: abs(joint.s - 0.5))
    assert approx((0.3 + 14.5 * 0.02) * 18 * (3.0**2 - 0.25**2) / 2, rel=1e-6) == crown.N - line.H


def test_a_moving_load_agrees_with_single_solutions():
    model = gs.load("collapse").replace(load=[], line=[])
    passage = gs.solve(model.replace(moving_load={"axles": [[0, 100]], "positions": 9})).moving_load
    single = [
        line_of(model.replace(load=[{"type": "point", "x": x, "value": 100}]), type="collapse")
        for x in passage.positions[1:-1]
    ]
    assert passage.factors[1:-1] == approx([line.factor for line in single], rel=5e-3)
    assert passage.line.factor <= min(line.factor for line in single) * (1 + 1e-6)
    assert np.abs(passage.envelope).max() == approx(0.5, abs=1e-6)


def test_the_funicular_of_a_thin_bare_ring_is_the_catenary():
    found, chain = (gs.solve(arch(shape, 10, 0.002, rise=4)).ring.intrados for shape in ("funicular", "catenary"))
    assert found.hausdorff_distance(chain) < 1e-3


@pytest.mark.parametrize("name", ["funicular-arch", "load-line"])
def test_a_found_form_has_its_axis_for_a_thrust_line(name):
    assert gs.solve(gs.load(name)).lines["axis"].max_eccentricity < 1e-3


def test_the_load_line_of_a_thin_circle_grows_with_the_cube_of_the_secant():
    model = circular(40, 0.002, fill=[{"top": "find", "cover": 0.3, "unit_weight": 20}])
    layers = gs.solve(model.replace(arch=model.arch.replace(unit_weight=1e-6))).vault.layers
    angles = np.radians([0, 15, 30])
    assert np.ptp(layers.levels(model.arch.span / 2 + np.sin(angles)), axis=0) == approx(
        0.3 / np.cos(angles) ** 3, rel=5e-3
    )


@pytest.mark.parametrize("seed", range(8))
def test_fixed_points_give_the_pole_of_equilibrium(seed):
    model = random_arch(seed)
    line = line_of(model.replace(load=model.load[: 1 + seed % 2]), type="safest")
    found = by_fixed_points(line.division.polygon, line.construction.points, line.construction.strings, -2.0)
    assert found.funicular.pole == approx([-line.left.H, -line.left.V], rel=1e-7)
