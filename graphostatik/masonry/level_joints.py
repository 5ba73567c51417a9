"""Level joints whose forces are known, and follow from no search."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graphostatik.geometry.joint_row import JointRow
from graphostatik.geometry.plane import Array, cross, xy
from graphostatik.masonry.joints import JointForces
from graphostatik.masonry.structure import Material, Member, Part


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
