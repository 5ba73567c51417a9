"""The road over one or more rings in a row, and how the axles on it reach each ring and its supports."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, Indices, floats
from graphostatik.kinds.arch.model.loads import Load, MovingLoad
from graphostatik.kinds.arch.solving.vault import Vault
from graphostatik.masonry.situation import AXLES, Stretch

NO_DEPTH = 1e-9  # m of fill


class Reach(NamedTuple):
    """A `vault` whose own x starts at `origin`. It takes the loads within its `extent`, in its own x."""

    vault: Vault
    origin: float
    extent: Stretch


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
            for place, (vault, origin, (left, right)) in enumerate(self.reaches):
                x = float(at - origin)
                start, end = max(x - float(aside), left), min(x + float(aside), right)
                if place == over and start <= end:
                    angle = train.spread_angle if aside else 0.0
                    found[place].append(Load(type="point", x=x, value=float(value), spread_angle=angle, case=AXLES))
                elif end - start > NO_DEPTH:
                    pressure = float(value / (2 * aside * vault.model.arch.width))
                    found[place].append(Load(type="uniform", from_=start, to=end, value=pressure, case=AXLES))
        return found
