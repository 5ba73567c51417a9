"""The results of an arcade."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from graphostatik.assessment.check import Check, worst_of_each
from graphostatik.assessment.part_names import in_short
from graphostatik.assessment.situation import AXLES
from graphostatik.assessment.solution import worst
from graphostatik.assessment.verdict import Verdict
from graphostatik.geometry.plane import finite
from graphostatik.kinds.arcade.counter_thrust import CounterThrust, counter_thrust
from graphostatik.kinds.arcade.model import ArcadeModel
from graphostatik.kinds.arcade.moving import ArcadePassage, cross_over
from graphostatik.kinds.arcade.recipe import live_arcade
from graphostatik.kinds.arcade.situations import ArcadeSituations, ArcadeSolution, line_at
from graphostatik.kinds.arcade.structure import Arcade, build_vaults
from graphostatik.language import Language
from graphostatik.masonry.structure import Part
from graphostatik.parts.line.finder import AnyLine, Finder
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.material import Masonry
from graphostatik.parts.old.examiner import cracked_lines
from graphostatik.parts.old.joints import joint_checks, strength_check
from graphostatik.parts.old.ring import edge_stress, found_in, missing, moving_load_check, stands
from graphostatik.parts.old.slender_supports import too_slender
from graphostatik.parts.old.standing import buckling_in, unaided, untried, ways_of_failing
from graphostatik.parts.old.worsening import at_its_worst
from graphostatik.parts.ring.loading import Loading, known_strength
from graphostatik.parts.vault.result_data import line_data, verdict_data
from graphostatik.parts.vault.wall_checks import pier_checks, pier_data, under
from graphostatik.parts.wall.pier import PierLine
from graphostatik.presentation.check_words import check_data
from graphostatik.presentation.result import Constructed
from graphostatik.presentation.telling import Teller
from graphostatik.statics.construction import Construction


@dataclass(frozen=True, eq=False, repr=False)
class ArcadeResult(Constructed):
    """The safest `lines` of all spans together, the `piers`' lines by their number, under the model's own loading.

    The `verdict` is on them all, in their worst situation.
    """

    model: ArcadeModel
    arcade: Arcade
    verdict: Verdict[ArcadeSolution]
    lines: tuple[ThrustLine, ...]
    piers: dict[int, PierLine]
    counter_thrust: CounterThrust | None
    moving_load: ArcadePassage | None = None

    @property
    def checks(self) -> tuple[Check, ...]:
        return tuple(self.verdict.checks)

    @property
    def stands(self) -> bool:
        return self.verdict.stands

    @property
    def factor(self) -> float:
        return self.verdict.factor

    def constructed(self, say: Language) -> Construction:
        spans = [(line, bay.origin) for line, bay in zip(self.lines, self.arcade.bays, strict=False)]
        piers = {number: line.pier for number, line in self.piers.items()}
        return live_arcade(Teller(Construction(self.model.title), say), spans, piers)

    def _data(self) -> dict[str, Any]:
        data = {
            "verdict": verdict_data(self.verdict),
            "spans": [
                {"origin": bay.origin.tolist()} | line_data(line)
                for bay, line in zip(self.arcade.bays, self.lines, strict=False)
            ],
            "piers": [{"number": number} | pier_data(line) for number, line in self.piers.items()],
            "checks": list(map(check_data, self.checks)),
        }
        if counter := self.counter_thrust:
            thrusts = {name: line.H if isinstance(line, ThrustLine) else None for name, line in counter.lines.items()}
            data["counter_thrust"] = {"driving_span": counter.driving + 1, "H": counter.thrust.H, **thrusts}
        if self.moving_load:
            data["moving_load"] = _passage_data(self.moving_load)
        return data


def _passage_data(passage: ArcadePassage) -> dict[str, Any]:
    fall = passage.fall
    return {
        "positions": passage.positions.tolist(),
        "factors": [finite(factor) for factor in passage.factors],
        "position": passage.position,
        "factor": fall.factor if fall else finite(passage.factor),
        **({"coulomb_factor": fall.coulomb_factor} if fall and fall.slides else {}),
        "virtual_work": fall.mechanism.factor if fall and fall.mechanism else None,
        "parts": [in_short([part]) for part in fall.parts] if fall else [],
        "spans": [line_data(line) for line in fall.lines] if fall else [],
    }


def solve(model: ArcadeModel) -> ArcadeResult:
    situations, masonry = ArcadeSituations(model, build_vaults(model)), model.masonry
    ways, strength = ways_of_failing(masonry), known_strength(masonry) or 1.0
    as_given = situations.factors()
    cases = situations.listed(as_given, ways, strength)
    checks = [stands(worst(cases))]
    factored: Sequence[ArcadeSolution] = ()
    if any(factor not in (0, 1) for factor in model.load_factors.values()):
        factored = situations.listed(as_given | _with_the_train(model), ways, strength)
        checks.append(replace(stands(worst(factored)), line="factors"))
    checks += worst_of_each(check for case in (*cases, *factored) for check in _joint_checks(masonry, case))
    checks += _of_the_weakest_ring(situations, cases, _buckling)
    if masonry.E and known_strength(masonry) and worst(cases).stands:
        checks += _of_the_weakest_ring(situations, cases, partial(_elastic_stress, masonry))
    passage = cross_over(situations, model.moving_load) if model.moving_load else None
    if passage:
        is_open = bool(passage.fall and passage.fall.slides and passage.fall.coulomb_factor is None)
        checks.append(moving_load_check(passage.factor, passage.position, is_open=is_open))

    gaps = untried(masonry) + too_slender(_safest_pier_lines(cases), masonry)

    asked = situations.loaded({case: _with_the_train(model).get(case, 0.0) for case in as_given})
    return ArcadeResult(
        model=model,
        arcade=asked.arcade,
        verdict=Verdict("arcade", cases, tuple(checks), gaps),
        lines=asked.lines,
        piers=pier_lines(asked.arcade, asked.lines),
        counter_thrust=counter_thrust(asked.arcade, asked.search),
        moving_load=passage,
    )


def _with_the_train(model: ArcadeModel) -> dict[str, float]:
    """The model's factors. A train counts as live load."""
    factors = model.load_factors
    return factors | {AXLES: factors.get("live", 1.0)} if model.moving_load else factors


def pier_lines(arcade: Arcade, lines: Sequence[ThrustLine]) -> dict[int, PierLine]:
    """By the piers' numbers. There are none without `lines`."""
    return {number: arcade.pier_line(number, [line.sections for line in lines]) for number in arcade.piers if lines}


def _safest_pier_lines(cases: Sequence[ArcadeSolution]) -> Iterator[tuple[Part, PierLine]]:
    for case in cases:
        for number, line in pier_lines(case.arcade, case.lines if case.stands else ()).items():
            yield Part("pier", number, support=True), line


def _of_the_weakest_ring(
    situations: ArcadeSituations,
    cases: Sequence[ArcadeSolution],
    check_in: Callable[[int, ArcadeSolution], list[Check]],
) -> Iterator[Check]:
    """A check of the ring at some place on rigid supports. Each ring is tried under each of its loadings once."""
    found: dict[Loading, list[Check]] = {}
    for case in cases:
        for ring, bay in enumerate(case.arcade.bays):
            if bay.loading not in found:
                found[bay.loading] = check_in(ring, case)
    for check in worst_of_each(check for checks in found.values() for check in checks):
        assert check.origin
        ring = int(check.origin.part.label) - 1
        yield at_its_worst(check, situations, situations.factors(), ring, partial(check_in, ring))


def _buckling(ring: int, case: ArcadeSolution) -> list[Check]:
    lines = case.lines[ring : ring + 1]
    return [check for line in lines for check in buckling_in(case, line.loading, line, Part("span", ring + 1))]


def cracked_in(case: ArcadeSolution, ring: int) -> AnyLine:
    """The cracked elastic line of the ring at this place, on rigid supports."""
    loading = case.arcade.bays[ring].loading
    request = cracked_lines(())[0].replace(name=f"cracked-{ring + 1}", factors=dict(loading.factors))
    return Finder(loading.vault).find(request)


def _elastic_stress(masonry: Masonry, ring: int, case: ArcadeSolution) -> list[Check]:
    line = cracked_in(case, ring)
    if isinstance(line, ThrustLine):
        check = strength_check(edge_stress("elastic stress", line, known_strength(masonry)), masonry)
    else:
        check = missing("elastic stress", line, None)
    return [found_in(unaided(replace(check, line="cracked"), line.loading), case, line, Part("span", ring + 1))]


def _joint_checks(masonry: Masonry, case: ArcadeSolution) -> Iterator[Check]:
    """In a state in which nothing slides or crushes, if there is one."""
    lines = case.lines_in(case.proof) if case.proof else ()
    for number, line in enumerate(lines, 1):
        yield from (under(check, case, line, Part("span", number)) for check in joint_checks(masonry, line))
    for number, pier in pier_lines(case.arcade, lines).items():
        part = Part("pier", number, support=True)
        yield from (under(check, case, line_at(part, lines), part) for check in pier_checks("pier", pier, masonry))
