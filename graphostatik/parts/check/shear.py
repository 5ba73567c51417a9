"""Shear in the joints, on their compressed length (EN 1996-1-1, 3.6.2 and 6.2)."""

import math
from dataclasses import replace

import numpy as np

from graphostatik.assessment.check import FULLY_USED, Check
from graphostatik.assessment.joints import Joints
from graphostatik.geometry.plane import Array, floats
from graphostatik.masonry.structure import KN_PER_MN
from graphostatik.parts.material import Masonry
from graphostatik.phrase import Phrase, phrase

FRICTION = 0.4  # f_vk grows by this share of the mean compression
SHARE_OF_UNIT = 0.065  # f_vk is at most this share of f_b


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

    least_initial, most_initial = masonry.fvk0 or 0.0, math.inf if masonry.fvk0 is None else masonry.fvk0
    least_unit, most_unit = masonry.fb or masonry.characteristic or math.inf, masonry.fb or math.inf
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
