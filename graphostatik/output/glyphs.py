"""The fonts that come with matplotlib, and text as outlines."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path as FilePath
from typing import NamedTuple

import matplotlib
import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.ft2font import FT2Font
from matplotlib.path import Path
from matplotlib.textpath import text_to_path

from graphostatik.drawing import text as metrics
from graphostatik.drawing.page import Text
from graphostatik.geometry.plane import Array, floats, xy


def font_file(face: str) -> FilePath:
    return FilePath(matplotlib.get_data_path(), "fonts", "ttf", metrics.FACES[face].file)


@cache
def _characters(face: str) -> frozenset[int]:
    return frozenset(FT2Font(str(font_file(face))).get_charmap())


def drawable(character: str, face: str) -> tuple[str, str]:
    """The character and the face that has it, or else the replacement character."""
    return next(((character, f) for f in (face, "sans") if ord(character) in _characters(f)), ("\ufffd", "sans"))


class Glyph(NamedTuple):
    """One character of a text. `at` is the start of its baseline."""

    character: str
    face: str
    at: Array
    size: float


def placed(mark: Text) -> Iterator[Glyph]:
    """Each character, spaced as it was measured."""
    x, y, lettering = mark.bounds[0], float(mark.at[1]), mark.lettering
    for piece, low in metrics.runs(mark.text):
        size = lettering.size * (metrics.SUBSCRIPT if low else 1)
        baseline = y - metrics.SINK * lettering.size if low else y
        for character in piece:
            yield Glyph(*drawable(character, lettering.face), at=xy(x, baseline), size=size)
            x += size * metrics.advance(character, lettering.face)


@cache
def _glyph(character: str, face: str) -> tuple[Array, Array]:
    vertices, codes = text_to_path.get_text_path(FontProperties(fname=font_file(face)), character, ismath=False)
    return floats(vertices).reshape(-1, 2) / text_to_path.FONT_SCALE, floats(codes)


def outline(mark: Text) -> Path:
    """The text as a path in mm."""
    vertices, codes = [np.zeros((0, 2))], [np.zeros(0)]
    for character, face, at, size in placed(mark):
        if not character.isspace():
            shape, commands = _glyph(character, face)
            vertices.append(at + size * shape)
            codes.append(commands)
    return Path(np.vstack(vertices), np.concatenate(codes).astype(Path.code_type))
