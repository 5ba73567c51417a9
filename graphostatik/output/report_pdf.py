"""A report as a PDF. ReportLab sets the text, and leaves a page free for each plate, which pypdf then puts in."""

import io
from collections.abc import Iterator
from functools import cache
from typing import Any

from pypdf import PdfReader, PdfWriter
from reportlab.lib.enums import TA_LEFT, TA_RIGHT
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Flowable, KeepTogether, PageBreak, Paragraph, SimpleDocTemplate, Table

from graphostatik.drawing import text as metrics
from graphostatik.drawing.blocks import Block, Grid, Paperwork, Together, Words
from graphostatik.drawing.page import Page
from graphostatik.drawing.style import BLACK, RED
from graphostatik.output.glyphs import drawable, font_file
from graphostatik.output.markup import marked_up
from graphostatik.output.png_pdf import pdf

MARGIN, CELL, PADDING = 20 * mm, 7.5, 3.5  # points
WIDTH = A4[0] - 2 * MARGIN - 12
# Face, size, and the space before and after.
ROLES = {
    "title": ("sans-bold", 15, 0, 4),
    "heading": ("sans-bold", 11.5, 16, 5),
    "subheading": ("sans-bold", 8.8, 9, 2),
    "verdict": ("sans-bold", 8.8, 1, 3),
    "alarm": ("sans-bold", 8.8, 1, 3),
    "small": ("sans", 7.5, 0, 3),
    **dict.fromkeys(("body", "item", "formula"), ("sans", 8.8, 0, 3)),
}


class _Reserved(Flowable):  # type: ignore[misc]
    """Notes the page on which it lands."""

    def __init__(self, sheet: Page, places: dict[int, Page]) -> None:
        super().__init__()
        self._sheet, self._places = sheet, places

    def draw(self) -> None:
        self._places[self.canv.getPageNumber() - 1] = self._sheet


def report_pdf(paperwork: Paperwork) -> bytes:
    file = io.BytesIO()
    places: dict[int, Page] = {}

    def footer(canvas: Any, _: object) -> None:
        canvas.setFont(_font("sans"), 7)
        canvas.drawString(MARGIN + 6, 12 * mm, paperwork.footer)
        canvas.drawRightString(A4[0] - MARGIN - 6, 12 * mm, str(canvas.getPageNumber()))

    margins = {f"{side}Margin": MARGIN for side in ("left", "right", "top", "bottom")}
    document = SimpleDocTemplate(file, pagesize=A4, invariant=True, initialFontName=_font("sans"), **margins)
    document.build(list(_story(paperwork, places)), onFirstPage=footer, onLaterPages=footer)

    writer, plates = PdfWriter(), iter(PdfReader(io.BytesIO(pdf(list(places.values())))).pages)
    for number, page in enumerate(PdfReader(file).pages):
        writer.add_page(next(plates) if number in places else page)
    writer.add_metadata({"/Title": paperwork.title, "/Creator": paperwork.footer})
    writer.write(whole := io.BytesIO())
    return whole.getvalue()


def _story(paperwork: Paperwork, places: dict[int, Page]) -> Iterator[Any]:
    before: Block | None = None
    for block in paperwork.blocks:
        if isinstance(block, Page) or isinstance(before, Page):
            yield PageBreak()
        if isinstance(block, Page):
            yield _Reserved(block, places)
        elif isinstance(block, Together):
            lead = [_words(before)] if isinstance(before, Words) and before.role == "heading" else []
            yield KeepTogether([*lead, *map(_words, block.parts)])
        elif isinstance(block, Grid):
            yield _table(block)
        elif not (
            block.role == "heading" and isinstance(paperwork.blocks[paperwork.blocks.index(block) + 1], Together)
        ):
            yield _words(block)
        before = block


@cache
def _font(face: str) -> str:
    pdfmetrics.registerFont(TTFont(name := f"graphostatik-{face}", str(font_file(face))))
    return name


def _paragraph(text: str, face: str, size: float, bullet: str | None = None, **style: Any) -> Any:
    known = "".join(
        letter if letter in "\n" + metrics.DOWN + metrics.UP else drawable(letter, face)[0] for letter in text
    )
    content = (
        marked_up(known).replace("\n", "<br/>").replace("<sub>", f'<sub rise="{0.2 * size}" size="{0.75 * size}">')
    )
    look = ParagraphStyle(
        "", fontName=_font(face), bulletFontName=_font("sans"), fontSize=size, leading=1.42 * size, **style
    )
    return Paragraph(content, look, bullet)


def _words(words: Words) -> Any:
    face, size, before, after = ROLES[words.role]
    return _paragraph(
        words.text,
        face,
        size,
        "•" if words.role == "item" else None,
        spaceBefore=before,
        spaceAfter=after,
        leftIndent=4 * mm if words.role in ("item", "formula") else 0,
        keepWithNext=words.role.endswith("heading"),
        textColor={"alarm": RED, "small": "#444444"}.get(words.role, BLACK),
    )


def _table(grid: Grid) -> Any:
    """The widest columns wrap, until the table fits."""
    faces = ["sans", *("sans-bold" if row in grid.strong else "sans" for row in range(len(grid.columns[0].cells)))]
    texts = [["\n".join(filter(None, (column.head, column.unit))), *column.cells] for column in grid.columns]
    widths = [
        max(
            metrics.width(line, CELL, face)
            for cell, face in zip(cells, faces, strict=True)
            for line in cell.split("\n")
        )
        + 2 * PADDING
        + 1
        for cells in texts
    ]
    most = max(widths)
    while sum(min(width, most) for width in widths) > WIDTH:
        most *= 0.98
    columns = [
        [
            _paragraph(cell, face, CELL, alignment=TA_LEFT if column.left else TA_RIGHT)
            for cell, face in zip(cells, faces, strict=True)
        ]
        for column, cells in zip(grid.columns, texts, strict=True)
    ]
    style: list[tuple[Any, ...]] = [("FONT", (0, 0), (-1, -1), _font("sans")), ("VALIGN", (0, 0), (-1, -1), "TOP")]
    style += [
        (f"{side}PADDING", (0, 0), (-1, -1), PADDING if side in ("LEFT", "RIGHT") else 1)
        for side in ("LEFT", "RIGHT", "TOP", "BOTTOM")
    ]
    style += [
        (rule, (0, row), (-1, row), width, BLACK)
        for rule, row, width in (("LINEABOVE", 0, 0.7), ("LINEBELOW", 0, 0.4), ("LINEBELOW", -1, 0.7))
    ]
    rows = list(map(list, zip(*columns, strict=True)))
    return Table(
        rows,
        [min(width, most) for width in widths],
        style=style,
        repeatRows=1,
        hAlign="LEFT",
        splitInRow=1,
        spaceBefore=3,
        spaceAfter=6,
    )
