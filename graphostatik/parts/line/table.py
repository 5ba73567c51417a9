"""The [[line]] table, and the lines that each method draws by default."""

from itertools import pairwise
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import Field, PlainValidator, PrivateAttr, WithJsonSchema, field_validator, model_validator

from graphostatik.input.fields import ColumnName
from graphostatik.input.files import File, reading
from graphostatik.input.table import CHOICE, Mistake, Whole, Words
from graphostatik.input.units import Kelvin, Length, LineLoad, Number, quantity
from graphostatik.parts.line.request import CollapseRequest
from graphostatik.phrase import Phrase

if TYPE_CHECKING:
    from graphostatik.input.frame_forces import FrameForces

LineType = Literal[
    "through",
    "min",
    "max",
    "safest",
    "least-squares",
    "least-stress",
    "least-thickness",
    "collapse",
    "tilt",
    "spread",
    "elastic",
    "lattice",
    "fem",
    "given",
]
GROWING_ACTIONS = ("collapse", "tilt", "spread")  # a load, a tilt or a spread grows until the ring falls
MESHED = ("lattice", "fem")
BY_STIFFNESS = ("elastic", *MESHED)
WITHOUT_SEARCH = ("through", "least-squares", "spread", *BY_STIFFNESS, "given")
MOST_COURSES = 12
CLOSEST = 1e-3  # in s, of two hinges or pins
GIVEN = {
    "file": "name the table of section forces",
    "compression": 'say whether it is "positive" or "negative" in the table',
    "positive_moment": 'say whether it means "intrados-tension" or "extrados-tension" in the table',
}
Hinge = tuple[Annotated[Number, Field(ge=0, le=1)], Annotated[Number, Field(ge=-0.5, le=0.5)]]


def _bedding(value: Any) -> float | Literal["rigid"]:
    if isinstance(value, str) and value.strip().lower() == "rigid":
        return "rigid"
    if isinstance(value, str) and not any(map(str.isdigit, value)):
        raise ValueError(f'unknown value "{value}"; give the modulus in kN/m³, or "rigid"')
    if not (modulus := quantity(value, "unit weight")) > 0:
        raise ValueError("must be greater than 0; for no springs, leave it out")
    return modulus


Bedding = Annotated[float | Literal["rigid"], PlainValidator(_bedding), WithJsonSchema({"type": ["number", "string"]})]


class Line(CollapseRequest):
    """A thrust line to find."""

    type: Annotated[LineType, CHOICE]
    hinges: tuple[Hinge, Hinge, Hinge] | None = Field(default=None, description="Three [s, e/d], for type through")
    half: Annotated[Literal["left", "right"], CHOICE] | None = Field(
        default=None, description="Keep all but the dead load to one side of midspan"
    )
    pins: tuple[Annotated[Number, Field(ge=0, le=1)], ...] = Field(default=(), max_length=3, description="Their s")
    spring: Annotated[LineLoad, Field(gt=0)] | None = Field(default=None, description="Of the abutments or a tie, kN/m")
    spread: Length = Field(default=0.0, description="By how much the span is widened, m")
    temperature: Kelvin = Field(default=0.0, ge=-200, le=1000, description="Its change, K")
    cracked: bool = Field(default=False, description="Take no tension")
    bedding: Bedding | None = Field(default=None, description='Level springs on the extrados, kN/m³, or "rigid"')
    elements: Whole | None = Field(default=None, ge=20, le=4000, description="About so many, for type fem")
    courses: Whole | None = Field(default=None, ge=2, le=MOST_COURSES, description="Of a lattice, where it is thinnest")
    file: File | None = Field(default=None, description="A table of x or s, N and M")
    sheet: Words = ""
    case: Words = Field(default="", description="The table's load case, if it holds several")
    columns: tuple[ColumnName, ColumnName, ColumnName] | None = Field(default=None, description="Of the place, N and M")
    compression: Annotated[Literal["positive", "negative"], CHOICE] | None = Field(
        default=None, description="In the table"
    )
    positive_moment: Annotated[Literal["intrados-tension", "extrados-tension"], CHOICE] | None = None
    _table: "FrameForces | None" = PrivateAttr(default=None)

    @field_validator("case", mode="before", json_schema_input_type=str | int)
    @classmethod
    def _by_its_number(cls, value: Any) -> Any:
        return str(value) if type(value) is int else value

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.type in WITHOUT_SEARCH:
            self.refuse("sliding crushing", f'limits a search, and type = "{self.type}" has none')
        if self.type != "given":
            self.refuse("file sheet case columns compression positive_moment", 'belongs to type = "given"')
        elif not (self.file and self.compression and self.positive_moment):
            key = next(key for key in GIVEN if not self.given(key))
            raise Mistake(key, f"is missing; {GIVEN[key]}")
        elif not self._table:
            from graphostatik.input import frame_forces  # the readers of tables, which most models do not need

            with reading("file", self.file):
                self._table = frame_forces.frame_forces(self.file, self.sheet, self.case, self.columns or ())
        if self.type not in BY_STIFFNESS:
            keys = "pins spring spread temperature cracked bedding"
            self.refuse(keys, 'belongs to type = "elastic", "lattice" or "fem"')
        if self.type != "fem":
            self.refuse("elements", 'belongs to type = "fem"')
        if self.type != "lattice":
            self.refuse("courses", 'belongs to type = "lattice"')
        if self.bedding == "rigid" and self.spread > 0:
            raise Mistake("spread", "rigid springs do not let the span widen; give the bedding's modulus")
        if not all(b - a >= CLOSEST for a, b in pairwise(self.pins)):
            raise Mistake("pins", f"must ascend, by {CLOSEST} at least")
        if self.type == "spread":
            self.refuse("within", "spreading supports open hinges at the faces of the ring")
        if self.type != "through":
            self.refuse("hinges", 'belongs to type = "through"')
        elif self.hinges is None:
            raise Mistake("hinges", "is missing; give three, as [[0, 0], [0.5, 0], [1, 0]]")
        elif not self.hinges[0][0] + CLOSEST <= self.hinges[1][0] <= self.hinges[2][0] - CLOSEST:
            raise Mistake("hinges", f"the three s must ascend, by {CLOSEST} at least")
        return self

    @property
    def table(self) -> "FrameForces":
        assert self._table
        return self._table

    def read_numbers(self) -> list[Any]:
        return [self._table.rows.tolist()] if self._table else []

    def read_notes(self) -> list[Phrase]:
        return list(self._table.notes) if self._table else []

    @property
    def places(self) -> list[float]:
        """The s of its given hinges or pins."""
        return [s for s, _ in self.hinges or ()] + list(self.pins)


def default_lines(method: str, crown: float, *, found: bool = False) -> tuple[Line, ...]:
    """A method's own lines, for a ring whose crown lies at s = `crown`, and whose form may have been `found`."""

    def through(name: str, left: float, top: float, right: float, **more: object) -> Line:
        return Line(type="through", name=name, hinges=((0, left), (crown, top), (1, right))).replace(**more)

    kern = 1 / 6
    if method == "barkhausen":
        return Line(type="min"), through("mid", 0, 0, 0)
    if method == "jaeger":
        return (
            through("mean", 0, 0, 0, factors={"dead": 1}),
            through("min", -kern, kern, -kern),
            through("max", kern, -kern, kern),
            through("half-left", -kern, 0, kern, half="left"),
            through("half-right", kern, 0, -kern, half="right"),
        )
    if found:
        return Line(type="min"), Line(type="max"), through("axis", 0, 0, 0, factors={"dead": 1})
    return Line(type="min"), Line(type="max"), Line(type="safest")
