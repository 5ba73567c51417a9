"""One of the lines of stones, a dome or a cross vault, which a check names."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from graphostatik.assessment.joints import Joints
from graphostatik.assessment.problem import Absent, CheckedLine
from graphostatik.assessment.solution import Aim, Solution
from graphostatik.masonry.search import Missing
from graphostatik.parts.check.demands import LinesFor
from graphostatik.parts.line.request import LineRequest, named_line
from graphostatik.phrase import phrase


@dataclass(frozen=True, eq=False)
class NamedLine(CheckedLine):
    """The line of a `request`. `find` gives its joints in the situation of a solution, or else its status."""

    request: LineRequest
    find: Callable[[Any, Any], Sequence[Joints] | Missing]
    name: str

    @property
    def touches_the_edge(self) -> bool:
        return self.request.touches_the_edge

    def joints(self, case: Solution, aim: Aim) -> Sequence[Joints] | Absent:
        if not isinstance(found := self.find(case, self.request), str):
            return found
        why = phrase(f"line-is-{found}", name=self.name, loads=case.situation.description)
        return Absent(why, fails=found == "none", excused=found == "unbounded", origin=case.origin)


def lines_by_name(requests: Sequence[LineRequest], find: Callable[[Any, Any], Sequence[Joints] | Missing]) -> LinesFor:
    """The lines to check, for a kind that checks the state of the whole unless a check names a line."""

    def lines_for(name: str, _: bool) -> list[NamedLine]:
        return [NamedLine(request := named_line(requests, name), find, request.key)] if name else []

    return lines_for
