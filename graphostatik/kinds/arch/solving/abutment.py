"""A single arch on its abutments (Barkhausen, art. 143 and Fig. 308): three members, two nodes, and perhaps a tie."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from graphostatik.errors import ModelError
from graphostatik.geometry.plane import xy
from graphostatik.geometry.ring import ZONES
from graphostatik.kinds.arch.model.supports import Abutment
from graphostatik.kinds.arch.solving.loading import Loading
from graphostatik.kinds.arch.solving.old_rules import blondel as blondel
from graphostatik.kinds.arch.solving.pier import GREATEST_REACTION, Pier, PierLine, Thrust
from graphostatik.kinds.arch.solving.side import Side
from graphostatik.kinds.arch.solving.thrust_line import ThrustLine
from graphostatik.kinds.arch.solving.wall import HAIR, Thickness, Wall
from graphostatik.masonry.structure import Action, BoundedForce, Member, Part, Structure, wrench
from graphostatik.statics.forces import Force

ALIKE = 1e-5  # two walls whose sizes and forces differ by less, as a ratio, are mirror images


@dataclass(frozen=True, eq=False)
class AbutmentResult:
    """A wall under a ring's `thrust_line`, with its own `line` through the courses."""

    wall: Wall
    thrust_line: ThrustLine
    line: PierLine

    @property
    def thrust(self) -> Force:
        """What the ring does to it."""
        return self.line.thrusts[0].force

    @property
    def tie(self) -> Force | None:
        return self.line.thrusts[1].force if self.wall.table.tie else None

    @property
    def thickness(self) -> float:
        """At the base."""
        return float(self.line.depth[-1])

    @property
    def N(self) -> float:
        return float(self.line.forces[0, -1])

    @property
    def edge_distance(self) -> float:
        """Of the base resultant from the outer edge; negative outside it."""
        return float(self.thickness * (0.5 - self.wall.side.sign * self.line.share[-1]))


@dataclass(frozen=True, eq=False)
class Abutments:
    """Both walls as they are built, for any loading."""

    table: Abutment
    thickness: Mapping[Side, Thickness]
    tie_level: float | None
    _piers: dict[Loading, dict[Side, Pier]] = field(default_factory=dict)

    def wall(self, loading: Loading, side: Side) -> Wall:
        return Wall(self.table, loading, side, self.tie_level)

    def piers(self, loading: Loading) -> dict[Side, Pier]:
        if loading not in self._piers:
            self._piers[loading] = {side: self.wall(loading, side).pier(self.thickness[side]) for side in Side}
        return self._piers[loading]

    def under(self, line: ThrustLine, pull: float | None = None) -> dict[str, AbutmentResult]:
        """Both walls under a line. A tie has this `pull` in kN, or else the force that the model gives it."""
        found = {}
        for side, pier in self.piers(line.loading).items():
            wall = self.wall(line.loading, side)
            found[side.value] = AbutmentResult(wall, line, PierLine(pier, _thrusts(wall, line, pull)))
        return found

    def needed_under(self, line: ThrustLine) -> dict[Side, float]:
        """The thickness that each wall needs under a line, if any will do."""
        walls = (self.wall(line.loading, side) for side in Side)
        found = {wall.side: wall.thickness_for(_thrusts(wall, line), ZONES[self.table.within]) for wall in walls}
        return {side: thickness for side, thickness in found.items() if thickness}

    def structure(self, loading: Loading) -> Structure:
        """The ring is its first member. Without dead load the walls have no weight, and the ring is judged alone."""
        if not loading.factors.get("dead"):
            return loading.search.structure
        piers = self.piers(loading)
        walls = {
            side: pier.shafts(Part("abutment", side.value, support=True), loading.member.unit).members[0]
            for side, pier in piers.items()
        }
        ring = replace(loading.member, start=walls[Side.LEFT].start, end=walls[Side.RIGHT].start)
        symmetric = loading.symmetric and loading.resistance.symmetric
        symmetric = symmetric and mirror_images(*(PierLine(pier, []) for pier in piers.values()))
        forces = [*self._tie(walls), *loading.resistance.forces(ring)]
        return Structure([ring, *walls.values()], forces, ring if symmetric else None, GREATEST_REACTION)

    def _tie(self, walls: Mapping[Side, Member]) -> list[BoundedForce]:
        """A tie without a given force pulls as hard as it is needed to."""
        if not self.table.tie or self.tie_level is None:
            return []
        actions = [
            Action(wall, wrench(xy(0, self.tie_level), xy(-side.sign, 0)), int(np.sum(wall.joints.s > self.tie_level)))
            for side, wall in walls.items()
        ]
        force = self.table.tie.force
        return [BoundedForce(Part("tie", support=True), actions, force or 0.0, force or math.inf)]


def mirror_images(left: PierLine, right: PierLine) -> bool:
    """Whether two walls have the same courses, with the same forces in them."""
    if left.depth.shape != right.depth.shape:
        return False
    mirrored = left.forces * [[1], [-1], [-1]]
    same_shape = np.allclose(left.depth, right.depth, rtol=ALIKE)
    return same_shape and bool(np.abs(mirrored - right.forces).max() <= ALIKE * np.abs(right.forces).max())


def distinct_sides(walls: Mapping[str, AbutmentResult]) -> Mapping[str, AbutmentResult]:
    """The same, or the left one as "both" if the right one is its mirror image."""
    if walls and mirror_images(walls["left"].line, walls["right"].line):
        return {"both": walls["left"]}
    return walls


def build_abutments(table: Abutment, loading: Loading, line: ThrustLine | None) -> Abutments | None:
    """The walls, with the thickness and the tie's level that the model leaves to this line.

    None if the thickness is to be found and there is no line. Raises ModelError if they cannot be built as given.
    """
    walls = [Wall(table, loading, side) for side in Side]
    _refuse_the_impossible(walls, line)
    walls = [replace(wall, tie_level=_tie_level(walls, line)) for wall in walls]
    thickness: dict[Side, Thickness] = {}
    for wall in walls:
        if table.thickness != "find":
            thickness[wall.side] = table.thickness
        elif line is None:
            return None
        elif found := wall.thickness_for(_thrusts(wall, line), ZONES[table.within]):
            thickness[wall.side] = found
        else:
            raise ModelError(("abutment.thickness", "no thickness holds this thrust"))
    abutments = Abutments(table, thickness, walls[0].tie_level)
    piers = abutments.piers(loading)
    left, right = piers[Side.LEFT].geometry.bounds[0], piers[Side.RIGHT].geometry.bounds[2]
    for i, load in enumerate(loading.vault.model.load, 1):
        if load.extent[1] < left or load.extent[0] > right:
            raise ModelError((f"load[{i}]", f"lies off the structure, which runs from x = {left:.4g} to {right:.4g} m"))
    return abutments


def presses_on_its_springings(line: ThrustLine) -> bool:
    return bool(np.isfinite(line.sections.share[[0, -1]]).all())


def _thrusts(wall: Wall, line: ThrustLine, pull: float | None = None) -> list[Thrust]:
    """The ring's force on a wall, and the tie's."""
    sections, side = line.sections, wall.side
    ring = Force(sections.points[side.joint], side.sign * sections.resultant[side.joint])
    if not wall.table.tie or wall.tie_level is None:
        return [Thrust(ring, wall.seat.low)]
    if pull is None:
        pull = wall.table.tie.force or max(min(line.left.H, line.right.H), 0)
    tie = Force(xy(wall.foot, wall.tie_level), xy(-side.sign * pull, 0))
    return [Thrust(ring, wall.seat.low), Thrust(tie, wall.tie_level)]


def _tie_level(walls: list[Wall], line: ThrustLine | None) -> float | None:
    """By default where the line leaves the ring at the lower springing, but never off that joint."""
    tie = walls[0].table.tie
    if tie is None:
        return None
    if tie.level is not None:
        return tie.level
    seat = min(wall.seat for wall in walls)
    level = float(line.sections.points[[0, -1], 1].min()) if line else (seat.low + seat.high) / 2
    return min(max(level, seat.low), seat.high)


def _refuse_the_impossible(walls: list[Wall], line: ThrustLine | None) -> None:
    table, arch = walls[0].table, walls[0].loading.vault.model.arch
    extrados = min(wall.end_of_extrados for wall in walls)
    if min(*(wall.seat.low for wall in walls), arch.right_springing) < -table.height - HAIR:
        raise ModelError(("abutment.height", "the base must lie under both springings"))
    if table.top is not None and table.top < extrados - HAIR:
        raise ModelError(("abutment.top", f"lies below the end of the extrados, y = {extrados:.4g} m"))
    if min(wall.top for wall in walls) + table.height < 1e-6:
        raise ModelError(("abutment.top", "the abutment has no height"))
    if table.tie and (table.tie.level or 0) > min(wall.seat.high for wall in walls) + HAIR:
        raise ModelError(("abutment.tie.level", "lies above a springing"))
    if line and not presses_on_its_springings(line):
        raise ModelError(("abutment.line", f"line {line.name} does not press on its springings"))
    if line and not line.loading.factors.get("dead"):
        raise ModelError(("abutment.line", f"line {line.name} has no dead load, so the abutment has no weight"))
