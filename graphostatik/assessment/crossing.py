"""A train that crosses a structure: its collapse factor at each position, and the search for the worst."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from graphostatik.assessment.actions import LiveLoad
from graphostatik.assessment.situation import Placing, Situation, Stretch
from graphostatik.geometry.plane import Array, distinct, floats
from graphostatik.masonry.pieces import Pattern
from graphostatik.masonry.structure import Part

LEAST_POSITIONS = 25  # of each axle on the ring
NEAR, MOST = 1.15, 4  # so many of the positions that come this near to the lowest factor are refined
LONG = 2  # a train or a bridge of more than so many spans is reported at all those positions
HALVINGS = 7
ALIKE = 1e-4  # of two positions whose factors differ by less, the first counts
NEAR_A_JOINT, ENDLESS = (
    1.5,
    1e12,
)  # an axle is tried on each joint where the factors around it come this near to the least
ROUGHLY = 5e-3  # along the way, other live load is not moved for less than this share of the factor
MOST_TURNS, MOST_ROUNDS = 8, 3  # of mechanism and pattern at one position; of pattern and position
NO_HARM = 1e-4  # a piece that does less than this share of the greatest harm is left off


@dataclass(frozen=True, eq=False)
class Crossing:
    """The collapse `factors` for the first axle at `positions`: infinite without a mechanism, zero if it falls anyway.

    `factor` is the least of all, at `position`. It `is_open` if the mechanism there slides, and no factor was found
    without dilatancy. `beside` is the situation of all other loads there, if some of them may be absent. `parts` are
    those that govern. `ring_factor` is the least factor, with dilatancy, of the rings alone on rigid supports.
    """

    positions: Array
    factors: Array
    position: float
    factor: float
    is_open: bool
    beside: Situation | None
    parts: Sequence[Part]
    ring_factor: float | None


class Fallen(NamedTuple):
    """The collapse `factor` of a train at a `position`, beside a `pattern` of other live load, with the kind's `state`.

    `harm` gives, if there is a mechanism, by how much each piece of that load lowers the factor in it.
    """

    factor: float
    position: float
    pattern: Pattern
    harm: Callable[[], Array] | None = None
    state: Any = None


class Scan:
    """The collapse of a train at each of the `positions` and those `tried`, with the `live` load at its worst for each.

    For a mechanism, the worst pattern is the pieces that do work on it, and that pattern has its own mechanism. The two
    are found by turns, from no live load and from all of it, so a load that may be absent never raises a factor.
    """

    def __init__(
        self, collapse: Callable[[float, Pattern], Fallen], live: LiveLoad, positions: Array, tried: Array
    ) -> None:
        self.collapse, self.live, self.positions, self.tried = collapse, live, positions, tried
        self._known: dict[tuple[float, bytes], Fallen] = {}
        self.at = {x: self._lowest(x, extremes(live), ROUGHLY) for x in distinct(positions, tried).tolist()}

    @property
    def factors(self) -> Array:
        return floats([self.at[x].factor for x in self.positions])

    def worst(
        self,
        spans_under: Callable[[float], Iterable[int | None]],
        on_joints: Array | None = None,
        likely: Fallen | None = None,
    ) -> Fallen:
        """The least factor of all. At its position, the patterns of the `spans_under` the train are searched in full.

        The positions `on_joints` are tried too, and so is a position and pattern that is `likely` to be the worst.
        """
        found = self._between(worst_position(lambda x: self._between(x).factor, self.positions, self.tried))
        if on_joints is not None:
            around = np.interp(on_joints, self.tried, [min(self.at[x].factor, ENDLESS) for x in self.tried])
            for x in on_joints[around < NEAR_A_JOINT * found.factor].tolist():
                found = _lower(found, self._between(x))
        if likely:
            found = _lower(found, self._under(likely.position, likely.pattern))
        for _ in range(MOST_ROUNDS if self.live.count else 0):
            starts = self.live.starts(list(spans_under(found.position)), symmetric=False, few=True)
            found = self._lowest(found.position, [found.pattern, *starts], 0.0)
            if (moved := _lower(found, self._moved(found))) is found:
                break
            found = moved
        return found

    def placing(self, fallen: Fallen) -> Placing:
        return self.live.placing(fallen.pattern)._replace(position=fallen.position)

    def _under(self, position: float, pattern: Pattern) -> Fallen:
        key = position, pattern.tobytes()
        if key not in self._known:
            self._known[key] = self.collapse(position, pattern)
        return self._known[key]

    def _between(self, position: float) -> Fallen:
        """The collapse at any position, under the pattern of the nearest that was scanned."""
        return self._under(position, self.at[min(self.at, key=lambda x: abs(x - position))].pattern)

    def _moved(self, fallen: Fallen) -> Fallen:
        """The worst collapse nearby, under the same pattern."""
        step = 2 * float(np.diff(self.tried).min())
        _, x = _refined(lambda x: self._under(x, fallen.pattern).factor, fallen.position, fallen.factor, step)
        return self._under(x, fallen.pattern)

    def _lowest(self, position: float, starts: Sequence[Pattern], slack: float) -> Fallen:
        """The lowest end of the climbs from these starts. One ends where it would gain less than a share `slack`."""
        ends = []
        for start in starts:
            found = self._under(position, start)
            for _ in range(MOST_TURNS if self.live.count else 0):
                if not found.harm:
                    break
                harm = found.harm()
                pattern = self.live.most_harmful(np.where(np.abs(harm) > NO_HARM * np.abs(harm).max(), harm, 0))
                gain = harm[pattern].sum() - harm[found.pattern].sum()
                if np.array_equal(pattern, found.pattern) or (slack and gain < slack * found.factor):
                    break
                if (after := self._under(position, pattern)).factor > (1 + ALIKE) * found.factor:
                    break
                found = after
            ends.append(found)
        return reduce(_lower, ends)


def extremes(live: LiveLoad) -> list[Pattern]:
    """The patterns of none of the live load and of all of it. They are one, if nothing may be absent."""
    return [np.full(live.count, there) for there in ((False, True) if live.count else (False,))]


def _lower(first: Fallen, second: Fallen) -> Fallen:
    """The collapse with the lower factor; of equals, the first."""
    return second if second.factor < (1 - ALIKE) * first.factor else first


def worst_position(factor_at: Callable[[float], float], positions: Array, tried: Array) -> float:
    """The position of the least factor. It may lie between two that are `tried`, beside any of the lowest."""
    factors, step = floats([factor_at(x) for x in tried]), float(np.diff(tried).min())
    padded = np.concatenate([[math.inf], factors, [math.inf]])
    lows = np.flatnonzero((factors <= padded[:-2]) & (factors <= padded[2:]) & (factors <= NEAR * factors.min()))
    refined = [_refined(factor_at, float(tried[i]), factors[i], step) for i in lows[np.argsort(factors[lows])][:MOST]]
    if len(tried) != len(positions):  # and beside the lowest that is reported
        first = float(min(positions, key=factor_at))
        refined.append(_refined(factor_at, first, factor_at(first), float(np.diff(positions).min())))
    lowest = min(factor for factor, _ in refined)
    return min(position for factor, position in refined if factor <= lowest * (1 + ALIKE))


def positions_along(extent: Stretch, span: float, behind: Sequence[float], count: int) -> tuple[Array, Array]:
    """The `count` positions that are reported, and those among which the worst is sought, for axles so far `behind`.

    Both lie evenly over the whole crossing, unless an axle could then step over its worst place on a `span`.
    """
    left, right = extent
    even = np.linspace(left + min(behind), right + max(behind), count + 2)[1:-1]
    step = span / LEAST_POSITIONS
    if even[1] - even[0] <= step:
        return even, even
    rows = [np.arange(np.floor(distance / step) + 1, (right - left + distance) / step) for distance in behind]
    dense = floats(left + step * distinct(*rows))
    return dense if np.ptp(behind) > LONG * span or right - left > LONG * span else even, dense


def _refined(factor_at: Callable[[float], float], position: float, factor: float, step: float) -> tuple[float, float]:
    """The least factor within a step of a position, and where that is."""
    for _ in range(HALVINGS if 0 < factor < math.inf else 0):
        step /= 2
        factor, position = min((factor, position), *((factor_at(x), x) for x in (position - step, position + step)))
    return factor, position
