"""Choosing the scales and the arrangement. The diagrams get the paper first, and all else takes what is left.

Each layout has a score. It grows with the logarithm of each diagram's size, and loses the worth of each extra that
finds no room. A diagram that does not reach over its least share of the paper loses more than anything can make up.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

from graphostatik.drawing import patterns
from graphostatik.drawing.arrange import GAP, Size, Stack, fits
from graphostatik.drawing.medium import Medium
from graphostatik.drawing.patterns import CORNER, FIRST_EXTRA, FORCE, FORM, Extra, Filling, Pattern
from graphostatik.drawing.ruler import Measured, Ruler
from graphostatik.drawing.scales import Scales, round_scales
from graphostatik.drawing.sheet import Drawing, Panel
from graphostatik.drawing.ties import COST_DIGITS

LEAST_REACH = {"form": 0.452, "force": 0.303}  # of the paper's width or height; a hair more for the arrowheads
TOO_SMALL = 30.0  # what a diagram loses for falling short of that, and again for each factor e
NEAR_MISS = TOO_SMALL * (1 + math.log(1.25))  # that of one diagram which is a step of the scales too small
MOST_SCALES = 14  # that are tried for a diagram
LETTER = 30.0  # mm² of a diagram for each letter of its names
SCRAP = 0.13  # a further sheet that is less full than this holds a scrap, which a small page leaves out
FURTHER_SHEET, SHEET_FOR_A_SCRAP = 0.35, 3.0  # what needing one costs
ON_A_SMALL_SHEET = 0.5  # the share of their worth that extras have there
BONUS: dict[Pattern, float] = {patterns.beside: 0.2, patterns.tall: 0.1}
MOST_BONUS = max(BONUS.values())


@dataclass(frozen=True, eq=False)
class Layout:
    """The scales and the arrangement of a plate, with their score.

    `boxes` are the panels on the first sheet, by their number in `stack`; the footer is `footer` mm wide. `shortfall`
    is what the diagrams lose for being too small, so 0 on a good page.
    """

    scales: Scales
    stack: Stack
    boxes: dict[int, Measured]
    sizes: dict[int, Size]
    footer: float
    left_over: list[Panel]
    shortfall: float
    score: float


@dataclass(frozen=True, eq=False)
class Diagrams:
    """The form and the force diagram at some scales, with what their sizes add to the score."""

    scales: Scales
    boxes: dict[int, Measured]
    merit: float
    shortfall: float


@dataclass(eq=False)
class Planner:
    """Finds the best layout in `room`, the sheet inside its margins. `footers` has the footer's height by its width.

    The widest footer runs across the sheet; a narrower one stands in its lower right corner.
    """

    drawing: Drawing
    ruler: Ruler
    medium: Medium
    room: Size
    footers: dict[float, float]

    def best(self, form_scale: float | None, force_scale: float | None) -> Layout | None:
        """The best layout with these scales, where None leaves the choice open. None if nothing fits."""
        self._best: Layout | None = None
        force = self.drawing.force
        for scale in [form_scale] if form_scale else self._candidates(self.drawing.form):
            for arrangement in [force, *force.arrangements] if force else [None]:
                self._try_force_scales(scale, arrangement, force_scale, form_is_given=bool(form_scale))
        return self._best

    def _try_force_scales(
        self, form_scale: float, force: Panel | None, force_scale: float | None, *, form_is_given: bool
    ) -> None:
        drawing, enlarged = self.drawing, self.medium.enlarged
        for scale in [force_scale or 1.0] if force_scale or not force else self._candidates(force):
            scales = Scales(form_scale, scale, enlarged)
            merit = drawing.emphasis * math.log(scales.magnify("m"))
            if force:
                wide, tall = self.ruler.natural(force, core=True)
                extent = max(tall, min(wide, max(3 * tall, wide / 4)))
                merit += _legibility(extent * scales.magnify("kN") / min(self.room))
            if self._hopeless(merit):
                return
            boxes = {FORM: self.ruler(drawing.form, scales)}
            shortfall = 0.0 if form_is_given else self._shortfall(boxes[FORM])
            if not fits(boxes[FORM].size, self.room) or self._hopeless(merit - shortfall):
                return
            if force and not self._may_stand_beside(boxes[FORM], force, scales):
                continue
            if force:
                boxes[FORCE] = self.ruler(force, scales)
                shortfall += 0.0 if force_scale else self._shortfall(boxes[FORCE])
            if self._hopeless(merit - shortfall):
                return
            for layout in self._layouts(Diagrams(scales, boxes, merit - shortfall, shortfall)):
                if self._best is None or layout.score > self._best.score:
                    self._best = layout

    def _may_stand_beside(self, form: Measured, force: Panel, scales: Scales) -> bool:
        """Whether the force diagram might fit too: a quick test, which spares measuring all that is written on it."""
        sizes = (scales.magnify("kN") * length for length in self.ruler.natural(force))
        return any(taken + size <= room for taken, size, room in zip(form.size, sizes, self.room, strict=True))

    def _hopeless(self, merit: float) -> bool:
        return self._best is not None and merit + MOST_BONUS < self._best.score

    def _shortfall(self, box: Measured) -> float:
        lacking = math.log(LEAST_REACH[box.panel.name] / max(self.ruler.reach(box), 1e-6))
        return TOO_SMALL * (1 + lacking) if round(lacking, COST_DIGITS) > 0 else 0.0

    def _candidates(self, panel: Panel) -> list[float]:
        """Round scales, from the largest at which the diagram could fit down to a tiny one."""
        width, height = self.ruler.natural(panel)
        need = max(width / self.room[0], height / self.room[1], 1e-12)
        least = need * Scales(1, 1, self.medium.enlarged).magnify(panel.unit)
        return list(islice(round_scales(panel.unit, least), MOST_SCALES))

    def _layouts(self, diagrams: Diagrams) -> Iterator[Layout]:
        sizes = {FORCE: (0.0, 0.0)} | {i: box.size for i, box in diagrams.boxes.items()}
        roomy = sizes | {FORM: _with_room_for_names(diagrams.boxes[FORM])}
        for width, height in self.footers.items():
            for tight in self._fillings(sizes, width, height):
                merit = diagrams.merit + BONUS.get(tight.pattern, 0) - 0.1 * height / self.room[1]
                if (self._best and merit <= self._best.score) or not tight.holds_the_diagrams():
                    continue
                loose = tight._replace(sizes=tight.sizes | roomy)
                filling = loose if loose.holds_the_diagrams() else tight
                if layout := self._with_extras(replace(diagrams, merit=merit), filling, width):
                    yield layout

    def _fillings(self, sizes: dict[int, Size], width: float, height: float) -> Iterator[Filling]:
        """The patterns for a footer of this width and height."""
        if width == max(self.footers):
            room = self.room[0], self.room[1] - (height + GAP / 2 if height else 0)
            for pattern in (patterns.beside, patterns.above):
                yield Filling(pattern, sizes | {CORNER: (0.0, 0.0)}, room, None)
        else:
            corner = {CORNER: (width - (GAP if self.medium.kind == "sheet" else 0), height - GAP / 2)}
            yield Filling(patterns.tall, sizes | corner, self.room, self.room[0] - width)
            if self.medium.kind == "figure" and self.drawing.force:
                yield Filling(patterns.abreast, sizes | corner, self.room, self.room[0] - width)
            yield Filling(patterns.wide, sizes | {CORNER: (width, height)}, self.room, None)

    def _with_extras(self, diagrams: Diagrams, filling: Filling, footer: float) -> Layout | None:
        panels = dict(enumerate(self.drawing.extras, FIRST_EXTRA))
        boxes = {i: self.ruler(panel, diagrams.scales) for i, panel in panels.items()}
        filling = filling._replace(sizes=filling.sizes | {i: box.size for i, box in boxes.items()})
        extras = [Extra(i, self._worth(panel), panel.under_form) for i, panel in panels.items()]
        found = filling.filled(extras, diagrams.merit - self._best.score if self._best else 1e9)
        if not found:
            return None
        stack, placed = found
        left_over = [box for i, box in boxes.items() if i not in placed]
        score = diagrams.merit - sum(self._worth(box.panel) for box in left_over)
        if sum(box.size[0] * box.size[1] for box in left_over) >= SCRAP * self.room[0] * self.room[1]:
            score -= FURTHER_SHEET
        elif not self.medium.is_large_sheet and not any(box.panel.essential for box in left_over):
            left_over = []
        elif left_over := [box for box in left_over if not box.panel.dispensable]:
            score -= SHEET_FOR_A_SCRAP
        return Layout(
            diagrams.scales,
            stack,
            boxes=diagrams.boxes | {i: box for i, box in boxes.items() if i in placed},
            sizes=filling.sizes,
            footer=footer,
            left_over=[box.panel for box in left_over],
            shortfall=diagrams.shortfall,
            score=round(score, COST_DIGITS),
        )

    def _worth(self, panel: Panel) -> float:
        """What it costs to leave a panel off the page: infinite on a figure, and for a slide's essential panel."""
        if self.medium.kind == "figure" or (self.medium.kind == "slide" and panel.essential):
            return math.inf
        return panel.worth if self.medium.is_large_sheet or panel.essential else ON_A_SMALL_SHEET * panel.worth


def _with_room_for_names(box: Measured) -> Size:
    """A diagram's size, widened if it is small and has many names. It gets that room before any extra does."""
    letters = sum(len(label.text) for label in box.view.labels if not label.series)
    width, height = box.size
    return min(max(width, LETTER * letters / height), 2 * width), height


def _legibility(share: float) -> float:
    """The score for a force diagram's size. It gains up to a good part of the sheet, and drops fast when small."""
    size = math.log(max(share, 1e-6))
    return 0.8 * min(size - math.log(0.6), 0) + 1.6 * min(size - math.log(0.33), 0) + 0.02 * size
