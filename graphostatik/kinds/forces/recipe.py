"""Forces as a construction: their resultant by a funicular, and its components by Culmann's line."""

from collections.abc import Sequence

from graphostatik.geometry.plane import Array
from graphostatik.kinds.forces.model import ForcesModel
from graphostatik.language import Language
from graphostatik.presentation.telling import Teller
from graphostatik.statics.construction import Construction, Strings
from graphostatik.statics.elements import Line, Number, Point
from graphostatik.statics.record import HIDDEN
from graphostatik.statics.resultant import Resolution, Sum


def funicular_of(model: ForcesModel, say: Language | None, pole: Array, start: Array) -> tuple[Teller, Strings]:
    """The given forces, their polygon, and the funicular of a pole from a `start` on the first of them."""
    tell = Teller.starting(model.title, say)
    c = tell.c
    forces = [c.force(force.at, force.vector, force.name or f"F_{i}") for i, force in enumerate(model.force, 1)]
    for i, line in enumerate(model.component, 1):
        if len(model.component) == 3:
            c.at_angle(c.point(line.at, role="node"), _angle(c, line.angle, i), line.name or f"K_{i}", role="axis")
    tell.step("force-polygon")
    polygon = c.force_polygon(forces)
    tell.step("any-pole")
    rays = c.rays(polygon, c.pole(polygon, pole))
    return tell, tell.funicular(rays, c.point_on(forces[0], start))


def _angle(c: Construction, degrees: float, number: int) -> Number:
    return c.number(degrees, f"α_{number}", within=(degrees - 90, degrees + 90), unit="°")


def live_forces(model: ForcesModel, say: Language, total: Sum, parts: Resolution | None) -> Construction:
    """The construction of the resultant and its parts. Without a resultant, the outer strings show what is left."""
    status = total.status
    tell, funicular = funicular_of(model, say, total.funicular.pole, total.funicular.vertices[0])
    c, corners, last = tell.c, funicular.rays.polygon.corners, funicular.vertices[-1]
    c.task = say("task-forces")
    tell.step(f"sum-{status}")
    moment = _total_moment(funicular)
    size = c.answer(c.distance(corners[0], corners[-1]), "R", "kN")
    resultant = None
    if status == "force":
        resultant = c.resultant(funicular)
        c.answer(resultant.angle, "α", "°")
        tell.conclude("sum-force", size=size)
    else:
        c.join(corners[0], corners[-1], "R", role="resultant")
        c.meet(funicular.strings[0], c.perpendicular(funicular.strings[0], last, role="transfer"), role=HIDDEN)
        tell.conclude("sum-left", size=size, moment=moment)
    c.answer(moment, "M_0", "kNm")
    if parts and parts.culmann is None and resultant:
        _in_two(tell, model, resultant, corners)
    elif parts:
        _in_three(tell, model, funicular, resultant, parts.order)
    return c


def _moment(point: Point, line: Line) -> Number:
    """The moment about the origin of a line's vector that acts at a point, anticlockwise."""
    return point.x * line.y - point.y * line.x


def _total_moment(funicular: Strings) -> Number:
    """The moment of all forces about the origin: the outer strings carry the first ray, and the last reversed."""
    vertices, rays = funicular.vertices, funicular.rays.lines
    return _moment(vertices[-1], rays[-1]) - _moment(vertices[0], rays[0])


def _in_two(tell: Teller, model: ForcesModel, resultant: Line, corners: Sequence[Point]) -> None:
    c, point = tell.c, resultant.sources[1]
    tell.step("components")
    angles = [_angle(c, line.angle, i) for i, line in enumerate(model.component, 1)]
    lines = [c.at_angle(point, angle, role="axis") for angle in angles]
    apex = c.meet(c.parallel(lines[0], corners[0], role=HIDDEN), c.parallel(lines[1], corners[-1], role=HIDDEN))
    _components(c, model, lines, [corners[0], apex, corners[-1]], (0, 1))


def _in_three(
    tell: Teller, model: ForcesModel, funicular: Strings, resultant: Line | None, order: Sequence[int]
) -> None:
    """Resolve along three lines: by Culmann's line, or by moments if the first line does not meet the resultant."""
    c, corners = tell.c, funicular.rays.polygon.corners
    lines = [element for element in c if isinstance(element, Line) and element.role == "axis"]
    alone, second, third = (lines[i] for i in order)
    tell.step("culmann")
    pair = c.meet(second, third)
    if (
        resultant
        and abs(resultant.vector[0] * alone.direction[1] - resultant.vector[1] * alone.direction[0])
        > 1e-6 * resultant.force.size
    ):
        culmann = c.join(c.meet(resultant, alone), pair, "C", role="result")
        tell.step("culmann-triangle")
        first = c.meet(c.parallel(alone, corners[0], role=HIDDEN), c.parallel(culmann, corners[-1], "C", role="result"))
    else:  # the moment of all forces about the point of the other two gives the size of the first
        about = _total_moment(funicular) - _moment(pair, c.join(corners[0], corners[-1], role=HIDDEN))
        first = c.lay_off(alone, corners[0], length=about / (_moment(alone.sources[1], alone) - _moment(pair, alone)))
    tell.step("components")
    apex = c.meet(c.parallel(second, first, role=HIDDEN), c.parallel(third, corners[-1], role=HIDDEN))
    _components(c, model, lines, [corners[0], first, apex, corners[-1]], order)


def _components(
    c: Construction, model: ForcesModel, lines: Sequence[Line], corners: Sequence[Point], order: Sequence[int]
) -> None:
    """Draw the components and give them as answers, each positive along its line's own direction."""
    for i, line in enumerate(lines):
        name, place = model.component[i].name or f"K_{i + 1}", order.index(i)
        part = c.join(corners[place], corners[place + 1], name, role="component")
        c.parallel(part, line.sources[1], role="component")
        c.answer(part.x * line.x + part.y * line.y, name, "kN")
