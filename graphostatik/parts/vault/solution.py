"""The verdict on an arch and its supports under one loading, with the ring's lines that belong to it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

from graphostatik.assessment.solution import GRIPPING, STANDS, MemberSolution, factor_of, faults
from graphostatik.geometry.plane import finite
from graphostatik.geometry.ring import ZONES
from graphostatik.masonry.equilibrium import State
from graphostatik.masonry.limits import Limits, Zone
from graphostatik.masonry.search import ANYWHERE, GREATEST, LEAST, Missing, Search
from graphostatik.masonry.structure import Structure
from graphostatik.parts.fill.resisted import passive_forces, sections_in
from graphostatik.parts.line.finder import AnyLine, Finder
from graphostatik.parts.line.table import Line
from graphostatik.parts.line.thrust_line import NoLine, ThrustLine
from graphostatik.parts.ring.loading import Loading, known_strength

Supports = Callable[[Loading], Structure]  # builds the structure of a ring on its supports, with the ring first


@dataclass(frozen=True, eq=False)
class SupportedLine(ThrustLine):
    """A ring's line that was found together with its supports. Its `factor` is that of them all.

    `pull` is the force of their tie, in kN.
    """

    pull: float | None = None


@dataclass(frozen=True, eq=False)
class VaultSolution(MemberSolution):
    """`request` asks the `finder` for the safest line of the ring alone under this loading."""

    finder: Finder
    request: Line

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
        """The zones that the model asks of the walls' bases."""
        table, walls = self.finder.vault.model.abutment, self.search.structure.members[1:]
        return (
            tuple(Zone(wall, ZONES[table.sides[str(wall.part.label)].within], (len(wall.loads) - 1,)) for wall in walls)
            if table
            else ()
        )

    def checked(self, on_the_walls: ThrustLine | None = None) -> AnyLine:
        """The line on which the ring's joints are checked. They fail only if they do so under every line."""
        if isinstance(on_the_walls, SupportedLine):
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
        gripping = self.state and self.proof is self.search.safest(GRIPPING).state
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
        for limits in further if known_strength(self.loading.vault.model.masonry) else ():
            if isinstance(state := self.search.least_stress(limits._replace(share=1.0)), State):
                yield self._line("carried", state)

    def _line(self, name: str, state: State) -> SupportedLine:
        band = max(line.band for line in state.lines)
        factor, pull = (
            finite(1 / band) if band else None,
            next((size for force, size in state.forces.items() if not force.passive), None),
        )
        return SupportedLine(self.named(name), sections_in(state, self.loading), factor, pull=pull)

    def named(self, name: str) -> Line:
        """The request, under a name that none of the model's lines has."""
        taken = [line.key.lower() for line in self.finder.vault.model.line]
        while name in taken:
            name += "′"
        return self.request.replace(name=name)


def _thrust(state: State | Missing) -> float | None:
    """With what the fill resists on the left."""
    if not isinstance(state, State):
        return None
    passive = state.structure.adding_to_the_thrust(state.structure.members[0])
    return float(state.reaction[0]) + sum(state.forces[force] for force in passive)


def assess(finder: Finder, request: Line, supports: Supports | None = None) -> VaultSolution:
    """Judge the arch under the loads of a line."""
    loading = finder.loading(request)
    structure = supports(loading) if supports else loading.search.structure
    search = loading.search if structure is loading.search.structure else Search(structure)
    asked = Line(type="safest", factors=dict(loading.factors), half=request.half)
    return VaultSolution(loading.situation, search, finder, asked)
