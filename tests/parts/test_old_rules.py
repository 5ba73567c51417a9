"""The historical rules, each as its source states it, on rings whose least thrust has a closed form."""

import math

import numpy as np
import pytest
from makers import arch
from pytest import approx
from workings import lacks, rules_by_name

import graphostatik as gs
from graphostatik.parts.vault.historical_rules import kolbitsch, scheffler_crown, scheffler_springing

MIDDLES = [{"type": "through", "hinges": [[0, -0.2], [0.5, 0.2], [1, -0.2]]}]


def rules(*ring, **tables):
    return rules_by_name(gs.solve(arch(*ring, line=MIDDLES, **tables)).rules)


def sizes(rule):
    return rule["asks"], rule["has"]


def test_scheffler_s_forces_are_those_of_the_least_thrust_in_square_metres_of_masonry():
    """A segment of R = 5 m and 0.5 m with sin α = 0.6. Its half turns about the springing's intrados."""
    weight, moment = (5.5**2 - 5**2) / 2 * math.asin(0.6), (5.5**3 - 5**3) / 3 * 0.2
    thrust = (3 * weight - moment) / 1.5
    normal = 0.8 * thrust + 0.6 * weight
    found = rules("segmental", 6, 0.5, rise=1, width=1.5)
    for material, column in (("brick", 50), ("stone", 60)):
        crown, springing = found[f"scheffler crown, {material}"], found[f"scheffler springing, {material}"]
        assert sizes(crown) == approx((math.sqrt((180 - thrust) * thrust) / column, 0.5))
        assert sizes(springing) == approx((math.sqrt((540 - normal) * normal) / (3 * column), 0.5))
        assert not lacks(crown, f"H) / {column}; H = {thrust:.3f} m²")
        assert not lacks(springing, f"N) / {3 * column}; N = {normal:.3f} m²")
    assert sizes(found["brick table"]) == approx((0.38, 0.5))  # 0.345 m at the crown


def test_in_a_semicircle_the_thrust_is_coulomb_s_greatest_over_all_joints_of_rupture():
    """The rule tries a joint every 4.5°, which costs less than 0.3 %. The first trial is half a brick thick."""

    def coulomb(depth):
        outer, angles = 2 + depth, np.radians(np.linspace(1, 90, 900))
        turning = np.sin(angles) * angles * (outer**2 - 4) - (outer**3 - 8) / 3 * (1 - np.cos(angles))
        return (turning / (outer - 2 * np.cos(angles))).max()

    result = gs.solve(arch("semicircular", 4, 0.3, line=MIDDLES))
    found = {rule.rule: rule.values for rule in result.rules}
    assert found["scheffler crown, brick"]["H"] == approx(coulomb(0.3), rel=3e-3)
    assert found["scheffler springing, brick"]["N"] == approx(math.pi / 4 * (2.3**2 - 4), rel=1e-6)
    first = math.sqrt((180 - coulomb(0.12)) * coulomb(0.12)) / 50
    assert found["barkhausen iteration"]["first"] == approx(first, rel=3e-3)


def test_under_great_forces_scheffler_s_thickness_is_proportional():
    """A flat arch under a column of 0.5 + 4.5 m has H = N = 5 · 12² / (8 · 0.5) m²."""
    found = rules("flat", 12, 0.5, load=[{"type": "uniform", "value": 90}])
    for name, divisor in (
        ("crown, brick", 50),
        ("crown, stone", 60),
        ("springing, brick", 72),
        ("springing, stone", 86),
    ):
        assert found[f"scheffler {name}"]["asks"] == approx(180 / divisor)
        assert not lacks(found[f"scheffler {name}"], f" / {divisor}; ", "= 180.0 m²")
    assert found["brick table"]["asks"] is None


def test_scheffler_s_two_ranges_meet():
    assert [scheffler_crown(thrust, "brick") for thrust in (89.99, 90, 90.01)] == approx([1.8] * 3, abs=3e-4)
    assert scheffler_springing(114, "brick") == approx(114 / 72)


def test_barkhausen_s_trials_each_take_the_thickness_that_the_last_one_asks_for():
    """A flat arch of 2 m under a column of 1 m has H = (d + 1) · 2² / 8d."""
    trials = [0.12]
    for _ in range(7):
        thrust = (trials[-1] + 1) / (2 * trials[-1])
        trials.append(math.sqrt((180 - thrust) * thrust) / 50)
    assert abs(trials[7] - trials[6]) < 0.002 < abs(trials[6] - trials[5])
    rule = rules("flat", 2, 0.3, load=[{"type": "uniform", "value": 20}])["barkhausen iteration"]
    assert sizes(rule) == approx((trials[7], 0.3))
    assert not lacks(rule, f"0.12, {trials[1]:.3f}, {trials[2]:.3f} …; 7 trials")


def test_the_rules_for_a_semicircle():
    found = rules("semicircular", 7.2, {"crown": 0.4, "springing": 0.6})
    asked = {
        "rondelet, unloaded": (0.152, "0.01 · 7.20 + 0.08"),
        "rondelet, medium": (0.304, "0.02 · 7.20 + 0.16"),
        "rondelet, heavy": (0.608, "0.04 · 7.20 + 0.32"),
        "rondelet, brick": (0.2, "7.20 / 36"),
        "kolbitsch, ordinary": (0.29, "1 × 0.29"),
        "kolbitsch, heavy": (0.58, "2 × 0.29"),
        "couplet": (0.096 * 3.8, "R = 3.80 m"),
    }
    for name, (asks, working) in asked.items():
        assert sizes(found[name]) == approx((asks, 0.4), rel=1e-5)
        assert not lacks(found[name], working)
    assert found["scheffler springing, brick"]["has"] == approx(0.6)
    assert sizes(found["abutment rule"]) == (approx(7.2 / 5), None)
    assert "blondel" not in found


@pytest.mark.parametrize(
    ("shape", "rise", "rondelet", "couplet", "bricks", "abutment"),
    [
        ("segmental", 3.95, True, True, 1, 1 / 5),
        ("segmental", 3.9, False, False, 1.5, 1 / 4),
        ("elliptical", 2, True, False, 1.5, 1 / 4),
        ("basket", 1.9, True, False, 1.5, 2 / 7),
        ("parabolic", 4.05, False, False, 1.5, 1 / 5),
        ("pointed", 4.1, False, False, None, 1 / 6),
        ("flat", None, False, False, None, 2 / 7),
    ],
)
def test_each_rule_covers_its_own_shapes(shape, rise, rondelet, couplet, bricks, abutment):
    found = {name: rule["asks"] for name, rule in rules(shape, 8, 0.5, **({"rise": rise} if rise else {})).items()}
    covered = [found[name] is not None for name in ("rondelet, medium", "rondelet, brick", "couplet")]
    assert covered == [rondelet, couplet, couplet]
    assert (found["kolbitsch, ordinary"], found["abutment rule"]) == approx((bricks and 0.29 * bricks, 8 * abutment))


def test_kolbitsch_s_tables_step_at_their_spans():
    heavy = [kolbitsch(span, semicircle=True, heavy=True) for span in (5, 5.1, 9, 9.1, 10, 10.1)]
    assert heavy == [1.5, 2, 2, 2.5, 2.5, None]
    assert [kolbitsch(span, semicircle=True, heavy=False) for span in (6.3, 6.4)] == [0.5, 1]


@pytest.mark.parametrize(("height", "tall"), [(1.2, 1), (1.3, 7 / 6)])
def test_a_semicircle_s_wall_is_a_fifth_of_its_span_or_by_blondel_a_quarter(height, tall):
    """It is a sixth thicker if it is over 2.5 m to the crown's back. Blondel's chords span 60° each."""
    found = rules("semicircular", 2, 0.25, abutment={"height": height, "top": 1, "thickness": 0.7})
    assert sizes(found["abutment rule"]) == approx((0.4 * tall, 0.7))
    assert not lacks(found["abutment rule"], f"0.200 · 2.00 · {tall:.3f}")
    assert sizes(found["blondel"]) == approx((0.5, 0.7), rel=1e-5)


def test_of_two_walls_the_thinner_is_set_beside_the_rules():
    load = [{"type": "point", "x": -0.1, "value": 40, "case": "dead"}]
    model = arch(
        "flat", 2, 0.4, line=MIDDLES, load=load, abutment={"height": 2, "thickness": "find", "line": "through"}
    )
    result = gs.solve(model)
    thicknesses = [wall.thickness for wall in result.abutment.values()]
    assert rules_by_name(result.rules)["abutment rule"]["has"] == min(thicknesses) < max(thicknesses)
