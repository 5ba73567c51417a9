"""The chain of stones that governs: from the contact that decides, along the greatest forces to both ends."""

from typing import NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, dot, floats, norm
from graphostatik.masonry.assembly.assembly import StoneState
from graphostatik.masonry.structure import MOMENT

SLENDER = 6  # a chain from ground to ground whose polygon is more slender than this starts at its least force
FADES = 0.02  # a chain ends where its force falls below this share of its greatest


class StoneChain(NamedTuple):
    """The `forces` in the `contacts`, each of what goes before on what follows, and the `stones` between them.

    A chain that ends in a stone has the contact −1 there, without force. `loads` are the stones' own, with the
    fill's resistance, in kN. What they lack of the next force is that of the other contacts and ties.
    """

    contacts: list[int]
    stones: list[int]
    forces: Array
    loads: Array


def chain_through(state: StoneState, contact: int) -> StoneChain:
    pairs, ground = state.assembly.pairs, state.assembly.ground
    seen = set(pairs[contact].tolist()) - {ground}

    def onwards(stone: int, force: Array) -> tuple[list[int], list[int], list[Array]]:
        """From a stone that this force enters."""
        contacts, stones, forces, greatest = list[int](), list[int](), list[Array](), float(norm(force))
        while stone != ground:
            own = np.flatnonzero((pairs == stone).any(axis=1))
            handed = state.resultant[own] * np.where(pairs[own, :1] == stone, 1, -1)
            others = pairs[own].sum(axis=1) - stone
            along = np.where([other in seen for other in others.tolist()] | (own == contact), 0, dot(handed, force))
            best = int(np.argmax((along / max(greatest, 1e-30) ** 2).round(6)))
            stones.append(stone)
            if along[best] <= 0 or norm(handed[best]) < FADES * greatest:
                return [*contacts, -1], stones, [*forces, np.zeros(2)]
            stone, force, greatest = int(others[best]), handed[best], max(greatest, float(norm(handed[best])))
            contacts.append(int(own[best]))
            forces.append(force)
            seen.update({stone} - {ground})
        return contacts, stones, forces

    force = state.resultant[contact]
    before, after = onwards(int(pairs[contact, 0]), -force), onwards(int(pairs[contact, 1]), force)
    contacts, stones = [*before[0][::-1], contact, *after[0]], [*before[1][::-1], *after[1]]
    forces = floats([*(-one for one in before[2][::-1]), force, *after[2]])
    ends = [state.assembly.joints.centre[contacts[i]] if contacts[i] >= 0 else None for i in (0, -1)]
    if ends[1] is None or (ends[0] is not None and ends[0][0] > ends[1][0]):  # from the top down, or from the left
        contacts, stones, forces = contacts[::-1], stones[::-1], -forces[::-1]
    width, height = np.ptp(np.vstack([forces, (0, 0)]), axis=0)
    if min(contacts) >= 0 and height > SLENDER * width and 0 < (crown := int(np.argmin(norm(forces)))) < len(stones):
        if contacts.index(contact) >= crown:
            contacts, stones, forces = contacts[crown:], stones[crown:], forces[crown:]
        else:
            contacts, stones, forces = contacts[crown::-1], stones[crown - 1 :: -1], -forces[crown::-1]
    loads = np.vstack([state.loads[:, :MOMENT], (0, 0)])
    for strut, push in zip(state.assembly.struts, state.pushes, strict=True):
        loads[list(strut.stones)] += np.outer((-push, push), strut.wrench[:MOMENT])
    return StoneChain(contacts, stones, forces, loads[stones])
