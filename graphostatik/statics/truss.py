"""A plane truss by algebra: the equilibrium of every node."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from graphostatik.errors import DegenerateError
from graphostatik.geometry.plane import Array, Indices, floats, norm, unit

MOST_FORCE = 1e7  # a truss in which loads of about 1 cause greater forces is a mechanism
NO_FORCE = 1e-10  # as a share of the greatest force
NO_STIFFNESS, AT_REST = 1e-7, 1e-4  # a singular value of the equations, and a node's part in a motion of size 1


@dataclass(frozen=True, eq=False)
class Framework:
    """A truss: `bars` are pairs of places in `points`; each of the `bearings` is a node and the way it is held."""

    names: Sequence[str]
    points: Array
    bars: Indices
    bearings: Sequence[tuple[int, Array]]

    @property
    def ways(self) -> Array:
        """The unit vector from each bar's first node to its second."""
        return unit(self.points[self.bars[:, 1]] - self.points[self.bars[:, 0]])

    def bar_name(self, bar: int) -> str:
        return "-".join(self.names[node] for node in self.bars[bar])

    def solve(self, loads: Array) -> tuple[Array, Array]:
        """The bars' forces, tension positive, and each node's reaction. Raises DegenerateError with the reason."""
        count, ways = len(self.bars), self.ways
        matrix = np.zeros((len(self.points), 2, count + len(self.bearings)))
        matrix[self.bars[:, 0], :, np.arange(count)], matrix[self.bars[:, 1], :, np.arange(count)] = ways, -ways
        for column, (node, way) in enumerate(self.bearings, count):
            matrix[node, :, column] = way
        rows = matrix.reshape(loads.size, -1)
        probe = np.random.default_rng(0).normal(size=loads.size)  # a load that no mechanism can carry by chance
        try:
            forces, probed = np.linalg.solve(rows, np.column_stack([-loads.ravel(), probe])).T
        except np.linalg.LinAlgError:
            raise DegenerateError(self._fault(rows)) from None
        if not np.abs(probed).max() < MOST_FORCE:
            raise DegenerateError(self._fault(rows))
        forces[np.abs(forces) < NO_FORCE * np.abs(forces).max()] = 0
        return floats(forces[:count]), floats(matrix[:, :, count:] @ forces[count:])

    def _fault(self, rows: Array) -> str:
        motions, stiffness, _ = np.linalg.svd(rows)
        rank = int((stiffness > NO_STIFFNESS).sum())
        if rows.shape[0] == rows.shape[1]:  # it could not be solved, however near it came
            rank = min(rank, len(rows) - 1)
        counted = f"{len(self.bars)} bars and {len(self.bearings)} reactions for {len(rows)} equations"
        if rank == len(rows):
            return f"it is statically indeterminate, with {counted}; remove {rows.shape[1] - rank} of them"
        moving = np.flatnonzero(norm(np.abs(motions[:, rank:]).max(axis=1).reshape(-1, 2)) > AT_REST)
        named = ", ".join(self.names[node] for node in moving[:8])
        if len(moving) > 8:
            named += ", …"
        return f"it is unstable, with {counted}: {named} can move without stretching a bar"
