"""Stretches of a long structure, in which a change of the loads is first tried alone.

All unknowns outside a window keep the values of a known state. So what is found in it is a state of the whole. If its
mechanism does no work on the unknowns that are held, that is a mechanism of the whole too, and the answer is exact.
Otherwise a wider window is tried, and at last the whole.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graphostatik.geometry.plane import Indices, distinct
from graphostatik.masonry.equilibrium import LOAD, Equilibrium
from graphostatik.masonry.structure import Member, Node

WIDEST = 0.5  # the share of all members beyond which a window saves nothing
AT_REST = 1e-9  # the work on a held unknown that counts as none


@dataclass(frozen=True, eq=False)
class Window:
    """Some `members` of an `equilibrium`, with their `nodes`, each in the structure's order."""

    equilibrium: Equilibrium
    members: list[Member]
    nodes: list[Node]

    @property
    def is_whole(self) -> bool:
        return len(self.members) == len(self.equilibrium.structure.members)

    @cached_property
    def equations(self) -> Indices:
        """The places of its nodes' equations among all."""
        places = [3 * self.equilibrium.structure.nodes.index(node) for node in self.nodes]
        return (np.array(places, np.intp)[:, None] + np.arange(3)).ravel()

    @cached_property
    def columns(self) -> Indices:
        """The unknowns that its joints and equations hold, in their order. The two multipliers are the last."""
        equilibrium = self.equilibrium
        if self.is_whole:
            return np.arange(equilibrium.count)
        in_equations = (np.asarray(equilibrium.equations[row].columns) for row in self.equations)
        return distinct(*(equilibrium.forms[member].columns for member in self.members), *in_equations)

    @cached_property
    def held(self) -> Indices:
        """The places, among its `columns`, of the unknowns that act on something outside."""
        equilibrium = self.equilibrium
        bodies: set[Member | Node] = {*self.members, *self.nodes}
        free = {int(column) for member in self.members for column in equilibrium.member_columns[member]}
        for force in (force for body in bodies for force in equilibrium.structure.forces_on(body)):
            if all(effect.on in bodies for effect in force.effects):
                free.add(equilibrium.force_columns[force])
        return np.flatnonzero([column not in free for column in self.columns[:LOAD].tolist()])

    def place_of(self, columns: Indices | None) -> Indices:
        """The places of some unknowns among its `columns`."""
        assert columns is not None
        return np.asarray(self.columns.searchsorted(columns), np.intp)


class Windows:
    """The windows of one equilibrium. None is made twice."""

    def __init__(self, equilibrium: Equilibrium) -> None:
        self.equilibrium, structure = equilibrium, equilibrium.structure
        self.whole = Window(equilibrium, list(structure.members), structure.nodes)
        self._made: dict[frozenset[Member], Window] = {}

    def around(self, bodies: Iterable[Member | Node]) -> Iterator[Window]:
        """Ever wider windows that hold these bodies and their neighbours. The whole is not among them."""
        structure, bodies = self.equilibrium.structure, list(bodies)
        inside = {body for body in bodies if isinstance(body, Member)}
        inside |= self._meeting([body for body in bodies if isinstance(body, Node)], supports_only=True)
        steps, inside = 1, self._with_supports(inside)
        while True:
            before = len(inside)
            for _ in range(steps):
                inside = self._with_supports(inside | self._meeting(_nodes_of(inside)))
            nodes = _nodes_of(inside)
            is_lost = any(body not in inside and body not in nodes for body in bodies)
            if is_lost or not before < len(inside) <= WIDEST * len(structure.members):
                return
            if (key := frozenset(inside)) not in self._made:
                members = [member for member in structure.members if member in inside]
                self._made[key] = Window(self.equilibrium, members, [n for n in structure.nodes if n in nodes])
            yield self._made[key]
            steps *= 2

    def _meeting(self, nodes: Iterable[Node], *, supports_only: bool = False) -> set[Member]:
        found = (member for node in nodes for member, _ in self.equilibrium.meeting[node])
        return {member for member in found if member.part.support or not supports_only}

    def _with_supports(self, members: set[Member]) -> set[Member]:
        while more := self._meeting(_nodes_of(members), supports_only=True) - members:
            members = members | more
        return members


def _nodes_of(members: Iterable[Member]) -> set[Node]:
    return {node for member in members for node in (member.start, member.end) if node is not None}
