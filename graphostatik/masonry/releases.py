"""The ways in which a member's joints can open where its line touches the limits: as hinges, or by sliding."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, floats, turned
from graphostatik.masonry.joints import TOUCH, JointForces
from graphostatik.masonry.limits import Limits
from graphostatik.masonry.structure import Member

# Three crushing hinges move only if they lie exactly in a row, which may take a blend of these depths of the block.
DEPTHS = (0.997, 1.003, 1.0)


class Release(NamedTuple):
    """The small `motion` of what follows a joint against what goes before it, and the work `spent` in crushing.

    It turns about the point `hinge`, or slides if that is None.
    """

    member: Member
    joint: int
    hinge: Array | None
    motion: Array
    spent: float = 0.0


def releases_of(line: JointForces, limits: Limits, *, neighbours: bool = False) -> Iterator[Release]:
    """The ways in which a line's joints can open. A joint without force opens in every way.

    A crushing hinge turns about the inner end of its stress block. A passive force below its limit stands still, which
    may take two `neighbours` as hinges.
    """
    member, edge = line.member, (limits.share or 1.0) / 2
    for joint in line.touching(edge, crushing=limits.crushing, neighbours=neighbours):
        side, block = float(np.sign(line.share[joint])), float(line.block[joint])
        if limits.crushing and 0.5 - block / 2 < edge - TOUCH:
            for depth in DEPTHS:
                spent = line.forces[0, joint] * depth**2 * block * line.depth[joint] / 2
                yield _hinge(member, joint, side, 0.5 - depth * block, spent)
        else:
            yield _hinge(member, joint, side, edge)
    for zone in (zone for zone in limits.zones if zone.member is member):
        for joint in line.touching(zone.share / 2, crushing=False) if zone.joints is None else zone.joints:
            if abs(line.share[joint]) > zone.share / 2 - 10 * TOUCH:
                yield _hinge(member, joint, float(np.sign(line.share[joint])), zone.share / 2)
    for joint in sorted(slipping_joints(line)) if limits.sliding else ():
        yield _slip(member, joint, float(np.sign(line.forces[1, joint])))
    for joint in member.examined[line.idle[member.examined]].tolist():
        for side in (1, -1):
            yield _hinge(member, joint, side, edge)
            if limits.sliding:
                yield _slip(member, joint, side)


def slipping_joints(line: JointForces) -> set[int]:
    """The joints that slip, and their neighbours: two slip planes must be parallel, which may take a blend of two."""
    near = {joint + step for joint in line.slipping() for step in (-1, 0, 1)}
    return near.intersection(line.member.examined.tolist())


def _hinge(member: Member, joint: int, side: float, share: float, spent: float = 0.0) -> Release:
    """A hinge at e/d = `side` · `share`. Its turn is scaled so that the member moves by about 1."""
    point, size = member.joints.at(side * share)[joint], member.joints.size
    return Release(member, joint, point, side * floats([*-turned(point), 1]) / size, spent / size)


def _slip(member: Member, joint: int, shear_sign: float) -> Release:
    """The release of a sliding joint, which opens by the angle of friction."""
    friction, joints = math.tan(math.radians(member.friction_angles[joint])), member.joints
    return Release(
        member, joint, None, floats([*(friction * joints.forward[joint] - shear_sign * joints.outward[joint]), 0])
    )
