"""What the [[line]] tables of all kinds share."""

from collections.abc import Collection, Sequence
from typing import Annotated, Literal, Self, TypeVar

from pydantic import Field, model_validator

from graphostatik.assessment.situation import Factors
from graphostatik.errors import nearest
from graphostatik.geometry.ring import ZONES
from graphostatik.input.table import CHOICE, Mistake, Table, Words
from graphostatik.input.units import Number
from graphostatik.masonry.limits import Limits
from graphostatik.parts.load.table import Case
from graphostatik.parts.material import Masonry

Zone = Literal["ring", "second-kern", "middle-half", "middle-third"]


LIMIT_STATES = ("collapse", "tilt", "spread", "least-thickness")


class LineRequest(Table):
    """A thrust line to find. Each kind has its own types."""

    type: str
    name: Words = Field(default="", max_length=40, description="By default the type")
    factors: dict[Case, Annotated[Number, Field(ge=0)]] | None = Field(
        default=None, description="A factor for each load case; a case left out is absent. By default all at 1"
    )
    within: Annotated[Zone, CHOICE] = "ring"
    sliding: bool = Field(default=False, description="Keep the resultant inside the cone of friction")
    crushing: bool = Field(default=False, description="Keep room for the stress block between the line and the edge")

    @property
    def key(self) -> str:
        """The line's name in the results."""
        return self.name or self.type

    @property
    def limits(self) -> Limits:
        return Limits(ZONES[self.within], self.sliding, self.crushing)

    @property
    def touches_the_edge(self) -> bool:
        """Whether it does so by definition."""
        return self.type in LIMIT_STATES or (
            self.type in ("min", "max") and self.within == "ring" and not self.crushing
        )


class CollapseRequest(LineRequest):
    """A thrust line to find, of a kind that can be loaded or tilted until it falls."""

    towards: Annotated[Literal["right", "left", "both"], CHOICE] = Field(default="right", description="Of a tilt")
    coulomb: bool = Field(default=True, description="Where the mechanism slides, find the factor without dilatancy too")

    @model_validator(mode="after")
    def _of_its_type(self) -> Self:
        if self.type != "tilt":
            self.refuse("towards", 'belongs to type = "tilt"')
        if self.type not in ("collapse", "tilt"):
            self.refuse("coulomb", 'belongs to type = "collapse" or "tilt"')
        return self

    @property
    def ways_of_tilting(self) -> list[int]:
        """The sign of x towards which each tilt goes."""
        return {"right": [1], "left": [-1], "both": [1, -1]}[self.towards]


AnyRequest = TypeVar("AnyRequest", bound=LineRequest)


def check_lines(
    lines: Sequence[LineRequest],
    reserved: Collection[str],
    cases: Sequence[str],
    masonry: Masonry,
    *,
    needs_weight: bool = True,
) -> None:
    """Raises a Mistake for the first line that does not agree with the rest of its model."""
    names = [line.key.lower() for line in lines]
    for i, line in enumerate(lines):
        where = f"line[{i + 1}]"
        if names[i] in names[:i]:
            raise Mistake(f"{where}.name", f'two lines are called "{line.key}"; give each its own name')
        if names[i] in reserved:
            raise Mistake(f"{where}.name", f'"{line.key}" is kept for a plate or an auxiliary line')
        check_factors(line.factors, cases, f"{where}.factors", needs_weight=needs_weight)
        if line.crushing and not masonry.strength:
            raise Mistake(f"{where}.crushing", "needs masonry.strength")


def check_factors(factors: Factors | None, cases: Sequence[str], key: str, *, needs_weight: bool = True) -> None:
    for case in factors or ():
        if case not in (*cases, "live"):
            raise Mistake(f"{key}.{case}", f"no load has this case; {nearest(case, cases)}")
    if needs_weight and factors is not None and not factors.get("dead"):
        raise Mistake(f"{key}.dead", "is needed, since masonry stands by its weight")


def named_line(lines: Sequence[AnyRequest], name: str) -> AnyRequest:
    """The line of this name. Raises a Mistake if there is none."""
    for line in lines:
        if line.key.lower() == name.lower():
            return line
    raise Mistake("line", f'there is no line "{name}"; {nearest(name, [line.key for line in lines])}')


def with_own_factors(lines: Sequence[LineRequest]) -> list[tuple[str, Factors]]:
    """The name and the factors of each line that asks for others than 0 and 1."""
    return [(line.key, line.factors) for line in lines if line.factors and not set(line.factors.values()) <= {0, 1}]
