"""The beds of the springers, as limits on a search.

A bed carries a corner only if the thrust leaves the bay above it. So the limits are convex as long as each bay's thrust
keeps to one band between two beds, and a search tries the bands in turn.

A form is a wrench that is linear in the search's unknowns: a matrix of three rows, in kN and kNm.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from shapely.geometry.base import BaseGeometry

from graphostatik.geometry.joint_row import JointRow
from graphostatik.geometry.plane import Array, distinct, floats, xy
from graphostatik.kinds.cross_vault.courses import BedShape, bed_levels, bed_shape, loads_above
from graphostatik.kinds.cross_vault.quarter import Quarter
from graphostatik.kinds.cross_vault.springers import HAIR
from graphostatik.kinds.cross_vault.supports import BaySupports
from graphostatik.masonry.equilibrium import LOAD, Forms
from graphostatik.masonry.limits import Limits, peak_at_most
from graphostatik.masonry.program import Limit, linear
from graphostatik.masonry.structure import MOMENT, Member
from graphostatik.parts.stones.situation import StoneLoading

CLEAR = 3 * HAIR  # how far a thrust keeps from the beds that bound its band
NEARLY = 0.995  # of a strength or a friction, which leaves room to even a line


class Band(NamedTuple):
    """The levels, in m, between which the thrust leaves a bay."""

    low: float
    high: float


class Levels(NamedTuple):
    """The `bands` of the bays' thrusts. Two in the same band may have to `meet` at one level."""

    bands: tuple[Band, ...]
    meet: bool = False


class Handed(NamedTuple):
    """The `form` of what a contact or a tie hands to a `stone`, at the level `y`."""

    stone: int
    y: float
    form: Array


@dataclass(frozen=True, eq=False)
class BedLimits:
    """The limits of all beds under the `loads` of the supports, less the weight of their lost `wedges`.

    `corners` are the forms of the seats. `thrusts` are their least thrusts, and `unit` is the whole load, in kN.
    """

    carriers: BaySupports
    quarter: Quarter
    loads: StoneLoading
    wedges: Sequence[BaseGeometry]
    handed: Sequence[Handed]
    corners: Sequence[Array]
    thrusts: Sequence[float]
    unit: float

    @cached_property
    def bands(self) -> list[Band]:
        """The bands of all springers together, from the lowest."""
        levels = distinct([bed.y for beds in self._beds.values() for bed, _ in beds], [self.quarter.corner_top])
        bounds = [-self.quarter.diagonal, *levels[levels <= self.quarter.corner_top].tolist()]
        return [Band(low, high) for low, high in pairwise(bounds) if high - low > 2 * CLEAR]

    def under(self, placing: Levels, limits: Limits) -> Iterator[Limit]:
        """The limits if the thrusts keep to these levels."""
        bands = placing.bands
        if placing.meet:
            yield from self._meeting(bands[0])
        for number, seat in enumerate(self.carriers.seats):
            low, high = bands[seat.bay]
            yield from self._linear([self._below(number, low + CLEAR), -self._below(number, high - CLEAR)])
        for stone, beds in self._beds.items():
            lows = {i: bands[seat.bay].low for i, seat in enumerate(self.carriers.seats) if seat.stone == stone}
            forms = floats([form + sum(self.corners[i] for i in lows if lows[i] >= bed.y) for bed, form in beds])
            for side in (-1, 1):
                yield from self._towards(side, stone, forms, max(lows.values()), limits)
            if limits.sliding:
                under_the_thrusts = [form for i in lows for form in self._under_the_thrust(i, lows, meet=placing.meet)]
                push, lift, _ = floats([*forms, *under_the_thrusts]).transpose(1, 0, 2)
                friction = NEARLY * math.tan(math.radians(self.carriers.building.masonry.friction_angle))
                yield from self._linear([*(push + friction * lift), *(friction * lift - push)])

    @cached_property
    def _beds(self) -> dict[int, list[tuple[BedShape, Array]]]:
        """The beds of each springer, each with the form of all that acts above it but the corners."""
        found: dict[int, list[tuple[BedShape, Array]]] = {}
        for stone in self.carriers.bonded:
            handed = [one for one in self.handed if one.stone == stone]
            for y in bed_levels(self.loads, stone, [one.y for one in handed]):
                form = sum((one.form for one in handed if one.y > y), np.zeros_like(self.corners[0]))
                form[:, LOAD] += loads_above(self.loads, self.wedges, stone, y)
                found.setdefault(stone, []).append((bed_shape(self.carriers, self.quarter, stone, y), form))
        return found

    def _below(self, seat: int, y: float) -> Array:
        """The row of a corner's thrust times the distance by which it leaves the bay below a level."""
        (push, lift, moment), place = self.corners[seat], self.carriers.seats[seat]
        return floats(place.outwards * (y * push + moment - place.x * lift))

    def _meeting(self, band: Band) -> list[Limit]:
        """The limits that bring two thrusts to one level on their pier, so that no bed between them can slide.

        Bays of equal weight then push alike. Others meet in the middle of the band.
        """
        one, other = (number for number, seat in enumerate(self.carriers.seats) if seat.shared)
        rows = [self._below(number, (band.low + band.high) / 2) for number in (one, other)]
        if math.isclose(self.corners[one][1, LOAD], self.corners[other][1, LOAD]):
            rows = [rows[0] - rows[1], self.corners[one][0] + self.corners[other][0]]
        return self._linear([*rows, *-floats(rows)])

    def _towards(self, side: int, stone: int, forms: Array, thrust: float, limits: Limits) -> Iterator[Limit]:
        """The limits on the eccentricity and the stress towards one edge of a springer's beds."""
        beds, building = [bed for bed, _ in self._beds[stone]], self.carriers.building
        x, y, d = floats([(bed.x, bed.y, bed.depth(side)) for bed in beds]).T[..., None]
        normal = -forms[:, 1]
        moment = side * -(forms[:, MOMENT] + y * forms[:, 0] - x * forms[:, 1]) / d
        share = limits.share or 1.0
        shares = floats([NEARLY if bed.y <= thrust and bed.is_entered(side) else share for bed in beds])
        yield from self._linear(list(moment - shares[:, None] / 2 * normal))
        if limits.peak:
            joints = JointRow(y[:, 0], xy(x - d / 2, y)[:, 0], xy(x + d / 2, y)[:, 0])
            material, every = building.masonry.joints(building.stones[stone].width), np.arange(len(beds))
            member = Member(building.part_of(stone), joints, every, material, np.zeros((len(x), 3)), carried=self.unit)
            scaled = Forms(member, normal / self.unit, 0 * normal, moment / self.unit, np.arange(normal.shape[1]))
            yield next(peak_at_most(scaled, limits.peak))

    def _under_the_thrust(self, seat: int, lows: dict[int, float], *, meet: bool) -> Iterator[Array]:
        """The form of the bed just under a corner's thrust, whose moment is not needed. It is the likeliest to slide.

        It lacks the weight between the thrust and the bed below. To be linear in the unknowns, that height is taken as
        a moment over the least thrust, which is exact for that thrust and errs on the safe side for a greater one.
        """
        beds, low = self._beds[self.carriers.seats[seat].stone], lows[seat]
        # Another thrust in the same band may lie below this one, unless they meet.
        carried = [i for i in lows if lows[i] > low or i == seat or meet]
        for (lower, form), (upper, above) in pairwise(beds):
            if lower.y <= low < upper.y:
                each_metre = (above - form)[1, LOAD] / (upper.y - lower.y)
                found = form + sum(self.corners[i] for i in carried)
                found[1] -= each_metre * self._below(seat, lower.y) / self.thrusts[seat]
                yield found

    def _linear(self, rows: Sequence[Array]) -> list[Limit]:
        return linear([floats(rows) / self.unit], np.arange(len(rows[0])))
