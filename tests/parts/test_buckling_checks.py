"""The numbers in the check of buckling, by hand. test_buckling.py holds its analysis against closed forms."""

import pytest
from makers import arch
from pytest import approx
from workings import by_name, lacks, outcome

import graphostatik as gs
from graphostatik.parts.ring.stockiness import Estimate, estimate

FLAT = {"shape": "flat", "span": 4, "thickness": 0.12, "unit_weight": 18, "width": 2}  # g = 4.32 kN/m, M = 8.64 kNm


def numbers(result):
    check = next(check for check in result.checks if check.rule == "buckling")
    return {words.key: words.values for words in check.before}


@pytest.mark.parametrize(
    ("rise", "pinned", "coefficient"),
    [(0, False, 0.1225), (0.4, False, 1.5625), (2, False, 6), (0.4, True, 0.2025), (2, True, 1.5)],
)
def test_the_estimate_is_the_manual_s_formula(rise, pinned, coefficient):
    rough = Estimate(length=9, rise=rise, depth=0.2, width=1.5, share=0.26, normal=50, pinned=pinned)
    assert (rough.reserve, rough.coefficient) == approx((0.64, coefficient))
    assert rough.factor == approx(coefficient * 1e6 * 1.5 * 0.008 * 0.8**5 / (81 * 50))
    assert rough._replace(share=0.95).factor == 0


def test_a_flat_arch_without_a_modulus_shows_its_estimate():
    """Its least thrust is M / d = 72 kN."""
    result, reserve = gs.solve(arch(**FLAT)), 1 - 8 / 108
    check, factor = by_name(result.checks)["buckling"], 0.1225 * 1e6 * 2 * 0.12**3 * reserve**2.5 / (16 * 72)
    assert outcome(check) == (None, 3, "", "none")
    expected = {"length": 4, "rise": 0, "depth": 0.12, "width": 2, "share": 0, "normal": 72, "E": 1000, "required": 3}
    expected |= {"reserve": reserve, "coefficient": 0.1225, "factor": factor}
    assert list(numbers(result)) == ["buckling-ring", "buckling-fixed", "buckling-estimate"]
    assert {key: numbers(result)["buckling-estimate"][key] for key in expected} == approx(expected, abs=1e-5)
    assert not lacks(check, "dead")


def test_with_three_pins_the_estimate_takes_their_rise_and_their_line():
    model = arch("segmental", 7.6, 0.4, rise=1.9, load=[{"type": "point", "x": 2, "value": 8, "case": "dead"}])
    line = gs.solve(model.replace(line=[{"type": "through", "hinges": [[0, 0], [0.25, 0], [1, 0]]}])).lines["through"]
    rough = estimate(line.loading, (0, 0.25, 1))
    assert rough.rise == approx(4.95 * (0.8**0.5 - 0.6), rel=1e-3)  # R (cos α/2 − cos α), with cos α = 0.6
    assert (rough.share, rough.pinned) == (approx(2 * line.max_eccentricity, rel=1e-4), True)
    assert rough.normal == approx(max(joint.N for joint in line.joints), rel=1e-3)


def test_the_working_with_a_modulus_names_the_ends_and_balances_the_moment():
    line = {"type": "elastic", "spring": 5e4, "spread": 0.0002, "temperature": -2, "pins": [0.5]}
    masonry = {"E": 5000, "expansion": 1e-5}
    result = gs.solve(arch("parabolic", 6, 0.1, 18, rise=0.3, width=2, masonry=masonry, line=[line]))
    found, factor = numbers(result), by_name(result.checks)["buckling"]["value"]
    given, joint, balance = (found[f"buckling-{key}"] for key in ("given", "joint", "balance"))
    assert (given["E"], given["b"], given["d"], 900 * given["crooked"]) == approx((5000, 2, 0.1, given["length"]))
    assert (found["buckling-pin"], found["buckling-spring"]) == ({"s": 0.5}, {"spring": 5e4})
    assert found["buckling-imposed"] == approx({"spread": 0.2, "temperature": -2})
    assert found["buckling-limit"] == {"factor": factor}
    assert found["buckling-first-order"]["H"] == approx(3.6 * 36 / (8 * 0.3), rel=0.15)
    assert joint["compressed"] == approx(min(3 * (0.05 - joint["e"]), 0.1))
    assert joint["H"] < joint["N"] < 1.03 * joint["H"]
    assert 1 < joint["moved"] < 100
    assert balance["M"] == approx(3.6 * 36 / 8, rel=0.05)
    assert balance["H"] * balance["z"] == approx(factor * balance["M"])


def test_a_stocky_ring_with_a_modulus_ends_the_search():
    result = gs.solve(arch("segmental", 4, 0.4, rise=1, masonry={"E": 5000}))
    assert outcome(by_name(result.checks)["buckling"]) == (30, 3, "", "pass")
    assert {"buckling-no-pins", "buckling-rigid", "buckling-ceiling"} <= set(numbers(result))
