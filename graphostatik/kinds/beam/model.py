"""The tables of a beam, and vertical loads along a span."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from graphostatik.input.document import Document
from graphostatik.input.fields import Name
from graphostatik.input.table import CHOICE, Mistake, Table
from graphostatik.input.units import NUMBER_OR_TEXT, Kilonewtons, Length, quantity

CLOSEST = 1e-4  # two supports, hinges or given points, as a share of the length


class BeamLoad(Table):
    """A load on a beam or a funicular, positive downwards."""

    type: Annotated[Literal["uniform", "point"], CHOICE]
    value: Annotated[float, NUMBER_OR_TEXT] = Field(description="kN/m of plan, or kN")
    x: Length | None = Field(default=None, description="Of a point load, m")
    from_: Length | None = Field(default=None, alias="from", description="Where a uniform load starts, m")
    to: Length | None = Field(default=None, description="Where a uniform load ends, m")
    name: Name = ""

    @field_validator("value", mode="before")
    @classmethod
    def _in_its_unit(cls, value: Any, info: ValidationInfo) -> float:
        if "type" not in info.data:
            return 1.0  # the type is reported, and without it the unit cannot be judged
        return quantity(value, "force" if info.data["type"] == "point" else "line load")

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.type == "uniform":
            self.refuse("x", "belongs to a point load; a uniform load has from and to")
        else:
            self.refuse("from_ to", "belongs to a uniform load; a point load has x")
            if self.x is None:
                raise Mistake("x", "is missing; a point load needs it")
        return self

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
        if load.type == "uniform" and end - start < 1e-9 * (right - left):
            raise Mistake(f"load[{i}].to", f"must lie right of from = {start:g}")


class Beam(Table):
    """A straight beam from x = 0, on pinned supports."""

    length: Length = Field(ge=1e-3, le=1e4, description="m")
    supports: tuple[Length, ...] = Field(max_length=40, description="Their x from left to right, m")
    hinges: tuple[Length, ...] = Field(default=(), max_length=38, description="Gerber hinges, m")
    H: Annotated[Kilonewtons, Field(gt=0)] | None = Field(default=None, description="Pole distance; by default chosen")

    @model_validator(mode="after")
    def _determinate(self) -> Self:
        for key, places in (("supports", self.supports), ("hinges", self.hinges)):
            if not all(0 <= x <= self.length for x in places):
                raise Mistake(key, f"must lie on the beam, from 0 to {self.length:g} m")
            if not all(b - a >= CLOSEST * self.length for a, b in pairwise(places)):
                raise Mistake(key, "must run from left to right, each at a place of its own")
        spare = len(self.supports) - len(self.hinges) - 2
        if spare < 0:
            raise Mistake("supports", "the beam is unstable: it needs two supports, and one more for each hinge")
        if spare:
            raise Mistake("hinges", f"the beam is indeterminate: {len(self.supports)} supports need {spare} more")
        return self


class BeamModel(Document):
    """A statically determinate beam."""

    kind: Annotated[Literal["beam"], CHOICE] = "beam"
    beam: Beam
    load: tuple[BeamLoad, ...] = Field(min_length=1, max_length=200)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        on_the_span(self.load, 0, self.beam.length)
        return self
