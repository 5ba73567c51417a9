"""The model of a dome."""

from collections import Counter
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from graphostatik.geometry.layers import height
from graphostatik.geometry.plane import distinct
from graphostatik.input.table import CHOICE, Mistake
from graphostatik.input.units import Kilonewtons, Length
from graphostatik.parts.fill.table import Fill
from graphostatik.parts.slices.model import Profile, SlicedLine, SlicedModel
from graphostatik.parts.tie.table import RingTie
from graphostatik.parts.wall.table import Drum

PLACES = 3  # decimals of a metre, to which loads must mirror each other
ONE_SIDED = "lunes can judge only what is the same all round the axis"


class Dome(Profile):
    """The section through the axis. Its span and rise are those of the closed intrados."""

    oculus: Length = Field(default=0.0, ge=0, description="The diameter of the opening in the intrados, m")
    lantern: Kilonewtons = Field(default=0.0, ge=0, description="Dead load on the middle of the topmost joint, kN")
    hoops: bool = Field(default=True, description="False if the courses cannot act as rings in compression")

    @model_validator(mode="after")
    def _open(self) -> Self:
        if self.oculus > 0.9 * self.span * np.sin(np.radians(self.haunch_angle or 90)):
            raise Mistake("oculus", "may be nine tenths of the span at most")
        return self


class DomeLine(SlicedLine):
    type: Annotated[Literal["min", "max", "safest", "least-thickness", "wolfe"], CHOICE]  # type: ignore[assignment]
    hoops: bool | None = Field(default=None, description="False for bare lunes; by default as the dome has it")

    @property
    def searches(self) -> bool:
        return self.type != "wolfe"

    @model_validator(mode="after")
    def _without_search(self) -> Self:
        if self.type == "wolfe":
            self.refuse("sliding", "limits a search, and Wolfe's line has none")
            if self.hoops is False:
                raise Mistake("hoops", "Wolfe's line is made by its hoops")
        return self


class DomeModel(SlicedModel):
    """A dome of revolution with its fill and loads, and the thrust lines to find."""

    kind: Annotated[Literal["dome"], CHOICE] = "dome"
    dome: Dome
    fill: tuple[Fill, ...] = Field(default=(), max_length=20, description="Bottom layer first")
    line: tuple[DomeLine, ...] = Field(default=(), max_length=12, description="By default safest, min, max and wolfe")
    drum: Drum | None = None
    tie: RingTie | None = None

    @model_validator(mode="after")
    def _the_same_all_round(self) -> Self:
        axis = self.dome.span / 2
        if self.drum and (self.dome.haunch_angle or 90) < 90:
            raise Mistake(
                "dome.haunch_angle", 'would leave the haunch on the drum unchecked; leave it out, or use "segmental"'
            )
        for number, fill in enumerate(self.fill, 1):
            if fill.top == "find" or fill.strength:
                raise Mistake(
                    f"fill[{number}].{'strength' if fill.strength else 'top'}",
                    'only an arch\'s fill can be "found" or resist',
                )
            radii = distinct(np.abs(fill.profile[:, 0] - axis), [0])
            radii = np.concatenate([radii[:-1] + share * np.diff(radii) for share in (0.3, 0.7)] + [radii[-1:] + 1])
            if np.abs(height(fill.profile, axis + radii) - height(fill.profile, axis - radii)).max() > 1e-3 * axis:
                raise Mistake(f"fill[{number}].top", f"is not symmetric about x = {axis:g} m, and {ONE_SIDED}")
        unmatched: Counter[tuple[object, ...]] = Counter()
        for load in self.load:
            start, end = (round(x - axis, PLACES) for x in load.extent)
            unmatched[start, end, load.value, load.case, load.pattern] += 1
            unmatched[-end, -start, load.value, load.case, load.pattern] -= 1
        for number, load in enumerate(self.load, 1):
            start, end = (round(x - axis, PLACES) for x in load.extent)
            if load.type == "point" and start:
                raise Mistake(f"load[{number}].x", f"lies off the axis at x = {axis:g} m, and {ONE_SIDED}")
            if load.type == "point" and self.dome.oculus:
                raise Mistake(f"load[{number}].x", "lies over the oculus; give its weight as dome.lantern")
            if unmatched[start, end, load.value, load.case, load.pattern]:
                cause = (
                    f"lies to one side of x = {axis:g} m, and {ONE_SIDED}; a ring of load needs its mirror image too"
                )
                raise Mistake(f"load[{number}].{'from' if load.given('from_') else 'to'}", cause)
        return self
