"""The pressure of the fill between several rings and their abutments. On the rings it is that on a single one."""

from collections.abc import Sequence

import numpy as np

from graphostatik.geometry.plane import Array, Indices, floats, xy
from graphostatik.masonry.structure import KN_PER_MN
from graphostatik.parts.fill.on_walls import above_the_crown
from graphostatik.parts.fill.resistance import leaning_heights, resistance_of
from graphostatik.parts.fill.table import EarthPressure
from graphostatik.parts.ring.side import Side
from graphostatik.parts.ring.vault import Vault
from graphostatik.parts.stones.abutment import StoneAbutment
from graphostatik.parts.stones.pressure import NO_HAUNCH, FillPressure


def pressure_on(vault: Vault, under: Indices, walls: Sequence[StoneAbutment], ground: int) -> FillPressure | None:
    """The fill's pressure, if it has any. `under` is the stone beneath each piece of the extrados.

    Behind a haunch stands its wall, at the same level or with its highest course. Without a wall, the ground does.
    """
    model, back = vault.model, vault.ring.back
    if not (model.earth_pressure or model.fill_resists):
        return None
    table, middles = model.earth_pressure or EarthPressure(coefficient=0), (back[1:] + back[:-1]) / 2
    haunches = (np.arange(len(middles)) >= np.argmax(back[:, 1])).astype(np.intp)
    behind, backs = _behind(vault, walls, ground, middles[:, 1])
    pieces = np.arange(len(middles))
    areas, solid = leaning_heights(vault) * model.arch.width, KN_PER_MN * vault.backing_strength
    stretches = np.zeros(len(middles), np.intp)
    for number, stretch in enumerate(resistance_of(vault, 1).stretches):
        stretches[stretch] = number

    tops, beds = {wall.side: wall.pier.top.level for wall in walls}, [bed for wall in walls for bed in wall.beds]
    levels, heights, pressures = above_the_crown(vault, tops, floats(beds))
    of_the_walls, faces = _behind(vault, walls, ground, levels)
    none = np.zeros(len(levels))
    return FillPressure(
        table,
        ground,
        stones=np.vstack([np.column_stack([under, behind[pieces, haunches]]), of_the_walls]),
        ends=np.vstack([np.stack([middles, backs[pieces, haunches]], axis=1), faces]),
        heights=np.append(np.abs(np.diff(back[:, 1])), heights),
        haunches=np.append(haunches, np.full(len(levels), NO_HAUNCH)),
        active=np.append(np.diff(vault.earth_pressure[:, 0]), -table.share * pressures * heights * model.arch.width),
        loose=np.append(np.where(solid > 0, 0, vault.overburden) * areas, none),
        solid=np.append(solid * areas, none),
        stretches=np.append(stretches, none.astype(np.intp)),
    )


def _behind(vault: Vault, walls: Sequence[StoneAbutment], ground: int, levels: Array) -> tuple[Indices, Array]:
    """The stones that hold the fill at these levels, on the left and on the right, and the points where they do."""
    stones = np.full((len(levels), 2), ground, np.intp)
    for wall in walls:
        stones[:, list(Side).index(wall.side)] = wall.stones_at(levels)
    return stones, xy(floats(vault.layers.extent), levels[:, None])
