"""What follows from the force in a joint, on courses 0.6 m deep and 2 m wide whose forces are given."""

import math
from dataclasses import asdict

import numpy as np
import pytest
from pytest import approx
from stones import courses

from graphostatik.masonry.joints import peaks, zone_of


def test_a_closed_joint_has_a_trapezoid_of_stress():
    """σ = 120 / (2 · 0.6) · (1 + 6 · 0.05 / 0.6) = 150 kN/m²."""
    assert asdict(courses([50, 120], [0, -50], [0, 0.05]).joint(1)) == {
        "s": 2,
        "intrados": approx((4.7, 2)),
        "extrados": approx((5.3, 2)),
        "depth": approx(0.6),
        "point": approx((5.05, 2)),
        "N": approx(120),
        "Q": approx(-50),
        "M": approx(6),
        "e": approx(0.05),
        "eccentricity": approx(1 / 12),
        "zone": "middle-third",
        "stress": approx(0.15),
        "gap": 0,
        "angle": approx(math.degrees(math.asin(5 / 13))),
    }


def test_the_trapezoid_holds_up_to_the_edge_of_the_kern():
    assert courses(120, e=[0.09, -0.1]).stress == approx([0.19, 0.2])


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("from_the_face", [0.2, 0.19, 0.1, 0.001])
def test_an_open_joint_has_a_triangle_of_stress_whose_centroid_lies_on_the_line(side, from_the_face):
    joint, pressed = courses(120, e=side * (0.3 - from_the_face)).joint(0), 3 * from_the_face
    assert 1000 * joint.stress * pressed * 2 / 2 == approx(120)
    assert joint.gap == approx(0.6 - pressed)


@pytest.mark.parametrize("e", [0.3 - 1e-8, 0.3, -0.3, 0.5])
def test_no_stress_balances_a_line_on_or_beyond_the_face(e):
    joint = courses(120, e=e).joint(0)
    assert (joint.stress, joint.gap, joint.e) == (None, approx(0.6), approx(e))


def test_a_joint_in_tension_has_no_point_and_gapes_throughout():
    line = courses([120, -10], [0, 10])
    joint = line.joint(1)
    assert (joint.point, joint.e, joint.eccentricity, joint.stress, joint.zone) == (None, None, None, None, "outside")
    assert (joint.gap, joint.angle, line.band) == (approx(0.6), approx(135), math.inf)


def test_a_joint_that_carries_nothing_or_only_rounding_errors_is_sound():
    line = courses([120, 0, 1e-9, -1e-9, 1e-5], e=0.2)
    assert line.idle.tolist() == [False, True, True, True, False]
    assert line.eccentricity == approx([0.2, 0, 0, 0, 0.2], abs=1e-6)
    assert line.angle == approx(0)


def test_a_joint_under_a_couple_alone_is_not_sound():
    line = courses([120, 1e-9], e=[0, 1e9])
    assert (line.idle[1], line.joint(1).e) == (False, None)


@pytest.mark.parametrize(
    ("limit", "inside", "beyond"),
    [
        (1 / 6, "middle-third", "middle-half"),
        (1 / 4, "middle-half", "second-kern"),
        (1 / 3, "second-kern", "ring"),
        (1 / 2, "ring", "outside"),
    ],
)
def test_a_zone_includes_its_edge(limit, inside, beyond):
    assert [zone_of(share) for share in (limit + 1e-9, -limit, limit + 1e-4, -limit - 1e-4)] == [inside] * 2 + [
        beyond
    ] * 2


def test_the_stress_block_carries_the_force_at_the_strength():
    """120 kN at 400 kN/m² need 0.15 m of a joint 2 m wide."""
    assert courses(120, strength=0.4).block == approx([0.15 / 0.6])


def test_band_and_friction_count_only_examined_joints():
    line = courses(100, [10, 500, -100], [0.06, 0.9, -0.15], examined=[0, 2], friction_angle=np.array([5, 30, 36]))
    assert (line.band, line.friction_used) == approx((0.5, 45 / 36))


def test_a_line_touches_a_limit_once_each_time_it_comes_near():
    shares = np.array([0.5, 0.5, 0.2, 0.499999, 0.49995, 0.5, 0, -0.5, 0, -0.4999, 0, 0.5, 0.49, 0.5])
    line = courses(100, e=0.6 * shares, examined=range(1, 14))
    assert line.touching(0.5, crushing=False) == line.touching(0.7, crushing=False) == [1, 5, 7, 11, 13]


def test_a_line_touches_a_narrower_zone_or_with_its_stress_block_the_face():
    """The blocks are a quarter, a half and a twelfth of the joint deep."""
    line = courses([120, 240, 40, 40], e=0.6 * np.array([0.375, -0.25, 0.4, -0.3]), strength=0.4)
    assert line.touching(0.4, crushing=False) == [2]
    assert line.touching(0.5, crushing=True) == [0, 1]
    assert line.touching(0.4, crushing=True) == [0, 1, 2]


def test_a_joint_slips_in_either_direction_once_each_time_the_angle_of_friction_is_reached():
    angles = np.radians([30, 30, 10, 29.99999, 29.995, 30, -30, 0, -29.99, 0, 30, 29.9, 30])
    assert courses(100, 100 * np.tan(angles), examined=range(1, 13)).slipping() == [1, 5, 6, 10, 12]


def test_each_stretch_above_a_level_has_one_peak():
    values = np.array([5, 2.5, 4, 1, 2.7, 0, 3, 0, 4, 6])
    assert peaks(values, 3).tolist() == [0, 2, 9]
    assert peaks(values, 3, dip=1).tolist() == [0, 9]
    assert peaks(values, 3, dip=0.5).tolist() == [0, 2, 9]
    assert peaks(values, 6).tolist() == []
