"""Forces and their polygon. Lengths in metres, forces in kN, x to the right and y up."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from graphostatik.geometry.plane import Array, cross, floats, norm, running, turned, unit, xy

CLOSED = 1e-9  # a polygon whose ends are this near, as a share of its extent, is closed


@dataclass(frozen=True, eq=False)
class Force:
    """A `vector` acting on the line through `point`."""

    point: Array
    vector: Array

    @staticmethod
    def of(forces: Sequence["Force"], otherwise: Array) -> "Force":
        """The resultant by algebra, applied near the forces' centre; if they cancel, nothing at `otherwise`."""
        vector = floats(sum((force.vector for force in forces), xy(0, 0)))
        if not vector.any():
            return Force(otherwise, vector)
        centre = np.average([force.point for force in forces], axis=0, weights=[force.size for force in forces])
        excess = sum(force.moment for force in forces) - cross(centre, vector)
        return Force(floats(centre - turned(vector) * excess / (vector @ vector)), vector)

    @property
    def size(self) -> float:
        return float(norm(self.vector))

    @property
    def direction(self) -> Array:
        """The unit vector of the line of action. A force of no size counts as a weight."""
        return unit(self.vector) if self.size else xy(0, -1)

    @property
    def moment(self) -> float:
        """The force's moment about the origin, in kNm, positive anticlockwise."""
        return float(cross(self.point, self.vector))


@dataclass(frozen=True, eq=False)
class ForcePolygon:
    """Forces laid tip to tail from the origin: force i runs from corner i to corner i + 1."""

    forces: Sequence[Force]

    @cached_property
    def corners(self) -> Array:
        return running(floats([force.vector for force in self.forces]))

    @property
    def geometry(self) -> shapely.LineString:
        return shapely.LineString(self.corners)

    def trial_pole(self, first: int = 0, last: int = -1, distance: float = 0.75) -> Array:
        """A pole beside the forces between two corners, from which the funicular hangs like a chain.

        It lies `distance` times their extent clear of them, so no ray runs along a force's neighbour.
        """
        corners = self.corners[first : last % len(self.corners) + 1]
        chord = corners[-1] - corners[0]
        extent = float(np.ptp(corners, axis=0).max())
        aside = unit(xy(-chord[1], chord[0])) if norm(chord) > CLOSED * extent else xy(0.8, 0.6)
        middle = (corners[0] + corners[-1]) / 2
        return floats(middle + aside * (((corners - middle) @ aside).max() + distance * extent))


class Support(NamedTuple):
    """A support's force on a ring or a cable in kN, positive inwards and upwards."""

    H: float
    V: float
