"""An arcade as a problem: live load is placed on each span by itself."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from graphostatik.assessment.check import Check
from graphostatik.assessment.problem import CheckedLine
from graphostatik.assessment.situation import (
    AXLES,
    Factors,
    Placing,
    Situation,
    combination,
    listed,
    placing_in_words,
    with_details,
)
from graphostatik.input.table import Mistake
from graphostatik.kinds.arcade.model import ArcadeModel
from graphostatik.kinds.arcade.moving import ArcadePassage, cross_over
from graphostatik.kinds.arcade.solution import ArcadeSolution
from graphostatik.kinds.arcade.structure import build_arcade, build_vaults, refuse_loads_that_miss
from graphostatik.masonry.search import Search
from graphostatik.masonry.structure import Part
from graphostatik.parts.check.demands import demands
from graphostatik.parts.line.checked import RingLine, cracked_lines
from graphostatik.parts.line.finder import Finder
from graphostatik.parts.load.arrangement import arranged, standing
from graphostatik.parts.load.on_rings import Carrier
from graphostatik.parts.load.table import Load, called_q
from graphostatik.parts.ring.component import RingComponent
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.ring.problem import RingProblem
from graphostatik.parts.ring.vault import Vault
from graphostatik.parts.train.track import reaches_beyond
from graphostatik.parts.wall.component import WallComponent, ways_of_the_bases
from graphostatik.parts.wall.pier import CoursedWall
from graphostatik.phrase import phrase

NEIGHBOURS = 2  # the spans to each side that tell one span from another
MOST_NAMED = 3  # spans that are loaded in part
CRACKED = cracked_lines(())[0]


class ArcadeProblem(RingProblem[ArcadeSolution]):
    subject = "arcade"
    may_overturn = True

    def __init__(self, model: ArcadeModel) -> None:
        vaults, numbers = build_vaults(model), range(1, len(model.spans) + 1)
        self.model = model
        self.under_dead_load = build_arcade(model, [Loading(vault, {"dead": 1.0}) for vault in vaults])
        refuse_loads_that_miss(model, self.under_dead_load)
        super().__init__(vaults, numbers, self.under_dead_load.carriers(vaults))
        self._loadings: dict[object, Loading] = {}
        self._finders: dict[Vault, Finder] = {}
        self.cracked = [RingLine(self, CRACKED, CRACKED.key, number, stands_in=False) for number in numbers]
        buckled: dict[Loading, Check | None] = {}
        rings = [RingComponent([line], line.span, buckled=buckled) for line in self.cracked]
        row = [Part("pier", number, support=True) if pier else None for number, pier in enumerate(model.piers)]
        self.components = [*rings, WallComponent(model.masonry, row)]
        self.demands = demands(model.check, model.masonry, self._lines_for, list(dict.fromkeys(vaults)))
        self.ways = ways_of_the_bases(model.pier)

    @property
    def walls(self) -> Sequence[CoursedWall]:
        return list(self.under_dead_load.piers.values())

    @property
    def own_factors(self) -> dict[str, float]:
        """The model's factors. A train counts as live load."""
        factors = self.model.load_factors
        return factors | {AXLES: factors.get("live", 1.0)} if self.train else factors

    @cached_property
    def crossing(self) -> ArcadePassage | None:
        return cross_over(self, self.model.moving_load) if self.model.moving_load else None

    @cached_property
    def unlike_spans(self) -> Sequence[int | None]:
        """The spans to examine. Of like spans with like neighbours, the first, the middle one and the last."""
        tables, piers = [table for table, _ in self.model.spans], self.model.piers
        alike: dict[str, list[int]] = {}
        for ring in range(len(tables)):
            first, last = max(ring - NEIGHBOURS, 0), ring + NEIGHBOURS
            alike.setdefault(repr((ring - first, tables[first : last + 1], piers[first : last + 2])), []).append(ring)
        return sorted({rings[place] + 1 for rings in alike.values() for place in (0, len(rings) // 2, -1)})

    def span_of(self, part: Part) -> int:
        return max(int(part.label), 1)

    def patterned_factors(self) -> Mapping[str, Factors]:
        if set(self.model.load_factors.values()) <= {0, 1}:
            return {}
        return {"factors": dict.fromkeys(self.cases, 1.0) | self.own_factors}

    def carriers(self, case: ArcadeSolution) -> list[Carrier]:
        return case.arcade.carriers(self.vaults)

    def solve(self, placing: Placing, factors: Factors) -> ArcadeSolution:
        train, loadings = self.model.moving_load, []
        own = [
            Placing(tuple(part._replace(span=None) for part in placing.parts if part.span == span), placing.position)
            for span in self.spans
        ]
        on_each: list[list[Load]] = [[] for _ in self.vaults]
        if train and placing.position is not None:
            on_each = self.track.axles(train, placing.position)
        for vault, placed, axles, arriving in zip(self.vaults, own, on_each, self._arriving(own, factors), strict=True):
            key = vault, placed.parts, (*arriving, *axles), placed.position if axles else None, *factors.items()
            if key not in self._loadings:
                self._loadings[key] = Loading(*arranged(vault, placed, factors, axles, arriving))
            loadings.append(self._loadings[key])
        arcade = build_arcade(self.model, loadings)
        return ArcadeSolution(
            self._situation(placing, loadings), Search(arcade.structure, long=True), arcade, self._finders
        )

    def _arriving(self, placings: Sequence[Placing], factors: Factors) -> list[list[Load]]:
        """What each span gets of the others' loads, which reach or spread past the middle of a pier."""
        loads = [
            [load for load in standing(vault, placing) if reaches_beyond(load) and factors.get(load.case)]
            for vault, placing in zip(self.vaults, placings, strict=True)
        ]
        return self.track.spread_over(loads)

    def _lines_for(self, name: str, of_stress: bool) -> Sequence[CheckedLine]:
        if name:
            raise Mistake("line", "an arcade has no lines of its own; its checks are made on spans and piers together")
        return self.cracked if of_stress and self.masonry.E else ()

    def _situation(self, placing: Placing, loadings: Sequence[Loading]) -> Situation:
        factors = {case: factor for loading in loadings for case, factor in loading.factors.items()}
        parts, unloaded, partly = [], [], []
        for span, vault in zip(self.spans, self.vaults, strict=True):
            loads = vault.model.load
            cut = [part for part in placing.parts if part.span == span and loads[part.load - 1].case in factors]
            parts += cut
            covered = placing.stretches(span)
            if cut and all(covered.get(action.number) == () for action in self.actions if action.span == span):
                unloaded.append(str(span))
            elif cut:
                details = listed(placing_in_words(Placing(tuple(cut)), called_q(loads)))
                partly.append(phrase("in-span", number=span, details=details))
        words = partly[:MOST_NAMED]
        if len(partly) > MOST_NAMED:
            words.append(phrase("further-spans", count=len(partly) - MOST_NAMED))
        if unloaded:
            words.append(phrase("spans-unloaded", numbers=", ".join(unloaded)))
        position = placing.position if AXLES in factors else None
        words += placing_in_words(Placing(position=position))
        description = with_details(combination([*self.cases, AXLES], factors), words)
        return Situation(description, factors, parts=tuple(parts), position=position)
