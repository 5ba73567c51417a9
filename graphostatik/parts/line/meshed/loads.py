"""A ring's loads as forces on the nodes of a mesh."""

import numpy as np

from graphostatik.geometry.plane import Array, cross, dot, floats, norm, turned, xy
from graphostatik.masonry.structure import MOMENT
from graphostatik.parts.line.meshed.patches import Patch, shape_functions
from graphostatik.parts.ring.loading import Loading


def wrench_of(points: Array, forces: Array) -> Array:
    """The wrench of each group of forces. The axes of both arrays are the group, the point, and x and y."""
    return np.column_stack([forces.sum(axis=1), cross(points, forces).sum(axis=1)])


def evenly_on(points: Array, wrenches: Array) -> Array:
    """For each group of points, the smallest forces on them that add up to its wrench."""
    centres = points.mean(axis=1)
    arms, forces = points - centres[:, None], wrenches[:, :MOMENT]
    turns = (wrenches[:, MOMENT] - cross(centres, forces)) / dot(arms, arms).sum(axis=1)
    return floats(forces[:, None] / points.shape[1] + turns[:, None, None] * turned(arms))


def on_the_nodes(loading: Loading, patch: Patch) -> Array:
    """The loads on a patch's nodes, in kN. The ring's weight acts within it, and all else on the extrados.

    The axes are those of the patch's points. What a column's forces then lack of its true moment, since the mesh is not
    quite the ring, is spread over it.
    """
    ring, arch, pieces = patch.ring, loading.vault.model.arch, patch.pieces
    shares, areas, order = patch.layering
    wrenches = np.diff(loading.member.loads, axis=0)[pieces]
    stone = loading.factors.get("dead", 0) * arch.unit_weight * arch.width * np.diff(ring.moments[:, 0])[pieces]
    inner, outer = (norm(np.diff(face, axis=0))[pieces, None] for face in (ring.inner, ring.outer))
    volumes = areas * ((1 - shares) * inner + shares * outer)
    across = xy(0, -stone[:, None] * volumes / np.maximum(volumes.sum(axis=1, keepdims=True), 1e-300))
    across[:, -1] += wrenches[:, :MOMENT] - across.sum(axis=1)

    rows, along = patch.rows_of_columns, shape_functions(patch.ends_of_piece.mean(axis=1), order)
    first_pieces = np.searchsorted(patch.column_of_piece, np.arange(len(rows)))
    forces = np.add.reduceat(along[:, :, None, None] * across[:, None], first_pieces).reshape(len(rows), -1, 2)
    points = patch.points[rows].reshape(forces.shape)
    forces += evenly_on(points, np.add.reduceat(wrenches, first_pieces) - wrench_of(points, forces))
    found = np.zeros(patch.points.shape)
    np.add.at(found, rows, forces.reshape(*rows.shape, -1, 2))
    return found
