"""The situations in which a dome is judged, and what only a dome is checked for."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from graphostatik.assessment.check import Check, Origin
from graphostatik.assessment.solution import STANDS, factor_of
from graphostatik.kinds.dome.drum import DRUM
from graphostatik.kinds.dome.lunes import DOME, HOOPS, TIE, Lunes
from graphostatik.kinds.dome.model import RingTie
from graphostatik.kinds.dome.shell import CAP, Shell
from graphostatik.masonry.limits import Limits
from graphostatik.masonry.structure import Part
from graphostatik.parts.old.joints import strength_check
from graphostatik.parts.ring.loading import known_strength
from graphostatik.parts.slices.lines import SlicedThrust
from graphostatik.parts.slices.model import SlicedLine
from graphostatik.parts.slices.profile import difference
from graphostatik.parts.slices.solution import UNLIKE, SlicedSolution, combinations, joint_checks, not_verified
from graphostatik.phrase import Phrase, phrase

ZONES = ((0, 0.3), (0, 0.5), (0, 0.65), (0, 0.8), (0.5, 1), (0.8, 1))  # of live load, as shares of the outer radius
FEWEST_STONES = 10  # in the whole section
TALLEST = 15  # a drum's height over its thickness


class DomeSolution(SlicedSolution[Lunes]):
    @cached_property
    def line(self) -> SlicedThrust[Lunes]:
        """If the hoops of the usual one would crush, another that keeps them to the strength, or comes nearest to."""
        line, strength = super().line, known_strength(self.sliced.shell.model.masonry)
        if (
            not (strength and line.state and self.stands)
            or self.slides
            or self.sliced.most_stressed_hoop(line.state).stress <= strength
        ):
            return line
        lunes, carried = replace(self.sliced, limited=True), SlicedLine(type="safest", name="carried")
        if (other := SlicedSolution(self.situation, lunes.search, lunes)).stands and not other.slides:
            return SlicedThrust(carried, lunes, "found", other.line.state)
        least = self.search.cheapest({}, Limits(sliding=True), peaks=self.sliced.peaks(line.state)[:1])
        return SlicedThrust(carried, self.sliced, "found", least) if least else line

    @cached_property
    def parts(self) -> list[Part]:
        """The dome governs if it would be no better on rigid ground, or would fall there too."""
        lunes = self.sliced
        if not lunes.member.end or (self.slides and self.line.state):
            return super().parts
        alone = factor_of(replace(lunes, supported=False).search.safest())
        if alone < STANDS or alone <= self.factor * 1.001:
            return [DOME]
        return [DRUM if lunes.drum else TIE]


def judged(shell: Shell, factors: Mapping[str, float], zone: tuple[float, float] | None = None) -> DomeSolution:
    """A load that is always there stays, even where its case has the factor 0."""
    left_off = frozenset(case for case, factor in factors.items() if not factor)
    sizes = {case: factor or 1.0 for case, factor in factors.items()}
    lunes = Lunes(shell, sizes, shell.table.hoops, zone, left_off, supported=True)
    return DomeSolution(lunes.situation, lunes.search, lunes)


def situations(shells: Sequence[Shell]) -> Iterator[DomeSolution]:
    """Fully loaded first."""
    for shell in shells:
        loads = [load for load in shell.model.load if load.case != "dead" and load.pattern and load.type == "uniform"]
        for factors in combinations(shell.model):
            yield judged(shell, factors)
            for start, end in ZONES if any(factors[load.case] for load in loads) else ():
                radius = float(shell.reach[-1])
                if end * radius > shell.reach[0]:
                    yield judged(shell, factors, (round(max(start * radius, shell.reach[0]), 2), end * radius))


def checks_in(case: DomeSolution) -> Iterator[Check]:
    model = case.sliced.shell.model
    yield from joint_checks(case, case.line, model.masonry)
    if (strength := known_strength(model.masonry)) and case.line.state and case.stands and not case.slides:
        hoop = case.line.sliced.most_stressed_hoop(case.line.state)
        working = {"T": hoop.force, "A": hoop.area, "y": hoop.level, "loads": case.situation.description}
        check = Check("hoop stress", hoop.stress, strength, "MPa", working, origin=Origin(case, HOOPS, case.line))
        yield strength_check(check, model.masonry)
    if model.tie and (pull := _least_pull(case.sliced)) is not None:
        why = None if model.tie.strength else phrase("ring-tie-without-strength")
        values = {"H": math.tau * pull, "loads": case.situation.description}
        yield Check("ring tie", pull, model.tie.strength, "kN", values, beyond=why, origin=Origin(case, TIE, case.line))


def _least_pull(lunes: Lunes) -> float | None:
    """With which a tie of any strength keeps the lines within the masonry, in kN."""
    free = replace(lunes, shell=replace(lunes.shell, model=lunes.shell.model.model_copy(update={"tie": RingTie()})))
    assert free.tie
    state = free.search.cheapest({free.tie: 1.0}, Limits(sliding=True))
    return max(0.0, state.forces[free.tie] / math.tau) if state else None


def gaps(shells: Sequence[Shell], whole: Lunes) -> list[Phrase]:
    model, ring = shells[0].model, shells[0].dense
    found = not_verified(model, whole.slenderness, model.dome.height / model.dome.span)
    if len(shells) > 1 and (apart := difference(ring, shells[1].dense)) > UNLIKE * ring.depth.min():
        found.append(phrase("untried-unlike-halves", apart=apart))
    is_concentrated = whole.sums[0, 0] or any(end < CAP * model.dome.span for _, _, end in whole.loads)
    if is_concentrated and not model.dome.oculus and model.masonry.design:
        found.append(phrase("untried-load-on-the-axis"))
    if whole.drum and whole.drum.slenderness > TALLEST:
        found.append(phrase("untried-slender-drum"))
    if (model.dome.voussoirs or FEWEST_STONES) < FEWEST_STONES:
        found.append(phrase("untried-long-stones", count=model.dome.voussoirs))
    return found
