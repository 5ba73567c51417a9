"""The loads of a span on a construction: as they are given, and as single forces from left to right."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from graphostatik.parts.span.table import BeamLoad
from graphostatik.presentation.load_bands import is_a_symbol
from graphostatik.statics.bending import COUPLE, FORCE, MOMENT, RISING, SHEAR, UNIFORM, Brackets, Term
from graphostatik.statics.construction import Construction
from graphostatik.statics.elements import Bundle, Line, Number, Point, Scalar, now
from graphostatik.statics.forces import ForcePolygon
from graphostatik.statics.record import HIDDEN, AnyElement
from graphostatik.statics.span import NO_LOAD, ROUNDING, Piece, Spread

BAND, ROW, CURL = 0.035, 0.075, 0.035  # of the span: the heaviest band, from one band to the next, a couple's radius
MOST_SLIDERS, QUARTERS = 6, 4  # a stretch is no longer than a quarter of the span


def spreads(loads: Sequence[BeamLoad], left: float, right: float) -> list[Spread]:
    return [Spread(*load.extent(left, right), *load.ends) for load in loads if load.type != "moment"]


@dataclass(frozen=True, eq=False)
class InARow:
    """A row of `forces` from left to right. `keys` holds an x within the stretch of each, in any order."""

    c: Construction
    forces: Sequence[Line]
    keys: Sequence[Scalar]

    @staticmethod
    def of(c: Construction, polygon: ForcePolygon, pieces: Sequence[Piece], level: float = 0) -> "InARow":
        """The row of forces for loads that are not going to move."""
        points = [c.point((force.point[0], level), role=HIDDEN, free=False) for force in polygon.forces]
        forces = [
            c.record(Line, "force", point, tuple(force.vector.tolist()), role="force", label=f"G_{number}")
            for number, (point, force) in enumerate(zip(points, polygon.forces, strict=True), 1)
        ]
        return InARow(c, forces, [(start + end) / 2 for start, end, _ in pieces])

    def at(self, x: Scalar, between: Sequence[AnyElement]) -> AnyElement:
        """The one of the strings, rays or corners `between` the forces that belongs to an x."""
        options = self.c.record(Bundle, "bundle", *between)
        return self.c.record(type(between[0]), "item", options, self.count(x), diagram=between[0].diagram)

    def count(self, x: Scalar, *, including: bool = True) -> Number:
        """The number of forces left of an x, `including` those right there or not."""
        return Brackets(self.c, [Term(1.0, key, UNIFORM) for key in self.keys]).at(x, 0, including=including)


@dataclass(eq=False)
class LaidLoads:
    """Loads on a level `axis` between two `ends`. `place` gives a point at an x, to be moved along it."""

    c: Construction
    ends: tuple[Scalar, Scalar]
    level: float
    span: float
    place: Callable[[float], Point]
    terms: list[Term] = field(default_factory=list)
    points: list[tuple[Line, Scalar]] = field(default_factory=list)
    edges: list[Scalar] = field(default_factory=list)

    def add(self, loads: Sequence[BeamLoad]) -> None:
        heaviest = max((abs(value) for load in loads if load.x is None for value in load.ends), default=0) or 1
        counts = {"P": 0, "q": 0, "M": 0}
        for load in sorted(loads, key=lambda load: -math.inf if load.x is None else load.x):
            symbol = {"point": "P", "moment": "M"}.get(load.type, "q")
            counts[symbol] += 1
            name = load.name if is_a_symbol(load.name) else f"{symbol}_{counts[symbol]}"
            if load.type == "point":
                self._point_load(load, name)
            elif load.type == "moment":
                self._couple(load, name)
            else:
                self._stretch(
                    load, name, BAND * self.span / heaviest, self.level + (counts["q"] - 0.8) * ROW * self.span
                )

    def _value(self, value: float, name: str, unit: str, most: float) -> Number:
        if len(self.c.sliders) >= MOST_SLIDERS or not most:
            return self.c.record(Number, "given", value)
        limit = 3 * math.copysign(most, value)
        return self.c.number(value, name, within=(min(0, limit), max(0, limit)), unit=unit)

    def _point_load(self, load: BeamLoad, name: str) -> None:
        x = load.extent(0, 0)[0]
        point = self.place(x) if load.y is None else self.c.point((x, load.y), role="application")
        force = self.c.force(point, (load.horizontal, -load.ends[0]), name, turns=bool(load.horizontal))
        self.terms.append(Term(-force.y, point.x, FORCE))
        self.points.append((force, self.terms[-1].start))
        self.edges.append(self.terms[-1].start)

    def _couple(self, load: BeamLoad, name: str) -> None:
        c, value = self.c, self._value(load.ends[0], name, "kNm", abs(load.ends[0]))
        x, radius, sense = self.place(load.extent(0, 0)[0]).x, CURL * self.span, math.copysign(1, load.ends[0])
        angles = [math.pi / 2 + sense * (n / 3 - 1.5) for n in range(10)]
        curl = [c.point((x + radius * math.cos(a), self.level + radius * math.sin(a)), role=HIDDEN) for a in angles]
        c.path(curl[:-2], role="load")
        c.join(curl[-3], curl[-1], role="force")
        c.write((x, self.level + radius), f"{name} = {{}}\xa0kNm", abs(value))
        self.terms.append(Term(value, x, COUPLE))
        self.edges.append(x)

    def _stretch(self, load: BeamLoad, name: str, height: float, foot: float) -> None:
        """Add a distributed load as a band on the level `foot`. `height` is in metres for each kN/m."""
        c, most = self.c, max(map(abs, load.ends))
        start, end = (
            usual if x is None else self.place(x).x for x, usual in zip((load.from_, load.to), self.ends, strict=True)
        )
        height *= math.copysign(1, max(load.ends, key=abs))
        start, end = c.least([start, end]), c.greatest([start, end])
        if load.type == "uniform":
            left = right = self._value(load.ends[0], name, "kN/m", most)
            c.write(((start + end) / 2, left * height + foot), f"{name} = {{}}\xa0kN/m", left)
        else:
            left, right = (self._value(v, name + mark, "kN/m", most) for v, mark in zip(load.ends, "′″", strict=True))
            slope = (right - left) / (end - start)
            self.terms += [Term(slope, start, RISING), Term(-slope, end, RISING)]
            for x, value in ((start, left), (end, right)):
                if value.value:
                    c.write((x, value * height + foot), "{}\xa0kN/m", value)
        self.terms += [Term(left, start, UNIFORM), Term(-right, end, UNIFORM)]
        self.edges += [start, end]
        corners = [(start, foot), (end, foot), (end, right * height + foot), (start, left * height + foot)]
        c.surface(corners, role="load")

    def in_a_row(self, marks: Sequence[Scalar]) -> InARow:
        """The distributed load in stretches between all edges and `marks`, and the point loads, as they come.

        A stretch without load stays as a force of no size, since a load may be moved onto it.
        """
        c, found = self.c, list(self.points)
        spread = Brackets(c, [term for term in self.terms if term.power >= UNIFORM])
        if spread.terms:
            edges = in_order(c, [*self.ends, *marks, *self.edges])
            tiny = NO_LOAD * self.span * max(abs(now(term.size)) for term in spread.terms if term.power == UNIFORM)
            for left, right in pairwise(edges):
                count = max(math.ceil((right.value - left.value) * QUARTERS / self.span - ROUNDING), 1)
                cuts = [left, *(left + (right - left) * (n / count) for n in range(1, count)), right]
                for start, end in pairwise(cuts):
                    number = sum(any(force.vector) for force, _ in found[len(self.points) :]) + 1
                    found.append((self._piece(spread, start, end, 1e3 * tiny, number), (start + end) / 2))
        if not found:
            found.append((c.force(c.point((self.ends[0], self.level), role=HIDDEN), (0, 0), role=HIDDEN), self.ends[0]))
        options, keys = c.record(Bundle, "bundle", *(force for force, _ in found)), [key for _, key in found]
        order = c.record(Bundle, "order", c.record(Bundle, "bundle", *keys))
        forces = [
            c.record(Line, "pick", options, order, place, role="action", label=found[i][0].label)
            for place, i in enumerate(order.raw)
        ]
        return InARow(c, forces, keys)

    def _piece(self, spread: Brackets, start: Number, end: Number, tiny: float, number: int) -> Line:
        """The load of a stretch, at its centroid."""
        c, before = self.c, spread.at(start, SHEAR)
        load = spread.at(end, SHEAR) - before
        moment = spread.at(end, MOMENT) - spread.at(start, MOMENT) - before * (end - start)

        def if_loaded(then: Scalar, otherwise: Scalar) -> Number:
            return c.record(Number, "if above", size, tiny, then, otherwise)

        size = abs(load)
        x = if_loaded(end - moment / if_loaded(load, 1.0), (start + end) / 2)
        vector, label = (0.0, if_loaded(-load, 0.0)), f"G_{number}" if size.value > tiny else "G"
        return c.force(c.point((x, self.level), role=HIDDEN), vector, label, role=HIDDEN)


def in_order(c: Construction, values: Sequence[Scalar]) -> list[Number]:
    """The values from the least to the greatest, however they are moved."""
    options = c.record(Bundle, "bundle", *values)
    order = c.record(Bundle, "order", options)
    return [c.record(Number, "pick", options, order, place) for place in range(len(values))]
