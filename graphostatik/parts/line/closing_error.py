"""How far a constructed thrust line is from equilibrium with loads that were weighed without it."""

from collections.abc import Mapping, Sequence

import numpy as np

from graphostatik.geometry.plane import Array, cross, floats, norm, running
from graphostatik.masonry.mechanism import RigidBody
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.ring.vault import build_vault
from graphostatik.parts.ring.weighing import weigh, weigh_displaced
from graphostatik.statics.funicular import DrawnFunicular


def closing_error(
    funicular: DrawnFunicular,
    loading: Loading,
    joints: Sequence[int],
    hinges: Mapping[int, Array],
    displaced: Sequence[RigidBody] = (),
) -> float:
    """The worst force or moment that is left unbalanced at any of the `joints`, which run from left to right.

    The first ray, acting along the first string, is the left reaction. With the loads up to a joint it gives the force
    there. That must equal the joint's ray, and have no moment about the point where the string pierces the joint, nor
    about the point in `hinges` through which the string of that number was to pass. Forces count as shares of the
    greatest one, and moments as shares of that times the ring's size.

    On spreading supports, `displaced` holds the blocks that have carried the loads from their places at rest.
    """
    vault = loading.vault
    if displaced:
        at_rest = Loading(build_vault(vault.model, vault.curve, trial=True), loading.factors, loading.half)
        loads = running(weigh_displaced(at_rest, displaced, joints))
    else:
        loads = running(weigh(loading, joints))
    reaction = funicular.string_lines[0].force
    forces, moments = reaction.vector + loads[:, :2], reaction.moment + loads[:, 2]
    misses = [norm(forces - floats([ray.vector for ray in funicular.ray_lines])).max()]

    on_strings = [
        piercing.at if piercing else string.through
        for piercing, string in zip(funicular.piercings, funicular.string_lines, strict=True)
    ]
    numbers, points = [*range(len(joints)), *hinges], floats([*on_strings, *hinges.values()])
    levers = np.maximum(vault.ring.size, norm(points))  # a string that grazes its joint pierces it far away
    misses.append((np.abs(moments[numbers] - cross(points, forces[numbers])) / levers).max())
    return float(max(misses) / norm(forces).max())
