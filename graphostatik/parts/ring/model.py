"""The top level of an arch's model."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from graphostatik.errors import nearest
from graphostatik.input.document import Document
from graphostatik.input.picture import Picture
from graphostatik.input.table import CHOICE, Mistake
from graphostatik.parts.check.table import Check, Composite
from graphostatik.parts.fill.table import EarthPressure, Fill
from graphostatik.parts.line.table import MESHED, Line
from graphostatik.parts.load.table import Load
from graphostatik.parts.material import Masonry
from graphostatik.parts.ring.table import Arch
from graphostatik.parts.train.table import MovingLoad
from graphostatik.parts.wall.table import Abutment

RESERVED = (
    "all",
    "thrust",
    "barkhausen",
    "jaeger",
    "overview",
    "abutment",
    "fixed-points",
    "mechanism",
    "moving-load",
    "form",
    "rules",
    "composite",
    "krall-straub",
)


class ArchModel(Document):
    """A masonry arch with its fill and loads, and the thrust lines to find."""

    kind: Annotated[Literal["arch"], CHOICE] = "arch"
    method: Annotated[Literal["thrust", "barkhausen", "jaeger"], CHOICE] = "thrust"
    arch: Arch
    fill: tuple[Fill, ...] = Field(default=(), max_length=20, description="Bottom layer first")
    load: tuple[Load, ...] = Field(default=(), max_length=200)
    line: tuple[Line, ...] = Field(default=(), max_length=24, description="These replace the method's own lines")
    masonry: Masonry = Field(default_factory=lambda: Masonry())
    earth_pressure: EarthPressure | None = None
    abutment: Abutment | None = None
    moving_load: MovingLoad | None = None
    check: tuple[Check, ...] = Field(default=(), max_length=50)
    composite: Composite | None = None
    picture: Picture | None = None
    rules: bool = Field(default=False, description="Add the historical rules to the results and the set of plates")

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
            if names[i] == "comparison" and any(other.type in MESHED or other.bedding for other in self.line):
                raise Mistake(f"{where}.name", f'"{line.key}" is kept for the plate that compares these lines')
            for case in line.factors or ():
                if case not in (*self.cases, "live"):
                    raise Mistake(f"{where}.factors.{case}", f"no load has this case; {nearest(case, self.cases)}")
            if line.crushing and not self.masonry.strength:
                raise Mistake(f"{where}.crushing", "needs masonry.strength")
            if (line.spring or line.spread or line.temperature) and not self.masonry.E:
                raise Mistake("masonry.E", f"is missing; {where} needs it for its spring, spread or temperature")
            if isinstance(line.bedding, float) and not self.masonry.E:
                raise Mistake("masonry.E", f"is missing; {where} needs it for its bedding")
            if line.temperature and not self.masonry.expansion:
                raise Mistake("masonry.expansion", f"is missing; {where} needs it for its temperature")
            growing = [load for load in self.load if load.case != "dead" and (load.value or load.horizontal)]
            if line.type == "collapse" and not any(line.factors is None or line.factors.get(g.case) for g in growing):
                raise Mistake(f"{where}.type", "a collapse line needs a live load to multiply")
        if self.moving_load and self.moving_load.crushing and not self.masonry.strength:
            raise Mistake("moving_load.crushing", "needs masonry.strength")
        for i, check in enumerate(self.check, 1):
            if lacking := check.lacks(self.masonry):
                raise Mistake(f"check[{i}].type", f"needs {lacking}")
        if self.composite and not (self.fill and self.masonry.E):
            raise Mistake("composite", "needs a [[fill]], and masonry.E")
        if self.earth_pressure and not self.fill:
            raise Mistake("earth_pressure", "needs a [[fill]] to press")
        for i, fill in enumerate(self.fill, 1):
            if fill.top == "find" and (
                i < len(self.fill) or self.arch.shape in ("funicular", "flat") or self.earth_pressure
            ):
                raise Mistake(
                    f"fill[{i}].top", "only the top layer on a given curved ring, without earth pressure, can be found"
                )
        return self

    @property
    def fill_resists(self) -> bool:
        """Whether it has passive fill or solid backing."""
        return bool(self.earth_pressure and self.earth_pressure.passive) or any(fill.strength for fill in self.fill)

    @property
    def finds_form(self) -> bool:
        return self.arch.shape == "funicular" or any(fill.top == "find" for fill in self.fill)
