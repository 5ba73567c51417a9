"""The tables of a beam, and the loads along a span."""

from itertools import pairwise
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field, field_validator, model_validator

from graphostatik.input.document import Document
from graphostatik.input.table import CHOICE, Mistake, Table
from graphostatik.input.units import NUMBER_OR_TEXT, Kilonewtons, Length, quantity
from graphostatik.parts.span.table import CLOSEST, BeamLoad, on_the_span


class Beam(Table):
    """A straight beam of even stiffness, from x = 0."""

    length: Length = Field(ge=1e-3, le=1e4, description="m")
    supports: tuple[Length, ...] = Field(default=(), max_length=40, description="Their x from left to right, m")
    fixed: tuple[Length, ...] = Field(default=(), max_length=2, description="The x of clamped ends, m")
    hinges: tuple[Length, ...] = Field(default=(), max_length=38, description="Gerber hinges, m")
    H: Annotated[Kilonewtons, Field(gt=0)] | None = Field(default=None, description="Pole distance; by default chosen")
    EI: Annotated[float, NUMBER_OR_TEXT, Field(gt=0)] | None = Field(
        default=None, description="For the deflection, kNm²"
    )

    @field_validator("EI", mode="before")
    @classmethod
    def _in_its_unit(cls, value: Any) -> float | None:
        return None if value is None else quantity(value, "stiffness")

    @property
    def bearings(self) -> tuple[float, ...]:
        """The x of all supports, clamped or not, from left to right."""
        return tuple(sorted({*self.supports, *self.fixed}))

    @property
    def redundancy(self) -> int:
        """How many reactions it has beyond those that statics needs."""
        return len(self.bearings) + len(self.fixed) - len(self.hinges) - 2

    @model_validator(mode="after")
    def _stable(self) -> Self:
        if not set(self.fixed) <= {0, self.length} or len(set(self.fixed)) < len(self.fixed):
            raise Mistake("fixed", f"only the ends can be clamped, at x = 0 and {self.length:g} m, each once")
        for key, places in (("supports", self.supports), ("supports", self.bearings), ("hinges", self.hinges)):
            if not all(0 <= x <= self.length for x in places):
                raise Mistake(key, f"must lie on the beam, from 0 to {self.length:g} m")
            if not all(b - a >= CLOSEST * self.length for a, b in pairwise(places)):
                raise Mistake(key, "must run from left to right, each at a place of its own")
        if self.redundancy < 0:
            raise Mistake(
                "supports", "the beam is unstable: it needs two supports or a clamp, and one more for each hinge"
            )
        if self._can_move():
            raise Mistake("hinges", "the beam is unstable: its hinges leave a part of it free to move")
        return self

    def _can_move(self) -> bool:
        """Whether the beam can move without bending: by a shift, a turn, and a kink at each hinge."""
        kinks = np.array([-self.length, *self.hinges]) / self.length
        rows = [[1, *np.maximum(x / self.length - kinks, 0)] for x in self.bearings]
        rows += [[0, *(kinks < x / self.length)] for x in self.fixed]
        return bool(np.linalg.matrix_rank(np.array(rows, float), tol=1e-9) < len(kinks) + 1)


class Influence(Table):
    """An influence line: what a unit load does at one place, wherever it stands."""

    type: Annotated[Literal["moment", "shear", "reaction"], CHOICE]
    x: Length = Field(description="Of the section, or of the support, m")


class BeamModel(Document):
    """A beam on any supports."""

    kind: Annotated[Literal["beam"], CHOICE] = "beam"
    beam: Beam
    load: tuple[BeamLoad, ...] = Field(min_length=1, max_length=200)
    influence: tuple[Influence, ...] = Field(default=(), max_length=4)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        beam = self.beam
        on_the_span(self.load, 0, beam.length)
        for i, load in enumerate(self.load, 1):
            if load.y is not None:
                raise Mistake(f"load[{i}].y", "belongs to a funicular; on a beam a load acts on the axis")
            if load.type == "moment" and load.x in beam.hinges:
                raise Mistake(
                    f"load[{i}].x", "lies on a hinge, which takes no moment; put it on the part that it turns"
                )
        for i, line in enumerate(self.influence, 1):
            if line.type == "reaction" and line.x not in beam.bearings:
                places = ", ".join(f"{x:g}" for x in beam.bearings)
                raise Mistake(f"influence[{i}].x", f"there is no support there; they stand at {places} m")
            if not 0 <= line.x <= beam.length:
                raise Mistake(f"influence[{i}].x", f"must lie on the beam, from 0 to {beam.length:g} m")
        return self
