"""A member between rigid supports as an assembly, with a stone between each two of its examined joints."""

import numpy as np

from graphostatik.geometry.joint_row import JointRow
from graphostatik.masonry.assembly.assembly import Assembly
from graphostatik.masonry.assembly.programs import LoadedAssembly
from graphostatik.masonry.structure import Member


def as_stones(member: Member) -> LoadedAssembly:
    """The member's stones under its loads. Its material must be the same in all joints."""
    row, kept = member.joints, member.examined
    joints, count = JointRow(row.s[kept], row.inner[kept], row.outer[kept]), len(kept) - 1
    assembly = Assembly(
        centres=(joints.centre[1:] + joints.centre[:-1]) / 2,
        sizes=(joints.depth[1:] + joints.depth[:-1]) / 2,
        joints=joints,
        pairs=np.column_stack([[count, *range(count)], range(count + 1)]),
        material=member.material,
    )
    return LoadedAssembly(assembly, np.diff(member.loads[kept], axis=0))
