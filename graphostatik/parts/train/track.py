"""The road over one or more rings in a row, and how the loads on it reach each ring and its supports."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from graphostatik.assessment.situation import AXLES, Stretch
from graphostatik.geometry.plane import Array, Indices, floats
from graphostatik.parts.load.table import Load
from graphostatik.parts.ring.vault import Vault, footprint
from graphostatik.parts.train.table import MovingLoad

NO_DEPTH = 1e-9  # m of fill


class SpreadOver(Load):
    """The part of a load on another span that reaches this one. It is no load of its own."""


class Reach(NamedTuple):
    """A `vault` whose own x starts at `origin`. It takes the loads within its `extent`, in its own x."""

    vault: Vault
    origin: float
    extent: Stretch

    def ends_of(self, load: Load) -> Stretch:
        """From and to of one of its loads. An end that the load does not give is that of the reach."""
        (start, end), (left, right) = load.extent, self.extent
        return start if math.isfinite(start) else left, end if math.isfinite(end) else right

    def footprint(self, load: Load) -> Stretch:
        """Where one of its loads reaches the masonry."""
        return footprint(self.vault.layers, load) if load.spread_angle else self.ends_of(load)

    def covered(self, first: float, last: float) -> Stretch:
        """The part of a stretch that lies within it. If none does, that ends before it starts."""
        return max(first, self.extent[0]), min(last, self.extent[1])


@dataclass(frozen=True, eq=False)
class Track:
    """The `reaches` from left to right."""

    reaches: Sequence[Reach]

    @property
    def extent(self) -> Stretch:
        first, last = self.reaches[0], self.reaches[-1]
        return first.origin + first.extent[0], last.origin + last.extent[1]

    def under(self, x: Array) -> Indices:
        """The place of the reach over which each x lies."""
        return np.asarray(np.searchsorted([reach.origin + reach.extent[1] for reach in self.reaches[:-1]], x), np.intp)

    def spreading(self, train: MovingLoad, x: Array) -> Array:
        """How far an axle at each x spreads to both sides, on its way through the fill under it."""
        depths, places = np.zeros(len(x)), self.under(x)
        for place in np.unique(places):
            reach = self.reaches[place]
            levels = reach.vault.layers.levels(x[places == place] - reach.origin)
            depths[places == place] = levels[-1] - levels[0]
        return floats(np.where(depths > NO_DEPTH, depths, 0) * np.tan(np.radians(train.spread_angle)))

    def axles(self, train: MovingLoad, position: float) -> list[list[Load]]:
        """For each reach, in its own x: the axles over it, and as uniform loads what spreads into it from others."""
        distances, values = floats(train.axles).T
        places = position - distances
        found: list[list[Load]] = [[] for _ in self.reaches]
        for at, value, aside, over in zip(
            places, values, self.spreading(train, places), self.under(places), strict=True
        ):
            for place, reach in enumerate(self.reaches):
                x = float(at - reach.origin)
                start, end = reach.covered(x - float(aside), x + float(aside))
                if place == over and start <= end:
                    angle = train.spread_angle if aside else 0.0
                    found[place].append(Load(type="point", x=x, value=float(value), spread_angle=angle, case=AXLES))
                elif end - start > NO_DEPTH:
                    pressure = float(value / (2 * aside * reach.vault.model.arch.width))
                    found[place].append(SpreadOver(type="uniform", from_=start, to=end, value=pressure, case=AXLES))
        return found

    def spread_over(self, loads: Sequence[Sequence[Load]]) -> list[list[Load]]:
        """For each reach, as uniform loads in its own x: what reaches it from the `loads` of the others."""
        found: list[list[Load]] = [[] for _ in self.reaches]
        for source, own in zip(self.reaches, loads, strict=True):
            for load in own:
                if reaches_beyond(load) and (load.value or load.horizontal):
                    for arriving, reach in zip(found, self.reaches, strict=True):
                        arriving += [] if reach is source else _reaching(load, source, reach)
        return found


def reaches_beyond(load: Load) -> bool:
    """Whether a load may land on another span than its own."""
    return bool(load.spread_angle) or load.from_ is not None or load.to is not None


def _reaching(load: Load, source: Reach, reach: Reach) -> list[Load]:
    """The part of a load on the `source` that lands on another `reach`, if any does."""
    (first, last), shift = source.footprint(load), source.origin - reach.origin
    start, end = reach.covered(first + shift, last + shift)
    if end - start <= NO_DEPTH:
        return []
    size = 1 / reach.vault.model.arch.width if load.type == "point" else load.extent[1] - load.extent[0]
    share = size / (last - first) if load.spread_angle else 1.0
    start, end = round(float(start), 9), round(float(end), 9)  # so that like spans have like loads
    part = SpreadOver(type="uniform", from_=start, to=end, value=share * load.value, case=load.case, pattern=False)
    return [part.model_copy(update={"horizontal": share * load.horizontal})]
