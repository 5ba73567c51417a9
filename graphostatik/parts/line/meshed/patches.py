"""A ring cut into patches at its steps and pins, and each patch into columns between two of the ring's joints.

A piece is what lies between two neighbouring joints of the ring's dense row. A column holds several.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, Indices, distinct, floats, norm, running
from graphostatik.geometry.ring import SAME, Ring
from graphostatik.parts.ring.loading import Loading

AT_THE_ENDS = (0.1, 0.3, 0.7)  # the first joints of a graded mesh, in usual columns from a springing
SLIVER = 0.3  # of the usual column: a point load or a stone's joint this near to a mesh's joint gets none of its own


class Layering(NamedTuple):
    """The nodes on a joint: their `shares` of its depth from the intrados, and the `areas` that they stand for.

    The areas add up to one. Displacements vary between the nodes as polynomials of this `order`.
    """

    shares: Array
    areas: Array
    order: int


def shape_functions(places: Array, order: int) -> Array:
    """The weights of the nodes at places from 0 to 1, along a last axis."""
    if order == 1:
        return np.stack([1 - places, places], axis=-1)
    return np.stack([(1 - places) * (1 - 2 * places), 4 * places * (1 - places), places * (2 * places - 1)], axis=-1)


@dataclass(frozen=True, eq=False)
class Patch:
    """Columns between the `joints`, with nodes that count from `first_node`, row by row and outwards in each row.

    It carries the loads on its `pieces`. A row lies on each joint, and at the second order one more between each two.
    If it is `pinned`, its first row is joined to what comes before by a pin.
    """

    ring: Ring
    joints: Indices
    pieces: Indices
    layering: Layering
    first_node: int
    pinned: bool

    @cached_property
    def faces(self) -> tuple[Array, Array]:
        """The points where each row meets the intrados and the extrados."""
        return self._on(self.ring.inner), self._on(self.ring.outer)

    @cached_property
    def points(self) -> Array:
        """The points of the nodes. The axes are the row, the node in it, and x and y."""
        return self.at(self.layering.shares)

    def at(self, shares: Array) -> Array:
        """The points at these shares of the depth from the intrados, in each row."""
        inner, outer = self.faces
        return floats(inner[:, None] + shares[:, None] * (outer - inner)[:, None])

    @cached_property
    def nodes(self) -> Indices:
        rows, across, _ = self.points.shape
        return self.first_node + np.arange(rows * across).reshape(rows, across)

    @cached_property
    def rows_of_columns(self) -> Indices:
        order = self.layering.order
        return order * np.arange(len(self.joints) - 1)[:, None] + np.arange(order + 1)

    @cached_property
    def column_of_piece(self) -> Indices:
        return (np.searchsorted(self.joints, self.pieces, "right") - 1).clip(0, len(self.joints) - 2)

    @cached_property
    def ends_of_piece(self) -> Array:
        """The places of each piece's two ends in its column, from 0 to 1 along the extrados."""
        along = running(norm(np.diff(self.ring.outer, axis=0)))
        start, end = along[self.joints[self.column_of_piece]], along[self.joints[self.column_of_piece + 1]]
        places = (along[[self.pieces, self.pieces + 1]] - start) / np.maximum(end - start, SAME * self.ring.size)
        return floats(places.T.clip(0, 1))

    def across(self, shares: Array) -> Array:
        """The weights of a row's nodes at these shares of its depth, one row each."""
        order = self.layering.order
        bounds = self.layering.shares[::order]
        layers = (np.searchsorted(bounds, shares) - 1).clip(0, len(bounds) - 2)
        weights = np.zeros((len(shares), len(self.layering.shares)))
        within = (shares - bounds[layers]) / np.diff(bounds)[layers]
        nodes = order * layers[:, None] + np.arange(order + 1)
        np.put_along_axis(weights, nodes, shape_functions(within, order), axis=1)
        return weights

    def _on(self, face: Array) -> Array:
        order, stretch = self.layering.order, face[self.joints[0] : self.joints[-1] + 1]
        along = running(norm(np.diff(stretch, axis=0)))
        rows = np.arange(order * (len(self.joints) - 1) + 1) / order
        wanted = np.interp(rows, np.arange(len(self.joints)), along[self.joints - self.joints[0]])
        return np.column_stack([np.interp(wanted, along, coordinate) for coordinate in stretch.T])


class MeshCut(NamedTuple):
    """A cut: one patch ends at the joint `last`, the next begins at `first`, and their loads part at `parting`."""

    last: int
    first: int
    parting: int
    pinned: bool


def mean_lengths(ring: Ring) -> Array:
    """The ring's length up to each joint: the mean of intrados and extrados, without the faces of steps."""
    pieces = (norm(np.diff(ring.inner, axis=0)) + norm(np.diff(ring.outer, axis=0))) / 2
    return running(np.where(_in_one_joint(ring), 0, pieces))


def patches_of(
    loading: Loading,
    pins: Sequence[float],
    columns: int,
    layering: Callable[[float], Layering],
    split: int = 1,
    *,
    graded: bool = False,
) -> list[Patch]:
    """The ring's patches, with about so many `columns`, each `split` in so many. `layering` takes a mean depth.

    If they are `graded`, they narrow towards the springings, where a crack is deepest at the very end.
    """
    ring = loading.vault.ring
    last, pinned = len(ring.s) - 1, [ring.index(s) for s in pins]
    cuts = _cuts(ring, pinned)
    joints = _joints(loading, [joint for cut in cuts for joint in cut[:2]], columns, split, graded)
    along, found, count = mean_lengths(ring), [], 0
    ends = [MeshCut(0, 0, 0, is_pinned(ring, pins, 0)), *cuts, MeshCut(last, last, last, False)]
    for start, end in pairwise(ends):
        between = joints[(along[joints] > along[start.first]) & (along[joints] < along[end.last])]
        bounds = np.concatenate([[start.first], between, [end.last]])
        layers = layering(float(ring.depth[bounds].mean()))
        found.append(Patch(ring, bounds, np.arange(start.parting, end.parting), layers, count, start.pinned))
        count += found[-1].nodes.size
    return found


def is_pinned(ring: Ring, pins: Sequence[float], end: int) -> bool:
    """Whether the ring has a pin on its first joint (`end` = 0) or its last (−1)."""
    return any(abs(ring.s[ring.index(s)] - ring.s[end]) < SAME for s in pins)


def _in_one_joint(ring: Ring) -> Array:
    """Whether each piece has no length: the face of a step, or the place of a point load."""
    same_foot = norm(np.diff(ring.inner, axis=0)) < SAME * ring.size
    return np.asarray(same_foot & (norm(np.diff(ring.outward, axis=0)) < 10 * SAME))


def _cuts(ring: Ring, pins: Sequence[int]) -> list[MeshCut]:
    joints, cuts = np.arange(len(ring.s)), []
    group = np.concatenate([[0], np.cumsum(_in_one_joint(ring) == 0)])  # joints that lie on each other
    stepped = group[1:][(np.diff(group) == 0) & (np.abs(np.diff(ring.depth)) > SAME * ring.size)]
    for number in sorted({*stepped.tolist(), *group[list(pins)].tolist()} - {0, group[-1]}):
        last, first = joints[group == number][[0, -1]].tolist()
        pin = [joint for joint in pins if last <= joint <= first]
        thinner = first if ring.depth[first] < ring.depth[last] else last
        cuts.append(MeshCut(last, first, pin[0] if pin else thinner, bool(pin)))
    return cuts


def _joints(loading: Loading, cuts: Sequence[int], columns: int, split: int, graded: bool) -> Indices:
    """The mesh's joints: at cuts and a fan's ends; at point loads and between stones if there is room; then evenly."""
    vault, ring = loading.vault, loading.vault.ring
    along, last = mean_lengths(ring), len(ring.s) - 1
    usual = along[-1] / columns
    long_pieces = np.flatnonzero(np.diff(along) > 0)
    in_a_fan = norm(np.diff(ring.inner, axis=0))[long_pieces] < SAME * ring.size
    marks = [0, last, *cuts, *long_pieces[1:][np.diff(in_a_fan)].tolist()]
    if in_a_fan.any() or loading.symmetric:
        marks.append(vault.crown)
    points = sorted(vault.sides.keys() & loading.loads.keys(), key=lambda i: -abs(loading.loads[i].value))
    wanted = [vault.sides[i][0] for i in points[:columns]] + vault.examined.tolist() * (len(vault.examined) <= columns)
    from_the_ends = usual * floats(AT_THE_ENDS if graded else ())
    marks += (
        np.rint(np.interp([*from_the_ends, *along[-1] - from_the_ends], along, np.arange(last + 1)))
        .astype(int)
        .tolist()
    )
    for joint in wanted:
        if np.abs(along[marks] - along[joint]).min() > SLIVER * usual:
            marks.append(joint)
    places = []
    for start, end in pairwise(distinct(along[marks]).tolist()):
        places += np.linspace(
            start, end, split * math.ceil((end - start) / usual - 0.25 * (end - start > usual)) + 1
        ).tolist()
    joints = distinct(np.rint(np.interp(places, along, np.arange(last + 1))).astype(np.intp))
    if loading.symmetric:
        left = joints[along[joints] < along[vault.crown]]
        joints = distinct(left, vault.crown, last - left)
    return np.compress(np.diff(along[joints], prepend=-1) > SAME * ring.size, joints)
