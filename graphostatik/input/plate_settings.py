"""The [plate] table: how a model is to be drawn."""

import datetime
import re
from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, field_validator, model_validator

from graphostatik.errors import nearest
from graphostatik.input.fields import Name
from graphostatik.input.table import CHOICE, Mistake, Table, Whole, Words
from graphostatik.input.units import NUMBER_OR_TEXT, Kilonewtons, Length, quantity

# Width and height in mm.
PAPERS = {
    "a0": (1189.0, 841.0),
    "a1": (841.0, 594.0),
    "a2": (594.0, 420.0),
    "a3": (420.0, 297.0),
    "a4": (297.0, 210.0),
    "a5": (210.0, 148.0),
    "letter": (279.4, 215.9),
    "tabloid": (431.8, 279.4),
}
PAPERS |= {f"{name}-portrait": (size[1], size[0]) for name, size in PAPERS.items()} | {"slide": (338.67, 190.5)}
SHORTEST_SIDE, LONGEST_SIDE = 40, 2000  # of a figure


def paper_size(paper: str) -> tuple[float, float]:
    """The width and height in mm of a named paper, or of a figure such as "160x100"."""
    if paper in PAPERS:
        return PAPERS[paper]
    match = re.fullmatch(r"(\d+(?:\.\d+)?)-?[x×]-?(\d+(?:\.\d+)?)(?:-?mm)?", paper)
    if not match:
        raise ValueError(f'unknown paper "{paper}"; {nearest(paper, PAPERS)} or give a size in mm, as "160x100"')
    if not all(SHORTEST_SIDE <= float(side) <= LONGEST_SIDE for side in match.groups()):
        raise ValueError(f"each side must be from {SHORTEST_SIDE} to {LONGEST_SIDE} mm")
    return float(match[1]), float(match[2])


def _scale(value: Any) -> float:
    if isinstance(value, str) and ":" in value:
        drawn, real = (quantity(side, "number") for side in value.split(":", 1))
        return real / drawn if drawn > 0 else 0
    return quantity(value, "number")


def _as_text(value: Any) -> Any:
    return str(value) if isinstance(value, datetime.date) or type(value) is int else value


Entry = Annotated[Words, BeforeValidator(_as_text), Field(max_length=120)]


def _names(value: Any) -> Any:
    """A list of names, from a list or from one text with commas."""
    return [name for name in map(str.strip, value.split(",")) if name] if isinstance(value, str) else value


def _one_or_many(value: Any) -> Any:
    return [value] if isinstance(value, Mapping | Note) else value


def _millimetres(value: Any) -> float:
    if isinstance(value, str) and value.strip().endswith("pt"):
        return quantity(value.strip().removesuffix("pt"), "number") * 25.4 / 72
    return quantity(value.strip().removesuffix("mm") if isinstance(value, str) else value, "number")


def _colour(written: str) -> str:
    if re.fullmatch("#[0-9a-fA-F]{6}", written):
        return written.lower()
    from PIL import ImageColor  # slow to load

    if written.lower() not in ImageColor.colormap and not re.fullmatch("#[0-9a-fA-F]{3}", written):
        raise ValueError(f'unknown colour "{written}"; give one as "#aa0000", or by its name on the web, as "darkred"')
    return "#" + bytes(ImageColor.getrgb(written)).hex()


Names = Annotated[tuple[Name, ...], BeforeValidator(_names)]
Colour = Annotated[Words, AfterValidator(_colour)]


class Note(Table):
    """A text on a leader, which points at the form diagram."""

    text: Words = Field(min_length=1, max_length=200)
    at: tuple[Length, Length] = Field(description="[x, y] in the model, m")


class PlateSettings(Table):
    """The settings by which a model is drawn, and the fields of the title block."""

    name: Words | None = Field(default=None, description="The plate to draw; by default the method's own")
    paper: Annotated[str, CHOICE] = Field(
        default="a3", description='A0 to A5, "A4-portrait", "slide", or mm as "160x100"'
    )
    scale: Annotated[float, Field(ge=1e-3), BeforeValidator(_scale), NUMBER_OR_TEXT] | None = Field(
        default=None, description='Of the form diagram, as "1:50"'
    )
    force_scale: Annotated[Kilonewtons, Field(ge=1e-9)] | None = Field(default=None, description="kN per cm")
    lang: Annotated[Literal["en", "de"], CHOICE] = "en"
    style: Annotated[Literal["colour", "ink", "engraving"], CHOICE] = "colour"
    dpi: Whole = Field(default=200, ge=20, le=1200, description="Of a PNG")
    outlines: bool = Field(default=False, description="Letter an SVG with outlines instead of live text")
    full_size: bool = Field(default=False, description="Write a DXF in metres of the form diagram")
    show: Names = Field(default=(), description='Parts and lines to draw although the page would not, or "all"')
    hide: Names = Field(default=(), description="Parts and lines to leave out")
    caption: Words = Field(default="", max_length=300, description="In place of the headline")
    note: Annotated[tuple[Note, ...], BeforeValidator(_one_or_many)] = Field(default=(), max_length=50)
    colours: dict[Name, Colour] = Field(default={}, description='As {thrust = "#aa0000"}, by part or by line')
    lettering: Annotated[float, BeforeValidator(_millimetres), NUMBER_OR_TEXT] | None = Field(
        default=None, ge=1.5, le=12, description="The height of the smallest lettering, mm"
    )
    project: Entry = ""
    author: Entry = ""
    checked: Entry = ""
    date: Entry = ""
    number: Entry = ""

    @field_validator("paper")
    @classmethod
    def _known_paper(cls, paper: str) -> str:
        paper_size(paper)
        return paper

    @model_validator(mode="after")
    def _not_both(self) -> Self:
        if both := [name for name in self.hide if name.lower() in map(str.lower, self.show)]:
            raise Mistake("hide", f'"{both[0]}" is in show too')
        return self

    def for_a_report(self) -> "PlateSettings":
        """The settings for a report's plates, which bear out its verdict, so hide nothing and keep their captions."""
        return self.replace(hide=(), caption="")

    def overridden(self, **changes: Any) -> "PlateSettings":
        """A copy with the settings of a command or a call, whose parts, notes and colours are added to the model's."""
        asked = PlateSettings(**changes)
        mentioned = {name.lower() for name in (*asked.show, *asked.hide)}
        merged = {key: getattr(asked, key) for key in asked.model_fields_set}
        for key in ("show", "hide"):
            if kept := [name for name in getattr(self, key) if name.lower() not in mentioned]:
                merged[key] = (*kept, *getattr(asked, key))
            elif getattr(self, key):
                merged[key] = getattr(asked, key)
        if asked.note:
            merged["note"] = self.note + asked.note
        if asked.colours:
            merged["colours"] = self.colours | asked.colours
        return self.replace(**merged)
