"""The funicular through three given points, by superposition of two loaded halves (Göstl 4.1.1.1)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from graphostatik.errors import DegenerateError
from graphostatik.geometry.plane import Array, floats
from graphostatik.statics.elements import Line, Point
from graphostatik.statics.forces import ForcePolygon
from graphostatik.statics.funicular import DrawnFunicular, draw_chosen, draw_funicular, start_under
from graphostatik.statics.load_line import LoadLine, load_line
from graphostatik.statics.record import Record

Side = Literal["left", "right"]
SIDES: tuple[Side, Side] = ("left", "right")
Strings = tuple[int, int, int]


@dataclass(frozen=True, eq=False)
class Frame:
    """A three-hinged frame under a load line. Each of the `strings` is to pass through its one of the `hinges`."""

    loads: LoadLine
    hinges: tuple[Point, ...]
    strings: Strings

    def bounds(self, side: Side) -> tuple[int, int]:
        """The strings between which a half's forces lie."""
        first, middle, last = self.strings
        return (first, middle) if side == "left" else (middle, last)

    def is_loaded(self, side: Side) -> bool:
        first, last = self.bounds(side)
        return any(action.vector != (0, 0) for action in self.loads.actions[first:last])

    def triangle(self, side: Side, resultant: Line) -> tuple[Point, Point]:
        """The point on a loaded half's resultant where the reactions meet, and the apex of their force triangle.

        The reaction of the unloaded half runs through both its hinges. The other must pass where that one crosses
        the resultant.
        """
        record, corners = self.loads.record, self.loads.points
        near, far = (0, 2) if side == "left" else (2, 0)
        unloaded = record.join(self.hinges[far], self.hinges[1], role="reaction")
        meeting = record.meet(unloaded, resultant, role="point")
        loaded = record.join(self.hinges[near], meeting, role="reaction")
        from_the_end = record.parallel(loaded, corners[self.strings[near]], role="reaction")
        from_the_crown = record.parallel(unloaded, corners[self.strings[1]], role="reaction")
        return meeting, record.meet(from_the_end, from_the_crown, role="point")

    def pole(self, apexes: Sequence[Point]) -> Point:
        """The pole, from the force triangles of the loaded halves added as a parallelogram."""
        if not apexes:
            raise DegenerateError("no load lies between the outer two of the three points")
        if len(apexes) == 1:
            return apexes[0]
        record, crown = self.loads.record, self.loads.points[self.strings[1]]
        return record.lay_off(record.join(crown, apexes[1], role="reaction"), apexes[0], role="pole")


def frame_on(loads: LoadLine, points: Array, strings: Strings) -> Frame:
    loads.record.step("hinges")
    return Frame(loads, tuple(loads.record.point(point, role="hinge") for point in points), strings)


@dataclass(frozen=True, eq=False)
class Half:
    """One half loaded. The `trial` funicular, whose string 0 is string `first` of the whole, locates the `resultant`.

    The reactions cross it at `meeting`, and their parallels in the force diagram meet at `apex`.
    """

    first: int
    trial: DrawnFunicular
    resultant: Line
    meeting: Point
    apex: Point


@dataclass(frozen=True, eq=False)
class ThreePoints:
    """The `funicular` whose `strings` pass through the `hinges`. A half without load is None."""

    hinges: tuple[Point, ...]
    strings: Strings
    left: Half | None
    right: Half | None
    funicular: DrawnFunicular

    @property
    def points(self) -> Array:
        return floats([hinge.at for hinge in self.hinges])

    @property
    def record(self) -> Record:
        return self.funicular.record


def through_three_points(
    polygon: ForcePolygon, points: Array, strings: Strings, below: float | None = None
) -> ThreePoints:
    """Construct the funicular whose three `strings` pass through three `points`. Forces may be inclined.

    The trial funiculars are drawn under the level `below`.
    """
    loads = load_line(polygon)
    frame = frame_on(loads, points, strings)
    level = float(points[:, 1].min()) if below is None else below
    left, right = (_half(frame, side, level) for side in SIDES)
    loads.record.step("pole")
    pole = frame.pole([half.apex for half in (left, right) if half])
    loads.record.step("strings")
    return ThreePoints(frame.hinges, strings, left, right, draw_funicular(loads, pole, frame.hinges[0], strings[0]))


def _half(frame: Frame, side: Side, level: float) -> Half | None:
    if not frame.is_loaded(side):
        return None
    first, last = frame.bounds(side)
    part = frame.loads.part(first, last)
    part.record.step(f"trial-{side}")
    pole = part.trial_pole()
    trial = draw_chosen(part, pole, start_under(part, pole, level))
    resultant = trial.locate(0, -1)
    part.record.step(f"frame-{side}")
    meeting, apex = frame.triangle(side, resultant)
    return Half(first, trial, resultant, meeting, apex)
