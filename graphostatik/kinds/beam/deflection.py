"""The deflection by Mohr's second funicular, and influence lines, as constructions."""

import math
from collections.abc import Sequence
from itertools import pairwise

from graphostatik.geometry.plane import round_up
from graphostatik.kinds.beam.model import BeamModel, Influence
from graphostatik.kinds.beam.recipe import GivenBeam
from graphostatik.language import Language, letter
from graphostatik.statics.bending import DEFLECTION, FORCE, KINK, MOMENT, SLOPE, STEP, Brackets, Term, bend, work
from graphostatik.statics.construction import Construction
from graphostatik.statics.elements import Number, Point, Scalar, now
from graphostatik.statics.record import HIDDEN

STRIPS = 8  # about so many elastic weights stand for the moment area
HEIGHT, SAG, CLEAR = 0.13, 0.2, 0.1  # of the length: a diagram, the deflection as drawn, and the room over each
MOST_ORDINATES = 6  # under point loads, that are written out


def mohr(model: BeamModel, say: Language | None) -> Construction:
    """Mohr's construction of the deflection.

    The moment area, reduced to weights W at the ends of its strips, loads a funicular whose pole lies at EI / n. Its
    ordinates are then n times the deflection, and exact under each weight.
    """
    given = GivenBeam.of(model, say, force_unit="kNm²")
    c, tell, beam, stiffness = given.c, given.tell, given.supported, model.beam.EI or 1.0
    c.task = tell("task-mohr", EI=stiffness)
    given.dimension()
    bent = bend(c, beam, given.loads.terms).all

    tell.step("mohr-moments")
    _, _, foot = _diagram(given, bent, MOMENT, -1, -2 * CLEAR * beam.length, "M = {}\xa0kNm")
    (down_at, down), (up_at, up) = (bent.peak(beam.length, DEFLECTION, sign) for sign in (1, -1))
    swing = (down.value - up.value) / stiffness
    times = round_up(SAG * beam.length / swing / 1.5) if swing else 1.0

    tell.step("mohr-weights")
    nodes = _nodes(given)
    sinking = [bent.at(x, DEFLECTION) for x in nodes]
    chords = [(w2 - w1) / (x2 - x1) for (x1, w1), (x2, w2) in pairwise(zip(nodes, sinking, strict=True))]
    slopes = [bent.at(0.0, SLOPE), *chords, bent.at(beam.length, SLOPE, including=False)]
    level = foot - CLEAR * beam.length
    weights = [
        c.force(c.point((x, level), role=HIDDEN), (0, after - before), f"W_{number}")
        for number, (x, (before, after)) in enumerate(zip(nodes, pairwise(slopes), strict=True), 1)
    ]
    tell.step("force-polygon")
    polygon = c.force_polygon(weights)
    tell.step("mohr-pole", n=times, H=stiffness / times)
    rays = c.rays(polygon, c.point((stiffness / times, -slopes[0]), "O", diagram="force", role="pole"))
    c.write(rays.pole, "EI / n = {}\xa0kNm²", rays.pole.x, towards=(0, -1))
    start = 0.0, level - 0.6 * CLEAR * beam.length + times * (up.value - sinking[0].value) / stiffness
    funicular = tell.funicular(rays, start)

    tell.step("mohr-closing")
    if beam.clamps:
        base = funicular.strings[0 if beam.clamps[0] == 0 else -1]
    else:
        first, last = (funicular.vertices[_nearest(nodes, beam.supports[end])] for end in (0, -1))
        base = c.join(first, last, role=HIDDEN)
    left, right = (c.meet(base, weights[end], role=HIDDEN) for end in (0, -1))
    c.join(left, right, "s", role="closing")

    c.step("")
    drawn, datum = -times / stiffness, left.y
    c.path([(x, datum + bent.at(x, DEFLECTION) * drawn) for x, _ in given.samples()], role="thrust")
    x, peak = (c.record(Number, "if above", -up, down, *pair) for pair in ((up_at, down_at), (up, down)))
    greatest, ends = peak * (1000 / stiffness), [c.point((x, y), role=HIDDEN) for y in (datum, datum + peak * drawn)]
    c.join(ends[0], ends[1], role="result")
    c.write(ends[1], "w = {}\xa0mm", greatest, towards=(0, -math.copysign(1, peak.value)))
    for value, label, unit in ((greatest, "w", "mm"), (x, "x", "m"), (slopes[0] * (1000 / stiffness), "φ_0", "mrad")):
        c.answer(value, label, unit)
    c.record(Number, "same", times, label="n")
    tell.explain("mohr-read-of", n=times, w=greatest)
    tell.conclude("deflection-found", w=greatest, x=x, n=times)
    return c


def _nodes(given: GivenBeam) -> list[Scalar]:
    """The ends, supports and hinges, and so many places between them that the strips are about even."""
    c, beam = given.c, given.supported
    fixed = {0.0: 0.0, beam.length: beam.length} | {now(x): x for x in (*beam.hinges, *beam.supports)}
    edges = [fixed[x] for x in sorted(fixed)]
    edges[0], edges[-1] = 0.0, beam.length
    nodes: list[Scalar] = [0.0]
    for left, right in pairwise(edges):
        c.require(c.record(Number, "subtract", right, left), given.tell("supports-crossed"))
        count = max(round(STRIPS * (now(right) - now(left)) / beam.length), 2)
        nodes += [left + (right - left) * (n / count) for n in range(1, count)] + [right]
    for x in (*beam.hinges, *beam.supports):
        if now(x) in (0, beam.length) and isinstance(x, Number):
            c.require(1e-9 * beam.length - abs(x - now(x)), given.tell("end-support-moved"))
    return nodes


def _nearest(nodes: Sequence[Scalar], x: Scalar) -> int:
    return min(range(len(nodes)), key=lambda i: abs(now(nodes[i]) - now(x)))


def _diagram(
    given: GivenBeam, shape: Brackets, times: int, sign: int, top: float, words: str, *more: Scalar
) -> tuple[float, float, float]:
    """Draw a sum of brackets, times `sign`, downwards under a level, with its extremes in `words`.

    Returns the level of its base line, the metres to its unit, and its foot.
    """
    c, length = given.c, given.supported.length
    peaks = [(x, value * sign) for x, value in (shape.peak(length, times, side * sign) for side in (1, -1))]
    high, low = max(peaks[0][1].value, 0), min(peaks[1][1].value, 0)
    scale = HEIGHT * length / ((high - low) or 1)
    base = top + low * scale
    curve = [(x, shape.at(x, times, including=counts) * (-sign * scale) + base) for x, counts in given.samples(more)]
    c.surface([(0.0, base), *curve, (length, base)], role="moment")
    c.path([(0.0, base), *curve, (length, base)], role="curve")
    c.join((0, base), (length, base), role="outline")
    for (x, value), side in zip(peaks, (-1, 1), strict=True):
        if -side * value.value > 1e-6 * (high - low):
            c.write((x, base - value * scale), words, value, towards=(0, side))
    return base, scale, base - high * scale


def influence_lines(model: BeamModel, say: Language | None) -> Construction:
    """The influence lines, by Müller-Breslau: each is the beam's shape when the force in question gives way by 1."""
    given = GivenBeam.of(model, say)
    c, tell, length = given.c, given.tell, given.supported.length
    sections = [_section(given, line, number) for number, line in enumerate(model.influence, 1)]
    places = [tell("name-at", name=name, x=line.x) for line, (_, name) in zip(model.influence, sections, strict=True)]
    c.task = tell("task-influence", lines="; ".join(places))
    given.dimension([section.x for section, _ in sections])
    top = -2 * CLEAR * length
    for line, (section, name) in zip(model.influence, sections, strict=True):
        tell.step(f"influence-{line.type}", name=name)
        shape = influence_of(given, line, section.x)
        edges = [_beside(given, section.x)]
        base, scale, foot = _diagram(
            given, shape, DEFLECTION, 1, top, "{}\xa0m" if line.type == "moment" else "{}", *edges
        )
        c.point((0, base), name, role="writing", free=False)
        c.meet(c.vertical(section, role="transfer"), c.join((0, base), (length, base), role=HIDDEN), role=HIDDEN)
        c.step("")
        forces = [term for term in given.loads.terms if term.power == FORCE]
        for term in forces if len(forces) <= MOST_ORDINATES else ():
            ordinate = shape.at(term.start, DEFLECTION, including=False)
            end = c.point((term.start, base - ordinate * scale), role=HIDDEN)
            c.join((term.start, base), end, role="result")
            is_a_peak = any(
                math.isclose(ordinate.value, one.sources[1].value, rel_tol=1e-6)
                for one in c
                if one.operation == "write"
            )
            if abs(ordinate.value) > 1e-6 and not is_a_peak:
                c.write((term.start, base), "η = {}", ordinate, towards=(0, math.copysign(1, ordinate.value)))
        total = c.answer(
            c.record(Number, "same", work(given.loads.terms, shape)), name, "kNm" if line.type == "moment" else "kN"
        )
        tell.explain("influence-evaluated", name=name, v=total)
        top = foot - CLEAR * length
    tell.conclude("influence-found")
    return c


def _section(given: GivenBeam, line: Influence, number: int) -> tuple[Point, str]:
    """The point on the beam that an influence line is for, and the name of what acts there."""
    beam = given.model.beam
    if line.type == "reaction":
        place = beam.bearings.index(line.x)
        return given.supports[place], letter(place).upper()
    point = given.c.point_on(
        given.axis, (line.x, 0), letter(number - 1), between=((0, 0), (beam.length, 0)), role="node"
    )
    return point, f"{'M' if line.type == 'moment' else 'Q'}_{point.label}"


def _beside(given: GivenBeam, x: Scalar) -> Number:
    c, length = given.c, given.supported.length
    return c.least([c.record(Number, "add", x, 1e-9 * length), length * (1 - 1e-9)])


def influence_of(given: GivenBeam, line: Influence, x: Scalar) -> Brackets:
    """The influence line of a reaction, or of a section just right of x; at the right end, just left of it."""
    c, beam = given.c, given.supported
    if line.type == "reaction":
        return bend(c, beam, [], sunk=given.model.beam.bearings.index(line.x)).all
    beside = _beside(given, x)
    return bend(c, beam, [Term(-1.0, beside, KINK) if line.type == "moment" else Term(1.0, beside, STEP)]).all
