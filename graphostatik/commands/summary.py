"""The results as text for a terminal: what the plate says, without its diagrams."""

import textwrap
from collections.abc import Iterator, Sequence

from graphostatik.drawing.language import Language
from graphostatik.drawing.sheet import Column, Desk
from graphostatik.drawing.style import Style
from graphostatik.drawing.text import plain
from graphostatik.kinds import Result, catalogue_of


def summary(result: Result, lang: str) -> str:
    plates = catalogue_of(result)
    drawing = plates.plates[plates.summarise](Desk(Language(lang), Style("ink")))
    sentences = [plain(line) for sentence in drawing.verdict.sentences for line in textwrap.wrap(sentence, 100)]
    parts = [result.model.title, "\n".join([plain(drawing.verdict.headline) + ".", *sentences])]
    parts += [
        "\n".join(aligned(panel.columns)) for panel in drawing.extras if panel.columns and panel.name != "lamellae"
    ]
    return "\n\n".join(filter(None, parts))


def aligned(columns: Sequence[Column]) -> Iterator[str]:
    heads = 2 if any(column.unit for column in columns) else 1
    padded = []
    for column in columns:
        cells = [plain(cell) for cell in (*[column.head, column.unit][:heads], *column.cells)]
        widest = max(map(len, cells))
        padded.append([cell.ljust(widest) if column.left else cell.rjust(widest) for cell in cells])
    return ("  ".join(row).rstrip() for row in zip(*padded, strict=True))
