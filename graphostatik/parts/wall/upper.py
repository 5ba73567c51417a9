"""What stands of a wall above its springings: a parapet, a spandrel wall, or the narrow head of a pier.

No ring bears on these courses, so their line follows from their own loads, and from the fill that leans on them.

The top of the wall counts as one block that is as deep as it is thick, in which the loads on it spread and are
anchored. Below that, a dead load or a point load acts where the model puts it. An axle or a distributed live load
stays spread over the whole thickness: it can stand anywhere on the top, but cannot tip the wall over its edge.
"""

from dataclasses import dataclass, fields
from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np

from graphostatik.geometry.plane import Array, distinct, floats, xy
from graphostatik.masonry.structure import MOMENT, wrench
from graphostatik.parts.wall.pier import CoursedWall, PierLine, Platform

COURSES = 12
LOWEST = 1e-3  # the share of a wall's height below which nothing stands above its springings
NARROWEST = 1e-3  # the least depth of a course, as a share of the wall's height
LIGHTEST = 1e-5  # a course carries at least this share of the wall's weight, so that it has a line

_LINES: WeakKeyDictionary[CoursedWall, PierLine | None] = WeakKeyDictionary()  # each is needed many times


@dataclass(frozen=True, eq=False)
class UpperWall(CoursedWall):
    """A wall from its top down to its highest springing. If those are level, it is the seat of what rests on it."""

    @property
    def base(self) -> float:
        return max(high for _, high in self.seats)

    @property
    def whole_height(self) -> float:
        return self.top.level - super().base

    @property
    def is_only_a_seat(self) -> bool:
        return self.top.level - self.base < LOWEST * self.whole_height

    @cached_property
    def levels(self) -> Array:
        """The levels of the examined courses, from the top down: evenly spaced, and beside each ledge."""
        top, hair = self.top.level, 1e-7 * self.whole_height
        if self.is_only_a_seat:
            return floats([top])
        marks = distinct(np.linspace(self.base, top, COURSES + 1), self.ledges + hair, self.ledges - hair)
        marks = distinct(np.append(marks, _under_the_block(self.top) - hair).clip(self.base + hair, top - hair))[::-1]
        return marks if self.top_is_loaded else marks[1:]

    @cached_property
    def edges(self) -> Array:
        """The left and right x of each course, in m. Where the rings leave no room, it is a mere sliver."""
        top = floats([self.top.left, self.top.right])
        found = top[None] if self.is_only_a_seat else self.edges_at(self.levels)
        found = np.where(np.isfinite(found), found, top)
        lacking = (NARROWEST * self.whole_height - np.diff(found)).clip(0)
        return floats(found + lacking * (-0.5, 0.5))

    @property
    def _on_the_skewbacks(self) -> Array:
        """The wrench of the concentrated loads that pass a seat by: they spread over the wall's whole thickness."""
        left, right = self.edges_at(floats([max(low for low, _ in self.seats) - 1e-7 * self.whole_height]))[0]
        share = np.nan_to_num(max(1 - (self.top.right - self.top.left) / (right - left), 0))
        lift = sum(load.force.vector[1] for load in self.loads if load.is_concentrated)
        lift += self.carried[-1].vector[1] if self.table.load else 0
        return wrench(xy((self.top.left + self.top.right) / 2, self.top.level), xy(0, share * lift))

    @cached_property
    def dead_weight(self) -> Array:
        total = self.above(self.levels)
        for force, keeps_its_place, _ in self.loads:
            true = wrench(force.point, force.vector)
            total += spread_into(self.top, self.levels, true[None], np.array([keeps_its_place]))[0] - true
        total -= self._on_the_skewbacks if self.is_only_a_seat else 0
        least = LIGHTEST * sum(surface.area * weight for surface, weight in self.parts)
        lacking = (least + total[:, 1]).clip(0)
        total[:, 1:] -= lacking[:, None] * xy(1, self.edges.mean(axis=1))
        return total


def upper_wall(wall: CoursedWall) -> CoursedWall | None:
    """The courses above a wall's springings. None if it ends there, and no load of its own or fill bears on it."""
    line = upper_line(wall)
    return line.pier if line else None


def upper_line(wall: CoursedWall) -> PierLine | None:
    """The one line in the courses above a wall's springings."""
    if wall not in _LINES:
        upper = UpperWall(**{field.name: getattr(wall, field.name) for field in fields(wall)})
        _LINES[wall] = None if upper.is_only_a_seat and not wall.top_is_loaded else PierLine(upper, [])
    return _LINES[wall]


def whole_band(line: PierLine) -> float:
    """The narrowest central share that holds a wall's line, under its springings and above them."""
    above = upper_line(line.pier)
    return max(line.band, above.band) if above else line.band


def spread_into(top: Platform, levels: Array, wrenches: Array, keep_their_place: np.ndarray) -> Array:
    """What each of some loads on the `top` puts on the courses at these levels. The axes are load, course and part."""
    push, lift, moment = wrenches.T[..., None]
    centred = lift * (top.left + top.right) / 2
    below = np.where(keep_their_place[:, None], moment, centred - push * top.level)
    is_below = levels < _under_the_block(top)
    found = np.zeros((len(wrenches), len(levels), 3))
    found[..., 0], found[..., 1], found[..., MOMENT] = push * is_below, lift, np.where(is_below, below, centred)
    return found


def _under_the_block(top: Platform) -> float:
    return top.level - (top.right - top.left)
