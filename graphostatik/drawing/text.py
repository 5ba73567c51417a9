"""Measuring and wrapping text, in mm, without loading a font."""

import json
import re
from collections.abc import Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from graphostatik.language import DOWN, UP

ADVANCES = Path(__file__).with_name("advances.json")
SMALL = 2.5  # the smallest lettering
SUBSCRIPT, SINK = 0.75, 0.2  # a subscript's size, and how far it sinks, in em
ASCENT, DESCENT, LEADING = 0.78, 0.22, 1.45  # in em
UNKNOWN = 1200  # thousandths of an em allowed for a character from a fallback font


class Face(NamedTuple):
    file: str
    families: str
    bold: bool = False
    italic: bool = False


_SANS, _SERIF = "DejaVu Sans, Verdana, Arial, sans-serif", "DejaVu Serif, Georgia, Times New Roman, serif"
FACES = {
    "sans": Face("DejaVuSans.ttf", _SANS),
    "sans-bold": Face("DejaVuSans-Bold.ttf", _SANS, bold=True),
    "serif": Face("DejaVuSerif.ttf", _SERIF),
    "serif-italic": Face("DejaVuSerif-Italic.ttf", _SERIF, italic=True),
    "serif-bold": Face("DejaVuSerif-Bold.ttf", _SERIF, bold=True),
}


def runs(text: str) -> list[tuple[str, bool]]:
    """The pieces of a text, each with whether it is a subscript."""
    if text and DOWN not in text:
        return [(text, False)]
    return [(piece, i % 2 == 1) for i, piece in enumerate(re.split(f"[{DOWN}{UP}]", text)) if piece]


@cache
def _table() -> dict[str, dict[str, list[int]]]:
    return dict(json.loads(ADVANCES.read_text()))


@cache
def advance(character: str, face: str) -> float:
    """The width of a character, in em."""
    for start, block in _table()[face].items():
        if 0 <= (i := ord(character) - int(start)) < len(block) and block[i] >= 0:
            return block[i] / 1000
    return UNKNOWN / 1000 if face == "sans" else advance(character, "sans")


@lru_cache(maxsize=8192)
def width(text: str, size: float, face: str) -> float:
    """
    >>> round(width("H = 32.7 kN", 2.5, "sans"), 1)
    15.2
    """
    return size * sum((SUBSCRIPT if low else 1) * advance(c, face) for piece, low in runs(text) for c in piece)


@lru_cache(maxsize=2048)
def wrap(text: str, size: float, face: str, limit: float) -> Sequence[str]:
    """Lines no wider than `limit`. A word that is wider than that is broken."""
    if width(text, size, face) <= limit:
        return (text,)
    lines: list[str] = []
    for word in text.split(" "):
        if lines and width(f"{lines[-1]} {word}", size, face) <= limit:
            lines[-1] += f" {word}"
            continue
        lines.append("")
        for piece in [word] if width(word, size, face) <= limit else re.findall(f".{DOWN}.*?{UP}|.", word):
            if lines[-1] and width(lines[-1] + piece, size, face) > limit:
                lines.append("")
            lines[-1] += piece
    return tuple(lines)
