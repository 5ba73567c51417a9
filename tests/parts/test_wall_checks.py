"""The checks on walls, and the choice of the line for them, under a flat arch that can be calculated by hand.

It spans 2 m, is 0.4 m deep and weighs 16 kN. In the central share s its least thrust is H = 10 / s, which leaves it at
y = 0.2 − 0.2 s. The walls reach from y = −1.6 to 0.4. If they are 1 m thick, the base has N = 48 kN and the load on
top, and M = H (1.8 − 0.2 s) − 8 · 0.5 = 18 / s − 6 kNm. The safest state has the same share there: 2 M / N = s.
"""

import math

import numpy as np
from makers import arch
from pytest import approx
from workings import by_name, lacks, outcome

import graphostatik as gs

HALF = {"type": "through", "name": "half", "hinges": [[0, -0.25], [0.5, 0.25], [1, -0.25]]}  # H = 20 kN


def solved(masonry=None, line=(), width=1.0, **walls):
    walls = {"height": 1.6, "thickness": 1, "friction_angle": 70} | walls | ({"line": "half"} if line == [HALF] else {})
    return gs.solve(arch("flat", 2, 0.4, width=width, abutment=walls, masonry=masonry or {}, line=line))


def failed(result):
    return [check.name for check in result.checks if check.verdict == "fail"]


def degrees(slope):
    return math.degrees(math.atan(slope))


def checked(result):
    """The line on which the ring's joints are checked."""
    return next(check for check in result.checks if check.rule == "sliding").origin.line


def on_the_walls(result):
    line = result.abutment["left"].thrust_line
    return line.name, line.H


def test_the_courses_of_a_wall_under_a_named_line():
    """For each metre of the width the base has N = 120 kN and M = 30 kNm, and the top course N = 88 kN."""
    result = solved({"strength": 0.3}, [HALF], width=1.5, load=108, friction_angle=12)
    checks = by_name(result.checks)
    assert outcome(checks["abutment stands"]) == approx((0.25, 0.5, "", "pass"))
    assert outcome(checks["abutment base"]) == approx((0.25, 1 / 6, "", "fail"))
    assert outcome(checks["abutment sliding"]) == approx((degrees(20 / 88), 12, "°", "fail"))
    assert outcome(checks["abutment stress"]) == approx((2 * 120 / 750, 0.3, "MPa", "fail"))
    assert not lacks(checks["abutment stands"], "y = −1.60 m", "0.2500 / 1.000 = 0.250")
    assert not lacks(checks["abutment sliding"], "y = 0.00 m", "arctan(30.00 / 132.0) = 12.8°")
    assert not lacks(checks["abutment stress"], "2 · 180.0 / (3 · 1.5 · (1.000/2 − 0.2500)) / 1000 = 0.3200 MPa")
    expected = {"thickness": 1, "N": 180, "Q": 30, "e": 0.25, "zone": "middle-half", "stress": 0.32, "gap": 0.25}
    expected |= {"angle": degrees(1 / 6), "max_eccentricity": 0.25, "sliding": 6 * math.tan(math.radians(12))}
    expected["overturning"] = (8 * 1 + 112 * 0.5) / (20 * 1.7)
    data = result.to_dict()["abutment"]["right"]
    assert {key: data[key] for key in expected} == approx(expected)


def test_the_worst_course_of_a_stepped_wall_is_not_its_base():
    """Over the step at y = −0.8, N = 104 kN and M = 20 · 0.9 − 4 kNm. The base has M = 34 − 8 − 96 · 0.5 kNm."""
    checks = by_name(
        solved({"strength": 1}, [HALF], load=72, thickness=[[-1.6, 2], [-0.8, 2], [-0.8, 1], [0.4, 1]]).checks
    )
    assert checks["abutment stands"]["value"] == approx((104 * 0.5 - 14) / 104 / 2)  # just under the step
    assert checks["abutment base"]["value"] == approx(22 / 136 / 2)
    assert checks["abutment stress"]["value"] == approx(0.104 + 6 * 0.014)


def test_a_wall_whose_line_leaves_it_has_no_stress():
    """Without a load on top, e = 30 / 48 m at the base."""
    checks = by_name(solved({"strength": 9}, [HALF]).checks)
    assert outcome(checks["abutment stands"]) == approx((0.625, 0.5, "", "fail"))
    assert outcome(checks["abutment stress"]) == (None, 9, "MPa", "fail")


def test_the_factor_s_working_shows_the_base_of_the_wall_that_governs():
    """48 s² + 12 s − 36 = 0 gives s = 0.75."""
    result = solved()
    check, verdict = by_name(result.checks)["stands"], result.verdict.weakest
    assert outcome(check) == approx((4 / 3, 1, "", "pass"))
    assert not lacks(
        check,
        "Under dead, the worst course is in the left abutment",
        "at y = −1.60 m: N = 48.00 kN, |e| = 0.3750 m, d = 1.000 m",
        "0.5 / 0.3750 = 1.333",
    )
    assert (verdict.line.name, verdict.line.H, verdict.line.factor) == approx(("overall", 40 / 3, 4 / 3))
    assert (verdict.min_H, verdict.least.H, verdict.ring_factor) == approx((10, 10, math.inf))
    assert verdict.max_H == approx(28 / 1.6)  # from the intrados: 1.6 H − 4 = 24 kNm


def test_walls_that_fall_have_no_thrust_under_which_they_stand():
    """With 0.5 m, N = 28 kN, and 14 s² + 8 s − 36 = 0."""
    result = solved(thickness=0.5)
    assert outcome(by_name(result.checks)["stands"]) == approx((1 / np.roots([14, 8, -36]).max(), 1, "", "fail"))
    assert (result.verdict.min_H, result.verdict.max_H) == (None, None)
    assert list(result.verdict.weakest.alternatives()) == []


def test_the_working_of_a_ring_on_rigid_supports_shows_one_of_its_hinges():
    """Milankovitch: a semicircle needs 0.1075 R. His hinges lie at the springings, the haunches and the crown."""
    result = gs.solve(arch(span=2 - 0.1075, thickness=0.1075, masonry={"strength": 1}))
    checks = by_name(result.checks)
    assert checks["stands"]["value"] == approx(1, abs=5e-4)
    weight = 20 * 0.1075 * math.pi / 2
    assert not lacks(checks["stands"], f"joint is in the ring, at s = 0.000: N = {weight:.3f} kN, |e| = 0.0537 m")
    assert result.verdict.weakest.line.H == result.lines["safest"].H
    assert checks["stress"]["verdict"] == "fail"


def test_thick_walls_take_the_least_thrust_in_the_middle_third():
    result = solved({"strength": 1}, thickness=4)
    checks = by_name(result.checks)
    assert on_the_walls(result) == approx(("kern", 30))
    assert outcome(checks["sliding"]) == approx((degrees(8 / 30), 35, "°", "pass"))
    assert outcome(checks["stress"]) == approx((2 * 30 / 400, 1, "MPa", "pass"))


def test_thick_walls_take_more_thrust_if_the_ring_would_else_slide():
    result = solved({"friction_angle": degrees(0.2)}, thickness=4)
    assert (on_the_walls(result), failed(result)) == (approx(("kern", 40)), [])


def test_a_line_of_the_program_s_never_takes_the_name_of_one_of_the_user_s():
    lines = [HALF | {"name": "Overall"}, HALF | {"name": "overall′"}]
    assert solved(line=lines).verdict.weakest.line.name == "overall′′"


def test_walls_that_cannot_carry_the_usual_line_take_the_safest_of_the_whole():
    result = solved(within="ring")
    assert (on_the_walls(result), failed(result)) == (approx(("carried", 40 / 3)), [])
    assert (checked(result).name, checked(result).H) == approx(("carried", 40 / 3))


def test_the_ring_gives_way_until_the_base_is_in_its_middle_third():
    """With N = 120 kN the safest state has s = 0.5. But the kern takes only 20 kNm, which needs s = 18 / 26."""
    result = solved(load=72)
    assert (on_the_walls(result), failed(result)) == (approx(("carried", 130 / 9)), [])
    assert result.abutment["left"].thrust_line.factor == approx(26 / 18)
    assert by_name(result.checks)["sliding"]["value"] == approx(degrees(8 * 9 / 130))


def test_the_base_may_leave_its_zone_rather_than_let_the_ring_slide():
    result = solved({"friction_angle": degrees(0.5)}, load=72)
    assert (on_the_walls(result), failed(result)) == (approx(("kern", 30)), ["abutment base"])


def test_a_ring_that_would_slide_under_the_safest_line_takes_the_thrust_that_friction_needs():
    """H = 16 kN from the intrados gives the base 16 · 1.6 − 4 kNm at least, which still lies within it."""
    result = solved({"friction_angle": degrees(0.5)}, within="ring")
    assert (on_the_walls(result), failed(result)) == (approx(("carried", 16)), [])
    assert (checked(result).name, checked(result).H, result.verdict.slides) == approx(("carried", 16, False))


def test_walls_that_would_slide_under_the_usual_line_take_less_thrust():
    """The top course of a wall of 4 m carries 8 + 32 kN."""
    result = solved(thickness=4, friction_angle=degrees(0.5))
    assert (on_the_walls(result), failed(result)) == (approx(("carried", 20)), [])
    assert approx(20) == checked(result).H


def test_walls_that_slide_under_any_line_fail():
    """Even the least thrust has 10 / 16 on the top course."""
    result = solved(friction_angle=degrees(0.6), within="ring")
    assert (result.verdict.slides, failed(result)) == (True, ["abutment sliding"])
    walls = {"height": 1.6, "thickness": 1, "friction_angle": degrees(0.6), "line": "min"}
    named = gs.solve(arch("flat", 2, 0.4, abutment=walls, line=[{"type": "min"}]))
    assert by_name(named.checks)["abutment sliding"]["value"] == approx(degrees(10 / 16))


def test_a_ring_that_the_safest_line_would_crush_takes_that_of_least_stress():
    """Light walls of 2 m have N = 32 kN and s = 0.61, under which the ring has 0.140 MPa.

    At s = 0.5 it has only 2 · 20 / 300 MPa, and the base has e = (20 · 1.7 − 8) / 32 m.
    """
    result = solved({"strength": 0.136}, thickness=2, unit_weight=6, within="ring")
    line = checked(result)
    assert (line.name, line.max_stress, failed(result)) == ("carried", approx(2 * 20 / 300), [])
    assert (line.H, line.factor) == approx((20, 32 / 26), rel=1e-3)
    assert on_the_walls(result) == ("carried", approx(20, rel=1e-3))


def test_a_low_tie_without_a_given_force_pulls_harder_than_the_thrust_to_keep_the_base_in_its_zone():
    """At the tie N = 32 kN, so s = 0.625, H = 16 kN and M = 10 kNm. The base takes ±8 kNm of 10 − 0.8 (T − 16)."""
    result = solved(tie={"level": -0.8})
    assert (failed(result), result.abutment["left"].thrust_line.H) == ([], approx(16))
    assert 18.5 - 1e-6 < result.abutment["left"].tie.vector[0] < 38.5 + 1e-6


def test_a_verdict_keeps_the_loads_of_its_line():
    """With 1.5 · 4 kN/m on the left half, the least thrust is M / d where a simple beam's moment is greatest."""
    line = {"type": "safest", "factors": {"dead": 1, "live": 1.5}, "half": "left"}
    model = arch("flat", 2, 0.4, line=[line], load=[{"type": "uniform", "value": 4}])
    verdict = next(check for check in gs.solve(model).checks if check.name == "stands (safest)").origin.case
    assert verdict.least.H == verdict.min_H == approx(12.5**2 / (2 * 14) / 0.4, rel=1e-5)


def test_without_a_line_in_the_middle_third_supports_are_loaded_with_the_least_thrust():
    """Each half is a trapezoid of 8 kN whose centroid lies 5/12 m from the springing, and the crown is 0.2 m deep."""
    verdict = gs.solve(arch("flat", 2, {"crown": 0.2, "springing": 0.6}, masonry={"friction_angle": 5})).verdict.weakest
    assert (verdict.usual.name, verdict.usual.H) == approx(("kern", 8 * 5 / 12 / 0.2))


def test_a_flat_arch_that_is_thinner_at_its_crown_has_no_line_in_its_middle_third():
    """The best line is straight at y = 0.15 m, a quarter of the depth from the middle at crown and springing."""
    verdict = gs.solve(arch("flat", 2, {"crown": 0.2, "springing": 0.6})).verdict
    assert (verdict.factor, verdict.middle_third) == (approx(2), False)


def test_a_wall_that_retains_earth_above_the_springing_is_checked_there():
    """Its top 1.2 m is 0.3 m thick: e = K γ h² / 6 γ_m t."""
    ring = gs.Arch(shape="segmental", span=5, rise=1.25, thickness=0.36, unit_weight=20)
    step = 0.3 + 0.36 * 0.8  # the face of the wall lies under the end of the extrados
    wall = {"height": 1.5, "thickness": [[-1.5, 2.4], [1.7, 2.4], [1.7, step]], "top": 2.9}
    earth = {"top": 2.9, "unit_weight": 19, "coefficient": 0.33}
    result = gs.solve(gs.ArchModel(arch=ring, abutment={"left": wall | {"earth": earth}}))
    check = next(check for check in result.checks if check.rule == "abutment stands")
    assert check.value == approx(0.33 * 19 * 1.2**2 / (6 * 20 * 0.3) / 0.3, rel=1e-3)
    assert not result.verdict.holds
