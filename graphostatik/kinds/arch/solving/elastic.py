"""The elastic thrust line: of all lines in equilibrium, the one of least complementary energy (Menabrea).

Bending and axial strain of the axis count, and shear strain does not. A cracked joint takes a triangle of stress.
"""

from dataclasses import dataclass, replace

import numpy as np

from graphostatik.errors import GraphostatikError
from graphostatik.geometry.plane import Array, dot, floats, unit
from graphostatik.geometry.ring import Ring
from graphostatik.kinds.arch.model.lines import Line
from graphostatik.kinds.arch.solving.loading import Loading, X
from graphostatik.masonry.equilibrium import State
from graphostatik.masonry.limits import Limits, Zone
from graphostatik.masonry.search import LEAST, Missing, Search
from graphostatik.masonry.structure import Structure

LOAD = 3  # the place of the one in z
STARTS = (0.6, 0.95, 0.9999)  # the central shares in which a first line is sought for a cracked ring


def lengths(ring: Ring) -> Array:
    """The length of the axis that belongs to each joint."""
    pieces = np.abs(dot(np.diff(ring.centre, axis=0), unit(ring.forward[1:] + ring.forward[:-1])))
    return floats(np.convolve(pieces, [0.5, 0.5]))


@dataclass(frozen=True, eq=False)
class Energy:
    """A function of z: the ring's three unknowns, and a one for the loads.

    `maps` give N and M/d, `give` is ds / EA, and the supports add z·`springs`·z / 2 and z·`imposed`.
    """

    maps: Array
    give: Array
    springs: Array
    imposed: Array
    cracked: bool

    def __call__(self, z: Array) -> tuple[float, Array, Array]:
        """The energy, its gradient and its Hessian. It is infinite if a cracked ring cannot hold the line."""
        normal, moment = self.maps @ z
        value, first = normal**2 / 2 + 6 * moment**2, floats([normal, 12 * moment])
        second = np.tile(floats([[1, 0], [0, 12]])[..., None], len(normal))
        if self.cracked:
            gaping = np.abs(moment) > normal / 6
            n, side, room = normal[gaping], np.sign(moment[gaping]), (normal / 2 - np.abs(moment))[gaping]
            if (room <= 0).any():
                return np.inf, z, z
            r = n / room
            value[gaping] = 2 / 9 * n**2 * r
            first[:, gaping] = 2 / 9 * n * floats([3 * r - r**2 / 2, side * r**2])
            mixed = side * (3 * r**2 - r**3)
            second[:, :, gaping] = 2 / 9 * floats([[6 * r - 3 * r**2 + r**3 / 2, mixed], [mixed, 2 * r**3]])
        gradient = np.einsum("aj,ajk->k", first * self.give, self.maps) + self.springs @ z + self.imposed
        weighted = np.einsum("abj,bjl->ajl", second * self.give, self.maps)
        hessian = np.einsum("ajk,ajl->kl", self.maps, weighted) + self.springs
        return float(value @ self.give + z @ self.springs @ z / 2 + self.imposed @ z), gradient, hessian


def elastic(loading: Loading, request: Line) -> Array | Missing:
    """The left reaction. Stones are elastic between their joints too, so the whole ring is examined."""
    vault = loading.vault
    if vault.model.arch.voussoirs:
        whole = vault.model.model_copy(update={"arch": vault.model.arch.model_copy(update={"voussoirs": None})})
        loading = replace(loading, vault=replace(vault, model=whole))
    member, energy = loading.member, _energy(loading, request)
    pins = [vault.ring.index(s) for s in request.pins]
    held = energy.maps[1, pins]
    _, singular_values, axes = np.linalg.svd(np.vstack([held[:, :LOAD], np.zeros(LOAD)]))
    if pins and singular_values[len(pins) - 1] < 1e-9 * singular_values[0]:
        return "unbounded"
    free = np.pad(axes[len(pins) :], ((0, 0), (0, 1))).T  # the changes of z that leave the pins without moment

    z = floats([*np.linalg.lstsq(held[:, :LOAD], -held[:, LOAD], rcond=None)[0], 1])
    if request.cracked:
        pinned = (Zone(member, 0.0, tuple(pins)),) if pins else ()
        tries = (Search(Structure([member])).extreme(LEAST, Limits(share, zones=pinned)) for share in STARTS)
        if (start := next((state for state in tries if isinstance(state, State)), None)) is None:
            return "none"
        z[:LOAD] = np.linalg.solve(member.basis.T, start.reaction)
    for _ in range(300):
        value, gradient, hessian = energy(z)
        if value == np.inf:
            return "none"
        step = -free @ np.linalg.solve(free.T @ hessian @ free, free.T @ gradient)
        while energy(z + step)[0] > value + 1e-13 * abs(value):
            step /= 2
        z = z + step
        if np.abs(step).max() < 1e-10 * np.abs(z).max():
            return floats(z[:LOAD] @ member.basis)
    raise GraphostatikError("the elastic line did not settle; check the spread, the spring and the temperature")


def _energy(loading: Loading, request: Line) -> Energy:
    """A spring and a spread are shared equally by the two supports."""
    vault, member = loading.vault, loading.member
    ring, masonry = vault.ring, vault.model.masonry
    give = lengths(ring) / (1000 * (masonry.E or 1) * vault.model.arch.width * ring.depth)
    thrusts = floats([[1, 0, 0, 0], [1, 0, 0, loading.sums[-1, X] / member.unit]])
    springs = thrusts.T @ thrusts / (2 * (request.spring or np.inf))
    grown = (masonry.expansion or 0) * request.temperature * (ring.centre[-1] - ring.centre[0])
    imposed = floats([request.spread - grown[0], -grown[1], 0, 0]) / member.unit
    normal, _, moment = member.scaled([*member.basis, member.loads])
    return Energy(floats([normal, moment]), give, springs, imposed, request.cracked)
