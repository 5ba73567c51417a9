"""The figures of one diagram, drawn into a view."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from graphostatik.drawing.sheet import DrawingContext
from graphostatik.drawing.view import UPON, View, shifted, stations
from graphostatik.geometry.plane import Array, dot, floats, norm, turned, unit, xy
from graphostatik.presentation.bearings import bearing, clamp
from graphostatik.presentation.drafting.figures import DraftedFigure, RolePen
from graphostatik.statics.elements import Surface

ARROW, LONE, ASIDE = 13.0, 14.0, 6.0  # mm: a force; each half of a line with one point; a dimension from its points
ARC = math.radians(12)  # on each side of a cut
CROWD = 24  # a diagram with more labels than this may leave some out
PARTS = {"ray": "rays", "string": "strings", "trial ray": "trial", "trial string": "trial", "lamella": "lamellae"}
NO_SIZE = 1e-9  # of the greatest force


def step_name(number: int) -> str:
    return f"step-{number + 1}" if number else "given"


@dataclass(eq=False)
class Drafter:
    view: View
    context: DrawingContext
    figures: Sequence[DraftedFigure]
    force_unit: str
    load_unit: str

    def draw(self, figure: DraftedFigure) -> None:
        element = figure.element
        self.view.step = step_name(element.step_number)
        shapes = {
            "dot": self._dot,
            "bearing": self._bearing,
            "stretch": self._stretch,
            "action": self._action,
            "arrow": self._arrow,
            "pointer": self._pointer,
            "bar": self._bar,
            "dimension": self._dimension,
            "circle": self._circle,
            "arc": self._circle,
            "path": self._path,
            "surface": self._surface,
        }
        with self.view.part(*filter(None, [PARTS.get(element.role)])):
            shapes[figure.shape](figure)

    @cached_property
    def _middle(self) -> Array:
        points = [point.at for figure in self.figures for point in figure.points]
        points += [figure.element.raw[:2] for figure in self.figures if figure.shape in ("dot", "bearing", "pointer")]
        return floats(np.mean(points or [(0, 0)], axis=0))

    @cached_property
    def _least_force(self) -> float:
        lines = [figure.element.raw for figure in self.figures if figure.shape in ("arrow", "pointer", "bar")]
        return NO_SIZE * max((math.hypot(*line[2:4]) for line in lines), default=0)

    @cached_property
    def _is_crowded(self) -> bool:
        return sum(bool(figure.label) for figure in self.figures) > self.context.short(2 * CROWD)

    def _outwards(self, at: Array, way: Array | None = None) -> Array:
        """The direction away from the diagram's middle; with a `way`, the normal to it on that side."""
        away = at - self._middle + (1e-9, 2e-9)
        return away if way is None else floats(turned(way) * (np.sign(round(float(turned(way) @ away), 12)) or 1))

    def _label(self, figure: DraftedFigure, words: str, anchors: Array, towards: Array, role: str = "label") -> None:
        """Label a figure. A label that only numbers a ray or a string, or is one of a crowd, may be left out."""
        like = figure.pen.role, figure.pen.tint
        is_a_number = figure.pen.role in ("ray", "string")
        series = (f"own {figure.element.index}", 0) if is_a_number or self._is_crowded else ("", 0)
        with self.view.part(*(["numbers"] if is_a_number else [])):
            square = figure.shape in ("stretch", "arrow", "bar")
            self.view.label(words, anchors, towards, role, like, series=series, square=square)

    def _sized(self, figure: DraftedFigure, size: float, symbol: str) -> str:
        if not figure.measured or (figure.label and self._is_crowded):
            return figure.label
        is_round = size == round(size, 3)
        value = self.context.say.fill("{v:.4g}~{unit}" if is_round else "{v}~{unit}", v=size, unit=symbol)
        return f"{figure.label} = {value}" if figure.label else value

    def _dot(self, figure: DraftedFigure) -> None:
        at, pen = floats(figure.element.raw), figure.pen
        away = unit(self._outwards(at))
        if figure.element.operation == "write":
            _, number, towards = figure.element.sources
            words = figure.label.replace("{}", self.context.say.number(number.value))
            self._label(figure._replace(pen=RolePen("solid")), words, shifted(at), floats(towards))
            return
        self.view.dot(pen.role, at, pen.size, pen.tint)
        self._label(
            figure._replace(pen=pen._replace(role="solid")), figure.label, shifted(at, 0.7 * away), away, "symbol"
        )

    def _bearing(self, figure: DraftedFigure) -> None:
        at, side = floats(figure.element.raw), np.sign(self._outwards(floats(figure.element.raw))[0])
        if figure.pen.role == "clamp":
            clamp(self.view, at, side)
        else:
            down = floats(figure.element.sources[1]) if figure.element.operation == "bearing" else None
            bearing(self.view, at, down, roller=figure.pen.role == "roller")
            self.view.dot("bearing", at, 0.6)
        anchors = shifted(at, [(2.8 * side, -2.4), (-2.8 * side, -2.4)])
        self.view.label(figure.label, anchors, [(side, 0), (-side, 0)], "symbol")

    def _ends(self, figure: DraftedFigure) -> Array | None:
        """The ends of the stretch that holds a line's points. None if it has no direction, or no length between two."""
        through, way = floats(figure.element.raw[:2]), floats(figure.element.raw[4:])
        if not way.any():
            return None
        way = unit(way)
        along = dot(floats([point.at for point in figure.points] or [through]) - through, way)
        ends = through + np.outer([along.min(), along.max()], way)
        if len(figure.points) < 2:
            return shifted(ends, np.outer([-LONE, LONE], way))
        if not (self.view.shows(ends[0]) and self.view.shows(ends[1])) and self.view.window:
            inside = shapely.clip_by_rect(shapely.LineString(ends), *self.view.window)
            return shifted(shapely.get_coordinates(inside)[[0, -1]]) if inside.length else None
        if np.ptp(along) <= NO_SIZE * (np.abs(ends).max() + 1) and not figure.pen.size:
            return None
        return shifted(ends, np.outer([-1, 1], way) * figure.pen.size)

    def _stretch(self, figure: DraftedFigure) -> None:
        if (ends := self._ends(figure)) is None:
            return
        pen, way = figure.pen, unit(floats(figure.element.raw[4:]))
        window, self.view.window = self.view.window, None
        self.view.line(self._linked(figure, pen.role), ends, pen.tint, pair=figure.pair)
        self.view.window = window
        aside = self._outwards(ends[:, :2].mean(axis=0), way)
        if pen.role in ("ray", "string"):
            anchors = stations(ends[0], ends[1], (0.75, 0.6, 0.85) if pen.role == "ray" else (0.5, 0.35, 0.65))
            self._label(figure, figure.label, np.vstack([anchors] * 2), floats([UPON] * 3 + [aside] * 3))
        else:
            anchors = stations(ends[0], ends[1], (0.55, 0.75, 0.35, 0.9))
            self._label(figure, figure.label, np.vstack([anchors] * 2), floats([aside] * 4 + [-aside] * 4), "symbol")

    def _action(self, figure: DraftedFigure) -> None:
        """Draw the line of action from a force's point to its vertex, unless the force has no size."""
        if math.hypot(*figure.element.raw[2:4]) > self._least_force and figure.points:
            self.view.line("action", [figure.element.raw[:2], figure.points[0].at], pair=figure.pair)

    def _linked(self, figure: DraftedFigure, role: str) -> str:
        """A line's role. A closing line or a bar counts as a string in the form diagram, and as a ray in the other."""
        if not figure.pair or role in ("ray", "string") or figure.element.role not in ("closing", "bar"):
            return role
        return f"{role} {'string' if figure.element.diagram == 'form' else 'ray'}"

    def _arrow(self, figure: DraftedFigure) -> None:
        start, vector = floats(figure.element.raw[:2]), floats(figure.element.raw[4:])
        if (size := float(norm(floats(figure.element.raw[2:4])))) <= self._least_force or not vector.any():
            return
        self.view.arrow(figure.pen.role, start, start + vector, figure.pen.tint, pair=figure.pair)
        is_a_force = figure.element.diagram == "force" or figure.element.operation == "carry"
        words = self._sized(figure, size, self.force_unit) if is_a_force else figure.label
        aside, anchors = self._outwards(start + vector / 2, unit(vector)), stations(start, start + vector)
        role = "strong" if figure.measured else "label"
        self._label(figure, words, np.vstack([anchors] * 2), floats([aside] * 7 + [-aside] * 7), role)

    def _pointer(self, figure: DraftedFigure) -> None:
        """Draw a force's arrow. A given force pushes on its point, and any other starts from it."""
        at, vector, pen = floats(figure.element.raw[:2]), floats(figure.element.raw[2:4]), figure.pen
        if (size := float(norm(vector))) <= self._least_force:
            return
        reach = self.context.short(ARROW) * unit(vector) * (-1 if figure.element.operation == "force" else 1)
        far = shifted(at, reach)
        tail, tip = (far, at) if figure.element.operation == "force" else (at, far)
        self.view.arrow(pen.role, tail, tip, pen.tint, pair=figure.pair)
        symbol = self.load_unit if figure.element.operation == "force" else self.force_unit
        words, aside = self._sized(figure, size, symbol), turned(unit(vector))
        if figure.measured and figure.element.role == "force" and vector.all():
            words += self.context.say.fill(", {a:.3g}°", a=abs(math.degrees(math.atan(vector[1] / vector[0]))))
        anchors = floats([far, shifted(at, 0.6 * reach), shifted(at, 0.6 * reach)])
        role = "label" if figure.element.role == "force" else "strong"
        self._label(figure, words, anchors, floats([unit(reach), aside, -aside]), role)

    def _bar(self, figure: DraftedFigure) -> None:
        """Draw a bar with its force. It carries tension if its vector runs along its direction."""
        start, vector, way = floats(figure.element.raw).reshape(3, 2)
        if not way.any():
            return
        force = float(vector @ unit(way))
        state = "idle" if abs(force) <= self._least_force else "tension" if force > 0 else "compression"
        self.view.line(self._linked(figure, state), [start, start + way], pair=figure.pair)
        if self.context.shows("values", usually=not self._is_crowded):
            aside = self._outwards(start + way / 2, unit(way))
            words = "0" if state == "idle" else ("+" if force > 0 else "") + self.context.say.number(force)
            anchors = stations(start, start + way, (0.5, 0.5, 0.35, 0.35, 0.65, 0.65))
            words = f"{figure.label} = {words}" if figure.label else words
            self._label(
                figure._replace(pen=figure.pen._replace(role=state)), words, anchors, floats([aside, -aside] * 3)
            )

    def _dimension(self, figure: DraftedFigure) -> None:
        start, way = floats(figure.element.raw[:2]), floats(figure.element.raw[4:])
        if length := float(norm(way)):
            words = self._sized(figure, length, "m" if figure.element.diagram == "form" else self.force_unit)
            side = np.sign(self._outwards(start + way / 2, unit(way)) @ turned(way))
            side = -np.sign(way[0]) if not way[1] and figure.element.step_number == 0 else side  # a chain hangs below
            self.view.dimension(start, start + way, words, float(side) * ASIDE)

    def _circle(self, figure: DraftedFigure) -> None:
        x, y, radius = figure.element.raw
        cuts = [math.atan2(point.at[1] - y, point.at[0] - x) for point in figure.points]
        spans = [(cut - ARC, cut + ARC) for cut in cuts] if figure.shape == "arc" and cuts else [(1, 1 + 2 * np.pi)]
        for start, end in spans:
            angles = np.linspace(start, end, 2 + int(30 * (end - start)))
            ways = xy(np.cos(angles), np.sin(angles))
            self.view.line(figure.pen.role, (x, y) + radius * ways, figure.pen.tint)
        some = ways[:: max(len(ways) // 6, 1)]
        self._label(figure, figure.label, shifted((x, y) + radius * some), some, "symbol")

    def _path(self, figure: DraftedFigure) -> None:
        points = floats(figure.element.raw)
        self.view.line(figure.pen.role, points, figure.pen.tint)
        places = [len(points) // 2, len(points) // 4, 3 * len(points) // 4]
        sides = [self._outwards(points[i], unit(points[i] - points[i - 1]) if i else xy(1, 0)) for i in places]
        self._label(figure, figure.label, shifted(points[places]), floats(sides) + 1e-9)

    def _surface(self, figure: DraftedFigure) -> None:
        rings = [floats(ring) for ring in figure.element.raw if len(ring) > 2]
        if figure.pen.role in ("moment", "shear") and len(rings) == 1:  # it may cross itself
            self.view.polygon(figure.pen.role, rings[0])
        elif isinstance(figure.element, Surface):
            self.view.surface(figure.pen.role, figure.element.geometry)
        if figure.label and rings:
            inside = shapely.make_valid(shapely.Polygon(rings[0])).representative_point()
            is_a_band = figure.pen.role == "load"
            at = xy(inside.x, rings[0][:, 1].max() if is_a_band else inside.y)
            self.view.label(figure.label, at, (0, 1) if is_a_band else UPON, like=("force", 0) if is_a_band else None)
