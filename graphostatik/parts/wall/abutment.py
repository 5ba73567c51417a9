"""A single arch on its abutments (Barkhausen, art. 143 and Fig. 308): three members, two nodes, and perhaps a tie."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from graphostatik.errors import ModelError
from graphostatik.geometry.plane import finite, xy
from graphostatik.geometry.ring import ZONES
from graphostatik.masonry.structure import KN_PER_MN, BoundedForce, Effect, Member, Part, Structure, wrench
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.ring.side import Side
from graphostatik.parts.tie.table import TIE, Tie
from graphostatik.parts.wall.building import Springing
from graphostatik.parts.wall.old_rules import blondel as blondel
from graphostatik.parts.wall.outline import HAIR, Steps
from graphostatik.parts.wall.pier import GREATEST_REACTION, CoursedWall, PierLine, Thrust
from graphostatik.parts.wall.shafts import shafts_of
from graphostatik.parts.wall.table import Abutment
from graphostatik.parts.wall.wall import AbutmentWall
from graphostatik.statics.forces import Force

ALIKE = 1e-5  # two walls whose sizes and forces differ by less, as a ratio, are mirror images


@dataclass(frozen=True, eq=False)
class AbutmentResult:
    """A wall under a ring's `thrust_line`, with its own `line` through the courses."""

    wall: AbutmentWall
    thrust_line: ThrustLine
    line: PierLine

    @property
    def thrust(self) -> Force:
        """What the ring does to it."""
        return self.line.thrusts[0].force

    @property
    def tie(self) -> Force | None:
        return self.line.thrusts[1].force if len(self.line.thrusts) > 1 else None

    @property
    def thickness(self) -> float:
        """The thickness at the base, in m."""
        return float(self.line.depth[-1])

    @property
    def N(self) -> float:
        return float(self.line.forces[0, -1])

    @property
    def soil_pressure(self) -> float | None:
        """The pressure at the edge of the base, in kN/m². None if the resultant leaves it."""
        return finite(KN_PER_MN * self.line.stress[-1])

    @property
    def edge_distance(self) -> float:
        """The distance of the base resultant from the outer edge, in m; negative outside it."""
        return float(self.thickness * (0.5 - self.wall.side.sign * self.line.share[-1]))


@dataclass(frozen=True, eq=False)
class Abutments:
    """The walls as they are built, for any loading. A side without a `thickness` is rigid."""

    table: Abutment
    thickness: Mapping[Side, Steps]
    tie_level: float | None
    _piers: dict[Loading, dict[Side, CoursedWall]] = field(default_factory=dict)

    def wall(self, loading: Loading, side: Side) -> AbutmentWall:
        return AbutmentWall(self.table.sides[side.value], loading, side, self.tie_level)

    def piers(self, loading: Loading) -> dict[Side, CoursedWall]:
        if loading not in self._piers:
            self._piers[loading] = {side: self.wall(loading, side).pier(size) for side, size in self.thickness.items()}
        return self._piers[loading]

    def under(self, line: ThrustLine, pull: float | None = None) -> dict[str, AbutmentResult]:
        """Both walls under a line. A tie has this `pull` in kN, or else the force that the model gives it."""
        found = {}
        for side, pier in self.piers(line.loading).items():
            wall = self.wall(line.loading, side)
            found[side.value] = AbutmentResult(wall, line, PierLine(pier, _thrusts(wall, line, self.table.tie, pull)))
        return found

    def needed_under(self, line: ThrustLine) -> dict[Side, float]:
        """The thickness that each wall needs under a line, if it is to be found and any will do."""
        walls = (self.wall(line.loading, side) for side in self.thickness)
        found = {wall.side: _needed(wall, line, self.table.tie) for wall in walls if wall.table.thickness == "find"}
        return {side: thickness for side, thickness in found.items() if thickness}

    def structure(self, loading: Loading) -> Structure:
        """The ring, first, with its walls. Without dead load those have no weight, and the ring is judged alone."""
        if not loading.factors.get("dead"):
            return loading.search.structure
        piers = self.piers(loading)
        walls = {
            side: shafts_of(pier, Part("abutment", side.value, support=True), loading.member.unit)
            for side, pier in piers.items()
        }
        heads = {side: wall.heads[0] for side, wall in walls.items()}
        ring = replace(loading.member, start=heads.get(Side.LEFT), end=heads.get(Side.RIGHT))
        symmetric = loading.symmetric and loading.resistance.symmetric and len(walls) == len(Side)
        symmetric = symmetric and mirror_images(*(PierLine(pier, []) for pier in piers.values()))
        forces = self._tie({side: wall.under[0] for side, wall in walls.items()})
        forces += loading.resistance.forces(ring, walls={side: wall.effects_of for side, wall in walls.items()})
        members = [ring, *(member for wall in walls.values() for member in wall.members)]
        return Structure(members, forces, ring if symmetric else None, GREATEST_REACTION)

    def _tie(self, walls: Mapping[Side, Member]) -> list[BoundedForce]:
        """A tie without a given force pulls as hard as it is needed to."""
        if not self.table.tie or self.tie_level is None:
            return []
        actions = [
            Effect(wall, wrench(xy(0, self.tie_level), xy(-side.sign, 0)), int(np.sum(wall.joints.s > self.tie_level)))
            for side, wall in walls.items()
        ]
        return [self.table.tie.pulling(TIE, actions)]


def mirror_images(left: PierLine, right: PierLine) -> bool:
    """Whether two walls have the same courses, with the same forces in them."""
    if left.depth.shape != right.depth.shape:
        return False
    mirrored = left.forces * [[1], [-1], [-1]]
    same_shape = np.allclose(left.depth, right.depth, rtol=ALIKE) and np.allclose(left.pier.levels, right.pier.levels)
    same_shape = same_shape and left.pier.friction_angle == right.pier.friction_angle
    return same_shape and bool(np.abs(mirrored - right.forces).max() <= ALIKE * np.abs(right.forces).max())


def either(walls: Mapping[str, AbutmentResult]) -> AbutmentResult:
    """The left wall, or the only one: for what they share, as their line and their tie."""
    return next(iter(walls.values()))


def distinct_sides(walls: Mapping[str, AbutmentResult]) -> Mapping[str, AbutmentResult]:
    """The same, or the left one as "both" if the right one is its mirror image."""
    if len(walls) == len(Side) and mirror_images(walls["left"].line, walls["right"].line):
        return {"both": walls["left"]}
    return walls


def build_abutments(table: Abutment, loading: Loading, line: ThrustLine | None) -> Abutments | None:
    """The walls, with the thickness and the tie's level that the model leaves to this line.

    None if the thickness is to be found and there is no line. Raises ModelError if they cannot be built as given.
    """
    walls = planned_walls(table, loading, line)
    thickness: dict[Side, Steps] = {}
    for wall in walls:
        if wall.table.thickness != "find":
            thickness[wall.side] = wall.table.thickness
        elif line is None:
            return None
        elif found := _needed(wall, line, table.tie):
            thickness[wall.side] = found
        else:
            raise ModelError((f"{wall.table.key}.thickness", "no thickness holds this thrust"))
    abutments = Abutments(table, thickness, walls[0].tie_level)
    refuse_loads_beside(abutments, loading)
    return abutments


def planned_walls(table: Abutment, loading: Loading, line: ThrustLine | None) -> list[AbutmentWall]:
    """The walls with the level of their tie, and as yet without a thickness. Raises ModelError."""
    walls = [AbutmentWall(own, loading, Side(side)) for side, own in table.sides.items()]
    _refuse_the_impossible(walls, line, table.tie)
    return [replace(wall, tie_level=_tie_level(walls, line, table.tie)) for wall in walls]


def refuse_loads_beside(abutments: Abutments, loading: Loading) -> None:
    """Raises ModelError for a load that reaches neither the ring nor a wall."""
    ends = [
        *loading.vault.layers.extent,
        *(x for pier in abutments.piers(loading).values() for x in pier.geometry.bounds[::2]),
    ]
    left, right = min(ends), max(ends)
    for i, load in enumerate(loading.vault.model.load, 1):
        if load.extent[1] < left or load.extent[0] > right:
            raise ModelError((f"load[{i}]", f"lies off the structure, which runs from x = {left:.4g} to {right:.4g} m"))


def presses_on_its_springings(line: ThrustLine) -> bool:
    return bool(np.isfinite(line.sections.share[[0, -1]]).all())


def _needed(wall: AbutmentWall, line: ThrustLine, tie: Tie | None) -> float | None:
    return wall.thickness_for(_thrusts(wall, line, tie), ZONES[wall.table.within])


def _thrusts(wall: AbutmentWall, line: ThrustLine, tie: Tie | None, pull: float | None = None) -> list[Thrust]:
    """The ring's force on a wall, and the tie's."""
    sections, side = line.sections, wall.side
    ring = Force(sections.points[side.joint], side.sign * sections.resultant[side.joint])
    if not tie or wall.tie_level is None:
        return [Thrust(ring, wall.seat.low)]
    if pull is None:
        pull = float(np.clip(_outward_thrust(line), *tie.bounds))
    pulling = Force(xy(wall.foot, wall.tie_level), xy(-side.sign * pull, 0))
    return [Thrust(ring, wall.seat.low), Thrust(pulling, wall.tie_level)]


def _outward_thrust(line: ThrustLine) -> float:
    """The lesser of the two that reach the walls, through the springing and through the fill."""
    sides = zip(Side, (line.left.H, line.right.H), strict=True)
    pushes = {side: Springing(line.loading, side).pushes for side in Side}
    return min(H + sum(abs(float(one.forces.sum())) for one in pushes[side]) for side, H in sides)


def _tie_level(walls: list[AbutmentWall], line: ThrustLine | None, tie: Tie | None) -> float | None:
    """The tie's level in m. By default where the line leaves the ring at the lower springing, but within that joint."""
    if tie is None:
        return None
    if tie.level is not None:
        return tie.level
    seat = min(wall.seat for wall in walls)
    level = float(line.sections.points[[0, -1], 1].min()) if line else (seat.low + seat.high) / 2
    return min(max(level, seat.low), seat.high)


def _refuse_the_impossible(walls: list[AbutmentWall], line: ThrustLine | None, tie: Tie | None) -> None:
    arch, shared = walls[0].loading.vault.model.arch, [wall for wall in walls if wall.table.key == "abutment"]
    for wall in walls:
        table, springing = wall.table, arch.right_springing if wall.side is Side.RIGHT else 0
        extrados = min(other.end_of_extrados for other in (shared if wall in shared else [wall]))
        if min(wall.seat.low, springing) < -table.height - HAIR:
            which = "both springings" if wall in shared else "its springing"
            raise ModelError((f"{table.key}.height", f"the base must lie under {which}"))
        if table.top is not None and table.top < extrados - HAIR:
            raise ModelError((f"{table.key}.top", f"lies below the end of the extrados, y = {extrados:.4g} m"))
        if wall.top + table.height < 1e-6:
            raise ModelError((f"{table.key}.top", "the abutment has no height"))
    if tie and (tie.level or 0) > min(wall.seat.high for wall in walls) + HAIR:
        raise ModelError(("abutment.tie.level", "lies above a springing"))
    if line and not presses_on_its_springings(line):
        raise ModelError(("abutment.line", f"line {line.name} does not press on its springings"))
    if line and not line.loading.factors.get("dead"):
        raise ModelError(("abutment.line", f"line {line.name} has no dead load, so the abutment has no weight"))


Walls = Mapping[str, AbutmentResult]  # by their sides
