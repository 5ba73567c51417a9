"""kind = "truss": pin-jointed bars."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, PrivateAttr, model_validator

from graphostatik.errors import nearest
from graphostatik.input.document import Document
from graphostatik.input.drawn_truss import drawn_truss
from graphostatik.input.fields import Layers, Unit
from graphostatik.input.files import File, reading
from graphostatik.input.table import CHOICE, Mistake, Table, Words
from graphostatik.input.units import Angle, Point, Vector
from graphostatik.phrase import Phrase

MOST_BARS = 1000
Node = Annotated[Words, BeforeValidator(lambda n: str(n) if type(n) is int else n), Field(min_length=1, max_length=20)]


class Bearing(Table):
    """A support: "pin", "roller", or a table."""

    type: Annotated[Literal["pin", "roller"], CHOICE]
    angle: Angle = Field(default=0.0, description="Of the plane on which a roller runs, anticlockwise from +x")

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.type == "pin":
            self.refuse("angle", "belongs to a roller")
        return self


def _bearing(value: Any) -> Any:
    return {"type": value} if isinstance(value, str) else value


_Support = Annotated[Bearing, BeforeValidator(_bearing, json_schema_input_type=Literal["pin", "roller"] | Bearing)]


class Truss(Table):
    """Nodes by name, the bars between them, and the supports."""

    nodes: dict[Node, Point] = Field(default_factory=dict, max_length=MOST_BARS)
    bars: tuple[tuple[Node, Node], ...] = Field(default=(), max_length=MOST_BARS)
    supports: dict[Node, _Support] = Field(min_length=1)
    file: File | None = Field(default=None, description="A DXF drawing, instead of nodes and bars")
    layer: Layers = ""
    unit: Unit | None = None
    _notes: list[Phrase] = PrivateAttr(default_factory=list)

    def read_notes(self) -> list[Phrase]:
        return self._notes

    def node(self, name: str, key: str) -> str:
        """The node of this name, in any letter case if that leaves no doubt."""
        found = [name] if name in self.nodes else [node for node in self.nodes if node.lower() == name.lower()]
        if len(found) != 1:
            raise Mistake(key, f'there is no node "{name}"; {nearest(name, list(self.nodes)[:30])}')
        return found[0]

    def bar(self, ends: tuple[str, str], key: str) -> int:
        """The place of the bar between two nodes."""
        wanted = {self.node(name, key) for name in ends}
        for place, bar in enumerate(self.bars):
            if {self.node(name, key) for name in bar} == wanted:
                return place
        raise Mistake(key, f"there is no bar between {ends[0]} and {ends[1]}")

    @model_validator(mode="after")
    def _connected(self) -> Self:
        if not self.file:
            self.refuse("layer unit", "belongs to a file")
        elif not self._notes:
            self.follows("nodes bars", "follows from the file; leave it out")

            with reading("file", self.file):
                nodes, bars, self._notes = drawn_truss(self.file, self.unit, self.layer, MOST_BARS)
            self.__dict__.update(nodes=nodes, bars=bars)
        if not (self.nodes and self.bars):
            raise Mistake("bars" if self.nodes else "nodes", "is missing; give nodes and bars, or a file")
        joined: set[frozenset[str]] = set()
        for i, bar in enumerate(self.bars, 1):
            ends = frozenset(self.node(name, f"bars[{i}]") for name in bar)
            if len(ends) < 2 or ends in joined:
                raise Mistake(f"bars[{i}]", "is given twice" if ends in joined else "joins a node to itself")
            joined.add(ends)
        if len({"-".join(bar) for bar in self.bars}) < len(self.bars):
            raise Mistake("nodes", "hyphens in their names give two bars the same name")
        if len({self.node(name, f"supports.{name}") for name in self.supports}) < len(self.supports):
            raise Mistake("supports", "a node is given twice")
        for name in sorted(self.nodes.keys() - frozenset.union(*joined)):
            raise Mistake(f"nodes.{name}", "no bar reaches it")
        return self


class NodeLoad(Table):
    """A force on a node, or on a bar, which hands it to its two nodes by the lever rule."""

    node: Node | None = None
    vector: Vector = Field(description="[x, y], kN")
    bar: tuple[Node, Node] | None = Field(default=None, description="In place of a node")
    at: float = Field(default=0.5, ge=0, le=1, description="On a bar: the share of the way from its first node")
    uniform: bool = Field(default=False, description="On a bar: the vector is in kN for each m of its length")

    @model_validator(mode="after")
    def _placed(self) -> Self:
        if self.bar is None:
            self.refuse("at uniform", "belongs to a load on a bar")
            if self.node is None:
                raise Mistake("node", "is missing; a load acts on a node, or on a bar")
        else:
            self.refuse("node", "a load acts on a node or on a bar, not on both")
            if self.uniform:
                self.refuse("at", "belongs to a single force; a uniform load covers the bar")
        return self


class RitterSection(Table):
    """A cut through three bars, which parts the truss."""

    bars: tuple[tuple[Node, Node], tuple[Node, Node], tuple[Node, Node]]


class TrussModel(Document):
    """A statically determinate plane truss."""

    kind: Annotated[Literal["truss"], CHOICE] = "truss"
    truss: Truss
    load: tuple[NodeLoad, ...] = Field(min_length=1, max_length=MOST_BARS)
    ritter: RitterSection | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        for i, load in enumerate(self.load, 1):
            if load.bar:
                self.truss.bar(load.bar, f"load[{i}].bar")
            elif load.node:
                self.truss.node(load.node, f"load[{i}].node")
        if self.ritter and len({self.truss.bar(ends, "ritter.bars") for ends in self.ritter.bars}) < 3:
            raise Mistake("ritter.bars", "must be three different bars")
        return self
