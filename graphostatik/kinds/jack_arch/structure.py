"""An end bay of a floor as a structure: the cap, and the ties that take its thrust."""

import math
from dataclasses import replace

from graphostatik.geometry.plane import floats
from graphostatik.masonry.structure import BoundedForce, Effect, Node, Part, Structure
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.tie.table import TieRod


def tied(ties: TieRod, loading: Loading) -> Structure:
    """The cap ends on a bearing that takes any weight and any moment, but no more thrust than the `ties` can.

    Their strength is in kN for each metre of the floor's length.
    """
    bearing = Node()
    cap = replace(loading.member, end=bearing)
    forces = [
        ties.pulling(Part("ties", support=True), [Effect(bearing, floats([-1, 0, 0]))]),
        BoundedForce(Part("bearing", support=True), [Effect(bearing, floats([0, 1, 0]))], low=-math.inf),
        BoundedForce(Part("bearing", support=True), [Effect(bearing, floats([0, 0, 1]))], low=-math.inf),
    ]
    return Structure(
        [cap], [replace(force, grounded=True) for force in forces], middle=cap if loading.symmetric else None
    )
