"""What a construction is made of. Each element knows how it came about, and gives its shapely geometry."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import reduce
from typing import Any, Literal

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.errors import ConstructionError
from graphostatik.geometry.plane import Array, area
from graphostatik.statics.forces import Force
from graphostatik.statics.operations import Pair

Diagram = Literal["form", "force"]  # in metres, and in kN
PLACEHOLDER = re.compile(r"(?<!_)\{(\w+)(?::(\.\df))?\}")
CIRCLE_SIDES = 90  # to a quarter of a circle's geometry


@dataclass(frozen=True, eq=False)
class Words:
    """A sentence, in which each {name} or {name:.1f} stands for one of the `numbers`."""

    template: str
    numbers: Mapping[str, "Number"] = field(default_factory=dict)

    def written(self, figure: Callable[[float, str], str]) -> str:
        """The sentence with its numbers. `figure` writes a value, in a format such as ".1f" or else as it likes."""

        def filled(match: re.Match[str]) -> str:
            return figure(self.numbers[match[1]].value, match[2] or "") if match[1] in self.numbers else match[0]

        return PLACEHOLDER.sub(filled, self.template)

    @property
    def sentence(self) -> str:
        return self.written(lambda value, spec: format(value, spec or ".4g"))


@dataclass(frozen=True, eq=False, slots=True, repr=False)
class Element:
    """Entry number `index` of a record: the `raw` result of an `operation` on `sources`.

    The sources are earlier elements and plain numbers. `role` says what the element stands for, such as "ray", and
    `label` is written beside it. `calculate` adds a number to the same record.
    """

    index: int
    operation: str
    sources: tuple[Any, ...]
    raw: Any
    diagram: Diagram
    role: str
    label: str
    steps: list[Words]
    step_number: int
    calculate: Callable[..., "Number"]

    @property
    def made_from(self) -> tuple["Element", ...]:
        return tuple(source for source in self.sources if isinstance(source, Element))

    @property
    def step(self) -> Words:
        """The step in which it is drawn, with its `sentence`."""
        return self.steps[self.step_number]

    def __repr__(self) -> str:
        sources = ", ".join(str(source.index) for source in self.made_from)
        return f"<{type(self).__name__} {self.index}: {self.label or self.role} = {self.operation}({sources})>"


@dataclass(frozen=True, eq=False, slots=True, repr=False)
class Number(Element):
    """A `value` that follows when the construction is moved. So does arithmetic with it."""

    @property
    def value(self) -> float:
        return float(self.raw)

    def __add__(self, other: "Scalar") -> "Number":
        return self.calculate("add", self, other)

    def __sub__(self, other: "Scalar") -> "Number":
        return self.calculate("subtract", self, other)

    def __rsub__(self, other: float) -> "Number":
        return self.calculate("subtract", other, self)

    def __mul__(self, other: "Scalar") -> "Number":
        return self.calculate("multiply", self, other)

    def __truediv__(self, other: "Scalar") -> "Number":
        return self.calculate("divide", self, other)

    def __rtruediv__(self, other: float) -> "Number":
        return self.calculate("divide", other, self)

    def __neg__(self) -> "Number":
        return self * -1

    def __abs__(self) -> "Number":
        return self.calculate("greatest", self, -self)

    def __pow__(self, power: int) -> "Number":
        if not (isinstance(power, int) and power >= 1):
            raise ConstructionError("a number can be raised to a whole power; for the square root, take .root()")
        return self * self ** (power - 1) if power > 1 else self

    def __float__(self) -> float:
        raise ConstructionError("this number follows the construction; its .value is a plain float, which does not")

    def __lt__(self, other: object) -> bool:
        raise ConstructionError("numbers are compared by greatest, least, best and require; or compare their .value")

    __gt__ = __le__ = __ge__ = __lt__

    def root(self) -> "Number":
        """Its square root."""
        return self.calculate("root", self)

    __radd__, __rmul__ = __add__, __mul__


Scalar = Number | float


def now(value: Scalar) -> float:
    """The value of a number in the construction's present position."""
    return value.value if isinstance(value, Number) else value


@dataclass(frozen=True, eq=False, slots=True, repr=False)
class Point(Element):
    """A point. `at` is where it is now; `x` and `y` are numbers that follow it."""

    @property
    def at(self) -> Pair:
        return self.raw[0], self.raw[1]

    @property
    def x(self) -> Number:
        return self.calculate("item", self, 0)

    @property
    def y(self) -> Number:
        return self.calculate("item", self, 1)

    @property
    def array(self) -> Array:
        return np.array(self.raw, float)

    @property
    def geometry(self) -> shapely.Point:
        return shapely.Point(self.raw)


@dataclass(frozen=True, eq=False, slots=True, repr=False)
class Line(Element):
    """An endless line `through` a point, which carries a `vector` along it.

    That is a force itself, or the stretch between the points of a join. A parallel takes it over, so that a string
    carries the force of its ray. `x`, `y`, `size` and `angle` are numbers that follow the vector.
    """

    @property
    def through(self) -> Pair:
        return self.raw[0], self.raw[1]

    @property
    def vector(self) -> Pair:
        return self.raw[2], self.raw[3]

    @property
    def direction(self) -> Pair:
        """The line's direction, of any length. A force of no size counts as a weight."""
        return self.raw[4], self.raw[5]

    @property
    def x(self) -> Number:
        return self.calculate("item", self, 2)

    @property
    def y(self) -> Number:
        return self.calculate("item", self, 3)

    @property
    def size(self) -> Number:
        x, y = self.x, self.y
        return (x * x + y * y).root()

    @property
    def angle(self) -> Number:
        """The line's angle in degrees, anticlockwise from +x."""
        return self.calculate("angle", self)

    @property
    def force(self) -> Force:
        """The line's vector as a force that acts along it."""
        return Force(np.array(self.through, float), np.array(self.vector, float))

    @property
    def geometry(self) -> shapely.LineString:
        """A join from point to point; of any other line, one unit of length from its point."""
        (x, y), (dx, dy) = self.through, self.direction
        length = math.hypot(dx, dy)
        if self.operation not in ("join", "carry") and length:
            dx, dy = dx / length, dy / length
        return shapely.LineString([(x, y), (x + dx, y + dy)])


@dataclass(frozen=True, eq=False, slots=True, repr=False)
class Circle(Element):
    """A circle, with its `centre` and `radius`."""

    @property
    def centre(self) -> Pair:
        return self.raw[0], self.raw[1]

    @property
    def radius(self) -> float:
        return float(self.raw[2])

    @property
    def geometry(self) -> shapely.LinearRing:
        return shapely.Point(self.centre).buffer(self.radius, quad_segs=CIRCLE_SIDES).exterior


@dataclass(frozen=True, eq=False, slots=True, repr=False)
class Path(Element):
    """A path that runs straight from point to point."""

    @property
    def geometry(self) -> shapely.LineString:
        return shapely.LineString(self.raw)


@dataclass(frozen=True, eq=False, slots=True, repr=False)
class Surface(Element):
    """A polygon, which may have holes. `area` is a number that follows it."""

    @property
    def area(self) -> Number:
        return abs(self.calculate("item", self.calculate("integrals", self, (0.0, 0.0)), 0))

    @property
    def geometry(self) -> BaseGeometry:
        parts = [area(np.array(ring, float)) for ring in self.raw if len(ring) > 2]
        return reduce(shapely.symmetric_difference, parts) if parts else shapely.Polygon()


@dataclass(frozen=True, eq=False, slots=True, repr=False)
class Bundle(Element):
    """Several values that an operation takes or gives together."""

    def __getitem__(self, place: int) -> Number:
        return self.calculate("item", self, place)
