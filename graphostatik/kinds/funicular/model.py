"""The tables of a cable or a three-hinged arch."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from graphostatik.input.document import Document
from graphostatik.input.table import CHOICE, Mistake, Table
from graphostatik.input.units import Kilonewtons, LineLoad, Point
from graphostatik.kinds.beam.model import CLOSEST, BeamLoad, on_the_span


class Funicular(Table):
    """A cable or a three-hinged arch."""

    through: tuple[Point, ...] = Field(min_length=2, max_length=3, description="Three points, or two with H; m")
    H: Annotated[Kilonewtons, Field(gt=0)] | None = Field(default=None, description="The horizontal force, kN")
    state: Annotated[Literal["tension", "compression"], CHOICE] = Field(default="tension", description="With H")
    weight: LineLoad = Field(default=0.0, ge=0, description="Its own, kN per m of its length")
    mirror: bool = Field(default=False, description="Draw Hooke's chain under the arch, or the arch over the chain")

    @model_validator(mode="after")
    def _fixed(self) -> Self:
        span = self.through[-1][0] - self.through[0][0]
        if span < 1e-3 or not all(b[0] - a[0] >= CLOSEST * span for a, b in pairwise(self.through)):
            raise Mistake("through", "the points must run from left to right")
        if len(self.through) == 3:
            self.refuse("H state", "follows from the three points; leave it out, or give only two")
        elif self.H is None:
            raise Mistake("H", "is missing; two points need it, or else give a third")
        return self


class FunicularModel(Document):
    """The form that carries given loads without bending."""

    kind: Annotated[Literal["funicular"], CHOICE] = "funicular"
    funicular: Funicular
    load: tuple[BeamLoad, ...] = Field(default=(), max_length=200)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        on_the_span(self.load, self.funicular.through[0][0], self.funicular.through[-1][0])
        return self
