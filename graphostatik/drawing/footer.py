"""The foot of a sheet: legend, verdict and title block. Each part is drawn downwards from a top left corner."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache, partial

from graphostatik.drawing import text
from graphostatik.drawing.arrange import SLACK
from graphostatik.drawing.language import Language
from graphostatik.drawing.sheet import Drawing, Key
from graphostatik.drawing.style import Lettering, Style
from graphostatik.drawing.ties import COST_DIGITS
from graphostatik.drawing.view import Blind, Like, View
from graphostatik.input.plate_settings import PlateSettings
from graphostatik.version import __version__

PAD, SAMPLE, ROW = 2.5, 9.0, 3.9  # mm
NARROW_BLOCK, WIDE_BLOCK = 90, 125  # mm, the widths of the title block
TWO_ABREAST, THREE_ABREAST = 165, 250  # mm of width from which so many parts stand side by side
Entry = tuple[Key, Sequence[str]]
Part = Callable[[View, float, float, float, float], float]  # view, left, top, width, least height -> height


@dataclass(frozen=True)
class Footer:
    drawing: Drawing
    title: str
    settings: PlateSettings
    say: Language
    style: Style

    def height(self, width: float, sheet: str, *, first: bool = True) -> float:
        return self._height(self._rows(width, sheet, first))

    def _rows(self, width: float, sheet: str, first: bool) -> list[list[tuple[Part, float]]]:
        """Side by side where there is room. Further sheets have the title block alone."""
        block = self._block(sheet)
        rows: list[list[tuple[Part, float]]]
        options: list[list[list[tuple[Part, float]]]]
        if not first:
            rows = [[(block, min(width, WIDE_BLOCK))]]
        elif not self.drawing.legend and width >= TWO_ABREAST:
            rows = [[(self._verdict, width - NARROW_BLOCK), (block, NARROW_BLOCK)]]
        elif not self.drawing.legend:
            rows = [[(self._verdict, width)], [(block, width)]]
        elif width >= THREE_ABREAST:
            block_width = min(WIDE_BLOCK, 0.33 * width)
            rest = width - block_width
            options = [
                [[(self._legend, rest * share), (self._verdict, rest * (1 - share)), (block, block_width)]]
                for share in (0.36, 0.44, 0.52, 0.6)
            ]
            rows = min(options, key=self._height)
        elif width >= TWO_ABREAST:
            options = [
                [[(self._verdict, width)], [(self._legend, width - block_width), (block, block_width)]]
                for block_width in (NARROW_BLOCK, width / 2)
            ]
            options.append([[(self._legend, width)], [(self._verdict, width - NARROW_BLOCK), (block, NARROW_BLOCK)]])
            rows = min(options, key=self._height)
        else:
            rows = [[(self._legend, width)], [(self._verdict, width)], [(block, width)]]
        return rows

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

    def bare(self, width: float, brief: bool) -> View:
        """For a slide or a figure: the legend in running lines, and the verdict."""
        view, x, y = View(), 0.0, -ROW
        view.line("rule", [(0, 0), (width, 0)])
        for key in self.drawing.legend:
            lines = self._wrap(key.text, "label", width - SAMPLE - 2)
            room = SAMPLE + 1.5 + max(map(self._width, lines))
            if x and x + room > width:
                x, y = 0.0, y - ROW
            y -= self._key(view, key, lines, x, y) - ROW
            x = x + room + 4 if len(lines) == 1 else width
        verdict = self.drawing.verdict
        view.step = "verdict"
        y = self._paragraph(view, verdict.headline, "strong", 0, y - 1.8, width, self._alarm)
        self._paragraph(view, " ".join(verdict.sentences[: 1 if brief else 2]), "label", 0, y, width)
        return view

    def legend(self, width: float) -> View:
        view = View()
        self._legend(view, 0, 0, width, 0)
        return view

    @property
    def _alarm(self) -> Like:
        return ("alarm", 0) if self.drawing.verdict.alarm else None

    def _height(self, rows: Sequence[Sequence[tuple[Part, float]]]) -> float:
        total = sum(max(self._measured(part, room) for part, room in row) for row in rows)
        return round(total, COST_DIGITS)

    @cached_property
    def _measured(self) -> Callable[[Part, float], float]:
        return cache(lambda part, room: part(Blind(), 0, 0, room, 0))

    @cached_property
    def _block(self) -> Callable[[str], Part]:
        """The title block with a sheet's number."""
        return cache(lambda sheet: partial(self._title_block, sheet))

    def _width(self, words: str) -> float:
        lettering = self.style.lettering()
        return text.width(words, lettering.size, lettering.face)

    def _wrap(self, words: str, role: str, width: float) -> Sequence[str]:
        lettering = self.style.lettering(role)
        return text.wrap(words, lettering.size, lettering.face, width)

    def _paragraph(
        self, view: View, words: str, role: str, x: float, top: float, width: float, like: Like = None
    ) -> float:
        """Returns the level under it."""
        size = self.style.lettering(role).size
        for line in self._wrap(words, role, width) if words else ():
            view.note(line, (x, top - size), role, like=like)
            top -= size * text.LEADING
        return top

    def _verdict(self, view: View, left: float, top: float, width: float, least: float) -> float:
        verdict, view.step = self.drawing.verdict, "verdict"
        y = self._paragraph(
            view, verdict.headline, "heading", left + PAD, top - PAD + 0.3, width - 2 * PAD, self._alarm
        )
        lines = sum(len(self._wrap(sentence, "label", width - 2 * PAD)) for sentence in verdict.sentences)
        roomy, y = top - y + lines * text.SMALL * text.LEADING + PAD - 0.4 <= least, y - 0.4
        for paragraph in verdict.sentences if roomy else [" ".join(verdict.sentences)]:
            y = self._paragraph(view, paragraph, "label", left + PAD, y, width - 2 * PAD)
        return top - y + PAD - 0.8

    def _legend(self, view: View, left: float, top: float, width: float, _: float) -> float:
        keys, room = self.drawing.legend, width - 2 * PAD
        columns, widths = _legend_columns(tuple(keys), self.style.lettering(), room)
        x, lowest = left + PAD, top
        for column, taken in zip(columns, widths, strict=True):
            y = top - PAD - 2.3
            for key, lines in column:
                y -= self._key(view, key, lines, x, y)
            x, lowest = x + taken + min(6, max(0, room - sum(widths)) / len(widths)), min(lowest, y + ROW)
        return top - lowest + PAD + 0.3

    def _key(self, view: View, key: Key, lines: Sequence[str], x: float, y: float) -> float:
        middle = y + 0.9
        if key.kind == "surface":
            view.box(key.role, x, middle - 1.3, x + SAMPLE, middle + 1.3, key.tint)
            view.box("divider", x, middle - 1.3, x + SAMPLE, middle + 1.3)
        elif key.kind == "dot":
            view.dot(key.role, (x + SAMPLE / 2, middle), 1.0 if self.style.pen(key.role).colour else 0.55, key.tint)
        else:  # a sample must not be taken for a ray or a string of the construction
            view.line(f"sample-{key.role}", [(x, middle), (x + SAMPLE, middle)], key.tint, arrow=key.kind == "arrow")
        for i, line in enumerate(lines):
            view.note(line, (x + SAMPLE + 1.5, y - 3.3 * i))
        return ROW + 3.3 * (len(lines) - 1)

    def _title_block(self, sheet: str, view: View, left: float, top: float, width: float, least: float) -> float:
        settings, say, inner = self.settings, self.say, width - 2 * PAD
        y = self._paragraph(view, settings.project, "label", left + PAD, top - PAD + 0.3, inner)
        y = self._paragraph(view, self.title, "title" if width > 100 else "heading", left + PAD, y, inner)
        y = self._paragraph(view, self.drawing.subtitle, "label", left + PAD, y - 0.3, inner) - 1.2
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
                    bottoms.append(self._paragraph(target, entry, "label", x + 1.5, level - 1.2, width * share - 2.5))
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


@lru_cache(maxsize=64)
def _legend_columns(keys: tuple[Key, ...], pen: Lettering, room: float) -> tuple[list[list[Entry]], list[float]]:
    """The arrangement of the fewest rows, and its columns' widths."""

    def measured(limit: float) -> tuple[list[Entry], list[float]]:
        entries = [(key, text.wrap(key.text, pen.size, pen.face, limit)) for key in keys]
        return entries, [max(text.width(line, pen.size, pen.face) for line in lines) for _, lines in entries]

    options, whole = [], measured(room - SAMPLE - 1.5)
    for count in range(1, min(4, math.ceil(len(keys) / 5)) + 1):
        size, limit = max(math.ceil(len(keys) / count), min(len(keys), 5)), max(room / count - SAMPLE - 4, 20)
        for entries, taken in [whole, measured(limit)] if max(whole[1]) > limit else [whole]:
            columns = [entries[i : i + size] for i in range(0, len(keys), size)]
            widths = [SAMPLE + 4.5 + max(taken[i : i + size]) for i in range(0, len(keys), size)]
            if sum(widths) - 3 <= room + SLACK:
                options.append((max(sum(len(lines) for _, lines in column) for column in columns), columns, widths))
    return min(options, key=lambda option: option[0])[1:]
