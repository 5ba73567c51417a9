"""kind = "jack-arch": a floor of brick caps between steel beams."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from graphostatik.input.document import Document
from graphostatik.input.table import CHOICE, Mistake, Table, Whole
from graphostatik.input.units import Area, Inertia, Length, LineLoad, Modulus, Pressure, Stress, UnitWeight
from graphostatik.parts.check.table import Checks, PartialFactor, refuse_what_lacks
from graphostatik.parts.material import Masonry
from graphostatik.parts.tie.table import Steel, Ties


class Cap(Table):
    """One vault between two beams."""

    span: Length = Field(ge=0.2, le=10, description="The beams' spacing, m")
    rise: Length = Field(ge=0, description="m; 0 for a flat cap")
    thickness: Length = Field(ge=0.02, le=1, description="m")
    unit_weight: UnitWeight = Field(gt=0, description="kN/m³")

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.rise and not self.span / 1000 <= self.rise <= self.span / 3:
            raise Mistake(
                "rise", 'must be 0, or from 1/1000 to 1/3 of the span; for a higher vault use kind = "arcade"'
            )
        return self


class Floor(Table):
    """The row of caps, and what lies on it."""

    length: Length = Field(ge=0.3, le=30, description="The beams' span, m")
    bays: Whole = Field(default=3, ge=2, le=40)
    cover: Length = Field(default=0.0, ge=0, le=5, description="Depth of the fill over the crown, m")
    fill_weight: UnitWeight = Field(ge=0, description="kN/m³")
    finish: Pressure = Field(default=0.0, ge=0, description="Further dead load, kN/m²")
    live: Pressure = Field(ge=0, description="kN/m²")
    gamma_G: PartialFactor = 1.35
    gamma_Q: PartialFactor = 1.5


class Joist(Table):
    """A steel beam. A check whose key is missing gives its forces, and no verdict."""

    weight: LineLoad = Field(default=0.0, ge=0, description="kN/m")
    W: Annotated[Modulus, Field(gt=0)] | None = Field(default=None, description='Elastic modulus, as "132 cm³"')
    I: Annotated[Inertia, Field(gt=0)] | None = Field(default=None, description='As "1060 cm⁴"')  # noqa: E741
    shear_area: Annotated[Area, Field(gt=0)] | None = Field(default=None, description='As "10 cm²"')
    strength: Steel | None = Field(default=None, description="Design yield stress, MPa")
    E: Stress = Field(default=210_000.0, ge=1000, description="MPa")
    deflection: Whole = Field(default=300, ge=50, description="The limit is the length over this")

    @model_validator(mode="after")
    def _in_metres(self) -> Self:
        for key, unit in (("W", "cm³"), ("I", "cm⁴"), ("shear_area", "cm²")):
            if (getattr(self, key) or 0) > 0.1:
                raise Mistake(key, f'a bare number is in powers of metres; write "{getattr(self, key):g} {unit}"')
        return self


class JackArchModel(Document):
    """Caps on steel beams, between two walls."""

    kind: Annotated[Literal["jack-arch"], CHOICE] = "jack-arch"
    cap: Cap
    floor: Floor
    beam: Joist = Field(default_factory=lambda: Joist())
    ties: Ties | None = None
    masonry: Masonry = Field(default_factory=lambda: Masonry())
    check: Checks = ()

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        refuse_what_lacks(self.check, self.masonry)
        return self
