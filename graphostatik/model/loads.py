"""The [[fill]] and [[load]] tables."""

from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    Field,
    PlainValidator,
    ValidationInfo,
    WithJsonSchema,
    field_validator,
    model_validator,
)

from graphostatik.geometry.plane import Array, floats
from graphostatik.model.arch import PAIRS
from graphostatik.model.table import CHOICE, Mistake, Table, Words
from graphostatik.model.units import NUMBER_OR_TEXT, Kilonewtons, Length, UnitWeight, quantity

Name = Annotated[Words, Field(max_length=80)]
Case = Annotated[Name, Field(min_length=1), AfterValidator(str.lower)]


def points(value: Any) -> tuple[tuple[float, float], ...]:
    rows = value.tolist() if hasattr(value, "tolist") else value
    if not isinstance(rows, list | tuple) or not rows or any(_length(row) != 2 for row in rows):
        raise ValueError("points are pairs, as [[0.0, 3.5], [6.0, 4.0]]")
    return tuple((quantity(x, "length"), quantity(y, "length")) for x, y in rows)


def _length(row: Any) -> int:
    return len(row) if isinstance(row, list | tuple) else 0


def _top(value: Any) -> float | tuple[tuple[float, float], ...]:
    if not isinstance(value, list | tuple) and not getattr(value, "ndim", 0):
        return quantity(value, "length")
    profile = points(value)
    if not all(a[0] <= b[0] for a, b in pairwise(profile)):
        raise ValueError("the points must run from left to right")
    return profile


class Fill(Table):
    """A layer that fills what lies between its top and whatever is beneath it."""

    top: Annotated[
        float | tuple[tuple[float, float], ...],
        PlainValidator(_top),
        WithJsonSchema({"anyOf": [{"type": ["number", "string"]}, PAIRS]}),
    ] = Field(description="A level, or points [[x, y], ...], level beyond their ends; m")
    unit_weight: UnitWeight = Field(ge=0, description="kN/m³")
    name: Name = ""

    @property
    def profile(self) -> Array:
        return floats(self.top if isinstance(self.top, tuple) else [(0, self.top)])


class Load(Table):
    """A load on the extrados, acting downwards."""

    type: Annotated[Literal["uniform", "point"], CHOICE]
    value: Annotated[float, NUMBER_OR_TEXT] = Field(ge=0, description="kN/m² of plan, or kN on the whole width")
    x: Length | None = Field(default=None, description="Of a point load, m")
    horizontal: Kilonewtons = Field(default=0.0, description="Of a point load, kN towards +x")
    from_: Length | None = Field(default=None, alias="from", description="Where a uniform load starts, m")
    to: Length | None = Field(default=None, description="Where a uniform load ends, m")
    case: Case = "live"
    name: Name = ""

    @field_validator("value", mode="before")
    @classmethod
    def _in_its_unit(cls, value: Any, info: ValidationInfo) -> float:
        if "type" not in info.data:
            return 0.0  # the type is reported, and without it the unit cannot be judged
        return quantity(value, "force" if info.data["type"] == "point" else "pressure")

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.type == "point":
            self.refuse("from_ to", "belongs to a uniform load; a point load has x")
            if self.x is None:
                raise Mistake("x", "is missing; a point load needs it")
        else:
            self.refuse("x horizontal", "belongs to a point load; a uniform load has from and to")
            if self.from_ is not None and self.to is not None and self.to <= self.from_:
                raise Mistake("to", f"must lie right of from = {self.from_:g}")
        return self

    @property
    def extent(self) -> tuple[float, float]:
        """From and to, in x."""
        if self.x is not None:
            return self.x, self.x
        return -float("inf") if self.from_ is None else self.from_, float("inf") if self.to is None else self.to
