"""The parts of a building, which are placed and then cut into stones."""

from typing import Annotated, Literal, Self

from pydantic import Field, PlainValidator, WithJsonSchema, model_validator

from graphostatik.input.fields import PAIRS, QUANTITY, Name
from graphostatik.input.table import CHOICE, Mistake, Table
from graphostatik.input.units import Length, Point, UnitWeight
from graphostatik.parts.ring.table import Arch
from graphostatik.parts.stones.table import Masonwork, Weight, Width
from graphostatik.parts.wall.outline import Steps, steps
from graphostatik.parts.wall.table import BaseZone, SoilBearing


class Cover(Table):
    """Fill on an arch, up to a level of the building. It presses sideways only with [earth_pressure]."""

    top: Length
    unit_weight: UnitWeight = Field(ge=0, description="kN/m³")


class PlacedArch(Arch):
    """An arch whose intrados starts `at` a point. Walls and piers give way to it."""

    at: Point = Field(description="The left end of the intrados, m")
    name: Name = ""
    unit_weight: Weight | None = Field(default=None, description="kN/m³")  # type: ignore[assignment]
    width: Width | None = Field(default=None, description="Out of the plane, m")  # type: ignore[assignment]
    fill: Cover | None = None

    @model_validator(mode="after")
    def _of_stones(self) -> Self:
        self.refuse("lamellae cuts haunch_angle", "does not belong to an arch of stones")
        if self.shape == "funicular":
            raise Mistake("shape", 'a form can be found only with kind = "arch"')
        return self


class Upright(Masonwork):
    """A wall, a pier or a buttress, in level courses."""

    x: Length = Field(description="Of its upright face, m")
    thickness: Annotated[
        Steps,
        PlainValidator(steps),
        WithJsonSchema({"anyOf": [QUANTITY, PAIRS]}),
    ] = Field(description="m: a number, or [[level, thickness], ...] from the base up")
    towards: Annotated[Literal["right", "left", "both"], CHOICE] = Field(
        default="right", description='The side of x on which it stands. With "both", x is its middle'
    )
    base: Length = 0.0
    top: Length
    course: Width | None = Field(default=None, description="The greatest height of a course, m")
    cracks: bool | None = Field(default=None, description="Whether it loses the wedge behind a crack")
    within: BaseZone = None
    bearing: SoilBearing = None

    @model_validator(mode="after")
    def _upright(self) -> Self:
        if self.top < self.base + 1e-3:
            raise Mistake("top", f"must lie above the base, y = {self.base:g} m")
        if self.course and (self.top - self.base) / self.course > 500:
            raise Mistake("course", "would give more than 500 courses")
        return self


class Pinnacle(Masonwork):
    """One stone: a shaft under a spire."""

    x: Length = Field(description="Of its middle, m")
    thickness: Width
    height: Width = Field(description="With its spire, m")
    spire: Annotated[Length, Field(ge=0)] | None = Field(default=None, description="Its height; by default half, m")
    base: Length | None = Field(default=None, description="By default the top of what is beneath it, m")

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if (self.spire or 0) > self.height:
            raise Mistake("spire", "cannot be higher than the whole pinnacle")
        return self
