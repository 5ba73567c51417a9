"""kind = "section": a cross-section, and a force that presses on it."""

from typing import Annotated, Any, Literal, Self

import shapely
from pydantic import Field, PrivateAttr, model_validator

from graphostatik.geometry import profiles
from graphostatik.input.document import Document
from graphostatik.input.drawn_section import drawn_section
from graphostatik.input.fields import Layers, Unit
from graphostatik.input.files import File, reading
from graphostatik.input.table import CHOICE, Mistake, Table
from graphostatik.input.units import Kilonewtons, Length, Point
from graphostatik.phrase import Phrase

Outline = Annotated[tuple[Point, ...], Field(min_length=3, max_length=10_000)]
Size = Annotated[Length, Field(ge=1e-4)] | None
SIZES = {
    "rectangle": ("width", "depth"),
    "circle": ("diameter",),
    "tube": ("diameter", "wall"),
    **dict.fromkeys(("tee", "angle", "cross"), ("width", "depth", "web", "flange")),
}


class Section(Table):
    """An `outline`, a `file`, or a `shape` with its sizes. A shape's bounding box starts at the origin."""

    outline: Outline | None = None
    holes: tuple[Outline, ...] = Field(default=(), max_length=200)
    shape: Annotated[Literal["rectangle", "circle", "tube", "tee", "angle", "cross"], CHOICE] | None = None
    file: File | None = Field(default=None, description="A DXF drawing, instead of an outline")
    layer: Layers = ""
    unit: Unit | None = None
    width: Size = None
    depth: Size = None
    diameter: Size = None
    wall: Size = Field(default=None, description="A tube's thickness")
    web: Size = Field(default=None, description="Thickness of the upright part")
    flange: Size = Field(default=None, description="Thickness of the level part")
    N: Annotated[Kilonewtons, Field(gt=0)] | None = Field(default=None, description="Compression, kN")
    at: Point | None = Field(default=None, description="Where N acts, m; by default at the centroid")
    _drawn: tuple[shapely.Polygon, list[Phrase]] | None = PrivateAttr(default=None)

    @classmethod
    def rectangle(cls, width: float, depth: float, **more: Any) -> Self:
        return cls(shape="rectangle", width=width, depth=depth, **more)

    @classmethod
    def circle(cls, diameter: float, **more: Any) -> Self:
        return cls(shape="circle", diameter=diameter, **more)

    @classmethod
    def tube(cls, diameter: float, wall: float, **more: Any) -> Self:
        return cls(shape="tube", diameter=diameter, wall=wall, **more)

    @classmethod
    def tee(cls, width: float, depth: float, web: float, flange: float, **more: Any) -> Self:
        return cls(shape="tee", width=width, depth=depth, web=web, flange=flange, **more)

    @classmethod
    def angle(cls, width: float, depth: float, web: float, flange: float, **more: Any) -> Self:
        return cls(shape="angle", width=width, depth=depth, web=web, flange=flange, **more)

    @classmethod
    def cross(cls, width: float, depth: float, web: float, flange: float, **more: Any) -> Self:
        return cls(shape="cross", width=width, depth=depth, web=web, flange=flange, **more)

    @property
    def geometry(self) -> shapely.Polygon:
        if self.shape:
            solid = getattr(profiles, self.shape)(*(getattr(self, key) for key in SIZES[self.shape]))
        else:
            solid = self._drawn[0] if self._drawn else shapely.Polygon(self.outline)
        return shapely.Polygon(solid.exterior, [*solid.interiors, *self.holes])

    def read_numbers(self) -> list[Any]:
        return [shapely.get_coordinates(self._drawn[0].normalize()).round(6).tolist()] if self._drawn else []

    def read_notes(self) -> list[Phrase]:
        return self._drawn[1] if self._drawn else []

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if sum(map(self.given, ("outline", "shape", "file"))) != 1:
            raise Mistake("outline", "give either an outline, a shape or a file")
        if not self.file:
            self.refuse("layer unit", "belongs to a file")
        elif not self._drawn:
            with reading("file", self.file):
                self._drawn = drawn_section(self.file, self.unit, self.layer)
        needed = SIZES.get(self.shape or "", ())
        for key in ("width", "depth", "diameter", "wall", "web", "flange"):
            if key not in needed:
                self.refuse(key, f"does not belong to {f'a {self.shape}' if self.shape else 'an outline'}")
            elif not self.given(key):
                raise Mistake(key, f"is missing; a {self.shape} needs it")
        for key, whole, share in (("wall", "diameter", 0.5), ("web", "width", 1), ("flange", "depth", 1)):
            if key in needed and getattr(self, key) >= share * getattr(self, whole):
                raise Mistake(key, f"must be less than {share * getattr(self, whole):g} m")
        if self.N is None:
            self.refuse("at", "needs N, the force that acts there")
        whole_section = self.geometry
        if not shapely.Polygon(whole_section.exterior).is_valid:
            raise Mistake("outline", "crosses or touches itself, or encloses nothing")
        if not whole_section.is_valid or not all(shapely.Polygon(hole).is_valid for hole in self.holes):
            raise Mistake("holes", "must lie inside the section, clear of its outline and of each other")
        if whole_section.area < max(1e-10, 1e-7 * whole_section.exterior.length**2):
            raise Mistake("outline", "encloses next to nothing")
        return self


class SectionModel(Document):
    """The kern of a section, and its stress without tension."""

    kind: Annotated[Literal["section"], CHOICE] = "section"
    section: Section
