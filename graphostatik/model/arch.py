"""The [arch] table: the ring."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import Field, PlainValidator, WithJsonSchema, model_validator

from graphostatik.errors import nearest
from graphostatik.geometry import curves
from graphostatik.model.table import CHOICE, Mistake, Table, Whole
from graphostatik.model.units import Angle, Length, UnitWeight, quantity

Thickness = float | dict[str, float] | tuple[tuple[float, float], ...]


def _depth(value: Any) -> float:
    depth = quantity(value, "length")
    if not depth > 0:
        raise ValueError("must be greater than 0")
    return depth


def _thickness(value: Any) -> Thickness:
    if isinstance(value, Mapping):
        ends, names = {str(key).lower(): depth for key, depth in value.items()}, ("crown", "springing")
        for key in ends.keys() - names:
            raise Mistake(key, f"unknown key; {nearest(key, names)}")
        if len(ends) != 2 or len(value) != 2:
            raise ValueError("a tapered ring needs crown and springing, once each")
        return {key: _depth(ends[key]) for key in names}
    if not isinstance(value, list | tuple):
        return _depth(value)
    if not value or not all(isinstance(step, list | tuple) and len(step) == 2 for step in value):
        raise ValueError("steps are pairs, as [[0.0, 0.9], [0.2, 0.75]]")
    steps = tuple((quantity(s, "number"), _depth(depth)) for s, depth in value)
    places = [s for s, _ in steps]
    if places[0] != 0 or not all(b - a > 1e-6 for a, b in pairwise([*places, 0.5])):
        raise ValueError("steps start at s = 0 and ascend to below 0.5; the right half mirrors them")
    return steps


_QUANTITY = {"type": ["number", "string"]}
PAIRS = {"type": "array", "items": {"type": "array", "items": _QUANTITY, "minItems": 2, "maxItems": 2}}
_TAPER = {"type": "object", "properties": {"crown": _QUANTITY, "springing": _QUANTITY}, "additionalProperties": False}
Shape = Literal[
    "semicircular", "segmental", "parabolic", "elliptical", "pointed", "basket", "catenary", "flat", "funicular"
]


class Arch(Table):
    """The ring. Its origin is the left end of the intrados; lengths are in metres."""

    shape: Annotated[Shape, CHOICE]
    span: Length = Field(ge=0.01, le=1000, description="Of the intrados, m")
    rise: Length | None = Field(default=None, description="Of the intrados above the middle of its chord, m")
    right_springing: Length = Field(default=0.0, description="Level of the right springing of a rampant arch, m")
    thickness: Annotated[
        Thickness, PlainValidator(_thickness), WithJsonSchema({"anyOf": [_QUANTITY, _TAPER, PAIRS]})
    ] = Field(description="m: a number, { crown, springing }, or steps [[s, t], ...] mirrored at the crown")
    unit_weight: UnitWeight = Field(ge=1e-6, description="kN/m³")
    width: Length = Field(default=1.0, ge=1e-4, description="Out of the plane, m")
    lamellae: Whole | None = Field(default=None, ge=2, le=400, description="How many the drawing shows")
    voussoirs: Whole | None = Field(default=None, ge=2, le=2000, description="Real stones: only their joints count")
    haunch_angle: Angle | None = Field(
        default=None, ge=5, le=90, description="Where a semicircle's ring ends, from the crown"
    )
    cuts: Annotated[Literal["joints", "vertical"], CHOICE] = "joints"

    @model_validator(mode="after")
    def _possible(self) -> Self:
        half = self.span / 2
        if self.shape == "semicircular":
            if self.right_springing:
                raise Mistake("right_springing", 'a semicircle has level springings; use "segmental" or "elliptical"')
            if self.rise is not None and abs(self.rise - half) > 1e-6 * half:
                raise Mistake("rise", f'a semicircle of this span rises {half:g} m; for another use "segmental"')
        else:
            self.refuse("haunch_angle", 'belongs to shape = "semicircular"')
            if self.shape == "flat":
                if self.rise:
                    raise Mistake("rise", 'a flat arch has no rise; use shape = "segmental"')
            elif self.rise is None:
                raise Mistake("rise", f"is missing; a {self.shape} arch needs it")
            elif not self.span / 1000 <= self.rise <= 10 * self.span:
                raise Mistake("rise", "must be from a thousandth of the span to ten times the span")
            elif self.shape == "pointed" and self.rise < 1.001 * half:
                raise Mistake("rise", f"a pointed arch rises more than half its span, {half:g} m")
            elif self.shape == "basket" and self.rise > half:
                raise Mistake("rise", f"a basket arch rises at most half its span, {half:g} m")
        if abs(self.right_springing) > 5 * self.span:
            raise Mistake("right_springing", "must be within five spans of the left springing")
        if not all(self.span / 1e4 <= depth <= 3 * self.span for _, depth in self.profile):
            raise Mistake("thickness", "must be from 1/10000 of the span to three spans; is it in metres?")
        if self.voussoirs and self.lamellae and self.lamellae > self.voussoirs:
            raise Mistake("lamellae", f"cannot exceed the {self.voussoirs} voussoirs")
        return self

    @property
    def profile(self) -> list[tuple[float, float]]:
        """The thickness as (s, t) from the springing to the crown."""
        if isinstance(self.thickness, dict):
            return [(0, self.thickness["springing"]), (0.5, self.thickness["crown"])]
        steps = self.thickness if isinstance(self.thickness, tuple) else ((0.0, self.thickness),)
        ends = [s for s, _ in steps[1:]] + [0.5]
        return [(s, depth) for (start, depth), end in zip(steps, ends, strict=True) for s in (start, end)]

    def thickened(self, factor: float) -> Self:
        """The same intrados under a ring so many times as thick."""
        given = self.thickness
        if isinstance(given, dict):
            return self.model_copy(update={"thickness": {key: depth * factor for key, depth in given.items()}})
        scaled = tuple((s, depth * factor) for s, depth in given) if isinstance(given, tuple) else given * factor
        return self.model_copy(update={"thickness": scaled})

    @property
    def height(self) -> float:
        """The rise, given or implied by the shape."""
        return self.span / 2 if self.shape == "semicircular" else self.rise or 0.0

    def curve(self) -> curves.Curve:
        """The ring's intrados. A funicular arch starts as a parabola."""
        if self.shape == "semicircular":
            return curves.semicircular(self.span, self.haunch_angle or 90)
        if self.shape in ("segmental", "catenary"):
            exact = curves.segmental if self.shape == "segmental" else curves.catenary
            return exact(self.span, self.height, self.right_springing)
        level = {"elliptical": curves.elliptical, "pointed": curves.pointed, "basket": curves.basket}
        return level.get(self.shape, curves.parabolic)(self.span, self.height).sheared(self.right_springing)
