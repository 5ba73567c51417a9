"""The force diagram of an arcade: one load line through all spans and piers, or that line broken at each pier.

The force on a pier's base joins the poles on its two sides.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from graphostatik.drawing.sheet import Panel
from graphostatik.drawing.view import LEFT, View, shifted, stations
from graphostatik.geometry.plane import Array, floats, xy
from graphostatik.kinds.arcade.form import FEW, ArcadeForm
from graphostatik.language import sub
from graphostatik.parts.load.figure import lamella_names
from graphostatik.presentation import rays
from graphostatik.presentation.load_lines import Fan, in_grids

Poles = Sequence[tuple[Array, int]]  # each with its tint
BESIDE, BELOW_A_PIECE = 25.0, 6.0  # mm between the pieces


def force_diagram(form: ArcadeForm) -> Panel:
    """The force diagram. The planner chooses between the whole line and the grids of its pieces."""
    context, spans, title = form.context, form.spans, form.context.say("force-diagram")
    room = context.view(0, 3, 9, 4).room
    room = (8 if context.bare else 22, *room[1:])
    steps = [*spans, *([spans.stop] if form.has_pier(spans.stop) else [])]
    whole = LoadLineStretch(form, View(room=room))
    whole.add(steps)
    if len(spans) == 1:
        return Panel("force", title, whole.view, "kN")
    pieces = [LoadLineStretch(form, View()) for _ in spans]
    for place, piece in zip(spans, pieces, strict=True):
        piece.add([place] if place < spans.stop - 1 else steps[len(spans) - 1 :])
    fans = [Fan(piece.view, np.vstack(piece.points), above=0, below=BELOW_A_PIECE) for piece in pieces]
    grids = in_grids(fans, title, 12 if context.bare else BESIDE, room)
    if len(spans) > FEW:
        return grids
    return replace(grids, view=whole.view, arrangements=[replace(grids, arrangements=()), *grids.arrangements])


@dataclass(eq=False)
class LoadLineStretch:
    """A stretch of the load line, which begins at the origin. `points` are those that it spans."""

    form: ArcadeForm
    view: View

    def __post_init__(self) -> None:
        self.points: list[Array] = [xy(0, 0)]

    def add(self, places: Sequence[int]) -> None:
        """Add the pier of each of these numbers and then the span to its right, as far as they are drawn."""
        form, start = self.form, xy(0, 0)
        before = self._pushing_from_the_left(places[0])
        for place in places:
            if form.has_pier(place):
                self.view.step, weight = "load-line", form.pier(place).total_weight.vector
                rays.load_line(self.view, floats([start, start + weight]), [(sub("W", place), 0)])
                start = start + weight
            after = self._poles(place, start)
            if form.has_pier(place):
                self._bases(place, before, after)
            if place in form.spans:
                start = self._span(place, start, after)
            else:
                self._outer_rays(after, start)
            before = after
            self.points += [start, *(pole for pole, _ in after)]

    def _pushing_from_the_left(self, place: int) -> Poles:
        """The poles of the span before, whose last ray ends at the origin."""
        lines = self.form.lines[place - 1] if place else []
        poles = [(-line.sections.resultant[-1], tint) for line, tint in lines]
        self._outer_rays(poles, xy(0, 0))
        self.points += [pole for pole, _ in poles]
        return poles or [(xy(0, 0), 0)]

    def _poles(self, place: int, start: Array) -> Poles:
        form = self.form
        if place in form.spans:
            return [(start + line.pole_on(form.divisions[place]), tint) for line, tint in form.lines[place]]
        lines = form.lines[place] if place < len(form.lines) else []
        return [(start - line.sections.resultant[0], tint) for line, tint in lines] or [(start, 0)]

    def _outer_rays(self, poles: Poles, corner: Array) -> None:
        """The thrust of a span whose own rays are elsewhere, or not drawn."""
        self.view.step = "combine"
        for pole, _ in poles:
            if (pole != corner).any():
                self.view.line("partial", [pole, corner])

    def _bases(self, number: int, before: Poles, after: Poles) -> None:
        self.view.step = "combine"
        for (upper, a), (lower, b) in ((one, other) for one in before for other in after):
            self.view.arrow("resultant", lower, upper, max(a, b))
            if not max(a, b):
                self.view.label(sub("R", number), stations(lower, upper), LEFT, like=("resultant", 0))

    def _span(self, place: int, start: Array, poles: Poles) -> Array:
        """Draw a span's load line and rays, and return the end of that load line."""
        form, view, say = self.form, self.view, self.form.context.say
        division, view.step = form.divisions[place], "load-line"
        corners = start + division.polygon.corners
        rays.load_line(view, corners, lamella_names(division) if form.detailed else [("", 0)] * (len(corners) - 1))
        for (line, tint), (pole, _) in zip(form.lines[place], poles, strict=True):
            view.step, numbered = "poles", form.detailed and not (tint or form.context.brief)
            rays.rays(view, corners, pole, line.name, tint, [str(i) for i in range(len(corners))] if numbered else [])
            view.dot("pole", pole, 0.9, tint)
            index = str(place + 1) if line.name == "driving" else say.index(line.name)
            words = sub("O", index) if form.context.bare else say.fill("{h} = {v}~kN", h=sub("H", index), v=line.H)
            view.label(words, shifted(pole, (-0.8, 0)), LEFT, like=("pole", tint))
        return floats(corners[-1])
