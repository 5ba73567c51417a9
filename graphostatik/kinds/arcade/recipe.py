"""An arcade as a construction: a thrust line in each span, and where their resultant meets each pier's base."""

from collections.abc import Mapping, Sequence

import shapely

from graphostatik.errors import ConstructionError
from graphostatik.geometry.plane import Array
from graphostatik.parts.line.recipe import rings_alone
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.wall.pier import PierLine
from graphostatik.presentation.telling import Teller
from graphostatik.statics.construction import Construction
from graphostatik.statics.elements import Number
from graphostatik.statics.record import HIDDEN


def live_arcade(tell: Teller, spans: Sequence[tuple[ThrustLine, Array]], piers: Mapping[int, PierLine]) -> Construction:
    """The construction of these spans and their piers. Pier k stands right of span k, counted from 1."""
    if not spans:
        raise ConstructionError("no thrust lines fit this arcade, so it has no construction")
    c = tell.c
    for line in piers.values():
        for part in shapely.get_parts(line.pier.geometry):
            c.surface(part, role="wall")
    funiculars = [funicular for funicular, _ in rings_alone(tell, spans)]
    tell.step("pier-resultant")
    for number, line in piers.items():
        pier, (x, y, moment) = line.pier, line.wrenches[-1].tolist()
        # To all that the base carries, each span adds what its outer string gains when it is moved.
        for span, end, sense in ((number - 1, -1, 1), (number, 0, -1)):
            if 0 <= span < len(funiculars):
                string, at = funiculars[span].strings[end], funiculars[span].vertices[end]
                x, y = x + _gain(string.x) * sense, y + _gain(string.y) * sense
                moment = moment + _gain(at.x * string.y - at.y * string.x) * sense
        left, right = pier.edges[-1].tolist()
        place = c.record(Number, "divide", moment + x * pier.base, y)
        base = c.point((place, pier.base), role="centroid")
        c.parallel(c.force(base, (x, y), role=HIDDEN), base, f"R_{number}", role="resultant")
        c.answer((place - (left + right) / 2) / (right - left), tell("base-of-pier", number=number))
    return c


def _gain(number: Number) -> Number:
    """How much a number has grown since the construction was made."""
    return number - number.value
