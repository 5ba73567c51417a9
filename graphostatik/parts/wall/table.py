"""The tables of a wall in level courses: an abutment with its two sides, a pier and a drum."""

from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import Field, PlainValidator, WithJsonSchema, model_validator

from graphostatik.geometry.ring import ZONES
from graphostatik.input.fields import PAIRS, asks_to_find
from graphostatik.input.table import CHOICE, Mistake, Table, Words
from graphostatik.input.units import Angle, Kilonewtons, Length, Number, Pressure, UnitWeight
from graphostatik.parts.line.request import Zone
from graphostatik.parts.tie.table import Tie
from graphostatik.parts.wall.outline import Steps, steps

Outline = Steps | Literal["find"]


def _outline(value: Any) -> Outline:
    if asks_to_find(value):
        return "find"
    found = steps(value)
    depths = [depth for _, depth in found] if isinstance(found, tuple) else [found]
    if not all(1e-3 <= depth <= 1000 for depth in depths):
        raise ValueError("must be from 0.001 to 1000 m")
    if not all(lower >= upper for lower, upper in pairwise(depths)):
        raise ValueError("give [level, thickness] from the base upwards, with no overhang")
    return found


SoilBearing = Annotated[Pressure, Field(gt=0, description="The greatest pressure allowed on the soil, kN/m²")] | None
BaseZone = Annotated[Annotated[Zone, CHOICE] | None, Field(description="The zone of the base for its resultant")]


class WallTable(Table):
    """What all walls under a vault have."""

    height: Length = Field(ge=0, le=1000, description="How far its base lies below y = 0, m")
    top: Length | None = Field(default=None, description="Level of its top; by default the end of the extrados, m")
    unit_weight: UnitWeight | None = Field(default=None, gt=0, description="kN/m³; by default the ring's")
    load: Kilonewtons = Field(default=0.0, ge=0, description="Dead load on the middle of its top, kN")
    friction_angle: Angle = Field(default=30.0, gt=0, lt=90, description="Of its courses and base")
    bearing: SoilBearing = None
    within: BaseZone = None

    @property
    def base_share(self) -> float | None:
        """The central share of its base to which the resultant must keep."""
        return ZONES[self.within] if self.within else None


class Facing(Table):
    """A second material on the outer face."""

    thickness: Length = Field(gt=0, description="m")
    unit_weight: UnitWeight = Field(gt=0, description="kN/m³")
    top: Length | None = Field(default=None, description="Level up to which it reaches, m")


class Earth(Table):
    """Ground that presses on the outer face."""

    top: Length = Field(description="The level of its surface, m")
    unit_weight: UnitWeight = Field(gt=0, description="kN/m³")
    coefficient: Number = Field(gt=0, le=20, description="Its level pressure over its vertical one")
    surcharge: Pressure = Field(default=0.0, ge=0, description="Dead load on its surface, kN/m²")


Thickness = Annotated[
    Outline, PlainValidator(_outline), WithJsonSchema({"anyOf": [{"type": ["number", "string"]}, PAIRS]})
]


class OneAbutment(WallTable):
    """All that holds for the wall on one side. Its mistakes are reported under its `key`."""

    key: str
    thickness: Thickness
    within: Zone = "middle-third"
    facing: Facing | None = None
    earth: Earth | None = None


class AbutmentSide(Table):
    """The keys that may differ from one wall to the other."""

    height: Length | None = Field(default=None, ge=0, le=1000, description="How far its base lies below y = 0, m")
    top: Length | None = Field(default=None, description="Level of its top; by default the end of the extrados, m")
    unit_weight: UnitWeight | None = Field(default=None, gt=0, description="kN/m³; by default the ring's")
    load: Kilonewtons | None = Field(default=None, ge=0, description="Dead load on the middle of its top, kN")
    friction_angle: Angle | None = Field(default=None, gt=0, lt=90, description="Of its courses and base")
    thickness: Thickness | None = Field(
        default=None,
        description='Outward from x = 0: a number, "find", or [[level, thickness], ...] from the base up; m',
    )
    within: BaseZone = None
    facing: Facing | None = None
    earth: Earth | None = None
    bearing: SoilBearing = None


class Abutment(AbutmentSide):
    """The wall under each springing. Without height and thickness here, a side that has no table is rigid."""

    load: Kilonewtons = Field(default=0.0, ge=0, description="Dead load on the middle of its top, kN")
    friction_angle: Angle = Field(default=30.0, gt=0, lt=90, description="Of its courses and base")
    within: Annotated[Zone, CHOICE] = Field(
        default="middle-third", description="The zone of the base for its resultant"
    )
    line: Words = Field(default="", description="The name of the line that loads it")
    tie: Tie | None = None
    compare: bool = Field(default=False, description="Draw Blondel's rule and de la Hire's wedge beside it")
    left: AbutmentSide | None = None
    right: AbutmentSide | None = None

    @property
    def sides(self) -> dict[str, OneAbutment]:
        """The walls that there are, as "left" and "right"."""
        return {
            side: OneAbutment.model_construct(key=f"abutment.{side}" if getattr(self, side) else "abutment", **values)
            for side, values in self._values().items()
        }

    @property
    def finds_thickness(self) -> bool:
        return any(side.thickness == "find" for side in self.sides.values())

    def _values(self) -> dict[str, dict[str, Any]]:
        def of(table: AbutmentSide | None) -> dict[str, Any]:
            return {key: getattr(table, key) for key in AbutmentSide.model_fields if table and table.given(key)}

        both = (self.given("height") and self.given("thickness")) or not (self.left or self.right)
        tables = {"left": self.left, "right": self.right}
        return {side: of(self) | of(table) for side, table in tables.items() if table or both}

    @model_validator(mode="after")
    def _possible(self) -> Self:
        for side, values in self._values().items():
            own = f"{side}." if getattr(self, side) else ""
            for key in ("height", "thickness"):
                if key not in values:
                    raise Mistake(own + key, "is missing")
            if self.tie and self.tie.level is not None and self.tie.level < -values["height"]:
                raise Mistake("tie.level", "lies below the base")
            for key in ("facing", "earth"):
                if key in values and values[key].top is not None and values[key].top <= -values["height"]:
                    raise Mistake(
                        f"{own if own and getattr(self, side).given(key) else ''}{key}.top", "lies below the base"
                    )
        if len(self.sides) < 2:
            self.refuse("tie", "needs a wall on both sides")
        if self.compare and "left" not in self.sides:
            raise Mistake("compare", "is drawn for the left wall, and there is none")
        return self


class Pier(WallTable):
    """A pier of an arcade."""

    thickness: Length = Field(ge=1e-3, le=1000, description="m")


class Drum(WallTable):
    """A round wall under a dome, flush with its intrados."""

    height: Length = Field(gt=0, le=200, description="How far its base lies below y = 0, m")
    thickness: Length = Field(gt=0, le=100, description="m")
    openings: Number = Field(default=0.0, ge=0, le=0.9, description="The share of its round that windows take")
