"""The beds within a springer, under the vault's thrust.

The bonded courses are one stone to the search, since the level of the thrust is one of its unknowns. Afterwards each
bed gets the force that holds the masonry beneath it in equilibrium.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from graphostatik.geometry.plane import Array, distinct, floats
from graphostatik.kinds.blocks.building import Acting, as_weights, as_wrenches, downwards
from graphostatik.kinds.blocks.lines import StoneLine
from graphostatik.kinds.cross_vault.springers import HAIR
from graphostatik.kinds.cross_vault.supports import Carriers
from graphostatik.masonry.joints import edge_stress

BEDS = 6  # from the springing to the thrust, besides those at a setback


class Bed(NamedTuple):
    """With its middle at `x`, `y` in a `stone`, `d` m long and `b` m wide. It carries `N` and `Q` in kN.

    `e` is how far outwards of the middle they act. Towards a bay the vault's own corner bears too, so there it is 0.
    """

    stone: int
    x: float
    y: float
    d: float
    b: float
    N: float
    Q: float
    e: float

    @property
    def angle(self) -> float:
        return math.degrees(math.atan2(self.Q, self.N))

    @property
    def share(self) -> float:
        return self.e / self.d

    @property
    def stress(self) -> float:
        """At its outer edge, in MPa."""
        return float(np.nan_to_num(edge_stress(floats(self.N), floats(self.e), floats(self.d), self.b), nan=np.inf))


def beds(carriers: Carriers, line: StoneLine, levels: Sequence[float]) -> Iterator[Bed]:
    """`levels` are those at which the thrust leaves each bay."""
    for stone in dict.fromkeys(seat.stone for seat in carriers.seats) if line.state else ():
        seats, polygon = [seat for seat in carriers.seats if seat.stone == stone], carriers.building.polygons[stone]
        left, base, right, _ = polygon.bounds
        top = min(levels[seat.bay] for seat in seats) - HAIR
        if (
            top <= base + HAIR or carriers.building.weights[stone, 0] <= 0
        ):  # the latter is the vault's, on a pier's head
            continue
        setbacks = shapely.get_coordinates(polygon)[:, 1]
        marks = distinct(np.linspace(base + HAIR, top, BEDS), setbacks - HAIR, setbacks + HAIR)
        for y in marks[(marks > base) & (marks <= top)].tolist():
            start, _, end, _ = (polygon & shapely.LineString([(left, y), (right, y)])).bounds
            shear, normal, moment = _beneath(line, stone, y).tolist()
            middle, outwards = (start + end) / 2, sum(seat.outwards for seat in seats)
            e = max(0.0, outwards * ((moment + y * shear) / normal - middle)) if normal > 0 else math.inf
            yield Bed(stone, middle, y, end - start, carriers.building.stones[stone].width, normal, abs(shear), e)


def _beneath(line: StoneLine, stone: int, y: float) -> Array:
    """The sum of the wrenches on the part of a stone below a level: contacts, ties, weight and loads."""
    assert line.state
    state, loads, building = line.state, line.loads, line.loads.building
    first, second = state.assembly.pairs.T
    signs = ((second == stone) * 1.0 - (first == stone)) * (state.points[:, 1] < y)
    total = signs @ state.wrenches
    for tie, pull in zip(state.assembly.ties, state.pulls, strict=True):
        for held, end, sign in zip(tie.stones, tie.ends, (1, -1), strict=True):
            if held == stone and end[1] < y:
                total += sign * pull * tie.wrench
    left, base, right, _ = building.polygons[stone].bounds
    part = building.polygons[stone] & shapely.box(left, base, right, y)
    weight = as_weights(floats([building.densities[stone] * part.area]), shapely.get_coordinates(part.centroid))
    total += loads.factors["dead"] * downwards(weight)[0]
    for load in loads.present:
        if load.wrenches[stone].any():
            total += loads.factors.get(load.case, 0) * _share_between(load, stone, base, y)
    return floats(total)


def _share_between(load: Acting, stone: int, base: float, y: float) -> Array:
    """The wrench of what a load puts on a stone from its `base` up to a level."""
    if load.to is None or abs(load.to[1] - load.at[1]) < HAIR:
        return floats(load.wrenches[stone] * (load.at[1] < y))
    start, end = np.sort(((floats([base, y]) - load.at[1]) / (load.to[1] - load.at[1])).clip(0, 1))
    middle = load.at + (start + end) / 2 * (load.to - load.at)
    return floats(as_wrenches(middle[None], (end - start) * load.vector[None])[0])
