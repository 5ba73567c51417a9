"""What the problems of domes and cross vaults share."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from graphostatik.assessment.check import Check, Finding, Unverified
from graphostatik.assessment.joints import Joints
from graphostatik.assessment.problem import Component, Problem
from graphostatik.assessment.situation import Factors
from graphostatik.assessment.solution import AnyCase
from graphostatik.geometry.ring import Ring
from graphostatik.masonry.search import Missing
from graphostatik.parts.check.demands import demands
from graphostatik.parts.line.named import lines_by_name
from graphostatik.parts.line.request import with_own_factors
from graphostatik.parts.slices.model import SlicedLine, SlicedModel
from graphostatik.parts.slices.profile import difference
from graphostatik.phrase import phrase

UNLIKE = 0.25  # the share of the thickness from which two surveyed halves are no longer one symmetric vault
SLENDEREST, SLENDEREST_IF_FLAT, FLAT = 60, 25, 0.15  # the span over the thickness; and the rise over the span


@dataclass(frozen=True)
class ShellComponent(Component):
    """A dome's shell or a bay's webs. They are taken as rigid, so what needs stiffness is named as unverified."""

    slenderness: float
    rise_over_span: float

    def buckling(self, case: Any) -> Iterator[Finding]:
        if self.slenderness > (SLENDEREST_IF_FLAT if self.rise_over_span < FLAT else SLENDEREST):
            yield Unverified(phrase("untried-shell", ratio=self.slenderness))

    def elastic_lines(self) -> Unverified:
        return Unverified(phrase("untried-rigid-shell"))

    def without_dilatancy(self, case: Any) -> Iterable[Check]:
        """No checks: no sideways load pushes a wedge along its joints."""
        return ()


class SlicedProblem(Problem[AnyCase]):
    """A `model` with the `halves` of its profile by their sides. Only a survey has two."""

    lists_each_loading = True

    def __init__(self, model: SlicedModel, halves: Mapping[str, Ring], requests: Sequence[SlicedLine]) -> None:
        self.masonry, self.cases, self.sides = model.masonry, model.cases, list(halves)
        self.demands = demands(model.check, model.masonry, lines_by_name(requests, self.on_a_line))
        self._model, self._halves, self.requests = model, list(halves.values()), requests

    @abstractmethod
    def on_a_line(self, case: AnyCase, request: Any) -> Sequence[Joints] | Missing:
        """The joints on one of the model's lines, in the situation of a solution."""

    def asked_for(self) -> Iterable[tuple[str, Factors]]:
        return with_own_factors(self._model.line)

    def own_findings(self, cases: Sequence[AnyCase]) -> Iterator[Finding]:
        if any(load.varies and load.type == "uniform" for load in self._model.load):
            yield Unverified(phrase(f"untried-one-side-of-a-{self._model.kind}"))
        first, *others = self._halves
        if others and (apart := difference(first, others[0])) > UNLIKE * first.depth.min():
            yield Unverified(phrase("untried-unlike-halves", apart=apart))
