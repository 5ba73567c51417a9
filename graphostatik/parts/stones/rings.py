"""An arch of several rings as an assembly: its stones, with friction alone between the rings."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
import shapely

from graphostatik.assessment.situation import Situation
from graphostatik.errors import ModelError
from graphostatik.geometry.plane import Array, floats, xy
from graphostatik.masonry.structure import Part
from graphostatik.parts.load.table import Load
from graphostatik.parts.ring.ledger import Ledger, Placed
from graphostatik.parts.ring.loading import WY, W, as_wrenches, load_sums
from graphostatik.parts.ring.model import ArchModel
from graphostatik.parts.ring.vault import Vault, build_vault
from graphostatik.parts.stones.building import Building, joined
from graphostatik.parts.stones.cutting import GROUND, Stone, voussoirs
from graphostatik.parts.stones.ledger import StoneLedger
from graphostatik.parts.stones.load import STRIPS, Applied, StoneLoad
from graphostatik.parts.stones.model import BlockLine
from graphostatik.parts.stones.road import Road

STONES = 48  # of a ring, unless the model gives its own
BEYOND = ("abutment", "earth_pressure", "composite", "picture", "rules")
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


def of_rings(model: ArchModel) -> Building:
    for key in (*(key for key in BEYOND if getattr(model, key)), *(["method"] if model.method != "thrust" else [])):
        raise ModelError((key, WHY))
    if model.finds_form or model.arch.cuts == "vertical" or any(getattr(fill, "strength", None) for fill in model.fill):
        raise ModelError(("arch.rings", "needs a given shape, fill that is only weight, and cuts along the joints"))
    arch = model.arch if model.arch.voussoirs else model.arch.replace(voussoirs=STONES)
    vault = build_vault(model.model_copy(update={"arch": arch}))
    ring, cut = vault.ring, list(voussoirs(arch, vault.ring, STONES))
    stones = [
        Stone(polygon, Part("course", number + 1), "arch", arch.unit_weight, arch.width) for number, *_, polygon in cut
    ]
    for end, way in ((0, -1), (-1, 1)):
        joint = floats([ring.inner[end], ring.outer[end]])
        skewback = shapely.Polygon(np.vstack([joint, joint[::-1] + way * ring.depth[end] * ring.forward[end]]))
        stones.append(Stone(skewback, GROUND, "arch", arch.unit_weight, arch.width, fixed=True))
    building = joined(stones, model.masonry, 1e-3 * float(ring.depth.min()))
    bounds = [0, *(last for number, _, last, _ in cut if number == 0)]

    top = _TopRing(vault, bounds, len(cut))
    loads = [top.load(number, load) for number, load in enumerate(model.load, 1)]
    fill = vault.own_weight - arch.unit_weight * arch.width * ring.moments
    ledger = partial(_all_loads, Ledger([Placed(None, vault, xy(0, 0))]), StoneLedger(building.stones))
    masses = top.shared(fill[:, W : WY + 1])
    return replace(building, fills=vault.fills, masses=masses, loads=loads, notes=(), ledger=ledger, road=top.road())


class _TopRing(NamedTuple):
    """The last of so many `stones`, which lie between these `joints` of the vault, and carry its fill and loads."""

    vault: Vault
    joints: Sequence[int]
    stones: int

    def shared(self, sums: Array) -> Array:
        """One row for each stone, from sums up to each joint."""
        beneath = np.zeros((self.stones - len(self.joints) + 1, sums.shape[1]))
        return np.vstack([beneath, np.diff(sums[list(self.joints)], axis=0)])

    def load(self, number: int, load: Load) -> StoneLoad:
        vault = self.vault
        if load.type == "point":
            wrenches = self.shared(as_wrenches(load_sums(vault, load, vault.sides.get(number - 1))))
            at = xy(load.extent[0], vault.layers.surface(load.extent[0]))
            return StoneLoad(
                number, load.name, load.case, load.varies, Applied(wrenches, at, None, xy(load.horizontal, -load.value))
            )
        start, end = load.extent if load.spread_angle else np.clip(load.extent, *vault.layers.extent)
        whole = StoneLoad(number, load.name, load.case, load.varies, self.between(load, start, end))
        return replace(whole, bounds=np.linspace(start, end, STRIPS + 1), on=partial(self.between, load))

    def road(self) -> Road | None:
        """The road of the model's train. Rings always slide on each other under it, where friction lets them."""
        if not (train := self.vault.model.moving_load):
            return None

        def axle(x: float, value: float) -> Applied:
            return self.load(0, Load(type="point", x=x, value=value, spread_angle=train.spread_angle)).acts

        left, right = self.vault.layers.extent
        return Road(train.replace(sliding=True), (left, right), right - left, self.vault.reach[list(self.joints)], axle)

    def between(self, load: Load, start: float, end: float) -> Applied:
        """A uniform load on one stretch, which spreads through the fill as it does on a single ring."""
        vault, top = self.vault, float(self.vault.layers.faces()[1].max())
        sums = load_sums(vault, load.model_copy(update={"from_": start, "to": end}))
        vector = xy(0, -load.value * vault.model.arch.width * (end - start))
        return Applied(self.shared(as_wrenches(sums)), xy(start, top), xy(end, top), vector)


def _all_loads(of_the_vault: Ledger, of_the_stones: StoneLedger, situation: Situation) -> Array:
    """The vault's loads, with the straight-sided stones in place of its ring, which is its first."""
    return np.vstack([of_the_stones.under(situation), of_the_vault.under(situation)[1:]])
