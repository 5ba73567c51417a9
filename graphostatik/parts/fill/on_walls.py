"""What the fill does to the wall behind it: it presses on that as hard as on the haunch, at the same levels."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from graphostatik.geometry.plane import Array, distinct, floats, running, xy
from graphostatik.parts.ring.side import Side
from graphostatik.parts.ring.vault import Vault
from graphostatik.statics.forces import Force

STRIPS = 24  # into which the fill above the crown is cut, at least


class Pushes(NamedTuple):
    """Level `forces` in kN towards +x, at some `levels`."""

    levels: Array
    forces: Array

    def above(self, levels: Array) -> Array:
        """The wrench of those above each of these levels."""
        order = np.argsort(-self.levels)
        forces, heights = self.forces[order], self.levels[order]
        sums = running(np.column_stack([forces, 0 * forces, -forces * heights]))
        return floats(sums[np.searchsorted(-heights, -levels)])

    def resultant(self, x: float) -> Force:
        """Their sum, as a force that acts over x."""
        total = float(self.forces.sum())
        return Force(xy(x, self.forces @ self.levels / total), xy(total, 0))


def active_pushes(vault: Vault, side: Side, tops: Mapping[Side, float]) -> Pushes:
    """The pressure that is always there, on the wall of one side. The walls reach up to these `tops`."""
    back, table = vault.ring.back, vault.model.earth_pressure
    on_the_ring, middles = np.diff(vault.earth_pressure[:, 0]), (back[1:, 1] + back[:-1, 1]) / 2
    own = (np.arange(len(middles)) >= np.argmax(back[:, 1])) == (side is Side.RIGHT)
    levels, heights, pressures = above_the_crown(vault, tops)
    above = side.sign * (table.share if table else 0) * vault.model.arch.width * pressures * heights
    return Pushes(np.append(middles[own], levels), np.append(-on_the_ring[own], above))


def above_the_crown(vault: Vault, tops: Mapping[Side, float], beds: Array | None = None) -> tuple[Array, Array, Array]:
    """The strips that run from wall to wall: their levels, their heights, and their vertical pressure in kN/m².

    The walls reach up to these `tops`, and no strip crosses one of their `beds`. Higher strips press on the fill that
    lies on the walls. Where the fill is deeper at one wall than at the other, the greater pressure counts for both.
    """
    crown, fills = float(vault.ring.back[:, 1].max()), vault.model.fill
    layers = {side: vault.layers.levels(vault.layers.extent[side.joint]) for side in tops}
    top = max([crown, *tops.values(), *(float(bounds[-1]) for bounds in layers.values())])
    beds = np.linspace(crown, top, STRIPS // 2 + 1) if beds is None else beds
    levels, heights = _strips_between(distinct([crown, *tops.values()], *layers.values(), beds).clip(crown, top))
    pressures = np.zeros(len(levels))
    for bounds in layers.values():
        depths = np.diff(np.maximum(bounds[:, None], levels), axis=0)
        is_solid = np.array([bool(fill.strength) for fill in fills])[np.argmax(depths > 0, axis=0)]
        own = floats([fill.unit_weight for fill in fills]) @ depths * ~is_solid
        pressures = np.maximum(pressures, own)
    return levels[heights > 0], heights[heights > 0], pressures[heights > 0]


def _strips_between(levels: Array) -> tuple[Array, Array]:
    """The levels and heights of two strips between each two levels. They sum a linear pressure exactly (Gauss)."""
    middles, halves = (levels[1:] + levels[:-1]) / 2, np.diff(levels) / 2
    return floats(middles[:, None] + np.outer(halves, [-(3**-0.5), 3**-0.5])).ravel(), np.repeat(halves, 2)
