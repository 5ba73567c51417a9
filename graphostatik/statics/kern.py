"""The kern of a section, and the stress under a force when nothing can pull. Metres, kN and MPa."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry
from shapely.geometry.polygon import orient

from graphostatik.errors import DegenerateError
from graphostatik.geometry.plane import Array, cross, dot, floats, norm, surfaces, turned, unit, xy
from graphostatik.statics.construction import Construction

SAME, ON_THE_EDGE = 1e-9, 1e-6  # distances, as shares of the section's size
SAME_AREA = 1e-10  # the share by which the pressed area may still change when the iteration ends
EVEN = 1e-7  # a stress that varies by less than this share has no neutral axis


def moments(surface: BaseGeometry, origin: Array) -> Array:
    """The integrals of the products of 1, x and y over a surface, with x and y from `origin`."""
    total = np.zeros((3, 3))
    for ring in shapely.get_rings([orient(part) for part in shapely.get_parts(surface)]):
        points = shapely.get_coordinates(ring) - origin
        a, b = (np.column_stack([np.ones(len(ends)), ends]) for ends in (points[:-1], points[1:]))
        apex, areas = np.broadcast_to([1.0, 0, 0], a.shape), cross(points[:-1], points[1:]) / 2
        total += sum((corner.T * areas) @ corner for corner in (apex, a, b, apex + a + b)) / 12
    return total


@dataclass(frozen=True, eq=False)
class Kern:
    """The numbers of a kern's construction, with one row for each side of the hull, anticlockwise from the lowest.

    `sides` holds both ends of each. The diameter conjugate to a side meets it at `feet`. The ellipse's radius on that
    diameter, turned upright at the centroid, ends at `apexes`. A right angle there gives the `corners`.
    """

    section: shapely.Polygon
    centroid: Array
    sides: Array
    feet: Array
    apexes: Array
    corners: Array

    @staticmethod
    def of(section: shapely.Polygon) -> "Kern":
        drawn = Construction().kern(section)
        lines = floats([antipole.tangent.raw for antipole in drawn.antipoles])
        feet, apexes, corners = floats([(one.foot.at, one.apex.at, one.corner.at) for one in drawn.antipoles]).swapaxes(
            0, 1
        )
        sides = np.stack([lines[:, :2], lines[:, :2] + lines[:, 2:4]], axis=1)
        return Kern(section, drawn.centroid.array, sides, feet=feet, apexes=apexes, corners=corners)

    @cached_property
    def inertia(self) -> Array:
        """The integrals of x², xy and y² about the centroid, as a matrix, in m⁴."""
        return moments(self.section, self.centroid)[1:, 1:]

    @cached_property
    def normals(self) -> Array:
        return -turned(unit(self.sides[:, 1] - self.sides[:, 0]))

    @property
    def radii(self) -> Array:
        """The ellipse's radii, from the centroid to where it runs parallel to each side."""
        return -turned(self.apexes - self.centroid)

    @property
    def geometry(self) -> shapely.Polygon:
        return shapely.Polygon(self.corners)

    @property
    def residual(self) -> float:
        """The stress that a force at a corner leaves on its side, as a share of the mean."""
        slopes = np.linalg.solve(self.inertia, (self.corners - self.centroid).T).T * self.section.area
        return float(np.abs(1 + dot(slopes[:, None], self.sides - self.centroid)).max())


@dataclass(frozen=True, eq=False)
class Pressure:
    """A stress that is `under` at the force's point `at`, grows by `slope` a metre, and acts on the part `pressed`."""

    at: Array
    under: float
    slope: Array
    pressed: BaseGeometry

    def stress(self, points: Array) -> Array:
        """The stress at these points in MPa, positive in compression and negative where the section gapes."""
        return floats(self.under + (points - self.at) @ self.slope)

    @property
    def peak(self) -> float:
        return float(self.stress(shapely.get_coordinates(self.pressed)).max())

    def neutral_axis(self) -> tuple[Array, Array] | None:
        """A point of the neutral axis and its direction; None under an even stress."""
        if norm(self.slope) * self.pressed.length < EVEN * self.under:
            return None
        return self.at - self.slope * self.under / (self.slope @ self.slope), turned(unit(self.slope))


def press(section: shapely.Polygon, force: float, at: Array) -> Pressure | None:
    """Solve for the plane of stress, cut off what it pulls, and repeat: Newton's method on a convex energy.

    None if the force lies on or outside the hull, where no stress can balance it.
    """
    size, hull = section.convex_hull.length, section.convex_hull
    if not hull.contains(point := shapely.Point(at)) or hull.boundary.distance(point) < ON_THE_EDGE * size:
        return None
    pressed: BaseGeometry = section
    for _ in range(300):
        under, *slope = np.linalg.solve(moments(pressed, at), [force / 1000, 0, 0])
        state = Pressure(at, float(under), floats(slope), pressed)
        if not (axis := state.neutral_axis()) or state.stress(shapely.get_coordinates(section)).min() >= 0:
            return state
        along, across = size * axis[1], 2 * size * unit(state.slope)
        side = shapely.Polygon([axis[0] + way * along + up * across for way, up in xy([-1, 1, 1, -1], [0, 0, 1, 1])])
        last, pressed = pressed, surfaces(section.intersection(side))
        if (
            abs(last.area - pressed.area) < SAME_AREA * pressed.area
            and last.centroid.distance(pressed.centroid) < SAME * size
        ):
            return state
    raise DegenerateError("the neutral axis did not settle; the force lies too near the edge")
