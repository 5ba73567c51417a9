"""The [[fill]] and [earth_pressure] tables."""

import math
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import (
    Field,
    PlainValidator,
    WithJsonSchema,
    model_validator,
)

from graphostatik.geometry.plane import Array, floats
from graphostatik.input.fields import PAIRS, Name, asks_to_find, points
from graphostatik.input.table import Mistake, Table
from graphostatik.input.units import Angle, Length, Number, Stress, UnitWeight, quantity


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
    bedding: UnitWeight | None = Field(
        default=None, gt=0, description="How stiffly it resists, for buckling and the elastic lines, kN/m³"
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


class EarthPressure(Table):
    """A horizontal pressure on the extrados, as a share of the fill's weight above."""

    coefficient: Number = Field(default=0.0, ge=0, le=20, description="Of the pressure that is always there")
    passive: Number | None = Field(
        default=None, gt=0, le=20, description="Of the greatest pressure with which the fill resists a movement into it"
    )
    rotation: Angle = Field(default=0.0, ge=0, le=10, description="Of the haunch into the fill, for Gelfi's rule")

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.passive is None:
            self.require("coefficient", "is missing; give it, or passive, or both")
        if self.passive is not None and self.passive < self.share:
            raise Mistake("passive", f"includes the pressure that is always there, so it is at least {self.share:.4g}")
        return self

    @property
    def share(self) -> float:
        """Gelfi's k₀ + 14.5 √ϑ (Piehler, Eq. 2.2), with ϑ in radians."""
        return self.coefficient + 14.5 * math.sqrt(math.radians(self.rotation))

    def reserve(self, dead: float) -> float:
        """The coefficient with which the fill can resist beyond its `share`, under this factor on the dead load."""
        return max(self.passive * min(dead, 1) - self.share * dead, 0) if self.passive else 0
