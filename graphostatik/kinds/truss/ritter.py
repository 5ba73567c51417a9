"""Ritter's section: each of three cut bars from the moments about the point where the other two meet."""

from collections.abc import Sequence

from graphostatik.errors import DegenerateError
from graphostatik.kinds.truss.recipe import GivenTruss
from graphostatik.statics.construction import Construction
from graphostatik.statics.elements import Line, Number, Point
from graphostatik.statics.record import HIDDEN
from graphostatik.statics.truss import Framework

PARALLEL = 1e-9  # the sine under which two bars have no point in common
OVERRUN = 0.3  # of the cut's length, at each end


def part_cut_off(frame: Framework, cut: Sequence[int]) -> set[int]:
    """The nodes of the smaller part that a cut leaves. Raises DegenerateError if the bars do not part the truss."""
    kept = [set(ends) for bar, ends in enumerate(frame.bars.tolist()) if bar not in cut]
    parts = []
    for start in frame.bars[cut[0]].tolist():
        part = {start}
        while more := {node for ends in kept if ends & part for node in ends} - part:
            part |= more
        if all(len(part & set(frame.bars[bar].tolist())) == 1 for bar in cut):
            parts.append(part)
    if not parts:
        raise DegenerateError("these three bars do not cut the truss in two")
    return min(parts, key=lambda nodes: (len(nodes), frame.points[list(nodes), 0].mean()))


def ritter(given: GivenTruss, cut: Sequence[int]) -> Construction:
    """The construction of Ritter's section. Its answers are the forces of the cut bars, tension positive."""
    tell, c, frame = given.tell, given.tell.c, given.frame
    c.task = tell("task-ritter", bars=", ".join(map(frame.bar_name, cut)))
    part = part_cut_off(frame, cut)
    tell.step("ritter-cut")
    for a, b in frame.bars.tolist():
        if a in part and b in part:
            c.join(given.nodes[a], given.nodes[b], role="outline")
    pulls = []
    for bar in cut:
        inner, outer = (
            given.nodes[node] for node in sorted(frame.bars[bar].tolist(), key=lambda node: node not in part)
        )
        middle = c.point(((inner.x + outer.x) / 2, (inner.y + outer.y) / 2), role=HIDDEN)
        c.join(inner, middle, role="outline")
        pulls.append(c.join(inner, middle, role="construction"))
    _mark_the_cut(c, [pull.sources[1] for pull in pulls])
    acting = [force for carrier, force in given.externals.items() if carrier.node in part]

    for number, (bar, pull) in enumerate(zip(cut, pulls, strict=True), 1):
        name, (one, other) = frame.bar_name(bar), (line for line in pulls if line is not pull)
        c.step("")
        if abs(_sine(one, other).value) < PARALLEL:
            c.require(1e-6 - abs(_sine(one, other)), tell("no-longer-parallel"))
            across = (
                sum((force.y * one.x - force.x * one.y for force in acting), start=c.record(Number, "same", 0.0))
                / one.size
            )
            size = -across / _sine(one, pull)
            tell.explain("ritter-across", bar=name, Q=abs(across), N=size)
        else:
            point = c.meet(one, other, f"P_{number}", role="pole")
            foot = c.meet(pull, c.perpendicular(pull, point, role=HIDDEN), role=HIDDEN)
            c.join(point, foot, f"h_{number}", role="dimension")
            moment = sum((_moment(force, point) for force in acting), start=c.record(Number, "same", 0.0))
            size = -moment / (_moment(pull, point) / pull.size)
            tell.explain("ritter-moment", bar=name, point=point.label, M=abs(moment), h=c.distance(point, foot), N=size)
        times = size / pull.size
        force = c.force(pull.sources[1], (pull.x * times, pull.y * times), role=HIDDEN)
        c.parallel(force, pull.sources[1], role="component")
        c.write(pull.sources[1], f"{name} = {{}}\xa0kN", size, towards=pull.vector)
        c.answer(size, name, "kN")
    tell.conclude("ritter-found", bars=", ".join(map(frame.bar_name, cut)))
    return c


def _mark_the_cut(c: Construction, middles: Sequence[Point]) -> None:
    first, middle, last = sorted(middles, key=lambda point: point.at[::-1])
    ends = [
        (end.x + (end.x - other.x) * OVERRUN, end.y + (end.y - other.y) * OVERRUN)
        for end, other in ((first, last), (last, first))
    ]
    c.path([ends[0], first, middle, last, ends[1]], role="closing")


def _sine(one: Line, other: Line) -> Number:
    return (one.x * other.y - one.y * other.x) / (one.size * other.size)


def _moment(force: Line, about: Point) -> Number:
    """The moment of a line's vector about a point, anticlockwise."""
    at: Point = force.sources[0]
    return (at.x - about.x) * force.y - (at.y - about.y) * force.x
