"""A thrust line as a construction: the funicular through three points, each of which slides along its joint."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from graphostatik.errors import ConstructionError
from graphostatik.geometry.plane import Array
from graphostatik.parts.line.finder import AnyLine
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.presentation.telling import Teller
from graphostatik.statics.construction import Construction, LaidOff, Strings
from graphostatik.statics.elements import Line, Number, Point
from graphostatik.statics.record import HIDDEN

SMOOTH = 1e-3  # of the ring's size: by so much its outline may be straightened
APART = 1.5  # the distance between two load lines, in their poles' distances


class GivenRing(NamedTuple):
    """The drawn `joints` and the `weights` between them; three `hinges`, and the numbers of their joints."""

    line: ThrustLine
    joints: Sequence[Line]
    weights: Sequence[Line]
    hinges: Sequence[Point]
    strings: Sequence[int]


def can_be_constructed(line: AnyLine) -> bool:
    return isinstance(line, ThrustLine) and line.construction is not None


def given_ring(c: Construction, line: AnyLine, origin: Array, mark: str = "") -> GivenRing:
    """Draw a ring with the loads of this line. A point load can be changed in size."""
    if not (isinstance(line, ThrustLine) and (found := line.construction)):
        raise ConstructionError("there is no thrust line here that presses three joints, and so no construction")
    ring, division = line.sections.ring, line.division
    for outline, role in ((ring.geometry, "masonry"), (ring.band(), "band")):
        for part in shapely.get_parts(shapely.transform(outline.simplify(SMOOTH * ring.size), lambda xy: xy + origin)):
            c.surface(part, role=role)
    joints = [c.join(ring.inner[i] + origin, ring.outer[i] + origin, role="fine") for i in division.joints]
    weights = []
    for lamella, force in zip(division.lamellae, division.polygon.forces, strict=True):
        at = c.point(force.point + origin, role=HIDDEN, free=False)
        if lamella.point_loads:
            weights.append(c.force(at, force.vector, "P", turns=False))
        else:
            weights.append(c.record(Line, "force", at, tuple(force.vector.tolist()), role="action"))
    hinges = [
        c.point_on(joints[string], hinge.array + origin, f"{name}{mark}", role="hinge")
        for name, string, hinge in zip("ACB", found.strings, found.hinges, strict=True)
    ]
    return GivenRing(line, joints, weights, hinges, found.strings)


def thrust_lines(tell: Teller, rings: Sequence[GivenRing]) -> list[tuple[Strings, Number]]:
    """The funicular of each ring, and its thrust. Their load lines stand side by side."""
    c, across, found = tell.c, 0.0, []
    for number, ring in enumerate(rings, 1):
        tell.step("three-hinged")
        mark, across = f"_{number}" if len(rings) > 1 else "", across + APART * abs(ring.line.H)
        polygon = c.force_polygon(ring.weights, (across, 0))
        pole = _pole(c, ring, polygon, f"O{mark}")
        rays = c.rays(polygon, pole, numbered=len(rings) == 1)
        funicular = c.funicular(rays, ring.hinges[0], string=ring.strings[0])
        pairs = zip(funicular.strings, ring.joints, strict=True)
        piercings = [c.meet(string, joint, role=HIDDEN) for string, joint in pairs]
        c.path(piercings, role="thrust")
        if ring.line.H > 0:
            c.require(rays.lines[0].x, tell("line-would-hang"))
        found.append((funicular, c.answer(rays.lines[0].x, f"H{mark}", "kN")))
        shares = [
            abs(c.along(joint, joint.sources[0], at) / joint.size - 0.5)
            for joint, at in zip(ring.joints, piercings, strict=True)
        ]
        c.answer(c.greatest(shares), f"|e|/d{mark}")
    return found


def _pole(c: Construction, ring: GivenRing, polygon: LaidOff, label: str) -> Point:
    """The pole, by a hidden trial funicular: its closing rays cut the load line where the true ones must."""
    size = float(np.ptp([corner.at for corner in polygon.corners], axis=0).max())
    middle = np.mean([corner.at for corner in polygon.corners], axis=0)
    trial = c.point(middle + np.multiply(size, (2.1, 0.13)), diagram="force", role=HIDDEN, free=False)
    strings = c.funicular(c.rays(polygon, trial, role=HIDDEN), ring.hinges[0]).strings
    loci = []
    for (left, right), (first, last) in zip(pairwise(ring.hinges), pairwise(ring.strings), strict=True):
        start, end = polygon.corners[first], polygon.corners[last]
        chord = c.force(start, (end.x - start.x, end.y - start.y), role=HIDDEN)
        a, b = (
            c.meet(c.parallel(chord, at, role=HIDDEN), strings[i], role=HIDDEN)
            for at, i in ((left, first), (right, last))
        )
        cut = c.meet(c.parallel(c.join(a, b, role=HIDDEN), trial, role=HIDDEN), chord, role=HIDDEN)
        loci.append(c.parallel(c.join(left, right, role=HIDDEN), cut, role=HIDDEN))
    return c.meet(loci[0], loci[1], label, role="pole")


def rings_alone(tell: Teller, lines: Sequence[tuple[AnyLine, Array]]) -> list[tuple[Strings, Number]]:
    """Construct lines, each with the origin of its ring. What else is given is to be drawn before."""
    marks = [f"_{number}" if len(lines) > 1 else "" for number in range(1, len(lines) + 1)]
    rings = [given_ring(tell.c, line, origin, mark) for (line, origin), mark in zip(lines, marks, strict=True)]
    tell.c.task = tell("task-arch")
    tell.conclude("one-of-many-lines")
    return thrust_lines(tell, rings)
