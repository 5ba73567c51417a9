"""What finite elements and the lattice share: a mesh is held, loaded and settled, and gives a thrust line."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, floats, norm
from graphostatik.parts.fill.bedding import with_springs
from graphostatik.parts.line.mesh_summary import FromAMesh, Misfit
from graphostatik.parts.line.meshed.links import Factorise, Links, settle
from graphostatik.parts.line.meshed.patches import Patch
from graphostatik.parts.line.meshed.supports import bed, free_to_expand, on_the_nodes, support, tie, wrench_of
from graphostatik.parts.line.table import Line
from graphostatik.parts.ring.loading import Loading


class Settled(NamedTuple):
    """The `loading` with the springs' forces, the left `reaction`, and of the nodes their `displacements`, in m.

    `straining` is the part of those that is not free expansion.
    """

    loading: Loading
    reaction: Array
    displacements: Array
    straining: Array


def settled(
    loading: Loading, request: Line, patches: Sequence[Patch], masonry: Sequence[Links], factorise: Factorise
) -> Settled | None:
    """Hold and load a mesh, and find its state; None if it does not settle. `masonry` are the ring's links."""
    vault = loading.vault
    points = np.concatenate([patch.points.reshape(-1, 2) for patch in patches])
    expansion = ((vault.model.masonry.expansion or 0) * request.temperature * (points - points.mean(axis=0))).ravel()
    left, right = support(vault, patches[0], request, 0), support(vault, patches[-1], request, -1)
    ties = [tie(vault, before, after) for before, after in pairwise(patches)]
    bedding = bed(vault, patches, request) if request.bedding else None
    groups = [*(free_to_expand(links, expansion) for links in masonry), left, right, *ties]
    loads = np.concatenate([on_the_nodes(loading, patch).ravel() for patch in patches])
    displacements = settle([*groups, bedding.links] if bedding else groups, loads, factorise)
    if displacements is None:
        return None
    reaction = wrench_of(points[left.nodes], left.on_their_nodes(left.forces(left.lengthening(displacements))))[0]
    if bedding:
        forces = -bedding.links.forces(bedding.links.lengthening(displacements))[:, 0]
        loading = with_springs(loading, request, bedding.springs, forces)
    return Settled(loading, reaction, displacements, displacements - expansion)


@dataclass(frozen=True, eq=False)
class Meshed(FromAMesh):
    """A thrust line from a mesh. The `displacements` and `straining` are those of `Settled`."""

    request: Line
    patches: Sequence[Patch]
    displacements: Array
    straining: Array

    @abstractmethod
    def added_up(self, patch: Patch) -> Array:
        """The mean wrench of the stresses on the joints of each column."""

    @cached_property
    def misfit(self) -> Misfit:
        differences, joints = [], []
        for patch in self.patches:
            means = (self.wrenches[patch.pieces] + self.wrenches[patch.pieces + 1]) / 2
            by_statics = np.zeros((len(patch.joints) - 1, 3))
            np.add.at(by_statics, patch.column_of_piece, means * np.diff(patch.ends_of_piece))
            differences.append(self.added_up(patch) - by_statics)
            joints.append((patch.joints[1:] + patch.joints[:-1]) // 2)
        shares = self.member.scaled_at(np.concatenate(joints), np.concatenate(differences)[None]) * self.member.unit
        return Misfit(*(np.abs(floats(shares)).max(axis=(1, 2)) / np.abs(self.forces[0]).max()).tolist())

    @property
    def displacement(self) -> float | None:
        return float(norm(self.displacements.reshape(-1, 2)).max()) if self.loading.vault.model.masonry.E else None
