"""Blondel's and de la Hire's constructions for the thickness of an abutment."""

from typing import NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, cross, floats, norm, xy
from graphostatik.parts.ring.side import Side
from graphostatik.parts.wall.pier import face
from graphostatik.parts.wall.wall import AbutmentWall
from graphostatik.statics.forces import Force


class Wedge(NamedTuple):
    """The `joint` under the smooth wedge, the wedge's `push` on its inner edge, and the `thickness` that holds it."""

    joint: int
    push: Force
    thickness: float | None


def blondel(wall: AbutmentWall) -> Array:
    """Blondel's rule: the end of the first of three equal chords in the intrados, and its image in the springing."""
    vault = wall.loading.vault
    left, right = (face(vault, side, 0, 0)[1:-4] for side in Side)  # the haunches, where the ring ends higher up
    points = np.vstack([left, vault.ring.inner, right[::-1]])[:: -wall.side.sign]
    start, chord = points[0], points[-1] - points[0]
    excess = norm(points - start) - norm(chord) * (1 - 2 * (points[:, 0] - start[0]) / chord[0])
    i = int(np.argmax(excess >= 0))
    third = points[i - 1] + (points[i] - points[i - 1]) * excess[i - 1] / (excess[i - 1] - excess[i])
    return floats([third, 2 * start - third])


def de_la_hire(wall: AbutmentWall) -> Wedge:
    """The upper half of the arch slides down as a wedge without friction, and tips the rest over with the wall."""
    loading, ring = wall.loading, wall.loading.vault.ring
    haunch = loading.vault.model.arch.haunch_angle
    quarter = max(0.5 - 22.5 / haunch, 0) if haunch else 0.25
    left, right = ring.index(2 * quarter * ring.crown), ring.index(1 - 2 * quarter * (1 - ring.crown))
    joint = left if wall.side is Side.LEFT else right
    normals = floats([-ring.forward[left], ring.forward[right]])
    if abs(cross(normals[0], normals[1])) < 1e-6:
        return Wedge(joint, Force(ring.inner[joint], xy(0, 0)), None)
    sizes = np.linalg.solve(normals.T, loading.force(left, right).vector)
    push = Force(ring.inner[joint], sizes[wall.side.joint] * normals[wall.side.joint])
    below = loading.force(0, left) if wall.side is Side.LEFT else loading.force(right, len(ring.s) - 1)
    return Wedge(joint, push, wall.thickness_against_overturning([push, below]))
