"""The checks of joints that several rules share. Each gives that of the worst joint."""

from graphostatik.assessment.check import Check, stress_in_words
from graphostatik.assessment.joints import Joints
from graphostatik.assessment.solution import Solution
from graphostatik.geometry.plane import finite
from graphostatik.phrase import phrase


def eccentricity(rule: str, joints: Joints, limit: float) -> Check:
    """|e| / d against a limit."""
    joint = joints.most_eccentric
    return joints.check(rule, joint, finite(joints.shares[joints.counted].max()), limit)


def sliding(rule: str, joints: Joints) -> Check:
    """The angle between the resultant and the joint's normal, against the angle of friction."""
    joint, angle = joints.steepest
    return joints.check(rule, joint, angle, float(joints.forces.member.friction_angles[joint]), "°")


def edge_stress(rule: str, joints: Joints, limit: float | None) -> Check:
    """The peak of a linear stress without tension, against a limit in MPa."""
    joint = joints.greatest(joints.forces.stress)
    stress = finite(joints.forces.stress[joint])
    check = joints.check(rule, joint, stress, limit, "MPa")
    return check.followed_by(stress_in_words(check.values, stress, gapes=joints.forces.gap[joint] > 0))


def as_lower_bound(check: Check, joints: Joints) -> Check:
    """A check of a stress, which says so if that is only a lower bound."""
    return check.followed_by(phrase("lower-bound")) if joints.is_lower_bound else check


def stands(case: Solution, rule: str = "stands") -> Check:
    """The geometric factor of safety against 1."""
    share = finite(0.5 / case.factor) if case.factor else None
    before = tuple(filter(None, [case.weakest_joint]))
    return Check(rule, finite(case.factor), 1.0, "", {"share": share}, before, at_least=True, origin=case.origin)
