"""What a code lets a joint resist: a normal force on a block of stress, and a shear on its compressed length."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, floats

LEVELS = (0.7, 0.85, 0.95, 0.999)  # the utilisations in shear with which a line is sought in turn


class ShearStrength(NamedTuple):
    """The stress on the compressed length: `cohesion` plus `friction` times the mean stress, up to a `cap`. In MPa."""

    cohesion: float
    friction: float
    cap: float


class Capacity(NamedTuple):
    """The design resistances of joints.

    `strength` gives the stress of the block in MPa, for the joints' areas in m². The block is centred on the resultant,
    whose |e| / d counts as `least_share` at least.
    """

    strength: Callable[[Array], Array]
    least_share: float = 0.0
    shear: ShearStrength | None = None


def shears_to_try(capacities: Sequence[Capacity]) -> Iterator[ShearStrength]:
    """Ever greater shares of each capacity's shear strength, so that a line is on its limit only if it must be."""
    for shear in (capacity.shear for capacity in capacities if capacity.shear):
        yield from (ShearStrength(*(level * value for value in shear)) for level in LEVELS)


def compressed(share: Array) -> Array:
    """The part of a joint that a linear stress without tension compresses, if the resultant is at this |e| / d."""
    return floats(np.clip(1.5 - 3 * share, 0, 1))
