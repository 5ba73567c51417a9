"""Göstl's lattice (5.1.2.4): an arch of bars for each course, of which the innermost and outermost take no tension.

She joins the arches at their nodes, and her drawing of how is lost. Here posts keep them apart, and the panel between
two posts takes shear alone. So the bars carry the whole normal force, as she assumes for her stresses.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphostatik.geometry.plane import Array, Indices, cross, dot, floats, norm, turned, unit
from graphostatik.masonry.structure import KN_PER_MN
from graphostatik.parts.fill.bedding import modulus
from graphostatik.parts.line.mesh_summary import OfBars
from graphostatik.parts.line.meshed.body import Meshed, settled
from graphostatik.parts.line.meshed.links import Links, as_a_full_matrix
from graphostatik.parts.line.meshed.patches import Layering, Patch, mean_lengths, patches_of
from graphostatik.parts.line.meshed.supports import wrench_of
from graphostatik.parts.line.table import MOST_COURSES, Line
from graphostatik.parts.ring.loading import Loading

COURSE, BAR = 0.15, 0.5  # m: the depth and the length of her bars
FEWEST_COURSES = 5  # as in both her models. k bars have 1 − 1/k² of the ring's second moment
COLUMNS = (24, 72)
FEWEST_BEARING = 2  # courses, for the stress of a gaping joint to be trusted


class Members(NamedTuple):
    """The links of one patch, column by column and outwards. The `areas` of the bars are in m²."""

    bars: Links
    posts: Links
    panels: Links
    areas: Array


class Bars(NamedTuple):
    """A patch's bars, one row a column: their `stress` in MPa, compression positive, and whether they are `slack`."""

    patch: Patch
    stress: Array
    slack: NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Lattice(Meshed):
    members: Mapping[Patch, Members]

    @property
    def summary(self) -> OfBars:
        bearing = [
            (1 - self.gap / self.depth)[patch.joints[0] : patch.joints[-1] + 1] * len(patch.layering.shares)
            for patch in self.patches
        ]
        return OfBars(
            courses=[len(patch.layering.shares) for patch in self.patches],
            stress=max(float(bars.stress.max()) for bars in self.bars),
            slack=sum(int(bars.slack.sum()) for bars in self.bars),
            too_coarse=not np.concatenate(bearing).min() >= FEWEST_BEARING,
        )

    @cached_property
    def bars(self) -> list[Bars]:
        found = []
        for patch, (bars, _, _, areas) in self.members.items():
            lengthening = bars.moved_by(self.straining)
            stress = -bars.forces(lengthening).reshape(areas.shape) / areas / KN_PER_MN
            found.append(Bars(patch, stress, bars.slack(lengthening).reshape(areas.shape)))
        return found

    def added_up(self, patch: Patch) -> Array:
        """The wrench that each column's bars and panels exert on the nodes at its right end."""
        total, points = np.zeros((len(patch.joints) - 1, 3)), patch.points.reshape(-1, 2)
        for links in (self.members[patch].bars, self.members[patch].panels):
            forces, half = links.on_their_nodes(links.forces(links.moved_by(self.straining))), links.nodes.shape[1] // 2
            wrenches = wrench_of(points[links.nodes[:, half:] - patch.first_node], forces[:, half:])
            total += wrenches.reshape(len(total), -1, 3).sum(axis=1)
        return total


def lattice(loading: Loading, request: Line) -> Lattice | None:
    """The thrust line by the lattice, or None if the iteration does not settle."""
    ring = loading.vault.ring
    thinnest = float(ring.depth.min())
    course = thinnest / (request.courses or np.clip(round(thinnest / COURSE), FEWEST_COURSES, MOST_COURSES))
    columns = round(np.clip(mean_lengths(ring)[-1] / (course * BAR / COURSE), *COLUMNS))

    def courses(depth: float) -> Layering:
        count = min(round(depth / course), 2 * MOST_COURSES)
        return Layering((np.arange(count) + 0.5) / count, np.full(count, 1 / count), 1)

    patches = patches_of(loading, request.pins, columns, courses)
    members = {patch: _members(loading, patch, request.cracked) for patch in patches}
    masonry = [links for bars, posts, panels, _ in members.values() for links in (bars, posts, panels)]
    if not (state := settled(loading, request, patches, masonry, as_a_full_matrix)):
        return None
    return Lattice(state.loading, state.reaction, request, patches, state.displacements, state.straining, members)


def _members(loading: Loading, patch: Patch, cracked: bool) -> Members:
    model, points, nodes = loading.vault.model, patch.points, patch.nodes
    elasticity, width = modulus(loading.vault), model.arch.width
    along, across = np.diff(points, axis=0), np.diff(points, axis=1)

    course = (across[1:, :1] + across[:-1, :1]) / 2
    areas = width * np.abs(cross(unit(along), course))
    without_tension = np.full(areas.shape, cracked)
    without_tension[:, [0, -1]] = True
    bars = _struts(nodes[:-1], nodes[1:], along, elasticity * areas, without_tension)

    lengths = np.pad(norm(along[:, 1:] + along[:, :-1]) / 2, ((1, 1), (0, 0)))
    post_areas = width * (lengths[1:] + lengths[:-1]) / 2
    posts = _struts(nodes[:, :-1], nodes[:, 1:], across, elasticity * post_areas, np.zeros(post_areas.shape, bool))
    return Members(bars, posts, _panels(patch, width * elasticity / (2 + 2 * model.masonry.poisson)), areas)


def _struts(starts: Indices, ends: Indices, ways: Array, rigidity: Array, pushes_only: Array) -> Links:
    """Straight bars from `starts` to `ends`, as links. `rigidity` is E A, in kN."""
    rates = np.concatenate([-unit(ways), unit(ways)], axis=-1).reshape(-1, 1, 4)
    nodes, stiffness = np.column_stack([starts.ravel(), ends.ravel()]), rigidity / norm(ways)
    return Links(nodes, rates, stiffness.reshape(-1, 1), pushes_only=pushes_only.reshape(-1, 1).astype(bool))


def _panels(patch: Patch, rigidity: float) -> Links:
    """The shear strain in the middle of each panel, in the axes of its joint. `rigidity` is G b, in kN/m."""
    corners = [(slice(None, -1), slice(None, -1)), (slice(None, -1), slice(1, None))]
    corners += [(slice(1, None), outwards) for _, outwards in corners]
    nodes = np.column_stack([patch.nodes[corner].ravel() for corner in corners])
    points = np.stack([patch.points[corner].reshape(-1, 2) for corner in corners], axis=1)
    onwards, outwards = floats([[-1, -1, 1, 1], [-1, 1, -1, 1]])[..., None] / 2
    along, across = (onwards * points).sum(axis=1)[:, None], (outwards * points).sum(axis=1)[:, None]
    areas = cross(along, across)
    gradients = (outwards * turned(along) - onwards * turned(across)) / areas[..., None]
    joint = unit(across)
    normal = -turned(joint)
    rates = dot(gradients, joint)[..., None] * normal + dot(gradients, normal)[..., None] * joint
    return Links(nodes, rates.reshape(len(nodes), 1, -1), rigidity * np.abs(areas))
