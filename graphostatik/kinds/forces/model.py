"""kind = "forces": forces in a plane, and the lines into which their resultant is resolved."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from graphostatik.input.document import Document
from graphostatik.input.fields import Name
from graphostatik.input.table import CHOICE, Mistake, Table
from graphostatik.input.units import Angle, Point, Vector


class Force(Table):
    """A force on its line of action."""

    at: Point = Field(description="[x, y], m")
    vector: Vector = Field(description="[x, y], kN")
    name: Name = ""

    @model_validator(mode="after")
    def _acts(self) -> Self:
        if not any(self.vector):
            raise Mistake("vector", "is zero, so the force has no line of action")
        return self


class Component(Table):
    """A line along which a part of the resultant is sought."""

    angle: Angle = Field(description="Anticlockwise from +x, degrees")
    at: Point | None = Field(default=None, description="A point of the line, m")
    name: Name = ""


class ForcesModel(Document):
    """Forces to be added."""

    kind: Annotated[Literal["forces"], CHOICE] = "forces"
    force: tuple[Force, ...] = Field(min_length=1, max_length=200)
    component: tuple[Component, ...] = Field(default=(), max_length=3, description="Two directions, or three lines")
    pole: Vector | None = Field(default=None, description="From the start of the force polygon, kN; by default chosen")

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if len(self.component) == 1:
            raise Mistake("component", "a force is resolved in two directions, or along three lines")
        for i, line in enumerate(self.component, 1):
            if len(self.component) == 3 and line.at is None:
                raise Mistake(f"component[{i}].at", "is missing; each of three lines needs a point")
        return self
