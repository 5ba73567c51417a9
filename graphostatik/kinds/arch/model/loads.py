"""The [[fill]] and [[load]] tables."""

import math
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    Field,
    PlainSerializer,
    PlainValidator,
    ValidationInfo,
    WithJsonSchema,
    field_validator,
    model_validator,
)

from graphostatik.geometry.plane import Array, floats
from graphostatik.input.fields import PAIRS, Name, asks_to_find, points
from graphostatik.input.table import CHOICE, Mistake, Table, Whole
from graphostatik.input.units import NUMBER_OR_TEXT, Angle, Kilonewtons, Length, Number, Stress, UnitWeight, quantity
from graphostatik.masonry.situation import CaseName

Case = Annotated[Name, Field(min_length=1), AfterValidator(CaseName), PlainSerializer(str)]


def _top(value: Any) -> float | Literal["find"] | tuple[tuple[float, float], ...]:
    if asks_to_find(value):
        return "find"
    if not isinstance(value, list | tuple) and not getattr(value, "ndim", 0):
        return quantity(value, "length")
    profile = points(value)
    if not all(a[0] <= b[0] for a, b in pairwise(profile)):
        raise ValueError("the points must run from left to right")
    return profile


class Fill(Table):
    """A layer that fills what lies between its top and whatever is beneath it."""

    top: Annotated[
        float | Literal["find"] | tuple[tuple[float, float], ...],
        PlainValidator(_top),
        WithJsonSchema({"anyOf": [{"type": ["number", "string"]}, PAIRS]}),
    ] = Field(description='A level, points [[x, y], ...] that run level beyond their ends, or "find"; m')
    unit_weight: UnitWeight = Field(ge=0, description="kN/m³")
    name: Name = ""
    cover: Length | None = Field(default=None, gt=0, description='With top = "find": its depth over the crown, m')
    strength: Stress | None = Field(
        default=None, gt=0, le=100, description="Of solid backing: the greatest level pressure that it takes, MPa"
    )

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.top != "find":
            self.refuse("cover", 'belongs to top = "find"')
        elif self.cover is None or not self.unit_weight:
            raise Mistake("cover" if self.unit_weight else "unit_weight", "is needed to find the top")
        else:
            self.refuse("strength", "belongs to solid backing, whose top must be given")
        return self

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
    spread_angle: Angle = Field(default=0.0, ge=0, le=60, description="Through the fill, from the vertical")
    case: Case = "live"
    pattern: bool = Field(default=True, description="False for a live load that is always there whole")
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
            if self.spread_angle and None in (self.from_, self.to):
                raise Mistake("spread_angle", "a uniform load needs both from and to, or there is no edge to spread")
        return self

    @property
    def concentrated(self) -> bool:
        """Whether it reaches the extrados in one point."""
        return self.type == "point" and not self.spread_angle

    @property
    def extent(self) -> tuple[float, float]:
        """From and to, in x."""
        if self.x is not None:
            return self.x, self.x
        return -float("inf") if self.from_ is None else self.from_, float("inf") if self.to is None else self.to


class EarthPressure(Table):
    """A horizontal pressure on the extrados, as a share of the fill's weight above."""

    coefficient: Number = Field(default=0.0, ge=0, le=20, description="Of the pressure that is always there")
    passive: Number | None = Field(
        default=None, gt=0, le=20, description="Of the greatest pressure with which the fill resists a movement into it"
    )
    rotation: Angle = Field(default=0.0, ge=0, le=10, description="Of the haunch into the fill, for Gelfi's rule")

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.passive is None and not self.given("coefficient"):
            raise Mistake("coefficient", "is missing; give it, or passive, or both")
        if self.passive is not None and self.passive < self.share:
            raise Mistake("passive", f"includes the pressure that is always there, so it is at least {self.share:.4g}")
        return self

    @property
    def share(self) -> float:
        """Gelfi's k₀ + 14.5 √ϑ (Piehler, Eq. 2.2), with ϑ in radians."""
        return self.coefficient + 14.5 * math.sqrt(math.radians(self.rotation))


class MovingLoad(Table):
    """Axles that cross the arch from left to right."""

    axles: tuple[tuple[Annotated[Length, Field(ge=0)], Annotated[Kilonewtons, Field(gt=0)]], ...] = Field(
        min_length=1, max_length=40, description="Each as [m behind the first, kN]"
    )
    spread_angle: Angle = Field(default=0.0, ge=0, le=60, description="Through the fill, from the vertical")
    positions: Whole = Field(default=61, ge=5, le=1000)
    sliding: bool = False
    crushing: bool = False
