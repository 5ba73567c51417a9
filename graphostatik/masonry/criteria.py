"""The ways of failing for which the worst live load is sought, each as linear limits that ease with one `level`.

A criterion gives two arrays for some joints of a member: the limit is (`fixed` − level · `eased`) · (N, Q, M/d, 1) ≤ 0,
in the member's own unit. Their axes are the limit, those four terms, and the joint.
"""

from collections.abc import Callable
from enum import Enum
from typing import NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, Indices, floats
from graphostatik.masonry.structure import Member

# Where the tangents touch the curve of equal edge stress: N over the force that would press the joint evenly with it.
TANGENTS = (0.5, 0.36, 0.25, 0.17, 0.11, 0.06, 0.025, 0.0)


class Way(Enum):
    """A way of failing. Its function below says what its level is."""

    BAND = "band"
    BASE = "base"
    FRICTION = "friction"
    STRESS = "stress"
    SOIL = "soil"


class Terms(NamedTuple):
    fixed: Array
    eased: Array


Criterion = Callable[[Member, Indices], Terms]


def band(member: Member, joints: Indices) -> Terms:
    """The level is the central share of the joints that holds the line."""
    return _both_sides(joints, fixed=(0, 0, 1, 0), eased=(0.5, 0, 0, 0))


def base(member: Member, joints: Indices) -> Terms:
    """The level is the central share of a support's base, while the line keeps within all other joints."""
    is_base = _is_base(member, joints)
    return _both_sides(joints, fixed=(0.5 * is_base - 0.5, 0, 1, 0), eased=(0.5 * is_base, 0, 0, 0))


def sliding(member: Member, joints: Indices) -> Terms:
    """The level is the share of the friction that a line within the masonry needs."""
    friction = np.tan(np.radians(member.friction_angles[joints]))
    inside = _both_sides(joints, fixed=(-0.5, 0, 1, 0), eased=(0, 0, 0, 0))
    return _joined([inside, _both_sides(joints, fixed=(0, 1, 0, 0), eased=(friction, 0, 0, 0))])


def stress(member: Member, joints: Indices) -> Terms:
    """The level is the peak of linear stress without tension, in MPa. See `limits.edge_stress_at_most`."""
    capacity = member.force_at_unit_stress[joints] / member.unit
    return _joined(
        [
            _both_sides(joints, fixed=(4 * used / 3 - 0.5, 0, 1, 0), eased=(0, 0, 0, capacity * 2 * used**2 / 3))
            for used in TANGENTS
        ]
    )


def soil(member: Member, joints: Indices) -> Terms:
    """The level is the peak of pressure under a support's base, in MPa, while the line keeps within all joints."""
    is_base, pressed = _is_base(member, joints), stress(member, joints)
    inside = _joined([_both_sides(joints, fixed=(-0.5, 0, 1, 0), eased=(0, 0, 0, 0))] * len(TANGENTS))
    return Terms(np.where(is_base, pressed.fixed, inside.fixed), is_base * pressed.eased)


def _is_base(member: Member, joints: Indices) -> Array:
    on_the_ground = member.part.support and member.end is None
    return floats(on_the_ground & (joints == len(member.loads) - 1))


def _both_sides(joints: Indices, fixed: tuple[float | Array, ...], eased: tuple[float | Array, ...]) -> Terms:
    """One limit as it is given, and one with the signs of Q and M turned."""
    signs = floats([[1, 1, 1, 1], [1, -1, -1, 1]])[..., None]
    return Terms(*(signs * floats([np.broadcast_to(t, len(joints)) for t in terms]) for terms in (fixed, eased)))


def _joined(limits: list[Terms]) -> Terms:
    return Terms(*(np.concatenate(arrays) for arrays in zip(*limits, strict=True)))


CRITERIA: dict[Way, Criterion] = {
    Way.BAND: band,
    Way.BASE: base,
    Way.FRICTION: sliding,
    Way.STRESS: stress,
    Way.SOIL: soil,
}
