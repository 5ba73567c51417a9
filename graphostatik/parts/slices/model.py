"""The tables that domes and cross vaults share."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from graphostatik.input.document import Document
from graphostatik.input.table import CHOICE, Mistake, Table, Words
from graphostatik.input.units import Number
from graphostatik.parts.line.common_table import check_lines
from graphostatik.parts.line.table import Zone
from graphostatik.parts.load.table import Case, Load
from graphostatik.parts.material import Masonry
from graphostatik.parts.ring.table import Arch

RESERVED = ("all", "thrust", "verdict", "supports", "mechanism")
MOST_CASES = 4  # besides the dead load
LOPSIDED = 0.02  # the share of the span by which a survey's crown or springings may be out of true


class Profile(Arch):
    """A section through the crown, with the keys of an arch."""

    @model_validator(mode="after")
    def _symmetric(self) -> Self:
        self.refuse("width", "follows from the plan; leave it out")
        self.refuse("rings cuts", 'belongs to kind = "arch"')
        self.refuse("right_springing", "lunes and slices need level springings")
        if self.traced:
            key, ring = "file" if self.file else "intrados", self.ring(self.curve(), ())
            aside = abs(float(ring.inner[ring.index(ring.crown), 0]) - self.span / 2)
            if max(aside, abs(self.right_springing)) > LOPSIDED * self.span:
                cause = (
                    f"its crown lies {aside:.3g} m off the middle, and one springing {abs(self.right_springing):.3g} m"
                )
                raise Mistake(key, f"{cause} above the other; lunes and slices need a vault that is nearly symmetric")
        return self


class SlicedLine(Table):
    """A thrust line to find."""

    type: Annotated[Literal["min", "max", "safest", "least-thickness"], CHOICE]
    name: Words = Field(default="", max_length=40, description="By default the type")
    factors: dict[Case, Annotated[Number, Field(ge=0)]] | None = Field(
        default=None, description="A factor for each load case; a case left out is absent. By default all at 1"
    )
    within: Annotated[Zone, CHOICE] = "ring"
    sliding: bool = Field(default=False, description="Keep the resultant inside the cone of friction")
    crushing: bool = Field(default=False, description="Keep room for the stress block between the line and the edge")

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.type not in ("min", "max", "least-thickness"):
            self.refuse("within", "belongs to the types min, max and least-thickness")
        if self.type not in ("min", "max"):
            self.refuse("crushing", "belongs to the types min and max")
        return self

    @property
    def searches(self) -> bool:
        """Whether it is found by a search, and not constructed."""
        return True

    @property
    def key(self) -> str:
        """Its name in the results."""
        return self.name or self.type


class SlicedModel(Document):
    load: tuple[Load, ...] = Field(default=(), max_length=40)
    line: tuple[SlicedLine, ...] = Field(default=(), max_length=12, description="By default min, max and safest")
    masonry: Masonry = Field(default_factory=lambda: Masonry())

    @property
    def cases(self) -> list[str]:
        """The load cases that have loads."""
        return list(dict.fromkeys(["dead", *(load.case for load in self.load)]))

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if len(self.cases) > MOST_CASES + 1:
            raise Mistake("load", f"there may be {MOST_CASES} load cases besides the dead load")
        for key in ("E", "expansion", "poisson", "fvk0"):
            if self.masonry.given(key):
                raise Mistake(f"masonry.{key}", "has no effect, since lunes and slices are rigid and have no bond")
        for number, load in enumerate(self.load, 1):
            if load.horizontal:
                raise Mistake(
                    f"load[{number}].horizontal", "a level load pushes to one side, which slices cannot judge"
                )
            if load.spread_angle:
                raise Mistake(f"load[{number}].spread_angle", 'belongs to kind = "arch"')
        check_lines(self.line, RESERVED, self.cases, self.masonry.strength)
        return self
