"""Axles that cross an assembly: the collapse factor of all stones together at each position, and the worst."""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from graphostatik.assessment.crossing import ALIKE, Crossing, positions_along, worst_position
from graphostatik.assessment.situation import AXLES, Placing
from graphostatik.geometry.plane import floats
from graphostatik.masonry.assembly import searches
from graphostatik.parts.stones.building import Building
from graphostatik.parts.stones.lines import StoneLine, holding_of, settled
from graphostatik.parts.stones.model import BlockLine
from graphostatik.parts.stones.road import Road
from graphostatik.parts.stones.situation import StoneLoading

NEAR = 1.5  # an axle is tried on each joint where the factors around it come this near to the least
ENDLESS = 1e12


@dataclass(frozen=True, eq=False)
class StonePassage(Crossing):
    """A train's crossing of stones, with the `line` at collapse for its worst position."""

    line: StoneLine


def cross_over(building: Building, road: Road) -> StonePassage:
    """The crossing of a train, while all other loads stay at 1."""
    train, factors = road.train, dict.fromkeys([*building.cases, AXLES], 1.0)
    request = BlockLine(type="collapse", name="moving", sliding=train.sliding, crushing=train.crushing)
    limits, without_the_train = holding_of(request, building), StoneLoading(building, factors).on(building.weights)
    may_crack = any(stone.cracks for stone in building.stones)
    falls = not may_crack and not searches.holds(without_the_train, limits)

    def loads_at(position: float) -> StoneLoading:
        return StoneLoading(building, factors, Placing(position=position), growing=(AXLES,))

    @cache
    def factor_at(position: float) -> float:
        if falls:
            return 0.0
        if not (axles := road.axles(position)):
            return math.inf
        if may_crack:  # the wedges that are lost depend on the position
            return _factor(settled(request.replace(coulomb=False), loads_at(position)))
        limit = searches.collapse(without_the_train, floats(sum(axle.acts.wrenches for axle in axles)), limits)
        return {"none": 0.0, "unbounded": math.inf}[limit] if isinstance(limit, str) else limit.value

    positions, tried = positions_along(road.extent, road.span, train.behind, train.positions)
    position = worst_position(factor_at, positions, tried)
    around = np.interp(road.on_joints, tried, np.minimum([factor_at(x) for x in tried], ENDLESS))
    for x in road.on_joints[around < NEAR * factor_at(position)].tolist():
        position = x if factor_at(x) < (1 - ALIKE) * factor_at(position) else position
    line = settled(request, loads_at(position))
    return StonePassage(positions, floats(list(map(factor_at, positions))), position, _factor(line), False, line)


def _factor(line: StoneLine) -> float:
    return math.inf if line.status == "unbounded" else line.lower_factor or 0.0
