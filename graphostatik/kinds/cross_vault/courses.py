"""The beds within a springer.

The bonded courses are one stone, since the level of the thrust is an unknown. Each bed gets the sum of all that acts
above it.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.assessment.joints import Joints
from graphostatik.assessment.solution import Solution
from graphostatik.geometry.plane import Array, distinct, floats, xy
from graphostatik.kinds.cross_vault.quarter import Quarter
from graphostatik.kinds.cross_vault.springers import HAIR
from graphostatik.kinds.cross_vault.supports import BaySupports
from graphostatik.masonry.joints import LevelJoints, edge_stress
from graphostatik.masonry.structure import downwards
from graphostatik.parts.stones.building import as_weights, as_wrenches
from graphostatik.parts.stones.lines import StoneLine
from graphostatik.parts.stones.load import Applied
from graphostatik.parts.stones.situation import StoneLoading
from graphostatik.phrase import Phrase

Measure = Literal["share", "angle", "stress"]  # of a Bed
BEDS = 12  # evenly spaced, besides those at a setback or a force
IDLE = 1e-4  # a bed with less than this share of the force at the base carries nothing


class Bed(NamedTuple):
    """A bed in a `stone`, with its middle at `x`, `y`, its `length` and width `b` in m, and `N` and `Q` in kN at `at`.

    That is `e` from the middle, and `d` is twice the way from there to the edge on that side. Towards a bay the edge
    is the vault's intrados. A bed on which the thrust is just `entering` at the face says nothing of safety there.
    """

    stone: int
    x: float
    y: float
    length: float
    d: float
    b: float
    N: float
    Q: float
    at: float
    e: float
    entering: bool

    @property
    def angle(self) -> float:
        return math.degrees(math.atan2(self.Q, self.N))

    @property
    def share(self) -> float:
        """e/d, as it counts in the geometric factor."""
        return 0.0 if self.entering and self.e < self.d / 2 else self.e / self.d

    @property
    def stress(self) -> float:
        """The stress at its edge, in MPa."""
        return float(np.nan_to_num(edge_stress(floats(self.N), floats(self.e), floats(self.d), self.b), nan=np.inf))


class BedShape(NamedTuple):
    """A bed with its middle at `x`, `y`, and its `length` in m.

    `reaches` has the x of the vault's intrados for each side, -1 or 1, on which a bay lies.
    """

    x: float
    y: float
    length: float
    reaches: Mapping[int, float]
    is_at_a_setback: bool

    def depth(self, side: int) -> float:
        """Twice the way from the middle to the edge on one side."""
        return max(self.length, 2 * side * (self.reaches.get(side, self.x) - self.x))

    def is_entered(self, side: int) -> bool:
        """Whether a line near this edge, below a bay's thrust, is just entering the springer."""
        return side in self.reaches and not self.is_at_a_setback


def bed_shape(carriers: BaySupports, quarter: Quarter, stone: int, y: float) -> BedShape:
    polygon, seats = carriers.building.polygons[stone], [seat for seat in carriers.seats if seat.stone == stone]
    left, base, right, _ = polygon.bounds
    start, _, end, _ = (polygon & shapely.LineString([(left, y), (right, y)])).bounds
    reaches = {-seat.outwards: seat.x - seat.outwards * quarter.corner_reach(y) for seat in seats}
    setbacks = shapely.get_coordinates(polygon)[:, 1]
    return BedShape((start + end) / 2, y, end - start, reaches, np.abs(setbacks[setbacks > base] - y).min() <= 2 * HAIR)


def beds(carriers: BaySupports, line: StoneLine, levels: Sequence[float], quarter: Quarter) -> Iterator[Bed]:
    """The beds of all springers. `levels` are those at which the thrust leaves each bay."""
    building = carriers.building
    for stone in carriers.bonded if line.state else ():
        thrust = max(levels[seat.bay] for seat in carriers.seats if seat.stone == stone)
        handed = list(_handed(line, stone))
        whole = abs(_above(line, handed, stone, building.polygons[stone].bounds[1] + HAIR)[1])
        for y in bed_levels(line.loads, stone, [at for at, _ in handed]):
            push, lift, moment = _above(line, handed, stone, y).tolist()
            if math.hypot(push, lift) < IDLE * whole:
                continue
            shape, at = bed_shape(carriers, quarter, stone, y), (moment + y * push) / lift if lift < 0 else math.nan
            side = -1 if at < shape.x else 1
            e, width = abs(at - shape.x) if lift < 0 else math.inf, building.stones[stone].width
            entering = y < thrust and shape.is_entered(side)
            yield Bed(stone, shape.x, y, shape.length, shape.depth(side), width, -lift, abs(push), at, e, entering)


def bed_levels(loads: StoneLoading, stone: int, handed: Sequence[float]) -> list[float]:
    """The levels of the beds to examine: on both sides of each setback and of each force, and some between.

    `handed` are the levels at which contacts and ties act on the stone.
    """
    polygon = loads.building.polygons[stone]
    _, base, _, top = polygon.bounds
    of_loads = [load.acts.at[1] for load in loads.present if load.acts.wrenches[stone].any()]
    marks = np.concatenate([shapely.get_coordinates(polygon)[:, 1], handed, of_loads])
    found = distinct(np.linspace(base, top, BEDS + 1), marks - HAIR, marks + HAIR)
    is_clear = np.abs(found[:, None] - marks).min(axis=1) > HAIR / 2
    return list(found[(found > base) & (found < top) & is_clear].tolist())


def _handed(line: StoneLine, stone: int) -> Iterator[tuple[float, Array]]:
    """The level and the wrench of each contact and each tie that acts on a stone."""
    assert line.state
    state = line.state
    first, second = state.assembly.pairs.T
    for contact in np.flatnonzero(((first == stone) | (second == stone)) & ~state.idle):
        yield float(state.points[contact, 1]), state.wrenches[contact] * (1 if second[contact] == stone else -1)
    for tie, pull in zip(state.assembly.ties, state.pulls, strict=True):
        for held, end, sign in zip(tie.stones, tie.ends, (1, -1), strict=True):
            if held == stone:
                yield float(end[1]), sign * pull * tie.wrench


def _above(line: StoneLine, handed: Sequence[tuple[float, Array]], stone: int, y: float) -> Array:
    """The sum of all wrenches on the part of a stone above a level."""
    return floats(loads_above(line.loads, line.wedges, stone, y) + sum(one for at, one in handed if at > y))


def loads_above(loads: StoneLoading, wedges: Sequence[BaseGeometry], stone: int, y: float) -> Array:
    """The wrench of the weight, the fill and the loads on the part of a stone above a level, less its lost `wedges`."""
    building = loads.building
    polygon = building.polygons[stone]
    left, base, right, top = polygon.bounds
    absent = polygon & shapely.union_all([shapely.box(left, base, right, y), *wedges])
    weight = as_weights(floats([building.densities[stone] * absent.area]), shapely.get_coordinates(absent.centroid))
    total = loads.factors["dead"] * downwards(building.weights[stone] - weight)[0]
    for load in loads.present:
        if load.acts.wrenches[stone].any():
            total += loads.factors.get(load.case, 0) * _share_between(load.acts, stone, y, top)
    return floats(total)


def _share_between(load: Applied, stone: int, y: float, top: float) -> Array:
    """The wrench of what a load puts on a stone from a level up to its `top`. Only one like wind is split."""
    if load.to is None or abs(load.to[1] - load.at[1]) < HAIR or abs(load.vector[1]) > abs(load.vector[0]):
        highest = load.at[1] if load.to is None else max(load.at[1], load.to[1])
        return floats(load.wrenches[stone] * (highest > y))
    start, end = np.sort(((floats([y, top]) - load.at[1]) / (load.to[1] - load.at[1])).clip(0, 1))
    middle = load.at + (start + end) / 2 * (load.to - load.at)
    return floats(as_wrenches(middle[None], (end - start) * load.vector[None])[0])


@dataclass(frozen=True, eq=False)
class SpringerBeds(Joints):
    """The `beds` of one springer, as the rules see them."""

    beds: Sequence[Bed] = ()

    def place(self, joint: int, values: Mapping[str, Any]) -> Phrase:
        return Phrase("at-contact", values)

    @property
    def shares(self) -> Array:
        return floats([bed.share for bed in self.beds])


def beds_as_joints(found: Sequence[Bed], case: Solution, line: StoneLine) -> Iterator[SpringerBeds]:
    building = line.loads.building
    for stone in dict.fromkeys(bed.stone for bed in found):
        own, part = [bed for bed in found if bed.stone == stone], building.part_of(stone)
        x, y, d, b, normal, shear, at = floats([(bed.x, bed.y, bed.d, bed.b, bed.N, bed.Q, bed.at) for bed in own]).T
        forces = LevelJoints(part, building.masonry.joints(b), xy(x, y), d, normal, shear, np.nan_to_num(at - x))
        yield SpringerBeds("springer", forces, case, part, line, beds=own)
