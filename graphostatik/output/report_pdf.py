"""A report as a PDF. ReportLab sets the text, and leaves room for each plate and sketch, which pypdf then puts in."""

import io
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, NamedTuple

from pypdf import PdfReader, PdfWriter
from reportlab.lib.enums import TA_LEFT, TA_RIGHT
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import CondPageBreak, Flowable, KeepTogether, PageBreak, Paragraph, SimpleDocTemplate, Table

from graphostatik.drawing import text as metrics
from graphostatik.drawing.blocks import Block, Contents, Figure, Form, Grid, Heading, Paperwork, Prose, Together
from graphostatik.drawing.page import Group, Page, Text
from graphostatik.drawing.sheet import Column
from graphostatik.drawing.style import BLACK, RED, Lettering
from graphostatik.geometry.plane import xy
from graphostatik.language import DOWN, UP
from graphostatik.output.glyphs import drawable, font_file
from graphostatik.output.markup import marked_up
from graphostatik.output.png_pdf import pdf

MARGIN, CELL, PADDING = 20 * mm, 7.5, 3.5  # points
WIDTH = A4[0] - 2 * MARGIN - 12
SHORT_TABLE = 16  # rows that no page break parts
GREY = "#444444"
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


class PagePlace(NamedTuple):
    """A place on the `page` of this number, from 1, in points from its lower left corner."""

    page: int
    x: float
    y: float


@dataclass
class Places:
    """The places where things landed when the text was set, and how many `pages` it has."""

    chapters: dict[Heading, PagePlace] = field(default_factory=dict)
    sketches: dict[Page, PagePlace] = field(default_factory=dict)
    plates: dict[Page, PagePlace] = field(default_factory=dict)
    pages: int = 0


class _Reserved(Flowable):  # type: ignore[misc]
    """Keeps a box free, and notes where it lands."""

    def __init__(self, places: dict[Any, PagePlace], key: object, width: float = 0, height: float = 0) -> None:
        super().__init__()
        self._places, self._key, self.width, self.height = places, key, width, height

    def draw(self) -> None:
        self._places[self._key] = PagePlace(self.canv.getPageNumber(), *self.canv.absolutePosition(0, 0))


def report_pdf(paperwork: Paperwork) -> bytes:
    """The report as a PDF. The text is set twice, since only the first setting tells the numbers of the pages."""
    text, places = _set(paperwork, _set(paperwork, Places())[1])
    plates = [_numbered(plate, _page_of(paperwork, at.page, places)) for plate, at in places.plates.items()]
    drawn = PdfReader(io.BytesIO(pdf([*plates, *places.sketches]))).pages
    plate_on = {place.page: drawn[i] for i, place in enumerate(places.plates.values())}

    writer = PdfWriter()
    for number, page in enumerate(PdfReader(text).pages, 1):
        writer.add_page(plate_on.get(number, page))
    for i, place in enumerate(places.sketches.values(), len(plates)):
        writer.pages[place.page - 1].merge_translated_page(drawn[i], place.x, place.y)
    for number in sorted({place.page for place in places.sketches.values()}):
        writer.pages[number - 1].compress_content_streams()
    for heading, place in places.chapters.items():
        writer.add_outline_item(title=f"{heading.number} {heading.text}", page_number=place.page - 1)
    writer.add_metadata({"/Title": paperwork.title, "/Creator": paperwork.footer})
    writer.write(whole := io.BytesIO())
    return whole.getvalue()


def _set(paperwork: Paperwork, known: Places) -> tuple[io.BytesIO, Places]:
    file, places = io.BytesIO(), Places()

    def footer(canvas: Any, _: object) -> None:
        places.pages = canvas.getPageNumber()
        canvas.setFont(_font("sans"), 7)
        canvas.drawString(MARGIN + 6, 12 * mm, _drawable(paperwork.footer, "sans"))
        canvas.drawRightString(A4[0] - MARGIN - 6, 12 * mm, _page_of(paperwork, places.pages, known))

    def flowables(block: Block) -> list[Any]:
        return _contents(block, paperwork, known.chapters) if isinstance(block, Contents) else _flowables(block, places)

    margins = {f"{side}Margin": MARGIN for side in ("left", "right", "top", "bottom")}
    document = SimpleDocTemplate(file, pagesize=A4, invariant=True, initialFontName=_font("sans"), **margins)
    document.build(list(_story(paperwork.blocks, flowables)), onFirstPage=footer, onLaterPages=footer)
    return file, places


def _page_of(paperwork: Paperwork, number: int, places: Places) -> str:
    return paperwork.pagination.format(page=number, pages=places.pages)


def _numbered(plate: Page, words: str) -> Page:
    """The plate with its page's number in the margin, if it has a frame."""
    if not any(mark.role == "frame" for mark in plate.marks):
        return plate
    number = Text(words, xy(plate.width - 10, 2.8), Lettering("sans", metrics.SMALL, BLACK), "end")
    return replace(plate, groups=[*plate.groups, Group("page", [number])])


def _story(blocks: Sequence[Block], flowables: Callable[[Block], list[Any]]) -> Iterator[Any]:
    """The blocks as flowables. A heading stays with what follows it, or with the first rows of a long table."""
    waiting: list[Any] = []
    for before, block in zip([None, *blocks], blocks, strict=False):
        if isinstance(block, Page) or isinstance(before, Page):
            yield PageBreak()
        waiting += flowables(block)
        if isinstance(block, Heading) or (isinstance(block, Prose) and block.role == "subheading"):
            continue
        if isinstance(block, Grid) and len(block.columns[0].cells) > SHORT_TABLE:
            yield from (CondPageBreak(40 * mm), *waiting)
        else:
            yield KeepTogether(waiting)
        waiting = []
    yield from waiting


def _flowables(block: Block, places: Places) -> list[Any]:
    match block:
        case Prose(text, role):
            return [_words(text, role)]
        case Heading(number, text):
            return [_words(f"{number}\xa0\xa0{text}", "heading"), _Reserved(places.chapters, block)]
        case Grid():
            return [_table(block)]
        case Form():
            return [_form(block)]
        case Figure(page):
            return [_Reserved(places.sketches, page, page.width * mm, page.height * mm)]
        case Together(parts):
            return [flowable for part in parts for flowable in _flowables(part, places)]
    return [_Reserved(places.plates, block)]


def _contents(contents: Contents, paperwork: Paperwork, chapters: Mapping[Heading, PagePlace]) -> list[Any]:
    headings = paperwork.headings
    columns = [
        Column("", "", [str(heading.number) for heading in headings]),
        Column("", "", [heading.text for heading in headings], left=True),
        Column("", "", [str(chapters[heading].page) if chapters else "" for heading in headings]),
    ]
    return [_words(contents.title, "subheading"), _table(Grid(columns, shares=(0.05, 0.5, 0.07)))]


@cache
def _font(face: str) -> str:
    pdfmetrics.registerFont(TTFont(name := f"graphostatik-{face}", str(font_file(face))))
    return name


def _drawable(text: str, face: str) -> str:
    return "".join(letter if letter in "\n" + DOWN + UP else drawable(letter, face)[0] for letter in text)


def _paragraph(text: str, face: str, size: float, bullet: str | None = None, **style: Any) -> Any:
    content = marked_up(_drawable(text, face)).replace("\n", "<br/>")
    content = content.replace("<sub>", f'<sub rise="{0.2 * size}" size="{0.75 * size}">')
    look = ParagraphStyle(
        "", fontName=_font(face), bulletFontName=_font("sans"), fontSize=size, leading=1.42 * size, **style
    )
    return Paragraph(content, look, bullet)


def _words(text: str, role: str) -> Any:
    face, size, before, after = ROLES[role]
    return _paragraph(
        text,
        face,
        size,
        "•" if role == "item" else None,
        spaceBefore=before,
        spaceAfter=after,
        leftIndent=4 * mm if role in ("item", "formula") else 0,
        textColor={"alarm": RED, "small": GREY}.get(role, BLACK),
    )


def _padded(sideways: float) -> list[tuple[Any, ...]]:
    """The style that every table starts from."""
    room = {"LEFT": sideways, "RIGHT": sideways, "TOP": 1, "BOTTOM": 1}
    style: list[tuple[Any, ...]] = [(f"{side}PADDING", (0, 0), (-1, -1), points) for side, points in room.items()]
    return [*style, ("FONT", (0, 0), (-1, -1), _font("sans")), ("VALIGN", (0, 0), (-1, -1), "TOP")]


def _form(form: Form) -> Any:
    """A form as a table, in which every second column is the gap between two lines."""
    gap, style = 4 * mm, _padded(0)
    free = WIDTH - gap * (len(form.blanks) - 1)
    entries, labels, widths = [], [], []
    for i, blank in enumerate(form.blanks):
        entries += [_paragraph(blank.entry, "sans", 8.8), ""]
        labels += [_paragraph(blank.label, "sans", 7, textColor=GREY), ""]
        widths += [free * blank.share, gap]
        style.append(("LINEBELOW", (2 * i, 0), (2 * i, 0), 0.5, BLACK))
    style.append(("VALIGN", (0, 0), (-1, 0), "BOTTOM"))
    rows = [entries[:-1], labels[:-1]]
    return Table(rows, widths[:-1], style=style, minRowHeights=[form.room * mm, 0], hAlign="LEFT")


def _table(grid: Grid) -> Any:
    first = 0 if grid.headed else 1
    faces = ["sans", *("sans-bold" if row in grid.strong else "sans" for row in range(len(grid.columns[0].cells)))]
    texts = [["\n".join(filter(None, (column.head, column.unit))), *column.cells] for column in grid.columns]
    columns = [
        [
            _paragraph(cell, face, CELL, alignment=TA_LEFT if column.left else TA_RIGHT)
            for cell, face in zip(cells, faces, strict=True)
        ]
        for column, cells in zip(grid.columns, texts, strict=True)
    ]
    style = [*_padded(PADDING), ("LINEABOVE", (0, 0), (-1, 0), 0.7, BLACK)]
    if grid.headed:
        style.append(("LINEBELOW", (0, 0), (-1, 0), 0.4, BLACK))
    style.append(("LINEBELOW", (0, -1), (-1, -1), 0.7, BLACK))
    return Table(
        list(map(list, zip(*columns, strict=True)))[first:],
        [WIDTH * share for share in grid.shares] or _widths(texts, faces),
        style=style,
        repeatRows=1 - first,
        hAlign="LEFT",
        splitInRow=1,
        spaceBefore=3,
        spaceAfter=6,
    )


def _widths(columns: Sequence[Sequence[str]], faces: Sequence[str]) -> list[float]:
    """The widths of a table's columns, in points. The widest are narrowed, and wrap, until the table fits."""
    widths = [
        max(
            metrics.width(line, CELL, face)
            for cell, face in zip(cells, faces, strict=True)
            for line in cell.split("\n")
        )
        + 2 * PADDING
        + 1
        for cells in columns
    ]
    most = max(widths)
    while sum(min(width, most) for width in widths) > WIDTH:
        most *= 0.98
    return [min(width, most) for width in widths]
