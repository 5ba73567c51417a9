"""A single ring and its supports in one situation, with the ring's lines that belong to it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from graphostatik.assessment.check import Origin
from graphostatik.assessment.joints import Base, Joints
from graphostatik.assessment.members import WITH_FRICTION, MemberSolution, best_for_the_bases, factor_of, faults
from graphostatik.assessment.situations import Situations
from graphostatik.assessment.solution import STANDS, Aim, Pull
from graphostatik.geometry.plane import finite
from graphostatik.masonry.capacity import Capacity
from graphostatik.masonry.equilibrium import State
from graphostatik.masonry.limits import Limits, Zone
from graphostatik.masonry.search import ANYWHERE, GREATEST, LEAST, Missing, Search
from graphostatik.masonry.structure import Part
from graphostatik.parts.fill.resisted import passive_forces, sections_in
from graphostatik.parts.line.finder import AnyLine, Finder, Supports
from graphostatik.parts.line.joints import joints_of, under_line
from graphostatik.parts.line.table import Line
from graphostatik.parts.line.thrust_line import NoLine, SupportedLine, ThrustLine
from graphostatik.parts.ring.loading import Loading
from graphostatik.parts.tie.table import TIE
from graphostatik.parts.vault.best_walls import best_walls, courses_in
from graphostatik.parts.wall.abutment import Abutments, Walls, either, presses_on_its_springings
from graphostatik.parts.wall.pier import PierLine


@dataclass(frozen=True, eq=False)
class VaultSolution(MemberSolution):
    """A ring in one situation. `request` asks the `finder` for the safest line of the ring alone under its loads.

    If the ring stands on `abutments`, the model may have a `wall_line` under which they are to be checked.
    """

    finder: Finder
    request: Line
    abutments: Abutments | None = None
    wall_line: AnyLine | None = None

    @cached_property
    def walls(self) -> Walls:
        """The walls under the model's line or the ring's usual one, unless another is better for them."""
        for line in (self.wall_line, self.usual, self.line) if self.abutments and self.supported else ():
            if self.abutments and isinstance(line, ThrustLine) and presses_on_its_springings(line):
                if line is self.wall_line and self.abutments.table.line:
                    return self.abutments.under(line)
                return best_walls(self.abutments, line, self, self.alternatives(self.bases))
        return {}

    @property
    def safest_wall_lines(self) -> dict[Part, PierLine]:
        return {Part("abutment", side, support=True): wall.line for side, wall in self._under(self.line).items()}

    def checked(self, aim: Aim) -> Sequence[Joints]:
        line = self.checked_line
        return [*([joints_of(line, self)] if isinstance(line, ThrustLine) else []), *courses_in(self.walls, self)]

    def joints_in(self, state: State) -> Sequence[Joints]:
        line = self.proven if self.proven and state is self.proof else self._line("carried", state)
        return [joints_of(line, self), *courses_in(self._under(line), self)]

    def states(self, aim: Aim, capacities: Sequence[Capacity] = ()) -> Iterator[Sequence[Joints]]:
        """One state alone, since the ring is checked on its line in that one."""
        yield self.joints_in(self.proof) if self.proof else ()

    def states_of_the_bases(self) -> Iterator[Sequence[Joints]]:
        yield courses_in(self.walls, self)

    def pulls(self) -> Iterator[Pull]:
        if not (self.abutments and (table := self.abutments.table.tie)):
            return
        is_checked = self.wall_line or Situations.is_as_given(self)
        if (walls := self.walls if is_checked else self._under(self.proven)) and (tie := either(walls).tie):
            line = either(walls).thrust_line
            yield Pull(
                "abutment tie", tie.size, table.strength, Origin(self, TIE, line), {}, (under_line(self, TIE, line),)
            )

    def loading_of(self, span: None) -> Loading:
        return self.loading

    def line_of(self, span: None) -> AnyLine:
        return self.line

    def line_for(self, request: Line, span: None, aim: Aim) -> AnyLine:
        """The line of a request under this loading. The plain safest line of a flat arch is that of least stress.

        On walls, that is the one on which they are checked too, or the most centred one under which they pass.
        """
        asked = request.model_copy(update={"factors": self.request.factors, "half": self.request.half})
        if request.type != "safest" or request.sliding or request.crushing:
            return self.finder.find(asked)
        if self.supported and self.stands:
            return self.centred if aim is Aim.ECCENTRICITY else self.proven or self.line
        line = self.finder.find(asked)
        return self.finder.find(asked.replace(type="least-stress")) if line.status == "unbounded" else line

    def _under(self, line: AnyLine | None) -> Walls:
        """The walls under a line that was found together with them."""
        return self.abutments.under(line, line.pull) if self.abutments and isinstance(line, SupportedLine) else {}

    @property
    def loading(self) -> Loading:
        return self.finder.loading(self.request)

    @property
    def supported(self) -> bool:
        """Whether the ring's supports are part of the structure. Otherwise they are rigid."""
        return self.search is not self.loading.search

    @cached_property
    def line(self) -> AnyLine:
        """The ring's line in the safest state of the whole structure."""
        if not self.supported:
            return self.safest
        state = self.search.safest().state
        if isinstance(state, State):
            return self._line("overall", state)
        return NoLine(self.named("overall"), self.loading, state)

    @property
    def safest(self) -> AnyLine:
        """The safest line of the ring alone."""
        return self.finder.find(self.request)

    @property
    def least(self) -> AnyLine:
        """The line of least thrust of the ring alone."""
        return self.finder.find(self.request.replace(type="min"))

    @property
    def ring_factor(self) -> float:
        """The geometric factor of safety of the ring on rigid supports."""
        return factor_of(self.loading.search.safest())

    @property
    def min_H(self) -> float | None:
        """The least thrust under which the whole structure stands, in kN."""
        return _thrust(self.search.extreme(LEAST))

    @property
    def max_H(self) -> float | None:
        return _thrust(self.search.extreme(GREATEST))

    @cached_property
    def usual(self) -> AnyLine:
        """The line to load supports with: the ring's safest, or if that is unbounded the least in the middle third."""
        if self.safest.status != "unbounded":
            return self.safest
        request = self.named("kern").replace(type="min", within="middle-third", sliding=True)
        line = self.finder.find(request)
        return line if isinstance(line, ThrustLine) else self.finder.find(request.replace(within="ring", sliding=False))

    @cached_property
    def carried(self) -> AnyLine:
        """The usual line if the supports can carry it without sliding, and else the one on which all is checked."""
        if isinstance(self.usual, ThrustLine):
            ring = self.search.structure.members[0]
            given = {ring: self.usual.sections.reaction}
            forces = passive_forces(self.usual.loading, self.search.structure, ring)
            if self.search.extreme_beside(given, LEAST, Limits(sliding=True), ring, forces) != "none":
                return self.usual
        return self.proven or self.line

    @cached_property
    def proven(self) -> SupportedLine | None:
        """The ring's line in the state in which the whole structure's joints are checked."""
        return self._line("carried", self.proof) if self.proof else None

    @cached_property
    def centred(self) -> AnyLine:
        """The ring's line as near to its axis as the walls allow, if they keep their bases in their zone and grip."""
        ring = self.search.structure.members[0]
        for limits in (Limits(sliding=True, zones=self.bases), Limits(sliding=True), Limits()):
            if isinstance(state := self.search.safest_in(ring, limits), State):
                return self._line("carried", state)
        return self.line

    @property
    def bases(self) -> tuple[Zone, ...]:
        """What the model asks of the walls' bases: their zones, and the pressure on the soil."""
        sides = self.abutments.table.sides if self.abutments else {}
        walls = [member for member in self.search.structure.members[1:] if member.end is None and sides]
        tables = [sides[str(wall.part.label)] for wall in walls]
        return tuple(
            Base(0, own.base_share, own.bearing).as_zone(wall) for wall, own in zip(walls, tables, strict=True)
        )

    @cached_property
    def checked_line(self) -> AnyLine:
        """The line on which the ring's joints are checked. They fail only if they do so under every line."""
        if self.walls and isinstance(on_the_walls := either(self.walls).thrust_line, SupportedLine):
            return on_the_walls
        if not self.stands:
            return self.safest
        line = self.carried if self.supported else self.safest
        if self.proof is None or (isinstance(line, ThrustLine) and not any(faults([line.sections]))):
            return line
        if self.supported and self.proven:
            return self.proven
        if self.proof is self.state:
            return line
        gripping = self.state and self.proof is self.search.safest(WITH_FRICTION).state
        request = self.named("gripping" if gripping else "least-stress")
        request = request.replace(type="safest" if gripping else "least-stress", sliding=not self.slides)
        return ThrustLine(request, sections_in(self.proof, self.loading))

    def alternatives(self, zones: tuple[Zone, ...] = ()) -> Iterator[SupportedLine]:
        """Lines under which the whole structure stands: the safest, and then those that also meet further limits."""
        if not self.stands:
            return
        further = dict.fromkeys([Limits(None, True, zones=zones), Limits(None, True), Limits(None, zones=zones)])
        for limits in (ANYWHERE, *further):
            safest = self.search.safest(limits)
            if isinstance(safest.state, State) and factor_of(safest) >= STANDS:
                yield self._line("carried", safest.state)
        for limits in further if self.loading.vault.model.masonry.known else ():
            if isinstance(state := self.search.least_stress(limits._replace(share=1.0)), State):
                yield self._line("carried", state)
        if any(zone.peak for zone in zones):
            for state in best_for_the_bases(self.search, zones, sliding=not self.slides):
                yield self._line("carried", state)

    def _line(self, name: str, state: State) -> SupportedLine:
        band = max(line.band for line in state.lines)
        factor = finite(1 / band) if band else None
        pull = next((size for force, size in state.forces.items() if not force.passive), None)
        return SupportedLine(self.named(name), sections_in(state, self.loading), factor, pull=pull)

    def named(self, name: str) -> Line:
        """The request, under a name that none of the model's lines has."""
        taken = [line.key.lower() for line in self.finder.vault.model.line]
        while name in taken:
            name += "′"
        return self.request.replace(name=name)


def _thrust(state: State | Missing) -> float | None:
    """The thrust at the left springing, with what the fill resists on that side."""
    if not isinstance(state, State):
        return None
    passive = state.structure.adding_to_the_thrust(state.structure.members[0])
    return float(state.reaction[0]) + sum(state.forces[force] for force in passive)


def solution_of(finder: Finder, request: Line, supports: Supports | None = None) -> VaultSolution:
    """The ring on its supports, under the loads of a line."""
    loading = finder.loading(request)
    structure = supports(loading) if supports else loading.search.structure
    search = loading.search if structure is loading.search.structure else Search(structure)
    asked = Line(type="safest", factors=dict(loading.factors), half=request.half)
    return VaultSolution(loading.situation, search, finder, asked)
