"""The walls, piers and buttresses under a vault, as stones, and the corners that bear on them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from graphostatik.assessment.part_names import named
from graphostatik.errors import ModelError
from graphostatik.kinds.cross_vault.model import CrossVaultModel, Supports
from graphostatik.kinds.cross_vault.quarter import Quarter
from graphostatik.kinds.cross_vault.springers import footings, springer_at, with_a_bed_at_the_springing
from graphostatik.masonry.assembly.neighbours import levels_from, neighbours_of
from graphostatik.parts.stones.building import Building
from graphostatik.parts.stones.cutting import cut
from graphostatik.parts.stones.ledger import StoneLedger
from graphostatik.parts.stones.loading import build
from graphostatik.parts.stones.model import BlocksModel
from graphostatik.phrase import Phrase, phrase

UPRIGHTS, OTHERS = ("wall", "pier", "buttress"), ("pinnacle", "arch", "tie", "load")


class CornerSeat(NamedTuple):
    """A corner of a `bay` at `x` pushes `outwards` (1 or -1) on a `stone`. If `shared`, another bay pushes back."""

    bay: int
    x: float
    outwards: int
    stone: int
    shared: bool


@dataclass(frozen=True, eq=False)
class BaySupports:
    """What carries the bays, as a `model` of blocks. A corner without a seat is on rigid ground."""

    table: Supports
    model: BlocksModel
    building: Building
    seats: Sequence[CornerSeat]
    rigid: Sequence[float]

    @property
    def corners(self) -> int:
        """How many of each bay's row bear on one seat."""
        return 2 if self.table.row else 1

    @property
    def bonded(self) -> list[int]:
        """The springers that have beds. One on a pier's head is the vault's own masonry, and has none."""
        stones = dict.fromkeys(seat.stone for seat in self.seats)
        return [stone for stone in stones if self.building.weights[stone, 0] > 0]

    @property
    def notes(self) -> Iterator[Phrase]:
        for x, stone in {seat.x: seat.stone for seat in self.seats}.items():
            count = self.corners * sum(seat.x == x for seat in self.seats)
            yield phrase(
                "corners-bear" if count > 1 else "corner-bears",
                x=x,
                count=count,
                part=named([self.building.part_of(stone)]),
            )
        yield from (phrase("corner-is-rigid", x=x) for x in self.rigid)


def carriers(model: CrossVaultModel, table: Supports, quarter: Quarter) -> BaySupports:
    try:
        return _carriers(model, table, quarter)
    except ModelError as error:
        raise ModelError(*((_in_the_table(key), cause) for key, cause in error.problems)) from None


def _in_the_table(key: str) -> str:
    return "supports" if key in ("", "block", "blocks") else f"supports.{key.removeprefix('blocks.')}"


def _carriers(model: CrossVaultModel, table: Supports, quarter: Quarter) -> BaySupports:
    shared = {"unit_weight": table.unit_weight or model.vault.unit_weight, "width": table.width, "mirror": table.mirror}
    parts = {key: [with_a_bed_at_the_springing(one) for one in getattr(table, key)] for key in UPRIGHTS}
    section = BlocksModel(blocks=shared, masonry=model.masonry, **parts, **{key: getattr(table, key) for key in OTHERS})
    pieces, side, top = cut(section), model.vault.bay[0], quarter.corner_top
    places = {0.0: -1, side: 0, side * table.bays: 1}  # with the way in which each is pushed
    springers = {x: one for x, way in places.items() if (one := springer_at(pieces.stones, x, top, side, way))}
    if not springers or any(not way and x not in springers for x, way in places.items()):
        cause = (
            "no part stands under a corner" if not springers else f"no pier stands between the bays, at x = {side:g} m"
        )
        corners = ", ".join(f"{x:g}" for x in places)
        raise ModelError(("", f"{cause}; the corners are at x = {corners} m, with the springing at y = 0"))
    pieces.stones.extend(footings(pieces.stones))
    building = build(section, pieces)
    numbers = {x: [id(stone) for stone in building.stones].index(id(one.stone)) for x, one in springers.items()}
    _refuse_idle_parts(building, list(numbers.values()))
    weightless = np.isin(np.arange(len(building.stones)), [numbers[x] for x in numbers if springers[x].is_the_vault_s])
    building = replace(building, masses=building.masses - weightless[:, None] * building.weights)
    weighed = [stone for stone, is_weightless in zip(building.stones, weightless, strict=True) if not is_weightless]
    building = replace(building, ledger=StoneLedger(weighed, pieces.fills, section.load).under)
    seats = [
        CornerSeat(bay, x, outwards, numbers[x], shared=not places[x])
        for bay in range(table.bays)
        for x, outwards in ((side * bay, -1), (side * (bay + 1), 1))
        if x in numbers
    ]
    return BaySupports(table, section, building, seats, [x for x in places if x not in numbers])


def _refuse_idle_parts(building: Building, springers: Sequence[int]) -> None:
    """Refuse a part that is joined to no corner: it is surely misplaced, and has left one on rigid ground."""
    assembly = building.assembly
    levels = levels_from(springers, neighbours_of(assembly.all_pairs, assembly.ground))
    reached = {stone for level in levels for stone in level}
    for number, stone in enumerate(building.stones):
        if number not in reached:
            x = stone.polygon.centroid.x
            raise ModelError(
                (stone.key, f"at x = {x:.3g} m it is joined to no corner of the vault; check x and mirror")
            )
