"""The checks on a ring and the numbers in their workings, on a flat arch that can be calculated by hand.

It spans 2 m and is 0.3 m deep and 1.5 m wide, under g = 9 and q = 6 kN/m. Its line runs from e = −0.045 m to 0.075 m
at the crown, so N = H = w · 2² / (8 · 0.12) in every joint: 37.5 kN under g, 62.5 under g + q, 75 under g + 1.5 q.
"""

import math

import numpy as np
import pytest
from makers import arch
from pytest import approx
from workings import by_name, lacks, outcome, reason

import graphostatik as gs

LIVE = {"type": "uniform", "value": 4, "pattern": False}
STRENGTH = {"fk": 2, "gamma_M": 2.5, "zeta": 0.85}  # f_d = 0.68 MPa
UNITS = {"fb": 16, "fm": 4, "K": 0.5, "alpha": 0.75, "beta": 0.5}  # f_k = 0.5 · 8 · 2 MPa
AT_THE_CROWN = "H = {0} kN. At s = 0.500: N = {0} kN, |e| = 0.0750 m, d = 0.300 m."


def through(springing=-0.15, crown=0.25, **more):
    return {"type": "through", "hinges": [[0, springing], [0.5, crown], [1, springing]], **more}


def flat(*check, line=None, load=(LIVE,), **tables):
    model = arch("flat", 2, 0.3, width=1.5, load=load, line=line or [through()], check=check, **tables)
    return by_name(gs.solve(model).checks)


def test_the_dead_load_keeps_to_the_first_kern_and_all_load_to_the_second():
    checks = flat({"type": "kern"})
    first, second = checks["first kern (through)"], checks["second kern (through)"]
    assert (outcome(first), outcome(second)) == (approx((0.25, 1 / 6, "", "fail")), approx((0.25, 1 / 3, "", "pass")))
    assert not lacks(first, "Line through under dead: " + AT_THE_CROWN.format("37.50"), "0.0750 / 0.300 = 0.250")
    assert not lacks(second, "under dead + live: " + AT_THE_CROWN.format("62.50"))


def test_en_1996_reduces_the_joint_by_twice_its_eccentricity():
    checks = flat({"type": "en1996"}, masonry=STRENGTH)
    light, heavy = (checks[f"en1996, dead load at {factor} (through)"] for factor in (1, 1.35))
    assert outcome(light) == approx((75, 0.15 * 1.5 * 680, "kN", "pass"))
    assert heavy["value"] == approx((1.35 * 9 + 9) / 0.24)
    assert not lacks(
        light,
        "= 0.85 · 2.000 / 2.5 = 0.6800 MPa",
        "under dead + 1.5 live: " + AT_THE_CROWN.format("75.00"),
        "1 − 2 · 0.0750 / 0.300 = 0.500",
        "0.500 · 0.300 · 1.5 · 0.6800 · 1000 = 153.0 kN",
    )


def test_en_1996_takes_at_least_a_twentieth_of_the_depth_as_eccentricity():
    checks = flat({"type": "en1996", "gamma_G": 1}, line=[through(-0.02, 0.02)], masonry={"strength": 1e-3})
    check = checks["en1996, dead load at 1 (through)"]
    assert outcome(check) == approx((18 * 4 / (8 * 0.012), 0.9 * 0.3 * 1.5, "kN", "fail"))
    assert not lacks(check, "= 0.001000 MPa, as given", "1 − 2 · 0.0150 / 0.300 = 0.900")


def test_the_worst_joint_may_be_one_with_less_eccentricity_but_more_force():
    """20 kN push on the extrados at x = 1.5. The line lies at y = 0.075, 0.21 and 0.078, and f b is 300 kN/m."""
    thrust, _ = np.linalg.solve([[-0.135, 1], [-0.003, 2]], [9 / 2, 18 - 20 * 0.222])  # moments about two hinges
    push = {"type": "point", "x": 1.5, "value": 0, "horizontal": 20, "case": "dead"}
    line = {"type": "through", "hinges": [[0, -0.25], [0.5, 0.2], [1, -0.24]]}
    tables = ({"type": kind, "gamma_G": 1} for kind in ("en1996", "stress-block"))
    checks = flat(*tables, line=[line], load=[push], masonry={"strength": 0.2})
    reduced, block = (checks[f"{rule}, dead load at 1 (through)"] for rule in ("en1996", "stress block"))
    assert outcome(reduced) == approx((thrust + 20, (0.3 - 2 * 0.072) * 300, "kN", "pass"))
    assert outcome(block) == approx((0.072, 0.15 - (thrust + 20) / 600, "m", "pass"))


def test_en_1996_gives_no_resistance_where_the_line_leaves_the_joint():
    line = {"type": "through", "hinges": [[0, 0], [0.25, 0.45], [1, 0]]}  # at midspan e/d = 0.45 / 0.75
    check = flat({"type": "en1996"}, line=[line], masonry=STRENGTH)["en1996, dead load at 1 (through)"]
    assert outcome(check) == approx((18 * 4 / (8 * 0.18), 0, "kN", "fail"))


def test_en_1996_fails_a_joint_in_tension():
    rules = {"type": "en1996", "gamma_G": 1}
    hanging = flat(rules, masonry=STRENGTH, line=[through(0.25, -0.15)])["en1996, dead load at 1 (through)"]
    assert outcome(hanging) == (None, 0, "kN", "fail")


def test_the_stress_block_must_fit_between_the_line_and_the_face():
    check = flat({"type": "stress-block"}, masonry=STRENGTH)["stress block, dead load at 1 (through)"]
    assert outcome(check) == approx((0.075, 0.15 - 75 / (680 * 1.5) / 2, "m", "pass"))
    assert not lacks(
        check, "= 0.6800 MPa", AT_THE_CROWN.format("75.00"), "0.300/2 − 75.00 / (2 · 0.6800 · 1000 · 1.5) = 0.1132 m"
    )


@pytest.mark.parametrize(
    ("line", "stress", "working"),
    [
        (through(), 2 * 75 / (1.5 * 0.225) / 1000, "2 · 75.00 / (3 · 1.5 · (0.300/2 − 0.0750)) / 1000 = 0.4444 MPa"),
        (through(-0.1, 0.15), 120 / 450 * 1.9, "120.0 / (1.5 · 0.300) · (1 + 6 · 0.0450 / 0.300) / 1000 = 0.5067 MPa"),
        (through(-0.1, 0.5), None, "The line touches or leaves the joint"),
    ],
)
def test_the_edge_stress_shows_the_formula_for_a_gaping_or_a_closed_joint(line, stress, working):
    check = flat({"type": "edge-stress"}, line=[line], masonry=STRENGTH)["edge stress, dead load at 1 (through)"]
    assert outcome(check) == approx((stress, 0.68, "MPa", "pass" if stress else "fail"))
    assert not lacks(check, "/ 2.5 = 0.6800 MPa", "At s = 0.", working)


def test_sliding_is_checked_at_the_springing_under_design_loads():
    checks = flat({"type": "sliding", "gamma_Q": 2}, masonry=STRENGTH | {"friction_angle": 13})
    check = checks["design sliding, dead load at 1 (through)"]
    assert outcome(check) == approx((math.degrees(math.atan(21 / 87.5)), 13, "°", "fail"))
    assert not lacks(check, "N = 87.50 kN, |e| = 0.0450 m", "arctan(21.00 / 87.50) = 13.5°; φ = 13°")
    assert "MPa" not in check["formula"]


def test_the_mortar_and_the_masonry_limit_the_stress_in_service():
    checks = flat({"type": "mortar", "poisson": 0.25}, masonry=UNITS | {"gamma_M": 2})
    mortar, service, stress = checks["mortar stress (through)"], checks["service stress (through)"], 125 / 337.5
    assert outcome(mortar) == approx((stress, 0.6 * 4 * (1 + 0.554 / 4), "MPa", "pass"))
    assert outcome(service) == approx((stress, 8, "MPa", "pass"))
    assert not lacks(mortar, AT_THE_CROWN.format("62.50"), "0.6 · 4 · (1 + 0.554 · 0.25) = 2.732 MPa")
    assert not lacks(service, "0.5 · 16^0.75 · 4^0.5 = 8.000 MPa", AT_THE_CROWN.format("62.50"))
    assert "16^" not in mortar["formula"]
    assert "ζ" not in service["formula"]


def test_the_mortar_s_formula_ends_at_a_poisson_ratio_of_a_quarter():
    check = flat({"type": "mortar", "poisson": 0.26}, masonry={"fm": 4})["mortar stress (through)"]
    assert reason(check) == "ν exceeds 0.25"


def test_a_design_strength_is_derived_step_by_step():
    check = flat({"type": "en1996"}, masonry=UNITS | {"gamma_M": 2})["en1996, dead load at 1 (through)"]
    assert not lacks(check, "0.5 · 16^0.75 · 4^0.5 = 8.000 MPa", "1 · 8.000 / 2 = 4.000 MPa")


def test_the_gaping_depth_is_checked_under_frequent_and_under_permanent_load():
    checks = flat({"type": "gaping", "category": "A2", "psi1": 0.5, "psi2": 0})
    frequent, permanent = checks["frequent gaping (through)"], checks["permanent gaping (through)"]
    assert outcome(frequent) == approx((0.075, 0.225, "m", "pass"))
    assert outcome(permanent) == approx((0.075, 0.075, "m", "pass"))
    assert not lacks(frequent, AT_THE_CROWN.format("50.00"), "3 · 0.0750 − 0.300/2", "A2 allows 0.75 d = 0.2250 m")
    assert not lacks(permanent, AT_THE_CROWN.format("37.50"), "A2 allows 0.25 d = 0.0750 m")


def test_of_several_lines_the_worst_that_has_a_verdict_counts_and_of_equals_the_first():
    crowns = {"a": 0.2, "b": 0.25, "c": 0.251, "d": 0.251 + 1e-9}
    lines = [{"type": "min"}, *(through(crown=crown, name=name) for name, crown in crowns.items())]
    assert flat({"type": "kern"}, line=lines)["first kern (c)"]["value"] == approx(0.251)


@pytest.mark.parametrize("line", [{"type": "min"}, {"type": "max"}, {"type": "tilt"}])
def test_a_line_that_touches_the_edge_by_definition_gets_no_verdict(line):
    name = line["type"]
    check = flat({"type": "kern", "line": name}, line=[line])[f"first kern ({name})"]
    assert (outcome(check), reason(check)) == ((None, None, "", "none"), f"line {name} touches the edge by definition")


@pytest.mark.parametrize(
    ("line", "share"),
    [({"within": "middle-half"}, 0.25), ({"crushing": True}, np.roots([1, -0.5, 4.5 / (1500 * 0.3**2) / 4]).max())],
)
def test_a_least_line_that_keeps_away_from_the_edge_is_checked(line, share):
    """With crushing, M = 4.5 kNm = 2e · f b (d − 2e)."""
    checks = flat({"type": "kern"}, line=[{"type": "min", **line}], masonry={"strength": 1})
    assert checks["first kern (min)"]["value"] == approx(share, rel=1e-5)


def test_a_line_that_does_not_exist_fails_and_that_of_least_stress_stands_in_for_one_of_endless_thrust():
    lines = [{"type": "min", "crushing": True}, {"type": "safest"}]
    checks = flat(
        {"type": "kern", "line": "min"}, {"type": "kern", "line": "safest"}, line=lines, masonry={"strength": 0.1}
    )
    none, endless = checks["first kern (min)"], checks["first kern (safest)"]
    assert (none["verdict"], none["formula"]) == ("fail", "Line min does not exist under dead.")
    assert endless["value"] == approx(1 / 4, abs=1e-3)


def test_a_check_takes_every_case_whichever_its_line_names():
    loads = [LIVE, LIVE | {"value": 2, "case": "snow"}]
    for factors in ({"dead": 1, "snow": 7}, {"dead": 1}):
        check = flat({"type": "kern"}, load=loads, line=[through(factors=factors)])["second kern (through)"]
        assert not lacks(check, "dead + live + snow: H = 75.00")


def test_a_line_that_is_asked_to_keep_to_a_zone_is_checked_for_it():
    lines = [
        through(within="middle-third"),
        through(name="free"),
        through(0, 0, name="straight", within="middle-half"),
        {"type": "min", "within": "middle-third"},
    ]
    checks = flat(line=lines)
    assert [name for name in checks if "within" in name] == ["within (through)", "within (straight)"]
    assert outcome(checks["within (through)"]) == approx((0.25, 1 / 6, "", "fail"))
    assert not lacks(checks["within (through)"], "0.0750 / 0.300 = 0.250; at most 0.167")
    assert outcome(checks["within (straight)"]) == (None, 0.25, "", "none")


def test_a_flat_arch_has_the_stress_of_its_best_line():
    """At the quarter points, σ = 16 M / (3 b d²) with M = 7.5 kNm."""
    checks = flat(masonry={"strength": 2})
    assert outcome(checks["stands"]) == (None, 1, "", "pass")
    assert outcome(checks["stress"]) == approx((16 * 7.5 / (3 * 1.5 * 0.3**2) / 1000, 2, "MPa", "pass"))


def given(tmp_path, *check, sign=1, excess=0.0):
    """The flat arch's own N and M under g + q, as another program would list them."""
    x = np.linspace(0, 2, 41)
    rows = np.column_stack([x, 62.5 + excess * np.cos(20 * np.pi * x), sign * (15 * x * (2 - x) / 2 - 62.5 * 0.045)])
    np.savetxt(tmp_path / "forces.csv", rows, delimiter=",", header="x,N,M", comments="")
    signs = {"compression": "positive", "positive_moment": "intrados-tension"}
    return flat(*check, line=[{"type": "given", "file": tmp_path / "forces.csv", **signs}])


def test_a_given_line_is_checked_only_under_its_own_loads(tmp_path):
    checks = given(tmp_path, {"type": "kern", "line": "given"})
    assert outcome(checks["second kern (given)"]) == approx((0.25, 1 / 3, "", "pass"))
    assert outcome(checks["first kern (given)"]) == (None, None, "", "none")
    assert reason(checks["first kern (given)"]) == "line given is given for other load factors"


def test_a_given_line_must_balance_the_loads_within_a_twentieth(tmp_path):
    """N swings by ±2.5 kN about 62.5 kN. The fit takes up a forty-first of that."""
    check = given(tmp_path, excess=2.5)["equilibrium (given)"]
    assert outcome(check) == approx((2.5 * (1 + 1 / 41) / 65, 0.05, "", "pass"))
    assert not lacks(check, "= 0.0394; ", "= 0.0000; at most")
    assert "positive_moment" not in check["formula"]


def test_a_given_line_with_the_wrong_sign_fails_with_a_hint(tmp_path):
    check = given(tmp_path, sign=-1)["equilibrium (given)"]
    assert check["verdict"] == "fail"
    assert not lacks(check, "the other positive_moment")


def herzog(shape="semicircular", load=(LIVE,), masonry=None, **ring):
    tables = {"load": load, "line": [through(0, 0)], "check": [{"type": "herzog"}], "masonry": masonry or {"fk": 2}}
    return by_name(gs.solve(arch(shape, 7.6, 0.4, width=1.5, **ring, **tables)).checks)["herzog"]


def test_herzog_s_load_brings_the_edge_of_the_field_to_the_strength():
    """The axis has R = 4 m, and the ring weighs 20 · 1.5 · 0.4 · 4π kN. The field lies 1.5 m from the crown."""
    check, dead = herzog(masonry=UNITS | {"gamma_M": 2}), 48 * math.pi / 8
    ultimate = 3.5 * check["limit"]
    normal, moment = (dead + ultimate / 2) * 8**2 / (8 * 4) / math.cos(math.asin(1.5 / 4)), ultimate * 9 * 8**2 / 1024
    assert normal / (1.5 * 0.4) + moment / (1.5 * 0.4**2 / 6) == approx(8000)
    assert (check["value"], check["unit"], check["verdict"]) == (6, "kN/m", "pass")
    assert not lacks(
        check,
        "4^0.5 = 8.000 MPa",
        "L = 8.000 m, f = 4.000 m, R = 4.000 m, g = 18.85 kN/m",
        "(8.000 · 1000 · 1.5 · 0.400 − 18.85 · 2.157) / (2.157/2 + 6 · 0.5625 / 0.400) = 500.1 kN/m",
    )
    assert "ζ" not in check["formula"]


def test_herzog_measures_a_segment_on_its_axis():
    """An intrados of R = 4.75 m with sin α = 0.8, so the axis has R = 4.95 m."""
    assert not lacks(herzog("segmental", rise=1.9), "L = 7.920 m, f = 1.980 m, R = 4.950 m")


@pytest.mark.parametrize(
    ("stretches", "greatest"), [([], 0), ([(0, 3, 4), (3, 6, 5)], 5), ([(0, 3, 4), (2, 6, 5), (7, 7.6, 8)], 9)]
)
def test_herzog_takes_the_live_loads_where_they_overlap_most(stretches, greatest):
    loads = [{"type": "uniform", "from": start, "to": end, "value": value} for start, end, value in stretches]
    dead = {"type": "point", "x": 3, "value": 20, "case": "dead"}
    assert herzog(load=[*loads, dead])["value"] == 1.5 * greatest


@pytest.mark.parametrize(
    ("model", "why"),
    [
        ({"shape": "parabolic", "rise": 2}, "no level circular arc"),
        ({"shape": "segmental", "rise": 4.2}, "no level circular arc"),
        ({"shape": "segmental", "rise": 2, "right_springing": 0.5}, "no level circular arc"),
        ({"load": [{"type": "point", "x": 3, "value": 5}]}, "not uniform"),
    ],
)
def test_herzog_covers_only_a_level_circular_arc_under_uniform_load(model, why):
    check = herzog(**model)
    assert (outcome(check), why in reason(check)) == ((None, None, "kN/m", "none"), True)
