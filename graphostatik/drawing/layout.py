"""Choosing the scales and the arrangement that fill a sheet best."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from graphostatik.drawing.arrange import GAP, Size, Stack, column, fits, row
from graphostatik.drawing.inking import Extent
from graphostatik.drawing.language import Language
from graphostatik.drawing.scales import BAR, CAPTION, Scales, caption, round_scales
from graphostatik.drawing.sheet import Drawing, Panel
from graphostatik.drawing.style import Style
from graphostatik.drawing.ties import COST_DIGITS
from graphostatik.drawing.view import View
from graphostatik.geometry.plane import Array

FORM, FORCE, CORNER, FIRST_EXTRA = range(4)  # the numbers of the boxes
SMALL = 0.42  # a form diagram that takes less of the sheet's width and height loses fast
LETTER = 30.0  # mm² of a diagram for each letter of its names
FURTHER_SHEET = 0.35  # what needing one costs, against the emphasis times ln of the form diagram's size
MOST_BONUS = 0.3  # no pattern adds more to a layout's score
HUGE = 1e12  # mm to the unit, at which all that is measured in mm vanishes


@dataclass(frozen=True, eq=False)
class Measured:
    """A panel at given scales. `bounds` and `head`, the caption's height, are in mm."""

    panel: Panel
    view: View
    scale: float | None
    magnify: float
    bounds: Array
    caption: View
    head: float
    size: Size


class Ruler:
    """Measures panels, each once for each scale."""

    def __init__(self, say: Language, style: Style) -> None:
        self._say, self._style = say, style
        self._extents: dict[View, Extent] = {}
        self._measured: dict[object, Measured] = {}

    def natural(self, panel: Panel) -> Size:
        """Width and height in the panel's own unit, without all that is measured in mm."""
        view = panel.core or panel.view
        assert isinstance(view, View)
        bounds = self._extent(view)(HUGE) / HUGE
        return float(bounds[2] - bounds[0]), float(bounds[3] - bounds[1])

    def _extent(self, view: View) -> Extent:
        if view not in self._extents:
            self._extents[view] = Extent(view, self._style)
        return self._extents[view]

    def __call__(self, panel: Panel, scales: Scales) -> Measured:
        scale = None if panel.unit == "mm" else panel.scale or scales.of(panel.unit)
        key = panel, scale if isinstance(panel.view, View) else scales
        if key not in self._measured:
            view = panel.view if isinstance(panel.view, View) else panel.view(scales)
            magnify = scales.magnify(panel.unit, scale)
            bounds = self._extent(view)(magnify)
            heading = caption(panel.title, panel.unit, scale, magnify, self._say, self._style)
            words = Extent(heading, self._style)(1)
            head = CAPTION if scale is None else CAPTION + BAR
            size = float(max(bounds[2] - bounds[0], words[2] - words[0])), float(bounds[3] - bounds[1]) + head
            self._measured[key] = Measured(
                panel, view, scale=scale, magnify=magnify, bounds=bounds, caption=heading, head=head, size=size
            )
        return self._measured[key]


@dataclass(frozen=True, eq=False)
class Layout:
    """`boxes` are the panels on the first sheet, by their number in `stack`; the footer is `footer` mm wide."""

    scales: Scales
    stack: Stack
    boxes: dict[int, Measured]
    sizes: dict[int, Size]
    footer: float
    left_over: list[Panel]
    score: float


@dataclass(frozen=True, eq=False)
class Planner:
    """`room` is the sheet inside its margins. `footer` gives the footer's height for each width it may have.

    The widest footer runs across the sheet; a narrower one leaves the form diagram the whole height.
    """

    drawing: Drawing
    ruler: Ruler
    room: Size
    footers: dict[float, float]
    enlarged: float
    choice: int = 5  # how many round scales are tried

    def best(self, form: float | None, force: float | None) -> Layout | None:
        """The best layout with these scales, where None leaves the choice open. None if nothing fits."""
        best = None
        forces = [force] if force else self._candidates(self.drawing.force, "kN")
        for form_scale in [form] if form else self._candidates(self.drawing.form, "m"):
            for force_scale in forces:
                for layout in self._layouts(Scales(form_scale, force_scale, self.enlarged), best):
                    best = layout if best is None or layout.score > best.score else best
        return best

    def _candidates(self, panel: Panel | None, unit: str) -> list[float]:
        """Round scales, from the largest at which the diagram could fit down to a tiny one."""
        if panel is None:
            return [1.0]
        width, height = self.ruler.natural(panel)
        need = max(width / self.room[0], height / self.room[1], 1e-12)
        count = self.choice + 1 if unit == "kN" else self.choice
        return list(islice(round_scales(unit, need * Scales(1, 1, self.enlarged).magnify(unit)), count))

    def _layouts(self, scales: Scales, rival: Layout | None) -> Iterator[Layout]:
        drawing = self.drawing
        form = self.ruler(drawing.form, scales)
        merit = drawing.emphasis * math.log(form.magnify)
        wide, tall = self.ruler.natural(drawing.form)
        merit += 2.5 * min(math.log(max(wide / self.room[0], tall / self.room[1]) * form.magnify / SMALL), 0)
        most = sum(panel.worth for panel in drawing.extras)
        if not fits(form.size, self.room) or (rival and merit + most + MOST_BONUS < rival.score):
            return
        boxes = {FORM: form}
        if drawing.force:
            boxes[FORCE] = self.ruler(drawing.force, scales)
            wide, tall = self.ruler.natural(drawing.force)
            merit += _legibility(max(tall, min(wide, max(3 * tall, wide / 4))) * boxes[FORCE].magnify / min(self.room))
            if rival and merit + most + MOST_BONUS < rival.score:
                return
        boxes |= {i: self.ruler(panel, scales) for i, panel in enumerate(drawing.extras, FIRST_EXTRA)}
        sizes = {FORCE: (0.0, 0.0)} | {i: box.size for i, box in boxes.items()}
        roomy = sizes | {FORM: _with_room_for_names(form)}
        widest = max(self.footers)
        for width, height in self.footers.items():
            across = width == widest
            room = (self.room[0], self.room[1] - height - GAP / 2) if across else self.room
            corner = {CORNER: (0.0, 0.0) if across else (width - GAP, height - GAP / 2)}
            for pattern, bonus in ((_beside, 0.2), (_above, 0.0)) if across else ((_tall, 0.1),):
                tried, beside = roomy | corner, None if across else self.room[0] - width
                found = self._filled(pattern, tried, room, beside)
                if not found and roomy != sizes:
                    tried = sizes | corner
                    found = self._filled(pattern, tried, room, beside)
                if found:
                    stack, placed = found
                    left_over = [box.panel for i, box in boxes.items() if i >= FIRST_EXTRA and i not in placed]
                    score = merit + bonus + most - sum(p.worth for p in left_over)
                    if left_over:
                        score -= FURTHER_SHEET
                    shown = {i: box for i, box in boxes.items() if i < FIRST_EXTRA or i in placed}
                    score = round(score - 0.1 * height / self.room[1], COST_DIGITS)
                    yield Layout(
                        scales, stack, boxes=shown, sizes=tried, footer=width, left_over=left_over, score=score
                    )

    def _filled(
        self, pattern: "Pattern", sizes: dict[int, Size], room: Size, beside_footer: float | None
    ) -> tuple[Stack, set[int]] | None:
        """Put each extra where it takes the least further room."""

        def taken(slots: Sequence[list[int]]) -> float:
            stack = pattern(slots)
            size, first = stack.size(sizes), stack.members[0]
            narrow = beside_footer is None or (isinstance(first, Stack) and first.size(sizes)[0] <= beside_footer)
            return (size[0] / room[0]) ** 3 + (size[1] / room[1]) ** 3 if narrow and fits(size, room) else math.inf

        def packed(order: range) -> tuple[float, list[list[int]]]:
            slots, lost = empty, 0.0
            for i, panel in enumerate(self.drawing.extras, FIRST_EXTRA):
                tries = [[[*slot, i] if k == j else slot for k, slot in enumerate(slots)] for j in range(SLOTS)]
                if panel.under_form and taken(tries[0]) < math.inf:
                    slots = tries[0]
                    continue
                cost, _, option = min((round(taken(tries[j]), COST_DIGITS), n, tries[j]) for n, j in enumerate(order))
                slots, lost = (option, lost) if cost < math.inf else (slots, lost + panel.worth)
            return lost, slots

        empty: list[list[int]] = [[] for _ in range(SLOTS)]
        if taken(empty) == math.inf:
            return None
        lost, slots = packed(range(SLOTS))
        if lost:  # of equal places the first was taken; the last may leave more room
            slots = min(
                (lost, slots), packed(range(SLOTS - 1, -1, -1)), key=lambda found: round(found[0], COST_DIGITS)
            )[1]
        return pattern(slots), {i for slot in slots for i in slot}


def _with_room_for_names(box: Measured) -> Size:
    """A small diagram with many names wants room beside it, before any extra gets some."""
    letters = sum(len(label.text) for label in box.view.labels if not label.series)
    width, height = box.size
    return min(max(width, LETTER * letters / height), 2 * width), height


def _legibility(share: float) -> float:
    """A force diagram gains from size up to a good part of the sheet, and loses fast when it is small."""
    size = math.log(max(share, 1e-6))
    return 0.8 * min(size - math.log(0.6), 0) + 1.6 * min(size - math.log(0.33), 0)


# Each pattern has six slots for extras, the first of them right under the form diagram.
Pattern = Callable[[Sequence[list[int]]], Stack]
SLOTS = 6


def _beside(slots: Sequence[list[int]]) -> Stack:
    under, shelf, under_force, force_shelf, margin, bottom = slots
    right = column(row(column(FORCE, *under_force), column(*margin)), row(*force_shelf))
    return column(row(column(FORM, *under, row(*shelf)), right), row(*bottom))


def _above(slots: Sequence[list[int]]) -> Stack:
    under, margin, shelf, stacked, under_force, bottom = slots
    lower = row(column(FORCE, *under_force), *shelf, column(*stacked))
    return column(row(column(FORM, *under), column(*margin)), lower, row(*bottom))


def _tall(slots: Sequence[list[int]]) -> Stack:
    under, shelf, margin, under_force, middle, bottom = slots
    right = column(row(column(FORCE, *under_force), column(*margin)), row(*middle), row(*bottom), CORNER)
    return row(column(FORM, *under, row(*shelf)), right)
