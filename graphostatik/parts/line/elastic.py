"""The elastic thrust line: of all lines in equilibrium, the one of least complementary energy (Menabrea).

Bending and axial strain of the axis count, and shear strain does not. A cracked joint takes a triangle of stress.
Real stones are elastic between their joints, and crack only in them.
"""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from graphostatik.geometry.plane import Array, distinct, floats, running
from graphostatik.geometry.ring import Ring
from graphostatik.masonry.equilibrium import State
from graphostatik.masonry.limits import Limits, Zone
from graphostatik.masonry.search import LEAST, Missing, Search
from graphostatik.masonry.structure import BoundedForce, Effect, Member, Structure
from graphostatik.parts.fill.bedding import Springs, modulus, springs_of, stretches, with_springs
from graphostatik.parts.fill.support import LineOnTheFill, fill_springs
from graphostatik.parts.line.bounded_step import bounded_step
from graphostatik.parts.line.table import MESHED, Line
from graphostatik.parts.ring.chain import axis_pieces, ends_of, movement_of_the_supports, opening_lengths
from graphostatik.parts.ring.loading import RING, Loading
from graphostatik.parts.ring.sections import Sections

NotFound = Missing | Literal["unsettled"]  # why there is no line
LOAD = 3  # the place of the one in z. The forces of the springs follow it
STARTS = (0.6, 0.95, 0.9999)  # the central shares in which a first line is sought for a cracked ring
STRETCHES = 96  # of the axis, each with a spring of its own
STRONGEST = 10  # no spring of a first line pushes with more than so many times the load
MOST_STEPS, SETTLED = 300, 1e-7  # the last step changes the forces by less than this share


def lengths(ring: Ring) -> Array:
    """The length of the axis that belongs to each joint."""
    return floats(np.convolve(axis_pieces(ring), [0.5, 0.5]))


@dataclass(frozen=True, eq=False)
class Energy:
    """A function of z: the ring's three unknowns, a one for the loads, and the force of each spring of a bedding.

    `maps` give N and M/d, `give` is ds / EA, and supports and bedding add z·`springs`·z / 2 and z·`imposed`.
    `opening` is the ds / EA over which a joint that gapes is softer than a closed one, and 0 where none can gape.
    """

    maps: Array
    give: Array
    springs: Array
    imposed: Array
    opening: Array

    def value(self, z: Array) -> float:
        """The complementary energy. It is infinite if a cracked ring cannot hold the line."""
        normal, moment = self.maps @ z
        closed = normal**2 / 2 + 6 * moment**2
        gaping = (self.opening > 0) & (np.abs(moment) > normal / 6)
        room = (normal / 2 - np.abs(moment))[gaping]
        if (room <= 0).any():
            return np.inf
        of_gaping = (2 / 9 * normal[gaping] ** 3 / room - closed[gaping]) @ self.opening[gaping]
        return float(closed @ self.give + of_gaping + z @ self.springs @ z / 2 + self.imposed @ z)

    def derivatives(self, z: Array) -> tuple[Array, Array]:
        """The gradient and the Hessian, where the value is finite."""
        normal, moment = self.maps @ z
        gaping = (self.opening > 0) & (np.abs(moment) > normal / 6)
        closed, opening = self.give - self.opening * gaping, self.opening[gaping]
        first, second = floats([normal, 12 * moment]) * closed, floats([[1, 0], [0, 12]])[..., None] * closed
        n, side, room = normal[gaping], np.sign(moment[gaping]), (normal / 2 - np.abs(moment))[gaping]
        r = n / room
        first[:, gaping] += 2 / 9 * opening * n * floats([3 * r - r**2 / 2, side * r**2])
        mixed = side * (3 * r**2 - r**3)
        second[:, :, gaping] += 2 / 9 * opening * floats([[6 * r - 3 * r**2 + r**3 / 2, mixed], [mixed, 2 * r**3]])
        gradient = np.einsum("aj,ajk->k", first, self.maps) + self.springs @ z + self.imposed
        weighted = np.einsum("abj,bjl->ajl", second, self.maps)
        return gradient, self.maps.reshape(-1, len(z)).T @ weighted.reshape(-1, len(z)) + self.springs


def elastic(loading: Loading, request: Line) -> Sections | NotFound:
    member, springs = loading.member, _springs(loading, request)
    energy, pins = _energy(loading, request, springs), _pins(loading, request)
    if pins_in_a_row(loading, request):
        return "unbounded"
    held = energy.maps[1, pins]
    free = _leaving_the_pins_free(held)
    z = np.zeros(held.shape[1])
    z[:LOAD], z[LOAD] = np.linalg.lstsq(held[:, :LOAD], -held[:, LOAD], rcond=None)[0], 1
    if request.cracked:
        if (start := first_line(loading, request)) is None:
            return "none"
        z = start
    if energy.value(z) == np.inf:
        return "none"
    limits = np.inf if springs is None or springs.limits is None else springs.limits / member.unit
    for _ in range(MOST_STEPS):
        value, (gradient, hessian) = energy.value(z), energy.derivatives(z)
        step = free @ bounded_step(free.T @ hessian @ free, free.T @ gradient, z[LOAD + 1 :], limits)
        is_the_last = np.abs(energy.maps @ step).max() < SETTLED * np.abs(energy.maps @ z).max()
        while energy.value(z + step) > value + 1e-13 * abs(value):
            step /= 2
        z = z + step
        if is_the_last:
            bedded = with_springs(loading, request, springs, member.unit * z[LOAD + 1 :].clip(0))
            return Sections(bedded, floats(z[:LOAD] @ member.basis))
    return "unsettled"


def pins_in_a_row(loading: Loading, request: Line) -> bool:
    """Whether the pins make a mechanism."""
    if not (pins := _pins(loading, request)):
        return False
    moments = loading.member.scaled(list(loading.member.basis))[-1, pins]
    singular_values = np.linalg.svd(moments, compute_uv=False)
    return bool(singular_values[-1] < 1e-9 * singular_values[0])


def first_line(loading: Loading, request: Line) -> Array | None:
    """The z of any line that passes through the pins and keeps inside the joints, if need be by the springs' help.

    A mesh cracks anywhere, so for it every section is a joint.
    """
    member, springs, pins = loading.member, _springs(loading, request), _pins(loading, request)
    joints = np.arange(len(member.loads)) if request.type in MESHED else distinct(member.examined, pins)
    member = replace(member, examined=joints.astype(np.intp))
    pinned = (Zone(member, 0.0, tuple(pins)),) if pins else ()
    forces = _as_bounded_forces(loading, member, springs) if springs else []
    for share in STARTS:
        for helping in ([], forces) if forces else ([],):
            state = Search(Structure([member], helping)).extreme(LEAST, Limits(share, zones=pinned))
            if isinstance(state, State):
                pushes = [max(state.forces.get(force, 0), 0) / member.unit for force in forces]
                return floats([*np.linalg.solve(member.basis.T, state.reaction), 1, *pushes])
    return None


def _pins(loading: Loading, request: Line) -> list[int]:
    return [loading.vault.ring.index(s) for s in request.pins]


def _leaving_the_pins_free(moments: Array) -> Array:
    """The changes of z that add none of these `moments`, as columns: of the reaction alone, then of each spring."""
    pins, count = moments.shape
    _, _, axes = np.linalg.svd(np.vstack([moments[:, :LOAD], np.zeros(LOAD)]))
    of_the_reaction = np.pad(axes[pins:].T, ((0, count - LOAD), (0, 0)))
    of_the_springs = np.eye(count)[:, LOAD + 1 :]
    if pins and of_the_springs.size:
        of_the_springs[:LOAD] = np.linalg.lstsq(moments[:, :LOAD], -moments[:, LOAD + 1 :], rcond=None)[0]
    return np.hstack([of_the_reaction, of_the_springs])


def _springs(loading: Loading, request: Line) -> Springs | None:
    """A line's own springs. An elastic line without any rests on the layers of fill that have a `bedding`."""
    if request.bedding and not isinstance(request, LineOnTheFill):
        return springs_of(loading.vault, request, stretches(loading.vault, STRETCHES))
    bedding = request.bedding if isinstance(request.bedding, float) else None
    return fill_springs(loading, bedding) if request.type == "elastic" else None


def _as_bounded_forces(loading: Loading, member: Member, springs: Springs) -> list[BoundedForce]:
    limits = np.full(len(springs.stiffness), np.inf) if springs.limits is None else springs.limits
    return [
        BoundedForce(
            RING,
            [Effect(member, wrenches[piece], piece + 1) for piece in np.flatnonzero(wrenches[:, 0]).tolist()],
            high=min(limit, STRONGEST * member.unit),
        )
        for wrenches, limit in zip(springs.wrenches(loading.vault), limits.tolist(), strict=True)
    ]


def _energy(loading: Loading, request: Line, springs: Springs | None) -> Energy:
    vault, member, ring = loading.vault, loading.member, loading.vault.ring
    pushes = springs.wrenches(vault) if springs else ()
    yielding, imposed = movement_of_the_supports(loading, ends_of(request), springs)
    normal, _, moment = member.scaled([*member.basis, member.loads, *(member.unit * running(one) for one in pushes)])
    stiffness = modulus(vault) * vault.model.arch.width * ring.depth
    opening = opening_lengths(vault) * request.cracked
    return Energy(
        floats([normal, moment]), lengths(ring) / stiffness, yielding, imposed / member.unit, opening / stiffness
    )
