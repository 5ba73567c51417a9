"""A single ring as a problem: on rigid supports, on abutments, or on supports that another kind gives it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from graphostatik.assessment.check import Check, Finding, Unverified, worst_of_each
from graphostatik.assessment.situation import Factors, Placing, Situation
from graphostatik.geometry.plane import Array, xy
from graphostatik.masonry.structure import Node, Part
from graphostatik.parts.check.demands import demands
from graphostatik.parts.line.checked import RingLine, cracked_lines
from graphostatik.parts.line.finder import AnyLine, Finder, Supports
from graphostatik.parts.line.joints import own_checks
from graphostatik.parts.line.request import named_line
from graphostatik.parts.line.table import Line
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.load.arrangement import arranged
from graphostatik.parts.load.on_rings import Carrier
from graphostatik.parts.ring.component import RingComponent
from graphostatik.parts.ring.ledger import Ledger, Placed
from graphostatik.parts.ring.problem import RingProblem
from graphostatik.parts.ring.side import Side
from graphostatik.parts.train.crossing import Passage, cross_over
from graphostatik.parts.vault.best_walls import courses_in, line_in_the_wall
from graphostatik.parts.vault.solution import VaultSolution, solution_of
from graphostatik.parts.wall.abutment import Abutments
from graphostatik.parts.wall.component import WallComponent, ways_of_the_bases
from graphostatik.parts.wall.pier import CoursedWall
from graphostatik.phrase import phrase

SAFEST = Line(type="safest")


class VaultProblem(RingProblem[VaultSolution]):
    """A ring with its model's `lines`. Its `abutments` are checked under the `wall_line` in that line's situation."""

    def __init__(
        self,
        finder: Finder,
        lines: Mapping[str, AnyLine],
        supports: Supports | None = None,
        abutments: Abutments | None = None,
        wall_line: AnyLine | None = None,
    ) -> None:
        self.finder, self.model = finder, finder.vault.model
        self.requests = [line.request for line in lines.values()]
        self.supports = abutments.structure if abutments else supports
        self.lines = {name: finder.on(self.supports, line.request) for name, line in lines.items()}
        self.abutments = abutments
        self.wall_line = wall_line
        self._by_loading: dict[object, VaultSolution] = {}
        ring = Carrier(finder.vault, finder.loading(self.requests[0]).member, xy(0, 0))
        super().__init__([finder.vault], [None], [ring._replace(platforms=[(wall.top, Node()) for wall in self.walls])])
        self.subject = "supported" if abutments else "arch"
        cracked = [self._checked(request) for request in cracked_lines(self.requests)]
        self.components = [RingComponent(cracked, lines=list(self.lines.values())), self._wall_component]
        self.demands = demands(self.model.check, self.model.masonry, self._lines_for, [finder.vault])
        if abutments:
            self.may_overturn, self.holds_back_earth = True, any(wall.earth for wall in self.walls)
            self.ways = ways_of_the_bases([wall.table for wall in self.walls])

    @property
    def _wall_component(self) -> WallComponent:
        walled = self.abutments.thickness if self.abutments else {}
        row = [Part("abutment", side.value, support=True) if side in walled else None for side in Side]
        return WallComponent(self.model.masonry, row, tied=bool(self.abutments and self.abutments.table.tie))

    @cached_property
    def walls(self) -> Sequence[CoursedWall]:
        if not (self.abutments and self.wall_line):
            return []
        return list(self.abutments.piers(self.wall_line.loading).values())

    @cached_property
    def crossing(self) -> Passage | None:
        return cross_over(self, self.model.moving_load, self.supports) if self.model.moving_load else None

    def of_line(self, request: Line) -> VaultSolution:
        """The solution under the loading that a line asks for."""
        key = self.finder.loading(request).key
        if key not in self._by_loading:
            is_the_walls = self.wall_line and key == self.finder.loading(self.wall_line.request).key
            found = solution_of(self.finder, request, self.supports)
            self._by_loading[key] = replace(
                found, abutments=self.abutments, wall_line=self.wall_line if is_the_walls else None
            )
        return self._by_loading[key]

    def solve(self, placing: Placing, factors: Factors) -> VaultSolution:
        train = self.model.moving_load
        axles = self.track.axles(train, placing.position)[0] if train and placing.position is not None else []
        vault, present = arranged(self.finder.vault, placing, factors, axles)
        request = Line(type="safest", factors=present)
        if vault is self.finder.vault:
            return self.of_line(request)
        return replace(solution_of(Finder(vault), request, self.supports), abutments=self.abutments)

    def carriers(self, case: VaultSolution) -> list[Carrier]:
        ring = case.search.structure.members[0]
        heads = [node for node in (ring.start, ring.end) if node]
        return [
            Carrier(
                self.finder.vault,
                ring,
                xy(0, 0),
                [(wall.top, head) for wall, head in zip(self.walls, heads, strict=False)],
            )
        ]

    def weigh(self, situation: Situation) -> Array:
        """The wrenches of all loads, for the audit. Walls without weight are no part of the structure."""
        if self.walls and not situation.factors.get("dead"):
            return Ledger([Placed(None, self.finder.vault, xy(0, 0))]).under(situation)
        return super().weigh(situation)

    def asked_for(self) -> Iterator[tuple[str, VaultSolution]]:
        for request in [*self.requests, *([self.wall_line.request] if self.wall_line else [])]:
            yield request.key, self.of_line(request)

    def checks_the_bases(self, case: VaultSolution) -> bool:
        return case.wall_line is not None

    def own_findings(self, cases: Sequence[VaultSolution]) -> Iterator[Finding]:
        yield from (check for line in self.lines.values() for check in own_checks(line))
        if not (table := self.model.abutment):
            return
        of_the_line = [self.of_line(self.wall_line.request)] if self.wall_line else []
        every = dict.fromkeys([*of_the_line, *cases])
        yield from worst_of_each(line_in_the_wall(one) for case in every for one in courses_in(case.walls, case))
        if not (isinstance(self.wall_line, ThrustLine) and of_the_line[0].walls):
            yield Check("abutment stands", None, 0.5, before=(phrase("no-abutment-line"),), line=table.line)
        if not self.abutments:
            yield Unverified(phrase("untried-walls"))

    def _lines_for(self, name: str, of_stress: bool) -> list[RingLine]:
        """The line of this name, or all. The safest stands in for the situations that none of them can be put into."""
        requests = [named_line(self.requests, name)] if name else list(self.requests)
        is_final = name and (requests[0].touches_the_edge or requests[0].type == "given")
        if not any(map(self._is_movable, requests)) and not is_final:
            requests = [*(request for request in requests if not request.touches_the_edge), SAFEST]
        if not name and of_stress and self.model.masonry.E:
            requests += cracked_lines(self.requests)
        return [self._checked(request) for request in requests]

    def _checked(self, request: Line) -> RingLine:
        others_serve = any(map(self._is_movable, self.requests))
        return RingLine(self, request, request.key, keeps_its_loads=self._keeps_its_loads(request), yields=others_serve)

    def _is_movable(self, request: Line) -> bool:
        """Whether a line can be judged in any situation."""
        return not (request.touches_the_edge or self._keeps_its_loads(request))

    def _keeps_its_loads(self, request: Line) -> bool:
        """Whether a line is drawn for one loading, as Jäger's are."""
        is_jaegers = self.model.method == "jaeger" and request.type == "through"
        return request.type == "given" or request.half is not None or is_jaegers
