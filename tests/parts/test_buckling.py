"""Buckling and snap-through, against closed forms and two separate methods."""

import math

import numpy as np
import pytest
from makers import arch, circular, random_arch
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.linalg import eigh
from scipy.optimize import brentq, fsolve, minimize_scalar

import graphostatik as gs
from graphostatik.language import Language
from graphostatik.parts.fill.support import fill_springs
from graphostatik.parts.ring.buckling import first_order, limit_of
from graphostatik.parts.ring.buckling_check import buckling_check
from graphostatik.parts.ring.chain import FACTOR, Ends, Imperfection, chain_of
from graphostatik.parts.ring.loading import WX, XY, Loading, W, X
from graphostatik.parts.ring.stockiness import estimate
from graphostatik.parts.vault.form_finding import formed
from graphostatik.presentation.check_words import check_data, conclusion, working

pytestmark = pytest.mark.filterwarnings("ignore::graphostatik.ModelWarning", "error::RuntimeWarning")

E = 3000
WEIGHTLESS = 1e-6
FIXED, TWO_PINS, THREE_PINS = (), (0, 1), (0, 0.5, 1)


def loading_of(model, half=None):
    return Loading(formed(model), dict.fromkeys(model.cases, 1.0), half)


def loaded(shape, span, depth, value, **more):
    return arch(shape, span, depth, WEIGHTLESS, load=[{"type": "uniform", "value": value}], masonry={"E": E}, **more)


def perfect(loading, pins=FIXED, **ends):
    """The critical factor of a ring without imperfection."""
    return limit_of(chain_of(loading, Ends(pins, **ends), Imperfection()), 1e4, precision=1e-3).factor


def bending_stiffness(depth):
    return 1000 * E * depth**3 / 12


@pytest.mark.parametrize(("pins", "root"), [(TWO_PINS, math.pi), (FIXED, 4.4934)])
def test_a_shallow_parabola_buckles_as_a_strut_of_half_its_span(pins, root):
    """H = (2 u / l)² E I, with sin u = 0 between pins and tan u = u between fixed ends."""
    thrust = 1e-4 * 10**2 / (8 * 0.2) * perfect(loading_of(loaded("parabolic", 10, 0.004, 1e-4, rise=0.2)), pins)
    assert thrust == approx((2 * root / 10) ** 2 * bending_stiffness(0.004), rel=0.01)


def pressed_radially(half_angle, depth, pressure):
    """A circular ring of radius 1, under a pressure that keeps its direction."""
    loading = loading_of(circular(half_angle, depth, unit_weight=WEIGHTLESS, masonry={"E": E}))
    axis = loading.vault.ring.centre
    (dx, dy), (x, y) = np.diff(axis, axis=0).T, (axis[1:] + axis[:-1]).T / 2
    loading.sums[1:, [W, WX, X, XY]] = pressure * np.cumsum([dx, dx * x, dy, dy * y], axis=1).T
    return loading


@pytest.mark.parametrize("pins", [TWO_PINS, FIXED])
def test_a_shallow_circular_arch_agrees_with_timoshenko(pins):
    """q = (k² − 1) E I / R³, with k = π / α between pins and k tan α = tan k α between fixed ends.

    His pressure turns with the arch, which makes little difference at a half-angle of 15°.
    """
    angle = math.radians(15)
    k = math.pi if pins else brentq(lambda u: u / angle * math.tan(angle) - math.tan(u), 3.2, 4.7)
    critical = ((k / angle) ** 2 - 1) * bending_stiffness(5e-4)
    assert perfect(pressed_radially(15, 5e-4, critical / 2), pins) == approx(2, rel=0.015)


def frame_factor(points, depth, loads, pins, bedding=0):
    """The linear buckling factor of a frame of straight beams with cubic shapes, under `loads` at its nodes."""
    size, beams = 3 * len(points), []
    stiffness, geometric = np.zeros((2, size, size))
    across, along = np.ix_([1, 2, 4, 5], [1, 2, 4, 5]), np.ix_([0, 3], [0, 3])
    for i, chord in enumerate(np.diff(points, axis=0)):
        length = np.hypot(*chord)
        (c, s), scale = chord / length, np.outer(*[[1, length, 1, length]] * 2)
        turn, (elastic, softening) = np.kron(np.eye(2), [[c, s, 0], [-s, c, 0], [0, 0, 1]]), np.zeros((2, 6, 6))
        elastic[along] = 1000 * E * depth / length * np.array([[1, -1], [-1, 1]])
        cubic = [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
        elastic[across] = bending_stiffness(depth) / length**3 * scale * cubic
        softening[across] = scale * [[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]] / (30 * length)
        own = slice(3 * i, 3 * i + 6)
        stiffness[own, own] += turn.T @ elastic @ turn
        beams.append((own, (elastic @ turn)[0], turn.T @ softening @ turn))
    level = np.arange(0, size, 3)
    stiffness[level, level] += bedding * np.convolve(np.abs(np.diff(points[:, 1])), [0.5, 0.5])
    free = np.setdiff1d(range(size), [0, 1, size - 3, size - 2, *([] if pins else [2, size - 1])])
    moved, inner = np.zeros(size), np.ix_(free, free)
    moved[free] = np.linalg.solve(stiffness[inner], np.pad(loads, ((0, 0), (0, 1))).ravel()[free])
    for own, compression, softening in beams:
        geometric[own, own] += compression @ moved[own] * softening
    return 1 / eigh(geometric[inner], stiffness[inner], eigvals_only=True)[-1]


@pytest.mark.parametrize("pins", [TWO_PINS, FIXED])
@pytest.mark.parametrize("rise", [1, 2, 3, 4])
def test_a_parabolic_arch_agrees_with_a_frame_of_beams(rise, pins):
    x = np.linspace(0, 10, 61)
    expected = frame_factor(np.c_[x, rise * x * (10 - x) / 25], 0.01, np.tile([0, -1e-3 / 6], (61, 1)), pins)
    assert perfect(loading_of(loaded("parabolic", 10, 0.01, 1e-3, rise=rise)), pins) == approx(expected, rel=0.015)


@pytest.mark.parametrize("pins", [TWO_PINS, FIXED])
def test_a_bedded_arch_agrees_with_a_frame_of_beams_on_springs(pins):
    """The springs are pressed against a load of their own, so that none lifts off."""
    x, bedding = np.linspace(0, 10, 61), 1.0
    frame = np.c_[x, 3 * x * (10 - x) / 25], 0.01, np.tile([0, -1e-3 / 6], (61, 1)), pins
    loading = loading_of(loaded("parabolic", 10, 0.01, 1e-3, rise=3))
    chain = chain_of(loading, Ends(pins), Imperfection(), springs=fill_springs(loading, bedding))
    for matrix in (chain.maps, chain.pressing, chain.springs):
        matrix[..., FACTOR] -= matrix[..., FACTOR + 1 :].sum(axis=-1)
    expected = frame_factor(*frame, bedding)
    assert expected > 1.5 * frame_factor(*frame)
    assert limit_of(chain, 1e4, precision=1e-3).factor == approx(expected, rel=0.02)


@pytest.mark.parametrize("pins", [TWO_PINS, FIXED])
@pytest.mark.parametrize("half_angle", [45, 90])
def test_a_deep_circular_arch_agrees_with_a_frame_of_beams(half_angle, pins):
    angles = np.radians(np.linspace(-half_angle, half_angle, 61))
    points = np.c_[np.sin(angles), np.cos(angles)]
    expected = frame_factor(points, 0.002, -1e-3 * points * (angles[1] - angles[0]), pins)
    assert perfect(pressed_radially(half_angle, 0.002, 1e-3), pins) == approx(expected, rel=0.01)


@pytest.mark.parametrize("spring", [None, 2e4])
@pytest.mark.parametrize("stones", [None, 2])
def test_a_shallow_arch_with_three_pins_snaps_through_as_two_bars(spring, stones):
    """Von Mises: P = 16 f³ k / (3 √3 l²), where 1 / k = l / E A + 1 / spring is how the span gives under the thrust."""
    tables = {"load": [{"type": "point", "x": 5, "value": 0.01}], "masonry": {"E": E}}
    x = np.linspace(0, 10, 3)
    loading = loading_of(arch("flat", 10, 0.5, WEIGHTLESS, voussoirs=stones, **tables))
    ring = loading.vault.ring
    for face in (ring.inner, ring.outer):
        face[:, 1] += np.interp(face[:, 0], x, [0, 0.05, 0])
    vars(ring).pop("centre", None)
    stiffness = 1 / (10 / (1000 * E * 0.5) + 1 / (spring or math.inf))
    expected = 16 * 0.05**3 * stiffness / (3 * 3**0.5 * 10**2)
    assert 0.01 * perfect(loading, THREE_PINS, spring=spring) == approx(expected, rel=0.01)


@pytest.mark.parametrize("ratio", [1.5, 2.0])
def test_a_shallow_arch_snaps_through_as_it_shortens(ratio):
    """Timoshenko's sine arch on pins: 5 q l⁴ / (384 E I f) = 1 + √(4 (1 − m)³ / (27 m²)), with m = 4 I / (A f²).

    He takes tension. His f is the first sine wave of our parabola, which is 32 / π³ times its rise.
    """
    depth, rise = 0.1, ratio * 2 * 0.1 / 12**0.5
    model = loaded("parabolic", 10, depth, 0.01, rise=rise * math.pi**3 / 32)
    chain = chain_of(loading_of(model), Ends(TWO_PINS), Imperfection())
    chain.opening[:] = 0
    m = 1 / ratio**2
    expected = (1 + math.sqrt(4 * (1 - m) ** 3 / (27 * m**2))) * 384 * bending_stiffness(depth) * rise / (5 * 10**4)
    assert 0.01 * limit_of(chain, 100, precision=1e-3).factor == approx(expected, rel=0.015)


def flat_arch_by_shooting(uniform):
    """The greatest W l³ / (E b d⁴) of a flat arch without tension: its differential equation, with l = d = E = 1."""

    def misfit(thrust, crown, load):
        def slopes(x, state):
            level, slope, _ = state
            e = crown - load * (x**2 if uniform else x) / (2 * thrust) - level
            compressed = min(max(3 * (0.5 - abs(e)), 1e-3), 1)
            curvature = 12 * thrust * e if compressed == 1 else math.copysign(2 * thrust / compressed**2, e)
            shortening = thrust if compressed == 1 else abs(curvature) * (compressed - 0.5)
            return slope, curvature, shortening + slope**2 / 2

        return solve_ivp(slopes, (0, 0.5), [0, 0, 0], rtol=1e-8, atol=1e-10).y[1:, -1]

    def carried(thrust):
        found = fsolve(lambda unknown: misfit(thrust, *unknown), [0.33, thrust * (4.3 if uniform else 1.8)])
        assert np.abs(misfit(thrust, *found)).max() < 1e-6
        return found[1]

    return -minimize_scalar(lambda thrust: -carried(thrust), bounds=(0.3, 0.7), options={"xatol": 0.01}).fun


@pytest.mark.parametrize("uniform", [True, False])
@pytest.mark.slow
def test_a_flat_arch_without_tension_agrees_with_its_differential_equation(uniform):
    load = {"type": "uniform", "value": 0.25} if uniform else {"type": "point", "x": 2, "value": 1}
    found = perfect(loading_of(arch("flat", 4, 0.1, WEIGHTLESS, load=[load], masonry={"E": E})))
    expected = flat_arch_by_shooting(uniform) * 1000 * E * 0.1**4 / 4**3
    assert 0.98 * expected < found < expected


def slender(**more):
    return arch("parabolic", 20, 0.12, 18, rise=0.8, load=[{"type": "uniform", "value": 1}], **more)


def test_a_slender_ring_fails_below_euler_s_load():
    """H = 3.16 · 20² / (8 · 0.8), against 4 π² E I / l² between pins."""
    check = buckling_check(loading_of(slender(masonry={"E": E}, line=[{"type": "elastic", "pins": TWO_PINS}])))
    assert check.verdict == "fail"
    assert 0 < check.value < 4 * math.pi**2 * bending_stiffness(0.12) / 20**2 / 197.5


def test_a_flat_arch_under_a_great_load_fails():
    model = arch("flat", 4, 0.12, 18, load=[{"type": "point", "x": 2, "value": 500}], masonry={"E": E})
    assert buckling_check(loading_of(model)).verdict == "fail"


def test_the_factor_grows_with_the_modulus_and_falls_with_all_that_softens_the_ring():
    def factor(modulus=E, half=None, **line):
        tables = {"masonry": {"E": modulus, "expansion": 1e-5}, "line": [{"type": "elastic", **line}]}
        model = arch("segmental", 5, 0.12, 18, rise=0.35, load=[{"type": "uniform", "value": 3}], **tables)
        return buckling_check(loading_of(model, half)).value

    usual = factor()
    assert factor(E / 2) == approx(usual / 2, rel=0.01)
    assert factor(half="left") == approx(factor(half="right"), rel=0.01)
    for softer in ({"pins": TWO_PINS}, {"spring": 5e3}, {"spread": 0.01}, {"temperature": -40}, {"half": "left"}):
        assert 0 < factor(**softer) < 0.98 * usual, softer


def test_the_working_balances_the_moment_of_a_simple_beam():
    check = buckling_check(loading_of(loaded("flat", 4, 0.15, 2)))
    [balance] = [words.values for words in check.before if words.key == "buckling-balance"]
    assert balance["M"] == approx(2 * balance["x"] * (4 - balance["x"]) / 2, rel=0.01)
    assert "H z / M" in check_data(check)["formula"]


@pytest.mark.parametrize("model", [slender(), arch("flat", 4, 0.12, 18)], ids=["slender", "flat"])
def test_without_a_modulus_a_slender_or_flat_ring_gets_no_verdict(model):
    check = buckling_check(loading_of(model))
    assert check.verdict == "none"
    assert "masonry.E" in check_data(check)["reason"]
    assert "masonry.E" in conclusion(check, Language("de"))


@pytest.mark.parametrize("name", ["semicircle", "stadtbahn", "winterpalais", "flat-cap", "coke-vault", "pointed"])
def test_an_ordinary_vault_needs_no_modulus_and_passes_with_a_low_one(name):
    model = gs.load(name)
    for half in (None, "left"):
        assert buckling_check(loading_of(model, half)) is None
        soft = model.replace(masonry=model.masonry.replace(E=1000))
        assert buckling_check(loading_of(soft, half)).verdict == "pass"


def test_a_ring_that_does_not_stand_is_not_checked():
    assert buckling_check(loading_of(gs.load("too-thin").replace(masonry={"E": E}))) is None


def test_three_pins_in_a_row_carry_nothing():
    check = buckling_check(loading_of(loaded("flat", 2, 0.3, 10, line=[{"type": "elastic", "pins": THREE_PINS}])))
    assert (check.value, check.verdict) == (0, "fail")


def test_stones_take_tension_between_their_joints():
    """A semicircle of two stones stands where one of many would not."""
    assert buckling_check(loading_of(circular(90, 0.09, masonry={"E": E}))) is None
    assert buckling_check(loading_of(circular(90, 0.09, voussoirs=2, masonry={"E": E}))).verdict == "pass"


@pytest.mark.parametrize("seed", range(42))
def test_the_estimate_lies_below_the_analysis(seed):
    model = random_arch(seed, heavier=10)
    if seed % 2:
        span, rise = model.arch.span, model.arch.span * 0.004 * (seed - 1)
        shape = {"shape": "segmental", "rise": rise} if rise else {"shape": "flat"}
        model = arch(span=span, thickness=span / 25, load=[model.load[0]], **shape)
    loading = loading_of(model.replace(masonry={"E": 1000}))
    if check := buckling_check(loading):
        assert min(estimate(loading).factor, 30) <= check.value
        assert working(check, Language("de"))


@pytest.mark.parametrize(("name", "line"), [("test-vault", "cracked"), ("cold-arch", "cracked")])
def test_the_chain_begins_on_the_cracked_elastic_line(name, line):
    found = gs.solve(gs.load(name)).lines[line]
    ends = Ends(spring=found.request.spring, temperature=found.request.temperature)
    state = first_order(chain_of(found.loading, ends, Imperfection(), pieces=200))
    assert state.unknowns[0] * found.loading.member.unit == approx(found.H, rel=0.001)


@pytest.mark.slow
def test_no_stretch_of_the_live_load_buckles_a_ring_sooner_than_its_check_says():
    """Each value is found to 1 %. The stretch of the least geometric factor gives 4 % more than the worst."""

    def factor(**placed):
        tables = {"fill": [{"top": 0.5, "unit_weight": 15}], "load": [{"type": "uniform", "value": 5, **placed}]}
        result = gs.solve(arch("segmental", 6, 0.12, 18, rise=0.3, masonry={"E": 3900}, **tables))
        return next(check.value for check in result.checks if check.rule == "buckling")

    assert factor() <= 1.01 * min(factor(pattern=False, **{"from": 0, "to": end}) for end in (2.3, 2.6, 2.9, 3.2))
