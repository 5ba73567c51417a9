"""The results for a terminal or a notebook: what the plate says, without its diagrams."""

import textwrap
from collections.abc import Iterator, Sequence
from html import escape

from graphostatik.drawing.sheet import Catalogue, Column, DrawingContext, Panel, VerdictText
from graphostatik.drawing.style import Style
from graphostatik.language import Language, plain
from graphostatik.output.markup import html_table, marked_up
from graphostatik.presentation.result import Result

LINE_WIDTH = 100  # characters, in a terminal


def _verdict_and_tables(plates: Catalogue, lang: str) -> tuple[VerdictText, list[Panel]]:
    say = Language(lang)
    drawing = plates.plates[plates.summarise](DrawingContext(say, Style("ink")))
    return plates.verdict(say), [panel for panel in drawing.extras if panel.columns and panel.name != "lamellae"]


def summary(result: Result, plates: Catalogue, lang: str) -> str:
    verdict, tables = _verdict_and_tables(plates, lang)
    sentences = [plain(line) for sentence in verdict.sentences for line in textwrap.wrap(sentence, LINE_WIDTH)]
    parts = [result.model.title, "\n".join([plain(verdict.headline) + ".", *sentences])]
    return "\n\n".join(filter(None, parts + ["\n".join(aligned(panel.columns)) for panel in tables]))


def summary_html(result: Result, plates: Catalogue) -> str:
    verdict, tables = _verdict_and_tables(plates, result.model.plate.lang)
    parts = [
        escape(result.model.title),
        f"<b>{marked_up(verdict.headline)}</b>",
        marked_up(" ".join(verdict.sentences)),
    ]
    content = "".join(f"<p>{part}</p>" for part in parts if part) + "".join(
        html_table(panel.columns) for panel in tables
    )
    return f'<div class="tex2jax_ignore mathjax_ignore">{content}</div>'


def aligned(columns: Sequence[Column]) -> Iterator[str]:
    heads = 2 if any(column.unit for column in columns) else 1
    padded = []
    for column in columns:
        cells = [plain(cell) for cell in (*[column.head, column.unit][:heads], *column.cells)]
        widest = max(map(len, cells))
        padded.append([cell.ljust(widest) if column.left else cell.rjust(widest) for cell in cells])
    return ("  ".join(row).rstrip() for row in zip(*padded, strict=True))
