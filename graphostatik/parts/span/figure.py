"""The loads over a beam or a funicular: as given, and as the single forces that stand for them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graphostatik.drawing.sheet import DrawingContext
from graphostatik.drawing.view import ABOVE, BELOW, Points, View, shifted, stations
from graphostatik.geometry.plane import norm, xy
from graphostatik.parts.span.table import BeamLoad
from graphostatik.presentation.load_bands import Band, in_rows, told_apart, with_its_name
from graphostatik.presentation.rays import Name
from graphostatik.statics.forces import ForcePolygon
from graphostatik.statics.span import Piece

HIGHEST, LOWEST, OVER_A_BAND, ARROW = 5.0, 2.4, 4.4, 8.0  # mm: a uniform load, the room for its name, and an arrow
MOST_ROWS, MOST_VALUES = 4, 10
CURL = 4.0  # mm: the radius of a couple's arrow
MOST_NAMED = 8  # the names of more pieces may thin out


def _in_its_sense(downwards: list[Points], load: float) -> list[Points]:
    """An arrow's tail and tip, from those that it has for a positive load."""
    return downwards if load > 0 else downwards[::-1]


@dataclass(frozen=True, eq=False)
class LoadsOnASpan:
    """The `given` loads between the `ends` and the `pieces` that stand for them, drawn `lift` mm over a `level`."""

    given: Sequence[BeamLoad]
    pieces: Sequence[Piece]
    ends: tuple[float, float]
    level: float
    lift: float
    context: DrawingContext

    @cached_property
    def names(self) -> list[Name]:
        """The pieces' names: P for a point load and G for a stretch, numbered from the left; or a load's own symbol."""
        own = []
        for start, end, _ in self.pieces:
            there = self._point_loads_at(start) if start == end else []
            own.append(there[0].name if len(there) == 1 else "")
        symbols = told_apart(own, ["P" if start == end else "G" for start, end, _ in self.pieces])
        many = len(self.pieces) > MOST_NAMED
        return [(symbol, number if many else 0) for number, symbol in enumerate(symbols, 1)]

    def draw_given(self, view: View) -> None:
        view.step = "given"
        with view.part("loads"):
            for row, foot in zip(self._rows, self._feet, strict=False):
                for band in row:
                    self._band(view, band, foot, named=len(row) <= MOST_VALUES)
            self._point_loads(view)
            self._couples(view)
            self._horizontals(view)

    def draw_pieces(self, view: View, polygon: ForcePolygon, lowest: float) -> None:
        """The resultant of each stretch, and every line of action down to the level `lowest`."""
        view.step, level, top = "pieces", self.level, self._feet[-1]
        for (start, end, load), force, (name, number) in zip(self.pieces, polygon.forces, self.names, strict=True):
            if not load:
                continue
            x = force.point[0]
            view.line("action", [(x, level, 0, top), (x, lowest, 0, 0)])
            if start < end:
                ends = [(x, level, 0, top + self.context.short(ARROW) - 1), (x, level, 0, top)]
                with view.part("lamellae"):
                    view.line("force", _in_its_sense(ends, load), arrow=True, pair=f"force:{name}")
                    view.label(name, ends[0], like=("force", 0), series=("forces pieces" if number else "", number))
                    view.lines("divider", [[(e, level, 0, self.lift), (e, level, 0, top + 1)] for e in (start, end)])

    def _point_loads_at(self, x: float) -> list[BeamLoad]:
        return [load for load in self.given if load.x == x and load.type == "point" and load.value]

    @cached_property
    def _rows(self) -> list[list[Band]]:
        say, bands = self.context.say, []
        spread = [load for load in self.given if load.x is None and any(load.ends)]
        for load, symbol in zip(spread, told_apart([load.name for load in spread], "q" * len(spread)), strict=True):
            left, right = load.ends
            if left == right:
                value = say.fill("{v:.4g}~kN/m", v=abs(left))
            else:
                value = (
                    say("rising-load", left=left, right=right)
                    if left * right < 0
                    else say("rising-load", left=abs(left), right=abs(right))
                )
            words = with_its_name(load.name, symbol, value)
            bands.append(
                Band(*load.extent(*self.ends), max(load.ends, key=abs), words, load.ends if left != right else None)
            )
        most = 2 if self.context.bare and not self.context.shows("lamellae") else MOST_ROWS
        return in_rows(bands, len(bands) if any(band.ends for band in bands) else most, "kN/m", say)

    def _height(self, band: Band) -> float:
        most = max(abs(other.value) for row in self._rows for other in row)
        return max(LOWEST, self.context.short(HIGHEST) * abs(band.value) / most)

    @cached_property
    def _feet(self) -> list[float]:
        """The mm over the level at which each row begins, and at which all end."""
        feet = [self.lift]
        for row in self._rows:
            feet.append(feet[-1] + max(map(self._height, row), default=0) + OVER_A_BAND)
        return feet

    def _band(self, view: View, band: Band, foot: float, *, named: bool) -> None:
        start, end, level = band.start, band.end, self.level
        ends = band.ends or (band.value, band.value)
        x = np.linspace(start, end, 2 + int(self.context.short(36) * (end - start) / (self.ends[1] - self.ends[0])))
        values = np.interp(x, (start, end), ends)
        tops = [
            (at, level, 0, foot + self._height(band) * abs(value / band.value))
            for at, value in zip(x, values, strict=True)
        ]
        view.polygon(
            "load",
            [
                (start, level, 0, foot),
                (end, level, 0, foot),
                *(tops[::-1] if ends[0] * ends[1] < 0 else [tops[-1], tops[0]]),
            ],
        )
        for top, value in zip(tops[1:-1], values[1:-1], strict=True):
            view.line("load", _in_its_sense([top, (top[0], level, 0, foot)], value), arrow=True)
        highest = [(at, level, 0, foot + self._height(band)) for at in (start, end)]
        anchors = stations(highest[0], highest[1], (0.5, 0.25, 0.75, 0.37, 0.63))
        view.label(band.words if named else "", anchors, ABOVE, like=("force", 0))

    def _couples(self, view: View) -> None:
        couples = [load for load in self.given if load.type == "moment" and load.value]
        for load, symbol in zip(couples, told_apart([load.name for load in couples], "M" * len(couples)), strict=True):
            angles = np.pi / 2 + np.sign(load.value) * np.linspace(-2.1, 2.1, 8)
            angles = np.concatenate([np.linspace(angles[0], angles[-2], 20), angles[-1:]])
            curl = shifted((load.x, self.level), CURL * xy(np.cos(angles), np.sin(angles)))
            view.line("force", curl, arrow=True)
            words = with_its_name(load.name, symbol, self.context.say.fill("{v:.4g}~kNm", v=abs(load.ends[0])))
            view.label(words, curl[[11, 0, -1]], [ABOVE, BELOW, BELOW], like=("force", 0))

    def _horizontals(self, view: View) -> None:
        """Draw each inclined load as it acts, beside the vertical part that the funicular takes."""
        for load in self.given:
            if load.horizontal:
                vector = xy(load.horizontal, -load.ends[0])
                at = shifted((load.x, self.level), (0, 0.7 if load.value else 2))
                tail = view.pointer("force", at, vector, self.context.short(1.5 * ARROW))
                angle = np.degrees(np.arctan(abs(vector[1] / vector[0])))
                words = self.context.say.fill(
                    "{v}~kN, {a:.3g}°" if load.value else "{v}~kN", v=float(norm(vector)), a=angle
                )
                view.label(
                    words if load.value else with_its_name(load.name, "F", words), tail, -vector, like=("force", 0)
                )

    def _point_loads(self, view: View) -> None:
        """Draw the point loads. Those in one place share an arrow, and each is named with its value."""
        say, count = self.context.say, sum(start == end for start, end, _ in self.pieces)
        stretches = count < len(self.pieces) and self.context.shows("lamellae")
        tail = self._feet[-1] + self.context.short(ARROW) + (4 if stretches else self.context.short(4))
        if not self.context.shows("lamellae"):
            tail = max(self._feet[-1] + 1, self.lift + self.context.short(ARROW))
        for (start, end, value), (name, number) in zip(self.pieces, self.names, strict=True):
            if start < end or not value:
                continue
            ends = [(start, self.level, 0, tail), (start, self.level, 0, self.lift)]
            view.line("force", _in_its_sense(ends, value), arrow=True, pair=f"force:{name}")
            there, total = self._point_loads_at(start), say.fill("{v:.4g}~kN", v=abs(value))
            words = with_its_name(there[0].name if len(there) == 1 else "", name, total)
            if len(there) > 1:
                sense = 1 if value > 0 else -1
                terms = [
                    f"{say.number(sense * load.ends[0], '.4g')} {load.name and f'({load.name})'}".strip()
                    for load in there
                ]
                words = f"{name} = {' + '.join(terms)} = {total}" if len(there) <= 3 else words
            words = say("vertical-part", words=words) if any(load.horizontal for load in there) else words
            series = ("point loads", number) if count > 2 * MOST_VALUES else ("", 0)
            view.label(name if count > MOST_VALUES else words, ends[0], like=("force", 0), series=series)
