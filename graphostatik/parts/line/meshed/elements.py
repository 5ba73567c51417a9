"""Quadrilaterals of nine nodes in plane stress, from scikit-fem, whose joints may take no tension.

With n across the joint and t along it, the energy of a unit of volume is half of

    E / (1 − ν²) · (ε_n + ν ε_t)²  +  E ε_t²  +  G γ².

The first term is σ_n² (1 − ν²) / E. So each point has three links, and a joint opens where the first goes slack.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
import skfem
from scipy.linalg import cho_solve_banded, cholesky_banded
from threadpoolctl import ThreadpoolController

from graphostatik.geometry.plane import Array, Indices, cross, floats, turned, unit
from graphostatik.parts.line.meshed.links import Links
from graphostatik.parts.line.meshed.patches import Patch

THREADS = ThreadpoolController()
NODES = skfem.ElementQuad2.doflocs  # in the unit square: along the ring, and outwards
STEPS = np.rint(2 * NODES).astype(np.intp)  # from an element's first node to each, in rows and nodes


def by_cholesky(band: Array) -> Callable[[Array], Array]:
    with THREADS.limit(limits=1):  # on so narrow a band, several threads take three times as long
        factor = cholesky_banded(band, overwrite_ab=True, lower=True, check_finite=False)
    return partial(cho_solve_banded, (factor, True), check_finite=False)


@dataclass(frozen=True, eq=False)
class Elements:
    """The elements of one patch, column by column. Arrays have one row an element and one column a Gauss point.

    `modulus` is in kN/m², and `width` in m.
    """

    patch: Patch
    modulus: float
    poisson: float
    width: float
    cracked: bool

    @cached_property
    def nodes(self) -> Indices:
        """The nodes of each element, counted within the patch."""
        rows, across = self.patch.nodes.shape
        corners = np.arange(rows * across).reshape(rows, across)[:-1:2, :-1:2].ravel()
        return np.asarray(corners[:, None] + STEPS @ (across, 1))

    @cached_property
    def basis(self) -> skfem.CellBasis:
        mesh = skfem.MeshQuad2(self.patch.points.reshape(-1, 2).T.copy(), self.nodes.T.copy())
        return skfem.CellBasis(mesh, skfem.ElementQuad2(), intorder=4, disable_doflocs=True)

    @cached_property
    def tangents(self) -> Array:
        """The tangents of the mesh's two families of lines at each point: along the ring, and along the joint."""
        return floats(self.basis.mapping.DF(self.basis.X)).transpose(1, 2, 3, 0)

    @property
    def folded(self) -> Indices:
        """The columns in which an element is turned inside out."""
        return np.flatnonzero((cross(*self.tangents) <= 0).reshape(len(self.patch.joints) - 1, -1).any(axis=1))

    @property
    def moduli(self) -> Array:
        """The moduli of the three links at a point, in kN/m²."""
        return self.modulus * floats([1 / (1 - self.poisson**2), 1, 1 / (2 + 2 * self.poisson)])

    @cached_property
    def links(self) -> tuple[Links, Links, Links]:
        gradients = floats([function[0].grad for function in self.basis.basis]).transpose(2, 3, 0, 1)
        along = unit(self.tangents[1])[:, :, None]
        normal = -turned(along)

        def strain(of: Array, towards: Array) -> Array:
            """The rates of the change in the displacement `of` one direction, `towards` another."""
            return floats((np.sum(gradients * towards, axis=-1, keepdims=True) * of).reshape(*gradients.shape[:2], -1))

        nodes, volumes, moduli = self.patch.first_node + self.nodes, self.width * self.basis.dx, self.moduli
        lengthwise = strain(along, along)
        opening = strain(normal, normal) + self.poisson * lengthwise
        return (
            Links(nodes, opening, moduli[0] * volumes, pushes_only=self.cracked),
            Links(nodes, lengthwise, moduli[1] * volumes),
            Links(nodes, strain(normal, along) + strain(along, normal), moduli[2] * volumes),
        )

    def strains(self, displacements: Array) -> Array:
        """The lengthenings of the three links, along a first axis."""
        return floats([links.moved_by(displacements) for links in self.links])

    def stresses(self, strains: Array) -> Array:
        """σ_n, σ_t and τ in kN/m², positive in tension."""
        normal = self.moduli[0] * (strains[0].clip(max=0) if self.cracked else strains[0])
        return floats([normal, self.moduli[1] * strains[1] + self.poisson * normal, self.moduli[2] * strains[2]])

    def at_the_nodes(self, values: Array) -> Array:
        """Values at the nodes from the Gauss points', by the best fit straight along the ring, averaging neighbours."""

        def terms(along: Array, outwards: Array) -> Array:
            return np.column_stack([along**i * outwards**j for i in range(2) for j in range(3)])

        weights = np.sqrt(self.basis.W)
        fit = terms(*NODES.T) @ np.linalg.pinv(weights[:, None] * terms(*self.basis.X)) * weights
        sums = np.bincount(self.nodes.ravel(), (values @ fit.T).ravel())
        return floats((sums / np.bincount(self.nodes.ravel())).reshape(self.patch.nodes.shape))

    def added_up(self, displacements: Array) -> Array:
        """The mean wrench of the stresses on the three joints through each column's Gauss points."""
        normal, _, shear = self.stresses(self.strains(displacements))[..., None]
        along = self.tangents[1]
        forces = -self.width * self.basis.W[:, None] * (shear * along - normal * turned(along))
        points = floats(self.basis.global_coordinates()).transpose(1, 2, 0)
        wrenches = np.concatenate([forces, cross(points, forces)[..., None]], axis=-1)
        return floats(wrenches.reshape(len(self.patch.joints) - 1, -1, 3).sum(axis=1))
