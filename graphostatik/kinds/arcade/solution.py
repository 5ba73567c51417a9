"""The spans and piers of an arcade in one situation."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from graphostatik.assessment.joints import Joints
from graphostatik.assessment.members import MemberSolution
from graphostatik.assessment.solution import Aim
from graphostatik.geometry.plane import finite
from graphostatik.kinds.arcade.structure import Arcade, springings_on
from graphostatik.masonry.equilibrium import State
from graphostatik.masonry.structure import Part
from graphostatik.parts.line.finder import AnyLine, Finder
from graphostatik.parts.line.joints import joints_of
from graphostatik.parts.line.table import Line
from graphostatik.parts.line.thrust_line import NoLine, ThrustLine
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.ring.vault import Vault
from graphostatik.parts.wall.courses import courses_of
from graphostatik.parts.wall.pier import PierLine


@dataclass(frozen=True, eq=False)
class ArcadeSolution(MemberSolution):
    """An arcade in one situation. `finders` has one for each vault that the situations share."""

    arcade: Arcade
    finders: dict[Vault, Finder]

    def joints_in(self, state: State) -> Sequence[Joints]:
        lines = self.lines_in(state)
        found: list[Joints] = [joints_of(line, self, Part("span", number)) for number, line in enumerate(lines, 1)]
        for part, pier in self.piers_under(lines).items():
            found += courses_of(pier, self, part, line_at(part, lines))
        return found

    @property
    def safest_wall_lines(self) -> dict[Part, PierLine]:
        return self.piers_under(self.lines)

    def piers_under(self, lines: Sequence[ThrustLine]) -> dict[Part, PierLine]:
        """The line in each pier, under one line in each span."""
        return {Part("pier", number, support=True): line for number, line in pier_lines(self.arcade, lines).items()}

    def loading_of(self, span: int) -> Loading:
        return self.arcade.bays[span - 1].loading

    def line_of(self, span: int) -> AnyLine:
        return self.lines[span - 1] if self.lines else self.line

    def line_for(self, request: Line, span: int, aim: Aim = Aim.EDGE_STRESS) -> AnyLine:
        """The line of a request in one span on rigid supports."""
        loading = self.loading_of(span)
        finder = self.finders.setdefault(loading.vault, Finder(loading.vault))
        return finder.find(request.replace(name=f"{request.key}-{span}", factors=dict(loading.factors)))

    @cached_property
    def lines(self) -> tuple[ThrustLine, ...]:
        """The lines of the spans in the safest state. There are none if there is no such state."""
        return self.lines_in(self.state) if self.state else ()

    def lines_in(self, state: State) -> tuple[ThrustLine, ...]:
        """The lines of the spans in a state, each with its own factor."""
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
    """The line of a span; for a pier, that of the span that pushes it harder."""
    if not part.support:
        return lines[int(part.label) - 1]
    beside = [lines[springing.bay] for springing in springings_on(int(part.label), len(lines))]
    return max(beside, key=lambda line: round(line.H, 6))


def pier_lines(arcade: Arcade, lines: Sequence[ThrustLine]) -> dict[int, PierLine]:
    """The lines in the piers by their numbers. There are none without `lines`."""
    return {number: arcade.pier_line(number, [line.sections for line in lines]) for number in arcade.piers if lines}
