"""The funicular by partial resultants, carried up to the crown thrust (Barkhausen, art. 143)."""

from contextlib import suppress
from dataclasses import dataclass

from graphostatik.errors import DegenerateError
from graphostatik.geometry.plane import Array, xy
from graphostatik.statics.elements import Line, Point
from graphostatik.statics.forces import ForcePolygon
from graphostatik.statics.funicular import DrawnFunicular, draw_chosen, draw_rays, draw_strings
from graphostatik.statics.load_line import load_line
from graphostatik.statics.three_points import SIDES, Strings, frame_on


@dataclass(frozen=True, eq=False)
class Auxiliary:
    """A `trial` funicular, and the `partials`: the resultants of the forces between string `crown` and each other one.

    A string with no load between it and the crown has none.
    """

    trial: DrawnFunicular
    crown: int
    partials: dict[int, Line]


@dataclass(frozen=True, eq=False)
class CrownThrust:
    """A `funicular` whose strings start where their partial resultants are `carried` to the crown thrust."""

    funicular: DrawnFunicular
    carried: dict[int, Point]


def auxiliary(polygon: ForcePolygon, pole: Array, through: Array, crown: int) -> Auxiliary:
    """Begin a record with a trial funicular. Any number of true funiculars may then be drawn on it."""
    loads = load_line(polygon)
    loads.record.step("auxiliary")
    trial = draw_chosen(loads, pole, through)
    loads.record.step("partial-resultants")
    partials = {}
    for string in range(len(loads.points)):
        with suppress(DegenerateError):
            partials[string] = trial.locate(min(crown, string), max(crown, string))
    return Auxiliary(trial, crown, partials)


def with_level_thrust(drawn: Auxiliary, at_crown: Array, point: Array, string: int) -> CrownThrust:
    """The funicular whose crown string runs level through `at_crown`, and whose `string` passes through `point`.

    Crown thrust, partial resultant and that string meet in one point. Their parallels give the pole.
    """
    if string not in drawn.partials:
        raise DegenerateError("no load lies between the crown and the second point")
    record, corners = drawn.trial.record, drawn.trial.polygon.points
    record.step("hinges")
    crown, hinge = record.point(at_crown, role="hinge"), record.point(point, role="hinge")
    record.step("crown-thrust")
    start, end = (record.point(xy(x, 0), role="point") for x in (0, 1))
    thrust = record.parallel(record.join(start, end, role="level"), crown, role="thrust")
    meeting = record.meet(thrust, drawn.partials[string], role="point")
    reaction = record.parallel(record.join(meeting, hinge, role="reaction"), corners[string], role="ray")
    pole = record.meet(record.parallel(thrust, corners[drawn.crown], role="ray"), reaction, role="pole")
    return _carry(drawn, pole, crown, drawn.crown)


def with_three_points(drawn: Auxiliary, points: Array, strings: Strings) -> CrownThrust:
    """The funicular whose three `strings` pass through three `points`. The auxiliary locates each half's resultant."""
    frame = frame_on(drawn.trial.polygon, points, strings)
    drawn.trial.record.step("crown-thrust")
    loaded = [side for side in SIDES if frame.is_loaded(side)]
    apexes = [frame.triangle(side, drawn.trial.locate(*frame.bounds(side)))[1] for side in loaded]
    return _carry(drawn, frame.pole(apexes), frame.hinges[0], strings[0])


def with_given_pole(drawn: Auxiliary, pole: Array, point: Array, string: int) -> CrownThrust:
    """The funicular of a known pole, whose `string` passes through `point`."""
    record = drawn.trial.record
    record.step("crown-thrust")
    return _carry(drawn, record.point(pole, diagram="force", role="pole"), record.point(point, role="point"), string)


def _carry(drawn: Auxiliary, pole: Point, point: Point, string: int) -> CrownThrust:
    """Draw the funicular whose `string` passes through `point`, and meets the crown thrust on its partial resultant."""
    record, loads, crown = drawn.trial.record, drawn.trial.polygon, drawn.crown
    rays = draw_rays(loads, pole)
    if string in drawn.partials:
        point = record.meet(record.parallel(rays[string], point, role="string"), drawn.partials[string], role="point")
    thrust, carried = record.parallel(rays[crown], point, role="thrust"), {}
    for number, partial in drawn.partials.items():
        with suppress(DegenerateError):
            carried[number] = record.meet(thrust, partial, role="point")
    record.step("parallels")
    return CrownThrust(draw_strings(loads, pole, rays, {**carried, crown: point}, crown), carried)
