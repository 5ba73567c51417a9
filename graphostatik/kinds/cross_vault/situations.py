"""The situations in which a cross vault is judged, and its checks."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from typing import Any

from graphostatik.assessment.check import Check, Origin, stress_in_words
from graphostatik.assessment.part_names import named
from graphostatik.assessment.situation import Situation, combination, listed
from graphostatik.geometry.plane import finite
from graphostatik.kinds.cross_vault.courses import Bed, Measure
from graphostatik.kinds.cross_vault.grounded import GroundedSolution, grounded
from graphostatik.kinds.cross_vault.quarter import Quarter
from graphostatik.kinds.cross_vault.slices import Slices
from graphostatik.kinds.cross_vault.supports import BaySupports
from graphostatik.parts.old.joints import strength_check
from graphostatik.parts.ring.loading import known_strength
from graphostatik.parts.slices.profile import difference
from graphostatik.parts.slices.solution import UNLIKE, SlicedSolution, joint_checks, not_verified
from graphostatik.parts.stones import checks as of_stones
from graphostatik.parts.stones.building import StoneLoad
from graphostatik.parts.stones.lines import StoneLoading
from graphostatik.phrase import Phrase, phrase

Case = SlicedSolution[Slices] | GroundedSolution
ALL_TRIED = 3  # so many live loads on the supports are tried in every combination; more come and go by their cases


@dataclass(eq=False)
class Situations:
    quarter: Quarter
    carriers: BaySupports | None
    _bays: dict[object, SlicedSolution[Slices]] = field(default_factory=dict)

    def bay(self, factors: Mapping[str, float], *, loaded: bool = True) -> SlicedSolution[Slices]:
        """On rigid ground. Unless it is `loaded`, only the loads act that are always there."""
        live = frozenset(load.case for load in self.quarter.model.load if load.case != "dead" and load.pattern)
        slices = Slices(self.quarter, factors, frozenset() if loaded else live)
        key = factors["dead"], slices.pressure
        if key not in self._bays:
            self._bays[key] = SlicedSolution(slices.situation, slices.search, slices)
        return self._bays[key]

    def listed(self) -> list[Case]:
        """Fully loaded first. A bay's limits are convex in its even load, so it is enough to try all and none."""
        factors = dict.fromkeys(self.quarter.model.cases, 1.0)
        bays = list(dict.fromkeys(self.bay(factors, loaded=loaded) for loaded in (True, False)))
        if not self.carriers:
            return list(bays)
        rows = list(product(bays, repeat=self.carriers.table.bays))
        return [self.judged(row, factors, loads) for loads in self._on_the_supports() for row in rows]

    def factored(self, factors: Mapping[str, float]) -> Case:
        if not self.carriers:
            return self.bay(factors)
        return self.judged([self.bay(factors)] * self.carriers.table.bays, factors, self.carriers.building.loads)

    def _on_the_supports(self) -> Iterator[list[StoneLoad]]:
        assert self.carriers
        loads = self.carriers.building.loads
        numbers = {load.number for load in loads if load.varies}
        groups = {load.number: load.number if len(numbers) <= ALL_TRIED else load.case for load in loads if load.varies}
        names = list(dict.fromkeys(groups.values()))
        for pattern in product((True, False), repeat=len(names)):
            yield [load for load in loads if not load.varies or pattern[names.index(groups[load.number])]]

    def judged(
        self, bays: Sequence[SlicedSolution[Slices]], factors: Mapping[str, float], present: Sequence[StoneLoad]
    ) -> Case:
        assert self.carriers
        if without_a_line := [bay for bay in bays if not bay.line.state]:
            return without_a_line[0]
        loads = StoneLoading(self.carriers.building, factors, present)
        acting = {case: size for bay in bays for case, size in bay.situation.factors.items()} | dict(
            loads.situation.factors
        )
        details = [
            phrase("live-in-bay", number=number)
            for number, bay in enumerate(bays, 1)
            if bay.sliced.pressure > min(one.sliced.pressure for one in bays)
        ]
        on_the_vault = {case for bay in bays for case in bay.situation.factors}
        if any(load.case in acting and load.case not in on_the_vault for load in self.quarter.model.load):
            details.append(phrase("no-live-on-the-vault"))
        details += loads.details
        if side := self.quarter.side:
            details.append(phrase(f"{side}-profile"))
        words = combination(self.quarter.model.cases, acting)
        words = phrase("with-details", loads=words, details=listed(details, "semicolon")) if details else words
        return grounded(self.carriers, bays, loads, Situation(words, acting))

    def checks(self, case: Case) -> Iterator[Check]:
        masonry = self.quarter.model.masonry
        if isinstance(case, SlicedSolution):
            yield from joint_checks(case, case.line, masonry)
            return
        assert self.carriers
        stands, *others = of_stones.checks_of(self.carriers.building, [case.stones], {})
        for line in case.bays:
            for check in joint_checks(case, line, masonry):
                yield replace(check, before=stands.before) if check.rule == "stands" and case.stones_govern else check
        for check in others:
            if check.origin and case.stands:
                yield replace(check, origin=check.origin._replace(case=case), optional=False)
        if case.beds:
            yield from _in_the_springers(case)


def _in_the_springers(case: GroundedSolution) -> Iterator[Check]:
    masonry = case.carriers.building.masonry

    def worst(measure: Measure) -> tuple[Bed, dict[str, Any], Origin]:
        bed = case.worst_bed(measure)
        part = case.carriers.building.part_of(bed.stone)
        values = bed._asdict() | {"at": finite(bed.at), "e": finite(bed.e)}
        values |= {"part": named([part]), "loads": case.situation.description}
        return bed, values, Origin(case, part, case.stones.safest)

    bed, values, origin = worst("share")
    if bed.share and (case.stands or case.springer_governs):
        yield Check("springer line", finite(bed.share), 0.5, "", values, origin=origin)
    if not case.stands:
        return
    bed, values, origin = worst("angle")
    yield Check("springer", bed.angle, masonry.friction_angle, "°", values, origin=origin)
    if strength := known_strength(masonry):
        bed, values, origin = worst("stress")
        stress = finite(bed.stress)
        working = stress_in_words(values, stress, gapes=bed.e > bed.d / 6)
        before = (Phrase("at-contact", values), working, phrase("lower-bound"))
        yield strength_check(Check("contact stress", stress, strength, "MPa", before=before, origin=origin), masonry)


def gaps(every: Sequence[Situations], whole: Slices) -> list[Phrase]:
    quarter, carriers = every[0].quarter, every[0].carriers
    model = quarter.model
    found = not_verified(model, whole.slenderness, model.vault.height / max(model.vault.bay))
    if len(every) > 1:
        apart = difference(quarter.profile, every[1].quarter.profile)
        if apart > UNLIKE * quarter.profile.depth.min():
            found.append(phrase("untried-unlike-halves", apart=apart))
    if carriers:
        found += of_stones.not_verified(carriers.building, [seat.stone for seat in carriers.seats], sideways=True)
        if not carriers.table.row:
            found.append(phrase("untried-along-y"))
        varying = [load.number for load in carriers.building.loads if load.varies]
        if len(varying) > min(len(set(varying)), ALL_TRIED):
            found.append(phrase("untried-patterns-on-supports"))
    return found
