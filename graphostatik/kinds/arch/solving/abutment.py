"""The abutments of a single arch (Barkhausen, art. 143 and Fig. 308)."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import shapely

from graphostatik.errors import ModelError
from graphostatik.geometry.plane import Array, area, cross, floats, norm, root, surfaces, xy
from graphostatik.geometry.ring import ZONES
from graphostatik.kinds.arch.model.supports import Abutment
from graphostatik.kinds.arch.solving.pier import Pier, PierLine, face, resting
from graphostatik.kinds.arch.solving.thrust_line import ThrustLine
from graphostatik.statics.forces import Force

ENDS = {"left": 0, "right": -1}


@dataclass(frozen=True, eq=False)
class Wall:
    """One abutment under one line. `end` is 0 at the left springing and -1 at the right."""

    table: Abutment
    line: ThrustLine
    end: int

    @property
    def outwards(self) -> int:
        return 1 if self.end else -1

    @property
    def foot(self) -> float:
        """The x of its inner face."""
        return self.line.loading.vault.model.arch.span if self.end else 0.0

    @property
    def seat(self) -> Array:
        ring = self.line.sections.ring
        return floats([ring.inner[self.end], ring.outer[self.end]])

    @property
    def top(self) -> float:
        return max(float(self.seat[1, 1]), -np.inf if self.table.top is None else self.table.top)

    @property
    def least(self) -> float:
        """The thickness that the ring needs to stand on."""
        vault = self.line.loading.vault
        return max(self.outwards * (vault.layers.extent[self.end] - self.foot), 1e-3 * vault.ring.size)

    @property
    def thrust(self) -> Force:
        """What the ring does to it."""
        sections = self.line.sections
        return Force(sections.points[self.end], self.outwards * sections.resultant[self.end])

    @property
    def tie(self) -> Force | None:
        if not (tie := self.table.tie):
            return None
        level = float(self.line.sections.points[[0, -1], 1].min()) if tie.level is None else tie.level
        pull = tie.force or max(min(self.line.left.H, self.line.right.H), 0)
        return Force(xy(self.foot, level), xy(-self.outwards * pull, 0))

    def pier(self, thickness: float | tuple[tuple[float, float], ...]) -> Pier:
        table, loading, base = self.table, self.line.loading, -self.table.height
        arch, dead = loading.vault.model.arch, loading.factors.get("dead", 0)
        given = floats(thickness if isinstance(thickness, tuple) else [(base, thickness)])
        ends = [(y, np.interp(y + hair, *given.T)) for y, hair in ((base, 1e-9), (self.top, -1e-9))]
        levels, depths = np.vstack([ends[0], given[(given[:, 0] > base) & (given[:, 0] < self.top)], ends[1]]).T
        if depths[-1] < self.least * (1 - 1e-9):
            raise ModelError(
                ("abutment.thickness", f"must be at least {self.least:.4g} m up to the top, for the ring to stand on")
            )
        back, inner = xy(self.foot + self.outwards * depths, levels), face(loading.vault, self.end, base, self.top)
        body = area(np.vstack([inner, back[::-1]]))
        parts = [(body, (table.unit_weight or arch.unit_weight) * arch.width * dead)]
        if facing := table.facing:
            skin = area(np.vstack([back, back[::-1] - (self.outwards * facing.thickness, 0)]))
            skin = skin.intersection(shapely.box(-1e4, base, 1e4, self.top if facing.top is None else facing.top))
            parts = [
                (surfaces(body.difference(skin)), parts[0][1]),
                (surfaces(body.intersection(skin)), facing.unit_weight * arch.width * dead),
            ]
        left, right = sorted((float(back[-1, 0]), float(inner[-1, 0])))
        carried, fills = resting(loading, left, right, self.top)
        if table.load:
            carried.append(Force(xy((left + right) / 2, self.top), xy(0, -table.load * dead)))
        low, high = sorted(self.seat[:, 1].tolist())
        return Pier(parts, carried, list(enumerate(fills)), [(low, high)], arch.width, table.friction_angle)

    def loaded(self, thickness: float | tuple[tuple[float, float], ...]) -> PierLine:
        pier = self.pier(thickness)
        tie = [(self.tie, float(self.tie.point[1]))] if self.tie else []
        return PierLine(pier, [(self.thrust, pier.seats[0][0]), *tie])

    def thickness_for(self, forces: list[Force], share: float) -> float | None:
        """The least plain thickness that keeps the base resultant within `share` of it from the middle."""

        def excess(thickness: float) -> float:
            total = Force.of([*forces, self.pier(thickness).lamella(-1e9, 1e9)], xy(0, 0))
            limit = xy(self.foot + self.outwards * thickness * (0.5 + share), -self.table.height)
            return float(-self.outwards * cross(total.point - limit, total.vector))

        return _first_root(excess, self.least, 100 * self.line.sections.ring.size)


def _first_root(excess: Callable[[float], float], start: float, end: float) -> float | None:
    if excess(start) <= 0:
        return start
    while excess(1.5 * start) > 0:
        if (start := 1.5 * start) > end:
            return None
    return root(excess, start, 1.5 * start, 1e-10)


@dataclass(frozen=True, eq=False)
class AbutmentResult:
    """A wall with its thrust line."""

    wall: Wall
    line: PierLine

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
        return float(self.thickness * (0.5 - self.wall.outwards * self.line.share[-1]))


def abut(table: Abutment, line: ThrustLine) -> dict[str, AbutmentResult]:
    """Both abutments. Raises ModelError if they cannot be built as given."""
    walls = {side: Wall(table, line, end) for side, end in ENDS.items()}
    seats = floats([wall.seat for wall in walls.values()])[..., 1]
    for key, wrong, cause in (
        (
            "height",
            min(seats.min(), line.loading.vault.model.arch.right_springing) < -table.height - 1e-9,
            "the base must lie under both springings",
        ),
        (
            "top",
            table.top is not None and table.top < seats[:, 1].min() - 1e-9,
            f"lies below the end of the extrados, y = {seats[:, 1].min():.4g} m",
        ),
        ("top", min(wall.top for wall in walls.values()) + table.height < 1e-6, "the abutment has no height"),
        ("tie.level", table.tie and (table.tie.level or 0) > seats.max(axis=1).min() + 1e-9, "lies above a springing"),
        (
            "line",
            not np.isfinite(line.sections.share[[0, -1]]).all(),
            f"line {line.name} does not press on its springings",
        ),
        (
            "line",
            not line.loading.factors.get("dead"),
            f"line {line.name} has no dead load, so the abutment has no weight",
        ),
    ):
        if wrong:
            raise ModelError((f"abutment.{key}", cause))
    found = {}
    for side, wall in walls.items():
        thickness = table.thickness
        if thickness == "find":
            least = wall.thickness_for([wall.thrust, *filter(None, [wall.tie])], ZONES[table.within] / 2)
            if least is None:
                raise ModelError(("abutment.thickness", "no thickness holds this thrust"))
            thickness = least
        found[side] = AbutmentResult(wall, wall.loaded(thickness))
    left, right = (found[side].line.pier.geometry.bounds[i] for side, i in (("left", 0), ("right", 2)))
    for i, load in enumerate(line.loading.vault.model.load, 1):
        if load.extent[1] < left or load.extent[0] > right:
            raise ModelError((f"load[{i}]", f"lies off the structure, which runs from x = {left:.4g} to {right:.4g} m"))
    return found


def blondel(wall: Wall) -> Array:
    """Blondel's rule: the end of the first of three equal chords in the intrados, and its image in the springing."""
    vault = wall.line.loading.vault
    points = np.vstack([face(vault, 0, 0, 0)[1:-4], vault.ring.inner, face(vault, -1, 0, 0)[1:-4][::-1]])[
        :: -wall.outwards
    ]
    start, chord = points[0], points[-1] - points[0]
    excess = norm(points - start) - norm(chord) * (1 - 2 * (points[:, 0] - start[0]) / chord[0])
    i = int(np.argmax(excess >= 0))
    third = points[i - 1] + (points[i] - points[i - 1]) * excess[i - 1] / (excess[i - 1] - excess[i])
    return floats([third, 2 * start - third])


def de_la_hire(wall: Wall) -> tuple[int, Force, float | None]:
    """The joint under the smooth wedge, the wedge's force on its inner edge, and the thickness that just holds it."""
    loading, ring = wall.line.loading, wall.line.sections.ring
    haunch = loading.vault.model.arch.haunch_angle
    quarter = max(0.5 - 22.5 / haunch, 0) if haunch else 0.25
    joints = [ring.index(2 * quarter * ring.crown), ring.index(1 - 2 * quarter * (1 - ring.crown))]
    normals = ring.forward[joints] * [[-1], [1]]
    if abs(cross(normals[0], normals[1])) < 1e-6:
        return joints[wall.end], Force(ring.inner[joints[wall.end]], xy(0, 0)), None
    sizes = np.linalg.solve(normals.T, loading.force(*joints).vector)
    push = Force(ring.inner[joints[wall.end]], sizes[wall.end] * normals[wall.end])
    haunches = loading.force(joints[1], len(ring.s) - 1) if wall.end else loading.force(0, joints[0])
    return joints[wall.end], push, wall.thickness_for([push, haunches], 0.5)
