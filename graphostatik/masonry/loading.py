"""The loads on a ring, summed from the left springing to each joint."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graphostatik.geometry.plane import Array, cross, floats, turned, xy
from graphostatik.masonry.vault import Vault, on_extrados
from graphostatik.model.loads import Load
from graphostatik.statics.forces import Force

# The columns of a table of sums: vertical load W (downwards) and its products with x and y, horizontal load X
# (towards +x) and its product with y.
W, WX, WY, X, XY = range(5)


@dataclass(frozen=True, eq=False)
class Loading:
    """A combination of load cases. With `half`, all but the dead load is kept to that side of midspan."""

    vault: Vault
    factors: Mapping[str, float]
    half: str | None = None

    @property
    def key(self) -> tuple[object, ...]:
        """Equal for equal loads."""
        acting = tuple((case, factor) for case in self.vault.model.cases if (factor := self.factors.get(case, 0)))
        return acting, self.half if any(case != "dead" for case, _ in acting) else None

    @cached_property
    def loads(self) -> dict[int, Load]:
        """The loads that act, by their place in the model, times their factors and cut to the loaded half."""
        model, acting = self.vault.model, {}
        for i, load in enumerate(model.load):
            factor, (start, end) = self.factors.get(load.case, 0), load.extent
            if self.half and load.case != "dead":
                middle = model.arch.span / 2
                start, end = (start, min(end, middle)) if self.half == "left" else (max(start, middle), end)
            changes = {"value": load.value * factor, "horizontal": load.horizontal * factor}
            if load.type == "uniform":
                start, end = max(start, self.vault.layers.extent[0]), min(end, self.vault.layers.extent[1])
                changes |= {"from_": start, "to": end}
            if (changes["value"] or changes["horizontal"]) and (start < end or (start == end and load.type == "point")):
                acting[i] = load.model_copy(update=changes)
        return acting

    @cached_property
    def sums(self) -> Array:
        """One row a joint, in the columns W, WX, WY, X and XY."""
        vault = self.vault
        table = np.zeros((len(vault.reach), 5))
        table[:, : WY + 1] = self.factors.get("dead", 0) * vault.own_weight
        for i, load in self.loads.items():
            table += _point(vault, load, vault.sides[i]) if load.type == "point" else _uniform(vault, load)
        return table

    @property
    def weight(self) -> float:
        """All vertical load on the ring, kN."""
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


def _point(vault: Vault, load: Load, sides: tuple[int, int]) -> Array:
    x, y = on_extrados(vault, load.extent[0])
    share = np.clip((np.arange(len(vault.reach)) - sides[0]) / (sides[1] - sides[0]), 0, 1)
    return np.outer(share, [load.value, load.value * x, load.value * y, load.horizontal, load.horizontal * y])


def _uniform(vault: Vault, load: Load) -> Array:
    """The load counts as lying on the surface, which places the lamellae's centroids and changes no force."""
    start, end = load.extent
    x = np.clip(vault.reach, start, end)
    table = np.zeros((len(x), 5))
    table[:, W], table[:, WX] = x - start, (x**2 - start**2) / 2
    table[1:, WY] = np.cumsum(np.diff(x) * vault.layers.surface((x[1:] + x[:-1]) / 2))
    return floats(table * load.value * vault.model.arch.width)
