"""A ring as a chain of rigid pieces, whose sections shorten and turn as masonry without tension does.

Forces are in units of the member's `unit`. A section carries N and M/d, and answers with its shortening and with its
rotation times d, both in m.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from graphostatik.geometry.joint_row import JointRow
from graphostatik.geometry.plane import Array, Indices, cross, distinct, dot, floats, running, unit
from graphostatik.geometry.ring import Ring
from graphostatik.masonry.structure import KN_PER_MN, MOMENT, resolve
from graphostatik.parts.fill.bedding import Springs
from graphostatik.parts.line.table import Line
from graphostatik.parts.ring.loading import Loading, X
from graphostatik.parts.ring.vault import Vault

PIECES = 48
FACTOR = 3  # its place in a chain's state, after the ring's three unknowns and before the fill's springs
MOST_POINT_LOADS = 8  # the greatest ones get sections of their own
PIN = 1e6  # a pin turns this many times as easily as the whole ring


class Ends(NamedTuple):
    """How a ring is held, by the keys of an elastic line: in s, kN/m, m and K. By default it is fixed."""

    pins: tuple[float, ...] = ()
    spring: float | None = None
    spread: float = 0.0
    temperature: float = 0.0


def ends_of(line: Line) -> Ends:
    return Ends(line.pins, line.spring, line.spread, line.temperature)


class Imperfection(NamedTuple):
    """An imperfection in m: a `sag` of the middle, and a `wave` of the left quarter outwards and the right inwards."""

    sag: float = 0.0
    wave: float = 0.0


@dataclass(frozen=True, eq=False)
class Chain:
    """A ring as a chain of rigid pieces.

    `maps`, `pressing` and `springs` act on a state: the three unknowns of the ring, the factor on its loads, and the
    force of each spring of the fill. `maps` give N and M/d of first order. `pressing` gives the force along each piece
    times its length: turned by φ, the piece adds that times φ to the moments. `give` is ds / EA, and `bending` is 12,
    or far more in a pin. `opening` is the ds / EA over which a section that gapes is softer, and 0 in one that takes
    tension. `springs` and `imposed` give the movement of the supports and of the fill, in m. The fill's springs yield
    at their `limits` times the factor. Their `softness`, in m for a force of 1, is a part of `springs`.
    """

    sections: JointRow
    maps: Array
    pressing: Array
    give: Array
    bending: Array
    opening: Array
    springs: Array
    imposed: Array
    limits: Array
    softness: Array

    def deformation(self, forces: Array) -> tuple[Array, Array]:
        """Each section's deformation under N and M/d, and its derivatives. A gaping one has a triangle of stress."""
        normal, moment = forces
        gaping = (self.opening > 0) & (np.abs(moment) > normal / 6)
        opening = self.opening * gaping
        closed = self.give - opening
        # The depth over the distance from the line to the face. The triangle stores 2 N² · nearness / 9.
        nearness = normal / np.where(gaping, normal / 2 - np.abs(moment), np.inf)
        side, square = np.sign(moment), nearness**2
        shortening = closed * normal + opening * normal * (6 * nearness - square) / 9
        rotation = closed * self.bending * moment + opening * 2 / 9 * side * normal * square
        axial = closed + opening * nearness * (12 - 6 * nearness + square) / 9
        mixed = opening * 2 / 9 * side * square * (3 - nearness)
        turning = closed * self.bending + opening * 4 / 9 * nearness * square
        return floats([shortening, rotation]), floats([[axial, mixed], [mixed, turning]])

    def turns(self, deformation: Array) -> Array:
        """The angle by which each piece has turned anticlockwise."""
        return floats(np.cumsum(deformation[1] / self.sections.depth)[:-1])


def axis_pieces(ring: Ring) -> Array:
    """The length of the axis between each two joints, in m. A step in thickness adds nothing."""
    return floats(np.abs(dot(np.diff(ring.centre, axis=0), unit(ring.forward[1:] + ring.forward[:-1]))))


def along_axis(ring: Ring) -> Array:
    """The length of the axis up to each joint, in m."""
    return running(axis_pieces(ring))


def opening_lengths(vault: Vault) -> Array:
    """The length of the axis, in m, that each joint softens when it gapes. It is 0 for a section within a stone.

    It reaches halfway to the next joint on each side, but no further than half the depth, since a stone is whole.
    """
    ring, joints = vault.ring, vault.examined
    halves, found = np.diff(along_axis(ring)[joints]) / 2, np.zeros(len(ring.s))
    reach = ring.depth[joints] / 2 if vault.model.arch.voussoirs else np.inf
    found[joints] = np.minimum(np.append(0, halves), reach) + np.minimum(np.append(halves, 0), reach)
    # A joint that is doubled at a load or a step may have no length of its own, and must keep the line in all the same.
    found[joints] += 1e-9 * ring.size
    return found


def movement_of_the_supports(loading: Loading, ends: Ends, springs: Springs | None) -> tuple[Array, Array]:
    """How far the supports and the fill give way to each force of a state: a matrix in m/kN, and an imposed part in m.

    The supports share a spring and a spread equally, and the ground behind a bedding stays in place.
    """
    vault, ring = loading.vault, loading.vault.ring
    pushes = springs.wrenches(vault)[..., 0] if springs else np.zeros((0, len(ring.s) - 1))
    sides = pushes.sum(axis=1)
    thrusts = floats([[1, 0, 0, 0, *0 * sides], [1, 0, 0, loading.sums[-1, X] / loading.member.unit, *sides]])
    yielding = thrusts.T @ thrusts / (2 * (ends.spring or np.inf))
    if springs:
        yielding[FACTOR + 1 :, FACTOR + 1 :] += np.diag(1 / springs.stiffness)

    # The work of the left reaction and of each spring on the free expansion about the right support, and on the spread.
    grown = (vault.model.masonry.expansion or 0) * ends.temperature * (ring.centre - ring.centre[-1])
    at_the_springs = pushes @ (grown[1:, 0] + grown[:-1, 0]) / 2 + sides * ends.spread / 2
    return yielding, floats([ends.spread + grown[0, 0], grown[0, 1], 0, 0, *at_the_springs])


def chain_of(
    loading: Loading, ends: Ends, imperfection: Imperfection, pieces: int = PIECES, springs: Springs | None = None
) -> Chain:
    """A ring's chain, for which the model must give E. The loads keep their direction, and turn with the extrados."""
    vault, whole = loading.vault, loading.member
    ring, masonry, along = vault.ring, vault.model.masonry, along_axis(vault.ring)
    pins = [ring.index(s) for s in ends.pins]
    chosen = _chosen(loading, along, pins, pieces)
    angle = np.pi * along[chosen, None] / along[-1]
    shift = imperfection.wave * np.sin(2 * angle) * ring.outward[chosen] - imperfection.sag * np.sin(angle) * (0, 1)
    sections = JointRow(ring.s[chosen], ring.inner[chosen] + shift, ring.outer[chosen] + shift)

    # Each load moves with its piece, and so does the push of each spring.
    pushes = [whole.unit * running(one) for one in (springs.wrenches(vault) if springs else ())]
    loads = floats([whole.loads, *pushes])[:, chosen]
    steps, moved = np.diff(loads[..., :MOMENT], axis=1), (shift[1:] + shift[:-1]) / 2
    loads[:, 1:, MOMENT] += np.cumsum(cross(moved, steps), axis=1)
    forces = np.stack([resolve(sections, wrenches) for wrenches in (*whole.basis, *loads)], axis=-1)
    normal, _, moment = forces / whole.unit

    chords = np.diff(sections.centre, axis=0)
    arms = (sections.outer[1:] + sections.outer[:-1]) / 2 - sections.centre[:-1]
    of_loads = dot(loads[:, 1:, :MOMENT], chords) - dot(steps, arms)
    pressing = np.column_stack([chords @ whole.basis[:, :MOMENT].T, of_loads.T]) / whole.unit

    lengths = np.maximum(np.convolve(np.diff(along[chosen]), [0.5, 0.5]), 1e-3 * along[-1] / pieces)
    stiffness = KN_PER_MN * (masonry.E or np.nan) * vault.model.arch.width * sections.depth
    pinned = np.isin(chosen, pins)
    opening = opening_lengths(vault)[chosen] if len(vault.examined) <= pieces else lengths
    yielding, imposed = movement_of_the_supports(loading, ends, springs)
    limits = np.full(len(pushes), np.inf) if springs is None or springs.limits is None else springs.limits
    return Chain(
        sections=sections,
        maps=floats([normal, moment / sections.depth[:, None]]),
        pressing=pressing,
        give=whole.unit * lengths / stiffness,
        bending=np.where(pinned, 12 * PIN * along[-1] / lengths, 12.0),
        opening=whole.unit * opening / stiffness * (np.isin(chosen, vault.examined) & ~pinned),
        springs=whole.unit * yielding,
        imposed=imposed,
        limits=limits / whole.unit,
        softness=whole.unit / springs.stiffness if springs else np.zeros(0),
    )


def _chosen(loading: Loading, along: Array, pins: list[int], pieces: int) -> Indices:
    """The joints that become sections: evenly spaced ones, and those at pins, steps, point loads and between stones."""
    vault, last = loading.vault, len(along) - 1
    even = np.linspace(0, along[-1], pieces + 1)
    few_stones = len(vault.examined) <= pieces
    among = np.arange(last + 1) if few_stones else vault.examined
    spaced = among[np.rint(np.interp(even, along[among], np.arange(len(among)))).astype(np.intp)]
    points = sorted(vault.sides.keys() & loading.loads.keys(), key=lambda i: -abs(loading.loads[i].value))
    special = [0, last, vault.crown, *pins, *(joint for i in points[:MOST_POINT_LOADS] for joint in vault.sides[i])]
    special += [min(max(step + aside, 0), last) for step in vault.steps for aside in (-1, 0, 1)]
    if few_stones:
        special += vault.examined.tolist()
    apart = np.abs(along[spaced, None] - along[special]).min(axis=1) > 0.4 * along[-1] / pieces
    return distinct(spaced[apart], special).astype(np.intp)
