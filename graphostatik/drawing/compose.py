"""From a drawing to its pages."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from graphostatik.drawing import text
from graphostatik.drawing.arrange import GAP, SLACK, Cell, Size, Stack, shelves
from graphostatik.drawing.footer import Footer
from graphostatik.drawing.inking import Extent, ink
from graphostatik.drawing.labels import Placer
from graphostatik.drawing.language import Language
from graphostatik.drawing.layout import CORNER, Layout, Measured, Planner, Ruler
from graphostatik.drawing.page import Group, Mark, Page
from graphostatik.drawing.scales import written
from graphostatik.drawing.sheet import Drawing, Panel
from graphostatik.drawing.style import Style
from graphostatik.drawing.view import View
from graphostatik.errors import PlateError
from graphostatik.geometry.plane import floats, xy
from graphostatik.input.plate_settings import LONGEST_SIDE, PAPERS, PlateSettings, paper_size

ENLARGED = {"slide": 1.3, "a1": 1.4, "a0": 2.0}  # lettering and lines, on sheets that are read from further away
FRAME, INSET = 10.0, 3.0  # mm from the paper's edge to the frame, and from there to the diagrams
FOOTER_SHARES, NARROWEST_FOOTER = (0.62, 0.52, 0.43, 0.35), 110  # of the sheet's width; mm
MORE_SCALES = 15  # round scales that are tried when the usual few do not fit


@dataclass(frozen=True, eq=False)
class Composer:
    """The `banners` are sentences by their steps. All of them stand in one place on top, for a frame to pick from."""

    drawing: Drawing
    title: str
    settings: PlateSettings
    banners: Mapping[str, str] = field(default_factory=dict)

    def pages(self) -> list[Page]:
        """The diagrams belong together, so on a sheet too small for all it is the legend that moves on."""
        if layout := self._layout():
            return self._pages(layout)
        if layout := (lean := self._without_legend())._layout():
            return lean._pages(layout)
        paper = self.settings.paper
        raise PlateError(f"paper: {paper} is too small for this plate with its lettering; {self._larger_paper()}")

    def _pages(self, layout: Layout) -> list[Page]:
        further = self._further(layout)
        count = 1 + len(further)

        def foot(number: int) -> View:
            if not self._framed:
                return self._bare(layout.footer) if number == 1 else View()
            sheet = self._say("sheet", number=number, count=count)
            return self._footer.framed(layout.footer if number == 1 else self._inside[0], sheet, first=number == 1)

        pages = [self._page(layout.stack, layout.boxes, layout.sizes, foot(1))]
        for number, (stack, boxes) in enumerate(further, 2):
            pages.append(self._page(stack, boxes, {i: box.size for i, box in boxes.items()}, foot(number)))
        return pages if self._enlarged == 1 else [page.enlarged(self._enlarged) for page in pages]

    def _without_legend(self) -> "Composer":
        legend = Panel("legend", self._say("legend"), self._footer.legend(self._room.width), worth=1)
        return replace(self, drawing=replace(self.drawing, legend=[], extras=[legend, *self.drawing.extras]))

    def _larger_paper(self) -> str:
        """For a figure, a taller one if that will do, since a report's column has a fixed width."""
        width, height = paper_size(self.settings.paper)
        figures = []
        if self.settings.paper not in PAPERS:
            figures = [f"{width:g}x{min(round(height * share, -1), LONGEST_SIDE):g}" for share in (1.25, 1.5, 2)]
        for paper in [*figures, "A4", "A3", "A2"]:
            if replace(self, settings=self.settings.replace(paper=paper, scale=None, force_scale=None))._layout():
                return f"{paper} would do"
        return "take a larger one"

    @cached_property
    def _say(self) -> Language:
        return Language(self.settings.lang)

    @cached_property
    def _style(self) -> Style:
        return Style(self.settings.style)

    @cached_property
    def _ruler(self) -> Ruler:
        return Ruler(self._say, self._style)

    @cached_property
    def _footer(self) -> Footer:
        return Footer(self.drawing, self.title, self.settings, self._say, self._style)

    def _bare(self, width: float) -> View:
        return self._footer.bare(width, brief=self.settings.paper != "slide")

    @property
    def _enlarged(self) -> float:
        return ENLARGED.get(self.settings.paper.split("-")[0], 1.0)

    @property
    def _framed(self) -> bool:
        return self.settings.paper in PAPERS and self.settings.paper != "slide"

    @property
    def _paper(self) -> Size:
        width, height = paper_size(self.settings.paper)
        return width / self._enlarged, height / self._enlarged

    @property
    def _margin(self) -> float:
        if self._framed:
            return FRAME if min(self._paper) > 200 else 0.6 * FRAME
        return 5.0 if self.settings.paper == "slide" else 1.0

    @property
    def _inset(self) -> float:
        return INSET if self._framed else 0.0

    @property
    def _widest_sheet_number(self) -> str:
        return self._say("sheet", number=88, count=88)

    @property
    def _inside(self) -> Size:
        return self._paper[0] - 2 * self._margin, self._paper[1] - 2 * self._margin

    @cached_property
    def _headline(self) -> View:
        """A slide has its title on top."""
        view, inset = View(), self._inset

        def write(words: str, role: str, top: float) -> float:
            pen = self._style.lettering(role)
            lines = text.wrap(words, pen.size, pen.face, self._inside[0] - 2 * inset) if words else []
            for i, line in enumerate(lines):
                view.note(line, (inset, top - pen.size * (1 + text.LEADING * i)), role)
            return top - pen.size * text.LEADING * len(lines)

        top = write(self.title if self.settings.paper == "slide" else "", "title", -inset)
        for step, sentence in self.banners.items():
            view.step = step
            write(sentence, "symbol", top)
        return view

    def _height(self, view: View) -> float:
        return float(-Extent(view, self._style)(1)[1])

    @property
    def _room(self) -> Cell:
        """For the diagrams and the footer."""
        inset = self._inset
        head = self._height(self._headline) + 2 if self._headline.items else inset
        left, top = self._margin + inset, self._paper[1] - self._margin - head
        return Cell(left, top, self._inside[0] - 2 * inset, top - self._margin)

    def _layout(self) -> Layout | None:
        width, settings = self._inside[0], self.settings
        widths = [width, *(w for share in FOOTER_SHARES if (w := round(width * share)) >= NARROWEST_FOOTER)]
        if self._framed:
            footers = {w: self._footer.height(w, self._widest_sheet_number) for w in widths}
        else:
            footers = {w: self._height(self._bare(w)) for w in widths[:3]}
        planner = Planner(self.drawing, self._ruler, (self._room.width, self._room.height), footers, self._enlarged)
        if layout := planner.best(settings.scale, settings.force_scale):
            return layout
        asked = {"m": settings.scale, "kN": settings.force_scale}
        for form, force in ((None, asked["kN"]), (asked["m"], None), (None, None)):
            if any(asked.values()) and (layout := planner.best(form, force)):
                wrong = [unit for unit, scale in asked.items() if scale and scale != layout.scales.of(unit)]
                say, keys = Language("en"), {"m": "scale", "kN": "force_scale"}
                raise PlateError(
                    "\n".join(
                        f"{keys[unit]}: {text.plain(written(say, unit, asked[unit] or 0))} does not fit on "
                        f"{settings.paper.upper()}; {text.plain(written(say, unit, layout.scales.of(unit)))} would"
                        for unit in wrong
                    )
                )
        return replace(planner, choice=MORE_SCALES).best(settings.scale, settings.force_scale)

    def _further(self, layout: Layout) -> list[tuple[Stack, dict[int, Measured]]]:
        if not layout.left_over:
            return []
        foot = self._footer.height(self._inside[0], self._widest_sheet_number, first=False) + GAP if self._framed else 0
        room = self._room.width, self._room.height - foot
        panels = [piece for panel in layout.left_over for piece in (panel.split(room[1]) if panel.split else [panel])]
        boxes = {i: self._ruler(panel, layout.scales) for i, panel in enumerate(panels, CORNER + 1)}
        return [(stack, boxes) for stack in shelves({i: box.size for i, box in boxes.items()}, room)]

    def _page(self, stack: Stack, boxes: Mapping[int, Measured], sizes: Mapping[int, Size], footer: View) -> Page:
        room, margin, foot = self._room, self._margin, Extent(footer, self._style)(1)
        below = 0 if sizes.get(CORNER, (0, 0))[0] or not footer.items else GAP / 2 - foot[1]
        needed = stack.size(sizes)
        # A detail that is larger than a small figure gets a page of its own size.
        wider, taller = max(0, needed[0] - room.width - SLACK), max(0, needed[1] + below - room.height - SLACK)
        width, height = self._paper[0] + wider, self._paper[1] + taller
        spare = room.height + taller - below - needed[1]
        has_form = self.drawing.form in [box.panel for box in boxes.values()]
        lead = min(spare / 3, 0.1 * room.height) if has_form else 0.0
        area = Cell(room.left, room.top + taller - lead, room.width + wider, needed[1] + spare - lead)

        sheet = View()
        if self._framed:
            sheet.box("frame", margin, margin, width - margin, height - margin)
        marks = [
            *ink(sheet, self._style, 1, xy(0, 0)),
            *ink(self._headline, self._style, 1, xy(margin, height - margin)),
            *ink(footer, self._style, 1, xy(width - margin - foot[2], margin - foot[1])),
        ]
        groups = [Group("sheet", _ordered(marks))]
        groups += [self._group(boxes[i], cell) for i, cell in stack.cells(sizes, area) if i in boxes]
        return Page(width, height, self.title, groups)

    def _group(self, box: Measured, cell: Cell) -> Group:
        middle, slack = cell.left + cell.width / 2, cell.height - box.size[1]
        top = cell.top - box.head - (min(slack / 2, 14) if box.scale else 0)
        origin = xy(middle - (box.bounds[0] + box.bounds[2]) / 2, top - box.bounds[3])
        marks = list(ink(box.view, self._style, box.magnify, origin))
        reach = GAP / 2 - 0.5 if self._framed else 0
        free = floats(
            [cell.left - reach, cell.top - cell.height - 1, cell.left + cell.width + reach, cell.top - box.head]
        )
        if box.view.labels:
            marks += Placer(marks, self._style, free).place(box.view.labels, box.magnify, origin)
        used = {mark.step for mark in marks}
        first = ""  # the step in which the caption appears
        if box.panel not in (self.drawing.form, self.drawing.force):
            first = next((step for step in self.drawing.steps if step in used), "")
        marks += [replace(mark, step=first) for mark in ink(box.caption, self._style, 1, xy(middle, cell.top))]
        return Group(box.panel.name, _ordered(marks), box.panel.unit, box.scale, (float(origin[0]), float(origin[1])))


def _ordered(marks: list[Mark]) -> list[Mark]:
    return sorted(marks, key=lambda mark: mark.layer)
