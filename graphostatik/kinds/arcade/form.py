"""The form diagram of an arcade: all its spans, or on a small page those round the part that governs."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np
import shapely

from graphostatik.drawing.breaks import break_line
from graphostatik.drawing.sheet import DrawingContext, Key, Panel
from graphostatik.drawing.style import TRIAL
from graphostatik.drawing.view import View, around, shifted
from graphostatik.errors import DegenerateError
from graphostatik.geometry.plane import meet, xy
from graphostatik.kinds.arcade.structure import Arcade
from graphostatik.language import sub
from graphostatik.masonry.structure import Part
from graphostatik.parts.line.lamellae import Division, divide
from graphostatik.parts.line.thrust_line import Tinted
from graphostatik.parts.load.figure import loads, weights
from graphostatik.parts.ring.figure import ArchForm
from graphostatik.parts.wall.figure import gap_in, pier_body, pier_excess, pier_line
from graphostatik.parts.wall.pier import CoursedWall, PierLine
from graphostatik.statics.forces import Force

FEW = 3  # spans that leave a sheet room for numbers and details
SPAN_ON_THE_PAGE = {"sheet": 34, "slide": 75, "figure": 60}  # mm of the paper's width, at the least
SLIVER = 0.2  # of a span: a shorter stretch of live load is named by its neighbours
STUB = 0.16  # the share of a span that is drawn where the arcade is broken off


def spans_to_draw(arcade: Arcade, governing: Part, context: DrawingContext) -> range:
    """The places of the spans to draw: those round the part that governs, and on both sides of a pier."""
    count = len(arcade.bays)
    most = max(int(context.medium.size[0] / SPAN_ON_THE_PAGE[context.medium.kind]), 2 if governing.support else 1)
    if count <= max(most, FEW if most > 1 else 2) or context.shows("whole", usually=False):
        return range(count)
    middle = int(governing.label or 1) - (0 if governing.support else 0.5)
    first = int(np.clip(np.floor(middle - most / 2 + 0.5), 0, count - most))
    return range(first, first + most)


@dataclass(eq=False)
class ArcadeForm:
    """An arcade as it is drawn: the `lines` of each span, and those of the `piers` by number, with their tints."""

    arcade: Arcade
    spans: range
    lines: Sequence[Sequence[Tinted]]
    piers: Sequence[tuple[int, PierLine, int]]
    context: DrawingContext
    at_collapse: bool = False
    keys: dict[Key, None] = field(default_factory=dict)
    divisions: dict[int, Division] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.view = self.context.view(5, 2, 7, 4)
        self.detailed = len(self.spans) <= (2 if self.context.brief else FEW) and not self.context.bare
        if self.at_collapse and self.context.medium.kind == "figure":  # the chart of the factors needs the room
            self.detailed = False
        for place in self.spans:
            self._span(place)
        for place, end in ((self.spans.start - 1, -1), (self.spans.stop, 0)):
            if 0 <= place < len(self.arcade.bays):
                self._stub(place, end)
        self._piers()

    def has_pier(self, number: int) -> bool:
        return self.spans.start <= number <= self.spans.stop and number in self.arcade.piers

    def pier(self, number: int) -> CoursedWall:
        """A pier with all that rests and leans on it under the main lines."""
        return next((line.pier for k, line, _ in self.piers if k == number), self.arcade.piers[number])

    def panel(self) -> Panel:
        return Panel("form", self.context.say("form-diagram"), self.view, "m", gap=self._gap)

    @property
    def _gap(self) -> tuple[float, float] | None:
        bays = [self.arcade.bays[place] for place in self.spans]
        width = float(bays[-1].origin[0] - bays[0].origin[0]) + bays[-1].loading.vault.ring.size
        return gap_in([line for number, line, _ in self.piers if self.has_pier(number)], width, self.context)

    def _span(self, place: int) -> None:
        arcade, bay, tinted, context = self.arcade, self.arcade.bays[place], self.lines[place], self.context
        hinges = [joint for line, _ in tinted for joint in line.hinge_joints]
        usual = 12 if len(self.spans) == 2 and not context.brief else 6
        loading = tinted[0][0].loading if tinted else bay.loading
        division = divide(loading, usual=usual, most=usual if context.brief else None).drawn_to(hinges)
        form = ArchForm(bay.loading.vault, context)
        form.in_a_row = len(self.spans)
        middles = [
            arcade.piers[k].edges[-1].mean() - bay.origin[0] if k in arcade.piers else x
            for k, x in zip((place, place + 1), form.breadth, strict=True)
        ]
        form.breadth = min(middles[0], form.breadth[0]), max(middles[1], form.breadth[1])
        form.limit(0.03, 0.1, 0.1 if context.brief else 0.3)
        form.masonry([end for end, k in ((0, place), (-1, place + 1)) if k not in arcade.piers])
        name = "" if context.bare else context.say("line-name.span", number=place + 1) + ": "
        is_first = place == self.spans.start
        is_new = is_first or bay.loading is not arcade.bays[place - 1].loading
        is_unlike = is_first or bay.loading.vault.model.arch != arcade.bays[place - 1].loading.vault.model.arch
        form.dimensions(division.joints, brief=not self.detailed or (context.brief and not is_unlike), name=name)
        loads(form, loading, named=self.detailed or is_new, over_weights=self.detailed, sliver=SLIVER)
        form.joints(division, numbered=self.detailed and not context.brief)
        vertices = [form.strings(line, division, line.funicular(division), tint) for line, tint in tinted]
        if self.detailed:
            weights(form, division, [[row[n] for row in vertices if len(row)] for n in range(len(division.lamellae))])
        for line, tint in tinted:
            form.thrust_line(line, tint, excess=not (tint or self.at_collapse))
        if hinges:
            form.hinge_key([line for line, _ in tinted])
        self.view.include(form.view, bay.origin)
        self.keys |= dict.fromkeys(form.keys)
        self.divisions[place] = division

    def _stub(self, place: int, end: int) -> None:
        """The `end` of a span that is not drawn, as far as a break line."""
        bay, view = self.arcade.bays[place], View(step="given")
        vault, (left, right) = bay.loading.vault, bay.loading.vault.layers.extent
        span, size = vault.model.arch.span, vault.ring.size
        cut = span * (1 - STUB if end else STUB)
        view.window = (cut, -size, right + size, 9 * size) if end else (left - size, -size, cut, 9 * size)
        for tint, fill in enumerate(vault.fills):
            view.surface("fill", fill, tint)
        x, levels = vault.layers.faces()
        view.line("surface", xy(x, levels[-1]))
        view.surface("ring", vault.ring.geometry)
        with view.part("middle-third"):
            view.surface("band", vault.ring.band())
        view.lines("outline", [vault.ring.inner, vault.ring.outer])
        view.step = "thrust-line"
        for line, tint in self.lines[place]:
            view.line("thrust", line.sections.points[vault.examined], tint)
        view.step, view.window = "given", None
        across = vault.ring.geometry.intersection(shapely.LineString(xy(cut, [-size, 9 * size])))
        break_line(view, xy(cut, across.bounds[1]), xy(cut, float(vault.layers.surface(cut))))
        self.view.include(view, bay.origin)

    def _piers(self) -> None:
        arcade, view = self.arcade, self.view
        piers = [pier for number, pier in arcade.piers.items() if self.has_pier(number)]
        for pier in piers:
            self.keys |= dict.fromkeys(pier_body(view, pier, self.context.say, arcade.bays[0].loading.factors["dead"]))
        if self.context.shows_all_dimensions or self._gap:
            self._height(piers[0])
        corners = np.vstack([np.reshape(pier.geometry.bounds, (2, 2)) for pier in piers])
        view.window = around(corners, *[(0.1 if self.context.brief else 0.35) * float(np.ptp(corners[:, 1]))] * 4)
        for number, line, tint in self.piers:
            if self.has_pier(number):
                if not (tint or self.at_collapse) and pier_excess(view, line):
                    self.keys[Key("surface", "excess", self.context.say("excess"), needed=True)] = None
                pier_line(view, line, tint)
                for thrust, _ in () if self.context.medium.kind == "figure" else line.thrusts:
                    view.dot("point", thrust.point, 0.6, tint)

    def _height(self, pier: CoursedWall) -> None:
        """Dimension a pier's height, from its base to the lowest springing."""
        springing = min(float(bay.origin[1]) for bay in self.arcade.bays)
        ends = xy(pier.edges[:, 0].min(), [pier.base, springing])
        self.view.step = "given"
        self.view.dimension(ends[0], ends[1], self.context.say.fill("{v:m}~m", v=springing - pier.base), 7.5)

    def combine(self, line: PierLine, number: int, *, named: bool) -> None:
        """The thrusts, produced, meet and are added; their sum meets the pier's weight, and that resultant the base."""
        view, weight = self.view, line.pier.total_weight
        view.step, total = "combine", line.thrusts[0].force
        view.dot("centroid", weight.point, 0.5)
        view.arrow("force", weight.point, shifted(weight.point, self.context.short(7) * weight.direction))
        view.label(sub("W", number) if self.detailed else "", weight.point, (1, 0.5), like=("force", 0))
        for other in [*(thrust for thrust, _ in line.thrusts[1:]), weight]:
            with suppress(DegenerateError):
                point = meet(total.point, total.vector, other.point, other.vector)
                view.line("partial", [total.point, point])
                view.line("action" if other is weight else "partial", [other.point, point])
                view.dot("point", point, 0.55, TRIAL)
                if other is not weight and named and not self.context.brief:
                    view.label(self.context.say("thrusts-add"), point, (1, -0.4), leader=True)
                total = Force(point, total.vector + other.vector)
                continue
            total = Force.of([total, other], total.point)
        view.line("partial", [total.point, line.points[-1]])
