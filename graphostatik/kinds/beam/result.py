"""The reactions, moments and shears of a beam."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from graphostatik.errors import ModelError
from graphostatik.geometry.plane import Array, floats, round_up
from graphostatik.kinds.beam.deflection import influence_of
from graphostatik.kinds.beam.model import BeamModel
from graphostatik.kinds.beam.recipe import GivenBeam, close, live_beam
from graphostatik.language import Language
from graphostatik.parts.span.laid_loads import QUARTERS, InARow, spreads
from graphostatik.presentation.result import Constructed, blame
from graphostatik.statics.bending import DEFLECTION, Brackets, bend, work
from graphostatik.statics.closing import Closing
from graphostatik.statics.construction import Construction
from graphostatik.statics.elements import now
from graphostatik.statics.span import Piece, SpanLoads, Spread

# The most that the chosen pole distance lets the funicular and its ordinates take of the length.
DEPTH, ORDINATE = 0.3, 0.12
NO_REACTION, NO_MOMENT = 1e-10, 1e-11  # less is rounding: of the greatest reaction, and of all loads times the length
ORDINATES = 41  # of an influence line, in the results


@dataclass(frozen=True, eq=False, repr=False)
class BeamResult(Constructed):
    """A solved beam, with sagging moments positive. `closing` is the closed funicular of the `pieces` of load.

    `clamps` are the couples of the clamped ends on the beam, anticlockwise, from left to right.
    """

    model: BeamModel
    loads: SpanLoads
    pieces: Sequence[Piece]
    closing: Closing
    clamps: Sequence[float]

    @property
    def H(self) -> float:
        """The pole distance, in kN."""
        return float(self.closing.funicular.pole[0])

    def constructed(self, say: Language) -> Construction:
        drawn = self.repoled(0.25, 0.15).closing
        x, y = drawn.funicular.pole.tolist()
        return live_beam(self.model, say, (x, y), float(max(0, *drawn.funicular.vertices[:, 1], *drawn.corners[:, 1])))

    def repoled(self, depth: float, ordinate: float) -> "BeamResult":
        """The result with the model's pole distance, or else a round one that keeps the funicular's `depth` and its
        greatest `ordinate` within these shares of the length."""
        beam, drawn = self.model.beam, self.closing
        height = np.ptp([0, *drawn.funicular.vertices[:, 1], *drawn.corners[:, 1]])
        needed = max(
            self.H * height / (depth * beam.length),
            max(self.max_moment, -self.min_moment) / (ordinate * beam.length),
            0.2 * np.ptp(drawn.funicular.polygon.corners[:, 1]),
        )
        return self._with(beam.H or (round_up(needed) if needed else self.H))

    def with_pole(self, distance: float) -> "BeamResult":
        """The result with a round pole distance of about this many kN."""
        return self._with(round_up(0.9 * distance))

    def _with(self, distance: float) -> "BeamResult":
        if distance == self.H:
            return self
        closing, clamps = _closed(self.model, self.loads, self.pieces, distance)
        return replace(self, closing=closing, clamps=clamps)

    @cached_property
    def reactions(self) -> list[float]:
        """The reaction of each support or clamp from left to right, in kN, positive upwards."""
        found = self.closing.reactions
        least = NO_REACTION * max(np.abs(found).max(), self._moment_scale / self.model.beam.length)
        return list(np.where(np.abs(found) > least, found, 0.0).tolist())

    @cached_property
    def horizontal(self) -> list[float]:
        """The reactions in kN, positive to the right. Clamps share them; without any, the first support takes them."""
        beam = self.model.beam
        found = dict.fromkeys(beam.bearings, 0.0)
        for load in self.model.load:
            if len(beam.fixed) == 2:
                share = (load.x or 0) / beam.length
                found[0] = found[0] - load.horizontal * (1 - share)
                found[beam.length] = found[beam.length] - load.horizontal * share
            else:
                found[(beam.fixed or beam.bearings)[0]] -= load.horizontal
        return list(found.values())

    def shear(self, x: ArrayLike, *, including: bool = True) -> Array:
        """The shear at x in kN, positive upwards on the left part, `including` the forces at x or not."""
        return self._reaction_loads.left_of(x, including=including)[0] - self.loads.left_of(x, including=including)[0]

    def moment(self, x: ArrayLike, *, including: bool = True) -> Array:
        """The moment at x in kNm: right of a couple there if `including`, else left; at an end, within the beam."""
        x, length = floats(x), self.model.beam.length
        found = self._reaction_loads.left_of(x)[1] - self.loads.left_of(x)[1]
        for place, couple in self._couples:
            counts = place == 0 or (including and place < length)
            found = found - couple * (x >= place if counts else x > place)
        return found

    def normal(self, x: ArrayLike, *, including: bool = True) -> Array:
        """The normal force at x in kN, positive in tension."""
        beam = self.model.beam
        acting = [
            *zip(beam.bearings, self.horizontal, strict=True),
            *((one.x or 0, one.horizontal) for one in self.model.load),
        ]
        along = SpanLoads.of([Spread(at, at, -force, -force) for at, force in acting], (0, beam.length))
        return along.left_of(x, including=including)[0]

    def deflection(self, x: ArrayLike) -> Array:
        """The deflection at x in m, positive downwards. The model must give `EI`."""
        if not self.model.beam.EI:
            raise ModelError(("beam.EI", "is missing; the deflection needs it"))
        return _sampled(self._bent, x) / self.model.beam.EI

    @cached_property
    def max_deflection(self) -> float | None:
        """The greatest deflection in either direction, in m, positive downwards; None without `EI`."""
        beam = self.model.beam
        if not beam.EI:
            return None
        return max((self._bent.peak(beam.length, DEFLECTION, sign)[1].value for sign in (1, -1)), key=abs) / beam.EI

    @cached_property
    def influence(self) -> list[dict[str, Any]]:
        """The model's influence lines, each with `ordinates` as rows of x and η, and its `value` under the loads."""
        given, found = GivenBeam.of(self.model, None) if self.model.influence else None, []
        for line in self.model.influence:
            assert given
            x = np.union1d(np.linspace(0, self.model.beam.length, ORDINATES), [line.x, *self.loads.edges])
            shape = influence_of(given, line, line.x)
            total = work(given.loads.terms, shape)
            ordinates = np.column_stack([x, _sampled(shape, x)]).tolist()
            found.append({"type": line.type, "x": line.x, "value": now(total), "ordinates": ordinates})
        return found

    @cached_property
    def stations(self) -> Array:
        """Every x at which the moment can be greatest or least: each edge, and where the shear is zero."""
        edges, loads = self.loads.edges, self.loads
        shear, density, slope = self.shear(edges[:-1]), loads.density, loads.slope
        with np.errstate(all="ignore"):  # the root of shear = density r + slope r² / 2, in a form that slope 0 suits
            sense = np.sign(density + slope * np.diff(edges) / 2)
            level = edges[:-1] + 2 * shear / (density + sense * np.sqrt(density**2 + 2 * slope * shear))
        return np.union1d(edges, level[(level > edges[:-1]) & (level < edges[1:])])

    @property
    def max_moment(self) -> float:
        return float(self.moments.max())

    @property
    def min_moment(self) -> float:
        return float(self.moments.min())

    @cached_property
    def moments(self) -> Array:
        """The moments in kNm: just left of each station in the first row, and just right of it in the second."""
        moments = floats([self.moment(self.stations, including=side) for side in (False, True)])
        return floats(np.where(np.abs(moments) > NO_MOMENT * self._moment_scale, moments, 0.0))

    @property
    def residual(self) -> float:
        """The moment that the drawn reactions leave at the hinges, and beyond the end."""
        beam = self.model.beam
        beyond = self.moment(beam.length) - sum(couple for x, couple in self._couples if x == beam.length)
        return float(np.abs([*self.moment(beam.hinges), beyond]).max() / self._moment_scale)

    @cached_property
    def _couples(self) -> list[tuple[float, float]]:
        given = [(load.extent(0, 0)[0], load.ends[0]) for load in self.model.load if load.type == "moment"]
        return [*given, *zip(sorted(self.model.beam.fixed), self.clamps, strict=True)]

    @property
    def _moment_scale(self) -> float:
        return _size(self.model, self.pieces) * self.model.beam.length

    @cached_property
    def _reaction_loads(self) -> SpanLoads:
        beam = self.model.beam
        return SpanLoads.of(
            [Spread(x, x, r, r) for x, r in zip(beam.bearings, self.reactions, strict=True)], (0, beam.length)
        )

    @cached_property
    def _bent(self) -> Brackets:
        given = GivenBeam.of(self.model, None)
        return bend(given.c, given.supported, given.loads.terms).all

    def _data(self) -> dict[str, Any]:
        x = self.stations
        columns = {"x": x, "M": self.moments[1], "M_left": self.moments[0]}
        columns |= {"Q_left": self.shear(x, including=False), "Q_right": self.shear(x)}
        columns |= {"N_left": self.normal(x, including=False) + 0.0, "N_right": self.normal(x) + 0.0}
        stations = [dict(zip(columns, map(float, row), strict=True)) for row in zip(*columns.values(), strict=True)]
        keys = ("reactions", "horizontal", "max_moment", "min_moment", "max_deflection", "H", "residual", "influence")
        return {key: getattr(self, key) for key in keys} | {"stations": stations}


def _sampled(shape: Brackets, x: ArrayLike) -> Array:
    places = floats(x)
    return floats([shape.now(place, DEFLECTION) for place in places.ravel().tolist()]).reshape(places.shape)


def _size(model: BeamModel, pieces: Sequence[Piece]) -> float:
    """The sum of the sizes of all loads, in kN."""
    others = [
        abs(load.ends[0]) / model.beam.length if load.type == "moment" else abs(load.horizontal) for load in model.load
    ]
    return sum(abs(load) for _, _, load in pieces) + sum(others)


def solve(model: BeamModel) -> BeamResult:
    beam = model.beam
    marks = (0, beam.length, *beam.bearings, *beam.hinges, *(load.x for load in model.load if load.x is not None))
    loads = SpanLoads.of(spreads(model.load, 0, beam.length), marks)
    pieces = loads.pieces(loads.edges, beam.length / QUARTERS) or [(beam.length / 2, beam.length / 2, 0.0)]
    if not (size := _size(model, pieces)):
        raise ModelError(("load", "the loads are zero, or cancel each other"))
    distance = float(np.ptp(loads.polygon(pieces).corners[:, 1])) or size
    return BeamResult(model, loads, pieces, *_closed(model, loads, pieces, distance)).repoled(DEPTH, ORDINATE)


def _closed(
    model: BeamModel, loads: SpanLoads, pieces: Sequence[Piece], distance: float
) -> tuple[Closing, list[float]]:
    polygon, given = loads.polygon(pieces), GivenBeam.of(model, None)
    levels = polygon.corners[:, 1]
    with blame("beam.hinges"):
        closed = close(
            given, InARow.of(given.c, polygon, pieces), (distance, (levels.min() + levels.max()) / 2), (0, 0)
        )
    return Closing.read(closed.funicular, closed.corners, closed.cuts), [couple.value for couple in closed.couples]
