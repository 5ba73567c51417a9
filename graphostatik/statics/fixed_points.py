"""The funicular through three points, by fixed points on the polar axes (Barkhausen, art. 146).

All funiculars through two of the points send their third side through one fixed point on the line that joins the two.
"""

from dataclasses import dataclass
from typing import NamedTuple

from graphostatik.geometry.plane import Array, cross, meet, norm, xy
from graphostatik.statics.elements import Line, Point
from graphostatik.statics.forces import ForcePolygon
from graphostatik.statics.funicular import DrawnFunicular, draw_chosen, draw_funicular, start_under
from graphostatik.statics.load_line import load_line
from graphostatik.statics.record import Record
from graphostatik.statics.three_points import Strings, frame_on

PARALLEL_FORCES = 1e-9  # the sine under which the two halves' resultants count as parallel
TRIAL_DROP, CORNER_RISE = 0.07, 0.13  # under and over the projection, as shares of the outer points' distance


class Resultants(NamedTuple):
    """The resultants P, R and Q: of the left half, of the whole and of the right half."""

    left: Line
    whole: Line
    right: Line


@dataclass(frozen=True, eq=False)
class Axis:
    """A polar axis, and the funicular from `start` through the middle point that finds its fixed point.

    That funicular is any with its `corners` on the near force, the whole resultant and the far force. Its third side
    cuts the axis in `image`. For parallel forces all this is drawn in projection, and `fixed` is the point of the true
    axis over the image.
    """

    start: Point
    corners: tuple[Point, Point, Point]
    image: Point
    fixed: Point


@dataclass(frozen=True, eq=False)
class FixedPoints:
    """The construction by fixed points.

    The `trial` funicular locates the `resultants`, and the true one's three `strings` meet on them in `crossings`. The
    `images` are the projections of the `hinges`, or these themselves if the forces are not parallel.
    """

    hinges: tuple[Point, ...]
    strings: Strings
    trial: DrawnFunicular
    resultants: Resultants
    images: tuple[Point, ...]
    axes: tuple[Axis, Axis]
    funicular: DrawnFunicular
    crossings: tuple[Point, ...]

    @property
    def projected(self) -> bool:
        return self.images != self.hinges


def by_fixed_points(polygon: ForcePolygon, points: Array, strings: Strings, below: float) -> FixedPoints:
    """Construct the funicular through three points. The projection lies at the level `below`, the trial under it."""
    first, middle, last = strings
    reach = float(norm(points[2] - points[0]))
    loads = load_line(polygon)
    record = loads.record

    record.step("three-resultants")
    trial_pole = loads.trial_pole(distance=0.9)
    trial = draw_chosen(loads, trial_pole, start_under(loads, trial_pole, below - TRIAL_DROP * reach))
    resultants = Resultants(trial.locate(first, middle), trial.locate(first, last), trial.locate(middle, last))
    hinges = frame_on(loads, points, strings).hinges

    record.step("projection")
    images = _project(record, hinges, resultants, below)
    corner = _corner_on(record, resultants.whole, images, CORNER_RISE * reach)
    axes = _axis(record, hinges, images, corner, resultants, 0), _axis(record, hinges, images, corner, resultants, 2)

    record.step("outer-rays")
    first_ray = record.parallel(record.join(hinges[0], axes[1].fixed, role="string"), loads.points[first], role="ray")
    last_ray = record.parallel(record.join(hinges[2], axes[0].fixed, role="string"), loads.points[last], role="ray")
    pole = record.meet(first_ray, last_ray, role="pole")

    record.step("strings")
    funicular = draw_funicular(loads, pole, hinges[0], first)
    crossings = tuple(
        record.meet(funicular.string_lines[string], resultant, role="point")
        for string, resultant in zip((first, first, last), resultants, strict=True)
    )
    return FixedPoints(
        hinges=hinges,
        strings=strings,
        trial=trial,
        resultants=resultants,
        images=images,
        axes=axes,
        funicular=funicular,
        crossings=crossings,
    )


def _project(record: Record, hinges: tuple[Point, ...], resultants: Resultants, level: float) -> tuple[Point, ...]:
    """The hinges projected along parallel forces onto a level; for other forces, the hinges themselves."""
    if abs(cross(resultants.left.force.direction, resultants.right.force.direction)) >= PARALLEL_FORCES:
        return hinges
    start, end = (record.point(xy(x, level), role="point") for x in (0, 1))
    base = record.join(start, end, role="axis")
    return tuple(
        record.meet(record.parallel(resultants.whole, hinge, role="transfer"), base, role="point") for hinge in hinges
    )


def _corner_on(record: Record, whole: Line, images: tuple[Point, ...], rise: float) -> Point:
    """A point chosen on the whole resultant. It is tied to it by a perpendicular, and so stays on it in a replay."""
    force, start, end = whole.force, images[0].array, images[2].array
    on_the_chord = meet(force.point, force.direction, start, end - start)
    chosen = record.point(on_the_chord - rise * force.direction, role="point")
    return record.meet(record.perpendicular(whole, chosen, role="transfer"), whole, role="vertex")


def _axis(
    record: Record,
    hinges: tuple[Point, ...],
    images: tuple[Point, ...],
    corner: Point,
    resultants: Resultants,
    end: int,
) -> Axis:
    """The polar axis through the middle hinge and hinge number `end`."""
    start, near, far = images[end], resultants[end], resultants[2 - end]
    record.step("projection")
    on_near = record.meet(record.join(start, corner, role="string"), near, role="vertex")
    on_far = record.meet(record.join(on_near, images[1], role="string"), far, role="vertex")
    image = record.meet(
        record.join(on_far, corner, role="string"), record.join(start, images[1], role="axis"), role="fixed point"
    )
    fixed = image
    if images != hinges:
        record.step("fixed-points")
        upwards = record.parallel(resultants.whole, image, role="transfer")
        fixed = record.meet(upwards, record.join(hinges[end], hinges[1], role="axis"), role="fixed point")
    return Axis(start, (on_near, corner, on_far), image, fixed)
