"""Axles that cross the arch: the collapse factor at each position, and the worst of them."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from graphostatik.assessment.situation import Stretch
from graphostatik.geometry.plane import Array, distinct, floats
from graphostatik.masonry.equilibrium import State
from graphostatik.parts.line.finder import AnyLine, Finder, limits_of
from graphostatik.parts.line.table import Line
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.load.arrangement import axles_at
from graphostatik.parts.ring.loading import Loading, load_sums
from graphostatik.parts.ring.vault import Vault, build_vault
from graphostatik.parts.train.table import MovingLoad

LEAST_POSITIONS = 25  # of each axle on the ring
NEAR, MOST = 1.15, 4  # so many of the positions that come this near to the lowest factor are refined
LONG = 2  # a train or a bridge of more than so many spans is reported at all those positions
HALVINGS = 7
ALIKE = 1e-4  # of two positions whose factors differ by less, the first counts


@dataclass(frozen=True, eq=False)
class Crossing:
    """`factors` for the first axle at `positions`: infinite where no mechanism exists, zero if it falls anyway.

    `factor` is the least of all, at `position`.
    """

    positions: Array
    factors: Array
    position: float
    factor: float


@dataclass(frozen=True, eq=False)
class Passage(Crossing):
    """Over a single ring.

    `envelope` holds the least and the greatest e/d of all lines at collapse, for each joint. `line` is the one at
    the worst `position`, in the `finder`'s vault, which has the axles as its live load and all others as dead.
    """

    envelope: Array
    line: AnyLine
    finder: Finder


def cross_over(vault: Vault, train: MovingLoad) -> Passage:
    fixed = Loading(vault, dict.fromkeys(vault.model.cases, 1.0))
    request = Line(type="collapse", name="moving", sliding=train.sliding, crushing=train.crushing)
    positions, tried = positions_along(vault.layers.extent, float(np.ptp(vault.layers.extent)), train)

    def collapse(position: float) -> tuple[float, Array]:
        growing = sum((load_sums(vault, axle) for axle in axles_at(vault, train, position)), np.zeros_like(fixed.sums))
        state = fixed.search_growing(growing).collapse(limits_of(request))
        if not isinstance(state, State):
            return math.inf, np.full(len(growing), np.nan)
        return state.growth, state.lines[0].share

    falls = Finder(vault).find(request.replace(type="min")).status == "none"
    found = {x: (0.0, np.full(len(vault.reach), np.nan)) if falls else collapse(x) for x in distinct(positions, tried)}
    shares = floats([found[x][1] for x in tried])
    position = worst_position(lambda x: found[x][0] if x in found else collapse(x)[0], positions, tried)

    axles = [axle.model_copy(update={"case": "live"}) for axle in axles_at(vault, train, position)]
    standing = [load.model_copy(update={"case": "dead"}) for load in vault.model.load]
    model = vault.model.model_copy(update={"load": (*standing, *axles), "line": (), "moving_load": None})
    finder = Finder(build_vault(model, vault.curve, trial=True))
    if isinstance(line := finder.find(request), ThrustLine):
        factor = line.least_factor or 0.0
    else:
        factor = 0.0 if line.status == "none" else math.inf
    return Passage(
        positions=positions,
        factors=floats([found[x][0] for x in positions]),
        position=position,
        factor=factor,
        envelope=floats([np.fmin.reduce(shares), np.fmax.reduce(shares)]),
        line=line,
        finder=finder,
    )


def worst_position(factor_at: Callable[[float], float], positions: Array, tried: Array) -> float:
    """It may lie between two of those that are `tried`, beside any of the lowest."""
    factors, step = floats([factor_at(x) for x in tried]), float(np.diff(tried).min())
    padded = np.concatenate([[math.inf], factors, [math.inf]])
    lows = np.flatnonzero((factors <= padded[:-2]) & (factors <= padded[2:]) & (factors <= NEAR * factors.min()))
    refined = [_refined(factor_at, float(tried[i]), factors[i], step) for i in lows[np.argsort(factors[lows])][:MOST]]
    if len(tried) != len(positions):  # and beside the lowest that is reported
        first = float(min(positions, key=factor_at))
        refined.append(_refined(factor_at, first, factor_at(first), float(np.diff(positions).min())))
    lowest = min(factor for factor, _ in refined)
    return min(position for factor, position in refined if factor <= lowest * (1 + ALIKE))


def positions_along(extent: Stretch, span: float, train: MovingLoad) -> tuple[Array, Array]:
    """Those that are reported, and those among which the worst is sought.

    Both lie evenly over the whole crossing, unless an axle could then step over its worst place on a `span`.
    """
    left, right = extent
    behind = [distance for distance, _ in train.axles]
    even = np.linspace(left + min(behind), right + max(behind), train.positions + 2)[1:-1]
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
