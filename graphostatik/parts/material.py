"""The [masonry] table: the material of every kind of masonry."""

import math
from dataclasses import replace
from typing import Annotated, Self

from pydantic import Field, model_validator

from graphostatik.assessment.check import Check
from graphostatik.geometry.plane import Array
from graphostatik.input.table import Mistake, Table
from graphostatik.input.units import Angle, Number, Stress
from graphostatik.masonry.structure import Material
from graphostatik.phrase import Phrase

Strength = Annotated[Stress, Field(ge=1e-6)] | None
# The most that counts in the formula for f_k, with general-purpose mortar (EN 1996-1-1, 3.6.1.2).
STRONGEST_UNIT, STRONGEST_MORTAR = 75.0, 20.0  # MPa
MORTAR_OVER_UNIT = 2


class Masonry(Table):
    """The material of the masonry. The keys from fk on serve the checks."""

    strength: Strength = Field(default=None, description="Design value in compression, MPa")
    friction_angle: Angle = Field(default=35.0, gt=0, lt=90, description="Of the joints, degrees")
    E: Strength = Field(default=None, description="Modulus of elasticity, MPa")
    expansion: Annotated[Number, Field(gt=0, le=1e-3)] | None = Field(default=None, description="1/K")
    poisson: Number = Field(default=0.2, ge=0, lt=0.5, description="For finite elements and the lattice")
    fk: Strength = Field(default=None, description="Characteristic strength, MPa")
    fb: Strength = Field(default=None, description="Normalised strength of the units, MPa")
    fm: Strength = Field(default=None, description="Strength of the mortar, MPa")
    K: Annotated[Number, Field(gt=0, le=2)] | None = Field(default=None, description="In fk = K fb^alpha fm^beta")
    alpha: Number = Field(default=0.7, gt=0, le=1)
    beta: Number = Field(default=0.3, ge=0, le=1)
    gamma_M: Annotated[Number, Field(ge=1, le=10)] | None = Field(default=None, description="Partial factor")
    zeta: Number = Field(default=1.0, gt=0, le=1, description="For sustained load")
    fvk0: Annotated[Stress, Field(ge=0)] | None = Field(default=None, description="Initial shear strength, MPa")

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.fb is None:
            self.refuse("K alpha beta", "needs fb and fm, to give fk")
        elif self.fk:
            self.refuse("K alpha beta", "has no effect, since fk is given; leave one out")
        elif missing := [key for key in ("fm", "K") if not self.given(key)]:
            raise Mistake(missing[0], "is missing; fk follows from fb, fm and K")
        if self.strength:
            self.refuse("gamma_M zeta", "has no effect, since strength is already the design value")
        elif not self.characteristic:
            self.refuse("gamma_M zeta", "needs fk, or fb, fm and K")
        return self

    @property
    def counted(self) -> tuple[float, float] | None:
        """f_b and f_m as far as they count in the formula for f_k."""
        if self.fk or not (self.fb and self.fm):
            return None
        unit = min(self.fb, STRONGEST_UNIT)
        return unit, min(self.fm, STRONGEST_MORTAR, MORTAR_OVER_UNIT * unit)

    @property
    def characteristic(self) -> float | None:
        """f_k: given, or by EN 1996-1-1 (Göstl, Eq. 4.35)."""
        if not (self.K and self.counted):
            return self.fk
        unit, mortar = self.counted
        return float(self.K * unit**self.alpha * mortar**self.beta)

    @property
    def design(self) -> float | None:
        """f_d: given, or ζ f_k / γ_M."""
        return self.zeta * self.characteristic / self.gamma_M if self.characteristic and self.gamma_M else self.strength

    @property
    def known(self) -> float | None:
        """The strength by whichever keys it is given: the design strength, or else the characteristic one."""
        return self.design or self.characteristic

    def working(self, *, design: bool = True) -> tuple[Phrase, ...]:
        """How f_k follows from the keys, and unless it is not the `design` strength that is wanted, f_d."""
        values = dict(self) | {"fk": self.characteristic, "fd": self.design}
        derived: tuple[Phrase, ...] = ()
        if self.counted:
            unit, mortar = self.counted
            derived = (Phrase("fk-working", values | {"fb": unit, "fm": mortar}),)
            if (unit, mortar) != (self.fb, self.fm):
                derived = (Phrase("fk-capped", values | {"unit": unit, "mortar": mortar}), *derived)
        if not design:
            return derived
        return (Phrase("fd-given", values),) if self.strength else (*derived, Phrase("fd-working", values))

    def with_its_working(self, check: Check) -> Check:
        """A check against the `known` strength, led by the working of that."""
        lead = () if self.strength else self.working(design=bool(self.design))
        return replace(check.led_by(*lead), values={**check.values, "index": "d" if self.design else "k"})

    def joints(self, width: float | Array, friction_angle: float | None = None) -> Material:
        """The material of joints of this width. A wall has a `friction_angle` of its own."""
        return Material(width, friction_angle or self.friction_angle, self.known or math.inf)
