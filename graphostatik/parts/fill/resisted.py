"""The loads on a ring together with the forces by which its fill was found to resist."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from graphostatik.geometry.plane import Array, floats, running, xy
from graphostatik.masonry.equilibrium import State
from graphostatik.masonry.search import Search
from graphostatik.masonry.structure import BoundedForce, Member, Structure, moved
from graphostatik.parts.fill.on_walls import Pushes
from graphostatik.parts.fill.resistance import PushedStretch, Resistance, leaning_heights, pushed_stretches
from graphostatik.parts.ring.loading import XY, Loading, X
from graphostatik.parts.ring.sections import Sections
from graphostatik.parts.ring.side import Side

NOTHING = 1e-9  # a force below this share of the ring's load is the solver's rounding


@dataclass(frozen=True, eq=False)
class Resisted(Loading):
    """The `given` loading, with a force of one of these `sizes`, in kN, on each stretch of its resistance."""

    given: Loading = field(kw_only=True)
    sizes: Array = field(kw_only=True)

    @property
    def unresisted(self) -> Loading:
        return self.given

    @property
    def without_springs(self) -> Loading:
        return self.given

    @cached_property
    def key(self) -> tuple[object, ...]:
        return *self.given.key, self.sizes.tobytes()

    @cached_property
    def search(self) -> Search:
        """The searches under the given loads, so that the fill never counts twice."""
        return self.given.search

    @cached_property
    def resistance(self) -> Resistance:
        return self.given.resistance

    @cached_property
    def pushes(self) -> Array:
        """The push on each piece of the ring, in kN towards +x."""
        return self.resistance.pushes(self.sizes)

    @cached_property
    def sums(self) -> Array:
        table = self.given.sums.copy()
        table[:, [X, XY]] += running(xy(self.pushes, self.pushes * self.resistance.levels))
        return table

    @cached_property
    def pressures(self) -> Array:
        """The pressure on each piece, in kN/m² of the extrados's height."""
        heights = leaning_heights(self.vault) * self.vault.model.arch.width
        return floats(np.divide(self.pushes, heights, out=np.zeros_like(heights), where=heights != 0))

    def total(self, side: Side) -> float:
        """The fill's force on one haunch, in kN."""
        return float((-side.sign * self.pushes).clip(0).sum())

    @cached_property
    def resisting(self) -> list[PushedStretch]:
        """The stretches on which the fill resists, from left to right."""
        return pushed_stretches(self.pushes, np.flatnonzero(self.resistance.limits), self.given.member.unit)


def sections_in(state: State, loading: Loading, place: int = 0, origin: Array | None = None) -> Sections:
    """The line of the ring at this place among a state's members, in its own coordinates, which start at `origin`."""
    ring = state.structure.members[place]
    sizes = floats([state.forces[force] for force in state.structure.passive_on(ring)])
    sizes[sizes < NOTHING * ring.unit] = 0
    if sizes.any():
        loading = Resisted(loading.vault, loading.factors, loading.half, loading.tilt, given=loading, sizes=sizes)
    return Sections(loading, state.reactions[ring] if origin is None else moved(state.reactions[ring], -origin))


def passive_forces(loading: Loading, structure: Structure, ring: Member) -> dict[BoundedForce, float]:
    """The sizes that a line's loading gives to the passive forces on a ring."""
    forces = structure.passive_on(ring)
    return dict(
        zip(forces, loading.sizes.tolist() if isinstance(loading, Resisted) else [0.0] * len(forces), strict=True)
    )


def leaning_on(side: Side, loading: Loading) -> list[Pushes]:
    """What the resisting fill does to the wall or pier on one side. Nothing if it is idle."""
    if not isinstance(loading, Resisted) or not loading.total(side):
        return []
    return [Pushes(loading.resistance.levels, side.sign * (-side.sign * loading.pushes).clip(0))]
