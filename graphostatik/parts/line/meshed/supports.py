"""What loads a mesh, and what holds it: supports, ties and pins between its patches, and the springs of a bedding."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, Indices, cross, dot, floats, norm, turned, unit, xy
from graphostatik.masonry.structure import MOMENT
from graphostatik.parts.fill.bedding import Springs, modulus, springs_of
from graphostatik.parts.fill.resistance import middle_levels
from graphostatik.parts.line.meshed.links import Links
from graphostatik.parts.line.meshed.patches import Patch, is_pinned, mean_lengths, shape_functions
from graphostatik.parts.line.table import Line
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.ring.vault import Vault

STIFF = 1e4  # a support or a tie is this many times as stiff as a square of the masonry
TIE = 1e-6  # places in a column this close are equal
BENDING = 1000  # a ring resists a force at its haunch with about so many times E b (d/L)³
SAMPLES = 600  # points across a step, at which its two sides are compared


def wrench_of(points: Array, forces: Array) -> Array:
    """The wrench of each group of forces. The axes of both arrays are the group, the point, and x and y."""
    return np.column_stack([forces.sum(axis=1), cross(points, forces).sum(axis=1)])


def evenly_on(points: Array, wrenches: Array) -> Array:
    """The smallest forces on each group of points that add up to its wrench."""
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


def _stiff(vault: Vault) -> float:
    return STIFF * modulus(vault) * vault.model.arch.width


def _mean_movement(patch: Patch, row: int) -> Array:
    """The rates of a row's movement along x and y. A force on them gives even pressure, and shear as a parabola."""
    shares, areas, _ = patch.layering
    outward = unit(patch.faces[1][row] - patch.faces[0][row])
    parabola = areas * shares * (1 - shares)
    means = ((-turned(outward), areas), (outward, parabola / parabola.sum()))
    return floats(sum(np.outer(way, np.outer(weights, way)) for way, weights in means))


def support(vault: Vault, patch: Patch, request: Line, end: int) -> Links:
    """The support of the first row (`end` = 0) or the last (−1). It takes half of the spread and the spring's give.

    Unless it is pinned, the joint stays plane and does not turn. It is always free to grow along its own length.
    """
    rates, areas = _mean_movement(patch, end), patch.layering.areas
    if not is_pinned(vault.ring, request.pins, end):
        rates = np.vstack([rates, np.kron(np.eye(len(areas)) - areas, vault.ring.forward[end])])
    stiffness, rest = np.full(len(rates), _stiff(vault)), np.zeros(len(rates))
    if request.spring:
        stiffness[0] = min(2 * request.spring, stiffness[0])
    rest[0] = request.spread / 2 if end else -request.spread / 2
    return Links(patch.nodes[end][None], rates[None], stiffness[None], rest[None])


def tie(vault: Vault, before: Patch, after: Patch) -> Links:
    """The tie of two patches: the thinner one's nodes follow by least squares. A pin ties only the mean movement."""
    sides = [(before, -1), (after, 0)]
    (thin, thin_row), (thick, thick_row) = sorted(sides, key=lambda side: vault.ring.depth[side[0].joints[side[1]]])
    ratio = vault.ring.depth[thin.joints[thin_row]] / vault.ring.depth[thick.joints[thick_row]]
    shares = (np.arange(SAMPLES) + 0.5) / SAMPLES
    following = np.linalg.lstsq(thin.across(shares), thick.across(ratio * shares), rcond=None)[0]
    rates = floats(np.kron(np.hstack([np.eye(len(following)), -following]), np.eye(2)))
    if after.pinned:
        rates = _mean_movement(thin, thin_row) @ rates
    nodes = np.concatenate([thin.nodes[thin_row], thick.nodes[thick_row]])
    return Links(nodes[None], rates[None], np.full((1, len(rates)), _stiff(vault)))


class SpringBed(NamedTuple):
    """The `springs` of a bedding, and as `links` the same in their order."""

    springs: Springs
    links: Links


def bed(vault: Vault, patches: Sequence[Patch], request: Line) -> SpringBed:
    """The bedding: as many springs a column as its order, each following the mean movement of its piece of extrados."""
    order = patches[0].layering.order
    places = np.concatenate([patch.ends_of_piece.mean(axis=1) for patch in patches])
    firsts = np.cumsum([0, *(len(patch.joints) - 1 for patch in patches)])
    columns: Indices = np.concatenate(
        [first + patch.column_of_piece for first, patch in zip(firsts, patches, strict=False)]
    )
    towards_the_crown = TIE * np.sign(vault.ring.crown - vault.ring.s[1:])  # mirror images break a tie alike
    halves = (order * places + towards_the_crown).astype(np.intp).clip(0, order - 1)
    springs = springs_of(vault, request, order * columns + halves)
    count, pieces = len(springs.stiffness), springs.pieces

    column_of_spring = np.zeros(count, np.intp)
    column_of_spring[springs.spring] = columns[pieces]
    nodes = np.concatenate([patch.nodes[patch.rows_of_columns, -1] for patch in patches])[column_of_spring]
    points = np.concatenate([patch.points[patch.rows_of_columns, -1] for patch in patches])[column_of_spring]
    rates = np.zeros((count, order + 1, 2))
    np.add.at(rates[..., 0], springs.spring, springs.share[:, None] * shape_functions(places[pieces], order))

    # The outermost nodes lie a little off the extrados, which moves with their turn as well.
    lacking = np.zeros((count, 3))
    lacking[:, 2] = -np.bincount(springs.spring, springs.share * middle_levels(vault)[pieces])
    lacking[:, 2] -= cross(points, rates).sum(axis=1)
    rates += evenly_on(points, lacking)
    share = min(_bending_stiffness(vault) / springs.stiffness.sum(), 1)
    stiffness = springs.stiffness[:, None]
    return SpringBed(
        springs, Links(nodes, rates.reshape(count, 1, -1), stiffness, pushes_only=True, remnant=0, first_share=share)
    )


def _bending_stiffness(vault: Vault) -> float:
    """The ring's rough stiffness against a force at its haunch, in kN/m."""
    slenderness = mean_lengths(vault.ring)[-1] / np.median(vault.ring.depth)
    return float(BENDING * modulus(vault) * vault.model.arch.width / slenderness**3)


def free_to_expand(links: Links, expansion: Array) -> Links:
    """The links, made free of force under these displacements."""
    return replace(links, rest=links.moved_by(expansion))
