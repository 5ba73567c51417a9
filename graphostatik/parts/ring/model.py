"""The top level of an arch's model."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from graphostatik.input.document import Document
from graphostatik.input.picture import Picture
from graphostatik.input.table import CHOICE, Mistake
from graphostatik.parts.check.table import Checks, Composite, refuse_what_lacks
from graphostatik.parts.fill.table import EarthPressure, Fill
from graphostatik.parts.line.request import check_lines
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
    check: Checks = ()
    composite: Composite | None = None
    picture: Picture | None = None
    rules: bool = Field(default=False, description="Add the historical rules to the results and the set of plates")

    @property
    def cases(self) -> list[str]:
        """The load cases that have loads."""
        return list(dict.fromkeys(["dead", *(load.case for load in self.load)]))

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        reserved = [*RESERVED, *(line.key.lower() for line in self.line if line.key.lower().startswith("trial"))]
        reserved += ["comparison"] if any(line.type in MESHED or line.bedding for line in self.line) else []
        check_lines(self.line, reserved, self.cases, self.masonry, needs_weight=False)
        for i, line in enumerate(self.line):
            where = f"line[{i + 1}]"
            if (line.spring or line.spread or line.temperature) and not self.masonry.E:
                raise Mistake("masonry.E", f"is missing; {where} needs it for its spring, spread or temperature")
            if isinstance(line.bedding, float) and not self.masonry.E:
                raise Mistake("masonry.E", f"is missing; {where} needs it for its bedding")
            if line.temperature and not self.masonry.expansion:
                raise Mistake("masonry.expansion", f"is missing; {where} needs it for its temperature")
            growing = [load for load in self.load if load.case != "dead" and (load.value or load.horizontal)]
            if line.type == "collapse" and not any(line.factors is None or line.factors.get(g.case) for g in growing):
                raise Mistake(f"{where}.type", "a collapse line needs a live load to multiply")
        if self.moving_load:
            self.moving_load.refuse_what_lacks(self.masonry)
        refuse_what_lacks(self.check, self.masonry)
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
