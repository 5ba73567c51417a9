"""The situations of an arcade: live load is placed on each span by itself."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from graphostatik.assessment.situation import AXLES, PartLoad, Situation, combination, listed
from graphostatik.assessment.solution import MemberSolution
from graphostatik.geometry.plane import finite
from graphostatik.kinds.arcade.model import ArcadeModel
from graphostatik.kinds.arcade.structure import Arcade, build_arcade, springings_on
from graphostatik.masonry.equilibrium import State
from graphostatik.masonry.search import Search
from graphostatik.masonry.structure import Part
from graphostatik.parts.line.finder import AnyLine
from graphostatik.parts.line.table import Line
from graphostatik.parts.line.thrust_line import NoLine, ThrustLine
from graphostatik.parts.load.arrangement import arranged, standing, without_live_load
from graphostatik.parts.load.on_rings import Carrier, track_over
from graphostatik.parts.load.placing_words import placing_in_words
from graphostatik.parts.load.table import Load
from graphostatik.parts.old.situations import Arrangements, Factors, Situations
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.ring.vault import Vault
from graphostatik.parts.train.track import Track
from graphostatik.phrase import phrase

NEIGHBOURS = 2  # the spans to each side that tell one span from another
MOST_NAMED = 3  # spans that are loaded in part


@dataclass(frozen=True, eq=False)
class ArcadeSolution(MemberSolution):
    arcade: Arcade

    @cached_property
    def lines(self) -> tuple[ThrustLine, ...]:
        """Of the spans in the safest state. There are none if there is no such state."""
        return self.lines_in(self.state) if self.state else ()

    def lines_in(self, state: State) -> tuple[ThrustLine, ...]:
        """Each with its own factor."""
        return tuple(
            ThrustLine(Line(type="safest", name=f"span-{i}"), line, finite(1 / line.band) if line.band else None)
            for i, line in enumerate(self.arcade.lines(state), 1)
        )

    @property
    def line(self) -> AnyLine:
        if not self.lines:
            return NoLine(Line(type="safest"), self.arcade.bays[0].loading, "none")
        return line_at(self.parts[0], self.lines)


def line_at(part: Part, lines: Sequence[ThrustLine]) -> ThrustLine:
    """That of a span; for a pier, that of the span that pushes it harder."""
    if not part.support:
        return lines[int(part.label) - 1]
    beside = [lines[springing.bay] for springing in springings_on(int(part.label), len(lines))]
    return max(beside, key=lambda line: round(line.H, 6))


class ArcadeSituations(Situations[ArcadeSolution]):
    def __init__(self, model: ArcadeModel, vaults: Sequence[Vault]) -> None:
        super().__init__(vaults)
        self.model = model
        self._loadings: dict[object, Loading] = {}

    @cached_property
    def track(self) -> Track:
        bare = build_arcade(self.model, [Loading(vault, {"dead": 1.0}) for vault in self.vaults])
        return track_over(bare.carriers(self.vaults))

    def origin(self, ring: int) -> float:
        return self.track.reaches[ring].origin

    def _judge(self, arrangements: Arrangements, factors: Factors) -> ArcadeSolution:
        loadings, train, position = [], self.model.moving_load, arrangements[0].position
        on_each: list[list[Load]] = [[] for _ in self.vaults]
        if train and position is not None:
            on_each = self.track.axles(train, position)
        spread_over = self._spread_over(arrangements, factors)
        for vault, arrangement, axles, arriving in zip(self.vaults, arrangements, on_each, spread_over, strict=True):
            key = vault, arrangement.cut, (*arriving, *axles), position if axles else None, *factors.items()
            if key not in self._loadings:
                self._loadings[key] = Loading(*arranged(vault, arrangement, factors, axles, arriving))
            loadings.append(self._loadings[key])
        arcade = build_arcade(self.model, loadings)
        return ArcadeSolution(self._situation(arrangements, loadings), Search(arcade.structure), arcade)

    def _spread_over(self, arrangements: Arrangements, factors: Factors) -> list[list[Load]]:
        """What each span gets of the others' loads, which spread through the fill past the middle of a pier."""
        spread = [
            [load for load in standing(vault, arrangement) if load.spread_angle and factors.get(load.case)]
            for vault, arrangement in zip(self.vaults, arrangements, strict=True)
        ]
        return self.track.spread_over(spread) if any(spread) else spread

    def _unlike_rings(self) -> Sequence[int]:
        """Of spans that are alike and have alike neighbours, only the first, the middle one and the last."""
        tables, piers = [table for table, _ in self.model.spans], self.model.piers
        alike: dict[str, list[int]] = {}
        for ring in range(len(tables)):
            first, last = max(ring - NEIGHBOURS, 0), ring + NEIGHBOURS
            alike.setdefault(repr((ring - first, tables[first : last + 1], piers[first : last + 2])), []).append(ring)
        return sorted({rings[place] for rings in alike.values() for place in (0, len(rings) // 2, -1)})

    def _carriers(self, case: ArcadeSolution) -> list[Carrier]:
        return case.arcade.carriers(self.vaults)

    def _situation(self, arrangements: Arrangements, loadings: Sequence[Loading]) -> Situation:
        factors = {case: factor for loading in loadings for case, factor in loading.factors.items()}
        parts, unloaded, partly = [], [], []
        for number, (vault, arrangement) in enumerate(zip(self.vaults, arrangements, strict=True), 1):
            loads = vault.model.load
            cut = [
                PartLoad(place + 1, loads[place].name, stretches, number)
                for place, stretches in arrangement.cut
                if loads[place].case in factors
            ]
            parts += cut
            if cut and arrangement.cut == without_live_load(vault).cut:
                unloaded.append(str(number))
            elif cut:
                details = listed(placing_in_words(cut, None, loadings[number - 1].vault.model.load))
                partly.append(phrase("in-span", number=number, details=details))
        details_of_spans = partly[:MOST_NAMED]
        if len(partly) > MOST_NAMED:
            details_of_spans.append(phrase("further-spans", count=len(partly) - MOST_NAMED))
        if unloaded:
            details_of_spans.append(phrase("spans-unloaded", numbers=", ".join(unloaded)))
        position = arrangements[0].position if AXLES in factors else None
        details_of_spans += placing_in_words((), position, ())
        description = combination([*self.model.cases, AXLES], factors)
        if details_of_spans:
            description = phrase("with-details", loads=description, details=listed(details_of_spans, "semicolon"))
        return Situation(description, factors, parts=tuple(parts), position=position)
