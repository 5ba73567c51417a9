"""The [plate] table: how a model is to be drawn."""

import datetime
import re
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, field_validator

from graphostatik.errors import nearest
from graphostatik.input.table import CHOICE, Table, Whole, Words
from graphostatik.input.units import NUMBER_OR_TEXT, Kilonewtons, quantity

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
    """Width and height in mm of a named paper, or of a figure such as "160x100"."""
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


class PlateSettings(Table):
    """How the model is drawn, and the fields of the title block."""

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
