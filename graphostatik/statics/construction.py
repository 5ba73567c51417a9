"""The record of what a person does at the drawing board.

There are seven operations. Each needs nothing but earlier elements, and the given ones their numbers, so a record can
be replayed from its list alone. A free choice, such as a trial pole, is a given point like any other.
"""

import math
from collections.abc import Iterator, Mapping
from typing import TypeVar

from graphostatik.errors import DegenerateError
from graphostatik.geometry.plane import Array
from graphostatik.statics.elements import Diagram, Element, Line, Operation, Pair, Point
from graphostatik.statics.forces import Force

PARALLEL = 1e-10  # lines do not meet if the sine between them is no greater than this
AnyElement = TypeVar("AnyElement", bound=Element)


class Construction:
    """Elements in the order in which they were drawn. They are only ever added, each under the present `step`.

    >>> record = Construction()
    >>> a, b, c = (record.point(at, "form", "corner") for at in [(0, 0), (4, 0), (1, 3)])
    >>> base = record.join(a, b, "base")
    >>> foot = record.meet(record.perpendicular(base, c, "height"), base, "foot")
    >>> foot.at
    (1.0, 0.0)
    >>> record.replayed({c: (3, 5)})[foot].at
    (3.0, 0.0)
    """

    def __init__(self) -> None:
        self.step = "given"
        self._elements: list[Point | Line] = []

    def __iter__(self) -> Iterator[Point | Line]:
        return iter(self._elements)

    def __len__(self) -> int:
        return len(self._elements)

    def __getitem__(self, element: AnyElement) -> AnyElement:
        """The counterpart of an element of the record from which this one was replayed."""
        found = self._elements[element.index]
        if not isinstance(found, type(element)) or found.operation != element.operation:
            raise KeyError(element)
        return found

    def point(self, at: Array | Pair, diagram: Diagram, role: str) -> Point:
        """A given point."""
        return self._add_point("given point", (), diagram, role, (float(at[0]), float(at[1])))

    def force(self, force: Force, role: str = "load") -> Line:
        """A given force, on its line of action in the form diagram."""
        (x, y), (dx, dy) = force.point.tolist(), force.vector.tolist()
        return self._add_line("given force", (), "form", role, through=(x, y), vector=(dx, dy))

    def join(self, start: Point, end: Point, role: str) -> Line:
        """The line through two points. If they coincide it has no direction, and meets nothing."""
        vector = end.at[0] - start.at[0], end.at[1] - start.at[1]
        return self._add_line("join", (start, end), _diagram_of(start, end), role, through=start.at, vector=vector)

    def parallel(self, line: Line, point: Point, role: str) -> Line:
        """The parallel to a line of either diagram, through a point."""
        return self._add_line("parallel", (line, point), point.diagram, role, through=point.at, vector=line.direction)

    def perpendicular(self, line: Line, point: Point, role: str) -> Line:
        """The perpendicular to a line of either diagram, through a point. It is turned anticlockwise."""
        dx, dy = line.direction
        return self._add_line("perpendicular", (line, point), point.diagram, role, through=point.at, vector=(-dy, dx))

    def meet(self, line: Line, other: Line, role: str) -> Point:
        """Where two lines cross. Raises DegenerateError if they do not."""
        diagram = _diagram_of(line, other)
        (x, y), (dx, dy) = line.through, line.direction
        (other_x, other_y), (other_dx, other_dy) = other.through, other.direction
        sine = dx * other_dy - dy * other_dx
        if not abs(sine) > PARALLEL * math.hypot(dx, dy) * math.hypot(other_dx, other_dy):
            raise DegenerateError("two lines of the construction are parallel")
        along = ((other_x - x) * other_dy - (other_y - y) * other_dx) / sine
        return self._add_point("meet", (line, other), diagram, role, (x + dx * along, y + dy * along))

    def lay_off(self, line: Line, start: Point, role: str) -> Point:
        """The end of a line's vector, laid off from a point."""
        end = start.at[0] + line.vector[0], start.at[1] + line.vector[1]
        return self._add_point("lay off", (line, start), start.diagram, role, end)

    def replayed(self, changes: Mapping[Element, Array | Pair | Force]) -> "Construction":
        """The same operations, with new places for some given points and new forces for some given forces.

        Raises DegenerateError if two lines no longer meet.
        """
        self._require(tuple(changes))
        for element in changes:
            if element.made_from:
                raise ValueError(f"only given elements can be changed, and {element} is constructed")
        again = Construction()
        for element in self:
            again.step = element.step
            again._repeat(element, changes.get(element))
        return again

    def _repeat(self, element: Point | Line, change: Array | Pair | Force | None) -> None:
        if element.made_from:
            operation = getattr(self, element.operation.replace(" ", "_"))
            operation(*(self[source] for source in element.made_from), element.role)
        elif isinstance(element, Line) and (change is None or isinstance(change, Force)):
            self.force(change or element.force, element.role)
        elif isinstance(element, Point) and not isinstance(change, Force):
            self.point(element.at if change is None else change, element.diagram, element.role)
        else:
            raise ValueError(f"a point takes a place and a force takes a Force, but {element} was given {change}")

    def _require(self, elements: tuple[Element, ...]) -> None:
        for element in elements:
            if element.index >= len(self._elements) or self._elements[element.index] is not element:
                raise ValueError(f"{element} belongs to another construction")

    def _add_point(
        self, operation: Operation, made_from: tuple[Element, ...], diagram: Diagram, role: str, at: Pair
    ) -> Point:
        self._require(made_from)
        point = Point(len(self._elements), operation, made_from, diagram, self.step, role, at=at)
        self._elements.append(point)
        return point

    def _add_line(
        self,
        operation: Operation,
        made_from: tuple[Element, ...],
        diagram: Diagram,
        role: str,
        *,
        through: Pair,
        vector: Pair,
    ) -> Line:
        self._require(made_from)
        line = Line(len(self._elements), operation, made_from, diagram, self.step, role, through=through, vector=vector)
        self._elements.append(line)
        return line


def _diagram_of(element: Element, other: Element) -> Diagram:
    if element.diagram != other.diagram:
        raise ValueError(f"{element} and {other} lie in different diagrams")
    return element.diagram
