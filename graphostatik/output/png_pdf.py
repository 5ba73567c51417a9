"""PNG and PDF, through matplotlib's renderers. No figure has axes, and pyplot is never loaded."""

import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import groupby
from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path as Curve
from matplotlib.transforms import Affine2D
from PIL import Image

from graphostatik.drawing.page import Disc, Page, Polylines, Text
from graphostatik.drawing.style import PAPER, Pen
from graphostatik.errors import PlateError
from graphostatik.output.glyphs import font_file, outline, placed
from graphostatik.version import __version__

INCH, POINTS = 25.4, 72 / 25.4
MOST_PIXELS, TOO_LONG = 200e6, 2**15  # pixels: in all, and along one side


def png(page: Page, dpi: int) -> bytes:
    width, height = (round(side / INCH * dpi) for side in (page.width, page.height))
    if width * height > MOST_PIXELS or max(width, height) >= TOO_LONG:
        raise PlateError(f"dpi: {width} × {height} pixels are too many; lower the dpi, or draw a PDF or an SVG")
    file = io.BytesIO()
    with _settings():
        figure = _figure(page, (width + 1e-6) / dpi, (height + 1e-6) / dpi, live_text=False)
        figure.savefig(file, format="png", dpi=dpi, metadata={"Software": f"graphostatik {__version__}"})
    return file.getvalue()


def pdf(pages: Sequence[Page]) -> bytes:
    from matplotlib.backends.backend_pdf import PdfPages

    file = io.BytesIO()
    metadata = {"Title": pages[0].title, "Creator": f"graphostatik {__version__}", "CreationDate": None}
    with _settings(), PdfPages(file, metadata=metadata) as document:
        for page in pages:
            document.savefig(_figure(page, page.width / INCH, page.height / INCH, live_text=True))
    return file.getvalue()


@contextmanager
def _settings() -> Iterator[None]:
    """Use matplotlib's defaults meanwhile, so that the user's own settings do not change a plate."""
    with matplotlib.rc_context():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update({"pdf.fonttype": 42, "path.simplify": False, "text.hinting": "no_hinting"})
        yield


def _figure(page: Page, width: float, height: float, *, live_text: bool) -> Figure:
    figure = Figure(figsize=(width, height), facecolor=PAPER)
    figure.add_artist(_Sheet(page, live_text))
    return figure


class _Sheet(Artist):
    def __init__(self, page: Page, live_text: bool) -> None:
        super().__init__()
        self._page, self._live_text = page, live_text

    def draw(self, renderer: Any) -> None:
        to_device = Affine2D().scale(renderer.points_to_pixels(POINTS))
        for mark in self._page.marks:
            if isinstance(mark, Text) and self._live_text:
                _write(renderer, mark)
                continue
            if isinstance(mark, Polylines) and mark.jpeg:
                _paste(renderer, mark, to_device)
            pen = Pen(fill=mark.lettering.colour) if isinstance(mark, Text) else mark.pen
            if not (pen.colour or pen.fill):
                continue
            context = renderer.new_gc()
            context.set_snap(False)
            context.set_foreground(pen.colour or pen.fill)
            context.set_linewidth(pen.width * POINTS if pen.colour else 0)
            context.set_capstyle("round")
            context.set_joinstyle("round")
            context.set_dashes(0, [dash * POINTS for dash in pen.dash] or None)
            renderer.draw_path(context, curve_of(mark), to_device, to_rgba(pen.fill) if pen.fill else None)
            context.restore()


def _paste(renderer: Any, mark: Polylines, to_device: Affine2D) -> None:
    image, (low, high) = Image.open(io.BytesIO(mark.jpeg)).convert("RGBA"), to_device.transform(mark.parts[0][[0, 2]])
    context = renderer.new_gc()
    if renderer.option_scale_image():
        renderer.draw_image(context, *low, np.asarray(image)[::-1], Affine2D().scale(*(high - low)))
    else:
        wide, tall = np.maximum(np.rint(high) - np.rint(low), 1).astype(int).tolist()
        renderer.draw_image(context, *np.rint(low), np.array(image.resize((wide, tall)))[::-1])
    context.restore()


def curve_of(mark: Polylines | Disc | Text) -> Curve:
    if isinstance(mark, Text):
        return outline(mark)
    if isinstance(mark, Disc):
        return Curve.circle(tuple(mark.centre), mark.radius)
    parts = [np.vstack([part, part[:1]]) for part in mark.parts] if mark.closed else mark.parts
    ends = np.cumsum([len(part) for part in parts])
    codes = np.full(ends[-1], Curve.LINETO)
    codes[ends - 1] = Curve.CLOSEPOLY if mark.closed else Curve.LINETO
    codes[[0, *ends[:-1]]] = Curve.MOVETO
    return Curve(np.vstack(parts), codes)


def _write(renderer: Any, mark: Text) -> None:
    context = renderer.new_gc()
    context.set_foreground(mark.lettering.colour)
    for (face, size), group in groupby(placed(mark), lambda glyph: (glyph.face, glyph.size)):
        glyphs = list(group)
        font = FontProperties(fname=font_file(face), size=size * POINTS)
        words = "".join(glyph.character for glyph in glyphs)
        renderer.draw_text(context, *(glyphs[0].at * POINTS), words, font, 0)
    context.restore()
