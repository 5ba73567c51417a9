"""The [[check]] and [composite] tables."""

from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from graphostatik.input.table import CHOICE, Mistake, Table, Words
from graphostatik.input.units import Angle, Number, Stress
from graphostatik.parts.material import Masonry

Share = Annotated[Number, Field(ge=0, le=1)] | None
PartialFactor = Annotated[Number, Field(ge=1, le=10)]
AGAINST_CRUSHING = ("en1996", "stress-block", "edge-stress")  # the checks that need the design strength
ULTIMATE = (*AGAINST_CRUSHING, "sliding")


class Check(Table):
    """A check of all joints, in the worst situation of each combination of loads that it calls for."""

    type: Annotated[
        Literal["kern", "en1996", "stress-block", "edge-stress", "sliding", "mortar", "gaping", "herzog"], CHOICE
    ]
    line: Words = Field(default="", description="By default an arch's own lines, and else the state of the whole")
    gamma_G: PartialFactor = Field(default=1.35, description="The dead load is taken at 1 and at this")
    gamma_Q: PartialFactor = 1.5
    category: Annotated[Literal["a1", "a2", "b"], CHOICE] | None = Field(default=None, description="For gaping")
    psi1: Share = Field(default=None, description="The frequent share of the live load")
    psi2: Share = Field(default=None, description="Its quasi-permanent share")
    poisson: Number = Field(default=0.0, ge=0, le=0.5, description="The mortar's, reduced for the stones' give")

    @model_validator(mode="after")
    def _complete(self) -> Self:
        for keys, types in (
            ("gamma_G gamma_Q", ULTIMATE),
            ("category psi1 psi2", ("gaping",)),
            ("poisson", ("mortar",)),
        ):
            if self.type not in types:
                self.refuse(keys, f'has no effect on type = "{self.type}"')
        if self.type == "herzog":
            self.refuse("line", "Herzog's approximation uses no line")
        if self.category == "b":
            self.refuse("psi2", "category B has no limit under quasi-permanent load")
        if self.type == "gaping":
            needed = ("category", "psi1") if self.category == "b" else ("category", "psi1", "psi2")
            for key in needed:
                if not self.given(key):
                    raise Mistake(key, "is missing; the check of the gaping depth needs it")
        return self

    def lacks(self, masonry: Masonry) -> str | None:
        """What it needs of the material, and is not given."""
        if self.type in AGAINST_CRUSHING and not masonry.design:
            return "masonry.strength, or gamma_M with fk or with fb, fm and K"
        if self.type == "herzog" and not masonry.characteristic:
            return "masonry.fk, or fb, fm and K"
        return "masonry.fm" if self.type == "mortar" and not masonry.fm else None


class Composite(Table):
    """The fill under a load, as one section with the ring (Piehler)."""

    E: Stress = Field(ge=1e-3, description="Of the fill, MPa")
    friction_angle: Angle = Field(gt=0, lt=60, description="Of the fill")
    bond_angle: Angle | None = Field(default=None, ge=0, description="On the extrados; by default the same")
    line: Words = Field(default="", description="By default the first elastic line, or else the first")
    load: Words = Field(default="", description="The name of a uniform load; by default the first live one")

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if (self.bond_angle or 0) > self.friction_angle:
            raise Mistake("bond_angle", "cannot exceed the fill's own friction_angle")
        return self


Checks = Annotated[tuple[Check, ...], Field(max_length=50)]


def refuse_what_lacks(checks: Sequence[Check], masonry: Masonry) -> None:
    """Raises a Mistake for the first check that the material has no values for."""
    for number, check in enumerate(checks, 1):
        if lacking := check.lacks(masonry):
            raise Mistake(f"check[{number}].type", f"needs {lacking}")
