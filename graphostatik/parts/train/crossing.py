"""Axles that cross the arch: the collapse factor at each position, and the worst of them."""

import math
from dataclasses import dataclass

import numpy as np

from graphostatik.assessment.crossing import Crossing, positions_along, worst_position
from graphostatik.geometry.plane import Array, distinct, floats
from graphostatik.masonry.equilibrium import State
from graphostatik.parts.line.finder import AnyLine, Finder
from graphostatik.parts.line.table import Line
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.ring.loading import Loading, load_sums
from graphostatik.parts.ring.vault import Vault, build_vault
from graphostatik.parts.train.table import MovingLoad
from graphostatik.parts.train.track import Reach, Track


@dataclass(frozen=True, eq=False)
class Passage(Crossing):
    """A train's crossing of a single ring.

    `envelope` holds the least and the greatest e/d of all lines at collapse, for each joint. `line` is the one at
    the worst `position`, in the `finder`'s vault, which has the axles as its live load and all others as dead.
    """

    envelope: Array
    line: AnyLine
    finder: Finder


def cross_over(vault: Vault, train: MovingLoad) -> Passage:
    extent = vault.layers.extent
    track = Track([Reach(vault, 0.0, extent)])
    fixed = Loading(vault, dict.fromkeys(vault.model.cases, 1.0))
    request = Line(type="collapse", name="moving", sliding=train.sliding, crushing=train.crushing)
    positions, tried = positions_along(extent, float(np.ptp(extent)), train.behind, train.positions)

    def collapse(position: float) -> tuple[float, Array]:
        growing = sum((load_sums(vault, axle) for axle in track.axles(train, position)[0]), np.zeros_like(fixed.sums))
        state = fixed.search_growing(growing).collapse(request.limits)
        if not isinstance(state, State):
            return math.inf, np.full(len(growing), np.nan)
        return state.growth, state.lines[0].share

    falls = Finder(vault).find(request.replace(type="min")).status == "none"
    found = {x: (0.0, np.full(len(vault.reach), np.nan)) if falls else collapse(x) for x in distinct(positions, tried)}
    shares = floats([found[x][1] for x in tried])
    position = worst_position(lambda x: found[x][0] if x in found else collapse(x)[0], positions, tried)

    axles = [axle.model_copy(update={"case": "live"}) for axle in track.axles(train, position)[0]]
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
        is_open=isinstance(line, ThrustLine) and line.asks_for_coulomb and line.coulomb_factor is None,
        envelope=floats([np.fmin.reduce(shares), np.fmax.reduce(shares)]),
        line=line,
        finder=finder,
    )
