"""The record of what a person does at the drawing board.

Each operation needs nothing but earlier elements and plain numbers, so a record can be replayed from its list alone.
A free choice, such as a trial pole, is a given point like any other.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import takewhile
from typing import Any, Self, TypeVar, overload

from graphostatik.errors import ConstructionError, DegenerateError, choose_from
from graphostatik.statics import arguments
from graphostatik.statics.elements import PLACEHOLDER, Circle, Diagram, Element, Line, Number, Point, Scalar, Words
from graphostatik.statics.operations import OPERATIONS

AnyElement = TypeVar("AnyElement", bound=Element)
Place = Point | Sequence[Scalar] | Any  # a point, or its x and y as a pair or an array
LEVEL, DOWNWARDS = (0.0, 0.0, 1.0, 0.0, 1.0, 0.0), (0.0, 0.0, 0.0, -1.0, 0.0, -1.0)  # as lines
HIDDEN = "hidden"


class Record:
    """Elements in the order in which they were drawn. They are only ever added, each in the present step.

    >>> record = Record()
    >>> a, b, c = (record.point(at) for at in [(0, 0), (4, 0), (1, 3)])
    >>> base = record.join(a, b)
    >>> foot = record.meet(record.perpendicular(base, c), base)
    >>> foot.at
    (1.0, 0.0)
    >>> record.moved({c: (3, 5)})[foot].at
    (3.0, 0.0)
    """

    def __init__(self) -> None:
        self._elements: list[Element] = []
        self.steps = [Words("")]

    def __iter__(self) -> Iterator[Element]:
        return iter(self._elements)

    def __len__(self) -> int:
        return len(self._elements)

    @overload
    def __getitem__(self, element: str) -> Any: ...
    @overload
    def __getitem__(self, element: AnyElement) -> AnyElement: ...
    def __getitem__(self, element: str | Element) -> Any:
        """The first element with a label, or the counterpart of an element of the one from which this was moved."""
        if isinstance(element, str):
            labels = {one.label: one for one in reversed(self._elements) if one.label}
            if element not in labels:
                raise ConstructionError(f'nothing is labelled "{element}"; {choose_from(element, list(labels)[::-1])}')
            return labels[element]
        found = self._elements[element.index] if element.index < len(self) else None
        if not (isinstance(found, type(element)) and found.operation == element.operation):
            raise ConstructionError(f"{element} belongs to another construction")
        return found

    def step(self, sentence: str, **numbers: Number) -> None:
        """Begin a step: one action at the board, with its reason. The first step holds what is given.

        Args:
            sentence: What is done. A `{name}` in it is filled in from `numbers`.
            numbers: For a number that is only found during the step, call `explain` afterwards.
        """
        present = takewhile(lambda element: element.step_number == len(self.steps) - 1, reversed(self._elements))
        has_begun = len(self.steps) > 1 or bool(self.steps[0].template)  # numbers may be given before the first step
        if any(has_begun or not isinstance(element, Number) for element in present):
            self.steps.append(Words(""))
        self.explain(sentence, **numbers)

    def explain(self, sentence: str, **numbers: Number) -> None:
        """Give the present step this sentence, with the numbers that it has found."""
        self.steps[-1] = self._words(sentence, numbers)

    def point(
        self, at: Place, label: str = "", *, diagram: Diagram = "form", role: str = "point", free: bool = True
    ) -> Point:
        """A point at (x, y): in metres in the form diagram, and in kN in the force diagram.

        It can be moved if it is `free` and both are plain numbers.
        """
        pair = arguments.pair(at)
        arguments.one_of("diagram", diagram, ("form", "force"))
        if free and not any(isinstance(value, Number) for value in pair):
            return self.record(Point, "given", pair, diagram=diagram, role=role, label=label)
        return self.record(Point, "bundle", *pair, diagram=diagram, role=role, label=label)

    def point_on(
        self,
        line: Line,
        near: Place,
        label: str = "",
        *,
        between: tuple[Place, Place] | None = None,
        role: str = "point",
    ) -> Point:
        """A point that can be moved along a line, or only `between` two places. It starts at the foot of `near`."""
        share = self.record(Number, "given", _share_at(arguments.check(line, Line), arguments.plain(near)))
        limits = sorted(_share_at(line, arguments.plain(end)) for end in between or ())
        return self.record(Point, "on", line, share, *limits, diagram=line.diagram, role=role, label=label)

    def force(self, at: Place, vector: Place, label: str = "", *, role: str = "force", turns: bool = True) -> Line:
        """A force on its line of action through a point of the form diagram.

        Its `vector` is (x, y) in kN. If that is plain numbers, it can be changed: in size, and if it `turns` in
        direction too.
        """
        point = at if isinstance(at, Point) else self.point(at, role="application")
        given = self.point(vector, diagram="force", role="vector" if turns else "size")
        return self.record(Line, "force", point, given, diagram=point.diagram, role=role, label=label)

    def join(self, start: Place, end: Place, label: str = "", *, role: str = "construction") -> Line:
        """The line through two points, which carries the vector from the first to the second."""
        ends = self._ends(start, end)
        return self.record(Line, "join", *ends, diagram=_diagram_of(*ends), role=role, label=label)

    def parallel(self, line: Line, through: Place, label: str = "", *, role: str = "construction") -> Line:
        """The parallel to a line of either diagram, through a point."""
        return self._line_from("parallel", line, through, label, role)

    def perpendicular(self, line: Line, through: Place, label: str = "", *, role: str = "construction") -> Line:
        """The perpendicular to a line of either diagram, through a point. It is turned anticlockwise."""
        return self._line_from("perpendicular", line, through, label, role)

    def at_angle(
        self, through: Place, angle: Scalar, label: str = "", *, to: Line | None = None, role: str = "construction"
    ) -> Line:
        """The line through a point at so many degrees, anticlockwise, `to` another line or else to +x."""
        point, base = self._point(through, "form"), LEVEL if to is None else arguments.check(to, Line)
        degrees = arguments.scalar(angle)
        return self.record(Line, "turn", base, point, degrees, diagram=point.diagram, role=role, label=label)

    def vertical(self, through: Place, label: str = "", *, role: str = "construction") -> Line:
        """The vertical through a point. It points downwards."""
        point = self._point(through, "form")
        return self.record(Line, "parallel", DOWNWARDS, point, diagram=point.diagram, role=role, label=label)

    def circle(self, centre: Place, radius: Point | Scalar, label: str = "", *, role: str = "construction") -> Circle:
        """The circle of a radius, or through a point. With the role "arc", it is drawn only where it is cut."""
        middle = self._point(centre, radius.diagram if isinstance(radius, Point) else "form")
        size = self.distance(middle, radius) if isinstance(radius, Point) else arguments.scalar(radius)
        if isinstance(size, float) and size <= 0:
            raise ConstructionError(f"a circle's radius must be above zero, not {size:g}")
        return self.record(Circle, "circle", middle, size, diagram=middle.diagram, role=role, label=label)

    def meet(
        self, one: Line | Circle, other: Line | Circle, label: str = "", *, near: Place = None, role: str = "point"
    ) -> Point:
        """The point where two lines or circles cross. Of a circle's two points, the one `near` a place is taken.

        Raises:
            ConstructionError: If they do not meet.
        """
        diagram = _diagram_of(arguments.check(one, Line, Circle), arguments.check(other, Line, Circle))
        if isinstance(one, Line) and isinstance(other, Line):
            return self.record(Point, "meet", one, other, diagram=diagram, role=role, label=label)
        if near is None:
            raise ConstructionError("a circle is met in two points; say which with near=(x, y)")
        circle, line = (one, other) if isinstance(one, Circle) else (other, one)
        if isinstance(line, Circle):
            line = self.record(Line, "chord", circle, line, diagram=diagram)
        ahead = _share_at(line, arguments.plain(near)) >= _share_at(line, circle.raw[:2])
        return self.record(Point, "cut", circle, line, 1 if ahead else -1, diagram=diagram, role=role, label=label)

    def lay_off(
        self, line: Line, start: Place, label: str = "", *, length: Scalar | None = None, role: str = "point"
    ) -> Point:
        """The end of a line's vector, or of a `length` in its direction, laid off from a point of either diagram."""
        point = self._point(start, arguments.check(line, Line).diagram)
        sources = ("lay off", line, point) if length is None else ("measure off", line, point, arguments.scalar(length))
        return self.record(Point, *sources, diagram=point.diagram, role=role, label=label)

    def distance(self, start: Place, end: Place) -> Number:
        """The distance between two points of one diagram, in its unit. It has no sign."""
        ends = self._ends(start, end)
        return self.record(Number, "distance", *ends, diagram=_diagram_of(*ends))

    def along(self, line: Line, start: Place, end: Place) -> Number:
        """How far the second point lies beyond the first in a line's direction; negative if it lies behind."""
        first, last = self._ends(start, end)
        way = self.lay_off(line, self._point((0, 0), first.diagram), length=1, role=HIDDEN)
        return (last.x - first.x) * way.x + (last.y - first.y) * way.y

    def moved(self, changes: Mapping[Any, Any]) -> Self:
        """The same construction once more, with some given elements changed. This one stays as it is.

        Args:
            changes: By element or label: a point's new place, a force's new vector, or a number's new value.

        Raises:
            ConstructionError: If two lines no longer meet.
        """
        given = dict(
            self._given_behind(self[key] if isinstance(key, str) else key, new) for key, new in changes.items()
        )
        again = type(self)()
        for element in self._elements:
            sources = [again._elements[one.index] if isinstance(one, Element) else one for one in element.sources]
            if element.index in given:
                sources = [given[element.index](again)]
            again._add(type(element), element.operation, tuple(sources), element, element.step_number)
        again.steps[:] = [again._counterpart(words) for words in self.steps]
        return again

    def record(
        self,
        sort: type[AnyElement],
        operation: str,
        *sources: Any,
        diagram: Diagram = "form",
        role: str = HIDDEN,
        label: str = "",
    ) -> AnyElement:
        """Add the result of any of `OPERATIONS`. This is for the package's own constructions, and may change."""
        if not isinstance(label, str):
            raise ConstructionError(f"a label is text, not {label!r}; a role or a length is given by its keyword")
        self._require(sources)
        return self._add(sort, operation, sources, arguments.Look(diagram, role, label), len(self.steps) - 1)

    def _add(
        self, sort: type[AnyElement], operation: str, sources: tuple[Any, ...], look: Any, step: int
    ) -> AnyElement:
        try:
            raw = OPERATIONS[operation](*[one.raw if isinstance(one, Element) else one for one in sources])
        except DegenerateError as error:
            raise DegenerateError(arguments.complaint(operation, sources, look.label, str(error))) from None
        index, steps, calculate = len(self._elements), self.steps, self._calculate
        element = sort(index, operation, sources, raw, look.diagram, look.role, look.label, steps, step, calculate)
        self._elements.append(element)
        return element

    def _calculate(self, operation: str, *sources: Any) -> Number:
        if operation in arguments.ARITHMETIC:
            sources = tuple(map(arguments.scalar, sources))
        return self.record(Number, operation, *sources)

    def _line_from(self, operation: str, line: Line, through: Place, label: str, role: str) -> Line:
        point = self._point(through, arguments.check(line, Line).diagram)
        return self.record(Line, operation, line, point, diagram=point.diagram, role=role, label=label)

    def _point(self, at: Place, diagram: Diagram) -> Point:
        return at if isinstance(at, Point) else self.point(at, diagram=diagram, role=HIDDEN, free=False)

    def _ends(self, start: Place, end: Place) -> tuple[Point, Point]:
        diagram: Diagram = next((point.diagram for point in (start, end) if isinstance(point, Point)), "form")
        return self._point(start, diagram), self._point(end, diagram)

    def _words(self, sentence: str, numbers: Mapping[str, Number]) -> Words:
        named = {match[1] for match in PLACEHOLDER.finditer(arguments.check(sentence, str))}
        for name, number in numbers.items():
            if not isinstance(number, Number):
                raise ConstructionError(
                    f"{name}: must be a number of the construction; write a plain one into the words"
                )
            if name not in named:
                raise ConstructionError(f'{name}: the words have no {{{name}}} or {{{name}:.1f}} for it: "{sentence}"')
        self._require(list(numbers.values()))
        return Words(sentence, numbers)

    def _counterpart(self, words: Words) -> Words:
        return replace(words, numbers={name: self[number] for name, number in words.numbers.items()})

    def _given_behind(self, element: Element, new: Any) -> tuple[int, Any]:
        """The index of the given element to change, and a function from the new record to its value."""
        self._require([arguments.check(element, Element)])
        if element.operation == "force":
            element = element.sources[1]
        if element.operation == "on":
            line, share = element.sources[:2]
            return share.index, lambda again: _share_at(again[line], arguments.plain(new))
        if element.operation != "given":
            raise ConstructionError(f"only given elements can be changed, and {element} is constructed")
        value = arguments.plain(new) if isinstance(element, Point) else arguments.finite(new)
        return element.index, lambda _: value

    def _require(self, sources: Sequence[Any]) -> None:
        for one in sources:
            if isinstance(one, Element) and one.steps is not self.steps:
                raise ConstructionError(f"{one} belongs to another construction")


def _diagram_of(element: Element, other: Element) -> Diagram:
    if element.diagram != other.diagram:
        names = " and ".join(map(arguments.named, (element, other)))
        raise ConstructionError(f"{names} lie in different diagrams; a parallel carries a direction across")
    return element.diagram


def _share_at(line: Element, at: Sequence[float]) -> float:
    """How many times its direction the foot of a place lies from the line's point."""
    x, y, _, _, dx, dy = line.raw
    if not (length := math.hypot(dx, dy)):
        raise DegenerateError(f"{arguments.named(line)} has no direction, since its two points coincide")
    return float(((at[0] - x) * dx + (at[1] - y) * dy) / length**2)
