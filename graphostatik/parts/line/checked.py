"""A ring's line that is found anew in each situation, for a check."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from graphostatik.assessment.actions import LiveLoad
from graphostatik.assessment.check import Check, Origin
from graphostatik.assessment.joints import Joints
from graphostatik.assessment.problem import Absent, CheckedLine
from graphostatik.assessment.situation import Factors
from graphostatik.assessment.solution import Aim, Solution
from graphostatik.masonry.pieces import Pattern
from graphostatik.parts.line.finder import AnyLine
from graphostatik.parts.line.influence import LINEAR, influence_patterns
from graphostatik.parts.line.joints import absence_of, joints_of, on_a_sound_mesh
from graphostatik.parts.line.table import BY_STIFFNESS, Line
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.ring.buckling_check import how_it_is_held, unaided
from graphostatik.parts.ring.chain import Ends, ends_of
from graphostatik.parts.ring.loading import ring_part
from graphostatik.phrase import phrase


def cracked_lines(requests: Sequence[Line]) -> list[Line]:
    """A cracked elastic line without a bedding for each way in which the model's lines hold the ring.

    Those are the ways of all cracked lines, and of all with a spread or a temperature; or else that of the first line.
    """
    by_stiffness = [request for request in requests if request.type in BY_STIFFNESS]
    plain = [request for request in by_stiffness if request.type == "elastic" and not request.bedding]
    found = {ends_of(request): request for request in reversed(plain) if request.cracked}
    ways = [ends_of(request) for request in by_stiffness if request.cracked or request.spread or request.temperature]
    taken = {request.key.lower() for request in by_stiffness if request.cracked or request not in plain}
    for ends in ways or [ends_of(by_stiffness[0]) if by_stiffness else Ends()]:
        if ends not in found:
            name = next(name for name in ("cracked", *map("cracked-{}".format, range(2, 99))) if name not in taken)
            found[ends] = Line(type="elastic", name=name, cracked=True).replace(**ends._asdict())
            taken.add(name)
    return list(found.values())


@dataclass(frozen=True, eq=False)
class RingLine(CheckedLine):
    """The line of a `request` in the ring of a `span`. One that `keeps_its_loads` is judged under its own placing.

    A given line that does not fit a check's factors `yields` to the model's other lines.
    """

    problem: Any
    request: Line
    name: str
    span: int | None = None
    stands_in: bool = True
    keeps_its_loads: bool = False
    yields: bool = False

    @property
    def touches_the_edge(self) -> bool:
        return self.request.touches_the_edge

    def joints(self, case: Any, aim: Aim) -> Sequence[Joints] | Absent:
        if self.request.type == "given" and case.loading is not self.problem.finder.loading(self.request):
            return Absent(phrase("other-loads", name=self.name), excused=self.yields)
        line, part = case.line_for(self.request, self.span, aim), ring_part(self.span)
        if not isinstance(line, ThrustLine):
            return absence_of(line, Origin(case, part, line))
        return [joints_of(line, case, part)]

    def own_case(self, factors: Factors) -> Solution | None:
        if not self.keeps_its_loads:
            return None
        cases = self.problem.cases[1:]
        live = [case for case in cases if (self.request.factors or {}).get(case)] or cases
        asked = self.request.replace(factors={case: factors[case] for case in ("dead", *live)})
        found: Solution = self.problem.of_line(asked)
        return found

    def patterns(self, unloaded: Any, live: LiveLoad) -> Sequence[Pattern]:
        if self.request.type not in LINEAR or self.span not in self.problem.unlike_spans:
            return ()
        if not isinstance(line := unloaded.line_for(self.request, self.span, Aim.EDGE_STRESS), ThrustLine):
            return ()
        ring = unloaded.search.structure.members[(self.span or 1) - 1]
        return influence_patterns(line, ring, self.problem.pieces(live, unloaded).on_members[ring], live)

    def reviewed(self, check: Check) -> Check:
        if not check.origin:
            return check
        line: AnyLine = check.origin.line
        if check.rule == "elastic stress":
            check = unaided(check.led_by(*how_it_is_held(ends_of(line.request))), line.loading)
        return on_a_sound_mesh(check, line)
