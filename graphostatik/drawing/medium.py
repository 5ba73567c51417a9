"""Where a plate is used: as a sheet, on a slide, or as a figure in a report."""

from dataclasses import dataclass
from enum import IntEnum
from typing import Literal

from graphostatik.drawing.text import SMALL
from graphostatik.input.plate_settings import PAPERS, PlateSettings, paper_size

ENLARGED = {"slide": 1.3, "a1": 1.4, "a0": 2.0}  # lettering and lines, on sheets that are read from further away
LECTURE_HALL = 4.0  # mm: the lettering of a slide that has room for it
LARGE_SHEET, SMALL_SHEET = 100_000, 45_000  # mm² as laid out: A3 is larger than the first, A5 smaller than the second
SMALL_FIGURE = (110, 72)  # mm: a figure that is narrower or lower starts with the least detail


class Detail(IntEnum):
    """How much a plate shows. A small page shows less, not smaller."""

    FULL = 0
    BRIEF = 1  # one line, few lamellae, short arrows
    BARE = 2  # also fewer values and constructions
    LEAST = 3  # also no numbers, and crowded point loads without their values


@dataclass(frozen=True)
class Medium:
    """The paper of `size` mm on which a plate is laid out, before it is `enlarged` to the one that was asked for."""

    kind: Literal["sheet", "slide", "figure"] = "sheet"
    size: tuple[float, float] = PAPERS["a3"]
    enlarged: float = 1.0

    @staticmethod
    def of(settings: PlateSettings) -> "Medium":
        paper, (width, height) = settings.paper, paper_size(settings.paper)
        enlarged = settings.lettering / SMALL if settings.lettering else ENLARGED.get(paper.split("-")[0], 1.0)
        size = width / enlarged, height / enlarged
        if paper == "slide":
            return Medium("slide", size, enlarged)
        return Medium("sheet" if paper in PAPERS else "figure", size, enlarged)

    @property
    def is_large_sheet(self) -> bool:
        return self.kind == "sheet" and self.size[0] * self.size[1] > LARGE_SHEET

    @property
    def is_wide(self) -> bool:
        return self.size[0] > 1.3 * self.size[1]

    @property
    def is_small_figure(self) -> bool:
        return self.kind == "figure" and (self.size[0] < SMALL_FIGURE[0] or self.size[1] < SMALL_FIGURE[1])

    @property
    def usual_detail(self) -> Detail:
        if self.kind == "sheet" and self.size[0] * self.size[1] > SMALL_SHEET:
            return Detail.FULL
        return Detail.BARE if self.is_small_figure else Detail.BRIEF
