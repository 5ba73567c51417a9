"""Elastic links between nodes, some of which take no tension, and the displacements at which they balance a load.

A bar is a link, and so is a spring, a support, and each of the three strains at a point of a finite element.
The displacements are x and y of the first node, then of the second, and so on, in m.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from graphostatik.geometry.plane import Array, Indices, floats, root

Factorise = Callable[[Array], Callable[[Array], Array]]  # from the lower band of a matrix to its solver
MOST_ITERATIONS = 120
BOLD_ITERATIONS = 25  # take whole steps, which is fastest but may go round in a circle
SETTLED = 1e-15  # the energy that a further step would gain, as a share of the stored one
STIFFENING = 10.0  # from one iteration to the next, of links that start softer than they are
FLAT, SHORTEST = 1e-3, 1e-12  # the share of the energy's first slope at which a step may end, and the least of a step


@dataclass(frozen=True, eq=False)
class Links:
    """Groups of links. The axes of `rates` are the group, the link in it, and the displacement of one of its `nodes`.

    A link lengthens by its rates times those displacements, less its `rest`. Its force is that times its `stiffness`,
    positive in tension. One that `pushes_only` goes slack instead. So that the matrix stays regular, it keeps the
    share `remnant` of its stiffness there, which steers the iteration and carries nothing. Very stiff links would let
    go of a slender ring one by one, so the iteration may start with the share `first_share` of their stiffness.
    """

    nodes: Indices
    rates: Array
    stiffness: Array
    rest: Array | float = 0.0
    pushes_only: NDArray[np.bool_] | bool = False
    remnant: float = 1e-8
    first_share: float = 1.0

    @cached_property
    def places(self) -> Indices:
        """The places of each group's displacements among all displacements."""
        return (2 * self.nodes[..., None] + (0, 1)).reshape(len(self.nodes), -1)

    def moved_by(self, displacements: Array) -> Array:
        return floats((self.rates @ displacements[self.places][..., None])[..., 0])

    def lengthening(self, displacements: Array) -> Array:
        return self.moved_by(displacements) - self.rest

    def slack(self, lengthening: Array) -> NDArray[np.bool_]:
        return (lengthening > 0) & self.pushes_only

    def forces(self, lengthening: Array) -> Array:
        return floats(np.where(self.slack(lengthening), 0, self.stiffness * lengthening))

    def tangent(self, lengthening: Array) -> Array:
        return floats(self.stiffness * np.where(self.slack(lengthening), self.remnant, 1))

    def on_their_nodes(self, forces: Array) -> Array:
        """What each group does to each of its nodes, in kN along x and y."""
        return floats(-(forces[:, None] @ self.rates).reshape(*self.nodes.shape, 2))


class BandMatrix:
    """The stiffness matrix: row k holds the k-th diagonal under the main one."""

    def __init__(self, groups: Sequence[Links], count: int) -> None:
        self._shape = 1 + max(int(np.ptp(links.places, axis=1).max()) for links in groups), count
        self._one_sided = [(links, self._cells(links)) for links in groups if np.any(links.pushes_only)]
        self._constant = np.zeros(self._shape, order="F")
        for links in groups:
            if not np.any(links.pushes_only):
                self._add(self._constant, links, self._cells(links), links.stiffness)

    def with_tangents(self, tangents: dict[Links, Array]) -> Array:
        """The band with these tangent stiffnesses. Only links that take no tension may change theirs."""
        band = self._constant.copy(order="F")
        for links, cells in self._one_sided:
            self._add(band, links, cells, tangents[links])
        return band

    def _cells(self, links: Links) -> tuple[Indices, Indices]:
        """Which entries of the groups' own matrices lie in the band, and where."""
        rows, columns = links.places[:, :, None], links.places[:, None, :]
        lower = np.flatnonzero(rows >= columns)
        return lower, (rows - columns + columns * self._shape[0]).ravel()[lower]

    @staticmethod
    def _add(band: Array, links: Links, cells: tuple[Indices, Indices], stiffness: Array) -> None:
        matrices = (links.rates * stiffness[..., None]).transpose(0, 2, 1) @ links.rates
        np.add.at(band.T.reshape(-1), cells[1], matrices.ravel()[cells[0]])


def as_a_full_matrix(band: Array) -> Callable[[Array], Array]:
    """A solver for small meshes that needs only numpy."""
    count = band.shape[1]
    matrix = np.zeros((count, count))
    for below, diagonal in enumerate(band):
        columns = np.arange(count - below)
        matrix[columns + below, columns] = matrix[columns, columns + below] = diagonal[columns]
    return lambda loads: floats(np.linalg.solve(matrix, loads))


def settle(groups: Sequence[Links], loads: Array, factorise: Factorise) -> Array | None:
    """The displacements of least potential energy, by Newton's method. None if it does not settle.

    The energy is convex, so the order in which joints open and springs let go does not matter.
    """
    band, displacements = BandMatrix(groups, len(loads)), np.zeros(len(loads))
    tangents: dict[Links, Array] = {}
    for iteration in range(MOST_ITERATIONS):
        # The share of its stiffness that each group has so far.
        ramps = {links: min(links.first_share * STIFFENING**iteration, 1) for links in groups}
        lengthenings = {links: links.lengthening(displacements) for links in groups}
        forces = {links: ramps[links] * links.forces(lengthenings[links]) for links in groups}
        before, tangents = tangents, {links: ramps[links] * links.tangent(lengthenings[links]) for links in groups}
        try:
            if not before or any((tangents[links] != before[links]).any() for links in groups):
                solve = factorise(band.with_tangents(tangents))
            step = solve(unbalanced := _unbalanced(loads, forces))
        except np.linalg.LinAlgError:
            return None
        stored = sum(float(np.sum(forces[links] * lengthenings[links])) for links in groups)
        if abs(step @ unbalanced) <= SETTLED * stored and min(ramps.values()) == 1:
            return floats(displacements + step)
        is_bold = iteration < BOLD_ITERATIONS
        displacements = displacements + (1 if is_bold else _share_of(step, lengthenings, ramps, loads)) * step
    return None


def _unbalanced(loads: Array, forces: dict[Links, Array]) -> Array:
    total = loads.copy()
    for links, of_the_links in forces.items():
        total += np.bincount(links.places.ravel(), links.on_their_nodes(of_the_links).ravel(), len(loads))
    return total


def _share_of(step: Array, lengthenings: dict[Links, Array], ramps: dict[Links, float], loads: Array) -> float:
    """How far to go along a step: all the way, or to where the energy begins to rise again."""
    changes = {links: links.moved_by(step) for links in lengthenings}

    def slope(share: float) -> float:
        forces = {links: links.forces(lengthenings[links] + share * way) for links, way in changes.items()}
        return float(sum(ramps[links] * np.vdot(forces[links], way) for links, way in changes.items()) - loads @ step)

    if slope(1) <= FLAT * abs(slope(0)):
        return 1.0
    high = 1.0
    while high > SHORTEST and slope(high / 8) > 0:
        high /= 8
    return root(slope, high / 8, high, 0.02)
