"""The formulas of the [[check]] tables. Each gives the check of the worst of some joints."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from graphostatik.assessment.check import FULLY_USED, Check
from graphostatik.assessment.formulas import as_lower_bound, edge_stress
from graphostatik.assessment.joints import Joints
from graphostatik.geometry.plane import Array, finite, floats
from graphostatik.masonry.capacity import Capacity, ShearStrength
from graphostatik.masonry.structure import KN_PER_MN
from graphostatik.parts.material import Masonry
from graphostatik.phrase import Phrase, phrase

LEAST_ECCENTRICITY = 0.05  # of the depth, in EN 1996-1-1
SMALL_SECTION = 0.1  # m²; below it f_d is reduced (EN 1996-1-1, 6.1.2.1)
GREATEST_POISSON = 0.25  # up to which the formula for the mortar holds
FRICTION = 0.4  # f_vk grows by this share of the mean compression
SHARE_OF_UNIT = 0.065  # f_vk is at most this share of f_b


def en1996(masonry: Masonry, joints: Joints) -> Check:
    """N against Φ A f_d, with a least eccentricity, and with f_d reduced in a small section. A is the whole joint."""
    strength = _reduced_if_small(masonry, joints.forces.depth * joints.widths)
    check = _normal_force("en1996", joints, np.maximum(np.abs(joints.forces.share), LEAST_ECCENTRICITY), strength)
    if check.values["A"] < SMALL_SECTION:
        check = check.followed_by(Phrase("small-section", {**check.values, "whole": masonry.design}))
    return _against_the_design_strength(masonry, check, joints)


def _reduced_if_small(masonry: Masonry, area: Array) -> Array:
    return floats((masonry.design or 0) * np.where(area < SMALL_SECTION, 0.7 + 3 * area, 1))


def capacities(name: str, masonry: Masonry) -> list[Capacity]:
    """What the formulas of a type of check allow: with the least that missing values can be, and with the most."""
    if not (design := masonry.design) or name not in ("en1996", "stress-block"):
        return []
    if name == "stress-block":
        return [Capacity(lambda area: np.full(len(area), design))]
    strength, factor = partial(_reduced_if_small, masonry), masonry.gamma_M or 1.0
    shears = (
        ShearStrength(initial / factor, FRICTION / factor, SHARE_OF_UNIT * unit / factor)
        for initial, unit in dict.fromkeys(_least_and_most(masonry))
    )
    return [Capacity(strength, LEAST_ECCENTRICITY, shear) for shear in shears]


def _least_and_most(masonry: Masonry) -> tuple[tuple[float, float], tuple[float, float]]:
    """The least f_vk0 and f_b that the masonry can have, and the greatest."""
    least = masonry.fvk0 or 0.0, masonry.fb or masonry.characteristic or math.inf
    return least, (math.inf if masonry.fvk0 is None else masonry.fvk0, masonry.fb or math.inf)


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


def shear(masonry: Masonry, joints: Joints) -> Check:
    """V_Ed against V_Rd = f_vk b l_c / γ_M, with f_vk = f_vk0 + 0.4 σ_d, and at most 0.065 f_b.

    It passes if it holds with the least that a missing value can be: 0 for f_vk0, and f_k for f_b. It fails if no
    value of the missing ones would help. Between the two it gives no verdict, and never passes without γ_M.
    """
    sections, rule = joints.forces, "en1996 shear"
    normal, shear = sections.forces[0], np.abs(sections.forces[1])
    length = np.nan_to_num(sections.depth - sections.gap)
    force_at_unit_stress = KN_PER_MN * joints.widths * np.where(length > 0, length, np.nan)
    stress, factor = normal / force_at_unit_stress, masonry.gamma_M or 1.0

    def strength(initial: float, unit: float) -> Array:
        return floats(np.minimum(initial + FRICTION * stress, SHARE_OF_UNIT * unit))

    def used(initial: float, unit: float) -> Array:
        """The utilisation of each joint. NaN in one of which nothing is compressed."""
        resistance = strength(initial, unit) * force_at_unit_stress / factor
        return floats(np.where(sections.idle, 0, shear / np.where(resistance > 0, resistance, np.nan)))

    def holds(initial: float, unit: float) -> bool:
        return bool((used(initial, unit)[joints.counted] <= FULLY_USED).all())

    (least_initial, least_unit), (most_initial, most_unit) = _least_and_most(masonry)
    beyond = None
    if not holds(most_initial, most_unit):
        joint = joints.greatest(used(most_initial, most_unit))
    else:
        joint = joints.greatest(used(least_initial, least_unit))
        if not masonry.gamma_M:
            beyond = phrase("shear-needs-factor")
        elif not holds(least_initial, least_unit):
            keys = [] if holds(least_initial, most_unit) else ["masonry.fvk0"]
            if not keys or not holds(most_initial, least_unit):
                keys.append("masonry.fb")
            beyond = phrase("shear-needs", keys=", ".join(keys))

    if not length[joint]:
        return replace(joints.check(rule, joint, None, 0.0, "kN"), values={}).followed_by(phrase("stress-unbounded"))
    characteristic = float(strength(least_initial, least_unit)[joint])
    values = {"lc": float(length[joint]), "sigma": float(stress[joint]), "gamma_M": factor}
    values |= {"fvk0": least_initial, "fb": least_unit, "fvk": characteristic}
    steps = ("shear-length", "shear-stress", "shear-strength" if least_unit == math.inf else "shear-strength-capped")
    resistance = characteristic * float(force_at_unit_stress[joint]) / factor
    check = replace(joints.check(rule, joint, float(shear[joint]), resistance, "kN", **values), beyond=beyond)
    return check.followed_by(*_assumptions(masonry), *(Phrase(key, check.values) for key in steps))


def _assumptions(masonry: Masonry) -> list[Phrase]:
    """What stands in for each value that is not given."""
    found = []
    if masonry.fvk0 is None:
        found.append(phrase("shear-without-bond"))
    if masonry.fk and not masonry.fb:
        found.append(phrase("shear-without-units", fk=masonry.fk))
    if not masonry.gamma_M:
        found.append(phrase("shear-without-factor"))
    return found
