"""A model's ring and fill, cut into the joints at which a thrust line is examined."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.assessment.situation import Placing
from graphostatik.errors import ModelError
from graphostatik.geometry.curves import Curve
from graphostatik.geometry.layers import Layers, as_layer
from graphostatik.geometry.plane import Array, Indices, distinct, floats, running, xy
from graphostatik.geometry.ring import SAME, Ring, between_rows
from graphostatik.parts.load.table import Load
from graphostatik.parts.ring.model import ArchModel


@dataclass(frozen=True, eq=False)
class Vault:
    """Joint i of `ring` carries all fill and load left of x = `reach[i]`.

    With exact cuts that is where the joint meets the extrados. With vertical cuts it is the dividing line that
    cuts off the same weight, and `strips` is the ring seen as a layer. `sides` holds, for each point load by its
    place in the model, the two joints between which it acts.
    """

    model: ArchModel
    ring: Ring
    reach: Array
    layers: Layers
    strips: Layers | None
    sides: dict[int, tuple[int, int]]
    curve: Curve
    placing: Placing = field(default_factory=Placing)

    @cached_property
    def crown(self) -> int:
        return self.ring.index(self.ring.crown)

    @cached_property
    def examined(self) -> Indices:
        """The joints that count: all of them, or those between real stones."""
        arch, ring = self.model.arch, self.ring
        if not arch.voussoirs:
            return np.arange(len(ring.s))
        places = arch.stone_joints
        real = places[np.searchsorted(places, ring.s - SAME).clip(0, len(places) - 1)] < ring.s + SAME
        in_fan = (np.abs(ring.s - ring.crown) < SAME) & (np.abs(ring.outward - ring.outward[self.crown]).max(1) > SAME)
        return np.flatnonzero(real & ~in_fan)

    @cached_property
    def steps(self) -> list[int]:
        """The thinner joint at each step in thickness."""
        ring = self.ring
        jumps = (np.abs(np.diff(ring.outward, axis=0)).max(1) < SAME) & (np.diff(ring.s) < SAME)
        found = np.flatnonzero(jumps & (np.abs(np.diff(ring.depth)) > SAME * ring.size))
        return [int(i + (ring.depth[i + 1] < ring.depth[i])) for i in found]

    @cached_property
    def own_weight(self) -> Array:
        """The weight of ring and fill up to each joint, in kN, and that times its centroid's x and y."""
        stone = self.strips.moments(self.reach)[0] if self.strips else self.ring.moments
        return _weighed(self.model, stone, self.layers, self.reach)

    @cached_property
    def earth_pressure(self) -> Array:
        """The earth's force up to each joint, in kN towards +x, and that times its height."""
        model, back = self.model, self.ring.back
        share = model.earth_pressure.share if model.earth_pressure else 0.0
        pressure = np.where(self.backing_strength > 0, 0, self.overburden)
        force = share * model.arch.width * pressure * np.diff(back[:, 1]) * (back[1:, 0] == self.ring.outer[1:, 0])
        return running(xy(force, force * (back[1:, 1] + back[:-1, 1]) / 2))

    @cached_property
    def overburden(self) -> Array:
        """The weight of the fill over the extrados between each two joints, in kN/m²."""
        return floats([fill.unit_weight for fill in self.model.fill]) @ self.fill_depths

    @cached_property
    def backing_strength(self) -> Array:
        """The strength of solid backing on the extrados between each two joints, in MPa. Zero where there is none."""
        present = self.fill_depths > SAME * self.ring.size
        strengths = floats([fill.strength or 0 for fill in self.model.fill])
        return floats(np.where(present.any(axis=0), strengths[present.argmax(axis=0)], 0))

    @cached_property
    def fill_depths(self) -> Array:
        """The depth of fill over the extrados between each two joints, in m, with one row a layer."""
        middle = (self.ring.back[1:] + self.ring.back[:-1]) / 2
        levels = np.maximum(self.layers.levels(middle[:, 0]), middle[:, 1])
        levels[0] = middle[:, 1]
        return floats(np.diff(levels, axis=0))

    @cached_property
    def fills(self) -> list[BaseGeometry]:
        """The surface of each layer over the ring."""
        return self.layers.geometry()

    @cached_property
    def body(self) -> BaseGeometry:
        """Ring and fill as one surface."""
        hair = 1e-7 * self.ring.size
        return shapely.union_all([self.ring.geometry.buffer(hair, quad_segs=1), *self.fills])


def build_vault(model: ArchModel, curve: Curve | None = None, *, trial: bool = False, on_piers: bool = False) -> Vault:
    """Cut a model into joints. Raises ModelError for a load or a layer that misses the ring, unless it is a `trial`.

    A load may lie beside a ring that stands on abutments or `on_piers`.
    """
    arch, curve = model.arch, curve or model.arch.curve()
    marks = [s for line in model.line for s in line.places]
    ring = arch.ring(curve, marks)
    layers = Layers(ring.back, [fill.profile for fill in model.fill])
    if not trial:
        _on_the_ring(model, layers, has_walls=on_piers or bool(model.abutment))
    strips = _as_strips(ring) if arch.cuts == "vertical" else None
    reach = _dividing_lines(model, ring, layers, strips) if strips else ring.back[:, 0]

    left, right = layers.extent + SAME * ring.size * xy(-1, 1)
    points = {i: load.extent[0] for i, load in enumerate(model.load) if load.concentrated}
    places = {i: _place(ring, reach, x) for i, x in points.items() if left <= x <= right}
    crown = ring.index(ring.crown)
    loaded = distinct(list(places.values()))
    extra = [crown] if crown in loaded else []  # a third joint there lets half a vault take half the load
    positions = np.sort(np.concatenate([distinct(np.arange(len(reach)), loaded), loaded, extra]))
    sides = {
        i: (int(np.searchsorted(positions, place)), int(np.searchsorted(positions, place, "right")) - 1)
        for i, place in places.items()
    }
    vault = Vault(model, ring.resampled(positions), between_rows(reach, positions), layers, strips, sides, curve)
    if model.fill_resists and not trial:
        _leans_on_the_fill(vault)
    return vault


def _leans_on_the_fill(vault: Vault) -> None:
    ring = vault.ring
    sloping = np.abs(np.diff(ring.back[:, 1])) > SAME * ring.size
    touching = vault.fill_depths[:, sloping] > SAME * ring.size
    touching &= touching.cumsum(axis=0) == 1
    cause = "lies against a sloping part of the extrados, so it has nothing to resist"
    for i, fill in enumerate(vault.model.fill):
        if fill.strength and not touching[i].any():
            raise ModelError((f"fill[{i + 1}].strength", f"none of this layer {cause}"))
    if not touching.any():
        raise ModelError(("earth_pressure.passive", f"no fill {cause}"))


def _place(ring: Ring, reach: Array, x: float) -> float:
    """The fractional position of the joint under x; of several, the one nearest the crown."""
    crown = ring.index(ring.crown)
    hits = np.flatnonzero(np.abs(reach - x) < SAME * ring.size)
    if len(hits):
        return float(hits[np.argmin(np.abs(hits - crown))])
    return float(np.interp(x, reach, np.arange(len(reach))).round(9))


def _weighed(model: ArchModel, stone: Array, layers: Layers, reach: Array) -> Array:
    total = stone * model.arch.unit_weight
    if model.fill:
        total = total + np.tensordot([fill.unit_weight for fill in model.fill], layers.moments(reach), 1)
    return floats(total * model.arch.width)


def _on_the_ring(model: ArchModel, layers: Layers, *, has_walls: bool) -> None:
    left, right = layers.extent
    hair = SAME * (right - left)
    where = f"the extrados runs from x = {left:.4g} to {right:.4g} m"
    problems = []
    for i, load in enumerate(model.load, 1):
        start, end = load.extent
        slack = hair if load.x is not None else -hair
        if load.spread_angle and not footprint(layers, load)[0] < start:
            problems.append((f"load[{i}].spread_angle", "there is no fill under the load to spread it"))
        elif (start > right + slack or end < left - slack) and not has_walls:
            key = "x" if load.x is not None else "from" if start > left else "to"
            problems.append((f"load[{i}].{key}", f"the load lies off the ring: {where}"))
    if model.fill:
        for i in np.flatnonzero(layers.moments(floats([right]))[:, 0, 0] <= hair**2).tolist():
            beneath = "the extrados" + (" or the layers before it" if i else "")
            problems.append((f"fill[{i + 1}].top", f"lies nowhere above {beneath}; give its level, not its depth"))
    if problems:
        raise ModelError(*problems)


def _as_strips(ring: Ring) -> Layers:
    strips = as_layer(ring.outline)
    if strips is None:
        raise ModelError(("arch.cuts", 'vertical strips cannot divide a ring that overhangs; use "joints"'))
    return strips


def _dividing_lines(model: ArchModel, ring: Ring, layers: Layers, strips: Layers) -> Array:
    """The x of the vertical that cuts off the weight which each joint carries (Barkhausen, Fig. 306)."""

    def weight(stone: Array, x: Array) -> Array:
        total = _weighed(model, stone, layers, x)[:, 0]
        for load in model.load:
            if load.type == "uniform":
                start, end = np.clip(load.extent, *layers.extent)
                total = total + load.value * model.arch.width * (np.clip(x, start, end) - start)
        return total

    grid = distinct(ring.outline[:, 0], np.linspace(*strips.extent, len(ring.s)))
    reach = np.interp(weight(ring.moments, ring.back[:, 0]), weight(strips.moments(grid)[0], grid), grid)
    reach[[0, -1]] = strips.extent
    return floats(reach)


def footprint(layers: Layers, load: Load) -> tuple[float, float]:
    """The x between which a load reaches the extrados. It spreads alike to both sides, so its resultant stays."""
    start, end = load.extent
    if not load.spread_angle:
        return start, end
    levels = layers.levels([start, end])
    aside = float((levels[-1] - levels[0]).min() * np.tan(np.radians(load.spread_angle)))
    return start - aside, end + aside


def on_extrados(vault: Vault, x: float) -> Array:
    """The point of the extrados over x."""
    return xy(x, vault.layers.levels(x)[0])
