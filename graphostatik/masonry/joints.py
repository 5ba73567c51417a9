"""The thrust line in a member: the forces in its joints, and where they pierce them."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from graphostatik.geometry.joint_row import JointRow
from graphostatik.geometry.plane import Array, Indices, cross, finite, floats, xy
from graphostatik.geometry.ring import ZONES
from graphostatik.masonry.structure import KN_PER_MN, MOMENT, Material, Member, Part, resolve

TOUCH = 1e-6  # a line this close to a limit, as a share of the joint, touches it
ROUNDING = 1e-14  # values of order one that differ by less are equal
NEGLIGIBLE = 1e-10  # a force this small, as a share of the member's greatest, is none


@dataclass(frozen=True)
class Joint:
    """The state of one joint, in m, kN, kNm, MPa and degrees. See `JointForces` for the signs.

    `stress` is None where the line touches or leaves the joint; so are `e` and `point` where it is not compressed.
    """

    s: float
    intrados: tuple[float, float]
    extrados: tuple[float, float]
    depth: float
    point: tuple[float, float] | None
    N: float
    Q: float
    M: float
    e: float | None
    eccentricity: float | None
    zone: str
    stress: float | None
    gap: float
    angle: float


def zone_of(eccentricity: float | None) -> str:
    """The narrowest zone that holds this e/d, or "outside"."""
    holding = (
        name for name, share in ZONES.items() if eccentricity is not None and abs(eccentricity) <= share / 2 + TOUCH
    )
    return next(holding, "outside")


def edge_stress(normal: Array, eccentricity: Array, depth: Array, width: float | Array) -> Array:
    """The peak of a linear stress without tension in a rectangular joint, in MPa, from N in kN and e in m.

    NaN where the force touches or leaves the joint.

    >>> edge_stress(floats([481]), floats([91 / 481]), floats([0.6]), 1).round(2).tolist()
    [2.89]
    """
    share = np.abs(eccentricity) / depth
    share = np.where(share < 0.5 - TOUCH, share, np.nan)
    return floats(normal / (KN_PER_MN * width * depth) * np.where(share <= 1 / 6, 1 + 6 * share, 4 / (3 - 6 * share)))


class JointForces(ABC):
    """The forces in a member, one value a joint. Each is that of the part before the joint on the part after it.

    N is positive in compression, and Q towards the joint's outer end: the extrados of a ring, the right face of a pier.
    M = N · e, where e is the line's distance from the joint's middle towards that end.
    """

    @property
    @abstractmethod
    def member(self) -> Member: ...

    @property
    @abstractmethod
    def wrenches(self) -> Array:
        """The wrench that each joint carries."""

    @cached_property
    def resultant(self) -> Array:
        """The force in each joint, kN."""
        return self.wrenches[:, :MOMENT]

    @cached_property
    def forces(self) -> Array:
        """The rows N, Q (kN) and M (kNm)."""
        return resolve(self.member.joints, self.wrenches)

    @property
    def depth(self) -> Array:
        return self.member.joints.depth

    @cached_property
    def idle(self) -> NDArray[np.bool_]:
        """Whether each joint carries nothing."""
        normal, _, moment = np.abs(self.forces)
        return np.asarray((normal <= self._nothing) & (moment <= 10 * self._nothing * self.member.joints.size))

    @cached_property
    def eccentricity(self) -> Array:
        """The eccentricity e in m, positive towards the outer end. NaN if not compressed, but zero in an idle joint."""
        normal, _, moment = self.forces
        return floats(np.where(self.idle, 0, moment / np.where(normal > self._nothing, normal, np.nan)))

    @cached_property
    def share(self) -> Array:
        """The eccentricity as a share of each joint's depth, e / d."""
        return self.eccentricity / self.depth

    @cached_property
    def points(self) -> Array:
        """The point at which the resultant pierces each joint."""
        return self.member.joints.at(self.share)

    @cached_property
    def stress(self) -> Array:
        return edge_stress(self.forces[0], self.eccentricity, self.depth, self.member.material.width)

    @cached_property
    def gap(self) -> Array:
        """How deep each joint gapes, in m."""
        return floats(np.clip(3 * np.abs(self.share) - 0.5, 0, 1) * self.depth)

    @cached_property
    def angle(self) -> Array:
        """The angle between the resultant and each joint's normal, in degrees."""
        return floats(np.degrees(np.arctan2(np.abs(self.forces[1]), self.forces[0] + self._nothing)))

    @property
    def block(self) -> Array:
        """The depth of the stress block at the masonry's strength, as a share of the joint."""
        return floats(self.forces[0] / (self.member.material.strength * self.member.force_at_unit_stress))

    @property
    def band(self) -> float:
        """The central share of the examined joints that holds the line; infinite if one is not compressed."""
        return 2 * float(np.nan_to_num(np.abs(self.share[self.member.examined]), nan=np.inf, posinf=np.inf).max())

    @property
    def friction_used(self) -> float:
        """The greatest angle in an examined joint over its angle of friction. Above 1 it slides."""
        return float((self.angle / self.member.friction_angles)[self.member.examined].max())

    @property
    def strength_used(self) -> float:
        """The greatest stress in an examined joint over its strength. Above 1 it crushes; 0 if no strength is known."""
        strength = np.broadcast_to(self.member.material.strength, len(self.depth))
        known = self.member.examined[np.isfinite(strength[self.member.examined])]
        return float(np.nan_to_num(self.stress[known] / strength[known], nan=np.inf, posinf=np.inf).max(initial=0))

    def touching(self, limit: float, *, crushing: bool, neighbours: bool = False) -> list[int]:
        """The examined joints at which the line reaches this |e|/d, or its stress block the face.

        Of several in a row only one counts, unless its `neighbours` are asked for.
        """
        examined = self.member.examined
        room = np.minimum(limit, 0.5 - self.block[examined] / 2) if crushing else min(limit, 0.5)
        share = np.nan_to_num(self.share[examined])
        found = [peaks(sign * share - room, above=-10 * TOUCH, dip=1e-4) for sign in (1, -1)]
        if neighbours:
            found.append(np.flatnonzero(np.abs(share) - room > -TOUCH))
        return sorted({int(examined[i]) for places in found for i in places})

    def slipping(self) -> list[int]:
        """The examined joints at which the resultant reaches the angle of friction."""
        examined = self.member.examined
        angle, friction = (self.angle * np.sign(self.forces[1]))[examined], self.member.friction_angles[examined]
        found = (peaks(sign * angle - friction, above=-1e-4, dip=1e-2) for sign in (1, -1))
        return sorted(int(examined[i]) for places in found for i in places)

    def joint(self, i: int) -> Joint:
        """The state of the joint at this place in the member."""
        joints, share = self.member.joints, finite(self.share[i])
        normal, shear, moment = self.forces[:, i].tolist()
        return Joint(
            s=float(joints.s[i]),
            intrados=tuple(joints.inner[i].tolist()),
            extrados=tuple(joints.outer[i].tolist()),
            depth=float(self.depth[i]),
            point=None if share is None else tuple(self.points[i].tolist()),
            N=normal,
            Q=shear,
            M=moment,
            e=finite(self.eccentricity[i]),
            eccentricity=share,
            zone=zone_of(share),
            stress=finite(self.stress[i]),
            gap=float(self.depth[i] if share is None else self.gap[i]),
            angle=float(self.angle[i]),
        )

    @cached_property
    def _nothing(self) -> float:
        return NEGLIGIBLE * (float(np.abs(self.resultant).max()) + self.member.carried)


def peaks(values: Array, above: float, dip: float = 0) -> Indices:
    """The place of the greatest value in each stretch that exceeds `above`.

    With `dip`, a stretch lasts until the values fall that much lower.
    """
    inside = np.concatenate([[False], values > above - dip, [False]])
    stretches = np.flatnonzero(inside[1:] != inside[:-1]).reshape(-1, 2)
    found = np.array([start + _first_of_the_greatest(values[start:end]) for start, end in stretches], dtype=np.intp)
    return found[values[found] > above]


def _first_of_the_greatest(values: Array) -> int:
    """The place of the greatest value. Of several that differ only by rounding, the first, on every machine."""
    return int(np.argmax(values >= values.max() - ROUNDING))


@dataclass(frozen=True, eq=False)
class LevelJoints(JointForces):
    """Joints with `middles` and `lengths` in m. Each carries a `normal` force and a `shear`, in kN, at `offsets`."""

    part: Part
    material: Material
    middles: Array
    lengths: Array
    normal: Array
    shear: Array
    offsets: Array

    @cached_property
    def member(self) -> Member:
        half, count = xy(self.lengths / 2, 0), len(self.lengths)
        joints = JointRow(self.middles[:, 1], self.middles - half, self.middles + half)
        return Member(self.part, joints, np.arange(count), self.material, np.zeros((count, 3)))

    @cached_property
    def wrenches(self) -> Array:
        forces = xy(self.shear, -self.normal)
        return np.column_stack([forces, cross(self.middles + xy(self.offsets, 0), forces)])
