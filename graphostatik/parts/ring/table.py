"""The [arch] table: the ring."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

import numpy as np
from pydantic import (
    Field,
    PlainValidator,
    PrivateAttr,
    ValidationInfo,
    WithJsonSchema,
    field_validator,
    model_validator,
)

from graphostatik.errors import nearest
from graphostatik.geometry import curves
from graphostatik.geometry.plane import Array
from graphostatik.geometry.ring import Ring, ring_as_traced, ring_on
from graphostatik.input.fields import PAIRS, QUANTITY, ColumnName, Layers, Source, Unit
from graphostatik.input.files import File, located
from graphostatik.input.table import CHOICE, Mistake, Table, Whole, Words
from graphostatik.input.units import Angle, Length, UnitWeight, quantity
from graphostatik.phrase import Phrase, phrase

if TYPE_CHECKING:
    from graphostatik.input.traced import Traced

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


_TAPER = {"type": "object", "properties": {"crown": QUANTITY, "springing": QUANTITY}, "additionalProperties": False}
Shape = Literal[
    "semicircular",
    "segmental",
    "parabolic",
    "elliptical",
    "pointed",
    "basket",
    "catenary",
    "flat",
    "funicular",
    "survey",
    "dxf",
]
TRACED = ("survey", "dxf")
MOST_POINTS = 200_000
FLATTEST = 1000  # the span over the least rise
POSSIBLE_SPANS, LIKELY_SPANS = (0.01, 1000), (0.1, 150)  # m; one that is not likely needs the key unit
LEVEL = 300  # traced springings are level if they differ by no more than the span over this


def _source(value: Any) -> Source:
    rows = value.tolist() if hasattr(value, "tolist") else value
    if not isinstance(rows, list | tuple):
        return located(rows)
    if not 3 <= len(rows) <= MOST_POINTS or not all(isinstance(row, list | tuple) and len(row) == 2 for row in rows):
        raise ValueError("must be the name of a file, or three points or more, as [[0.0, 0.0], [1.0, 0.4], [2.0, 0.0]]")
    return tuple((quantity(x, "number"), quantity(y, "number")) for x, y in rows)


Survey = Annotated[Source, PlainValidator(_source), WithJsonSchema({"anyOf": [{"type": "string"}, PAIRS]})]


class Arch(Table):
    """The ring. Its origin is the left end of the intrados; lengths are in metres."""

    shape: Annotated[Shape, CHOICE]
    span: Length = Field(default=0.0, le=1000, validate_default=True, description="Of the intrados, m")
    rise: Length | None = Field(default=None, description="Of the intrados above the middle of its chord, m")
    right_springing: Length = Field(default=0.0, description="Level of the right springing of a rampant arch, m")
    intrados: Survey | None = Field(default=None, description="A file of points, or the points")
    extrados: Survey | None = Field(default=None, description="Likewise, instead of a thickness")
    file: File | None = Field(default=None, description="A DXF drawing")
    layer: Layers = ""
    unit: Unit | None = Field(default=None, description="Of the points or the drawing")
    sheet: tuple[Words, ...] = Field(default=(), max_length=2, description="Of a workbook; or one for each face")
    columns: tuple[ColumnName, ...] = Field(default=(), max_length=3, description="The height last")
    stilted: bool = Field(default=False, description="Whether a survey's upright ends are part of the ring")
    thickness: (
        Annotated[Thickness, PlainValidator(_thickness), WithJsonSchema({"anyOf": [QUANTITY, _TAPER, PAIRS]})] | None
    ) = Field(
        default=None,
        validate_default=True,
        description="m: a number, { crown, springing }, or steps [[s, t], ...] mirrored at the crown",
    )
    unit_weight: UnitWeight = Field(ge=1e-6, description="kN/m³")
    width: Length = Field(default=1.0, ge=1e-4, description="Out of the plane, m")
    lamellae: Whole | None = Field(default=None, ge=2, le=400, description="How many the drawing shows")
    voussoirs: Whole | None = Field(default=None, ge=2, le=2000, description="Real stones: only their joints count")
    rings: Whole = Field(default=1, ge=1, le=12, description="Of equal depth, with friction alone between them")
    haunch_angle: Angle | None = Field(
        default=None, ge=5, le=90, description="Where a semicircle's ring ends, from the crown"
    )
    cuts: Annotated[Literal["joints", "vertical"], CHOICE] = "joints"
    _traced: "Traced | None" = PrivateAttr(default=None)
    _depth_factor: float = PrivateAttr(default=1.0)

    @field_validator("sheet", mode="before", json_schema_input_type=str | list[str])
    @classmethod
    def _one_or_two(cls, value: Any) -> Any:
        return (value,) if isinstance(value, str) else value

    @field_validator("span", "thickness")
    @classmethod
    def _needed(cls, value: Any, info: ValidationInfo) -> Any:
        if not value and info.data.get("shape", "dxf") not in TRACED:
            raise ValueError("is missing" if value is None else "is missing, or zero")
        if info.field_name == "span" and value and value < 0.01:
            raise ValueError("must be at least 0.01 m")
        return value

    def _trace(self) -> None:
        """Read the file. It gives what a parametric shape states, but those keys do not count as given."""
        from graphostatik.input import traced as readers  # a dozen modules, which most models do not need

        self.follows("span rise right_springing", f"follows from the {self.shape}; leave it out")
        self.refuse("haunch_angle", f"follows from the {self.shape}; leave it out")
        if self.shape == "dxf":
            self.refuse("intrados extrados thickness sheet columns stilted", 'does not belong to shape = "dxf"')
            if not self.file:
                raise Mistake("file", "is missing; name the DXF file")
            traced = readers.from_drawing(self.file, self.unit, self.layer)
        else:
            self.refuse("file layer", 'belongs to shape = "dxf"; a survey names its intrados')
            if not self.intrados:
                raise Mistake("intrados", "is missing; name the file of its points")
            if self.given("thickness") == self.given("extrados"):
                raise Mistake("thickness", "give either a thickness or a surveyed extrados")
            if len(self.columns) == 1:
                raise Mistake("columns", "name two, or three, with the height last")
            faces = {"intrados": self.intrados} | ({"extrados": self.extrados} if self.extrados else {})
            traced = readers.from_survey(
                faces, self.unit, (*self.sheet, *self.sheet, "", ""), self.columns, self.stilted
            )
        points = traced.curve.points
        span, level = points[-1].tolist()
        least, most = POSSIBLE_SPANS if self.unit else LIKELY_SPANS
        if not least <= span <= most:
            raise Mistake("unit", f"the vault would span {span:.4g} m; give the file's true unit")
        if traced.curve.stones:
            self.follows("voussoirs", "the drawing has its own stones")
        upper = points[np.argmin(points[:, 0]) : np.argmax(points[:, 0]) + 1]
        rise = float(np.interp(span / 2, *upper.T)) - level / 2
        if not -span / 50 < rise < 4 * span:
            cause = (
                f"the vault would rise by {rise:.3g} m over a span of {span:.3g} m; does it stand upright in the file?"
            )
            raise Mistake("file" if self.file else "intrados", cause)
        self._traced = traced
        self.__dict__.update(
            span=span,
            rise=rise if rise > span / FLATTEST else 0.0,
            right_springing=level if abs(level) > span / LEVEL else 0.0,
            voussoirs=traced.curve.stones or self.voussoirs,
        )
        ring = self.ring(traced.curve, ())
        self._traced = replace(traced, notes=[*traced.notes, *self._its_size(ring.depth)])
        if np.diff(ring.moments[:, 0]).min() < -0.1 * ring.moments[-1, 0] / len(ring.s) and not traced.curve.stones:
            raise Mistake(
                "file" if self.file else "intrados",
                "bends back so sharply that its joints cross; is it the ring alone?",
            )

    @model_validator(mode="after")
    def _possible(self) -> Self:
        half = self.span / 2
        if self.shape not in TRACED:
            self.refuse(
                "intrados extrados file layer unit sheet columns stilted", 'belongs to shape = "survey" or "dxf"'
            )
        if self.shape in TRACED:
            if not self._traced:
                self._trace()
        elif self.shape == "semicircular":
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
            elif not self.span / FLATTEST <= self.rise <= 10 * self.span:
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
        if self.thickness is None:
            ring = self.ring(self.curve(), ())
            return [
                (s, round(float(ring.depth[np.searchsorted(ring.s, 2 * s * ring.crown - 1e-6)]), 6)) for s in (0, 0.5)
            ]
        if isinstance(self.thickness, dict):
            return [(0, self.thickness["springing"]), (0.5, self.thickness["crown"])]
        steps = self.thickness if isinstance(self.thickness, tuple) else ((0.0, self.thickness),)
        ends = [s for s, _ in steps[1:]] + [0.5]
        return [(s, depth) for (start, depth), end in zip(steps, ends, strict=True) for s in (start, end)]

    @property
    def crown_thickness(self) -> float:
        """The ring's thickness at the crown, in m."""
        return self.profile[-1][1]

    def thickened(self, factor: float) -> Self:
        """The same intrados under a ring so many times as thick."""
        given = self.thickness
        if given is None:
            copy = self.model_copy()
            copy._depth_factor *= factor
            return copy
        if isinstance(given, dict):
            return self.model_copy(update={"thickness": {key: depth * factor for key, depth in given.items()}})
        scaled = tuple((s, depth * factor) for s, depth in given) if isinstance(given, tuple) else given * factor
        return self.model_copy(update={"thickness": scaled})

    @property
    def height(self) -> float:
        """The rise, given or implied by the shape."""
        return self.span / 2 if self.shape == "semicircular" else self.rise or 0.0

    def read_numbers(self) -> list[Any]:
        if not (traced := self._traced):
            return []
        faces = [traced.points] if len(traced.points) else [traced.curve.points, traced.curve.outer]
        return [(np.unique(np.round(rows, 6), axis=0) + 0.0).tolist() for rows in faces if rows is not None]

    def read_notes(self) -> list[Phrase]:
        return list(self._traced.notes) if self._traced else []

    def _its_size(self, depths: Array) -> Iterator[Phrase]:
        size = {"span": self.span, "rise": self.height, "least": float(depths.min()), "most": float(depths.max())}
        yield phrase("ring-read" if np.ptp(depths) < 0.002 else "ring-read-uneven", **size)
        if self.right_springing:
            yield phrase("ring-rampant", level=self.right_springing)

    @property
    def traced(self) -> "Traced | None":
        return self._traced

    @property
    def stone_joints(self) -> Array:
        """The s of the joints between real stones."""
        if self._traced and self._traced.curve.joints is not None:
            return self._traced.curve.s[self._traced.curve.joints]
        return np.linspace(0, 1, (self.voussoirs or 1) + 1)

    def ring(self, curve: curves.Curve, marks: Sequence[float]) -> Ring:
        """The ring on this intrados, with a joint at each of the `marks`."""
        if self.thickness is None:
            return ring_as_traced(curve, self._depth_factor, [*marks, *self.stone_joints])
        return ring_on(curve, self.profile, [*marks, *self.stone_joints])

    def curve(self) -> curves.Curve:
        """The ring's intrados. A funicular arch starts as a parabola."""
        if self._traced:
            return self._traced.curve
        if self.shape == "semicircular":
            return curves.semicircular(self.span, self.haunch_angle or 90)
        if self.shape in ("segmental", "catenary"):
            exact = curves.segmental if self.shape == "segmental" else curves.catenary
            return exact(self.span, self.height, self.right_springing)
        level = {"elliptical": curves.elliptical, "pointed": curves.pointed, "basket": curves.basket}
        return level.get(self.shape, curves.parabolic)(self.span, self.height).sheared(self.right_springing)
