"""From a drawing to its pages."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from graphostatik.drawing import text
from graphostatik.drawing.arrange import GAP, SLACK, Cell, Size, Stack, shelves
from graphostatik.drawing.footer import Footer
from graphostatik.drawing.inking import Extent, ink
from graphostatik.drawing.labels import Placer
from graphostatik.drawing.layout import Layout, Planner
from graphostatik.drawing.medium import Medium
from graphostatik.drawing.page import Group, Mark, Page
from graphostatik.drawing.patterns import CORNER
from graphostatik.drawing.ruler import Measured, Ruler
from graphostatik.drawing.sheet import Drawing
from graphostatik.drawing.style import Style
from graphostatik.drawing.thinning import Strides, strides
from graphostatik.drawing.view import Blind, Label, View
from graphostatik.errors import PlateError
from graphostatik.geometry.plane import floats, xy
from graphostatik.input.plate_settings import PlateSettings
from graphostatik.language import Language

FRAME, INSET = 10.0, 3.0  # mm from the paper's edge to the frame, and from there to the diagrams
FOOTER_SHARES = (0.62, 0.52, 0.43, 0.35, 0.28)  # of the page's width
NARROWEST_FOOTER = {"sheet": 100, "slide": 70, "figure": 34}  # mm


@dataclass(frozen=True, eq=False)
class Composer:
    """Lays a drawing out on pages. The `banners`, a sentence a step, all stand in one place for a frame to pick."""

    drawing: Drawing
    title: str
    settings: PlateSettings
    say: Language
    style: Style
    banners: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def medium(self) -> Medium:
        return Medium.of(self.settings)

    @cached_property
    def layout(self) -> Layout | None:
        """The best layout, or None if the drawing does not fit."""
        width = self._inside[0]
        narrowest = NARROWEST_FOOTER[self.medium.kind]
        widths = [width, *(w for share in FOOTER_SHARES if (w := round(width * share)) >= narrowest)]
        if self._framed:
            footers = {w: self._footer.framed_height(w, self._widest_sheet_number) for w in widths}
        else:
            footers = {w: self._footer.bare(Blind(), w) for w in widths}
        planner = Planner(self.drawing, self._ruler, self.medium, (self._room.width, self._room.height), footers)
        return planner.best(self.settings.scale, self.settings.force_scale)

    def pages(self) -> list[Page]:
        return self._composed[0]

    @property
    def lost(self) -> list[Label]:
        """The names that found no room."""
        return self._composed[1]

    @cached_property
    def _composed(self) -> tuple[list[Page], list[Label]]:
        if not (layout := self.layout):
            raise PlateError(f"paper: {self.settings.paper} is too small for this plate with its lettering")
        further, lost = self._further(layout), list[Label]()
        count = 1 + len(further)
        pages = [self._page(layout.stack, layout.boxes, layout.sizes, self._foot(layout.footer, 1, count), lost)]
        for number, (stack, boxes) in enumerate(further, 2):
            sizes = {i: box.size for i, box in boxes.items()}
            pages.append(self._page(stack, boxes, sizes, self._foot(self._inside[0], number, count), lost))
        enlarged = self.medium.enlarged
        return pages if enlarged == 1 else [page.enlarged(enlarged) for page in pages], lost

    def _foot(self, width: float, number: int, count: int) -> View:
        if self._framed:
            return self._footer.framed(width, self.say("sheet", number=number, count=count), first=number == 1)
        view = View()
        if number == 1 and (height := self._footer.bare(view, width)):
            view.polygon("region", [(0, 0), (width, 0), (width, 0.6 - height), (0, 0.6 - height)])
        return view

    @cached_property
    def _ruler(self) -> Ruler:
        return Ruler(self.medium, self.say, self.style, crowded=self.drawing.crowded)

    @cached_property
    def _footer(self) -> Footer:
        return Footer(self.drawing, self.title, self.settings, self.say, self.style)

    @property
    def _framed(self) -> bool:
        return self.medium.kind == "sheet"

    @property
    def _margin(self) -> float:
        if self._framed:
            return FRAME if min(self.medium.size) > 200 and not self.drawing.crowded else 0.6 * FRAME
        return 5.0 if self.medium.kind == "slide" else 1.0

    @property
    def _inset(self) -> float:
        return INSET if self._framed else 0.0

    @property
    def _widest_sheet_number(self) -> str:
        return self.say("sheet", number=88, count=88)

    @property
    def _inside(self) -> Size:
        return self.medium.size[0] - 2 * self._margin, self.medium.size[1] - 2 * self._margin

    @cached_property
    def _headline(self) -> View:
        """What stands on top of the page: a slide's title, and the banners."""
        view, inset = View(), self._inset

        def write(words: str, role: str, top: float) -> float:
            pen = self.style.lettering(role)
            lines = text.wrap(words, pen.size, pen.face, self._inside[0] - 2 * inset) if words else []
            for i, line in enumerate(lines):
                view.note(line, (inset, top - pen.size * (1 + text.LEADING * i)), role)
            return top - pen.size * text.LEADING * len(lines)

        top = write(self.title if self.medium.kind == "slide" else "", "title", -inset)
        for step, sentence in self.banners.items():
            view.step = step
            write(sentence, "symbol", top)
        return view

    @cached_property
    def _room(self) -> Cell:
        """The room for the diagrams and the footer."""
        inset = self._inset
        head = float(-Extent(self._headline, self.style)(1)[1]) + 2 if self._headline.items else inset
        left, top = self._margin + inset, self.medium.size[1] - self._margin - head
        return Cell(left, top, self._inside[0] - 2 * inset, top - self._margin)

    def _further(self, layout: Layout) -> list[tuple[Stack, dict[int, Measured]]]:
        if not layout.left_over:
            return []
        foot = 0.0
        if self._framed:
            foot = self._footer.framed_height(self._inside[0], self._widest_sheet_number, first=False) + GAP
        room = self._room.width, self._room.height - foot
        panels = [piece for panel in layout.left_over for piece in (panel.split(room[1]) if panel.split else [panel])]
        boxes = {i: self._ruler(panel, layout.scales) for i, panel in enumerate(panels, CORNER + 1)}
        return [(stack, boxes) for stack in shelves({i: box.size for i, box in boxes.items()}, room)]

    def _page(
        self, stack: Stack, boxes: Mapping[int, Measured], sizes: Mapping[int, Size], footer: View, lost: list[Label]
    ) -> Page:
        room, margin, foot = self._room, self._margin, Extent(footer, self.style)(1)
        in_a_corner = bool(sizes.get(CORNER, (0, 0))[0])
        below = 0 if in_a_corner or not footer.items else GAP / 2 - foot[1]
        needed = stack.size(sizes)
        # A detail that is larger than a small sheet gets a page of its own size.
        wider, taller = max(0, needed[0] - room.width - SLACK), max(0, needed[1] + below - room.height - SLACK)
        width, height = self.medium.size[0] + wider, self.medium.size[1] + taller
        spare = room.height + taller - below - needed[1]
        has_form = any(box.panel.name == "form" for box in boxes.values())
        lead = min(spare / 3, 0.1 * room.height) if has_form else 0.0
        area = Cell(room.left, room.top + taller - lead, room.width + wider, needed[1] + spare - lead)

        sheet = View()
        if self._framed:
            sheet.box("frame", margin, margin, width - margin, height - margin)
        marks = [
            *ink(sheet, self.style, 1, xy(0, 0)),
            *ink(self._headline, self.style, 1, xy(margin, height - margin)),
            *ink(footer, self.style, 1, xy(width - margin - foot[2], margin - foot[1])),
        ]
        cells = [(boxes[i], cell) for i, cell in stack.cells(sizes, area) if i in boxes]
        main = [box for box, _ in cells if box.panel.name in ("form", "force")]
        shared = strides([(box.view.labels, box.magnify) for box in main], self.style)
        groups = [Group("sheet", _ordered(marks))]
        for box, cell in cells:
            every = shared if box in main else strides([(box.view.labels, box.magnify)], self.style)
            groups.append(self._group(box, cell, every, lost))
        return Page(width, height, self.title, groups)

    def _group(self, box: Measured, cell: Cell, every: Strides, lost: list[Label]) -> Group:
        middle, slack, head = cell.left + cell.width / 2, cell.height - box.size[1], box.heading.height
        top = cell.top - head - (min(slack / 2, 14) if box.scale else 0)
        origin = xy(middle - (box.bounds[0] + box.bounds[2]) / 2, top - box.bounds[3])
        marks = list(ink(box.view, self.style, box.magnify, origin))
        reach = GAP / 2 - 0.5
        edge = self._margin + 1 if self._framed else 0.5  # lettering keeps so far from the paper's edge
        rightmost = max(self.medium.size[0] - edge, cell.left + cell.width)  # a page may have grown for one detail
        left, right = max(cell.left - reach, edge), min(cell.left + cell.width + reach, rightmost)
        if box.view.labels:
            bottom = max(cell.top - cell.height - 0.9, edge)
            placer = Placer(marks, self.style, floats([left, bottom, right, cell.top - head]))
            marks += placer.place(box.view.labels, box.magnify, origin, every)
            lost += placer.lost
        used = {mark.step for mark in marks}
        first = ""  # the step in which the heading appears
        if box.panel.name not in ("form", "force"):
            first = next((step for step in self.drawing.steps if step in used), "")
        marks += [replace(mark, step=first) for mark in ink(box.heading.view, self.style, 1, xy(middle, cell.top))]
        return Group(box.panel.name, _ordered(marks), box.panel.unit, box.scale, (float(origin[0]), float(origin[1])))


def _ordered(marks: list[Mark]) -> list[Mark]:
    return sorted(marks, key=lambda mark: mark.layer)
