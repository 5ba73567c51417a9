"""The stones' loads in one situation."""

from dataclasses import dataclass, field
from functools import cached_property

from graphostatik.assessment.situation import Factors, Placing, Situation, situation_of
from graphostatik.geometry.plane import Array
from graphostatik.masonry.assembly.programs import LoadedAssembly
from graphostatik.masonry.structure import downwards
from graphostatik.parts.stones.building import Building
from graphostatik.parts.stones.load import StoneLoad


@dataclass(frozen=True, eq=False)
class StoneLoading:
    """The weights and the loads in their `placing`, each times the factor of its case."""

    building: Building
    factors: Factors
    placing: Placing = field(default_factory=Placing)

    @cached_property
    def present(self) -> list[StoneLoad]:
        """The loads that act, without their factors."""
        loads = (load for load in self.building.loads if self.factors.get(load.case))
        return [part for load in loads for part in load.placed(self.placing)]

    @cached_property
    def situation(self) -> Situation:
        return situation_of([load.case for load in self.building.loads], self.factors, self.placing)

    @cached_property
    def wrenches(self) -> Array:
        """The loads on each stone."""
        return self.building.wrenches(self.factors, self.present)

    def on(self, weights: Array) -> LoadedAssembly:
        """The loaded assembly, if the stones have only these `weights` left."""
        lost = self.factors.get("dead", 0) * downwards(self.building.weights - weights)
        return LoadedAssembly(self.building.assembly, self.wrenches - lost)
