"""Masonry in one situation, with the lines on which its checks are made."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array
from graphostatik.masonry.structure import Part
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.wall.pier import CoursedWall, PierLine


class Scene(NamedTuple):
    """Each ring's loading, with the point at which its own coordinates start; the piers or walls; a tie's level.

    Piers have `numbers`, and abutments none. `top_loads` has the factored load on the top of each, in kN.
    """

    rings: Sequence[tuple[Loading, Array]]
    piers: Sequence[CoursedWall] = ()
    tie_level: float | None = None
    numbers: Sequence[int] = ()
    top_loads: Sequence[float] = ()


class LoadPath(NamedTuple):
    """The lines of one state of equilibrium: in the `rings`, by their place in the scene, and in the `piers`."""

    name: str
    rings: Mapping[int, ThrustLine]
    piers: Mapping[Part, PierLine]

    def covers(self, other: "LoadPath") -> bool:
        """Whether it has the same name, and all the other's lines."""
        return (
            self.name == other.name
            and all(place in self.rings and same_line(line, self.rings[place]) for place, line in other.rings.items())
            and all(
                part in self.piers and np.allclose(line.forces, self.piers[part].forces)
                for part, line in other.piers.items()
            )
        )


def same_line(one: ThrustLine, other: ThrustLine) -> bool:
    """Of two lines under one loading."""
    return bool(np.allclose(one.sections.reaction, other.sections.reaction))
