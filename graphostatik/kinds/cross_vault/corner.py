"""What a bay hands to each of its corners."""

from typing import NamedTuple

from graphostatik.geometry.plane import Array, floats
from graphostatik.kinds.cross_vault.quarter import Quarter
from graphostatik.kinds.cross_vault.slices import Slices
from graphostatik.parts.slices.lines import SlicedThrust


class Corner(NamedTuple):
    """`V` acts downwards, and `Hx` and `Hy` outwards, in kN. The thrust leaves the bay `z` m above the springing."""

    V: float
    Hx: float
    Hy: float
    z: float


def corner_of(line: SlicedThrust[Slices]) -> Corner:
    (a, b), diagonal = line.sliced.quarter.sides, line.sliced.quarter.diagonal
    thrust, lift, moment = line.lines[0].wrenches[-1].tolist()
    return Corner(-lift, thrust * a / diagonal, thrust * b / diagonal, (diagonal * lift - moment) / thrust)


def in_the_section(quarter: Quarter, wrench: Array, x: float, outwards: int) -> Array:
    """A wrench of the groin's plane, as a section along x sees it at a corner there."""
    thrust, lift, moment = wrench
    share = outwards * quarter.sides[0] / quarter.diagonal
    return floats([share * thrust, lift, x * lift + share * (moment - quarter.diagonal * lift)])
