"""Kinds of value that the tables of several models share."""

from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import Field, StrictInt

from graphostatik.input.table import CHOICE, Words
from graphostatik.input.units import quantity

Source = Path | tuple[tuple[float, float], ...]
QUANTITY = {"type": ["number", "string"]}
PAIRS = {"type": "array", "items": {"type": "array", "items": QUANTITY, "minItems": 2, "maxItems": 2}}
Unit = Annotated[Literal["m", "dm", "cm", "mm", "ft", "in"], CHOICE]
Layers = Words | tuple[Words, ...]  # of a drawing: one, or several that are read together
ColumnName = Annotated[StrictInt, Field(ge=1)] | Words  # or its number, from 1
Name = Annotated[Words, Field(max_length=80)]


def points(value: Any) -> tuple[tuple[float, float], ...]:
    rows = value.tolist() if hasattr(value, "tolist") else value
    if not isinstance(rows, list | tuple) or not rows or any(_length(row) != 2 for row in rows):
        raise ValueError("points are pairs, as [[0.0, 3.5], [6.0, 4.0]]")
    return tuple((quantity(x, "length"), quantity(y, "length")) for x, y in rows)


def _length(row: Any) -> int:
    return len(row) if isinstance(row, list | tuple) else 0


def asks_to_find(value: Any) -> bool:
    return isinstance(value, str) and value.strip().lower() == "find"
