"""The same problem with other round numbers, for each student of a class."""

import math
import random
from collections.abc import Iterator
from typing import Any, TypeVar

from graphostatik.errors import GraphostatikError, PlateError
from graphostatik.input.table import Table
from graphostatik.kinds.registry import solved
from graphostatik.presentation.result import Result
from graphostatik.statics.construction import Construction

SIZES = {
    "value",
    "horizontal",
    "N",
    "unit_weight",
    "weight",
    "live",
    "finish",
    "lantern",
    "max_force",
    "EI",
}  # the keys that are varied
LEAST, MOST = 0.6, 1.5  # times the given value
LEAST_DENSE, MOST_DENSE = 0.8, 1.2  # the same for a unit weight, a stiffness or a greatest force
TRIES = 60
AnyTable = TypeVar("AnyTable", bound=Table)
Problem = Result | Construction


def varied(problem: Problem, count: int, seed: int) -> Iterator[Problem]:
    """Each student's results, unlike all before. Their numbers depend on the seed alone, not on the class's size."""
    seen: set[str] = set()
    for student in range(1, count + 1):
        chance = random.Random(f"{seed} {student}")
        for _ in range(TRIES):
            try:
                numbers, found = _once(problem, chance)
            except GraphostatikError:
                continue
            if numbers not in seen:
                seen.add(numbers)
                yield found
                break
        else:
            raise PlateError(
                f"students: only {student - 1} different problems were found, since it has too few loads to vary"
            )


def _once(problem: Problem, chance: random.Random) -> tuple[str, Problem]:
    if isinstance(problem, Construction):
        changes: dict[Any, Any] = {
            element: _vector(element.raw, chance)
            for element in problem
            if element.operation == "given" and element.role in ("vector", "size")
        }
        for slider in problem.sliders:
            changes[slider.number] = min(max(_round(slider.number.value, chance), slider.low), slider.high)
        return repr(list(changes.values())), problem.moved(changes)
    model = _table(problem.model, chance)
    return repr(model), solved(model)


def _table(table: AnyTable, chance: random.Random) -> AnyTable:
    """A table with its loads varied, and those of the tables within it."""
    changes: dict[str, Any] = {}
    for key in sorted(table.model_fields_set - {"plate"}):
        value = getattr(table, key)
        if isinstance(value, Table):
            changes[key] = _table(value, chance)
        elif isinstance(value, tuple) and value and isinstance(value[0], Table):
            changes[key] = tuple(_table(one, chance) for one in value)
        elif key == "vector":
            changes[key] = _vector(value, chance)
        elif key in SIZES and isinstance(value, tuple):
            changes[key] = tuple(_round(one, chance) for one in value)
        elif key in SIZES and isinstance(value, float):
            changes[key] = _round(value, chance, narrow=key in ("unit_weight", "EI", "max_force"))
    changed = {key: value for key, value in changes.items() if value is not getattr(table, key)}
    is_the_same = all(value == getattr(table, key) for key, value in changed.items())
    return table if is_the_same else table.replace(**changed)


def _vector(vector: tuple[float, float], chance: random.Random) -> tuple[float, float]:
    return _round(vector[0], chance), _round(vector[1], chance)


def _round(value: float, chance: random.Random, *, narrow: bool = False) -> float:
    """Near a value and of its sign, with two digits at most."""
    if not value:
        return value
    times = chance.uniform(*((LEAST_DENSE, MOST_DENSE) if narrow else (LEAST, MOST)))
    return math.copysign(float(f"{abs(value) * times:.2g}"), value)
