"""The formulas of the [[check]] tables. Each gives the check of the worst of some joints."""

from dataclasses import replace

import numpy as np

from graphostatik.assessment.check import Check
from graphostatik.assessment.formulas import as_lower_bound, edge_stress
from graphostatik.assessment.joints import Joints
from graphostatik.geometry.plane import Array, finite
from graphostatik.masonry.structure import KN_PER_MN
from graphostatik.parts.material import Masonry
from graphostatik.phrase import Phrase, phrase

LEAST_ECCENTRICITY = 0.05  # of the depth, in EN 1996-1-1
SMALL_SECTION = 0.1  # m²; below it f_d is reduced (EN 1996-1-1, 6.1.2.1)
GREATEST_POISSON = 0.25  # up to which the formula for the mortar holds


def en1996(masonry: Masonry, joints: Joints) -> Check:
    """N against Φ A f_d, with a least eccentricity, and with f_d reduced in a small section. A is the whole joint."""
    area = joints.forces.depth * joints.widths
    strength = (masonry.design or 0) * np.where(area < SMALL_SECTION, 0.7 + 3 * area, 1)
    check = _normal_force("en1996", joints, np.maximum(np.abs(joints.forces.share), LEAST_ECCENTRICITY), strength)
    if check.values["A"] < SMALL_SECTION:
        check = check.followed_by(Phrase("small-section", {**check.values, "whole": masonry.design}))
    return _against_the_design_strength(masonry, check, joints)


def stress_block(masonry: Masonry, joints: Joints) -> Check:
    """An even stress of f_d about the line. In a ring it is given as the room for the line, and else as a force."""
    forces, strength = joints.forces, masonry.design or 0
    if joints.sort == "ring":
        room = forces.depth / 2 - forces.forces[0] / (2 * KN_PER_MN * strength * joints.widths)
        joint = joints.greatest(np.abs(forces.eccentricity) / np.where(room > 0, room, np.nan))
        offset = finite(abs(forces.eccentricity[joint]))
        check = joints.check("stress block", joint, offset, float(room[joint]), "m", fd=strength)
    else:
        check = _normal_force("stress block", joints, np.abs(forces.share), np.full(len(forces.depth), strength))
        check = replace(check, working="block-resistance")
    return _against_the_design_strength(masonry, check, joints)


def design_stress(masonry: Masonry, joints: Joints) -> Check:
    """The edge stress against f_d."""
    return _against_the_design_strength(masonry, edge_stress("edge stress", joints, masonry.design), joints)


def mortar_stress(masonry: Masonry, poisson: float, joints: Joints) -> Check:
    """The edge stress against 0.6 f_m (1 + 0.554 ν) (Piehler, Eq. 6.30)."""
    check = edge_stress("mortar stress", joints, 0.6 * (masonry.fm or 0) * (1 + 0.554 * poisson))
    beyond = phrase("beyond-poisson") if poisson > GREATEST_POISSON else None
    return as_lower_bound(replace(check, values={"fm": masonry.fm, "nu": poisson}, beyond=beyond), joints)


def service_stress(masonry: Masonry, joints: Joints) -> Check:
    """The edge stress against f_k."""
    check = edge_stress("service stress", joints, masonry.characteristic)
    return as_lower_bound(check.led_by(*masonry.working(design=False)), joints)


def gaping(rule: str, category: str, share: float, joints: Joints) -> Check:
    """The depth to which the most eccentric joint gapes, against this `share` of its depth."""
    joint = joints.most_eccentric
    depth = float(joints.forces.depth[joint])
    gap = depth * float(np.nan_to_num(3 * joints.shares[joint] - 0.5, nan=1).clip(0, 1))
    return joints.check(rule, joint, gap, share * depth, "m", category=category.upper(), share=share)


def _normal_force(rule: str, joints: Joints, share: Array, strength: Array) -> Check:
    """N against the force of a stress block of this `strength` in MPa, centred at this |e| / d."""
    depth, normal, reduction = joints.forces.depth, joints.forces.forces[0], 1 - 2 * share
    area = depth * joints.widths
    resistance = np.fmax(reduction, 0) * area * KN_PER_MN * strength
    joint = joints.greatest(normal / np.where(resistance > 0, resistance, np.nan))
    values = {"phi": finite(reduction[joint]), "ei": finite(share[joint] * depth[joint])}
    values |= {"fd": float(strength[joint]), "A": float(area[joint])}
    force = float(normal[joint]) if normal[joint] > 0 or joints.forces.idle[joint] else None
    return joints.check(rule, joint, force, float(resistance[joint]), "kN", **values)


def _against_the_design_strength(masonry: Masonry, check: Check, joints: Joints) -> Check:
    return as_lower_bound(check.led_by(*masonry.working()), joints)
