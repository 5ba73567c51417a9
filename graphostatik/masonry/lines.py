"""The lines of one member that need no linear program. Each is given by its reaction."""

import math
from collections.abc import Sequence

import numpy as np

from graphostatik.geometry.plane import Array, floats, norm, running
from graphostatik.masonry.search import ENDLESS, Missing
from graphostatik.masonry.structure import Member

IN_A_ROW = 1e-10  # the determinant below which three points lie on a straight line
MOST_STEPS = 60


def through(member: Member, joints: Sequence[int], shares: Sequence[float]) -> Array | Missing:
    """The line through a given e/d of three joints. Three points in a row need an endless thrust."""
    normal, _, moment = member.scaled([*member.basis, member.loads])[:, list(joints)]
    depths = member.joints.depth[list(joints), None] / member.joints.size
    rows = (moment - floats(shares)[:, None] * normal) * depths
    if abs(np.linalg.det(rows[:, :3])) < IN_A_ROW:
        return "unbounded"
    return floats(np.linalg.solve(rows[:, :3], -rows[:, 3]) @ member.basis)


def least_squares(member: Member, start: Array) -> Array | Missing:
    """Winkler's line: the least integral of e² along the axis, by Gauss and Newton from a compressed line."""
    normal, _, moment = member.scaled([*member.basis, member.loads])[:, member.examined]
    lengths = np.gradient(running(norm(np.diff(member.joints.centre[member.examined], axis=0))))
    weights = np.sqrt(lengths) * member.joints.depth[member.examined]

    def misfit(z: Array) -> float:
        return float(np.sum((weights * (moment @ z) / (normal @ z)) ** 2)) if (normal @ z).min() > 0 else math.inf

    z = floats([*np.linalg.solve(member.basis.T, start), 1])
    for _ in range(MOST_STEPS):
        forces, shares = normal @ z, (moment @ z) / (normal @ z)
        slopes = (moment - shares[:, None] * normal)[:, :3] * (weights / forces)[:, None]
        step = np.append(np.linalg.lstsq(slopes, -weights * shares, rcond=None)[0], 0)
        while misfit(z + step) > misfit(z) and np.abs(step).max() > 1e-12:
            step /= 2
        z = z + step
        if np.abs(z).max() > ENDLESS / 1e3:
            return "unbounded"
        if np.abs(step).max() < 1e-10:
            break
    return floats(z[:3] @ member.basis)
