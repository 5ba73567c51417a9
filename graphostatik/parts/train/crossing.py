"""Axles that cross the arch: the collapse factor at each position, and the worst of them."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from graphostatik.assessment.crossing import Crossing
from graphostatik.assessment.situation import AXLES, Placing
from graphostatik.geometry.plane import Array, floats
from graphostatik.parts.line.finder import AnyLine, Finder, Supports, collapse_factor
from graphostatik.parts.line.table import Line
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.load.arrangement import standing
from graphostatik.parts.ring.problem import RingProblem
from graphostatik.parts.ring.vault import build_vault
from graphostatik.parts.train.on_rings import TrainOnRings
from graphostatik.parts.train.table import MovingLoad


@dataclass(frozen=True, eq=False)
class Passage(Crossing):
    """A train's crossing of a single ring.

    `envelope` holds the least and the greatest e/d of all lines at collapse, for each joint. `line` is the one at
    the worst `position`, in the `finder`'s vault, which has the axles and all other loads where they then stand.
    """

    envelope: Array
    line: AnyLine
    finder: Finder


def cross_over(problem: RingProblem[Any], train: MovingLoad, supports: Supports | None) -> Passage:
    """The crossing of the problem's ring on its `supports`, or else on rigid ones."""
    request = Line(type="collapse", name="moving", sliding=train.sliding, crushing=train.crushing)
    on_rings = TrainOnRings(problem, train)
    scan = on_rings.scan(rigid=True)
    worst = scan.worst(on_rings.spans_under)
    finder = _with_the_train(problem, train, scan.placing(worst))
    ring_factor = collapse_factor(finder.find(request))
    if supports:
        scan = on_rings.scan()
        worst = scan.worst(on_rings.spans_under, likely=worst)
        finder = _with_the_train(problem, train, scan.placing(worst))
    line = finder.on(supports, request)
    if line.whole:
        line = replace(line, whole=line.whole._replace(ring_factor=ring_factor))
    nowhere = np.full(len(problem.vaults[0].reach), np.nan)
    shares = floats([state.lines[0].share if (state := scan.at[x].state) else nowhere for x in scan.tried])
    return Passage(
        positions=scan.positions,
        factors=scan.factors,
        position=worst.position,
        factor=collapse_factor(line, least=True),
        is_open=isinstance(line, ThrustLine) and line.asks_for_coulomb and line.coulomb_factor is None,
        beside=on_rings.beside(worst),
        parts=line.parts if isinstance(line, ThrustLine) else [],
        ring_factor=ring_factor,
        envelope=floats([np.fmin.reduce(shares), np.fmax.reduce(shares)]),
        line=line,
        finder=finder,
    )


def _with_the_train(problem: RingProblem[Any], train: MovingLoad, placing: Placing) -> Finder:
    """The finder of the vault with its loads so placed, in which the axles alone grow."""
    assert placing.position is not None
    vault, axles = problem.vaults[0], problem.track.axles(train, placing.position)[0]
    loads = (*standing(vault, placing), *axles)
    model = vault.model.model_copy(update={"load": loads, "line": (), "moving_load": None})
    return Finder(build_vault(model, vault.curve, trial=True), growing=[AXLES])
