"""Live load in pieces, each of which is there or not, and where those pieces act on members and nodes."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphostatik.geometry.plane import Array, Indices
from graphostatik.masonry.structure import Member, Node

Pattern = NDArray[np.bool_]  # whether each piece is there


class OnMember(NamedTuple):
    """Some `pieces` on a member: their `wrenches` in some of its examined `joints`, and what each `hands_on`."""

    pieces: Indices
    joints: Indices
    wrenches: Array
    hands_on: Array


class OnNode(NamedTuple):
    node: Node
    pieces: Indices
    wrenches: Array


class Pieces(NamedTuple):
    on_members: Mapping[Member, OnMember]
    on_nodes: list[OnNode]


class Outcome(NamedTuple):
    """What a pattern does at one level of a limit.

    It exceeds the limit by `excess`, and would need about this `level`. `harm` is the work of each piece on the
    mechanism by which it would fail. A level that `is_exact` is no estimate. One of zero says only that the pattern is
    no worse than one that was tried before.
    """

    excess: float
    level: float
    harm: Array
    is_exact: bool = False


Trial = Callable[[Pattern], Outcome]
GREATEST_STEP = 4.0  # the factor by which an estimated level may differ from the one that was tried


def needed_level(level: float, excess: float, easing: float) -> float:
    """Newton's step to the level that removes an `excess`, which falls by `easing` for each unit of the level."""
    needed = level + excess / max(easing, 1e-12)
    return min(max(needed, level / GREATEST_STEP), level * GREATEST_STEP)
