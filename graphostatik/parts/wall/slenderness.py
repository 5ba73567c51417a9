"""The resistance of a slender wall to its vertical load, by EN 1996-1-1, 5.5.1 and Annex G."""

import math
from dataclasses import replace
from typing import NamedTuple

from graphostatik.assessment.check import Check
from graphostatik.masonry.structure import KN_PER_MN
from graphostatik.parts.material import Masonry
from graphostatik.parts.ring.stockiness import SOFTEST
from graphostatik.phrase import phrase

RULE = "slender wall"
SLENDEREST = 27  # h_ef / t
INITIAL, LEAST = 450, 0.05  # e_init = h_ef / 450; and the least eccentricity, as a share of the thickness
# These are this program's own.
STOCKY = 8  # below this h_ef / t, the resistance falls by less than a tenth, and is not checked
ON_THE_LOADS = 1.5  # one partial factor for all loads
ON_THE_STRENGTH = 2  # f_k over f_d, if only f_d is given
GREATEST_LAMBDA = 1.0  # beyond it, the formula would give a stronger wall less resistance; so f_k counts up to there
CREEPS_FROM, CREEP = 15, 1.5  # the h_ef / t from which creep adds to the eccentricity, and the final coefficient


class Section(NamedTuple):
    """The course that decides: its `thickness` and `width` in m, and its force `N` in kN at the eccentricity `e` in m.

    The loads are as given. It lies at the middle of a wall that is held at both ends, or at the foot of a free one.
    """

    thickness: float
    width: float
    N: float
    e: float


def reduction(slenderness: float, share: float, strength_over_modulus: float) -> float:
    """Φ_m for h_ef / t, e_mk / t and f_k / E.

    >>> round(reduction(20, 0.1, 1 / 1000), 4)
    0.5196
    """
    if share >= 0.5:
        return 0.0
    u = max(slenderness * math.sqrt(strength_over_modulus) - 0.063, 0) / (0.73 - 1.17 * share)
    return (1 - 2 * share) * math.exp(-(u**2) / 2)


def slender_wall(section: Section, height: float, masonry: Masonry) -> Check | None:
    """The check of a wall of this effective `height`, in m. None if it is stocky, or if no strength is known.

    Without a modulus it takes a low one, and gives no verdict if it does not pass with that.
    """
    thickness, strength = section.thickness, masonry.known
    slenderness = height / thickness
    if slenderness < STOCKY or not strength:
        return None
    values = {"hef": height, "t": thickness, "b": section.width, "N": section.N, "e": abs(section.e)}
    if slenderness > SLENDEREST:
        return Check(RULE, slenderness, SLENDEREST, "", values, working="slender wall.ratio")
    first = abs(section.e) + height / INITIAL
    creep = 0.002 * CREEP * slenderness * math.sqrt(thickness * first) if slenderness > CREEPS_FROM else 0.0
    eccentricity = max(first + creep, LEAST * thickness)
    fk, modulus = masonry.characteristic or ON_THE_STRENGTH * strength, masonry.E or SOFTEST
    counted = min(fk, modulus * (GREATEST_LAMBDA / slenderness) ** 2)
    fk, strength = counted, strength * counted / fk
    phi = reduction(slenderness, eccentricity / thickness, fk / modulus)
    values |= {"ek": creep, "emk": eccentricity, "fk": fk, "fd": strength, "E": modulus, "phi": phi}
    values |= {"slenderness": slenderness * math.sqrt(fk / modulus), "gamma": ON_THE_LOADS}
    resistance = phi * thickness * section.width * strength * KN_PER_MN
    check = Check(RULE, ON_THE_LOADS * section.N, resistance, "kN", values)
    return check if masonry.E or check.verdict == "pass" else replace(check, beyond=phrase("slender-without-modulus"))


def perhaps_free(section: Section, height: float, masonry: Masonry) -> Check | None:
    """The check of a wall whose top may be held or not. It passes if it would free, and fails only if held too."""
    free, held = (slender_wall(section, times * height, masonry) for times in (2, 1))
    if not free or free.verdict != "fail":
        return free
    return held if held and held.verdict == "fail" else replace(free, beyond=phrase("slender-if-free"))
