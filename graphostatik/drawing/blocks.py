"""What a report hands to its back ends."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from graphostatik.drawing.page import Page
from graphostatik.drawing.sheet import Column


@dataclass(frozen=True)
class Words:
    """A heading stays with what follows it."""

    text: str
    role: Literal["title", "heading", "subheading", "body", "verdict", "alarm", "item", "formula", "small"] = "body"


@dataclass(frozen=True)
class Grid:
    columns: Sequence[Column]
    strong: Sequence[int] = ()


@dataclass(frozen=True)
class Together:
    """Words that no page break may part."""

    parts: Sequence[Words]


Block = Words | Grid | Together | Page


@dataclass(frozen=True)
class Paperwork:
    """`footer` stands on every page of text."""

    title: str
    lang: str
    footer: str
    blocks: Sequence[Block]
