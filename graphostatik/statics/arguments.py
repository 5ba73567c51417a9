"""Checking what a user hands to a construction, and saying what went wrong."""

import math
from collections.abc import Sequence
from numbers import Real
from typing import Any, NamedTuple, TypeVar

from graphostatik.errors import ConstructionError, choose_from
from graphostatik.statics.elements import Diagram, Element, Number, Point, Scalar, now
from graphostatik.statics.operations import Pair

ARITHMETIC = {"add", "subtract", "multiply", "divide"}
Anything = TypeVar("Anything")


class Look(NamedTuple):
    diagram: Diagram
    role: str
    label: str


def named(element: Element) -> str:
    sort = type(element).__name__.lower()
    if element.label:
        return f'the {sort} "{element.label}"'
    is_a_vertical = element.operation == "parallel" and not isinstance(element.sources[0], Element)
    made = (
        "vertical" if is_a_vertical else {"turn": "at_angle", "given": sort}.get(element.operation, element.operation)
    )
    return f"the {sort} of step {element.step_number + 1} (from {made})"


def _shown(value: Any) -> str:
    return named(value) if isinstance(value, Element) else repr(value)


def complaint(operation: str, sources: Sequence[Any], label: str, reason: str) -> str:
    if operation == "require":
        return label
    elements = [source for source in sources if isinstance(source, Element)]
    if operation in ("meet", "cut", "chord"):
        if elements[-1].operation == "chord":
            elements = list(elements[-1].made_from)
        return f"{' and '.join(map(named, elements))} do not meet: {reason}"
    return reason


def check(value: Anything, *sorts: type) -> Anything:
    if not isinstance(value, sorts):
        wanted = " or ".join(f"a {'text' if sort is str else sort.__name__.lower()}" for sort in sorts)
        raise ConstructionError(f"{wanted} is needed here, not {_shown(value)}")
    return value


def one_of(key: str, value: str, valid: Sequence[str]) -> None:
    if value not in valid:
        raise ConstructionError(f'{key}: there is no "{value}"; {choose_from(str(value), valid)}')


def finite(value: Any) -> float:
    if not (isinstance(value, float | int | Real) and math.isfinite(value)):
        raise ConstructionError(f"a finite number is needed here, not {_shown(value)}")
    return float(value)


def scalar(value: Any) -> Scalar:
    return value if isinstance(value, Number) else finite(value)


def pair(at: Any) -> tuple[Scalar, Scalar]:
    if isinstance(at, Point):
        return at.x, at.y
    try:
        x, y = at.coords[0] if hasattr(at, "coords") else at
    except (TypeError, ValueError):
        raise ConstructionError(f"a pair (x, y) is needed here, not {_shown(at)}") from None
    return scalar(x), scalar(y)


def plain(at: Any) -> Pair:
    """The present x and y of a point or a pair, as plain numbers."""
    if isinstance(at, Point):
        return at.at
    x, y = map(now, pair(at))
    return x, y
