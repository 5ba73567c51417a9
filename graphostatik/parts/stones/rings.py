"""An arch of several rings as an assembly: its stones, with friction alone between the rings."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
import shapely

from graphostatik.assessment.situation import Situation
from graphostatik.errors import ModelError
from graphostatik.geometry.plane import Array, Indices, floats, xy
from graphostatik.masonry.assembly.assembly import Bar
from graphostatik.masonry.structure import Part, wrench
from graphostatik.parts.load.table import Load
from graphostatik.parts.ring.ledger import Ledger, Placed
from graphostatik.parts.ring.loading import WY, Loading, W, as_wrenches, load_sums
from graphostatik.parts.ring.model import ArchModel
from graphostatik.parts.ring.side import Side
from graphostatik.parts.ring.vault import Vault, build_vault
from graphostatik.parts.stones.abutment import StoneAbutment
from graphostatik.parts.stones.building import Building, joined
from graphostatik.parts.stones.cutting import GROUND, PlacedRing, Stone, voussoirs
from graphostatik.parts.stones.ledger import StoneLedger
from graphostatik.parts.stones.load import STRIPS, Applied, StoneLoad
from graphostatik.parts.stones.model import BlockLine
from graphostatik.parts.stones.ring_fill import pressure_on
from graphostatik.parts.stones.road import Road
from graphostatik.parts.tie.table import BlockTie, Tie
from graphostatik.parts.wall.abutment import Abutments
from graphostatik.parts.wall.pier import standing_on
from graphostatik.phrase import Phrase, phrase

STONES = 48  # of a ring, unless the model gives its own
BEYOND = ("composite", "picture", "rules")
OF_ONE_RING = {  # the keys of [abutment], each with the reason
    "line": "the state of rings and walls is found together",
    "compare": "Blondel's and de la Hire's rules are those of a single ring",
}
WHY = 'cannot be had with several rings; leave it out, or build the vault with kind = "blocks"'


def lines_of(model: ArchModel) -> list[BlockLine]:
    lines = []
    for number, line in enumerate(model.line, 1):
        keys = {key: getattr(line, key) for key in line.model_fields_set}
        try:
            lines.append(BlockLine(**keys))
        except ModelError as error:
            raise ModelError((f"line[{number}].{error.problems[0][0]}", WHY)) from None
    return lines


def vault_of(model: ArchModel) -> Vault:
    """The vault with the joints of its stones. Raises ModelError for what several rings cannot have."""
    for key in (*(key for key in BEYOND if getattr(model, key)), *(["method"] if model.method != "thrust" else [])):
        raise ModelError((key, WHY))
    for key, why in OF_ONE_RING.items():
        if model.abutment and getattr(model.abutment, key):
            raise ModelError((f"abutment.{key}", f"has no meaning with several rings, since {why}; leave it out"))
    if model.finds_form or model.arch.cuts == "vertical":
        raise ModelError(("arch.rings", "needs a given shape, and cuts along the joints"))
    arch = model.arch if model.arch.voussoirs else model.arch.replace(voussoirs=STONES)
    return build_vault(model.model_copy(update={"arch": arch}))


def of_rings(vault: Vault, abutments: Abutments | None = None) -> Building:
    """The rings' stones from the intrados outwards, and then the courses of each wall. A side without one is rigid."""
    model, arch, ring = vault.model, vault.model.arch, vault.ring
    cut = list(voussoirs(arch, ring, STONES))
    of_the_rings = [
        Stone(polygon, Part("course", number + 1), "arch", arch.unit_weight, arch.width) for number, *_, polygon in cut
    ]
    stones, walls, fixed = list(of_the_rings), list[StoneAbutment](), []
    for side in Side:
        if abutments and side in abutments.thickness:
            wall = abutments.wall(Loading(vault, {"dead": 1.0}), side)
            walls.append(StoneAbutment(wall, abutments.thickness[side], len(stones)))
            stones += walls[-1].stones
            fixed.append(walls[-1].ground)
        else:
            fixed.append(_skewback(vault, side))
    ties = _tie(abutments.table.tie if abutments else None, walls)
    building = joined([*stones, *fixed], model.masonry, 1e-3 * float(ring.depth.min()), [bar for bar, _ in ties])

    top = _TopRing(vault, [0, *(last for number, _, last, _ in cut if number == 0)], len(cut), walls)
    masses = top.shared((vault.own_weight - arch.unit_weight * arch.width * ring.moments)[:, W : WY + 1])
    for one in walls:
        masses[one.rows] = one.masses
    of_the_vault = Ledger([Placed(None, vault, xy(0, 0), [one.pier.top for one in walls])], [one.pier for one in walls])
    return replace(
        building,
        notes=_found(walls),
        fills=[
            shapely.union_all([surface, *(on_top for one in walls for i, on_top in one.pier.fills if i == layer)])
            for layer, surface in enumerate(vault.fills)
        ],
        layers=model.fill,
        masses=masses,
        loads=[top.load(number, load) for number, load in enumerate(model.load, 1)],
        ties=[table for _, table in ties],
        ledger=partial(_all_loads, of_the_vault, StoneLedger(of_the_rings)),
        road=top.road(),
        walls=walls,
        arches=[PlacedRing(arch, [*dict.fromkeys(stone.part for stone in of_the_rings)], xy(0, 0))],
        pressure=pressure_on(vault, top.under, walls, len(stones)),
    )


def _found(walls: Sequence[StoneAbutment]) -> list[Phrase]:
    """A note of each thickness that was found."""
    found = {wall.side.value: wall.thickness for wall in walls if wall.wall.table.thickness == "find"}
    if len(found) == len(Side):
        return [Phrase("walls-found", found)]
    return [phrase(f"{side}-wall-found", t=thickness) for side, thickness in found.items()]


def _skewback(vault: Vault, side: Side) -> Stone:
    """The fixed stone under a rigid springing."""
    ring, arch, end = vault.ring, vault.model.arch, side.joint
    joint = floats([ring.inner[end], ring.outer[end]])
    outline = np.vstack([joint, joint[::-1] + side.sign * ring.depth[end] * ring.forward[end]])
    return Stone(shapely.Polygon(outline), GROUND, "arch", arch.unit_weight, arch.width, fixed=True)


def _tie(tie: Tie | None, walls: Sequence[StoneAbutment]) -> list[tuple[Bar, BlockTie]]:
    """The bar between the two walls and its table, if there is one."""
    if not tie:
        return []
    (left, start), (right, end) = (wall.anchor for wall in walls)
    table = BlockTie(from_=start.tolist(), to=end.tolist(), name="1", strength=tie.strength, force=tie.force)
    return [(Bar((left, right), floats([start, end]), *tie.bounds), table)]


class _TopRing(NamedTuple):
    """The last of the rings' `stones`, which lie between these `joints` of the vault, and carry its fill and loads.

    Beside it, the tops of the `walls` do.
    """

    vault: Vault
    joints: Sequence[int]
    stones: int
    walls: Sequence[StoneAbutment]

    @property
    def under(self) -> Indices:
        """The stone under each piece of the extrados."""
        return np.repeat(np.arange(self.stones - len(self.joints) + 1, self.stones), np.diff(self.joints))

    @property
    def extent(self) -> tuple[float, float]:
        """The x from which and up to which loads are carried."""
        ends = [*self.vault.layers.extent, *(x for wall in self.walls for x in wall.pier.top[:2])]
        return min(ends), max(ends)

    def shared(self, sums: Array) -> Array:
        """One row for each stone of the building, from sums up to each joint."""
        found = np.zeros((self.walls[-1].rows.stop if self.walls else self.stones, sums.shape[1]))
        found[self.stones - len(self.joints) + 1 : self.stones] = np.diff(sums[list(self.joints)], axis=0)
        return found

    def wrenches(self, load: Load, place: int = -1) -> Array:
        """The wrench on each stone from a load, which may have a `place` among the model's."""
        found = self.shared(as_wrenches(load_sums(self.vault, load, self.vault.sides.get(place))))
        for wall in () if load.concentrated and found.any() else self.walls:
            if force := standing_on(wall.pier.top, self.vault, place, load):
                found[wall.rows.stop - 1] = wrench(force.point, force.vector)
        return found

    def load(self, number: int, load: Load) -> StoneLoad:
        if load.type == "point":
            x = load.extent[0]
            tops = [wall.pier.top.level for wall in self.walls if wall.pier.top.left <= x <= wall.pier.top.right]
            at, vector = xy(x, max([float(self.vault.layers.surface(x)), *tops])), xy(load.horizontal, -load.value)
            acts = Applied(self.wrenches(load, number - 1), at, None, vector)
            return StoneLoad(number, load.name, load.case, load.varies, acts)
        start, end = load.extent if load.spread_angle else np.clip(load.extent, *self.extent)
        whole = StoneLoad(number, load.name, load.case, load.varies, self.between(load, start, end))
        return replace(whole, bounds=np.linspace(start, end, STRIPS + 1), on=partial(self.between, load))

    def road(self) -> Road | None:
        """The road of the model's train. Rings always slide on each other under it, where friction lets them."""
        if not (train := self.vault.model.moving_load):
            return None
        (left, right), axle = self.vault.layers.extent, partial(self.axle, train.spread_angle)
        return Road(train.replace(sliding=True), self.extent, right - left, self.vault.reach[list(self.joints)], axle)

    def axle(self, spread_angle: float, x: float, value: float) -> Applied:
        return self.load(0, Load(type="point", x=x, value=value, spread_angle=spread_angle)).acts

    def between(self, load: Load, start: float, end: float) -> Applied:
        """A uniform load on one stretch, which spreads through the fill as it does on a single ring."""
        vault = self.vault
        top = max([float(vault.layers.faces()[1].max()), *(wall.pier.top.level for wall in self.walls)])
        wrenches = self.wrenches(load.model_copy(update={"from_": start, "to": end}))
        vector = xy(0, -load.value * vault.model.arch.width * (end - start))
        return Applied(wrenches, xy(start, top), xy(end, top), vector)


def _all_loads(of_the_vault: Ledger, of_the_stones: StoneLedger, situation: Situation) -> Array:
    """The vault's loads, with the straight-sided stones in place of its ring, which is its first."""
    return np.vstack([of_the_stones.under(situation), of_the_vault.under(situation)[1:]])
