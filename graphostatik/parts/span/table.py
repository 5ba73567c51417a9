"""The [[load]] table of a beam or a cable."""

from collections.abc import Sequence
from typing import Annotated, Any, Literal, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from graphostatik.input.fields import Name
from graphostatik.input.table import CHOICE, Mistake, Table
from graphostatik.input.units import NUMBER_OR_TEXT, Kilonewtons, Length, quantity

CLOSEST = 1e-4  # two supports, hinges or given points, as a share of the length
UNITS = {"point": "force", "uniform": "line load", "linear": "line load", "moment": "moment"}
Value = Annotated[float, NUMBER_OR_TEXT]


class BeamLoad(Table):
    """A load on a beam or a funicular, positive downwards. A moment is positive anticlockwise."""

    type: Annotated[Literal["uniform", "point", "linear", "moment"], CHOICE]
    value: Value | tuple[Value, Value] = Field(description="kN, kN/m of plan, [left, right] in kN/m, or kNm")
    x: Length | None = Field(default=None, description="Of a point load or a moment, m")
    from_: Length | None = Field(default=None, alias="from", description="Where a distributed load starts, m")
    to: Length | None = Field(default=None, description="Where a distributed load ends, m")
    horizontal: Kilonewtons = Field(default=0.0, description="The part of a point load that acts to the right, kN")
    y: Length | None = Field(
        default=None, description="On a funicular, the level at which an inclined load passes x, m"
    )
    name: Name = ""

    @field_validator("value", mode="before")
    @classmethod
    def _in_its_unit(cls, value: Any, info: ValidationInfo) -> float | tuple[float, float]:
        if "type" not in info.data:
            return 1.0  # the type is reported, and without it the unit cannot be judged
        unit: Any = UNITS[info.data["type"]]
        if info.data["type"] != "linear":
            return quantity(value, unit)
        if not (isinstance(value, list | tuple) and len(value) == 2):
            raise ValueError("a linear load has two values, as [0, 12]: at its left end and at its right")
        return quantity(value[0], unit), quantity(value[1], unit)

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.type in ("uniform", "linear"):
            self.refuse("x", f"belongs to a point load; a {self.type} load has from and to")
        else:
            self.refuse("from_ to", f"belongs to a uniform load; a {self.type} load has x")
            if self.x is None:
                raise Mistake("x", f"is missing; a {self.type} load needs it")
        if self.type != "point":
            self.refuse("horizontal y", "belongs to a point load")
        return self

    @property
    def ends(self) -> tuple[float, float]:
        """The load's values at its left end and at its right."""
        return self.value if isinstance(self.value, tuple) else (self.value, self.value)

    def extent(self, left: float, right: float) -> tuple[float, float]:
        if self.x is not None:
            return self.x, self.x
        return left if self.from_ is None else self.from_, right if self.to is None else self.to


def on_the_span(loads: Sequence[BeamLoad], left: float, right: float) -> None:
    for i, load in enumerate(loads, 1):
        for key, x in (("x", load.x), ("from", load.from_), ("to", load.to)):
            if x is not None and not left <= x <= right:
                raise Mistake(f"load[{i}].{key}", f"lies off the span, which runs from x = {left:g} to {right:g} m")
        start, end = load.extent(left, right)
        if load.x is None and end - start < 1e-9 * (right - left):
            raise Mistake(f"load[{i}].to", f"must lie right of from = {start:g}")
