"""A finished page: all that a back end needs. Everything is in mm from the lower left corner."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from graphostatik.drawing import text as metrics
from graphostatik.drawing.style import HEAVY, TEXT, Lettering, Pen
from graphostatik.geometry.plane import Array
from graphostatik.language import DOWN


@dataclass(frozen=True, eq=False)
class Polylines:
    """Lines, or if `closed` a surface, whose rings wind so that both fill rules agree. A `jpeg` fills its box."""

    parts: Sequence[Array]
    closed: bool
    pen: Pen
    role: str
    step: str = ""
    pair: str = ""
    jpeg: bytes = b""

    @property
    def layer(self) -> int:
        return self.pen.layer


@dataclass(frozen=True, eq=False)
class Disc:
    centre: Array
    radius: float
    pen: Pen
    role: str
    step: str = ""

    @property
    def layer(self) -> int:
        return self.pen.layer


@dataclass(frozen=True, eq=False)
class Text:
    """One line of text. `at` is on its baseline, at the start, middle or end as `align` says."""

    text: str
    at: Array
    lettering: Lettering
    align: str = "start"
    step: str = ""
    role: ClassVar[str] = "text"
    layer: ClassVar[int] = TEXT

    @property
    def width(self) -> float:
        return metrics.width(self.text, self.lettering.size, self.lettering.face)

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        left = float(self.at[0]) - self.width * {"start": 0, "middle": 0.5, "end": 1}[self.align]
        y, size = float(self.at[1]), self.lettering.size
        descent = metrics.DESCENT + (metrics.SINK / 2 if DOWN in self.text else 0)
        return left, y - descent * size, left + self.width, y + metrics.ASCENT * size


Mark = Polylines | Disc | Text


@dataclass(frozen=True, eq=False)
class Group:
    """Marks from the bottom up. `scale` is 50 for 1:50 if the `unit` is "m", and kN per cm if it is "kN".

    The diagram's own origin lies at `origin` on the page.
    """

    name: str
    marks: Sequence[Mark]
    unit: str = "mm"
    scale: float | None = None
    origin: tuple[float, float] = (0, 0)


@dataclass(frozen=True, eq=False)
class Page:
    width: float
    height: float
    title: str
    groups: Sequence[Group]

    @property
    def marks(self) -> list[Mark]:
        return [mark for group in self.groups for mark in group.marks]

    def enlarged(self, factor: float) -> "Page":
        """The page enlarged, lettering and line weights too. The groups' scales must already allow for it."""
        groups = [
            replace(
                group,
                marks=[_enlarged(mark, factor) for mark in group.marks],
                origin=(group.origin[0] * factor, group.origin[1] * factor),
            )
            for group in self.groups
        ]
        return Page(round(self.width * factor, 6), round(self.height * factor, 6), self.title, groups)


def _enlarged(mark: Mark, factor: float) -> Mark:
    if isinstance(mark, Text):
        return replace(mark, at=mark.at * factor, lettering=replace(mark.lettering, size=mark.lettering.size * factor))
    # Thin lines may pass behind a label, so they must stay thin.
    width = mark.pen.width * factor if mark.pen.width >= HEAVY else min(mark.pen.width * factor, HEAVY - 0.02)
    pen = replace(mark.pen, width=width, dash=tuple(dash * factor for dash in mark.pen.dash))
    if isinstance(mark, Disc):
        return replace(mark, centre=mark.centre * factor, radius=mark.radius * factor, pen=pen)
    return replace(mark, parts=[part * factor for part in mark.parts], pen=pen)
