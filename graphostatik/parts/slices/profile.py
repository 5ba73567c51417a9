"""Half of a section, from the crown down to the springing. Its x counts from the crown's vertical."""

from collections.abc import Callable

import numpy as np

from graphostatik.geometry.curves import Curve
from graphostatik.geometry.plane import Array, Indices, distinct, floats, norm, running, xy
from graphostatik.geometry.ring import SAME, Ring
from graphostatik.parts.slices.model import Profile

ALIKE = 1e-4  # two halves that differ by less than this share of the size are one


def halves(table: Profile, curve: Curve | None = None) -> dict[str, Ring]:
    """The "right" half and the "left" one mirrored. If they are the same, there is one half, whose side is ""."""
    ring = table.ring(curve or table.curve(), ())
    crown = ring.index(ring.crown)
    axis, found = xy(ring.inner[crown, 0], 0), []
    for rows, sign in ((slice(crown, None), 1), (slice(crown, None, -1), -1)):
        inner, outer = (np.maximum((face[rows] - axis) * (sign, 1), (0, -np.inf)) for face in (ring.inner, ring.outer))
        outer[0, 0] = 0
        found.append(Ring(ring.s[rows], inner, outer, ring.crown))
    are_unlike = table.traced and difference(*found) > ALIKE * ring.size
    return {"right": found[0], "left": found[1]} if are_unlike else {"": found[0]}


def difference(one: Ring, other: Ring) -> float:
    """The greatest distance between the faces of two halves, in m."""
    return max(one.intrados.hausdorff_distance(other.intrados), one.extrados.hausdorff_distance(other.extrados))


def real_joints(table: Profile, half: Ring) -> np.ndarray:
    """Whether each joint counts: all do, or those between real stones."""
    if not table.voussoirs:
        return np.ones(len(half.s), bool)
    is_real = np.abs(half.s[:, None] - table.stone_joints).min(axis=1) < SAME
    is_real[[0, -1]] = True
    return np.asarray(is_real)


def spaced(table: Profile, half: Ring, count: int) -> Indices:
    """The places of about `count` evenly spaced joints, with those of real stones and both sides of each step."""
    along = running(norm(np.diff(half.centre, axis=0)))
    even = np.rint(np.interp(np.linspace(0, along[-1], count + 1), along, np.arange(len(along))))
    steps = np.flatnonzero(
        np.abs(np.diff(half.depth)) > np.maximum(2 * norm(np.diff(half.inner, axis=0)), 0.02 * half.depth[1:])
    )
    stones = np.flatnonzero(real_joints(table, half)) if table.voussoirs else steps
    return np.asarray(distinct(even, steps, steps + 1, stones, [0, len(along) - 1]), np.intp)


def summed(density: Callable[[Array], Array], places: Array, corners: Array) -> Array:
    """The integral of a load per metre from x = 0 to each of the `places`, and that of the load times x.

    Between the `corners` the load must be smooth.
    """
    grid = distinct([0.0], places, corners[(corners > 0) & (corners < places.max())])
    middle, half = (grid[1:] + grid[:-1]) / 2, np.diff(grid) / 2
    total = np.zeros((len(middle), 2))
    for gauss in (middle - half / 3**0.5, middle + half / 3**0.5):
        total += (density(gauss) * half)[:, None] * xy(1, gauss)
    return floats(running(total)[np.searchsorted(grid, places)])


def outwards(levels: Array | float) -> Array:
    """The wrench of 1 kN towards +x, at each of some levels."""
    heights = floats(levels)
    return floats(np.stack([1 + 0 * heights, 0 * heights, -heights], axis=-1))
