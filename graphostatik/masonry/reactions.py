"""What the ground does to a structure of members."""

import numpy as np

from graphostatik.geometry.plane import Array
from graphostatik.masonry.equilibrium import State


def ground_reaction(state: State) -> Array:
    """The sum of the wrenches at the members' rigid ends, and of the bounded forces that come from the ground."""
    total = np.zeros(3)
    for line in state.lines:
        if line.member.start is None:
            total += state.reactions[line.member]
        if line.member.end is None:
            total -= line.wrenches[-1]
    for force, size in state.forces.items():
        if force.grounded:
            total += size * sum(np.atleast_2d(effect.wrench).sum(axis=0) for effect in force.effects)
    return total
