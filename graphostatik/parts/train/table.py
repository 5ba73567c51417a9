"""The [moving_load] table."""

from typing import Annotated

from pydantic import (
    Field,
)

from graphostatik.input.table import Table, Whole
from graphostatik.input.units import Angle, Kilonewtons, Length


class MovingLoad(Table):
    """Axles that cross the arch from left to right."""

    axles: tuple[tuple[Annotated[Length, Field(ge=0)], Annotated[Kilonewtons, Field(gt=0)]], ...] = Field(
        min_length=1, max_length=40, description="Each as [m behind the first, kN]"
    )
    spread_angle: Angle = Field(default=0.0, ge=0, le=60, description="Through the fill, from the vertical")
    positions: Whole = Field(default=61, ge=5, le=1000)
    sliding: bool = False
    crushing: bool = False
