"""The loads on a ring, summed from the left springing to each joint."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graphostatik.assessment.situation import EARTH, SUPPORTS, Situation, combination, placing_in_words, with_details
from graphostatik.geometry.plane import Array, cross, floats, running, turned, xy
from graphostatik.masonry.search import Search
from graphostatik.masonry.structure import Member, Part, Structure
from graphostatik.parts.fill.resistance import Resistance, resistance_of
from graphostatik.parts.load.table import Load, called_q
from graphostatik.parts.ring.vault import Vault, footprint, on_extrados
from graphostatik.phrase import phrase
from graphostatik.statics.forces import Force

# The columns of a table of sums: vertical load W (downwards) and its products with x and y, horizontal load X
# (towards +x) and its product with y.
W, WX, WY, X, XY = range(5)
RING = Part("ring")


def as_wrenches(sums: Array) -> Array:
    """The wrenches of a table of sums: the force towards +x and +y, and its moment about the origin."""
    return np.column_stack([sums[:, X], -sums[:, W], -sums[:, WX] - sums[:, XY]])


@dataclass(frozen=True, eq=False)
class Loading:
    """A combination of load cases. With `half`, all but the dead load is kept to that side of midspan.

    With `tilt`, that share of all dead load also acts towards +x.
    """

    vault: Vault
    factors: Mapping[str, float]
    half: str | None = None
    tilt: float = 0.0

    @property
    def key(self) -> tuple[object, ...]:
        """A key that is equal for equal loads."""
        acting = tuple((case, factor) for case in self.vault.model.cases if (factor := self.factors.get(case, 0)))
        half = self.half if any(case != "dead" for case, _ in acting) else None
        return acting, half, self.tilt, self.factors.get(SUPPORTS), self.factors.get(EARTH)

    @property
    def without_springs(self) -> "Loading":
        """The loading without the forces of a bedding."""
        return self

    @property
    def unresisted(self) -> "Loading":
        """The loading without the forces of passive fill or backing."""
        return self

    @property
    def situation(self) -> Situation:
        """The situation, described as "1.35 dead + 1.5 live on the left"."""
        live = any(self.factors.get(case) for case in self.vault.model.cases if case != "dead")
        description = combination(self.vault.model.cases, self.factors)
        if self.tilt:
            description = phrase("plus", left=description, right=phrase("tilted", share=self.tilt))
        if self.half and live:
            description = phrase(f"{self.half}-half", loads=description)
        placing = self.vault.placing
        details = placing_in_words(placing, called_q(self.vault.model.load, placing.parts))
        return Situation(with_details(description, details), self.factors, self.half, placing.parts, placing.position)

    @property
    def has_a_found_factor(self) -> bool:
        """Whether a factor was found, as that of a collapse is. One that was given has few digits."""
        return any(factor != round(factor, 3) for factor in self.factors.values())

    @cached_property
    def loads(self) -> dict[int, Load]:
        """The loads that act, on the ring or beside it, by their place in the model: factored, and cut to the half."""
        model, acting = self.vault.model, {}
        for i, load in enumerate(model.load):
            factor, (start, end) = self.factors.get(load.case, 0), load.extent
            if self.half and load.case != "dead":
                middle = model.arch.span / 2
                start, end = (start, min(end, middle)) if self.half == "left" else (max(start, middle), end)
            changes = {"value": load.value * factor, "horizontal": load.horizontal * factor}
            if load.type == "uniform":
                changes |= {"from_": start, "to": end}
            if (changes["value"] or changes["horizontal"]) and (start < end or (start == end and load.type == "point")):
                acting[i] = load.model_copy(update=changes)
        return acting

    @cached_property
    def sums(self) -> Array:
        """The sums of the loads up to each joint, in the columns W, WX, WY, X and XY."""
        vault = self.vault
        table = np.zeros((len(vault.reach), 5))
        table[:, : WY + 1] = self.factors.get("dead", 0) * vault.own_weight
        table[:, [X, XY]] = self.tilt * table[:, [W, WY]]
        if vault.model.earth_pressure:
            table[:, [X, XY]] += self.factors.get("dead", 0) * vault.earth_pressure
        for i, load in self.loads.items():
            sums = load_sums(vault, load, vault.sides.get(i))
            if load.case == "dead" and self.tilt:  # its mass lies on the surface
                height = sums[:, W] * vault.layers.surface(load.extent[0]) if load.concentrated else sums[:, WY]
                sums[:, [X, XY]] += self.tilt * np.column_stack([sums[:, W], height])
            table += sums
        return table

    @cached_property
    def member(self) -> Member:
        """The ring under these loads, between rigid supports."""
        vault, masonry = self.vault, self.vault.model.masonry
        material = masonry.joints(vault.model.arch.width)
        return Member(RING, vault.ring, vault.examined, material, as_wrenches(self.sums))

    @cached_property
    def search(self) -> Search:
        """The searches on the ring alone, with what its fill resists."""
        if not self.resistance.stretches:
            return self.unaided
        middle = self.member if self.symmetric and self.resistance.symmetric else None
        return Search(Structure([self.member], self.resistance.forces(self.member), middle))

    @cached_property
    def unaided(self) -> Search:
        """The searches on the ring alone, with its fill as a load and no more."""
        return Search(Structure([self.member], middle=self.member if self.symmetric else None))

    @cached_property
    def resistance(self) -> Resistance:
        return resistance_of(self.vault, self.factors.get("dead", 0))

    @property
    def weight(self) -> float:
        """The whole vertical load on the ring, in kN."""
        return float(self.sums[-1, W])

    @cached_property
    def symmetric(self) -> bool:
        """Whether ring and loads are their own mirror images."""
        ring, sums = self.vault.ring, self.sums
        mirror = xy(ring.inner[0, 0] + ring.inner[-1, 0], 0)
        shape = max(np.abs(face[::-1] * (-1, 1) + mirror - face).max() for face in (ring.inner, ring.outer))
        loads = max(np.abs(sums[:, W] + sums[::-1, W] - self.weight).max(), np.abs(sums[:, X] - sums[::-1, X]).max())
        return bool(shape < 1e-7 * ring.size and loads <= 1e-6 * self.weight)

    def force(self, first: int, last: int) -> Force:
        """The resultant between two joints, applied as near to the centroid of its weights as its line allows."""
        part = self.sums[last] - self.sums[first]
        tiny = 1e-13 * np.abs(self.sums[:, [W, X]]).max()
        centroid = part[[WX, WY]] / part[W] if part[W] > tiny else self.vault.ring.outer[(first + last) // 2]
        vector = xy(part[X], -part[W])
        if np.abs(vector).max() <= tiny:
            return Force(centroid, xy(0, 0))
        excess = -part[WX] - part[XY] - cross(centroid, vector)
        return Force(floats(centroid - turned(vector) * excess / (vector @ vector)), vector)


def load_sums(vault: Vault, load: Load, sides: tuple[int, int] | None = None) -> Array:
    """One load's table of sums. A point load without `sides` of its own acts between the two nearest joints."""
    (start, end), (left, right) = footprint(vault.layers, load), vault.layers.extent
    if end > start:
        x = np.clip(vault.reach, *np.clip((start, end), left, right))
        whole = 1.0 if load.type == "point" else vault.model.arch.width * (load.extent[1] - load.extent[0])
        density = whole / (end - start) if load.spread_angle else vault.model.arch.width
        middle = (x[1:] + x[:-1]) / 2
        # The load counts as lying on the surface, which places the lamellae's centroids and changes no force.
        levels, parts = vault.layers.levels(middle), np.diff(x) * density
        down, aside = parts * load.value, parts * load.horizontal
        return running(np.column_stack([down, down * middle, down * levels[-1], aside, aside * levels[0]]))
    if sides:
        share = np.clip((np.arange(len(vault.reach)) - sides[0]) / (sides[1] - sides[0]), 0, 1)
    else:
        share = floats((vault.reach > start) & (left <= start))
    y = on_extrados(vault, start)[1]
    return np.outer(share, [load.value, load.value * start, load.value * y, load.horizontal, load.horizontal * y])


def ring_part(span: int | None) -> Part:
    """A single ring, or the span of this number."""
    return RING if span is None else Part("span", span)
