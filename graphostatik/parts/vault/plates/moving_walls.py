"""The rigid pieces into which a wall or a pier breaks in a mechanism."""

from collections.abc import Iterator

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.geometry.plane import Array, floats, surfaces
from graphostatik.masonry.mechanism import Collapse, RigidBody
from graphostatik.masonry.structure import MOMENT, Member, Part

STILL = 1e-7  # a course that opens by less than this share of the greatest motion is shut


def wall_pieces(body: BaseGeometry, part: Part, collapse: Collapse) -> Iterator[tuple[BaseGeometry, RigidBody]]:
    """The pieces of a support's `body` from the top down, each with its motion."""
    members = sorted((one for one in collapse.members if one.part == part), key=lambda one: -one.joints.s[0])
    left, bottom, right, top = body.bounds
    least = STILL * max(np.abs(step).max() for one in collapse.members for _, step in collapse.releases_in(one))
    motion = collapse.motion_of(members[0].start)
    cuts = [cut for member in members for cut in _cuts(member, collapse) if np.abs(cut[1]).max() > least]
    for level, step in (*cuts, (bottom, np.zeros(3))):
        if level < top and not (piece := surfaces(body.intersection(shapely.box(left, level, right, top)))).is_empty:
            moving = floats(np.where(np.abs(motion) > least, motion, 0))
            yield piece, RigidBody(0, 0, float(moving[MOMENT]), moving[:MOMENT])
        top, motion = min(level, top), motion + step


def _cuts(member: Member, collapse: Collapse) -> Iterator[tuple[float, Array]]:
    return ((float(member.joints.s[joint]), step) for joint, step in collapse.releases_in(member))


def support_hinges(collapse: Collapse, only: Part | None = None) -> Iterator[tuple[Array, RigidBody]]:
    """The hinges in the supports, or `only` in one, each with the motion of what lies above it."""
    for member, mechanism in collapse.members.items():
        motion = collapse.motion_of(member.start)
        for joint, step in collapse.releases_in(member) if member.part.support and only in (None, member.part) else ():
            if joint in mechanism.hinges:
                yield mechanism.hinges[joint], RigidBody(0, 0, float(motion[MOMENT]), motion[:MOMENT])
            motion = motion + step
