"""The tables that domes and cross vaults share."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from graphostatik.input.document import Document
from graphostatik.input.table import CHOICE, Mistake
from graphostatik.parts.check.table import Checks, refuse_what_lacks
from graphostatik.parts.line.request import LineRequest, check_lines
from graphostatik.parts.load.table import Load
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


class SlicedLine(LineRequest):
    """A thrust line to find."""

    type: Annotated[Literal["min", "max", "safest", "least-thickness"], CHOICE]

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


class SlicedModel(Document):
    load: tuple[Load, ...] = Field(default=(), max_length=40)
    line: tuple[SlicedLine, ...] = Field(default=(), max_length=12, description="By default min, max and safest")
    masonry: Masonry = Field(default_factory=lambda: Masonry())
    check: Checks = ()

    @property
    def cases(self) -> list[str]:
        """The load cases that have loads."""
        return list(dict.fromkeys(["dead", *(load.case for load in self.load)]))

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if len(self.cases) > MOST_CASES + 1:
            raise Mistake("load", f"there may be {MOST_CASES} load cases besides the dead load")
        for key in ("expansion", "poisson"):
            if self.masonry.given(key):
                raise Mistake(f"masonry.{key}", "has no effect, since lunes and slices are rigid")
        for number, load in enumerate(self.load, 1):
            if load.horizontal:
                raise Mistake(
                    f"load[{number}].horizontal", "a level load pushes to one side, which slices cannot judge"
                )
            if load.spread_angle:
                raise Mistake(f"load[{number}].spread_angle", 'belongs to kind = "arch"')
        check_lines(self.line, RESERVED, self.cases, self.masonry)
        refuse_what_lacks(self.check, self.masonry)
        return self
