"""Axles that cross the arch: the collapse factor at each position, and the worst of them."""

import math
from dataclasses import dataclass

import numpy as np

from graphostatik.geometry.plane import Array, floats
from graphostatik.kinds.arch.model.lines import Line
from graphostatik.kinds.arch.model.loads import Load, MovingLoad
from graphostatik.kinds.arch.solving.finder import AnyLine, Finder, limits_of
from graphostatik.kinds.arch.solving.loading import Loading, load_sums
from graphostatik.kinds.arch.solving.vault import Vault, build_vault, footprint
from graphostatik.masonry.equilibrium import State


@dataclass(frozen=True, eq=False)
class Passage:
    """`factors` for the first axle at `positions`: infinite where no mechanism exists, zero if the arch falls anyway.

    `envelope` holds the least and the greatest e/d of all lines at collapse, for each joint. `line` is the one at
    the worst `position`, in the `finder`'s vault, which has the axles as its live load and all others as dead.
    """

    positions: Array
    factors: Array
    envelope: Array
    position: float
    line: AnyLine
    finder: Finder


def cross_over(vault: Vault, train: MovingLoad) -> Passage:
    fixed = Loading(vault, dict.fromkeys(vault.model.cases, 1.0))
    request = Line(type="collapse", name="moving", sliding=train.sliding, crushing=train.crushing)
    left, right = vault.layers.extent
    behind = [distance for distance, _ in train.axles]
    positions = np.linspace(left + min(behind), right + max(behind), train.positions + 2)[1:-1]

    def axles(position: float) -> list[Load]:
        placed = [
            Load(
                type="point",
                x=x,
                value=value,
                spread_angle=train.spread_angle if np.ptp(vault.layers.levels(x)) > 1e-9 else 0.0,
            )
            for distance, value in train.axles
            for x in [position - distance]
        ]
        return [axle for axle in placed if (ends := footprint(vault.layers, axle))[0] <= right and left <= ends[1]]

    def collapse(position: float) -> tuple[float, Array]:
        growing = sum((load_sums(vault, axle) for axle in axles(position)), np.zeros_like(fixed.sums))
        state = fixed.search_growing(growing).collapse(limits_of(request))
        if not isinstance(state, State):
            return math.inf, np.full(len(growing), np.nan)
        return state.growth, state.lines[0].share

    if Finder(vault).find(request.replace(type="min")).status == "none":
        factors, shares = np.zeros(len(positions)), np.full((1, len(vault.reach)), np.nan)
    else:
        factors, shares = map(floats, zip(*map(collapse, positions), strict=True))
    best = int(np.argmax(factors <= factors.min() * (1 + 1e-4)))
    position, least, step = float(positions[best]), factors[best], float(positions[1] - positions[0])
    for _ in range(7 if 0 < least < math.inf else 0):
        step /= 2
        least, position = min((least, position), *((collapse(x)[0], x) for x in (position - step, position + step)))

    standing = [load.model_copy(update={"case": "dead"}) for load in vault.model.load]
    model = vault.model.model_copy(update={"load": (*standing, *axles(position)), "line": (), "moving_load": None})
    finder = Finder(build_vault(model, vault.curve, trial=True))
    return Passage(
        positions,
        factors,
        floats([np.fmin.reduce(shares), np.fmax.reduce(shares)]),
        position,
        finder.find(request),
        finder,
    )
