"""The solution of bays together with their supports.

A search on the whole chooses each bay's line: a bay pushes as little as it must, and harder where that holds up a pier.
The stones are then judged under those corners as any assembly is, with the wedges that buttresses lose. If a tie or
a flying buttress must help a springer's beds, the stones keep the state of the whole.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial

import numpy as np

from graphostatik.assessment.joints import Joints
from graphostatik.assessment.members import faults
from graphostatik.assessment.situation import Situation
from graphostatik.assessment.solution import Aim, Pull, Solution
from graphostatik.geometry.plane import Array, xy
from graphostatik.kinds.cross_vault.bed_limits import NEARLY
from graphostatik.kinds.cross_vault.courses import Bed, Measure, beds, beds_as_joints
from graphostatik.kinds.cross_vault.slices import Slices, corner_of, in_the_section
from graphostatik.kinds.cross_vault.supports import BaySupports
from graphostatik.kinds.cross_vault.whole import CLOSE, Whole
from graphostatik.masonry.assembly.assembly import StoneState
from graphostatik.masonry.capacity import Capacity, shears_to_try
from graphostatik.masonry.equilibrium import State
from graphostatik.masonry.limits import Limits
from graphostatik.masonry.structure import MOMENT, Part
from graphostatik.parts.slices.lines import SlicedThrust
from graphostatik.parts.slices.solution import SlicedSolution, slice_joints, weakest_joint_of
from graphostatik.parts.stones.lines import StoneLine
from graphostatik.parts.stones.load import Applied, StoneLoad
from graphostatik.parts.stones.model import BlockLine
from graphostatik.parts.stones.situation import StoneLoading
from graphostatik.parts.stones.solution import StoneSolution
from graphostatik.parts.stones.wedges import without_wedges
from graphostatik.phrase import Phrase

NARROWEST, WIDEST = 0.02, 8.0
ROOMY = 0.8  # the share of the joints with which a rough solution is content
HALVINGS = 5


@dataclass(frozen=True, eq=False)
class SupportLoading(StoneLoading):
    """The loads on the supports with those of the `corners`. They go by the situation of the `whole`."""

    whole: Situation = field(kw_only=True)
    corners: Sequence[StoneLoad] = field(kw_only=True)

    @cached_property
    def present(self) -> list[StoneLoad]:
        return [*super().present, *self.corners]

    @property
    def situation(self) -> Situation:
        return self.whole


@dataclass(frozen=True, eq=False)
class ChosenStones(StoneSolution):
    """Supports whose safest state was `chosen` together with the springers' beds, which their own search lacks."""

    chosen: StoneLine = field(kw_only=True)

    @cached_property
    def with_friction(self) -> StoneLine:
        return self.chosen


@dataclass(frozen=True, eq=False)
class GroundedSolution(Solution):
    """Bays on their supports: solved `alone` on rigid ground, and as the lines (`bays`) that load the `stones`.

    The bays may have had to push less for the sake of a bed in the springer that is `spared`. `rivals` gives the
    solutions with other lines in the bays that may do better under a code's capacities.
    """

    situation: Situation
    alone: Sequence[SlicedSolution[Slices]]
    bays: Sequence[SlicedThrust[Slices]]
    stones: StoneSolution
    carriers: BaySupports
    spared: int | None = None
    rivals: "Callable[[Sequence[Capacity]], Iterator[GroundedSolution]] | None" = None

    def __getstate__(self) -> dict[str, object]:
        """A pickled solution has been judged, and needs no rivals."""
        return {**vars(self), "rivals": None}

    @cached_property
    def beds(self) -> list[Bed]:
        return self.beds_of(self.stones.safest)

    def beds_of(self, line: StoneLine) -> list[Bed]:
        levels = [corner_of(bay).z for bay in self.bays]
        return list(beds(self.carriers, line, levels, self.bays[0].sliced.quarter))

    def worst_bed(self, measure: Measure) -> Bed:
        return max(self.beds, key=lambda bed: round(getattr(bed, measure), 5))

    @cached_property
    def failing_beds(self) -> list[Bed]:
        """The beds that slide or crush."""
        masonry = self.carriers.building.masonry
        strength = masonry.known or math.inf
        return [bed for bed in self.beds if bed.angle > masonry.friction_angle or bed.stress > strength]

    @property
    def springer_governs(self) -> bool:
        return self.factor * CLOSE < self.factor_outside_the_springers

    @cached_property
    def in_the_vault(self) -> SlicedThrust[Slices]:
        """The line that strays furthest; of equals, that under the greater load."""
        return max(self.bays, key=lambda line: (round(line.max_eccentricity or math.inf, 3), line.load))

    @cached_property
    def factor(self) -> float:
        return min([self.factor_outside_the_springers, *(0.5 / bed.share for bed in self.beds if bed.share)])

    @property
    def factor_outside_the_springers(self) -> float:
        return min(0.5 / max(self.in_the_vault.max_eccentricity or math.inf, 1e-9), self.stones.factor)

    @property
    def slides(self) -> bool:
        return self.stands and (self.stones.slides or any(faults(line.lines).slides for line in self.bays))

    @cached_property
    def _weak_bay(self) -> SlicedSolution[Slices] | None:
        """The bay that governs, if it would be no better on rigid ground, or would fail there too."""
        if self.slides and self.stones.slides:
            return None
        bay = min(self.alone, key=lambda bay: (bay.stands, not bay.slides, bay.factor))
        return bay if not bay.stands or bay.slides or bay.factor <= self.factor * CLOSE**2 else None

    @property
    def parts(self) -> list[Part]:
        if self._weak_bay:
            return self._weak_bay.parts
        if self.slides or self.stones_govern:
            return self.stones.parts
        stone = self.worst_bed("share").stone if self.springer_governs else self.spared
        return self.stones.parts if stone is None else [self.carriers.building.part_of(stone)]

    @property
    def stones_govern(self) -> bool:
        return not self._weak_bay and self.stones.factor <= self.factor * CLOSE**2

    @property
    def line(self) -> SlicedThrust[Slices] | StoneLine:
        return self.in_the_vault if self._weak_bay else self.stones.line

    @property
    def weakest_joint(self) -> Phrase | None:
        return self.stones.weakest_joint if self.stones_govern else weakest_joint_of(self.in_the_vault, self)

    @property
    def reaction(self) -> Array | None:
        """The ground's wrench, with what the rigid ground takes at a corner that has no support."""
        if (total := self.stones.reaction) is None:
            return None
        side = self.bays[0].sliced.quarter.table.bay[0]
        for x in self.carriers.rigid:
            bay, outwards = (self.bays[0], -1) if x < side / 2 else (self.bays[-1], 1)
            total = total - self.carriers.corners * in_the_section(
                bay.sliced.quarter, bay.lines[0].wrenches[-1], x, outwards
            )
        return total

    def checked(self, aim: Aim) -> Sequence[Joints]:
        return self._with_the_bays(self.stones.checked(aim), aim, self.stones.safest)

    def states(self, aim: Aim, capacities: Sequence[Capacity] = ()) -> Iterator[Sequence[Joints]]:
        """The states to try: of the stones under these lines of the bays, and then under others."""
        for contacts in self.stones.states(aim, capacities):
            is_the_safest = aim is Aim.FRICTION or not contacts
            yield self._with_the_bays(contacts, aim, self.stones.safest if is_the_safest else contacts[0].line)
        for other in self.rivals(capacities) if self.rivals and self.stands else ():
            if other.stands and not other.slides:
                yield from other.least_used(aim, capacities)

    def least_used(self, aim: Aim, capacities: Sequence[Capacity]) -> Iterator[Sequence[Joints]]:
        for contacts in self.stones.least_used(aim, capacities):
            yield self._with_the_bays(contacts, aim, contacts[0].line)

    def states_of_the_bases(self) -> Iterator[Sequence[Joints]]:
        for contacts in self.stones.states_of_the_bases():
            yield self._with_the_bays(contacts, Aim.EDGE_STRESS, contacts[0].line if contacts else self.stones.safest)

    def pulls(self) -> Iterator[Pull]:
        for pull in self.stones.pulls() if self.stands else ():
            yield pull._replace(origin=pull.origin._replace(case=self))

    def _with_the_bays(self, contacts: Sequence[Joints], aim: Aim, line: StoneLine) -> list[Joints]:
        """The joints of the bays, these `contacts` of their supports, and the springers' beds on a `line`."""
        if not self.stands:
            return []
        in_the_bays = [] if self.slides and aim is not Aim.FRICTION else self.bays
        beds = self.beds if line is self.stones.safest else self.beds_of(line)
        return [
            *(joints for bay in in_the_bays for joints in slice_joints(bay, self)),
            *(replace(joints, case=self, part=joints.part._replace(support=True)) for joints in contacts),
            *beds_as_joints(beds, self, line),
        ]


def grounded(
    carriers: BaySupports,
    alone: Sequence[SlicedSolution[Slices]],
    loads: StoneLoading,
    situation: Situation,
    *,
    rough: bool,
) -> GroundedSolution:
    """Solve bays, which must each have a line, with their supports. `loads` are those of the supports alone.

    The lines neither slide, nor crush, nor overload a base, if that can be helped. A `rough` solution has lines that
    fit well, and need not be the safest.
    """

    def loading_under(bays: Sequence[SlicedThrust[Slices]]) -> SupportLoading:
        corners = _corner_loads(carriers, bays, loads.factors)
        return SupportLoading(carriers.building, loads.factors, loads.placing, whole=situation, corners=corners)

    def under(bays: Sequence[SlicedThrust[Slices]]) -> GroundedSolution:
        return GroundedSolution(situation, alone, bays, StoneSolution(loading_under(bays)), carriers)

    def sparing_the_wedges(verdict: GroundedSolution, limits: Limits) -> GroundedSolution:
        """A solution whose bays push less, if the supports fall as they lose wedges. The search knows of none."""
        if verdict.stones.stands or not (least := whole.within(1, limits)):
            return verdict
        tried = [verdict, under(whole.lines(least))]
        narrow, wide = min(2 * (verdict.in_the_vault.max_eccentricity or 0.5), 1), 1.0
        for _ in range(HALVINGS if tried[-1].stones.stands else 0):
            share = (narrow + wide) / 2
            if state := whole.within(share, limits):
                tried.append(under(whole.lines(state)))
            narrow, wide = (narrow, share) if state and tried[-1].stones.stands else (share, wide)
        return max(tried, key=lambda one: round(one.factor_outside_the_springers, 4))

    def passing_the_beds(verdict: GroundedSolution, trials: Sequence[tuple[Limits, float]]) -> GroundedSolution:
        """The solution of a search that knows the springers' beds. They are left out as long as they do not matter."""
        if not _beds_matter(verdict):
            return verdict
        cause = verdict.worst_bed("share") if verdict.springer_governs else verdict.failing_beds[0]
        levels = [corner_of(bay).z for bay in verdict.bays]
        narrowest = max(low, 2 * (verdict.in_the_vault.max_eccentricity or 0))

        def search(limits: Limits, widest: float, among: Whole) -> State | None:
            beds = among.bed_limits(verdict.stones.safest.wedges)
            return among.narrowest_in_the_beds(min(narrowest, widest), widest, limits, beds, levels)

        # Looser limits cannot make it hold, but they may show that it stands.
        for limits, widest in trials[:1] if verdict.stands else trials:
            if state := search(limits, widest, whole):
                found = under(whole.lines(state))
                others = as_a_whole(partial(search, limits, widest)) if limits.sliding and _beds_matter(found) else []
                return max(verdict, *(replace(one, spared=cause.stone) for one in (found, *others)), key=_merit)
        return verdict

    def as_a_whole(search: Callable[[Whole], State | None]) -> list[GroundedSolution]:
        """The solution in which the stones keep the state of a search, once their wedges are lost, if it finds one."""

        def solved(weights: Array) -> tuple[Sequence[SlicedThrust[Slices]], StoneState | None]:
            lighter = Whole(carriers, whole.bays, loads, weights)
            if not (state := search(lighter)):
                return (), None
            bays = lighter.lines(state)
            return bays, lighter.stones(state, loading_under(bays).on(weights).loads)

        (bays, state), wedges = without_wedges(carriers.building, solved, lambda found: found[1])
        if not state:
            return []
        line = StoneLine(BlockLine(type="safest", sliding=True), loading_under(bays), "found", state, wedges=wedges)
        line = replace(line, factor=0.5 / max(line.max_eccentricity, NARROWEST / 2))
        return [GroundedSolution(situation, alone, bays, ChosenStones(line.loads, chosen=line), carriers)]

    def rivals(capacities: Sequence[Capacity]) -> Iterator[GroundedSolution]:
        for shear in shears_to_try(capacities):
            if state := whole.narrowest(low, max(low, 1), sound._replace(shear=shear)):
                yield under(whole.lines(state))

    if not all(bay.stands and not bay.slides for bay in alone):
        return under([bay.line for bay in alone])
    whole = Whole(carriers, [replace(bay.sliced) for bay in alone], loads, carriers.building.weights)
    low = max(NARROWEST, *(1 / bay.factor for bay in alone)) * (1 + 1e-4)
    low = max(low, ROOMY) if rough else low
    strength = carriers.building.masonry.known
    sound = Limits(sliding=True, peak=strength and NEARLY * strength)
    within_the_masonry = dict.fromkeys([sound._replace(zones=whole.bases), sound, Limits(sliding=True)])
    trials = [*((limits, max(low, 1)) for limits in within_the_masonry), (Limits(), WIDEST)]
    for number, (limits, widest) in enumerate(trials):
        if best := whole.narrowest(low, widest, limits):
            verdict = under(whole.lines(best))
            verdict = sparing_the_wedges(verdict, limits) if limits.sliding else verdict
            return replace(passing_the_beds(verdict, trials[number:]), rivals=rivals)
    return under([bay.line for bay in alone])


def _beds_matter(verdict: GroundedSolution) -> bool:
    return bool(verdict.failing_beds) or verdict.springer_governs


def _merit(verdict: GroundedSolution) -> tuple[bool, bool, float]:
    stays = verdict.stands and not verdict.slides
    return stays and not verdict.failing_beds, stays, round(verdict.factor, 4)


def _corner_loads(
    carriers: BaySupports, bays: Sequence[SlicedThrust[Slices]], factors: Mapping[str, float]
) -> list[StoneLoad]:
    """The corners' forces on the stones, as dead loads, which already hold their factors."""
    found = []
    for seat in carriers.seats:
        line, wrenches = bays[seat.bay], np.zeros((len(carriers.building.stones), 3))
        wrench = in_the_section(line.sliced.quarter, line.lines[0].wrenches[-1], seat.x, seat.outwards)
        wrenches[seat.stone] = carriers.corners * wrench / factors["dead"]
        at = xy(seat.x, corner_of(line).z)
        found.append(StoneLoad(0, "", "dead", False, Applied(wrenches, at, None, wrenches[seat.stone, :MOMENT])))
    return found
