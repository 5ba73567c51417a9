"""What a report hands to its back ends."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from graphostatik.drawing.page import Page
from graphostatik.drawing.sheet import Column


@dataclass(frozen=True)
class Prose:
    """A paragraph of text. One that is a heading stays with what follows it."""

    text: str
    role: Literal["title", "subheading", "body", "verdict", "alarm", "item", "formula", "small"] = "body"


@dataclass(frozen=True)
class Heading:
    """The heading of a chapter."""

    number: int
    text: str


@dataclass(frozen=True)
class Contents:
    """The list of all chapters. Each back end points at them in its own way."""

    title: str


@dataclass(frozen=True)
class Grid:
    """A table. With `shares`, its columns take these of the text's width. Without any heads, it has no head row."""

    columns: Sequence[Column]
    strong: Sequence[int] = ()
    shares: Sequence[float] = ()

    @property
    def headed(self) -> bool:
        return any(column.head or column.unit for column in self.columns)


class Blank(NamedTuple):
    """A line to write on, with its `label` under it. It takes a `share` of its row."""

    label: str
    entry: str
    share: float


@dataclass(frozen=True)
class Form:
    """A row of lines, with so many mm of `room` over them."""

    blanks: Sequence[Blank]
    room: float


@dataclass(frozen=True)
class Figure:
    """A small drawing that stands in the text, at its true size."""

    page: Page


@dataclass(frozen=True)
class Together:
    """Blocks that no page break may part."""

    parts: Sequence[Prose | Grid | Figure]


Block = Prose | Heading | Contents | Grid | Form | Figure | Together | Page


@dataclass(frozen=True)
class Paperwork:
    """A whole report. Each page of text has the `footer`, and the `pagination` with {page} and {pages} filled in."""

    title: str
    lang: str
    footer: str
    pagination: str
    blocks: Sequence[Block]

    @property
    def headings(self) -> list[Heading]:
        return [block for block in self.blocks if isinstance(block, Heading)]
