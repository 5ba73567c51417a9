"""A cable or a three-hinged arch as a construction: a trial funicular, its closing lines, and the true pole."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from graphostatik.kinds.funicular.model import FunicularModel
from graphostatik.language import Language
from graphostatik.parts.span.laid_loads import InARow, LaidLoads
from graphostatik.presentation.telling import Teller
from graphostatik.statics.construction import Construction, LaidOff, Strings
from graphostatik.statics.elements import Bundle, Line, Number, Point
from graphostatik.statics.record import HIDDEN


@dataclass(frozen=True, eq=False)
class GivenPoints:
    """The points to pass through, on a new construction; and the `force` that stands in for a third."""

    model: FunicularModel
    tell: Teller
    points: Sequence[Point]
    force: Number | None

    @staticmethod
    def of(model: FunicularModel, say: Language | None, *, free: bool = True) -> "GivenPoints":
        table, tell = model.funicular, Teller.starting(model.title, say)
        c, names = tell.c, "ACB" if len(table.through) == 3 else "AB"
        points = [c.point(at, name, role="hinge", free=free) for at, name in zip(table.through, names, strict=True)]
        for left, right in pairwise(points):
            c.require(right.x - left.x, tell("points-crossed"))
        size, force = table.H or table.max_force, None
        if size and free:
            force = c.number(size, "H" if table.H else "S_max", within=(size / 4, 3 * size), unit="kN")
        elif size:
            force = c.record(Number, "same", size)
        return GivenPoints(model, tell, points, force)

    @property
    def c(self) -> Construction:
        return self.tell.c

    def moving_loads(self, level: float) -> InARow:
        """The model's loads on a level line, along which they can be moved."""
        c, first, last = self.c, self.points[0], self.points[-1]
        axis = c.join((0, level), (1, level), role=HIDDEN)

        def place(x: float) -> Point:
            return c.point_on(axis, (x, level), role="application")

        loads = LaidLoads(c, (first.x, last.x), level, last.at[0] - first.at[0], place)
        loads.add(self.model.load)
        hair = 1e-9 * loads.span
        c.require(c.least([first.x, *loads.edges]) - first.x + hair, self.tell("load-off-the-span"))
        c.require(last.x - c.greatest([last.x, *loads.edges]) + hair, self.tell("load-off-the-span"))
        self.tell.step("pieces")
        return loads.in_a_row([point.x for point in self.points[1:-1]])


class Hung(NamedTuple):
    """A `trial` funicular, closed between its `corners`, with the `cuts` and the `true` funicular that this gives."""

    trial: Strings
    corners: Sequence[Point]
    cuts: Sequence[Point]
    true: Strings


def hang(given: GivenPoints, row: InARow, trial_pole: Sequence[float], start: Sequence[float]) -> Hung:
    """Construct the funicular through the given points.

    Between each two of them, the loads are balanced by two forces parallel to their resultant. The closing line of any
    funicular divides that resultant between the two, so every pole's closing ray passes through the same cut.
    """
    c, tell, points = given.c, given.tell, given.points
    tell.step("force-polygon")
    polygon = c.force_polygon(row.forces)
    tell.step("any-pole")
    pole = c.point(trial_pole, "O′", diagram="force", role="trial pole")
    rays = c.rays(polygon, pole, "′", role="trial ray")
    trial = tell.funicular(rays, c.point_on(c.vertical(points[0], role=HIDDEN), start, role=HIDDEN))

    tell.step("trial-closing")
    inner = [point.x for point in points[1:-1]]
    strings = [trial.strings[0], *(row.at(x, trial.strings) for x in inner), trial.strings[-1]]
    bounds = [polygon.corners[0], *(row.at(x, polygon.corners) for x in inner), polygon.corners[-1]]
    corners, cuts = [], []
    for n, (first, last) in enumerate(pairwise(bounds)):
        chord = c.force(first, (last.x - first.x, last.y - first.y), role=HIDDEN)
        left, right = (c.meet(c.parallel(chord, points[i], role="transfer"), strings[i]) for i in (n, n + 1))
        closing = c.join(left, right, _side(n, points) + "′", role="closing")
        cuts.append(c.meet(c.parallel(closing, pole, closing.label, role="closing"), chord))
        corners += [right] if n else [left, right]

    table = given.model.funicular
    tell.step("true-pole-at-h" if table.H else "true-pole-by-force" if table.max_force else "true-pole")
    chords = [c.join(a, b, _side(n, points), role="closing") for n, (a, b) in enumerate(pairwise(points))]
    loci = [c.parallel(chord, cut, chord.label, role="closing") for chord, cut in zip(chords, cuts, strict=True)]
    true_pole = _true_pole(given, row, polygon, loci)
    tell.step("true-strings")
    true = c.funicular(c.rays(polygon, true_pole), points[0])
    for point in points[1:-1]:  # its string passes through it, though perhaps only when produced
        c.join(row.at(point.x, [points[0], *true.vertices]), point, role="string")
    return Hung(trial, corners, cuts, true)


def _side(number: int, points: Sequence[Point]) -> str:
    return f"s_{number + 1}" if len(points) > 2 else "s"


def _true_pole(given: GivenPoints, row: InARow, polygon: LaidOff, loci: Sequence[Line]) -> Point:
    c, table = given.c, given.model.funicular
    side = 1 if table.state == "tension" else -1
    if given.force is None:
        return c.meet(loci[0], loci[1], "O", role="pole")
    if table.H:
        beside = c.point((given.force * side, 0), diagram="force", role=HIDDEN)
        return c.meet(loci[0], c.vertical(beside, role=HIDDEN), "O", role="pole")
    # No ray may be longer than the greatest force. A load on a support does not pass through the cable.
    first, last = row.count(given.points[0].x), row.count(given.points[-1].x, including=False)
    corners = c.record(Bundle, "bundle", *polygon.corners)
    centres = [
        c.record(Point, "item", corners, c.least([c.greatest([place, first]), last]), diagram="force")
        for place in range(len(polygon.corners))
    ]
    far = loci[0].force.point + 1e3 * side * given.force.value * loci[0].force.direction
    nearness = [
        c.meet(c.circle(centre, given.force, role=HIDDEN), loci[0], near=far, role=HIDDEN).x * -side
        for centre in centres
    ]
    pole = c.meet(c.circle(c.best(centres, nearness), given.force, role="arc"), loci[0], "O", near=far, role="pole")
    c.require(pole.x * side, given.tell("force-too-small"))
    return pole


def conclude(given: GivenPoints, hung: Hung) -> Construction:
    """Finish the construction with the form itself, its reactions and its answers."""
    c, tell, (first, *_, last), true = given.c, given.tell, given.points, hung.true
    pole, corners = true.rays.pole, true.rays.polygon.corners
    table = given.model.funicular
    c.task = tell("task-funicular")
    if given.force is not None:
        c.task += " " + tell("task-force", name=given.force.label, v=given.force.value, state=tell(table.state))
    tell.step("curve")
    c.meet(true.strings[-1], c.vertical(last, role=HIDDEN), role=HIDDEN)
    c.path([first, *true.vertices, last], role="thrust")
    for name, point, start, end in (("A", first, pole, corners[0]), ("B", last, corners[-1], pole)):
        reaction = c.join(start, end, name, role="reaction")
        c.parallel(reaction, point, name, role="reaction")
        c.answer(reaction.size, name, "kN")
        c.answer(reaction.y, f"V_{name}", "kN")
    thrust = c.answer(abs(pole.x), "H", "kN")
    c.answers.insert(0, c.answers.pop())
    tell.conclude("form-found", H=thrust)
    return c
