"""An arch of several rings as an assembly: its stones, with friction alone between the rings."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from graphostatik.errors import ModelError
from graphostatik.geometry.plane import Array, floats, xy
from graphostatik.masonry.structure import Part
from graphostatik.parts.load.table import Load
from graphostatik.parts.ring.loading import WY, W, as_wrenches, load_sums
from graphostatik.parts.ring.model import ArchModel
from graphostatik.parts.ring.vault import Vault, build_vault
from graphostatik.parts.stones.building import Building, StoneLoad, joined
from graphostatik.parts.stones.cutting import GROUND, Stone, voussoirs
from graphostatik.parts.stones.model import BlockLine

STONES, PIECES = 48, 24  # of a ring unless the model gives its own; and of a live load that may cover a part
BEYOND = ("abutment", "earth_pressure", "moving_load", "check", "composite", "picture", "rules")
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

    def on_the_top_ring(sums: Array) -> Array:
        return np.vstack([np.zeros((len(cut) - len(bounds) + 1, sums.shape[1])), np.diff(sums[bounds], axis=0)])

    loads = [
        StoneLoad(number, load.name, load.case, varies, on_the_top_ring(as_wrenches(sums)), at, to, vector)
        for number, load in enumerate(model.load, 1)
        for varies, sums, at, to, vector in _pieces(vault, number - 1, load)
    ]
    fill = vault.own_weight - arch.unit_weight * arch.width * ring.moments
    return replace(building, fills=vault.fills, masses=on_the_top_ring(fill[:, W : WY + 1]), loads=loads, notes=())


def _pieces(vault: Vault, place: int, load: Load) -> Iterator[tuple[bool, Array, Array, Array | None, Array]]:
    """Whether each may be absent, its table of sums, and where and how it is drawn."""
    varies, surface = load.case != "dead" and load.pattern, vault.layers.surface
    if load.type == "point":
        at = xy(load.extent[0], surface(load.extent[0]))
        yield varies, load_sums(vault, load, vault.sides.get(place)), at, None, xy(load.horizontal, -load.value)
        return
    (left, right), top = vault.layers.extent, float(vault.layers.faces()[1].max())
    start, end = load.extent if load.spread_angle else np.clip(load.extent, left, right)
    count = max(round(PIECES * (end - start) / (right - left)), 1) if varies and not load.spread_angle else 1
    for first, last in pairwise(np.linspace(start, end, count + 1).tolist()):
        piece = load.model_copy(update={"from_": first, "to": last})
        whole = xy(0, -load.value * vault.model.arch.width * (last - first))
        yield varies, load_sums(vault, piece), xy(first, top), xy(last, top), whole
