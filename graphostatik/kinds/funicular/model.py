"""The tables of a cable or a three-hinged arch."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from graphostatik.input.document import Document
from graphostatik.input.table import CHOICE, Mistake, Table
from graphostatik.input.units import Kilonewtons, LineLoad, Point
from graphostatik.parts.span.table import CLOSEST, BeamLoad, on_the_span


class Funicular(Table):
    """A cable or a three-hinged arch."""

    through: tuple[Point, ...] = Field(
        min_length=2, max_length=3, description="Three points, or two with H or max_force; m"
    )
    H: Annotated[Kilonewtons, Field(gt=0)] | None = Field(default=None, description="The horizontal force, kN")
    max_force: Annotated[Kilonewtons, Field(gt=0)] | None = Field(default=None, description="In place of H, kN")
    state: Annotated[Literal["tension", "compression"], CHOICE] = Field(default="tension", description="With H")
    weight: LineLoad = Field(default=0.0, ge=0, description="Its own, kN per m of its length")
    mirror: bool = Field(default=False, description="Draw Hooke's chain under the arch, or the arch over the chain")

    @model_validator(mode="after")
    def _fixed(self) -> Self:
        span = self.through[-1][0] - self.through[0][0]
        if span < 1e-3 or not all(b[0] - a[0] >= CLOSEST * span for a, b in pairwise(self.through)):
            raise Mistake("through", "the points must run from left to right")
        if len(self.through) == 3:
            self.refuse("H max_force state", "follows from the three points; leave it out, or give only two")
        elif self.H is not None:
            self.refuse("max_force", "follows from H; give one of the two")
        elif self.max_force is None:
            raise Mistake("H", "is missing; two points need it or max_force, or else give a third")
        return self

    @property
    def fixed_by(self) -> str:
        """The key that fixes how deep the form is."""
        return "H" if self.H else "max_force" if self.max_force else "through"


class FunicularModel(Document):
    """The form that carries given loads without bending."""

    kind: Annotated[Literal["funicular"], CHOICE] = "funicular"
    funicular: Funicular
    load: tuple[BeamLoad, ...] = Field(default=(), max_length=200)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        on_the_span(self.load, self.funicular.through[0][0], self.funicular.through[-1][0])
        for i, load in enumerate(self.load, 1):
            if load.type == "moment":
                raise Mistake(f"load[{i}].type", "a funicular carries no moment; give two forces instead")
            if load.horizontal and load.y is None:
                raise Mistake(
                    f"load[{i}].y", "is missing; with x it gives the point through which an inclined load acts"
                )
        if self.is_inclined and (self.funicular.weight or self.funicular.mirror):
            key = "weight" if self.funicular.weight else "mirror"
            raise Mistake(f"funicular.{key}", "needs vertical loads; give the weight as a uniform load, and no mirror")
        return self

    @property
    def is_inclined(self) -> bool:
        return any(load.horizontal for load in self.load)
