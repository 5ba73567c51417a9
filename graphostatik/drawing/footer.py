"""The foot of a page: legend, caption and title block. Each part is drawn downwards from a top left corner."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, partial

from graphostatik.drawing.caption import CaptionBlock
from graphostatik.drawing.legend import Legend
from graphostatik.drawing.lettering import Typesetter
from graphostatik.drawing.sheet import Drawing
from graphostatik.drawing.style import Style
from graphostatik.drawing.ties import COST_DIGITS
from graphostatik.drawing.view import Blind, View
from graphostatik.input.plate_settings import PlateSettings
from graphostatik.language import Language
from graphostatik.version import __version__

PAD = 2.5  # mm
NARROW_BLOCK, WIDE_BLOCK = 90, 125  # mm, the widths of the title block
TWO_ABREAST, THREE_ABREAST = 165, 250  # mm of width from which so many parts stand side by side
Part = Callable[[View, float, float, float, float], float]  # view, left, top, width, least height -> height
Rows = list[list[tuple[Part, float]]]  # each part with its width


@dataclass(frozen=True)
class Footer:
    drawing: Drawing
    title: str
    settings: PlateSettings
    say: Language
    style: Style

    def framed_height(self, width: float, sheet: str, *, first: bool = True) -> float:
        return self._height(self._rows(width, sheet, first))

    def framed(self, width: float, sheet: str = "", *, first: bool = True) -> View:
        view, top = View(), 0.0
        for row in self._rows(width, sheet, first):
            height, left = self._height([row]), 0.0
            for part, room in row:
                part(view, left, top, room, height)
                view.step = ""
                view.box("joint", left, top - height, left + room, top)
                left += room
            top -= height
        return view

    def bare(self, view: View, width: float) -> float:
        """Draw the footer of a slide or a figure: the legend, a rule and the caption. Returns its height."""
        y = Legend(self.drawing.legend, self._setter).running(view, 0, 0, width)
        caption = self.drawing.caption
        if not (caption.headline or caption.caveat):
            return -y
        view.line("rule", [(0, y - 0.4), (width, y - 0.4)])
        role = "title" if self.settings.paper == "slide" else "strong"
        return -CaptionBlock(caption, self._setter, role).draw(view, 0, y - 1.3, width)

    def _rows(self, width: float, sheet: str, first: bool) -> Rows:
        """The footer's parts in rows, side by side where there is room. Further sheets have only the title block."""
        block = self._block(sheet)
        parts: list[Part] = [self._legend] if self.drawing.legend else []
        parts += [self._caption] if self.drawing.caption.headline or self.drawing.caption.caveat else []
        if not (first and parts):
            return [[(block, min(width, WIDE_BLOCK))]]
        options: list[Rows] = []
        if width >= THREE_ABREAST and len(parts) == 2:
            block_width = max(NARROW_BLOCK, min(WIDE_BLOCK, 0.3 * width))
            rest = width - block_width
            for share in (0.3, 0.36, 0.44, 0.52):
                options.append([[(parts[0], rest * share), (parts[1], rest * (1 - share)), (block, block_width)]])
        if width >= TWO_ABREAST:
            for beside in reversed(parts):
                above = [[(part, width)] for part in parts if part != beside]
                options.append([*above, [(beside, width - NARROW_BLOCK), (block, NARROW_BLOCK)]])
        return min(options, key=self._height, default=[[(part, width)] for part in (*parts, block)])

    def _height(self, rows: Sequence[Sequence[tuple[Part, float]]]) -> float:
        total = sum(max(self._measured(part, room) for part, room in row) for row in rows)
        return round(total, COST_DIGITS)

    @cached_property
    def _setter(self) -> Typesetter:
        return Typesetter(self.style)

    @cached_property
    def _measured(self) -> Callable[[Part, float], float]:
        return cache(lambda part, room: part(Blind(), 0, 0, room, 0))

    @cached_property
    def _block(self) -> Callable[[str], Part]:
        """A function from a sheet's number to its title block."""
        return cache(lambda sheet: partial(self._title_block, sheet))

    def _caption(self, view: View, left: float, top: float, width: float, _: float) -> float:
        block = CaptionBlock(self.drawing.caption, self._setter)
        return top - block.draw(view, left + PAD, top - PAD + 0.3, width - 2 * PAD) + PAD - 0.8

    def _legend(self, view: View, left: float, top: float, width: float, _: float) -> float:
        legend = Legend(self.drawing.legend, self._setter)
        return top - legend.in_columns(view, left + PAD, top - PAD, width - 2 * PAD) + PAD + 0.3

    def _title_block(self, sheet: str, view: View, left: float, top: float, width: float, least: float) -> float:
        settings, say, inner = self.settings, self.say, width - 2 * PAD
        y = self._setter.paragraph(view, settings.project, "label", left + PAD, top - PAD + 0.3, inner)
        y = self._setter.paragraph(view, self.title, "title" if width > 100 else "heading", left + PAD, y, inner)
        y = self._setter.paragraph(view, self.drawing.subtitle, "label", left + PAD, y - 0.3, inner) - 1.2
        rows = [
            [
                (say("drawn"), settings.author, 0.37),
                (say("checked"), settings.checked, 0.37),
                (say("date"), settings.date, 0.26),
            ],
            [
                (say("number"), settings.number, 0.37),
                (f"graphostatik {__version__}", "", 0.37),
                (sheet or " ", "", 0.26),
            ],
        ]

        def grid(target: View, level: float) -> float:
            for row in rows:
                x, bottoms = left, []
                for name, value, share in row:
                    entry = f"{name} {value}".strip() or " "
                    bottoms.append(
                        self._setter.paragraph(target, entry, "label", x + 1.5, level - 1.2, width * share - 2.5)
                    )
                    x += width * share
                bottom = min(bottoms) - 0.7
                edges = [left + width * row[0][2], left + width * (1 - row[2][2])]
                target.lines(
                    "rule", [[(left, level), (left + width, level)], *([(e, level), (e, bottom)] for e in edges)]
                )
                level = bottom
            return level

        taken = -grid(Blind(), 0)
        height = max(least, top - y + taken)
        grid(view, top - height + taken)
        return height
