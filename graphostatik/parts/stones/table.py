"""The tables [blocks] and [[block]]: the masonry, and its stones one by one or in a drawing."""

from typing import Annotated, Any, Self

import shapely
from pydantic import BeforeValidator, Field, PrivateAttr, model_validator

from graphostatik.geometry.plane import floats
from graphostatik.input.drawn_stones import DrawnStones, drawn_stones
from graphostatik.input.fields import Layers, Name, Unit
from graphostatik.input.files import File, reading
from graphostatik.input.table import Mistake, Table
from graphostatik.input.units import Length, Point, UnitWeight
from graphostatik.phrase import Phrase

MOST_STONES = 6000
Weight = Annotated[UnitWeight, Field(ge=1e-6)]
Width = Annotated[Length, Field(ge=1e-4)]


def _corners(value: Any) -> Any:
    if isinstance(value, shapely.Geometry):
        if not isinstance(value, shapely.Polygon) or value.interiors:
            raise ValueError("must be one polygon without holes")
        return shapely.get_coordinates(value)[:-1].tolist()
    return value.tolist() if hasattr(value, "tolist") else value


class Blocks(Table):
    """What all stones share, and a drawing of them."""

    unit_weight: Weight = Field(description="kN/m³")
    width: Width = Field(default=1.0, description="Out of the plane, m")
    gap: Annotated[Length, Field(ge=1e-6)] | None = Field(
        default=None, description="Across which stones still touch, m"
    )
    mirror: Length | None = Field(default=None, description="The x of an axis in which the parts are mirrored, m")
    file: File | None = Field(default=None, description="A DXF drawing of the stones")
    layer: Layers = ""
    unit: Unit | None = None
    openings: tuple[Point, ...] = Field(default=(), max_length=200, description="Points in areas that are no stones, m")
    _drawn: DrawnStones | None = PrivateAttr(default=None)

    @model_validator(mode="after")
    def _read(self) -> Self:
        if not self.file:
            self.refuse("layer unit openings", "belongs to a file")
        elif not self._drawn:
            with reading("file", self.file):
                self._drawn = drawn_stones(self.file, self.unit, self.layer, floats(self.openings))
            if len(self._drawn.stones) > MOST_STONES:
                raise Mistake("file", f"holds {len(self._drawn.stones)} stones, and the limit is {MOST_STONES}")
        return self

    @property
    def drawn(self) -> DrawnStones | None:
        return self._drawn

    def read_numbers(self) -> list[Any]:
        if not self._drawn:
            return []
        outlines = (shapely.get_coordinates(stone.normalize()).round(6).tolist() for stone in self._drawn.stones)
        return sorted(zip(outlines, self._drawn.fixed, strict=True))

    def read_notes(self) -> list[Phrase]:
        return self._drawn.notes if self._drawn else []


class Masonwork(Table):
    """What a stone or a part may have of its own."""

    name: Name = ""
    unit_weight: Weight | None = Field(default=None, description="kN/m³")
    width: Width | None = Field(default=None, description="Out of the plane, m")


class Block(Masonwork):
    """One rigid stone."""

    outline: Annotated[tuple[Point, ...], BeforeValidator(_corners), Field(min_length=3, max_length=2000)]
    fixed: bool = Field(default=False, description="Whether it is ground, which does not move")
