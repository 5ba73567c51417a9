"""The stones' loads in one situation."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from functools import cached_property

from graphostatik.assessment.situation import AXLES, EARTH, SUPPORTS, Factors, Placing, Situation, situation_of
from graphostatik.geometry.plane import Array
from graphostatik.masonry.assembly.programs import LoadedAssembly
from graphostatik.masonry.structure import downwards
from graphostatik.parts.stones.building import Building
from graphostatik.parts.stones.load import StoneLoad


@dataclass(frozen=True, eq=False)
class StoneLoading:
    """The weights and the loads in their `placing`, each times the factor of its case.

    At a collapse the `growing` cases are multiplied; by default, all but the dead load.
    """

    building: Building
    factors: Factors
    placing: Placing = field(default_factory=Placing)
    growing: Collection[str] = ()

    @cached_property
    def present(self) -> list[StoneLoad]:
        """The loads that act, without their factors."""
        loads = (load for load in self.building.loads if self.factors.get(load.case))
        present = [part for load in loads for part in load.placed(self.placing)]
        if self.building.road and self.placing.position is not None and self.factors.get(AXLES):
            present += self.building.road.axles(self.placing.position)
        return present

    @cached_property
    def situation(self) -> Situation:
        return situation_of([load.case for load in self.building.loads], self.factors, self.placing)

    @cached_property
    def wrenches(self) -> Array:
        """The loads on each stone."""
        return self.building.wrenches(self.factors, self.present)

    def grown(self, factor: float) -> "StoneLoading":
        """The same loads, with the growing cases multiplied."""
        growing = self.growing or set(self.factors) - {"dead", SUPPORTS, EARTH}
        return replace(self, factors={case: f * (factor if case in growing else 1) for case, f in self.factors.items()})

    def on(self, weights: Array) -> LoadedAssembly:
        """The loaded assembly, if the stones have only these `weights` left."""
        lost = self.building.dead_factors(self.factors) * downwards(self.building.weights - weights)
        return LoadedAssembly(self.building.resisted(self.factors.get("dead", 0)), self.wrenches - lost)
