"""Axles that cross an assembly: the collapse factor of all stones together at each position, and the worst."""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np

from graphostatik.assessment.actions import LiveLoad, Spans
from graphostatik.assessment.crossing import Crossing, Fallen, Scan, extremes, positions_along
from graphostatik.assessment.situation import AXLES, Placing
from graphostatik.geometry.plane import Array, floats
from graphostatik.masonry.assembly import searches
from graphostatik.masonry.pieces import Pattern
from graphostatik.parts.stones.building import Building
from graphostatik.parts.stones.lines import StoneLine, holding_of, settled
from graphostatik.parts.stones.model import BlockLine
from graphostatik.parts.stones.road import Road
from graphostatik.parts.stones.situation import StoneLoading


@dataclass(frozen=True, eq=False)
class StonePassage(Crossing):
    """A train's crossing of stones, with the `line` at collapse for its worst position."""

    line: StoneLine


def cross_over(building: Building, road: Road) -> StonePassage:
    """The crossing of a train, with other live load where it does most harm."""
    train, factors = road.train, dict.fromkeys([*building.cases, AXLES], 1.0)
    request = BlockLine(type="collapse", name="moving", sliding=train.sliding, crushing=train.crushing)
    limits, may_crack = holding_of(request, building), any(stone.cracks for stone in building.stones)
    varying = [load for load in building.loads if load.varies]
    spans: Spans = {None: (float(building.bounds[0, 0]), float(building.bounds[1, 0]))}
    live = LiveLoad([load.action for load in varying], None, spans, factors)

    def loads_in(placing: Placing) -> StoneLoading:
        return StoneLoading(building, factors, placing, growing=(AXLES,))

    def harm(motions: Array, axles: Array) -> Array:
        work = np.concatenate([np.tensordot(load.pieces, motions, 2) for load in varying])
        return floats(work / np.tensordot(axles, motions, 2))

    standing = () if may_crack else (loads_in(live.placing(pattern)).on(building.weights) for pattern in extremes(live))
    falls = not all(searches.holds(loaded, limits) for loaded in standing)

    def collapse(position: float, pattern: Pattern) -> Fallen:
        if falls or not (acting := road.axles(position)):
            return Fallen(0.0 if falls else math.inf, position, pattern)
        placing, axles = live.placing(pattern), floats(sum(axle.acts.wrenches for axle in acting))
        if may_crack:  # the wedges that are lost depend on the position
            line = settled(request.replace(coulomb=False), loads_in(placing._replace(position=position)))
            factor, motions = collapse_factor(line), line.motion.motions if line.work and line.motion else None
        elif isinstance(limit := searches.collapse(loads_in(placing).on(building.weights), axles, limits), str):
            factor, motions = 0.0 if limit == "none" else math.inf, None
        else:
            factor, motions = limit.value, limit.motions
        return Fallen(factor, position, pattern, None if motions is None else partial(harm, motions, axles))

    scan = Scan(collapse, live, *positions_along(road.extent, road.span, train.behind, train.positions))
    worst = scan.worst(lambda _: spans, road.on_joints)
    line = settled(request, loads_in(scan.placing(worst)))
    return StonePassage(
        positions=scan.positions,
        factors=scan.factors,
        position=worst.position,
        factor=collapse_factor(line),
        is_open=False,
        beside=loads_in(live.placing(worst.pattern)).situation if live.count else None,
        parts=[line.part] if line.motion else [],
        ring_factor=None,
        line=line,
    )


def collapse_factor(line: StoneLine) -> float:
    """The lower of a line's factors: zero if the stones fall anyway, and infinite without a mechanism."""
    return math.inf if line.status == "unbounded" else line.lower_factor or 0.0
