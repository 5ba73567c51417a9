"""Round scales, and the caption that states one."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from graphostatik.drawing import text
from graphostatik.drawing.language import Language
from graphostatik.drawing.style import Style
from graphostatik.drawing.view import View

ROUND = {"m": (1, 2, 2.5, 5), "kN": (1, 2, 5)}
CAPTION, BAR = 6.0, 5.5  # mm taken by a heading and by a scale bar


@dataclass(frozen=True)
class Scales:
    """1:`form`, and `force` kN per cm, on a sheet that is `enlarged` after it is laid out."""

    form: float
    force: float
    enlarged: float = 1.0

    def of(self, unit: str) -> float:
        return self.form if unit == "m" else self.force

    def magnify(self, unit: str, scale: float | None = None) -> float:
        """mm to one unit, "m", "kN" or "mm"."""
        return 1.0 if unit == "mm" else (1000 if unit == "m" else 10) / (scale or self.of(unit)) / self.enlarged


def round_scales(unit: str, least: float) -> Iterator[float]:
    """Round scales from `least` upwards, so from the largest drawing to ever smaller ones.

    >>> next(round_scales("m", 21)), next(round_scales("kN", 21))
    (25.0, 50.0)
    """
    for power in range(math.floor(math.log10(least)), 30):
        for step in ROUND[unit]:
            scale = float(f"{step}e{power}")
            if scale >= least * (1 - 1e-9) and not (step == 2.5 and power < 1):
                yield scale


def written(say: Language, unit: str, scale: float) -> str:
    if unit == "kN":
        return say.fill("1~cm ≙ {n:.10g}~kN", n=scale)
    return say.fill("1:{n:.10g}", n=scale) if scale >= 1 else say.fill("{n:.4g}:1", n=1 / scale)


def caption(title: str, unit: str, scale: float | None, magnify: float, say: Language, style: Style) -> View:
    """A heading, centred on x = 0 under y = 0, with the scale in words and as a bar."""
    view = View()
    heading, label = style.lettering("heading"), style.lettering()
    view.note(title, (0, -heading.size), "heading", "middle")
    if scale is None:
        return view
    length = next(round_scales("kN", 14 / magnify))
    pieces = 4 if f"{length:e}"[0] == "2" else 5
    words, end = written(say, unit, scale), say.fill("{n:.10g}~{unit}", n=length, unit=unit)
    before = text.width(words, label.size, label.face) + 7
    left = before - (before + length * magnify + 1.2 + text.width(end, label.size, label.face)) / 2
    y, piece = -CAPTION - 2.6, length * magnify / pieces
    view.note(words, (left - 7, y), align="end")
    view.note("0", (left - 1.2, y), align="end")
    view.note(end, (left + pieces * piece + 1.2, y))
    for i in range(pieces):
        view.box("rule" if i % 2 else "solid", left + i * piece, y + 0.4, left + (i + 1) * piece, y + 1.4)
    return view
