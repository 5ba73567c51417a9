"""The results of an arcade."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from graphostatik.geometry.plane import finite
from graphostatik.kinds.arcade.counter_thrust import CounterThrust, counter_thrust
from graphostatik.kinds.arcade.model import ArcadeModel
from graphostatik.kinds.arcade.structure import Arcade, build_arcade, springings_on
from graphostatik.kinds.arch.checks.ring import edge_stress, sliding, stands
from graphostatik.kinds.arch.checks.supports import course_check, pier_data
from graphostatik.kinds.arch.model.lines import Line
from graphostatik.kinds.arch.model.material import Masonry
from graphostatik.kinds.arch.result_data import line_data, verdict_data
from graphostatik.kinds.arch.solving.finder import AnyLine
from graphostatik.kinds.arch.solving.pier import PierLine
from graphostatik.kinds.arch.solving.thrust_line import NoLine, ThrustLine
from graphostatik.kinds.common.check_words import check_data
from graphostatik.kinds.common.result import Result
from graphostatik.masonry.check import Check, most_used
from graphostatik.masonry.search import Search
from graphostatik.masonry.situation import Situation, combination
from graphostatik.masonry.verdict import Verdict


@dataclass(frozen=True, eq=False)
class ArcadeVerdict(Verdict):
    arcade: Arcade

    @cached_property
    def lines(self) -> tuple[ThrustLine, ...]:
        """Of the spans in the safest state, each with its own factor. There are none if there is no such state."""
        found = self.arcade.lines(self.state) if self.state else []
        return tuple(
            ThrustLine(Line(type="safest", name=f"span-{i}"), line, finite(1 / line.band) if line.band else None)
            for i, line in enumerate(found, 1)
        )

    @property
    def line(self) -> AnyLine:
        """That of the span that governs; if a pier does, that of the span that pushes it harder."""
        if not self.lines:
            return NoLine(Line(type="safest"), self.arcade.bays[0].loading, "none")
        part = self.parts[0]
        if not part.support:
            return self.lines[int(part.label) - 1]
        beside = [self.lines[springing.bay] for springing in springings_on(int(part.label), len(self.lines))]
        return max(beside, key=lambda line: round(line.H, 6))


@dataclass(frozen=True, eq=False, repr=False)
class ArcadeResult(Result):
    """The safest `lines` of all spans together, the `piers`' lines by their number, and the `verdict` on them all."""

    model: ArcadeModel
    arcade: Arcade
    verdict: ArcadeVerdict
    lines: tuple[ThrustLine, ...]
    piers: dict[int, PierLine]
    counter_thrust: CounterThrust | None
    checks: tuple[Check, ...]

    @property
    def stands(self) -> bool:
        return self.verdict.stands

    @property
    def factor(self) -> float:
        return self.verdict.factor

    def _data(self) -> dict[str, Any]:
        data = {
            "verdict": verdict_data(self.verdict, self.verdict.line),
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
        return data


def solve(model: ArcadeModel) -> ArcadeResult:
    arcade = build_arcade(model)
    search = Search(arcade.structure)
    verdict = ArcadeVerdict(Situation(combination(model.cases, model.load_factors), model.load_factors), search, arcade)
    lines = verdict.lines
    piers = {number: arcade.pier_line(number, [line.sections for line in lines]) for number in arcade.piers if lines}
    checks = (stands(verdict), *(_joint_checks(model.masonry, lines, piers) if lines else ()))
    return ArcadeResult(model, arcade, verdict, lines, piers, counter_thrust(arcade, search), checks)


def _joint_checks(masonry: Masonry, lines: Sequence[ThrustLine], piers: Mapping[int, PierLine]) -> Iterator[Check]:
    yield most_used(sliding("sliding", line, masonry.friction_angle) for line in lines)
    yield course_check("pier sliding", piers.values(), "angle")
    if masonry.strength:
        yield most_used(edge_stress("stress", line, masonry.strength) for line in lines)
        yield course_check("pier stress", piers.values(), "stress", masonry.strength)
