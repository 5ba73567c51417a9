"""The [[load]] table."""

from collections.abc import Sequence
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    Field,
    PlainSerializer,
    ValidationInfo,
    field_validator,
    model_validator,
)

from graphostatik.assessment.situation import CaseName, PartLoad
from graphostatik.input.fields import Name
from graphostatik.input.table import CHOICE, Mistake, Table
from graphostatik.input.units import NUMBER_OR_TEXT, Angle, Kilonewtons, Length, quantity

Case = Annotated[Name, Field(min_length=1), AfterValidator(CaseName), PlainSerializer(str)]


class Load(Table):
    """A load on the extrados, acting downwards."""

    type: Annotated[Literal["uniform", "point"], CHOICE]
    value: Annotated[float, NUMBER_OR_TEXT] = Field(ge=0, description="kN/m² of plan, or kN on the whole width")
    x: Length | None = Field(default=None, description="Of a point load, m")
    horizontal: Kilonewtons = Field(default=0.0, description="Of a point load, kN towards +x")
    from_: Length | None = Field(default=None, alias="from", description="Where a uniform load starts, m")
    to: Length | None = Field(default=None, description="Where a uniform load ends, m")
    spread_angle: Angle = Field(default=0.0, ge=0, le=60, description="Through the fill, from the vertical")
    case: Case = "live"
    pattern: bool = Field(default=True, description="False for a live load that is always there whole")
    name: Name = ""

    @field_validator("value", mode="before")
    @classmethod
    def _in_its_unit(cls, value: Any, info: ValidationInfo) -> float:
        if "type" not in info.data:
            return 0.0  # the type is reported, and without it the unit cannot be judged
        return quantity(value, "force" if info.data["type"] == "point" else "pressure")

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.type == "point":
            self.refuse("from_ to", "belongs to a uniform load; a point load has x")
            if self.x is None:
                raise Mistake("x", "is missing; a point load needs it")
        else:
            self.refuse("x horizontal", "belongs to a point load; a uniform load has from and to")
            if self.from_ is not None and self.to is not None and self.to <= self.from_:
                raise Mistake("to", f"must lie right of from = {self.from_:g}")
            if self.spread_angle and None in (self.from_, self.to):
                raise Mistake("spread_angle", "a uniform load needs both from and to, or there is no edge to spread")
        return self

    @property
    def varies(self) -> bool:
        """Whether it is a live load that may be absent."""
        return self.case != "dead" and self.pattern and bool(self.value or self.horizontal)

    @property
    def concentrated(self) -> bool:
        """Whether it reaches the extrados in one point."""
        return self.type == "point" and not self.spread_angle

    @property
    def extent(self) -> tuple[float, float]:
        """The x at which it starts and ends, in m. An end that is not given is infinite."""
        if self.x is not None:
            return self.x, self.x
        return -float("inf") if self.from_ is None else self.from_, float("inf") if self.to is None else self.to


def called_q(loads: Sequence[Load], parts: Sequence[PartLoad] = ()) -> int | None:
    """The number of the only uniform live load, which needs no other name.

    In a vault that is loaded in `parts`, each further stretch is a load of its own, and does not count.
    """
    numbers = [number for number, load in enumerate(loads, 1) if load.type == "uniform" and load.case != "dead"]
    further = sum(max(len(part.stretches) - 1, 0) for part in parts)
    return numbers[0] if len(numbers) - further == 1 else None
