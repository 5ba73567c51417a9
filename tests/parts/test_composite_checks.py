"""Ring and fill as one section, on a flat arch 0.24 m deep and 1.5 m wide under 0.3 m of fill that is 500 times softer.

It spans 2 m under 1.5 · (4.8 + 5.4) kN/m, and 1.5 · 20 kN/m more lie on the middle 0.9 m. So a simple beam would have
M = 15.3 · 2² / 8 + 27 · (2/4 − 0.9/8) = 18.1125 kNm, and the line rises from −0.06 m to the crown's e.
"""

import math

from makers import arch
from pytest import approx
from scipy.optimize import brentq
from workings import by_name, lacks, outcome, reason

import graphostatik as gs

MOMENT = 18.1125
# Piehler's Eq. 5.9 for α = 500, h₁/e = 4 and L_q/h₂ = 3.
A, B = 0.306 / 4 - 0.150 / 2 + 0.174, -0.495 / 4 + 0.636 / 2 + 0.516
CHI = A - (4 - 3) / 140 + B * math.log(3)


def solved(crown=0.25, masonry=None, **composite):
    model = arch(
        "flat",
        2,
        0.24,
        width=1.5,
        fill=[{"top": 0.54, "unit_weight": 18}],
        load=[{"type": "uniform", "value": 20, "from": 0.55, "to": 1.45}],
        line=[{"type": "through", "hinges": [[0, -0.25], [0.5, crown], [1, -0.25]]}],
        masonry={"E": 5000} | ({"strength": 2} if masonry is None else masonry),
        composite={"E": 10, "friction_angle": 45} | composite,
    )
    result = gs.solve(model)
    checks = by_name(result.checks)
    return checks["composite stress (through)"], checks["bond (through)"], result


def plane_section():
    """The pressed depth of the ring, its peak stress in MPa and the fill's force, with N 0.06 m under the extrados."""
    fill = CHI * 0.3

    def forces(depth):  # if the stress in the ring grows by 1 for each metre over the neutral line
        return depth**2 / 2, depth * fill / 500, fill**2 / 2 / 500

    def moment_about_the_line(depth):
        levels = -depth / 3, fill / 2, 2 * fill / 3
        return sum(force * (level + 0.06) for force, level in zip(forces(depth), levels, strict=True))

    depth = brentq(moment_about_the_line, 0.1, 0.24)
    slope = MOMENT / 0.12 / sum(forces(depth))
    return depth, slope * depth / 1500, slope * sum(forces(depth)[1:])


def test_the_fill_lowers_the_stress_as_a_plane_section_without_tension_does():
    (check, _, result), (depth, stress, force) = solved(), plane_section()
    assert outcome(check) == approx((stress, 2, "MPa", "pass"))
    assert not lacks(
        check,
        "2.000 MPa, as given",
        "At s = 0.500: N = 150.9 kN",
        "= 500.0;",
        "= 0.900/0.300;",
        f"= 0.240/0.0600. A = {A:.4f}; B = {B:.4f}; k = 140.",
        f"= {CHI:.3f}, with",
        f"= {CHI * 0.3:.4f} m. With",
        f"= {depth:.4f} m of the ring",
        f"Ring: 0.000 to {stress:.3f} MPa",
        f"Fill: {stress / 500:.4f} to {stress / 500 * (1 + CHI * 0.3 / depth):.4f} MPa",
        f"= {force:.3f} kN",
    )
    data = result.to_dict()["composite"]
    assert {key: value for key, value in data.items() if key not in ("line", "joints")} == approx(
        {"s": 0.5, "h2": 0.3, "chi": CHI, "eta": 1, "t1": depth, "t2": CHI * 0.3, "gap": 0.24 - depth, "N2": force}
        | {"stress": stress, "stress_without_fill": 2 * MOMENT / 0.12 / (1500 * 0.18)}
    )


def test_friction_on_the_extrados_must_hand_the_fill_its_force():
    """The pressure is 18 · 0.3 + 20 · 0.9 / (0.9 + 2 · 0.3) = 17.4 kN/m²."""
    (_, check, _), force = solved(bond_angle=30), plane_section()[2]
    assert outcome(check) == approx((force / 1.5, 17.4 / math.sqrt(3) / 1.4, "kN/m²", "pass"))
    assert not lacks(
        check,
        "s = 0.500, η = 1.00",
        f"{force:.3f} / 1.5 = ",
        "5.400 + 20 · 0.900 / (0.900 + 2 · 0.300 · tan 45°) = 17.40 kN/m²",
        "β = 0.0°; δ = 30°",
        "tan δ = 10.05 kN/m²",
    )


def test_a_line_near_the_axis_gets_no_help_and_no_verdict():
    stress, bond, _ = solved(crown=0.05)
    assert (reason(stress), "towards the fill" in reason(stress)) == (reason(bond), True)
    assert not lacks(stress, "(1 + 6 · ", "The fill does not help")
    assert bond["value"] == 0
    assert not lacks(bond, "η = 0.00", "= 0 / 1.5")


def test_without_friction_the_fill_takes_no_force_but_still_bends():
    stress, bond, _ = solved(bond_angle=0)
    assert outcome(bond) == approx((0, 0, "kN/m²", "pass"), abs=1e-6)
    assert stress["value"] == approx(2 * MOMENT / 0.12 / (1500 * 0.18), rel=1e-2)


def test_the_stress_needs_a_strength_for_its_verdict_but_the_bond_does_not():
    stress, bond, _ = solved(masonry={})
    assert ("no design strength" in reason(stress), bond["verdict"]) == (True, "pass")
    assert stress["formula"].startswith("Line")
