"""The [abutment] table, and what it shares with a pier."""

from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import Field, PlainValidator, WithJsonSchema, model_validator

from graphostatik.input.fields import PAIRS, asks_to_find, points
from graphostatik.input.table import CHOICE, Mistake, Table, Words
from graphostatik.input.units import Angle, Kilonewtons, Length, UnitWeight, quantity
from graphostatik.kinds.arch.model.lines import Zone

Outline = float | Literal["find"] | tuple[tuple[float, float], ...]


def _outline(value: Any) -> Outline:
    if asks_to_find(value):
        return "find"
    rows = points(value) if isinstance(value, list | tuple) else ((0.0, quantity(value, "length")),)
    if not all(1e-3 <= thickness <= 1000 for _, thickness in rows):
        raise ValueError("must be from 0.001 to 1000 m")
    if not all(a[0] <= b[0] and a[1] >= b[1] for a, b in pairwise(rows)):
        raise ValueError("give [level, thickness] from the base upwards, with no overhang")
    return rows if isinstance(value, list | tuple) else rows[0][1]


class Support(Table):
    height: Length = Field(ge=0, le=1000, description="How far its base lies below y = 0, m")
    top: Length | None = Field(default=None, description="Level of its top; by default the end of the extrados, m")
    unit_weight: UnitWeight | None = Field(default=None, gt=0, description="kN/m³; by default the ring's")
    load: Kilonewtons = Field(default=0.0, ge=0, description="Dead load on the middle of its top, kN")
    friction_angle: Angle = Field(default=30.0, gt=0, lt=90, description="Of its courses and base")


class Facing(Table):
    """A second material on the outer face."""

    thickness: Length = Field(gt=0, description="m")
    unit_weight: UnitWeight = Field(gt=0, description="kN/m³")
    top: Length | None = Field(default=None, description="Level up to which it reaches, m")


class Tie(Table):
    """A tie between the two abutments."""

    level: Length | None = Field(default=None, description="m; by default where the line leaves the ring")
    force: Kilonewtons | None = Field(default=None, gt=0, description="kN; by default the whole thrust")


class Abutment(Support):
    """The wall under each springing."""

    thickness: Annotated[
        Outline, PlainValidator(_outline), WithJsonSchema({"anyOf": [{"type": ["number", "string"]}, PAIRS]})
    ] = Field(description='Outward from x = 0: a number, "find", or [[level, thickness], ...] from the base up; m')
    line: Words = Field(default="", description="The name of the line that loads it")
    within: Annotated[Zone, CHOICE] = Field(
        default="middle-third", description="The zone of the base for its resultant"
    )
    facing: Facing | None = None
    tie: Tie | None = None
    compare: bool = Field(default=False, description="Draw Blondel's rule and de la Hire's wedge beside it")

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.tie and self.tie.level is not None and self.tie.level < -self.height:
            raise Mistake("tie.level", "lies below the base")
        if self.facing and self.facing.top is not None and self.facing.top <= -self.height:
            raise Mistake("facing.top", "lies below the base")
        return self
