"""The hand formulas for a jack-arch floor, and the numbers in their workings.

The cap spans 1.2 m, rises 0.15 m and is 0.12 m deep. With g = 4 and q = 2 kN/m², r = 1.35 · 4 + 1.5 · 2 = 8.4 kN/m²,
and H = 8.4 · 1.2² / (8 · 0.15) = 10.08 kN/m. The beams span 4.5 m.
"""

import math

import pytest
from pytest import approx
from workings import by_name, lacks, outcome, reason, rules_by_name

import graphostatik as gs
from graphostatik.kinds.jack_arch.checks import Sums, cap_checks, floor_rules, steel_checks

BEAM = {"weight": 0.2, "W": "150 cm3", "I": "1200 cm4", "shear_area": "9 cm2", "strength": 200, "deflection": 250}
TIES = {"diameter": "10 mm", "strength": 180}
UNITS = {"fb": 16, "fm": 4, "K": 0.2, "alpha": 0.75, "beta": 0.5}  # f_k = 0.2 · 8 · 2 MPa


def sums(span=1.2, rise=0.15, length=4.5, **tables):
    cap = {"span": span, "rise": rise, "thickness": 0.12, "unit_weight": 18}
    floor = {"length": length, "cover": 0.05, "fill_weight": 12, "live": 2}
    return Sums(gs.JackArchModel(cap=cap, floor=floor, **tables), 4.0)


def cap(**model):
    return by_name(cap_checks(sums(**model)))


def steel(**model):
    return by_name(steel_checks(sums(**model)))


def test_the_cap_s_stress_is_twice_the_mean():
    check = cap(masonry=UNITS | {"gamma_M": 2})["cap stress"]
    assert outcome(check) == approx((2 * 10.08 / 120, 1.6, "MPa", "pass"))
    assert not lacks(
        check,
        "3.200 / 2 = 1.600 MPa",
        "1.35 · 4.000 + 1.5 · 2 = 8.400 kN/m²",
        "r a / 2 = 5.040 kN/m",
        "8.400 · 1.200² / (8 · 0.150) = 10.08 kN/m",
        "2 · 10.08 / (1 · 0.120) / 1000 = 0.1680 MPa",
    )


def test_a_flat_cap_has_a_third_of_its_depth_as_its_arm():
    assert not lacks(cap(rise=0.01, masonry={"strength": 1})["cap stress"], "(8 · 0.040) = 37.80 kN/m")


def test_abdank_s_eccentricity_is_the_greater_of_two():
    """Δg = 12 · 0.15, so the load at the quarter is 4 + 1 + 0.3 kN/m²."""
    check = cap()["abdank"]
    below = 0.15 * ((0.0288 - 2 / 11.5) / 5.3 - 0.35 / 64)
    assert outcome(check) == approx((-below, 0.02, "m", "pass"))
    assert not lacks(check, "0.150 · [(0.016 · 1.800 ± 2 / 11.5) / (4.000 + 2/2 + 1.800/6)", "+0.0049 m; −0.0049 m")


def test_in_a_low_cap_abdank_s_upper_eccentricity_governs():
    above = 0.06 * ((0.016 * 0.72 + 2 / 11.5) / 5.12 - 0.35 / 400)
    assert cap(rise=0.06)["abdank"]["value"] == approx(above)


def test_pauser_sets_the_thrust_against_a_yielding_zone():
    check = cap(masonry=UNITS | {"gamma_M": 2})["pauser"]
    assert outcome(check) == approx((1.4 * 6 * 1.44 / (8 * 0.234), 0.036 * 3200 / 2.5, "kN/m", "pass"))
    assert not lacks(
        check,
        "4^0.5 = 3.200 MPa",
        "1.4 · (4.000 + 2) · 1.200² / (8 · (0.150 + 0.7 · 0.120)) = 6.462 kN/m",
        "0.3 · 0.120 · 3.200 · 1000 / 2.5 = 46.08 kN/m",
    )
    assert "ζ" not in check["formula"]


@pytest.mark.parametrize(
    ("fk", "span", "why"),
    [
        (1.4, 3, ""),
        (3.8, 1.2, ""),
        (1.39, 1.2, "1.390 MPa or a = 1.20 m"),
        (3.81, 1.2, "3.810 MPa or a = 1.20 m"),
        (2, 3.1, "2.000 MPa or a = 3.10 m"),
    ],
)
def test_pauser_s_range(fk, span, why):
    check = cap(span=span, masonry={"fk": fk})["pauser"]
    assert (check["verdict"] == "none", why in reason(check)) == (bool(why), True)


@pytest.mark.parametrize(
    ("rise", "reasons"),
    [
        (0.25, ["", "", ""]),
        (0.251, ["the cap rises more than a fifth of its span"] * 3),
        (0.04, ["", "", ""]),
        (0.039, ["", "the cap is not curved", "the cap is not curved"]),
    ],
)
def test_the_formulas_hold_from_a_rise_of_a_third_of_the_depth_to_a_fifth_of_the_span(rise, reasons):
    assert list(map(reason, cap(span=1.25, rise=rise, masonry={"fk": 2, "gamma_M": 2}).values())) == reasons


def test_without_a_strength_the_cap_gets_its_forces_and_no_verdict():
    checks = cap()
    assert (checks["cap stress"]["value"], reason(checks["cap stress"])) == (
        approx(0.168),
        "no design strength is given",
    )
    assert checks["cap stress"]["formula"].startswith("r = ")
    assert (checks["pauser"]["limit"], reason(checks["pauser"])) == (None, "it needs masonry.fk")


def test_a_given_design_strength_needs_no_formula():
    assert cap(masonry={"fb": 80, "fm": 5, "K": 0.5, "strength": 2})["cap stress"]["verdict"] == "pass"


def test_each_tie_takes_the_thrust_over_its_spacing():
    """Five ties are the fewest that lie at most 1.2 m apart."""
    checks = steel(ties=TIES)
    assert outcome(checks["tie force"]) == approx((10.08 * 1.125, 180 * math.pi * 5**2 / 1000, "kN", "pass"))
    assert outcome(checks["tie spacing"]) == approx((1.125, 1.2, "m", "pass"))
    assert not lacks(
        checks["tie force"],
        "H = 10.08 kN/m",
        "= 3.600 kN/m",  # 1.5 · 2 · 1.2² / (8 · 0.15)
        "at each end: 2.",
        "10.08 · 1.125 = 11.34 kN",
        "π · 10² · 180 / 4 / 1000 = 14.14 kN",
    )
    assert not lacks(checks["tie spacing"], "4.500 / (5 − 1) = 1.125 m")


@pytest.mark.parametrize(("length", "ties", "bays"), [(2.4, 4, 1), (3.6, 4, 1), (3.61, 5, 2), (8.4, 8, 2)])
def test_ties_lie_at_the_third_points_at_least_and_a_narrow_end_bay_is_tied_to_the_next(length, ties, bays):
    floor = sums(length=length)
    assert (floor.ties, floor.tied_bays) == (ties, bays)


def test_too_few_ties_fail_and_without_ties_the_walls_take_the_thrust():
    assert outcome(steel(ties=TIES | {"count": 3})["tie spacing"]) == approx((2.25, 1.2, "m", "fail"))
    checks = steel()
    assert checks["tie force"]["limit"] is None
    assert {reason(checks[name]) for name in ("tie force", "tie spacing")} == {
        "no ties are given, so the end walls must take 10.08 kN/m"
    }


def test_the_beam_is_simply_supported_under_one_bay_and_its_own_weight():
    """w = 8.4 · 1.2 + 1.35 · 0.2 = 10.35 kN/m, and in service 6 · 1.2 + 0.2 = 7.4 kN/m. EI = 2520 kNm²."""
    checks = steel(beam=BEAM)
    bending, shear, deflection = (checks[f"beam {name}"] for name in ("bending", "shear", "deflection"))
    assert outcome(bending) == approx((10.35 * 4.5**2 / 8, 30, "kNm", "pass"))
    assert outcome(shear) == approx((10.35 * 2.25, 180 / math.sqrt(3), "kN", "pass"))
    assert outcome(deflection) == approx((5 * 7.4 * 4.5**4 / (384 * 2.52), 18, "mm", "pass"))
    assert not lacks(bending, "8.400 · 1.200 + 1.35 · 0.2 = 10.35 kN/m", "150 cm³ · 200 MPa = 30.00 kNm")
    assert not lacks(shear, "10.35 · 4.500 / 2 = 23.29 kN", "9 cm² · 200 MPa / √3 = 103.9 kN")
    assert not lacks(deflection, "5 · 7.400 · 4.500⁴ / (384 · 210000 MPa · 1200 cm⁴) = 15.7 mm; L/250 = 18.0 mm")


@pytest.mark.parametrize("beam", [{"strength": 200}, {"W": "150 cm3", "shear_area": "9 cm2"}])
def test_a_check_on_the_beam_names_the_keys_that_it_lacks(beam):
    checks = steel(beam=beam)
    assert [reason(checks[f"beam {name}"]) for name in ("bending", "shear", "deflection")] == [
        "it needs beam.W, beam.strength",
        "it needs beam.shear_area, beam.strength",
        "it needs beam.I",
    ]
    assert (checks["beam bending"]["limit"], checks["beam shear"]["limit"]) == (None, None)


def test_bending_needs_no_shear_area():
    checks = steel(beam={"W": "150 cm3", "strength": 200})
    assert (checks["beam bending"]["verdict"], checks["beam shear"]["verdict"]) == ("pass", "none")


def rules(rise):
    found = rules_by_name(floor_rules(sums(rise=rise)))
    return {name: (rule["has"], rule["relation"], approx(rule["asks"]), rule["unit"]) for name, rule in found.items()}


def test_din_1053_and_daub_on_a_curved_cap():
    assert rules(0.04) == {
        "din span": (1.2, "≤", 2.5, "m"),
        "din thickness": (0.12, "≥", 0.115, "m"),
        "din rise": (0.04, "≥", 0.12, "m"),
        "daub span": (1.2, "≤", 1.4, "m"),
        "daub rise": (0.04, "≥", 0.1, "m"),
        "daub thickness": (0.12, "≥", 0.12, "m"),
        "daub cover": (0.05, "≥", 0.08, "m"),
        "din end bay": (1.2, "≥", 1.5, "m"),
    }
    assert not lacks(rules_by_name(floor_rules(sums()))["daub rise"], "a / 8 = 0.150 m")


def test_din_1053_on_a_flat_cap():
    assert rules(0.039) == {
        "din span": (1.2, "≤", 1.3, "m"),
        "din thickness": (0.12, "≥", 0.115, "m"),
        "din load": (6, "≤", 5.5, "kN/m²"),
        "din end bay": (1.2, "≥", 1.5, "m"),
    }
