"""The legend: in columns on a sheet, and in running lines on a slide or in a figure."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from graphostatik.drawing import text
from graphostatik.drawing.arrange import SLACK
from graphostatik.drawing.lettering import Typesetter
from graphostatik.drawing.sheet import Key
from graphostatik.drawing.style import Lettering
from graphostatik.drawing.view import View

SAMPLE, SHORT_SAMPLE, ROW, NEXT_LINE = 9.0, 6.0, 3.9, 3.3  # mm
Entry = tuple[Key, Sequence[str]]


@dataclass(frozen=True)
class Legend:
    """The keys of a legend, and two ways to draw them. Each way returns the level under the legend."""

    keys: Sequence[Key]
    setter: Typesetter

    def in_columns(self, view: View, left: float, top: float, width: float) -> float:
        columns, widths = _columns(tuple(self.keys), self.setter.style.lettering(), width)
        x, lowest = left, top
        for column, taken in zip(columns, widths, strict=True):
            y = top - 2.3
            for key, lines in column:
                self._entry(view, key, lines, x, y, SAMPLE)
                y -= ROW + NEXT_LINE * (len(lines) - 1)
            x, lowest = x + taken + min(6, max(0, width - sum(widths)) / len(widths)), min(lowest, y + ROW)
        return lowest

    def running(self, view: View, left: float, top: float, width: float) -> float:
        x, y = 0.0, top - 2.8
        for key in self.keys:
            sample = SAMPLE if key.kind == "line" else SHORT_SAMPLE
            lines = self.setter.wrap(key.text, "label", width - sample - 2)
            room = sample + 1.5 + max(map(self.setter.width, lines))
            if x and x + room > width:
                x, y = 0.0, y - ROW
            self._entry(view, key, lines, left + x, y, sample)
            y -= NEXT_LINE * (len(lines) - 1)
            x = x + room + 4 if len(lines) == 1 else width
        return y - 1.4 if self.keys else top

    def _entry(self, view: View, key: Key, lines: Sequence[str], x: float, y: float, sample: float) -> None:
        middle = y + 0.9
        if key.kind == "surface":
            view.box(key.role, x, middle - 1.3, x + sample, middle + 1.3, key.tint)
            view.box("divider", x, middle - 1.3, x + sample, middle + 1.3)
        elif key.kind == "spring":
            view.spring(f"sample-{key.role}", (x + sample, middle), -sample)
        elif key.kind == "dot":
            radius = 1.0 if self.setter.style.pen(key.role).colour else 0.55
            view.dot(key.role, (x + sample / 2, middle), radius, key.tint)
        else:  # a sample must not be taken for a ray or a string of the construction
            role = f"sample-{key.role.split()[0]}"
            view.line(role, [(x, middle), (x + sample, middle)], key.tint, arrow=key.kind == "arrow")
        for i, line in enumerate(lines):
            view.note(line, (x + sample + 1.5, y - NEXT_LINE * i))


@lru_cache(maxsize=64)
def _columns(keys: tuple[Key, ...], pen: Lettering, room: float) -> tuple[list[list[Entry]], list[float]]:
    """The arrangement of the fewest rows, and its columns' widths."""

    def measured(limit: float) -> tuple[list[Entry], list[float]]:
        entries = [(key, text.wrap(key.text, pen.size, pen.face, limit)) for key in keys]
        return entries, [max(text.width(line, pen.size, pen.face) for line in lines) for _, lines in entries]

    options, whole = [], measured(room - SAMPLE - 1.5)
    for count in range(1, min(4, math.ceil(len(keys) / 3)) + 1):
        size, limit = max(math.ceil(len(keys) / count), min(len(keys), 3)), max(room / count - SAMPLE - 4, 20)
        for entries, taken in [whole, measured(limit)] if max(whole[1]) > limit else [whole]:
            columns = [entries[i : i + size] for i in range(0, len(keys), size)]
            widths = [SAMPLE + 4.5 + max(taken[i : i + size]) for i in range(0, len(keys), size)]
            if sum(widths) - 3 <= room + SLACK:
                options.append((max(sum(len(lines) for _, lines in column) for column in columns), columns, widths))
    return min(options, key=lambda option: option[0])[1:]
