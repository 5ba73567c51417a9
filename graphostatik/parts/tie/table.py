"""The tables of a tie. Each kind says where it lies; what it can pull is the same for all."""

import math
from collections.abc import Sequence
from typing import Annotated

from pydantic import Field

from graphostatik.input.fields import Name
from graphostatik.input.table import Table, Whole
from graphostatik.input.units import (
    Kilonewtons,
    Length,
    Point,
    Stress,
)
from graphostatik.masonry.structure import KN_PER_MN, BoundedForce, Effect, Part

TieForce = Annotated[Kilonewtons, Field(gt=0)] | None


class TieRod(Table):
    """A tie that does not stretch. By default it pulls as hard as it is needed to."""

    strength: TieForce = Field(default=None, description="The most that it can pull, kN")
    force: TieForce = Field(default=None, description="Its pull, if that is known, kN")

    @property
    def bounds(self) -> tuple[float, float]:
        """The least and the greatest pull that a search may take, in kN."""
        return self.force or 0.0, self.force or self.strength or math.inf

    def pulling(self, part: Part, effects: Sequence[Effect], times: float = 1.0) -> BoundedForce:
        """The tie as a force in a structure, which is so many `times` its pull."""
        low, high = self.bounds
        return BoundedForce(part, effects, times * low, times * high)


class Tie(TieRod):
    """A tie between the two abutments."""

    level: Length | None = Field(default=None, description="m; by default where the line leaves the ring")


class BlockTie(TieRod):
    """A bar between two points of the masonry."""

    from_: Point = Field(alias="from")
    to: Point
    name: Name = ""


class RingTie(TieRod):
    """A chain or a ring beam round the springing of a dome."""


TIE = Part("tie", support=True)

Steel = Annotated[Stress, Field(ge=10, le=2000)]


class Ties(Table):
    """Round bars across the end bays, at both ends of the beams and evenly between."""

    diameter: Length = Field(ge=0.003, le=0.15, description='At the root of the thread, as "16 mm"')
    strength: Steel = Field(description="Design yield stress, MPa")
    count: Whole | None = Field(default=None, ge=2, le=200, description="By default the least that DIN 1053 allows")

    @property
    def resistance(self) -> float:
        """The design strength of one bar, in kN."""
        return math.pi * self.diameter**2 / 4 * KN_PER_MN * self.strength
