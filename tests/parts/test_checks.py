"""Code checks, historical rules and the jack-arch floor."""

import math

import pytest
from makers import arch
from pytest import approx
from scipy.optimize import brentq

import graphostatik as gs
from graphostatik.kinds.jack_arch.checks import Sums, abdank, pauser, thrust
from graphostatik.parts.check.herzog import herzog
from graphostatik.parts.vault.historical_rules import BRICKS, scheffler_crown, scheffler_springing


def checked(check, share=0.25, **masonry):
    """A flat arch through ±`share`: with g = 6 and q = 4 kN/m, H = (g + q) · 2² / (8 · 2 · share · 0.3)."""
    line = {"type": "through", "hinges": [[0, -share], [0.5, share], [1, -share]]}
    model = arch(
        "flat",
        2,
        0.3,
        load=[{"type": "uniform", "value": 4, "pattern": False}],
        line=[line],
        check=[check],
        masonry=masonry,
    )
    checks = [own for own in gs.solve(model).to_dict()["checks"] if not own["name"].startswith("en1996 shear")]
    return [own for own in checks if own["name"] not in ("stands", "sliding", "stress", "buckling")]


def normal(dead, live):
    return (6 * dead + 4 * live) * 4 / (8 * 0.15)


DESIGN = [normal(1, 1.5), normal(1.35, 1.5)]
STRENGTH = {"fk": 2, "gamma_M": 2.5, "zeta": 0.85}


@pytest.mark.parametrize(
    ("check", "masonry", "expected"),
    [
        ({"type": "kern"}, {}, [(0.25, 1 / 6, "fail"), (0.25, 1 / 3, "pass")]),
        ({"type": "en1996"}, STRENGTH, [(n, 0.5 * 0.3 * 680, "pass") for n in DESIGN]),
        ({"type": "en1996"}, {"strength": 0.3}, [(DESIGN[0], 45, "pass"), (DESIGN[1], 45, "fail")]),
        ({"type": "stress-block"}, STRENGTH, [(0.075, 0.15 - n / 1360, "pass") for n in DESIGN]),
        ({"type": "edge-stress"}, STRENGTH, [(2 * n / 225, 0.68, "pass") for n in DESIGN]),
        ({"type": "sliding"}, {"friction_angle": 16}, [(math.degrees(math.atan(0.3)), 16, "fail")] * 2),
        ({"type": "mortar", "poisson": 0.2}, {"fm": 0.4}, [(2 * normal(1, 1) / 225, 0.24 * 1.1108, "fail")]),
        ({"type": "mortar", "poisson": 0.3}, {"fm": 0.4}, [(2 * normal(1, 1) / 225, 0.24 * 1.1662, "none")]),
        (
            {"type": "gaping", "category": "A1", "psi1": 0.5, "psi2": 0.3},
            {},
            [(0.075, 0.15, "pass"), (0.075, 0, "fail")],
        ),
        ({"type": "gaping", "category": "B", "psi1": 0.5}, {}, [(0.075, 0.225, "pass")]),
        ({"type": "herzog"}, {"fk": 2}, [(None, None, "none")]),
    ],
)
def test_each_check_agrees_with_a_hand_calculation(check, masonry, expected):
    found = [(own["value"], own["limit"], own["verdict"]) for own in checked(check, **masonry)]
    assert found == [
        (value and approx(value, rel=1e-5), limit and approx(limit, rel=1e-5), verdict)
        for value, limit, verdict in expected
    ]


def test_a_formula_has_its_numbers():
    [check, _] = checked({"type": "en1996"}, fb=10, fm=25, K=0.55, gamma_M=2)
    assert "0.55 · 10^0.7 · 20^0.3" in check["formula"]
    assert check["verdict"] == "pass"


@pytest.mark.slow
def test_a_line_outside_the_ring_fails_and_a_bounding_one_gets_no_verdict():
    tables = {"masonry": {"strength": 9}, "check": [{"type": "en1996"}]}
    assert gs.solve(gs.load("stadtbahn").replace(**tables)).checks[-1].verdict == "fail"
    assert gs.solve(arch(**tables | {"check": [{"type": "en1996", "line": "min"}]})).checks[-1].verdict == "none"


@pytest.mark.parametrize(("fb", "fm", "fk"), [(25, 12, 8.30), (25, 10, 7.93), (20, 1, 3.86)])
def test_goestl_s_strengths(fb, fm, fk):
    assert gs.Masonry(fb=fb, fm=fm, K=0.55, alpha=0.65, beta=0.25).characteristic == approx(fk, abs=5e-3)


def test_herzog_on_the_stadtbahn():
    assert [herzog(10.17, 4.94, 5.08, 0.75, 1, 56, fk)["pg"] for fk in (2.5, 2, 1.5)] == approx(
        [56.5, 44.1, 31.8], abs=0.06
    )


def test_scheffler_s_formulas_and_the_brick_table():
    assert scheffler_crown(2.01, "brick") == approx(0.378, abs=5e-4)
    assert scheffler_crown(1.49, "stone") == approx(0.272, abs=5e-4)
    assert [scheffler_springing(n, "brick") for n in (5.2, 4, 6.44)] == approx([0.352, 0.309, 0.391], abs=5e-4)
    assert scheffler_springing(172, "stone") == 2
    for formula, limits in (
        (scheffler_crown, [0.20, 0.87, 2.03, 3.69, 5.88]),
        (scheffler_springing, [0.60, 2.62, 6.09, 11.06, 17.64]),
    ):
        assert [brentq(lambda force, d=d, f=formula: f(force, "brick") - d, 0, 50) for d in BRICKS] == approx(
            limits, abs=6e-3
        )


@pytest.mark.parametrize(
    ("model", "rule", "asks"),
    [
        (gs.load("stadtbahn"), "kolbitsch, heavy", 0.725),
        (gs.load("winterpalais"), "kolbitsch, heavy", 0.58),
        (gs.load("coke-vault"), "rondelet, medium", 0.28),
        (gs.load("coke-vault"), "couplet", 0.096 * 3.19),
        (gs.load("coke-abutment"), "abutment rule", 6 / 5 * 7 / 6),
        (gs.load("pointed"), "couplet", None),
    ],
)
def test_the_historical_rules(model, rule, asks):
    data = gs.solve(model.replace(rules=True)).to_dict()
    assert {own["name"]: own["asks"] for own in data["rules"]}[rule] == approx(asks, abs=4e-3)


def test_barkhausen_s_iteration_ends_where_coulomb_s_thrust_asks_for_the_ring_itself():
    def asked(depth, angle):
        outer = 4 + depth
        turning = 4 * math.sin(angle) * angle * (outer**2 - 16) / 2 - (outer**3 - 64) / 3 * (1 - math.cos(angle))
        return scheffler_crown(turning / (outer - 4 * math.cos(angle)), "brick")

    assert asked(0.2, math.pi / 3) == approx(0.206, abs=1e-3)
    end = brentq(lambda depth: max(asked(depth, math.radians(angle)) for angle in range(30, 61)) - depth, 0.1, 0.4)
    rules = {rule.rule: rule.asks for rule in gs.solve(arch(span=8, haunch_angle=60)).rules}
    assert (rules["barkhausen iteration"], end) == approx((end, 0.217), abs=2e-3)


@pytest.mark.parametrize(("cover", "formula", "exact"), [(0.3, 3.78, 3.59), (0.6, 4.66, 4.46)])
def test_barkhausen_eq_161_overstates_the_weight(cover, formula, exact):
    sine, top = math.sin(math.pi / 3), 3.38 + cover
    assert 3 * sine * (0.38 + cover + 0.5 + (0.38 + cover + 1.5) * 0.38 / 3) == approx(formula, abs=5e-3)
    area = 3.38 * sine * (top - 3.38 / 4) - 9 * math.pi / 6
    model = arch(span=6, thickness=0.38, unit_weight=1, haunch_angle=60, fill=[{"top": top, "unit_weight": 1}])
    assert (gs.solve(model).lines["min"].load / 2, round(area, 2)) == approx((area, exact))


def test_goestl_s_hand_formulas_for_the_cap():
    assert thrust(12.5, 1.08, 0.14) == approx(13.0, abs=0.05)
    assert abdank(5.28, 1.5, 3.2, 1.08, 0.14) == approx((0.0051, -0.0058), abs=5e-5)
    assert pauser(12.5, 1.08, 0.14, 0.15, 3.86) == approx((10.4, 69.5), abs=0.05)
    model = gs.load("jack-arch-floor")
    assert Sums(model.replace(floor=model.floor.replace(live=5.3 / 1.5)), 7.2 / 1.35).stress == approx(0.173, abs=1e-3)
    beam = Sums(model.replace(floor=model.floor.replace(live=3.5 / 1.08)), 5.7 / 1.08)
    assert (beam.moment, beam.shear) == approx((20.2, 23.1), abs=0.05)


def test_a_flat_floor_by_hand():
    model = gs.JackArchModel(
        cap={"span": 1.2, "rise": 0, "thickness": 0.12, "unit_weight": 20},
        floor={"length": 4.2, "cover": 0.1, "fill_weight": 10, "finish": 0.6, "live": 2},
        beam={"I": "1000 cm4"},
        ties={"diameter": "12 mm", "strength": 200, "count": 4},
    )
    data = gs.solve(model).to_dict()
    push = (1.35 * 4 + 1.5 * 2) * 1.2**2 / (8 * 0.04)
    assert data["rule_of_thumb"] == approx(
        {"H": push, "V": 5.04, "stress": 2 * push / 120, "unbalanced": 3 * 1.44 / 0.32}
    )
    assert data["lines"]["min"]["H"] == approx(push, rel=1e-5)
    assert data["ties"] == approx({"count": 4, "spacing": 1.4, "force": 1.4 * push, "bays": 2})
    assert data["beam"]["deflection"] == approx(5 * 7.2 * 4.2**4 / (384 * 2100))
    verdicts = {check["name"]: check["verdict"] for check in data["checks"]}
    assert [verdicts[name] for name in ("tie force", "tie spacing", "beam bending", "abdank")] == [
        "fail",
        "fail",
        "none",
        "none",
    ]


def test_scheffler_s_working_shows_the_formula_that_was_used():
    """Past 90 m² his crown is H / 50, and the root would not exist past 180."""
    rules = gs.solve(gs.load("test-vault").replace(rules=True)).to_dict()["rules"]
    crown = next(rule for rule in rules if rule["name"] == "scheffler crown, brick")
    formula, thrust = crown["formula"].removesuffix(" m²").split("; H = ")
    assert formula == "H / 50"
    assert crown["asks"] == approx(float(thrust) / 50, rel=1e-4)
