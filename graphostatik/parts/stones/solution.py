"""The verdict on an assembly in one situation, and the search for the worst situations."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from graphostatik.assessment.situation import Situation
from graphostatik.assessment.solution import STANDS, Graded
from graphostatik.geometry.plane import Array
from graphostatik.masonry.assembly import searches
from graphostatik.masonry.assembly.motion import Motion
from graphostatik.masonry.assembly.programs import ContactLimits, LoadedAssembly
from graphostatik.masonry.structure import Part
from graphostatik.parts.stones.building import Building
from graphostatik.parts.stones.lines import NARROWEST, StoneLine, StoneLoading, settled
from graphostatik.parts.stones.model import BlockLine

Pattern = tuple[bool, ...]  # whether each of the loads that vary is there
ALL_TRIED, MOST_ROUNDS = 3, 4  # so many loads are tried in every combination; of more, a start is worsened so often
STARTS = ((0, 1), (0, 0.35), (0, 0.65), (0.35, 1), (0.65, 1), (0.3, 0.7))  # the stretches that are loaded first
TIGHTER = 0.7  # the share of a limit at which a situation that holds shows how it would fail
ROUGH = 1e4  # a coefficient of friction that is as good as none


@dataclass(frozen=True, eq=False)
class StoneSolution(Graded):
    """On all stones under these loads. Its geometric factor is found with friction, unless they slide."""

    loads: StoneLoading

    @property
    def situation(self) -> Situation:
        return self.loads.situation

    @cached_property
    def gripping(self) -> StoneLine:
        return settled(BlockLine(type="safest", sliding=True), self.loads)

    @property
    def grips(self) -> bool:
        return _factor(self.gripping) >= STANDS

    @cached_property
    def safest(self) -> StoneLine:
        return self.gripping if self.grips else settled(BlockLine(type="safest"), self.loads)

    @property
    def factor(self) -> float:
        return _factor(self.safest)

    @property
    def slides(self) -> bool:
        return self.stands and (not self.grips or self._falls_without_dilatancy)

    @property
    def _falls_without_dilatancy(self) -> bool:
        return self.without_dilatancy is not None and (self.without_dilatancy.lower_factor or 0) < STANDS

    @cached_property
    def loaded(self) -> LoadedAssembly:
        """Without the wedges that are lost."""
        state = self.safest.state
        return LoadedAssembly(state.assembly, state.loads) if state else self.loads.on(self.loads.building.weights)

    @cached_property
    def least_friction(self) -> StoneLine | None:
        """The state that needs the least friction. Its factor is that coefficient. None if it does not stand."""
        building, loaded = self.loads.building, self.loaded
        if not self.stands:
            return None
        enough = building.grip if self.grips else ROUGH
        if not self.grips and not searches.holds(loaded, ContactLimits(friction=ROUGH)):
            limit = searches.violation(loaded, ContactLimits(friction=building.grip))._replace(value=math.inf)
            state = self.safest.state
        else:
            limit = searches.least_friction(loaded, ContactLimits(), enough)
            state = loaded.bearing(limit.solution, slack=searches.HOLDS)
            if limit.motions is not None:
                state = searches.shown(loaded, ContactLimits(friction=limit.value * (1 + 1e-5)), limit.solution)
        motion = None if limit.motions is None else Motion(building.assembly, limit.motions)
        request = BlockLine(type="safest", name="gripping")
        return StoneLine(request, self.loads, "found", state, limit.value, motion, wedges=self.safest.wedges)

    @cached_property
    def least_stress(self) -> StoneLine:
        return settled(BlockLine(type="least-stress", sliding=self.grips), self.loads)

    @cached_property
    def without_dilatancy(self) -> StoneLine | None:
        """The collapse under the live loads, if it slides. It is not sought under dead loads alone."""
        if not self.grips or not any(load.case != "dead" for load in self.loads.present):
            return None
        line = settled(BlockLine(type="collapse", name="Coulomb", sliding=True), self.loads)
        return None if line.coulomb_factor is None else line

    @property
    def line(self) -> StoneLine:
        """The one that shows how it fails, or else the safest."""
        if self.slides:
            found = self.without_dilatancy if self.grips else self.least_friction
            assert found
            return found
        return self.safest

    @property
    def parts(self) -> list[Part]:
        return [self.line.part]


def _factor(line: StoneLine) -> float:
    return math.inf if line.factor is None else line.factor


class Situations:
    """Each live load may be there or not, unless it is to be there always."""

    def __init__(self, building: Building) -> None:
        self.building, self.varying = building, [load for load in building.loads if load.varies]
        self._judged: dict[Pattern, StoneSolution] = {}

    def judged(self, pattern: Pattern) -> StoneSolution:
        if pattern not in self._judged:
            absent = {id(load) for load, there in zip(self.varying, pattern, strict=True) if not there}
            present = [load for load in self.building.loads if id(load) not in absent]
            self._judged[pattern] = StoneSolution(
                StoneLoading(self.building, dict.fromkeys(self.building.cases, 1.0), present)
            )
        return self._judged[pattern]

    def listed(self) -> list[StoneSolution]:
        """Fully loaded first. Of a few loads all combinations; of many, the worst that is found for each limit."""
        count, building = len(self.varying), self.building
        if count <= ALL_TRIED:
            return [self.judged(pattern) for pattern in product((True, False), repeat=count)]
        found = [self.judged((True,) * count), self.judged((False,) * count)]
        grip, strength = building.grip, float(np.min(building.assembly.material.strength))
        found += self._worst(
            found, _share, lambda case: case.safest, lambda share: ContactLimits(share, grip if share <= 1 else None)
        )
        if all(case.stands for case in found):
            found += self._worst(
                found, _friction, lambda case: case.least_friction, lambda needed: ContactLimits(friction=needed)
            )
            if math.isfinite(strength):
                found += self._worst(
                    found,
                    _stress,
                    lambda case: case.least_stress,
                    lambda stress: ContactLimits(1, grip, stress, "peak"),
                )
        return list(dict.fromkeys(found))

    def _worst(
        self,
        known: Sequence[StoneSolution],
        measure: Callable[[StoneSolution], float],
        line: Callable[[StoneSolution], StoneLine | None],
        limit: Callable[[float], ContactLimits],
    ) -> list[StoneSolution]:
        """Each start is changed to the loads that do work in the motion with which it would fail, until it stays."""
        worst, tried = max(known, key=measure), set[Pattern]()
        may_crack = any(stone.cracks for stone in self.building.stones)

        def worse_of(pattern: Pattern) -> StoneSolution:
            """One program shows that most patterns are no worse, unless they would lose other wedges."""
            case, level = self.judged(pattern), measure(worst)
            if not may_crack and searches.holds(case.loads.on(self.building.weights), limit(level * (1 + 1e-4))):
                return worst
            return case if measure(case) > level else worst

        for pattern in self._starts():
            for _ in range(MOST_ROUNDS):
                if pattern in tried or not math.isfinite(measure(worst)):
                    break
                tried.add(pattern)
                loaded = self.judged(pattern).loads.on(self.building.weights)
                if (
                    motions := searches.violation(loaded, limit(max(TIGHTER * measure(worst), NARROWEST))).motions
                ) is None:
                    break
                worst = worse_of(pattern)
                pattern = self._working_in(motions)
        for _ in range(MOST_ROUNDS):  # at the limit itself, the motion may be another
            motion = its_line.motion if (its_line := line(worst)) else None
            if (
                not motion
                or (pattern := self._working_in(motion.motions)) in tried
                or not math.isfinite(measure(worst))
            ):
                break
            tried.add(pattern)
            worst = worse_of(pattern)
        return [worst]

    def _working_in(self, motions: Array) -> Pattern:
        works = [float(np.vdot(load.wrenches, motions)) for load in self.varying]
        return tuple(work > 1e-6 * max(map(abs, works)) for work in works)

    def _starts(self) -> Iterator[Pattern]:
        """All loads on some stretch, and each case alone."""
        x = np.array([load.at[0] if load.to is None else (load.at[0] + load.to[0]) / 2 for load in self.varying])
        share = (x - x.min()) / (np.ptp(x) or 1)
        for start, end in STARTS:
            yield tuple(((start <= share) & (share <= end)).tolist())
        yield from (tuple(load.case == case for load in self.varying) for case in self.building.cases)


def _share(case: StoneSolution) -> float:
    return max(1 / case.factor, NARROWEST) if case.factor else math.inf


def _friction(case: StoneSolution) -> float:
    return case.least_friction.factor or 0 if case.least_friction else math.inf


def _stress(case: StoneSolution) -> float:
    return peak_stress(case.least_stress)


def peak_stress(line: StoneLine) -> float:
    """In MPa. Contacts that carry next to nothing are left out, since rounding decides where that acts."""
    if not line.state:
        return math.inf
    counts = line.state.forces[0] > 1e-4 * line.state.forces[0].max()
    return float(np.nan_to_num(line.state.stress[counts], nan=np.inf, posinf=np.inf).max(initial=0))
