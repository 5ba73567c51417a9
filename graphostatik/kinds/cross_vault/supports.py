"""The walls, piers and buttresses under a vault, as stones, and the corners that bear on them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import shapely

from graphostatik.errors import ModelError
from graphostatik.kinds.blocks.building import Building
from graphostatik.kinds.blocks.cutting import Stone, cut
from graphostatik.kinds.blocks.loading import build
from graphostatik.kinds.blocks.model.document import BlocksModel
from graphostatik.kinds.cross_vault.model import CrossVaultModel, Supports
from graphostatik.kinds.cross_vault.quarter import Quarter
from graphostatik.masonry.verdict import named
from graphostatik.phrase import Phrase, phrase

HAIR = 1e-3  # m
NEAR = 0.2  # a part within this share of the bay's side from a corner is surely meant to carry it
PARTS = ("wall", "pier", "buttress", "pinnacle", "arch", "tie", "load")


class Seat(NamedTuple):
    """A corner of a `bay` at `x` pushes `outwards` (1 or -1) on a `stone`. If `shared`, another bay pushes back."""

    bay: int
    x: float
    outwards: int
    stone: int
    shared: bool


@dataclass(frozen=True, eq=False)
class Carriers:
    """`model` is the section as one of blocks. A corner without a seat is on rigid ground."""

    table: Supports
    model: BlocksModel
    building: Building
    seats: Sequence[Seat]
    rigid: Sequence[float]

    @property
    def corners(self) -> int:
        """How many of each bay's row bear on one seat."""
        return 2 if self.table.row else 1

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


def carriers(model: CrossVaultModel, table: Supports, quarter: Quarter) -> Carriers:
    try:
        return _carriers(model, table, quarter)
    except ModelError as error:
        raise ModelError(*((_in_the_table(key), cause) for key, cause in error.problems)) from None


def _in_the_table(key: str) -> str:
    return "supports" if key in ("", "block", "blocks") else f"supports.{key.removeprefix('blocks.')}"


def _carriers(model: CrossVaultModel, table: Supports, quarter: Quarter) -> Carriers:
    shared = {"unit_weight": table.unit_weight or model.vault.unit_weight, "width": table.width, "mirror": table.mirror}
    section = BlocksModel(blocks=shared, masonry=model.masonry, **{key: getattr(table, key) for key in PARTS})
    pieces, side = cut(section), model.vault.bay[0]
    top, springers = float(quarter.groin_cuts.joints.outer[-1, 1]), {}
    places = [side * number for number in range(table.bays + 1)]
    for x in places:
        if springer := _springer(pieces.stones, x, top, side, is_shared=0 < x < places[-1]):
            springers[x] = springer
    if not springers:
        corners = ", ".join(f"{x:g}" for x in places)
        raise ModelError(
            ("", f"no part stands under a corner; those are at x = {corners} m, with the springing at y = 0")
        )
    building = build(section, pieces)
    numbers = {
        x: next(i for i, stone in enumerate(building.stones) if stone.polygon is one.polygon)
        for x, one in springers.items()
    }
    seats = [
        Seat(bay, x, outwards, numbers[x], 0 < x < places[-1])
        for bay in range(table.bays)
        for x, outwards in ((places[bay], -1), (places[bay + 1], 1))
        if x in numbers
    ]
    return Carriers(table, section, building, seats, [x for x in places if x not in numbers])


def _springer(stones: list[Stone], x: float, top: float, side: float, *, is_shared: bool) -> Stone | None:
    """The courses that are bonded with the vault, from the springing up to `top`, become one of the `stones`."""
    corner = shapely.Point(x, 0)
    upright = [stone for stone in stones if stone.part.support and not stone.fixed]
    nearest = min(upright, key=lambda stone: (round(stone.polygon.distance(corner), 4), -stone.polygon.bounds[3]))
    if (apart := nearest.polygon.distance(corner)) > HAIR:
        if apart < NEAR * side:
            raise ModelError((nearest.key, f"misses the vault's corner ({x:g}, 0) by {apart:.3g} m"))
        return None
    own = [stone for stone in upright if stone.part == nearest.part]
    edge = shapely.LineString([(x, 0), (x, top)])
    if not is_shared and not shapely.union_all([stone.polygon for stone in own]).buffer(2 * HAIR).covers(edge):
        cause = f"must stand at x = {x:g} m up to y = {top:.3f} m, since the thrust may leave the bay so high"
        raise ModelError((f"{nearest.key}.top", cause))
    bonded = [stone for stone in own if stone.polygon.bounds[1] < top - HAIR and stone.polygon.bounds[3] > HAIR]
    whole = shapely.union_all([stone.polygon for stone in bonded or [nearest]])
    pieces = sorted(shapely.get_parts(whole), key=lambda piece: piece.distance(corner))
    springer = nearest._replace(polygon=pieces[0].simplify(1e-9))
    place = next(i for i, stone in enumerate(stones) if stone is nearest)
    stones[place] = springer
    stones[:] = [
        stone
        for stone in stones
        if not (any(stone is one for one in bonded) and stone.polygon.within(pieces[0].buffer(HAIR)))
    ]
    return springer
