"""Walls under design loads, beneath the flat arch of test_wall_checks.py with a live load q on its 2 m.

With W = 16 + 2 · 1.5 q, the thrust in the central share s is H = W / 1.6 s. The base of a wall of 1 m has
N = 40 + W/2 and M = H (1.8 − 0.2 s) − W/4. The safest state has 2 M / N = s.
"""

import math

import numpy as np
import pytest
from makers import arch
from pytest import approx
from workings import by_name, lacks, outcome

import graphostatik as gs

MASONRY = {"gamma_M": 2, "fvk0": 0.1, "friction_angle": 60}


def solved(*types, q=4, width=1.0, fk=4, **walls):
    load = {"type": "uniform", "value": q, "from": 0, "to": 2, "pattern": False}
    walls = {"height": 1.6, "thickness": 1, "friction_angle": 70, "within": "ring"} | walls
    checks = [{"type": kind} for kind in types]
    return gs.solve(
        arch("flat", 2, 0.4, width=width, load=[load], abutment=walls, masonry=MASONRY | {"fk": fk}, check=checks)
    )


def safest_share(ring, wall=40):
    return np.roots([wall + ring / 2, 0.75 * ring, -2.25 * ring]).max()


def test_walls_that_overturn_only_under_design_loads_fail_the_design_check():
    result = solved("sliding", q=10)
    checks = by_name(result.checks)
    assert result.verdict.factor == approx(1 / safest_share(36))
    assert outcome(checks["design stands, dead load at 1"]) == approx((1 / safest_share(46), 1, "", "fail"))
    assert checks["design stands, dead load at 1.35"]["value"] == approx(1 / safest_share(1.35 * 16 + 30, 54))
    assert "abutment design sliding, dead load at 1" not in checks
    assert (result.verdict.stands, result.verdict.holds) == (True, False)


def test_walls_that_slide_only_under_design_loads_fail_the_design_check():
    """The top course carries 8 + W/2. The least thrust is 15 kN as given, and 17.5 kN under design loads."""
    result = solved("sliding", fk=40, friction_angle=37.5)
    check = by_name(result.checks)["abutment design sliding, dead load at 1"]
    assert (check["value"] >= math.degrees(math.atan(17.5 / 22)), check["verdict"]) == (True, "fail")
    assert (result.verdict.failure, result.verdict.part) == ("check", "left abutment")


def test_each_rule_against_crushing_is_applied_to_the_courses():
    checks = by_name(solved("en1996", "stress-block", "edge-stress", "kern").checks)
    free = 1 - safest_share(28)
    shortened = f"2 · {(1 - free) / 2:.4f}"
    for rule, working in (
        ("en1996", f"1 − {shortened} / 1.000"),
        ("stress block", f"(1.000 − {shortened}) · 1 · 2.000"),
    ):
        check = checks[f"abutment {rule}, dead load at 1"]
        assert outcome(check)[:2] == approx((54, free * 2000), rel=1e-4)
        assert not lacks(check, "= 2.000 MPa", "y = −1.60 m", working, "lower bound")
    stress = 2 * 54 / (1500 * free)
    assert outcome(checks["abutment edge stress, dead load at 1"])[:2] == approx((stress, 2), rel=1e-4)
    shear = checks["abutment en1996 shear, dead load at 1"]
    expected = (17.5 / (1 - free), (100 * 1.5 * free + 0.4 * 54) / 2)
    assert outcome(shear)[:2] == approx(expected, rel=1e-4)
    assert not lacks(shear, "y = −1.60 m: N = 54.00 kN")
    assert [name for name in checks if "stands," in name] == [f"design stands, dead load at {f}" for f in (1, 1.35)]


@pytest.mark.parametrize(("kind", "rule", "factor"), [("en1996", "en1996", 0.85), ("stress-block", "stress block", 1)])
def test_only_the_standard_weakens_a_small_course(kind, rule, factor):
    check = by_name(solved(kind, width=0.05).checks)[f"abutment {rule}, dead load at 1"]
    assert check["limit"] == approx(0.05 * (1 - safest_share(28)) * 2000 * factor, rel=1e-4)
    assert ("0.7 + 3 · 0.0500" in check["formula"].replace("\xa0", " ")) == (factor < 1)


def test_a_check_under_the_loads_in_service_adds_none_on_the_walls():
    assert not [check for check in solved("kern").checks if check.dead]


@pytest.mark.parametrize(("within", "share"), [("ring", 18 / 66), ("middle-third", 18 / 26)])
def test_the_kern_is_checked_on_the_most_central_line_under_which_the_walls_pass(within, share):
    """With 72 kN on top, the base has N = 120 kN and M = 18 / s − 6 kNm. It takes 60 kNm, and its kern 20."""
    walls = {"height": 1.6, "thickness": 1, "load": 72, "within": within}
    checks = by_name(gs.solve(arch("flat", 2, 0.4, abutment=walls, check=[{"type": "kern"}])).checks)
    assert checks["first kern (safest)"]["value"] == approx(share / 2)
    assert checks["abutment base"]["verdict"] == "pass"


def test_the_tie_s_greatest_force_is_that_under_design_loads():
    """Its given line has H = W · 2 / (8 · 0.2)."""
    line = {"type": "through", "name": "own", "hinges": [[0, -0.25], [0.5, 0.25], [1, -0.25]]}
    walls = {"height": 1.6, "thickness": 1, "tie": {}, "line": "own"}
    model = arch("flat", 2, 0.4, abutment=walls, line=[line], masonry={"strength": 5})
    result = gs.solve(model)
    assert (outcome(by_name(result.checks)["abutment tie"]), result.verdict.complete) == (
        (approx(20), None, "kN", "none"),
        False,
    )
    designed = by_name(gs.solve(model.replace(check=[{"type": "sliding"}])).checks)["abutment tie"]
    assert (designed["situation"], designed["value"] > 1.35 * 20) == ("1.35 dead", True)
