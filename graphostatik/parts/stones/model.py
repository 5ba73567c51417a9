"""The top level of a model of blocks, with its loads, ties and lines."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from graphostatik.input.document import Document
from graphostatik.input.fields import Name
from graphostatik.input.table import CHOICE, Mistake, Table
from graphostatik.input.units import Point, Vector
from graphostatik.parts.check.table import Checks, refuse_what_lacks
from graphostatik.parts.fill.table import EarthPressure
from graphostatik.parts.line.request import CollapseRequest, check_lines
from graphostatik.parts.load.table import Case
from graphostatik.parts.material import Masonry
from graphostatik.parts.stones.placed import Pinnacle, PlacedArch, Upright
from graphostatik.parts.stones.table import MOST_STONES, Block, Blocks
from graphostatik.parts.tie.table import BlockTie
from graphostatik.parts.train.table import MovingLoad

RESERVED = ("all", "thrust", "verdict", "mechanism")
LineType = Literal["safest", "min", "max", "least-stress", "collapse", "tilt"]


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


class BlockLine(CollapseRequest):
    """A state of the stones to find."""

    type: Annotated[LineType, CHOICE]

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.type == "safest":
            self.refuse("within", "the safest state finds its own zone")
        if self.crushing and (self.within != "ring" or self.type in ("safest", "least-stress")):
            raise Mistake("crushing", "goes with min, max, collapse or tilt, in the whole joint")
        return self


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
    earth_pressure: EarthPressure | None = None
    moving_load: MovingLoad | None = None
    check: Checks = ()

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
        if self.earth_pressure and not any(arch.fill for arch in self.arch):
            raise Mistake("earth_pressure", "needs an [[arch]] with a fill to press")
        reserved = [*RESERVED, *(["moving-load"] if self.moving_load else [])]
        check_lines(self.line, reserved, self.cases, self.masonry)
        if self.moving_load:
            self.moving_load.refuse_what_lacks(self.masonry)
        refuse_what_lacks(self.check, self.masonry)
        for number, line in enumerate(self.line, 1):
            live = [case for case in self.cases[1:] if line.factors is None or line.factors.get(case)]
            if line.type == "collapse" and not live:
                raise Mistake(f"line[{number}].type", "a collapse line needs a live load to multiply")
        return self
