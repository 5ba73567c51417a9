"""A beam as a construction: the funicular of its loads, its closing line, and what is read from them."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from graphostatik.kinds.beam.model import Beam, BeamModel
from graphostatik.language import Language, letter
from graphostatik.parts.span.laid_loads import InARow, LaidLoads, in_order
from graphostatik.parts.span.table import CLOSEST
from graphostatik.presentation.telling import Teller
from graphostatik.statics.bending import COUPLE, FORCE, MOMENT, SHEAR, UNIFORM, Brackets, Supported, Term, bend
from graphostatik.statics.closing import through_the_hinges
from graphostatik.statics.construction import Construction, Strings
from graphostatik.statics.elements import Line, Number, Point, Scalar, now
from graphostatik.statics.record import HIDDEN

MOST_DIMENSIONS = 12
SAMPLES = 6  # of a curve between two edges


@dataclass(frozen=True, eq=False)
class GivenBeam:
    """A model's beam, supports and loads on a new construction."""

    model: BeamModel
    tell: Teller
    axis: Line
    supports: Sequence[Point]
    supported: Supported
    loads: LaidLoads

    @staticmethod
    def of(model: BeamModel, say: Language | None, force_unit: str = "kN") -> "GivenBeam":
        beam, tell = model.beam, Teller.starting(model.title, say, force_unit)
        c, ends = tell.c, ((0.0, 0.0), (beam.length, 0.0))
        c.load_unit = "kN"
        axis = c.join((0, 0), (1, 0), role=HIDDEN)
        c.join(*ends, role="beam")

        def place(x: float, label: str = "", role: str = "application") -> Point:
            return c.point_on(axis, (x, 0), label, between=ends, role=role)

        supports = [
            c.point((x, 0), letter(i).upper(), role="clamp", free=False)
            if x in beam.fixed
            else place(x, letter(i).upper(), "roller" if i or beam.fixed else "pin")
            for i, x in enumerate(beam.bearings)
        ]
        places, hinges = [support.x for support in supports], [place(x, role="hinge").x for x in beam.hinges]
        for left, right in pairwise(places):
            c.require(right - left - CLOSEST * beam.length / 2, tell("supports-crossed"))
        supported = Supported(beam.length, places, sorted(beam.fixed), hinges)
        if hinges:
            c.require(_spare_supports(c, supported) + 1, tell("beam-unstable"))
        loads = LaidLoads(c, (0.0, beam.length), 0.0, beam.length, place)
        loads.add(model.load)
        return GivenBeam(model, tell, axis, supports, supported, loads)

    @property
    def c(self) -> Construction:
        return self.tell.c

    @property
    def has_couples(self) -> bool:
        """Whether a clamp or a load applies a couple, so that the closing line has steps."""
        return bool(self.supported.clamps) or any(term.power == COUPLE for term in self.loads.terms)

    @property
    def _edges(self) -> list[Scalar]:
        beam = self.supported
        return [0.0, beam.length, *beam.supports, *beam.hinges, *self.loads.edges]

    def dimension(self, more: Sequence[Scalar] = ()) -> None:
        """A chain of dimensions under the beam, between all that stands on it."""
        level, unlike = -0.035 * self.supported.length, {now(x): x for x in (*self._edges, *more)}
        for left, right in pairwise(sorted(unlike)) if len(unlike) <= MOST_DIMENSIONS else ():
            self.c.join((unlike[left], level), (unlike[right], level), role="dimension")

    def samples(self, more: Sequence[Scalar] = ()) -> list[tuple[Scalar, bool]]:
        """Places along the beam for a curve, each with whether a step right there counts."""
        found: list[tuple[Scalar, bool]] = []
        for left, right in pairwise(in_order(self.c, [*self._edges, *more])):
            width = right - left
            found += [(left, True), *((left + width * (n / SAMPLES), True) for n in range(1, SAMPLES)), (right, False)]
        return found


def _spare_supports(c: Construction, beam: Supported) -> Number:
    """The least number of supports to spare for any end or hinge. It is negative if a part of the beam can move.

    Each end and hinge, from left to right, needs a support of its own between its two neighbours. A clamp counts twice.
    """
    count = Brackets(c, [Term(1.0, x, UNIFORM) for x in (*beam.supports, *beam.clamps)])
    joints: list[Scalar] = [-beam.length, -beam.length, *in_order(c, beam.hinges), 2 * beam.length, 2 * beam.length]
    used: Scalar = 0.0
    spare = []
    for before, after in zip(joints, joints[2:], strict=False):
        used = c.greatest([used, count.at(before, 0)]) + 1
        spare.append(count.at(after, 0, including=False) - used)
    return c.least(spare)


class Closed(NamedTuple):
    """A closed funicular, with `corners` on the supports' verticals. The closing rays give the load line's `cuts`.

    Each couple, among them the clamps' `couples`, makes a step in it. The corners lie as they would without those.
    """

    funicular: Strings
    corners: Sequence[Point]
    cuts: Sequence[Point]
    couples: Sequence[Number]


def close(
    given: GivenBeam, row: InARow, pole_at: tuple[float, float], start: tuple[float, float], *, movable: bool = False
) -> Closed:
    """Draw the funicular from a `start` on the vertical at x = 0, and close it.

    A `movable` hinge may pass into another span, so the closing line is then laid off from the moments over the
    supports. It passes through the hinges all the same.
    """
    c, tell = given.c, given.tell
    tell.step("force-polygon")
    polygon = c.force_polygon(row.forces)
    tell.step("any-pole")
    rays = c.rays(polygon, c.pole(polygon, pole_at))
    funicular = tell.funicular(rays, c.point_on(c.vertical((0, 0), role=HIDDEN), start))
    verticals, corners, couples = _closing_corners(given, row, funicular, movable)

    sides = [
        c.join(a, b, f"s_{i}" if len(corners) > 2 else "s", role="transfer" if given.has_couples else "closing")
        for i, (a, b) in enumerate(pairwise(corners), 1)
    ]
    tell.step("reactions")
    load_line = c.parallel(verticals[0], polygon.corners[0], role=HIDDEN)
    cuts = [c.meet(c.parallel(side, rays.pole, side.label, role="closing"), load_line) for side in sides]
    return Closed(funicular, corners, cuts, couples)


def closing_step(beam: Beam) -> str:
    """The name of the step that finds this beam's closing line."""
    if len(beam.bearings) == 1:
        return "closing-cantilever"
    if beam.redundancy or beam.fixed:
        return "closing-laid-off"
    return "closing-gerber" if beam.hinges else "closing-line"


def _closing_corners(
    given: GivenBeam, row: InARow, funicular: Strings, movable: bool
) -> tuple[list[Line], list[Point], Sequence[Number]]:
    c, beam, supported, strings = given.c, given.model.beam, given.supported, funicular.strings
    distance = funicular.rays.pole.x
    applied = [term for term in given.loads.terms if term.power == COUPLE]
    given.tell.step(closing_step(beam))
    verticals = [c.vertical(support, role="transfer") for support in given.supports]

    def raised(point: Point, moment: Scalar) -> Point:
        return c.lay_off(verticals[0], point, length=-(moment / distance))

    def on_the_curve(x: Scalar, vertical: Line) -> Point:
        return c.meet(row.at(x, strings), vertical, role=HIDDEN)

    first, last = c.meet(strings[0], verticals[0]), c.meet(strings[-1], verticals[-1])
    couples = Brackets(c, applied)
    if len(given.supports) == 1:
        return verticals, [first], [(first.y - last.y) * distance - couples.at(beam.length, MOMENT)]
    is_laid_off = beam.redundancy or beam.fixed
    hinges = [on_the_curve(x, c.vertical((x, 0), role="transfer")) for x in supported.hinges if not is_laid_off]
    if is_laid_off or (hinges and movable):
        bent = bend(c, supported, given.loads.terms)
        forces = Brackets(c, [term for term in bent.all.terms if term.power >= FORCE])
        on_supports = zip(supported.supports, verticals, strict=True)
        return (
            verticals,
            [raised(on_the_curve(x, line), -forces.at(x, MOMENT)) for x, line in on_supports],
            bent.couples,
        )
    if applied:
        last = raised(last, couples.at(beam.length, MOMENT))
        hinges = [raised(hinge, couples.at(x, MOMENT)) for hinge, x in zip(hinges, supported.hinges, strict=True)]
    return verticals, through_the_hinges(c, verticals, (first, last), hinges), []


def live_beam(model: BeamModel, say: Language, pole_at: tuple[float, float], top: float) -> Construction:
    """The beam's construction, with movable loads. `top` is the highest level of the funicular from the origin."""
    given = GivenBeam.of(model, say)
    c, tell, beam = given.c, given.tell, given.supported
    c.task = say("task-beam")
    tell.step("pieces")
    for place, (force, x) in enumerate(given.loads.points):
        if force.vector[0]:  # the funicular takes only the vertical part of an inclined load
            given.loads.points[place] = c.force(force.sources[0], (0, force.y), force.label, role=HIDDEN), x
    row = given.loads.in_a_row([*beam.supports, *beam.hinges])
    start = 0.0, -top - 0.12 * beam.length
    closed = close(given, row, pole_at, start, movable=True)
    polygon, pole = closed.funicular.rays.polygon, closed.funicular.rays.pole

    marks = [polygon.corners[0].y, *(cut.y for cut in closed.cuts), polygon.corners[-1].y]
    reactions = [upper - lower for upper, lower in pairwise(marks)]
    aside = -0.18 * pole_at[0]
    for support, reaction, (upper, lower) in zip(given.supports, reactions, pairwise(marks), strict=True):
        c.answer(reaction, support.label, "kN")
        tail, tip = (c.point((aside, level), diagram="force", role=HIDDEN) for level in (lower, upper))
        c.join(tail, tip, support.label, role="reaction")

    tell.step("moments")
    held = [Term(-reaction, x, FORCE) for reaction, x in zip(reactions, beam.supports, strict=True)]
    held += [Term(couple, x, COUPLE) for couple, x in zip(closed.couples, beam.clamps, strict=True)]
    everything = Brackets(c, [*given.loads.terms, *held])
    _moment_area(given, closed.funicular, everything)
    (x, sagging), (_, hogging) = (everything.peak(beam.length, MOMENT, sign) for sign in (-1, 1))
    greatest, least = c.answer(-sagging, "M_max", "kNm"), c.answer(-hogging, "M_min", "kNm")
    c.answer(c.greatest([everything.peak(beam.length, SHEAR, sign)[1] * sign for sign in (1, -1)]), "Q_max", "kN")
    tell.explain("moments-of", H=pole.x, M=greatest, x=x)
    tell.conclude("moments-found", least=least, greatest=greatest)
    return c


def _moment_area(given: GivenBeam, funicular: Strings, everything: Brackets) -> None:
    """Draw the moment area, between the exact curve of the loads and the closing line."""
    c, string, distance = given.c, funicular.strings[0], funicular.rays.pole.x
    forces = Brackets(c, [term for term in given.loads.terms if term.power >= FORCE])
    level, slope = c.record(Number, "item", string, 1), string.y / string.x
    curve, closing = [], []
    for x, including in given.samples():
        y = level + slope * x + forces.at(x, MOMENT) / distance
        curve.append(c.point((x, y), role=HIDDEN))
        closing.append(c.point((x, y - everything.at(x, MOMENT, including=including) / distance), role=HIDDEN))
    c.surface([*curve, *closing[::-1]], role="moment")
    c.path(curve, role="curve")
    if given.has_couples:
        c.path(closing, role="closing")
