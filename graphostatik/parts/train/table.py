"""The [moving_load] table."""

from collections.abc import Mapping
from typing import Annotated

import numpy as np
from pydantic import (
    Field,
)

from graphostatik.assessment.actions import Train
from graphostatik.assessment.situation import Stretch
from graphostatik.geometry.plane import distinct
from graphostatik.input.table import Mistake, Table, Whole
from graphostatik.input.units import Angle, Kilonewtons, Length
from graphostatik.parts.material import Masonry


class MovingLoad(Table):
    """Axles that cross the structure from left to right."""

    axles: tuple[tuple[Annotated[Length, Field(ge=0)], Annotated[Kilonewtons, Field(gt=0)]], ...] = Field(
        min_length=1, max_length=40, description="Each as [m behind the first, kN]"
    )
    spread_angle: Angle = Field(default=0.0, ge=0, le=60, description="Through the fill, from the vertical")
    positions: Whole = Field(default=61, ge=5, le=1000)
    sliding: bool = False
    crushing: bool = False

    @property
    def behind(self) -> list[float]:
        """How far each axle runs behind the first, in m."""
        return [distance for distance, _ in self.axles]

    def refuse_what_lacks(self, masonry: Masonry) -> None:
        if self.crushing and not masonry.strength:
            raise Mistake("moving_load.crushing", "needs masonry.strength")

    def along(self, extent: Stretch, middle: float, step: float, origins: Mapping[int | None, float]) -> Train:
        """The train at every `step` from x = `middle` at which some axle is within an `extent`."""
        left, right = extent
        rows = [np.arange(np.ceil((left + a - middle) / step), (right + a - middle) / step) for a in self.behind]
        return Train(middle + step * distinct(*rows), step, max(self.axles, key=lambda axle: axle[1])[0], origins)
