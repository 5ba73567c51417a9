"""The top level of a model file."""

from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from graphostatik.errors import nearest
from graphostatik.model.arch import Arch
from graphostatik.model.lines import Line
from graphostatik.model.loads import Fill, Load
from graphostatik.model.plate import PlateSettings
from graphostatik.model.table import CHOICE, Mistake, Table, Whole, Words
from graphostatik.model.units import Angle, Stress

FORMAT = 1


class Document(Table):
    """What every kind of model has."""

    format: Whole = Field(default=FORMAT, ge=1, description="The version of the file format")
    title: Words = Field(default="", max_length=300)
    plate: PlateSettings = Field(default_factory=lambda: PlateSettings())

    @field_validator("format")
    @classmethod
    def _readable(cls, number: int) -> int:
        if number > FORMAT:
            raise ValueError(f"format {number} is newer than format {FORMAT}, which this release reads; upgrade")
        return number


class Masonry(Table):
    """The material of the ring."""

    strength: Annotated[Stress, Field(gt=0)] | None = Field(
        default=None, description="Design value in compression, MPa"
    )
    friction_angle: Angle = Field(default=35.0, gt=0, lt=90, description="Of the joints, degrees")


class ArchModel(Document):
    """A masonry arch with its fill and loads, and the thrust lines to find."""

    kind: Annotated[Literal["arch"], CHOICE] = "arch"
    method: Annotated[Literal["thrust", "barkhausen", "jaeger"], CHOICE] = "thrust"
    arch: Arch
    fill: tuple[Fill, ...] = Field(default=(), max_length=20, description="Bottom layer first")
    load: tuple[Load, ...] = Field(default=(), max_length=200)
    line: tuple[Line, ...] = Field(default=(), max_length=24, description="These replace the method's own lines")
    masonry: Masonry = Field(default_factory=lambda: Masonry())

    @property
    def cases(self) -> list[str]:
        """The load cases that have loads."""
        return list(dict.fromkeys(["dead", *(load.case for load in self.load)]))

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        names = [line.key.lower() for line in self.line]
        for i, line in enumerate(self.line):
            where = f"line[{i + 1}]"
            if names[i] in names[:i]:
                raise Mistake(f"{where}.name", f'two lines are called "{line.key}"; give each its own name')
            if names[i] in RESERVED or names[i].startswith("trial"):
                raise Mistake(f"{where}.name", f'"{line.key}" is kept for a plate or an auxiliary line')
            for case in line.factors or ():
                if case not in (*self.cases, "live"):
                    raise Mistake(f"{where}.factors.{case}", f"no load has this case; {nearest(case, self.cases)}")
        return self


RESERVED = ("all", "thrust", "barkhausen", "jaeger", "overview")
