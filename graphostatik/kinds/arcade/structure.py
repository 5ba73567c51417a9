"""The spans and piers of an arcade as one structure (Barkhausen, art. 147)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphostatik.errors import ModelError
from graphostatik.geometry.plane import Array, area, xy
from graphostatik.kinds.arcade.model import ArcadeModel
from graphostatik.masonry.equilibrium import State
from graphostatik.masonry.structure import Member, Node, Part, Structure
from graphostatik.parts.fill.resistance import Behind
from graphostatik.parts.fill.resisted import sections_in
from graphostatik.parts.load.on_rings import Carrier
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.ring.sections import Sections
from graphostatik.parts.ring.side import Side
from graphostatik.parts.ring.vault import Vault, build_vault
from graphostatik.parts.wall.building import Springing, wall_under
from graphostatik.parts.wall.outline import HAIR
from graphostatik.parts.wall.pier import (
    GREATEST_REACTION,
    CoursedWall,
    PierLine,
    Platform,
    Seat,
    Thrust,
    face,
)
from graphostatik.parts.wall.shafts import shafts_of
from graphostatik.parts.wall.table import Pier
from graphostatik.statics.forces import Force


class Bay(NamedTuple):
    """A span, whose own coordinates start at `origin`."""

    loading: Loading
    origin: Array

    def seat(self, side: Side) -> Seat:
        return Springing(self.loading, side, self.origin).seat

    def thrust(self, line: Sections, side: Side) -> Thrust:
        """The thrust of one of its lines, on the pier at one side."""
        point = line.points[side.joint] if np.isfinite(line.share[side.joint]) else line.ring.centre[side.joint]
        return Thrust(Force(point + self.origin, side.sign * line.resultant[side.joint]), self.seat(side).low)


class BayEnd(NamedTuple):
    """One `side` of the bay with this number."""

    bay: int
    side: Side


def springings_on(pier: int, bays: int) -> list[BayEnd]:
    """The springings that a pier carries. Pier k stands between bays k − 1 and k."""
    both = BayEnd(pier - 1, Side.RIGHT), BayEnd(pier, Side.LEFT)
    return [springing for springing in both if 0 <= springing.bay < bays]


@dataclass(frozen=True, eq=False)
class Arcade:
    """The `bays` from left to right, and the `piers` by their number. A springing without a pier is rigid."""

    bays: Sequence[Bay]
    piers: Mapping[int, CoursedWall]

    @cached_property
    def structure(self) -> Structure:
        """The spans and piers as one structure. Its first members are the rings, in their order."""
        shafts: list[Member] = []
        heads: dict[BayEnd, Node] = {}
        behind: list[dict[Side, Behind]] = [{} for _ in self.bays]
        for number, pier in self.piers.items():
            springings = springings_on(number, len(self.bays))
            carried = max(self.bays[springing.bay].loading.member.unit for springing in springings)
            built = shafts_of(pier, Part("pier", number, support=True), carried)
            shafts += built.members
            heads |= dict(zip(springings, built.heads, strict=True))
            for bay, side in springings:
                behind[bay][side] = built.effects_of
        rings = [
            replace(
                bay.loading.member.placed(bay.origin),
                part=Part("span", i + 1),
                start=heads.get(BayEnd(i, Side.LEFT)),
                end=heads.get(BayEnd(i, Side.RIGHT)),
            )
            for i, bay in enumerate(self.bays)
        ]
        forces = [
            force
            for bay, ring, walls in zip(self.bays, rings, behind, strict=True)
            for force in bay.loading.resistance.forces(ring, float(bay.origin[1]), walls)
        ]
        return Structure([*rings, *shafts], forces, greatest=GREATEST_REACTION)

    def platforms(self, bay: int) -> list[tuple[Platform, Node]]:
        """The parts of the piers' tops that carry a bay's fill and loads, each with the node that it belongs to."""
        found = []
        for number, platform in ((bay, -1), (bay + 1, 0)):
            if number in self.piers:
                part = Part("pier", number, support=True)
                head = next(member.start for member in self.structure.members if member.part == part and member.start)
                found.append((self.piers[number].platforms[platform], head))
        return found

    def lines(self, state: State) -> list[Sections]:
        """The rings' lines in a state, each in its bay's own coordinates."""
        return [sections_in(state, bay.loading, place, bay.origin) for place, bay in enumerate(self.bays)]

    def carriers(self, vaults: Sequence[Vault]) -> list[Carrier]:
        """The rings as carriers of the live loads of these vaults."""
        rings = zip(vaults, self.structure.members, self.bays, strict=False)
        return [Carrier(vault, ring, bay.origin, self.platforms(i)) for i, (vault, ring, bay) in enumerate(rings)]

    def pier_line(self, number: int, lines: Sequence[Sections]) -> PierLine:
        """The thrust line in a pier, under one line in each bay, and under what their fill resists."""
        springings, pier = springings_on(number, len(self.bays)), self.piers[number]
        ends = (Springing(lines[i].loading, side, self.bays[i].origin) for i, side in springings)
        if pushes := [pushes for end in ends for pushes in end.pushes]:
            pier = replace(pier, pushes=pushes)
        return PierLine(pier, [self.bays[i].thrust(lines[i], side) for i, side in springings])


def build_vaults(model: ArcadeModel) -> list[Vault]:
    """The vault of each span. Those of one table are the same."""
    vaults = {}
    for number, span in enumerate(model.span, 1):
        try:
            vaults[number] = build_vault(model.single(span), on_piers=True)
        except ModelError as error:
            raise ModelError(
                *((key if key.startswith("earth") else f"span[{number}].{key}", cause) for key, cause in error.problems)
            ) from None
    return [vaults[number] for number, _ in model.spans]


def refuse_loads_that_miss(model: ArcadeModel, arcade: Arcade) -> None:
    """Raises ModelError for a load that lies neither on its span nor on that span's half of a pier."""
    for place, (number, span) in enumerate(model.spans):
        tops = [x for platform, _ in arcade.platforms(place) for x in platform[:2]]
        ends = [*arcade.bays[place].loading.vault.layers.extent, *tops]
        left, right = min(ends) - HAIR, max(ends) + HAIR
        for i, load in enumerate(span.load, 1):
            start, end = load.extent
            if not load.spread_angle and (start > right or end < left):
                key = "x" if load.x is not None else "from" if start > left else "to"
                where = f"span {place + 1} takes loads from x = {left:.4g} to {right:.4g} m, with its half of each pier"
                raise ModelError((f"span[{number}].load[{i}].{key}", f"the load lies off its span: {where}"))


def build_arcade(model: ArcadeModel, loadings: Sequence[Loading]) -> Arcade:
    """The arcade under one loading for each span."""
    bays, x = [], 0.0
    for (_, span), loading, pier in zip(model.spans, loadings, model.piers[1:], strict=True):
        bays.append(Bay(loading, xy(x, span.level)))
        x += span.arch.span + (pier.thickness if pier else 0)
    piers = {}
    for k, table in enumerate(model.piers):
        if table:
            number = 1 + next(i for i, given in enumerate(model.pier) if given is table)
            piers[k] = _pier(table, [(bays[i], side) for i, side in springings_on(k, len(bays))], f"pier[{number}]")
    return Arcade(bays, piers)


def _pier(table: Pier, leaning: Sequence[tuple[Bay, Side]], key: str) -> CoursedWall:
    """The pier under one or two bays, the left one first. By default it weighs as the lighter ring does."""
    base, seats = -table.height, [bay.seat(side) for bay, side in leaning]
    highest = max(seat.high for seat in seats)
    top = highest if table.top is None else table.top
    faces = [
        face(bay.loading.vault, side, base - bay.origin[1], top - bay.origin[1]) + bay.origin for bay, side in leaning
    ]
    if len(faces) == 1:
        side = leaning[0][1]
        back = xy(faces[0][0, 0] + side.sign * table.thickness, [base, top])
        faces = [back, faces[0]] if side is Side.LEFT else [faces[0], back]
    left, right = float(faces[0][-1, 0]), float(faces[1][-1, 0])
    if top < highest - 1e-9:
        raise ModelError((f"{key}.top", f"lies below the end of the extrados, y = {highest:.4g} m"))
    if min(points[1, 1] for points in faces) <= base or min(seat.low for seat in seats) <= base:
        raise ModelError((f"{key}.height", "the base must lie under the springings"))
    if right < left - 1e-9:
        least = table.thickness + left - right
        cause = f"must be at least {least:.4g} m for the rings to stand on"
        if any(bay.loading.vault.model.arch.shape == "semicircular" for bay, _ in leaning):
            cause += "; or end a semicircular ring higher, with haunch_angle"
        raise ModelError((f"{key}.thickness", cause))

    unit_weight = table.unit_weight or min(bay.loading.vault.model.arch.unit_weight for bay, _ in leaning)
    springings = [Springing(bay.loading, side, bay.origin) for bay, side in leaning]
    body = area(np.vstack([faces[0], faces[1][::-1]]))
    return wall_under(springings, table, [(body, unit_weight)], Platform(left, right, top))
