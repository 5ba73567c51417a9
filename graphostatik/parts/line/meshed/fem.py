"""The thrust line by finite elements, with its error from a mesh twice as fine."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from importlib.util import find_spec
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from graphostatik.errors import ModelError
from graphostatik.geometry.plane import Array, finite, floats
from graphostatik.masonry.structure import KN_PER_MN
from graphostatik.parts.fill.bedding import modulus
from graphostatik.parts.line.mesh_summary import MeshError, OfElements
from graphostatik.parts.line.meshed.body import Meshed, settled
from graphostatik.parts.line.meshed.patches import Layering, Patch, mean_lengths, patches_of
from graphostatik.parts.line.table import Line
from graphostatik.parts.ring.loading import Loading

if TYPE_CHECKING:
    from graphostatik.parts.line.meshed.elements import Elements

NEEDED = ("skfem", "scipy", "contourpy", "threadpoolctl")
INSTALL = 'finite elements need scikit-fem; in the folder of graphostatik, run: pip install ".[fem]"'
LAYERS, COLUMNS, COLUMNS_TO_A_DEPTH = 6, (64, 192), 1.5  # of the usual mesh
GRADING = 0.75  # 0 would give even layers. Those at the faces are thinner, since a hinge bears there


class Field(NamedTuple):
    """The stresses at a patch's nodes in MPa: the principal `compression`, and the `tension` across the joints.

    In a cracked ring that tension is what closing the joint would take, so it is positive where the joint is open.
    """

    patch: Patch
    compression: Array
    tension: Array


@dataclass(frozen=True, eq=False)
class FiniteElements(Meshed):
    elements: Mapping[Patch, "Elements"]

    @property
    def summary(self) -> OfElements:
        return OfElements(sum(len(elements.nodes) for elements in self.elements.values()), self.error)

    def added_up(self, patch: Patch) -> Array:
        return self.elements[patch].added_up(self.straining)

    @cached_property
    def fields(self) -> list[Field]:
        found = []
        for patch, elements in self.elements.items():
            strains = floats([elements.at_the_nodes(strain) for strain in elements.strains(self.straining)])
            normal, along, shear = elements.stresses(strains) / KN_PER_MN
            compression = np.hypot((normal - along) / 2, shear) - (normal + along) / 2
            found.append(Field(patch, compression.clip(0), elements.moduli[0] * strains[0] / KN_PER_MN))
        return found

    @cached_property
    def error(self) -> MeshError | None:
        """The mesh's error against one that is twice as fine, or None if that one does not settle."""
        loading = self.loading.without_springs
        if not (finer := finite_elements(loading, self.request, split=2)):
            return None
        examined, places = loading.vault.examined, [0, loading.vault.crown, -1]
        thrusts = floats([line.resultant[places, 0] for line in (self, finer)])
        stresses = [line.stress[examined].max() for line in (self, finer)]
        return MeshError(
            H=float(np.ptp(thrusts, axis=0).max() / max(np.abs(thrusts).max(), 1e-3 * loading.member.unit)),
            eccentricity=finite(np.abs(self.share - finer.share)[examined].max()),
            stress=finite(abs(stresses[0] / stresses[1] - 1)),
        )


def require_scikit_fem(request: Line) -> None:
    if not all(map(find_spec, NEEDED)):
        raise ModelError((f'line "{request.key}".type', INSTALL))


def finite_elements(loading: Loading, request: Line, split: int = 1) -> FiniteElements | None:
    """The line by finite elements, each `split` into so many each way. None if the iteration does not settle."""
    from graphostatik.parts.line.meshed.elements import Elements, by_cholesky  # scipy is slow to load

    vault, (columns, layers) = loading.vault, _mesh_size(loading, request)
    layering = _graded(split * layers)
    patches = patches_of(loading, request.pins, columns, lambda _: layering, split, graded=request.cracked)
    material = modulus(vault), vault.model.masonry.poisson, vault.model.arch.width, request.cracked
    elements = {patch: Elements(patch, *material) for patch in patches}
    for patch, of_the_patch in elements.items():
        if len(folded := of_the_patch.folded):
            cause = f"the ring's joints cross near s = {vault.ring.s[patch.joints[folded[0]]]:.3f}, so it has no mesh"
            raise ModelError((f'line "{request.key}".type', cause))
    masonry = [links for of_a_patch in elements.values() for links in of_a_patch.links]
    if not (state := settled(loading, request, patches, masonry, by_cholesky)):
        return None
    return FiniteElements(
        state.loading, state.reaction, request, patches, state.displacements, state.straining, elements
    )


def _mesh_size(loading: Loading, request: Line) -> tuple[int, int]:
    """The numbers of columns and layers. If the line asks for a count of elements, they keep their proportions."""
    ring = loading.vault.ring
    columns = float(np.clip(COLUMNS_TO_A_DEPTH * mean_lengths(ring)[-1] / np.median(ring.depth), *COLUMNS))
    if not request.elements:
        return round(columns), LAYERS
    layers = max(round(math.sqrt(request.elements * LAYERS / columns)), 2)
    return round(request.elements / layers), layers


def _graded(layers: int) -> Layering:
    even = np.linspace(0, 1, layers + 1)
    bounds = even - GRADING * np.sin(2 * np.pi * even) / (2 * np.pi)
    areas = np.zeros(2 * layers + 1)
    areas[::2], areas[1::2] = np.convolve(np.diff(bounds), [1 / 6, 1 / 6]), np.diff(bounds) * 4 / 6  # Simpson's rule
    return Layering(np.interp(np.arange(2 * layers + 1) / 2, np.arange(layers + 1), bounds), areas, 2)
