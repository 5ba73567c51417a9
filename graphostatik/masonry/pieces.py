"""Live load in pieces, each of which is there or not. A pattern says which are."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphostatik.geometry.plane import Array, Indices
from graphostatik.masonry.structure import Member, Node

Pattern = NDArray[np.bool_]
NO_HARM = 1e-9  # a piece that does less than this share of the greatest harm is left off


class Role(IntEnum):
    WHOLE = 0  # it is there whenever its case is, as a point load
    STRIP = 1  # it may be there if its case is, as a strip of a distributed load
    POSITION = 2  # at most one such piece is there, as a train in one of its positions


class OnMember(NamedTuple):
    """For each of some `pieces`: its `wrenches` in some of a member's examined `joints`, and what it `hands_on`."""

    pieces: Indices
    joints: Indices
    wrenches: Array
    hands_on: Array


class OnNode(NamedTuple):
    node: Node
    pieces: Indices
    wrenches: Array


@dataclass(frozen=True, eq=False)
class Pieces:
    """For each piece, the number of its load case and its `Role`; and where the pieces act on a structure."""

    cases: Indices
    roles: Indices
    on_members: Mapping[Member, OnMember]
    on_nodes: list[OnNode]

    @cached_property
    def whole(self) -> Pattern:
        return np.asarray(self.roles == Role.WHOLE)

    @cached_property
    def strips(self) -> Pattern:
        return np.asarray(self.roles == Role.STRIP)

    @cached_property
    def positions(self) -> Pattern:
        return np.asarray(self.roles == Role.POSITION)

    def most_harmful(self, harm: Array) -> Pattern:
        """The pattern for which the sum of each piece's `harm` is greatest."""
        least = NO_HARM * np.abs(harm).max()
        there = self.whole | (self.strips & (harm > least))
        there &= np.bincount(self.cases, np.where(there, harm, 0))[self.cases] > least
        of_the_train = np.where(self.positions, harm, -np.inf)
        if of_the_train.max() > least:
            there[np.argmax(of_the_train)] = True
        return np.asarray(there)
