"""A ring as a component of the assessment: its buckling, its elastic lines, and its sliding without dilatancy."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from graphostatik.assessment.check import Check, Finding, Origin
from graphostatik.assessment.problem import CheckedLine, Component
from graphostatik.assessment.solution import Aim
from graphostatik.assessment.squeeze import squeeze_check
from graphostatik.parts.line.finder import AnyLine
from graphostatik.parts.line.table import Line
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.ring.buckling_check import buckling_check
from graphostatik.parts.ring.loading import Loading, ring_part
from graphostatik.parts.ring.squeeze import squeeze_in
from graphostatik.phrase import phrase


@dataclass(eq=False)
class RingComponent(Component):
    """The ring of a `span` on rigid supports. `lines` are those that the model asks for in it.

    A solution gives its `loading_of` and its `line_of` a span, and the `line_for` any request.
    """

    cracked: Sequence[CheckedLine]
    span: int | None = None
    lines: Sequence[AnyLine] = ()
    buckled: dict[Loading, Check | None] = field(default_factory=dict)  # like spans share it

    def buckling(self, case: Any) -> Iterator[Finding]:
        loading: Loading = case.loading_of(self.span)
        if loading not in self.buckled:
            self.buckled[loading] = buckling_check(loading)
        if check := self.buckled[loading]:
            yield replace(check, origin=Origin(case, ring_part(self.span), case.line_of(self.span)))

    def elastic_lines(self) -> Sequence[CheckedLine]:
        return self.cracked

    def without_dilatancy(self, case: Any) -> Iterator[Check]:
        """The checks of the model's collapse lines, and that of a situation with a sideways live load.

        Such a load can push a wedge along its joints, which only their dilatancy would jam.
        """
        yield from (replace(check, line=line.name) for line in self.lines for check in _coulomb(line))
        if case.stands and (squeeze := squeeze_in(case.loading_of(self.span))):
            yield squeeze_check(squeeze, Origin(case, ring_part(self.span), case.line_of(self.span)))
        loads = case.loading_of(self.span).loads.values()
        is_pushed = any(load.horizontal and load.case != "dead" for load in loads)
        if is_pushed and case.stands and all(line.request.coulomb for line in self.lines):
            line = case.line_for(Line(type="collapse", sliding=True), self.span, Aim.FRICTION)
            origin = Origin(case, ring_part(self.span), case.line_of(self.span))
            yield from (replace(check, origin=origin) for check in _coulomb(line))


def _coulomb(line: AnyLine) -> Iterator[Check]:
    if not (isinstance(line, ThrustLine) and line.request.type == "collapse" and line.asks_for_coulomb):
        return
    if (line.factor or 0) >= 1:
        why = phrase("coulomb-not-found") if line.coulomb_factor is None else None
        values = {"dilatant": line.factor}
        yield Check("coulomb", line.coulomb_factor, 1.0, values=values, beyond=why, at_least=True, quiet=True)
