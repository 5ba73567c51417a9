"""kind = "arcade": a row of arches on shared piers."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from graphostatik.input.document import Document
from graphostatik.input.table import CHOICE, Mistake, Table, Whole
from graphostatik.input.units import Length, Number
from graphostatik.parts.check.table import Checks, refuse_what_lacks
from graphostatik.parts.fill.table import EarthPressure, Fill
from graphostatik.parts.line.request import check_factors
from graphostatik.parts.load.table import Case, Load
from graphostatik.parts.material import Masonry
from graphostatik.parts.ring.model import ArchModel
from graphostatik.parts.ring.table import Arch
from graphostatik.parts.train.table import MovingLoad
from graphostatik.parts.wall.table import Pier

MOST_SPANS = 40


class Span(Table):
    """One arch with its fill and loads, in its own coordinates."""

    arch: Arch
    fill: tuple[Fill, ...] = Field(default=(), max_length=20)
    load: tuple[Load, ...] = Field(default=(), max_length=200)
    level: Length = Field(default=0.0, description="Of its left springing, m")
    count: Whole = Field(default=1, ge=1, le=MOST_SPANS, description="So many alike in a row")

    @model_validator(mode="after")
    def _given(self) -> Self:
        if self.arch.shape == "funicular" or any(fill.top == "find" for fill in self.fill):
            raise Mistake("arch", "a form can be found only for a single arch")
        if self.arch.rings > 1:
            raise Mistake("arch.rings", 'an arcade has one ring to a span; build it from parts, with kind = "blocks"')
        return self


class ArcadeModel(Document):
    """Spans from left to right. Where no pier is given at the ends, the outer springings are rigid."""

    kind: Annotated[Literal["arcade"], CHOICE] = "arcade"
    span: tuple[Span, ...] = Field(min_length=1, max_length=MOST_SPANS)
    pier: tuple[Pier, ...] = Field(min_length=1, description="One for all, one between each two spans, or the ends too")
    factors: dict[Case, Annotated[Number, Field(ge=0)]] | None = Field(default=None, description="For each load case")
    masonry: Masonry = Field(default_factory=lambda: Masonry())
    earth_pressure: EarthPressure | None = None
    moving_load: MovingLoad | None = None
    check: Checks = ()

    @property
    def spans(self) -> list[tuple[int, Span]]:
        """Every span, with the number of its table."""
        return [(i, span) for i, span in enumerate(self.span, 1) for _ in range(span.count)]

    @property
    def piers(self) -> list[Pier | None]:
        """The pier's table at each springing line from the left; None is rigid."""
        inner = len(self.spans) - 1
        return list(self.pier) if len(self.pier) == inner + 2 else [None, *self.pier * (inner // len(self.pier)), None]

    @property
    def cases(self) -> list[str]:
        return list(dict.fromkeys(["dead", *(load.case for span in self.span for load in span.load)]))

    @property
    def load_factors(self) -> dict[str, float]:
        """The factor of each load case: as given, or all at 1."""
        return dict.fromkeys(self.cases, 1.0) if self.factors is None else self.factors

    def single(self, span: Span) -> ArchModel:
        return ArchModel(
            arch=span.arch,
            fill=span.fill,
            load=span.load,
            masonry=self.masonry,
            earth_pressure=self.earth_pressure if span.fill else None,
            moving_load=self.moving_load,
        )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        count = len(self.spans)
        if not 2 <= count <= MOST_SPANS:
            raise Mistake("span", f"an arcade has from 2 to {MOST_SPANS} spans, not {count}")
        if len(self.pier) not in (1, count - 1, count + 1):
            raise Mistake(
                "pier", f"{count} spans need one table for all piers, {count - 1}, or {count + 1} with the ends"
            )
        if len({span.arch.width for span in self.span}) > 1:
            raise Mistake("span", "all spans must have the same width, which is also the piers'")
        check_factors(self.factors, self.cases, "factors")
        refuse_what_lacks(self.check, self.masonry)
        if self.earth_pressure and not any(span.fill for span in self.span):
            raise Mistake("earth_pressure", "needs a span with fill")
        if self.earth_pressure and self.earth_pressure.share:
            key = "coefficient" if self.earth_pressure.coefficient else "rotation"
            raise Mistake(f"earth_pressure.{key}", "belongs to a single arch; an arcade takes passive alone")
        if self.moving_load:
            self.moving_load.refuse_what_lacks(self.masonry)
        return self
