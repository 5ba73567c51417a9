"""Stones that are joined where they touch, with their weights, loads and ties."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.assessment.joints import Base
from graphostatik.assessment.part_names import named
from graphostatik.assessment.situation import EARTH, SUPPORTS, Situation, part_of_the_dead_load
from graphostatik.errors import ModelError
from graphostatik.geometry.contacts import Contacts, contacts_between, overlaps, usual_thickness
from graphostatik.geometry.joint_row import JointRow
from graphostatik.geometry.plane import Array, cross, floats, xy
from graphostatik.language import in_english
from graphostatik.masonry.assembly.assembly import Assembly, Bar
from graphostatik.masonry.assembly.neighbours import levels_from, neighbours_of
from graphostatik.masonry.structure import Part, downwards
from graphostatik.parts.fill.table import Fill
from graphostatik.parts.material import Masonry
from graphostatik.parts.stones.abutment import StoneAbutment
from graphostatik.parts.stones.cutting import PlacedRing, Stone
from graphostatik.parts.stones.load import StoneLoad
from graphostatik.parts.stones.pressure import FillPressure
from graphostatik.parts.stones.road import Road
from graphostatik.parts.stones.table import MOST_STONES
from graphostatik.parts.tie.table import BlockTie
from graphostatik.phrase import Phrase, phrase

GAP, NEARLY = 0.03, 4  # the usual gap, as a share of a stone's thickness; and so many gaps draw a warning
MOST_NAMED = 5


@dataclass(frozen=True, eq=False)
class Building:
    """Stones with all that acts on them. The `stones` move, and are numbered as in the `assembly`.

    `masses` are the fill's weights on each, with the products of weight and centroid. `ties` are the tables of the
    assembly's ties. `ledger` sums all loads of a situation a second time, from the input. A train runs on the `road`.
    Several rings may stand on `walls`, and their `fills` are the model's `layers`.
    The fill may exert a `pressure`, and have `open_sides` at these points. Some stones may form `arches`.
    """

    stones: Sequence[Stone]
    fixed: Sequence[Stone]
    assembly: Assembly
    masonry: Masonry
    gap: float
    notes: Sequence[Phrase] = ()
    fills: Sequence[BaseGeometry] = ()
    masses: Array | float = 0.0
    loads: Sequence[StoneLoad] = field(default=())
    ties: Sequence[BlockTie] = ()
    ledger: Callable[[Situation], Array] | None = None
    road: Road | None = None
    layers: Sequence[Fill] = ()
    walls: Sequence[StoneAbutment] = ()
    pressure: FillPressure | None = None
    open_sides: Sequence[Array] = ()
    arches: Sequence[PlacedRing] = ()
    _assemblies: dict[float, Assembly] = field(default_factory=dict, init=False)

    @property
    def tie_names(self) -> list[str]:
        return [tie.name for tie in self.ties]

    @cached_property
    def polygons(self) -> np.ndarray:
        return np.array([stone.polygon for stone in self.stones])

    @cached_property
    def tree(self) -> shapely.STRtree:
        return shapely.STRtree(self.polygons)

    @cached_property
    def bounds(self) -> Array:
        """The lower left and the upper right corner of the stones that move."""
        return floats(shapely.total_bounds(self.polygons)).reshape(2, 2)

    @property
    def size(self) -> float:
        return float(np.ptp(self.bounds, axis=0).max())

    @cached_property
    def densities(self) -> Array:
        """The weight of each stone in kN/m² of the section."""
        return floats([stone.unit_weight * stone.width for stone in self.stones])

    @cached_property
    def weights(self) -> Array:
        """The weight of each stone with its fill in kN, and that times the x and the y of its centroid."""
        own = self.densities * shapely.area(self.polygons)
        return floats(own[:, None] * np.column_stack([np.ones(len(own)), self.assembly.centres]) + self.masses)

    @property
    def cases(self) -> list[str]:
        return list(dict.fromkeys(["dead", *(load.case for load in self.loads)]))

    @property
    def friction(self) -> float:
        """The coefficient of friction."""
        return math.tan(math.radians(self.masonry.friction_angle))

    @cached_property
    def bases(self) -> tuple[Base, ...]:
        """The contacts with the ground that must keep to a zone, or whose soil has a bearing."""
        pairs = self.assembly.pairs
        on = {i: self.stones[pairs[i, 0]] for i in np.flatnonzero(pairs[:, 1] == self.assembly.ground).tolist()}
        return tuple(Base(i, stone.within, stone.bearing) for i, stone in on.items() if stone.within or stone.bearing)

    @cached_property
    def earth(self) -> Array:
        """The wrenches of the earth pressure that is always there: of the fill, and behind the walls."""
        found = self.pressure.wrenches.copy() if self.pressure else np.zeros((len(self.stones), 3))
        for wall in self.walls:
            found[wall.rows] += wall.earth
        return found

    def resisted(self, dead: float) -> Assembly:
        """The assembly with the struts by which its fill resists, under this factor on the dead load."""
        if self.pressure and dead not in self._assemblies:
            self._assemblies[dead] = replace(self.assembly, struts=self.pressure.struts(dead))
        return self._assemblies.get(dead, self.assembly)

    def part_of(self, stone: int) -> Part:
        return self.stones[stone].part if stone < len(self.stones) else Part("ground")

    def dead_factors(self, factors: Mapping[str, float]) -> Array:
        """The factor on the weight of each stone, as a column."""
        is_support = [[stone.part.support] for stone in self.stones] if SUPPORTS in factors else [[False]]
        return floats(np.where(is_support, part_of_the_dead_load(factors, SUPPORTS), factors.get("dead", 0)))

    def wrenches(self, factors: Mapping[str, float], present: Sequence[StoneLoad]) -> Array:
        """The wrench on each stone from the weights, the earth pressure and these loads, with their factors."""
        total = (
            self.dead_factors(factors) * downwards(self.weights) + part_of_the_dead_load(factors, EARTH) * self.earth
        )
        return floats(total + sum(factors.get(load.case, 0) * load.acts.wrenches for load in present))


def sideways(weights: Array) -> Array:
    """The wrenches of weights that act towards +x."""
    return np.column_stack([weights[:, 0], 0 * weights[:, 0], -weights[:, 2]])


def as_weights(sizes: Array, points: Array) -> Array:
    return floats(sizes[:, None] * np.column_stack([np.ones(len(sizes)), points]))


def as_wrenches(points: Array, vectors: Array) -> Array:
    return np.column_stack([vectors, cross(points, vectors)])


def joined(stones: Sequence[Stone], masonry: Masonry, gap: float | None, ties: Sequence[Bar] = ()) -> Building:
    """Join stones where they touch. If none is fixed, the lowest is.

    Raises ModelError for a stone that overlaps another or floats.
    """
    if len(stones) > MOST_STONES:
        raise ModelError(("block", f"the model has {len(stones)} stones, and the limit is {MOST_STONES}"))
    notes = []
    if not any(stone.fixed for stone in stones):
        lowest = min(stones, key=lambda stone: (round(stone.polygon.bounds[1], 6), -stone.polygon.area))
        stones = [stone._replace(fixed=stone is lowest) for stone in stones]
        notes.append(phrase("lowest-is-fixed", stone=named([lowest.part])))
    moving, fixed = ([stone for stone in stones if stone.fixed is wanted] for wanted in (False, True))
    if not moving:
        raise ModelError(("block", "every stone is fixed, so there is nothing to judge"))
    stones, count = [*moving, *fixed], len(moving)
    polygons = [stone.polygon for stone in stones]
    gap = gap or GAP * usual_thickness(polygons[:count])
    _refuse(
        (stones[second].key, f"{_named(stones[second])} overlaps {_named(stones[first])} at {_place(at)}")
        for first, second, at in overlaps(polygons, gap)
        if first < count
    )
    contacts = contacts_between(polygons, gap)
    contacts = contacts.only(contacts.stones[:, 0] < count)
    pairs = np.minimum(contacts.stones, count)
    reached = {stone for level in levels_from([count], neighbours_of(pairs, count + 1)) for stone in level}
    _refuse(
        (stone.key, f"{_named(stone)} at {_place(stone.polygon.centroid.coords[0])} floats: {FLOATS.format(gap)}")
        for number, stone in enumerate(moving)
        if number not in reached
    )
    notes += _on_the_gaps(stones, contacts, gap)
    widths = floats([stone.width for stone in stones])[contacts.stones].min(axis=1)
    own = floats([stone.friction_angle or np.nan for stone in stones])[contacts.stones].min(axis=1)
    angles = np.where(np.isnan(own), masonry.friction_angle, own)
    assembly = Assembly(
        centres=shapely.get_coordinates(shapely.centroid(polygons[:count])),
        sizes=floats(shapely.length(polygons[:count]) / 4),
        joints=JointRow(np.arange(1.0, len(pairs) + 1), contacts.inner, contacts.outer),
        pairs=pairs,
        material=masonry.joints(widths)._replace(friction_angle=angles),
        ties=tuple(ties),
        roughness=np.tan(np.radians(angles)) / np.tan(np.radians(masonry.friction_angle)),
    )
    return Building(moving, fixed, assembly, masonry, gap, notes)


FLOATS = "no chain of contacts joins it to fixed ground; edges touch across at most blocks.gap = {:.3g} m"


def _named(stone: Stone) -> str:
    return in_english(named([stone.part]))


def _place(at: Sequence[float] | Array) -> str:
    return f"({at[0]:.3f}, {at[1]:.3f})"


def _refuse(problems: Iterator[tuple[str, str]]) -> None:
    if found := list(problems):
        more = [("", f"and {len(found) - MOST_NAMED} more")] if len(found) > MOST_NAMED else []
        raise ModelError(*found[:MOST_NAMED], *more)


def _on_the_gaps(stones: Sequence[Stone], contacts: Contacts, gap: float) -> Iterator[Phrase]:
    """How wide a gap was closed, and a warning of two stones that just fail to touch."""
    if (widest := float(contacts.gaps.max())) > 1e-4:
        yield phrase("gaps-closed", widest=1000 * widest)
    wider = contacts_between([stone.polygon for stone in stones], NEARLY * gap)
    touching = {*map(tuple, contacts.stones.tolist())}
    for i, (first, second) in enumerate(wider.stones.tolist()):
        one, other = stones[first], stones[second]
        is_one_upright = one.part.support and one.part == other.part  # whose courses are cut to fit
        if (first, second) in touching or one.fixed or is_one_upright:
            continue
        if one.polygon.distance(other.polygon) > gap:
            x, y = xy(*(wider.inner[i] + wider.outer[i]) / 2).tolist()
            names = {"first": named([one.part]), "second": named([other.part])}
            yield phrase("doubt-gap", **names, x=x, y=y, apart=1000 * float(wider.gaps[i]), gap=1000 * gap)
            return
