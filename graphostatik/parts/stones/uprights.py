"""Walls, piers and buttresses of stones, checked as those under a ring are: between their ends, and for sway."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from graphostatik.assessment.check import Check
from graphostatik.assessment.joints import Joints
from graphostatik.geometry.plane import Indices, distinct
from graphostatik.masonry.assembly.neighbours import levels_from, neighbours_of
from graphostatik.masonry.structure import Part
from graphostatik.parts.ring.stockiness import SOFTEST
from graphostatik.parts.stones.building import Building
from graphostatik.parts.stones.contacts import StoneContacts
from graphostatik.parts.stones.lines import StoneLine, upper_stones
from graphostatik.parts.wall.component import upright_if_free
from graphostatik.parts.wall.slenderness import STOCKY, Section, slender_wall

MIDDLE = 0.1  # the beds within this share of a storey's height from its middle count as the middle
LEVEL = 0.999  # the least upward part of a bed's normal
UPRIGHTS = ("wall[", "pier[", "buttress[")


class Storey(NamedTuple):
    """A slender stretch of a `part` that nothing touches, from a `low` to a `high` level, in m.

    One that buckles `sideways` does so out of the plane, where its width is its thickness.
    """

    part: Part
    low: float
    high: float
    sideways: bool


@dataclass(frozen=True, eq=False)
class Uprights:
    """The upright parts of a building. Something else keeps the `held` stones in place. They may buckle `sideways`."""

    building: Building
    held: Sequence[int] = ()
    sideways: bool = False

    @cached_property
    def storeys(self) -> list[Storey]:
        return [storey for part in self._stones for storey in self._storeys_of(part)]

    def checks(self, joints: Joints) -> list[Check]:
        """The check of each storey between its ends, if these are the contacts of the stones."""
        found = (self._check(storey, joints) for storey in self.storeys if isinstance(joints, StoneContacts))
        return [check for check in found if check]

    def swaying(self, line: StoneLine) -> list[Part]:
        """The parts with a storey that is not braced, and would not stay upright under the forces of a line."""
        return [storey.part for storey in self._unbraced if not self._stays_upright(storey, line)]

    def _check(self, storey: Storey, joints: Joints) -> Check | None:
        forces, height = joints.forces, storey.high - storey.low
        if not len(beds := np.intersect1d(self._beds(storey.part), joints.counted)):
            return None
        apart = np.abs(self.building.assembly.joints.centre[beds, 1] - (storey.low + storey.high) / 2)
        beds = beds[apart <= max(apart.min() + self.building.gap, MIDDLE * height)]
        bed = int(beds[np.argmax(forces.stress[beds].round(6))])
        depth, width, normal = float(forces.depth[bed]), float(joints.widths[bed]), float(forces.forces[0, bed])
        section = Section(depth, width, normal, float(forces.eccentricity[bed]))
        if storey.sideways:
            section = Section(width, max(depth - 2 * abs(section.e), 0), normal, 0.0)
        if not (check := slender_wall(section, height, self.building.masonry)):
            return None
        placed = joints.check(check.rule, bed, None, None)
        return replace(check, before=placed.before, origin=placed.origin)

    def _stays_upright(self, storey: Storey, line: StoneLine) -> bool:
        """Whether the part stays upright from the foot of a storey up, if it stands free there."""
        assert line.state
        building, state, own = self.building, line.state, self._stones[storey.part]
        centres, beds = building.assembly.joints.centre, np.intersect1d(self._beds(storey.part), line.bearing)
        beds = beds[centres[beds, 1] >= storey.low - building.gap]
        beds = beds[np.lexsort((-state.forces[0, beds], centres[beds, 1].round(6)))]
        beds = beds[np.unique(centres[beds, 1].round(6), return_index=True)[1]]  # the most loaded at each level
        rows = centres[beds, 1], state.depth[beds], state.forces[0, beds], (state.points - centres)[beds, 0]
        top = float(shapely.total_bounds(building.polygons[own])[3])
        return upright_if_free(rows, building.stones[own[0]].width, top, building.masonry.E or SOFTEST)

    @cached_property
    def _stones(self) -> dict[Part, list[int]]:
        found: dict[Part, list[int]] = {}
        for number, stone in enumerate(self.building.stones):
            if stone.key.startswith(UPRIGHTS) or (self.building.walls and stone.part.support):
                found.setdefault(stone.part, []).append(number)
        return found

    def _beds(self, part: Part) -> Indices:
        """The level contacts under a part's stones."""
        assembly = self.building.assembly
        is_under = np.isin(upper_stones(self.building), self._stones[part])
        return np.flatnonzero(is_under & (np.abs(assembly.joints.forward[:, 1]) > LEVEL))

    def _seats(self, part: Part) -> list[float]:
        """The levels at which something else holds a part."""
        return [self.building.polygons[stone].bounds[1] for stone in self.held if stone in self._stones[part]]

    def _storeys_of(self, part: Part) -> Iterator[Storey]:
        building, assembly, own = self.building, self.building.assembly, self._stones[part]
        _, base, _, top = shapely.total_bounds(building.polygons[own]).tolist()
        touched = assembly.joints.centre[np.isin(assembly.pairs, own).sum(axis=1) == 1, 1]
        left, _, right, _ = shapely.bounds(building.polygons[own]).T
        levels = assembly.centres[own, 1]
        for low, high in pairwise(distinct(touched, self._seats(part), [base, top]).tolist()):
            thicknesses = (right - left)[(low <= levels) & (levels <= high)]
            if len(thicknesses) and high - low >= STOCKY * thicknesses.mean():
                yield Storey(part, low, high, sideways=False)
            if self.sideways and high - low >= STOCKY * building.stones[own[0]].width:
                yield Storey(part, low, high, sideways=True)

    @cached_property
    def _unbraced(self) -> list[Storey]:
        return [storey for storey in self.storeys if not (storey.sideways or self._is_braced(storey))]

    def _is_braced(self, storey: Storey) -> bool:
        """Whether firm masonry holds a storey at its head or above. It only pushes, so it must do so from both sides.

        A tie does for one side, and a fixed stone on top for both.
        """
        building, assembly, own = self.building, self.building.assembly, self._stones[storey.part]
        is_own, count = np.isin(assembly.all_pairs, own), len(assembly.pairs)
        others = np.where(is_own[:, 0], assembly.all_pairs[:, 1], assembly.all_pairs[:, 0])
        holding = (is_own.sum(axis=1) == 1) & np.isin(others, self._firm_without(own))
        x, y = assembly.joints.centre.T
        above, is_fixed = holding[:count] & (y >= storey.high - building.gap), others[:count] == assembly.ground
        is_under_the_ground = above & is_fixed & (np.abs(assembly.joints.forward[:, 1]) > LEVEL)
        if is_under_the_ground.any() or any(level >= storey.high for level in self._seats(storey.part)):
            return True
        places = np.where(is_fixed, x, np.append(assembly.centres[:, 0], 0)[others[:count]])
        sides = set((places[above] > assembly.centres[own, 0].mean()).tolist())
        return len(sides) + bool(holding[assembly.tie_rows].any()) > 1

    def _firm_without(self, own: Sequence[int]) -> list[int]:
        """The ground, and the stones that are joined to it neither by these, nor by any storey."""
        assembly, slender = self.building.assembly, list(own)
        for part, low, high, sideways in self.storeys:
            slender += [i for i in self._stones[part] if not sideways and low < assembly.centres[i, 1] < high]
        pairs = assembly.pairs[~np.isin(assembly.pairs, slender).any(axis=1)]
        levels = levels_from([assembly.ground], neighbours_of(pairs, assembly.ground + 1))
        return [stone for level in levels for stone in level]
