"""The results of an arcade."""

from dataclasses import dataclass
from typing import Any

from graphostatik.assessment.assess import assess
from graphostatik.assessment.part_names import in_short
from graphostatik.assessment.situations import Situations
from graphostatik.assessment.verdict import Verdict
from graphostatik.geometry.plane import finite
from graphostatik.kinds.arcade.counter_thrust import CounterThrust, counter_thrust
from graphostatik.kinds.arcade.model import ArcadeModel
from graphostatik.kinds.arcade.moving import ArcadePassage
from graphostatik.kinds.arcade.problem import ArcadeProblem
from graphostatik.kinds.arcade.recipe import live_arcade
from graphostatik.kinds.arcade.solution import ArcadeSolution, pier_lines
from graphostatik.kinds.arcade.structure import Arcade
from graphostatik.language import Language
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.train.data import crossing_data
from graphostatik.parts.vault.result_data import line_data
from graphostatik.parts.wall.courses import pier_data
from graphostatik.parts.wall.pier import PierLine
from graphostatik.presentation.check_words import check_data
from graphostatik.presentation.data import verdict_data
from graphostatik.presentation.result import MasonryResult
from graphostatik.presentation.telling import Teller
from graphostatik.statics.construction import Construction


class SpanLines(tuple[ThrustLine, ...]):
    """The spans' lines from left to right. They can be looked up by name too, as the lines of other kinds are."""

    def __getitem__(self, key: Any) -> Any:
        return dict(self.items())[key] if isinstance(key, str) else super().__getitem__(key)

    def __contains__(self, key: object) -> bool:
        return key in self.keys() or super().__contains__(key)

    def keys(self) -> list[str]:
        return [line.name for line in self]

    def values(self) -> list[ThrustLine]:
        return list(self)

    def items(self) -> list[tuple[str, ThrustLine]]:
        return [(line.name, line) for line in self]

    def get(self, name: str, default: Any = None) -> Any:
        return dict(self.items()).get(name, default)


@dataclass(frozen=True, eq=False, repr=False)
class ArcadeResult(MasonryResult):
    """The results of an arcade: the safest `lines` of its spans and those of its `piers`, under the model's factors.

    The `verdict` is on them all, in their worst situation.
    """

    model: ArcadeModel
    arcade: Arcade
    verdict: Verdict[ArcadeSolution]
    lines: SpanLines
    piers: dict[int, PierLine]
    counter_thrust: CounterThrust | None
    moving_load: ArcadePassage | None = None

    @property
    def stands(self) -> bool:
        return self.verdict.stands

    @property
    def factor(self) -> float:
        return self.verdict.factor

    def constructed(self, say: Language) -> Construction:
        spans = [(line, bay.origin) for line, bay in zip(self.lines, self.arcade.bays, strict=False)]
        return live_arcade(Teller.starting(self.model.title, say), spans, self.piers)

    def _data(self) -> dict[str, Any]:
        data = {
            "verdict": verdict_data(self.verdict, line_data(self.verdict.line)),
            "lines": {name: line_data(line) for name, line in self.lines.items()},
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
        **crossing_data(passage, fall.factor if fall else finite(passage.factor)),
        **({"coulomb_factor": fall.coulomb_factor} if fall and fall.slides else {}),
        "virtual_work": fall.mechanism.factor if fall and fall.mechanism else None,
        "parts": [in_short([part]) for part in fall.parts] if fall else [],
        "spans": [line_data(line) for line in fall.lines] if fall else [],
    }


def solve(model: ArcadeModel) -> ArcadeResult:
    problem = ArcadeProblem(model)
    situations = Situations(problem)
    verdict = assess(situations)
    asked = situations.loaded({case: problem.own_factors.get(case, 0.0) for case in situations.factors()})
    return ArcadeResult(
        model=model,
        arcade=asked.arcade,
        verdict=verdict,
        lines=SpanLines(asked.lines),
        piers=pier_lines(asked.arcade, asked.lines),
        counter_thrust=counter_thrust(asked.arcade, asked.search),
        moving_load=problem.crossing,
    )
