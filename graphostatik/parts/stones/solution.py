"""An assembly of stones in one situation."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graphostatik.assessment.check import Origin
from graphostatik.assessment.joints import Joints
from graphostatik.assessment.rules.strength import in_the_bases, on_the_soil
from graphostatik.assessment.situation import Situation
from graphostatik.assessment.solution import STANDS, Aim, Pull, Solution
from graphostatik.geometry.plane import Array, floats
from graphostatik.masonry.assembly import searches
from graphostatik.masonry.assembly.least_used import UsedAssembly
from graphostatik.masonry.assembly.motion import Motion
from graphostatik.masonry.assembly.programs import ContactLimits, LoadedAssembly
from graphostatik.masonry.assembly.settling import Squeeze, lacking_squeeze
from graphostatik.masonry.capacity import Capacity
from graphostatik.masonry.structure import Part
from graphostatik.parts.stones.bases import best_for_the_bases
from graphostatik.parts.stones.contacts import RoughestContacts, contacts_of
from graphostatik.parts.stones.lines import WIDEST, StoneLine, settled
from graphostatik.parts.stones.model import BlockLine
from graphostatik.parts.stones.situation import StoneLoading
from graphostatik.parts.tie.table import TIE
from graphostatik.phrase import Phrase

ROUGH = 100.0  # a coefficient of friction, 89.4°, that is as good as no limit. With more, searches may not settle


@dataclass(frozen=True, eq=False)
class StoneSolution(Solution):
    """All stones under these loads. The geometric factor is found with friction, unless they slide."""

    loads: StoneLoading

    @property
    def situation(self) -> Situation:
        return self.loads.situation

    @cached_property
    def with_friction(self) -> StoneLine:
        """The safest state that keeps to friction. Outside the stones it is sought only where it is of use."""
        building = self.loads.building
        widest = WIDEST if building.walls or any(stone.cracks for stone in building.stones) else 1 / STANDS
        return settled(BlockLine(type="safest", sliding=True), self.loads, widest=widest)

    @property
    def keeps_to_friction(self) -> bool:
        return _factor(self.with_friction) >= STANDS

    @cached_property
    def safest(self) -> StoneLine:
        """The safest state: with friction if that stands, and else without a limit on it.

        Rings that fall with their walls keep their friction, or a vast shear between them would hide the cause.
        """
        if self.keeps_to_friction:
            return self.with_friction
        rough = settled(BlockLine(type="safest"), self.loads)
        falls_with_walls = self.loads.building.walls and _factor(rough) < STANDS and self.with_friction.state
        return self.with_friction if falls_with_walls else rough

    @property
    def factor(self) -> float:
        return _factor(self.safest)

    @property
    def slides(self) -> bool:
        return self.stands and (not self.keeps_to_friction or self._falls_without_dilatancy)

    @property
    def _falls_without_dilatancy(self) -> bool:
        if self.sliding_out:
            return True
        return self.without_dilatancy is not None and (self.without_dilatancy.lower_factor or 0) < STANDS

    @cached_property
    def squeeze(self) -> Squeeze | None:
        """The squeeze that the stones need in order to keep to friction, if their loads do not give it."""
        return lacking_squeeze(self.loaded, self.loads.building.friction) if self.keeps_to_friction else None

    @cached_property
    def sliding_out(self) -> StoneLine | None:
        """The way in which the stones slide out for want of that squeeze, if they surely do. It has no state."""
        if not self.squeeze or self.squeeze.motions is None:
            return None
        motion = Motion(self.loaded.assembly, self.squeeze.motions)
        return StoneLine(BlockLine(type="safest", sliding=True), self.loads, "none", motion=motion)

    @cached_property
    def loaded(self) -> LoadedAssembly:
        """The assembly under its loads, less the weight of the wedges that are lost."""
        state = self.safest.state
        return LoadedAssembly(state.assembly, state.loads) if state else self.loads.on(self.loads.building.weights)

    @cached_property
    def least_friction(self) -> StoneLine | None:
        """The state that needs the least friction. Its factor is that coefficient. None if it does not stand."""
        building, loaded = self.loads.building, self.loaded
        if not self.stands:
            return None
        bounds = (building.friction,) if self.keeps_to_friction else (ROUGH, building.friction)
        if not self.keeps_to_friction and not searches.holds(loaded, ContactLimits(friction=ROUGH)):
            limit = searches.violation(loaded, ContactLimits(friction=building.friction))._replace(value=math.inf)
            state = self.safest.state
        else:
            limit = searches.least_friction(loaded, ContactLimits(), *bounds)
            state = loaded.bearing(limit.solution, slack=searches.HOLDS)
            if limit.motions is not None:
                state = searches.shown(loaded, ContactLimits(friction=limit.value * (1 + 1e-5)), limit.solution)
        motion = None if limit.motions is None else Motion(loaded.assembly, limit.motions)
        request = BlockLine(type="safest", name="gripping")
        return StoneLine(request, self.loads, "found", state, limit.value, motion, wedges=self.safest.wedges)

    @cached_property
    def least_stress(self) -> StoneLine:
        return settled(BlockLine(type="least-stress", sliding=self.keeps_to_friction), self.loads)

    @cached_property
    def best_for_the_bases(self) -> StoneLine:
        return best_for_the_bases(self.loads, sliding=self.keeps_to_friction)

    @cached_property
    def without_dilatancy(self) -> StoneLine | None:
        """The collapse under the live loads, if it slides."""
        if not self.keeps_to_friction or not any(load.case != "dead" for load in self.loads.present):
            return None
        line = settled(BlockLine(type="collapse", name="Coulomb", sliding=True), self.loads)
        return None if line.coulomb_factor is None else line

    @property
    def line(self) -> StoneLine:
        """The one that shows how it fails, or else the safest."""
        if self.slides:
            found = (self.sliding_out or self.without_dilatancy) if self.keeps_to_friction else self.least_friction
            assert found
            return found
        return self.safest

    @property
    def parts(self) -> list[Part]:
        return [self.line.part]

    @property
    def origin(self) -> Origin:
        return Origin(self, self.safest.part, self.safest)

    @property
    def weakest_joint(self) -> Phrase | None:
        line = self.safest
        return contacts_of(line, self)[0].where(line.governing or 0) if line.state and line.motion else None

    @property
    def reaction(self) -> Array | None:
        """The ground's wrench on the stones, on ties and fill, and on the lost wedges, which stand by themselves."""
        if not (state := self.safest.state):
            return None
        assembly = state.assembly
        total = (state.loads - self.loads.wrenches).sum(axis=0) - state.wrenches[
            assembly.pairs[:, 1] == assembly.ground
        ].sum(axis=0)
        for bar, pull in zip(assembly.bars, [*state.pulls, *-state.pushes], strict=True):
            total += pull * bar.wrench * np.dot(np.equal(bar.stones, assembly.ground), (-1, 1))
        return floats(total)

    def checked(self, aim: Aim) -> Sequence[Joints]:
        if not self.stands:
            return ()
        if aim is Aim.FRICTION and self.least_friction:
            return contacts_of(self.least_friction, self, RoughestContacts)
        strength, line = self.loads.building.masonry.known, self.safest
        if aim is not Aim.ECCENTRICITY and strength and (line.max_stress or math.inf) > strength:
            line = self.least_stress if self.least_stress.state else line
        return contacts_of(line, self)

    def states(self, aim: Aim, capacities: Sequence[Capacity] = ()) -> Iterator[Sequence[Joints]]:
        yield self.checked(aim)
        if not self.stands or aim in (Aim.ECCENTRICITY, Aim.FRICTION):
            return
        if self.least_stress.state:
            yield contacts_of(self.least_stress, self)

    def least_used(self, aim: Aim, capacities: Sequence[Capacity]) -> Iterator[Sequence[Joints]]:
        if self.stands and aim is Aim.EDGE_STRESS and self.least_stress.state:
            yield contacts_of(self.least_stress, self)
        request = BlockLine(type="safest", name="carried", sliding=self.keeps_to_friction)
        friction = self.loads.building.friction if self.keeps_to_friction else None
        for capacity in capacities if self.stands else ():
            stones = UsedAssembly(self.loaded, capacity, friction)
            states = stones.best_states(self.safest.state)
            for state in states:
                yield contacts_of(StoneLine(request, self.loads, "found", state, wedges=self.safest.wedges), self)
            if states and stones.utilisations(states[0].in_the_contacts / self.loaded.unit).max() <= 1:
                return

    def states_of_the_bases(self) -> Iterator[Sequence[Joints]]:
        yield self.checked(Aim.EDGE_STRESS)
        if self.stands and self.best_for_the_bases.state:
            yield contacts_of(self.best_for_the_bases, self)

    def pulls(self) -> Iterator[Pull]:
        """The force in each tie: in the safest state, and in any other that the bases need."""
        building = self.loads.building
        rule = "abutment tie" if building.walls else "stone tie"
        lines = [self.safest] if self.stands and building.ties else []
        if lines and building.bases and self._bases_need_another_state:
            lines.append(self.best_for_the_bases)
        for line in lines:
            for tie, pull in zip(building.ties, line.state.pulls.tolist() if line.state else (), strict=False):
                yield Pull(rule, pull, tie.strength, Origin(self, TIE, line), {"name": tie.name})

    @property
    def _bases_need_another_state(self) -> bool:
        checks = (check for one in self.checked(Aim.EDGE_STRESS) for check in (*in_the_bases(one), *on_the_soil(one)))
        return any(check.verdict == "fail" for check in checks)


def _factor(line: StoneLine) -> float:
    return math.inf if line.factor is None else line.factor
