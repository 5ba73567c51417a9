"""The top level of a model of blocks, with its loads, ties and lines."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from graphostatik.input.document import Document
from graphostatik.input.fields import Name
from graphostatik.input.table import CHOICE, Mistake, Table, Words
from graphostatik.input.units import Kilonewtons, Number, Point, Vector
from graphostatik.parts.line.common_table import check_lines
from graphostatik.parts.line.table import Zone
from graphostatik.parts.load.table import Case
from graphostatik.parts.material import Masonry
from graphostatik.parts.stones.placed import Pinnacle, PlacedArch, Upright
from graphostatik.parts.stones.table import MOST_STONES, Block, Blocks

RESERVED = ("all", "thrust", "verdict", "mechanism")
LineType = Literal["safest", "min", "max", "least-stress", "collapse", "tilt"]
Pull = Annotated[Kilonewtons, Field(gt=0)] | None


class BlockLoad(Table):
    """A force. If its point is not on a stone, it acts on the first one along its line of action."""

    at: Point
    to: Point | None = Field(default=None, description="The load is spread evenly from at to this point, m")
    vector: Vector = Field(description="The whole force, kN")
    case: Case = Field(default="live", validate_default=True)
    name: Name = ""
    pattern: bool = Field(default=True, description="If false, a live load is always there whole")

    @model_validator(mode="after")
    def _acts(self) -> Self:
        if not any(self.vector):
            raise Mistake("vector", "is zero")
        if self.to == self.at:
            raise Mistake("to", "is the same point as at; leave it out")
        return self


class BlockTie(Table):
    """A bar between two points of the masonry. By default it pulls as hard as it is needed to."""

    from_: Point = Field(alias="from")
    to: Point
    strength: Pull = Field(default=None, description="The most that it can pull, kN")
    force: Pull = Field(default=None, description="Its pull, if that is known, kN")
    name: Name = ""

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.force:
            self.refuse("strength", "has no effect, since the force is given")
        return self


class BlockLine(Table):
    """A state of the stones to find."""

    type: Annotated[LineType, CHOICE]
    name: Words = Field(default="", max_length=40, description="By default the type")
    factors: dict[Case, Annotated[Number, Field(ge=0)]] | None = Field(
        default=None, description="A factor for each load case; a case left out is absent. By default all at 1"
    )
    within: Annotated[Zone, CHOICE] = "ring"
    sliding: bool = Field(default=False, description="Keep each resultant inside the cone of friction")
    crushing: bool = Field(default=False, description="Keep room for the stress block between it and the edge")
    towards: Annotated[Literal["right", "left", "both"], CHOICE] = "right"
    coulomb: bool = Field(default=True, description="Where a mechanism slides, find the factor without dilatancy")

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.type != "tilt":
            self.refuse("towards", 'belongs to type = "tilt"')
        if self.type not in ("tilt", "collapse"):
            self.refuse("coulomb", 'belongs to type = "collapse" or "tilt"')
        if self.type == "safest":
            self.refuse("within", "the safest state finds its own zone")
        if self.crushing and (self.within != "ring" or self.type in ("safest", "least-stress")):
            raise Mistake("crushing", "goes with min, max, collapse or tilt, in the whole joint")
        return self

    @property
    def key(self) -> str:
        """Its name in the results."""
        return self.name or self.type


class BlocksModel(Document):
    """Rigid stones: typed in, from a drawing, or cut from the parts of a building."""

    kind: Annotated[Literal["blocks"], CHOICE] = "blocks"
    blocks: Blocks
    block: tuple[Block, ...] = Field(default=(), max_length=MOST_STONES)
    arch: tuple[PlacedArch, ...] = Field(default=(), max_length=40)
    wall: tuple[Upright, ...] = Field(default=(), max_length=40)
    pier: tuple[Upright, ...] = Field(default=(), max_length=40)
    buttress: tuple[Upright, ...] = Field(default=(), max_length=40)
    pinnacle: tuple[Pinnacle, ...] = Field(default=(), max_length=40)
    tie: tuple[BlockTie, ...] = Field(default=(), max_length=40)
    load: tuple[BlockLoad, ...] = Field(default=(), max_length=200)
    line: tuple[BlockLine, ...] = Field(default=(), max_length=24)
    masonry: Masonry = Field(default_factory=lambda: Masonry())

    @property
    def cases(self) -> list[str]:
        """The load cases that have loads."""
        return list(dict.fromkeys(["dead", *(load.case for load in self.load)]))

    @property
    def has_parts(self) -> bool:
        return bool(self.arch or self.wall or self.pier or self.buttress or self.pinnacle)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if not (self.block or self.blocks.file or self.has_parts):
            raise Mistake("block", "is missing; give stones, parts such as [[arch]] and [[pier]], or blocks.file")
        if self.blocks.mirror is not None and not self.has_parts:
            raise Mistake("blocks.mirror", "mirrors parts and ties, and the model has no parts")
        check_lines(self.line, RESERVED, self.cases, self.masonry.strength)
        for number, line in enumerate(self.line, 1):
            live = [case for case in self.cases[1:] if line.factors is None or line.factors.get(case)]
            if line.type == "collapse" and not live:
                raise Mistake(f"line[{number}].type", "a collapse line needs a live load to multiply")
        return self
