"""A train that crosses a structure: its collapse factor at each position, and the search for the worst."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from graphostatik.assessment.situation import Stretch
from graphostatik.geometry.plane import Array, distinct, floats

LEAST_POSITIONS = 25  # of each axle on the ring
NEAR, MOST = 1.15, 4  # so many of the positions that come this near to the lowest factor are refined
LONG = 2  # a train or a bridge of more than so many spans is reported at all those positions
HALVINGS = 7
ALIKE = 1e-4  # of two positions whose factors differ by less, the first counts


@dataclass(frozen=True, eq=False)
class Crossing:
    """The collapse `factors` for the first axle at `positions`: infinite without a mechanism, zero if it falls anyway.

    `factor` is the least of all, at `position`. It `is_open` if the mechanism there slides, and no factor was found
    without dilatancy.
    """

    positions: Array
    factors: Array
    position: float
    factor: float
    is_open: bool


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
