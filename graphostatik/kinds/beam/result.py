"""The reactions, moments and shears of a beam."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from graphostatik.errors import ModelError
from graphostatik.geometry.plane import Array, floats, round_up, xy
from graphostatik.kinds.beam.model import BeamLoad, BeamModel
from graphostatik.kinds.common.result import Result, blame
from graphostatik.statics.closing import Closing, close_beam, under
from graphostatik.statics.funicular import funicular
from graphostatik.statics.span import Piece, SpanLoads, string_at

# The most that the chosen pole distance lets the funicular and its ordinates take of the length.
DEPTH, ORDINATE = 0.3, 0.12
NO_REACTION, NO_MOMENT = 1e-10, 1e-11  # less is rounding: of the greatest reaction, and of all loads times the length


@dataclass(frozen=True, eq=False, repr=False)
class BeamResult(Result):
    """`closing` holds the funicular of the `pieces` of load, with its closing line. Sagging moments are positive."""

    model: BeamModel
    loads: SpanLoads
    pieces: Sequence[Piece]
    closing: Closing

    @property
    def H(self) -> float:
        """The pole distance."""
        return float(self.closing.funicular.pole[0])

    def repoled(self, depth: float, ordinate: float) -> "BeamResult":
        """With the model's pole distance, or else a round one that keeps the funicular's `depth` and its greatest
        `ordinate` within these shares of the length."""
        beam, drawn = self.model.beam, self.closing
        height = np.ptp([0, *drawn.funicular.vertices[:, 1], *drawn.corners[:, 1]])
        needed = max(
            self.H * height / (depth * beam.length),
            max(self.max_moment, -self.min_moment) / (ordinate * beam.length),
            0.2 * np.ptp(drawn.funicular.polygon.corners[:, 1]),
        )
        return replace(self, closing=_closed(self.model, self.loads, self.pieces, beam.H or round_up(needed)))

    def with_pole(self, distance: float) -> "BeamResult":
        """At about this distance, rounded up."""
        return replace(self, closing=_closed(self.model, self.loads, self.pieces, round_up(0.9 * distance)))

    @cached_property
    def reactions(self) -> list[float]:
        found = self.closing.reactions
        return list(np.where(np.abs(found) > NO_REACTION * np.abs(found).max(), found, 0.0).tolist())

    def shear(self, x: ArrayLike, *, including: bool = True) -> Array:
        """Upwards on the left part, `including` the forces at x or not."""
        return self._reaction_loads.left_of(x, including=including)[0] - self.loads.left_of(x, including=including)[0]

    def moment(self, x: ArrayLike) -> Array:
        return self._reaction_loads.left_of(x)[1] - self.loads.left_of(x)[1]

    @cached_property
    def stations(self) -> Array:
        """Every x at which the moment can be greatest or least."""
        edges, density = self.loads.edges, self.loads.density
        level = edges[:-1] + self.shear(edges[:-1]) / np.where(density != 0, density, np.nan)
        return np.union1d(edges, level[(level > edges[:-1]) & (level < edges[1:])])

    @property
    def max_moment(self) -> float:
        return float(self._moments.max())

    @property
    def min_moment(self) -> float:
        return float(self._moments.min())

    @property
    def residual(self) -> float:
        """The moment that the drawn reactions leave at the hinges and the end."""
        beam = self.model.beam
        return float(np.abs(self.moment([*beam.hinges, beam.length])).max() / self._moment_scale)

    @property
    def _moment_scale(self) -> float:
        return sum(abs(load) for _, _, load in self.pieces) * self.model.beam.length

    @property
    def _moments(self) -> Array:
        moments = self.moment(self.stations)
        return floats(np.where(np.abs(moments) > NO_MOMENT * self._moment_scale, moments, 0.0))

    @cached_property
    def _reaction_loads(self) -> SpanLoads:
        beam = self.model.beam
        return SpanLoads.of([(x, x, r) for x, r in zip(beam.supports, self.reactions, strict=True)], (0, beam.length))

    def _data(self) -> dict[str, Any]:
        x = self.stations
        rows = zip(x, self._moments, self.shear(x, including=False), self.shear(x), strict=True)
        stations = [dict(zip(("x", "M", "Q_left", "Q_right"), map(float, row), strict=True)) for row in rows]
        keys = ("reactions", "max_moment", "min_moment", "H", "residual")
        return {key: getattr(self, key) for key in keys} | {"stations": stations}


def given_pieces(loads: Sequence[BeamLoad], left: float, right: float) -> list[Piece]:
    extents = [load.extent(left, right) for load in loads]
    return [(a, b, load.value * ((b - a) or 1)) for load, (a, b) in zip(loads, extents, strict=True)]


def solve(model: BeamModel) -> BeamResult:
    beam = model.beam
    loads = SpanLoads.of(given_pieces(model.load, 0, beam.length), (0, beam.length, *beam.supports, *beam.hinges))
    pieces = loads.pieces(loads.edges, beam.length / 4)
    if not pieces:
        raise ModelError(("load", "the loads are zero, or cancel each other"))
    levels = loads.polygon(pieces).corners[:, 1]
    return BeamResult(model, loads, pieces, _closed(model, loads, pieces, float(np.ptp(levels)))).repoled(
        DEPTH, ORDINATE
    )


def _closed(model: BeamModel, loads: SpanLoads, pieces: Sequence[Piece], distance: float) -> Closing:
    polygon, beam = loads.polygon(pieces), model.beam
    levels = polygon.corners[:, 1]
    drawn = funicular(polygon, xy(distance, (levels.min() + levels.max()) / 2), xy(0, 0))
    hinges = floats([under(drawn, string_at(pieces, x), x) for x in beam.hinges]).reshape(-1, 2)
    with blame("beam.hinges"):
        return close_beam(drawn, beam.supports, hinges)
